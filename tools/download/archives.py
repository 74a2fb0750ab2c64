"""What the downloads for Linux and for Windows share."""

import subprocess
import zipfile
from pathlib import Path


def output_of(*command: object) -> str:
    return subprocess.check_output([str(word) for word in command], text=True)


def files_in(folder: Path) -> list[Path]:
    """Relative to the folder, and in order."""
    return sorted(file.relative_to(folder) for file in folder.rglob("*") if file.is_file())


def pack_folder(folder: Path, target: Path) -> None:
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files_in(folder):
            archive.write(folder / file, folder.name / file)
    print(f"Saved {target}")


def pack_addon_with_program(download: Path, platform: str) -> None:
    """Adds a download's command line to its add-on. `platform` is Blender's name for the system."""
    target = download.parents[1] / (download.name.replace("solidtex-", "solidtex-blender-") + ".zip")
    with zipfile.ZipFile(download / "solidtex-blender.zip") as plain, \
            zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in plain.namelist():
            start = f'platforms = ["{platform}"]\n' if name.endswith("blender_manifest.toml") else ""
            archive.writestr(name, start.encode() + plain.read(name))
        for file in files_in(download):
            is_of_window = file.stem == "solidtex-gui" or "Widgets" in file.name or "styles" in file.parts
            if file.parts[0] in ("bin", "lib", "licences") and not is_of_window:
                archive.write(download / file, Path("solidtex", "program", file))
    print(f"Saved {target}")
