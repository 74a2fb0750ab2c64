#include "synthesis/exemplar/cleaning.h"

#include "core/channels.h"
#include "core/numeric.h"
#include "core/parallel.h"
#include "core/text.h"
#include "synthesis/exemplar/lighting.h"
#include "synthesis/exemplar/patching.h"
#include "synthesis/exemplar/picture_analysis.h"
#include "synthesis/exemplar/straighten.h"
#include "synthesis/exemplar/working_exemplar.h"

namespace solidtex {
namespace {

Image withDabsLeftOut(Image photo, std::span<const Dab> dabs) {
    photo = withChannels(std::move(photo), 4);
    parallelFor(photo.height, [&](int y) {
        std::vector<std::uint8_t> covered(photo.width);
        for (const Dab& dab : dabs) {
            const double squared = square(double(dab.radius)) - square(double(y) - dab.y);
            if (squared < 0) continue;
            const auto within = [&](double x) { return covered.begin() + int(std::clamp<double>(x, 0, photo.width)); };
            std::fill(within(dab.x - std::sqrt(squared)), within(dab.x + std::sqrt(squared) + 1), 1);
        }
        for (int x = 0; x < photo.width; ++x)
            if (covered[x] != 0) photo.at(x, y)[3] = 0;
    });
    return photo;
}

void clearUnusable(Image& photo, const Rect& region, const Image& usable) {
    photo = withChannels(std::move(photo), 4);
    parallelFor(region.height, [&](int y) {
        const std::uint8_t* row = usable.at(0, y * usable.height / region.height);
        for (int x = 0; x < region.width; ++x)
            if (row[x * usable.width / region.width] == 0) photo.at(region.x + x, region.y + y)[3] = 0;
    });
}

/// The share of the region's pixels that pass `counts`, sampled on a grid.
double shareOfPixels(const Image& picture, const Rect& region, const std::function<bool(const std::uint8_t*)>& counts) {
    constexpr int probes = 64;
    int count = 0;
    for (int j = 0; j < probes; ++j)
        for (int i = 0; i < probes; ++i)
            count += int(counts(picture.at(region.x + (2 * i + 1) * region.width / (2 * probes),
                                           region.y + (2 * j + 1) * region.height / (2 * probes))));
    return double(count) / square(probes);
}

Rect regionOf(const Image& photo, const ExemplarSettings& settings, Monitor& monitor) {
    const Rect region = settings.crop ? *settings.crop : insidePlainBorder(photo);
    if (!settings.crop && region != Rect{0, 0, photo.width, photo.height})
        monitor.note("A plain border is trimmed off, which leaves " + describeSize(region.width, region.height) +
                     " pixels.");
    if (region.width > photo.width - region.x || region.height > photo.height - region.y)
        throw Error("the crop reaches outside the picture, which is " + describeSize(photo.width, photo.height));
    requireEnoughPixels(region.width, region.height);
    return region;
}

}  // namespace

bool hasHoles(const Image& picture, const Rect& region) {
    for (int y = 0; y < region.height && picture.hasAlpha(); ++y)
        for (int x = 0; x < region.width; ++x)
            if (picture.at(region.x + x, region.y + y)[picture.channels - 1] < 250) return true;
    return false;
}

CleanedPhoto cleaned(const Exemplar& exemplar, const ExemplarSettings& settings, Monitor& monitor) {
    std::optional<Exemplar> changed;
    const auto photo = [&]() -> const Image& { return changed ? changed->colour : exemplar.colour; };
    const auto colourToChange = [&]() -> Image& {
        return changed ? changed->colour : changed.emplace(exemplar).colour;
    };
    const auto isOutside = [&](const Dab& dab) {
        const auto beyond = [](int place, int side) { return std::max({0.0, -double(place), double(place) - side}); };
        return length(Vec2{beyond(dab.x, exemplar.colour.width), beyond(dab.y, exemplar.colour.height)}) > dab.radius;
    };
    if (!settings.leftOut.empty() && std::ranges::all_of(settings.leftOut, isOutside))
        monitor.warn("What is to be left out lies outside the picture, which is " +
                     describeSize(exemplar.colour.width, exemplar.colour.height) + ".");
    if (!settings.leftOut.empty()) colourToChange() = withDabsLeftOut(exemplar.colour, settings.leftOut);
    if (settings.corners) changed = straightened(changed ? *changed : exemplar, *settings.corners);
    const Rect region = regionOf(photo(), settings, monitor);
    monitor.throwIfStopped();

    bool lostParts = false;
    const bool checksLight = settings.clean == Cleaning::Auto || settings.evenLighting;
    if (const std::optional<PhotoLight> light =
            checksLight ? lightOf(photo(), region, settings.evenLighting) : std::nullopt) {
        Image& colour = colourToChange();
        if (colour.channels < 3) colour = withChannels(colour, colour.channels + 2);
        removeLight(colour, region, *light);
        lostParts = std::ranges::min(light->usable.pixels) == 0;
        if (lostParts) clearUnusable(colour, region, light->usable);
        if (light->hasGlare || !settings.evenLighting)
            monitor.note(light->hasGlare ? "The photo's glare is taken out, and its light is evened out."
                                         : "The photo's light is uneven, so it is evened out.");
    } else if (checksLight && shareOfPixels(photo(), region, [&](const std::uint8_t* pixel) {
                                  return *std::min_element(pixel, pixel + photo().channels) >= 250;
                              }) > 0.9) {
        monitor.warn("Nearly all of the photo is pure white. If that is glare, take it again without the flash.");
    }
    if (!changed) return {nullptr, region};
    if (lostParts || (!settings.leftOut.empty() && hasHoles(photo(), region))) {
        if (shareOfPixels(photo(), region, [](const std::uint8_t* pixel) { return pixel[3] >= 250; }) < 0.1)
            throw Error(lostParts ? "nearly all of the photo is glare or shadow; take it again in soft, even light"
                                  : "nearly all of the photo is brushed out; bring some of it back");
        if (std::optional<Exemplar> patched = withHolesPatched(*changed, region, monitor)) changed = std::move(patched);
    }
    return {std::make_shared<const Exemplar>(std::move(*changed)), region};
}

}  // namespace solidtex
