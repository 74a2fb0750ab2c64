#include "material/live/live_material.h"

#include "core/channels.h"
#include "core/job_part.h"
#include "core/mipmap.h"
#include "core/resample.h"
#include "core/srgb.h"
#include "material/fresh_face.h"
#include "material/graph_shader.h"
#include "material/live/parted_photo.h"
#include "material/live/stone_shapes.h"
#include "material/live/table_search.h"
#include "procedural/point_evaluation.h"
#include "synthesis/optimize/slicing.h"

namespace solidtex {
namespace {

glsl::vec4 texelAsRead(const Image& picture, Encoding encoding) {
    if (picture.empty()) return {0, 0, 0, 1};
    const std::uint8_t* bytes = picture.at(0, 0);
    const auto level = [&](int c) {
        return encoding == Encoding::Srgb ? linearFromSrgb()[bytes[c]] : bytes[c] / 255.0F;
    };
    return {level(0), level(1), level(2), bytes[3] / 255.0F};
}

void setMeans(glsl::Uniforms& uniforms, const PackedPhoto& mean) {
    glsl::vec4 surface = texelAsRead(mean.surface, Encoding::Linear);
    surface.w = 1 - surface.w;
    uniforms.set("meanColour", texelAsRead(mean.colour, Encoding::Srgb));
    uniforms.set("meanSurface", surface);
    uniforms.set("meanLight", texelAsRead(mean.light, Encoding::Srgb));
}

LiveMaterial liveStructure(const BuiltFrom& source, Repeats repeats, const Monitor& monitor) {
    const SheetPictures pictures = sheetPicturesOf(source.photo, source.plan);
    std::shared_ptr<const StructureMap> structure = structureMapOf(source.plan, pictures, repeats);
    StructureMap::Program program = structure->program();
    // The sharpest picture comes first, since it sets the resolution.
    std::vector<std::pair<std::string, SheetPicture>> named(program.pictures.begin(), program.pictures.end());
    std::ranges::stable_sort(
        named, {}, [](const auto& entry) { return std::pair(entry.second == SheetPicture::Lines, entry.second); });
    std::vector<AtlasEntry> entries(named.size());
    parallelFor(int(named.size()), [&](int i) {
        monitor.throwIfStopped();
        const DetailPhoto& picture = pictures.at(named[i].second);
        entries[i] = {packedPhoto(picture), picture.voxels};
    });
    LiveMaterial live{program.files,
                      {program.files.back()},
                      program.uniforms,
                      std::move(program.table),
                      stackedAtlas(std::move(entries)),
                      {},
                      source.plan.size,
                      std::move(structure)};
    for (std::size_t i = 0; i < named.size(); ++i)
        live.uniforms.set(named[i].first, live.sheets[named[i].second] = live.atlas.places[i]);
    setMeans(live.uniforms, packedPhoto(pictures.at(SheetPicture::Mean)));
    return live;
}

/// The photos one below another, at the resolution of the first.
PackedPhoto stackOf(std::span<const DetailPhoto> photos) {
    if (photos.size() == 1) return packedPhoto(photos[0]);
    const Vec2 size = sizeOfStack(photos) * photos[0].pixelsPerVoxel();
    const Image blank(roundToInt(size.x), roundToInt(size.y), texelChannels);
    PackedPhoto stack{blank, blank, {}};
    for (std::size_t i = 0; i < photos.size(); ++i) {
        PackedPhoto packed = packedPhoto(photos[i]);
        if (i == 0 && !packed.light.empty()) stack.light = blank;
        const int top = roundToInt(sizeOfStack(photos.first(i)).y * photos[0].pixelsPerVoxel());
        const int bottom = roundToInt(sizeOfStack(photos.first(i + 1)).y * photos[0].pixelsPerVoxel());
        const std::vector<Image*> sources = packed.pictures();
        const std::vector<Image*> targets = stack.pictures();
        for (std::size_t k = 0; k < std::min(sources.size(), targets.size()) && bottom > top; ++k) {
            const Image fitted = resizedTile(
                *sources[k], std::max(1, roundToInt(photos[i].voxels.x * photos[0].pixelsPerVoxel())), bottom - top);
            for (int y = top; y < bottom; ++y)
                for (int x = 0; x < blank.width; ++x)
                    std::copy_n(fitted.at(x % fitted.width, y - top), texelChannels, targets[k]->at(x, y));
        }
    }
    return stack;
}

/// The photo without all that is under `blur` voxels wide. Were it sharper than the voxels, the tint would take away
/// grain that they do not have.
PackedPhoto guideOf(PackedPhoto stack, Vec2 voxels, double blur) {
    for (Image* picture : stack.pictures()) {
        const Image small =
            resizedTile(*picture, std::max(1, roundToInt(voxels.x / blur)), std::max(1, roundToInt(voxels.y / blur)));
        *picture = resizedTile(small, small.width, 2 * small.height);
    }
    // The shader reads four of its texels for each pixel, and is spared their square roots.
    for (std::size_t i = 0; i < stack.colour.pixels.size(); ++i)
        if (i % texelChannels < colourChannels)
            stack.surface.pixels[i] = roundToByte(255 * std::sqrt(linearFromSrgb()[stack.colour.pixels[i]]));
    return stack;
}

/// One slice across each axis, which stand in for the photos that a graph does not have.
GrownFrom slicesOf(const Graph& graph, int size, Monitor& monitor) {
    const PointMaterial material = pointMaterialOf(graph, size, servicesWithoutFiles(), monitor);
    constexpr int side = pointsPerBlock;
    GrownFrom slices{{}, {0, 1, 2}};
    for (int axis = 0; axis < 3; ++axis) {
        const Orientation plane = axisSlices(axis);
        const auto draw = [&](const PointSampler& sampler) {
            Image picture(side, side, sampler(std::array{Vec3()}).channels);
            parallelFor(side, [&](int y) {
                monitor.throwIfStopped();
                std::vector<Vec3> points(side);
                // A slice through the middle of a block would often be a special one.
                constexpr double depth = 0.68;
                for (int x = 0; x < side; ++x)
                    points[x] =
                        unitAlong(axis) * depth +
                        (unitAlong(plane.across) * (x + 0.5) + unitAlong(plane.down) * (y + 0.5)) * (1.0 / side);
                std::ranges::copy(sampler(points).pixels, picture.at(0, y));
            });
            return picture;
        };
        DetailPhoto& slice =
            slices.photos.emplace_back(DetailPhoto{transformed(material, draw), {double(size), double(size)}});
        slice.colour = withChannels(std::move(slice.colour), colourChannels);
        for (auto& [name, map] : slice.maps)
            map = withChannels(std::move(map), name == maps::emission ? colourChannels : 1);
        monitor.progress((axis + 1) / 3.0);
    }
    return slices;
}

/// `exactVoxels` says that the voxels are the material itself, blurred, and not just something like the photo.
LiveMaterial liveTable(const std::shared_ptr<const Solid>& solid, const GrownFrom& given, bool exactVoxels,
                       Monitor& monitor) {
    std::optional<PartedPhoto> parted = (given.photos.size() == 1 && !given.veins) || exactVoxels
                                            ? withoutLargeStones(given.photos.back())
                                            : std::nullopt;
    std::optional<StoneShapes> shapes;
    if (parted) shapes = stoneShapesOf(solid->colour, parted->contrast, exactVoxels, monitor);
    if (!shapes) parted.reset();
    const GrownFrom rest = parted ? GrownFrom{{parted->rest}} : GrownFrom();
    const GrownFrom& source = parted ? rest : given;
    const MatchChannels channels(source.photos[0], solid->maps.contains(maps::height) && !parted);
    std::optional<Solid> before = beforeRetouching(*solid, given);
    if (before && parted)
        if (std::optional<StoneShapes> earlier = stoneShapesOf(before->colour, parted->contrast, exactVoxels, monitor))
            before = std::move(earlier->rest);
    PlaceTable table =
        searchTable(shapes ? shapes->rest : *solid, source,
                    {channels, parted ? parted->holes : Image(), exactVoxels, before ? &*before : nullptr}, monitor);

    const PackedPhoto stack = stackOf(source.photos);
    const Vec2 voxels = sizeOfStack(source.photos);
    std::vector<AtlasEntry> entries{{stack, voxels}, {guideOf(stack, voxels, exactVoxels ? 1.1 : 2.2), voxels, true}};
    if (parted)
        for (const DetailPhoto* part : {&parted->ground, &parted->core})
            entries.push_back({packedPhoto(*part), part->voxels});
    if (given.veins) entries.push_back({packedPhoto(given.veins->ribbon), given.veins->ribbon.voxels});
    LiveMaterial live{{"table"},
                      {"table"},
                      {},
                      std::move(table.texels),
                      stackedAtlas(std::move(entries)),
                      {solid, &solid->colour},
                      solid->colour.size};
    if (shapes || solid->colour.channels != colourChannels)
        live.voxels = std::make_shared<const Volume>(shapes ? std::move(shapes->drawn)
                                                            : withChannels(solid->colour, colourChannels));

    const auto rootsOfLight = [](const Vec3& levels) {
        return glsl::sqrt(
            glsl::vec3(lightOfLevel(float(levels.x)), lightOfLevel(float(levels.y)), lightOfLevel(float(levels.z))));
    };
    glsl::Uniforms& uniforms = live.uniforms;
    setMeans(uniforms, parted ? packedPhoto(parted->ground) : stack);
    if (given.veins) {
        live.addStage({"waves", "touches", "veins", "veined"});
        VeinField(*given.veins).addUniforms(uniforms);
        uniforms.set("ribbon", live.atlas.places.back());
    }
    uniforms.set("photo", live.atlas.places[0]);
    uniforms.set("guide", live.atlas.places[1]);
    uniforms.set("ground", live.atlas.places[parted ? 2 : 0]);
    uniforms.set("core", live.atlas.places.back());
    uniforms.set("coreColour", rootsOfLight(parted ? parted->coreColour + Vec3{1, 1, 1} : Vec3{255, 255, 255}));
    uniforms.set("usualColour", rootsOfLight({channels.middle[0], channels.middle[1], channels.middle[2]}));
    uniforms.set("blockSize", float(live.blockSize));
    uniforms.set("nodeCount", float(table.nodeCount));
    uniforms.set("tableColumns", float(table.columns));
    const double deviation = channels.deviation / 255;
    uniforms.set("fussiness", float(0.15 / square(deviation)));
    // A seam would show in a photo of broad, soft shapes, and a blend would ghost one of small, crisp ones.
    const double softness = channels.softness();
    uniforms.set("voxelContrast", exactVoxels ? 1.0F : 1.3F);
    uniforms.set("seamWidth", float(mix(0.28, 0.5, softness)));
    const Tinting tinting = exactVoxels && !parted ? Tinting{1, 1000} : channels.tinting();
    uniforms.set("tinting", glsl::vec3(Vec3{tinting.strength * (parted ? 0.3 : 1), tinting.limit * 2.6 / 255,
                                            deviation * mix(0.3, 1.2, softness)}));
    return live;
}

}  // namespace

std::shared_ptr<const LiveMaterial> makeLive(const Material& material, Repeats repeats, Monitor& monitor) {
    LiveMaterial live;
    if (const auto* built = material.madeFrom<BuiltFrom>()) {
        live = liveStructure(*built, repeats, monitor);
    } else if (const auto* drawn = material.madeFrom<DrawnFrom>()) {
        JobPart drawing(monitor, 0, 0.6);
        JobPart searching(monitor, 0.6, 1);
        live = liveTable(material.voxels, slicesOf(drawn->graph, material.size(), drawing), true, searching);
    } else {
        live = liveTable(material.voxels, *material.madeFrom<GrownFrom>(), false, monitor);
    }
    addUniforms(live.uniforms, freshFaceOf(material, monitor));
    if (!material.adjustments.changeNothing()) {
        live.addStage({"adjust", "adjusted"});
        addUniforms(live.uniforms, material.adjustments);
        // An export's own voxels are adjusted already. With an alpha, these are written beside them.
        if (live.voxels) live.voxels = std::make_shared<const Volume>(withChannels(*live.voxels, 4));
    }
    return std::make_shared<const LiveMaterial>(std::move(live));
}

}  // namespace solidtex
