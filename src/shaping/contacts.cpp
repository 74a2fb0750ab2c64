#include "shaping/contacts.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {
namespace {

/// Parts that are nearer to each other than this share of the model were meant to touch.
constexpr double widestTouchingGap = 0.002;

struct TouchedArea {
    double area = 0;
    Vec3 moment;

    void add(double more, const Vec3& centre) {
        area += more;
        moment += centre * more;
    }
};

using Touches = std::map<std::pair<int, int>, TouchedArea>;

std::vector<Contact> listOf(const Touches& touches) {
    std::vector<Contact> contacts;
    for (const auto& [pair, touch] : touches)
        if (touch.area > 0) contacts.push_back({pair.first, pair.second, touch.area, touch.moment * (1 / touch.area)});
    return contacts;
}

/// The two sides of a break have exactly the same corners, so their boxes are the same too.
void addSharedFaces(std::span<const Body> bodies, Touches& touches) {
    struct Side {
        std::array<double, 6> box;
        int body;
        double area;
    };
    std::vector<Side> sides;
    for (int body = 0; body < std::ssize(bodies); ++body)
        for (const BodyFace& face : bodies[body].faces) {
            if (face.kind <= FaceKind::Patch) continue;
            Bounds box;
            for (const Vec3& corner : cornersOf(bodies[body], face)) box.include(corner);
            sides.push_back({{box.least.x, box.least.y, box.least.z, box.greatest.x, box.greatest.y, box.greatest.z},
                             body,
                             length(areaVectorOf(bodies[body], face))});
        }
    std::ranges::stable_sort(sides, {}, &Side::box);
    for (auto first = sides.begin(), end = first; first != sides.end(); first = end) {
        end = std::find_if(first, sides.end(), [&](const Side& side) { return side.box != first->box; });
        const auto& [x0, y0, z0, x1, y1, z1] = first->box;
        for (auto side = first; side != end && side->body != end[-1].body; ++side)
            touches[{side->body, end[-1].body}].add(side->area, Vec3{x0 + x1, y0 + y1, z0 + z1} * 0.5);
    }
}

/// Measures how much of a surface lies against another body, or within it.
struct TouchGauge {
    const TriangleTree& other;
    bool isSolid;
    double gap;
    double smallEnough;
    TouchedArea touch = {};

    void measure(const std::array<Vec3, 3>& corners) {
        const auto& [a, b, c] = corners;
        const Vec3 middle = (a + b + c) * (1.0 / 3);
        const double radius = std::max({length(a - middle), length(b - middle), length(c - middle)});
        const double distance = other.nearest(middle, radius + 2 * gap).distance;
        const auto touches = [&](const Vec3& corner) { return other.nearest(corner, gap).distance < gap; };
        if (distance > radius + gap || radius < smallEnough ||
            (distance < gap && std::ranges::all_of(corners, touches))) {
            if (distance < gap || (isSolid && other.windingAt(middle) > 0))
                touch.add(length(cross(b - a, c - a)) / 2, middle);
            return;
        }
        const int longest = bestOf({0, 1, 2}, [&](int k) { return length(corners[k] - corners[(k + 1) % 3]); });
        for (const int moved : {longest, (longest + 1) % 3}) {
            std::array<Vec3, 3> half = corners;
            half[moved] = (corners[longest] + corners[(longest + 1) % 3]) * 0.5;
            measure(half);
        }
    }
};

void addTouchingSurfaces(std::span<const Body> bodies, Touches& touches, const Monitor& monitor) {
    std::vector<Bounds> boxes;
    Bounds whole;
    for (const Body& body : bodies) {
        whole.include(boxes.emplace_back(boundsOf(body)).least);
        whole.include(boxes.back().greatest);
    }
    const double gap = widestTouchingGap * whole.longestSide();
    std::vector<int> order(bodies.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int body) { return boxes[body].least.x; });
    std::vector<std::pair<int, int>> pairs;
    std::vector<bool> isPaired(bodies.size());
    for (auto first = order.begin(); first != order.end(); ++first)
        for (auto second = first + 1; second != order.end() && boxes[*second].least.x <= boxes[*first].greatest.x + gap;
             ++second)
            if ((bodies[*first].source != bodies[*second].source || bodies[*first].isSheet) &&
                boxes[*first].widened(gap).overlaps(boxes[*second])) {
                pairs.emplace_back(std::minmax(*first, *second));
                isPaired[*first] = isPaired[*second] = true;
            }
    std::vector<std::optional<TriangleTree>> trees(bodies.size());
    parallelFor(int(bodies.size()), [&](int i) {
        if (isPaired[i]) trees[i] = treeOf(bodies[i]);
    });
    const auto touchOn = [&](int own, int other) {
        const Bounds& a = boxes[own];
        const Bounds& b = boxes[other];
        Vec3 shared;
        for (int axis = 0; axis < 3; ++axis)
            shared[axis] = std::min(a.greatest[axis], b.greatest[axis]) - std::max(a.least[axis], b.least[axis]);
        const double smallEnough = std::max(length(shared) / 10, gap);
        // A sheet touches along a line, which no face's middle lies on.
        TouchGauge gauge{trees[other].value(), !bodies[other].isSheet, bodies[own].isSheet ? smallEnough : gap,
                         smallEnough};
        trees[own].value().forEachNear(b.widened(gap), [&](std::int32_t i) {
            if (const BodyFace& face = bodies[own].faces[i]; face.kind <= FaceKind::Patch)
                gauge.measure(cornersOf(bodies[own], face));
        });
        return gauge.touch;
    };
    std::vector<TouchedArea> found(pairs.size());
    parallelFor(int(pairs.size()), [&](int i) {
        monitor.throwIfStopped();
        const TouchedArea onFirst = touchOn(pairs[i].first, pairs[i].second);
        const TouchedArea onSecond = touchOn(pairs[i].second, pairs[i].first);
        found[i] = onFirst.area >= onSecond.area ? onFirst : onSecond;
    });
    for (std::size_t i = 0; i < pairs.size(); ++i)
        if (found[i].area > 0) touches[pairs[i]] = found[i];
}

}  // namespace

std::vector<Contact> contactsAmong(std::span<const Body> bodies, const Monitor& monitor) {
    Touches touches;
    addTouchingSurfaces(bodies, touches, monitor);
    addSharedFaces(bodies, touches);
    return listOf(touches);
}

std::vector<Contact> bondsAmong(std::span<const Body> bodies, const Monitor& monitor) {
    Touches touches;
    for (const auto& [first, second, area, centre] : contactsAmong(bodies, monitor))
        if (bodies[first].piece != bodies[second].piece)
            touches[std::minmax(bodies[first].piece, bodies[second].piece)].add(area, centre);
    return listOf(touches);
}

}  // namespace solidtex
