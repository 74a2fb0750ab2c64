#pragma once

#include <QWidget>

#include "io/file/paths.h"

namespace solidtex {

/// Each purpose remembers its own folder.
enum class Purpose {
    Photo,
    Model,
    Solid,
    Recipe,
    VolFile,
    EngineVolume,
    BakedModel,
    Picture,
    Graph,
    Coordinates,
    AnyFile,
    Project,
    Light,
    Print,
    MaterialFile
};

// All return an empty path if the user cancels.
Path askFileToOpen(QWidget* parent, Purpose purpose, const QString& title);
Path askFolder(QWidget* parent, Purpose purpose, const QString& title);
Path askFileToSave(QWidget* parent, Purpose purpose, const QString& title, const QString& suggestedStem);

}  // namespace solidtex
