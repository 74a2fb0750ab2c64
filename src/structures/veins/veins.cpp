#include "structures/veins/veins.h"

#include <utility>

#include "core/hash.h"
#include "core/parallel.h"
#include "core/resample.h"
#include "core/srgb.h"
#include "structures/line_field.h"
#include "structures/ribbon.h"
#include "structures/tap_recorder.h"

namespace solidtex::glsl {

class VeinSheets : public Touches {
public:
#define uniform
#include "live/common.glsl"
#include "live/waves.glsl"
#include "structures/veins/veins.glsl"
#undef uniform

    explicit VeinSheets(const Veins& veins)
        : familyCount(0),
          familyStarts{},
          stripSize(
              Vec3{veins.ribbon.voxels.y / Veins::strips / 2, Veins::strips, ribbonRate(veins.ribbon, veins.size)}),
          veinBoldness(float(veins.boldness), 0.38F),
          veinGround(veins.ground),
          veinContrast(veins.contrast * (1 / (dot(veins.contrast, veins.contrast) + 1))) {
        const int size = veins.size;
        const std::array fields{WaveField(12, 110, 11, 0.85 * veins.slopes.x, size, hashOf(veins.seed, 0)),
                                WaveField(12, 8, 1.2, 1.5 * veins.slopes.y, size, hashOf(veins.seed, 1)),
                                WaveField(4, 80, 32, 1, size, hashOf(veins.seed, 2)),
                                WaveField(4, 70, 30, 1, size, hashOf(veins.seed, 3))};
        listWaves({fields[0], fields[1], fields[2], fields[3]}, waves, waveHeights);
        for (const WaveField& field : fields) std::ranges::copy(field.waves(), std::back_inserter(allWaves));
        for (std::size_t i = firstFade; i < allWaves.size(); ++i) allWaves[i].height = waveHeights[i] = 1;
        addFamilies(veins);
        setTouches(veins.erased, size);
    }

    static constexpr std::size_t firstFade = 24;
    std::vector<WaveField::Wave> allWaves;

private:
    void addFamilies(const Veins& veins) {
        // The length of lines per area of a random cut is pi / 4 times the area of sheets per volume. Waves make the
        // lines longer, and fading makes them shorter.
        constexpr double visibleShare = 0.72;
        const double sheets = veins.density * veins.size * 4 / std::numbers::pi / visibleShare;
        const double each = std::max(1.8, sheets / double(std::size(familyPlanes) - 2));
        const Vec2 along = atHalfAngle(veins.trend);
        // Families with similar normals would share their bends, and run side by side. So each takes, of a few random
        // normals, the one that differs most from the earlier ones.
        std::vector<Vec3> taken;
        for (double laid = 0; laid + each / 3 < sheets && familyCount < int(std::size(familyPlanes)); ++familyCount) {
            const auto key = [&](int part) { return hashOf(veins.seed, 4, familyCount, part); };
            std::array<Vec3, 8> candidates;
            for (int i = 0; i < std::ssize(candidates); ++i)
                candidates[i] = wholeVectorNear(
                    normalized(Vec3{-along.y, along.x, 0} * (4 * length(veins.trend)) + randomDirection(key(i + 10))) *
                    each);
            const Vec3 steps = std::ranges::min(candidates, {}, [&](const Vec3& candidate) {
                double crowding = 0;
                for (const Vec3& normal : taken) crowding += square(square(dot(normal, normalized(candidate))));
                return crowding;
            });
            taken.push_back(normalized(steps));
            laid += length(steps);
            familyPlanes[familyCount] = {vec3(normalized(steps)), float(veins.size / length(steps))};
            familyStarts[familyCount] =
                float(pick(key(1), veins.size) + (familyCount % Veins::strips + 0.5) / Veins::strips);
            const vec4 weights(vec3(randomDirection(key(2))), 2 * unitFrom(key(3)) - 1);
            familyMixes[familyCount] = weights / sqrt(dot(weights, weights));
        }
        for (auto i = std::size_t(familyCount); i < std::size(familyPlanes); ++i) familyPlanes[i] = {0, 0, 0, 1};
    }
};

namespace {

vec3 rootsOfLevels(const Vec3& levels) {
    return sqrt(vec3(lightOfLevel(float(levels.x)), lightOfLevel(float(levels.y)), lightOfLevel(float(levels.z))));
}

}  // namespace
}  // namespace solidtex::glsl

namespace solidtex {

VeinField::VeinField(const Veins& veins) : veins_(veins), sheets_(std::make_unique<glsl::VeinSheets>(veins)) {}

VeinField::~VeinField() = default;

Vec3 VeinField::at(const Vec3& place, const Vec3& normal) const {
    return sheets_->veinAt(glsl::vec3(place), glsl::vec3(normal)).wide();
}

Matter VeinField::matterAt(const Vec3& place) const {
    const double strip = veins_.ribbon.voxels.y / Veins::strips;
    double toJoint = Matter::noJoint;
    // A vein does not show on a surface that it lies in, so it is looked for on three.
    for (int axis = 0; axis < 3; ++axis)
        if (const Vec3 vein = at(place, unitAlong(axis)); vein.z > 0.3)
            toJoint = std::min(toJoint, std::abs(fractionOf(vein.y / strip) - 0.5) * strip * veins_.boldness);
    return {.toJoint = toJoint, .hardness = 0.4 + 0.6 * smoothStep(0.3, 1.5, toJoint)};
}

std::vector<SeamFamily> VeinField::families() const {
    std::vector<SeamFamily> families;
    for (int i = 0; i < sheets_->familyCount; ++i) {
        const glsl::vec4 plane = sheets_->familyPlanes[i];
        families.push_back({{plane.x, plane.y, plane.z}, plane.w, sheets_->familyStarts[i]});
    }
    return families;
}

double VeinField::bendAt(const Vec3& place) const {
    return sheets_->wavesAt(glsl::vec3(place), 0, int(glsl::VeinSheets::firstFade));
}

float VeinField::shareOf(const Vec3& levels) const {
    return sheets_->veinShareOf(glsl::vec3(levels));
}

void VeinField::addUniforms(glsl::Uniforms& uniforms) const {
    sheets_->addTouchUniforms(uniforms);
    uniforms.set("waves", sheets_->waves);
    uniforms.set("waveHeights", sheets_->waveHeights);
    uniforms.set("familyCount", sheets_->familyCount);
    uniforms.set("familyPlanes", sheets_->familyPlanes);
    uniforms.set("familyStarts", sheets_->familyStarts);
    uniforms.set("familyMixes", sheets_->familyMixes);
    uniforms.set("stripSize", sheets_->stripSize);
    uniforms.set("veinBoldness", sheets_->veinBoldness);
    const glsl::vec3 ground = glsl::rootsOfLevels(veins_.ground);
    const glsl::vec3 contrast = glsl::rootsOfLevels(veins_.ground + veins_.contrast) - ground;
    uniforms.set("veinGround", ground);
    uniforms.set("veinContrast", contrast / (dot(contrast, contrast) + 1e-5F));
}

void VeinField::draw(Solid& ground, const Monitor& monitor) const {
    // A voxel shows the mean over its width. So the ribbon is blurred by a voxel, and so is the mask of where it is
    // vein.
    const DetailPhoto& ribbon = veins_.ribbon;
    const int width = std::max(1, roundToInt(ribbon.voxels.x));
    const int height = std::max(1, roundToInt(ribbon.voxels.y));
    Image shares(ribbon.colour.width, ribbon.colour.height, 1);
    for (std::size_t i = 0; i < shares.pixels.size(); ++i) {
        const std::uint8_t* pixel = &ribbon.colour.pixels[3 * i];
        shares.pixels[i] = roundToByte(255 * shareOf({double(pixel[0]), double(pixel[1]), double(pixel[2])}));
    }
    constexpr int zoom = 4;
    const auto forVoxels = [&](const Image& picture) {
        return resizedTile(resizedTile(picture, width, height), width, zoom * height);
    };
    shares = forVoxels(shares);
    std::vector<std::pair<Volume*, Image>> layers{{&ground.colour, forVoxels(ribbon.colour)}};
    for (auto& [name, volume] : ground.maps)
        if (const Image* map = mapOf(ribbon, name); map && map->channels == volume.channels)
            layers.emplace_back(&volume, forVoxels(*map));

    const int size = ground.colour.size;
    const WaveRows rows(sheets_->allWaves, size, 1);
    parallelVectorFor(size, [&](int z) {
        monitor.throwIfStopped();
        std::vector<std::vector<float>> sums(10, std::vector<float>(size));
        for (int y = 0; y < size; ++y) {
            rows.sum(y, z, 0, 12, sums[8]);
            rows.sum(y, z, 12, 24, sums[9]);
            for (std::size_t i = 0; i < 8; ++i)
                rows.sum(y, z, glsl::VeinSheets::firstFade + i, glsl::VeinSheets::firstFade + i + 1, sums[i]);
            for (int x = 0; x < size; ++x) {
                const auto four = [&](int first) {
                    return glsl::vec4(sums[first][x], sums[first + 1][x], sums[first + 2][x], sums[first + 3][x]);
                };
                // A voxel has no normal. This diagonal one gives the veins about their average width.
                const glsl::vec3 vein =
                    sheets_->veinNear(glsl::vec3(Vec3{x + 0.5, y + 0.5, z + 0.5}), {0.58F, 0.58F, 0.58F}, {},
                                      {sums[8][x], sums[9][x]}, four(0), four(4));
                if (vein.z <= 0) continue;
                const int u = std::min(width - 1, int(fractionOf(vein.x / ribbon.voxels.x) * width));
                const int v = std::clamp(int(vein.y / ribbon.voxels.y * shares.height), 0, shares.height - 1);
                // The blurred colour holds some ground already, so it is laid on more thickly than its share.
                const double share = vein.z * std::min(1.0, *shares.at(u, v) * (2.5 / 255));
                for (const auto& [volume, picture] : layers)
                    for (int c = 0; c < volume->channels; ++c)
                        volume->at(x, y, z)[c] = roundToByte(mix(volume->at(x, y, z)[c], picture.at(u, v)[c], share));
            }
        }
    });
}

void VeinField::erase(Solid& marble, const Monitor& monitor) const {
    const int size = marble.colour.size;
    // A vein shows on black or on white, whatever its colour.
    Solid onBlack{Volume(size, 3)};
    Solid onWhite = onBlack;
    std::ranges::fill(onWhite.colour.voxels, 255);
    for (Solid* trial : {&onBlack, &onWhite}) draw(*trial, monitor);
    const auto isGround = [&](const Int3& at) {
        constexpr int nearlyUntouched = 245;
        return *onWhite.colour.at(at[0], at[1], at[2]) - *onBlack.colour.at(at[0], at[1], at[2]) > nearlyUntouched;
    };
    std::vector<Volume*> volumes{&marble.colour};
    for (auto& [name, map] : marble.maps) volumes.push_back(&map);
    // Every voxel tries the same offsets, so a run of voxels copies a run of ground. The short offsets come first,
    // where the ground has the most similar tone.
    std::vector<Vec3> steps(64);
    for (std::size_t i = 0; i < steps.size(); ++i)
        steps[i] = randomDirection(hashOf(veins_.seed, 5, i)) * (4 + 0.5 * double(i));
    parallelFor(size, [&](int z) {
        for (int y = 0; y < size; ++y)
            for (int x = 0; x < size; ++x) {
                if (isGround({x, y, z})) continue;
                for (const Vec3& step : steps) {
                    const Int3 from{wrap(x + int(step.x), size), wrap(y + int(step.y), size),
                                    wrap(z + int(step.z), size)};
                    if (!isGround(from)) continue;
                    for (Volume* volume : volumes)
                        std::copy_n(volume->at(from[0], from[1], from[2]), volume->channels, volume->at(x, y, z));
                    break;
                }
            }
    });
}

}  // namespace solidtex
