#include "render/ground_shadow.h"

#include <QMatrix4x4>

#include "core/float_image.h"

namespace solidtex {
namespace {

/// `heights` has the underside's height in red, from 0 to 1, and alpha where there is any.
FloatImage shadowOf(const Image& heights) {
    struct Band {
        int below;
        int blur;
        float strength;
    };
    constexpr std::array<Band, 4> bands{{{8, 1, 0.3F}, {32, 3, 0.35F}, {90, 7, 0.35F}, {256, 14, 0.45F}}};
    FloatImage shadow(heights.width, heights.height);
    for (const Band& band : bands) {
        FloatImage cover(heights.width, heights.height);
        for (std::size_t i = 0; i < cover.values.size(); ++i)
            cover.values[i] = heights.pixels[4 * i + 3] > 0 && heights.pixels[4 * i] < band.below ? 1 : 0;
        cover = blurred(cover, band.blur);
        for (std::size_t i = 0; i < cover.values.size(); ++i)
            shadow.values[i] += (255 - shadow.values[i]) * std::min(1.0F, 1.6F * cover.values[i]) * band.strength;
    }
    return shadow;
}

}  // namespace

GroundShadow::GroundShadow() {
    buildProgram(heightProgram_, "height.frag");
    buildProgram(shadowProgram_, "shadow.frag");
}

void GroundShadow::update(double groundLevel, const DrawModel& drawModel) {
    constexpr float gap = 0.002F;
    const auto floor = float(groundLevel) - gap;
    ground_.uploadSquare({0, floor, 0}, {0, 1, 0}, reach);
    wideGround_.uploadSquare({0, floor, 0}, {0, 1, 0}, refinedReach);

    // x and z become the picture's axes, and the height its depth.
    const QMatrix4x4 fromBelow(1 / reach, 0, 0, 0, 0, 0, 1 / reach, 0, 0, 1.98F, 0, -1 - 1.98F * floor, 0, 0, 0, 1);
    target_.bind();
    gl_.glViewport(0, 0, side, side);
    gl_.glClearColor(0, 0, 0, 0);
    gl_.glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gl_.glEnable(GL_DEPTH_TEST);
    heightProgram_.bind();
    heightProgram_.setUniformValue("viewProjection", fromBelow);
    drawModel(heightProgram_);

    Image picture(side, side, 4);
    gl_.glReadPixels(0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels.data());
    storeChannel(shadowOf(picture), picture, 0);
    gl_.glBindTexture(GL_TEXTURE_2D, target_.texture());
    gl_.glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels.data());
    gl_.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    gl_.glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

void GroundShadow::draw(const QMatrix4x4& viewProjection, float darkness, Refinement* pass) {
    if (pass && !skyProgram_.isLinked()) buildProgram(skyProgram_, "sky_ground.frag", pass->code());
    QOpenGLShaderProgram& program = pass ? skyProgram_ : shadowProgram_;
    program.bind();
    program.setUniformValue("viewProjection", viewProjection);
    program.setUniformValue("reach", pass ? refinedReach : reach);
    program.setUniformValue("darkness", darkness);
    if (pass) pass->bind(program);
    gl_.glBindTexture(GL_TEXTURE_2D, target_.texture());
    gl_.glEnable(GL_BLEND);
    gl_.glEnable(GL_CULL_FACE);
    gl_.glBlendFuncSeparate(GL_ZERO, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    (pass ? wideGround_ : ground_).draw();
    gl_.glDisable(GL_CULL_FACE);
    gl_.glDisable(GL_BLEND);
}

}  // namespace solidtex
