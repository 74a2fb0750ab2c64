#include "support/window_test.h"

#include <QAbstractButton>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QMimeData>
#include <QProgressDialog>
#include <QSettings>
#include <QTimer>
#include <QWindow>

#include "app/widgets/viewport.h"
#include "io/image/image_file.h"
#include "io/volume/solid_file.h"
#include "support/specimens.h"

namespace solidtex::test {

WindowTest::WindowTest() {
    static int count = 1;
    static std::string name = SOLIDTEX_WINDOW_PROGRAM;  // Qt may find the samples' folder from it.
    static std::array arguments{name.data()};
    if (!display.name().isEmpty()) {
        qputenv("DISPLAY", display.name());
        qputenv("QT_QPA_PLATFORM", "xcb");
    }
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    application = std::make_unique<QApplication>(count, arguments.data());

    QApplication::setOrganizationName("Solidtex tests");
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, inScratch("settings"));
    qputenv("SOLIDTEX_RECOVERY_FOLDER", inScratch("data").toUtf8());
    // Most tests compare frames, which must not depend on how long the camera has rested.
    QSettings().setValue("refine", false);
    QSettings().setValue("library", inScratch("mine"));
    Monitor monitor;
    saveImage(scratch / "stone.png", pebbles(64, 64));
    saveSolid(scratch / "ramp.vol", {rampVolume(32)}, monitor);
}

void WindowTest::launch(const std::vector<Path>& files) {
    window.reset();
    studio = std::make_unique<Studio>();
    window = std::make_unique<MainWindow>(*studio, files);
    // Most tests have no use for sharp surfaces, and waiting for those would take most of their time.
    if (!sharpens) document().editScene([](Scene& scene) { scene.detail = DetailUse::Off; });
    // The tests choose a small size before anything grows.
    studio->solidJobs.setLive(false);
    window->show();
    ASSERT_TRUE(QTest::qWaitForWindowExposed(window.get(), 200'000));
    settle();
    studio->solidJobs.setLive(find<QAbstractButton>("live")->isChecked());
    if (files.empty()) return;
    // What the cube shows is the easiest to work out.
    studio->openJobs.openShape(BuiltInShape::Cube);
    document().editScene([](Scene& scene) { scene.cutaway.depth = 0; });
    settle();
}

void WindowTest::settle() {
    constexpr int patience = 200'000;
    const auto idle = [this] {
        QApplication::processEvents();
        const auto* viewport = window->findChild<Viewport*>();
        return std::ranges::none_of(studio->runners(), &JobRunner::busy) && !studio->solidJobs.previewRunner().busy() &&
               !studio->detailJobs.busy() && !(viewport && viewport->busy());
    };
    ASSERT_TRUE(QTest::qWaitFor(idle, patience));
    // A frame starts the upload of whatever has just arrived.
    if (window->findChild<Viewport*>()) frame();
    ASSERT_TRUE(QTest::qWaitFor(idle, patience));
}

void WindowTest::click(const char* name) {
    QWidget* widget = find(name);
    QTest::mouseClick(widget, Qt::LeftButton, {}, {10, widget->height() / 2});
}

void WindowTest::openFromLibrary(const QString& name) {
    find<QLineEdit>("librarySearch")->setText(name);
    auto* list = find<QListView>("materials");
    emit list->clicked(
        list->model()->match(list->model()->index(0, 0), Qt::DisplayRole, name, 1, Qt::MatchExactly).at(0));
    settle();
}

void WindowTest::drag(const char* name, Qt::MouseButton button, QPoint from, QPoint by) {
    QWidget* widget = find(name);
    QTest::mousePress(widget, button, {}, from);
    QMouseEvent move(QEvent::MouseMove, from + by, widget->mapToGlobal(from + by), Qt::NoButton, button, {});
    QApplication::sendEvent(widget, &move);
    QTest::mouseRelease(widget, button, {}, from + by);
}

void WindowTest::drop(const Path& file, const char* target) {
    QMimeData content;
    content.setUrls({QUrl::fromLocalFile(QString::fromStdString(file.string()))});
    const QPoint place = target ? find(target)->mapTo(window.get(), QPoint(9, 9)) : window->rect().center();
    QDragEnterEvent enter(place, Qt::CopyAction, &content, Qt::LeftButton, {});
    QDropEvent release(place, Qt::CopyAction, &content, Qt::LeftButton, {});
    QApplication::sendEvent(window->windowHandle(), &enter);
    QApplication::sendEvent(window->windowHandle(), &release);
    settle();
}

void WindowTest::answering(const QStringList& answers, const std::function<void()>& action) {
    QStringList left = answers;
    QTimer timer;
    QObject::connect(&timer, &QTimer::timeout, [&] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (!dialog || (left.isEmpty() && qobject_cast<QProgressDialog*>(dialog))) return;
        if (left.isEmpty()) {
            ADD_FAILURE() << "nobody expected the dialog " << dialog->windowTitle().toStdString();
            return dialog->reject();
        }
        const QString answer = left.takeFirst();
        if (qobject_cast<QFileDialog*>(dialog)) {
            dialog->findChild<QLineEdit*>("fileNameEdit")->setText(answer);
            return dialog->accept();
        }
        for (QAbstractButton* button : dialog->findChildren<QAbstractButton*>())
            if (button->text().remove('&').contains(QRegularExpression(answer))) return button->click();
        ADD_FAILURE() << "the dialog has no " << answer.toStdString();
        dialog->reject();
    });
    timer.start(20);
    action();
    EXPECT_TRUE(left.isEmpty());
}

void WindowTest::trigger(const char* action, const QStringList& answers) {
    answering(answers, [&] { find<QAction>(action)->trigger(); });
    settle();
}

std::string WindowTest::message() {
    return find("MessageBar")->isVisible() ? find<QLabel>("message")->text().toStdString() : "";
}

}  // namespace solidtex::test
