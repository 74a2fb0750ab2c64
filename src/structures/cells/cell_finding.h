// The stones of a wall or the plates of dried mud are the basins between the photo's lines.
//   Vincent and Soille, "Watersheds in Digital Spaces", 1991.

#pragma once

#include "structures/ridges.h"

namespace solidtex {

/// A photo divided along its joints.
struct FoundCells {
    Grid<std::int32_t> labels;  ///< From 0.
    int count = 0;
    /// How many times as strong the lines are on the borders as elsewhere.
    double clarity = 0;
    std::vector<bool> isWhole = {};  ///< For each cell, whether it is compact, and so likely to be one stone.
    double wholeShare = 0;           ///< Of the photo.
};

/// `relief` is a picture in which the joints are dark, such as the height. It may be empty.
FoundCells findCells(const Image& photo, const Image& relief);

}  // namespace solidtex
