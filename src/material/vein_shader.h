#pragma once

#include "material/shader.h"
#include "structures/veins/veins.h"

namespace solidtex {

/// Lays veins over what another shader shows. The veins must outlive the result.
Shader withVeins(Shader ground, const Veins& veins);

}  // namespace solidtex
