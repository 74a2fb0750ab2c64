// What lies round the program, wherever it has been installed or unpacked.

#pragma once

#include <QDir>

#include "material/finishing.h"

namespace solidtex {

QDir samplesFolder();

/// It has README.md and docs.
QDir manualFolder();

/// The finish that a sample starts with, as finishes.json among the samples has it. Any other file gets none.
FinishChange startingFinishOf(const std::filesystem::path& file);

/// A bare system may have no font at all, so the download brings one.
void useOwnFontIfThereIsNone();

/// Blender copies its add-on far from the program. This leaves the command's path where the add-on looks for it.
void tellAddonWhereTheCommandIs();

}  // namespace solidtex
