// The maps that other programs need in order to show a finish, beside the coat that is painted with the colour.

#pragma once

#include "geometry/triangle_tree.h"
#include "material/material.h"
#include "surface/bake/baked_model.h"

namespace solidtex {

/// How far it is through the model under each texel. `whole` is the tree of all of the model's faces.
void addThickness(BakedModel& model, const Material& material, const TriangleTree& whole, const Monitor& monitor);

/// Red and green hold the way that a highlight is drawn out, which is across the fibres, in tangent space. Blue holds
/// its strength. `solidFromMesh` is asked for each triangle. A material without fibres gets no map.
void addAnisotropy(BakedModel& model, const Material& material,
                   const std::function<const Affine&(std::size_t)>& solidFromMesh, const Monitor& monitor);

/// A coat that lies on every face needs no map.
void simplifyCoat(BakedModel& model, const Finish& finish);

}  // namespace solidtex
