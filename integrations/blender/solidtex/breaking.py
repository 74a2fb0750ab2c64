"""Breaks objects into pieces. Broken faces get a live solid, or with a skin a baked one that shows the rim."""

import tempfile
from collections.abc import Generator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

import bpy
from mathutils import Matrix, Vector
from mathutils.geometry import area_tri

from . import placement
from .blocks import Part, block_matrix, claim_block
from .live_solid import LiveFiles, build_live, export_live
from .meshes import UV_MAP, ModelWriter, Surface, materials_of, object_named, read_model, surface_of
from .own_colours import write_library
from .pieces import INSIDE, Whole, main_slots, mesh_of, piece_of
from .program import MODEL_FILE, Job, Problem
from .rigid_bodies import Body, add_rigid_bodies
from .settings import BreakChoices, SceneSettings
from .sharp_bake import baked_material
from .solids import Grown, Solid, chosen_solid, grow, path_of, solid_of, warning_for

# Without a skin the program's textures are thrown away, so they are only large enough to lay out the UVs.
LAYOUT_SIZE = "512"


@dataclass(frozen=True)
class Filling:
    """What a body is made of. With a skin of the object's own foreign material, or with no skin, `skin` is None."""

    core: Solid
    skin: Optional[Solid]


@dataclass
class Plan:
    """How one object is broken."""

    name: str
    surface: Surface
    materials: list[str]
    fillings: list[Filling]  # For each triangle, that of its body.
    space: Matrix  # From where the object was pinned to the model's file.
    matrix: Matrix  # From the object's own space to the model's file.
    folders: dict[Filling, Path] = field(default_factory=dict)


def plan_for(thing: bpy.types.Object, settings: SceneSettings, cover: Optional[Solid]) -> Plan:
    placement.require_placed(thing)
    surface, materials = surface_of(thing), materials_of(thing)
    if not surface.triangles:
        raise Problem(f"{thing.name} has no faces to break.")
    solids = {slot: solid for slot in sorted(set(surface.slots)) if (solid := solid_of(materials[slot]))}

    def filling_under(slot: int) -> Filling:
        if settings.breaking.skin == "OWN":
            return Filling(chosen_solid(settings), solids.get(slot))
        if slot not in solids and (settings.source or not solids):
            return Filling(chosen_solid(settings), cover)
        return Filling(solids.get(slot) or next(iter(solids.values())), cover)

    slots = main_slots(surface, set(solids))
    fillings = {slot: filling_under(slot) for slot in set(slots)}
    # The depth of a skin is measured at the size that the object has now, which may not be the one it was pinned at.
    pinned = placement.pinned_matrix(thing)
    growth = abs(thing.matrix_world.determinant() / pinned.determinant()) ** (1 / 3)
    space = placement.UPRIGHT @ Matrix.Scale(growth, 4) @ Matrix.Translation(-pinned.translation)
    names = [material.name if material else "" for material in materials]
    return Plan(thing.name, surface, names, [fillings[slot] for slot in slots], space, space @ pinned)


def volumes_of(plan: Plan) -> dict[Filling, float]:
    volumes = dict.fromkeys(plan.fillings, 0.0)
    start = plan.surface.points[0]
    for triangle, filling in zip(plan.surface.triangles, plan.fillings):
        a, b, c = (plan.surface.points[vertex] - start for vertex in triangle)
        volumes[filling] += a.dot(b.cross(c)) / 6
    return {filling: abs(volume) for filling, volume in volumes.items()}


class Breakage:
    """It runs all the commands first, and changes the file afterwards."""

    def __init__(self, names: list[str], asked: BreakChoices, scratch: Path) -> None:
        settings = bpy.context.scene.solidtex
        choices = settings.breaking
        self._scratch, self._pieces = scratch, asked.pieces
        self._flags = ["--break-seed", str(asked.seed), "--break-roughness", repr(asked.roughness)]
        self._follows = asked.follow_material
        self._blow = bpy.context.scene.cursor.location.copy() if asked.at_cursor else None
        self._strength: Optional[float] = asked.strength if asked.rigid_bodies else None
        self._sharp, self._size = settings.sharp, settings.texture_size
        self._depth: Optional[float] = None if choices.skin == "NONE" else choices.skin_depth
        self._cover: Optional[Solid] = None
        if choices.skin == "SOLID":
            if not choices.skin_source:
                raise Problem("Choose a photo, a material's folder or a .vol for the skin first.")
            name = path_of(choices.skin_source).stem
            self._cover = Solid(name, choices.skin_source, size=settings.size, width=choices.skin_width)
        self._plans = [plan_for(bpy.data.objects[name], settings, self._cover) for name in names]
        fillings = dict.fromkeys(filling for plan in self._plans for filling in plan.fillings)
        self._solids = list(dict.fromkeys(solid for own in fillings for solid in (own.core, own.skin) if solid))
        self._shown_live = [self._cover] if self._cover else self._solids if self._depth is None else []
        self._grown: dict[Solid, Grown] = {}
        self._blocks: dict[Solid, Matrix] = {}
        self._exported: dict[Solid, LiveFiles] = {}

    def run(self) -> Generator[list[str], str, None]:
        for number, solid in enumerate(self._solids):
            grown = self._grown[solid] = yield from grow(solid)
            parts: list[Part] = [(object_named(plan.name), None) for plan in self._plans]
            self._blocks[solid] = block_matrix(solid, grown, parts, may_take_spare=False)
            if solid in self._shown_live and (solid.is_baked or not solid.material):
                self._exported[solid] = yield from export_live(grown, self._sharp, self._scratch / f"live{number}")
        for number, plan in enumerate(self._plans):
            yield from self._break(plan, self._scratch / str(number))

    def _block_of(self, solid: Solid, plan: Plan) -> Matrix:
        return plan.space @ self._blocks[solid] @ placement.UPRIGHT.inverted()

    def _placed(self, solid: Solid, plan: Plan, points: list[Vector], *naming: str) -> list[str]:
        if self._block_of(solid, plan).is_negative:
            raise Problem(f"{solid.block} is mirrored, which a break cannot follow. Make its scale positive.")
        return placement.placement_flags(points, self._block_of(solid, plan), *naming)

    def _break(self, plan: Plan, folder: Path) -> Generator[list[str], str, None]:
        """The bodies of each filling break by themselves, into their share of the pieces."""
        volumes = volumes_of(plan)
        for number, (filling, volume) in enumerate(volumes.items()):
            own = plan.folders[filling] = folder / str(number)
            own.mkdir(parents=True)
            writer = ModelWriter()
            if self._depth is not None and filling.skin is None:
                writer.lines.append("mtllib model.mtl")
                write_library(own / "model.mtl", [bpy.data.materials.get(name) for name in plan.materials])
            triangles = [t for t, other in enumerate(plan.fillings) if other == filling]
            writer.add(plan.surface, triangles, plan.matrix, to_break=True)
            writer.save(own / MODEL_FILE)
            share = volume / sum(volumes.values()) if any(volumes.values()) else 1
            flags = ["--break", str(max(1, round(share * self._pieces))), *self._flags]
            if self._blow is not None:
                blow = plan.matrix @ object_named(plan.name).matrix_world.inverted() @ self._blow
                flags.append("--break-at=%r,%r,%r" % blow[:])
            if self._depth is None:
                flags += ["--size", LAYOUT_SIZE, "--detail", "off", "--bump", "0"]
                flags += [f"--part=slot{slot}=keep" for slot in sorted({plan.surface.slots[t] for t in triangles})]
            else:
                flags += ["--size", self._size, "--skin-depth", repr(self._depth)]
                flags += ["--skin", str(self._grown[filling.skin].file) if filling.skin else "keep"]
                flags += self._placed(filling.skin, plan, writer.used, "part-", "skin=") if filling.skin else []
            # Without a skin nothing is painted, so a mirrored block only keeps the cracks from following it.
            is_placed = self._depth is not None or not self._block_of(filling.core, plan).is_negative
            flags += self._placed(filling.core, plan, writer.used) if is_placed else []
            flags += ["--break-along", "material" if self._follows and is_placed else "any"]
            files = ["--mesh", str(own / MODEL_FILE), "-o", str(own / "broken.obj")]
            yield ["bake", str(self._grown[filling.core].file), *files, *flags]

    def warning(self) -> Optional[str]:
        return None if self._depth is None else warning_for(self._solids)

    def finish(self) -> None:
        things = [object_named(plan.name) for plan in self._plans]
        live = {solid: bpy.data.materials.get(solid.material) for solid in self._shown_live}
        for solid, files in self._exported.items():
            live[solid] = build_live(solid, files, claim_block(solid, self._blocks[solid], may_take_spare=False))
        for plan, thing in zip(self._plans, things):
            outside = [live[self._cover] if self._cover else bpy.data.materials.get(name) for name in plan.materials]
            if self._depth is None:
                inside = {filling: live[filling.core] for filling in dict.fromkeys(plan.fillings)}
            else:
                uv_map = plan.surface.rendered_map or UV_MAP
                inside = {
                    filling: baked_material(f"{plan.name} inside", folder / INSIDE, uv_map)
                    for filling, folder in plan.folders.items()
                }
            densities = {filling: self._grown[filling.core].facts["density"] for filling in inside}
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
    with tempfile.TemporaryDirectory(prefix="solidtex-") as scratch:
        breakage = Breakage(names, asked, Path(scratch))
        yield from breakage.run()
        breakage.finish()
    return breakage.warning()
