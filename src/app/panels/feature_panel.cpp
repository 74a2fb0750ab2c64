#include <QCheckBox>
#include <QLabel>

#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"
#include "app/widgets/picture_box.h"
#include "app/widgets/scene_form.h"
#include "io/qt/qt_image.h"

namespace solidtex {
namespace {

/// How large the photo's features are among the voxels, and what the engine then sees of it.
class FeaturePanel : public QWidget {
public:
    explicit FeaturePanel(Document& document) : document_(document) {
        auto* form = new SceneForm(document);
        form->setContentsMargins({});
        setLayout(form);
        scale_ = form->addSlider(
            "scale", tr("Photo spans"),
            tr("How many voxels the photo's longer side spans. Fewer put more stones into a block."), {});
        automatic_->setObjectName("automaticScale");
        automatic_->setToolTip(
            plainTooltip(tr("Choose it from the size of the stones, leaves or grains in the photo.")));
        form->addRow(automatic_);
        auto* pictures = new QGridLayout;
        const auto addPicture = [&](PictureBox* box, const char* name, const QString& caption, const QString& help) {
            const int column = pictures->count() / 2;
            box->setObjectName(name);
            box->setAccessibleName(caption);
            box->setToolTip(plainTooltip(help));
            box->setFixedHeight(72);
            pictures->addWidget(box, 0, column);
            pictures->addWidget(new QLabel(caption), 1, column, Qt::AlignCenter);
        };
        addPicture(working_, "working", tr("Grows from"), tr("The photo as the engine sees it."));
        addPicture(outlines_, "feature", tr("Outlines"),
                   tr("The outlines of the stones or leaves that are kept whole."));
        form->addRow(pictures);
        connect(scale_, &NumberSlider::edited, this, [this] { chooseScale(false); });
        connect(automatic_, &QAbstractButton::clicked, this, [this](bool on) { chooseScale(on); });
        connect(&document_, &Document::settingsChanged, this, [this] { showScale(); });
        connect(&document_, &Document::workingChanged, this, [this] {
            const auto& working = document_.working();
            working_->setPicture(working ? toQImage(working->colour) : QImage());
            outlines_->setPicture(working ? toQImage(working->feature) : QImage(), working ? tr("none") : QString());
            showScale();
        });
    }

private:
    void chooseScale(bool automatic) {
        document_.editSettings([&](SolidSettings& settings) {
            settings.exemplar.workingSize = automatic ? std::nullopt : std::optional(qRound(scale_->value()));
        });
    }

    void showScale() {
        const std::optional<int>& chosen = document_.settings().exemplar.workingSize;
        const auto& working = document_.working();
        automatic_->setChecked(!chosen);
        setEnabled(document_.source().exemplar != nullptr);
        if (!working || scale_->isDragged()) return;
        const int side = chosen.value_or(std::max(working->colour.width, working->colour.height));
        if (!chosen) measured_ = side;
        // A photo is never enlarged, so the slider ends at its own size.
        constexpr int greatestUseful = 512;
        const int greatest = std::min(std::max(side, greatestUseful),
                                      std::max(working->framing.region.width, working->framing.region.height));
        scale_->setRange({ExemplarSettings::minWorkingSize, double(greatest), double(measured_), {}, 1, 0});
        scale_->display(side);
    }

    Document& document_;
    NumberSlider* scale_ = nullptr;
    QCheckBox* automatic_ = new QCheckBox(tr("Measure that from its features"));
    PictureBox* working_ = new PictureBox;
    PictureBox* outlines_ = new PictureBox;
    int measured_ = 128;
};

}  // namespace

QWidget* makeFeaturePanel(Studio& studio) {
    return new FeaturePanel(studio.document);
}

}  // namespace solidtex
