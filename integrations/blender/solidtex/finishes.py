"""Gives a Principled shader a solid's finish, as `solidtex info` describes that."""

import math
from typing import Any, Optional

import bpy

from .meshes import FACE_KIND
from .nodes import Builder, Socket

Finish = dict[str, Any]

# These three are as shaders/live/coat.glsl, shaders/live/fresh.glsl and src/material/finish.h have them.
TRAPPED_BY_COAT = 0.4
FRESH_ROUGHNESS = 0.88
COAT_ROUGHNESS = 0.06


def input_named(shader: bpy.types.Node, *names: str) -> Optional[bpy.types.NodeSocket]:
    """Blender 4 renamed most of the inputs."""
    return next((shader.inputs[name] for name in names if name in shader.inputs), None)


def finished_maps(build: Builder, maps: dict[str, Socket], finish: Finish, has_roughness: bool) -> dict[str, Socket]:
    """The maps of a live material with its roughness and its coat. A bake has those painted in."""
    face = build.node("ShaderNodeAttribute", attribute_name=FACE_KIND).outputs["Fac"]
    maps = dict(maps)
    if not has_roughness:
        fresh = build.math("MULTIPLY", build.math("GREATER_THAN", face, 1.5), FRESH_ROUGHNESS)
        maps["roughness"] = build.math("MAXIMUM", fresh, finish["roughness"])
    if finish["coat"] > 0:
        is_coated = build.math("LESS_THAN", face, 1e9 if finish["coat-inside"] else 0.5)
        maps["coat"] = build.math("MULTIPLY", is_coated, finish["coat"])
        trapped = build.math("MULTIPLY", maps["coat"], -TRAPPED_BY_COAT)
        sent_back = build.vector("MULTIPLY_ADD", maps["colour"], trapped, (1, 1, 1))
        let_out = build.vector("MULTIPLY_ADD", maps["colour"], trapped, maps["colour"])
        maps["colour"] = build.vector("DIVIDE", let_out, sent_back)
    return maps


def walk_radius(diffusion_length: float, albedo: float) -> float:
    """Cycles takes 4 pi times the mean free path. How much of the light each collision absorbs follows from the
    albedo, by van de Hulst's inversion, and the less that is, the more paths make up a diffusion length."""
    root_of_absorbed = 4.09712 + 4.20863 * albedo - math.sqrt(9.59217 + 41.6808 * albedo + 17.7126 * albedo ** 2)
    return 4 * math.pi * diffusion_length * min(1.0, math.sqrt(3) * max(root_of_absorbed, 0.02))


def add_finish(build: Builder, shader: bpy.types.Node, maps: dict[str, Socket], finish: Finish) -> None:
    if "roughness" not in maps:
        shader.inputs["Roughness"].default_value = finish["roughness"]
    if "coat" in maps or finish["coat"] > 0:
        # Before Blender 4, a clearcoat of 1 mirrored only a quarter of what varnish does.
        strength = 1 if "Coat Weight" in shader.inputs else 4
        coat = build.math("MULTIPLY", maps.get("coat", finish["coat"]), strength)
        build.connect(coat, input_named(shader, "Coat Weight", "Clearcoat"))
        build.connect(COAT_ROUGHNESS, input_named(shader, "Coat Roughness", "Clearcoat Roughness"))
    if finish["translucency"] > 0:
        shader.subsurface_method = "RANDOM_WALK" if bpy.app.version >= (4, 0) else "RANDOM_WALK_FIXED_RADIUS"
        metres = bpy.context.scene.unit_settings.scale_length
        radii = [walk_radius(*pair) / metres for pair in zip(finish["diffusion-lengths"], finish["mean-colour"])]
        build.connect(tuple(radii), shader.inputs["Subsurface Radius"])
        for name in ("Subsurface Weight", "Subsurface Scale", "Subsurface"):
            if name in shader.inputs:
                shader.inputs[name].default_value = 1
        if "Subsurface Color" in shader.inputs:
            build.connect(shader.inputs["Base Color"].links[0].from_socket, shader.inputs["Subsurface Color"])
