"""Runs inside Blender: blender --background --python addon_test.py -- ZIP PROGRAM [CASE]"""

import importlib
import itertools
import json
import os
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import bmesh
import bpy
import numpy
from mathutils import Matrix, Vector

ZIP, PROGRAM, *CASES = sys.argv[sys.argv.index("--") + 1:]
ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "tests" / "fixtures"
PIXELS = 64
# From Blender 4.2 on, the zip is installed as an extension.
IS_EXTENSION = bpy.app.version >= (4, 2)
ADDON = "bl_ext.tested.solidtex" if IS_EXTENSION else "solidtex"
EEVEE = "BLENDER_EEVEE_NEXT" if (4, 2) <= bpy.app.version < (5, 0) else "BLENDER_EEVEE"
RED, GREEN, BLUE = (200, 30, 30), (30, 200, 30), (30, 30, 200)

if bpy.app.version < (3, 5):
    # The glTF exporter of Blender 3.4 uses a name that Debian's NumPy no longer has.
    numpy.bool = bool


def linear(levels):
    share = levels / 255
    return numpy.where(share <= 0.04045, share / 12.92, ((share + 0.055) / 1.055) ** 2.4)


def srgb(light):
    return 255 * numpy.where(light <= 0.0031308, light * 12.92, 1.055 * light ** (1 / 2.4) - 0.055)


def cube(location, scale):
    bpy.ops.mesh.primitive_cube_add(size=1, location=location)
    bpy.context.object.scale = scale
    return bpy.context.object


def select(things):
    for thing in bpy.context.scene.objects:
        thing.select_set(thing in things)
    bpy.context.view_layer.update()


def plain_material(name, levels):
    material = bpy.data.materials.new(name)
    material.use_nodes = True
    colour = material.node_tree.nodes.new("ShaderNodeRGB").outputs[0]
    colour.default_value = material.diffuse_color = (*linear(numpy.array(levels)), 1)
    material.node_tree.links.new(colour, material.node_tree.nodes["Principled BSDF"].inputs[0])
    return material


def pictured_material(name, left, right):
    """Its picture has one colour where u is below a half, and another above."""
    material = plain_material(name, (0, 0, 0))
    texture = material.node_tree.nodes.new("ShaderNodeTexImage")
    texture.image, texture.interpolation = bpy.data.images.new(name, 2, 1), "Closest"
    texture.image.pixels = [level / 255 for level in (*left, 255, *right, 255)]
    material.node_tree.links.new(texture.outputs[0], material.node_tree.nodes["Principled BSDF"].inputs[0])
    return material


def row_of_boxes(*materials):
    """One object of closed boxes that touch, each with a slot of its own. Together they fill a cube of side 2."""
    width = 2 / len(materials)
    boxes = [cube((width * (slot + 0.5) - 1, 0, 0), (width, 2, 2)) for slot in range(len(materials))]
    select(boxes)
    bpy.ops.object.join()
    bpy.ops.object.transform_apply()
    thing = bpy.context.object
    for material in materials:
        thing.data.materials.append(material)
    for face in thing.data.polygons:
        face.material_index = int((face.center.x - 0.01 * face.normal.x + 1) / width)
    return thing


def slots_of(thing):
    return [slot.material.name if slot.material else None for slot in thing.material_slots]


def normals_of(mesh):
    if hasattr(mesh, "calc_normals_split"):
        mesh.calc_normals_split()
        return [corner.normal.copy() for corner in mesh.loops]
    return [corner.vector.copy() for corner in mesh.corner_normals]


def addon_module(name):
    return importlib.import_module(f"{ADDON}.{name}")


class AddonCase(unittest.TestCase):
    def setUp(self):
        bpy.ops.wm.read_factory_settings(use_empty=True)
        self.folder = Path(tempfile.mkdtemp(prefix="a; b $(c) "))
        self.addCleanup(shutil.rmtree, self.folder)
        if IS_EXTENSION:
            repositories = bpy.context.preferences.extensions.repos
            repositories.new(name="tested", module="tested", custom_directory=str(self.folder / "extensions"))
            bpy.ops.extensions.package_install_files(filepath=ZIP, repo="tested", enable_on_install=True)
        else:
            bpy.ops.preferences.addon_install(filepath=ZIP, overwrite=True)
            bpy.ops.preferences.addon_enable(module=ADDON)
        bpy.context.preferences.addons[ADDON].preferences.program = PROGRAM
        self.settings = bpy.context.scene.solidtex

    def plain_solid(self, name, levels):
        """A solid of one colour, which becomes the panel's material."""
        solid = self.folder / f"{name}.vol"
        solid.write_bytes((FIXTURES / "layers.vol").read_bytes()[:4096] + bytes(levels) * 16**3)
        self.settings.source = str(solid)
        return solid

    def assert_colour(self, pixels, levels):
        self.assertLess(abs(pixels - levels).max(), 4)

    def grow(self, photo, *flags):
        solid = self.folder / "solid.vol"
        subprocess.run([PROGRAM, "synth", ROOT / "samples" / photo, "-o", solid, "-q", *flags], check=True)
        self.settings.source = str(solid)
        return solid

    def voxels_on_face(self, file, depth, shift=0.0):
        """Trilinear samples of what a camera in front sees on the plane y = depth, in a block of side 2."""
        raw = file.read_bytes()
        size, channels = numpy.frombuffer(raw, "<i4", 2, 268)
        voxels = linear(numpy.frombuffer(raw, "u1", offset=4096).reshape(size, size, size, channels))
        along = (numpy.arange(PIXELS) + 0.5) / PIXELS
        x, y = numpy.meshgrid(along - shift / 2, along)
        places = numpy.stack([x, y, numpy.full_like(x, 0.5 - depth / 2)], -1) * size - 0.5
        lower = numpy.floor(places).astype(int)
        light = 0
        for corner in itertools.product((0, 1), repeat=3):
            i, j, k = numpy.moveaxis((lower + corner) % size, -1, 0)
            light = light + (1 - abs(places - lower - corner)).prod(-1, keepdims=True) * voxels[k, j, i]
        return srgb(light)

    def render(self, x=0.0, role="Base Color", engine="CYCLES", from_behind=False):
        """What is wired to one input of the shader, or without a role the whole material, on a square of side 2."""
        scene = bpy.context.scene
        for material in bpy.data.materials if role else ():
            nodes = {node.type: node for node in material.node_tree.nodes}
            source = nodes["BSDF_PRINCIPLED"].inputs[role].links[0].from_socket
            material.node_tree.links.new(source, nodes["OUTPUT_MATERIAL"].inputs[0])
        side = 1 if from_behind else -1
        bpy.ops.object.camera_add(location=(x, 9 * side, 0), rotation=(numpy.pi / 2, 0, numpy.pi * from_behind))
        scene.camera = bpy.context.object
        scene.camera.data.type, scene.camera.data.ortho_scale = "ORTHO", 2
        scene.render.engine = engine
        scene.cycles.samples, scene.cycles.use_denoising, scene.cycles.filter_width = 1, False, 0.01
        scene.eevee.taa_render_samples, scene.render.filter_size = 1, 0
        scene.render.resolution_x = scene.render.resolution_y = PIXELS
        scene.render.dither_intensity = 0
        scene.view_settings.view_transform = "Standard"
        scene.render.filepath = str(self.folder / "render.png")
        bpy.ops.render.render(write_still=True)
        picture = bpy.data.images.load(scene.render.filepath)
        levels = 255 * numpy.array(picture.pixels).reshape(PIXELS, PIXELS, 4)[::-1, :, :3]
        bpy.data.images.remove(picture)
        return levels[:, ::-1] if from_behind else levels

    def assert_alike(self, ours, wanted, levels):
        self.assertGreater(wanted.std(), 3 * levels)
        self.assertLess(abs(ours - wanted).mean(), levels)


class LiveSolid(AddonCase):
    def test_a_boolean_shows_the_inside_which_moves_with_the_piece_and_needs_no_addon(self):
        solid = self.grow("ice.png", "--size", "23", "--maps", "auto", "--quality", "draft")
        self.settings.sharp = False
        block = cube((0, 0, 0), (2, 2, 2))
        self.assertEqual(bpy.ops.solidtex.live_solid(), {"FINISHED"})
        knife = cube((0, -1.3, 0), (3, 2, 3))
        knife.hide_render = True
        block.modifiers.new("cut", "BOOLEAN").object = knife
        wanted = self.voxels_on_face(solid, -0.3)
        self.assert_alike(self.render(), wanted, 0.6)

        block.location.x = knife.location.x = 5.3
        self.assert_alike(self.render(5.3), wanted, 0.6)
        self.settings.block.location.x = 0.7
        shifted = self.voxels_on_face(solid, -0.3, 0.7)

        bpy.ops.wm.save_as_mainfile(filepath=str(self.folder / "scene.blend"))
        bpy.ops.preferences.addon_disable(module=ADDON)
        bpy.ops.wm.open_mainfile(filepath=str(self.folder / "scene.blend"))
        self.assert_alike(self.render(5.3), shifted, 0.6)
        self.assert_alike(self.render(5.3, engine=EEVEE), shifted, 1)
        roughness = self.voxels_on_face(solid.with_suffix(".roughness.vol"), -0.3, 0.7)
        self.assertLess(abs(linear(self.render(5.3, "Roughness")) * 255 - roughness).mean(), 2)

    def test_a_photo_and_a_project_serve_as_well(self):
        thing = cube((0, 0, 0), (2, 2, 2))
        self.settings.size, self.settings.sharp = 16, False
        for source in (ROOT / "samples" / "granite.png", FIXTURES / "project.solidtex"):
            self.settings.source = str(source)
            bpy.ops.solidtex.live_solid()
            self.assertEqual(thing.active_material.name, source.stem)
        self.assertEqual(len(bpy.data.images), 3)

    def test_errors_are_plain_and_change_nothing(self):
        cube((0, 0, 0), (2, 2, 2))
        self.settings.source = str(ROOT / "samples" / "granite.png")
        self.settings.structure = "masonry"
        self.assertRaisesRegex(RuntimeError, "granite.png: masonry needs a photo", bpy.ops.solidtex.bake_sharp)
        bpy.context.preferences.addons[ADDON].preferences.program = str(self.folder / "nothing")
        self.assertRaisesRegex(RuntimeError, "program was not found", bpy.ops.solidtex.live_solid)
        self.assertEqual([len(bpy.data.objects), len(bpy.data.meshes), len(bpy.data.materials)], [1, 1, 0])

    def test_a_long_job_does_not_block_and_can_be_cancelled(self):
        def job():
            yield ["synth", str(ROOT / "samples" / "granite.png"), "-o", str(self.folder / "a.vol"), "--size", "400"]

        run = addon_module("program").Run(PROGRAM, job())
        self.assertFalse(run.advance(wait=False))
        self.assertEqual(run.status(), "Growing…")
        run.close()
        self.assertFalse((self.folder / "a.vol").exists())


class SharpSolid(AddonCase):
    def twin(self, solid, depth):
        """The maps that the program itself bakes with the live shader, on the plane y = depth in a block of side 2."""
        square = self.folder / "square.obj"
        square.write_text("v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n")
        flags = ["--detail", "live", "--repeat=0.125", f"--offset=0,0,{4 * depth}", "--size", str(PIXELS), "-q"]
        subprocess.run([PROGRAM, "bake", solid, "--mesh", square, "-o", self.folder / "twin.obj", *flags], check=True)
        maps = {}
        for file in self.folder.glob("twin_*.png"):
            picture = bpy.data.images.load(str(file))
            maps[file.stem[5:]] = 255 * numpy.array(picture.pixels).reshape(PIXELS, PIXELS, 4)[::-1, :, :3]
            bpy.data.images.remove(picture)
        return maps

    def cut_open(self, solid):
        """A Boolean opens a cube that has been turned since it was pinned. An eighth of a block is on view."""
        block = cube((0, 0, 0), (2, 2, 2))
        self.assertEqual(bpy.ops.solidtex.live_solid(), {"FINISHED"})
        self.settings.block.scale = (16, 16, 16)
        knife = cube((0, -1.3, 0), (3, 2, 3))
        knife.hide_render = True
        block.modifiers.new("cut", "BOOLEAN").object = knife
        block.rotation_euler.y = numpy.pi / 2
        return self.twin(solid, -0.3 / 8)

    def test_cycles_and_eevee_show_what_the_programs_own_shader_does(self):
        twin = self.cut_open(self.grow("terrazzo.png", "--size", "64", "--quality", "draft"))
        for engine in ("CYCLES", EEVEE):
            self.assert_alike(numpy.rot90(self.render(engine=engine)), twin["colour"], 4)

    def test_built_solids_keep_their_relief(self):
        for photo, structure in (("pine.jpg", "wood"), ("strata.jpg", "layers"), ("bricks.jpg", "masonry")):
            with self.subTest(structure):
                self.setUp()
                twin = self.cut_open(self.grow(photo, "--size", "64", "--structure", structure))
                self.assert_alike(numpy.rot90(self.render()), twin["colour"], 2)
                # What was to the right now points down, and a light cannot be negative.
                tilt = linear(numpy.rot90(self.render(role="Normal")))[..., 2]
                wanted = numpy.maximum(0, 1 - twin["normal"][..., 0] / 127.5)
                self.assertGreater(numpy.corrcoef(tilt.ravel(), wanted.ravel())[0, 1], 0.8)

    def tiles(self):
        """A photo of tiles of uneven brightness, with dark joints."""
        tile = numpy.pad(numpy.ones((26, 26)), 3)
        levels = 70 + numpy.kron(numpy.random.default_rng(1).integers(60, 160, (8, 8)), tile)
        photo = self.folder / "tiles.ppm"
        photo.write_bytes(b"P6 256 256 255\n" + levels.repeat(3).astype("u1").tobytes())
        return photo

    def test_every_structure_with_maps_and_a_finish_fits_the_stack_of_cycles_and_shows_the_programs_own_pattern(self):
        photos = {"veins": "green-marble.jpg", "wood": "pine.jpg", "layers": "strata.jpg", "masonry": "bricks.jpg"}
        photos |= {"ashlar": "ashlar.jpg", "planks": "planks.png", "cells": "stonewall.png", "grid": self.tiles()}
        for structure, photo in photos.items():
            with self.subTest(structure):
                self.setUp()
                flags = ["--size", "64", "--structure", structure, "--guess-maps", "--coat=1", "--translucency=0.01"]
                solid = self.grow(photo, *flags, *(["--knots", "12"] if structure == "wood" else []))
                if structure in ("veins", "masonry"):
                    plain, solid = solid, self.folder / "retouched.vol"
                    subprocess.run([PROGRAM, "adjust", plain, "--regrow", "0.5,0.5,1", "-o", solid, "-q"], check=True)
                    self.settings.source = str(solid)
                twin = self.cut_open(solid)
                # Cycles draws a material black if its stack overflows.
                bpy.ops.object.light_add(type="SUN", rotation=(1, 0, 0))
                self.assertGreater(self.render(role=None).mean(), 10)
                shaded = srgb(linear(twin["colour"]) * twin["occlusion"] / 255)
                self.assert_alike(numpy.rot90(self.render()), shaded, 4)


class SharpBake(AddonCase):
    def test_three_pieces_of_one_block_agree_on_their_faces_and_the_originals_are_unharmed(self):
        solid = self.grow("terrazzo.png", "--size", "48", "--crop", "0,0,400,400", "--exemplar-size", "80")
        pieces = [cube((0, y, 0), (2, depth, 2)) for y, depth in ((-0.6, 0.8), (0.1, 0.6), (0.7, 0.6))]
        pieces[2].scale.x = -2
        pieces[1].modifiers.new("split", "SUBSURF").subdivision_type = "SIMPLE"
        select(pieces)
        bpy.ops.solidtex.pin_pattern()
        for number, piece in enumerate(pieces):
            piece.location.x = 3 * number
        select(pieces)
        self.settings.texture_size = "1024"
        self.assertEqual(bpy.ops.solidtex.bake_sharp(), {"FINISHED"})

        for piece in pieces:
            self.assertEqual((len(piece.data.polygons), len(piece.data.uv_layers), piece.hide_render), (6, 1, True))
            self.assertIn("Solidtex", bpy.data.objects[piece.name + " baked"].data.uv_layers)
        self.assertEqual(len(bpy.data.objects[pieces[1].name + " baked"].data.polygons), 48)
        spaces = {image.name.split()[-1]: image.colorspace_settings.name for image in bpy.data.images}
        self.assertEqual(spaces, {"colour": "sRGB", "normal": "Non-Color"})
        for number, depth in ((0, -0.2), (1, 0.4)):
            front = self.render(3 * number + 3)
            self.assert_alike(self.render(3 * number, from_behind=True), front, 8)
            voxels = self.voxels_on_face(solid, depth).mean(-1)
            self.assertGreater(numpy.corrcoef(front.mean(-1).ravel(), voxels.ravel())[0, 1], 0.5)
            self.assertLess(numpy.corrcoef(front.mean(-1).ravel(), voxels[:, ::-1].ravel())[0, 1], 0.2)


class Slots(AddonCase):
    def test_live_solid_fills_the_active_slot_and_bake_sharp_bakes_what_each_slot_has(self):
        thing = row_of_boxes(None, pictured_material("paint", BLUE, GREEN), None, None)
        faces = [face.material_index for face in thing.data.polygons]
        for slot, name, levels in ((0, "red", RED), (2, "green", GREEN), (3, "blue", BLUE)):
            thing.active_material_index = slot
            self.plain_solid(name, levels)
            bpy.ops.solidtex.live_solid()
        self.assertEqual(slots_of(thing), ["red", "paint", "green", "blue"])
        self.assertEqual([face.material_index for face in thing.data.polygons], faces)
        blocks = [bpy.data.materials[name].solidtex.block for name in ("red", "green", "blue")]
        self.assertEqual([round(block.location.x, 4) for block in blocks], [-0.75, 0.25, 0.75])

        self.plain_solid("white", (255, 255, 255))
        self.settings.texture_size, thing.active_material_index = "256", 1
        bpy.ops.solidtex.bake_sharp()
        copy = bpy.context.object
        self.assertEqual(slots_of(copy), ["red baked", "paint", "green baked", "blue baked"])
        self.assertEqual(sorted(face.material_index for face in copy.data.polygons), sorted(2 * faces))
        baked = self.render()
        for column, levels in ((8, RED), (40, GREEN), (56, BLUE)):
            self.assert_colour(baked[2:-2, column], levels)
        copy.hide_render, thing.hide_render = True, False
        self.assert_colour(baked[2:-2, 18:30], self.render()[2:-2, 18:30])

    def test_another_seed_keeps_the_block_and_another_material_takes_it_away(self):
        thing = cube((0, 0, 0), (2, 2, 2))
        self.plain_solid("red", RED)
        bpy.ops.solidtex.live_solid()
        block = thing.active_material.solidtex.block
        self.settings.seed = 1
        bpy.ops.solidtex.live_solid()
        self.assertEqual(thing.active_material.solidtex.block, block)
        self.plain_solid("green", GREEN)
        bpy.ops.solidtex.live_solid()
        self.assertEqual(sorted(bpy.context.scene.objects.keys()), ["Cube", "green block"])

    def test_a_block_starts_at_its_real_size_on_a_cup_and_on_a_wall(self):
        self.settings.size, self.settings.sharp, self.settings.width = 16, False, 0.3
        solid = self.grow("granite.png", "--size", "16", "--width", "0.3")
        real = json.loads(subprocess.check_output([PROGRAM, "info", solid, "--json"]))["block-size"]
        self.settings.source = str(ROOT / "samples" / "granite.png")
        for side in (0.1, 5):
            thing = cube((0, 0, 0), (side, side, side))
            bpy.ops.solidtex.live_solid()
            self.assertAlmostEqual(thing.active_material.solidtex.block.scale.x, real, 5)

    def test_wood_lies_along_a_slender_part(self):
        thing = row_of_boxes(None, None)
        thing.scale = (0.1, 1, 0.1)
        select([thing])
        self.settings.sharp = False
        self.grow("pine.jpg", "--size", "32", "--structure", "wood")
        bpy.ops.solidtex.live_solid()
        voxels = numpy.fromfile(self.settings.source, "u1", offset=4096).reshape(32, 32, 32, 3).astype(int)
        # The file's axes are the block's y, z and x.
        change = [abs(numpy.diff(voxels, axis=axis)).mean() for axis in (2, 0, 1)]
        grain = self.settings.block.matrix_world.to_3x3().col[int(numpy.argmin(change))]
        self.assertAlmostEqual(abs(grain.normalized().y), 1, 4)

    def test_a_file_of_the_first_release_renders_and_bakes_what_each_object_has(self):
        """Its two cubes have masonry.vol and layers.vol, in one block of side 2. The panel names the second."""
        bpy.ops.wm.open_mainfile(filepath=str(Path(__file__).with_name("first_release.blend")))
        wanted = [self.voxels_on_face(FIXTURES / name, -1) for name in ("masonry.vol", "layers.vol")]
        for x, voxels in zip((0, 4), wanted):
            self.assert_alike(self.render(x), voxels, 0.6)
        select([bpy.data.objects["Bricks"], bpy.data.objects["Layers"]])
        bpy.context.scene.solidtex.texture_size = "512"
        self.assertEqual(bpy.ops.solidtex.bake_sharp(), {"FINISHED"})
        self.assertEqual(slots_of(bpy.data.objects["Layers baked"]), ["layers baked"])
        self.assert_alike(self.render(0), wanted[0], 2)
        self.assertLess(abs(self.render(4).mean((0, 1)) - wanted[1].mean((0, 1))).max(), 8)

    def test_a_source_that_is_gone_and_a_scale_of_0_are_named(self):
        thing = cube((0, 0, 0), (2, 2, 2))
        solid = self.plain_solid("red", RED)
        bpy.ops.solidtex.live_solid()
        solid.unlink()
        self.assertRaisesRegex(RuntimeError, "red was made from .*red.vol, which is gone", bpy.ops.solidtex.bake_sharp)
        thing.scale.z = 0
        select([thing])
        for name in ("live_solid", "bake_sharp", "break_apart", "pin_pattern"):
            self.assertRaisesRegex(RuntimeError, "Cube has a scale of 0", getattr(bpy.ops.solidtex, name))

    def test_the_program_inside_the_addon_is_found_though_unpacking_has_lost_its_permissions(self):
        program = self.folder / "solidtex" / "program" / "bin" / "solidtex"
        program.parent.mkdir(parents=True)
        program.touch(0o644)
        self.assertEqual(addon_module("program").find_program("", self.folder / "solidtex"), str(program))

    def test_the_program_is_found_in_a_download_then_by_the_note_of_the_last_run_then_on_the_path(self):
        module = addon_module("program")
        programs = [self.folder / place / "solidtex" for place in ("download/bin", "elsewhere", "path")]
        for program in programs:
            program.parent.mkdir(parents=True)
            program.touch(0o755)
        with mock.patch.dict(os.environ, HOME=str(self.folder), XDG_CONFIG_HOME="", PATH=str(programs[2].parent)):
            module.config_folder().mkdir(parents=True)
            (module.config_folder() / "program").write_text(f"{programs[1]}\n")
            for program in programs:
                found = module.find_program("", self.folder / "download" / "blender" / "addons" / "solidtex")
                self.assertEqual(found, str(program))
                program.unlink()


class Export(AddonCase):
    def exported(self, thing):
        """The GLB's description, and the attributes of its first primitive."""
        select([thing])
        bpy.ops.export_scene.gltf(filepath=str(self.folder / "a.glb"), use_selection=True, export_tangents=True)
        raw = (self.folder / "a.glb").read_bytes()
        length = struct.unpack_from("<I", raw, 12)[0]
        gltf = json.loads(raw[20:20 + length])

        def values(index):
            accessor = gltf["accessors"][index]
            start = 28 + length + gltf["bufferViews"][accessor["bufferView"]].get("byteOffset", 0)
            kind = {5123: "<u2", 5125: "<u4", 5126: "<f4"}[accessor["componentType"]]
            width = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4}[accessor["type"]]
            return numpy.frombuffer(raw, kind, accessor["count"] * width, start).reshape(-1, width)

        primitive = gltf["meshes"][0]["primitives"][0]
        triangles = values(primitive["indices"]).reshape(-1, 3)
        return gltf, {name: values(index)[triangles] for name, index in primitive["attributes"].items()}

    def test_gltf_gets_tangents_of_the_new_uvs_and_the_occlusion(self):
        cube((0, 0, 0), (2, 1, 3))
        solid = self.plain_solid("ramp", RED)
        shutil.copy(FIXTURES / "ramp.vol", solid)
        for role in ("height", "occlusion"):
            shutil.copy(FIXTURES / "ramp.height.vol", solid.with_suffix(f".{role}.vol"))
        self.settings.texture_size = "256"
        bpy.ops.solidtex.bake_sharp()
        maps = bpy.context.object.data.uv_layers
        self.assertEqual((maps.keys(), maps.active_index, maps[0].active_render), (["Solidtex", "UVMap"], 0, True))

        gltf, corners = self.exported(bpy.context.object)
        material = gltf["materials"][0]
        material |= material["pbrMetallicRoughness"]
        for key, role in (("baseColor", "colour"), ("normal", "normal"), ("occlusion", "occlusion")):
            texture = material[f"{key}Texture"]
            self.assertEqual(texture.get("texCoord", 0), 0)
            self.assertIn(role, gltf["images"][gltf["textures"][texture["index"]]["source"]]["name"])
        edges, steps = (corners[name][:, 1:] - corners[name][:, :1] for name in ("POSITION", "TEXCOORD_0"))
        along_u = numpy.linalg.solve(steps, edges)[:, 0]
        worst = max(Vector(u).angle(t[:3]) for u, own in zip(along_u, corners["TANGENT"]) for t in own)
        print(f"Tangents are at most {numpy.degrees(worst):.3f} degrees off.")
        self.assertLess(numpy.degrees(worst), 0.5)

    def test_triangulation_keeps_custom_normals(self):
        bpy.ops.mesh.primitive_cylinder_add(vertices=12)
        mesh = bpy.context.object.data
        mesh.polygons.foreach_set("use_smooth", [True] * len(mesh.polygons))
        if hasattr(mesh, "use_auto_smooth"):
            mesh.use_auto_smooth = True
        mesh.normals_split_custom_set_from_vertices([(v.co + Vector((0.4, 0, 0))).normalized() for v in mesh.vertices])
        wanted = {corner.vertex_index: normal for corner, normal in zip(mesh.loops, normals_of(mesh))}
        self.plain_solid("red", RED)
        self.settings.texture_size = "256"
        bpy.ops.solidtex.bake_sharp()
        baked = bpy.context.object.data
        self.assertEqual(len(baked.polygons), 44)
        worst = max(normal.angle(wanted[c.vertex_index]) for c, normal in zip(baked.loops, normals_of(baked)))
        print(f"Normals are at most {numpy.degrees(worst):.3f} degrees off.")
        self.assertLess(numpy.degrees(worst), 0.5)

    def test_images_get_the_spaces_of_an_aces_configuration(self):
        config = Path(__file__).with_name("aces_names.ocio")
        if os.environ.get("OCIO") != str(config):
            # Blender reads its colour configuration only when it starts.
            command = [bpy.app.binary_path, "--background", "--factory-startup", "--python-exit-code", "1", "--python"]
            command += [__file__, "--", ZIP, PROGRAM, self.id().removeprefix("__main__.")]
            subprocess.run(command, env=os.environ | {"OCIO": str(config)}, check=True)
            return
        cube((0, 0, 0), (2, 2, 2))
        self.settings.source, self.settings.texture_size = str(FIXTURES / "ramp.vol"), "256"
        bpy.ops.solidtex.live_solid()
        bpy.ops.solidtex.bake_sharp()
        spaces = {(image.name.split()[-1], image.colorspace_settings.name) for image in bpy.data.images}
        self.assertEqual(spaces, {("colour", "sRGB - Texture"), ("height", "Raw"), ("normal", "Raw")})


class Breaking(AddonCase):
    def broken(self, **choices):
        self.assertEqual(bpy.ops.solidtex.break_apart(**choices), {"FINISHED"})
        bpy.context.view_layer.update()
        return list(bpy.context.selected_objects)

    def volume_of(self, piece):
        """The piece must be closed, and have its origin at its centre of mass."""
        solid = bmesh.new()
        solid.from_mesh(piece.data)
        self.assertTrue(all(edge.is_contiguous for edge in solid.edges))
        corners = numpy.array([[vertex.co for vertex in face.verts] for face in solid.faces])
        solid.free()
        volumes = numpy.linalg.det(corners) / 6
        self.assertLess(abs(volumes @ corners.sum(1) / 4 / volumes.sum()).max(), 1e-4)
        return volumes.sum() * abs(piece.matrix_world.determinant())

    def broken_face(self, piece):
        """The colours of a piece's flat broken face, with the distance of each from the surface of the cube."""
        faces = [face for face in piece.data.polygons if face.material_index == len(piece.material_slots) - 1]
        image = next(n.image for n in piece.material_slots[-1].material.node_tree.nodes if n.type == "TEX_IMAGE")
        pixels = 255 * numpy.array(image.pixels).reshape(*image.size, 4)[..., :3]
        weights = numpy.random.default_rng(0).dirichlet((1, 1, 1), 300)
        uv_map = piece.data.uv_layers[0].data
        places = [weights @ [piece.matrix_world @ piece.data.vertices[v].co for v in face.vertices] for face in faces]
        uvs = [weights @ [uv_map[corner].uv for corner in face.loop_indices] for face in faces]
        x, y = (numpy.concatenate(uvs) * image.size[0]).astype(int).T
        places = numpy.concatenate(places)
        return pixels[y, x], 1 - abs(places).max(1), places

    def test_pieces_are_closed_and_keep_the_uvs_and_materials_of_the_outside(self):
        thing = cube((3, 1, 2), (-2, 1, 3))
        thing.rotation_euler = (0.3, 0.5, 0.7)
        for name in ("paint", "label"):
            thing.data.materials.append(plain_material(name, BLUE))
        thing.data.polygons[5].material_index = 1
        for name, axes in (("UVMap", "xy"), ("Second", "yz")):
            layer = thing.data.uv_layers.get(name) or thing.data.uv_layers.new(name=name)
            for corner in thing.data.loops:
                layer.data[corner.index].uv = getattr(thing.data.vertices[corner.vertex_index].co, axes)
        select([thing])
        self.plain_solid("red", RED)
        pieces = self.broken(pieces=5, seed=3)

        self.assertEqual((len(pieces), thing.hide_render), (5, True))
        self.assertAlmostEqual(sum(map(self.volume_of, pieces)), 6, 3)
        for piece in pieces:
            self.assertEqual(slots_of(piece), ["paint", "label", "red"])
            mesh, to_cube = piece.data, thing.matrix_world.inverted() @ piece.matrix_world
            normals = normals_of(mesh)
            for face in mesh.polygons:
                middle = to_cube @ face.center
                if face.material_index == 2:
                    self.assertLess(max(map(abs, middle)), 0.50001)
                    continue
                self.assertAlmostEqual(max(map(abs, middle)), 0.5, 4)
                self.assertEqual(face.material_index, int(middle.z > 0.499999))
                for vertex, corner in zip(face.vertices, face.loop_indices):
                    place = to_cube @ mesh.vertices[vertex].co
                    self.assertLess((mesh.uv_layers["UVMap"].data[corner].uv - place.xy).length, 1e-3)
                    self.assertLess((mesh.uv_layers["Second"].data[corner].uv - place.yz).length, 1e-3)
                    self.assertGreater(normals[corner].dot(middle), 0.49)

    def test_pieces_keep_the_pattern_of_the_whole(self):
        thing = cube((0, 0, 0), (2, 2, 2))
        self.settings.source, self.settings.sharp = str(FIXTURES / "masonry.vol"), False
        bpy.ops.solidtex.live_solid()
        thing.location.x = 4.3
        select([thing])
        self.settings.breaking.pieces = 3
        self.assertEqual(len(self.broken()), 3)
        self.assert_alike(self.render(4.3), self.voxels_on_face(FIXTURES / "masonry.vol", -1), 0.6)

    def test_bricks_part_at_the_joints_that_their_material_shows(self):
        for follows, least, most in ((True, 0.8, 1), (False, 0, 0.2)):
            thing = cube((0, 0, 0), (2, 2, 2))
            self.settings.source = str(FIXTURES / "masonry.vol")
            bpy.ops.solidtex.live_solid()
            self.settings.block.rotation_euler = (0, 0, 0.5)
            select([thing])
            axes = numpy.array(Matrix.Rotation(0.5, 3, "Z"))
            areas = numpy.zeros(2)
            for piece in self.broken(pieces=4, follow_material=follows):
                kinds = piece.data.attributes["solidtex_face"].data
                for face in piece.data.polygons:
                    if kind := kinds[face.loop_start].value:
                        normal = (piece.matrix_world.to_3x3() @ face.normal).normalized()
                        areas[int(kind == 3 and abs(numpy.array(normal) @ axes).max() > 0.98)] += face.area
            self.assertTrue(least <= areas[1] / areas.sum() <= most, areas)

    def test_bonded_pieces_stand_until_a_ball_hits_them(self):
        floor = cube((0, 0, -0.5), (30, 30, 1))
        bpy.ops.rigidbody.object_add(type="PASSIVE")
        wall = cube((0, 0, 1), (3, 0.4, 2))
        self.plain_solid("red", RED)
        select([wall])
        bpy.context.scene.cursor.location = (0, -0.2, 1.2)
        pieces = self.broken(pieces=20, rigid_bodies=True, at_cursor=True)
        self.assertAlmostEqual(sum(piece.rigid_body.mass for piece in pieces), 2.4 * 2400, -1)
        self.assertEqual(floor.rigid_body.type, "PASSIVE")
        ball = cube((0, -3, 1.2), (0.5, 0.5, 0.5))
        bpy.ops.rigidbody.object_add(type="PASSIVE")
        ball.rigid_body.kinematic = True
        for frame, y in ((48, -3), (58, 3)):
            ball.location.y = y
            ball.keyframe_insert("location", frame=frame)
        starts = [piece.matrix_world.translation.copy() for piece in pieces]

        def moves_by(frames):
            for frame in frames:
                bpy.context.scene.frame_set(frame)
            return [(piece.matrix_world.translation - start).length for piece, start in zip(pieces, starts)]

        self.assertLess(max(moves_by(range(1, 48))), 0.03)
        moves = moves_by(range(48, 70))
        self.assertGreater(max(moves), 1 + min(moves))

    def test_touching_bodies_each_have_their_own_solid_inside(self):
        thing = row_of_boxes(None, None)
        for slot, (name, levels) in enumerate((("red", RED), ("green", GREEN))):
            thing.active_material_index = slot
            self.plain_solid(name, levels)
            bpy.ops.solidtex.live_solid()
        pieces = self.broken(pieces=6, roughness=0)
        self.assertAlmostEqual(sum(map(self.volume_of, pieces)), 8, 3)
        for piece in pieces:
            for face in piece.data.polygons:
                x = (piece.matrix_world @ face.center).x - 1e-4 * face.normal.x
                self.assertEqual(slots_of(piece)[face.material_index], "red" if x < 0 else "green")

    def test_a_skin_of_its_own_colour_or_picture_is_a_rim_round_the_core(self):
        self.plain_solid("red", RED)
        self.settings.texture_size = "256"
        self.settings.breaking.skin, self.settings.breaking.skin_depth = "OWN", 0.2
        for own, levels in ((pictured_material("label", BLUE, GREEN), GREEN), (plain_material("paint", BLUE), BLUE)):
            thing = cube((0, 0, 0), (2, 2, 2))
            thing.data.materials.append(own)
            for corner in thing.data.uv_layers[0].data:
                corner.uv = (0.75, 0.5)
            piece = self.broken(pieces=2, roughness=0)[0]
            self.assertEqual(slots_of(piece), [own.name, f"{thing.name} inside"])
            colours, depths, _ = self.broken_face(piece)
            self.assert_colour(colours[depths < 0.1], levels)
            self.assert_colour(colours[depths > 0.32], RED)

    def test_a_second_solid_covers_the_outside_and_both_lie_in_their_blocks(self):
        thing = cube((0, 0, 0), (2, 2, 2))
        choices = self.settings.breaking
        choices.skin, choices.skin_source, choices.skin_depth = "SOLID", str(self.plain_solid("blue", BLUE)), 0.2
        # One half of this block is red, and the other green.
        core = self.plain_solid("halves", RED)
        core.write_bytes(core.read_bytes()[:4096] + (bytes(RED) * 8 + bytes(GREEN) * 8) * 16**2)
        bpy.ops.solidtex.live_solid()
        block = self.settings.block
        block.location, block.rotation_euler, block.scale = (0.1, 0.2, -0.1), (0.4, 0.9, -0.6), (1.5, 3, 4)
        select([thing])
        self.settings.texture_size = "256"
        # The crack of this seed runs through both halves.
        piece = self.broken(pieces=2, roughness=0, seed=2)[0]
        self.assertEqual(slots_of(piece), ["blue", "Cube inside"])
        colours, depths, places = self.broken_face(piece)
        self.assert_colour(colours[depths < 0.1], BLUE)
        along = numpy.array([(block.matrix_world.inverted() @ Vector(place)).x for place in places])
        self.assert_colour(colours[(depths > 0.32) & (abs(along + 0.25) < 0.18)], RED)
        self.assert_colour(colours[(depths > 0.32) & (abs(along - 0.25) < 0.18)], GREEN)

    def test_a_sheet_is_refused_and_nothing_changes(self):
        bpy.ops.mesh.primitive_plane_add()
        self.plain_solid("red", RED)
        self.assertRaisesRegex(RuntimeError, "^Error: the model .*inside", bpy.ops.solidtex.break_apart)
        self.assertEqual([len(bpy.data.objects), len(bpy.data.meshes), len(bpy.data.materials)], [1, 1, 0])


class Finishes(AddonCase):
    def test_live_and_baked_materials_get_the_coat_and_the_subsurface(self):
        source = self.plain_solid("red", RED)
        finished = source.with_name("varnished.vol")
        subprocess.run([PROGRAM, "adjust", source, "--coat", "1", "--translucency", "0.01", "--roughness", "0.2", "-q",
                        "-o", finished], check=True)
        self.settings.source, self.settings.texture_size = str(finished), "256"
        select([cube((0, 0, 0), (1, 1, 1))])
        bpy.ops.solidtex.live_solid()
        bpy.ops.solidtex.bake_sharp()
        materials = [material for material in bpy.data.materials if material.solidtex.source]
        self.assertEqual(len(materials), 2)
        for material in materials:
            inputs = next(node for node in material.node_tree.nodes if node.type == "BSDF_PRINCIPLED").inputs
            self.assertTrue((inputs.get("Coat Weight") or inputs["Clearcoat"]).is_linked)
            self.assertEqual((inputs.get("Subsurface Weight") or inputs["Subsurface"]).default_value, 1)
            red, green, _ = inputs["Subsurface Radius"].default_value
            self.assertAlmostEqual(red, 0.078, delta=0.005)
            self.assertLess(green, red / 2)
        self.assertAlmostEqual(inputs["Roughness"].default_value, 0.2)


class Wearing(AddonCase):
    def test_a_ruin_is_closed_stands_where_the_wall_did_and_leaves_its_debris(self):
        wall = cube((3, 1, 1), (-2, 0.5, 2))
        self.plain_solid("red", RED)
        self.settings.texture_size = "256"
        self.settings.wear.protect = bpy.data.collections.new("keep")
        ball = bpy.data.objects.new("ball", None)
        ball.location, ball.empty_display_size = (4, 1, 2), 0.6
        self.settings.wear.protect.objects.link(ball)
        bpy.context.scene.collection.children.link(self.settings.wear.protect)
        select([wall])
        bpy.context.view_layer.update()
        bpy.ops.solidtex.wear(ruin=0.4, chip=0.08, debris=True, triangles=3000)

        worn, debris = bpy.data.objects["Cube worn"], bpy.data.collections["Cube debris"].objects
        self.assertTrue(wall.hide_render)
        self.assertLessEqual(len(worn.data.polygons), 3000)
        self.assertAlmostEqual(closed_volume(worn), 1.2, delta=0.2)
        self.assertAlmostEqual(sum(map(closed_volume, debris)), 0.8, delta=0.2)
        places = numpy.array([worn.matrix_world @ vertex.co for vertex in worn.data.vertices])
        self.assertAlmostEqual(places[:, 2].min(), 0, 4)
        self.assertLess(numpy.linalg.norm(places - (4, 0.75, 2), axis=1).min(), 0.04)
        self.assertLess(places[places[:, 0] < 2.6][:, 2].max(), 1.8)

        select([worn])
        bpy.ops.solidtex.break_apart(pieces=3)
        self.assertEqual(len(bpy.data.collections["Cube worn pieces"].objects), 3)

    def test_each_part_keeps_its_solid_and_overgrowth_lies_on_top(self):
        thing = row_of_boxes(None, None)
        self.settings.wear.overgrowth = str(self.plain_solid("blue", BLUE))
        self.settings.wear.cover, self.settings.texture_size = 0.8, "256"
        for slot, (name, levels) in enumerate((("red", RED), ("green", GREEN))):
            thing.active_material_index = slot
            self.plain_solid(name, levels)
            bpy.ops.solidtex.live_solid()
        bpy.ops.solidtex.wear(chip=0.05, triangles=2000)
        worn = bpy.data.objects[f"{thing.name} worn"]

        def colour_at(start, direction):
            face = worn.data.polygons[worn.ray_cast(start, direction)[3]]
            nodes = worn.data.materials[face.material_index].node_tree.nodes
            image = next(node.image for node in nodes if node.type == "TEX_IMAGE")
            uv = numpy.mean([worn.data.uv_layers[0].data[corner].uv for corner in face.loop_indices], 0)
            x, y = (uv * image.size[0]).astype(int)
            return 255 * numpy.array(image.pixels).reshape(*image.size, 4)[y, x, :3]

        self.assert_colour(colour_at((-0.5, 0, -9), (0, 0, 1)), RED)
        self.assert_colour(colour_at((0.5, 0, -9), (0, 0, 1)), GREEN)
        self.assert_colour(colour_at((0.5, 0, 9), (0, 0, -1)), BLUE)


def closed_volume(thing):
    solid = bmesh.new()
    solid.from_mesh(thing.data)
    assert all(edge.is_contiguous for edge in solid.edges)
    return solid.calc_volume(signed=True) * abs(thing.matrix_world.determinant())


if not unittest.main(argv=["addon_test", *CASES], exit=False).result.wasSuccessful():
    raise SystemError("the add-on's tests failed")
