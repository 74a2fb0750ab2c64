#pragma once

#include "material/material.h"
#include "material/shader.h"
#include "structures/structure_map.h"

namespace solidtex {

/// Says what is at each place of any material. Places are in its voxels. Copies share all that is large, and each
/// thread needs one of its own.
class MatterField {
public:
    MatterField(const Material& material, Repeats repeats, const Monitor& monitor);
    MatterField(const MatterField& other);
    MatterField& operator=(const MatterField&) = delete;
    ~MatterField();

    const Fabric& fabric() const;

    /// Where the material has a height map, what stands high in that is hard.
    Matter at(const Vec3& place);
    /// The same, but quicker, and with only an estimate of the hardness.
    Matter grainAt(const Vec3& place);

    /// The mean colour in the middles of the joints. Unset if it has none.
    std::optional<RgbLevels> jointColour();

    /// How far the sheets of Fabric::seams are bent out of their planes.
    double bendAt(const Vec3& place) const;

private:
    struct Shared;
    std::shared_ptr<const Shared> shared_;
    std::unique_ptr<StructureMap> map_;  ///< Null unless the material is built.
};

}  // namespace solidtex
