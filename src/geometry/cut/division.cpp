#include "geometry/cut/division.h"

#include <algorithm>
#include <map>

#include "core/disjoint_sets.h"
#include "core/parallel.h"
#include "core/sorted_run.h"
#include "geometry/cut/face_filling.h"

namespace solidtex {
namespace {

using PointTriple = std::array<std::int32_t, 3>;

/// An edge of the body that passes through a wall, or an edge of a wall that passes through the body. The points of
/// both are numbered in one list, the body's first.
struct Piercing {
    std::int32_t low;  ///< The end of the edge with the lower number.
    std::int32_t high;
    double share;  ///< Of the way from `low`.
    std::int32_t face;
    bool rises;  ///< From `low`, the edge passes from the back of the face to its front.

    auto operator<=>(const Piercing&) const = default;  // NOLINT(modernize-use-nullptr): it is the compiler's own 0.
};

/// Where a face of the body and a wall meet. On the body's face, the region behind the wall lies to its left.
template <class End>
struct Meeting {
    std::int32_t face;
    std::int32_t wall;
    std::array<End, 2> ends;
};

class Divider {
public:
    Divider(const Body& body, const TriangleTree& tree, const Walls& walls)
        : body_(body), tree_(tree), walls_(walls), firstOfWalls_(std::int32_t(body.points.size())) {
        result_.points = body.points;
        result_.points.insert(result_.points.end(), walls.points.begin(), walls.points.end());
        firstPiercing_ = std::int32_t(result_.points.size());
    }

    Division run(const std::function<Region(const Vec3&)>& regionAt, const Monitor& monitor) {
        findMeetings(monitor);
        addFaces(body_.faces.size(), &Meeting<std::int32_t>::face,
                 [&, regions = regionsOfBodyPoints(regionAt)](std::int32_t face, Meetings meetings, Division& to) {
                     addPartsOfFace(face, meetings, regions, to);
                 });
        monitor.throwIfStopped();
        if (!body_.isSheet)
            addFaces(walls_.faces.size(), &Meeting<std::int32_t>::wall,
                     [&, windings = windingsOfWallPoints()](std::int32_t wall, Meetings meetings, Division& to) {
                         addPartsOfWall(wall, meetings, windings, to);
                     });
        return std::move(result_);
    }

private:
    using Meetings = std::span<const Meeting<std::int32_t>>;

    /// The work is split into fixed runs, so that the order of its results does not depend on the threads.
    static constexpr std::size_t runLength = 512;

    PointTriple cornersOfWall(std::int32_t wall) const {
        const auto [a, b, c] = walls_.faces[wall].corners;
        return {a + firstOfWalls_, b + firstOfWalls_, c + firstOfWalls_};
    }

    double heightOver(const PointTriple& face, std::int32_t point) const {
        const std::vector<Vec3>& at = result_.points;
        return dot(cross(at[face[1]] - at[face[0]], at[face[2]] - at[face[0]]), at[point] - at[face[0]]);
    }

    /// On which side one edge passes another. It is worked out in one fixed order, so all faces at the edges agree.
    bool passesLeft(const DirectedEdge& ofBody, const DirectedEdge& ofWall) const {
        const auto [a, b] = std::minmax(ofBody[0], ofBody[1]);
        const auto [c, d] = std::minmax(ofWall[0], ofWall[1]);
        return (heightOver({a, b, c}, d) > 0) != ((a == ofBody[0]) != (c == ofWall[0]));
    }

    std::optional<Meeting<Piercing>> meetingOf(std::int32_t face, std::int32_t wall) const {
        const std::array triangles{body_.faces[face].corners, cornersOfWall(wall)};
        std::array<std::array<double, 3>, 2> heights{};
        for (std::size_t own = 0; own < 2; ++own) {
            for (std::size_t k = 0; k < 3; ++k) heights[own][k] = heightOver(triangles[1 - own], triangles[own][k]);
            if (std::ranges::count_if(heights[own], [](double height) { return height > 0; }) % 3 == 0) return {};
        }
        const auto edgeOf = [&](std::size_t own, std::size_t k) {
            return DirectedEdge{triangles[own][k], triangles[own][(k + 1) % 3]};
        };
        Meeting<Piercing> meeting{face, wall, {}};
        std::array<int, 2> found{};
        for (std::size_t own = 0; own < 2; ++own)
            for (std::size_t k = 0; k < 3; ++k) {
                double from = heights[own][k];
                double to = heights[own][(k + 1) % 3];
                if ((from > 0) == (to > 0)) continue;
                int lefts = 0;
                for (std::size_t j = 0; j < 3; ++j)
                    lefts +=
                        int(own == 0 ? passesLeft(edgeOf(0, k), edgeOf(1, j)) : passesLeft(edgeOf(0, j), edgeOf(1, k)));
                if (lefts % 3 != 0) continue;
                const std::size_t end = (to > 0) == (own == 0) ? 0 : 1;
                auto [low, high] = edgeOf(own, k);
                if (low > high) std::tie(low, high, from, to) = std::tuple(high, low, to, from);
                meeting.ends[end] = {low, high, from / (from - to), own == 0 ? wall : face, to > 0};
                ++found[end];
            }
        return found == std::array{1, 1} ? std::optional(meeting) : std::nullopt;
    }

    void findMeetings(const Monitor& monitor) {
        std::vector<std::vector<Meeting<Piercing>>> ofRuns(walls_.faces.size() / runLength + 1);
        parallelFor(int(ofRuns.size()), [&](int run) {
            monitor.throwIfStopped();
            for (std::size_t wall = run * runLength; wall < std::min((run + 1) * runLength, walls_.faces.size());
                 ++wall) {
                Bounds box;
                for (const std::int32_t corner : walls_.faces[wall].corners) box.include(walls_.points[corner]);
                tree_.forEachNear(box, [&](std::int32_t face) {
                    if (const auto meeting = meetingOf(face, std::int32_t(wall))) ofRuns[run].push_back(*meeting);
                });
            }
        });
        for (const auto& meetings : ofRuns)
            for (const Meeting<Piercing>& meeting : meetings)
                piercings_.insert(piercings_.end(), meeting.ends.begin(), meeting.ends.end());
        std::ranges::sort(piercings_);
        piercings_.erase(std::unique(piercings_.begin(), piercings_.end()), piercings_.end());
        std::vector<Vec3>& points = result_.points;
        for (const Piercing& one : piercings_)
            points.push_back(points[one.low] + (points[one.high] - points[one.low]) * one.share);
        for (const auto& meetings : ofRuns)
            for (const auto& [face, wall, ends] : meetings)
                meetings_.push_back({face,
                                     wall,
                                     {pointOf(*std::ranges::lower_bound(piercings_, ends[0])),
                                      pointOf(*std::ranges::lower_bound(piercings_, ends[1]))}});
    }

    std::int32_t pointOf(const Piercing& listed) const {
        return firstPiercing_ + std::int32_t(&listed - piercings_.data());
    }

    std::span<const Piercing> piercingsOf(std::int32_t a, std::int32_t b) const {
        return runWithKey(piercings_, std::pair(std::min(a, b), std::max(a, b)),
                          [](const Piercing& one) { return std::pair(one.low, one.high); });
    }

    /// The sets of points that edges join without passing through anything.
    template <class CornersOf>
    DisjointSets unpiercedSets(std::size_t faces, const CornersOf& cornersOf) const {
        std::vector<bool> endsPiercedEdge(firstPiercing_);
        for (const Piercing& one : piercings_) endsPiercedEdge[one.low] = endsPiercedEdge[one.high] = true;
        DisjointSets sets(firstPiercing_);
        for (std::size_t face = 0; face < faces; ++face) {
            const PointTriple corners = cornersOf(std::int32_t(face));
            for (std::size_t k = 0; k < 3; ++k)
                if (const std::int32_t a = corners[k], b = corners[(k + 1) % 3];
                    !endsPiercedEdge[a] || !endsPiercedEdge[b] || piercingsOf(a, b).empty())
                    sets.join(a, b);
        }
        return sets;
    }

    Region regionAfter(const Piercing& piercing, bool fromLow) const {
        return piercing.rises == fromLow ? walls_.faces[piercing.face].ahead : walls_.faces[piercing.face].behind;
    }

    std::vector<Region> regionsOfBodyPoints(const std::function<Region(const Vec3&)>& regionAt) const {
        DisjointSets sets =
            unpiercedSets(body_.faces.size(), [&](std::int32_t face) { return body_.faces[face].corners; });
        std::vector<Region> regions(firstOfWalls_, outside);
        for (const Piercing& one : piercings_) {
            if (one.low >= firstOfWalls_) break;
            if (&one == piercingsOf(one.low, one.high).data()) regions[sets.setOf(one.low)] = regionAfter(one, false);
            if (&one == &piercingsOf(one.low, one.high).back()) regions[sets.setOf(one.high)] = regionAfter(one, true);
        }
        // If no edge of a shell is pierced, walls can still cut closed loops out of its faces. The region that
        // surrounds those loops is the one for which their signed area is negative.
        std::map<std::pair<std::int32_t, Region>, double> areas;
        for (const auto& [face, wall, ends] : meetings_) {
            const auto [a, b, c] = body_.faces[face].corners;
            if (regions[sets.setOf(a)] != outside) continue;
            const std::vector<Vec3>& at = result_.points;
            const double area =
                dot(cross(at[ends[0]] - at[a], at[ends[1]] - at[a]), normalized(cross(at[b] - at[a], at[c] - at[a])));
            areas[{sets.setOf(a), walls_.faces[wall].behind}] += area;
            areas[{sets.setOf(a), walls_.faces[wall].ahead}] -= area;
        }
        for (const auto& [key, area] : areas)
            if (Region& region = regions[key.first]; region == outside || area < areas.at({key.first, region}))
                region = key.second;
        for (std::int32_t point = 0; point < firstOfWalls_; ++point) {
            Region& ofSet = regions[sets.setOf(point)];
            if (ofSet == outside) ofSet = regionAt(body_.points[point]);
            regions[point] = ofSet;
        }
        return regions;
    }

    std::vector<int> windingsOfWallPoints() const {
        DisjointSets sets = unpiercedSets(walls_.faces.size(), [&](std::int32_t wall) { return cornersOfWall(wall); });
        std::vector<int> windings(firstPiercing_);
        for (std::int32_t point = firstOfWalls_; point < firstPiercing_; ++point)
            if (sets.setOf(point) == point) windings[point] = tree_.windingAt(result_.points[point]);
        for (std::int32_t point = firstOfWalls_; point < firstPiercing_; ++point)
            windings[point] = windings[sets.setOf(point)];
        return windings;
    }

    /// Goes round a triangle, and visits each stretch between two piercings with its value: its region on the body, or
    /// its winding number on a wall. `next` gives the value after a piercing.
    template <class Next, class Visit>
    FaceFiller goRound(const PointTriple& corners, std::span<const int> valuesOfPoints, const Next& next,
                       const Visit& visit) const {
        FaceFiller filler(result_.points, corners);
        for (std::size_t k = 0; k < 3; ++k) {
            const std::int32_t last = corners[(k + 1) % 3];
            const bool fromLow = corners[k] < last;
            const std::span<const Piercing> piercings = piercingsOf(corners[k], last);
            std::vector<std::int32_t> between;
            std::int32_t from = corners[k];
            int value = valuesOfPoints[from];
            for (std::size_t i = 0; i < piercings.size(); ++i) {
                const Piercing& piercing = piercings[fromLow ? i : piercings.size() - 1 - i];
                visit(DirectedEdge{from, pointOf(piercing)}, value);
                between.push_back(from = pointOf(piercing));
                value = next(piercing, fromLow, value);
            }
            visit(DirectedEdge{from, last}, value);
            filler.setEdge(k, between);
        }
        return filler;
    }

    void addPartsOfFace(std::int32_t face, Meetings meetings, std::span<const Region> regions, Division& to) const {
        const PointTriple& corners = body_.faces[face].corners;
        if (meetings.empty()) {
            to.faces.push_back({corners, regions[corners[0]], outside});
        } else {
            std::map<Region, std::vector<DirectedEdge>> outlines;
            const FaceFiller filler = goRound(
                corners, regions,
                [&](const Piercing& piercing, bool fromLow, Region) { return regionAfter(piercing, fromLow); },
                [&](const DirectedEdge& edge, Region region) { outlines[region].push_back(edge); });
            for (const auto& [own, wall, ends] : meetings) {
                outlines[walls_.faces[wall].behind].push_back(ends);
                outlines[walls_.faces[wall].ahead].push_back({ends[1], ends[0]});
            }
            for (auto& [region, edges] : outlines)
                for (const PointTriple& triangle : filler.fill(std::move(edges)))
                    to.faces.push_back({triangle, region, outside});
        }
        to.origins.resize(to.faces.size(), face);
    }

    /// Where the body passes through itself and winds twice, a wall is there twice.
    void addPartsOfWall(std::int32_t wall, Meetings meetings, std::span<const int> windings, Division& to) const {
        const PointTriple corners = cornersOfWall(wall);
        const auto [own, behind, ahead] = walls_.faces[wall];
        if (meetings.empty()) {
            const int winding = windings[corners[0]];
            to.faces.insert(to.faces.end(), std::abs(winding),
                            winding > 0 ? Wall{corners, behind, ahead} : Wall{corners, ahead, behind});
        } else {
            std::vector<DirectedEdge> outline;
            const FaceFiller filler = goRound(
                corners, windings,
                [](const Piercing& piercing, bool fromLow, int winding) {
                    return winding + (piercing.rises == fromLow ? -1 : 1);
                },
                [&](const DirectedEdge& edge, int winding) {
                    outline.insert(outline.end(), std::abs(winding),
                                   winding > 0 ? edge : DirectedEdge{edge[1], edge[0]});
                });
            for (const Meeting<std::int32_t>& meeting : meetings) outline.push_back({meeting.ends[1], meeting.ends[0]});
            for (const PointTriple& triangle : filler.fill(std::move(outline)))
                to.faces.push_back({triangle, behind, ahead});
        }
        to.origins.resize(to.faces.size(), Corner::none);
    }

    /// Calls `addParts` for each of so many triangles, with the meetings whose `owner` it is.
    template <class AddParts>
    void addFaces(std::size_t count, std::int32_t Meeting<std::int32_t>::*owner, const AddParts& addParts) {
        std::ranges::stable_sort(meetings_, {}, owner);
        std::vector<Division> ofRuns(count / runLength + 1);
        parallelFor(int(ofRuns.size()), [&](int run) {
            for (std::size_t i = run * runLength; i < std::min((run + 1) * runLength, count); ++i)
                addParts(std::int32_t(i), runWithKey(meetings_, std::int32_t(i), owner), ofRuns[run]);
        });
        for (const Division& run : ofRuns) {
            result_.faces.insert(result_.faces.end(), run.faces.begin(), run.faces.end());
            result_.origins.insert(result_.origins.end(), run.origins.begin(), run.origins.end());
        }
    }

    const Body& body_;
    const TriangleTree& tree_;
    const Walls& walls_;
    std::int32_t firstOfWalls_;
    std::int32_t firstPiercing_ = 0;
    std::vector<Piercing> piercings_;  ///< Sorted, so that those of an edge follow each other along it.
    std::vector<Meeting<std::int32_t>> meetings_;
    Division result_;
};

}  // namespace

Division divide(const Body& body, const TriangleTree& tree, const Walls& walls,
                const std::function<Region(const Vec3&)>& regionAt, const Monitor& monitor) {
    return Divider(body, tree, walls).run(regionAt, monitor);
}

}  // namespace solidtex
