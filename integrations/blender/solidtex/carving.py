"""What breaking and wearing share: the solids that an object is made of, and where they lie in its model's file."""

from collections.abc import Generator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

import bpy
from mathutils import Matrix, Vector

from . import placement
from .blocks import Part, block_matrix
from .meshes import ModelWriter, Surface, materials_of, object_named, surface_of
from .own_colours import write_library
from .pieces import main_slots
from .program import MODEL_FILE, Problem
from .settings import SceneSettings
from .solids import Grown, Solid, chosen_solid, grow, path_of, solid_of


@dataclass(frozen=True)
class Filling:
    """What a body is made of. With a skin of the object's own foreign material, or with no skin, `skin` is None."""

    core: Solid
    skin: Optional[Solid]


@dataclass
class Plan:
    """How one object goes to the program."""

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
        raise Problem(f"{thing.name} has no faces.")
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


class Carving:
    """A job that runs all its commands first, and changes the file afterwards."""

    def __init__(self, names: list[str], at_cursor: bool) -> None:
        settings = bpy.context.scene.solidtex
        choices = settings.breaking
        self.size: str = settings.texture_size
        self.blow = bpy.context.scene.cursor.location.copy() if at_cursor else None
        self.depth: Optional[float] = None if choices.skin == "NONE" else choices.skin_depth
        self.cover: Optional[Solid] = None
        if choices.skin == "SOLID":
            if not choices.skin_source:
                raise Problem("Choose a photo, a material's folder or a .vol for the skin first.")
            name = path_of(choices.skin_source).stem
            self.cover = Solid(name, choices.skin_source, size=settings.size, width=choices.skin_width)
        self.plans = [plan_for(bpy.data.objects[name], settings, self.cover) for name in names]
        fillings = dict.fromkeys(filling for plan in self.plans for filling in plan.fillings)
        self.solids = list(dict.fromkeys(solid for own in fillings for solid in (own.core, own.skin) if solid))
        self.grown: dict[Solid, Grown] = {}
        self.blocks: dict[Solid, Matrix] = {}

    def grow_solids(self) -> Generator[list[str], str, None]:
        for solid in self.solids:
            grown = self.grown[solid] = yield from grow(solid)
            parts: list[Part] = [(object_named(plan.name), None) for plan in self.plans]
            self.blocks[solid] = block_matrix(solid, grown, parts, may_take_spare=False)

    def block_of(self, solid: Solid, plan: Plan) -> Matrix:
        return plan.space @ self.blocks[solid] @ placement.UPRIGHT.inverted()

    def placed(self, solid: Solid, plan: Plan, points: list[Vector], *naming: str) -> list[str]:
        if self.block_of(solid, plan).is_negative:
            raise Problem(f"{solid.block} is mirrored, which the shape cannot follow. Make its scale positive.")
        return placement.placement_flags(points, self.block_of(solid, plan), *naming)

    def write_model(self, plan: Plan, triangles: list[int], folder: Path) -> tuple[list[str], list[Vector]]:
        """Returns the flags for the model with its skin and its blow, and the points that its triangles use."""
        skin = plan.fillings[triangles[0]].skin
        folder.mkdir(parents=True)
        writer = ModelWriter()
        if self.depth is not None and skin is None:
            writer.lines.append("mtllib model.mtl")
            write_library(folder / "model.mtl", [bpy.data.materials.get(name) for name in plan.materials])
        writer.add(plan.surface, triangles, plan.matrix, to_break=True)
        writer.save(folder / MODEL_FILE)
        flags = ["--mesh", str(folder / MODEL_FILE)]
        if self.blow is not None:
            flags.append("--break-at=%r,%r,%r" % (file_from_world(plan) @ self.blow)[:])
        if self.depth is not None:
            flags += ["--skin-depth", repr(self.depth), "--skin", str(self.grown[skin].file) if skin else "keep"]
            flags += self.placed(skin, plan, writer.used, "part-", "skin=") if skin else []
        return flags, writer.used


def file_from_world(plan: Plan) -> Matrix:
    return plan.matrix @ object_named(plan.name).matrix_world.inverted()
