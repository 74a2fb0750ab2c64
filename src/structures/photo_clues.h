#pragma once

#include "structures/line_field.h"
#include "structures/sheet.h"
#include "structures/structure_type.h"
#include "structures/veins/vein_tracing.h"
#include "structures/walls/coursing.h"

namespace solidtex {

/// One photo as the kinds' finders see it. What several of them measure is measured once, when it is first asked for.
class PhotoClues {
public:
    PhotoClues(const Exemplar& given, const WorkingExemplar& prepared, const SolidSettings& chosen, Monitor& listener);

    const Exemplar& exemplar;
    const WorkingExemplar& working;
    const SolidSettings& settings;
    Monitor& monitor;

    /// The colour, fine enough to show thin joints and rings, and small enough to be measured quickly.
    const DetailPhoto& photo() const { return photo_; }
    int shorterSide() const { return std::min(photo_.colour.width, photo_.colour.height); }
    /// The height or the occlusion at the size of a picture of the photo. Empty if it has neither.
    Image reliefLike(const Image& picture) const;

    const Lines& lines();
    /// It has no lines if the photo is small, or busy all over.
    const TracedVeins& sparseLines();
    const std::optional<Coursing>& coursing();

    StructurePlan planOf(std::any shape) const { return planOf(std::move(shape), turnedSheet(photo_, {1, 0})); }
    StructurePlan planOf(std::any shape, SheetPlan sheet) const {
        return {settings.size, settings.seed, std::move(sheet), std::move(shape)};
    }

private:
    DetailPhoto photo_;
    std::optional<Lines> lines_;
    std::optional<TracedVeins> sparseLines_;
    std::optional<std::optional<Coursing>> coursing_;
};

}  // namespace solidtex
