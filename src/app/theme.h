#pragma once

namespace solidtex {

/// Gives the whole application the dark or the light palette.
void applyTheme(bool dark);

}  // namespace solidtex
