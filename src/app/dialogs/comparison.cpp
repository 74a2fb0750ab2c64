#include "app/dialogs/comparison.h"

#include <QDialog>
#include <QGridLayout>
#include <QLabel>

#include "app/jobs/detail_jobs.h"
#include "app/widgets/viewport.h"

namespace solidtex {
namespace {

/// Each side is a small document of its own, with one solid on the whole model.
class Comparison : public QDialog {
public:
    Comparison(const Document& original, const std::array<HistoryEntry, 2>& results, QWidget* parent)
        : QDialog(parent) {
        setObjectName("comparison");
        setWindowTitle(tr("Compare"));
        auto* grid = new QGridLayout(this);
        for (int i = 0; i < 2; ++i) {
            Side& side = sides_.at(i);
            side.document.setModel(original.model(), original.modelSource());
            side.document.editScene([&](Scene& scene) {
                scene.main() = original.scene().main();
                scene.cutaway = original.scene().cutaway;
                scene.view = original.view();
            });
            side.view = std::make_unique<Viewport>(side.document);
            side.view->setObjectName("compared");
            side.view->setRefines(true);
            side.document.show({results.at(i).material, side.document.history().add(results.at(i))});
            auto* caption = new QLabel(results.at(i).title + ": " + results.at(i).details);
            caption->setTextFormat(Qt::PlainText);
            caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            grid->addWidget(side.view.get(), 0, i);
            grid->addWidget(caption, 1, i);
        }
        for (int i = 0; i < 2; ++i)
            connect(&sides_.at(i).document, &Document::sceneChanged, this, [this, i] {
                const Scene& moved = sides_.at(i).document.scene();
                if (Document& other = sides_.at(1 - i).document;
                    other.view() != moved.view || other.scene().cutaway != moved.cutaway)
                    other.editScene([&](Scene& scene) {
                        std::tie(scene.view, scene.cutaway) = std::pair(moved.view, moved.cutaway);
                    });
            });
        resize(parent->window()->width() * 9 / 10, parent->window()->height() * 3 / 4);
    }

    ~Comparison() override {
        for (const Side& side : sides_) side.document.disconnect(this);
    }

private:
    struct Side {
        Document document;
        DetailJobs detailJobs{document};
        std::unique_ptr<Viewport> view;
    };

    std::array<Side, 2> sides_;
};

}  // namespace

void compareSolids(const Document& document, const HistoryEntry& left, const HistoryEntry& right, QWidget* parent) {
    auto* comparison = new Comparison(document, {left, right}, parent);
    comparison->setAttribute(Qt::WA_DeleteOnClose);
    comparison->show();
}

}  // namespace solidtex
