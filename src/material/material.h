#pragma once

#include "material/adjustments.h"
#include "material/finish.h"
#include "procedural/graph.h"
#include "structures/solid_study.h"
#include "structures/structure_type.h"
#include "synthesis/exemplar/detail_photo.h"

namespace solidtex {

/// The graph that a solid was drawn from. It reads no files.
struct DrawnFrom {
    Graph graph;

    bool operator==(const DrawnFrom&) const = default;
};

/// What the file of an adjusted solid needs, so that its surfaces get the same pattern as before.
struct Unadjusted {
    Solid voxels;  ///< Only the colour and the roughness.
    Adjustments adjustments;
};

/// What a solid was made from, which is finer than its voxels.
struct SolidSource {
    std::variant<GrownFrom, BuiltFrom, DrawnFrom> kind;
    double blockSize = 0;  ///< In metres, or 0 if that is not known.

    bool operator==(const SolidSource&) const = default;
};

/// What lies in the detail file beside a solid's voxels. To the public headers it is opaque.
struct Detail {
    std::shared_ptr<const SolidSource> source;  ///< Null if the voxels have only a finish.
    std::optional<Unadjusted> unadjusted = {};
    Finish finish = {};
    std::string recipe = {};  ///< The packed photo and settings, or the graph. Only a .solid file holds one.
};

/// A solid and what it was made from. Copies share both, and two materials are equal if they do and are adjusted and
/// finished alike.
struct Material {
    std::shared_ptr<const Solid> voxels = {};        ///< Null for no material at all.
    std::shared_ptr<const SolidSource> detail = {};  ///< Null if there are only the voxels.
    Adjustments adjustments = {};  ///< They apply to all that is shown or saved, and are not in these voxels.
    Finish finish = {};

    /// It has the default finish, too.
    Material unadjusted() const { return {voxels, detail}; }
    Material withoutDetail() const { return {voxels, nullptr, adjustments, finish}; }

    /// Null unless it was made from that kind of source.
    template <class Source>
    const Source* madeFrom() const {
        return detail ? std::get_if<Source>(&detail->kind) : nullptr;
    }

    /// The first photo that it was grown or built from, or null.
    const DetailPhoto* photo() const;

    /// In metres, or 0 if that is not known.
    double blockSize() const { return detail ? detail->blockSize : 0; }
    int size() const { return voxels->colour.size; }
    bool has(const std::string& map) const { return voxels->maps.contains(map); }

    /// How many pixels of the photo, of a graph's finest noise, or else how many voxels lie along a block.
    double pixelsPerBlock() const;

    bool operator==(const Material&) const = default;
};

Material materialOf(Solid solid, std::shared_ptr<const SolidSource> detail = {});

/// The colour and the height of a solid before it was retouched. Unset if it never was.
std::optional<Solid> beforeRetouching(const Solid& solid, const GrownFrom& source);

/// A material as its files hold it: with adjusted voxels, and with the others in its detail if it has one.
struct SavedMaterial {
    std::shared_ptr<const Solid> voxels;
    std::shared_ptr<const Detail> detail;
};
SavedMaterial asSaved(const Material& material);
Material asLoaded(Solid voxels, const std::shared_ptr<const Detail>& detail);

/// That of Structure::None for a solid that was simply grown, drawn from a graph, or has no detail.
const StructureType& structureOf(const Material& material);

template <class Source>
std::shared_ptr<const SolidSource> detailOf(Source source, double blockSize = 0) {
    return std::make_shared<const SolidSource>(SolidSource{std::move(source), blockSize});
}

/// How much of its detail a material shows, or is saved with.
enum class DetailUse {
    Auto,  ///< The best that there is.
    Off,   ///< The voxels alone.
    Live,  ///< What a shader shows, with no search on the surface.
};

}  // namespace solidtex
