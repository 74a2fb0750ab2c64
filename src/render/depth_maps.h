#pragma once

#include <QGenericMatrix>
#include <functional>

#include "render/gl.h"

namespace solidtex {

/// Draws the model with the program that it is given.
using DrawModel = std::function<void(QOpenGLShaderProgram&)>;

/// Pictures of the model's depth from several directions, which shaders/depth_maps.glsl reads.
class DepthMaps {
public:
    explicit DepthMaps(int count);
    DepthMaps(const DepthMaps&) = delete;
    DepthMaps& operator=(const DepthMaps&) = delete;
    ~DepthMaps();

    /// The new model must lie within `reach` of the origin.
    void forgetModel(double reach);

    /// Looks at the model from this direction, unless that map does so already.
    void update(int map, const Vec3& direction, const DrawModel& drawModel);

    /// It must come before any GLSL that reads the maps.
    QByteArray code() const;
    void bind(QOpenGLShaderProgram& program);

private:
    static constexpr int side = 768;

    Gl& gl_ = currentGl();
    QOpenGLShaderProgram program_;
    GLuint framebuffer_ = 0;
    GLuint texture_ = 0;
    double reach_ = 1;
    std::vector<Vec3> directions_;
    std::vector<QMatrix3x3> axes_;
};

}  // namespace solidtex
