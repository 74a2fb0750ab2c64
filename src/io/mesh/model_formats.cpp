#include "io/mesh/model_formats.h"

#include "io/mesh/assimp_scene.h"
#include "io/mesh/gltf/gltf_scene.h"
#include "io/mesh/mesh_building.h"
#include "io/mesh/obj.h"
#include "io/mesh/stand_ins.h"

namespace solidtex {
namespace {

/// The name of a format of models that is not read, or null.
const char* foreignFormatOf(const Path& path, std::string_view start) {
    if (start.starts_with("BLENDER")) return "Blender";
    if (start.starts_with("PXR-USDC") || start.starts_with("#usda")) return "USD";
    static const std::map<std::string, const char*> names{
        {".3ds", "3DS"},           {".3mf", "3MF"}, {".abc", "Alembic"}, {".blend", "Blender"}, {".c4d", "Cinema 4D"},
        {".dae", "COLLADA (DAE)"}, {".dxf", "DXF"}, {".iges", "IGES"},   {".igs", "IGES"},      {".ma", "Maya"},
        {".max", "3ds Max"},       {".mb", "Maya"}, {".off", "OFF"},     {".skp", "SketchUp"},  {".step", "STEP"},
        {".stp", "STEP"},          {".usd", "USD"}, {".usda", "USD"},    {".usdc", "USD"},      {".usdz", "USDZ"},
        {".wrl", "VRML"},          {".x3d", "X3D"}, {".ztl", "ZBrush"}};
    const auto found = names.find(extensionOf(path));
    return found == names.end() ? nullptr : found->second;
}

Mesh readAsItIs(Input& input, const Path& path, bool keepAxes, Monitor& monitor) {
    constexpr int signatureBytes = 16;
    const std::string start = input.peek(signatureBytes);
    switch (modelFormatOf(path, start).value_or(ModelFormat::Obj)) {
        case ModelFormat::Gltf:
            return readGltf(modelBytesOf(input), path, monitor);
        case ModelFormat::Fbx:
            return readFbx(modelBytesOf(input), path, keepAxes, monitor);
        case ModelFormat::Stl:
            return readStl(modelBytesOf(input), monitor);
        case ModelFormat::Ply:
            return readPly(modelBytesOf(input), path, monitor);
        case ModelFormat::Foreign:
            throw Error(std::string(foreignFormatOf(path, start)) +
                        " files are not read; export the model as GLB, FBX, OBJ, STL or PLY");
        case ModelFormat::Obj:
            break;
    }
    return readObj(input, monitor, path);
}

}  // namespace

std::optional<ModelFormat> modelFormatOf(const Path& path, std::string_view start) {
    if (start.starts_with("glTF")) return ModelFormat::Gltf;
    if (start.starts_with("Kaydara FBX") || start.starts_with("; FBX")) return ModelFormat::Fbx;
    if (start.starts_with("ply\n") || start.starts_with("ply\r")) return ModelFormat::Ply;
    if (foreignFormatOf(path, start)) return ModelFormat::Foreign;
    static const std::map<std::string, ModelFormat> byExtension{
        {".obj", ModelFormat::Obj}, {".glb", ModelFormat::Gltf}, {".gltf", ModelFormat::Gltf},
        {".fbx", ModelFormat::Fbx}, {".stl", ModelFormat::Stl},  {".ply", ModelFormat::Ply}};
    if (const auto found = byExtension.find(extensionOf(path)); found != byExtension.end()) return found->second;
    for (const char* statement : {"#", "v ", "o ", "mtllib"})
        if (start.starts_with(statement)) return ModelFormat::Obj;
    return std::nullopt;
}

Mesh readModel(Input& input, const Path& path, std::optional<UpAxis> up, Monitor& monitor) {
    Mesh mesh = readAsItIs(input, path, up.has_value(), monitor);
    leaveOutStandIns(mesh, monitor);
    turnUpright(mesh, up.value_or(UpAxis::Y));
    return mesh;
}

}  // namespace solidtex
