// A light mesh is painted with what the fine one that it stands for would show, and with the fine one's normals.
//   Cohen, Olano and Manocha, "Appearance-Preserving Simplification", 1998.

#pragma once

#include "geometry/cut/cut_mesh.h"
#include "material/shader.h"

namespace solidtex {

class FineSurface {
public:
    FineSurface(CarvedMesh fine, const Mesh& light);

    /// A shader for points of the light mesh. The slopes of `shader` must be those of the finished surface. Unless it
    /// `servesAnyPlace`, it is asked about the light mesh's own places. This must outlive the result.
    Shader seenFromLight(Shader shader, const Affine& solidFromMesh, bool servesAnyPlace) const;

private:
    CarvedMesh fine_;
    TriangleTree tree_;
    double reach_ = 0;  ///< Hardly any of the fine mesh is further from the light one.
};

}  // namespace solidtex
