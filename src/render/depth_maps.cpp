#include "render/depth_maps.h"

#include <QMatrix4x4>

namespace solidtex {

DepthMaps::DepthMaps(int count) : directions_(count), axes_(count) {
    buildProgram(program_, "height.frag");
    gl_.glGenFramebuffers(1, &framebuffer_);
    gl_.glGenTextures(1, &texture_);
    gl_.glBindTexture(GL_TEXTURE_2D_ARRAY, texture_);
    gl_.glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_DEPTH_COMPONENT16, side, side, count, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                     nullptr);
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
        gl_.glTexParameteri(GL_TEXTURE_2D_ARRAY, filter, GL_NEAREST);
    for (const GLenum edge : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
        gl_.glTexParameteri(GL_TEXTURE_2D_ARRAY, edge, GL_CLAMP_TO_EDGE);
}

DepthMaps::~DepthMaps() {
    gl_.glDeleteFramebuffers(1, &framebuffer_);
    gl_.glDeleteTextures(1, &texture_);
}

void DepthMaps::forgetModel(double reach) {
    reach_ = reach;
    std::ranges::fill(directions_, Vec3());
}

void DepthMaps::update(int map, const Vec3& direction, const DrawModel& drawModel) {
    if (std::exchange(directions_[map], direction) == direction) return;
    const auto reach = float(reach_);
    QMatrix4x4 projection;
    projection.ortho(-reach, reach, -reach, reach, -reach, reach);
    projection.lookAt({}, -toQt(direction), toQt(perpendicularTo(direction)));
    axes_[map] = projection.toGenericMatrix<3, 3>() * 0.5F;
    gl_.glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    gl_.glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, texture_, 0, map);
    gl_.glDrawBuffer(GL_NONE);
    gl_.glReadBuffer(GL_NONE);
    gl_.glViewport(0, 0, side, side);
    gl_.glEnable(GL_DEPTH_TEST);
    gl_.glClear(GL_DEPTH_BUFFER_BIT);
    program_.bind();
    program_.setUniformValue("viewProjection", projection);
    drawModel(program_);
}

QByteArray DepthMaps::code() const {
    return "#define MAPS " + QByteArray::number(std::ssize(axes_)) + "\n" + shaderFile("depth_maps.glsl");
}

void DepthMaps::bind(QOpenGLShaderProgram& program) {
    // The material and the lighting have the units before this one, which is the last that every card has.
    constexpr int unit = 15;
    gl_.glActiveTexture(GL_TEXTURE0 + unit);
    gl_.glBindTexture(GL_TEXTURE_2D_ARRAY, texture_);
    gl_.glActiveTexture(GL_TEXTURE0);
    program.setUniformValue("depthMaps", unit);
    program.setUniformValueArray("mapFromModel", axes_.data(), int(axes_.size()));
    program.setUniformValue("mapSpan", float(2 * reach_));
}

}  // namespace solidtex
