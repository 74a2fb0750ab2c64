#pragma once

#include <QApplication>
#include <QOpenGLWidget>
#include <QTest>

#include "app/main_window.h"
#include "app/widgets/number_slider.h"
#include "support/helpers.h"
#include "support/own_display.h"

namespace solidtex::test {

/// The real window, with settings of its own.
class WindowTest : public testing::Test {
protected:
    WindowTest();

    /// Starts the program afresh, and waits until it is idle.
    void launch(const std::vector<Path>& files);
    void settle();

    template <class Widget = QWidget>
    Widget* find(const char* name) {
        auto* found = window->findChild<Widget*>(name);
        if (!found) throw std::runtime_error(std::string("the window has no ") + name);
        return found;
    }

    void click(const char* name);
    /// Searches the library, and clicks the material of exactly this name.
    void openFromLibrary(const QString& name);
    void drag(const char* name, Qt::MouseButton button, QPoint from, QPoint by);
    /// On a widget, or else in the middle of the window.
    void drop(const Path& file, const char* target = nullptr);

    /// Does something that opens dialogs, and answers them in turn: with a file's name, or the text of a button.
    void answering(const QStringList& answers, const std::function<void()>& action);
    void trigger(const char* action, const QStringList& answers = {});

    /// What the message bar says.
    std::string message();

    QImage frame() { return find<QOpenGLWidget>("viewport")->grabFramebuffer(); }
    QString inScratch(const std::string& name) const { return QString::fromStdString((scratch / name).string()); }
    Document& document() { return studio->document; }

    bool sharpens = false;
    Scratch scratch;
    OwnDisplay display;
    std::unique_ptr<QApplication> application;
    std::unique_ptr<Studio> studio;
    std::unique_ptr<MainWindow> window;
};

}  // namespace solidtex::test
