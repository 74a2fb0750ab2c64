#include "structures/ridges.h"

#include "core/numeric.h"
#include "core/parallel.h"

namespace solidtex {

double lengthOf(const Polyline& line) {
    double sum = 0;
    for (std::size_t i = 1; i < line.size(); ++i) sum += length(line[i] - line[i - 1]);
    return sum;
}

Polyline evenedOut(const Polyline& line, double step, int reach) {
    Polyline smooth = line;
    const int last = int(line.size()) - 1;
    for (int pass = 0; pass < 2; ++pass) {
        const Polyline before = smooth;
        for (int i = 0; i <= last; ++i) {
            const int span = std::min({reach, i, last - i});
            smooth[i] = {};
            for (int k = -span; k <= span; ++k) smooth[i] = smooth[i] + before[i + k] * (1.0 / (2 * span + 1));
        }
    }
    Polyline even;
    double ahead = 0;
    for (int i = 0; i < last; ++i) {
        const Vec2 piece = smooth[i + 1] - smooth[i];
        while (ahead < length(piece)) {
            even.push_back(smooth[i] + normalized(piece) * ahead);
            ahead += step;
        }
        ahead -= length(piece);
    }
    return even;
}

Ridges ridgesOf(const FloatImage& picture, std::span<const int> radii) {
    Ridges ridges{FloatImage(picture.width, picture.height), FloatImage(picture.width, picture.height)};
    std::vector<FloatImage> blurs(radii.size());
    parallelFor(int(radii.size()), [&](int i) { blurs[i] = blurred(picture, radii[i]); });
    parallelVectorFor(picture.height, [&](int y) {
        for (std::size_t i = 0; i < radii.size(); ++i) {
            const float* above = blurs[i].row(std::max(y - 1, 0));
            const float* row = blurs[i].row(y);
            const float* below = blurs[i].row(std::min(y + 1, picture.height - 1));
            // With the variance of the blur as a factor, lines of all widths count alike.
            const auto gain = float(2 * radii[i] * (radii[i] + 1));
            float* light = ridges.light.row(y);
            float* dark = ridges.dark.row(y);
            for (int x = 1; x + 1 < picture.width; ++x) {
                const float xx = row[x - 1] + row[x + 1] - 2 * row[x];
                const float yy = above[x] + below[x] - 2 * row[x];
                const float xy = (below[x + 1] + above[x - 1] - below[x - 1] - above[x + 1]) / 4;
                // The two curvatures are the mean plus and minus the spread. A spot has no spread, and counts half.
                const float mean = (xx + yy) / 2;
                const float spread = std::sqrt(square((xx - yy) / 2) + square(xy));
                light[x] = std::max(light[x], gain * std::min(spread - mean, 1.5F * spread - 0.5F * mean));
                dark[x] = std::max(dark[x], gain * std::min(spread + mean, 1.5F * spread + 0.5F * mean));
            }
        }
    });
    return ridges;
}

float quantileOf(const FloatImage& picture, double share) {
    std::vector<float> sample;
    for (std::size_t i = 0; i < picture.values.size(); i += picture.values.size() >> 13 | 1)
        sample.push_back(picture.values[i]);
    const auto wanted = sample.begin() + roundToInt(share * double(sample.size() - 1));
    std::ranges::nth_element(sample, wanted);
    return *wanted;
}

}  // namespace solidtex
