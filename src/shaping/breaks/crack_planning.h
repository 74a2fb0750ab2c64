#pragma once

#include "geometry/cut/fracture.h"
#include "shaping/breaks/cracks.h"

namespace solidtex {

/// What is to be broken.
struct BreakSubject {
    std::span<const Body> bodies;
    std::span<const TriangleTree> trees;
    std::span<const std::size_t> substanceOfBody;
    std::span<const GrainField> grains;  ///< For each substance.
    BreakScale scale;
};

/// The first crack parts region 0, which stands, from the rest. That is broken into the fracture's pieces.
Cracks planRuin(const BreakSubject& subject, const Fracture& debris, RuinLine line, Monitor& monitor);

/// Chooses the cracks by how they part a few thousand places inside the model, which is far quicker than cutting it.
Cracks planCracks(const BreakSubject& subject, const Fracture& fracture, Monitor& monitor);

}  // namespace solidtex
