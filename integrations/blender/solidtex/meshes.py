"""An object's surface in triangles, and the OBJ files in which surfaces go to the program and come back."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

import bmesh
import bpy
from mathutils import Matrix, Vector

from .program import Problem

# The attribute that tells a live material which faces are broken.
FACE_KIND = "solidtex_face"
UV_MAP = "Solidtex"
NORMALS = "solidtex_normal"
# Normals that differ by less than this, in radians, look the same.
SAME_NORMAL = 0.002

Triangle = tuple[int, ...]


class Groups:
    """Numbers that have been joined into sets. One number of each set stands for it."""

    def __init__(self, joined: Iterable[Triangle] = ()) -> None:
        self._parents: dict[int, int] = {}
        for first, *others in joined:
            for other in others:
                self.join(first, other)

    def find(self, number: int) -> int:
        while (parent := self._parents.get(number, number)) != number:
            grandparent = self._parents.get(parent, parent)
            self._parents[number] = grandparent
            number = grandparent
        return number

    def join(self, a: int, b: int) -> None:
        self._parents[self.find(b)] = self.find(a)


def object_named(name: str) -> bpy.types.Object:
    if name not in bpy.data.objects:
        raise Problem(f"{name} was removed or renamed while Solidtex was working on it.")
    return bpy.data.objects[name]


def materials_of(thing: bpy.types.Object) -> list[Optional[bpy.types.Material]]:
    """One for each slot, with those that modifiers add. An object without slots has one empty slot."""
    slots = thing.evaluated_get(bpy.context.evaluated_depsgraph_get()).material_slots
    return [slot.material.original if slot.material else None for slot in slots] or [None]


def corner_normals(mesh: bpy.types.Mesh) -> list[Vector]:
    if hasattr(mesh, "calc_normals_split"):
        mesh.calc_normals_split()
        return [corner.normal.copy() for corner in mesh.loops]
    return [corner.vector.copy() for corner in mesh.corner_normals]


def set_normals(mesh: bpy.types.Mesh, normals: list[Vector]) -> None:
    """A mesh that has these normals anyway gets no custom ones."""
    if all((own - wanted).length < SAME_NORMAL for own, wanted in zip(corner_normals(mesh), normals)):
        return
    mesh.polygons.foreach_set("use_smooth", [True] * len(mesh.polygons))
    if hasattr(mesh, "use_auto_smooth"):
        mesh.use_auto_smooth, mesh.auto_smooth_angle = True, math.pi
    # Blender stores a custom normal relative to the smooth one. That fails where the smooth one lies along an edge,
    # and making the creases sharp first avoids it.
    ends: dict[tuple[int, int], Vector] = {}
    for face in mesh.polygons:
        corners = list(face.loop_indices)
        for corner, following in zip(corners, corners[1:] + corners[:1]):
            edge = mesh.loops[corner].edge_index
            for end in (corner, following):
                other = ends.setdefault((edge, mesh.loops[end].vertex_index), normals[end])
                if (other - normals[end]).length > SAME_NORMAL:
                    mesh.edges[edge].use_edge_sharp = True
    mesh.normals_split_custom_set(normals)


def triangulated(thing: bpy.types.Object) -> bpy.types.Mesh:
    """A new mesh, with the object's modifiers applied. It is shaded as the object is."""
    graph = bpy.context.evaluated_depsgraph_get()
    mesh = bpy.data.meshes.new_from_object(thing.evaluated_get(graph), preserve_all_data_layers=True, depsgraph=graph)
    if len(mesh.loops) == 3 * len(mesh.polygons):
        return mesh
    normals = [part for normal in corner_normals(mesh) for part in normal]
    mesh.attributes.new(NORMALS, "FLOAT_VECTOR", "CORNER").data.foreach_set("vector", normals)
    editable = bmesh.new()
    editable.from_mesh(mesh)
    bmesh.ops.triangulate(editable, faces=editable.faces[:])
    editable.to_mesh(mesh)
    editable.free()
    carried = [corner.vector.copy() for corner in mesh.attributes[NORMALS].data]
    mesh.attributes.remove(mesh.attributes[NORMALS])
    set_normals(mesh, carried)
    return mesh


def uv_maps_of(mesh: bpy.types.Mesh) -> tuple[dict[str, list[Vector]], str]:
    """The UVs of each map, and the name of the map that renders."""
    maps = {layer.name: [corner.uv.copy() for corner in layer.data] for layer in mesh.uv_layers}
    return maps, next((layer.name for layer in mesh.uv_layers if layer.active_render), next(iter(maps), ""))


def set_uv_maps(mesh: bpy.types.Mesh, maps: dict[str, list[Vector]], chosen: str) -> None:
    """Replaces all the maps, since Blender cannot reorder them. The chosen one is active, and renders."""
    while mesh.uv_layers:
        mesh.uv_layers.remove(mesh.uv_layers[0])
    for name, uvs in maps.items():
        mesh.uv_layers.new(name=name, do_init=False).data.foreach_set("uv", [part for uv in uvs for part in uv])
    mesh.uv_layers.active = mesh.uv_layers[chosen]
    mesh.uv_layers[chosen].active_render = True


@dataclass
class Surface:
    """A copy of a triangulated mesh that outlasts an Undo. The corners of triangle t are 3t, 3t + 1 and 3t + 2."""

    points: list[Vector]
    triangles: list[Triangle]
    slots: list[int]
    normals: list[Vector]
    uv_maps: dict[str, list[Vector]]
    rendered_map: str
    colours: dict[str, list[Vector]]


def surface_of(thing: bpy.types.Object) -> Surface:
    mesh = triangulated(thing)
    last_slot = len(materials_of(thing)) - 1
    places = {"POINT": [corner.vertex_index for corner in mesh.loops], "CORNER": list(range(len(mesh.loops)))}
    surface = Surface(
        [vertex.co.copy() for vertex in mesh.vertices],
        [tuple(face.vertices) for face in mesh.polygons],
        [min(face.material_index, last_slot) for face in mesh.polygons],
        corner_normals(mesh),
        *uv_maps_of(mesh),
        {layer.name: [Vector(layer.data[i].color) for i in places[layer.domain]] for layer in mesh.color_attributes},
    )
    bpy.data.meshes.remove(mesh)
    return surface


class ModelWriter:
    def __init__(self) -> None:
        self.lines: list[str] = []
        self.used: list[Vector] = []  # The points of the triangles, from which the program takes the model's bounds.
        self.vertices = 0
        self._corners = 0

    def add(self, surface: Surface, triangles: list[int], matrix: Matrix, to_break: bool = False) -> None:
        """All the points are written, so that those of the result have the same numbers.

        A surface that is to break has its UVs and its slots. Each of its shells is a part, since the program would
        weld the shells of one part where they touch.
        """
        turn = matrix.to_3x3().inverted_safe().transposed()
        points = [matrix @ point for point in surface.points]
        uvs = surface.uv_maps.get(surface.rendered_map) if to_break else None
        order = (2, 1, 0) if matrix.is_negative else (0, 1, 2)
        self.lines += ["v %r %r %r" % point[:] for point in points]
        shells = Groups(surface.triangles if to_break else ())
        runs: dict[tuple[int, int], list[int]] = {}
        for t in triangles:
            key = (shells.find(surface.triangles[t][0]), surface.slots[t]) if to_break else (0, 0)
            runs.setdefault(key, []).append(t)
        last_shell = None
        for (shell, slot), run in sorted(runs.items()):
            self.lines += [f"o part{self.vertices + shell}"] if shell != last_shell else []
            self.lines += [f"usemtl slot{slot}"] if to_break else []
            last_shell = shell
            for triangle in run:
                entries = []
                for k in order:
                    self._corners += 1
                    self.lines.append("vn %r %r %r" % (turn @ surface.normals[3 * triangle + k]).normalized()[:])
                    self.lines += ["vt %r %r" % uvs[3 * triangle + k][:]] if uvs else []
                    vertex = self.vertices + surface.triangles[triangle][k] + 1
                    entries.append(f"{vertex}/{self._corners if uvs else ''}/{self._corners}")
                self.lines.append("f " + " ".join(entries))
        self.used += [points[vertex] for vertex in {vertex for t in triangles for vertex in surface.triangles[t]}]
        self.vertices += len(points)

    def save(self, path: Path) -> None:
        path.write_text("\n".join(self.lines) + "\n", encoding="ascii")


@dataclass
class Face:
    material: str
    vertices: Triangle
    uvs: list[Vector]
    normals: list[Vector]
    kind: int  # As the shader's faceLook() takes it.


@dataclass
class Model:
    points: list[Vector] = field(default_factory=list)
    parts: dict[str, list[Face]] = field(default_factory=dict)


def read_model(path: Path) -> Model:
    """Reads an OBJ as the program writes them, with triangles alone."""
    model = Model()
    lists: dict[str, list[Vector]] = {"v": model.points, "vt": [], "vn": []}
    names = {"o": "", "usemtl": "", "#face": "0"}
    for line in path.read_text(encoding="utf-8").splitlines():
        keyword, *words = line.split() or [""]
        if keyword in lists:
            lists[keyword].append(Vector([float(word) for word in words]))
        elif keyword in names:
            names[keyword] = " ".join(words)
        elif keyword == "f":
            vertices, uvs, normals = zip(*((word + "//").split("/")[:3] for word in words))
            face = Face(
                names["usemtl"],
                tuple(int(index) - 1 for index in vertices),
                [lists["vt"][int(index) - 1] for index in uvs if index],
                [lists["vn"][int(index) - 1] for index in normals if index],
                int(names["#face"]),
            )
            model.parts.setdefault(names["o"], []).append(face)
    return model
