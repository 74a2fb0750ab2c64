#include <QButtonGroup>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QSettings>
#include <QToolButton>

#include "app/dialogs/file_dialogs.h"
#include "app/model/library_list.h"
#include "app/panels/panels.h"
#include "app/qt_paths.h"
#include "app/studio.h"
#include "app/theme.h"
#include "app/widgets/scene_form.h"

namespace solidtex {
namespace {

/// The browser of materials.
class LibraryPanel : public QWidget {
public:
    explicit LibraryPanel(Studio& studio) : studio_(studio), document_(studio.document) {
        setObjectName("library");
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 4, 0);
        addShelves(*column);
        addList(*column);
        QToolButton* add =
            makeRowButton("addToLibrary", tr("Add to Mine"),
                          tr("Save the solid on view in your folder of materials, with its photo and its finish."));
        QToolButton* folder = makeRowButton("libraryFolder", tr("Folder…"),
                                            tr("Choose the folder that Mine shows. A team can share one."));
        column->addLayout(rowOf({add, folder}));
        connect(add, &QAbstractButton::clicked, this, [this] {
            studio_.saveJobs.saveSolidInto(LibraryJobs::folder());
            turnTo(Shelf::Mine);
        });
        connect(folder, &QAbstractButton::clicked, this, [this] {
            const Path path = askFolder(this, Purpose::Solid, tr("Choose the folder of your materials"));
            if (!path.empty()) studio_.libraryJobs.setFolder(path);
        });
        for (const auto signal : {&Document::shownChanged, &Document::productChanged})
            connect(&document_, signal, add,
                    [this, add] { add->setEnabled(document_.shownResult() && document_.product() == Product::Solid); });
        for (const auto signal : {&LibraryJobs::folderChanged, &LibraryJobs::batchStarted})
            connect(&studio.libraryJobs, signal, this, [this] {
                document_.setLibraryOpen(true);
                turnTo(Shelf::Mine);
            });
        for (const JobRunner* runner : {&studio.saveJobs.runner(), &studio.libraryJobs.runner()})
            connect(runner, &JobRunner::ended, list_, &LibraryList::refresh);
        // A folder on another machine does not tell when it changes.
        constexpr int millisecondsBetweenLooks = 4000;
        connect(&poll_, &QTimer::timeout, list_, &LibraryList::refresh);
        connect(&document_, &Document::libraryToggled, this, [this](bool open) {
            setVisible(open);
            QSettings().setValue("libraryOpen", open);
            if (open) list_->refresh();
            open ? poll_.start(millisecondsBetweenLooks) : poll_.stop();
        });
        hide();
    }

private:
    void addShelves(QVBoxLayout& column) {
        const std::array buttons{
            makeRowButton("samplesShelf", tr("Samples"), tr("Photos that come with the program.")),
            makeRowButton("presetsShelf", tr("Presets"), tr("Materials with sliders, which need no photo.")),
            makeRowButton("mineShelf", tr("Mine"), tr("Your folder of .solid files."))};
        for (int id = 0; QToolButton * button : buttons) {
            button->setCheckable(true);
            highlightWhileChecked(button);
            shelves_.addButton(button, id++);
        }
        buttons[0]->setChecked(true);
        column.addLayout(rowOf({buttons[0], buttons[1], buttons[2]}));
        search_->setObjectName("librarySearch");
        search_->setPlaceholderText(tr("Search all shelves"));
        search_->setAccessibleName(search_->placeholderText());
        column.addWidget(search_);
        connect(&shelves_, &QButtonGroup::idClicked, this, [this](int id) { turnTo(Shelf(id)); });
        connect(search_, &QLineEdit::textChanged, this,
                [this](const QString& text) { list_->show(Shelf(shelves_.checkedId()), text); });
    }

    void addList(QVBoxLayout& column) {
        constexpr int side = LibraryList::pictureSide;
        auto* view = new QListView;
        view->setObjectName("materials");
        view->setAccessibleName(tr("Materials"));
        view->setViewMode(QListView::IconMode);
        view->setMovement(QListView::Static);
        view->setAutoScroll(false);
        view->setResizeMode(QListView::Adjust);
        view->setUniformItemSizes(true);
        view->setIconSize({side, side});
        view->setGridSize({side + 10, side + 10 + fontMetrics().height()});
        view->setTextElideMode(Qt::ElideMiddle);
        view->setDragDropMode(QAbstractItemView::DragOnly);
        view->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        view->setModel(list_);
        setFixedWidth(2 * view->gridSize().width() + 28);
        column.addWidget(view, 1);
        for (const auto signal : {&QListView::clicked, &QListView::activated})
            connect(view, signal, this, [this, view](const QModelIndex& index) {
                view->clearSelection();
                // A double click, or a style that activates on one, would open it twice.
                if (!studio_.openJobs.runner().busy() || opening_ != list_->fileAt(index))
                    studio_.openJobs.open(opening_ = list_->fileAt(index));
            });
        auto* hint = new QLabel;
        hint->setWordWrap(true);
        hint->setForegroundRole(QPalette::PlaceholderText);
        column.addWidget(hint);
        const auto showHint = [this, hint] {
            hint->setText(list_->rowCount({}) > 0      ? tr("Click one, or drag it onto a part.")
                          : !search_->text().isEmpty() ? tr("No name has that in it.")
                                                       : tr("Nothing is here yet. Add the solid on view, or drop a "
                                                            "folder of downloaded materials on the window."));
        };
        connect(list_, &QAbstractItemModel::modelReset, this, showHint);
        showHint();
    }

    void turnTo(Shelf shelf) {
        shelves_.button(int(shelf))->setChecked(true);
        search_->clear();
        list_->refresh();
        list_->show(shelf, {});
    }

    Studio& studio_;
    Document& document_;
    LibraryList* list_ = new LibraryList(this);
    QButtonGroup shelves_;
    QLineEdit* search_ = new QLineEdit;
    QTimer poll_;
    Path opening_;
};

}  // namespace

QWidget* makeLibraryPanel(Studio& studio) {
    return new LibraryPanel(studio);
}

}  // namespace solidtex
