#pragma once

#include "scene/scene.h"

namespace solidtex::test {

/// One block of the core, under a skin that is turned and finer, and a sixth of the cube deep.
inline Scene skinnedCube(const Material& core, const Material& skin) {
    Scene scene{modelOf(BuiltInShape::Cube)};
    scene.main().material = core;
    assignMaterial(scene, {Covers::Skin}, skin, "skin").placement = {.repeat = 1.2, .turn = {20, 30, 0}};
    scene.skinDepth = boundsOf(*scene.model.mesh).longestSide() / 6;
    return scene;
}

}  // namespace solidtex::test
