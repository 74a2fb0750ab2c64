
#include "app/panels/panels.h"
#include "app/studio.h"
#include "app/widgets/number_slider.h"
#include "ui_flat_panel.h"

namespace solidtex {
namespace {

class FlatPanel : public QWidget {
public:
    explicit FlatPanel(Studio& studio) : document_(studio.document) {
        ui_.setupUi(this);
        connect(ui_.method, &QComboBox::activated, this,
                [this](int i) { document_.editFlatSettings([i](FlatSettings& s) { s.method = FlatMethod(i); }); });
        connect(ui_.flatQuality, &QComboBox::activated, this,
                [this](int i) { document_.editSettings([i](SolidSettings& s) { s.quality = Quality(i); }); });
        bind(ui_.flatWidth, [](FlatSettings& s) -> int& { return s.width; });
        bind(ui_.flatHeight, [](FlatSettings& s) -> int& { return s.height; });
        bind(ui_.corrections, [](FlatSettings& s) -> int& { return s.coherent.corrections; });
        bind(ui_.subPasses, [](FlatSettings& s) -> int& { return s.coherent.interleave; });
        bind(
            ui_.neighbourhood, [](FlatSettings& s) -> int& { return s.coherent.neighbourhood; }, 1);
        bind(
            ui_.pixelWindow, [](FlatSettings& s) -> int& { return s.window; }, 1);
        // The least value reads "Auto".
        connect(ui_.patch, &QSpinBox::valueChanged, this, [this](int side) {
            document_.editFlatSettings([&](FlatSettings& s) { s.pieceSide = side == ui_.patch->minimum() ? 0 : side; });
        });
        connect(&document_, &Document::settingsChanged, this, [this] { showMethod(); });
        connect(&document_, &Document::workingChanged, this, [this] { showJitter(); });
        showMethod();
    }

private:
    /// `setBits` keeps a number odd.
    void bind(QSpinBox* box, int& (*field)(FlatSettings&), int setBits = 0) {
        FlatSettings initial = document_.flatSettings();
        box->setValue(field(initial));
        connect(box, &QSpinBox::valueChanged, this, [=, this](int value) {
            box->setValue(value | setBits);
            document_.editFlatSettings([&](FlatSettings& s) { field(s) = box->value(); });
        });
    }

    void showMethod() {
        const FlatSettings settings = document_.flatSettings();
        ui_.flatQuality->setCurrentIndex(int(settings.quality));
        const std::array pages{ui_.optimizePage, ui_.coherentPage, ui_.quiltPage, ui_.pixelPage};
        for (std::size_t i = 0; i < pages.size(); ++i) pages[i]->setVisible(FlatMethod(i) == settings.method);
    }

    /// One slider for each level that the photo has.
    void showJitter() {
        if (!document_.working() || document_.product() != Product::Flat) return;
        const Image& photo = document_.working()->colour;
        const std::vector<double> usual = defaultJitter({photo.width, photo.height, 1});
        if (usual.size() == sliders_.size()) return;
        while (ui_.jitters->rowCount() > 0) ui_.jitters->removeRow(0);
        sliders_.clear();
        for (const double strength : usual) {
            auto* slider = sliders_.emplace_back(new NumberSlider);
            slider->setObjectName(QString("jitter%1").arg(sliders_.size()));
            const QString size = tr("%1 pixels").arg(1 << (usual.size() - sliders_.size()));
            slider->describe(tr("Jitter of pieces of about %1").arg(size),
                             tr("How far pieces of about this size are shuffled."));
            slider->setRange(NumberRange::percent(strength));
            slider->display(strength);
            connect(slider, &NumberSlider::edited, this, [this] { takeJitter(); });
            ui_.jitters->addRow(size, slider);
        }
        document_.editFlatSettings([](FlatSettings& s) { s.coherent.jitter.reset(); });
    }

    void takeJitter() {
        std::vector<double> jitter(sliders_.size());
        std::ranges::transform(sliders_, jitter.begin(), &NumberSlider::value);
        document_.editFlatSettings([&](FlatSettings& s) { s.coherent.jitter = jitter; });
    }

    Document& document_;
    Ui::FlatPanel ui_{};
    std::vector<NumberSlider*> sliders_;
};

}  // namespace

QWidget* makeFlatPanel(Studio& studio) {
    return new FlatPanel(studio);
}

}  // namespace solidtex
