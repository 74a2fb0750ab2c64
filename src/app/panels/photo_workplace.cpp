#include <QAbstractButton>
#include <QButtonGroup>
#include <QPalette>
#include <QSlider>
#include <QToolButton>

#include "app/panels/panels.h"
#include "app/panels/photo_controls.h"
#include "app/theme.h"
#include "app/widgets/photo_view.h"
#include "synthesis/exemplar/perspective.h"
#include "ui_photo_workplace.h"

namespace solidtex {
namespace {

class PhotoWorkplace : public QWidget {
public:
    explicit PhotoWorkplace(Studio& studio) : document_(studio.document) {
        ui_.setupUi(this);
        ui_.column->setStretchFactor(ui_.photoView, 1);
        ui_.photoHint->setForegroundRole(QPalette::PlaceholderText);
        for (QToolButton* tool : {ui_.cropTool, ui_.straighten, ui_.leaveOut, ui_.bringBack}) tools_.addButton(tool);
        for (QToolButton* state : {ui_.before, ui_.after}) states_.addButton(state);
        connectCrop(ui_.photoView, document_);
        std::ranges::for_each(tools_.buttons() + states_.buttons(), highlightWhileChecked);

        connect(&tools_, &QButtonGroup::buttonClicked, this, [this](const QAbstractButton* tool) {
            if (tool == ui_.cropTool) startCropping();
            if (tool == ui_.straighten) startStraightening();
            if (document_.settings().exemplar.corners) ui_.before->setChecked(true);
            showPhoto();
        });
        connect(&states_, &QButtonGroup::buttonClicked, this, [this] { showPhoto(); });
        constexpr int usualBrush = 24;
        ui_.brushSize->setRange({4, 120, usualBrush, "px", 1, 0});
        ui_.brushSize->display(usualBrush);
        connect(ui_.brushSize, &NumberSlider::edited, this,
                [this](double pixels) { ui_.photoView->setBrushRadius(qRound(pixels)); });
        connect(ui_.photoView, &PhotoView::brushed, this, [this](const std::vector<Dab>& dabs) {
            edit([&](ExemplarSettings& settings) { settings.leftOut = dabs; });
        });
        connect(ui_.clean, &QAbstractButton::clicked, this, [this](bool on) {
            edit([on](ExemplarSettings& settings) { settings.clean = on ? Cleaning::Auto : Cleaning::Off; });
        });
        connect(ui_.evenLighting, &QAbstractButton::clicked, this,
                [this](bool on) { edit([on](ExemplarSettings& settings) { settings.evenLighting = on; }); });
        connect(ui_.photoDone, &QAbstractButton::clicked, this, [this] { document_.setWorkplace(Workplace::View); });
        for (const auto signal : {&Document::workplaceChanged, &Document::sourceChanged, &Document::settingsChanged,
                                  &Document::workingChanged, &Document::productChanged})
            connect(&document_, signal, this, [this] { showPhoto(); });
    }

private:
    void edit(const std::function<void(ExemplarSettings&)>& change) {
        document_.editSettings([&](SolidSettings& settings) { change(settings.exemplar); });
    }

    /// The crop starts as the box round the corners, which come back if Straighten is chosen before the crop is
    /// changed.
    void startCropping() {
        const std::optional<CropCorners> corners = document_.settings().exemplar.corners;
        if (!corners || !document_.source().exemplar) return;
        const Image& photo = document_.source().exemplar->colour;
        const auto [left, right] = std::ranges::minmax(*corners, {}, [](const auto& corner) { return corner[0]; });
        const auto [top, bottom] = std::ranges::minmax(*corners, {}, [](const auto& corner) { return corner[1]; });
        Rect box{std::max(0, left[0]), std::max(0, top[1])};
        box.width = std::min(photo.width, right[0]) - box.x;
        box.height = std::min(photo.height, bottom[1]) - box.y;
        setAside_ = {box, *corners};
        edit([&](ExemplarSettings& settings) {
            settings.corners.reset();
            settings.crop = box;
        });
    }

    /// The corners start on the photo's own lines, or else where the crop's were.
    void startStraightening() {
        if (!document_.source().exemplar || document_.settings().exemplar.corners) return;
        const Image& photo = document_.source().exemplar->colour;
        edit([&](ExemplarSettings& settings) {
            const Rect box = std::exchange(settings.crop, std::nullopt).value_or(Rect{0, 0, photo.width, photo.height});
            const auto [x, y, width, height] = box;
            settings.corners =
                setAside_ && setAside_->first == box
                    ? setAside_->second
                    : cornersFromLines(photo, box)
                          .value_or(CropCorners{{{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}}});
        });
    }

    void showPhoto() {
        if (document_.workplace() != Workplace::Photo) return shown_.reset();
        const std::shared_ptr<const Exemplar>& taken = document_.source().exemplar;
        if (!taken || document_.usesGraph()) return document_.setWorkplace(Workplace::View);
        const ExemplarSettings& settings = document_.settings().exemplar;
        const auto& working = document_.working();
        const bool isAfter = ui_.after->isChecked() && working && working->cleaned;
        if (std::exchange(photoId_, document_.source().id) != document_.source().id) ui_.photoView->frame();
        if (const auto& wanted = isAfter ? working->cleaned : taken; std::exchange(shown_, wanted) != wanted) {
            constexpr int enoughPixels = 4096;
            ui_.photoView->setPhoto(wanted->colour, enoughPixels);
        }
        showCrop(ui_.photoView, document_);
        const bool brushes = ui_.leaveOut->isChecked() || ui_.bringBack->isChecked();
        if (!brushes) (settings.corners ? ui_.straighten : ui_.cropTool)->setChecked(true);
        using Tool = PhotoView::Tool;
        const Tool tool = !brushes ? Tool::Frame : (ui_.leaveOut->isChecked() ? Tool::LeaveOut : Tool::BringBack);
        // A straightened photo has other places than those that the tools work on.
        ui_.photoView->setTool(isAfter && settings.corners ? Tool::Pan : tool);
        if (!document_.dragging()) ui_.photoView->setDabs(settings.leftOut, !isAfter || tool == Tool::BringBack);
        ui_.brushLabel->setEnabled(brushes);
        ui_.brushSize->setEnabled(brushes);
        ui_.clean->setChecked(settings.clean == Cleaning::Auto);
        ui_.evenLighting->setChecked(settings.evenLighting);
    }

    Document& document_;
    Ui::PhotoWorkplace ui_{};
    QButtonGroup tools_;
    QButtonGroup states_;
    std::shared_ptr<const Exemplar> shown_;
    std::optional<std::pair<Rect, CropCorners>> setAside_;
    int photoId_ = 0;
};

}  // namespace

QWidget* makePhotoWorkplace(Studio& studio) {
    return new PhotoWorkplace(studio);
}

}  // namespace solidtex
