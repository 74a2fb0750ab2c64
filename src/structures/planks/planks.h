#pragma once

#include "structures/structure_map.h"

namespace solidtex {

/// A row of the photo's boards, from the middle of one gap to the middle of the next.
struct BoardRow {
    double middle;
    double width;
    std::vector<double> buttJoints = {};  ///< Along the sheet, in order.
};

struct PlanksPlan {
    /// Each row takes a texel in one line of the shader's table, which is this wide for the smallest block.
    static constexpr std::size_t mostRows = 64;

    bool upright = false;
    double gapWidth = 0;
    std::vector<BoardRow> rows = {};
};

std::unique_ptr<StructureMap> planksMap(const StructurePlan& plan, const SheetPictures& pictures, Repeats repeats);

}  // namespace solidtex
