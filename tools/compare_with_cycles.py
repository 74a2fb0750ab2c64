"""Measures how far the view's translucency is from Cycles' subsurface scattering, for docs/figures.md.

    blender --background --factory-startup --python tools/compare_with_cycles.py -- PROGRAM FOLDER

The pictures of both are left in the folder.
"""

import json
import math
import subprocess
import sys
from pathlib import Path
from typing import Any

import bpy
from mathutils import Matrix, Vector

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "integrations" / "blender"))
from solidtex.finishes import add_finish  # noqa: E402
from solidtex.nodes import new_material, principled_shader  # noqa: E402

PROGRAM, FOLDER = sys.argv[-2], Path(sys.argv[-1]).resolve()
SIDE = 96
LEVEL = 230
Pixels = list[list[float]]


def solidtex(*words: Any) -> str:
    return subprocess.run([PROGRAM, *map(str, words)], check=True, capture_output=True, text=True, cwd=FOLDER).stdout


def save_picture(name: str, width: int, height: int, pixels: list[float]) -> None:
    picture = bpy.data.images.new(name, width, height)
    picture.pixels, picture.filepath_raw, picture.file_format = pixels, str(FOLDER / name), "PNG"
    picture.save()


def pixels_of(name: str) -> Pixels:
    values = bpy.data.images.load(str(FOLDER / name)).pixels[:]
    return [list(values[i:i + 4]) for i in range(0, len(values), 4)]


def shown(light: list[float]) -> list[float]:
    """The view's tone curve, and then sRGB."""
    darkest = min(light[:3])
    light = [value - (darkest * (1 - darkest / 0.16) if darkest < 0.08 else 0.04) for value in light[:3]]
    if (peak := max(light)) > 0.76:
        squeezed = 1 - 0.24 ** 2 / (peak - 0.52)
        kept = 1 / (1 + 0.15 * (peak - squeezed))
        light = [squeezed * (1 - kept + kept * value / peak) for value in light]
    return [12.92 * value if value < 0.0031308 else 1.055 * math.pow(value, 1 / 2.4) - 0.055 for value in light]


def set_stage() -> None:
    """A dim sky, and a lamp behind the model."""
    dim, bright = bytes([128, 128, 128, 126]), bytes([240, 240, 240, 134])
    texels = (bright if math.hypot(x - 70, y - 49) < 7 else dim for y in range(128) for x in range(256))
    (FOLDER / "sky.hdr").write_bytes(b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 128 +X 256\n" + b"".join(texels))
    scene = bpy.context.scene
    scene.world.use_nodes = True
    sky = scene.world.node_tree.nodes.new("ShaderNodeTexEnvironment")
    sky.image = bpy.data.images.load(str(FOLDER / "sky.hdr"))
    scene.world.node_tree.links.new(sky.outputs[0], scene.world.node_tree.nodes["Background"].inputs[0])
    bpy.data.batch_remove([bpy.data.objects["Cube"], bpy.data.objects["Light"]])
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 2048, False
    scene.render.resolution_x = scene.render.resolution_y = SIDE
    scene.render.film_transparent, scene.render.image_settings.file_format = True, "OPEN_EXR"
    scene.camera.data.angle, scene.camera.data.clip_start = math.radians(30), 0.01


def compare(name: str, model: Path, translucency: float) -> None:
    solidtex("adjust", "plain.vol", "--translucency", translucency, "--bump", 0, "-o", "stone.vol")
    finish = json.loads(solidtex("info", "stone.vol", "--json"))["finish"]
    flags = ["--mesh", model, "--size", SIDE, "--camera", "0,0", "--light", "sky.hdr", "--transparent"]
    views: dict[str, list[str]] = {"refined": [], "draft": ["--draft"], "opaque": ["--translucency", "0"]}
    for view, more in views.items():
        solidtex("render", "stone.vol", *flags, *more, "-o", f"{name}-{view}.png")
    bpy.ops.wm.obj_import(filepath=str(model))
    thing, scene = bpy.context.selected_objects[0], bpy.context.scene
    for face in thing.data.polygons:
        face.use_smooth = len(thing.data.polygons) > 6
    points = [thing.matrix_world @ vertex.co for vertex in thing.data.vertices]
    middle = Vector([(min(axis) + max(axis)) / 2 for axis in zip(*points)])
    distance = 1.1 * max((point - middle).length for point in points) / math.sin(math.radians(15))
    eye = Matrix.Translation(middle - Vector((0, distance, 0)))
    scene.camera.matrix_world = eye @ Matrix.Rotation(math.pi / 2, 4, "X")
    material, build = new_material(name)
    maps = {"colour": build.join(*finish["mean-colour"])}
    shader = principled_shader(build, maps)
    add_finish(build, shader, maps, finish)
    thing.data.materials.clear()
    thing.data.materials.append(material)
    scene.render.filepath = str(FOLDER / f"{name}-cycles.exr")
    bpy.ops.render.render(write_still=True)
    cycles = pixels_of(f"{name}-cycles.exr")
    save_picture(f"{name}-cycles.png", SIDE, SIDE, [value for one in cycles for value in (*shown(one), one[3])])
    for view in views:
        gaps = [abs(ours - theirs) for own, other in zip(pixels_of(f"{name}-{view}.png"), cycles) if other[3] > 0.99
                for ours, theirs in zip(own, shown(other))]
        print(f"RESULT {name}, {view}: {255 * sum(gaps) / len(gaps):.1f} levels of 255")
    bpy.data.objects.remove(thing)


def slab(millimetres: int) -> Path:
    path = FOLDER / f"slab-{millimetres}.obj"
    corners = [f"v {x} {y} {z}" for x in (0, 0.2) for y in (0, 0.2) for z in (0, millimetres / 1000)]
    faces = ["f 1 2 4 3", "f 5 7 8 6", "f 1 5 6 2", "f 3 4 8 7", "f 1 3 7 5", "f 2 6 8 4"]
    path.write_text("\n".join(corners + faces) + "\n")
    return path


FOLDER.mkdir(exist_ok=True)
set_stage()
save_picture("plain.png", 4, 2, ([LEVEL / 255] * 3 + [1]) * 8)
solidtex("convert", "plain.png", "plain.vol")
for thickness in (3, 8, 20):
    compare(f"slab-{thickness}", slab(thickness), 0.0056)
compare("cat", ROOT / "samples" / "jobs" / "cat.obj", 0.02)
