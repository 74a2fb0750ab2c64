#pragma once

#include <optional>

#include "geometry/mesh.h"
#include "io/file/json.h"

namespace solidtex {

/// In a slot's JSON, this key holds what glTF has no word for: pictures that it wants packed or converted, and the
/// names of those that are lost. Most models' own materials are never used, so standardSlot() deals with them only
/// then.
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

/// In these formats, vertex colours stand in for a missing texture, while in glTF they multiply whatever there is. This
/// whitens the one or the other to agree with glTF, and gives coloured faces without a slot one.
void adoptVertexColours(Mesh& mesh);

}  // namespace solidtex
