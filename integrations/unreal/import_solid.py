"""{{name}}, a solid material from Solidtex. Run this in Unreal's editor, with Tools > Execute Python Script."""

import json
from pathlib import Path
from typing import Any

import unreal

EXPORT = json.loads(r"""{{description}}""")
FOLDER = Path(__file__).resolve().parent
DESTINATION = "/Game/Solidtex/" + EXPORT["name"]

TOOLS = unreal.AssetToolsHelpers.get_asset_tools()
EDITING = unreal.MaterialEditingLibrary
ONE_FLOAT = unreal.CustomMaterialOutputType.CMOT_FLOAT1
THREE_FLOATS = unreal.CustomMaterialOutputType.CMOT_FLOAT3

# The node's own result has no name, and is the colour. Python cannot reach the pin of the coat.
OUTPUTS = {
    "Normal": (THREE_FLOATS, unreal.MaterialProperty.MP_NORMAL),
    "Emissive": (THREE_FLOATS, unreal.MaterialProperty.MP_EMISSIVE_COLOR),
    "Roughness": (ONE_FLOAT, unreal.MaterialProperty.MP_ROUGHNESS),
    "Metallic": (ONE_FLOAT, unreal.MaterialProperty.MP_METALLIC),
    "Occlusion": (ONE_FLOAT, unreal.MaterialProperty.MP_AMBIENT_OCCLUSION),
    "Coat": (ONE_FLOAT, None),
}
VECTORS = {
    "Tint": (1, 1, 1),
    "Offset": (0, 0, 0),
    "Turn": (0, 0, 0),
    "RestX": (1, 0, 0),
    "RestY": (0, 1, 0),
    "RestZ": (0, 0, 1),
    "RestOrigin": (0, 0, 0),
}


def having(thing: Any, **properties: Any) -> Any:
    """Sets them in the order given."""
    for name, value in properties.items():
        thing.set_editor_property(name, value)
    return thing


def asset_named(name: str, kind: Any, factory: Any) -> Any:
    """An earlier run's asset is used again, so that the level keeps its references."""
    path = f"{DESTINATION}/{name}"
    if unreal.EditorAssetLibrary.does_asset_exist(path):
        return unreal.EditorAssetLibrary.load_asset(path)
    return TOOLS.create_asset(name, DESTINATION, kind, factory)


def import_texture(texture: dict[str, Any]) -> Any:
    name = "T_" + Path(texture["file"]).stem.replace("-", "_")
    task = having(unreal.AssetImportTask(), filename=str(FOLDER / texture["file"]), destination_path=DESTINATION,
                  destination_name=name, automated=True, replace_existing=True)
    TOOLS.import_asset_tasks([task])
    formats, mipmaps = unreal.TextureCompressionSettings, unreal.TextureMipGenSettings
    # TC_EDITOR_ICON is the setting that keeps all four channels as they are.
    settings = {
        "compression_settings": formats.TC_BC7 if texture["compressed"] else formats.TC_EDITOR_ICON,
        "lod_group": unreal.TextureGroup.TEXTUREGROUP_WORLD,
        "mip_gen_settings": mipmaps.TMGS_SIMPLE_AVERAGE if texture["mipmaps"] else mipmaps.TMGS_NO_MIPMAPS,
        "srgb": texture["srgb"],
        "never_stream": True,
    }
    picture = having(unreal.EditorAssetLibrary.load_asset(f"{DESTINATION}/{name}"), virtual_texture_streaming=False,
                     **settings)
    size = texture["volumeSize"]
    if not size:
        return picture
    volume = asset_named(name + "_Volume", unreal.VolumeTexture, unreal.VolumeTextureFactory())
    # A new source resets the size of the tiles, so that comes first.
    return having(volume, source2d_texture=picture, source2d_tile_size_x=size, source2d_tile_size_y=size, **settings)


def build_material(description: dict[str, Any], textures: dict[str, Any]) -> None:
    material = asset_named(description["name"], unreal.Material, unreal.MaterialFactoryNew())
    having(material, tangent_space_normal=False)
    EDITING.delete_all_material_expressions(material)
    inputs: dict[str, Any] = {}

    def node(kind: str, left: int = -900, **properties: Any) -> Any:
        made = EDITING.create_material_expression(material, getattr(unreal, "MaterialExpression" + kind), left,
                                                  220 * len(inputs))
        return having(made, **properties)

    for pin, kind in (("Position", "PreSkinnedPosition"), ("LocalNormal", "PreSkinnedNormal")):
        interpolator = node("VertexInterpolator")
        EDITING.connect_material_expressions(node(kind, left=-1200), "", interpolator, "")
        inputs[pin] = interpolator
    inputs["WorldPosition"] = node("WorldPosition")
    inputs["WorldNormal"] = node("VertexNormalWS")
    inputs["SecondUV"] = node("TextureCoordinate", coordinate_index=1) if EXPORT["marked"] else node("Constant2Vector")
    for pin, value in description["scalars"].items():
        inputs[pin] = node("ScalarParameter", parameter_name=pin, default_value=value)
    for pin, vector in VECTORS.items():
        inputs[pin] = node("VectorParameter", parameter_name=pin, default_value=unreal.LinearColor(*vector, 1))
    for pin, file in description["textures"].items():
        samplers = unreal.MaterialSamplerType
        is_srgb = textures[file].get_editor_property("srgb")
        inputs[pin] = node("TextureObject", texture=textures[file],
                           sampler_type=samplers.SAMPLERTYPE_COLOR if is_srgb else samplers.SAMPLERTYPE_LINEAR_COLOR)

    code = (FOLDER / (description["name"] + ".hlsl")).read_text(encoding="utf-8")
    custom = having(
        EDITING.create_material_expression(material, unreal.MaterialExpressionCustom, -400, 0),
        code=code,
        output_type=THREE_FLOATS,
        inputs=[having(unreal.CustomInput(), input_name=pin) for pin in inputs],
        additional_outputs=[
            having(unreal.CustomOutput(), output_name=pin, output_type=kind) for pin, (kind, _) in OUTPUTS.items()
        ],
    )
    for pin, source in inputs.items():
        if not EDITING.connect_material_expressions(source, "", custom, pin):
            raise RuntimeError(f"The input {pin} of {description['name']} could not be wired.")
    for pin, (_, target) in {"": (THREE_FLOATS, unreal.MaterialProperty.MP_BASE_COLOR), **OUTPUTS}.items():
        if target is not None and not EDITING.connect_material_property(custom, pin, target):
            raise RuntimeError(f"The output {pin} of {description['name']} could not be wired.")
    EDITING.recompile_material(material)


def main() -> None:
    textures = {texture["file"]: import_texture(texture) for texture in EXPORT["textures"]}
    for description in EXPORT["materials"]:
        build_material(description, textures)
    unreal.EditorAssetLibrary.save_directory(DESTINATION)
    unreal.log(f"The solid's materials are in {DESTINATION}.")


main()
