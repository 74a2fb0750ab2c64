#include "structures/photo_clues.h"

#include "core/channels.h"
#include "core/map_names.h"
#include "core/numeric.h"

namespace solidtex {

PhotoClues::PhotoClues(const Exemplar& given, const WorkingExemplar& prepared, const SolidSettings& chosen,
                       Monitor& listener)
    : exemplar(given), working(prepared), settings(chosen), monitor(listener) {
    constexpr double enoughPixels = 512;
    const Rect& region = working.framing.region;
    const double scale = std::min(1.0, enoughPixels / std::sqrt(double(region.width) * region.height));
    const Framing framing{region, std::max(1, roundToInt(region.width * scale)),
                          std::max(1, roundToInt(region.height * scale))};
    photo_ = {{withChannels(framed(exemplar.colour, exemplar.colour, framing), 3)},
              {double(working.framing.width), double(working.framing.height)}};
}

Image PhotoClues::reliefLike(const Image& picture) const {
    for (const char* name : {maps::height, maps::occlusion})
        if (const Image* relief = mapOf(exemplar, name))
            return framed(*relief, exemplar.colour, {working.framing.region, picture.width, picture.height});
    return {};
}

const Lines& PhotoClues::lines() {
    if (!lines_) lines_ = linesOf(photo_.colour);
    return *lines_;
}

const TracedVeins& PhotoClues::sparseLines() {
    // In fewer pixels, a line has no width or wiggle to copy.
    constexpr int leastSide = 200;
    if (!sparseLines_)
        sparseLines_ = shorterSide() < leastSide ? TracedVeins() : traceVeins(photo_.colour, Tracing::OnlyIfSparse);
    return *sparseLines_;
}

const std::optional<Coursing>& PhotoClues::coursing() {
    if (coursing_) return *coursing_;
    DetailPhoto withRelief = photo_;
    if (Image relief = reliefLike(photo_.colour); !relief.empty())
        withRelief.maps[maps::height] = std::move(relief);
    else if (const Image* normals = mapOf(exemplar, maps::normal); normals && normals->channels >= 3)
        withRelief.maps[maps::normal] =
            framed(*normals, exemplar.colour, {working.framing.region, photo_.colour.width, photo_.colour.height});
    return coursing_.emplace(coursingOf(withRelief, lines().along));
}

}  // namespace solidtex
