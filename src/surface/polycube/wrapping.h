#pragma once

#include "surface/polycube/cell_cutting.h"

namespace solidtex {

/// A shell on its polycube.
struct WrappedShell {
    std::optional<Polycube> polycube;
    CutShell cut;
    Vec3 shift;           ///< Centres the polycube on its shell.
    double evenArea = 0;  ///< In cells: the part whose PlaneMap::stretch() is less than 2.
};

/// Whether a part keeps its own voxels or merges with a neighbour turns on a fraction of a cell. So this tries several
/// polycubes, the squarest first, and keeps the one that stretches the least.
WrappedShell wrapped(const Shell& shell, const Monitor& monitor);

}  // namespace solidtex
