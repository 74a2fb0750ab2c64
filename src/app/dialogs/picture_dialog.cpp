#include "app/dialogs/picture_dialog.h"

#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QProgressDialog>
#include <QSpinBox>

#include "app/qt_paths.h"
#include "io/image/picture_series.h"
#include "io/qt/qt_image.h"

namespace solidtex {
namespace {

std::optional<PictureSettings> askForPicture(QWidget* parent, QSize usual) {
    QDialog dialog(parent);
    dialog.setWindowTitle(QDialog::tr("Picture of the View"));
    auto* form = new QFormLayout(&dialog);
    const auto makeCount = [](const char* name, int greatest, int value, const QString& unit) {
        auto* box = new QSpinBox;
        box->setObjectName(name);
        box->setRange(1, greatest);
        box->setValue(value);
        box->setSuffix(" " + unit);
        return box;
    };
    QSpinBox* width = makeCount("width", PictureSettings::longestSide, usual.width(), QDialog::tr("pixels"));
    QSpinBox* height = makeCount("height", PictureSettings::longestSide, usual.height(), QDialog::tr("pixels"));
    QSpinBox* frames = makeCount("frames", PictureSettings::mostFrames, 72, QDialog::tr("frames"));
    auto* transparent = new QCheckBox(QDialog::tr("Transparent, with a shadow"));
    transparent->setObjectName("transparent");
    auto* turntable = new QCheckBox(QDialog::tr("Turntable"));
    turntable->setObjectName("turntable");
    turntable->setToolTip(plainTooltip(
        QDialog::tr("One turn, as an animated PNG that a browser plays, and as numbered pictures beside it.")));
    frames->setEnabled(false);
    QObject::connect(turntable, &QCheckBox::toggled, frames, &QWidget::setEnabled);
    form->addRow(QDialog::tr("Width"), width);
    form->addRow(QDialog::tr("Height"), height);
    form->addRow(turntable, frames);
    form->addRow(transparent);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted) return {};
    return PictureSettings{.width = width->value(),
                           .height = height->value(),
                           .isTransparent = transparent->isChecked(),
                           .frames = turntable->isChecked() ? frames->value() : 1};
}

/// The view's OpenGL context belongs to the window's thread, so the drawing happens there, behind a modal dialog.
class DrawingProgress : public Monitor {
public:
    explicit DrawingProgress(QWidget* parent)
        : dialog_(QDialog::tr("Drawing…"), QDialog::tr("Stop"), 0, steps, parent) {
        dialog_.setWindowTitle(QDialog::tr("Picture of the View"));
        dialog_.setWindowModality(Qt::WindowModal);
        dialog_.setMinimumDuration(500);
    }

    void progress(double done) override {
        // The dialog runs the event loop only when its value changes.
        dialog_.setValue(std::min(steps - 1, std::max(dialog_.value() + 1, int(done * steps))));
        isStopped_ = dialog_.wasCanceled();
    }
    bool stopRequested() const override { return isStopped_; }

private:
    static constexpr int steps = 1'000'000;

    QProgressDialog dialog_;
    std::atomic<bool> isStopped_ = false;
};

}  // namespace

void savePictureOfView(Viewport& view, Studio& studio, SaveDialogs& dialogs) {
    const std::optional<PictureSettings> settings = askForPicture(view.window(), view.size() * 2);
    if (!settings) return;
    dialogs.saveAs(Purpose::Picture, QDialog::tr("Save a picture of the view"), [&](const Path& path) {
        studio.detailJobs.runner().finishAll();
        DrawingProgress progress(view.window());
        try {
            auto pictures = std::make_shared<PictureSeries>(path, settings->frames, settings->isTransparent,
                                                            studio.saveJobs.inputs(), progress);
            view.takePictures(*settings, progress, [&](const QImage& picture) {
                pictures->add(fromQImage(picture, settings->isTransparent ? 4 : 3));
            });
            studio.saveJobs.savePictures(path, pictures);
        } catch (const Error& error) {
            emit studio.document.problem(QString::fromUtf8(error.what()));
        } catch (const std::bad_alloc&) {
            emit studio.document.problem(QDialog::tr("there is not enough memory for pictures of this size"));
        } catch (const Cancelled&) {
            return;
        }
    });
}

}  // namespace solidtex
