#include "structures/photo_clues.h"
#include "structures/planks/planks.h"
#include "structures/wood/wood_pictures.h"

namespace solidtex {
namespace {

/// Long bricks pass for boards, but have no grain. So boards beat bricks only if they change this many times faster
/// across than along.
constexpr double graininessOfWood = 1.25;
constexpr double scoreOfGrainyPlanks = 0.795;
constexpr double scoreOfPlainPlanks = 0.6;

/// The rings of a wood and the beds of a rock are long lines too. But they are wider and wavier than gaps are, and have
/// finer lines between them. So the wider, the wavier and the grainier the lines, the clearer they must be.
double clarityNeededFor(const Coursing& coursing) {
    const double shareOfGaps = coursing.jointWidth / coursing.heightAt(0.5);
    constexpr double shareOfStripes = 0.3;
    return shareOfGaps > shareOfStripes
               ? 1
               : 0.36 + 0.5 * shareOfGaps + 2 * coursing.waviness + 0.012 * coursing.graininess;
}

/// The gaps become straight, and the sheet fades into itself along them.
SheetPlan sheetOfBoards(const Coursing& coursing, int size) {
    SheetPlan sheet = coursing.sheet;
    sheet.period.x = periodDividing(size, sheet.extent.x);
    sheet.extent.x = std::min(sheet.extent.x, sheet.period.x);
    sheet.overlap.x = sheet.extent.x / 12;
    const double whole = sheet.extent.x + sheet.overlap.x;
    const double reach = coursing.heightAt(0.5) / 2;
    constexpr int bends = 128;
    sheet.bend = FloatImage(bends, bends);
    for (int y = 0; y < bends; ++y) {
        const double level = (y + 0.5) / bends * sheet.extent.y;
        const auto straight = [&](std::span<const double> joint) {
            return coursing.levelOf(joint, 0, coursing.sheet.extent.x);
        };
        const auto course = std::find_if(coursing.courses.begin(), coursing.courses.end() - 1,
                                         [&](const Coursing::Course& one) { return straight(one.bottom) > level; });
        const double top = straight(course->top);
        const double bottom = straight(course->bottom);
        for (int x = 0; x < bends; ++x) {
            const double at = ((x + 0.5) / bends - 0.5) * whole + coursing.sheet.extent.x / 2;
            sheet.bend.at(x, y) = float(mix(coursing.levelOf(course->top, at - reach, at + reach) - top,
                                            coursing.levelOf(course->bottom, at - reach, at + reach) - bottom,
                                            std::clamp((level - top) / (bottom - top), 0.0, 1.0)));
        }
    }
    return sheet;
}

PlanksPlan boardsOf(const Coursing& coursing, const SheetPlan& sheet) {
    // A row that is much wider than the rest is two, and one that is much narrower is the edge of one.
    constexpr double oddWidth = 1.8;
    // In widths of a board. What looks like a butt joint nearer than this to the last one is a knot or a stain.
    constexpr double shortestBoard = 3;
    const double usual = coursing.heightAt(0.5);
    PlanksPlan planks{coursing.isUpright(), coursing.jointWidth};
    const double start = (coursing.sheet.extent.x - sheet.extent.x - sheet.overlap.x) / 2;
    for (const Coursing::Course& course : coursing.courses) {
        const double width = course.height();
        if (width > oddWidth * usual || oddWidth * width < usual || planks.rows.size() == PlanksPlan::mostRows)
            continue;
        BoardRow& row = planks.rows.emplace_back(
            BoardRow{coursing.levelOf(course.top, 0, coursing.sheet.extent.x) + width / 2, width});
        for (const double head : course.heads) {
            const double at = (head - start) * sheet.period.x / sheet.extent.x;
            const double after =
                row.buttJoints.empty() ? sheet.overlap.x : row.buttJoints.back() + shortestBoard * width;
            if (at > after && at < sheet.period.x) row.buttJoints.push_back(at);
        }
    }
    return planks;
}

Finding findPlanks(PhotoClues& clues, Rigour rigour) {
    const std::optional<Coursing>& coursing = clues.coursing();
    constexpr double leastClarity = 0.2;
    if (!coursing || coursing->clarity < leastClarity) return {};
    if (rigour == Rigour::BeyondDoubt &&
        (coursing->clarity < clarityNeededFor(*coursing) || !coursing->areBoards() || coursing->courses.size() < 3))
        return {};
    const SheetPlan sheet = sheetOfBoards(*coursing, clues.settings.size);
    return {coursing->graininess > graininessOfWood ? scoreOfGrainyPlanks : scoreOfPlainPlanks,
            "it has long boards with gaps between them", clues.planOf(boardsOf(*coursing, sheet), sheet)};
}

void writePlanks(RecordWriter& writer, const StructurePlan& plan) {
    const auto& planks = plan.as<PlanksPlan>();
    writer.number(planks.upright ? 1 : 0);
    writer.real(planks.gapWidth);
    writer.number(planks.rows.size());
    for (const BoardRow& row : planks.rows) {
        writer.real(row.middle);
        writer.real(row.width);
        writer.number(row.buttJoints.size());
        for (const double joint : row.buttJoints) writer.real(joint);
    }
    writeTouches(writer, plan.changed);
}

void readPlanks(RecordReader& reader, Vec2 /*photoVoxels*/, std::uint64_t /*version*/, StructurePlan& plan) {
    PlanksPlan planks{reader.number(1) == 1, reader.real(0, longestLength)};
    for (std::uint64_t left = reader.number(PlanksPlan::mostRows); left > 0; --left) {
        BoardRow& row = planks.rows.emplace_back(
            BoardRow{reader.real(0, longestLength), reader.real(shortestLength, longestLength)});
        row.buttJoints.resize(reader.number(std::uint64_t(longestLength)));
        for (double& joint : row.buttJoints) joint = reader.real(0, longestLength);
    }
    requireSound(!planks.rows.empty());
    plan.shape = std::move(planks);
    plan.changed = readTouches(reader);
}

SheetPictures picturesOfPlanks(const DetailPhoto& photo, const StructurePlan& plan, int zoom) {
    SheetPictures pictures = linesAndGrainOf(photo, plan.sheet, zoom, {3, 0.5});
    pictures[SheetPicture::EndGrain] = endGrainPicture(pictures);
    pictures.erase(SheetPicture::Grain);
    return pictures;
}

}  // namespace

StructureType planksType() {
    const std::vector<IconStroke> gaps{{0, 32, 96, 32}, {0, 64, 96, 64}, {60, 32, 60, 64}};
    return {.id = Structure::Planks,
            .name = "planks",
            .label = "Planks",
            .help = "Boards side by side, each with its own grain and its own end. For floors, fences and crates.",
            .madeAs = "Built of boards with gaps between them.",
            .need =
                "planks need a photo with a few boards side by side, and no gaps between any were found; choose Wood "
                "for a single board",
            .icon = {{176, 122, 72}, {66, 40, 22}, {{0, 48, 96, 48}, {48, 0, 48, 96}}, gaps, gaps},
            .bestScore = scoreOfGrainyPlanks,
            .find = findPlanks,
            .hasCourses = true,
            .relief = [](const DetailPhoto&, const StructurePlan&) { return Relief{.bumps = 0.6, .roughness = 0.6}; },
            .density = 600,
            .retouchTool = {"Change a Board", "Click a board, until you like it."},
            .building = {.recordNumber = 6,
                         .firstVersion = 4,
                         .write = writePlanks,
                         .read = readPlanks,
                         .pictures = picturesOfPlanks,
                         .map = planksMap,
                         .retouch = changePiece}};
}

}  // namespace solidtex
