#include "scene/overlays.h"

#include "core/srgb.h"
#include "material/finishing.h"

namespace solidtex {
namespace glsl {
namespace {
#include "weather.glsl"
}  // namespace
}  // namespace glsl

namespace {

void addMapsOf(const PlacedMaterial& placed, BakedModel& model) {
    const int side = model.colour.width;
    for (const AtlasMap& map : atlasMaps)
        if ((!placed.keepsOwn && placed.material.has(map.name)) ||
            (map.name == std::string(maps::roughness) && placed.material.finish.roughness != model.plainRoughness))
            model.maps.try_emplace(map.name, side, side, map.channels);
    if (placed.material.finish.coat > 0) model.maps.try_emplace(maps::coat, side, side, 1);
    if (bumpOf(placed) > 0) model.maps.try_emplace(maps::normal, side, side, 3);
}

/// The model's own material at a point. Its slope is along the tangents.
Appearance ownAppearanceAt(const OwnMaterial& own, const Mesh& model, std::int32_t source, const FinePoint& point,
                           const std::array<Vec3, 2>& tangents) {
    const VertexData vertex = vertexDataAt(model, source, point.place);
    Appearance shown{own.colourAt(vertex)};
    for (const auto& [name, level] : greyMaps)
        if (const Image* map = mapOf(own, name)) shown.*level = own.levelsAt(*map, vertex)[0];
    if (const Image* emission = mapOf(own, maps::emission)) shown.emission = own.levelsAt(*emission, vertex);
    const Triangle& triangle = model.triangles[source];
    if (const Image* normals = mapOf(own, maps::normal); normals && triangle[0].uv != Corner::none) {
        const auto [x, y, z] = own.levelsAt(*normals, vertex);
        const auto [alongU, alongV] = ratesOf(model.positionsOf(triangle), model.uvsOf(triangle));
        const Vec3 uphill =
            (normalized(alongU) * (127.5 - x) + normalized(alongV) * (127.5 - y)) * (1 / std::max(30.0, z - 127.5));
        shown.slope = {dot(uphill, tangents[0]), dot(uphill, tangents[1])};
    }
    return shown;
}

}  // namespace

struct Overlays::Layers {
    Shader surface;  ///< With its rim and its fresh faces. Empty for the model's own material.
    Affine solidFromMesh;
    bool servesAnyPlace;  ///< Otherwise its pattern has been searched on the light mesh, and is asked for there.
    std::optional<RimSide> overgrowth;
};

double bumpOf(const PlacedMaterial& placed) {
    return placed.keepsOwn ? 0 : bumpOf(placed.material);
}

Overlays::Overlays(const Scene& scene, ExportMesh& mesh, const OwnMaterials& ownMaterials, const Monitor& monitor)
    : scene_(scene), whole_(mesh.whole), ownMaterials_(ownMaterials) {
    if (whole_.inPieces || whole_.isWorn())
        for (const PlacedMaterial& placed : scene.materials) fresh_.push_back(freshFaceOf(placed.material, monitor));
    if (!mesh.fine && !scene.isWeathered()) return;
    CarvedMesh fine = mesh.fine ? std::move(*mesh.fine) : mesh.carved;
    mesh.fine.reset();
    openness_ = opennessOfCorners(whole_, fine);
    if (std::optional<Mesh> moved = sunk(fine.mesh, fine.kinds, fine.sources)) fine.mesh = std::move(*moved);
    fine_.emplace(std::move(fine), mesh.carved.mesh);
}

std::optional<Mesh> Overlays::sunk(const Mesh& mesh, std::span<const FaceKind> kinds,
                                   std::span<const std::int32_t> sources) const {
    if (fine_ || std::ranges::count(kinds, FaceKind::Parted) == 0) return {};
    Mesh moved = mesh;
    for (std::size_t t = 0; t < kinds.size(); ++t) {
        if (kinds[t] != FaceKind::Parted) continue;
        const Cladding& cladding = whole_.dressing.claddings[whole_.dressing.inside[sources[t]]];
        const Affine map = solidFromModel(scene_, cladding, whole_.bounds);
        const double blocks = fresh_[cladding.material].depth / scene_.materials[cladding.material].material.size();
        for (Corner& corner : moved.triangles[t]) {
            const Vec3& normal = mesh.normals[corner.normal];
            moved.positions.push_back(mesh.positions[corner.position] -
                                      normal * (blocks / length(map.direction(normal))));
            corner.position = std::int32_t(moved.positions.size()) - 1;
        }
    }
    return moved;
}

RimSide Overlays::sideOf(const Cladding& cladding, Shader shader) const {
    const PlacedMaterial& placed = scene_.materials[cladding.material];
    const bool hasMap = !placed.keepsOwn && placed.material.has(maps::roughness);
    return {std::move(shader), solidFromModel(scene_, cladding, whole_.bounds), bumpOf(placed),
            hasMap ? std::nullopt : std::optional(placed.material.finish.roughness), placed.material.finish};
}

void Overlays::addTo(Paint& paint, BakedModel& model, const Cladding& cladding, bool hasRim, DetailSources& sources,
                     Monitor& monitor) const {
    const bool hasFresh = std::ranges::any_of(model.faceKinds, isFresh) || (whole_.isWorn() && scene_.wear.chip > 0);
    const PlacedMaterial& own = scene_.materials[cladding.material];
    if (!hasRim && !hasFresh && !fine_ && own.material.finish.coat == 0) return;
    addMapsOf(own, model);
    // Skins and overgrowth use the live shader, since their patches are too narrow to be worth a search.
    const auto liveSideOf = [&](std::size_t material) {
        addMapsOf(scene_.materials[material], model);
        return sideOf({material}, scene_.materials[material].keepsOwn
                                      ? Shader()
                                      : sources.of(material, DetailUse::Live, monitor).directShader());
    };
    const std::optional<RimSide> skin = hasRim ? std::optional(liveSideOf(scene_.skin().value())) : std::nullopt;
    const std::optional<std::size_t> growth = scene_.isWeathered() ? scene_.overgrowth() : std::nullopt;
    const Layers layers{{},
                        paint.solidFromMesh,
                        bool(paint.source->directShader()),
                        growth ? std::optional(liveSideOf(*growth)) : std::nullopt};

    const bool isOwn = own.keepsOwn;
    const auto addMap = [&](const char* name, int channels) {
        model.maps.try_emplace(name, model.colour.width, model.colour.width, channels);
    };
    if (hasFresh || fine_) addMap(maps::normal, 3);
    if (hasFresh || isOwn || scene_.wear.dirt > 0) addMap(maps::roughness, 1);
    if (scene_.isWeathered()) addMap(maps::occlusion, 1);
    if (isOwn) addMap(maps::metallic, 1);
    if (isOwn &&
        std::ranges::any_of(ownMaterials_, [](const auto& one) { return one.second.maps.contains(maps::emission); }))
        addMap(maps::emission, 3);

    paint.bump = 1;
    paint.overlay = [=, this](Shader shader) -> Shader {
        Layers all = layers;
        if (!isOwn) {
            RimSide core = sideOf(cladding, std::move(shader));
            all.surface =
                skin ? rimShader(std::move(core), *skin, *whole_.gauge, whole_.bounds.centre(), scene_.skinDepth)
                     : finishedShader(std::move(core));
            if (hasFresh)
                all.surface = freshShader(std::move(all.surface), fresh_[cladding.material],
                                          scene_.materials[cladding.material].material.size());
        }
        return fine_ ? std::bind_front(&Overlays::shadeFromFine, this, std::move(all)) : all.surface;
    };
}

void Overlays::shadeFromFine(const Layers& layers, std::span<const SurfacePoint> points, bool withRelief,
                             std::span<Appearance> results) const {
    const Affine meshFromSolid = layers.solidFromMesh.inverse().value_or(Affine());
    const CarvedMesh& carved = fine_->carved();
    std::vector<SurfacePoint> moved(points.begin(), points.end());
    std::vector<FinePoint> fine(points.size());
    std::vector<Vec2> slopes(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        SurfacePoint& point = moved[i];
        const std::array tangents{normalized(meshFromSolid.direction(point.tangents[0])),
                                  normalized(meshFromSolid.direction(point.tangents[1]))};
        Vec3 normal = cross(tangents[0], tangents[1]);
        if (dot(normal, meshFromSolid.normal(point.normal)) < 0) normal = normal * -1;
        const FinePoint& found = fine[i] =
            fine_->locate(meshFromSolid.point(point.place), normal, i > 0 ? fine[i - 1].triangle : Corner::none);
        constexpr double steepest = 0.25;
        slopes[i] = Vec2{dot(found.normal, tangents[0]), dot(found.normal, tangents[1])} *
                    (-1 / std::max(steepest, dot(found.normal, normal)));
        if (isWeathered(point.face) == isWeathered(carved.kinds[found.triangle]))
            point.face = carved.kinds[found.triangle];
        if (layers.servesAnyPlace)
            std::tie(point.place, point.normal) =
                std::pair(layers.solidFromMesh.point(found.place), layers.solidFromMesh.normal(found.normal));
        if (!layers.surface)
            results[i] = ownAppearanceAt(ownMaterialOf(ownMaterials_, carved.mesh.slotOf(found.triangle)), whole_.model,
                                         carved.sources[found.triangle], found, tangents);
    }
    if (layers.surface) layers.surface(moved, withRelief, results);
    if (scene_.isWeathered()) addWeather(layers, moved, fine, results);
    for (std::size_t i = 0; i < points.size(); ++i) results[i].slope = results[i].slope + slopes[i];
}

void Overlays::addWeather(const Layers& layers, std::span<const SurfacePoint> points, std::span<const FinePoint> fine,
                          std::span<Appearance> results) const {
    const auto opennessAt = [&](std::size_t i) {
        const float* corners = &openness_[3 * std::size_t(fine[i].triangle)];
        return float(dot(fine[i].weights, {corners[0], corners[1], corners[2]}));
    };
    const Affine unitModel = unitModelFrom(whole_.bounds);
    const Affine growthFromSolid =
        layers.overgrowth ? layers.overgrowth->solidFromMesh.after(layers.solidFromMesh.inverse().value_or(Affine()))
                          : Affine();
    std::vector<std::pair<std::size_t, float>> covers;
    std::vector<SurfacePoint> overgrown;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!isWeathered(points[i].face)) continue;
        const glsl::vec3 at(unitModel.point(fine[i].place));
        const auto upwards = float(fine[i].normal.y);
        if (const float dirt =
                scene_.wear.dirt > 0 ? glsl::dirtAt(at, upwards, opennessAt(i), float(scene_.wear.dirt)) : 0;
            dirt > 0) {
            RgbLevels& levels = results[i].colour;
            const glsl::vec3 light =
                glsl::dirtied({lightOfLevel(levels[0]), lightOfLevel(levels[1]), lightOfLevel(levels[2])}, dirt);
            levels = {levelOfLight(light.x), levelOfLight(light.y), levelOfLight(light.z)};
            results[i].roughness = 255 * glsl::dirtiedRoughness(results[i].roughness / 255, dirt);
            results[i].coat *= 1 - dirt;
        }
        if (const float cover =
                layers.overgrowth ? glsl::overgrowthAt(at, upwards, opennessAt(i), float(scene_.wear.overgrowth)) : 0;
            cover > 0) {
            covers.emplace_back(i, cover);
            overgrown.emplace_back(carried(points[i], growthFromSolid)).face = FaceKind::Outer;
        }
    }
    std::vector<Appearance> growth(overgrown.size());
    if (layers.overgrowth) finishedShader (*layers.overgrowth)(overgrown, true, growth);
    for (std::size_t k = 0; k < covers.size(); ++k)
        results[covers[k].first] = mixed(results[covers[k].first], growth[k], covers[k].second);
    for (std::size_t i = 0; i < points.size(); ++i) results[i].occlusion *= glsl::occlusionOfHollow(opennessAt(i));
}

}  // namespace solidtex
