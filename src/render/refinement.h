#pragma once

#include <QDeadlineTimer>
#include <QOpenGLFramebufferObject>

#include "render/depth_maps.h"
#include "render/lighting.h"

namespace solidtex {

/// A picture that is the mean of a few passes. Each has its own lamps of the sky and its own place within the pixels.
class Refinement {
public:
    static constexpr int passes = 4;

    Refinement();

    /// `sky` is in the model's space, and the model lies within `reach` of the origin.
    void start(QSize size, std::vector<Lighting::Lamp> sky, double reach);

    int passesDone() const { return passesDone_; }

    /// Draws the depth maps of the next pass until the deadline, and returns whether all are there.
    bool preparePass(const QDeadlineTimer& deadline, const DrawModel& drawModel);

    /// How far that pass is to be moved, in pixels.
    Vec2 jitter() const;

    QByteArray code() const { return maps_.code(); }
    void bind(QOpenGLShaderProgram& program);

    /// Takes that pass from the framebuffer that it was drawn into.
    void addPass(QOpenGLFramebufferObject& canvas);

    QOpenGLFramebufferObject& mean() { return *mean_; }

private:
    static constexpr int lampsInPass = Lighting::skyLamps / passes;

    /// Neighbours in the sky go to different passes, so that each pass has lamps all round.
    const Lighting::Lamp& lampOf(int map) const { return sky_[map * passes + passesDone_]; }

    Gl& gl_ = currentGl();
    DepthMaps maps_{lampsInPass};
    QOpenGLShaderProgram copying_;
    TriangleBuffer screen_;
    std::unique_ptr<QOpenGLFramebufferObject> resolved_;
    std::unique_ptr<QOpenGLFramebufferObject> mean_;
    std::vector<Lighting::Lamp> sky_;
    int passesDone_ = 0;
    int mapsDone_ = 0;
};

}  // namespace solidtex
