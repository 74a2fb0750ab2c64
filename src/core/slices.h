#pragma once

#include <solidtex/core/image.h>
#include <solidtex/core/volume.h>

namespace solidtex {

/// A slice across x has columns z and rows y; across y, columns x and rows z; across z, columns x and rows y.
Image sliceOf(const Volume& volume, int axis, int index);

}  // namespace solidtex
