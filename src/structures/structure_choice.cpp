#include "structures/structure_choice.h"

#include <cstring>

#include "core/job_part.h"
#include "core/text.h"
#include "structures/building.h"
#include "structures/layers/layers.h"
#include "structures/photo_clues.h"
#include "synthesis/growing.h"

namespace solidtex {
namespace {

/// Why no structure can be built from a photo, or nothing if one can.
std::string obstacleIn(const WorkingExemplar& working) {
    if (std::min(working.framing.width, working.framing.height) < ExemplarSettings::minWorkingSize)
        return "is too small to show a structure; use at least 16 x 16 pixels";
    if (std::ranges::min(working.opacity.pixels) == 0)
        return "has too much that is transparent for a structure to fill in; crop it to an opaque part";
    return "";
}

Finding findingOf(const StructureType& type, PhotoClues& clues, Rigour rigour) {
    Finding finding = type.find(clues, rigour);
    finding.type = &type;
    if (auto* plan = std::get_if<StructurePlan>(&finding.structure)) plan->type = &type;
    return finding;
}

/// The findings with a score, from the highest. A kind is not even tried if its best could not win.
std::vector<Finding> rankedFindings(PhotoClues& clues, bool onlyForSides) {
    std::vector<const StructureType*> types;
    for (const StructureType& type : structureTypes())
        if (type.startsSides || !onlyForSides) types.push_back(&type);
    std::ranges::stable_sort(types, std::greater(), &StructureType::bestScore);
    std::vector<Finding> findings;
    for (const StructureType* type : types) {
        if (type->bestScore <= (findings.empty() ? 0 : findings[0].score)) break;
        if (Finding finding = findingOf(*type, clues, Rigour::BeyondDoubt); finding.score > 0)
            findings.push_back(std::move(finding));
        std::ranges::stable_sort(findings, std::greater(), &Finding::score);
    }
    return findings;
}

Finding bestFinding(PhotoClues& clues) {
    std::vector<Finding> findings = rankedFindings(clues, false);
    const Finding& best = findings.at(0);
    std::string sentence = "Structure: " + std::string(best.type->name) +
                           (best.reason.empty() ? ", so it is grown." : ", since " + best.reason + ".");
    if (findings.size() > 1)
        sentence += " It scores " + numberText(best.score, 2) + ", and " + std::string(findings[1].type->name) + " " +
                    numberText(findings[1].score, 2) + ".";
    clues.monitor.technicalNote(sentence);
    return std::move(findings[0]);
}

}  // namespace

Finding chooseStructure(const Exemplar& exemplar, const WorkingExemplar& working, const SolidSettings& settings,
                        Monitor& monitor) {
    const std::string obstacle = obstacleIn(working);
    // Only growing can follow planes, further photos or a feature map, or leave out transparent parts.
    const bool mustGrow =
        settings.planes != Planes::Auto || hasAxisPhotos(exemplar) || !exemplar.feature.empty() || !obstacle.empty();
    if (settings.structure == Structure::None || (settings.structure == Structure::Auto && mustGrow))
        return {.type = &typeOf(Structure::None)};
    if (!obstacle.empty()) throw Error("the photo " + obstacle);
    PhotoClues clues(exemplar, working, settings, monitor);
    if (settings.structure == Structure::Auto) return bestFinding(clues);
    const StructureType& type = typeOf(settings.structure);
    if (settings.planes != Planes::Auto) monitor.warn("The planes are not used, since a structure is chosen.");
    if (!type.takesEndGrain && hasAxisPhotos(exemplar))
        monitor.warn("The photos for single sides are not used, since a structure is chosen.");
    Finding finding = findingOf(type, clues, Rigour::AsAsked);
    if (finding.score == 0) throw Error(type.need);
    return finding;
}

std::optional<Start> startForSides(const Exemplar& exemplar, const WorkingExemplar& working,
                                   const PackedExemplar& packed, const SolidSettings& settings, Monitor& monitor) {
    if (hasAxisPhotos(exemplar) || !obstacleIn(working).empty()) return {};
    StopOnly quiet(monitor);
    PhotoClues clues(exemplar, working, settings, quiet);
    const DetailPhoto& photo = clues.photo();
    std::vector<Finding> findings = rankedFindings(clues, true);
    if (findings.empty()) return {};
    StructurePlan* plan = &std::get<StructurePlan>(findings[0].structure);
    // Lines that are neither level nor upright cannot look alike on all four sides.
    const Vec2 along = plan->sheet.along;
    const bool fibres = std::abs(along.x) < 0.25 && !plan->type->isWall;
    if (!fibres && std::abs(along.y) > 0.25) return {};
    if (fibres) plan->sheet = straightSheet(photo, along, {double(settings.size), 0});
    const std::unique_ptr<StructureMap> map = fibres ? fibresMap(1, settings.size, settings.seed) : nullptr;
    const Int3 extent = halvedExtent({settings.size, settings.size, settings.size}, 1);
    // How strongly the growing is drawn back to the start, out of 256. With more, the sides are measurably less like
    // the photo.
    constexpr std::uint8_t hold = 110;
    Start start{{}, std::vector(countOf(extent), hold)};
    for (const TexelGrid& layer : halved(packed).layers) {
        Image picture(layer.width, layer.height, texelChannels);
        std::memcpy(picture.pixels.data(), layer.values.data(), picture.pixels.size());
        const Volume built = buildSolid(*plan, {{picture}, photo.voxels}, extent[0], quiet, map.get()).colour;
        std::ranges::copy(built.voxels, bytesOf(start.layers.emplace_back(extent).values.data()));
    }
    return start;
}

DetailPhoto photoForVoxels(const WorkingExemplar& working) {
    return {Pictures(working), {double(working.colour.width), double(working.colour.height)}};
}

}  // namespace solidtex
