#include "render/under_surface.h"

#include <QGenericMatrix>

#include "core/mipmap.h"
#include "material/finishing.h"

namespace solidtex {
namespace {

constexpr const char* fibresMap = "fibres";

/// One for each solid, however many parts are made of it.
std::vector<Material> materialsWithInsides(const Scene& scene) {
    std::vector<Material> materials;
    for (const PlacedMaterial& placed : scene.materials)
        if (const Material& material = placed.material;
            material.voxels && !scene.tiles && (material.finish.coat > 0 || material.finish.translucency > 0) &&
            std::ranges::count(materials, material.voxels, &Material::voxels) == 0)
            materials.push_back(material);
    return materials;
}

InsideLevels insideOf(const Material& material, const Monitor& monitor) {
    // What lies under the surface is blurred anyway.
    constexpr int largest = 192;
    Volume colour = material.voxels->colour;
    while (colour.size > largest) colour = nextMipmap(colour, Encoding::Srgb);
    MaterialLevels levels = levelsOf(std::make_shared<const Solid>(Solid{std::move(colour)}), false);
    if (std::optional<Volume> fibres = fibresOf(material, monitor)) addVolume(levels, fibresMap, std::move(*fibres));
    return {material.voxels, std::move(levels)};
}

}  // namespace

Insides insidesOf(const Scene& scene, const Insides& known, const Monitor& monitor) {
    Insides insides;
    for (const Material& material : materialsWithInsides(scene)) {
        const auto found = std::ranges::find(known, material.voxels, &InsideLevels::voxels);
        insides.push_back(found != known.end() ? *found
                                               : std::make_shared<const InsideLevels>(insideOf(material, monitor)));
    }
    return insides;
}

bool areInsidesOf(const Scene& scene, const Insides& insides) {
    return std::ranges::equal(materialsWithInsides(scene), insides, {}, &Material::voxels, &InsideLevels::voxels);
}

bool UnderSurface::set(const Insides& insides) {
    if (insides == insides_) return false;
    textures_.clear();
    insides_ = insides;
    for (const auto& inside : insides_)
        textures_.try_emplace(inside->voxels.get(), inside->levels).first->second.upload();
    return true;
}

QByteArray UnderSurface::definitionsFor(const Material& material, double coat) const {
    QByteArray definitions = coat > 0 ? "#define COATED\n" : "";
    const auto found = textures_.find(material.voxels.get());
    if (found == textures_.end()) return definitions;
    if (coat > 0 && found->second.has(fibresMap)) definitions += "#define FIBRES\n";
    if (material.finish.translucency > 0) definitions += "#define TRANSLUCENT\n";
    return definitions;
}

void UnderSurface::bind(QOpenGLShaderProgram& program, const Material& material, const Affine& solidFromModel,
                        double modelSize) {
    const auto found = textures_.find(material.voxels.get());
    if (found == textures_.end()) return;
    // The lighting has the units before these.
    constexpr int firstUnit = 12;
    found->second.bindOne(program, MaterialLevels::colour, "insideMap", firstUnit);
    found->second.bindOne(program, fibresMap, "fibresMap", firstUnit + 1);
    const double depth = material.finish.translucency / modelSize;
    const Vec3 lengths = diffusionSharesOf(meanColourOf(material)) * depth;
    program.setUniformValue("sightDepth", float(depth));
    program.setUniformValue("diffusionLengths", toQt(lengths));
    program.setUniformValue("longestDiffusion", float(std::max({lengths.x, lengths.y, lengths.z})));
    program.setUniformValue("modelFromSolid",
                            matrixOf(solidFromModel.inverse().value_or(Affine())).toGenericMatrix<3, 3>());
}

}  // namespace solidtex
