// Rotation-driven deformation.
//   Gregson, Sheffer and Zhang, "All-Hex Mesh Generation via Volumetric PolyCube Deformation", 2011.

#pragma once

#include "surface/polycube/shell.h"

namespace solidtex {

/// The shell's points at several stages of being bent until its facets face along the axes,
/// the squarest first and the shell's own last. The voxels of a square shape have a few large flat sides, where those
/// of the shell itself would be all stairs.
std::vector<std::vector<Vec3>> squaredUp(const Shell& shell, const Monitor& monitor);

/// Scales a shape of the shell by about `scale`, and moves it, so that its flat sides fall on the planes between
/// voxels. All of it then lies above zero.
std::vector<Vec3> fittedToCells(const Shell& shell, std::vector<Vec3> points, double scale);

}  // namespace solidtex
