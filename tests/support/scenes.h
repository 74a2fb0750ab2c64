#pragma once

#include "scene/baking.h"

namespace solidtex::test {

/// What the tests most often choose for one material on one model.
struct SceneChoices {
    int size = BakeSettings::usualSize;
    Placement placement = {};
    double bump = defaultBump;
    double roughness = defaultRoughness;
    Cutaway cutaway = {};
    DetailUse detail = DetailUse::Auto;
    View view = {};
};

inline Scene sceneOf(Material material, Model model, const SceneChoices& choices = {}) {
    material.finish = {choices.bump, choices.roughness};
    return {.model = std::move(model),
            .materials = {{std::move(material), choices.placement}},
            .cutaway = choices.cutaway,
            .detail = choices.detail,
            .view = choices.view};
}

inline BakedModel bake(Material material, Mesh mesh, const SceneChoices& choices, Monitor& monitor) {
    return solidtex::bake(sceneOf(std::move(material), modelOf(std::move(mesh)), choices), {choices.size}, monitor)
        .front();
}

}  // namespace solidtex::test
