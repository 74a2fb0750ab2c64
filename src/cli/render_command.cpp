#include <tuple>

#include <QGuiApplication>

#include "cli/commands.h"
#include "core/job_part.h"
#include "io/image/image_file.h"
#include "io/image/panorama_file.h"
#include "io/image/picture_series.h"
#include "io/mesh/own_materials.h"
#include "io/qt/qt_image.h"
#include "render/offscreen.h"
#include "render/renderer.h"
#include "render/sharp_surfaces.h"
#include "render/tiled_drawable.h"

namespace solidtex {
namespace {

/// Qt aborts when it cannot reach a display, after several lines of its own.
void reportQtMessage(QtMsgType type, const QMessageLogContext& /*context*/, const QString& /*text*/) {
    if (type != QtFatalMsg) return;
    printError(
        "drawing needs OpenGL 3.3, and no display or driver gives it; check DISPLAY, or run this under xvfb-run");
    std::_Exit(ExitFailed);
}

SharpSurfaces sharpSurfacesOf(const Scene& scene, const Drawable& model, int pixels, Monitor& console) {
    // Two texels to a pixel are all that the picture can show.
    const double sharpest = 2 * pixels / scene.view.camera.span(model.radius);
    const PlacedMaterial& placed = scene.main();
    SharpSurfaces sharp;
    JobPart onCut(console, 0, 0.15);
    JobPart onModel(console, 0.15, 0.8);
    JobPart onTable(console, gainsFromPainting(scene) ? 0.8 : 0, 1);
    if (gainsFromPainting(scene)) {
        DetailSource source(placed.material.unadjusted(), scene.detail, placed.repeats(), onCut);
        sharp.cutFace = paintedCutFace(source, model, scene, sharpest, onCut);
        try {
            sharp.model = paintedModel(source, unwrappedForView(*scene.model.mesh, console), scene, sharpest, onModel);
        } catch (const Error& error) {
            console.note(std::string("The model is shown as a game would show it: ") + error.what() + ".");
        }
    }
    if (!sharp.model || (scene.cutaway.depth > 0 && !sharp.cutFace))
        sharp.live = sharpestLevelsOf(placed.material, placed.repeats(), onTable);
    return sharp;
}

/// A file that really has a studio's name wins.
void chooseLight(Light& light, const Path& choice, Monitor& monitor) {
    const auto studio = std::ranges::find(lightStudioNames, toText(choice));
    if (std::error_code ignored; studio != lightStudioNames.end() && !is_regular_file(choice, ignored)) {
        light.studio = LightStudio(studio - lightStudioNames.begin());
        light.picture.reset();
    } else if (!choice.empty()) {
        light.picture = std::make_shared<const Panorama>(loadPanorama(choice, monitor));
    }
}

}  // namespace

ExitStatus run(const RenderCommand& command, CommonFlags common) {
    command.scene.validated();
    validate(command.picture);
    Console console(toText(command.scene.input.filename()), common);
    std::vector<Path> inputs = command.scene.inputs();
    inputs.push_back(command.light);
    PictureSeries pictures(command.output, command.picture.frames, command.picture.isTransparent, inputs, console);
    Scene scene = command.scene.load(console);
    if (scene.cutaway.depth == 1) console.warn("The cut leaves nothing of the model, so the picture is empty.");
    chooseLight(scene.view.light, command.light, console);
    const Lighting lighting = lightingOf(scene.view.light, console);

    std::shared_ptr<const Drawable> model;
    SharpSurfaces sharp;
    if (scene.tiles) {
        model = drawableOfTiles(*tiledModelOf(scene, console), scene.view.polycube == PolycubeView::Alone);
    } else {
        StopOnly unreported(console);
        model = blamingFile(command.scene.model.empty() ? command.scene.input : command.scene.model,
                            [&] { return makeDrawable(scene, unreported, ownMaterialsOf(scene, console)); });
        if (scene.shown(scene.main().material).detail)
            sharp = sharpSurfacesOf(scene, *model, std::min(command.picture.width, command.picture.height), console);
        for (const PlacedMaterial& placed : std::span(scene.materials).subspan(1))
            sharp.further.push_back(sharpestLevelsOf(scene.shown(placed.material), placed.repeats(), unreported));
    }

    qInstallMessageHandler(reportQtMessage);
    prepareDrawingOffscreen();
    std::string name = "solidtex";
    std::array arguments{name.data()};
    int count = 1;
    const QGuiApplication application(count, arguments.data());
    const OffscreenContext context;
    Renderer renderer;
    renderer.setLighting(lighting);
    blamingFile(command.scene.input, [&] {
        renderer.setSolid(levelsOf(scene.main().material.voxels, false));
        renderer.setSharpSurfaces(sharp);
        renderer.setInsides(insidesOf(scene, {}, console));
        renderer.setModel(model);
        renderer.upload();
    });
    takePictures(renderer, scene, command.picture, console,
                 [&](const QImage& picture) { pictures.add(fromQImage(picture, picture.hasAlphaChannel() ? 4 : 3)); });
    pictures.save(console);
    console.saved(toText(command.output));
    return ExitDone;
}

}  // namespace solidtex
