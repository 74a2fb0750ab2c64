// Cracks come one after another: each runs right across the piece that it is in, and ends at an older one. So they make
// a binary tree, whose leaves are the regions that become pieces.

#pragma once

#include "geometry/contour/contouring.h"
#include "shaping/breaks/grain_field.h"
#include "shaping/breaks/ruin_line.h"

namespace solidtex {

struct Crack {
    enum class Kind {
        RoundGrains,
        ThroughGrains,
        AlongSeam,  ///< It bends as the veins of its substance do.
        Fells,      ///< It follows the line of a ruin, and has no normal.
        Loosens,    ///< It parts one grain, whose anchor is its origin, from all the rest.
    };

    Kind kind = Kind::RoundGrains;
    Vec3 origin = {};
    Vec3 normal = {};
    std::uint32_t key = 0;  ///< Of its bulges, or the grain that it loosens.
    double wavelength = 1;
    double bulge = 0;   ///< The usual height of its bulges.
    double voxel = 0;   ///< Along a seam, the length of one of its material's voxels.
    Vec3 grooves = {};  ///< The way that its bulges are drawn out, or zero.
    std::size_t substance = 0;
    std::shared_ptr<const RuinLine> line = {};
    /// What lies behind it and ahead of it: the number of another crack, or ~region, which is negative.
    std::array<std::int32_t, 2> sides = {};

    /// It is positive ahead of the crack.
    double heightOf(const GrainAnchor& anchor, GrainField& field) const;
};

struct Cracks {
    std::vector<Crack> list;  ///< The first is the root.
    /// For each region, the one that it was split from. The first has itself.
    std::vector<Region> parents;
    Region firstSpare = 0;   ///< From here on they are only used if others turn out to be slivers.
    Region firstEdited = 0;  ///< From here on they come from pieces that the user broke further.
    /// For each substance, how far an anchor can be from its place, along each axis of the lattice.
    std::vector<Vec3> reaches;
    double greatestBend = 0;  ///< Of any seam, in voxels.
};

/// The cracks as they run through one substance. Each thread needs a copy of its own.
class CrackField {
public:
    /// The cracks must outlive it.
    CrackField(const Cracks& cracks, GrainField grains, std::size_t substance);

    GrainField& grains() { return grains_; }

    Region regionAt(const Vec3& place);
    /// Whether a crack may pass through a cube of the lattice.
    bool mayCross(const Vec3& middle, double halfSide) const;
    /// On the edge of the lattice that starts at `start`.
    Crossing crossingOn(const Vec3& start, int axis, Region first, Region second);

private:
    /// The side on which all of a cube of the lattice lies, round a place in the model. Unset if that depends on
    /// anchors.
    std::optional<bool> sureSideOf(const Crack& crack, const Vec3& place, double halfSide) const;
    bool isAhead(const Crack& crack, const Vec3& place, std::optional<GrainAnchor>& anchor);

    const Cracks& cracks_;
    GrainField grains_;
    std::size_t substance_;
    std::array<Vec3, 3> steps_;  ///< The lattice's axes in the model.
};

}  // namespace solidtex
