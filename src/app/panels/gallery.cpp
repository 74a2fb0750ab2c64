#include <QGridLayout>
#include <QToolButton>

#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"
#include "core/resample.h"
#include "io/image/image_file.h"
#include "io/qt/qt_image.h"

namespace solidtex {
namespace {

/// The sample photos, and then the presets.
class Gallery : public QWidget {
public:
    explicit Gallery(Studio& studio) : studio_(studio), grid_(new QGridLayout(this)) {
        grid_->setContentsMargins({});
        grid_->setSpacing(1);
        Document& document = studio.document;
        for (const Path& sample : samplePhotos()) {
            QToolButton* button = add(sample, tr("Photo: %1"), [&document, sample] {
                return !document.usesGraph() && document.source().files.colour == sample;
            });
            showIcon(button, [sample] {
                const Image photo = loadImage(sample);
                const double corner = std::min(photo.width, photo.height) / 3.0;
                return toQImage(resized(photo, {0, 0, corner, corner}, iconPixels, iconPixels));
            });
        }
        for (const Path& preset : samplePresets()) {
            QToolButton* button = add(preset, tr("Preset with sliders: %1"), [&document, preset] {
                return document.usesGraph() && document.graph().current().file == preset;
            });
            showIcon(button, [preset] { return galleryPictureOf(preset, iconPixels); });
        }
    }

private:
    static constexpr int iconPixels = 48;

    void showIcon(QToolButton* button, const std::function<QImage()>& draw) {
        iconRunner_.enqueue({}, [button, draw](Monitor&) {
            return [button, picture = draw()] { button->setIcon(QPixmap::fromImage(picture)); };
        });
    }

    QToolButton* add(const Path& file, const QString& pattern, const std::function<bool()>& inUse) {
        constexpr int columns = 13;
        auto* button = new QToolButton;
        const QString name = toQString(file.stem());
        button->setObjectName("sample-" + name);
        button->setAccessibleName(pattern.arg(name));
        button->setToolTip(plainTooltip(button->accessibleName()));
        button->setIconSize({20, 20});
        button->setFixedSize(22, 22);
        button->setAutoRaise(true);
        button->setCheckable(true);
        connect(button, &QAbstractButton::clicked, this, [this, file] { studio_.openJobs.open(file); });
        const auto mark = [button, inUse] { button->setChecked(inUse()); };
        for (const auto signal : {&Document::sourceChanged, &Document::productChanged})
            connect(&studio_.document, signal, button, mark);
        connect(&studio_.document.graph(), &GraphDocument::changed, button, mark);
        grid_->addWidget(button, grid_->count() / columns, grid_->count() % columns);
        return button;
    }

    Studio& studio_;
    QGridLayout* grid_;
    JobRunner iconRunner_;
};

}  // namespace

QWidget* makeGallery(Studio& studio) {
    return new Gallery(studio);
}

}  // namespace solidtex
