#pragma once

#include <QMainWindow>

#include "app/dialogs/save_dialogs.h"
#include "app/input_habits.h"
#include "app/widgets/viewport.h"

namespace Ui {
class MainWindow;
}

class QMimeData;

namespace solidtex {

class FlatView;

/// Puts the panels in their places, and connects the menus to the studio.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// Without `files` that give a photo or a solid, it starts with a sample.
    MainWindow(Studio& studio, const std::vector<Path>& files);
    ~MainWindow() override;

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void placePanels();
    void connectFileActions();
    void connectEditActions();
    void connectOtherActions();
    void connectSwitch(QAction* action, const QString& key, bool usual, const std::function<void(bool)>& apply);
    void takeClick(const Viewport::Hit& hit);
    void followDocument();
    void fitScreen();
    void welcome();
    void enableActions();
    void showProduct();
    void showEditor(bool open);
    bool editing() const;
    void startNewProject();
    void openFirstFiles(const std::vector<Path>& files);
    bool take(const QMimeData& content);

    void enlargeSolid();

    Studio& studio_;
    InputHabits habits_{studio_.document};
    SaveDialogs dialogs_;
    std::unique_ptr<Ui::MainWindow> ui_;
    QWidget* viewBar_ = nullptr;
    QWidget* photoWorkplace_ = nullptr;
    QWidget* editorPreview_ = new QWidget;
    FlatView* flatView_ = nullptr;
    Viewport* viewport_ = nullptr;  ///< Null without OpenGL.
};

}  // namespace solidtex
