// Which of a scene's materials each triangle of its model gets. The view and the bake both go by this.

#pragma once

#include "scene/scene.h"

namespace solidtex {

/// A material on some of the model.
struct Cladding {
    std::size_t material = 0;  ///< Its place among the scene's.
    /// Turns and moves the unit model before the material is placed in it. It lays wood along a part.
    Affine alignment = {};

    bool operator==(const Cladding&) const = default;
};

/// What a body is made of, as one shader can show it on any face.
struct Filling {
    std::uint32_t cladding;
    bool isSkinned;

    bool operator==(const Filling&) const = default;
};

/// `outside` and `inside` hold an index into `claddings` for each triangle of the model.
struct Dressing {
    std::vector<Cladding> claddings;
    std::vector<std::uint32_t> outside;
    std::vector<std::uint32_t> inside;  ///< What a cut or a break shows of the body that the triangle belongs to.
    /// The cladding of the skin. The bodies that it covers show a rim on their cuts.
    std::optional<std::uint32_t> skin;

    std::uint32_t claddingOf(std::int32_t triangle, bool isInner) const {
        return (isInner ? inside : outside)[triangle];
    }
    Filling fillingOf(std::size_t triangle) const { return {inside[triangle], outside[triangle] == skin}; }
    /// Each once, in the order of their materials.
    std::vector<Filling> fillings() const;
};

/// Unset unless the material is laid along each part, as wood is.
std::optional<GrainAxes> grainOf(const PlacedMaterial& placed);

/// A name that the model lacks is passed over.
Dressing dressingOf(const Scene& scene);

/// The names by which a material can be given to some of a model, each once.
struct ModelNames {
    std::vector<std::string> parts;
    std::vector<std::string> materials;  ///< Without those that are also parts.
    std::vector<std::string> groups;     ///< Nodes that only hold others.

    bool has(const std::string& name) const;
};

ModelNames namesIn(const Mesh& mesh);

/// What a click on a triangle selects: its slot if its part has several, or else its part. On a model of one part it
/// is the rest.
Target targetOfTriangle(const Mesh& mesh, std::size_t triangle);

/// Throws Error, which lists the names, if a material is for one that the model lacks.
void requireKnownParts(const Scene& scene);

}  // namespace solidtex
