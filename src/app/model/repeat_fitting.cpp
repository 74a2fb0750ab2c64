#include "app/model/repeat_fitting.h"

namespace solidtex {
namespace {

/// Of the photo, along one block of the solid on view. Unset if there is no photo to tell.
std::optional<double> photoPixelsPerBlock(const Document& document) {
    const HistoryEntry* entry = document.shownResult();
    if (!entry)
        return document.working() ? std::optional(document.settings().size / document.working()->scale) : std::nullopt;
    const Material& material = document.scene().main().material;
    return material.photo() ? std::optional(material.pixelsPerBlock()) : std::nullopt;
}

double fittingRepeat(const Document& document) {
    const std::optional<double> pixelsPerBlock = photoPixelsPerBlock(document);
    const ModelSource& model = document.modelSource();
    // The cube stands for one block, whose slices are shown beside it.
    if (!pixelsPerBlock || model.drawable->trimmable) return 1;
    // A photo looks crispest a little reduced.
    constexpr double photoPixelsPerScreenPixel = 1.5;
    constexpr double step = 0.05;
    // The window's own size must not count, or the pattern and its cracks would change with it.
    constexpr double usualViewPixels = 600;
    const double pixelsPerModel = usualViewPixels / Camera().span(model.drawable->radius);
    return step *
           std::clamp(std::round(photoPixelsPerScreenPixel * pixelsPerModel / *pixelsPerBlock / step), 2.0, 80.0);
}

}  // namespace

void fitRepeatToScreen(Document& document) {
    const auto fit = [&document] {
        if (document.slot() == Target() && document.material().voxels && document.modelSource().drawable &&
            document.repeatIsFitted())
            document.fitRepeat(fittingRepeat(document));
    };
    QObject::connect(&document, &Document::modelChanged, &document, fit);
    // Fitting would cancel a feature size that the user has chosen, and would move a solid that is only retouched.
    QObject::connect(&document, &Document::shownChanged, &document, [&document, fit] {
        const HistoryEntry* entry = document.shownResult();
        const bool isGrown = entry ? entry->origin.has_value() : !document.usesGraph();
        if (!(isGrown && document.settings().exemplar.workingSize) && !(entry && entry->retouchOf != 0)) fit();
    });
}

}  // namespace solidtex
