#pragma once

#include <vector>

#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

/// The rows of a sheet of layers, divided into beds where they change most. Lengths are in voxels.
class Beds {
public:
    explicit Beds(const DetailPhoto& lines);

    struct Bed {
        double top;
        double bottom;
        std::uint32_t key;  ///< The same wherever the sheet repeats.
    };

    Bed at(double row) const;
    double usualThickness() const { return period_ / double(borders_.size() - 1); }

private:
    double period_;
    std::vector<double> borders_;  ///< The last is the first again, a period further on.
};

}  // namespace solidtex
