#include "scene/export_mesh.h"

#include <solidtex/core/error.h>

#include "core/parallel.h"
#include "core/text.h"
#include "shaping/colliders.h"
#include "shaping/contacts.h"
#include "shaping/lightening.h"

namespace solidtex {
namespace {

/// A model that is not broken gets a rigid piece for each of its parts.
Physics physicsOf(const CarvedScene& whole, const Scene& scene, const GameSettings& settings, const Monitor& monitor) {
    std::vector<Body> ofParts;
    if (!whole.inPieces) {
        ofParts = whole.bodies;
        for (Body& body : ofParts) body.piece = whole.model.parts[whole.model.partOf(body.source)].node;
        std::ranges::stable_sort(ofParts, {}, &Body::piece);
    }
    const std::span<const Body> bodies = whole.inPieces ? whole.bodies : ofParts;
    const std::vector<std::span<const Body>> pieces = piecesAmong(bodies);
    Physics physics{settings.colliders, std::vector<RigidPiece>(pieces.size())};
    parallelFor(int(pieces.size()), [&](int i) {
        monitor.throwIfStopped();
        RigidPiece& piece = physics.pieces[i] = {i};
        for (const Body& body : pieces[i]) {
            const Material& material =
                scene.materials[whole.dressing.claddings[whole.dressing.inside[body.source]].material].material;
            const double volume = solidMassOf({&body, 1}).volume;
            piece.volume += volume;
            piece.mass += volume * settings.density.value_or(structureOf(material).density);
        }
        if (settings.colliders != Colliders::None) piece.hulls = hullsOf(pieces[i], settings.hulls);
    });
    for (const auto& [first, second, area, centre] : bondsAmong(bodies, monitor)) {
        physics.pieces[first].bonds.push_back({second, area, centre});
        physics.pieces[second].bonds.push_back({first, area, centre});
    }
    std::erase_if(physics.pieces, [&](const RigidPiece& piece) { return pieces[piece.node].empty(); });
    return physics;
}

/// `keepsTextures` is asked about the slots whose own materials are kept.
void lighten(ExportMesh& mesh, const Scene& scene, std::size_t budget,
             const std::function<bool(std::int32_t)>& keepsTextures, Monitor& monitor) {
    const Dressing& dressing = mesh.whole.dressing;
    const CarvedMesh& fine = mesh.fine.emplace(std::move(mesh.carved));
    std::map<std::tuple<std::uint32_t, bool, std::int32_t>, std::int32_t> groups;
    const auto roleOf = [&](std::size_t t) {
        const std::uint32_t cladding = dressing.claddingOf(fine.sources[t], fine.isInner(t));
        const std::int32_t group =
            groups.try_emplace({cladding, fine.isInner(t), fine.mesh.slotOf(t)}, std::int32_t(groups.size()))
                .first->second;
        return TriangleRole{group, scene.materials[dressing.claddings[cladding].material].keepsOwn &&
                                       keepsTextures(fine.mesh.slotOf(t))};
    };
    mesh.carved = lightened(fine, budget, roleOf, monitor);
    if (const std::size_t count = mesh.carved.mesh.triangles.size(); count > budget)
        monitor.warn("The model has " + std::to_string(count) +
                     " triangles, since with any fewer it would not stay closed and keep its borders." +
                     (mesh.whole.inPieces ? " Fewer pieces would help." : ""));
}

}  // namespace

void validate(const GameSettings& settings) {
    if (settings.triangles)
        requireInRange(*settings.triangles, GameSettings::fewestTriangles, 100'000'000, "the number of triangles");
    requireInRange(settings.hulls, 1, 64, "the number of hulls");
    requireInRange(settings.lods, 0, GameSettings::mostLods, "the number of LODs");
    if (settings.density && !(*settings.density >= 1 && *settings.density <= 30'000))
        throw InvalidSettings("the density must be from 1 to 30000 kilograms to a cubic metre");
}

bool isRepainted(const Scene& scene, const OwnMaterials& ownMaterials, std::int32_t slot) {
    return scene.isWeathered() && ownMaterialOf(ownMaterials, slot).colour.channels < 4;
}

ExportMesh exportMeshOf(const Scene& scene, const GameSettings& settings, const OwnMaterials& ownMaterials,
                        Monitor& monitor, MeshUse use) {
    const bool isPrinted = use == MeshUse::Printed;
    const bool wantsHulls = settings.colliders != Colliders::None && !isPrinted;
    ExportMesh mesh{
        carve(scene, wantsHulls || isPrinted ? BodiesWanted::Always : BodiesWanted::IfCarved, ownMaterials, monitor),
        {}};
    CarvedScene& whole = mesh.whole;
    if (!(areaOf(whole.model) > 0)) throw Error("the model has no area to paint; export it as a surface");
    if (whole.inPieces && whole.model.nodes.size() > 1)
        monitor.note("The pieces take the place of the model's hierarchy.");
    if (scene.cutaway.depth > 0) whole.bodies = afterCut(whole.bodies, scene.cutaway, monitor);
    if (isPrinted && std::erase_if(whole.bodies, [](Body& body) { return body.isSheet && !closeSheet(body); }) > 0)
        monitor.warn("Some of the model is a flat sheet, which cannot be printed and is left out.");
    if (isPrinted && whole.bodies.empty())
        throw Error("the model has no inside to print; close it, or give it a thickness");
    if ((whole.inPieces && !isPrinted) || wantsHulls) mesh.physics = physicsOf(whole, scene, settings, monitor);
    if (isCarved(scene) || isPrinted) {
        // The patches of a worn model lie between its materials, and a print is one solid there.
        const bool isPatched = isPrinted && !whole.isWorn();
        mesh.carved = meshOfBodies(whole.bodies, whole.model,
                                   whole.inPieces ? Carving::Pieces
                                   : isPatched    ? Carving::Closed
                                                  : Carving::Capped);
        dropUnusedVertices(mesh.carved.mesh);
    } else {
        mesh.carved = scene.isWeathered() ? uncarved(whole.model) : uncarved(std::move(whole.model));
    }
    whole.bodies = {};
    const auto count = int(mesh.carved.mesh.triangles.size());
    const int budget = settings.triangles.value_or(
        whole.isWorn() && !isPrinted ? GameSettings::trianglesOfWorn + 200 * (scene.fracture.pieces - 1) : count);
    if (count <= budget) return mesh;
    if (!settings.triangles)
        monitor.note("The worn model is saved in " + std::to_string(budget) + " triangles of its " +
                     std::to_string(count) + ", since no budget is given.");
    lighten(
        mesh, scene, std::size_t(budget),
        [&](std::int32_t slot) {
            return use == MeshUse::Unbaked || (use == MeshUse::Baked && !isRepainted(scene, ownMaterials, slot));
        },
        monitor);
    return mesh;
}

}  // namespace solidtex
