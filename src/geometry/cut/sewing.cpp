#include "geometry/cut/sewing.h"

#include <algorithm>
#include <map>

#include "geometry/point_tree.h"

namespace solidtex {
namespace {

/// A chord that spans 45 degrees lies this share of its length off its arc.
constexpr double widestSag = 0.1;
/// No gap is sewn that is wider than this share of the model.
constexpr double widestGap = 0.02;
/// Corners that are nearer than this share of the model differ only by rounding.
constexpr double roundingGap = 1e-5;

struct OpenBorder {
    std::vector<DirectedEdge> edges;
    std::vector<std::int32_t> corners;
    std::vector<std::array<std::int32_t, 2>> neighbours;  ///< For each point, those before and after it on a border.
};

OpenBorder borderOf(const Body& body) {
    std::vector<DirectedEdge> all;
    for (const BodyFace& face : body.faces)
        for (std::size_t k = 0; k < 3; ++k) all.push_back({face.corners[k], face.corners[(k + 1) % 3]});
    OpenBorder border;
    border.neighbours.resize(body.points.size());
    for (const std::vector<std::int32_t>& loop : loopsOf(std::move(all)))
        for (std::size_t i = 0; i < loop.size(); ++i) {
            const std::int32_t next = loop[(i + 1) % loop.size()];
            border.edges.push_back({loop[i], next});
            border.corners.push_back(loop[i]);
            border.neighbours[loop[i]][1] = next;
            border.neighbours[next][0] = loop[i];
        }
    return border;
}

/// Where a corner of one border lies along an edge of another.
struct Stitch {
    double gap = Bounds::endless;
    DirectedEdge edge = {};
    double share = 0;
};

/// For each point of the body, its nearest stitch.
std::vector<Stitch> stitchesOf(const Body& body, const Monitor& monitor) {
    const OpenBorder border = borderOf(body);
    std::vector<Vec3> places;
    places.reserve(border.corners.size());
    for (const std::int32_t corner : border.corners) places.push_back(body.points[corner]);
    std::vector<Stitch> stitches(body.points.size());
    if (places.empty()) return stitches;
    const PointTree tree(places);
    const double size = boundsOf(body).longestSide();
    for (const DirectedEdge& edge : border.edges) {
        monitor.throwIfStopped();
        const Vec3& start = body.points[edge[0]];
        const Vec3 along = body.points[edge[1]] - start;
        const double span = length(along);
        for (const std::int32_t found : tree.within(start + along * 0.5, 0.75 * span)) {
            const std::int32_t corner = border.corners[found];
            const auto [before, after] = border.neighbours[corner];
            if (std::ranges::count(edge, corner) + std::ranges::count(edge, before) + std::ranges::count(edge, after) >
                0)
                continue;
            const Vec3& point = body.points[corner];
            const double share = dot(point - start, along) / (span * span);
            const double gap = length(start + along * share - point);
            // The corner may be of the finer border or of the coarser, and it is the coarser one that sags.
            const double chord =
                std::max({span, length(body.points[before] - point), length(body.points[after] - point)});
            const double margin = roundingGap * size / span;
            if (share > margin && share < 1 - margin &&
                gap < std::min({stitches[corner].gap, widestSag * chord, widestGap * size}))
                stitches[corner] = {gap, edge, share};
        }
    }
    return stitches;
}

}  // namespace

Body sewn(Body shells, const Monitor& monitor) {
    const std::vector<Stitch> stitches = stitchesOf(shells, monitor);
    std::map<DirectedEdge, std::vector<std::pair<double, std::int32_t>>> onEdge;
    for (std::int32_t point = 0; point < std::ssize(stitches); ++point)
        if (stitches[point].gap < Bounds::endless)
            onEdge[stitches[point].edge].emplace_back(stitches[point].share, point);
    // Each edge takes in the other border's corners, so both borders then have the same ones in the same order.
    for (std::size_t i = 0; i < shells.faces.size(); ++i)
        for (std::size_t k = 0; k < 3; ++k) {
            const std::size_t next = (k + 1) % 3;
            auto entry = onEdge.extract({shells.faces[i].corners[k], shells.faces[i].corners[next]});
            if (!entry) continue;
            std::ranges::sort(entry.mapped());
            for (const auto& [share, point] : entry.mapped()) {
                BodyFace behind = shells.faces[i];
                behind.corners[next] = shells.faces[i].corners[k] = point;
                shells.faces.push_back(behind);
            }
        }
    return shells;
}

}  // namespace solidtex
