#include "cli/flags.h"

#include <memory>

#include <solidtex/core/threads.h>

#include "cli/commands.h"
#include "cli/flag_values.h"
#include "core/text.h"
#include "io/material/map_naming.h"
#include "procedural/graph_render.h"
#include "structures/structure_type.h"

namespace solidtex {
namespace {

using Flags = std::vector<Flag>;

constexpr const char* solidHelp =
    "A solid: .vol, .solid, .dds, .ktx2, .nrrd, a PNG atlas, a TIFF of slices, or slices such as slice_###.png.";
constexpr const char* modelHelp =
    "An OBJ, GLB, glTF, FBX, STL or PLY file, or one of cube, sphere, cylinder, knot and vase.";

void addMap(ExemplarFiles& files, const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw InvalidSettings("'" + text + "' is not NAME=FILE");
    const std::string name = lowerCase(text.substr(0, equals));
    validateMapName(name);
    files.maps[usualMapName(name)] = parsePath(text.substr(equals + 1));
}

Flags operator+(Flags first, const Flags& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// A choice that is unset unless the flag is given.
template <class Enum>
Flag optionalChoiceFlag(const std::string& names, std::optional<Enum>& target,
                        std::span<const std::string_view> spellings, const std::string& help) {
    const auto chosen = std::make_shared<Enum>();
    Flag flag = choiceFlag(names, *chosen, spellings, help);
    flag.apply = [&target, chosen, choose = flag.apply](const std::string& text) {
        choose(text);
        target = *chosen;
    };
    return flag;
}

Flag upFlag(std::optional<UpAxis>& up) {
    static constexpr std::array<std::string_view, 2> axes{"y", "z"};
    return optionalChoiceFlag("--up", up, axes,
                              "The axis that is up in the model's file. Default: what the file says, or else y.");
}

Flags exemplarFlags(ExemplarFiles& files, std::optional<MapSearch>& search, ExemplarSettings& settings,
                    const std::string& defaultSize) {
    static constexpr std::array<std::string_view, 2> searches{"auto", "none"};
    return {{"--feature", "auto|none|FILE", "A grey picture of the shapes to keep whole. Default: auto.",
             [&](const std::string& text) {
                 settings.feature = text == "none" ? Feature::None : Feature::Auto;
                 files.feature = text == "none" || text == "auto" ? Path() : parsePath(text);
             }},
            {"--crop", "X,Y,W,H", "Use only this box of the photo, in pixels from its top left.",
             [&](const std::string& text) {
                 const std::vector<int> box = parseNumbers<int>(text, 4);
                 settings.crop = Rect{box[0], box[1], box[2], box[3]};
                 settings.corners.reset();
             }},
            {"--corners", "X,Y,...",
             "Straighten what lies between four points of a photo taken at an angle, clockwise from the top left.",
             [&](const std::string& text) {
                 const std::vector<int> numbers = parseNumbers<int>(text, 8);
                 CropCorners& corners = settings.corners.emplace();
                 for (int i = 0; i < 8; ++i) corners[i / 2][i % 2] = numbers[i];
                 settings.crop.reset();
             }},
            optionalChoiceFlag(
                "--maps", search, searches,
                "Also use the maps that lie beside the photo. Default: none, but auto for a folder or a zip."),
            {"--exemplar-size", "N", "Reduce the photo's longer side to N pixels. Default: " + defaultSize + ".",
             [&](const std::string& text) { settings.workingSize = parseNumber<int>(text); }},
            switchFlag("--even-lighting", settings.evenLighting, true,
                       "Remove light that changes slowly across the photo, however faint it is."),
            choiceFlag("--clean", settings.clean, cleaningNames,
                       "Remove glare, falling light and a wall's perspective, if the photo has them. Default: auto."),
            {"--leave-out", "X,Y,RADIUS", "Replace this disc of the photo with other parts of it.",
             [&](const std::string& text) {
                 const std::vector<int> disc = parseNumbers<int>(text, 3);
                 settings.leftOut.push_back({disc[0], disc[1], disc[2]});
             },
             false, true},
            {"--map", "NAME=FILE",
             "Grow a map with the colour: height, normal, roughness, gloss, metallic, occlusion, emission or any "
             "other. FILE:r, :g, :b or :a takes one channel.",
             [&](const std::string& text) { addMap(files, text); }, false, true}};
}

Flag seedFlag(std::uint32_t& seed) {
    return numberFlag("--seed", seed, "Another seed gives another result of the same kind. Default: 0.");
}

constexpr const char* varyHelp = "Keep each block from looking like the next.";

Flag shownDetailFlag(DetailUse& use) {
    static constexpr std::array<std::string_view, 3> uses{"auto", "off", "live"};
    return choiceFlag(
        "--detail", use, uses,
        "NAME.detail, beside a solid, makes its surfaces as sharp as the photo. Off leaves it out, and live "
        "gives what a game's shader shows. Default: auto.");
}

Flag detailFlag(DetailUse& use) {
    static constexpr std::array<std::string_view, 2> uses{"auto", "off"};
    return choiceFlag("--detail", use, uses,
                      "NAME.detail, beside a solid, makes its surfaces as sharp as the photo; off neither writes nor "
                      "reads it. Default: auto.");
}

Flag sidesFlag(int& width, int& height, int greatest, const std::string& help) {
    return {"--size", "WxH", help, [&width, &height, greatest](const std::string& text) {
                const std::vector<int> sides =
                    parseNumbers<int>(text, text.find('x') == std::string::npos ? 1 : 2, 'x');
                for (const int side : sides) requireInRange(side, 1, greatest, "each side");
                width = sides.front();
                height = sides.back();
            }};
}

Flags structureFlags(SolidSettings& settings, ExemplarFiles& files) {
    Flags flags;
    for (const StructureType& type : structureTypes())
        for (const StructureParameter& parameter : type.parameters) {
            std::string usual;
            for (const double value : parameter.valuesIn({}))
                usual += (usual.empty() ? "" : ",") + numberText(value, 3);
            const std::size_t count = parameter.labels.size();
            flags.push_back({"--" + parameter.name, count == 1 ? "N" : "X,Y",
                             type.label + ": " + parameter.help + ". Default: " + usual + ".",
                             [&settings, &parameter, count](const std::string& text) {
                                 if (parameter.count)
                                     parameter.count(settings) = parseNumber<int>(text);
                                 else
                                     parameter.set(settings, count == 1 ? std::vector{parseNumber<double>(text)}
                                                                        : parseNumbers<double>(text, count));
                             }});
        }
    flags.push_back(pathFlag("--end-grain", files.perAxis[0], "Wood: a photo of its rings. The same as --exemplar-x."));
    return flags;
}

Flags guessFlags(GuessedMaps& guessed) {
    return {
        {"--guess-maps", "", "Guess height, roughness and occlusion where there are none.",
         [&](const std::string&) { guessed.height = guessed.roughness = guessed.occlusion = true; }},
        numberFlag("--guess-shapes", guessed.shapes, "How far stones and bricks stand out, from -1 to 1. Default: 1."),
        numberFlag("--guess-grain", guessed.grain, "How much of the fine grain is relief, from 0 to 1. Default: 0.5."),
        numberFlag("--guess-polish", guessed.polish,
                   "From -1, for rougher than is guessed, to 1 for glossy. Default: 0."),
        numberFlag("--guess-shade", guessed.shade, "How dark hollows are, from 0 to 1. Default: 0.5.")};
}

Flags finishFlags(FinishChange& finish) {
    return {optionalChoiceFlag("--finish", finish.named, finishNames,
                               "Sets the relief, the roughness and the coat at once. Default: the solid's own."),
            numberFlag(
                "--bump", finish.bump,
                "Relief from the height map or, unless it is glossy, the brightness; from 0 to 4. It starts at 0.5."),
            numberFlag("--roughness", finish.roughness,
                       "For a solid without a roughness map, from 0 to 1. It starts at 0.5."),
            numberFlag("--coat", finish.coat, "A clear, smooth layer over the relief, from 0 to 1."),
            {"--coat-inside", "", "Coat the faces of cuts, breaks and chips too.",
             [&](const std::string&) { finish.coatsInside = true; }},
            numberFlag("--translucency", finish.translucency,
                       "How far light spreads under the surface, in metres. Marble has 0.006, and onyx 0.02.")};
}

Flags flagsOf(SynthCommand& command) {
    static constexpr std::array<std::string_view, 6> formats{"vol", "solid", "png", "dds", "ktx2", "nrrd"};
    Recipe& recipe = command.recipe;
    SolidSettings& settings = recipe.settings;
    const Flags first{{"EXEMPLAR", "FILE",
                       "Photos, or folders or zips that each hold a material. With several, the output is a folder.",
                       [&](const std::string& text) { command.exemplars.push_back(parsePath(text)); }, false, true},
                      pathFlag("-o,--output", command.output, "The solid to write, or a folder for it.", true),
                      // It comes before the settings, so that they override it.
                      {"--recipe", "FILE", "Start from the settings that the window saved.",
                       [&](const std::string& text) { recipe = loadRecipe(command.recipeFile = parsePath(text)); }},
                      numberFlag("--size", settings.size, "Voxels along a side, from 16 to 512. Default: 128."),
                      seedFlag(settings.seed),
                      choiceFlag("--quality", settings.quality, qualityNames, "Default: normal."),
                      choiceFlag("--structure", settings.structure, structureNames(),
                                 "What the material is like inside. Default: auto, which picks any but wood, "
                                 "and is none if the planes are given."),
                      choiceFlag("--planes", settings.planes, planesNames,
                                 "The axes whose slices look like the photo; xz is the four sides. Default: auto.")};
    const Flags last{
        numberFlag("--width", settings.width, "The metres that the whole photo spans, for --block-size real."),
        pathFlag("--exemplar-x", recipe.files.perAxis[0], "Another photo for the left and right."),
        pathFlag("--exemplar-y", recipe.files.perAxis[1], "Another photo for the top and bottom."),
        pathFlag("--exemplar-z", recipe.files.perAxis[2], "Another photo for the front and back."),
        choiceFlag("--format", command.folderExtension, formats, "For the solids in an output folder. Default: vol."),
        detailFlag(command.detail),
        switchFlag("--skip-existing", command.skipExisting, true, "Leave outputs that exist, to resume a batch.")};
    return first + exemplarFlags(recipe.files, command.mapSearch, settings.exemplar, "from the size of its features") +
           structureFlags(settings, recipe.files) + guessFlags(settings.guessed) + finishFlags(command.finish) + last;
}

Flags coherentFlags(CoherentSettings& settings) {
    return {
        {"--jitter", "A,B,...",
         "Disorder from 0 to 1 on each level, coarse to fine; 0 alone is a plain tiling. Default: 1,1 for a picture "
         "and 1 for a solid.",
         [&](const std::string& text) {
             settings.jitter = parseNumbers<double>(text, std::ranges::count(text, ',') + 1);
         }},
        numberFlag("--corrections", settings.corrections,
                   "Passes that mend the jitter's seams, from 1 to 8. Default: 2."),
        numberFlag("--subpasses", settings.interleave, "Of a correction, along each axis, from 1 to 4. Default: 2."),
        numberFlag(
            "--neighbourhood", settings.neighbourhood,
            "The odd side of the window that is matched. Default: " + std::to_string(settings.neighbourhood) + ".")};
}

Flags flagsOf(FlatCommand& command) {
    FlatSettings& settings = command.settings;
    const Flags first{
        pathFlag("EXEMPLAR", command.files.colour, "A photo of a material.", true),
        pathFlag("-o,--output", command.output, "The texture to write: .png or .jpg. Its maps go beside it.", true),
        sidesFlag(settings.width, settings.height, FlatSettings::maxSide,
                  "From 16 to 16384; one number makes it square. Default: 512."),
        seedFlag(settings.seed),
        choiceFlag("--method", settings.method, flatMethodNames, "Default: optimize."),
        choiceFlag("--quality", settings.quality, qualityNames, "Of optimize. Default: normal."),
        numberFlag("--patch", settings.pieceSide,
                   "The side of quilt's patches. Default: three eighths of the photo's."),
        numberFlag("--window", settings.window, "The odd side of pixel's window, from 3 to 41. Default: 15."),
        pathFlag("--coordinates", command.coordinates, "Also write where each pixel came from, as a 16-bit PNG.")};
    return first + coherentFlags(settings.coherent) +
           exemplarFlags(command.files, command.mapSearch, settings.exemplar, "its own");
}

Flags flagsOf(EnlargeCommand& command) {
    return Flags{pathFlag("SOLID", command.input, solidHelp, true),
                 pathFlag("-o,--output", command.output, "The larger solid to write.", true),
                 numberFlag("--size", command.settings.size, "Voxels along a side, from 16 to 512. Default: 256."),
                 seedFlag(command.settings.seed), detailFlag(command.detail)} +
           coherentFlags(command.settings.coherent);
}

Flags flagsOf(GraphCommand& command) {
    return Flags{
               pathFlag("GRAPH", command.input, "A graph of blocks, in the XML of Solidtex or PT Designer.", true),
               pathFlag("-o,--output", command.output,
                        "A picture (.png, .jpg) or a solid (.vol, .solid, .dds, .ktx2, .nrrd).", true),
               sidesFlag(command.width, command.height, limits::graphSide,
                         "One number for a solid or a square. Default: the graph's own."),
               {"--seed", "N", "Default: the graph's own.",
                [&](const std::string& text) { command.seed = int(parseNumber<std::uint32_t>(text)); }},
               {"--supersampling", "N", "Samples along each side of a pixel, from 1 to 8. Default: the graph's own.",
                [&](const std::string& text) { command.supersampling = parseNumber(text, 1, limits::supersampling); }},
               detailFlag(command.detail),
               {"--set", "NAME=VALUE", "Move one of the graph's named sliders.",
                [&](const std::string& text) { command.sliders.push_back(text); }, false, true}} +
           finishFlags(command.finish);
}

Flags flagsOf(TileCommand& command) {
    const Flags first{
        pathFlag("EXEMPLAR", command.files.colour, "A photo of a pattern.", true),
        pathFlag("--mesh", command.model, modelHelp),
        upFlag(command.up),
        pathFlag("-o,--output", command.output,
                 "The model to write: .glb or .obj. Without a mesh, the tile set: .png or .jpg.", true),
        numberFlag("--resolution", command.settings.resolution,
                   "Tiles along the model's longest side, from 1 to 64. Default: 16, or more for thin parts."),
        seedFlag(command.settings.seed)};
    return first +
           exemplarFlags(command.files, command.mapSearch, command.settings.exemplar, "from the size of its features");
}

Flags flagsOf(InfoCommand& command) {
    return {pathFlag("FILE", command.input,
                     "A picture, a solid, a model, a material's folder or zip, a recipe or a graph.", true),
            switchFlag("--json", command.json, true, "Print one JSON object.")};
}

Flag headingFlag(const std::string& names, Heading& target, const std::string& help) {
    return {names, "TURN,TILT", help, [&target](const std::string& text) {
                const std::vector<double> angles = parseNumbers<double>(text, 2);
                target = {angles[0], angles[1]};
            }};
}

/// The same flags, each of which also records that it was given.
Flags recorded(Flags flags, std::set<std::string>& given) {
    for (Flag& flag : flags)
        flag.apply = [&given, name = flag.names, apply = flag.apply](const std::string& text) {
            apply(text);
            given.insert(name);
        };
    return flags;
}

void setBlockSize(PlacedMaterial& placed, const std::string& text) {
    placed.sizing = text == "real" ? Sizing::Real : Sizing::Metres;
    if (text != "real") placed.blockSize = parseNumber<double>(text);
}

Flags sizeFlags(PlacedMaterial& placed) {
    return {numberFlag("--repeat", placed.placement.repeat, "Blocks along the model's longest side. Default: 1."),
            {"--block-size", "N|real",
             "The metres that a block spans, in place of --repeat. Real takes it from the solid's --width.",
             [&](const std::string& text) { setBlockSize(placed, text); }}};
}

Flag fitFlag(SceneArguments& arguments) {
    return switchFlag(
        "--fit-courses", arguments.fitsCourses, true,
        "Stretch and move bricks, ashlar, planks or tiles a little, so that whole ones fill the model's bounds.");
}

Flags gameFlags(GameSettings& game) {
    return {
        numberFlag("--triangles", game.triangles,
                   "The most that the whole model may have. A bake puts the lost shape into the normal map."),
        choiceFlag("--colliders", game.colliders, colliderNames,
                   "Add convex hulls to each piece, named as that importer expects. Default: none."),
        numberFlag("--hulls", game.hulls, "The most colliders for one piece. Default: 8."),
        numberFlag("--lods", game.lods,
                   "Add up to 6 lighter copies, each with half the triangles, that share the textures."),
        numberFlag("--density", game.density,
                   "In kg/m3, for the masses of the pieces. Default: 600 for wood, 1900 for bricks, or else 2400.")};
}

Flag pieceFlag(const std::string& name, const std::string& help, Fracture& fracture, PieceEdit::Action action) {
    Flag flag = placeFlag(name, help + " It may be given several times.", [&fracture, action](const Vec3& place) {
        fracture.edits.push_back({place, action});
    });
    flag.repeats = true;
    return flag;
}

Flags wearFlags(Wear& wear) {
    const auto brushFlag = [&](const std::string& name, const std::string& help, bool protects) {
        const auto add = [&wear, protects](const std::string& text) {
            const std::vector<double> parts = parseNumbers<double>(text, 4);
            wear.dabs.push_back({{parts[0], parts[1], parts[2]}, parts[3], protects});
        };
        return Flag{name, "X,Y,Z,RADIUS", help + " It may be given several times.", add, false, true};
    };
    return {
        numberFlag("--erode", wear.erode, "How far soft matter recedes, in metres."),
        numberFlag("--chip", wear.chip, "How large the chips are that edges lose, in metres."),
        numberFlag("--ruin", wear.ruin,
                   "The share of the volume that has fallen from the top, or from round --break-at; up to 0.95."),
        switchFlag("--debris", wear.isDebris, true,
                   "What has fallen from the ruin, in pieces, in place of what stands."),
        numberFlag("--wear-seed", wear.seed, "Another seed gives other chips and another ruin. Default: 0."),
        switchFlag("--wear-base", wear.keepsBase, false, "Wear the underside too. Otherwise a flat one stays flat."),
        numberFlag("--wear-step", wear.step,
                   "Between the corners of the worn mesh, in metres. Default: what suits the model."),
        brushFlag("--wear-more", "Wear this ball more.", false),
        brushFlag("--protect", "Keep this ball as it is.", true)};
}

Flags weatherFlags(SceneArguments& arguments) {
    return {numberFlag("--dirt", arguments.scene.wear.dirt, "How much gathers in the hollows, from 0 to 1."),
            {"--overgrow", "FILE",
             "Another solid, such as moss or snow, on what faces up. Place it as a part named overgrowth.",
             [&arguments](const std::string& text) {
                 arguments.further.push_back({{"", parsePath(text), true}});
             }},
            numberFlag("--overgrow-amount", arguments.scene.wear.overgrowth, "From 0 to 1. Default: 0.5.")};
}

Flags breakFlags(Fracture& fracture) {
    return {
        numberFlag("--break", fracture.pieces, "Break the model into so many closed pieces, up to 2000."),
        numberFlag("--break-seed", fracture.seed, "Another seed gives other pieces. Default: 0."),
        numberFlag("--break-roughness", fracture.roughness, "From 0, for flat faces, to 1. Default: 0.5."),
        choiceFlag("--break-along", fracture.along, std::span(breakAlongNames).first(2),
                   "Whether the cracks follow the material's joints, grain and beds. Default: material."),
        placeFlag("--break-at", "Where the model is hit, in its own space. The pieces are small there.",
                  [&fracture](const Vec3& place) { fracture.blow = place; }),
        pieceFlag("--break-piece", "Break the piece that this place is in further.", fracture,
                  PieceEdit::Action::BreakFurther),
        pieceFlag("--remove-piece", "Leave out the piece that this place is in.", fracture, PieceEdit::Action::Remove)};
}

/// The two sides of NAME=VALUE. The name may hold equals signs too.
std::pair<std::string, std::string> namedValue(const std::string& text, const std::string& form) {
    const std::size_t equals = text.rfind('=');
    if (equals == 0 || equals == std::string::npos) throw InvalidSettings("'" + text + "' is not " + form);
    return {text.substr(0, equals), text.substr(equals + 1)};
}

Path solidOrKeep(const std::string& text) {
    return text == "keep" ? Path() : parsePath(text);
}

Flags partFlags(SceneArguments& arguments) {
    const auto placing = [&](const std::string& name, const std::string& form,
                             const std::function<void(PlacedMaterial&, const std::string&)>& place) {
        return Flag{"--part-" + name,
                    "NAME=" + form,
                    "As --" + name + ", for the solid of one part, or of the skin with skin as its name.",
                    [&arguments, form, place](const std::string& text) {
                        const auto [part, value] = namedValue(text, "NAME=" + form);
                        arguments.placings.emplace_back(
                            part, [place, value = value](PlacedMaterial& placed) { place(placed, value); });
                    },
                    false,
                    true};
    };
    const auto vector = [](Vec3 Placement::*field) {
        return [field](PlacedMaterial& placed, const std::string& text) {
            vectorFlag({}, placed.placement.*field, {}).apply(text);
        };
    };
    return {{"--part", "NAME=SOLID|keep", "Give a part or a material slot another solid, or keep its own material.",
             [&arguments](const std::string& text) {
                 parsePath(namedValue(text, "NAME=SOLID or NAME=keep").second);
                 // The name and the file may both hold equals signs, so the model's names will tell where to part them.
                 std::vector<FurtherSolid>& readings = arguments.further.emplace_back();
                 for (std::size_t at = text.find('=', 1); at != std::string::npos; at = text.find('=', at + 1))
                     readings.push_back({text.substr(0, at), solidOrKeep(text.substr(at + 1))});
             },
             false, true},
            placing("repeat", "N",
                    [](PlacedMaterial& placed, const std::string& text) {
                        placed.sizing = Sizing::Repeat;
                        placed.placement.repeat = parseNumber<double>(text);
                    }),
            placing("block-size", "N|real", setBlockSize),
            placing("scale", "X,Y,Z", vector(&Placement::scale)),
            placing("turn", "X,Y,Z", vector(&Placement::turn)),
            placing("offset", "X,Y,Z", vector(&Placement::offset)),
            {"--skin", "SOLID|keep", "Another solid, or the model's own material, on the outside and down to a depth.",
             [&arguments](const std::string& text) {
                 arguments.further.push_back({{"", solidOrKeep(text)}});
             }},
            numberFlag("--skin-depth", arguments.scene.skinDepth, "In metres. Default: 0.01.")};
}

/// What `render` and `bake` share. A project comes first, so that the other flags override it.
Flags sceneFlags(SceneArguments& arguments, const std::string& defaultModel) {
    Scene& scene = arguments.scene;
    PlacedMaterial& placed = arguments.main;
    return Flags{{"SOLID", "FILE", std::string(solidHelp) + " Or a project, which brings its model and its view.",
                  [&](const std::string& text) { arguments.open(parsePath(text)); }, true},
                 pathFlag("--mesh", arguments.model, modelHelp + defaultModel),
                 upFlag(arguments.up),
                 numberFlag("--cut", scene.cutaway.depth,
                            "How much of the model to cut away, from 0 to 1. The cut is capped."),
                 headingFlag("--cut-angle", scene.cutaway.heading,
                             "The way that the cut faces, in degrees from the front. Default: 10,0."),
                 vectorFlag("--scale", placed.placement.scale, "Stretch the solid along its axes. Default: 1,1,1."),
                 vectorFlag("--turn", placed.placement.turn, "Turn the solid, in degrees."),
                 vectorFlag("--offset", placed.placement.offset, "Move the solid, in lengths of the model."),
                 switchFlag("--vary", placed.vary, true, varyHelp),
                 fitFlag(arguments),
                 shownDetailFlag(scene.detail)} +
           finishFlags(arguments.finish) + sizeFlags(placed) + partFlags(arguments) + wearFlags(scene.wear) +
           weatherFlags(arguments) + breakFlags(scene.fracture);
}

Flags flagsOf(RenderCommand& command) {
    View& view = command.scene.scene.view;
    PictureSettings& picture = command.picture;
    const Flags flags =
        sceneFlags(command.scene, " Default: cube.") +
        Flags{
            pathFlag("-o,--output", command.output, "The picture to write: .png or .jpg.", true),
            sidesFlag(picture.width, picture.height, PictureSettings::longestSide,
                      "Of the picture; one number makes it square. Default: 1024."),
            switchFlag("--transparent", picture.isTransparent, true,
                       "No backdrop, but still a shadow. It needs a PNG."),
            numberFlag(
                "--turntable", picture.frames,
                "So many frames of one turn. A name such as turn_###.png numbers them, and any other PNG is animated."),
            switchFlag("--draft", picture.isRefined, false, "Draw as the window does while the camera moves."),
            headingFlag("--camera", view.camera.heading,
                        "Where the camera stands, in degrees from the front. Default: 32,22."),
            numberFlag("--explode", view.explode, "How far the pieces stand apart, from 0 to 1. Default: 0."),
            numberFlag("--zoom", view.camera.zoom, "Default: 1, where the model fits."),
            choiceFlag("--sampling", view.sampling, samplingNames,
                       "Of the voxels; nearest and cubic leave out the detail. Default: trilinear."),
            pathFlag("--light", command.light,
                     "studio, daylight, evening or backlight, or a panorama as .hdr or .exr. Default: studio."),
            numberFlag("--light-turn", view.light.turn, "Turn the light round the model, in degrees."),
            numberFlag("--exposure", view.light.exposure, "In stops, from -10 to 10. Default: 0."),
            switchFlag("--unlit", view.lit, false, "Show the solid's own colours."),
            switchFlag("--light-backdrop", view.darkBackdrop, false, "Draw on light grey.")};
    return recorded(flags, command.scene.given);
}

Flags flagsOf(BakeCommand& command) {
    static constexpr std::array<std::string_view, 2> normalMaps{"gl", "dx"};
    const Flags flags = sceneFlags(command.scene, " It is needed unless a project brings one.") +
                        Flags{pathFlag("-o,--output", command.output,
                                       "The model to write: .glb, or .obj with its MTL and PNGs. Or .stl or .3mf for "
                                       "printing, or a folder for the textures alone.",
                                       true),
                              {"--size", "N", "Texels along a side of the textures, from 16 to 8192. Default: 2048.",
                               [&](const std::string& text) { command.settings.size = parseNumber<int>(text); }},
                              switchFlag("--unwrap", command.settings.alwaysUnwrap, true,
                                         "Make new UVs even if the model's own are usable."),
                              choiceFlag("--normal-map", command.normalMap, normalMaps,
                                         "Green is up in gl, and down in dx. A GLB must have gl. Default: gl.")};
    return recorded(flags + gameFlags(command.settings.game), command.scene.given);
}

Flags flagsOf(AdjustCommand& command) {
    ColourChange& change = command.change;
    const auto colourFlag = [](const std::string& name, std::optional<Rgb>& colour, const std::string& help) {
        return Flag{name, "RRGGBB", help, [&colour](const std::string& text) { colour = parseColour(text); }};
    };
    return recorded(
        Flags{
            pathFlag("SOLID", command.input, solidHelp, true),
            pathFlag("-o,--output", command.output, "The changed solid to write.", true),
            numberFlag("--warmth", change.warmth, "From -1, for cold, to 1. Default: 0."),
            numberFlag("--hue", change.hue, "Turn the hue, in degrees. Default: 0."),
            numberFlag("--saturation", change.saturation, "A factor; 0 is grey. Default: 1."),
            numberFlag("--brightness", change.brightness, "In stops. Default: 0."),
            numberFlag("--contrast", change.contrast, "A factor. Default: 1."),
            colourFlag("--only", change.picked, "Change only the colours near this one."),
            numberFlag("--range", change.range, "How near, from 0 to 1. Default: 0.2."),
            {"--roughness-range", "LEAST,MOST",
             "Stretch the roughness map to lie between these, from 0 to 1. The other way round inverts it.",
             [&](const std::string& text) {
                 std::ranges::copy(parseNumbers<double>(text, 2), command.roughness.emplace().begin());
             }},
            switchFlag("--reset", command.reset, true, "Take back the earlier changes of colour and roughness first."),
            {"--regrow", "X,Y,Z",
             "Renew a ball at this place of the block, which spans 0 to 1. In a built solid, take away that vein or "
             "knot, "
             "or change that brick.",
             [&](const std::string& text) {
                 const std::vector<double> place = parseNumbers<double>(text, 3);
                 command.retouch.place = {place[0], place[1], place[2]};
             }},
            numberFlag("--radius", command.retouch.radius, "Of that ball, from 0.02 to 0.25 blocks. Default: 0.12."),
            colourFlag("--less", command.retouch.less, "Replace only what has this colour in that ball."),
            seedFlag(command.retouch.seed)} +
            finishFlags(command.finish),
        command.given);
}

Flags flagsOf(ConvertCommand& command) {
    return {pathFlag("IN", command.input, solidHelp, true),
            pathFlag("OUT", command.output, "The same solid, in the format that this name asks for.", true),
            detailFlag(command.detail)};
}

Flags flagsOf(ExportCommand& command) {
    SceneArguments& arguments = command.scene;
    Flag engine = choiceFlag("--for", command.engine, engineNames, "The game engine.");
    engine.required = true;
    const Flags flags{
        {"SOLID", "FILE", solidHelp, [&](const std::string& text) { arguments.open(parsePath(text)); }, true},
        engine,
        pathFlag("-o,--output", command.folder, "The folder to write into.", true),
        switchFlag("--vary", arguments.main.vary, true, varyHelp),
        shownDetailFlag(arguments.scene.detail),
        pathFlag("--mesh", arguments.model, "A model to write beside the shader, unbaked and lined up with it."),
        switchFlag("--compress", command.compress, true,
                   "Have the graphics card hold the photo in blocks, in a quarter of the memory."),
        fitFlag(arguments),
        upFlag(arguments.up)};
    return recorded(flags + finishFlags(arguments.finish) + sizeFlags(arguments.main) + partFlags(arguments) +
                        wearFlags(arguments.scene.wear) + breakFlags(arguments.scene.fracture) +
                        gameFlags(command.game),
                    arguments.given);
}

template <class Command>
Subcommand subcommand(const std::string& name, const std::string& help) {
    struct State {
        Command command;
        CommonFlags common;
        int threads = 0;
        std::set<std::string> given;
    };
    const auto state = std::make_shared<State>();
    Flags flags = recorded(flagsOf(state->command), state->given);
    if (!std::is_same_v<Command, InfoCommand>)
        flags.push_back(switchFlag(
            "--force", state->common.force, true,
            "Also replace other programs' files that are in the way of the output's maps, textures or materials."));
    flags.push_back(switchFlag("-q,--quiet", state->common.quiet, true, "Print only errors and warnings."));
    flags.push_back({"--threads", "N", "Default: 0, which is one for each processor.",
                     [state](const std::string& text) { state->threads = parseNumber(text, 0, 1024); }});
    return {
        name, help, flags, [state] {
            if (state->given.contains("--crop") && state->given.contains("--corners"))
                Console({}, state->common).warn("--crop has no effect, since --corners says what to use of the photo.");
            int status = ExitFailed;
            withThreads(state->threads, [&] { status = run(state->command, state->common); });
            return status;
        }};
}

}  // namespace

std::vector<Subcommand> makeSubcommands() {
    return {
        subcommand<SynthCommand>("synth", "Grow a tileable solid from a photo."),
        subcommand<FlatCommand>("flat", "Grow a tileable picture of any size from a photo."),
        subcommand<EnlargeCommand>("enlarge", "Make a larger solid, with features of the same size, from a small one."),
        subcommand<AdjustCommand>("adjust",
                                  "Change a solid's colours, its finish or one place of it, and keep its pattern."),
        subcommand<GraphCommand>("graph", "Make a picture or a solid from a graph of procedural blocks."),
        subcommand<TileCommand>("tile", "Wrap a model in seamless tiles, for a pattern that has no inside."),
        subcommand<RenderCommand>("render", "Draw a solid on a model."),
        subcommand<BakeCommand>("bake", "Paint a solid onto a model's textures, for other programs."),
        subcommand<ConvertCommand>("convert", "Save a solid in another format, without loss."),
        subcommand<ExportCommand>("export", "Write a solid with a shader and import settings, for a game engine."),
        subcommand<InfoCommand>("info", "Describe a file.")};
}

}  // namespace solidtex
