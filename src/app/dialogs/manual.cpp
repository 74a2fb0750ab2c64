#include "app/dialogs/manual.h"

#include <QAbstractTextDocumentLayout>
#include <QBoxLayout>
#include <QDesktopServices>
#include <QDialog>
#include <QPushButton>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>
#include <QToolTip>

#include "app/installation.h"
#include "app/qt_paths.h"

namespace solidtex {
namespace {

/// The name by which a link finds a heading, as on GitHub.
QString anchorOf(const QString& heading) {
    return heading.toLower().remove(QRegularExpression("[^\\w -]")).replace(' ', '-');
}

class ManualPages : public QTextBrowser {
public:
    static constexpr int pictureWidth = 800;

    ManualPages() {
        setObjectName("manualPages");
        setOpenLinks(false);
        document()->setDocumentMargin(16);
        connect(this, &QTextBrowser::anchorClicked, this,
                [this](const QUrl& link) { follow(source().resolved(link)); });
    }

    void turnTo(const QString& page) { setSource(QUrl::fromLocalFile(manualFolder().filePath(page))); }

    QVariant loadResource(int type, const QUrl& name) override {
        if (type != QTextDocument::ImageResource) return QTextBrowser::loadResource(type, name);
        QImage picture(source().resolved(name).toLocalFile());
        picture.setDevicePixelRatio(devicePixelRatioF());
        if (picture.isNull()) return {};
        return picture.scaledToWidth(int(pictureWidth * devicePixelRatioF()), Qt::SmoothTransformation);
    }

protected:
    /// Qt gives the headings of Markdown neither room nor anchors.
    void doSetSource(const QUrl& page, QTextDocument::ResourceType type) override {
        QTextBrowser::doSetSource(page, type);
        loosenTables();
        QTextBlockFormat roomy;
        roomy.setTopMargin(24);
        roomy.setBottomMargin(8);
        QTextBlock wanted;
        for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
            if (block.blockFormat().headingLevel() == 0) continue;
            QTextCursor(block).mergeBlockFormat(roomy);
            if (!wanted.isValid() && anchorOf(block.text()) == page.fragment()) wanted = block;
        }
        if (!wanted.isValid()) return;
        // Asking for the size finishes the layout, and with it the scroll bar's range.
        document()->size();
        verticalScrollBar()->setValue(int(document()->documentLayout()->blockBoundingRect(wanted).top()));
    }

private:
    void loosenTables() {
        for (QTextFrame* frame : document()->rootFrame()->childFrames())
            if (auto* table = qobject_cast<QTextTable*>(frame)) {
                QTextTableFormat format = table->format();
                format.setBorderCollapse(true);
                format.setBorderBrush(Qt::gray);
                format.setCellPadding(5);
                format.setTopMargin(8);
                format.setBottomMargin(8);
                table->setFormat(format);
            }
    }

    void follow(const QUrl& link) {
        if (!link.isLocalFile())
            QDesktopServices::openUrl(link);
        else if (link.path().endsWith(".md") && QFileInfo::exists(link.toLocalFile()))
            setSource(link);
        else
            QToolTip::showText(QCursor::pos(), plainTooltip(tr("%1 comes with the source code.").arg(link.fileName())));
    }
};

QDialog* makeManual(QWidget* parent) {
    auto* dialog = new QDialog(parent, Qt::Window);
    dialog->setObjectName("manual");
    dialog->setWindowTitle(QDialog::tr("Solidtex Manual"));
    auto* pages = new ManualPages;
    auto* buttons = new QHBoxLayout;
    const auto addButton = [&](const QString& text, const auto& action) {
        auto* button = new QPushButton(text);
        button->setAutoDefault(false);
        QObject::connect(button, &QPushButton::clicked, pages, action);
        buttons->addWidget(button);
        return button;
    };
    QObject::connect(pages, &QTextBrowser::backwardAvailable, addButton(QDialog::tr("Back"), &QTextBrowser::backward),
                     &QWidget::setEnabled);
    addButton(QDialog::tr("Jobs"), [pages] { pages->turnTo("docs/jobs.md"); });
    addButton(QDialog::tr("All Pages"), [pages] { pages->turnTo("README.md"); });
    buttons->addStretch();
    auto* column = new QVBoxLayout(dialog);
    column->addLayout(buttons);
    column->addWidget(pages);
    dialog->resize(ManualPages::pictureWidth + 90, 680);
    pages->turnTo("docs/jobs.md");
    return dialog;
}

}  // namespace

void showManual(QWidget* parent) {
    auto* dialog = parent->findChild<QDialog*>("manual");
    if (!dialog) dialog = makeManual(parent);
    dialog->show();
    dialog->raise();
    dialog->activateWindow();
}

}  // namespace solidtex
