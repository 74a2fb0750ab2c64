#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/trilinear.h"
#include "geometry/heading.h"
#include "scene/panorama.h"

namespace solidtex {

// Lengths here are those of the unit model, whose longest side is 1 and whose middle is the origin.

struct Camera {
    static constexpr double halfAngle = 15;  ///< In degrees, across the picture's shorter side.

    Heading heading{32, 22};  ///< From the target to the eye.
    Vec3 target = {};
    double zoom = 1;  ///< At 1 the model just fits.

    /// Brings the whole model back into view, from the same side.
    void frame() { *this = {heading}; }

    double distance(double modelRadius) const;

    /// The length at the target that the picture's shorter side spans.
    double span(double modelRadius) const;

    bool operator==(const Camera&) const = default;
};

/// The rooms that the program draws itself.
enum class LightStudio { Softboxes, Daylight, Evening, Backlight };
constexpr std::array<std::string_view, 4> lightStudioNames{"studio", "daylight", "evening", "backlight"};

struct Light {
    static constexpr double mostStops = 10;

    /// It goes round with the camera, so that no side is left in the dark.
    LightStudio studio = LightStudio::Softboxes;
    /// In place of the studio, unless it is null. It stays still.
    std::shared_ptr<const Panorama> picture = {};
    std::string pictureName = {};
    double turn = 0;      ///< In degrees.
    double exposure = 0;  ///< In stops.

    bool operator==(const Light&) const = default;
};

enum class Sampling { Nearest, Trilinear, Cubic };

/// For a model in tiles: its polycube drawn over it, or in its place.
enum class PolycubeView { Hidden, Overlay, Alone };

/// What the window draws on the model while it is being shaped.
enum class Marks { None, Blow, Dabs };

/// How a scene is looked at. None of it is baked.
struct View {
    Camera camera = {};
    bool lit = true;
    Sampling sampling = Sampling::Trilinear;
    bool darkBackdrop = true;
    PolycubeView polycube = PolycubeView::Hidden;
    Light light = {};
    std::string soloMap = {};   ///< A map to show alone, unlit, or empty for the whole material.
    double explode = 0;         ///< How far the pieces of a broken model stand apart, from 0 to 1.
    Marks marks = Marks::None;  ///< They are not saved.
    bool hasBackdrop = true;  ///< Nor is this. Without one, the picture is transparent round the model and its shadow.

    bool operator==(const View&) const = default;
};

/// Throws InvalidSettings.
void validate(const View& view);

}  // namespace solidtex
