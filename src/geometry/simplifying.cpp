#include "geometry/simplifying.h"

#include <algorithm>
#include <queue>
#include <utility>

#include "core/disjoint_sets.h"
#include "core/numeric.h"
#include "core/parallel.h"
#include "geometry/triangle_tree.h"

namespace solidtex {
namespace {

/// The sum of the squared distances from some planes, each weighted by an area. Places are measured from its own point.
struct Quadric {
    Vec3 squares;
    Vec3 products;  ///< yz, zx and xy.
    Vec3 linear;
    double constant = 0;
    double area = 0;

    void addPlaneThroughOrigin(const Vec3& n, double weight) {
        squares += Vec3{n.x * n.x, n.y * n.y, n.z * n.z} * weight;
        products += Vec3{n.y * n.z, n.z * n.x, n.x * n.y} * weight;
        area += weight;
    }

    Vec3 times(const Vec3& p) const {
        return {squares.x * p.x + products.z * p.y + products.y * p.z,
                products.z * p.x + squares.y * p.y + products.x * p.z,
                products.y * p.x + products.x * p.y + squares.z * p.z};
    }

    double at(const Vec3& p) const { return dot(p, times(p) + linear * 2) + constant; }

    /// `offset` is the place of this one's point, as the other measures it.
    void add(const Quadric& other, const Vec3& offset) {
        squares += other.squares;
        products += other.products;
        linear += other.linear + other.times(offset);
        constant += other.at(offset);
        area += other.area;
    }
};

class Simplifier {
public:
    Simplifier(std::span<const Vec3> points, std::vector<WedgedFace> faces, const Simplifying& limits)
        : limits_(limits),
          points_(points),
          merged_(limits.staysApart ? points.size() : 0),
          faces_(std::move(faces)),
          left_(faces_.size()),
          firstAt_(points.size(), none),
          nextAt_(3 * faces_.size()),
          quadrics_(points.size()),
          isWaiting_(points.size()),
          marks_(points.size()) {
        normals_.reserve(faces_.size());
        for (std::size_t f = 0; f < faces_.size(); ++f) {
            const auto [a, b, c] = faces_[f].points;
            const Vec3 across = cross(points[b] - points[a], points[c] - points[a]);
            normals_.push_back(normalized(across));
            for (std::size_t k = 0; k < 3; ++k) {
                nextAt_[3 * f + k] = std::exchange(firstAt_[faces_[f].points[k]], std::int32_t(3 * f + k));
                quadrics_[faces_[f].points[k]].addPlaneThroughOrigin(normals_[f], length(across));
            }
        }
        for (std::int32_t point = 0; point < std::ssize(points); ++point) holdOpenBorderAt(point);
    }

    std::vector<WedgedFace> run(const Monitor& monitor) {
        for (std::int32_t point = 0; point < std::ssize(points_); ++point) {
            gather(point);
            if (listMoves(point); !moves_.empty()) wait(point, moves_[0].first);
        }
        for (int step = 0; !waiting_.empty() && left_ > limits_.faces; ++step) {
            if (step % 4096 == 0) monitor.throwIfStopped();
            const double promised = waiting_.top().first;
            const std::int32_t point = waiting_.top().second;
            waiting_.pop();
            isWaiting_[point] = false;
            gather(point);
            listMoves(point);
            // The cost may have risen since the point was queued. If it has risen much, the point goes back into the
            // queue.
            const double affordable = 1.3 * promised;
            const auto move = std::ranges::find_if(moves_, [&](const Move& one) {
                return one.first > affordable ||
                       (canMove(point, one.second) && !(limits_.staysApart && wouldCross(point, one.second)));
            });
            if (move == moves_.end()) continue;
            if (move->first > affordable)
                wait(point, move->first);
            else
                collapse(point, move->second, promised);
        }
        std::erase_if(faces_, isGone);
        return std::move(faces_);
    }

private:
    using Move = std::pair<double, std::int32_t>;
    static constexpr std::int32_t none = -1;

    /// One face at the point that is being looked at.
    struct Fan {
        std::int32_t corner;  ///< 3f + k.
        std::int32_t wedge;
        std::int32_t next;  ///< The face's other two points.
        std::int32_t last;

        bool has(std::int32_t point) const { return next == point || last == point; }
    };

    static bool isGone(const WedgedFace& face) { return face.points[0] == none; }

    void wait(std::int32_t point, double cost) {
        isWaiting_[point] = true;
        waiting_.emplace(cost, point);
    }

    /// Visits the faces at a point, and unlinks those that have gone.
    template <class Visit>
    void forEachAt(std::int32_t point, const Visit& visit) {
        for (std::int32_t* link = &firstAt_[point]; *link != none;) {
            const std::int32_t corner = *link;
            const WedgedFace& face = faces_[corner / 3];
            if (isGone(face)) {
                *link = nextAt_[corner];
                continue;
            }
            visit(Fan{corner, face.wedges[corner % 3], face.points[(corner + 1) % 3], face.points[(corner + 2) % 3]});
            link = &nextAt_[corner];
        }
    }

    /// Lists the faces and the neighbours of a point. A neighbour comes with the number of faces that have its edge.
    void gather(std::int32_t point) {
        fan_.clear();
        neighbours_.clear();
        ++round_;
        forEachAt(point, [&](const Fan& face) {
            fan_.push_back(face);
            for (const std::int32_t other : {face.next, face.last}) {
                if (marks_[other].first != round_) {
                    marks_[other] = {round_, std::int32_t(neighbours_.size())};
                    neighbours_.emplace_back(other, 0);
                }
                ++neighbours_[marks_[other].second].second;
            }
        });
    }

    int facesTowards(std::int32_t neighbour) const { return neighbours_[marks_[neighbour].second].second; }

    /// A plane that stands on each open edge keeps the outline of a sheet.
    void holdOpenBorderAt(std::int32_t point) {
        gather(point);
        for (const Fan& face : fan_)
            for (const std::int32_t other : {face.next, face.last})
                if (const Vec3 edge = points_[other] - points_[point]; facesTowards(other) == 1)
                    quadrics_[point].addPlaneThroughOrigin(normalized(cross(edge, normals_[face.corner / 3])),
                                                           4 * dot(edge, edge));
    }

    /// The neighbours that the gathered point could move to, the cheapest first.
    void listMoves(std::int32_t point) {
        moves_.clear();
        const auto toleranceAt = [&](std::int32_t at) {
            return limits_.tolerances.empty() ? Bounds::endless : limits_.tolerances[at];
        };
        if (toleranceAt(point) < 0) return;
        const double weight = limits_.weights.empty() ? 1 : limits_.weights[point];
        const bool isOpen = std::ranges::count(neighbours_, 1, &std::pair<std::int32_t, int>::second) > 0;
        const Quadric& quadric = quadrics_[point];
        for (const auto& [other, faces] : neighbours_) {
            if ((isOpen && faces != 1) || toleranceAt(other) < 0) continue;
            const Vec3 step = points_[other] - points_[point];
            const double error = std::max(0.0, quadric.at(step)) / (quadric.area + 1e-300);
            // On a flat face all moves are free, and the short ones must come first, or one point would gather all.
            if (error <= square(toleranceAt(point)))
                moves_.emplace_back(weight * error + 1e-5 * dot(step, step), other);
        }
        std::ranges::sort(moves_);
    }

    /// The face along the edge to `target` that has this wedge.
    const Fan* guideFor(std::int32_t wedge, std::int32_t target) const {
        const auto found =
            std::ranges::find_if(fan_, [&](const Fan& face) { return face.wedge == wedge && face.has(target); });
        return found == fan_.end() ? nullptr : &*found;
    }

    bool keepsShape(const Fan& face, std::int32_t point, std::int32_t target) const {
        const Vec3& next = points_[face.next];
        const Vec3 base = points_[face.last] - next;
        const Vec3 before = cross(base, points_[point] - next);
        const Vec3 side = points_[target] - next;
        const Vec3 after = cross(base, side);
        const double size = dot(after, after);
        constexpr double leastCosine = 0.3;
        constexpr double thinnest = 2e-3;
        const bool isSliver =
            size < square(thinnest * std::max(dot(base, base), dot(side, side))) && size <= dot(before, before);
        return !isSliver && dot(after, normals_[face.corner / 3]) > 0 &&
               dot(after, before) > leastCosine * std::sqrt(size * dot(before, before));
    }

    bool canMove(std::int32_t point, std::int32_t target) {
        for (const Fan& face : fan_)
            if (!face.has(target) && (!guideFor(face.wedge, target) || !keepsShape(face, point, target))) return false;
        // The two points may share only the neighbours that make a face with both, or the surface would be pinched.
        const auto isNeighbour = [&](std::int32_t other) { return marks_[other].first == round_; };
        const auto pinches = [&](std::int32_t other) {
            return isNeighbour(other) &&
                   std::ranges::none_of(fan_, [&](const Fan& face) { return face.has(target) && face.has(other); });
        };
        bool isSound = true;
        aroundTarget_.clear();
        forEachAt(target, [&](const Fan& there) {
            aroundTarget_.push_back(there);
            if (there.has(point) || !isSound) return;
            const auto wouldDouble = [&](const Fan& here) {
                return here.has(there.next) && here.has(there.last) &&
                       faces_[here.corner / 3].shell == faces_[there.corner / 3].shell;
            };
            isSound = !pinches(there.next) && !pinches(there.last) &&
                      !(isNeighbour(there.next) && isNeighbour(there.last) && std::ranges::any_of(fan_, wouldDouble));
        });
        // Nor may two edges become one if further sheets meet at both.
        for (const Fan& face : fan_) {
            if (!face.has(target)) continue;
            const std::int32_t apex = face.next + face.last - target;
            const auto going =
                2 * std::ranges::count_if(fan_, [&](const Fan& other) { return other.has(target) && other.has(apex); });
            if (facesTowards(apex) > going &&
                std::ranges::count_if(aroundTarget_, [&](const Fan& there) { return there.has(apex); }) > going)
                return false;
        }
        // The last face of a sheet stays.
        return isSound && std::ranges::any_of(fan_, [&](const Fan& face) { return !face.has(target); });
    }

    /// The tree has the faces as they were a while ago. Those that are there now lie round the points that theirs went
    /// to.
    bool wouldCross(std::int32_t point, std::int32_t target) {
        if (!tree_ || 3 * left_ < 2 * treeFaces_.size()) {
            treeFaces_.clear();
            for (const WedgedFace& face : faces_)
                if (!isGone(face)) treeFaces_.push_back(face.points);
            tree_.emplace(treeFaces_.size(), [&](std::size_t f) {
                return std::array{points_[treeFaces_[f][0]], points_[treeFaces_[f][1]], points_[treeFaces_[f][2]]};
            });
        }
        Bounds box;
        for (const auto& [other, faces] : neighbours_) box.include(points_[other]);
        nearby_.clear();
        tree_->forEachNear(box, [&](std::int32_t f) {
            for (const std::int32_t old : treeFaces_[f]) nearby_.push_back(merged_.setOf(old));
        });
        std::ranges::sort(nearby_);
        nearby_.erase(std::unique(nearby_.begin(), nearby_.end()), nearby_.end());
        bool crosses = false;
        for (const std::int32_t other : nearby_)
            forEachAt(other, [&](const Fan& there) {
                const auto isListedEarlier = [&](std::int32_t at) {
                    return at < other && std::ranges::binary_search(nearby_, at);
                };
                if (crosses || other == point || there.has(point) || isListedEarlier(there.next) ||
                    isListedEarlier(there.last))
                    return;
                Bounds own;
                for (const std::int32_t at : {other, there.next, there.last}) own.include(points_[at]);
                crosses = own.overlaps(box) && std::ranges::any_of(fan_, [&](const Fan& here) {
                              return !here.has(target) && passThroughEachOther(points_, {target, here.next, here.last},
                                                                               {other, there.next, there.last});
                          });
            });
        return crosses;
    }

    void collapse(std::int32_t point, std::int32_t target, double cost) {
        if (limits_.staysApart) merged_.join(point, target);
        for (const Fan& face : fan_) {
            if (face.has(target)) continue;
            const Fan& guide = *guideFor(face.wedge, target);
            WedgedFace& moved = faces_[face.corner / 3];
            moved.points[face.corner % 3] = target;
            moved.wedges[face.corner % 3] =
                faces_[guide.corner / 3].wedges[(guide.corner + (guide.next == target ? 1 : 2)) % 3];
            nextAt_[face.corner] = std::exchange(firstAt_[target], face.corner);
        }
        for (const Fan& face : fan_)
            if (face.has(target)) {
                faces_[face.corner / 3].points[0] = none;
                --left_;
            }
        firstAt_[point] = none;
        quadrics_[target].add(quadrics_[point], points_[target] - points_[point]);
        for (const auto& [other, faces] : neighbours_)
            if (!isWaiting_[other]) wait(other, cost);
    }

    const Simplifying& limits_;
    std::span<const Vec3> points_;
    DisjointSets merged_;  ///< This and the next three serve wouldCross().
    std::vector<std::array<std::int32_t, 3>> treeFaces_;
    std::optional<TriangleTree> tree_;
    std::vector<std::int32_t> nearby_;
    std::vector<WedgedFace> faces_;
    std::vector<Vec3> normals_;  ///< As the faces had them at the start.
    std::size_t left_;
    /// The corners at each point are a linked list.
    std::vector<std::int32_t> firstAt_;
    std::vector<std::int32_t> nextAt_;
    std::vector<Quadric> quadrics_;
    std::priority_queue<Move, std::vector<Move>, std::greater<>> waiting_;
    std::vector<bool> isWaiting_;

    std::vector<Fan> fan_;
    std::vector<Fan> aroundTarget_;
    std::vector<std::pair<std::int32_t, int>> neighbours_;
    std::vector<Move> moves_;
    /// For each point, the last round in which it was a neighbour, and its place among those.
    std::vector<std::pair<std::int32_t, std::int32_t>> marks_;
    std::int32_t round_ = 0;
};

/// Simplifies some faces with only the points that they have, which keeps those close together in memory. `isShared`
/// marks the points that other faces have too, and may be empty.
std::vector<WedgedFace> simplifiedAlone(std::span<const Vec3> points, std::vector<WedgedFace> faces, Simplifying limits,
                                        const std::vector<bool>& isShared, const Monitor& monitor) {
    std::vector<std::int32_t> numbers(points.size(), -1);
    std::vector<std::int32_t> used;
    for (WedgedFace& face : faces)
        for (std::int32_t& point : face.points) {
            if (numbers[point] < 0) {
                numbers[point] = std::int32_t(used.size());
                used.push_back(point);
            }
            point = numbers[point];
        }
    std::vector<Vec3> own;
    std::vector<double> tolerances;
    std::vector<double> weights;
    for (const std::int32_t point : used) {
        own.push_back(points[point]);
        tolerances.push_back(!isShared.empty() && isShared[point] ? -1
                             : limits.tolerances.empty()          ? Bounds::endless
                                                                  : limits.tolerances[point]);
        weights.push_back(limits.weights.empty() ? 1 : limits.weights[point]);
    }
    std::tie(limits.tolerances, limits.weights) = std::tie(tolerances, weights);
    faces = Simplifier(own, std::move(faces), limits).run(monitor);
    for (WedgedFace& face : faces)
        for (std::int32_t& point : face.points) point = used[point];
    return faces;
}

/// Thins a large surface in slabs, side by side. The points between them stay.
std::vector<WedgedFace> thinnedInSlabs(std::span<const Vec3> points, std::vector<WedgedFace> faces,
                                       const Simplifying& limits, double share, const Monitor& monitor) {
    constexpr int slabCount = 8;
    Bounds bounds;
    for (const Vec3& point : points) bounds.include(point);
    const int axis = bestOf({0, 1, 2}, [&](int k) { return bounds.size()[k]; });
    std::vector<std::vector<WedgedFace>> slabs(slabCount);
    std::vector<int> slabAt(points.size(), -1);
    std::vector<bool> isShared(points.size());
    for (const WedgedFace& face : std::exchange(faces, {})) {
        const int slab = std::min(
            slabCount - 1,
            int(slabCount * (points[std::ranges::min(face.points)][axis] - bounds.least[axis]) / bounds.size()[axis]));
        slabs[slab].push_back(face);
        for (const std::int32_t point : face.points)
            if (const int before = std::exchange(slabAt[point], slab); before >= 0 && before != slab)
                isShared[point] = true;
    }
    parallelFor(slabCount, [&](int i) {
        const Simplifying own{std::size_t(share * double(slabs[i].size())), limits.tolerances, limits.weights};
        slabs[i] = simplifiedAlone(points, std::move(slabs[i]), own, isShared, monitor);
    });
    for (const std::vector<WedgedFace>& slab : slabs) faces.insert(faces.end(), slab.begin(), slab.end());
    std::ranges::stable_sort(faces, {}, &WedgedFace::tag);
    return faces;
}

bool anEdgePierces(std::span<const Vec3> points, const std::array<std::int32_t, 3>& edges,
                   const std::array<std::int32_t, 3>& face) {
    const Vec3 normal = cross(points[face[1]] - points[face[0]], points[face[2]] - points[face[0]]);
    // Faces in one plane cannot cross, though rounding puts their corners on either side.
    const double flat = 1e-7 * length(normal) * length(points[face[1]] - points[face[0]]);
    std::array<double, 3> heights{};
    for (std::size_t k = 0; k < 3; ++k)
        heights[k] = std::ranges::count(face, edges[k]) > 0 ? 0 : dot(normal, points[edges[k]] - points[face[0]]);
    for (std::size_t k = 0; k < 3; ++k) {
        if (heights[k] * heights[(k + 1) % 3] >= 0 ||
            std::min(std::abs(heights[k]), std::abs(heights[(k + 1) % 3])) < flat)
            continue;
        const Vec3& start = points[edges[k]];
        int lefts = 0;
        for (std::size_t j = 0; j < 3; ++j)
            lefts += int(dot(points[edges[(k + 1) % 3]] - start,
                             cross(points[face[j]] - start, points[face[(j + 1) % 3]] - start)) > 0);
        if (lefts % 3 == 0) return true;
    }
    return false;
}

}  // namespace

bool passThroughEachOther(std::span<const Vec3> points, const std::array<std::int32_t, 3>& first,
                          const std::array<std::int32_t, 3>& second) {
    return anEdgePierces(points, first, second) || anEdgePierces(points, second, first);
}

std::vector<WedgedFace> simplified(std::span<const Vec3> points, std::vector<WedgedFace> faces,
                                   const Simplifying& limits, const Monitor& monitor) {
    // The slabs stop well short of the goal, since they cannot tell which of them deserves more of it.
    constexpr std::size_t largeSurface = 100'000;
    const double share = std::max(0.12, 3.0 * double(limits.faces) / double(faces.size()));
    if (faces.size() > largeSurface && share < 0.7)
        faces = thinnedInSlabs(points, std::move(faces), limits, share, monitor);
    return simplifiedAlone(points, std::move(faces), limits, {}, monitor);
}

}  // namespace solidtex
