"""From the triangles of a broken model to closed meshes that have what the original's faces had."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Optional

import bpy
from mathutils import Matrix, Vector
from mathutils.bvhtree import BVHTree
from mathutils.geometry import area_tri, normal
from mathutils.interpolate import poly_3d_calc

from . import placement
from .meshes import FACE_KIND, UV_MAP, Face, Groups, Surface, Triangle, set_normals, set_uv_maps

# The program's name for the material of the broken faces, in a model that is saved as broken.obj.
INSIDE = "broken_inside"


class Whole:
    """The surface that was broken, as it lay in the model's file."""

    def __init__(self, surface: Surface, matrix: Matrix) -> None:
        self.surface = surface
        self.from_file = matrix.inverted_safe()
        self.normal_from_file = matrix.to_3x3().transposed()
        self.is_mirrored = matrix.is_negative
        self._points = [matrix @ point for point in surface.points]
        self._tree = BVHTree.FromPolygons(self._points, surface.triangles, all_triangles=True)
        self._tolerance = 1e-6 * max(point.length for point in self._points)

    def corners(self, triangle: int) -> list[Vector]:
        return [self._points[vertex] for vertex in self.surface.triangles[triangle]]

    def source_of(self, corners: list[Vector]) -> int:
        """The triangle nearest to this one. Where two bodies touch, it is the one that faces the same way."""
        middle = sum(corners, Vector()) / 3
        facing = normal(corners) * (-1 if self.is_mirrored else 1)
        hits = self._tree.find_nearest_range(middle, self._tolerance) or [self._tree.find_nearest(middle)]
        return int(min(hits, key=lambda hit: (hit[1].dot(facing) < 0.5, hit[3]))[2])


def main_slots(surface: Surface, preferred: set[int]) -> list[int]:
    """For each triangle, the slot that covers most of the connected shell that it is in. Preferred slots win."""
    shells = Groups(surface.triangles)
    areas: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for triangle, slot in zip(surface.triangles, surface.slots):
        areas[shells.find(triangle[0])][slot] += area_tri(*(surface.points[vertex] for vertex in triangle))
    best = {key: max((slot in preferred, area, slot) for slot, area in own.items())[2] for key, own in areas.items()}
    return [best[shells.find(triangle[0])] for triangle in surface.triangles]


def welded(faces: list[Face], points: list[Vector]) -> list[Triangle]:
    """The file has separate vertices for each material. Only open edges are joined, so touching bodies stay apart."""
    edges = {
        (a, b): face.material == INSIDE
        for face in faces
        for a, b in zip(face.vertices, face.vertices[1:] + face.vertices[:1])
    }
    unmatched = [edge for edge in edges if edge[::-1] not in edges]
    same = Groups()
    # Where bodies touch, an outer face also meets the other body's outer face, so the broken faces choose first.
    for kinds_differ in (True, False):
        waiting: dict[tuple[object, ...], list[tuple[int, int]]] = defaultdict(list)
        for a, b in unmatched:
            if twins := waiting[points[b][:], points[a][:], edges[a, b] != kinds_differ]:
                start, end = twins.pop()
                same.join(start, b)
                same.join(end, a)
            else:
                waiting[points[a][:], points[b][:], edges[a, b]].append((a, b))
        unmatched = [edge for rest in waiting.values() for edge in rest]
    return [tuple(same.find(vertex) for vertex in face.vertices) for face in faces]


def centre_of_mass(triangles: list[list[Vector]]) -> Vector:
    middle, size = placement.middle_and_size([corner for corners in triangles for corner in corners])
    volume, moment = 0.0, Vector()
    for corners in triangles:
        a, b, c = (corner - middle for corner in corners)
        share = a.dot(b.cross(c))
        volume += share
        moment += (a + b + c) * (share / 4)
    is_inside = volume != 0 and (moment / volume).length <= size.length / 2
    return middle + moment / volume if is_inside else middle


@dataclass
class Piece:
    faces: list[Face]
    triangles: list[Triangle]
    sources: list[Optional[int]]  # For an outer face, the triangle of the whole that it is a part of.


def piece_of(faces: list[Face], points: list[Vector], whole: Whole) -> Piece:
    # Blender cannot hold a triangle that has one vertex twice.
    kept = [(face, triangle) for face, triangle in zip(faces, welded(faces, points)) if len(set(triangle)) == 3]
    faces, triangles = [face for face, _ in kept], [triangle for _, triangle in kept]
    sources = [
        None if face.material == INSIDE else whole.source_of([points[vertex] for vertex in triangle])
        for face, triangle in kept
    ]
    return Piece(faces, triangles, sources)


def mesh_of(name: str, piece: Piece, points: list[Vector], whole: Whole) -> tuple[bpy.types.Mesh, Vector]:
    """The mesh lies round its centre of mass, which is returned too, in the original's own space."""
    order = (2, 1, 0) if whole.is_mirrored else (0, 1, 2)
    numbers = {vertex: n for n, vertex in enumerate(sorted({vertex for own in piece.triangles for vertex in own}))}
    places = [whole.from_file @ points[vertex] for vertex in numbers]
    triangles = [[numbers[triangle[k]] for k in order] for triangle in piece.triangles]
    centre = centre_of_mass([[places[vertex] for vertex in triangle] for triangle in triangles])
    mesh = bpy.data.meshes.new(name)
    mesh.from_pydata([place - centre for place in places], [], triangles)
    mesh.polygons.foreach_set("use_smooth", [False] * len(triangles))

    weights = [
        [] if source is None else [poly_3d_calc(whole.corners(source), points[triangle[k]]) for k in order]
        for triangle, source in zip(piece.triangles, piece.sources)
    ]

    def carried(values: list[Vector], inside: list[list[Vector]]) -> list[Vector]:
        """Outer corners blend the original's values, and inner ones take theirs from `inside`."""
        result = []
        for source, shares, own in zip(piece.sources, weights, inside):
            if source is None or not values:
                result += [own[k] for k in order]
            else:
                a, b, c = values[3 * source:3 * source + 3]
                result += [a * u + b * v + c * w for u, v, w in shares]
        return result

    surface = whole.surface
    uvs = [face.uvs or [Vector((0, 0))] * 3 for face in piece.faces]
    maps = surface.uv_maps or {UV_MAP: []}
    set_uv_maps(mesh, {title: carried(own, uvs) for title, own in maps.items()}, surface.rendered_map or UV_MAP)
    for title, colours in surface.colours.items():
        blended = carried(colours, [[Vector((1, 1, 1, 1))] * 3] * len(triangles))
        layer = mesh.color_attributes.new(title, "FLOAT_COLOR", "CORNER")
        layer.data.foreach_set("color", [part for colour in blended for part in colour])
    if surface.colours:
        mesh.color_attributes.active_color_index = mesh.color_attributes.render_color_index = 0
    kinds = mesh.attributes.new(FACE_KIND, "FLOAT", "CORNER")
    kinds.data.foreach_set("value", [face.kind for face in piece.faces for _ in order])
    set_normals(mesh, [(whole.normal_from_file @ face.normals[k]).normalized() for face in piece.faces for k in order])
    return mesh, centre
