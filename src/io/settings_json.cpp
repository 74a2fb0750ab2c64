#include "io/settings_json.h"

#include <utility>

#include "io/recipe.h"
#include "structures/structure_type.h"

namespace solidtex {
namespace {

constexpr std::array<std::string_view, 3> polycubeNames{"hidden", "overlay", "alone"};

ExemplarSettings takeExemplarSettings(JsonFields& fields) {
    ExemplarSettings settings;
    if (fields.has("crop")) {
        const Json box = fields.list("crop");
        if (box.size() != 4) JsonFields::fail("crop", "a list of x, y, width and height");
        const auto at = [&](int i) { return JsonFields::integerOf<int>(box[i], "crop"); };
        settings.crop = Rect{at(0), at(1), at(2), at(3)};
    }
    if (fields.has("corners")) {
        const Json numbers = fields.list("corners");
        if (numbers.size() != 8) JsonFields::fail("corners", "a list of x and y for each of four corners");
        CropCorners& corners = settings.corners.emplace();
        for (int i = 0; i < 8; ++i) corners[i / 2][i % 2] = JsonFields::integerOf<int>(numbers[i], "corners");
    }
    if (fields.has("exemplar-size")) settings.workingSize = fields.integer("exemplar-size", 0);
    settings.evenLighting = fields.flag("even-lighting", false);
    settings.feature = fields.choice("feature", featureNames, settings.feature);
    settings.clean = fields.choice("clean", cleaningNames, settings.clean);
    for (const Json& dab : fields.list("leave-out")) {
        if (!dab.is_array() || dab.size() != 3) JsonFields::fail("leave-out", "a list of lists of x, y and radius");
        const auto at = [&](int i) { return JsonFields::integerOf<int>(dab[i], "leave-out"); };
        settings.leftOut.push_back({at(0), at(1), at(2)});
    }
    return settings;
}

Json listOf(const Vec3& v) {
    return {v.x, v.y, v.z};
}

Vec3 takeVector(JsonFields& fields, const std::string& key, const Vec3& fallback) {
    const auto [x, y, z] = fields.numbers<3>(key, {fallback.x, fallback.y, fallback.z});
    return {x, y, z};
}

Heading takeHeading(JsonFields& fields, const std::string& key, const Heading& fallback) {
    const auto [turn, tilt] = fields.numbers<2>(key, {fallback.turn, fallback.tilt});
    return {turn, tilt};
}

constexpr std::array<std::string_view, 3> sizingNames{"repeat", "metres", "real"};
constexpr std::array<std::string_view, 4> coversNames{"rest", "part", "skin", "overgrowth"};

View takeView(JsonFields& fields) {
    const View usual;
    return {.camera = {takeHeading(fields, "camera", usual.camera.heading), takeVector(fields, "target", {}),
                       fields.number("zoom", 1)},
            .lit = fields.flag("lit", usual.lit),
            .sampling = fields.choice("sampling", samplingNames, usual.sampling),
            .darkBackdrop = fields.flag("dark-backdrop", usual.darkBackdrop),
            .polycube = fields.choice("polycube", polycubeNames, usual.polycube),
            .light = {.studio = fields.choice("light", lightStudioNames, usual.light.studio),
                      .pictureName = fields.text("light-picture"),
                      .turn = fields.number("light-turn", 0),
                      .exposure = fields.number("exposure", 0)},
            .soloMap = fields.text("solo-map"),
            .explode = fields.number("explode", 0)};
}

}  // namespace

Json jsonOf(const SolidSettings& settings) {
    Json object{{"size", settings.size},
                {"seed", settings.seed},
                {"quality", spellingOf(settings.quality, qualityNames)},
                {"planes", spellingOf(settings.planes, planesNames)},
                {"feature", spellingOf(settings.exemplar.feature, featureNames)},
                {"even-lighting", settings.exemplar.evenLighting}};
    if (const auto box = settings.exemplar.crop) object["crop"] = Json{box->x, box->y, box->width, box->height};
    if (const auto& corners = settings.exemplar.corners) {
        Json numbers = Json::array();
        for (const auto& [x, y] : *corners) numbers.insert(numbers.end(), {x, y});
        object["corners"] = numbers;
    }
    if (const auto side = settings.exemplar.workingSize) object["exemplar-size"] = *side;
    if (settings.exemplar.clean != Cleaning::Auto) object["clean"] = spellingOf(settings.exemplar.clean, cleaningNames);
    for (const Dab& dab : settings.exemplar.leftOut) object["leave-out"].push_back(Json{dab.x, dab.y, dab.radius});
    if (const GuessedMaps& guessed = settings.guessed; guessed != GuessedMaps())
        object.update({{"guess-height", guessed.height},
                       {"guess-roughness", guessed.roughness},
                       {"guess-occlusion", guessed.occlusion},
                       {"guess-shapes", guessed.shapes},
                       {"guess-grain", guessed.grain},
                       {"guess-polish", guessed.polish},
                       {"guess-shade", guessed.shade}});
    if (settings.width > 0) object["width"] = settings.width;
    if (settings.structure != Structure::Auto) object["structure"] = spellingOf(settings.structure, structureNames());
    for (const StructureType& type : structureTypes()) {
        if (!type.isAdjustedIn(settings) && settings.structure != type.id) continue;
        for (const StructureParameter& parameter : type.parameters) {
            const std::vector<double> values = parameter.valuesIn(settings);
            object[parameter.name] = values.size() > 1 ? Json(values)
                                     : parameter.count ? Json(int(values[0]))
                                                       : Json(values[0]);
        }
    }
    return object;
}

SolidSettings takeSolidSettings(JsonFields& fields) {
    const SolidSettings usual;
    SolidSettings settings{
        .size = fields.integer("size", usual.size),
        .seed = fields.integer("seed", usual.seed),
        .quality = fields.choice("quality", qualityNames, usual.quality),
        .planes = fields.choice("planes", planesNames, usual.planes),
        .exemplar = takeExemplarSettings(fields),
        .structure = fields.choice("structure", structureNames(), usual.structure),
        .width = fields.number("width", 0),
        .guessed = {fields.flag("guess-height", false), fields.flag("guess-roughness", false),
                    fields.flag("guess-occlusion", false), fields.number("guess-shapes", usual.guessed.shapes),
                    fields.number("guess-grain", usual.guessed.grain),
                    fields.number("guess-polish", usual.guessed.polish),
                    fields.number("guess-shade", usual.guessed.shade)}};
    for (const StructureType& type : structureTypes())
        for (const StructureParameter& parameter : type.parameters) {
            if (parameter.count) {
                parameter.count(settings) = fields.integer(parameter.name, parameter.count(settings));
            } else if (const std::span<double> values = parameter.numbers(settings); values.size() == 1) {
                values[0] = fields.number(parameter.name, values[0]);
            } else {
                parameter.set(settings, fields.numbers(parameter.name, std::array{values[0], values[1]}));
            }
        }
    validate(settings);
    return settings;
}

Json jsonOf(const FlatSettings& settings) {
    Json object{{"width", settings.width},
                {"height", settings.height},
                {"method", spellingOf(settings.method, flatMethodNames)},
                {"corrections", settings.coherent.corrections},
                {"subpasses", settings.coherent.interleave},
                {"neighbourhood", settings.coherent.neighbourhood},
                {"patch", settings.pieceSide},
                {"window", settings.window}};
    if (const auto& jitter = settings.coherent.jitter) object["jitter"] = *jitter;
    return object;
}

FlatSettings takeFlatSettings(JsonFields& fields) {
    FlatSettings settings;
    for (const auto& [key, value] : {std::pair("width", &settings.width),
                                     {"height", &settings.height},
                                     {"corrections", &settings.coherent.corrections},
                                     {"subpasses", &settings.coherent.interleave},
                                     {"neighbourhood", &settings.coherent.neighbourhood},
                                     {"patch", &settings.pieceSide},
                                     {"window", &settings.window}})
        *value = fields.integer(key, *value);
    settings.method = fields.choice("method", flatMethodNames, settings.method);
    if (fields.has("jitter")) settings.coherent.jitter = fields.numbers("jitter");
    validate(settings);
    return settings;
}

Json jsonOf(const Adjustments& adjustments) {
    Json object;
    for (const ColourChange& change : adjustments.colours) {
        Json one{{"warmth", change.warmth},
                 {"hue", change.hue},
                 {"saturation", change.saturation},
                 {"brightness", change.brightness},
                 {"contrast", change.contrast},
                 {"pivot", change.pivot},
                 {"range", change.range}};
        if (change.picked) one["only"] = *change.picked;
        object["colours"].push_back(std::move(one));
    }
    if (const auto& roughness = adjustments.roughness) {
        object["roughness-before"] = roughness->from;
        object["roughness-range"] = roughness->to;
    }
    return object;
}

Adjustments adjustmentsOfJson(const Json& value) {
    JsonFields fields(value);
    Adjustments adjustments;
    for (const Json& one : fields.list("colours")) {
        JsonFields own(one);
        ColourChange change{own.number("warmth", 0),     own.number("hue", 0),      own.number("saturation", 1),
                            own.number("brightness", 0), own.number("contrast", 1), own.number("pivot", 0.5)};
        change.range = own.number("range", change.range);
        if (own.has("only"))
            std::ranges::transform(own.numbers<3>("only", {}), change.picked.emplace().begin(), roundToByte);
        adjustments.colours.push_back(change);
    }
    if (fields.has("roughness-range"))
        adjustments.roughness = {fields.numbers<2>("roughness-before", {0, 1}),
                                 fields.numbers<2>("roughness-range", {})};
    validate(adjustments);
    return adjustments;
}

Json jsonOf(const Finish& finish) {
    return {{"bump", finish.bump},
            {"roughness", finish.roughness},
            {"coat", finish.coat},
            {"translucency", finish.translucency},
            {"coat-inside", finish.coatsInside}};
}

Finish takeFinish(JsonFields& fields) {
    const Finish finish{fields.number("bump", defaultBump), fields.number("roughness", defaultRoughness),
                        fields.number("coat", 0), fields.number("translucency", 0), fields.flag("coat-inside", false)};
    validate(finish);
    return finish;
}

Json jsonOf(const PlacedMaterial& placed) {
    Json object{{"repeat", placed.placement.repeat},
                {"scale", listOf(placed.placement.scale)},
                {"turn", listOf(placed.placement.turn)},
                {"offset", listOf(placed.placement.offset)},
                {"vary", placed.vary},
                {"sizing", spellingOf(placed.sizing, sizingNames)},
                {"block-size", placed.blockSize},
                {"covers", spellingOf(placed.covers, coversNames)},
                {"part", placed.part},
                {"keep", placed.keepsOwn},
                {"title", placed.title}};
    object.update(jsonOf(placed.material.finish));
    return object;
}

PlacedMaterial takePlacedMaterial(JsonFields& fields) {
    const PlacedMaterial usual;
    return {.material = {.finish = takeFinish(fields)},
            .placement = {fields.number("repeat", 1), takeVector(fields, "scale", usual.placement.scale),
                          takeVector(fields, "turn", {}), takeVector(fields, "offset", {})},
            .vary = fields.flag("vary", false),
            .sizing = fields.choice("sizing", sizingNames, usual.sizing),
            .blockSize = fields.number("block-size", usual.blockSize),
            .covers = fields.choice("covers", coversNames, usual.covers),
            .part = fields.text("part"),
            .keepsOwn = fields.flag("keep", false),
            .title = fields.text("title")};
}

Json jsonOf(const Scene& scene) {
    const View& view = scene.view;
    Json object{{"camera", Json{view.camera.heading.turn, view.camera.heading.tilt}},
                {"target", listOf(view.camera.target)},
                {"zoom", view.camera.zoom},
                {"skin-depth", scene.skinDepth},
                {"break", scene.fracture.pieces},
                {"break-seed", scene.fracture.seed},
                {"break-roughness", scene.fracture.roughness},
                {"break-along", spellingOf(scene.fracture.along, breakAlongNames)},
                {"explode", view.explode},
                {"cut", scene.cutaway.depth},
                {"cut-angle", Json{scene.cutaway.heading.turn, scene.cutaway.heading.tilt}},
                {"trim", listOf(scene.trim)},
                {"detail", scene.detail != DetailUse::Off},
                {"live", scene.detail == DetailUse::Live},
                {"lit", view.lit},
                {"sampling", spellingOf(view.sampling, samplingNames)},
                {"dark-backdrop", view.darkBackdrop},
                {"polycube", spellingOf(view.polycube, polycubeNames)},
                {"light", spellingOf(view.light.studio, lightStudioNames)},
                {"light-picture", view.light.pictureName},
                {"light-turn", view.light.turn},
                {"exposure", view.light.exposure},
                {"solo-map", view.soloMap}};
    if (scene.fracture.blow) object["break-at"] = listOf(*scene.fracture.blow);
    for (const auto& [place, action] : scene.fracture.edits)
        object["piece-edits"].push_back(Json{{"at", listOf(place)}, {"remove", action == PieceEdit::Action::Remove}});
    const Wear& wear = scene.wear;
    object.update(Json{{"erode", wear.erode},
                       {"chip", wear.chip},
                       {"ruin", wear.ruin},
                       {"dirt", wear.dirt},
                       {"overgrow-amount", wear.overgrowth},
                       {"wear-seed", wear.seed},
                       {"keep-base", wear.keepsBase},
                       {"debris", wear.isDebris},
                       {"wear-step", wear.step}});
    for (const auto& [place, radius, protects] : wear.dabs)
        object["dabs"].push_back(Json{{"at", listOf(place)}, {"radius", radius}, {"protects", protects}});
    object.update(jsonOf(scene.main()));
    return object;
}

Scene takeScene(JsonFields& fields) {
    Scene scene{.materials = {takePlacedMaterial(fields)}, .view = takeView(fields)};
    scene.cutaway = {fields.number("cut", 0), takeHeading(fields, "cut-angle", scene.cutaway.heading)};
    scene.trim = takeVector(fields, "trim", {});
    for (int axis = 0; axis < 3; ++axis) scene.trim[axis] = std::clamp(scene.trim[axis], 0.0, 1.0);
    scene.detail = fields.flag("detail", true) ? DetailUse::Auto : DetailUse::Off;
    if (fields.flag("live", false)) scene.detail = DetailUse::Live;
    scene.main().covers = Covers::Rest;
    scene.main().keepsOwn = false;
    scene.skinDepth = fields.number("skin-depth", scene.skinDepth);
    scene.fracture = {fields.integer("break", 1), fields.integer("break-seed", scene.fracture.seed),
                      fields.number("break-roughness", scene.fracture.roughness)};
    scene.fracture.along = fields.choice("break-along", breakAlongNames,
                                         scene.fracture.breaks() ? BreakAlong::Planes : BreakAlong::Material);
    if (fields.has("break-at")) scene.fracture.blow = takeVector(fields, "break-at", {});
    for (const Json& one : fields.list("piece-edits")) {
        JsonFields edit(one);
        scene.fracture.edits.push_back({takeVector(edit, "at", {}), edit.flag("remove", false)
                                                                        ? PieceEdit::Action::Remove
                                                                        : PieceEdit::Action::BreakFurther});
    }
    Wear& wear = scene.wear;
    wear = {fields.number("erode", 0),
            fields.number("chip", 0),
            fields.number("ruin", 0),
            fields.number("dirt", 0),
            fields.number("overgrow-amount", wear.overgrowth),
            fields.integer("wear-seed", wear.seed),
            fields.flag("keep-base", true),
            fields.flag("debris", false),
            fields.number("wear-step", 0)};
    for (const Json& one : fields.list("dabs")) {
        JsonFields dab(one);
        wear.dabs.push_back({takeVector(dab, "at", {}), dab.number("radius", 0), dab.flag("protects", true)});
    }
    validate(scene);
    return scene;
}

}  // namespace solidtex
