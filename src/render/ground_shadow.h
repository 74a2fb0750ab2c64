#pragma once

#include <QOpenGLFramebufferObject>
#include <functional>

#include "render/gl.h"
#include "render/refinement.h"

namespace solidtex {

/// The soft shadow under a model: dark and sharp where it stands, faint and wide below what is high up.
class GroundShadow {
public:
    GroundShadow();

    /// Looks at the model from below. `drawModel` draws it with the program that it is given.
    void update(double groundLevel, const DrawModel& drawModel);

    /// For a pass of a refined picture, the shadow is that of its lamps.
    void draw(const QMatrix4x4& viewProjection, float darkness, Refinement* pass);

private:
    static constexpr int side = 160;
    static constexpr float reach = 1.1F;
    static constexpr float refinedReach = 1.7F;

    Gl& gl_ = currentGl();
    QOpenGLShaderProgram heightProgram_;
    QOpenGLShaderProgram shadowProgram_;
    QOpenGLShaderProgram skyProgram_;
    QOpenGLFramebufferObject target_{side, side, QOpenGLFramebufferObject::Depth};
    TriangleBuffer ground_;
    TriangleBuffer wideGround_;
};

}  // namespace solidtex
