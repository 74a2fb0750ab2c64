#include <QDateTime>
#include <QFileInfo>
#include <QHBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QMessageBox>
#include <QToolButton>

#include "app/dialogs/save_dialogs.h"
#include "app/panels/panels.h"
#include "app/qt_paths.h"

namespace solidtex {
namespace {

QString describeLeftWork(const LeftWork& work) {
    const QString time =
        QLocale(QLocale::English).toString(QFileInfo(toQString(work.file)).lastModified(), "d MMMM, HH:mm");
    return work.summary.empty() ? time : time + " (" + QString::fromStdString(work.summary) + ")";
}

/// The bar offers the newest work that a run has left, and the menu all of it.
class RecoveryBar : public QWidget {
public:
    RecoveryBar(ProjectJobs& jobs, SaveDialogs& dialogs, QMenu* menu) : jobs_(jobs), dialogs_(dialogs), menu_(menu) {
        setObjectName("recoveryBar");
        auto* row = new QHBoxLayout(this);
        row->setContentsMargins(8, 2, 4, 2);
        label_->setTextFormat(Qt::PlainText);
        row->addWidget(label_);
        addButton("bringBack", tr("&Bring it back"), tr("Go on where you left off."), [this] { bringBack(offered_); });
        addButton("notNow", tr("&Not now"), tr("It stays in the File menu until you bring it back or discard it."),
                  [this] {
                      putOff_ = true;
                      hide();
                  });
        addButton("discardLeft", tr("&Discard…"), tr("Delete it for good."), [this] { discardOffered(); });
        row->addStretch();
        connect(
            &jobs, &ProjectJobs::leftWorkChanged, this, [this] { refresh(); }, Qt::QueuedConnection);
        connect(qobject_cast<QMenu*>(menu->parent()), &QMenu::aboutToShow, this, [this] { fillMenu(); });
        refresh();
    }

private:
    void addButton(const char* name, const QString& text, const QString& help, const std::function<void()>& action) {
        auto* button = new QToolButton;
        button->setObjectName(name);
        button->setText(text);
        button->setToolTip(help);
        connect(button, &QAbstractButton::clicked, this, action);
        layout()->addWidget(button);
    }

    void refresh() {
        const std::vector<LeftWork> left = jobs_.leftWork();
        if (left.empty() || putOff_) return hide();
        offered_ = left[0];
        label_->setText(tr("Your work from %1 has been kept.").arg(describeLeftWork(offered_)));
    }

    void fillMenu() {
        menu_->clear();
        for (const LeftWork& work : jobs_.leftWork())
            menu_->addAction(plainLabel(describeLeftWork(work)), this, [this, work] { bringBack(work); });
        menu_->setEnabled(!menu_->isEmpty());
    }

    void bringBack(const LeftWork& work) {
        if (!dialogs_.mayLoseWork(tr("Bring back unsaved work"))) return;
        putOff_ = true;
        jobs_.bringBack(work);
    }

    void discardOffered() {
        QMessageBox box(QMessageBox::Warning, tr("Discard the work"),
                        tr("This work was never saved. Delete it for good?"),
                        QMessageBox::Discard | QMessageBox::Cancel, this);
        box.button(QMessageBox::Discard)->setText(tr("&Discard"));
        box.setDefaultButton(QMessageBox::Cancel);
        if (box.exec() == QMessageBox::Discard) jobs_.discard(offered_);
    }

    ProjectJobs& jobs_;
    SaveDialogs& dialogs_;
    QMenu* menu_;
    QLabel* label_ = new QLabel;
    LeftWork offered_;
    bool putOff_ = false;
};

}  // namespace

QWidget* makeRecoveryBar(Studio& studio, SaveDialogs& dialogs, QMenu* menu) {
    return new RecoveryBar(studio.projectJobs, dialogs, menu);
}

}  // namespace solidtex
