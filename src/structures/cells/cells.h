// Closed stones, as the cells of a power diagram.
//   Aurenhammer, "Power Diagrams: Properties, Algorithms and Applications", 1987.

#pragma once

#include "structures/cells/cell_finding.h"
#include "structures/structure_map.h"

namespace solidtex {

/// `cells` were found in this photo. Unset if too few of them are whole.
std::optional<CellsPlan> planCells(const DetailPhoto& photo, const FoundCells& cells);

/// The stones as SheetPicture::Whole, and the joints as SheetPicture::Lines.
SheetPictures picturesOfCells(const DetailPhoto& photo, const CellsPlan& plan, int size);

std::unique_ptr<StructureMap> cellsMap(const CellsPlan& plan, const SheetPictures& pictures, int size,
                                       std::uint32_t seed, Repeats repeats);

/// How many tiles of stones lie in a row of their picture.
int stonesInRow(const CellsPlan& plan);

/// Half the height of a strip of joints.
inline double jointReachOf(const CellsPlan& plan) {
    return std::max(0.17 * plan.spacing, 1.4 * plan.jointWidth);
}

}  // namespace solidtex
