#pragma once

#include <variant>

#include <solidtex/synthesis/solid.h>

#include "structures/structure_map.h"
#include "structures/veins/veins.h"

namespace solidtex {

// Each kind of structure is one StructureType in a folder of its own, and one line in catalogue.cpp. The flags, the
// window, the files, the Blender add-on and the conformance test all go through that list.

class PhotoClues;

/// Nothing for a solid that is simply to be grown.
using FoundStructure = std::variant<std::monostate, StructurePlan, PartedMarble>;

/// What a kind has found in a photo.
struct Finding {
    double score = 0;         ///< 0 if the photo does not have that structure.
    std::string reason = {};  ///< It follows "since": "it has courses of bricks".
    FoundStructure structure = {};
    const StructureType* type = nullptr;  ///< The chooser fills it in.
};

enum class Rigour {
    BeyondDoubt,  ///< For Auto.
    AsAsked,      ///< The user has chosen the kind, so faint signs of it will do.
};

/// A score from four fifths of `best` up to all of it. `evidence` is 1 for a photo that only just passes the kind's
/// tests, and 1.5 for one that passes them well.
inline double scoreOf(double best, double evidence) {
    return best * std::clamp(0.4 + 0.4 * evidence, 0.8, 1.0);
}

/// What a kind says about a photo's relief, where the photo has no map of that.
struct Relief {
    FloatImage shapes = {};  ///< From 0 in the joints to 1 on top of the stones. Empty if it has none.
    double depth = 0;        ///< Of those shapes, in levels of the height map.
    double bumps = 1;        ///< A factor on all that is guessed from the brightness alone.
    double roughness = 0.7;
};

/// The x and y of each point of a line, on a face that is 96 wide. A stroke of only three numbers is the middle and the
/// radius of a ring.
using IconStroke = std::vector<int>;

struct StructureIcon {
    std::array<std::uint8_t, 3> ground;
    std::array<std::uint8_t, 3> ink;
    std::vector<IconStroke> end;
    std::vector<IconStroke> top;
    std::vector<IconStroke> front;
};

/// A setting of one kind, which is a flag, a key of recipes and a slider for each of its numbers.
struct StructureParameter {
    std::string name;
    std::string help;
    std::vector<std::string> labels;  ///< One for each number, of which there are one or two.
    double least;                     ///< Of the sliders. validate() may allow more.
    double greatest;
    /// One of the two is set.
    std::span<double> (*numbers)(SolidSettings&) = nullptr;
    int& (*count)(SolidSettings&) = nullptr;

    std::vector<double> valuesIn(SolidSettings settings) const;
    void set(SolidSettings& settings, std::span<const double> values) const;
};

/// The way that a material runs, in its block.
struct GrainAxes {
    Vec3 along;
    Vec3 across;
    /// Set for layers. They may be wood or stone, so they are aligned only on a part as slender as a handle.
    bool onlyIfSlender = false;

    bool operator==(const GrainAxes&) const = default;
};

struct RetouchTool {
    std::string label;
    std::string hint;
};

/// How a kind that is built, and not grown, makes its solid from a plan.
struct StructureBuilding {
    std::uint64_t recordNumber = 0;  ///< In detail files. It never changes.
    std::uint64_t firstVersion = 3;  ///< Of the detail files that can hold it.
    /// The plan's shape, and its changed pieces if it has any. Reading throws Error unless a solid can be built from
    /// them.
    void (*write)(RecordWriter&, const StructurePlan&) = nullptr;
    void (*read)(RecordReader&, Vec2 photoVoxels, std::uint64_t version, StructurePlan&) = nullptr;
    SheetPictures (*pictures)(const DetailPhoto&, const StructurePlan&, int zoom) = nullptr;
    std::unique_ptr<StructureMap> (*map)(const StructurePlan&, const SheetPictures&, Repeats) = nullptr;
    /// Changes what lies at a place, or throws Error. Null if it has no parts to change one by one.
    void (*retouch)(StructurePlan&, const DetailPhoto&, const Vec3& place) = nullptr;
    bool (*canRetouch)(const StructurePlan&) = nullptr;  ///< Null if that does not depend on the plan.
    /// For a material that is laid along each part of a model.
    GrainAxes (*grainAxes)(const StructurePlan&) = nullptr;
    bool tiles = true;
};

struct StructureType {
    Structure id;
    std::string_view name;  ///< In flags and recipes.
    std::string label;
    std::string help;
    std::string madeAs;     ///< A sentence for the window's status.
    std::string need = {};  ///< The error for a photo that lacks the structure.
    StructureIcon icon;
    std::vector<StructureParameter> parameters = {};

    /// The highest score that it gives. A kind that claims more about a photo has a higher one: a grid has the lines of
    /// bricks, and bricks have those of layers. Auto never picks a kind whose best is 0.
    double bestScore = 0;
    Finding (*find)(PhotoClues&, Rigour) = nullptr;
    /// It has level and upright joints, by which a photo that was taken at an angle is straightened.
    bool isWall = false;
    bool hasCourses = false;  ///< It is made of boxes, which can be fitted to a model.
    /// Its four upright sides look alike, so it can be the start of a solid that is grown with --planes xz.
    bool startsSides = false;
    bool takesEndGrain = false;  ///< A photo for one axis shows the end of the log.
    /// The plan is empty for a kind that is grown.
    Relief (*relief)(const DetailPhoto&, const StructurePlan&) = nullptr;
    double density = 2400;  ///< In kilograms to a cubic metre, for the masses of pieces.
    RetouchTool retouchTool = {};
    StructureBuilding building = {};

    bool isBuilt() const { return building.map != nullptr; }
    /// Whether one of its parameters differs from the default.
    bool isAdjustedIn(const SolidSettings& settings) const;
};

/// In the order that the window shows them.
const std::vector<StructureType>& structureTypes();

/// It must not be Structure::Auto.
const StructureType& typeOf(Structure structure);

/// In the order of the enumeration, with "auto" first.
std::span<const std::string_view> structureNames();

/// The retouch of all kinds that are made of pieces: the one at this place shows another of the photo's.
void changePiece(StructurePlan& plan, const DetailPhoto& photo, const Vec3& place);

}  // namespace solidtex
