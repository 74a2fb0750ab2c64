#include <QCheckBox>
#include <QComboBox>
#include <QToolButton>

#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/widgets/scene_form.h"
#include "core/map_names.h"
#include "material/finishing.h"

namespace solidtex {
namespace {

/// The named finishes of the solid on view, with their sliders a click away.
class FinishPanel : public QWidget {
public:
    explicit FinishPanel(Document& document) : document_(document) {
        form_->setContentsMargins({});
        setLayout(form_);
        named_->setObjectName("finish");
        named_->setAccessibleName(tr("Finish"));
        named_->addItems({tr("Natural"), tr("Raw"), tr("Honed"), tr("Polished"), tr("Varnished"), tr("Wet")});
        named_->setPlaceholderText(tr("Your own"));
        named_->setToolTip(plainTooltip(tr("How the surface is treated. It is saved with the solid, and baked.")));
        connect(named_, &QComboBox::activated, this, [this](int index) {
            document_.editMaterial([=](Material& material) { material = finished(material, {NamedFinish(index)}); });
        });
        more_->setCheckable(true);
        form_->addRow(tr("Finish"), rowOf({named_, more_}));
        connect(more_, &QAbstractButton::toggled, this, [this] { showFinish(); });
        relief_ = addSlider("bump", tr("Relief"), {}, {0, 2, defaultBump, {}, 1, 2, std::pair(0.0, 4.0)},
                            [](Material& material, double value) { material.finish.bump = value; });
        roughness_ = addSlider("roughness", tr("Roughness"), tr("From polished to matt."),
                               NumberRange::percent(defaultRoughness), setUsualRoughness);
        coat_ =
            addSlider("coat", tr("Coat"), tr("A clear, smooth layer over the relief, as of varnish or water."),
                      NumberRange::percent(0), [](Material& material, double value) { material.finish.coat = value; });
        inside_->setObjectName("coatsInside");
        inside_->setToolTip(plainTooltip(tr("Otherwise cuts, breaks and chips are bare.")));
        form_->addRow(QString(), inside_);
        connect(inside_, &QAbstractButton::clicked, this, [this](bool on) {
            document_.editMaterial([on](Material& material) { material.finish.coatsInside = on; });
        });
        translucency_ = addSlider("translucency", tr("Translucency"),
                                  tr("How far light spreads under the surface. Marble has 6 mm, and onyx 20."),
                                  {0, 0.05, 0, QStringLiteral("mm"), 1000, 1, std::pair(0.0, 1.0)},
                                  [](Material& material, double value) { material.finish.translucency = value; });
        for (const auto signal : {&Document::shownChanged, &Document::sceneChanged, &Document::productChanged,
                                  &Document::sourceChanged, &Document::wrappedChanged})
            connect(&document_, signal, this, [this] { showFinish(); });
        showFinish();
    }

private:
    NumberSlider* addSlider(const char* name, const QString& label, const QString& help, const NumberRange& range,
                            const std::function<void(Material&, double)>& set) {
        NumberSlider* slider = form_->addSlider(name, label, help, range);
        connect(slider, &NumberSlider::edited, this, [this, set](double value) {
            document_.editMaterial([&](Material& material) { set(material, value); });
        });
        return slider;
    }

    void showFinish() {
        const Material& material = document_.material();
        const bool isSolid = document_.product() == Product::Solid;
        setVisible(document_.product() != Product::Flat);
        const auto tilesHave = [&](const char* map) {
            return document_.source().exemplar && document_.source().exemplar->maps.contains(map);
        };
        const bool isOpen = more_->isChecked() || !isSolid;
        form_->setRowVisible(0, isSolid);
        form_->setRowVisible(relief_, isOpen && (isSolid || tilesHave(maps::height) || tilesHave(maps::normal)));
        form_->setRowVisible(roughness_,
                             isOpen && (isSolid || !(tilesHave(maps::roughness) || tilesHave(maps::gloss))));
        form_->setRowVisible(coat_, isOpen && isSolid);
        form_->setRowVisible(inside_, isOpen && isSolid && material.finish.coat > 0);
        form_->setRowVisible(translucency_, isOpen && isSolid);
        // Looking through the roughness map takes a moment, and most changes of the scene leave the material alone.
        if (std::exchange(shown_, {material, isSolid}) == std::pair(material, isSolid)) return;
        const std::optional<NamedFinish> name = namedFinishOf(material);
        named_->setCurrentIndex(name ? int(*name) : -1);
        relief_->display(material.finish.bump);
        roughness_->display(isSolid ? usualRoughnessOf(material) : material.finish.roughness);
        coat_->display(material.finish.coat);
        inside_->setChecked(material.finish.coatsInside);
        translucency_->display(material.finish.translucency);
        relief_->setEnabled(!isSolid || !material.voxels ||
                            summaryOf(*material.voxels).reliefShare(material.finish.roughness) > 0);
        relief_->describe(tr("Relief"),
                          relief_->isEnabled()
                              ? tr("From the height or the normal map, or else from the brightness.")
                              : tr("A polished material has no relief, unless you give it a height or a normal map."));
    }

    Document& document_;
    std::pair<Material, bool> shown_;
    SceneForm* form_ = new SceneForm(document_);
    QComboBox* named_ = new QComboBox;
    QToolButton* more_ =
        makeRowButton("finishSliders", tr("Fine-tune"), tr("Relief, roughness, coat and translucency."));
    QCheckBox* inside_ = new QCheckBox(tr("Also on cuts and breaks"));
    NumberSlider* relief_ = nullptr;
    NumberSlider* roughness_ = nullptr;
    NumberSlider* coat_ = nullptr;
    NumberSlider* translucency_ = nullptr;
};

}  // namespace

QWidget* makeFinishPanel(Studio& studio) {
    return new FinishPanel(studio.document);
}

}  // namespace solidtex
