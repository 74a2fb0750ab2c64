#pragma once

#include "geometry/cut/cutaway.h"
#include "geometry/cut/fracture.h"
#include "geometry/placement.h"
#include "geometry/shapes.h"
#include "material/finish.h"
#include "material/material.h"
#include "scene/view.h"
#include "shaping/wear/wear.h"
#include "structures/structure_map.h"
#include "surface/polycube/shell.h"
#include "surface/polycube/tiling.h"

namespace solidtex {

struct Model {
    std::string title = {};
    std::optional<BuiltInShape> shape = {};  ///< Set if the mesh is one of the program's own.
    std::shared_ptr<const Mesh> mesh = {};

    bool isCube() const { return shape == BuiltInShape::Cube; }

    bool operator==(const Model&) const = default;
};

Model modelOf(BuiltInShape shape);
Model modelOf(Mesh mesh, std::string title = {});

/// What a material is used for.
enum class Covers { Rest, Part, Skin, Overgrowth };

/// Some of a model, which can have a material of its own.
struct Target {
    Covers covers = Covers::Rest;
    std::string part = {};  ///< For Covers::Part.

    bool operator==(const Target&) const = default;
};

/// What decides the size of a block.
enum class Sizing {
    Repeat,  ///< Placement::repeat.
    Metres,  ///< PlacedMaterial::blockSize.
    Real,    ///< The width of the material's photo. Without that, the repeat.
};

/// A material, and where it lies in the model.
struct PlacedMaterial {
    Material material = {};
    Placement placement = {};
    bool vary = false;  ///< No block is to look like the next.
    Sizing sizing = Sizing::Repeat;
    double blockSize = 1;  ///< In metres.
    Covers covers = Covers::Rest;
    std::string part = {};   ///< For Covers::Part, the name of a part, a material slot or a group.
    bool keepsOwn = false;   ///< The model's own material stands in for `material`.
    std::string title = {};  ///< Of the material, for people.

    Target target() const { return {covers, part}; }
    /// What a block spans. Unset if the repeat decides.
    std::optional<double> metres() const;
    /// A model that lies within one block has no repeats to hide.
    bool varies() const;
    Repeats repeats() const { return varies() ? Repeats::Varied : Repeats::Kept; }
    /// From a point of the unit model to the solid, with the variation.
    Affine solidFromUnitModel() const;

    bool operator==(const PlacedMaterial&) const = default;
};

/// Tiles that wrap a model in place of a solid.
struct Tiles {
    std::shared_ptr<const Exemplar> exemplar;
    TileSettings settings = {};
    /// The model in these tiles, if that has been made already.
    std::shared_ptr<const TiledModel> wrapped = {};

    bool operator==(const Tiles&) const = default;
};

/// A model in its materials. The command line, the window and a project all hold one of these, and drawing and baking
/// are functions of it.
struct Scene {
    Model model = {};
    /// There is always a first, which covers what no other does. With tiles, only its finish counts. Of
    /// two for the same name, the later wins.
    std::vector<PlacedMaterial> materials = std::vector<PlacedMaterial>(1);
    std::optional<Tiles> tiles = {};
    Cutaway cutaway = {};
    /// How far the cube's right, top and front faces have moved in, from 0 to 1. Other models ignore it.
    Vec3 trim = {};
    DetailUse detail = DetailUse::Auto;
    View view = {};
    double skinDepth = 0.01;  ///< In metres, if one of the materials is a skin.
    Fracture fracture = {};
    Wear wear = {};

    PlacedMaterial& main() { return materials.front(); }
    const PlacedMaterial& main() const { return materials.front(); }

    /// Its place among the materials, if the target has one of its own.
    std::optional<std::size_t> find(const Target& target) const;
    std::optional<std::size_t> skin() const { return find({Covers::Skin}); }
    std::optional<std::size_t> overgrowth() const { return find({Covers::Overgrowth}); }
    bool isInPieces() const { return fracture.breaks() || wear.isDebris; }
    /// Its hollows are measured, for their shade, their dirt and their overgrowth.
    bool isWeathered() const { return !wear.isDebris && (wear.reshapes() || wear.dirt > 0 || overgrowth()); }
    /// One material on a model that is in one piece, and as good as new.
    bool isPlain() const { return materials.size() == 1 && !isInPieces() && !isWeathered(); }

    /// Whoever asks for single voxels, or for a smooth blend of them, does not want them covered.
    bool showsDetail() const { return detail != DetailUse::Off && view.sampling == Sampling::Trilinear; }
    /// The material without its detail, unless that is shown.
    Material shown(const Material& material) const { return showsDetail() ? material : material.withoutDetail(); }

    bool operator==(const Scene&) const = default;
};

/// The scene must have tiles.
std::shared_ptr<const TiledModel> tiledModelOf(const Scene& scene, Monitor& monitor);

/// Throws InvalidSettings.
void validate(const Scene& scene);

/// Gives a part or the skin a material, or with no voxels the model's own. It keeps the placement that the target had,
/// or else starts with the size of the first material.
PlacedMaterial& assignMaterial(Scene& scene, const Target& target, Material material, std::string title);

/// Sets the repeat of each material that is sized in metres.
void applySizes(Scene& scene);

}  // namespace solidtex
