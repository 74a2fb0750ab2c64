#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <solidtex/core/image.h>
#include <solidtex/core/monitor.h>
#include <solidtex/core/volume.h>

namespace solidtex {

/// The pictures that a texture grows from.
struct Exemplar {
    /// The material, in sRGB. Transparent pixels are never copied.
    Image colour;
    /// A grey picture of the shapes to keep whole, in place of the automatic one. Same proportions as `colour`.
    Image feature = {};
    /// Further maps by name, with the proportions of `colour`. "normal" becomes "height", and "gloss" "roughness".
    std::map<std::string, Image> maps = {};
    /// Pictures that replace `colour` on the slices across x, y or z. Empty ones replace nothing.
    std::array<Image, 3> perAxis = {};

    bool operator==(const Exemplar&) const = default;
};

enum class Quality { Draft, Normal, Best };

/// The axes whose slices look like the exemplar. XZ is the four sides, for layers and fibres.
enum class Planes { Auto, XYZ, XZ, XY, YZ };

/// Auto uses Exemplar::feature if there is one, or else a height map, or else the outlines of the picture's shapes.
enum class Feature { Auto, None };

/// The x and y of four points of a photo, in pixels, clockwise from the top left.
using CropCorners = std::array<std::array<int, 2>, 4>;

/// Auto removes glare and falling light from a photo that has them, and leaves any other photo as it is.
enum class Cleaning { Auto, Off };

/// One touch of a round brush on a photo, in pixels.
struct Dab {
    int x = 0;
    int y = 0;
    int radius = 1;

    bool operator==(const Dab&) const = default;
};

/// How a photo becomes the picture that the engine works from.
struct ExemplarSettings {
    static constexpr int minWorkingSize = 16;
    static constexpr int maxWorkingSize = 2048;

    std::optional<Rect> crop = {};
    /// The longer side is reduced to this many pixels, and never enlarged. Unset picks a scale from the features.
    std::optional<int> workingSize = {};
    bool evenLighting = false;  ///< Also in a photo where Cleaning::Auto finds nothing wrong.
    Feature feature = Feature::Auto;
    /// In place of a crop, for a photo taken at an angle: what lies between these corners is straightened.
    std::optional<CropCorners> corners = {};
    Cleaning clean = Cleaning::Auto;
    /// What these cover is replaced by other parts of the photo.
    std::vector<Dab> leftOut = {};

    bool operator==(const ExemplarSettings&) const = default;
};

/// What a material is like inside. None is grown, so that its slices match the photo. Veins are built through a ground
/// that is grown, and the others are built from the photo directly. Auto picks any but Wood, and means None if the
/// planes are not Auto.
enum class Structure { Auto, None, Wood, Layers, Masonry, Veins, Cells, Grid, Ashlar, Planks };

/// For Structure::Veins. Both are factors on what the photo has.
struct VeinSettings {
    static constexpr double greatest = 3;

    double amount = 1;
    double boldness = 1;  ///< Their width. It is at least 0.25.

    bool operator==(const VeinSettings&) const = default;
};

/// For Structure::Wood. A picture in Exemplar::perAxis is its end grain: the grain then runs along that axis.
struct WoodSettings {
    static constexpr double farthestPith = 10;
    static constexpr int mostKnots = 12;

    /// Where the middle of the log lies, across and down the end face, which spans 0 to 1. It may lie outside.
    std::array<double, 2> pith = {0.5, 0.5};
    double waviness = 0.3;  ///< From 0, for rings that are cylinders, to 1.
    int knots = 0;          ///< In the length of a block.

    bool operator==(const WoodSettings&) const = default;
};

/// Maps that are guessed from the colour and the structure, where the exemplar has none. They leave the solid's colour
/// as it would be without them.
struct GuessedMaps {
    bool height = false;
    bool roughness = false;
    bool occlusion = false;
    double shapes = 1;   ///< How far stones and bricks stand out, from -1, where they are sunk, to 1.
    double grain = 0.5;  ///< How much of the fine grain is relief, from 0 to 1.
    double polish = 0;   ///< From -1, for rougher than is guessed, to 1 for glossy.
    double shade = 0.5;  ///< How dark the occlusion makes hollows, from 0 to 1.

    bool any() const { return height || roughness || occlusion; }

    bool operator==(const GuessedMaps&) const = default;
};

struct SolidSettings {
    static constexpr int minSize = 16;
    static constexpr int maxSize = 512;

    int size = 128;
    std::uint32_t seed = 0;
    Quality quality = Quality::Normal;
    Planes planes = Planes::Auto;
    ExemplarSettings exemplar = {};
    Structure structure = Structure::Auto;
    WoodSettings wood = {};
    VeinSettings veins = {};
    /// The metres that the whole photo spans from left to right, or 0 if that is not known. The detail keeps it.
    double width = 0;
    GuessedMaps guessed = {};

    bool operator==(const SolidSettings&) const = default;
};

/// Throws InvalidSettings, naming the first setting that is out of range.
void validate(const SolidSettings& settings);

/// Grows a solid whose slices resemble the exemplar. It tiles, unless it is wood. The same arguments give the same
/// bytes on any number of threads. Throws Error for an unusable exemplar, a structure that the photo does not have or
/// too little memory, and Cancelled once the monitor asks to stop.
Solid synthesizeSolid(const Exemplar& exemplar, const SolidSettings& settings, Monitor& monitor);

/// The detail of the solid that synthesizeSolid() grows from the same arguments. It throws as that does.
std::shared_ptr<const Detail> makeDetail(const Exemplar& exemplar, const SolidSettings& settings, Monitor& monitor);

}  // namespace solidtex
