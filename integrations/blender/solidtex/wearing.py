"""Makes worn copies of objects: light meshes, with the rest of their shape and their dirt in baked textures."""

from collections.abc import Generator
from pathlib import Path
from typing import Optional

import bpy
from mathutils import Matrix, Vector

from . import placement
from .blocks import claim_block
from .carving import Carving, Plan, file_from_world
from .meshes import UV_MAP, Face, object_named, read_model, set_normals, set_uv_maps
from .program import Job, Problem, scratch_folder
from .settings import WearChoices
from .sharp_bake import baked_material
from .solids import Solid, path_of, remember, warning_for


def ball_flags(flag: str, balls: Optional[bpy.types.Collection], plan: Plan) -> list[str]:
    """An empty counts as the sphere that it is drawn as, and any other object as the ball that is as wide."""
    flags = []
    for ball in balls.all_objects if balls else ():
        scale = max(ball.matrix_world.to_scale())
        radius = ball.empty_display_size * scale if ball.type == "EMPTY" else max(ball.dimensions) / 2
        place = file_from_world(plan) @ ball.matrix_world.translation
        flags += [f"{flag}={place.x!r},{place.y!r},{place.z!r},{radius!r}"] if radius > 0 else []
    return flags


def texture_stems(library: Path) -> dict[str, Path]:
    """For each material of an MTL that the program has written, the start that its pictures' names share."""
    stems, name = {}, ""
    for keyword, _, rest in (line.partition(" ") for line in library.read_text(encoding="utf-8").splitlines()):
        if keyword == "newmtl":
            name = rest
        elif keyword == "map_Kd":
            stems[name] = library.with_name(rest.removesuffix("_colour.png"))
    return stems


def mesh_of(name: str, faces: list[Face], points: list[Vector], matrix: Matrix) -> bpy.types.Mesh:
    """`matrix` leads from the model's file to the mesh's own space."""
    order = (2, 1, 0) if matrix.is_negative else (0, 1, 2)
    # Each material has its own vertices along the borders that they share, so vertices are told apart by their places.
    numbers: dict[tuple[float, ...], int] = {}
    triangles = [[numbers.setdefault(points[face.vertices[k]][:], len(numbers)) for k in order] for face in faces]
    mesh = bpy.data.meshes.new(name)
    mesh.from_pydata([matrix @ Vector(place) for place in numbers], [], triangles)
    set_uv_maps(mesh, {UV_MAP: [face.uvs[k] for face in faces for k in order]}, UV_MAP)
    turn = matrix.to_3x3().inverted().transposed()
    set_normals(mesh, [(turn @ face.normals[k]).normalized() for face in faces for k in order])
    return mesh


class Wearing(Carving):
    def __init__(self, names: list[str], asked: WearChoices, scratch: Path) -> None:
        settings = bpy.context.scene.solidtex
        choices = settings.wear
        if not (asked.erode or asked.chip or asked.ruin or asked.dirt or choices.overgrowth):
            raise Problem("Raise Erode, Chip, Ruin or Dirt first.")
        super().__init__(names, asked.at_cursor and asked.ruin > 0)
        self._scratch = scratch
        self._shape = ["--ruin", repr(asked.ruin), "--wear-seed", str(asked.seed), "--size", self.size]
        self._shape += [] if asked.flat_base else ["--wear-base"]
        self._weather = [f"--{name}={getattr(asked, name)!r}" for name in ("erode", "chip", "dirt", "triangles")]
        brushes = (("--wear-more", choices.wear_more), ("--protect", choices.protect))
        self._balls = {
            plan.name: [flag for brush in brushes for flag in ball_flags(*brush, plan)] for plan in self.plans
        }
        self._has_debris = asked.debris and asked.ruin > 0
        self._growth: Optional[Solid] = None
        if choices.overgrowth:
            self._growth = Solid(path_of(choices.overgrowth).stem, choices.overgrowth, width=choices.overgrowth_width)
            self._weather += ["--overgrow-amount", repr(choices.cover)]
            self.solids.append(self._growth)

    def run(self) -> Generator[list[str], str, None]:
        yield from self.grow_solids()
        for number, plan in enumerate(self.plans):
            folder = self._scratch / str(number)
            flags, points = self.write_model(plan, list(range(len(plan.fillings))), folder)
            core = plan.fillings[0].core
            flags += [*self._shape, *self._balls[plan.name], *self.placed(core, plan, points)]
            for slot, filling in dict(zip(plan.surface.slots, plan.fillings)).items():
                if filling.core != core:
                    flags.append(f"--part=slot{slot}={self.grown[filling.core].file}")
                    flags += self.placed(filling.core, plan, points, "part-", f"slot{slot}=")
            command = ["bake", str(self.grown[core].file), *flags]
            if self._has_debris:
                yield [*command, "--debris", "-o", str(folder / "debris.obj")]
            if self._growth:
                command += ["--overgrow", str(self.grown[self._growth].file)]
                command += self.placed(self._growth, plan, points, "part-", "overgrowth=")
            yield [*command, *self._weather, "-o", str(folder / "worn.obj")]

    def finish(self) -> None:
        for number, plan in enumerate(self.plans):
            thing = object_named(plan.name)
            if self._has_debris:
                debris = bpy.data.collections.new(f"{thing.name} debris")
                for parent in thing.users_collection:
                    parent.children.link(debris)
                self._add_copies(plan, self._scratch / str(number) / "debris.obj", [debris])
            self._add_copies(plan, self._scratch / str(number) / "worn.obj", thing.users_collection)

    def _add_copies(self, plan: Plan, file: Path, collections: list[bpy.types.Collection]) -> None:
        """Each piece of debris is an object with its origin at its middle. What stands is one object."""
        thing, model, name = object_named(plan.name), read_model(file), f"{plan.name} {file.stem}"
        stems = texture_stems(file.with_suffix(".mtl"))
        materials = []
        # A copy that knows its solid can be broken later.
        fillings = dict(zip((f"slot{slot}" for slot in plan.surface.slots), plan.fillings))
        for part, stem in stems.items():
            core = fillings.get(part, plan.fillings[0]).core
            material = baked_material(name, stem, UV_MAP, self.grown[core].facts["finish"])
            materials.append(material)
            remember(material, core,  claim_block(core, self.blocks[core], may_take_spare=False))
            material.solidtex.is_baked = True
        is_debris = file.stem == "debris"
        parts = [[face for face in part if len({model.points[v][:] for v in face.vertices}) == 3]
                 for part in model.parts.values()]
        for faces in parts if is_debris else [[face for part in parts for face in part]]:
            points = [model.points[vertex] for face in faces for vertex in face.vertices]
            centre = plan.matrix.inverted() @ placement.middle_and_size(points)[0] if is_debris else Vector()
            mesh = mesh_of(name, faces, model.points, Matrix.Translation(-centre) @ plan.matrix.inverted())
            for material in materials:
                mesh.materials.append(material)
            mesh.polygons.foreach_set("material_index", [list(stems).index(face.material) for face in faces])
            copy = bpy.data.objects.new(name, mesh)
            for collection in collections:
                collection.objects.link(copy)
            placement.take_place_of(thing, copy, centre)


def wear(names: list[str], asked: WearChoices) -> Job:
    with scratch_folder() as scratch:
        wearing = Wearing(names, asked, Path(scratch))
        yield from wearing.run()
        wearing.finish()
    return warning_for(wearing.solids)
