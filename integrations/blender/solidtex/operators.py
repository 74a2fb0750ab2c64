"""The buttons. A job changes the file only when its last command has ended, so it is one step of Undo."""

from collections.abc import Callable
from typing import ClassVar, Optional

import bpy

from . import placement
from .breaking import break_apart
from .live_solid import make_live
from .program import Job, Problem, Run, find_program
from .settings import BreakChoices, WearChoices
from .sharp_bake import bake_sharp
from .wearing import wear


def chosen_meshes(context: bpy.types.Context) -> list[bpy.types.Object]:
    return [thing for thing in context.selected_objects if thing.type == "MESH"]


def take_unset_choices(operator: bpy.types.Operator, choices: type, panel: bpy.types.PropertyGroup) -> None:
    for choice in choices.__annotations__:
        if not operator.properties.is_property_set(choice):
            setattr(operator, choice, getattr(panel, choice))


class ProgramOperator:
    """From a button it runs in the background, and from a script it waits."""

    bl_options = {"REGISTER", "UNDO"}
    running: ClassVar[Optional[Run]] = None
    job: Callable[[list[str]], Job]
    report: Callable[[set[str], str], None]

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return ProgramOperator.running is None and context.mode == "OBJECT" and bool(chosen_meshes(context))

    @staticmethod
    def stop_running() -> None:
        run, ProgramOperator.running = ProgramOperator.running, None
        if run is not None:
            run.close()

    def step(self, context: bpy.types.Context, wait: bool) -> set[str]:
        """Starts the job, or takes it on as far as it can go."""
        unfinished = False
        try:
            if ProgramOperator.running is None:
                chosen = context.preferences.addons[__package__].preferences.program
                job = self.job([thing.name for thing in chosen_meshes(context)])
                ProgramOperator.running = Run(find_program(bpy.path.abspath(chosen)), job)
                unfinished = True
            else:
                unfinished = not ProgramOperator.running.advance(wait)
                if ProgramOperator.running.warning:
                    self.report({"WARNING"}, ProgramOperator.running.warning)
        except (Problem, OSError) as problem:
            self.report({"ERROR"}, str(problem))
            return {"CANCELLED"}
        finally:
            if not unfinished:
                self.stop_running()
        return {"RUNNING_MODAL"} if unfinished else {"FINISHED"}

    def execute(self, context: bpy.types.Context) -> set[str]:
        while (outcome := self.step(context, wait=True)) == {"RUNNING_MODAL"}:
            pass
        return outcome

    def invoke(self, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        outcome = self.step(context, wait=False)
        if outcome == {"RUNNING_MODAL"}:
            self._timer = context.window_manager.event_timer_add(0.1, window=context.window)
            context.window_manager.modal_handler_add(self)
        return outcome

    def modal(self, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        stopped = ProgramOperator.running is None or event.type == "ESC"
        # In Edit Mode the result waits, since objects cannot be replaced there.
        if not stopped and (event.type != "TIMER" or context.mode != "OBJECT"):
            return {"PASS_THROUGH"}
        outcome = {"CANCELLED"} if stopped else self.step(context, wait=False)
        for area in context.screen.areas:
            area.tag_redraw()
        if outcome == {"RUNNING_MODAL"}:
            return {"PASS_THROUGH"}
        self.cancel(context)
        return outcome

    def cancel(self, context: bpy.types.Context) -> None:
        self.stop_running()
        context.window_manager.event_timer_remove(self._timer)


class LiveSolid(ProgramOperator, bpy.types.Operator):
    """Give the active slot of the selected objects a material that shows the inside wherever they are cut"""

    bl_idname = "solidtex.live_solid"
    bl_label = "Live Solid"
    job = staticmethod(make_live)


class BakeSharp(ProgramOperator, bpy.types.Operator):
    """Make copies of the selected objects with ordinary textures for their solids, and hide the originals"""

    bl_idname = "solidtex.bake_sharp"
    bl_label = "Bake Sharp"
    job = staticmethod(bake_sharp)


class Break(ProgramOperator, BreakChoices, bpy.types.Operator):
    """Break each selected object into closed pieces that show the solid inside, and hide the original"""

    bl_idname = "solidtex.break_apart"
    bl_label = "Break"

    def job(self, names: list[str]) -> Job:
        take_unset_choices(self, BreakChoices, bpy.context.scene.solidtex.breaking)
        return break_apart(names, self)


class Wear(ProgramOperator, WearChoices, bpy.types.Operator):
    """Make an eroded, chipped or ruined copy of each selected object, and hide the original"""

    bl_idname = "solidtex.wear"
    bl_label = "Wear"

    def job(self, names: list[str]) -> Job:
        take_unset_choices(self, WearChoices, bpy.context.scene.solidtex.wear)
        return wear(names, self)


class PinPattern(bpy.types.Operator):
    """Carve the selected objects from where they stand now. They keep that pattern when they are moved"""

    bl_idname = "solidtex.pin_pattern"
    bl_label = "Pin Pattern Here"
    bl_options = {"REGISTER", "UNDO"}

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return bool(chosen_meshes(context))

    def execute(self, context: bpy.types.Context) -> set[str]:
        try:
            for thing in chosen_meshes(context):
                placement.require_extent(thing.name, thing.matrix_world)
        except Problem as problem:
            self.report({"ERROR"}, str(problem))
            return {"CANCELLED"}
        for thing in chosen_meshes(context):
            placement.pin(thing, thing.matrix_world)
        return {"FINISHED"}


class Cancel(bpy.types.Operator):
    """Stop Solidtex. Nothing is changed"""

    bl_idname = "solidtex.cancel"
    bl_label = "Cancel"

    def execute(self, context: bpy.types.Context) -> set[str]:
        ProgramOperator.stop_running()
        return {"FINISHED"}
