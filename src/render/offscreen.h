#pragma once

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <memory>

namespace solidtex {

/// An OpenGL context without a window, current while this lives. It needs a QGuiApplication.
class OffscreenContext {
public:
    /// Throws Error without OpenGL 3.3.
    OffscreenContext();

private:
    QOffscreenSurface surface_;
    std::unique_ptr<QOpenGLContext> context_;
};

/// Where there is no display, sets up Qt to draw through EGL alone. Call it before making the QGuiApplication.
void allowDrawingWithoutDisplay();

}  // namespace solidtex
