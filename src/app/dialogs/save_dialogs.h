#pragma once

#include <QCoreApplication>

#include "app/dialogs/file_dialogs.h"
#include "app/studio.h"

namespace solidtex {

/// Asks the user where and whether to save, and hands the work to the studio.
class SaveDialogs {
    Q_DECLARE_TR_FUNCTIONS(SaveDialogs)

public:
    SaveDialogs(QWidget* window, Studio& studio);

    /// Asks for a name, and calls `save` unless the user cancels.
    void saveAs(Purpose purpose, const QString& title, const std::function<void(const Path&)>& save);

    /// The solid, the texture or the tiled model that is on view.
    void saveProduct();
    void saveGraph();
    void exportModel();

    /// Asks for a name only the first time, unless it is told to.
    void saveProject(bool askForName);

    /// Lets the saves that are under way finish, and offers to save what is not saved. False if the user cancels, or a
    /// save fails.
    bool mayLoseWork(const QString& title);

private:
    bool waitForSaves();
    void offerToReplace(const QString& file, const std::function<void()>& replace);

    QWidget* window_;
    Studio& studio_;
};

}  // namespace solidtex
