#pragma once

#include <QWidget>

#include "scene/baking.h"

namespace solidtex {

struct BakeChoices {
    BakeSettings settings;
    bool withCut = false;
};

/// `area` is that of the model as it is carved. Unset if the user cancels.
std::optional<BakeChoices> askHowToBake(QWidget* parent, const Scene& scene, double area);

}  // namespace solidtex
