#pragma once

#include <functional>
#include <optional>

#include <solidtex/synthesis/solid.h>

#include "synthesis/exemplar/detail_photo.h"
#include "synthesis/matching/packed_exemplar.h"
#include "synthesis/start/start.h"

namespace solidtex {

/// Gives the shapes to start from, for a solid whose top is not matched. It may have none.
using SideStarter = std::function<std::optional<Start>(const PackedExemplar&)>;

/// Grows a solid whose slices match the working exemplar, and any photos that the exemplar has for single axes.
Solid growSolid(const Exemplar& exemplar, const WorkingExemplar& working, const SolidSettings& settings,
                const SideStarter& startForSides, Monitor& monitor);

/// The photos that such a solid grows from, at their own resolution.
struct GrowthPhotos {
    std::vector<DetailPhoto> photos;
    std::array<int, 3> photoOfAxis = {};  ///< For the faces that look along x, y and z.
};

GrowthPhotos photosOfGrown(const Exemplar& exemplar, const WorkingExemplar& working, const SolidSettings& settings,
                           const Monitor& monitor);

bool hasAxisPhotos(const Exemplar& exemplar);
int mapChannelsOf(const WorkingExemplar& working);

}  // namespace solidtex
