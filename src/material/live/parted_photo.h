// A stone that spans many nodes would be pieced together from several of the photo's, and come out ragged. So where
// stones are flat in colour, as in terrazzo, the large ones are taken out of the photo and drawn as shapes.

#pragma once

#include "material/live/stone_shapes.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

/// A photo of stones, taken apart.
struct PartedPhoto {
    DetailPhoto rest;    ///< With ground in place of the large stones.
    Image holes;         ///< White where those were, with a pixel for each voxel.
    DetailPhoto ground;  ///< A tile of nothing but ground.
    DetailPhoto core;    ///< What the stones are like inside.
    Vec3 coreColour;
    StoneContrast contrast;
};

/// Unset unless the photo has large stones, each of one flat colour, in an even ground.
std::optional<PartedPhoto> withoutLargeStones(const DetailPhoto& photo);

}  // namespace solidtex
