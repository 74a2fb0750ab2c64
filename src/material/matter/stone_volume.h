// The stones of a grown solid, read back from its voxels, so that solids from older files have them too. Stones that
// touch are parted at their waists, by a watershed of the distance to the ground.
//   Vincent and Soille, "Watersheds in Digital Spaces", 1991.

#pragma once

#include "core/grid.h"
#include "material/material.h"
#include "structures/matter.h"

namespace solidtex {

class StoneVolume {
public:
    /// Unset unless the material is of distinct stones in a ground, by its photo or else by slices of it.
    static std::optional<StoneVolume> of(const Material& material, const Monitor& monitor);

    /// The place is in the material's voxels.
    Matter at(const Vec3& place) const;
    double usualWidth() const { return usualWidth_; }

private:
    struct Stone {
        Vec3 middle;
        bool isWhole;  ///< Otherwise it is a speck, or many stones that could not be parted.
    };

    StoneVolume(Grid<float> stoniness, int materialSize, const Monitor& monitor);
    void findStones(const Monitor& monitor);

    double scale_;                ///< Of its own voxels to one of the material's. Large solids are reduced.
    Volume depths_;               ///< The distance from the nearest border, which is positive in a stone.
    Grid<std::int32_t> nearest_;  ///< The stone that each voxel is in, or beside.
    std::vector<Stone> stones_;
    double usualWidth_ = 0;
};

}  // namespace solidtex
