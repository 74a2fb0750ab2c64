#pragma once

#include <span>

#include "geometry/mesh.h"
#include "io/file/paths.h"

namespace solidtex {

/// Fills in an OBJ's slots from the MTL files that it names. What cannot be found is noted in the slots, and not
/// reported here, since most uses never need it.
void readMtl(std::span<const std::string> libraries, const Path& model, std::span<MaterialSlot> slots,
             const Monitor& monitor);

}  // namespace solidtex
