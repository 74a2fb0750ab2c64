#pragma once

#include <QDeadlineTimer>
#include <QImage>
#include <memory>

#include <solidtex/core/volume.h>

#include "render/drawable.h"
#include "render/lighting.h"
#include "render/under_surface.h"
#include "scene/scene.h"

namespace solidtex {

/// What is drawn in place of the voxels: a painted surface if there is one, or else the live shader. Any may be null.
struct SharpSurfaces {
    std::shared_ptr<const MaterialLevels> live = {};
    std::shared_ptr<const Drawable> model = {};
    std::shared_ptr<const Drawable> cutFace = {};
    /// For the scene's materials after the first. One that is missing or null is drawn as clay.
    std::vector<std::shared_ptr<const MaterialLevels>> further = {};

    bool operator==(const SharpSurfaces&) const = default;
};

/// Draws a scene, once it has been given the model and the solid in the form that the graphics card takes. It must be
/// made, used and destroyed while one OpenGL context is current.
class Renderer {
public:
    /// Throws Error without OpenGL 3.3.
    Renderer();
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;
    ~Renderer();

    /// What is given to these two is shown once upload() has sent all of it. Until then the solid before stays, and a
    /// sharp surface that is taken away goes at once. They throw Error for what is too large for the card.
    void setSolid(MaterialLevels solid);
    void setSharpSurfaces(const SharpSurfaces& surfaces);

    /// Returns whether nothing is left to send. Throws Error if the card runs out of memory.
    bool upload(const QDeadlineTimer& deadline = QDeadlineTimer::Forever);

    /// It must be that of the view's light. Until it is given, the light is an even white.
    void setLighting(const Lighting& lighting);

    void setModel(std::shared_ptr<const Drawable> model);

    void setInsides(const Insides& insides);

    /// Works on a picture with smooth edges and with the shadows of the whole sky, until about the deadline. Returns
    /// the share of it that is done. Whenever the scene, the size or anything that was set has changed, it starts
    /// again.
    double refine(const Scene& scene, QSize size, const QDeadlineTimer& deadline = QDeadlineTimer::Forever);

    /// Draws into the corner of a framebuffer that has one sample for each pixel. If refine() has begun on this very
    /// picture, it is shown as far as that has got.
    void draw(const Scene& scene, QSize size, unsigned framebuffer);

    /// The same as a picture, which has alpha if the view has no backdrop. Throws Error if the size is more than the
    /// card can draw.
    QImage picture(const Scene& scene, QSize size);

private:
    class Painter;
    std::unique_ptr<Painter> painter_;
};

}  // namespace solidtex
