#include "geometry/mesh.h"

#include <numeric>
#include <span>
#include <tuple>
#include <utility>

#include "core/disjoint_sets.h"
#include "core/numeric.h"

namespace solidtex {
namespace {

/// The corners of a mesh, numbered 3t + k, listed by the position that they stand on.
class CornersByPosition {
public:
    template <class PositionOf>
    CornersByPosition(const Mesh& mesh, const PositionOf& positionOf)
        : starts_(mesh.positions.size() + 2), corners_(3 * mesh.triangles.size()) {
        const int count = int(corners_.size());
        for (int corner = 0; corner < count; ++corner) ++starts_[positionOf(corner) + 2];
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (int corner = 0; corner < count; ++corner) corners_[starts_[positionOf(corner) + 1]++] = corner;
    }

    std::span<std::int32_t> at(std::size_t position) {
        return std::span(corners_).subspan(starts_[position], starts_[position + 1] - starts_[position]);
    }

private:
    std::vector<std::int32_t> starts_;
    std::vector<std::int32_t> corners_;
};

int nextCorner(int corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

/// Numbers the entries that the corners use from zero, in their old order. Returns their old numbers.
std::vector<std::int32_t> renumber(Mesh& mesh, std::int32_t Corner::*index, std::size_t count) {
    std::vector<std::int32_t> numbers(count, Corner::none);
    for (const Triangle& triangle : mesh.triangles)
        for (const Corner& corner : triangle)
            if (corner.*index != Corner::none) numbers[corner.*index] = 0;
    std::vector<std::int32_t> used;
    for (std::size_t i = 0; i < count; ++i) {
        if (numbers[i] == Corner::none) continue;
        numbers[i] = std::int32_t(used.size());
        used.push_back(std::int32_t(i));
    }
    for (Triangle& triangle : mesh.triangles)
        for (Corner& corner : triangle)
            if (corner.*index != Corner::none) corner.*index = numbers[corner.*index];
    return used;
}

/// An empty list stays empty.
template <class Entry>
std::vector<Entry> entriesAt(const std::vector<Entry>& list, std::span<const std::int32_t> places) {
    std::vector<Entry> entries(list.empty() ? 0 : places.size());
    for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = list[places[i]];
    return entries;
}

double angleAt(const Mesh& mesh, int corner) {
    const auto points = mesh.positionsOf(mesh.triangles[corner / 3]);
    const Vec3 a = points[(corner + 1) % 3] - points[corner % 3];
    const Vec3 b = points[(corner + 2) % 3] - points[corner % 3];
    return std::atan2(length(cross(a, b)), dot(a, b));
}

}  // namespace

void turnUpright(Mesh& mesh, UpAxis up) {
    if (up == UpAxis::Y) return;
    const auto turn = [](Vec3& v) { v = {v.x, v.z, 0 - v.y}; };
    std::ranges::for_each(mesh.positions, turn);
    std::ranges::for_each(mesh.normals, turn);
    for (MeshPart& part : mesh.parts) turn(part.origin);
    const Affine upright{{{{1, 0, 0}, {0, 0, 1}, {0, -1, 0}}}};
    for (MeshNode& node : mesh.nodes) node.placement = upright.after(node.placement);
}

std::string nameOfPart(const Mesh& mesh, std::size_t part) {
    std::string name = mesh.parts[part].name;
    for (std::int32_t node = mesh.parts[part].node; name.empty() && node != Corner::none;
         node = mesh.nodes[node].parent)
        name = mesh.nodes[node].name;
    return name;
}

Mesh excerptOf(const Mesh& mesh, std::span<const std::int32_t> triangles) {
    Mesh excerpt;
    excerpt.nodes = mesh.nodes;
    excerpt.triangles.reserve(triangles.size());
    for (std::size_t endOfPart = 0; const std::int32_t t : triangles) {
        if (!mesh.parts.empty() && std::size_t(t) >= endOfPart) {
            excerpt.parts.emplace_back(mesh.parts[mesh.partOf(t)]).firstTriangle = excerpt.triangles.size();
            endOfPart = mesh.endOfPart(mesh.partOf(t));
        }
        excerpt.triangles.push_back(mesh.triangles[t]);
    }
    const std::vector<std::int32_t> positions = renumber(excerpt, &Corner::position, mesh.positions.size());
    excerpt.positions = entriesAt(mesh.positions, positions);
    excerpt.colours = entriesAt(mesh.colours, positions);
    excerpt.secondUvs = entriesAt(mesh.secondUvs, positions);
    excerpt.normals = entriesAt(mesh.normals, renumber(excerpt, &Corner::normal, mesh.normals.size()));
    excerpt.uvs = entriesAt(mesh.uvs, renumber(excerpt, &Corner::uv, mesh.uvs.size()));
    return excerpt;
}

void keepTriangles(Mesh& mesh, const std::vector<bool>& kept) {
    std::vector<MeshPart> parts;
    std::size_t count = 0;
    for (std::size_t t = 0, part = 0; t < kept.size(); ++t) {
        if (part < mesh.parts.size() && mesh.parts[part].firstTriangle == t) {
            if (!parts.empty() && parts.back().firstTriangle == count) parts.pop_back();
            parts.push_back(mesh.parts[part++]);
            parts.back().firstTriangle = count;
        }
        if (!kept[t]) continue;
        if (!mesh.slotOfTriangle.empty()) mesh.slotOfTriangle[count] = mesh.slotOfTriangle[t];
        mesh.triangles[count++] = mesh.triangles[t];
    }
    if (!parts.empty() && parts.back().firstTriangle == count) parts.pop_back();
    mesh.parts = std::move(parts);
    mesh.triangles.resize(count);
    if (!mesh.slotOfTriangle.empty()) mesh.slotOfTriangle.resize(count);
}

void beginPart(Mesh& mesh, const std::string& name, std::int32_t node) {
    if (!mesh.parts.empty() && mesh.parts.back().firstTriangle == mesh.triangles.size()) mesh.parts.pop_back();
    if (mesh.parts.empty() && !mesh.triangles.empty()) mesh.parts.push_back({});
    mesh.parts.push_back(
        {name, mesh.triangles.size(), node == Corner::none ? Vec3() : mesh.nodes[node].placement.shift, node});
}

double areaOf(const Mesh& mesh) {
    double area = 0;
    for (const Triangle& triangle : mesh.triangles) area += length(mesh.areaVector(triangle));
    return area;
}

Bounds boundsOf(const Mesh& mesh) {
    Bounds bounds;
    for (const Triangle& triangle : mesh.triangles)
        for (const Corner& corner : triangle) bounds.include(mesh.positions[corner.position]);
    return bounds;
}

std::vector<std::int32_t> weldedPositions(const Mesh& mesh) {
    std::vector<std::int32_t> partOf(mesh.positions.size());
    for (std::size_t part = 1; part < mesh.parts.size(); ++part)
        for (std::size_t t = mesh.parts[part].firstTriangle; t < mesh.endOfPart(part); ++t)
            for (const Corner& corner : mesh.triangles[t]) partOf[corner.position] = std::int32_t(part);
    std::vector<std::tuple<double, double, double, std::int32_t, std::int32_t>> sorted;
    sorted.reserve(mesh.positions.size());
    for (const Vec3& p : mesh.positions)
        sorted.emplace_back(p.x, p.y, p.z, partOf[sorted.size()], std::int32_t(sorted.size()));
    std::ranges::sort(sorted);
    std::vector<std::int32_t> welded(sorted.size());
    std::int32_t first = Corner::none;
    for (const auto& [x, y, z, part, index] : sorted) {
        if (first == Corner::none || mesh.positions[first] != Vec3{x, y, z} || partOf[first] != part) first = index;
        welded[index] = first;
    }
    return welded;
}

std::vector<std::int32_t> oppositeEdges(const Mesh& mesh, const std::vector<std::int32_t>& welded, Winding winding) {
    std::vector<std::int32_t> opposite(3 * mesh.triangles.size(), Corner::none);
    std::vector<std::array<std::int32_t, 2>> ends;
    ends.reserve(opposite.size());
    for (const Triangle& triangle : mesh.triangles)
        for (int k = 0; k < 3; ++k)
            ends.push_back({welded[triangle[k].position], welded[triangle[(k + 1) % 3].position]});
    const auto upperEnd = [&](int edge) { return std::max(ends[edge][0], ends[edge][1]); };
    CornersByPosition byLowerEnd(mesh, [&](int edge) { return std::min(ends[edge][0], ends[edge][1]); });
    for (std::size_t position = 0; position < mesh.positions.size(); ++position) {
        std::span<std::int32_t> edges = byLowerEnd.at(position);
        std::ranges::sort(edges, {}, upperEnd);
        while (!edges.empty()) {
            std::size_t count = 1;
            while (count < edges.size() && upperEnd(edges[count]) == upperEnd(edges[0])) ++count;
            if (count == 2 && (winding == Winding::Any || ends[edges[0]][0] != ends[edges[1]][0])) {
                opposite[edges[0]] = edges[1];
                opposite[edges[1]] = edges[0];
            }
            edges = edges.subspan(count);
        }
    }
    return opposite;
}

std::vector<std::int32_t> shellsOf(const Mesh& mesh) {
    const std::vector<std::int32_t> welded = weldedPositions(mesh);
    DisjointSets sets(welded.size());
    for (const Triangle& triangle : mesh.triangles)
        for (int k = 1; k < 3; ++k) sets.join(welded[triangle[k].position], welded[triangle[0].position]);
    std::vector<std::int32_t> shells;
    shells.reserve(mesh.triangles.size());
    for (const Triangle& triangle : mesh.triangles) shells.push_back(sets.setOf(welded[triangle[0].position]));
    return shells;
}

void completeNormals(Mesh& mesh) {
    for (Vec3& normal : mesh.normals) normal = normalized(normal);
    const auto missing = [&](const Corner& corner) {
        return corner.normal == Corner::none || mesh.normals[corner.normal] == Vec3{};
    };
    if (std::ranges::none_of(mesh.triangles, [&](const Triangle& t) { return std::ranges::any_of(t, missing); }))
        return;

    // Corners that meet across a soft edge share a normal. They are joined into sets, each named by one of them.
    const double hardEdge = std::cos(radians(40));
    const std::vector<std::int32_t> opposite = oppositeEdges(mesh, weldedPositions(mesh));
    std::vector<Vec3> faceNormals;
    for (const Triangle& triangle : mesh.triangles) faceNormals.push_back(normalized(mesh.areaVector(triangle)));
    DisjointSets sets(opposite.size());
    for (int edge = 0; edge < int(opposite.size()); ++edge)
        if (const int other = opposite[edge];
            other != Corner::none && dot(faceNormals[edge / 3], faceNormals[other / 3]) > hardEdge)
            sets.join(edge, nextCorner(other));

    const std::size_t given = mesh.normals.size();
    std::vector<std::int32_t> normalOfSet(opposite.size(), Corner::none);
    for (int corner = 0; corner < int(opposite.size()); ++corner) {
        Corner& target = mesh.triangles[corner / 3][corner % 3];
        if (!missing(target)) continue;
        std::int32_t& normal = normalOfSet[sets.setOf(corner)];
        if (normal == Corner::none) {
            normal = std::int32_t(mesh.normals.size());
            mesh.normals.emplace_back();
        }
        mesh.normals[normal] += faceNormals[corner / 3] * angleAt(mesh, corner);
        target.normal = normal;
    }
    for (Vec3& normal : std::span(mesh.normals).subspan(given))
        normal = normal == Vec3{} ? Vec3{0, 1, 0} : normalized(normal);
}

IndexedCorners indexCorners(const Mesh& mesh) {
    const auto cornerAt = [&](int corner) { return mesh.triangles[corner / 3][corner % 3]; };
    CornersByPosition byPosition(mesh, [&](int corner) { return cornerAt(corner).position; });
    IndexedCorners result{{}, std::vector<std::uint32_t>(3 * mesh.triangles.size())};
    for (std::size_t position = 0; position < mesh.positions.size(); ++position) {
        const std::span<std::int32_t> corners = byPosition.at(position);
        std::ranges::sort(corners, {},
                          [&](int corner) { return std::pair(cornerAt(corner).normal, cornerAt(corner).uv); });
        for (const int corner : corners) {
            if (result.corners.empty() || result.corners.back() != cornerAt(corner))
                result.corners.push_back(cornerAt(corner));
            result.indices[corner] = std::uint32_t(result.corners.size() - 1);
        }
    }
    return result;
}

std::size_t Mesh::partOf(std::size_t triangle) const {
    return parts.empty() ? 0
                         : std::ranges::upper_bound(parts, triangle, {}, &MeshPart::firstTriangle) - parts.begin() - 1;
}

void dropUnusedVertices(Mesh& mesh) {
    const std::vector<std::int32_t> positions = renumber(mesh, &Corner::position, mesh.positions.size());
    mesh.positions = entriesAt(mesh.positions, positions);
    mesh.colours = entriesAt(mesh.colours, positions);
    mesh.secondUvs = entriesAt(mesh.secondUvs, positions);
    mesh.normals = entriesAt(mesh.normals, renumber(mesh, &Corner::normal, mesh.normals.size()));
    mesh.uvs = entriesAt(mesh.uvs, renumber(mesh, &Corner::uv, mesh.uvs.size()));
}

void giveNodes(Mesh& mesh) {
    if (mesh.parts.empty()) mesh.parts.emplace_back();
    const Bounds bounds = boundsOf(mesh);
    for (MeshPart& part : mesh.parts) {
        if (part.node != Corner::none) continue;
        // A file's positions are often floats. A part far from its pivot keeps its shape if its node carries the
        // distance.
        const bool far = length(bounds.centre() - part.origin) > 100 * bounds.longestSide();
        part.node = std::int32_t(mesh.nodes.size());
        mesh.nodes.push_back({part.name, Corner::none, {.shift = far ? bounds.centre() : part.origin}});
    }
}

}  // namespace solidtex
