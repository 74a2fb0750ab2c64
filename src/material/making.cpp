#include "material/making.h"

#include "core/job_part.h"

namespace solidtex {
namespace {

std::shared_ptr<const SolidSource> detailOfStudy(const SolidStudy& study, const Monitor& monitor) {
    return std::visit([&](auto source) { return detailOf(std::move(source), study.blockSize()); },
                      study.source(monitor));
}

}  // namespace

std::shared_ptr<const Detail> makeDetail(const Exemplar& exemplar, const SolidSettings& settings, Monitor& monitor) {
    StopOnly quiet(monitor);
    return std::make_shared<const Detail>(Detail{detailOfStudy(SolidStudy(exemplar, settings, quiet), monitor)});
}

Material makeMaterial(const Exemplar& exemplar, const SolidSettings& settings, Monitor& monitor) {
    const SolidStudy study(exemplar, settings, monitor);
    Solid solid = study.solid(monitor);
    return materialOf(std::move(solid), detailOfStudy(study, monitor));
}

Material enlarge(const Material& source, const EnlargeSettings& settings, Monitor& monitor) {
    validate(settings);
    const double blockSize = source.blockSize() * settings.size / source.size();
    const auto* grown = source.madeFrom<GrownFrom>();
    if (grown && grown->veins) {
        // Pieces of veins would not join up. So the ground alone is enlarged, and gets new veins of the same kind.
        Solid ground = *source.voxels;
        VeinField(*grown->veins).erase(ground, monitor);
        Solid marble = enlarge(ground, settings, monitor);
        GrownFrom made{grown->photos, grown->photoOfAxis};
        Veins& veins = made.veins.emplace(*grown->veins);
        veins.size = settings.size;
        veins.seed += settings.seed;
        veins.erased.clear();
        VeinField(veins).draw(marble, monitor);
        return {materialOf(std::move(marble)).voxels, detailOf(std::move(made), blockSize), source.adjustments,
                source.finish};
    }
    Material larger = materialOf(enlarge(*source.voxels, settings, monitor));
    if (grown)
        larger.detail = !grown->replaced.empty() || blockSize > 0
                            ? detailOf(GrownFrom{grown->photos, grown->photoOfAxis}, blockSize)
                            : source.detail;
    if (const auto* built = source.madeFrom<BuiltFrom>())
        larger.detail = detailOf(GrownFrom{{built->photo}}, blockSize);
    larger.adjustments = source.adjustments;
    larger.finish = source.finish;
    return larger;
}

}  // namespace solidtex
