#pragma once

#include <optional>

#include "geometry/mesh.h"
#include "io/file/json.h"

namespace solidtex {

/// A slot is a glTF material, but OBJ and FBX have pictures that glTF needs packed or converted first, such as a
/// separate opacity map. Those wait under this key of the material, with the names of the files that were not found,
/// until standardSlot() is called for a material that is kept.
constexpr const char* unpackedKey = "solidtex";

/// A material as OBJ and FBX describe one, with a picture for each property.
struct ClassicMaterial {
    enum class Role { Colour, Normal, Bump, Opacity, Roughness, Gloss, Metallic, Occlusion, Emission, Specular };

    struct Picture {
        std::string name;
        std::shared_ptr<const std::string> file = {};  ///< Null if it is lost.
        Vec2 scale{1, 1};
        Vec2 offset = {};
        bool clamped = false;
        bool readsSecondUvs = false;
        double strength = 1;  ///< Of a bump.
    };

    Vec3 colour{0.8, 0.8, 0.8};
    Vec3 emission = {};
    double opacity = 1;
    std::optional<double> roughness = {};
    std::optional<double> shininess = {};  ///< Phong's exponent, which stands in for a missing roughness.
    double metallic = 0;
    std::map<Role, Picture> pictures = {};
    std::vector<std::string> lost = {};  ///< Other files that it needs and lacks.
};

MaterialSlot slotOf(const std::string& name, const ClassicMaterial& material);

/// In OBJ, FBX and PLY, vertex colours show only where there is no texture, while glTF always multiplies them with the
/// material. So this makes the vertices of textured faces white, and the plain colour of the other faces' materials
/// too. Coloured faces without a slot get one.
void adoptVertexColours(Mesh& mesh);

}  // namespace solidtex
