"""What a material is made from, and the way from that to a solid's file."""

import hashlib
import json
import re
from collections.abc import Generator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Optional

import bpy

from .program import Problem
from .settings import SolidChoices

MAPS = ("height", "roughness", "metallic", "occlusion", "emission")
CHOICES = ("source", "structure", "size", "seed", "width")


@dataclass(frozen=True)
class Solid:
    """It names Blender's data and holds none, since an Undo during a job would leave that invalid."""

    name: str
    source: str  # It is empty if all that is known of the solid is the voxels that its material has packed.
    structure: str = "auto"
    size: int = 128
    seed: int = 0
    width: float = 0
    material: str = ""  # It is empty if the solid has only been chosen in the panel.
    block: str = ""
    is_baked: bool = False


@dataclass
class Grown:
    file: Path
    facts: dict[str, Any]  # What `solidtex info` says of the file.


def path_of(source: str) -> Path:
    return Path(bpy.path.abspath(source)).absolute()


def chosen_solid(choices: SolidChoices) -> Solid:
    if not choices.source:
        raise Problem("Choose a photo, a material's folder, a solid or a project first.")
    return Solid(path_of(choices.source).stem, *(getattr(choices, choice) for choice in CHOICES))


def remember(material: bpy.types.Material, solid: Solid, block: Optional[bpy.types.Object]) -> None:
    for choice in CHOICES:
        setattr(material.solidtex, choice, getattr(solid, choice))
    material.solidtex.block = block


def groups_in(material: bpy.types.Material) -> list[bpy.types.NodeTree]:
    nodes = material.node_tree.nodes if material.node_tree else ()
    return [node.node_tree for node in nodes if node.type == "GROUP" and node.node_tree]


def unlabelled_group(material: bpy.types.Material) -> Optional[bpy.types.NodeTree]:
    """The first release of the add-on kept no source with a material. Its nodes show that it is one of ours."""
    for group in groups_in(material):
        if any(getattr(node, "attribute_name", "") == "solidtex_pinned" for node in group.nodes):
            return group
    return None


def block_of(material: bpy.types.Material) -> Optional[bpy.types.Object]:
    if material.solidtex.source:
        return material.solidtex.block
    group = unlabelled_group(material)
    drivers = group.animation_data.drivers if group and group.animation_data else ()
    return next((variable.targets[0].id for curve in drivers for variable in curve.driver.variables), None)


def without_number(name: str) -> str:
    return re.sub(r"\.\d{3}$", "", name)


def solid_of(material: Optional[bpy.types.Material]) -> Optional[Solid]:
    """None for a material that Solidtex did not make."""
    if material is None:
        return None
    panel, group = bpy.context.scene.solidtex, unlabelled_group(material)
    if material.solidtex.source:
        solid = chosen_solid(material.solidtex)
        if material.library:
            solid = replace(solid, source=bpy.path.abspath(solid.source, library=material.library))
    elif group is None:
        return None
    elif panel.source and path_of(panel.source).exists() and path_of(panel.source).stem == without_number(group.name):
        solid = chosen_solid(panel)
    else:
        solid = Solid(without_number(group.name), "")
    block = getattr(block_of(material), "name", "")
    return replace(solid, material=material.name, block=block, is_baked=material.solidtex.is_baked)


def warning_for(solids: list[Solid]) -> Optional[str]:
    names = ", ".join(sorted({solid.material for solid in solids if not solid.source}))
    advice = "Choose its source as the Material to make it as sharp as the photo."
    return f"The source of {names} is not known, so its voxels were used. {advice}" if names else None


def unpacked_voxels(solid: Solid) -> Path:
    """Writes out the pictures of slices that a live material has packed. The program reads those as a solid."""
    material = bpy.data.materials.get(solid.material)
    group = unlabelled_group(material) if material else None
    images = {node.image for node in group.nodes if node.type == "TEX_IMAGE" and node.image} if group else set()
    packed = {without_number(image.name).split()[-1]: image.packed_file.data for image in images if image.packed_file}
    if "colour" not in packed:
        raise Problem(f"The source of {solid.material} is not known. Choose it as the Material, and try again.")
    stem = f"solidtex-{hashlib.sha256(packed['colour']).hexdigest()[:16]}"
    for role in packed.keys() & MAPS:
        Path(bpy.app.tempdir, f"{stem}.{role}.png").write_bytes(packed[role])
    atlas = Path(bpy.app.tempdir, f"{stem}.png")
    atlas.write_bytes(packed["colour"])
    return atlas


def file_of(solid: Solid) -> Generator[list[str], str, Path]:
    """A solid that has been grown is kept until Blender quits, so that a bake matches the live solid at no cost."""
    if not solid.source:
        atlas = unpacked_voxels(solid)
        yield ["convert", str(atlas), str(atlas.with_suffix(".vol"))]
        return atlas.with_suffix(".vol")
    source = path_of(solid.source)
    if solid.material and not source.exists():
        raise Problem(f"{solid.material} was made from {source}, which is gone. Make its slot active, and find it.")
    flags = ["--size", str(solid.size), "--seed", str(solid.seed), "--structure", solid.structure]
    if solid.width:
        flags += ["--width", f"{solid.width * bpy.context.scene.unit_settings.scale_length:.6g}"]
    kind = json.loads((yield ["info", str(source), "--json"]))["kind"]
    if kind == "volume":
        return source
    if kind not in ("image", "material", "project"):
        raise Problem(f"{source.name} is no material. Choose a photo, a material's folder, a solid or a project.")
    folder = source if source.is_dir() else source.parent
    stamps = sorted((file.name, file.stat().st_mtime_ns) for file in folder.iterdir() if file.is_file())
    name = hashlib.sha256(repr((source, stamps, flags)).encode()).hexdigest()[:16]
    file = Path(bpy.app.tempdir, f"solidtex-{name}.vol")
    if file.exists():
        return file
    if kind == "project":
        yield ["convert", str(source), str(file)]
    else:
        yield ["synth", str(source), "-o", str(file), "--maps", "auto", *flags]
    return file


def grow(solid: Solid) -> Generator[list[str], str, Grown]:
    file = yield from file_of(solid)
    return Grown(file, json.loads((yield ["info", str(file), "--json"])))
