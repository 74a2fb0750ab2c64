// Settings as recipes and projects hold them. The keys are the names of the flags. Each `take` throws Error or
// InvalidSettings, and gives the default for a key that is not there.

#pragma once

#include "io/file/json.h"
#include "scene/scene.h"
#include "synthesis/flat.h"

namespace solidtex {

Json jsonOf(const SolidSettings& settings);
SolidSettings takeSolidSettings(JsonFields& fields);

/// Without what a flat texture shares with a solid: the seed, the quality and the exemplar.
Json jsonOf(const FlatSettings& settings);
FlatSettings takeFlatSettings(JsonFields& fields);

/// Without what is large: the model, the materials and the light's picture.
Json jsonOf(const Scene& scene);
Scene takeScene(JsonFields& fields);

/// Without the material itself.
Json jsonOf(const Adjustments& adjustments);
Adjustments adjustmentsOfJson(const Json& value);

Json jsonOf(const PlacedMaterial& placed);
Json jsonOf(const Finish& finish);
Finish takeFinish(JsonFields& fields);
PlacedMaterial takePlacedMaterial(JsonFields& fields);

}  // namespace solidtex
