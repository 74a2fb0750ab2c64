"""Packs the programs for Windows into a zip, an installer and a Blender add-on.

Usage: make_windows_download.py BUILD_FOLDER. The programs must have been built in BUILD_FOLDER/windows.
"""

import re
import shutil
import sys
from pathlib import Path

from archives import files_in, output_of, pack_addon_with_program, pack_folder

HERE = Path(__file__).resolve().parent
TOOLS = "x86_64-w64-mingw32-"
QT_PLUGINS = ["platforms/qwindows", "styles/qwindowsvistastyle", "imageformats/qgif", "imageformats/qico",
              "imageformats/qjpeg", "imageformats/qwebp"]
# These DLLs are parts of Windows. Any other that a program needs must be in the download.
OF_WINDOWS = set("advapi32 authz bcrypt comdlg32 d3d9 d3d11 dwmapi dwrite dxgi gdi32 imm32 kernel32 mpr msvcrt "
                 "netapi32 ole32 oleaut32 opengl32 setupapi shcore shell32 shlwapi user32 userenv uxtheme version "
                 "winmm ws2_32 wtsapi32".split())


def add_libraries_of(binary: Path, folder: Path, prefix: Path) -> None:
    for name in re.findall(r"DLL Name: (\S+)", output_of(TOOLS + "objdump", "-p", binary)):
        if name.lower().removesuffix(".dll") in OF_WINDOWS or name.startswith("api-ms-") or (folder / name).exists():
            continue
        of_compiler = Path(output_of(TOOLS + "g++-posix", f"-print-file-name={name}").strip())
        original = next((file for file in (prefix / "bin" / name, of_compiler) if file.is_file()), None)
        if original is None:
            sys.exit(f"{binary.name} needs {name}, which is neither built nor a part of Windows.")
        add_libraries_of(Path(shutil.copy(original, folder)), folder, prefix)


def require_no_aligned_avx_moves(binary: Path) -> None:
    """An aligned AVX move to or from the stack crashes on Windows now and then; see tools/windows/toolchain.cmake."""
    listing = output_of(TOOLS + "objdump", "-d", "--no-show-raw-insn", binary)
    if found := re.search(r"\bvmov(ap[sd]|dqa\d*) (?=.*%[yz]mm)(?=.*\(%r[sb]p).*", listing):
        sys.exit(f"{binary.name} has an aligned AVX move on the stack: {found[0]}")


def make_installer(top: Path, version: str, target: Path) -> None:
    """Packs the folder `top`. The uninstaller gets a list of its files, so that it leaves what the user has added."""
    def spelt(path: Path) -> str:
        return '"$INSTDIR\\' + str(path).replace("$", "$$").replace("/", "\\") + '"'

    files = files_in(top)
    folders = sorted({folder for file in files for folder in file.parents} - {Path()}, reverse=True)
    removals = top.parent / "removals.nsh"
    removals.write_text("".join([f"Delete {spelt(file)}\n" for file in files]
                                + [f"RMDir {spelt(folder)}\n" for folder in folders]))
    values = {"VERSION": version, "FOLDER": top, "REMOVALS": removals, "TARGET": target,
              "ICON": HERE.parents[1] / "resources" / "solidtex.ico"}
    output_of("makensis", "-V2", "-WX", *(f"-D{name}={value}" for name, value in values.items()),
              HERE / "installer.nsi")
    print(f"Saved {target}")


def main() -> None:
    build = Path(sys.argv[1]).resolve()
    built, prefix = build / "windows" / "solidtex", build / "windows" / "prefix"
    version = re.findall(r"^CMAKE_PROJECT_VERSION:\w+=(.*)", (built / "CMakeCache.txt").read_text(), re.MULTILINE)[0]
    top = build / "download" / f"solidtex-{version}-windows-x86_64"
    shutil.rmtree(top, ignore_errors=True)
    output_of("cmake", "--install", built, "--prefix", top, "--component", "programs")
    shutil.move(top / "share" / "solidtex" / "solidtex-blender.zip", top)
    (top / "README.txt").write_text((HERE / "README-windows.txt").read_text(), newline="\r\n")
    shutil.copytree(prefix / "licences", top / "licences")
    shutil.copy(HERE.parents[1] / "LICENSE", top / "licences" / "solidtex.txt")

    programs = top / "bin"
    for program in programs.iterdir():
        require_no_aligned_avx_moves(program)
    # Qt looks for its plug-ins beside the program.
    for plugin in QT_PLUGINS:
        (programs / plugin).parent.mkdir(exist_ok=True)
        shutil.copy(prefix / "plugins" / f"{plugin}.dll", programs / f"{plugin}.dll")
    for file in files_in(programs):
        add_libraries_of(programs / file, programs, prefix)
    output_of(TOOLS + "strip", *(programs / file for file in files_in(programs)))

    pack_folder(top, build / f"{top.name}.zip")
    pack_addon_with_program(top, "windows-x64")
    make_installer(top, version, build / f"{top.name}-setup.exe")


if __name__ == "__main__":
    main()
