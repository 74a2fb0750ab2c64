// The one question that a material answers: what does it look like at this place, on a surface with this normal?

#pragma once

#include <functional>
#include <span>
#include <utility>

#include "core/map_names.h"
#include "core/vec.h"
#include "geometry/affine.h"
#include "geometry/face_kind.h"
#include "material/finish.h"

namespace solidtex {

/// A point of a surface as it lies in the solid, where a block spans 0 to 1.
struct SurfacePoint {
    Vec3 place;
    Vec3 dPdu;  ///< The step to the next texel or pixel. With dPdv it spans the area that is filtered.
    Vec3 dPdv;
    Vec3 normal;
    std::array<Vec3, 2> tangents = {};  ///< The normal map's x and y, of unit length. They matter only for the relief.
    FaceKind face = FaceKind::Outer;

    /// It lies on a cut or a break, and so shows the inside of a brick.
    bool isBrokenOpen() const { return face != FaceKind::Outer; }
};

/// The same point in another solid.
inline SurfacePoint carried(const SurfacePoint& point, const Affine& map) {
    return {map.point(point.place),
            map.direction(point.dPdu),
            map.direction(point.dPdv),
            map.normal(point.normal),
            {normalized(map.direction(point.tangents[0])), normalized(map.direction(point.tangents[1]))},
            point.face};
}

using RgbLevels = std::array<float, 3>;

/// What a material shows. All but the slope are levels from 0 to 255 that have not been rounded. A map that the
/// material lacks has the level that it has here.
struct Appearance {
    RgbLevels colour{};  ///< sRGB, as is the emission.
    RgbLevels emission{};
    float roughness = 255 * defaultRoughness;
    float metallic = 0;
    float occlusion = 255;
    /// The relief: the height, and how it rises along the two tangents at a bump strength of 1.
    float height = 0;
    Vec2 slope = {};
    float coat = 0;  ///< A material's own shader leaves it out, since it comes with the finish.
};

/// The start of a sum of samples.
constexpr Appearance noAppearance{.roughness = 0, .occlusion = 0};

/// The maps that have one channel and no part in the relief.
constexpr std::array<std::pair<const char*, float Appearance::*>, 3> greyMaps{
    {{maps::roughness, &Appearance::roughness},
     {maps::metallic, &Appearance::metallic},
     {maps::occlusion, &Appearance::occlusion}}};

/// Gives the appearance of a run of points, each filtered over its own area. It may leave the relief out unless that is
/// asked for. It is called from several threads at once.
using Shader =
    std::function<void(std::span<const SurfacePoint> points, bool withRelief, std::span<Appearance> results)>;

/// A weighted mean of appearances, whose colours are mixed as light.
class AppearanceMix {
public:
    /// The shares must add up to 1.
    void add(const Appearance& part, float share);
    Appearance mean() const;

private:
    Appearance sum_ = noAppearance;  ///< Its colours are linear.
};

inline Appearance mixed(const Appearance& from, const Appearance& to, float share) {
    AppearanceMix both;
    both.add(from, 1 - share);
    both.add(to, share);
    return both.mean();
}

/// Calls `visit` with a square of count x count places that are spread evenly over a point's area.
template <class Visit>
void forEachSample(const SurfacePoint& point, int count, const Visit& visit) {
    for (int j = 0; j < count; ++j)
        for (int i = 0; i < count; ++i)
            visit(point.place + point.dPdu * ((i + 0.5) / count - 0.5) + point.dPdv * ((j + 0.5) / count - 0.5));
}

}  // namespace solidtex
