#include "surface/polycube/subdivision.h"

#include <unordered_map>
#include <utility>

#include "core/numeric.h"

namespace solidtex {
namespace {

constexpr double longestEdge = 0.52;

struct SkinCorner {
    std::int32_t point;
    Vec3 normal;
};

class Subdivider {
public:
    explicit Subdivider(Shell& shell) : shell_(shell) {}

    /// Adds the parts of a facet to the shell.
    void add(const std::array<SkinCorner, 3>& corners, bool reversed) {
        const auto sideLength = [&](int k) { return length(between(corners[k], corners[(k + 1) % 3])); };
        const int longest = bestOf({0, 1, 2}, sideLength);
        const SkinCorner& a = corners[longest];
        const SkinCorner& b = corners[(longest + 1) % 3];
        const SkinCorner& c = corners[(longest + 2) % 3];
        const double span = sideLength(longest);
        if (span <= longestEdge) {
            shell_.facets.push_back({{a.point, b.point, c.point}, {a.normal, b.normal, c.normal}, reversed});
        } else if (span > 3 * longestEdge && length(cross(between(a, b), between(a, c))) < span * longestEdge * 0.8) {
            addSliver(a, b, c, reversed);
        } else {
            const SkinCorner middle = middleOf(a, b);
            add({a, middle, c}, reversed);
            add({middle, b, c}, reversed);
        }
    }

private:
    Vec3 between(const SkinCorner& from, const SkinCorner& to) const {
        return shell_.points[to.point] - shell_.points[from.point];
    }

    SkinCorner middleOf(const SkinCorner& a, const SkinCorner& b) {
        const auto [middle, isNew] =
            middles_.try_emplace(edgeKey(a.point, b.point), std::int32_t(shell_.points.size()));
        if (isNew) shell_.points.push_back((shell_.points[a.point] + shell_.points[b.point]) * 0.5);
        return {middle->second, (a.normal + b.normal) * 0.5};
    }

    /// Appends the points that divide an edge, without its ends.
    void divide(const SkinCorner& a, const SkinCorner& b, std::vector<SkinCorner>& points) {
        if (length(between(a, b)) <= longestEdge) return;
        const SkinCorner middle = middleOf(a, b);
        divide(a, middle, points);
        points.push_back(middle);
        divide(middle, b, points);
    }

    /// Halving would make three ever thinner slivers of each. This zips its longest side, a to b, to the other two.
    void addSliver(const SkinCorner& a, const SkinCorner& b, const SkinCorner& c, bool reversed) {
        std::vector<SkinCorner> lower;
        std::vector<SkinCorner> upper;
        divide(a, b, lower);
        divide(a, c, upper);
        upper.push_back(c);
        divide(c, b, upper);
        add({a, lower.front(), upper.front()}, reversed);
        add({lower.back(), b, upper.back()}, reversed);
        for (std::size_t i = 0, j = 0; i + 1 < lower.size() || j + 1 < upper.size();) {
            const bool alongLower = j + 1 == upper.size() ||
                                    (i + 1 < lower.size() &&
                                     length(between(lower[i + 1], upper[j])) < length(between(lower[i], upper[j + 1])));
            add({lower[i], alongLower ? lower[i + 1] : upper[j + 1], upper[j]}, reversed);
            ++(alongLower ? i : j);
        }
    }

    Shell& shell_;
    std::unordered_map<std::uint64_t, std::int32_t> middles_;
};

}  // namespace

void subdivide(Shell& shell, const Monitor& monitor) {
    constexpr std::size_t mostFacets = 40'000'000;
    Subdivider subdivider(shell);
    for (const auto& [points, normals, reversed] : std::exchange(shell.facets, {})) {
        monitor.throwIfStopped();
        subdivider.add({{{points[0], normals[0]}, {points[1], normals[1]}, {points[2], normals[2]}}}, reversed);
        if (shell.facets.size() > mostFacets)
            throw Error("the tiles would need too many triangles; choose a lower resolution");
    }
}

}  // namespace solidtex
