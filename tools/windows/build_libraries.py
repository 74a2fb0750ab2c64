"""Builds the libraries for Windows into FOLDER/prefix. Usage: build_libraries.py FOLDER.

It can be stopped at any time, and goes on where it was. A library is built again only if its entry changes.
"""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from debian_sources import DebianSources
from libraries import HEADER_PACKAGES, LIBRARIES, Library

HERE = Path(__file__).resolve().parent

MESON_TARGET = """[binaries]
c = 'x86_64-w64-mingw32-gcc-posix'
ar = 'x86_64-w64-mingw32-ar'
windres = 'x86_64-w64-mingw32-windres'
[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
"""


def copy_headers(prefix: Path) -> None:
    """Copies the header-only libraries, with their CMake files, which look for the headers relative to themselves."""
    listing = subprocess.check_output(["dpkg-query", "--listfiles", *HEADER_PACKAGES], text=True)
    for file in map(Path, listing.splitlines()):
        is_config = file.suffix == ".cmake" and "tiny" not in str(file).lower()
        if file.is_symlink() and file.is_dir():
            shutil.copytree(file, prefix / file.relative_to("/usr"), dirs_exist_ok=True)
        elif file.is_file() and (is_config or file.is_relative_to("/usr/include")):
            target = prefix / file.relative_to("/usr")
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(file, target)


def configuring(library: Library, source: Path, build: Path, prefix: Path) -> list[str]:
    settings = shlex.split(library.options)
    options = ["-D" + setting for setting in settings + [name + "=OFF" for name in library.off.split()]]
    if library.builder == "meson":
        (build / "target.ini").write_text(MESON_TARGET)
        return ["meson", "setup", str(build), str(source), f"--cross-file={build / 'target.ini'}", f"--prefix={prefix}",
                "--libdir=lib", "--buildtype=release", *options]
    if library.builder == "plain":
        source, options = HERE / "plain_library", [f"-DFOLDER={source}", *options]
    return ["cmake", "-S", str(source), "-B", str(build), "-GNinja", f"--toolchain={HERE / 'toolchain.cmake'}",
            f"--install-prefix={prefix}", "-DCMAKE_BUILD_TYPE=Release", "-DBUILD_SHARED_LIBS=ON", "-DBUILD_TESTING=OFF",
            *options]


def build_library(library: Library, sources: DebianSources, folder: Path) -> None:
    build = folder / "libraries" / f"{library.package}-{Path(library.folder).name}".rstrip("-")
    planned, finished, log = build / "planned.txt", build / "finished.txt", build / "log.txt"
    if finished.exists() and finished.read_text() == repr(library):
        return
    print(f"Building {library.package} for Windows", flush=True)
    source = sources.unpacked(library.package) / library.folder
    commands = [["ninja", "-C", str(build), "-j", str(os.cpu_count()), "install"]]
    if not planned.exists() or planned.read_text() != repr(library):
        shutil.rmtree(build, ignore_errors=True)
        build.mkdir(parents=True)
        commands.insert(0, configuring(library, source, build, folder / "prefix"))
    with log.open("w") as output:
        for command in commands:
            if subprocess.run(command, stdout=output, stderr=subprocess.STDOUT).returncode != 0:
                sys.exit(f"{library.package} could not be built; see {log}")
            planned.write_text(repr(library))
    finished.write_text(repr(library))


def gather_licences(sources: DebianSources, folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree("/usr/share/common-licenses", folder / "common-licenses")
    # The tests' framework is not in the download, but the compiler's own libraries are.
    built = sorted({library.package for library in LIBRARIES} - {"googletest"})
    installed = [*HEADER_PACKAGES, "gcc-mingw-w64-base", "mingw-w64-common"]
    for package in built:
        shutil.copy(sources.unpacked(package) / "debian" / "copyright", folder / f"{package}.txt")
    for package in installed:
        shutil.copy(f"/usr/share/doc/{package}/copyright", folder / f"{package}.txt")
    form = "--showformat=${Package} ${source:Package}=${source:Version}\\n"
    (folder / "SOURCES.txt").write_text(
        "The libraries are built from Debian's sources, and you may replace their DLLs.\n"
        "Each line has a package, whose terms are in the file of its name, and what to give `apt-get source`.\n\n"
        + "".join(f"{package} {package}={sources.version_of(package)}\n" for package in built)
        + subprocess.check_output(["dpkg-query", "--show", form, *installed], text=True), newline="\r\n")


def main() -> None:
    folder = Path(sys.argv[1]).resolve()
    os.environ["WINDOWS_PREFIX"] = str(folder / "prefix")
    copy_headers(folder / "prefix")
    sources = DebianSources(folder / "sources")
    for library in LIBRARIES:
        build_library(library, sources, folder)
    gather_licences(sources, folder / "prefix" / "licences")


if __name__ == "__main__":
    main()
