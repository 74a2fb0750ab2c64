#include "geometry/cut/cut_mesh.h"

#include <map>
#include <numeric>

#include <solidtex/core/error.h>

#include "geometry/cut/fracture.h"
#include "geometry/cut/splitting.h"
#include "geometry/tidied_mesh.h"
#include "geometry/triangle_tree.h"

namespace solidtex {
namespace {

/// Gives the corners of outer faces the normals and UVs that the original has there.
class CornerMaker {
public:
    CornerMaker(const Mesh& original, Mesh& result) : original_(original), result_(result) {
        result.normals = original.normals;
        result.uvs = original.uvs;
    }

    /// `turned` says that the face is wound against its source.
    Corner cornerAt(std::int32_t position, const Triangle& source, bool turned) {
        const Vec3& point = result_.positions[position];
        const std::array<Vec3, 3> places = original_.positionsOf(source);
        if (const auto same = std::ranges::find(places, point); same != places.end() && !turned)
            return {position, source[same - places.begin()].normal, source[same - places.begin()].uv};
        const Vec3 weights = weightsOfNearest(places, point);
        const bool hasUvs = std::ranges::count(source, Corner::none, &Corner::uv) == 0;
        Vec3 normal;
        Vec2 uv;
        for (int k = 0; k < 3; ++k) {
            normal += original_.normals[source[k].normal] * (turned ? -weights[k] : weights[k]);
            if (hasUvs) uv = uv + original_.uvs[source[k].uv] * weights[k];
        }
        normal = normalized(normal);
        return {position, indexOf(normal, position, result_.normals, normals_),
                hasUvs ? indexOf(uv, position, result_.uvs, uvs_) : Corner::none};
    }

private:
    using Known = std::multimap<std::int32_t, std::int32_t>;

    /// Reuses a nearly equal value at this position, so that rounding does not split a vertex.
    template <class Vector>
    static std::int32_t indexOf(const Vector& value, std::int32_t position, std::vector<Vector>& list, Known& known) {
        for (auto [entry, end] = known.equal_range(position); entry != end; ++entry)
            if (length(list[entry->second] - value) < 1e-7) return entry->second;
        list.push_back(value);
        return known.emplace(position, std::int32_t(list.size()) - 1)->second;
    }

    const Mesh& original_;
    Mesh& result_;
    Known normals_;
    Known uvs_;
};

/// Inner faces are smooth among themselves, and meet the outer ones in a sharp edge.
void addInnerNormals(CarvedMesh& carved) {
    Mesh& mesh = carved.mesh;
    std::vector<bool> isInner(carved.kinds.size());
    for (std::size_t t = 0; t < isInner.size(); ++t) isInner[t] = !isWeathered(carved.kinds[t]);
    if (std::ranges::count(isInner, true) == 0) return;
    Mesh inner{mesh.positions, {}, {}, mesh.triangles, mesh.parts};
    for (Triangle& triangle : inner.triangles)
        for (Corner& corner : triangle) corner = {corner.position};
    keepTriangles(inner, isInner);
    completeNormals(inner);
    auto next = inner.triangles.begin();
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        if (!isInner[t]) continue;
        for (std::size_t k = 0; k < 3; ++k)
            mesh.triangles[t][k].normal = (*next)[k].normal + std::int32_t(mesh.normals.size());
        ++next;
    }
    mesh.normals.insert(mesh.normals.end(), inner.normals.begin(), inner.normals.end());
}

/// The names have as many digits each, so that they sort in order.
void addPieceNodes(Mesh& mesh, std::span<const Vec3> centres) {
    const std::size_t digits = std::to_string(centres.size()).size();
    for (const Vec3& centre : centres) {
        const std::string number = std::to_string(mesh.nodes.size() + 1);
        mesh.nodes.push_back(
            {"piece_" + std::string(digits - number.size(), '0') + number, Corner::none, {.shift = centre}});
    }
}

}  // namespace

CarvedMesh uncarved(Mesh mesh) {
    const std::size_t count = mesh.triangles.size();
    CarvedMesh whole{std::move(mesh), std::vector<std::int32_t>(count), std::vector<FaceKind>(count, FaceKind::Outer)};
    std::iota(whole.sources.begin(), whole.sources.end(), 0);
    return whole;
}

CarvedMesh meshOfBodies(std::span<const Body> bodies, const Mesh& original, Carving carving) {
    CarvedMesh carved;
    Mesh& mesh = carved.mesh;
    const bool inPieces = carving == Carving::Pieces;
    std::vector<std::vector<BodyFace>> facesOfPart(inPieces ? bodies.back().piece + 1
                                                            : std::max<std::size_t>(1, original.parts.size()));
    for (const Body& body : bodies) {
        for (BodyFace face : body.faces) {
            if (carving == Carving::Open ? !isWeathered(face.kind)
                                         : carving == Carving::Capped && face.kind == FaceKind::Patch)
                continue;
            for (std::int32_t& corner : face.corners) corner += std::int32_t(mesh.positions.size());
            facesOfPart[inPieces ? body.piece : original.partOf(face.source)].push_back(face);
        }
        mesh.positions.insert(mesh.positions.end(), body.points.begin(), body.points.end());
    }
    mesh.materialSlots = original.materialSlots;
    if (inPieces)
        addPieceNodes(mesh, centresOfPieces(bodies));
    else
        mesh.nodes = original.nodes;
    CornerMaker corners(original, mesh);
    for (std::size_t i = 0; i < facesOfPart.size(); ++i) {
        if (facesOfPart[i].empty()) continue;
        if (inPieces || !original.parts.empty()) {
            mesh.parts.push_back(inPieces
                                     ? MeshPart{mesh.nodes[i].name, 0, mesh.nodes[i].placement.shift, std::int32_t(i)}
                                     : original.parts[i]);
            mesh.parts.back().firstTriangle = mesh.triangles.size();
        }
        for (const auto& [points, source, kind] : facesOfPart[i]) {
            Triangle triangle{{{points[0]}, {points[1]}, {points[2]}}};
            const Triangle& from = original.triangles[source];
            const bool turned = dot(mesh.areaVector(triangle), original.areaVector(from)) < 0;
            for (Corner& corner : triangle)
                if (isWeathered(kind)) corner = corners.cornerAt(corner.position, from, turned);
            mesh.triangles.push_back(triangle);
            if (!original.slotOfTriangle.empty()) mesh.slotOfTriangle.push_back(original.slotOfTriangle[source]);
            carved.sources.push_back(source);
            carved.kinds.push_back(kind);
        }
    }
    addInnerNormals(carved);
    return carved;
}

std::vector<Body> afterCut(std::span<const Body> bodies, const Cutaway& cutaway, const Monitor& monitor) {
    std::vector<Body> rest = bodiesBelow(bodies, partingOf(bodies, cutaway), monitor);
    if (rest.empty()) throw Error("the cut leaves nothing of the model; cut less deeply");
    return rest;
}

Mesh cutMesh(Mesh mesh, const Cutaway& cutaway, Carving carving, const Monitor& monitor) {
    TidiedMesh(mesh).completeNormalsOf(mesh);
    Mesh rest = meshOfBodies(afterCut(bodiesOf(mesh, monitor), cutaway, monitor), mesh, carving).mesh;
    dropUnusedVertices(rest);
    return rest;
}

}  // namespace solidtex
