#include "app/panels/panels.h"
#include "app/studio.h"
#include "app/widgets/scene_form.h"

namespace solidtex {

QWidget* makeGuessPanel(Studio& studio) {
    Document& document = studio.document;
    auto* panel = new QWidget;
    auto* form = new SceneForm(document);
    form->setContentsMargins({});
    panel->setLayout(form);
    const auto addSlider = [&](const char* name, const QString& text, const QString& help, double least,
                               double GuessedMaps::*setting, bool GuessedMaps::*map) {
        NumberSlider* slider = form->addSlider(name, text, help, NumberRange::percent(GuessedMaps().*setting, least));
        QObject::connect(slider, &NumberSlider::edited, slider, [&document, setting](double value) {
            document.editSettings([&](SolidSettings& settings) { settings.guessed.*setting = value; });
        });
        QObject::connect(&document, &Document::settingsChanged, slider, [=, &document] {
            const GuessedMaps& guessed = document.settings().guessed;
            slider->display(guessed.*setting);
            form->setRowVisible(slider, guessed.*map);
        });
    };
    addSlider("guessShapes", QObject::tr("Raised stones"),
              QObject::tr("How far stones and bricks stand out. Below 0 they are sunk."), -1, &GuessedMaps::shapes,
              &GuessedMaps::height);
    addSlider("guessGrain", QObject::tr("Raised grain"), QObject::tr("How much of the fine grain is relief."), 0,
              &GuessedMaps::grain, &GuessedMaps::height);
    addSlider("guessShade", QObject::tr("Dark hollows"), QObject::tr("How dark the hollows are."), 0,
              &GuessedMaps::shade, &GuessedMaps::occlusion);
    for (const auto signal : {&Document::settingsChanged, &Document::productChanged})
        QObject::connect(&document, signal, panel, [panel, &document] {
            const GuessedMaps& guessed = document.settings().guessed;
            panel->setVisible((guessed.height || guessed.occlusion) && document.product() == Product::Solid &&
                              !document.usesGraph());
        });
    panel->hide();
    return panel;
}

}  // namespace solidtex
