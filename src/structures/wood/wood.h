// Wood: the sheet's column is the place along the grain, and its row the distance from a wandering pith.
//   Liu, Dorsey, Hanrahan and Marschner, "Simulating the Structure and Texture of Solid Wood", 2016.
//   Larsson, Ijiri, Yoshida, Huber, Fredriksson, Broman and Igarashi, "Procedural Texturing of Solid Wood with Knots",
//   2022.

#pragma once

#include "structures/structure_map.h"

namespace solidtex {

struct WoodPlan {
    int axis = 0;         ///< Along the grain.
    Vec2 pith = {};       ///< On the end face, where the block spans 0 to 1.
    double waviness = 0;  ///< From 0 to 1.
    int knots = 0;
    /// One column: the colours of the rings from the pith outwards, if a photo of end grain gave them.
    Image rings = {};
    double ringsPerVoxel = 1;  ///< Pixels of that.
    /// The share by which the rings are wider on one side of the trunk. It is 0 in files before version 3.
    double lopsidedness = 0;
    std::uint32_t removedKnots = 0;  ///< One bit for each.
};

std::unique_ptr<StructureMap> woodMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats);

/// For each of some rows of a picture of rings, how hard the wood is. The dark wood of autumn is harder than the pale
/// wood of spring.
class RingHardness {
public:
    explicit RingHardness(const DetailPhoto& rings);

    double at(double row) const {
        return hardness_[std::size_t(fractionOf(row / period_) * double(hardness_.size())) % hardness_.size()];
    }

private:
    double period_;
    std::vector<float> hardness_;
};

}  // namespace solidtex
