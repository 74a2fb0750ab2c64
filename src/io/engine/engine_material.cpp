#include "io/engine/engine_material.h"

#include "core/text.h"
#include "io/engine/shader_languages.h"
#include "io/volume/slice_pictures.h"
#include "material/finishing.h"
#include "scene/skin.h"

namespace solidtex {
namespace {

std::string vectorLiteral(const Vec3& v) {
    return "vec3(" + floatLiteral(v.x) + ", " + floatLiteral(v.y) + ", " + floatLiteral(v.z) + ")";
}

// These three give GLSL that applies a map to `v`.
std::string mappedDirection(const Affine& map) {
    return "vec3(dot(v, " + vectorLiteral(map.rows[0]) + "), dot(v, " + vectorLiteral(map.rows[1]) + "), dot(v, " +
           vectorLiteral(map.rows[2]) + "))";
}

std::string mappedPoint(const Affine& map) {
    return mappedDirection(map) + " + " + vectorLiteral(map.shift);
}

std::string mappedNormal(const Affine& map) {
    const double root = std::cbrt(map.determinant());
    Affine cofactors;
    for (int i = 0; i < 3; ++i)
        cofactors.rows[i] = cross(map.rows[(i + 1) % 3], map.rows[(i + 2) % 3]) * (1 / (root * std::abs(root)));
    return mappedDirection(cofactors);
}

Affine scalingBy(double factor) {
    return Pose{.scale = {factor, factor, factor}}.map();
}

Affine voxelsFromModel(const EngineLayer& layer) {
    return scalingBy(layer.solid->material.size()).after(layer.solidFromModel);
}

/// Its entry is finishedLook(), and `prefix` goes before the roles of its textures.
ShaderProgram layerProgramOf(const EngineSolid& solid, const std::string& prefix, bool isSwitchable) {
    const int size = solid.material.size();
    const auto [columns, rows] = atlasLayout(size);
    const Finish& finish = solid.material.finish;
    TemplateValues values{
        {"texture", "solid_" + prefix},
        {"blockVoxels", floatLiteral(size)},
        {"plainRoughness", floatLiteral(finish.roughness)},
        {"coat", floatLiteral(finish.coat)},
        {"filledDepth", columns * rows == size ? "place.z"
                                               : "clamp(fract(place.z) * " + floatLiteral(size) + ", 0.5, " +
                                                     floatLiteral(size - 0.5) + ") / " + floatLiteral(columns * rows)}};
    for (const EngineTexture& texture : solid.textures) values.emplace(texture.role, "");
    setIf(values, "coated", finish.coat > 0);
    setIf(values, "coatsInside", finish.coatsInside);
    setIf(values, "sharp", solid.live != nullptr);
    setIf(values, "switchable", isSwitchable);

    ShaderProgram program;
    program.add("\n\n" + filledTemplate("decoding.glsl", {}) + "\n" + filledTemplate("readers.glsl", values));
    if (solid.live)
        program.add(programForFaces(*solid.live));
    else
        for (const char* file : {"common", "look", "normal"}) program.addFile(file);
    program.addFile("coat");
    program.add("\n\n" + filledTemplate("layer.glsl", values));
    return program;
}

/// Joins the programs of a core and its skin. What belongs to only one gets "core_" or "skin_" before its name, and the
/// functions that are the same in both are there once.
ShaderProgram coreWithSkin(ShaderProgram core, ShaderProgram skin) {
    ShaderNames differing{"finishedLook"};
    for (const ShaderFunction& function : skin.functions)
        if (const auto same = std::ranges::find(core.functions, function.name, &ShaderFunction::name);
            same != core.functions.end() && same->tokens != function.tokens)
            differing.insert(function.name);
    core.addPrefix("core_", differing);
    skin.addPrefix("skin_", differing);
    core.add(skin);
    return core;
}

void addSkinValues(TemplateValues& values, const EngineMaterialPlan& plan, const EngineSkin& skin) {
    const Affine modelFromEngine = scalingBy(plan.space.metresInUnit).after(plan.space.axes);
    values["skinned"] = "";
    values["placeInDepths"] = mappedPoint(skin.depthsFromModel.after(modelFromEngine));
    values["firstDepth"] = floatLiteral(0.5 / SkinDepths::size);
    values["reachInDepths"] = floatLiteral(skin.reach / skin.depth);
    values["raggedness"] = floatLiteral(SkinGauge::deepest - 1);
    values["placeInRaggedness"] = mappedDirection(scalingBy(1 / skin.depth).after(modelFromEngine));
    values["skinRoughness"] = floatLiteral(defaultRoughness);
    setIf(values, "ownSkin", !skin.layer.solid);
    if (!skin.layer.solid) return;
    const Affine skinFromCore = voxelsFromModel(skin.layer).after(voxelsFromModel(plan.core).inverse().value());
    values["directionInSkin"] = mappedDirection(skinFromCore);
    values["originInSkin"] = vectorLiteral(skinFromCore.shift);
    values["normalInSkin"] = mappedNormal(skinFromCore);
    values["skinBump"] = floatLiteral(bumpOf(skin.layer.solid->material));
}

/// An engine has one depth and one colour of scattering for a whole material, so they come from its mean colour.
void addTranslucencyValues(TemplateValues& values, const Material& material) {
    if (material.finish.translucency == 0) return;
    const Vec3 shares = diffusionSharesOf(meanColourOf(material));
    const double longest = std::max({shares.x, shares.y, shares.z});
    values["translucency"] = floatLiteral(longest * material.finish.translucency);
    values["translucencyCentimetres"] = numberText(100 * longest * material.finish.translucency, 3);
    values["glow"] = vectorLiteral(shares * (1 / longest));
}

}  // namespace

EngineMaterial engineMaterialOf(const EngineMaterialPlan& plan) {
    const EngineSolid& core = *plan.core.solid;
    const EngineSolid* skin = plan.skin ? plan.skin->layer.solid : nullptr;
    // A core and a skin that could each switch to their voxels would need more textures than some cards can bind.
    const bool isSwitchable = plan.offersVoxels && core.live && !skin;
    const Affine voxelsFromBlocks = voxelsFromModel(plan.core).after(scalingBy(plan.blockSize)).after(plan.space.axes);
    TemplateValues values{{"name", plan.name},
                          {"blockSize", floatLiteral(plan.blockSize / plan.space.metresInUnit)},
                          {"bump", floatLiteral(bumpOf(core.material))},
                          {"coatRoughness", floatLiteral(coatRoughness)},
                          {"placeInSolid", mappedPoint(voxelsFromBlocks)},
                          {"normalInSolid", mappedNormal(voxelsFromBlocks)}};
    values["placing"] = filledTemplate("placing.glsl", values);
    setIf(values, "sharp", core.live != nullptr);
    setIf(values, "switchable", isSwitchable);
    setIf(values, "coated", core.material.finish.coat > 0 || (skin && skin->material.finish.coat > 0));
    addTranslucencyValues(values, (skin ? *skin : core).material);
    if (plan.skin) addSkinValues(values, plan, *plan.skin);

    ShaderProgram program = coreWithSkin(layerProgramOf(core, "", isSwitchable),
                                         skin ? layerProgramOf(*skin, "skin_", false) : ShaderProgram());
    program.add("\n\n" + filledTemplate("skin.glsl", {}) + "\n" + filledTemplate("surface.glsl", values));
    program.keepOnly({"solidSurface", "encoded", "colourOf", "emissionOf", "roughnessOf", "metallicOf", "occlusionOf",
                      "coatOf", "shadingNormal"});
    program.handOn("float isEncoded", "isEncoded", {}, "solidSurface");

    std::vector<EngineTexture> textures = core.textures;
    if (skin)
        for (const EngineTexture& texture : skin->textures) textures.emplace_back(texture).role.insert(0, "skin_");
    if (plan.skin) textures.push_back(plan.skin->depths);
    std::erase_if(textures, [&](const EngineTexture& texture) { return !program.mentions("solid_" + texture.role); });
    return {plan.name, std::move(textures), std::move(program), std::move(values)};
}

}  // namespace solidtex
