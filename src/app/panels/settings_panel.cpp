#include <QButtonGroup>
#include <QInputDialog>
#include <QMenu>
#include <QScrollArea>
#include <QSettings>
#include <QTimer>

#include "app/dialogs/file_dialogs.h"
#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"
#include "app/theme.h"
#include "core/map_names.h"
#include "core/text.h"
#include "ui_settings_panel.h"

namespace solidtex {
namespace {

class SettingsPanel : public QWidget {
public:
    explicit SettingsPanel(Studio& studio)
        : studio_(studio), document_(studio.document), flatPanel_(makeFlatPanel(studio)) {
        ui_.setupUi(this);
        ui_.solidColumn->insertWidget(0, makeStructurePanel(studio));
        ui_.productSettings->addWidget(flatPanel_);
        ui_.layout21->insertWidget(0, makeFeaturePanel(studio));
        for (QToolButton* button : {ui_.makeSolid, ui_.makeFlat, ui_.makeTiles})
            products_.addButton(button, int(products_.buttons().size()));
        std::ranges::for_each(products_.buttons(), highlightWhileChecked);
        connect(&products_, &QButtonGroup::idClicked, this, [this](int id) { document_.setProduct(Product(id)); });
        ui_.resolution->setValue(document_.tileSettings().resolution);
        connect(ui_.resolution, &QSpinBox::valueChanged, &document_, &Document::setTileResolution);
        connect(ui_.polycube, &QComboBox::activated, this,
                [this](int i) { document_.editView([i](View& view) { view.polycube = PolycubeView(i); }); });
        ui_.size->setValidator(new QIntValidator(0, SolidSettings::maxSize, this));
        connect(ui_.planes, &QComboBox::activated, this, [this](int i) {
            document_.editSettings([i](SolidSettings& s) {
                s.planes = Planes(i);
                if (s.planes != Planes::Auto) s.structure = Structure::None;
            });
        });
        connect(ui_.quality, &QComboBox::activated, this,
                [this](int i) { document_.editSettings([i](SolidSettings& s) { s.quality = Quality(i); }); });
        connect(ui_.size, &QComboBox::currentTextChanged, this,
                [this](const QString& text) { chooseSize(text.toInt()); });
        connect(ui_.size->lineEdit(), &QLineEdit::editingFinished, this, [this] { showSettings(); });
        connect(ui_.seed, &QDoubleSpinBox::valueChanged, this, [this](double seed) {
            document_.editSettings([seed](SolidSettings& s) { s.seed = std::uint32_t(seed); });
        });
        connect(ui_.shapes, &QComboBox::activated, this, [this](int choice) { chooseShapes(choice); });
        connect(ui_.expert, &QAbstractButton::toggled, this, [this](bool open) { unfold(open); });
        ui_.expert->setChecked(QSettings().value("expert").toBool());
        unfold(ui_.expert->isChecked());
        ui_.addPicture->setMenu(makeAddMenu());

        connect(&document_, &Document::settingsChanged, this, [this] { showSettings(); });
        connect(&document_, &Document::sourceChanged, this, [this] { showPictures(); });
        connect(&document_, &Document::productChanged, this, [this] { showProduct(); });
        connect(&document_, &Document::sceneChanged, this,
                [this] { ui_.polycube->setCurrentIndex(int(document_.view().polycube)); });
        showSettings();
        showProduct();
    }

private:
    enum ShapesChoice { AutomaticShapes, NoShapes, ShapesFromFile };

    void unfold(bool open) {
        ui_.expertSettings->setVisible(open);
        ui_.expert->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
        QSettings().setValue("expert", open);
        // On a small screen they unfold out of sight. The wait lets the layout settle first.
        if (auto* scroller = window()->findChild<QScrollArea*>(); scroller && open)
            QTimer::singleShot(50, this, [this, scroller] { scroller->ensureWidgetVisible(ui_.addPicture, 0, 8); });
    }

    void chooseSize(int size) {
        if (size >= SolidSettings::minSize && size <= SolidSettings::maxSize)
            document_.editSettings([size](SolidSettings& s) { s.size = size; });
    }

    void chooseShapes(int choice) {
        const Path path = choice == ShapesFromFile
                              ? askFileToOpen(this, Purpose::Photo, tr("Open a grey picture of the outlines"))
                              : Path();
        if (choice != ShapesFromFile || !path.empty()) {
            document_.editSettings([choice](SolidSettings& s) {
                s.exemplar.feature = choice == NoShapes ? Feature::None : Feature::Auto;
            });
            if (const auto& exemplar = document_.source().exemplar;
                exemplar && !(path.empty() && exemplar->feature.empty()))
                studio_.openJobs.setFeature(path);
        }
        showSettings();
    }

    static QString axisTitle(int axis) {
        return std::array{tr("Left and right"), tr("Top and bottom"), tr("Front and back")}.at(axis);
    }

    QMenu* makeAddMenu() {
        auto* menu = new QMenu(this);
        menu->addAction(tr("Gloss map…"), this, [this] { addMap(maps::gloss); });
        menu->addAction(tr("Another map…"), this, [this] {
            const QString name =
                QInputDialog::getText(this, tr("Another map"), tr("Its name, in letters and digits:")).trimmed();
            if (!name.isEmpty()) addMap(lowerCase(name.toStdString()));
        });
        menu->addSeparator();
        for (int axis = 0; axis < 3; ++axis)
            menu->addAction(tr("Photo for the %1…").arg(axisTitle(axis).toLower()), this, [this, axis] {
                if (const Path path = askFileToOpen(this, Purpose::Photo, axisTitle(axis)); !path.empty())
                    studio_.openJobs.setAxisPicture(axis, path);
            });
        return menu;
    }

    void addMap(const std::string& name) {
        if (const Path path = askFileToOpen(this, Purpose::Photo, tr("Open a map")); !path.empty())
            studio_.openJobs.setMap(name, path);
    }

    void showProduct() {
        const Product product = document_.product();
        if (parentWidget()) setVisible(!document_.usesGraph());
        products_.button(int(product))->setChecked(true);
        ui_.solidSettings->setVisible(product == Product::Solid);
        for (QWidget* widget : std::initializer_list<QWidget*>{ui_.label11, ui_.size, ui_.label12, ui_.quality})
            widget->setVisible(product == Product::Solid);
        flatPanel_->setVisible(product == Product::Flat);
        ui_.tileSettings->setVisible(product == Product::Tiles);
    }

    void showSettings() {
        const SolidSettings& settings = document_.settings();
        ui_.planes->setCurrentIndex(int(settings.planes));
        ui_.quality->setCurrentIndex(int(settings.quality));
        if (ui_.size->currentText().toInt() != settings.size) ui_.size->setCurrentText(QString::number(settings.size));
        ui_.seed->setValue(settings.seed);
        ui_.shapes->setCurrentIndex(settings.exemplar.feature == Feature::None
                                        ? NoShapes
                                        : (!document_.source().exemplar || document_.source().exemplar->feature.empty()
                                               ? AutomaticShapes
                                               : ShapesFromFile));
    }

    void showPictures() {
        while (const QLayoutItem* item = ui_.pictures->takeAt(0)) {
            item->widget()->deleteLater();
            delete item;
        }
        if (const auto& [title, files, exemplar, edited, id] = document_.source(); exemplar) {
            // The usual maps have their slots.
            for (const auto& [name, map] : exemplar->maps)
                if (std::ranges::count(maps::ofPhotos, name) == 0)
                    addPictureRow(QString::fromStdString(name),
                                  files.maps.contains(name) ? files.maps.at(name) : Path(),
                                  [this, key = name] { studio_.openJobs.setMap(key, {}); });
            for (int axis = 0; axis < 3; ++axis)
                if (!exemplar->perAxis[axis].empty())
                    addPictureRow(axisTitle(axis), files.perAxis[axis],
                                  [this, axis] { studio_.openJobs.setAxisPicture(axis, {}); });
        }
        const int count = ui_.pictures->count();
        ui_.expert->setText(count == 0 ? tr("More settings") : tr("More settings (extra pictures: %1)").arg(count));
    }

    void addPictureRow(const QString& role, const Path& file, const std::function<void()>& remove) {
        auto* button = new QToolButton;
        button->setText(plainLabel(
            fontMetrics().elidedText("×  " + role + ": " + toQString(file.filename()), Qt::ElideMiddle, 250)));
        button->setAccessibleName(tr("Remove %1").arg(role));
        button->setToolTip(plainTooltip(tr("Click to stop using this picture. %1").arg(toQString(file))));
        button->setAutoRaise(true);
        connect(button, &QAbstractButton::clicked, this, remove);
        ui_.pictures->addWidget(button);
    }

    Studio& studio_;
    Document& document_;
    QWidget* flatPanel_;
    Ui::SettingsPanel ui_{};
    QButtonGroup products_;
};

}  // namespace

QWidget* makeSettingsPanel(Studio& studio) {
    return new SettingsPanel(studio);
}

}  // namespace solidtex
