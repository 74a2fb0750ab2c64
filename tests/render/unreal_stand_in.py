"""Runs an export's script against a stand-in for Unreal's editor, and prints as JSON what it has built.

The stand-in takes any name. So this shows what the script wires and sets, and not that Unreal has those names.
"""

import json
import runpy
import sys
from pathlib import Path


class Name(str):
    """A class, a constant or a library of the editor's."""

    def __getattr__(self, part):
        return Name(part)

    def __call__(self, *arguments):
        return getattr(Editor, self)(*arguments) if hasattr(Editor, self) else Thing(kind=self, arguments=arguments)


class Thing(dict):
    set_editor_property = dict.__setitem__
    get_editor_property = dict.__getitem__


class Editor:
    assets = {}

    def get_asset_tools():
        return Name("tools")

    def import_asset_tasks(tasks):
        for task in tasks:
            assert Path(task["filename"]).is_file()
            Editor.assets[f"{task['destination_path']}/{task['destination_name']}"] = Thing(file=task["filename"])

    def create_asset(name, folder, kind, factory):
        return Editor.assets.setdefault(f"{folder}/{name}", Thing(kind=kind))

    def does_asset_exist(path):
        return path in Editor.assets

    def load_asset(path):
        return Editor.assets[path]

    def create_material_expression(material, kind, left, top):
        return Thing(kind=kind)

    def connect_material_expressions(source, output, target, pin):
        target.setdefault("wired", {})[pin] = source
        return not pin or any(pin == known["input_name"] for known in target["inputs"])

    def connect_material_property(node, pin, target):
        Editor.node = node
        return not pin or any(pin == known["output_name"] for known in node["additional_outputs"])


sys.modules["unreal"] = Name("unreal")
runpy.run_path(sys.argv[1])
print(json.dumps(Editor.node))
