#include "render/refinement.h"

#include <QMatrix4x4>

namespace solidtex {

Refinement::Refinement() {
    buildProgram(copying_, "copy.frag");
    screen_.uploadSquare({}, {0, 0, 1}, 1);
}

void Refinement::start(QSize size, std::vector<Lighting::Lamp> sky, double reach) {
    if (!mean_ || mean_->size() != size) {
        resolved_ = makeFramebuffer(size, 0);
        mean_ = makeFramebuffer(size, 0, GL_RGBA16);
    }
    sky_ = std::move(sky);
    maps_.forgetModel(reach);
    passesDone_ = mapsDone_ = 0;
}

bool Refinement::preparePass(const QDeadlineTimer& deadline, const DrawModel& drawModel) {
    for (; mapsDone_ < lampsInPass && !deadline.hasExpired(); ++mapsDone_) {
        maps_.update(mapsDone_, lampOf(mapsDone_).direction, drawModel);
        // The driver would otherwise queue all of them at once, however long they take.
        if (!deadline.isForever()) gl_.glFinish();
    }
    return mapsDone_ == lampsInPass;
}

Vec2 Refinement::jitter() const {
    constexpr std::array<Vec2, passes> offsets{{{-0.19, -0.31}, {0.19, 0.31}, {0.31, -0.19}, {-0.31, 0.19}}};
    return offsets.at(passesDone_);
}

void Refinement::bind(QOpenGLShaderProgram& program) {
    maps_.bind(program);
    std::array<QVector4D, lampsInPass> lights;
    for (int map = 0; map < lampsInPass; ++map)
        lights[map] = {toQt(lampOf(map).light * passes), float(lampOf(map).radius)};
    program.setUniformValueArray("skyLights", lights.data(), lampsInPass);
    program.setUniformValue("firstLamp", passesDone_ * lampsInPass);
}

void Refinement::addPass(QOpenGLFramebufferObject& canvas) {
    QOpenGLFramebufferObject::blitFramebuffer(resolved_.get(), &canvas);
    mean_->bind();
    gl_.glDisable(GL_DEPTH_TEST);
    gl_.glEnable(GL_BLEND);
    gl_.glBlendColor(0, 0, 0, 1.0F / float(++passesDone_));
    gl_.glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    gl_.glBindTexture(GL_TEXTURE_2D, resolved_->texture());
    copying_.bind();
    copying_.setUniformValue("viewProjection", QMatrix4x4());
    screen_.draw();
    gl_.glDisable(GL_BLEND);
    mapsDone_ = 0;
}

}  // namespace solidtex
