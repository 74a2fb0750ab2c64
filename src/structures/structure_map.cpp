#include "structures/structure_map.h"

#include "core/resample.h"
#include "structures/cells/cells.h"
#include "structures/core_picture.h"
#include "structures/grid/grid.h"
#include "structures/layers/layers.h"
#include "structures/masonry/masonry.h"
#include "structures/sheet.h"
#include "structures/wood/wood.h"
#include "structures/wood/wood_pictures.h"

namespace solidtex {
namespace {

/// Takes away the lines that are finer than `reach` voxels.
DetailPhoto softened(const DetailPhoto& lines, double reach) {
    return {transformed(lines,
                        [&](const Image& image) {
                            return resized(image, image.width,
                                           std::clamp(roundToInt(lines.voxels.y / reach), 1, image.height));
                        }),
            lines.voxels};
}

DetailPhoto grainOfSheet(DetailPhoto sheet, const DetailPhoto& lines, const DetailPhoto& mean) {
    const auto subtract = [](Image& image, const Image& smooth, const Image& level) {
        const Image fitted = resized(smooth, image.width, image.height);
        for (std::size_t i = 0; i < image.pixels.size(); ++i)
            image.pixels[i] = clampToByte(image.pixels[i] - fitted.pixels[i] + level.pixels[i % image.channels]);
    };
    subtract(sheet.colour, lines.colour, mean.colour);
    for (auto& [name, map] : sheet.maps) subtract(map, lines.maps.at(name), mean.maps.at(name));
    return sheet;
}

}  // namespace

DetailPhoto meanOf(const DetailPhoto& picture) {
    constexpr int side = 4;
    return {transformed(picture,
                        [](const Image& image) {
                            Image mean(side, side, image.channels);
                            for (int c = 0; c < image.channels; ++c)
                                storeChannel(FloatImage(side, side, float(momentsOf(channelOf(image, c)).mean)), mean,
                                             c);
                            return mean;
                        }),
            {side, side}};
}

namespace {

std::unique_ptr<StructureMap> untouchedMapOf(const StructurePlan& plan, const SheetPictures& pictures,
                                             Repeats repeats) {
    if (const auto* wood = std::get_if<WoodPlan>(&plan.shape)) return woodMap(*wood, plan.size, plan.seed);
    if (const auto* wall = std::get_if<MasonryPlan>(&plan.shape))
        return masonryMap(*wall, pictures, plan.size, plan.seed, repeats);
    if (const auto* cells = std::get_if<CellsPlan>(&plan.shape))
        return cellsMap(*cells, pictures, plan.size, plan.seed, repeats);
    if (const auto* grid = std::get_if<GridPlan>(&plan.shape)) return gridMap(*grid, plan.size, plan.seed, repeats);
    return layersMap(std::get<LayersPlan>(plan.shape), plan.size, plan.seed, repeats);
}

}  // namespace

std::unique_ptr<StructureMap> structureMapOf(const StructurePlan& plan, const SheetPictures& pictures,
                                             Repeats repeats) {
    std::unique_ptr<StructureMap> map = untouchedMapOf(plan, pictures, repeats);
    map->setChanged(plan.changed, plan.size);
    return map;
}

SheetPictures sheetPicturesOf(const DetailPhoto& photo, const StructurePlan& plan, int zoom) {
    const auto zoomed = [&] {
        return DetailPhoto{transformed(photo,
                                       [&](const Image& picture) {
                                           return resized(picture, zoom * picture.width, zoom * picture.height);
                                       }),
                           photo.voxels};
    };
    if (const auto* cells = std::get_if<CellsPlan>(&plan.shape)) return picturesOfCells(zoomed(), *cells, plan.size);
    SheetPictures pictures;
    if (const auto* grid = std::get_if<GridPlan>(&plan.shape)) {
        pictures[SheetPicture::Mean] = meanOf(pictures[SheetPicture::Whole] = tilesOfGrid(zoomed(), *grid, plan.size));
        return pictures;
    }
    const DetailPhoto& sheet = pictures[SheetPicture::Whole] = sheetOf(photo, plan.sheet, zoom);
    if (const auto* wall = std::get_if<MasonryPlan>(&plan.shape)) {
        pictures[SheetPicture::Mean] = meanOf(pictures[SheetPicture::Grain] = corePicture(
                                                  sheet, interiorsOf(*wall), {sheet.voxels.x, sheet.voxels.y / 2}));
        return pictures;
    }
    // In voxels. Whatever is shorter or thinner than this is grain, and need not be the same from every side.
    const auto* wood = std::get_if<WoodPlan>(&plan.shape);
    const Vec2 grainSize = wood ? Vec2{5, 0.5} : Vec2{2.5, 0.8};
    const DetailPhoto lines = linesOfSheet(sheet, grainSize.x);
    const DetailPhoto broadLines = softened(lines, grainSize.y);
    pictures[SheetPicture::Mean] = meanOf(lines);
    pictures[SheetPicture::Grain] = grainOfSheet(sheet, broadLines, pictures[SheetPicture::Mean]);
    pictures[SheetPicture::Lines] = !wood ? broadLines : (wood->rings.empty() ? lines : ringsPicture(*wood, lines));
    if (wood) pictures[SheetPicture::EndGrain] = endGrainPicture(pictures);
    return pictures;
}

}  // namespace solidtex
