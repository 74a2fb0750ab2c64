#pragma once

#include <functional>

#include "render/renderer.h"

namespace solidtex {

struct PictureSettings {
    static constexpr int longestSide = 8192;
    static constexpr int mostFrames = 720;

    int width = 1024;
    int height = 1024;
    bool isTransparent = false;
    bool isRefined = true;
    int frames = 1;  ///< With more than one, the model turns once round its upright axis.
};

/// Throws InvalidSettings.
void validate(const PictureSettings& settings);

/// Gives each frame to `take`. The renderer must have all that the scene needs. Reports progress from 0 to 1.
void takePictures(Renderer& renderer, const Scene& scene, const PictureSettings& settings, Monitor& monitor,
                  const std::function<void(const QImage&)>& take);

}  // namespace solidtex
