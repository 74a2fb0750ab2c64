
#include <cmath>
#include <utility>

#include "app/dialogs/file_dialogs.h"
#include "app/panels/panels.h"
#include "app/panels/photo_controls.h"
#include "app/studio.h"
#include "app/theme.h"
#include "io/qt/qt_image.h"
#include "ui_photo_panel.h"

namespace solidtex {
namespace {

class PhotoPanel : public QWidget {
public:
    explicit PhotoPanel(Studio& studio)
        : studio_(studio), document_(studio.document), presetPanel_(makePresetPanel(studio)) {
        ui_.setupUi(this);
        ui_.column->addWidget(presetPanel_);
        ui_.column->addWidget(makeMapsPanel(studio));
        highlightWhileChecked(ui_.libraryButton);
        connect(ui_.libraryButton, &QAbstractButton::clicked, &document_, &Document::setLibraryOpen);
        connect(&document_, &Document::libraryToggled, ui_.libraryButton, &QAbstractButton::setChecked);

        connect(ui_.openPhoto, &QAbstractButton::clicked, this, [this] {
            if (const Path path = askFileToOpen(this, Purpose::Photo, tr("Open a photo")); !path.empty())
                studio_.openJobs.open(path);
        });
        connectCrop(ui_.crop, document_);
        highlightWhileChecked(ui_.workOnPhoto);
        connectRealWidth(ui_.width, document_);
        connect(ui_.workOnPhoto, &QAbstractButton::clicked, this,
                [this](bool on) { document_.setWorkplace(on ? Workplace::Photo : Workplace::View); });
        connect(&document_, &Document::workplaceChanged, this,
                [this] { ui_.workOnPhoto->setChecked(document_.workplace() == Workplace::Photo); });

        connect(&document_, &Document::sourceChanged, this, [this] { showSource(); });
        connect(&document_, &Document::productChanged, this, [this] { showName(); });
        connect(&document_.graph(), &GraphDocument::changed, this, [this] { showName(); });
        showName();
    }

private:
    void showSource() {
        const ChosenPhoto& source = document_.source();
        ui_.crop->setPhoto(source.exemplar ? source.exemplar->colour : Image());
        showCrop(ui_.crop, document_);
        ui_.photoControls->setEnabled(source.exemplar != nullptr);
        showName();
    }

    void showName() {
        const bool graph = document_.usesGraph();
        ui_.photoControls->setVisible(!graph);
        presetPanel_->setVisible(graph);
        ui_.sourceHeading->setText(graph ? tr("Graph") : tr("1  Photo"));
        ui_.photoName->setText(fontMetrics().elidedText(
            graph ? document_.graph().current().title : document_.source().title, Qt::ElideMiddle, 104));
    }

    Studio& studio_;
    Document& document_;
    QWidget* presetPanel_;
    Ui::PhotoPanel ui_{};
};

}  // namespace

QWidget* makePhotoPanel(Studio& studio) {
    return new PhotoPanel(studio);
}

}  // namespace solidtex
