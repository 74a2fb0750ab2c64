#pragma once

#include "app/dialogs/save_dialogs.h"
#include "app/widgets/viewport.h"

namespace solidtex {

/// Asks for the size, the backdrop, a turntable and a name, draws the pictures, and starts saving them.
void savePictureOfView(Viewport& view, Studio& studio, SaveDialogs& dialogs);

}  // namespace solidtex
