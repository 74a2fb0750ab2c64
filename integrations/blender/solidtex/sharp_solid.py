"""The live shader as a group of nodes, which is as sharp as the photo on any surface."""

from collections.abc import Callable
from typing import Any

import bpy

from .block_nodes import direction_in_block, place_in_block, voxel_lookups, voxels_at
from .glsl import Program, Value, number, vector
from .meshes import FACE_KIND
from .nodes import Builder, Socket
from .steps import make_nodes
from .terms import Terms
from .turns import Turns

# It does for Blender what shaders/live/entry.glsl does for a graphics card, without derivatives. The Look
# that it returns has the bumped normal in the place of the way uphill.
HOST = """
mat4 blenderLook(vec3 at, vec3 smoothed, vec3 face, float bump, float kind) {
    vec3 normal = mix(face, smoothed, step(0.85, dot(face, smoothed)));
    vec3 right = normalize(cross(normal, vec3(0.3137, 0.8171, 0.4837)));
    vec3 up = cross(normal, right);
    vec3 rightInSolid = normalize(inSolid(right));
    vec3 upInSolid = normalize(inSolid(up));
    vec3 across = cross(rightInSolid, upInSolid);
    mat4 look = faceLook(at, across * sign(dot(across, inSolid(normal))), kind);
    vec3 uphill = right * dot(uphillOf(look), rightInSolid) + up * dot(uphillOf(look), upInSolid);
    return withRelief(look, bumpedNormal(smoothed, uphill * bump), roughnessOf(look));
}
"""

# Eevee picks a mipmap by how fast a place changes, which would draw a line along every seam. Only its nearest-texel
# lookups use no mipmaps, so four of those are blended.
READER = """
vec4 read{name}(vec2 uv, vec2 dx, vec2 dy) {{
    vec2 place = uv * vec2({width}, {height}) - 0.5;
    vec2 first = floor(place);
    vec2 share = place - first;
    vec4 upper = mix(texelOf{name}(first), texelOf{name}(first + vec2(1.0, 0.0)), share.x);
    return mix(upper, mix(texelOf{name}(first + vec2(0.0, 1.0)), texelOf{name}(first + 1.0), share.x), share.y);
}}
"""
ATLAS = {"Colour": "sharp_photo", "Surface": "sharp_surface", "Light": "sharp_light"}


def sharp_group(
    name: str, description: dict[str, Any], images: dict[str, bpy.types.Image], block: bpy.types.Object
) -> bpy.types.NodeTree:
    """The description is what `solidtex export --for blender` writes."""
    terms = Terms()

    def texel(lookup: Callable[[Builder, Socket], list[Socket]], place: Value) -> Value:
        outputs = terms.term("CALL", lookup, place.lanes[0])
        return Value(4, (terms.term("PART", outputs, 0, vector=True), terms.term("PART", outputs, 1)))

    def reader(role: str) -> Callable[..., Value]:
        """Its places count texels from the top. Blender's pictures start at the bottom."""
        if role not in images:
            return lambda _: Value(4, ((0.0, 0.0, 0.0), 1.0))
        width, height = images[role].size

        def lookup(build: Builder, place: Socket) -> list[Socket]:
            uv = build.vector("MULTIPLY_ADD", place, (1 / width, -1 / height, 0), (0.5 / width, 1 - 0.5 / height, 0))
            return list(build.node("ShaderNodeTexImage", uv, image=images[role], interpolation="Closest").outputs)

        return lambda place: texel(lookup, place)

    def read_voxels(place: Value) -> Value:
        atlas = images.get("sharp_stones") or images["colour"]

        def lookup(build: Builder, at: Socket) -> list[Socket]:
            places, shares = voxel_lookups(build, at, atlas, description["size"])
            return voxels_at(build, atlas, places, shares, with_alpha="sharp_stones" in images)

        value = texel(lookup, place)
        return value if "sharp_stones" in images else Value(4, (value.lanes[0], 1.0))

    def in_solid(direction: Value) -> Value:
        return vector(terms.term("CALL", direction_in_block, block, direction.lanes[0], vector=True))

    def geometry(output: str) -> Value:
        return vector(terms.term("CALL", lambda b: b.node("ShaderNodeNewGeometry").outputs[output], vector=True))

    host: dict[str, Callable[..., Value]] = {
        "readTable": reader("sharp_table"),
        "readVoxels": read_voxels,
        "inSolid": in_solid,
    }
    host |= {f"texelOf{name}": reader(role) for name, role in ATLAS.items()}
    width, height = images["sharp_photo"].size
    readers = "".join(READER.format(name=name, width=width, height=height) for name in ATLAS)
    program = Program(description["withFaces"] + HOST + readers, terms, host)
    turns = Turns(terms)
    for function in ("knotAt", *(f"read{name}" for name in ATLAS)):
        program.wrap(function, turns.taken_by)
    at = terms.each("MULTIPLY", terms.term("CALL", place_in_block, block, vector=True), float(description["size"]))
    bump = number(float(description["bump"]))
    face = number(terms.term("CALL", lambda b: b.node("ShaderNodeAttribute", attribute_name=FACE_KIND).outputs["Fac"]))
    look = program.call("blenderLook", vector(at), geometry("Normal"), geometry("True Normal"), bump, face)
    outputs = {
        "Colour": ("NodeSocketColor", "colourOf"),
        "Normal": ("NodeSocketVector", "uphillOf"),
        "Roughness": ("NodeSocketFloat", "roughnessOf"),
        "Metallic": ("NodeSocketFloat", "metallicOf"),
        "Height": ("NodeSocketFloat", "heightOf"),
    }
    if "sharp_light" in images:
        outputs |= {"Emission": ("NodeSocketColor", "emissionOf"), "Occlusion": ("NodeSocketFloat", "occlusionOf")}
    lanes = [program.call(function, look).lanes[0] for _, function in outputs.values()]
    build = Builder(bpy.data.node_groups.new(name, "ShaderNodeTree"))
    for title, (kind, _) in outputs.items():
        build.add_group_output(title, kind)
    build.node("NodeGroupOutput", *make_nodes(build, lanes))
    return build.tree
