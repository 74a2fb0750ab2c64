#pragma once

#include <memory>

#include "material/material.h"
#include "material/photo_sampler.h"
#include "material/search/decal_search.h"
#include "material/search/stone_hues.h"
#include "material/shader.h"
#include "structures/structure_map.h"

namespace solidtex {

/// A material that is made ready for shading. It serves any number of surfaces, and one thread at a time.
class DetailSource {
public:
    DetailSource(Material material, DetailUse use, Repeats repeats, Monitor& monitor);

    const Material& material() const { return material_; }
    /// Empty if each surface needs a search, as those of a grown material do unless it is shown live.
    const Shader& directShader() const { return directShader_; }

    /// Empty if there is no search.
    const std::vector<DetailPlan>& plans() const { return plans_; }
    /// Does the work that the first so many plans need, unless it is done. searchOn() may only be asked for those
    /// levels.
    void prepare(std::size_t levels, const Monitor& monitor);
    DecalSearch searchOn(std::size_t level) const;
    /// The solid before it was retouched, or null if it never was.
    const SolidGuide* guideBeforeRetouching() const { return guideBefore_ ? &*guideBefore_ : nullptr; }
    const std::shared_ptr<const std::vector<PhotoSampler>>& samplers() const { return samplers_; }
    const std::optional<StoneHues>& stoneHues() const { return stoneHues_; }

private:
    void preparePhotos(std::size_t level);
    void settlePrices(const Monitor& monitor);

    Material material_;
    const GrownFrom* grown_;  ///< Null unless there is a search.
    Shader directShader_;
    SolidGuide guide_;
    std::shared_ptr<const Solid> solidBefore_;
    std::optional<SolidGuide> guideBefore_;
    std::vector<DetailPlan> plans_;
    std::vector<std::vector<PhotoLevel>> levels_;  ///< By plan, then by photo. Empty until a surface needs it.
    std::vector<RegionPrices> prices_;             ///< By guided plan. The finer ones go by the last.
    std::shared_ptr<const std::vector<PhotoSampler>> samplers_;
    std::optional<StoneHues> stoneHues_;
};

}  // namespace solidtex
