#include "io/project/project.h"

#include "core/memory_limit.h"
#include "io/file/encodings.h"
#include "io/file/output.h"
#include "io/file/system_paths.h"
#include "io/graph/graph_file.h"
#include "io/graph/graph_xml.h"
#include "io/project/project_lists.h"
#include "io/settings_json.h"
#include "surface/polycube/tiling.h"

namespace solidtex {
namespace {

/// Version 2 has blobs, and version 3 a mesh's vertex colours and second UVs. Each has more keys in its JSON. Where one
/// is missing, its default is what the versions before did.
constexpr std::uint64_t projectVersion = 3;
constexpr std::array<std::string_view, 3> productNames{"solid", "flat", "tiles"};

/// What a project does not have is left out of its JSON.
Json withoutNulls(const Json& object) {
    Json kept = Json::object();
    for (const auto& [key, value] : object.items())
        if (!value.is_null()) kept[key] = value;
    return kept;
}

Json jsonOfIndex(std::optional<std::size_t> index) {
    return index ? Json(*index) : Json();
}

std::optional<std::size_t> takeIndex(JsonFields& fields, const std::string& key, std::size_t count) {
    if (!fields.has(key)) return std::nullopt;
    const auto index = std::size_t(fields.integer(key, 0));
    requireSound(index < count);
    return index;
}

Json jsonOfPhoto(const Project::Photo& photo, ProjectLists& lists) {
    Json object = jsonOf(photo.settings);
    object["title"] = photo.title;
    object["exemplar"] = lists.exemplars.add(photo.exemplar, lists.store);
    return object;
}

Project::Photo photoOfJson(const Json& value, const ProjectLists& lists) {
    JsonFields fields(value);
    Project::Photo photo{fields.text("title"), lists.exemplars.take(fields, "exemplar"), takeSolidSettings(fields)};
    requireSound(bool(photo.exemplar));
    return photo;
}

Json jsonOfGraph(const Project::NamedGraph& named) {
    Json files = Json::object();
    for (const auto& [name, bytes] : named.files) files[name] = base64Of(bytes);
    return {{"title", named.title}, {"xml", graphXml(named.graph)}, {"preset", named.preset}, {"files", files}};
}

Project::NamedGraph graphOfJson(const Json& value) {
    JsonFields fields(value);
    Project::NamedGraph named{fields.text("title"), parseGraph(fields.text("xml")), fields.flag("preset", false)};
    const Json files = fields.take("files");
    for (const auto& [name, bytes] : files.items()) {
        // They are unpacked into one folder, and must stay in it.
        requireSound(
            !name.empty() && name != "." && name != ".." && bytes.is_string() &&
            std::ranges::none_of(name, [](unsigned char c) { return c == '/' || c == '\\' || c == ':' || c < ' '; }));
        named.files[name] = fromBase64(bytes.get<std::string>());
    }
    return named;
}

Json jsonOfResult(const Project::Result& result, ProjectLists& lists) {
    Json object{{"title", result.title}, {"description", result.description}};
    if (result.origin) object["origin"] = jsonOfPhoto(*result.origin, lists);
    object["graph"] = jsonOfIndex(result.graph);
    object["solid"] = lists.solids.add(result.material.voxels, lists.store);
    object["detail"] =
        lists.details.add(result.material.detail, lists.store, result.origin ? &result.origin->exemplar : nullptr);
    object["adjustments"] = jsonOf(result.material.adjustments);
    object.update(jsonOf(result.material.finish));
    object["retouched"] = result.isRetouched;
    return withoutNulls(object);
}

/// In version 1, all results have the finish of the scene. In version 2, each has a list of its bump and its roughness.
Project::Result resultOfJson(const Json& value, std::size_t graphs, const Finish& ofScene, const ProjectLists& lists) {
    JsonFields fields(value);
    Project::Result result{fields.text("title"), fields.text("description")};
    if (fields.has("origin")) result.origin = photoOfJson(fields.take("origin"), lists);
    result.graph = takeIndex(fields, "graph", graphs);
    result.material.voxels = lists.solids.take(fields, "solid");
    requireSound(bool(result.material.voxels));
    result.material.detail = lists.details.take(fields, "detail");
    result.isRetouched = fields.flag("retouched", false);
    result.material.adjustments = adjustmentsOfJson(fields.take("adjustments"));
    const auto [bump, roughness] = fields.numbers<2>("finish", {ofScene.bump, ofScene.roughness});
    validate(result.material.finish = fields.has("bump") ? takeFinish(fields) : Finish{bump, roughness});
    return result;
}

/// The solid of a part or a skin is listed by itself, since it may have been removed from the results.
Json jsonOfFurtherMaterial(const PlacedMaterial& placed, const Project& project, ProjectLists& lists) {
    Json object = jsonOf(placed);
    const std::optional<std::size_t> result = resultWith(project, placed.material);
    const StoredMaterial stored = result ? project.results[*result].material : StoredMaterial(placed.material);
    object["solid"] = lists.solids.add(stored.voxels, lists.store);
    object["detail"] = lists.details.add(stored.detail, lists.store);
    object["adjustments"] = jsonOf(placed.material.adjustments);
    return withoutNulls(object);
}

PlacedMaterial furtherMaterialOfJson(const Json& value, const ProjectLists& lists) {
    JsonFields fields(value);
    PlacedMaterial placed = takePlacedMaterial(fields);
    placed.material = {lists.solids.take(fields, "solid").get(), lists.details.take(fields, "detail").get(),
                       adjustmentsOfJson(fields.take("adjustments")), placed.material.finish};
    requireSound(placed.covers != Covers::Rest && placed.keepsOwn == !placed.material.voxels);
    return placed;
}

Json jsonOfProject(const Project& project, ProjectLists& lists, const Monitor& monitor) {
    Json photos = Json::array();
    Json graphs = Json::array();
    Json results = Json::array();
    for (const Project::Photo& photo : project.photos) photos.push_back(jsonOfPhoto(photo, lists));
    for (const Project::NamedGraph& graph : project.graphs) graphs.push_back(jsonOfGraph(graph));
    for (const Project::Result& result : project.results) {
        monitor.throwIfStopped();
        results.push_back(jsonOfResult(result, lists));
    }
    Json object{{"photos", photos},
                {"graphs", graphs},
                {"results", results},
                {"product", spellingOf(project.product, productNames)},
                {"uses-graph", project.usesGraph},
                {"flat", jsonOf(project.flat)},
                {"resolution", project.tileResolution},
                {"model", project.scene.model.title},
                {"view", jsonOf(project.scene)}};
    for (const PlacedMaterial& placed : std::span(project.scene.materials).subspan(1))
        object["materials"].push_back(jsonOfFurtherMaterial(placed, project, lists));
    object["photo"] = jsonOfIndex(project.photo);
    object["graph"] = jsonOfIndex(project.graph);
    object["result"] = jsonOfIndex(resultWith(project, project.scene.main().material));
    if (project.scene.model.shape) object["shape"] = spellingOf(*project.scene.model.shape, shapeNames);
    object["mesh"] = lists.meshes.add(project.scene.model.mesh, lists.store);
    object["panorama"] = lists.panoramas.add(project.scene.view.light.picture, lists.store);
    return withoutNulls(object);
}

Project projectOfJson(JsonFields fields, const ProjectLists& lists) {
    Project project;
    for (const auto& photo : fields.list("photos")) project.photos.push_back(photoOfJson(photo, lists));
    for (const auto& graph : fields.list("graphs")) project.graphs.push_back(graphOfJson(graph));
    JsonFields view(fields.take("view"));
    project.scene = takeScene(view);
    const Finish finish = project.scene.main().material.finish;
    for (const auto& result : fields.list("results"))
        project.results.push_back(resultOfJson(result, project.graphs.size(), finish, lists));
    project.photo = takeIndex(fields, "photo", project.photos.size());
    project.graph = takeIndex(fields, "graph", project.graphs.size());
    if (const auto shown = takeIndex(fields, "result", project.results.size()))
        project.scene.main().material = project.results[*shown].material.get();
    project.scene.main().material.finish = finish;
    if (fields.has("materials"))
        for (const auto& material : fields.list("materials"))
            project.scene.materials.push_back(furtherMaterialOfJson(material, lists));
    validate(project.scene);
    project.product = fields.choice("product", productNames, project.product);
    project.usesGraph = fields.flag("uses-graph", false) && project.graph;
    JsonFields flat(fields.take("flat"));
    project.flat = takeFlatSettings(flat);
    project.tileResolution = fields.integer("resolution", 0);
    validate(TileSettings{project.tileResolution});
    project.scene.model.title = fields.text("model");
    if (fields.has("shape")) project.scene.model.shape = fields.choice("shape", shapeNames, BuiltInShape::Cube);
    project.scene.model.mesh = lists.meshes.take(fields, "mesh").get();
    requireSound(project.scene.model.mesh != nullptr);
    project.scene.view.light.picture = lists.panoramas.take(fields, "panorama").get();
    return project;
}

std::vector<std::shared_ptr<Blob>> writeProjectTo(const RecordWriter::Sink& sink, const Project& project,
                                                  BlobStore& store, BlobPlace place, const Monitor& monitor) {
    ProjectLists lists{store};
    const std::string json = jsonText(jsonOfProject(project, lists, monitor));
    sink(std::vector<std::uint8_t>(projectSignature.begin(), projectSignature.end()));
    RecordWriter writer(sink);
    writer.number(projectVersion);
    writer.text(json);
    std::vector<std::shared_ptr<Blob>> blobs = writeLists(writer, lists, place);
    writer.finish();
    return blobs;
}

std::vector<std::shared_ptr<Blob>> writeProject(const Path& path, const Project& project, BlobStore& store,
                                                BlobPlace place, const Monitor& monitor) {
    OutputSet files(monitor);
    Output& output = files.add(path);
    auto blobs = writeProjectTo([&](auto bytes) { output.write(bytes); }, project, store, place, monitor);
    files.commit();
    return blobs;
}

std::string recipeBytesOf(Project recipe, const Monitor& monitor) {
    recipe.scene.model = modelOf(BuiltInShape::Cube);
    BlobStore inMemory;
    std::string packed;
    writeProjectTo([&](auto bytes) { packed.append(bytes.begin(), bytes.end()); }, recipe, inMemory, BlobPlace::Within,
                   monitor);
    return packed;
}

}  // namespace

Project readProject(Input& input, BlobStore& store, const Path& folder) {
    if (input.peek(projectSignature.size()) != projectSignature) throw Error("is not a Solidtex project");
    input.seek(projectSignature.size());
    RecordReader reader(input);
    const std::uint64_t version = reader.number();
    if (version < 1 || version > projectVersion)
        throw Error("is a project of a later version of Solidtex, or damaged; update the program");
    requireMemory(input.size(), "this project");
    const std::string json = reader.text(input.size());
    ProjectLists lists{store};
    if (version == 1)
        readPlainLists(reader, lists);
    else
        readLists(reader, lists, folder);
    try {
        return projectOfJson(JsonFields(parseJson(json)), lists);
    } catch (const InvalidSettings& error) {
        // Here the fault is in a file, not in how the program was called.
        throw Error(error.what());
    }
}

Project loadProject(const Path& path, BlobStore& store) {
    return readFile(path, [&](Input& input) { return readProject(input, store, fullPath(path).parent_path()); });
}

Project loadProject(const Path& path) {
    BlobStore inMemory;
    return loadProject(path, inMemory);
}

Project::NamedGraph namedGraphOf(const std::string& title, const Graph& graph, const Path& folder, Monitor& monitor) {
    Project::NamedGraph named{title, withBareFileNames(graph)};
    for (const Path& file : filesOfGraph(graph, folder)) try {
            named.files[toText(file.filename())] =
                readFile(file, [](Input& input) { return input.text(input.size()); });
        } catch (const Error& error) {
            monitor.warn(std::string("A file that a graph reads is not saved with it. ") + error.what() + ".");
        }
    return named;
}

std::string packedRecipe(const Project::Photo& photo, const Monitor& monitor) {
    return recipeBytesOf({.photos = {photo}, .photo = 0}, monitor);
}

std::string packedRecipe(const Project::NamedGraph& graph, const Monitor& monitor) {
    return recipeBytesOf({.graphs = {graph}, .graph = 0, .usesGraph = true}, monitor);
}

Project unpackedRecipe(const std::string& bytes) {
    Input input = Input::ofBytes(bytes);
    BlobStore inMemory;
    return readProject(input, inMemory);
}

std::optional<std::uint64_t> checksumOfProject(const Path& path) try {
    Input input = Input::ofFile(path);
    input.seek(input.size() - std::min<std::uint64_t>(input.size(), sizeof(std::uint64_t)));
    return input.u64();
} catch (const Error&) {
    return std::nullopt;
}

std::optional<std::size_t> resultWith(const Project& project, const Material& material) {
    const auto found = std::ranges::find_if(project.results, [&](const Project::Result& result) {
        return material.voxels &&
               Material{result.material.voxels.inMemory(), result.material.detail.inMemory()} == material.unadjusted();
    });
    return found == project.results.end() ? std::nullopt : std::optional<std::size_t>(found - project.results.begin());
}

Scene shownSceneOf(const Project& project, const Path& file) {
    Scene scene = project.scene;
    if (project.product == Product::Tiles && project.photo) {
        const Project::Photo& photo = project.photos.at(*project.photo);
        scene.tiles = {blamingFile(file, [&] { return photo.exemplar.get(); }),
                       {project.tileResolution, photo.settings.seed, photo.settings.exemplar}};
    } else {
        scene.main().material = shownMaterialOf(project, file);
    }
    return scene;
}

Material shownMaterialOf(const Project& project, const Path& file) {
    if (project.product != Product::Solid || !project.scene.main().material.voxels)
        throw FileError(file, "shows no solid; open it in the window, make one, and save it again");
    return project.scene.main().material;
}

void saveProject(const Path& path, const Project& project, BlobStore& store, const Monitor& monitor) {
    if (extensionOf(path) != projectExtension)
        throw InvalidSettings(toText(path) + ": a project's name must end in .solidtex");
    writeProject(path, project, store, BlobPlace::Within, monitor);
}

void saveProject(const Path& path, const Project& project, const Monitor& monitor) {
    BlobStore inMemory;
    saveProject(path, project, inMemory, monitor);
}

std::vector<std::shared_ptr<Blob>> saveProjectBesideBlobs(const std::string& name, const Project& project,
                                                          BlobStore& store, const Monitor& monitor) {
    return writeProject(store.folder() / name, project, store, BlobPlace::Beside, monitor);
}

}  // namespace solidtex
