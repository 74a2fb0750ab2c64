#include "scene/baking.h"

#include "core/job_part.h"
#include "core/map_names.h"
#include "core/memory_limit.h"
#include "core/parallel.h"
#include "core/resample.h"
#include "core/text.h"
#include "geometry/cut/cut_mesh.h"
#include "geometry/tidied_mesh.h"
#include "geometry/unwrap/unwrap.h"
#include "scene/carving.h"
#include "scene/detail_sources.h"
#include "scene/finish_maps.h"
#include "scene/levels_of_detail.h"
#include "scene/overlays.h"
#include "scene/texture_sets.h"
#include "surface/bake/painting.h"

namespace solidtex {

namespace {

/// The normal map was made for the default bump.
void rescaleNormals(Image& normals, double bump) {
    for (std::size_t i = 0; i < normals.pixels.size(); i += 3) {
        Vec3 normal;
        for (int c = 0; c < 3; ++c) normal[c] = (normals.pixels[i + c] - 127.5) * (c < 2 ? bump / defaultBump : 1);
        normal = normalized(normal);
        for (int c = 0; c < 3; ++c) normals.pixels[i + c] = roundToByte(127.5 + 127.5 * normal[c]);
    }
}

void turnGreenDown(BakedModel& model) {
    if (!model.maps.contains(maps::normal)) return;
    std::vector<std::uint8_t>& pixels = model.maps[maps::normal].pixels;
    for (std::size_t i = 1; i < pixels.size(); i += 3) pixels[i] = std::uint8_t(255 - pixels[i]);
}

/// Gives the triangles of each kind positions of their own. Returns the kind at each position.
std::vector<FaceKind> separateKinds(Mesh& mesh, std::span<const FaceKind> kinds) {
    std::map<std::pair<std::int32_t, FaceKind>, std::int32_t> numbers;
    std::vector<FaceKind> kindOfPosition;
    const std::vector<Vec3> positions = std::exchange(mesh.positions, {});
    for (std::size_t t = 0; t < kinds.size(); ++t)
        for (Corner& corner : mesh.triangles[t]) {
            const auto [entry, isNew] = numbers.try_emplace({corner.position, kinds[t]}, std::int32_t(numbers.size()));
            if (isNew) {
                mesh.positions.push_back(positions[corner.position]);
                kindOfPosition.push_back(kinds[t]);
            }
            corner.position = entry->second;
        }
    return kindOfPosition;
}

/// Tiles have no inside, so a cut stays open.
BakedModel bakeTiles(const Scene& scene, const BakeSettings& settings, Monitor& monitor) {
    BakedModel wrapped = tiledModelOf(scene, monitor)->model;
    const Finish& finish = scene.main().material.finish;
    wrapped.plainRoughness = finish.roughness;
    if (finish.bump == 0) wrapped.maps.erase(maps::normal);
    if (wrapped.maps.contains(maps::normal) && finish.bump != defaultBump)
        rescaleNormals(wrapped.maps[maps::normal], finish.bump);
    if (settings.size) {
        const double scale = double(*settings.size) / std::max(wrapped.colour.width, wrapped.colour.height);
        static_cast<Pictures&>(wrapped) = transformed(wrapped, [&](const Image& picture) {
            return resized(picture, std::max(1, roundToInt(picture.width * scale)),
                           std::max(1, roundToInt(picture.height * scale)));
        });
    }
    if (scene.cutaway.depth > 0) {
        monitor.note("The cut is left open, since tiles have no inside.");
        wrapped.mesh = cutMesh(wrapped.mesh, scene.cutaway, Carving::Open, monitor);
        indexVertices(wrapped);
    }
    if (settings.greenDown) turnGreenDown(wrapped);
    return wrapped;
}

BakedModel keptModel(CarvedMesh selection, const Mesh& original, MaterialSlot slot) {
    BakedModel model;
    model.mesh = std::move(selection.mesh);
    carryVertexData(model.mesh, original, selection.sources);
    model.vertices = indexCorners(model.mesh);
    model.name = slot.name;
    model.kept = std::move(slot);
    return model;
}

MaterialSlot slotOrPlain(const Mesh& mesh, std::int32_t slot, const std::string& name) {
    return slot == Corner::none ? MaterialSlot{name} : mesh.materialSlots[slot];
}

class AssetBaker {
public:
    AssetBaker(const Scene& scene, const BakeSettings& settings, const OwnMaterials& ownMaterials,
               DetailSources& sources, Monitor& monitor)
        : scene_(scene),
          settings_(settings),
          sources_(sources),
          mesh_(exportMeshOf(scene, settings.game, ownMaterials, monitor)),
          ownMaterials_(ownMaterials),
          side_(settings.size.value_or(BakeSettings::usualSize)) {}

    /// Divides the model into texture sets, and gives those UVs. It does not touch sources_, so another thread may
    /// prepare those meanwhile.
    void layOut(Monitor& monitor) {
        runAlongside([&] { layOutSets(monitor); }, [&] { overlays_.emplace(scene_, mesh_, ownMaterials_, monitor); });
    }

    void layOutSets(Monitor& monitor) {
        std::vector<TextureSet> sets = textureSetsOf(scene_, carved_, whole_.dressing, settings_.alwaysUnwrap);
        const auto isPainted = [&](const TextureSet& set) {
            return !scene_.materials[set.material].keepsOwn || isRepainted(scene_, ownMaterials_, set.slot);
        };
        for (TextureSet& set : sets)
            if (scene_.materials[set.material].keepsOwn && isPainted(set))
                set.uvFault = "The model's own material is weathered";
        const auto painted = std::uint64_t(std::ranges::count_if(sets, isPainted));
        requireMemory((28 + 12 * painted) * side_ * side_, "a bake of size " + std::to_string(side_));
        for (const TextureSet& set : sets)
            if (set.uvFault && settings_.texturesAlone)
                throw Error(*set.uvFault +
                            ", so textures alone would fit nothing; save a .glb or an .obj, which gets new UVs");
        if (painted == 0 && settings_.texturesAlone)
            throw Error("every part keeps its own material, so there are no textures to make");
        for (const TextureSet& set : sets) {
            CarvedMesh selection = selectionOf(carved_, set.triangles);
            std::vector<std::int32_t> sources = selection.sources;
            const std::string title = trimmed(set.udim != 0 ? set.name + " " + std::to_string(set.udim) : set.name);
            const std::string label = sets.size() > 1 && !title.empty() ? title + ": " : "";
            laidOut_.push_back(
                {isPainted(set) ? laidOutModel(std::move(selection), set, label, monitor)
                                : keptModel(std::move(selection), whole_.isWorn() ? whole_.model : *scene_.model.mesh,
                                            slotOrPlain(carved_.mesh, set.slot, set.name)),
                 set.material, std::move(sources)});
            monitor.progress(double(laidOut_.size()) / double(sets.size()));
        }
    }

    BakedAsset paint(Monitor& monitor) {
        const auto count = double(std::ranges::count_if(laidOut_, [](const LaidOut& set) { return !set.model.kept; }));
        BakedAsset asset;
        for (int done = 0; LaidOut & set : laidOut_) {
            if (!set.model.kept) {
                JobPart part(monitor, done / count, (done + 1) / count);
                ++done;
                paintSet(set, part);
            }
            asset.push_back(std::move(set.model));
        }
        asset[0].physics = std::move(mesh_.physics);
        addLevelsOfDetail(asset, settings_.game.lods, monitor);
        return asset;
    }

private:
    struct LaidOut {
        BakedModel model;
        std::size_t material;
        std::vector<std::int32_t> sources;  ///< For each triangle, the one of the user's model that it comes from.
    };

    /// Gives it new UVs if it needs them.
    BakedModel laidOutModel(CarvedMesh selection, const TextureSet& set, const std::string& label, Monitor& monitor) {
        Mesh& mesh = selection.mesh;
        // The solid takes the place of vertex colours. Second UVs are often for a lightmap, and stay on a whole model.
        mesh.colours.clear();
        // A mesh that has been carved is tidy already.
        std::optional<TidiedMesh> tidied;
        if (!isCarved(scene_) && !settings_.game.triangles && mesh.triangles.size() == carved_.mesh.triangles.size())
            tidied.swap(whole_.tidied);
        if (!isCarved(scene_) && !tidied) tidied.emplace(mesh);
        if (set.uvFault) {
            const bool losesUvs = std::ranges::any_of(
                mesh.triangles, [](const Triangle& corners) { return corners[0].uv != Corner::none; });
            const Unwrapping unwrapping =
                unwrap(tidied ? tidied->mesh : mesh, side_, monitor, tidied ? Joined::ByPlace : Joined::ByIndex);
            if (tidied) tidied->copyUvsTo(mesh);
            const std::string unwrapped = label + *set.uvFault + ", so it is unwrapped";
            if (losesUvs) monitor.note(unwrapped + ".");
            monitor.technicalNote((losesUvs ? label : unwrapped + ": ") + std::to_string(unwrapping.charts) +
                                  " charts fill " + std::to_string(int(100 * unwrapping.filled)) + "% of the atlas.");
            if (unwrapping.filled < 0.2 && unwrapping.charts > side_)
                monitor.warn(label + "The gaps between so many charts take most of the textures; a larger size helps.");
        }
        double uvArea = 0;
        for (const Triangle& triangle : mesh.triangles) uvArea += uvAreaOf(mesh, triangle);
        if (const double area = areaOf(mesh); area > 0)
            monitor.note(label + "A metre has " + numberText(side_ * std::sqrt(uvArea / area), 2) + " texels.");
        const PlacedMaterial& placed = scene_.materials[set.material];
        BakedModel model = unpaintedModel(std::move(mesh), placed.keepsOwn ? noSolid_ : *placed.material.voxels, side_,
                                          bumpOf(placed) > 0);
        if (tidied) model.facesInwards = tidied->facesInwards(model.mesh);
        if (settings_.texturesAlone) model.maps[maps::height] = Image(side_, side_, 2);
        model.plainRoughness = placed.material.finish.roughness;
        model.faceKinds = std::move(selection.kinds);
        model.name = set.name;
        model.udim = set.udim;
        return model;
    }

    void paintSet(LaidOut& set, Monitor& monitor) {
        BakedModel& model = set.model;
        // One paint for each cladding, with a rim and without.
        std::map<std::pair<std::uint32_t, bool>, std::vector<bool>> marks;
        for (std::size_t t = 0; t < set.sources.size(); ++t) {
            const bool isInner = showsInside(model.faceKinds[t]);
            const bool hasRim = isInner && whole_.dressing.outside[set.sources[t]] == whole_.dressing.skin;
            marks.try_emplace({whole_.dressing.claddingOf(set.sources[t], isInner), hasRim}, set.sources.size())
                .first->second[t] = true;
        }
        const double prepared = scene_.detail == DetailUse::Live ? 0.2 : 0;
        JobPart preparing(monitor, 0, prepared);
        StopOnly quiet(monitor);
        std::vector<Paint> paints;
        for (const auto& [key, triangles] : marks) {
            const Cladding& cladding = whole_.dressing.claddings[key.first];
            // The overlays paint the model's own material, and take no notice of the source.
            const PlacedMaterial& placed = scene_.materials[set.material];
            DetailSource& source = placed.keepsOwn ? sources_.of(0, DetailUse::Off, quiet)
                                                   : sources_.of(set.material, scene_.detail, preparing);
            paints.push_back({&source, solidFromModel(scene_, cladding, whole_.bounds), bumpOf(placed), triangles});
            overlays_.value().addTo(paints.back(), model, cladding, key.second, sources_, quiet);
        }
        JobPart painting(monitor, prepared, 1);
        std::optional<Mesh> unsunk = overlays_.value().sunk(model.mesh, model.faceKinds, set.sources);
        if (unsunk) std::swap(model.mesh, *unsunk);
        paintAtlas(model, paints, painting);
        if (unsunk) model.mesh = std::move(*unsunk);
        if (settings_.greenDown) turnGreenDown(model);
        addFinishMaps(set, paints, monitor);
    }

    void addFinishMaps(LaidOut& set, std::span<const Paint> paints, const Monitor& monitor) {
        const Material& material = scene_.materials[set.material].material;
        simplifyCoat(set.model, material.finish);
        if (material.finish.translucency > 0) {
            if (!faces_) faces_.emplace(carved_.mesh);
            addThickness(set.model, material, *faces_, monitor);
        }
        const auto solidFromMesh = [&](std::size_t t) -> const Affine& {
            return std::ranges::find_if(paints, [&](const Paint& paint) { return paint.triangles[t]; })->solidFromMesh;
        };
        if (material.finish.coat > 0) addAnisotropy(set.model, material, solidFromMesh, monitor);
    }

    const Scene& scene_;
    const BakeSettings& settings_;
    DetailSources& sources_;
    ExportMesh mesh_;
    CarvedScene& whole_ = mesh_.whole;
    const CarvedMesh& carved_ = mesh_.carved;
    const OwnMaterials& ownMaterials_;
    std::optional<Overlays> overlays_;
    std::optional<TriangleTree> faces_;  ///< Only a translucent material needs it.
    const Solid noSolid_ = {};
    int side_;
    std::vector<LaidOut> laidOut_;
};

}  // namespace

void validate(const BakeSettings& settings) {
    if (settings.size) requireInRange(*settings.size, BakeSettings::minSize, BakeSettings::maxSize, "the size");
    validate(settings.game);
}

double likelyTexelsPerMetre(double area, int size) {
    constexpr double usuallyFilled = 0.65;
    return area > 0 ? size * std::sqrt(usuallyFilled / area) : 0;
}

BakedAsset bake(const Scene& scene, const BakeSettings& settings, Monitor& monitor, const OwnMaterials& ownMaterials) {
    validate(scene);
    validate(settings);
    if (settings.texturesAlone && (isCarved(scene) || scene.tiles || settings.game.triangles || settings.game.lods > 0))
        throw InvalidSettings(
            "a cut, a break, wear, a budget of triangles or tiles change the model, so textures alone would not fit "
            "it; save a .glb or an .obj");
    if (scene.tiles) return {bakeTiles(scene, settings, monitor)};
    const double carvingShare = scene.wear.reshapes() ? 0.4 : scene.fracture.breaks() ? 0.15 : 0;
    JobPart carving(monitor, 0, carvingShare);
    JobPart layingOut(monitor, carvingShare, carvingShare + 0.25);
    JobPart painting(monitor, carvingShare + 0.25, 1);
    DetailSources sources(scene);
    std::optional<AssetBaker> baker;
    // Much of the work on the model is serial, so another thread readies the photos meanwhile.
    runAlongside([&] { baker.emplace(scene, settings, ownMaterials, sources, carving).layOut(layingOut); },
                 [&] {
                     sources.prepareSearches(likelyTexelsPerMetre(areaOf(*scene.model.mesh),
                                                                  settings.size.value_or(BakeSettings::usualSize)),
                                             monitor);
                 });
    return baker.value().paint(painting);
}

Mesh printedMeshOf(const Scene& scene, const GameSettings& settings, Monitor& monitor) {
    validate(scene);
    validate(settings);
    if (scene.tiles) throw InvalidSettings("tiles give a model no shape to print; use a solid");
    Scene clean = scene;
    clean.wear.dirt = 0;
    ExportMesh mesh = exportMeshOf(clean, settings, {}, monitor, MeshUse::Printed);
    Mesh& printed = mesh.carved.mesh;
    if (!mesh.whole.inPieces) printed.parts.clear();
    // Each material of a worn model has its own points along the borders that they share.
    if (mesh.whole.isWorn() && !mesh.whole.inPieces && scene.materials.size() > 1) {
        const std::vector<std::int32_t> welded = weldedPositions(printed);
        for (Triangle& triangle : printed.triangles)
            for (Corner& corner : triangle) corner.position = welded[corner.position];
    }
    return std::move(printed);
}

BakedAsset unbakedPieces(const Scene& scene, const GameSettings& settings, std::span<const std::string> names,
                         Monitor& monitor) {
    validate(scene);
    validate(settings);
    ExportMesh whole = exportMeshOf(scene, settings, {}, monitor, MeshUse::Unbaked);
    const CarvedMesh& carved = whole.carved;
    const Dressing& dressing = whole.whole.dressing;
    const std::vector<Filling> fillings = dressingOf(scene).fillings();
    // The key is whether the material is the model's own, and then the number of the slot or of the filling.
    std::map<std::pair<bool, std::int32_t>, std::vector<std::int32_t>> ofMaterial;
    for (std::int32_t t = 0; t < std::ssize(carved.sources); ++t) {
        const std::int32_t source = carved.sources[t];
        const std::int32_t slot = carved.mesh.slotOf(t);
        const bool isKept = scene.materials[dressing.claddings[dressing.outside[source]].material].keepsOwn;
        const bool isOwn = !carved.isInner(t) && (isKept || (scene.materials.size() == 1 && slot != Corner::none));
        const auto filling = std::int32_t(std::ranges::find(fillings, dressing.fillingOf(source)) - fillings.begin());
        ofMaterial[{isOwn, isOwn ? slot : filling}].push_back(t);
    }
    const Vec3 centre = whole.whole.bounds.centre();
    BakedAsset asset;
    for (const auto& [material, triangles] : ofMaterial) {
        const auto [isOwn, number] = material;
        const CarvedMesh selection = selectionOf(carved, triangles);
        BakedModel& model = asset.emplace_back(
            keptModel(selection, whole.whole.isWorn() ? whole.whole.model : *scene.model.mesh,
                      isOwn ? slotOrPlain(carved.mesh, number, "own material") : MaterialSlot{names[number]}));
        Mesh& mesh = model.mesh;
        if (!isOwn) mesh.colours.clear();
        if (!isOwn && isCarved(scene)) {
            mesh.secondUvs.clear();
            for (const FaceKind kind : separateKinds(mesh, selection.kinds))
                mesh.secondUvs.push_back({-double(faceNumberOf(kind)), 0});
            model.vertices = indexCorners(mesh);
        }
        for (Vec3& position : mesh.positions) position = position - centre;
        for (MeshNode& node : mesh.nodes) {
            node.placement.shift = node.placement.shift - centre;
            // The skin of a whole model must fit its meshes as they are, without a script that says where they lay.
            if (scene.skin() && !scene.isInPieces()) node.placement = {};
        }
    }
    asset[0].physics = std::move(whole.physics);
    for (RigidPiece& piece : asset[0].physics.pieces) {
        for (RigidPiece::Bond& bond : piece.bonds) bond.centre = bond.centre - centre;
        for (ConvexHull& hull : piece.hulls)
            for (Vec3& point : hull.points) point = point - centre;
    }
    addLevelsOfDetail(asset, settings.lods, monitor);
    return asset;
}

}  // namespace solidtex
