#include "shaping/breaks/cracks.h"

#include "core/noise.h"

namespace solidtex {
namespace {

constexpr int octavesOfBulges = 3;
/// No bulge is higher than this many times Crack::bulge.
constexpr double highestBulge = 1.75;

}  // namespace

double Crack::heightOf(const GrainAnchor& anchor, GrainField& field) const {
    if (kind == Kind::Loosens) return anchor.grain == key ? 1 : -1;
    if (kind == Kind::Fells)
        return line->heightOf(anchor.whole) + bulge * fractalNoise((anchor.whole - origin) * (1 / wavelength), key, 2);
    const Vec3 offset = (kind == Kind::ThroughGrains ? anchor.within : anchor.whole) - origin;
    const double height = dot(offset, normal);
    if (kind == Kind::AlongSeam) {
        const Substance& own = field.substance();
        return height + (own.matter ? voxel * own.matter->bendAt(own.voxelsFromModel.point(anchor.whole)) : 0);
    }
    if (std::abs(height) >= highestBulge * bulge) return height;
    // Creases between smooth hollows are what a brittle break has.
    const Vec3 flat = (offset - normal * height - grooves * (0.8 * dot(offset, grooves))) * (1 / wavelength);
    double sum = 0;
    for (int i = 0; i < octavesOfBulges; ++i)
        sum += (1.6 * std::abs(valueNoise(flat * (1 << i) + Vec3{0.37, 0.61, 0.19} * (i + 1), hashOf(key, i))) - 0.6) *
               (i == 1 ? -1 : 1) / (1 << i);
    return height + bulge * sum;
}

CrackField::CrackField(const Cracks& cracks, GrainField grains, std::size_t substance)
    : cracks_(cracks), grains_(std::move(grains)), substance_(substance) {
    for (int axis = 0; axis < 3; ++axis) steps_[axis] = grains_.modelFromLattice().direction(unitAlong(axis));
}

std::optional<bool> CrackField::sureSideOf(const Crack& crack, const Vec3& place, double halfSide) const {
    const Vec3 reach = cracks_.reaches[substance_] + Vec3{1, 1, 1} * halfSide;
    if (crack.kind == Crack::Kind::Loosens) {
        const Vec3 offset = grains_.latticeFromModel().direction(place - crack.origin);
        const bool isNear = crack.substance == substance_ && std::abs(offset.x) <= reach.x &&
                            std::abs(offset.y) <= reach.y && std::abs(offset.z) <= reach.z;
        return isNear ? std::nullopt : std::optional(false);
    }
    if (crack.kind == Crack::Kind::Fells) {
        const double height = crack.line->heightOf(place);
        const double doubt =
            RuinLine::steepest * length(steps_[0] * reach.x + steps_[1] * reach.y + steps_[2] * reach.z) +
            highestBulge * crack.bulge;
        return std::abs(height) > doubt ? std::optional(height > 0) : std::nullopt;
    }
    double doubt = crack.bulge * highestBulge + crack.voxel * cracks_.greatestBend;
    for (int axis = 0; axis < 3; ++axis) doubt += reach[axis] * std::abs(dot(steps_[axis], crack.normal));
    const double height = dot(place - crack.origin, crack.normal);
    return std::abs(height) > doubt ? std::optional(height > 0) : std::nullopt;
}

bool CrackField::isAhead(const Crack& crack, const Vec3& place, std::optional<GrainAnchor>& anchor) {
    if (const std::optional<bool> side = sureSideOf(crack, place, 0)) return *side;
    if (!anchor) anchor = grains_.anchorOf(place);
    return crack.heightOf(*anchor, grains_) > 0;
}

Region CrackField::regionAt(const Vec3& place) {
    std::optional<GrainAnchor> anchor;
    std::int32_t next = cracks_.list.empty() ? ~0 : 0;
    while (next >= 0) next = cracks_.list[next].sides[isAhead(cracks_.list[next], place, anchor) ? 1 : 0];
    return ~next;
}

bool CrackField::mayCross(const Vec3& middle, double halfSide) const {
    const Vec3 place = grains_.modelFromLattice().point(middle);
    for (std::int32_t next = cracks_.list.empty() ? ~0 : 0; next >= 0;) {
        const std::optional<bool> side = sureSideOf(cracks_.list[next], place, halfSide);
        if (!side) return true;
        next = cracks_.list[next].sides[*side ? 1 : 0];
    }
    return false;
}

Crossing CrackField::crossingOn(const Vec3& start, int axis, Region first, Region second) {
    // Crack n split region n + 1 off its parent. Going up the parents of both regions, the last one that is left before
    // they meet was made by the crack between them.
    Region made = 0;
    for (Region a = first, b = second; a != b;) {
        made = std::max(a, b);
        (a > b ? a : b) = cracks_.parents[made];
    }
    const Crack& crack = cracks_.list[made - 1];
    Region ofFirst = first;
    while (ofFirst > made) ofFirst = cracks_.parents[ofFirst];
    const bool firstIsAhead = ofFirst == made;

    const Vec3 from = grains_.modelFromLattice().point(start);
    std::array<double, 2> shares{0, 1};
    std::array<std::optional<GrainAnchor>, 2> anchors;
    const auto placeAt = [&](double share) { return from + steps_[axis] * share; };
    constexpr int halvings = 5;
    for (int i = 0; i < halvings; ++i) {
        const double share = (shares[0] + shares[1]) / 2;
        std::optional<GrainAnchor> anchor;
        const std::size_t end = isAhead(crack, placeAt(share), anchor) == firstIsAhead ? 0 : 1;
        std::tie(shares[end], anchors[end]) = std::pair(share, anchor);
    }
    const GrainAnchor before = anchors[0] ? *anchors[0] : grains_.anchorOf(placeAt(shares[0]));
    const GrainAnchor after = anchors[1] ? *anchors[1] : grains_.anchorOf(placeAt(shares[1]));
    const double middle = (shares[0] + shares[1]) / 2;
    if (crack.kind != Crack::Kind::ThroughGrains)
        if (const std::optional<Vec3> normal = grains_.normalBetween(before, after, placeAt(middle), axis))
            return {middle, *normal};

    const double heightBefore = crack.heightOf(before, grains_);
    const double heightAfter = crack.heightOf(after, grains_);
    const double share = heightBefore * heightAfter < 0
                             ? mix(shares[0], shares[1], heightBefore / (heightBefore - heightAfter))
                             : middle;
    const bool splinters = std::abs(dot(crack.normal, grains_.fibres())) > 0.3;
    return {share, splinters ? Vec3() : grains_.latticeFromModel().normal(crack.normal)};
}

}  // namespace solidtex
