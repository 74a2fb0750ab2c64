// A chip is a shallow, faceted scoop out of a convex edge.

#pragma once

#include "geometry/point_tree.h"
#include "shaping/substance.h"
#include "shaping/wear/depth_gauge.h"
#include "shaping/wear/wear.h"

namespace solidtex {

struct Chip {
    Vec3 centre;  ///< It lies out in the air, so only the scoop's edge cuts the model.
    double radius;
    double reach;  ///< No point of the scoop is further from its centre.
    /// The scoop is where the offset from its centre has a dot product below the radius with each of these.
    std::array<Vec3, 14> facets;
    std::uint32_t grain;  ///< The only brick or stone that it takes from, or 0 for any.

    /// About how deep a place lies in the scoop. It is negative outside.
    double depthAt(const Vec3& place) const;
};

class Chips {
public:
    /// `substanceOfBody` is for the bodies that the gauge was made from.
    Chips(const DepthGauge& gauge, std::span<const Substance* const> substanceOfBody, const Wear& wear,
          const Monitor& monitor);

    /// Those that reach into a ball.
    std::vector<const Chip*> near(const Vec3& place, double radius) const;

private:
    std::vector<Chip> chips_;
    std::optional<PointTree> tree_;
    double greatestReach_ = 0;
};

}  // namespace solidtex
