#include "structures/line_field.h"

#include "core/numeric.h"
#include "core/parallel.h"
#include "core/resample.h"

namespace solidtex {

LineField lineFieldOf(const Image& picture) {
    const FloatImage brightness = brightnessOf(picture);
    FloatImage energy(picture.width, picture.height);
    LineField field{energy, energy};
    for (int y = 1; y + 1 < picture.height; ++y)
        for (int x = 1; x + 1 < picture.width; ++x) {
            // Scharr's weights measure all directions alike.
            const auto across = [&](int v) { return brightness.at(x + 1, v) - brightness.at(x - 1, v); };
            const auto down = [&](int u) { return brightness.at(u, y + 1) - brightness.at(u, y - 1); };
            const float dx = 3 * (across(y - 1) + across(y + 1)) + 10 * across(y);
            const float dy = 3 * (down(x - 1) + down(x + 1)) + 10 * down(x);
            field.x.at(x, y) = dy * dy - dx * dx;
            field.y.at(x, y) = -2 * dx * dy;
            energy.at(x, y) = dx * dx + dy * dy;
        }
    // One strong crack does not outvote the faint lines, and a plain area has no vote at all.
    constexpr float roundingNoise = 64;
    const float plain = 0.2F * float(momentsOf(energy).mean) + roundingNoise;
    const FloatImage nearby = blurred(energy, 2);
    double total = 0;
    for (std::size_t i = 0; i < nearby.values.size(); ++i)
        total += (energy.values[i] + roundingNoise) / (nearby.values[i] + plain);
    const auto gain = float(double(nearby.values.size()) / total);
    for (FloatImage* part : {&field.x, &field.y})
        for (std::size_t i = 0; i < nearby.values.size(); ++i) part->values[i] *= gain / (nearby.values[i] + plain);
    return field;
}

Vec2 atHalfAngle(Vec2 doubled) {
    if (doubled == Vec2()) return {1, 0};
    const double cosine = std::clamp(normalized(doubled).x, -1.0, 1.0);
    return {std::sqrt((1 + cosine) / 2), std::copysign(std::sqrt((1 - cosine) / 2), doubled.y)};
}

Lines linesOf(const Image& photo) {
    constexpr int broadest = 32;
    std::vector<double> scales;  // From fine to broad.
    for (int side = 16 * broadest; side >= broadest; side /= 2) {
        const double scale = side / std::sqrt(double(photo.pixelCount()));
        if (scale < 1.2 || side == broadest) scales.push_back(std::min(scale, 1.0));
    }
    std::vector<Vec2> means(scales.size());
    parallelFor(int(scales.size()), [&](int i) {
        const auto scaled = [&](int side) { return std::max(3, roundToInt(side * scales[i])); };
        means[i] = lineFieldOf(resized(photo, scaled(photo.width), scaled(photo.height))).mean();
    });
    Vec2 sum;
    for (const Vec2 mean : means) sum = sum + mean;
    std::vector<double> coherences(means.size());
    std::ranges::transform(means, coherences.begin(), [&](Vec2 mean) { return dot(mean, normalized(sum)); });

    // Flat stones, veins and mazes have a direction too, but lose it when they are seen from afar. Layers keep it.
    // Of thirty photos, those with layers had 0.34 or more on the broadest scales, and the others 0.27 or less.
    constexpr double broadOfLayers = 0.305;
    constexpr double usualOfLayers = 0.25;
    // Fine grain is lost from afar, but on its own scale it is more parallel than any stones are.
    constexpr double strongestOfGrain = 0.55;
    constexpr double finestOfWood = 0.5;
    // Below this, the direction that is measured is that of chance.
    constexpr double leastDirection = 0.15;
    const double broad = std::min(coherences.back(), coherences[std::max<std::size_t>(coherences.size(), 2) - 2]);
    const double usual = length(sum) / double(means.size());
    const double strongest = std::ranges::max(coherences);
    Lines lines{atHalfAngle(sum)};
    lines.layering = std::max(std::min(broad / broadOfLayers, usual / usualOfLayers), strongest / strongestOfGrain);
    lines.directional = lines.layering > 1 || usual > leastDirection;
    lines.grainy = lines.layering > 1 && coherences.front() > finestOfWood;
    return lines;
}

}  // namespace solidtex
