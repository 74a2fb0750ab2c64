"""Makes pieces into rigid bodies, which hold together until they are hit hard enough."""

from collections import defaultdict
from dataclasses import dataclass

import bpy
from mathutils import Vector
from mathutils.bvhtree import BVHTree


@dataclass
class Body:
    thing: bpy.types.Object
    density: float  # In kilograms to a cubic metre.
    # The middle and the area of each broken face, as the program gave them. Neighbours have the very same ones.
    broken_faces: list[tuple[Vector, float]]


def world_triangles(thing: bpy.types.Object) -> tuple[list[Vector], list[tuple[int, ...]]]:
    points = [thing.matrix_world @ vertex.co for vertex in thing.data.vertices]
    return points, [tuple(face.vertices) for face in thing.data.polygons]


def volume_of(thing: bpy.types.Object) -> float:
    corners = ([thing.data.vertices[vertex].co for vertex in face.vertices] for face in thing.data.polygons)
    return abs(float(sum(a.dot(b.cross(c)) for a, b, c in corners) / 6 * thing.matrix_world.determinant()))


def bonds_among(bodies: list[Body]) -> dict[tuple[int, int], float]:
    """The area over which each two bodies touch. For parts of the model that overlap, it is a guess."""
    owners: dict[tuple[float, ...], int] = {}
    bonds: dict[tuple[int, int], float] = defaultdict(float)
    for number, body in enumerate(bodies):
        for middle, area in body.broken_faces:
            if (other := owners.setdefault(middle[:], number)) != number:
                bonds[other, number] += area
    trees = [BVHTree.FromPolygons(*world_triangles(body.thing), epsilon=1e-4) for body in bodies]
    usual = sorted(bonds.values())[len(bonds) // 2] if bonds else 0.01
    for second, tree in enumerate(trees):
        for first in range(second):
            if (first, second) not in bonds and tree.overlap(trees[first]):
                bonds[first, second] = usual / 4
    return bonds


def add_rigid_bodies(bodies: list[Body], strength: float, collection: bpy.types.Collection) -> None:
    """A bond breaks at an impulse of `strength` times its area."""
    scene = bpy.context.scene
    if not scene.rigidbody_world:
        bpy.ops.rigidbody.world_add()
    world = scene.rigidbody_world
    world.collection = world.collection or bpy.data.collections.new("RigidBodyWorld")
    world.constraints = world.constraints or bpy.data.collections.new("RigidBodyConstraints")
    world.solver_iterations = max(world.solver_iterations, 60)
    for body in bodies:
        world.collection.objects.link(body.thing)
        settings = body.thing.rigid_body
        settings.mass, settings.friction = max(0.001, body.density * volume_of(body.thing)), 0.8
        settings.collision_shape, settings.use_margin, settings.collision_margin = "CONVEX_HULL", True, 0.001
    bonds = bpy.data.collections.new(f"{collection.name} bonds")
    collection.children.link(bonds)
    for pair, area in bonds_among(bodies).items():
        first, second = (bodies[number].thing for number in pair)
        empty = bpy.data.objects.new(f"{first.name} bond", None)
        empty.location = (first.matrix_world.translation + second.matrix_world.translation) / 2
        empty.empty_display_size = area**0.5 / 10
        bonds.objects.link(empty)
        world.constraints.objects.link(empty)
        bond = empty.rigid_body_constraint
        bond.type, bond.object1, bond.object2, bond.disable_collisions = "FIXED", first, second, True
        bond.use_breaking, bond.breaking_threshold = True, strength * area
