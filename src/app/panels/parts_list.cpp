#include <QDragEnterEvent>
#include <QDragMoveEvent>
#include <QDropEvent>
#include <QHeaderView>
#include <QIcon>
#include <QKeyEvent>
#include <QMenu>
#include <QPixmap>
#include <QSignalBlocker>
#include <QTreeWidget>
#include <QTreeWidgetItem>
#include <QVariant>
#include <QWidget>

#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/widgets/solid_drag.h"

namespace solidtex {
namespace {

/// One row each for the main solid, the skin, and every part, slot and group.
class PartsList : public QTreeWidget {
public:
    explicit PartsList(Studio& studio) : studio_(studio), document_(studio.document) {
        setObjectName("parts");
        setAccessibleName(tr("Parts and their materials"));
        setHeaderLabels({tr("Part"), tr("Made of")});
        header()->setSectionResizeMode(QHeaderView::Stretch);
        setRootIsDecorated(false);
        setUniformRowHeights(true);
        setIconSize({20, 20});
        setAcceptDrops(true);
        connect(this, &QTreeWidget::currentItemChanged, this, [this](QTreeWidgetItem* item) {
            if (item) studio_.solidJobs.choose(Target(targetOf(item)));
        });
        connect(this, &QTreeWidget::itemClicked, this, [this](QTreeWidgetItem* item, int column) {
            // A row that a drop has made current is chosen only now.
            studio_.solidJobs.choose(Target(targetOf(item)));
            if (column == 1) offerMaterialsFor(item);
        });
        connect(&document_, &Document::modelChanged, this, [this] { listParts(); });
        connect(&document_, &Document::targetChanged, this, [this] { showTarget(); });
        connect(&document_, &Document::shownChanged, this, [this] { showMaterials(); });
        connect(&document_.history(), &History::changed, this, [this] { showMaterials(); });
        connect(&document_, &Document::sceneChanged, this, [this] {
            if (document_.scene().overgrowth().has_value() !=
                (std::ranges::count(targets_, Target{Covers::Overgrowth}) > 0))
                listParts();
            if (shown_ != document_.scene().materials) showMaterials();
        });
    }

protected:
    void keyPressEvent(QKeyEvent* event) override {
        const int key = event->key();
        if (currentItem() && (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Space))
            offerMaterialsFor(currentItem());
        else
            QTreeWidget::keyPressEvent(event);
    }

    void dragEnterEvent(QDragEnterEvent* event) override { event->setAccepted(carriesSolid(*event->mimeData())); }

    void dragMoveEvent(QDragMoveEvent* event) override {
        QTreeWidgetItem* item = itemAt(event->position().toPoint());
        event->setAccepted(item != nullptr);
        if (item) document_.setTarget(targetOf(item));
    }

    void dropEvent(QDropEvent* event) override {
        if (QTreeWidgetItem* item = itemAt(event->position().toPoint()))
            studio_.drop(*event->mimeData(), Target(targetOf(item)));
    }

private:
    const Target& targetOf(QTreeWidgetItem* item) const { return targets_.at(indexOfTopLevelItem(item)); }

    void offerMaterialsFor(QTreeWidgetItem* item) {
        const QPoint corner(columnViewportPosition(1), visualItemRect(item).bottom());
        offerMaterials(studio_, targetOf(item), this, viewport()->mapToGlobal(corner));
    }

    void addRow(Target target, const QString& name, const QString& help) {
        targets_.push_back(std::move(target));
        auto* item = new QTreeWidgetItem(this, {name});
        item->setToolTip(0, plainTooltip(help));
        item->setSizeHint(0, {0, 24});
    }

    void listParts() {
        const QSignalBlocker blocker(this);
        clear();
        targets_.clear();
        const ModelNames names = namesIn(*document_.model().mesh);
        addRow({}, {}, tr("The solid that fills whatever has no other."));
        addRow({Covers::Skin}, tr("Skin"), tr("A second material on the outside, such as bark or plaster."));
        if (document_.scene().overgrowth())
            addRow({Covers::Overgrowth}, tr("Overgrowth"), tr("The solid that lies on what faces up."));
        const auto addAll = [&](const std::vector<std::string>& list, std::size_t fewest, const QString& label,
                                const QString& help) {
            for (const std::string& name : list)
                if (const Target target{Covers::Part, name}; list.size() >= fewest || document_.scene().find(target))
                    addRow(target, label.arg(QString::fromStdString(name)), help.arg(QString::fromStdString(name)));
        };
        // A lone part or slot is the whole model.
        addAll(names.parts, 2, "%1", tr("The part “%1”."));
        addAll(names.materials, 2, tr("%1 (slot)"), tr("All faces that have the model's material “%1”."));
        addAll(names.groups, names.parts.size() > 2 ? 1 : 2, tr("%1 (group)"), tr("All parts within “%1”."));
        showMaterials();
        showTarget();
    }

    void showMaterials() {
        const Scene& scene = document_.scene();
        shown_ = scene.materials;
        if (targets_.empty()) return;
        const bool hasParts = std::ranges::count(shown_, Covers::Part, &PlacedMaterial::covers) > 0;
        topLevelItem(0)->setText(0, hasParts ? tr("The rest") : (scene.skin() ? tr("Inside") : tr("Whole model")));
        for (int row = 0; row < topLevelItemCount(); ++row) {
            const std::optional<std::size_t> index = scene.find(targets_[row]);
            const HistoryEntry* result = index ? document_.resultWith(shown_[*index].material) : nullptr;
            QString text = tr("Choose…");
            if (index) text = shown_[*index].keepsOwn ? tr("Its own") : QString::fromStdString(shown_[*index].title);
            QTreeWidgetItem* item = topLevelItem(row);
            item->setText(1, result ? result->label() : text);
            item->setIcon(1, result ? QIcon(result->picture()) : QIcon());
            item->setData(1, Qt::ForegroundRole, index ? QVariant() : palette().placeholderText());
        }
    }

    void showTarget() {
        const QSignalBlocker blocker(this);
        setCurrentItem(topLevelItem(int(std::ranges::find(targets_, document_.target()) - targets_.begin())));
    }

    Studio& studio_;
    Document& document_;
    std::vector<Target> targets_;  ///< One for each row.
    std::vector<PlacedMaterial> shown_;
};

}  // namespace

QWidget* makePartsList(Studio& studio) {
    return new PartsList(studio);
}

void offerMaterials(Studio& studio, const Target& target, QWidget* parent, QPoint where) {
    auto* menu = new QMenu(parent);
    menu->setObjectName("materialsMenu");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    Document& document = studio.document;
    for (const HistoryEntry& result : document.listedResults())
        menu->addAction(result.picture(), plainLabel(result.label()), menu,
                        [&studio, target, id = result.id] { studio.solidJobs.assign(id, target); });
    if (target.covers != Covers::Rest) {
        menu->addSeparator();
        if (!document.model().mesh->materialSlots.empty() && target.covers != Covers::Overgrowth)
            menu->addAction(QMenu::tr("Keep the Model's Own Material"), menu, [&document, target] {
                document.editScene([&](Scene& scene) { assignMaterial(scene, target, {}, {}); });
            });
        menu->addAction(target.covers == Covers::Skin         ? QMenu::tr("No Skin")
                        : target.covers == Covers::Overgrowth ? QMenu::tr("No Overgrowth")
                                                              : QMenu::tr("Same as the Rest"),
                        menu, [&document, target] {
                            document.editScene([&](Scene& scene) {
                                std::erase_if(scene.materials,
                                              [&](const PlacedMaterial& placed) { return placed.target() == target; });
                            });
                        });
    }
    menu->popup(where);
}

}  // namespace solidtex
