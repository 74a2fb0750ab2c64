// A structure is a map from places in space to places in a photo. It has no resolution, so the voxels and the surfaces
// are both read through it. What a surface shows is written in shaders/live, so that a graphics card can run it too.
//   Peachey, "Solid Texturing of Complex Surfaces", 1985.

#pragma once

#include "core/glsl.h"
#include "structures/line_field.h"
#include "structures/matter.h"
#include "structures/structure_plan.h"
#include "synthesis/exemplar/detail_photo.h"
#include "synthesis/exemplar/picture_analysis.h"

namespace solidtex {

/// The pictures that a structure reads. All of them tile.
enum class SheetPicture {
    Whole,
    Lines,     ///< Without what changes quickly along the lines. For wood whose end grain was given, the rings of that.
    Grain,     ///< The rest, about the mean. For bricks, what they are like inside.
    EndGrain,  ///< Pores and rays, about the mean. Its columns go round the trunk.
    Mean,
};
constexpr std::size_t sheetPictureCount = std::size_t(SheetPicture::Mean) + 1;
using SheetPictures = std::map<SheetPicture, DetailPhoto>;

/// A place in one of those, in voxels.
struct SheetTap {
    SheetPicture picture;
    glsl::vec2 place;
    float weight;
    glsl::vec3 right = {};        ///< The gradient of the place's x in the solid.
    glsl::vec3 down = {};         ///< And of its y.
    glsl::vec3 tint = {1, 1, 1};  ///< A factor on the colour's levels.
    bool faint = false;           ///< A graphics card leaves out its emission and its occlusion, to save a fetch.
};

/// What a point of a structure shows: a sum of taps. Their weights add up to 1, and some may be negative.
using SheetTaps = std::vector<SheetTap>;

/// It keeps the taps of the last point, so each thread needs a copy of its own. Places are in voxels.
class StructureMap {
public:
    virtual ~StructureMap() = default;
    virtual std::unique_ptr<StructureMap> copy() const = 0;

    virtual const SheetTaps& ofVoxel(const Vec3& place) = 0;
    /// Where a surface would see the photo smeared, it gets its grain from elsewhere. What is narrower than
    /// `pixelWidth` is softened. A surface that is `brokenOpen` is a cut or a break, which has never been weathered.
    virtual const SheetTaps& ofSurface(const Vec3& place, const Vec3& normal, float pixelWidth = 0,
                                       bool brokenOpen = false) = 0;

    virtual Matter matterAt(const Vec3& place) = 0;
    virtual Fabric fabric() const = 0;

    virtual void setChanged(std::span<const Touch> pieces, int blockSize) = 0;
    /// The middle of the brick, the stone or the tile at the last point. Unset for a structure without any.
    virtual std::optional<Vec3> lastPiece() const = 0;

    /// What a graphics card needs to do the same.
    struct Program {
        /// The GLSL files, of shaders/live or of a kind's folder. The last is NAME.glsl, and its NAMELook() gives the
        /// surface.
        std::vector<std::string> files;
        glsl::Uniforms uniforms = {};
        std::map<std::string, SheetPicture> pictures = {};  ///< By the names of their uniforms.
        Image table = {};
    };
    virtual Program program() const = 0;
};

/// Whether bricks and layers come again in each block just as they were.
enum class Repeats { Kept, Varied };

/// The pictures are the plan's own, at any resolution.
std::unique_ptr<StructureMap> structureMapOf(const StructurePlan& plan, const SheetPictures& pictures,
                                             Repeats repeats = Repeats::Kept);

/// Those that the structure reads.
SheetPictures sheetPicturesOf(const DetailPhoto& photo, const StructurePlan& plan, int zoom = 1);

/// The sheet, and its lines and its grain apart. Whatever is shorter or thinner than `grainSize` is grain, and need not
/// be the same from every side.
SheetPictures linesAndGrainOf(const DetailPhoto& photo, const SheetPlan& plan, int zoom, Vec2 grainSize,
                              DetailPhoto* sharpLines = nullptr);

DetailPhoto zoomed(const DetailPhoto& photo, int zoom);

/// A picture of its mean colour and maps, which is just wide enough to be filtered.
DetailPhoto meanOf(const DetailPhoto& picture);

}  // namespace solidtex
