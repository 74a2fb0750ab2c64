// Marble: the photo's strongest veins are taken out of it and built as sheets in space. The rest is grown round them.

#pragma once

#include "core/glsl.h"
#include "core/records.h"
#include "structures/matter.h"
#include "structures/touches.h"
#include "structures/veins/vein_tracing.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

namespace glsl {
class VeinSheets;
}

/// All that it takes to draw the veins at any resolution. Lengths are in voxels.
struct Veins {
    static constexpr int strips = 6;

    DetailPhoto ribbon;
    int size = 0;  ///< Of the block.
    std::uint32_t seed = 0;
    double density = 0;   ///< Their length on a cut, for each unit of its area.
    double boldness = 1;  ///< A factor on their width.
    /// At twice the angle that they mostly run at, and as long as the share of them that do.
    Vec2 trend = {};
    Vec2 slopes = {};  ///< The usual ones of their broad bends, and of their fine wrinkles.
    Vec3 ground = {};
    Vec3 contrast = {};              ///< From the ground's colour to theirs.
    std::vector<Touch> erased = {};  ///< The balls in which the user has taken them away.

    bool operator==(const Veins&) const = default;
};

/// All of them but their ribbon.
void writeVeins(RecordWriter& writer, const Veins& veins);
Veins readVeins(RecordReader& reader, DetailPhoto ribbon);

struct PartedMarble {
    DetailPhoto ground;
    Veins veins;
};

/// `traced` must have lines, and comes from a copy of the photo with so many pixels to a voxel.
PartedMarble partMarble(const DetailPhoto& photo, const TracedVeins& traced, double pixelsPerVoxel,
                        const SolidSettings& settings);

/// The same sheets as veins.glsl has them. Any thread may use it.
class VeinField {
public:
    explicit VeinField(const Veins& veins);
    ~VeinField();

    /// The place in the ribbon, and the opacity.
    Vec3 at(const Vec3& place, const Vec3& normal) const;
    /// A vein is a little softer than the ground.
    Matter matterAt(const Vec3& place) const;
    std::vector<SeamFamily> families() const;
    /// How far the sheets are bent out of their planes.
    double bendAt(const Vec3& place) const;

    /// How much of an sRGB colour from the ribbon is vein.
    float shareOf(const Vec3& levels) const;

    /// Its colours are the square roots of light.
    void addUniforms(glsl::Uniforms& uniforms) const;

    /// Into the colour, and each map that the ribbon has.
    void draw(Solid& ground, const Monitor& monitor) const;

    /// Takes the veins out of a solid: each voxel that draw() has touched is replaced by a voxel of ground nearby.
    void erase(Solid& marble, const Monitor& monitor) const;

private:
    const Veins& veins_;
    std::unique_ptr<glsl::VeinSheets> sheets_;
};

}  // namespace solidtex
