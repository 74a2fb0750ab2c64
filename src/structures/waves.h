// Smooth noise as a sum of plane waves, which tiles exactly and has an exact gradient.
//   Gardner, "Simulation of Natural Scenes Using Textured Quadric Surfaces", 1984.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/directions.h"
#include "core/numeric.h"
#include "core/vec.h"

namespace solidtex {

/// Waves that run in all directions of a plane, and change slowly along the third axis. Lengths are in voxels.
struct WaveShape {
    int slowAxis = 1;
    double wavelength = 0;      ///< Of the first octave, in the plane.
    double slowWavelength = 0;  ///< And along the slow axis, where the waves always tile.
    int octaves = 1;
    double persistence = 1;  ///< An octave's slope over that of the one before.
    bool tilesInPlane = true;
};

class WaveField {
public:
    /// Its slope in the plane has a root mean square of 1.
    WaveField(const WaveShape& shape, int blockSize, std::uint32_t seed);

    /// Waves in all directions of space, which tile. Their lengths fall evenly from the longest to the shortest, and
    /// their slope along any one axis has a root mean square of `slope`.
    WaveField(int count, double longest, double shortest, double slope, int blockSize, std::uint32_t seed);

    double at(const Vec3& place) const {
        double sum = 0;
        for (const Wave& wave : waves_) sum += wave.height * sineOfTurns(dot(place, wave.frequency) + wave.phase);
        return sum;
    }

    struct Wave {
        Vec3 frequency;  ///< In turns for each voxel.
        double phase;
        double height;
    };

    std::span<const Wave> waves() const { return waves_; }

private:
    std::vector<Wave> waves_;
};

/// The nearest vector of whole numbers that is not zero. Planes across it tile.
Vec3 wholeVectorNear(const Vec3& vector);

/// Sums waves for a whole row of voxels, many times as fast as one voxel at a time.
class WaveRows {
public:
    /// A row has `count` voxels that are `side` wide.
    WaveRows(std::span<const WaveField::Wave> waves, int count, double side);

    /// At the middles of the voxels. Waves from `first` up to `end` count.
    void sum(int y, int z, std::size_t first, std::size_t end, std::span<float> sums) const;

private:
    std::vector<WaveField::Wave> waves_;
    double side_;
    std::vector<std::vector<float>> sines_;  ///< For each wave, of its phase along x.
    std::vector<std::vector<float>> cosines_;
};

}  // namespace solidtex
