"""Tells the program the colours of materials that are not Solidtex's, for the rim of a skin."""

from array import array
from pathlib import Path
from typing import Optional

import bpy

# A rim is narrow, and needs few pixels.
LARGEST_SIDE = 1024


def image_behind(socket: bpy.types.NodeSocket) -> Optional[bpy.types.Image]:
    """The image of the nearest texture that feeds the socket."""
    nodes = [link.from_node for link in socket.links]
    for node in nodes:
        if node.type == "TEX_IMAGE" and node.image and all(node.image.size):
            return node.image
        nodes += [link.from_node for own in node.inputs for link in own.links if link.from_node not in nodes]
    return None


def save_small(image: bpy.types.Image, path: Path) -> None:
    """It goes by the pixels, so an image that is packed, generated or painted and unsaved serves too."""
    pixels = array("f", bytes(4 * len(image.pixels)))
    image.pixels.foreach_get(pixels)
    copy = bpy.data.images.new("Solidtex rim", *image.size, float_buffer=image.is_float)
    try:
        copy.pixels.foreach_set(pixels)
        copy.scale(*(min(side, LARGEST_SIDE) for side in image.size))
        copy.filepath_raw, copy.file_format = str(path), "PNG"
        copy.save()
    finally:
        bpy.data.images.remove(copy)


def colour_statement(material: Optional[bpy.types.Material], picture: Path) -> str:
    colour = material.diffuse_color if material else (0.8, 0.8, 0.8)
    nodes = material.node_tree.nodes if material and (bpy.app.version >= (5, 0) or material.use_nodes) else ()
    shader = next((node for node in nodes if node.type in ("BSDF_PRINCIPLED", "BSDF_DIFFUSE")), None)
    if shader is not None:
        image = image_behind(shader.inputs[0])
        if image is not None and image.channels == 4:
            save_small(image, picture)
            return f"map_Kd {picture.name}"
        if not shader.inputs[0].is_linked:
            colour = shader.inputs[0].default_value
    return "Kd %r %r %r" % tuple(colour[:3])


def write_library(path: Path, materials: list[Optional[bpy.types.Material]]) -> None:
    lines = []
    for slot, material in enumerate(materials):
        lines += [f"newmtl slot{slot}", colour_statement(material, path.with_name(f"slot{slot}.png"))]
    path.write_text("\n".join(lines) + "\n", encoding="ascii")
