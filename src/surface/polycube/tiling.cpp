#include "surface/polycube/tiling.h"

#include "core/hash.h"
#include "core/parallel.h"
#include "synthesis/exemplar/channel_packer.h"

#include "core/map_names.h"
#include "core/numeric.h"
#include "core/text.h"
#include "geometry/tidied_mesh.h"
#include "surface/polycube/tile_layout.h"
#include "surface/polycube/wrapping.h"

namespace solidtex {
namespace {

struct WrappedMesh {
    int resolution = 0;
    std::vector<WrappedShell> shells = {};
    double evenShare = 0;
};

WrappedMesh wrappedAt(int resolution, const Mesh& mesh, const Monitor& monitor) {
    const Bounds bounds = boundsOf(mesh);
    const double cell = bounds.longestSide() / resolution;
    const std::vector<Shell> shells = shellsOf(mesh, bounds.least, cell, monitor);
    WrappedMesh result{resolution, std::vector<WrappedShell>(shells.size())};
    parallelFor(int(shells.size()), [&](int i) { result.shells[i] = wrapped(shells[i], monitor); });
    for (const WrappedShell& shell : result.shells) result.evenShare += shell.evenArea;
    // Specks are widened before they are measured, so they may count for more than their area.
    result.evenShare = std::min(1.0, result.evenShare * (square(cell) / areaOf(mesh)));
    return result;
}

/// Raises the resolution while too much is stretched, and the tiles are still few enough to be quick.
WrappedMesh wrappedWell(const Mesh& mesh, Monitor& monitor) {
    constexpr double goodShare = 0.95;
    constexpr double fewestTiles = 400;
    constexpr double mostTiles = 2500;
    const double area = areaOf(mesh) / square(boundsOf(mesh).longestSide());
    int resolution = int(std::clamp<double>(std::sqrt(fewestTiles / area), 16, TileSettings::maxResolution));
    WrappedMesh best = wrappedAt(resolution, mesh, monitor);
    for (double left = 0.5; best.evenShare < goodShare && resolution < TileSettings::maxResolution; left *= 0.7) {
        resolution = std::min(resolution * 3 / 2, TileSettings::maxResolution);
        if (area * square(resolution) > mostTiles) break;
        monitor.progress(0.85 - left);
        if (WrappedMesh finer = wrappedAt(resolution, mesh, monitor); finer.evenShare > best.evenShare)
            best = std::move(finer);
    }
    return best;
}

/// Adds a shell to the model's mesh, in the model's own units and winding. `tileOf` is by face.
void append(TiledModel& tiled, const WrappedShell& shell, const std::vector<int>& tileOf, const Vec3& origin,
            double cell) {
    const CutShell& cut = shell.cut;
    Mesh& mesh = tiled.model.mesh;
    const auto firstPosition = std::int32_t(mesh.positions.size());
    for (const Vec3& point : cut.points) mesh.positions.push_back(origin + point * cell);
    tiled.polycubePositions.resize(mesh.positions.size(), shell.shift);
    // Most points have one normal and one UV, which their corners share.
    std::vector<std::vector<Corner>> known(cut.points.size());
    for (const CutShell::Piece& piece : cut.pieces) {
        const int column = tileOf[piece.face] % tiled.columns;
        const int row = tileOf[piece.face] / tiled.columns;
        Triangle& triangle = mesh.triangles.emplace_back();
        for (int k = 0; k < 3; ++k) {
            const Vec2 inCell = piece.places[k] * (1 - 2 * tiled.padding);
            const Vec2 uv{(column + 0.5 + inCell.x) / tiled.columns, 1 - (row + 0.5 + inCell.y) / tiled.rows};
            const Vec3 normal = piece.facet.normals[k] == Vec3{} ? Vec3{0, 1, 0} : normalized(piece.facet.normals[k]);
            Corner& corner = triangle[k] = {firstPosition + piece.facet.points[k], std::int32_t(mesh.normals.size()),
                                            std::int32_t(mesh.uvs.size())};
            tiled.polycubePositions[corner.position] =
                shell.polycube->positionOf({piece.face, piece.places[k]}) + shell.shift;
            for (const Corner& other : known[piece.facet.points[k]]) {
                if (length(mesh.normals[other.normal] - normal) < 1e-9) corner.normal = other.normal;
                if (mesh.uvs[other.uv] == uv) corner.uv = other.uv;
            }
            const bool isNew = corner.normal == std::ssize(mesh.normals) || corner.uv == std::ssize(mesh.uvs);
            if (corner.normal == std::ssize(mesh.normals)) mesh.normals.push_back(normal);
            if (corner.uv == std::ssize(mesh.uvs)) mesh.uvs.push_back(uv);
            if (isNew) known[piece.facet.points[k]].push_back(corner);
        }
        if (piece.facet.reversed) std::swap(triangle[1], triangle[2]);
    }
}

/// In tangent space, with green up.
Image normalsOfHeight(const Image& height) {
    Image normals(height.width, height.height, 3);
    const double gain = defaultBump * reliefInVoxels / 255 / 2;
    for (int y = 0; y < height.height; ++y)
        for (int x = 0; x < height.width; ++x) {
            const auto at = [&](int dx, int dy) {
                return *height.at(std::clamp(x + dx, 0, height.width - 1), std::clamp(y + dy, 0, height.height - 1));
            };
            const Vec3 normal = normalized(Vec3{gain * (at(-1, 0) - at(1, 0)), gain * (at(0, 1) - at(0, -1)), 1});
            for (int c = 0; c < 3; ++c) normals.at(x, y)[c] = roundToByte(127.5 * (normal[c] + 1));
        }
    return normals;
}

/// At the automatic scale this holds some twenty features. A user who sets the scale gets half of the picture.
int widestTileFor(const TileSettings& settings) {
    constexpr int usual = 96;
    return settings.exemplar.workingSize.value_or(usual);
}

}  // namespace

void validate(const TileSettings& settings) {
    if (settings.resolution != 0) requireInRange(settings.resolution, 1, TileSettings::maxResolution, "the resolution");
    validate(settings.exemplar);
}

TiledModel tileModel(const Exemplar& exemplar, Mesh mesh, const TileSettings& settings, Monitor& monitor) {
    validate(settings);
    const WorkingExemplar working = prepareExemplar(exemplar, settings.exemplar, monitor, DefaultScale::FromFeatures);
    if (!(areaOf(mesh) > 0)) throw Error("the model has no area to wrap; export it as a surface");
    TidiedMesh tidied(mesh);
    tidied.completeNormalsOf(mesh);
    mesh = tidied.weldedWithoutDoubles(std::move(mesh));
    monitor.progress(0.03);
    const auto [resolution, wraps, evenShare] =
        settings.resolution == 0 ? wrappedWell(mesh, monitor) : wrappedAt(settings.resolution, mesh, monitor);
    const Bounds bounds = boundsOf(mesh);
    const double cell = bounds.longestSide() / resolution;
    monitor.progress(0.85);

    std::vector<WangTile> tiles = completeTileSet();
    std::vector<std::vector<int>> layouts;
    layouts.reserve(wraps.size());
    for (const WrappedShell& shell : wraps)
        layouts.push_back(layTiles(*shell.polycube, tiles, hashOf(settings.seed, layouts.size())));
    const ChannelPacker packer({working}, {1}, monitor);
    const TileCutter cutter(packer.packedExemplars()[0], widestTileFor(settings), settings.seed, monitor);
    TiledModel tiled;
    tiled.columns = int(std::ceil(std::sqrt(double(tiles.size()))));
    tiled.rows = divideUp(int(tiles.size()), tiled.columns);
    tiled.padding = double(cutter.margin()) / (cutter.side() + 2 * cutter.margin());
    tiled.evenShare = evenShare;
    for (std::size_t i = 0; i < wraps.size(); ++i) append(tiled, wraps[i], layouts[i], bounds.least, cell);

    BakedModel& model = tiled.model;
    indexVertices(model);
    Flat atlas = gathered(cutter.atlas(tiles, tiled.columns, cutter.margin()), working);
    model.colour = std::move(atlas.colour);
    for (const AtlasMap& map : atlasMaps) model.maps.insert(atlas.maps.extract(map.name));
    if (atlas.maps.contains(maps::height)) model.maps[maps::normal] = normalsOfHeight(atlas.maps[maps::height]);
    monitor.note(std::to_string(tiles.size()) + " tiles, " + std::to_string(resolution) + " across; " +
                 std::to_string(int(100 * evenShare + 1e-3)) + "% under 2x stretch.");
    monitor.progress(1);
    return tiled;
}

Flat tileSet(const Exemplar& exemplar, const TileSettings& settings, Monitor& monitor) {
    validate(settings);
    const WorkingExemplar working = prepareExemplar(exemplar, settings.exemplar, monitor, DefaultScale::FromFeatures);
    const ChannelPacker packer({working}, {1}, monitor);
    return gathered(TileCutter(packer.packedExemplars()[0], widestTileFor(settings), settings.seed, monitor)
                        .atlas(completeTileSet(), 4, 0),
                    working);
}

}  // namespace solidtex
