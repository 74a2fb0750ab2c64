"""Solid materials from Solidtex: as sharp as the photo on any cut, live or baked."""

import bpy

from . import operators, panel, settings

bl_info = {
    "name": "Solidtex",
    "description": "Solid materials from a photo, which show their inside on any cut",
    "author": "The Solidtex developers",
    "version": (1, 0, 0),
    "blender": (3, 4, 0),
    "location": "3D Viewport > Sidebar > Solidtex",
    "category": "Material",
}

CLASSES = (
    settings.Preferences,
    settings.BreakSettings,
    settings.WearSettings,
    settings.MaterialSettings,
    settings.SceneSettings,
    operators.LiveSolid,
    operators.BakeSharp,
    operators.Break,
    operators.Wear,
    operators.PinPattern,
    operators.Cancel,
    panel.Panel,
    panel.WearPanel,
    panel.BreakPanel,
)


def register() -> None:
    for kind in CLASSES:
        bpy.utils.register_class(kind)
    bpy.types.Scene.solidtex = bpy.props.PointerProperty(type=settings.SceneSettings)
    bpy.types.Material.solidtex = bpy.props.PointerProperty(type=settings.MaterialSettings)


def unregister() -> None:
    operators.ProgramOperator.stop_running()
    del bpy.types.Material.solidtex
    del bpy.types.Scene.solidtex
    for kind in reversed(CLASSES):
        bpy.utils.unregister_class(kind)
