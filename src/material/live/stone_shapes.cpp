#include "material/live/stone_shapes.h"

#include <atomic>
#include <utility>

#include "core/channels.h"
#include "core/extent.h"
#include "core/glsl.h"
#include "core/hash.h"
#include "core/parallel.h"
#include "structures/waves.h"

namespace solidtex {
namespace {

/// Voxels that lie well inside one stone. Their places run on past the block's faces.
struct Kernel {
    std::vector<Int3> voxels;
    Vec3 colour;
};

template <class Voxels>
auto* wrappedVoxel(Voxels& volume, const Int3& at) {
    return volume.at(wrap(at[0], volume.size), wrap(at[1], volume.size), wrap(at[2], volume.size));
}

Vec3 levelsOfVoxel(const std::uint8_t* voxel) {
    return {double(voxel[0]), double(voxel[1]), double(voxel[2])};
}

Vec3 middleOfVoxel(const Int3& at) {
    return {at[0] + 0.5, at[1] + 0.5, at[2] + 0.5};
}

/// 1 where a voxel and all 26 round it are stone.
Volume innerVoxels(const Volume& colour, const StoneContrast& contrast) {
    const int size = colour.size;
    Volume inner(size, 1);
    parallelFor(size, [&](int z) {
        for (int y = 0; y < size; ++y)
            for (int x = 0; x < size; ++x) *inner.at(x, y, z) = contrast.isStone(levelsOfVoxel(colour.at(x, y, z)));
    });
    for (int axis = 0; axis < 3; ++axis) {
        const Volume before = inner;
        parallelFor(size, [&](int z) {
            for (int y = 0; y < size; ++y)
                for (const int step : {size - 1, 1}) {
                    Int3 at{0, y, z};
                    at[axis] = (at[axis] + step) % size;
                    const std::uint8_t* others = before.at(0, at[1], at[2]);
                    std::uint8_t* row = inner.at(0, y, z);
                    const int unwrapped = size - at[0];
                    std::transform(row, row + unwrapped, others + at[0], row, std::bit_and<std::uint8_t>());
                    std::transform(row + unwrapped, row + size, others, row + unwrapped, std::bit_and<std::uint8_t>());
                }
        });
    }
    return inner;
}

/// Takes from `inner` all that is joined to `first` and has its colour.
Kernel takeKernel(const Int3& first, Volume& inner, const Volume& colour, const StoneContrast& contrast) {
    constexpr double mostVariation = 0.3;
    Kernel kernel{{first}, levelsOfVoxel(wrappedVoxel(colour, first))};
    *wrappedVoxel(inner, first) = 0;
    for (std::size_t next = 0; next < kernel.voxels.size(); ++next)
        for (int side = 0; side < 6; ++side) {
            Int3 at = kernel.voxels[next];
            at[side / 2] += side % 2 * 2 - 1;
            if (*wrappedVoxel(inner, at) == 0) continue;
            const Vec3 gap = levelsOfVoxel(wrappedVoxel(colour, at)) - kernel.colour;
            if (length(gap) > mostVariation * length(kernel.colour - contrast.ground) + 0.2 * contrast.leastContrast)
                continue;
            *wrappedVoxel(inner, at) = 0;
            kernel.voxels.push_back(at);
            kernel.colour += gap * (1 / double(kernel.voxels.size()));
        }
    return kernel;
}

class Polyhedron {
public:
    /// It keeps only the faces that cut away more than `leastGain` of its volume.
    Polyhedron(std::span<const Int3> voxels, double leastGain, double rim) {
        for (const Int3& at : voxels) bounds_.include(middleOfVoxel(at));
        const std::uint32_t seed = hashOf(0, voxels[0][0], voxels[0][1], voxels[0][2]);
        constexpr int faceCount = 60;
        constexpr std::size_t enoughVoxels = 400;
        std::vector<double> reaches(std::min(voxels.size(), enoughVoxels));
        for (int k = 0; k < faceCount; ++k) {
            // The golden angle spreads the faces evenly over a sphere.
            const double height = 1 - (2 * k + 1.0) / faceCount;
            const Vec2 way = directionAtTurns(0.382 * k + unitFrom(seed)) * std::sqrt(1 - square(height));
            const Vec3 normal = normalized(Vec3{way.x, height, way.y});
            for (std::size_t i = 0; i < reaches.size(); ++i)
                reaches[i] = dot(middleOfVoxel(voxels[i * voxels.size() / reaches.size()]), normal);
            // A face touches all but the outermost voxels, and is then moved out by the rim that the kernel lacks.
            // A round stone keeps all its faces, so each must cut less off it.
            const auto outermost = reaches.end() - 1 - std::ssize(reaches) / (leastGain > 0 ? 40 : 160);
            std::ranges::nth_element(reaches, outermost);
            faces_.emplace_back(normal, *outermost + rim);
        }
        if (leastGain > 0) withWideVectors([&] { keepLargestFaces(leastGain, seed); });
        // A box closes a polyhedron that has too few faces.
        for (int axis = 0; axis < 3; ++axis) {
            faces_.emplace_back(unitAlong(axis), bounds_.greatest[axis] + overhang());
            faces_.emplace_back(unitAlong(axis) * -1, overhang() - bounds_.least[axis]);
        }
    }

    /// How far it may reach beyond its bounds.
    double overhang() const { return 4 + bounds_.longestSide() / 4; }

    /// Of the voxels that it was fitted to.
    const Bounds& bounds() const { return bounds_; }

    /// The first and the last voxel of a row that are less than `distance` outside. The first may be the greater.
    std::pair<int, int> spanOfRow(int y, int z, double distance) const {
        double first = bounds_.least.x - overhang() - distance;
        double last = bounds_.greatest.x + overhang() + distance;
        for (auto face = faces_.begin(); face != faces_.end() && first <= last; ++face) {
            const Vec3& normal = face->first;
            const double room = face->second + distance - dot(middleOfVoxel({0, y, z}), normal);
            if (normal.x * last > room) last = normal.x > 0 ? room / normal.x : first - 1;
            if (normal.x * first > room) first = normal.x < 0 ? room / normal.x : last + 1;
        }
        return first <= last ? std::pair(-int(floorOf(-first)), int(floorOf(last))) : std::pair(1, 0);
    }

    /// For a run of voxels along x. They are negative outside.
    void findDepths(const Int3& first, std::span<float> depths) const {
        std::ranges::fill(depths, std::numeric_limits<float>::max());
        for (const auto& [normal, reach] : faces_) {
            const auto depth = float(reach - dot(middleOfVoxel(first), normal));
            const auto slope = float(normal.x);
            for (int i = 0; i < int(depths.size()); ++i) depths[i] = std::min(depths[i], depth - slope * float(i));
        }
    }

private:
    /// Of random points round the stone, the next face is always the one that leaves out the most.
    void keepLargestFaces(double leastGain, std::uint32_t seed) {
        constexpr std::size_t pointCount = 1024;
        using Marks = std::array<std::uint8_t, pointCount>;
        std::array<std::array<float, pointCount>, 3> points{};
        for (int axis = 0; axis < 3; ++axis)
            for (std::size_t i = 0; i < pointCount; ++i)
                points[axis][i] = float(bounds_.centre()[axis] + (bounds_.size()[axis] + 2 * overhang()) *
                                                                     (unitFrom(hashOf(seed, i, axis)) - 0.5));
        std::vector<Marks> leftOut(faces_.size());
        for (std::size_t k = 0; k < faces_.size(); ++k) {
            const glsl::vec4 face(glsl::vec3(faces_[k].first), float(faces_[k].second));
            for (std::size_t i = 0; i < pointCount; ++i)
                leftOut[k][i] = points[0][i] * face.x + points[1][i] * face.y + points[2][i] * face.z > face.w;
        }
        Marks inside{};
        inside.fill(1);
        const auto countInside = [&](const Marks& marks) {
            std::uint16_t count = 0;
            for (std::size_t i = 0; i < pointCount; ++i) count = std::uint16_t(count + (marks[i] & inside[i]));
            return count;
        };
        std::vector<std::pair<Vec3, double>> kept;
        std::vector<int> gains(faces_.size());
        while (true) {
            std::ranges::transform(leftOut, gains.begin(), countInside);
            const auto best = std::ranges::max_element(gains) - gains.begin();
            if (gains[best] <= leastGain * countInside(inside)) break;
            kept.push_back(faces_[best]);
            for (std::size_t i = 0; i < pointCount; ++i) inside[i] = inside[i] > leftOut[best][i];
        }
        faces_ = kept;
    }

    std::vector<std::pair<Vec3, double>> faces_;
    Bounds bounds_;
};

/// Stones of one colour that touch have one kernel, whose polyhedron would swallow the ground between them. Such a
/// kernel is halved between its two ends, until its parts are about convex.
void addConvexParts(Kernel kernel, const Volume& colour, const StoneContrast& contrast, std::vector<Kernel>& parts) {
    constexpr std::size_t smallestKernel = 6;
    constexpr std::size_t smallestPair = 80;
    const std::vector<Int3>& voxels = kernel.voxels;
    if (voxels.size() < smallestKernel) return;
    // In a convex stone, the place halfway between any two voxels is stone too.
    constexpr int trials = 200;
    constexpr int mostMisses = 8;
    int misses = 0;
    for (int i = 0; i < trials && voxels.size() >= smallestPair; ++i) {
        const Int3& a = voxels[pick(hashOf(i, 0), int(voxels.size()))];
        const Int3& b = voxels[pick(hashOf(i, 1), int(voxels.size()))];
        misses += int(!contrast.isStone(
            levelsOfVoxel(wrappedVoxel(colour, {(a[0] + b[0]) >> 1, (a[1] + b[1]) >> 1, (a[2] + b[2]) >> 1}))));
    }
    if (misses <= mostMisses) return parts.push_back(std::move(kernel));

    const auto farthestFrom = [&](const Vec3& place) {
        return middleOfVoxel(
            std::ranges::max(voxels, {}, [&](const Int3& at) { return length(middleOfVoxel(at) - place); }));
    };
    const Vec3 end = farthestFrom(middleOfVoxel(voxels[0]));
    const Vec3 along = farthestFrom(end) - end;
    // The cut goes through the narrowest slice that is not near an end.
    constexpr int slices = 12;
    const auto sliceOf = [&](const Int3& at) {
        return std::clamp(int(slices * dot(middleOfVoxel(at) - end, along) / dot(along, along)), 0, slices - 1);
    };
    std::array<int, slices> counts{};
    for (const Int3& at : voxels) ++counts[sliceOf(at)];
    const auto waist = int(std::min_element(counts.begin() + 3, counts.end() - 3) - counts.begin());
    std::array<Kernel, 2> halves{{{{}, kernel.colour}, {{}, kernel.colour}}};
    for (const Int3& at : voxels) halves[sliceOf(at) <= waist ? 0 : 1].voxels.push_back(at);
    for (Kernel& half : halves) addConvexParts(std::move(half), colour, contrast, parts);
}

/// A stone gives way to those that were drawn before it.
void drawStone(const Polyhedron& stone, const Vec3& colour, Volume& drawn) {
    constexpr double gap = 1.2;
    constexpr double farthest = 2;
    constexpr double deepest = 1.8;
    const auto& [least, greatest] = stone.bounds();
    const int reach = int(stone.overhang() + farthest);
    std::vector<float> depths;
    for (int z = int(least.z) - reach; z <= greatest.z + reach; ++z)
        for (int y = int(least.y) - reach; y <= greatest.y + reach; ++y) {
            const auto [first, last] = stone.spanOfRow(y, z, farthest);
            if (first > last) continue;
            depths.resize(last + 1 - first);
            stone.findDepths({first, y, z}, depths);
            std::uint8_t* row = wrappedVoxel(drawn, {0, y, z});
            for (int x = wrap(first, drawn.size); const double own : depths) {
                std::uint8_t* voxel = row + std::ptrdiff_t(4) * std::exchange(x, wrapNear(x + 1, drawn.size));
                const double others = 2 - voxel[3] * (4 / 255.0);
                const double depth = std::min(own, -others - gap);
                if (depth <= others) continue;
                voxel[3] = roundToByte(255 * (0.5 - std::min(depth, deepest) / 4));
                // The colour goes on past the edge, or the filter would draw a pale rim inside it.
                for (int c = 0; c < 3 && depth > -1; ++c) voxel[c] = roundToByte(colour[c]);
            }
        }
}

}  // namespace

std::optional<StoneShapes> stoneShapesOf(const Volume& given, const StoneContrast& contrast, bool exactVoxels,
                                         const Monitor& monitor) {
    StoneShapes shapes{withChannels(given, 4), {withChannels(given, 3)}};
    Volume& colour = shapes.rest.colour;
    Volume inner = innerVoxels(colour, contrast);
    std::vector<Kernel> kernels;
    for (std::size_t i = 0; i < inner.voxels.size(); ++i) {
        if (inner.voxels[i] == 0) continue;
        const auto [z, rest] = std::div(int(i), square(inner.size));
        addConvexParts(takeKernel({rest % inner.size, rest / inner.size, z}, inner, colour, contrast), colour, contrast,
                       kernels);
    }
    std::ranges::stable_sort(kernels, std::greater(), [](const Kernel& kernel) { return kernel.voxels.size(); });
    std::vector<std::optional<Polyhedron>> stones(kernels.size());
    parallelFor(int(kernels.size()), [&](int i) {
        monitor.throwIfStopped();
        stones[i].emplace(kernels[i].voxels, contrast.angular ? (exactVoxels ? 0.015 : 0.09) : 0,
                          exactVoxels || !contrast.angular ? 1.7 : 1.2);
    });
    for (std::size_t i = 0; i < kernels.size(); ++i) {
        monitor.throwIfStopped();
        // A stone of two shades has two kernels, and is drawn once.
        const auto isTaken = [&](const Int3& at) { return wrappedVoxel(shapes.drawn, at)[3] < 160; };
        if (3 * std::ranges::count_if(kernels[i].voxels, isTaken) < std::ssize(kernels[i].voxels))
            drawStone(*stones[i], kernels[i].colour, shapes.drawn);
    }
    std::atomic<int> inside = 0;
    std::atomic<int> agreeing = 0;
    const std::array ground{roundToByte(contrast.ground.x), roundToByte(contrast.ground.y),
                            roundToByte(contrast.ground.z)};
    parallelFor(square(colour.size), [&](int row) {
        const auto [z, y] = std::div(row, colour.size);
        std::array<int, 2> byAgreement{};
        for (int x = 0; x < colour.size; ++x) {
            const std::uint8_t alpha = shapes.drawn.at(x, y, z)[3];
            if (alpha < 100) ++byAgreement[contrast.isStone(levelsOfVoxel(colour.at(x, y, z))) ? 1 : 0];
            if (alpha < 240) std::ranges::copy(ground, colour.at(x, y, z));
        }
        inside += byAgreement[0] + byAgreement[1];
        agreeing += byAgreement[1];
    });
    if (agreeing <= (exactVoxels ? 0.94 : 0.7) * inside) return std::nullopt;
    return shapes;
}

}  // namespace solidtex
