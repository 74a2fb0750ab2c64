#pragma once

#include <functional>

#include <solidtex/synthesis/solid.h>

#include "structures/structure_choice.h"
#include "structures/veins/veins.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

/// A voxel as it was before it was retouched.
struct ReplacedVoxel {
    std::uint32_t index;
    std::array<std::uint8_t, 4> colourAndHeight;

    bool operator==(const ReplacedVoxel&) const = default;
};

/// The photos that a solid was grown from.
struct GrownFrom {
    std::vector<DetailPhoto> photos = {};
    std::array<int, 3> photoOfAxis = {};  ///< For the faces that look along x, y and z.
    std::optional<Veins> veins = {};      ///< They lie over it, and have been taken out of the photo.
    /// The original values of retouched voxels. The searches first run on those, and then again only where the voxels
    /// have changed, so that a surface keeps its look everywhere else.
    std::vector<ReplacedVoxel> replaced = {};

    bool operator==(const GrownFrom&) const = default;
};

/// The photo that a solid was built from, and how.
struct BuiltFrom {
    DetailPhoto photo;
    StructurePlan plan;

    bool operator==(const BuiltFrom&) const = default;
};

/// An exemplar that has been cleaned, scaled and searched for a structure. The solid and its detail both follow
/// from that, so the photo is studied only once.
class SolidStudy {
public:
    /// The exemplar must outlive this. Throws as synthesizeSolid() does.
    SolidStudy(const Exemplar& exemplar, const SolidSettings& settings, Monitor& monitor);
    SolidStudy(const SolidStudy&) = delete;
    SolidStudy& operator=(const SolidStudy&) = delete;

    Solid solid(Monitor& monitor) const;
    std::variant<GrownFrom, BuiltFrom> source(const Monitor& monitor) const;
    /// The metres along a side of the solid, or 0 if the photo's width is not known.
    double blockSize() const { return settings_.width * settings_.size / (given_.colour.width * working_.scale); }

private:
    const Exemplar& exemplar() const { return working_.madeFrom(given_); }

    /// Uses `changed` instead if `suits` accepts the structure that is found in it, and returns whether it did.
    bool tryPhoto(Exemplar changed, const ExemplarSettings& settings, const std::function<bool(const Finding&)>& suits,
                  const std::string& change, Monitor& monitor);
    bool tryPatched(Monitor& monitor);
    bool tryStraightened(Monitor& monitor);
    void findStructure(Monitor& monitor);
    void guessMaps(Monitor& monitor);

    const Exemplar& given_;
    SolidSettings settings_;
    WorkingExemplar working_;
    Finding found_;
    std::map<std::string, Image> guessed_;
};

}  // namespace solidtex
