#include "structures/structure_map.h"

#include "core/resample.h"
#include "structures/sheet.h"
#include "structures/structure_type.h"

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

std::unique_ptr<StructureMap> structureMapOf(const StructurePlan& plan, const SheetPictures& pictures,
                                             Repeats repeats) {
    std::unique_ptr<StructureMap> map = plan.type->building.map(plan, pictures, repeats);
    map->setChanged(plan.changed, plan.size);
    return map;
}

SheetPictures sheetPicturesOf(const DetailPhoto& photo, const StructurePlan& plan, int zoom) {
    return plan.type->building.pictures(photo, plan, zoom);
}

DetailPhoto zoomed(const DetailPhoto& photo, int zoom) {
    return {
        transformed(
            photo, [&](const Image& picture) { return resized(picture, zoom * picture.width, zoom * picture.height); }),
        photo.voxels};
}

SheetPictures linesAndGrainOf(const DetailPhoto& photo, const SheetPlan& plan, int zoom, Vec2 grainSize,
                              DetailPhoto* sharpLines) {
    SheetPictures pictures;
    const DetailPhoto& sheet = pictures[SheetPicture::Whole] = sheetOf(photo, plan, zoom);
    DetailPhoto lines = linesOfSheet(sheet, grainSize.x);
    pictures[SheetPicture::Lines] = softened(lines, grainSize.y);
    pictures[SheetPicture::Mean] = meanOf(lines);
    pictures[SheetPicture::Grain] = grainOfSheet(sheet, pictures[SheetPicture::Lines], pictures[SheetPicture::Mean]);
    if (sharpLines) *sharpLines = std::move(lines);
    return pictures;
}

void changePiece(StructurePlan& plan, const DetailPhoto& photo, const Vec3& place) {
    const std::unique_ptr<StructureMap> map = structureMapOf(plan, sheetPicturesOf(photo, plan));
    map->ofVoxel(inFirstBlock(place, plan.size));
    const Vec3 middle = inFirstBlock(map->lastPiece().value(), plan.size);
    const auto known =
        std::ranges::find_if(plan.changed, [&](const Touch& touch) { return length(touch.place - middle) < 0.1; });
    if (known != plan.changed.end())
        ++known->amount;
    else
        addTouch(plan.changed, {middle});
}

}  // namespace solidtex
