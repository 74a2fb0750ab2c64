#pragma once

#include "app/model/document.h"

namespace solidtex {

/// Keeps the view's Repeat such that the photo's pixels are about as large as those of a usual screen, until the user
/// sets one.
void fitRepeatToScreen(Document& document);

}  // namespace solidtex
