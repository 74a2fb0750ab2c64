#include <QLabel>

#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"

namespace solidtex {
namespace {

QString captionOf(const Document& document) {
    const Scene& scene = document.scene();
    if (document.product() != Product::Solid) return {};
    if (document.shownResult() && !document.slot()) return QLabel::tr("It is not on the model: drag it onto a part");
    if (!scene.main().material.voxels || (document.slot() == Target() && !document.shownResult())) return {};
    const auto isSharp = [](const PlacedMaterial& placed) { return placed.material.detail != nullptr; };
    if (!scene.showsDetail() || std::ranges::none_of(scene.materials, isSharp))
        return QLabel::tr("On view: the voxels alone");
    // A built solid has one pattern, and a graph is merely less sharp in a game.
    if (std::ranges::all_of(scene.materials, [&](const PlacedMaterial& placed) {
            return !isSharp(placed) || placed.material.madeFrom<BuiltFrom>();
        }))
        return QLabel::tr("On view: as baked, and as in a game");
    if (document.sharpSurfaces().model) return QLabel::tr("On view: the bake's pattern");
    return QLabel::tr("On view: a game's pattern, not the bake's");
}

}  // namespace

QWidget* makeViewCaption(Studio& studio) {
    Document& document = studio.document;
    auto* caption = new QLabel;
    caption->setObjectName("viewCaption");
    caption->setTextFormat(Qt::PlainText);
    caption->setAlignment(Qt::AlignRight);
    caption->setForegroundRole(QPalette::PlaceholderText);
    caption->setMinimumWidth(1);
    caption->setToolTip(
        plainTooltip(QLabel::tr("A bake and a game's shader lay different chips. Choose the pattern under Light. If "
                                "you choose the game's, a bake gets that one too.")));
    for (const auto signal :
         {&Document::sceneChanged, &Document::shownChanged, &Document::productChanged, &Document::sharpSurfacesChanged})
        QObject::connect(&document, signal, caption, [caption, &document] { caption->setText(captionOf(document)); });
    return caption;
}

}  // namespace solidtex
