"""The tab in the 3D viewport's sidebar."""

import bpy

from .operators import BakeSharp, Break, Cancel, LiveSolid, PinPattern, ProgramOperator, Wear, chosen_meshes
from .solids import path_of, solid_of


def is_grown_here(source: str) -> bool:
    return not source.lower().endswith((".vol", ".solidtex"))


class InSidebar:
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Solidtex"


def draw_slots(layout: bpy.types.UILayout, thing: bpy.types.Object) -> None:
    if len(thing.material_slots) > 1:
        slots = (thing, "material_slots", thing, "active_material_index")
        layout.template_list("MATERIAL_UL_matslots", "solidtex", *slots, rows=2)
    solid = solid_of(thing.active_material)
    if solid is None:
        return
    if solid.source and not path_of(solid.source).exists():
        layout.label(text=f"The source of {solid.material} is gone.", icon="ERROR")
        layout.prop(thing.active_material.solidtex, "source", text="Find It")
    if solid.block:
        layout.label(text=f"Placed by {solid.block}", icon="EMPTY_AXIS")


class Panel(InSidebar, bpy.types.Panel):
    bl_idname = "SOLIDTEX_PT_material"
    bl_label = "Solid Material"

    def draw(self, context: bpy.types.Context) -> None:
        layout, settings = self.layout, context.scene.solidtex
        layout.use_property_split = True
        layout.use_property_decorate = False
        layout.prop(settings, "source")
        if is_grown_here(settings.source):
            for name in ("width", "structure", "size", "seed"):
                layout.prop(settings, name)
        layout.separator()
        if ProgramOperator.running is not None:
            layout.label(text=ProgramOperator.running.status(), icon="TIME")
            layout.operator(Cancel.bl_idname, icon="CANCEL")
            return
        if not chosen_meshes(context):
            layout.label(text="Select one or more meshes.", icon="INFO")
        elif context.object in chosen_meshes(context):
            draw_slots(layout, context.object)
        layout.prop(settings, "sharp")
        layout.operator(LiveSolid.bl_idname, icon="MATERIAL")
        layout.operator(PinPattern.bl_idname, icon="PINNED")
        layout.separator()
        layout.prop(settings, "texture_size")
        layout.operator(BakeSharp.bl_idname, icon="TEXTURE")


def draw_skin(layout: bpy.types.UILayout, choices: bpy.types.PropertyGroup) -> None:
    layout.prop(choices, "skin")
    if choices.skin == "SOLID":
        layout.prop(choices, "skin_source", text="Material")
        if is_grown_here(choices.skin_source):
            layout.prop(choices, "skin_width")
    if choices.skin != "NONE":
        layout.prop(choices, "skin_depth")


class WearPanel(InSidebar, bpy.types.Panel):
    bl_idname = "SOLIDTEX_PT_wear"
    bl_label = "Wear"
    bl_options = {"DEFAULT_CLOSED"}

    def draw(self, context: bpy.types.Context) -> None:
        layout, choices = self.layout, context.scene.solidtex.wear
        layout.use_property_split = True
        layout.use_property_decorate = False
        names = ["erode", "chip", "ruin", *(("at_cursor", "debris") if choices.ruin else ()), "dirt", "overgrowth"]
        if choices.overgrowth:
            names += ["overgrowth_width", "cover"] if is_grown_here(choices.overgrowth) else ["cover"]
        for name in (*names, "protect", "wear_more", "flat_base", "seed", "triangles"):
            layout.prop(choices, name)
        draw_skin(layout, context.scene.solidtex.breaking)
        layout.operator(Wear.bl_idname, icon="MOD_DISPLACE")


class BreakPanel(InSidebar, bpy.types.Panel):
    bl_idname = "SOLIDTEX_PT_break"
    bl_label = "Break"
    bl_options = {"DEFAULT_CLOSED"}

    def draw(self, context: bpy.types.Context) -> None:
        layout, choices = self.layout, context.scene.solidtex.breaking
        layout.use_property_split = True
        layout.use_property_decorate = False
        for name in ("pieces", "roughness", "seed", "follow_material", "at_cursor", "rigid_bodies"):
            layout.prop(choices, name)
        if choices.rigid_bodies:
            layout.prop(choices, "strength")
        draw_skin(layout, choices)
        layout.operator(Break.bl_idname, icon="MOD_EXPLODE")
