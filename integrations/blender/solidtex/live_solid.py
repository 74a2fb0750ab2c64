"""A material that reads the solid by position, so that any cut shows the inside."""

import json
from collections.abc import Generator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

import bpy

from . import placement
from .block_nodes import place_in_block, voxel_lookups, voxels_at
from .blocks import blocks_in_use, claim_block, starting_block
from .finishes import add_finish, finished_maps
from .nodes import COLOUR_MAPS, Builder, load_packed, new_material, principled_shader
from .program import Job, scratch_folder
from .sharp_solid import sharp_group
from .solids import MAPS, Grown, Solid, chosen_solid, grow, remember

# How far white stands above black at a bump of 1, as Solidtex shows it.
RELIEF_IN_VOXELS = 5

Atlases = dict[str, bpy.types.Image]


def voxel_group(name: str, atlases: Atlases, size: int, block: bpy.types.Object) -> bpy.types.NodeTree:
    build = Builder(bpy.data.node_groups.new(name, "ShaderNodeTree"))
    places, shares = voxel_lookups(build, place_in_block(build, block), atlases["colour"], size)
    results = []
    for role, atlas in atlases.items():
        build.add_group_output(role.title(), "NodeSocketColor" if role in COLOUR_MAPS else "NodeSocketFloat")
        results.append(voxels_at(build, atlas, places, shares)[0])
    build.node("NodeGroupOutput", *results)
    return build.tree


def live_material(
    name: str, tree: bpy.types.NodeTree, facts: dict[str, Any], block: bpy.types.Object
) -> bpy.types.Material:
    finish = facts["finish"]
    material, build = new_material(name)
    group = build.node("ShaderNodeGroup", node_tree=tree)
    maps = {socket.name.lower(): socket for socket in group.outputs}
    if "height" in maps and "normal" not in maps:
        bump = build.node("ShaderNodeBump")
        bump.inputs["Distance"].default_value = finish["bump"] * RELIEF_IN_VOXELS * max(block.scale) / facts["size"]
        build.connect(maps["height"], bump.inputs["Height"])
        maps["normal"] = bump.outputs[0]
    maps = finished_maps(build, maps, finish, "roughness" in facts["maps"])
    add_finish(build, principled_shader(build, maps), maps, finish)
    return material


@dataclass
class LiveFiles:
    """What the program has written for a live material."""

    facts: dict[str, Any]
    textures: dict[str, Path]
    description: dict[str, Any]


def export_live(grown: Grown, sharp: bool, folder: Path) -> Generator[list[str], str, LiveFiles]:
    folder.mkdir(exist_ok=True)
    description: dict[str, Any] = {}
    if sharp and grown.facts["detail"]:
        yield ["export", str(grown.file), "--for", "blender", "-o", str(folder)]
        description = json.loads(next(folder.glob("*.json")).read_text(encoding="utf-8"))
        files = description["textures"]
    else:
        yield ["convert", str(grown.file), str(folder / "atlas.png"), "--detail", "off"]
        files = {"colour": "atlas.png"} | {role: f"atlas.{role}.png" for role in MAPS if role in grown.facts["maps"]}
    return LiveFiles(grown.facts,  {role: folder / file for role, file in files.items()}, description)


def build_live(solid: Solid, files: LiveFiles, block: bpy.types.Object) -> bpy.types.Material:
    images = {role: load_packed(file, role, solid.name) for role, file in files.textures.items()}
    if "program" in files.description:
        tree = sharp_group(solid.name, files.description, images, block)
    else:
        tree = voxel_group(solid.name, images, files.facts["size"], block)
    material = live_material(solid.name, tree, files.facts, block)
    remember(material, solid, block)
    return material


def assign(thing: bpy.types.Object, index: int, material: Optional[bpy.types.Material]) -> None:
    """The slot is linked to the object, so its mesh keeps the material that it had."""
    while len(thing.material_slots) <= index:
        thing.data.materials.append(None)
    thing.material_slots[index].link = "OBJECT"
    thing.material_slots[index].material = material


def vacate(slots: list[tuple[bpy.types.Object, int]], solid: Solid) -> Optional[bpy.types.Object]:
    """Empties the slots, and takes the blocks that then place nothing out of the scene.

    A block of the same photo at the same width is returned instead, so that trying another seed keeps the placement.
    """
    replaced = {slot.material for thing, index in slots for slot in thing.material_slots[index:index + 1]}
    for thing, index in slots:
        assign(thing, index, None)
    reused = None
    for material in replaced - {None}:
        block = material.solidtex.block
        if block is None or block in blocks_in_use():
            continue
        if reused is None and (material.solidtex.source, material.solidtex.width) == (solid.source, solid.width):
            reused = block
        elif block.get(placement.MADE_HERE) and not block.children:
            placement.unlink(block)
    return reused


def make_live(names: list[str]) -> Job:
    settings = bpy.context.scene.solidtex
    solid, sharp = chosen_solid(settings), settings.sharp
    indices = {name: bpy.data.objects[name].active_material_index for name in names}
    for name in names:
        placement.require_placed(bpy.data.objects[name])
    with scratch_folder() as folder:
        grown = yield from grow(solid)
        files = yield from export_live(grown, sharp, Path(folder))
        slots = [(bpy.data.objects[name], index) for name, index in indices.items() if name in bpy.data.objects]
        if not slots:
            return None
        start = starting_block(grown, slots)
        block = vacate(slots, solid) or claim_block(solid, start)
        material = build_live(solid, files, block)
    for thing, index in slots:
        placement.pin(thing, placement.pinned_matrix(thing))
        assign(thing, index, material)
    return None
