#include "app/dialogs/bake_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QSpinBox>

#include "app/qt_paths.h"
#include "core/text.h"

namespace solidtex {

std::optional<BakeChoices> askHowToBake(QWidget* parent, const Scene& scene, double area) {
    QDialog dialog(parent);
    dialog.setWindowTitle(QDialog::tr("Bake"));
    auto* form = new QFormLayout(&dialog);
    const auto addSwitch = [&](const char* name, const QString& text, const QString& help, bool applies) {
        auto* box = new QCheckBox(text, &dialog);
        box->setObjectName(name);
        box->setToolTip(plainTooltip(help));
        box->setVisible(applies);
        if (applies) form->addRow(box);
        return box;
    };

    auto* size = new QComboBox;
    for (const int side : {512, 1024, 2048, 4096, 8192})
        size->addItem(QDialog::tr("%1 pixels, about %2 to a metre")
                          .arg(side)
                          .arg(numberText(likelyTexelsPerMetre(area, side), 2).c_str()),
                      side);
    size->setCurrentIndex(size->findData(BakeSettings::usualSize));
    size->setToolTip(plainTooltip(
        QDialog::tr("That is for one set of textures on the whole model. Each solid gets a set of its own.")));
    form->addRow(QDialog::tr("Textures"), size);

    auto* triangles = new QSpinBox;
    triangles->setObjectName("triangles");
    triangles->setRange(0, 10'000'000);
    triangles->setSingleStep(1000);
    triangles->setGroupSeparatorShown(true);
    triangles->setSpecialValueText(scene.wear.reshapes() ? QDialog::tr("about %L1").arg(GameSettings::trianglesOfWorn)
                                                         : QDialog::tr("as on view"));
    triangles->setToolTip(plainTooltip(
        QDialog::tr("The most that the whole model may have. The shape that is lost goes into the normal map.")));
    form->addRow(QDialog::tr("Triangles"), triangles);
    auto* lods = new QSpinBox;
    lods->setObjectName("lods");
    lods->setRange(0, GameSettings::mostLods);
    lods->setSpecialValueText(QDialog::tr("none"));
    lods->setToolTip(plainTooltip(
        QDialog::tr("Lighter copies for the distance, each with half the triangles. They share the textures.")));
    form->addRow(QDialog::tr("Levels of detail"), lods);

    auto* colliders = new QComboBox;
    colliders->setObjectName("colliders");
    colliders->addItems(
        {QDialog::tr("None"), QDialog::tr("For Godot"), QDialog::tr("For Unreal"), QDialog::tr("glTF physics")});
    colliders->setToolTip(plainTooltip(QDialog::tr("Convex hulls for each piece, in the GLB.")));
    form->addRow(QDialog::tr("Colliders"), colliders);

    const bool isCut = scene.cutaway.depth > 0 || (scene.model.isCube() && scene.trim != Vec3());
    QCheckBox* cut = addSwitch("withCut", QDialog::tr("Cut open as on view, with the cut capped"),
                               QDialog::tr("Otherwise the whole model is baked."), isCut);
    cut->setChecked(isCut);
    QCheckBox* alone = addSwitch("texturesAlone", QDialog::tr("Only the textures, for the model's own UVs"),
                                 QDialog::tr("They go into a folder, with a 16-bit height map."),
                                 !scene.model.mesh->uvs.empty() && !scene.isInPieces() && !scene.wear.reshapes());
    const QCheckBox* directX =
        addSwitch("directX", QDialog::tr("DirectX normals"),
                  QDialog::tr("Green points down, as Unreal expects. A GLB cannot hold these."), true);
    QObject::connect(alone, &QCheckBox::toggled, cut, [=](bool on) {
        for (QWidget* widget : std::initializer_list<QWidget*>{cut, triangles, lods, colliders})
            widget->setEnabled(!on);
        cut->setChecked(isCut && !on);
    });

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted) return {};
    GameSettings game{.colliders = Colliders(colliders->currentIndex()), .lods = lods->value()};
    if (triangles->value() > 0) game.triangles = std::max(GameSettings::fewestTriangles, triangles->value());
    return BakeChoices{{.size = size->currentData().toInt(),
                        .texturesAlone = alone->isChecked(),
                        .greenDown = directX->isChecked(),
                        .game = alone->isChecked() ? GameSettings() : game},
                       cut->isChecked()};
}

}  // namespace solidtex
