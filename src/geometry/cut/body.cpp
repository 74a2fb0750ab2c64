#include "geometry/cut/body.h"

#include <map>
#include <numeric>
#include <set>
#include <unordered_map>
#include <utility>

#include "core/disjoint_sets.h"
#include "core/hash.h"
#include "core/sorted_run.h"
#include "geometry/cut/sewing.h"
#include "geometry/tidied_mesh.h"

namespace solidtex {
namespace {

double signedVolumeOf(const Body& body) {
    return massOf({&body, 1}).volume;
}

/// Whether as many faces run along each edge as against it. The hashes of all edges then cancel.
bool isClosed(const Body& body) {
    const auto hashOfEdge = [](std::int32_t from, std::int32_t to) {
        return std::uint64_t(hashOf(1, from, to)) << 32 | hashOf(2, to, from, from);
    };
    std::uint64_t sum = 0;
    for (const BodyFace& face : body.faces)
        for (std::size_t k = 0; k < 3; ++k)
            sum += hashOfEdge(face.corners[k], face.corners[(k + 1) % 3]) -
                   hashOfEdge(face.corners[(k + 1) % 3], face.corners[k]);
    return sum == 0;
}

/// A surface that is there twice, once for each side, is closed but has no volume.
bool hasVolume(const Body& body) {
    return std::abs(signedVolumeOf(body)) > 1e-7 * areaOfBody(body) * boundsOf(body).longestSide();
}

/// Boxes that were welded side by side have walls within them, each twice. Such faces lie folded onto each other.
void dropInnerWalls(Body& body) {
    std::vector<std::pair<DirectedEdge, std::size_t>> edges;
    for (std::size_t i = 0; i < body.faces.size(); ++i)
        for (std::size_t k = 0; k < 3; ++k) {
            const auto [a, b] = std::minmax(body.faces[i].corners[k], body.faces[i].corners[(k + 1) % 3]);
            edges.emplace_back(DirectedEdge{a, b}, i);
        }
    std::ranges::sort(edges);
    const auto normalOf = [&](std::size_t edge) {
        return normalized(areaVectorOf(body, body.faces[edges[edge].second]));
    };
    const auto inwardsOf = [&](std::size_t edge) {
        const auto& [a, b, c] = body.faces[edges[edge].second].corners;
        const auto& [from, to] = edges[edge].first;
        return cross(body.points[to] - body.points[from], body.points[a + b + c - from - to] - body.points[from]);
    };
    std::vector<bool> isWall(body.faces.size());
    constexpr std::size_t mostAtEdge = 16;
    for (std::size_t i = 0; i < edges.size(); ++i)
        for (std::size_t j = i + 1; j < std::min(edges.size(), i + mostAtEdge) && edges[j].first == edges[i].first; ++j)
            if (dot(inwardsOf(i), inwardsOf(j)) > 0 && dot(normalOf(i), normalOf(j)) < -1 + 1e-9)
                isWall[edges[i].second] = isWall[edges[j].second] = true;
    std::vector<BodyFace> outer;
    for (std::size_t i = 0; i < isWall.size(); ++i)
        if (!isWall[i]) outer.push_back(body.faces[i]);
    if (outer.size() == isWall.size()) return;
    if (Body hull = partOfBody(body, outer); isClosed(hull) && hasVolume(hull)) body = std::move(hull);
}

/// Exporters and scripts sometimes write each face twice.
void dropDoubledFaces(Body& body) {
    std::vector<std::pair<std::array<std::int32_t, 3>, std::size_t>> sorted;
    for (const BodyFace& face : body.faces) {
        auto& corners = sorted.emplace_back(face.corners, sorted.size()).first;
        std::rotate(corners.begin(), std::ranges::min_element(corners), corners.end());
    }
    std::ranges::sort(sorted);
    std::vector<bool> isCopy(sorted.size());
    for (std::size_t i = 1; i < sorted.size(); ++i) isCopy[sorted[i].second] = sorted[i].first == sorted[i - 1].first;
    std::vector<BodyFace> single;
    for (std::size_t i = 0; i < isCopy.size(); ++i)
        if (!isCopy[i]) single.push_back(body.faces[i]);
    if (single.size() == isCopy.size()) return;
    if (Body once = partOfBody(body, single); isClosed(once)) body = std::move(once);
}

/// An object that was duplicated and never moved would count twice. Of such twins, the first stays.
void dropDoubledShells(std::vector<Body>& shells) {
    std::set<std::pair<bool, std::vector<std::array<double, 3>>>> known;
    if (shells.size() < 2) return;
    std::erase_if(shells, [&](const Body& shell) {
        std::vector<std::array<double, 3>> points;
        points.reserve(shell.points.size());
        for (const auto& [x, y, z] : shell.points) points.push_back({x, y, z});
        std::ranges::sort(points);
        return !known.emplace(signedVolumeOf(shell) < 0, std::move(points)).second;
    });
}

/// One body for each set of triangles that hang together. `sources` has their indices in the original mesh, and
/// `welded` the position that stands for each position.
std::vector<Body> shellsAsBodies(const Mesh& mesh, std::span<const std::int32_t> sources,
                                 std::span<const std::int32_t> welded) {
    DisjointSets sets(mesh.positions.size());
    for (const Triangle& triangle : mesh.triangles)
        for (const Corner& corner : triangle) sets.join(welded[triangle[0].position], welded[corner.position]);
    std::vector<Body> bodies;
    std::vector<std::int32_t> bodyOfSet(mesh.positions.size(), Corner::none);
    std::vector<std::int32_t> numbers(mesh.positions.size(), Corner::none);
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
        BodyFace face{{}, sources[t], FaceKind::Outer};
        for (std::size_t k = 0; k < 3; ++k) face.corners[k] = welded[mesh.triangles[t][k].position];
        if (const auto [a, b, c] = face.corners; a == b || b == c || c == a) continue;
        std::int32_t& index = bodyOfSet[sets.setOf(face.corners[0])];
        if (index == Corner::none) index = std::int32_t(bodies.size());
        if (index == std::ssize(bodies)) bodies.emplace_back();
        Body& body = bodies[index];
        for (std::int32_t& corner : face.corners) {
            if (numbers[corner] == Corner::none) {
                numbers[corner] = std::int32_t(body.points.size());
                body.points.push_back(mesh.positions[corner]);
            }
            corner = numbers[corner];
        }
        body.faces.push_back(face);
    }
    return bodies;
}

void chooseSource(Body& body, const Mesh& mesh) {
    std::map<std::pair<std::size_t, std::int32_t>, std::pair<double, std::int32_t>> areas;
    for (const BodyFace& face : body.faces) {
        auto& [area, source] = areas[{mesh.partOf(face.source), mesh.slotOf(face.source)}];
        area += length(areaVectorOf(body, face));
        source = face.source;
    }
    body.source = std::ranges::max_element(areas, {}, [](const auto& entry) { return entry.second; })->second.second;
}

Body withHolesPatched(Body body) {
    closeHoles(body, FaceKind::Patch);
    return body;
}

/// A shell whose holes are nearly half as large as itself, such as a leaf or a dome, is left as a sheet.
void patchHoles(Body& body) {
    Body patched = withHolesPatched(body);
    constexpr double mostOfHoles = 0.45;
    body.isSheet = areaOfBody(patched) > (1 + mostOfHoles) * areaOfBody(body) || !hasVolume(patched);
    if (!body.isSheet) body = std::move(patched);
}

void turnOutwards(Body& body) {
    if (signedVolumeOf(body) < 0)
        for (BodyFace& face : body.faces) std::swap(face.corners[1], face.corners[2]);
}

void appendBody(Body& whole, const Body& part) {
    for (BodyFace face : part.faces) {
        for (std::int32_t& corner : face.corners) corner += std::int32_t(whole.points.size());
        whole.faces.push_back(face);
    }
    whole.points.insert(whole.points.end(), part.points.begin(), part.points.end());
}

/// Takes out of the open shells those that close once they are sewn together, and returns the bodies that they make.
std::vector<Body> takeSewnBodies(std::vector<Body>& open, const Monitor& monitor) {
    Body all;
    for (const Body& shell : open) appendBody(all, shell);
    const std::size_t faces = all.faces.size();
    all = sewn(std::move(all), monitor);
    if (all.faces.size() == faces) return {};
    Mesh mesh{all.points, {}, {}, {}};
    for (const auto& [corners, source, kind] : all.faces)
        mesh.triangles.push_back({{{corners[0]}, {corners[1]}, {corners[2]}}});
    const TidiedMesh tidied(mesh);
    std::vector<std::int32_t> sources(tidied.mesh.triangles.size());
    for (std::size_t t = 0; t < all.faces.size(); ++t) sources[tidied.triangleFor(t)] = all.faces[t].source;
    std::vector<Body> bodies;
    std::set<std::int32_t> taken;
    for (const Body& shell : shellsAsBodies(tidied.mesh, sources, weldedPositions(tidied.mesh))) {
        // Specks of holes may be left where three faces meet.
        constexpr double mostOfSpecks = 0.01;
        Body patched = withHolesPatched(shell);
        if (areaOfBody(patched) > (1 + mostOfSpecks) * areaOfBody(shell) || !hasVolume(patched)) continue;
        for (BodyFace& face : std::span(patched.faces).subspan(shell.faces.size())) face.source = shell.faces[0].source;
        for (const BodyFace& face : shell.faces) taken.insert(face.source);
        bodies.push_back(std::move(patched));
    }
    std::erase_if(open, [&](const Body& shell) { return taken.contains(shell.faces[0].source); });
    return bodies;
}

/// A shell that faces inwards is a cavity of the smallest body round it. Without one, it is simply inside out.
std::vector<Body> withCavitiesJoined(std::vector<Body> shells, const Monitor& monitor) {
    std::vector<std::pair<double, std::size_t>> byVolume;
    for (std::size_t i = 0; i < shells.size(); ++i) byVolume.emplace_back(-std::abs(signedVolumeOf(shells[i])), i);
    std::ranges::sort(byVolume);
    std::vector<std::pair<std::size_t, Bounds>> solids;
    for (const auto& [volume, index] : byVolume) {
        monitor.throwIfStopped();
        Body& shell = shells[index];
        if (shell.isSheet) continue;
        const Bounds bounds = boundsOf(shell);
        if (signedVolumeOf(shell) < 0) {
            const auto around = std::find_if(solids.rbegin(), solids.rend(), [&](const auto& solid) {
                return solid.second.contains(bounds.least) && solid.second.contains(bounds.greatest);
            });
            if (around != solids.rend()) {
                appendBody(shells[around->first], std::exchange(shell, {}));
                continue;
            }
            turnOutwards(shell);
        }
        solids.emplace_back(index, bounds);
    }
    std::erase_if(shells, [](const Body& shell) { return shell.faces.empty(); });
    for (Body& shell : shells) shell.thickness = signedVolumeOf(shell) / areaOfBody(shell);
    return shells;
}

}  // namespace

std::array<Vec3, 3> cornersOf(const Body& body, const BodyFace& face) {
    return {body.points[face.corners[0]], body.points[face.corners[1]], body.points[face.corners[2]]};
}

Vec3 areaVectorOf(const Body& body, const BodyFace& face) {
    const auto [a, b, c] = cornersOf(body, face);
    return cross(b - a, c - a) * 0.5;
}

double areaOfBody(const Body& body) {
    double area = 0;
    for (const BodyFace& face : body.faces) area += length(areaVectorOf(body, face));
    return area;
}

TriangleTree treeOf(const Body& body) {
    return {body.faces.size(), [&](std::size_t face) { return cornersOf(body, body.faces[face]); }};
}

std::vector<std::span<const Body>> piecesAmong(std::span<const Body> bodies) {
    std::vector<std::span<const Body>> pieces(bodies.empty() ? 0 : bodies.back().piece + 1);
    for (int piece = 0; piece < std::ssize(pieces); ++piece) pieces[piece] = runWithKey(bodies, piece, &Body::piece);
    return pieces;
}

Mass solidMassOf(std::span<const Body> bodies) {
    Mass sum;
    for (const Body& body : bodies) {
        if (body.isSheet) continue;
        const Mass mass = massOf({&body, 1});
        sum = {sum.volume + mass.volume, sum.centre + mass.centre * mass.volume};
    }
    return {sum.volume, sum.volume > 0 ? sum.centre * (1 / sum.volume) : Vec3()};
}

void closeHoles(Body& body, FaceKind kind) {
    if (isClosed(body)) return;
    std::vector<DirectedEdge> edges;
    for (const BodyFace& face : body.faces)
        for (std::size_t k = 0; k < 3; ++k) edges.push_back({face.corners[k], face.corners[(k + 1) % 3]});
    for (const std::vector<std::int32_t>& loop : loopsOf(std::move(edges))) patchHole(body, loop, kind);
}

bool closeSheet(Body& sheet) {
    Body closed = withHolesPatched(sheet);
    if (!isClosed(closed) || !hasVolume(closed)) return false;
    turnOutwards(closed);
    closed.isSheet = false;
    closed.thickness = signedVolumeOf(closed) / areaOfBody(closed);
    sheet = std::move(closed);
    return true;
}

std::vector<Body> bodiesOf(const Mesh& mesh, const Monitor& monitor) {
    std::vector<Body> shells;
    // Open shells are merged and tried again, since one closed surface may span several parts.
    Mesh rest;
    std::vector<std::int32_t> sources(mesh.triangles.size());
    std::iota(sources.begin(), sources.end(), 0);
    const auto takeClosed = [&](const Mesh& from, std::span<const std::int32_t> welded) {
        std::vector<Body> found = shellsAsBodies(from, sources, welded);
        rest = {};
        sources.clear();
        for (Body& shell : found) {
            monitor.throwIfStopped();
            if (isClosed(shell) && hasVolume(shell)) {
                dropDoubledFaces(shell);
                dropInnerWalls(shell);
                chooseSource(shells.emplace_back(std::move(shell)), mesh);
                continue;
            }
            const auto first = std::int32_t(rest.positions.size());
            rest.positions.insert(rest.positions.end(), shell.points.begin(), shell.points.end());
            for (const auto& [corners, source, kind] : shell.faces) {
                rest.triangles.push_back({{{first + corners[0]}, {first + corners[1]}, {first + corners[2]}}});
                sources.push_back(source);
            }
        }
    };
    // Shells that are closed without any welding stay apart, even if they touch.
    std::vector<std::int32_t> unwelded(mesh.positions.size());
    std::iota(unwelded.begin(), unwelded.end(), 0);
    const std::vector<std::int32_t> welded = weldedPositions(mesh);
    const bool allClosed = welded != unwelded && std::ranges::all_of(shellsAsBodies(mesh, sources, unwelded), isClosed);
    takeClosed(mesh, allClosed ? unwelded : welded);
    if (!rest.triangles.empty() && mesh.parts.size() > 1) takeClosed(rest, weldedPositions(rest));
    if (!rest.triangles.empty()) {
        const TidiedMesh tidied(rest);
        std::vector<std::int32_t> tidiedSources(tidied.mesh.triangles.size());
        for (std::size_t t = sources.size(); t-- > 0;) tidiedSources[tidied.triangleFor(t)] = sources[t];
        std::vector<Body> open = shellsAsBodies(tidied.mesh, tidiedSources, weldedPositions(tidied.mesh));
        for (Body& body : takeSewnBodies(open, monitor)) chooseSource(shells.emplace_back(std::move(body)), mesh);
        for (Body& shell : open) {
            monitor.throwIfStopped();
            chooseSource(shell, mesh);
            patchHoles(shells.emplace_back(std::move(shell)));
        }
    }
    dropDoubledShells(shells);
    return withCavitiesJoined(std::move(shells), monitor);
}

Mass massOf(std::span<const Body> bodies) {
    Mass mass;
    Vec3 moment;
    for (const Body& body : bodies)
        for (const BodyFace& face : body.faces) {
            // Each face spans a tetrahedron with the first point, which keeps the numbers small.
            const Vec3& apex = body.points[0];
            const double volume = dot(areaVectorOf(body, face), body.points[face.corners[0]] - apex) / 3;
            mass.volume += volume;
            moment +=
                (apex + body.points[face.corners[0]] + body.points[face.corners[1]] + body.points[face.corners[2]]) *
                (volume / 4);
        }
    if (mass.volume != 0) mass.centre = moment * (1 / mass.volume);
    return mass;
}

Bounds boundsOf(const Body& body) {
    Bounds bounds;
    for (const Vec3& point : body.points) bounds.include(point);
    return bounds;
}

Bounds boundsOf(std::span<const Body> bodies) {
    Bounds bounds;
    for (const Body& body : bodies)
        for (const Vec3& point : body.points) bounds.include(point);
    return bounds;
}

Body partOfBody(const Body& body, std::span<const BodyFace> faces) {
    Body part{{}, {faces.begin(), faces.end()}, body.source, body.piece, body.isSheet, body.thickness};
    std::vector<std::int32_t> numbers(body.points.size(), Corner::none);
    for (BodyFace& face : part.faces)
        for (std::int32_t& corner : face.corners) {
            if (numbers[corner] == Corner::none) {
                numbers[corner] = std::int32_t(part.points.size());
                part.points.push_back(body.points[corner]);
            }
            corner = numbers[corner];
        }
    return part;
}

int shellsIn(const Body& body) {
    DisjointSets sets(body.points.size());
    for (const BodyFace& face : body.faces)
        for (const std::int32_t corner : face.corners) sets.join(face.corners[0], corner);
    int count = 0;
    for (int i = 0; i < std::ssize(body.points); ++i) count += int(int(sets.setOf(i)) == i);
    return count;
}

std::vector<std::vector<std::int32_t>> loopsOf(std::vector<DirectedEdge> edges) {
    std::vector<DirectedEdge> reversed = edges;
    for (DirectedEdge& edge : reversed) std::swap(edge[0], edge[1]);
    std::ranges::sort(edges);
    std::ranges::sort(reversed);
    std::vector<DirectedEdge> open;
    std::ranges::set_difference(edges, reversed, std::back_inserter(open));

    std::vector<bool> used(open.size());
    const auto takeEdgeFrom = [&](std::int32_t point) {
        auto i = std::size_t(std::ranges::lower_bound(open, DirectedEdge{point, 0}) - open.begin());
        while (i < open.size() && open[i][0] == point && used[i]) ++i;
        if (i == open.size() || open[i][0] != point) return Corner::none;
        used[i] = true;
        return open[i][1];
    };
    std::vector<std::vector<std::int32_t>> loops;
    for (std::size_t start = 0; start < open.size(); ++start) {
        if (used[start]) continue;
        // Whenever the walk comes to a point that it has passed, it has gone round a loop.
        std::vector<std::int32_t> walk;
        std::unordered_map<std::int32_t, std::size_t> places;
        for (std::int32_t point = open[start][0]; point != Corner::none; point = takeEdgeFrom(point)) {
            if (const auto [passed, isNew] = places.try_emplace(point, walk.size()); !isNew) {
                loops.emplace_back(walk.begin() + std::ptrdiff_t(passed->second), walk.end());
                for (; walk.back() != point; walk.pop_back()) places.erase(walk.back());
            } else {
                walk.push_back(point);
            }
        }
    }
    return loops;
}

void patchHole(Body& body, std::span<const std::int32_t> loop, FaceKind kind) {
    Vec3 middle;
    for (const std::int32_t point : loop) middle += body.points[point] * (1 / double(loop.size()));
    for (std::size_t i = 0; i < loop.size(); ++i)
        body.faces.push_back(
            {{loop[(i + 1) % loop.size()], loop[i], std::int32_t(body.points.size())}, body.source, kind});
    body.points.push_back(middle);
}

}  // namespace solidtex
