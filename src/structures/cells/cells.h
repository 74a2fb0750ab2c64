// Closed stones, as the cells of a power diagram.
//   Aurenhammer, "Power Diagrams: Properties, Algorithms and Applications", 1987.

#pragma once

#include "structures/cells/cell_finding.h"
#include "structures/structure_map.h"

namespace solidtex {

struct CellsPlan {
    double spacing = 0;     ///< The side of a square with the usual stone's area.
    double elongation = 1;  ///< Its width over its height.
    double variety = 0;     ///< How much the stones' sizes differ, as a share of the usual one.
    double jointWidth = 0;
    /// Spans the photo. Its first channel numbers the stones that are taken, from 1. Its second is the distance from
    /// the nearest joint, in 128ths of the spacing.
    Image stones = {};
    std::vector<std::vector<Vec2>> joints = {};  ///< Lines along their middles.
};

/// `cells` were found in this photo. Unset if too few of them are whole.
std::optional<CellsPlan> planCells(const DetailPhoto& photo, const FoundCells& cells);

/// The stones as SheetPicture::Whole, and the joints as SheetPicture::Lines.
SheetPictures picturesOfCells(const DetailPhoto& photo, const CellsPlan& plan, int size);

std::unique_ptr<StructureMap> cellsMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats);

/// How many tiles of stones lie in a row of their picture.
int stonesInRow(const CellsPlan& plan);

/// Half the height of a strip of joints.
inline double jointReachOf(const CellsPlan& plan) {
    return std::max(0.17 * plan.spacing, 1.4 * plan.jointWidth);
}

}  // namespace solidtex
