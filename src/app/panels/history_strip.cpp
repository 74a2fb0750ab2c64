#include <QAction>
#include <QApplication>
#include <QDrag>
#include <QInputDialog>
#include <QMenu>
#include <QMessageBox>
#include <QMouseEvent>

#include "app/dialogs/comparison.h"
#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"
#include "app/widgets/solid_drag.h"
#include "core/memory_limit.h"
#include "ui_history_strip.h"

namespace solidtex {
namespace {

class HistoryStrip : public QWidget {
public:
    explicit HistoryStrip(Studio& studio) : document_(studio.document) {
        ui_.setupUi(this);
        ui_.results->setTextElideMode(Qt::ElideMiddle);
        ui_.resultDetails->setForegroundRole(QPalette::PlaceholderText);
        ui_.resultDetails->installEventFilter(this);
        ui_.results->setToolTip(
            ui_.results->toolTip().arg(QString::fromStdString(describeBytes(History::defaultBudget))));
        addAction("renameAction", tr("Rename…"), Qt::Key_F2, [this] { renameShown(); });
        addAction("duplicateAction", tr("Duplicate"), {}, [&studio] { studio.solidJobs.duplicateShown(); });
        auto* others = new QMenu(tr("Compare With"), this);
        others->setObjectName("compareMenu");
        ui_.results->addAction(others->menuAction());
        connect(others, &QMenu::aboutToShow, this, [this, others] { listOthers(*others); });
        addAction("addToMineAction", tr("Add to Mine"), {},
                  [&studio] { studio.saveJobs.saveSolidInto(LibraryJobs::folder()); });
        addAction("removeAction", tr("Remove from the Strip"), QKeySequence::Delete,
                  [this, &studio] { removeShown(studio.solidJobs); });
        ui_.results->setContextMenuPolicy(Qt::ActionsContextMenu);
        ui_.captions->setStretch(0, 1);
        ui_.captions->addWidget(makeViewCaption(studio));
        connect(ui_.results, &QListWidget::itemSelectionChanged, this, [this, &studio] {
            if (const auto chosen = ui_.results->selectedItems(); !chosen.isEmpty())
                // The list is then made anew, which must wait until it has dealt with the click.
                QMetaObject::invokeMethod(
                    this, [&studio, id = chosen[0]->data(Qt::UserRole).toInt()] { studio.solidJobs.revisit(id); },
                    Qt::QueuedConnection);
        });
        ui_.results->viewport()->installEventFilter(this);
        connect(&document_.history(), &History::changed, this, [this] { showResults(); });
        connect(&document_, &Document::shownChanged, this, [this] { showResults(); });
    }

protected:
    /// A solid is chosen when the button comes up, since one that is dragged away must not become the solid on view.
    bool eventFilter(QObject* target, QEvent* event) override {
        if (target == ui_.resultDetails) {
            if (event->type() == QEvent::Resize) showDetails();
            return false;
        }
        const auto* mouse = dynamic_cast<QMouseEvent*>(event);
        if (!mouse || !((mouse->button() | mouse->buttons()) & Qt::LeftButton)) return false;
        if (event->type() == QEvent::MouseButtonPress) pressedAt_ = mouse->pos();
        QListWidgetItem* item = pressedAt_ ? ui_.results->itemAt(*pressedAt_) : nullptr;
        if (item && event->type() == QEvent::MouseButtonRelease) {
            ui_.results->setFocus();
            ui_.results->setCurrentItem(item);
        } else if (item && (mouse->pos() - *pressedAt_).manhattanLength() >= QApplication::startDragDistance()) {
            pressedAt_.reset();
            drag(*item);
        }
        return true;
    }

private:
    void addAction(const char* name, const QString& text, const QKeySequence& keys, const std::function<void()>& act) {
        auto* action = new QAction(text, this);
        action->setObjectName(name);
        action->setShortcut(keys);
        action->setShortcutContext(Qt::WidgetShortcut);
        ui_.results->addAction(action);
        connect(action, &QAction::triggered, this, act);
    }

    void renameShown() {
        const HistoryEntry* shown = document_.shownResult();
        if (!shown) return;
        const int id = shown->id;
        const QString title =
            QInputDialog::getText(this, tr("Rename"), tr("The solid's name:"), QLineEdit::Normal, shown->title)
                .simplified();
        if (!title.isEmpty()) document_.history().rename(id, title);
    }

    void listOthers(QMenu& menu) {
        menu.clear();
        for (const HistoryEntry& result : document_.listedResults())
            if (result.id != document_.shown().result)
                menu.addAction(result.picture(), plainLabel(result.label()), this,
                               [this, result] { compareWith(result); });
        if (menu.isEmpty()) menu.addAction(tr("Make another solid first"))->setEnabled(false);
    }

    void compareWith(const HistoryEntry& other) try {
        if (document_.screenPixels() == 0) throw Error("solids are compared on the model, which is not on view");
        if (const HistoryEntry* shown = document_.shownResult())
            compareSolids(document_, *shown, other.unpacked(), this);
    } catch (const Error& error) {
        emit document_.problem(QString::fromUtf8(error.what()));
    }

    void drag(const QListWidgetItem& item) {
        auto* content = new QMimeData;
        content->setData(solidDragType(), item.data(Qt::UserRole).toByteArray());
        auto* drag = new QDrag(this);
        drag->setMimeData(content);
        drag->setPixmap(item.icon().pixmap(32));
        document_.setWorkplace(Workplace::ModelPanel);
        drag->exec(Qt::CopyAction);
        document_.setDragging(false);
    }

    void showResults() {
        const QSignalBlocker blocker(ui_.results);
        ui_.results->clear();
        for (const HistoryEntry& result : document_.listedResults()) {
            QIcon icon(result.picture());
            icon.addPixmap(result.picture(), QIcon::Selected);
            auto* item = new QListWidgetItem(icon, result.label() + (result.unsaved ? "*" : ""), ui_.results);
            item->setData(Qt::UserRole, result.id);
            item->setData(Qt::AccessibleTextRole, describe(result));
            item->setToolTip(plainTooltip(describe(result)));
        }
        showChoice();
    }

    static QString describe(const HistoryEntry& result) {
        return result.title + ": " + result.details + (result.unsaved ? tr(", not saved") : QString());
    }

    void showChoice() {
        const QSignalBlocker blocker(ui_.results);
        const HistoryEntry* shown = document_.shownResult();
        for (int row = 0; row < ui_.results->count(); ++row)
            if (shown && ui_.results->item(row)->data(Qt::UserRole) == shown->id) ui_.results->setCurrentRow(row);
        details_ = shown ? describe(*shown)
                         : (document_.material().voxels ? tr("Unfinished") : tr("Your solids will gather here."));
        showDetails();
    }

    void showDetails() {
        QLabel* label = ui_.resultDetails;
        label->setText(label->fontMetrics().elidedText(details_, Qt::ElideRight, label->width()));
        label->setToolTip(plainTooltip(details_));
    }

    void removeShown(SolidJobs& solidJobs) {
        const HistoryEntry* shown = document_.shownResult();
        if (!shown) return;
        const int id = shown->id;
        if (shown->unsaved &&
            QMessageBox::question(this, tr("Remove the solid"), tr("This solid is not saved. Remove it anyway?"),
                                  QMessageBox::Discard | QMessageBox::Cancel,
                                  QMessageBox::Cancel) != QMessageBox::Discard)
            return;
        document_.history().remove(id);
        document_.show({});
        if (!document_.history().results().empty()) solidJobs.revisit(document_.history().results().back().id);
    }

    Document& document_;
    Ui::HistoryStrip ui_{};
    QString details_;
    std::optional<QPoint> pressedAt_;
};

}  // namespace

QWidget* makeHistoryStrip(Studio& studio) {
    return new HistoryStrip(studio);
}

}  // namespace solidtex
