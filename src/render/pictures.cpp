#include "render/pictures.h"

#include "core/text.h"

namespace solidtex {
namespace {

/// The camera goes round the model, and the light goes with it, so it is the model that seems to turn.
void turnTable(View& view, double degrees) {
    const Heading before{view.camera.heading.turn, 0};
    const Heading after{before.turn - degrees, 0};
    const Vec3 target = view.camera.target;
    view.camera.heading.turn = after.turn;
    view.camera.target = after.right() * dot(target, before.right()) + after.forward() * dot(target, before.forward()) +
                         Vec3{0, target.y, 0};
    if (view.light.picture) view.light.turn -= degrees;
}

}  // namespace

void validate(const PictureSettings& settings) {
    for (const int side : {settings.width, settings.height})
        requireInRange(side, 1, PictureSettings::longestSide, "each side of the picture");
    requireInRange(settings.frames, 1, PictureSettings::mostFrames, "the frames of a turntable");
}

void takePictures(Renderer& renderer, const Scene& scene, const PictureSettings& settings, Monitor& monitor,
                  const std::function<void(const QImage&)>& take) {
    validate(settings);
    const QSize size(settings.width, settings.height);
    for (int frame = 0; frame < settings.frames; ++frame) {
        Scene shown = scene;
        shown.view.hasBackdrop = !settings.isTransparent;
        if (frame > 0) turnTable(shown.view, 360.0 * frame / settings.frames);
        constexpr int millisecondsBetweenReports = 200;
        for (double done = 0; settings.isRefined && done < 1;) {
            done = renderer.refine(shown, size, QDeadlineTimer(millisecondsBetweenReports));
            monitor.progress((frame + done) / settings.frames);
            monitor.throwIfStopped();
        }
        take(renderer.picture(shown, size));
        monitor.progress((frame + 1.0) / settings.frames);
        monitor.throwIfStopped();
    }
}

}  // namespace solidtex
