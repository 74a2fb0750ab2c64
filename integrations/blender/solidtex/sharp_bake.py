"""Bakes solids, with the photo's full detail, onto copies of objects. The originals are only hidden."""

from collections.abc import Generator
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

import bpy
from mathutils import Matrix, Vector

from . import placement
from .blocks import Part, block_matrix, claim_block
from .finishes import Finish, add_finish
from .meshes import UV_MAP, ModelWriter, Surface, materials_of, object_named, read_model
from .meshes import set_uv_maps, surface_of, triangulated, uv_maps_of
from .nodes import Builder, load_packed, new_material, principled_shader
from .program import MODEL_FILE, Job, Problem, scratch_folder
from .solids import Grown, Solid, chosen_solid, grow, remember, solid_of, warning_for

ROLES = ("colour", "normal", "roughness", "metallic", "occlusion", "emission", "coat")
MOST_UV_MAPS = 8
# Blender's glTF exporter takes the occlusion from a group with this name.
GLTF_GROUP = "glTF Material Output"


@dataclass
class Original:
    name: str
    surface: Surface
    solids: dict[int, Solid]  # For each slot that is baked.
    new_uvs: dict[int, Vector]  # For each corner that has been baked.


def gltf_group() -> bpy.types.NodeTree:
    if GLTF_GROUP not in bpy.data.node_groups:
        build = Builder(bpy.data.node_groups.new(GLTF_GROUP, "ShaderNodeTree"))
        for name in ("Occlusion", "Thickness"):
            build.add_group_input(name, "NodeSocketFloat")
        build.node("NodeGroupInput")
    return bpy.data.node_groups[GLTF_GROUP]


def baked_material(name: str, stem: Path, uv_map: str, finish: Finish) -> bpy.types.Material:
    """Its textures are the files STEM_colour.png and so on."""
    material, build = new_material(name)
    place = build.node("ShaderNodeUVMap", uv_map=uv_map).outputs[0]
    maps = {
        role: build.node("ShaderNodeTexImage", place, image=load_packed(file, role, material.name)).outputs[0]
        for role in ROLES
        if (file := Path(f"{stem}_{role}.png")).exists()
    }
    if "normal" in maps:
        maps["normal"] = build.node("ShaderNodeNormalMap", 1.0, maps["normal"], uv_map=uv_map).outputs[0]
    if "occlusion" in maps:
        build.node("ShaderNodeGroup", maps["occlusion"], node_tree=gltf_group())
    add_finish(build, principled_shader(build, maps), maps, finish)
    return material


def originals_to_bake(names: list[str]) -> list[Original]:
    """The panel's material goes to the active slot where that is empty, or where no object has a solid at all."""
    originals = []
    for name in names:
        thing = bpy.data.objects[name]
        placement.require_placed(thing)
        surface, materials = surface_of(thing), materials_of(thing)
        if len(surface.uv_maps.keys() - {UV_MAP}) >= MOST_UV_MAPS:
            raise Problem(f"{name} has as many UV maps as Blender allows. Remove one, and bake again.")
        solids = {slot: solid for slot in sorted(set(surface.slots)) if (solid := solid_of(materials[slot]))}
        originals.append(Original(name, surface, solids, {}))
    settings = bpy.context.scene.solidtex
    has_solids = any(original.solids for original in originals)
    for original in originals:
        thing = bpy.data.objects[original.name]
        takes_panels = not has_solids or (thing.active_material is None and settings.source)
        if takes_panels and thing.active_material_index in original.surface.slots:
            original.solids.setdefault(thing.active_material_index, chosen_solid(settings))
    if not any(original.solids for original in originals):
        raise Problem("The selected objects have no faces to bake in their active material slots.")
    return [original for original in originals if original.solids]


def bake_solid(
    solid: Solid, grown: Grown, originals: list[Original], size: str, folder: Path
) -> Generator[list[str], str, Matrix]:
    """Bakes the faces that have this solid, and notes their new UVs. Returns where its block is."""
    parts: list[Part] = [
        (object_named(original.name), slot)
        for original in originals
        for slot, own in original.solids.items()
        if own == solid
    ]
    block = block_matrix(solid, grown, parts)
    writer = ModelWriter()
    written = []
    for original in originals:
        triangles = [t for t, slot in enumerate(original.surface.slots) if original.solids.get(slot) == solid]
        if triangles:
            written.append((original, triangles, writer.vertices))
            pinned = placement.pinned_matrix(object_named(original.name))
            writer.add(original.surface, triangles, placement.UPRIGHT @ block.inverted_safe() @ pinned)
    folder.mkdir()
    writer.save(folder / MODEL_FILE)
    files = ["--mesh", str(folder / MODEL_FILE), "-o", str(folder / "baked.obj")]
    yield ["bake", str(grown.file), *files, "--size", size, *placement.placement_flags(writer.used, Matrix())]

    faces = [face for part in read_model(folder / "baked.obj").parts.values() for face in part]
    uvs = {frozenset(face.vertices): dict(zip(face.vertices, face.uvs)) for face in faces}
    for original, triangles, first in written:
        for triangle in triangles:
            vertices = [first + vertex for vertex in original.surface.triangles[triangle]]
            # The program leaves out triangles that have no area.
            found = uvs.get(frozenset(vertices), {})
            for k, vertex in enumerate(vertices):
                original.new_uvs[3 * triangle + k] = found.get(vertex, Vector((0, 0)))
    return block


def mesh_with_new_uvs(original: Original) -> bpy.types.Mesh:
    """The new map comes first, since exporters make tangents from the first or the active one.

    Faces that were not baked have their old UVs in it, so their materials look as they did.
    """
    mesh = triangulated(object_named(original.name))
    if [tuple(face.vertices) for face in mesh.polygons] != original.surface.triangles:
        bpy.data.meshes.remove(mesh)
        raise Problem(f"{original.name} changed while it was being baked. Bake again.")
    maps, rendered = uv_maps_of(mesh)
    old = maps.get(rendered) or [Vector((0, 0))] * len(mesh.loops)
    maps.pop(UV_MAP, None)
    set_uv_maps(mesh, {UV_MAP: [original.new_uvs.get(corner, uv) for corner, uv in enumerate(old)]} | maps, UV_MAP)
    return mesh


def stand_in(thing: bpy.types.Object, mesh: bpy.types.Mesh, materials: list[Optional[bpy.types.Material]]) -> None:
    for slot, material in enumerate(materials):
        if slot == len(mesh.materials):
            mesh.materials.append(None)
        mesh.materials[slot] = material
    copy = bpy.data.objects.new(f"{thing.name} baked", mesh)
    copy.active_material_index = thing.active_material_index
    for collection in thing.users_collection:
        collection.objects.link(copy)
    placement.take_place_of(thing, copy, Vector())


def bake_sharp(names: list[str]) -> Job:
    size = bpy.context.scene.solidtex.texture_size
    originals = originals_to_bake(names)
    solids = list(dict.fromkeys(solid for original in originals for solid in original.solids.values()))
    with scratch_folder() as scratch:
        blocks, finishes = [], []
        for number, solid in enumerate(solids):
            grown = yield from grow(solid)
            finishes.append(grown.facts["finish"])
            blocks.append((yield from bake_solid(solid, grown, originals, size, Path(scratch, str(number)))))
        meshes: list[bpy.types.Mesh] = []
        try:
            for original in originals:
                meshes.append(mesh_with_new_uvs(original))
        except Problem:
            bpy.data.batch_remove(meshes)
            raise
        baked = {}
        for number, (solid, block) in enumerate(zip(solids, blocks)):
            stem = Path(scratch, str(number), "baked")
            baked[solid] = baked_material(f"{solid.name} baked", stem, UV_MAP, finishes[number])
            remember(baked[solid], solid, claim_block(solid, block))
            baked[solid].solidtex.is_baked = True
    things = [bpy.data.objects[original.name] for original in originals]
    for original, thing, mesh, materials in zip(originals, things, meshes, list(map(materials_of, things))):
        for slot, solid in original.solids.items():
            materials[slot:slot + 1] = [baked[solid]]
        stand_in(thing, mesh, materials)
    return warning_for(solids)
