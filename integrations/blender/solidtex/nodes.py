"""Builds shader nodes from expressions, in the same way for Blender 3.4 and 4."""

import contextlib
from collections import Counter
from pathlib import Path
from typing import Union

import bpy

Socket = bpy.types.NodeSocket
Value = Union[bpy.types.NodeSocket, float, tuple[float, float, float]]

COLOUR_MAPS = ("colour", "emission", "sharp_photo", "sharp_light", "sharp_stones")
# What Blender's own colour configuration and the ACES ones call the space of an ordinary picture.
SRGB_NAMES = ("sRGB", "sRGB - Texture", "sRGB Encoded Rec.709 (sRGB)", "Utility - sRGB - Texture", "srgb_texture")
DATA_NAMES = ("Non-Color", "Raw", "Utility - Raw")


def set_colour_space(image: bpy.types.Image, is_colour: bool) -> None:
    """If the configuration has none of the names, its own choice for pictures or for data stands."""
    if not is_colour:
        image.colorspace_settings.is_data = True
    for name in SRGB_NAMES if is_colour else DATA_NAMES:
        with contextlib.suppress(TypeError):
            image.colorspace_settings.name = name
            return


def load_packed(path: Path, role: str, name: str) -> bpy.types.Image:
    image = bpy.data.images.load(str(path))
    image.name = f"{name} {role}"
    set_colour_space(image, role in COLOUR_MAPS)
    image.alpha_mode = "CHANNEL_PACKED"
    image.pack()
    return image


class Builder:
    def __init__(self, tree: bpy.types.NodeTree) -> None:
        self.tree = tree
        self._heights: Counter[float] = Counter()

    def node(self, kind: str, *inputs: Value, **properties: object) -> bpy.types.Node:
        """It stands to the right of its inputs, below the nodes that are there already."""
        node = self.tree.nodes.new(kind)
        for name, value in properties.items():
            setattr(node, name, value)
        left = max((value.node.location.x + 260 for value in inputs if isinstance(value, Socket)), default=0)
        node.location = (left, -200 * self._heights[left])
        self._heights[left] += 1
        for socket, value in zip(node.inputs, inputs):
            self.connect(value, socket)
        return node

    def connect(self, value: Value, socket: bpy.types.NodeSocket) -> None:
        if isinstance(value, Socket):
            self.tree.links.new(value, socket)
        elif socket.type == "VECTOR" and isinstance(value, (int, float)):
            socket.default_value = (value, value, value)
        else:
            socket.default_value = value

    def math(self, operation: str, *inputs: Value) -> bpy.types.NodeSocket:
        return self.node("ShaderNodeMath", *inputs, operation=operation).outputs[0]

    def vector(self, operation: str, *inputs: Value) -> bpy.types.NodeSocket:
        node = self.node("ShaderNodeVectorMath", *inputs, operation=operation)
        return node.outputs["Value" if operation in ("DOT_PRODUCT", "LENGTH") else "Vector"]

    def mix(self, start: Value, end: Value, share: Value) -> bpy.types.NodeSocket:
        """The Mix nodes changed from version to version, and this has not."""
        return self.vector("MULTIPLY_ADD", self.vector("SUBTRACT", end, start), share, start)

    def split(self, vector: Value) -> list[bpy.types.NodeSocket]:
        return list(self.node("ShaderNodeSeparateXYZ", vector).outputs)

    def join(self, *parts: Value) -> bpy.types.NodeSocket:
        return self.node("ShaderNodeCombineXYZ", *parts).outputs[0]

    def add_group_input(self, name: str, kind: str) -> None:
        if hasattr(self.tree, "interface"):
            self.tree.interface.new_socket(name, in_out="INPUT", socket_type=kind)
        else:
            self.tree.inputs.new(kind, name)

    def add_group_output(self, name: str, kind: str) -> None:
        if hasattr(self.tree, "interface"):
            self.tree.interface.new_socket(name, in_out="OUTPUT", socket_type=kind)
        else:
            self.tree.outputs.new(kind, name)


def new_material(name: str) -> tuple[bpy.types.Material, Builder]:
    material = bpy.data.materials.new(name)
    # From Blender 5.0 on, every material has nodes, and asking for them is deprecated.
    if bpy.app.version < (5, 0):
        material.use_nodes = True
    material.node_tree.nodes.clear()
    return material, Builder(material.node_tree)


def principled_shader(build: Builder, maps: dict[str, bpy.types.NodeSocket]) -> bpy.types.Node:
    """Wires maps to a Principled shader. A "normal" must be a direction already."""
    colour = build.vector("MULTIPLY", maps["colour"], maps["occlusion"]) if "occlusion" in maps else maps["colour"]
    shader = build.node("ShaderNodeBsdfPrincipled", colour)
    emission = "Emission Color" if "Emission Color" in shader.inputs else "Emission"
    inputs = {"roughness": "Roughness", "metallic": "Metallic", "normal": "Normal", "emission": emission}
    for role in inputs.keys() & maps.keys():
        build.connect(maps[role], shader.inputs[inputs[role]])
    shader.inputs["Emission Strength"].default_value = float("emission" in maps)
    shader.location.x += 300
    build.node("ShaderNodeOutputMaterial", shader.outputs[0]).location.x += 100
    return shader
