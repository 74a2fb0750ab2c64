"""Breaks objects into pieces. Broken faces get a live solid, or with a skin a baked one that shows the rim."""

from collections.abc import Generator
from pathlib import Path
from typing import Optional

import bpy
from mathutils import Vector
from mathutils.geometry import area_tri

from . import placement
from .blocks import claim_block
from .carving import Carving, Filling, Plan
from .live_solid import LiveFiles, build_live, export_live
from .meshes import UV_MAP, object_named, read_model
from .pieces import INSIDE, Whole, mesh_of, piece_of
from .program import Job, scratch_folder
from .rigid_bodies import Body, add_rigid_bodies
from .settings import BreakChoices
from .sharp_bake import baked_material
from .solids import Solid, warning_for

# Without a skin the program's textures are thrown away, so they are only large enough to lay out the UVs.
LAYOUT_SIZE = "512"


def volumes_of(plan: Plan) -> dict[Filling, float]:
    volumes = dict.fromkeys(plan.fillings, 0.0)
    start = plan.surface.points[0]
    for triangle, filling in zip(plan.surface.triangles, plan.fillings):
        a, b, c = (plan.surface.points[vertex] - start for vertex in triangle)
        volumes[filling] += a.dot(b.cross(c)) / 6
    return {filling: abs(volume) for filling, volume in volumes.items()}


class Breakage(Carving):
    def __init__(self, names: list[str], asked: BreakChoices, scratch: Path) -> None:
        super().__init__(names, asked.at_cursor)
        self._scratch, self._pieces = scratch, asked.pieces
        self._flags = ["--break-seed", str(asked.seed), "--break-roughness", repr(asked.roughness)]
        self._follows = asked.follow_material
        self._strength: Optional[float] = asked.strength if asked.rigid_bodies else None
        self._sharp = bpy.context.scene.solidtex.sharp
        self._shown_live = [self.cover] if self.cover else self.solids if self.depth is None else []
        self._exported: dict[Solid, LiveFiles] = {}

    def run(self) -> Generator[list[str], str, None]:
        yield from self.grow_solids()
        for number, solid in enumerate(self._shown_live):
            if solid.is_baked or not solid.material:
                folder = self._scratch / f"live{number}"
                self._exported[solid] = yield from export_live(self.grown[solid], self._sharp, folder)
        for number, plan in enumerate(self.plans):
            yield from self._break(plan, self._scratch / str(number))

    def _break(self, plan: Plan, folder: Path) -> Generator[list[str], str, None]:
        """The bodies of each filling break by themselves, into their share of the pieces."""
        volumes = volumes_of(plan)
        for number, (filling, volume) in enumerate(volumes.items()):
            own = plan.folders[filling] = folder / str(number)
            triangles = [t for t, other in enumerate(plan.fillings) if other == filling]
            flags, points = self.write_model(plan, triangles, own)
            share = volume / sum(volumes.values()) if any(volumes.values()) else 1
            flags += ["--break", str(max(1, round(share * self._pieces))), *self._flags]
            if self.depth is None:
                flags += ["--size", LAYOUT_SIZE, "--detail", "off", "--bump", "0"]
                flags += [f"--part=slot{slot}=keep" for slot in sorted({plan.surface.slots[t] for t in triangles})]
            else:
                flags += ["--size", self.size]
            # Without a skin nothing is painted, so a mirrored block only keeps the cracks from following it.
            is_placed = self.depth is not None or not self.block_of(filling.core, plan).is_negative
            flags += self.placed(filling.core, plan, points) if is_placed else []
            flags += ["--break-along", "material" if self._follows and is_placed else "any"]
            yield ["bake", str(self.grown[filling.core].file), "-o", str(own / "broken.obj"), *flags]

    def warning(self) -> Optional[str]:
        return None if self.depth is None else warning_for(self.solids)

    def finish(self) -> None:
        things = [object_named(plan.name) for plan in self.plans]
        live = {solid: bpy.data.materials.get(solid.material) for solid in self._shown_live}
        for solid, files in self._exported.items():
            live[solid] = build_live(solid, files, claim_block(solid, self.blocks[solid], may_take_spare=False))
        for plan, thing in zip(self.plans, things):
            outside = [live[self.cover] if self.cover else bpy.data.materials.get(name) for name in plan.materials]
            if self.depth is None:
                inside = {filling: live[filling.core] for filling in dict.fromkeys(plan.fillings)}
            else:
                uv_map = plan.surface.rendered_map or UV_MAP
                inside = {
                    filling: baked_material(
                        f"{plan.name} inside", folder / INSIDE, uv_map, self.grown[filling.core].facts["finish"]
                    )
                    for filling, folder in plan.folders.items()
                }
            densities = {filling: self.grown[filling.core].facts["density"] for filling in inside}
            collection, bodies = add_pieces(thing, plan, outside, inside, densities)
            if self._strength is not None:
                bpy.context.view_layer.update()
                add_rigid_bodies(bodies, self._strength, collection)


def add_pieces(
    thing: bpy.types.Object,
    plan: Plan,
    outside: list[Optional[bpy.types.Material]],
    inside: dict[Filling, Optional[bpy.types.Material]],
    densities: dict[Filling, float],
) -> tuple[bpy.types.Collection, list[Body]]:
    """The pieces have the original's slots, and after those one for each filling."""
    whole = Whole(plan.surface, plan.matrix)
    collection = bpy.data.collections.new(f"{thing.name} pieces")
    for parent in thing.users_collection:
        parent.children.link(collection)
    models = {filling: read_model(folder / "broken.obj") for filling, folder in plan.folders.items()}
    digits = len(str(sum(len(model.parts) for model in models.values())))
    bodies: list[Body] = []
    for filling, model in models.items():
        for _, faces in sorted(model.parts.items()):
            piece = piece_of(faces, model.points, whole)
            mesh, centre = mesh_of(f"{thing.name} piece {len(bodies) + 1:0{digits}}", piece, model.points, whole)
            for material in (*outside, *inside.values()):
                mesh.materials.append(material)
            slot_inside = len(outside) + list(inside).index(filling)
            slots = [slot_inside if source is None else plan.surface.slots[source] for source in piece.sources]
            mesh.polygons.foreach_set("material_index", slots)
            # With the original's texture space, a material that uses Generated coordinates runs on across the pieces.
            mesh.use_auto_texspace = False
            mesh.texspace_location, mesh.texspace_size = thing.data.texspace_location - centre, thing.data.texspace_size
            copy = bpy.data.objects.new(mesh.name, mesh)
            collection.objects.link(copy)
            placement.take_place_of(thing, copy, centre)
            broken = [sorted(model.points[vertex][:] for vertex in face.vertices) for face in faces if face.kind]
            middles = [(sum(map(Vector, corners), Vector()) / 3, area_tri(*corners)) for corners in broken]
            bodies.append(Body(copy, densities[filling], middles))
    return collection, bodies


def break_apart(names: list[str], asked: BreakChoices) -> Job:
    with scratch_folder() as scratch:
        breakage = Breakage(names, asked, Path(scratch))
        yield from breakage.run()
        breakage.finish()
    return breakage.warning()
