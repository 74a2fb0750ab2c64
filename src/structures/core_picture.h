#pragma once

#include <span>

#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

/// A box of a photo that is all one brick or one stone, in voxels.
struct Interior {
    Vec2 middle;
    Vec2 half;
};

/// The colour of that box, without its stains.
Vec3 usualColourOf(const DetailPhoto& photo, const Interior& interior);

/// What such things are like inside: a picture that tiles, in their mean colour, with their grain but not their stains.
/// There must be at least one. It is about `voxels` large.
DetailPhoto corePicture(const DetailPhoto& photo, std::span<const Interior> interiors, Vec2 voxels);

}  // namespace solidtex
