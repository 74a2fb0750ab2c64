"""What the user chooses. Blender reads its properties from annotations, which are calls and not types."""

import functools
import subprocess

import bpy
from bpy.props import BoolProperty, EnumProperty, FloatProperty, IntProperty, PointerProperty, StringProperty

from .program import NO_CONSOLE, Problem, find_program

AUTO = ("auto", "Auto", "Look at the photo, and choose the structure that it has", 0)
# Scripts and saved files can use these before the program is found. Their places are the numbers that files keep.
FIRST_STRUCTURES = ("none", "wood", "layers", "masonry", "veins", "cells", "grid")
SKINS = [
    ("NONE", "None", "The inside reaches right up to the surface"),
    ("OWN", "Its Own Material", "What the object shows now is the skin, and the Material above is the core"),
    ("SOLID", "Another Solid", "A second material covers the object: bark on wood, or plaster on brick"),
]
TEXTURE_SIZES = [(str(size), str(size), "") for size in (256, 512, 1024, 2048, 4096, 8192)]


def path_property(name: str, description: str) -> object:
    """From Blender 4.5 on, a path must ask to start with //. Earlier versions refuse that option."""
    options = {"ANIMATABLE"}
    if "is_path_supports_blend_relative" in bpy.types.Property.bl_rna.properties:
        options.add("PATH_SUPPORTS_BLEND_RELATIVE")
    return StringProperty(name=name, description=description, subtype="FILE_PATH", options=options)


@functools.cache
def structures_of(program: str) -> list[tuple[str, str, str, int]]:
    """The cache also keeps the strings alive, which Blender needs for a menu."""
    try:
        printed = subprocess.run([program, "--print-structures"], capture_output=True, check=True, encoding="utf-8",
                                 creationflags=NO_CONSOLE).stdout
        rows = [line.split("\t") for line in printed.splitlines()]
        return [AUTO, *((name, label, about, int(number)) for name, label, about, number in rows)]
    except (OSError, ValueError, subprocess.CalledProcessError):
        return [AUTO, *((name, name.title(), "", number) for number, name in enumerate(FIRST_STRUCTURES, 1))]


def structure_items(_self: object, _context: object) -> list[tuple[str, str, str, int]]:
    """The kinds that the program has."""
    try:
        chosen = bpy.context.preferences.addons[__package__].preferences.program
        return structures_of(find_program(bpy.path.abspath(chosen)))
    except (Problem, KeyError):
        return structures_of("")


class Preferences(bpy.types.AddonPreferences):
    bl_idname = __package__

    program: path_property(  # type: ignore[valid-type]
        "Program", "The solidtex command. Leave it empty to have it found"
    )

    def draw(self, context: bpy.types.Context) -> None:
        self.layout.prop(self, "program")


class BreakChoices:
    """The panel and the Break operator both have these."""

    pieces: IntProperty(  # type: ignore[valid-type]
        name="Pieces", default=12, min=2, max=2000, soft_max=200, description="For each object", options={"SKIP_SAVE"}
    )
    seed: IntProperty(  # type: ignore[valid-type]
        name="Seed", min=0, description="Each gives other pieces", options={"SKIP_SAVE"}
    )
    roughness: FloatProperty(  # type: ignore[valid-type]
        name="Roughness",
        default=0.5,
        min=0,
        max=1,
        subtype="FACTOR",
        description="Of the broken faces. At 0 they are flat",
        options={"SKIP_SAVE"},
    )
    follow_material: BoolProperty(  # type: ignore[valid-type]
        name="Follow the Material",
        default=True,
        description="Bricks part at their joints, wood splinters, and layers part along their beds",
        options={"SKIP_SAVE"},
    )
    at_cursor: BoolProperty(  # type: ignore[valid-type]
        name="Hit at the 3D Cursor", description="The pieces are small there", options={"SKIP_SAVE"}
    )
    rigid_bodies: BoolProperty(  # type: ignore[valid-type]
        name="Rigid Bodies", description="With their masses, and bonds that break when hit", options={"SKIP_SAVE"}
    )
    strength: FloatProperty(  # type: ignore[valid-type]
        name="Strength",
        default=1000,
        min=0,
        description="The impulse that breaks a square metre of bond",
        options={"SKIP_SAVE"},
    )


class BreakSettings(BreakChoices, bpy.types.PropertyGroup):
    skin: EnumProperty(name="Skin", items=SKINS)  # type: ignore[valid-type]
    skin_source: path_property(  # type: ignore[valid-type]
        "Skin Material", "A photo, a material's folder or zip, a .vol or a .solid"
    )
    skin_width: FloatProperty(  # type: ignore[valid-type]
        name="Photo Width", min=0, unit="LENGTH", description="What the skin's photo spans. At 0 it fits the object"
    )
    skin_depth: FloatProperty(  # type: ignore[valid-type]
        name="Depth", default=0.01, min=0.0001, step=0.1, precision=3, unit="LENGTH", description="Of the skin"
    )


def length_property(name: str, description: str) -> object:
    return FloatProperty(
        name=name, description=description, min=0, soft_max=0.2, step=0.1, unit="LENGTH", options={"SKIP_SAVE"}
    )


def share_property(name: str, description: str, default: float = 0, most: float = 1) -> object:
    return FloatProperty(
        name=name, description=description, default=default, min=0, max=most, subtype="FACTOR", options={"SKIP_SAVE"}
    )


def switch_property(name: str, description: str, default: bool = False) -> object:
    return BoolProperty(name=name, description=description, default=default, options={"SKIP_SAVE"})


class WearChoices:
    """The panel and the Wear operator both have these."""

    erode: length_property("Erode", "How far soft matter recedes")  # type: ignore[valid-type]
    chip: length_property("Chip", "How large the lumps are that edges lose")  # type: ignore[valid-type]
    ruin: share_property("Ruin", "The share of the volume that has fallen", most=0.95)  # type: ignore[valid-type]
    dirt: share_property("Dirt", "It gathers in hollows")  # type: ignore[valid-type]
    at_cursor: switch_property("From the 3D Cursor", "Otherwise it falls from the top")  # type: ignore[valid-type]
    debris: switch_property("Debris", "Keep what has fallen, as loose pieces")  # type: ignore[valid-type]
    flat_base: switch_property("Flat Base", "A flat underside does not wear", True)  # type: ignore[valid-type]
    seed: IntProperty(  # type: ignore[valid-type]
        name="Seed", min=0, description="Each gives other chips and another ruin", options={"SKIP_SAVE"}
    )
    triangles: IntProperty(  # type: ignore[valid-type]
        name="Triangles", default=40000, min=100, description="The most for each object", options={"SKIP_SAVE"}
    )


class WearSettings(WearChoices, bpy.types.PropertyGroup):
    overgrowth: path_property(  # type: ignore[valid-type]
        "Overgrowth", "A photo or a solid of moss or snow, for what faces up"
    )
    overgrowth_width: FloatProperty(  # type: ignore[valid-type]
        name="Photo Width", min=0, unit="LENGTH", description="What its photo spans. At 0 it fits the object"
    )
    cover: share_property("Cover", "How much is overgrown", 0.5)  # type: ignore[valid-type]
    protect: PointerProperty(  # type: ignore[valid-type]
        name="Protect", type=bpy.types.Collection, description="Nothing wears within its spheres or empties"
    )
    wear_more: PointerProperty(  # type: ignore[valid-type]
        name="Wear More", type=bpy.types.Collection, description="More wears within its spheres or empties"
    )


class SolidChoices:
    """What a solid is made from. The panel has these, and each material keeps those that it was made with."""

    source: path_property(  # type: ignore[valid-type]
        "Material", "A photo, a material's folder or zip, a solid or a project"
    )
    structure: EnumProperty(name="Inside", items=structure_items)  # type: ignore[valid-type]
    size: IntProperty(  # type: ignore[valid-type]
        name="Voxels", default=128, min=16, max=512, description="Along each side of the block"
    )
    seed: IntProperty(name="Seed", min=0, description="Each gives another block")  # type: ignore[valid-type]
    width: FloatProperty(  # type: ignore[valid-type]
        name="Photo Width",
        min=0,
        unit="LENGTH",
        description="What the photo spans in reality, which gives the grain its true size. At 0 it fits the objects",
    )
    block: PointerProperty(  # type: ignore[valid-type]
        name="Block",
        type=bpy.types.Object,
        poll=lambda _, candidate: candidate.type == "EMPTY",
        description="The empty that places, turns and scales the material",
    )


class MaterialSettings(SolidChoices, bpy.types.PropertyGroup):
    is_baked: BoolProperty()  # type: ignore[valid-type]


class SceneSettings(SolidChoices, bpy.types.PropertyGroup):
    """Its block is that of the newest material. A script may put an empty there for the next material to take."""

    breaking: PointerProperty(type=BreakSettings)  # type: ignore[valid-type]
    wear: PointerProperty(type=WearSettings)  # type: ignore[valid-type]
    sharp: BoolProperty(  # type: ignore[valid-type]
        name="As Sharp as the Photo", default=True, description="Off shows the voxels alone, which render sooner"
    )
    texture_size: EnumProperty(name="Pixels", items=TEXTURE_SIZES, default="2048")  # type: ignore[valid-type]
