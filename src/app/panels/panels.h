#pragma once

#include <QMenu>

#include "app/studio.h"

namespace solidtex {

class SaveDialogs;

// Each of these builds one panel from its form and ties it to the studio, which must outlive it.

QWidget* makeLibraryPanel(Studio& studio);
QWidget* makeFeaturePanel(Studio& studio);
QWidget* makePhotoPanel(Studio& studio);
QWidget* makePresetPanel(Studio& studio);
QWidget* makeFlatPanel(Studio& studio);
/// It takes `preview`, and shows it beside the blocks.
QWidget* makeGraphEditor(Studio& studio, QWidget* preview);
QWidget* makeMapsPanel(Studio& studio);
QWidget* makeFinishPanel(Studio& studio);
/// The sliders of the maps that are guessed. It is hidden while there are none.
QWidget* makeGuessPanel(Studio& studio);
QWidget* makeParameterPanel(Studio& studio);
QWidget* makeSettingsPanel(Studio& studio);
QWidget* makeStructurePanel(Studio& studio);
QWidget* makeViewBar(Studio& studio);
/// A line on the view that says which pattern it shows, or that the solid on the left is not on the model.
QWidget* makeViewCaption(Studio& studio);
QWidget* makeSlicePanel(Studio& studio);
QWidget* makeHistoryStrip(Studio& studio);
QWidget* makeAdjustPanel(Studio& studio);
/// The photo, large, with the tools to crop, straighten and clean it.
QWidget* makePhotoWorkplace(Studio& studio);
QWidget* makeModelPanel(Studio& studio);
QWidget* makeShapePanel(Studio& studio);
QWidget* makePartsList(Studio& studio);

/// Opens a menu of what a part, the skin or the rest can be made of.
void offerMaterials(Studio& studio, const Target& target, QWidget* parent, QPoint where);

/// The progress of whichever job runs, and what it has to say.
QWidget* makeProgressPanel(Studio& studio);

/// Offers the unsaved work that other runs have left, and lists it in the menu. It is hidden if there is none.
QWidget* makeRecoveryBar(Studio& studio, SaveDialogs& dialogs, QMenu* menu);

/// Errors and warnings. It is hidden while there are none.
QWidget* makeMessageBar(Studio& studio);

}  // namespace solidtex
