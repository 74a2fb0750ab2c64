#pragma once

#include <solidtex/core/volume.h>

#include "core/map_names.h"
#include "material/finish.h"
#include "material/search/photo_level.h"

namespace solidtex {

/// A solid's colour and height in the channels that are matched, for reading between its voxels.
class SolidGuide {
public:
    /// The solid must outlive the guide.
    SolidGuide(const Solid& solid, const MatchChannels& channels)
        : colour_(solid.colour),
          height_(channels.gain.back() > 0 ? mapOf(solid, maps::height) : nullptr),
          channels_(channels) {}

    const MatchChannels& channels() const { return channels_; }

    /// The place is in voxels.
    Texel texelAt(const Vec3& place) const;

    /// The patch about a place, whose columns and rows are these steps apart.
    Patch patchAt(const Vec3& middle, const Vec3& across, const Vec3& down) const;

private:
    const Volume& colour_;
    const Volume* height_;
    MatchChannels channels_;
};

}  // namespace solidtex
