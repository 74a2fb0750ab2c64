"""Packs both programs and all that they need into one archive, which runs from any folder.

Usage: make_download.py BUILD_FOLDER. It takes the libraries and their licences from the Debian that it runs on.
"""

import fnmatch
import os
import platform
import shutil
import sys
import zipfile
from pathlib import Path

from archives import output_of, pack_addon_with_program

HERE = Path(__file__).resolve().parent

# The user's own copies of these must be used, because they belong with the kernel and the loader.
GLIBC = ["ld-linux*", "libc.so*", "libm.so*", "libdl.so*", "libpthread.so*", "librt.so*", "libresolv.so*"]
# The user's graphics driver, fonts and desktop also load these, and may need newer ones than ours. So the system's
# copies come first, and ours serve only where there are none.
SHARED_WITH_THE_SYSTEM = [
    "libstdc++*", "libgcc_s*", "libEGL*", "libGL*", "libOpenGL*", "libdrm*", "libgbm*", "libX*", "libxcb*", "libxkb*",
    "libwayland*", "libffi*", "libfontconfig*", "libfreetype*", "libharfbuzz*", "libglib*", "libgobject*", "libdbus*",
    "libudev*", "libsystemd*", "libz.so*", "libzstd*", "liblzma*", "libexpat*", "libpng16*", "libbrotli*", "libbsd*",
    "libmd.so*", "libcap.so*", "libpcre2-8*",
]
SYSTEM_FOLDERS = [f"/usr/lib/{platform.machine()}-linux-gnu", "/usr/lib64", "/usr/lib"]
# See absent_codecs.cpp.
UNDER_THE_GPL = ["libx265.so*", "libjbig.so*"]
IN_THEIR_PLACE = "libsolidtex-absent-codecs.so"

# The platform eglfs is what `solidtex render` draws with when there is no display.
QT_PLUGINS = [
    "platforms/libqxcb.so", "platforms/libqwayland-*.so", "platforms/libqoffscreen.so", "platforms/libqeglfs.so",
    "xcbglintegrations/*.so", "platforminputcontexts/*.so", "wayland-decoration-client/*.so",
    "wayland-shell-integration/libxdg-shell.so", "wayland-graphics-integration-client/libqt-plugin-wayland-egl.so",
    "imageformats/libqgif.so", "imageformats/libqico.so", "imageformats/libqjpeg.so", "imageformats/libqwebp.so",
]
FONT = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
# These are all headers, so their code is in the programs without a library to show for it.
COMPILED_IN = ["libeigen3-dev", "libnanoflann-dev", "libcli11-dev", "nlohmann-json3-dev", "libfast-float-dev"]


def is_among(name: str, patterns: list[str]) -> bool:
    return any(fnmatch.fnmatch(name, pattern) for pattern in patterns)


def libraries_of(binary: Path) -> dict[str, Path]:
    """Where this system keeps each library that the file names."""
    lines = [line.split() for line in output_of("ldd", binary).splitlines()]
    found = {words[0]: Path(words[2]) for words in lines if len(words) > 2}
    return {name: found[name] for name in output_of("patchelf", "--print-needed", binary).split() if name in found}


class Download:
    def __init__(self, top: Path) -> None:
        self._top = top
        self._originals: set[Path] = set()

    def copy(self, original: Path, target: Path) -> None:
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(original, target)
        self._originals.add(original)

    def add_libraries_of(self, binary: Path) -> None:
        """Brings in all that a file of the download needs, and tells the file where to find it."""
        lib = self._top / "lib"
        for name, original in libraries_of(binary).items():
            target = lib / "fallback" / name if is_among(name, SHARED_WITH_THE_SYSTEM) else lib / name
            if is_among(name, UNDER_THE_GPL):
                output_of("patchelf", "--replace-needed", name, IN_THEIR_PLACE, binary)
            elif not is_among(name, GLIBC) and original not in self._originals:
                self.copy(original, target)
                self.add_libraries_of(target)
        ours = "$ORIGIN/" + os.path.relpath(lib, binary.parent)
        output_of("patchelf", "--set-rpath", ":".join([ours, *SYSTEM_FOLDERS, ours + "/fallback"]), binary)

    def add_qt_plugins(self) -> None:
        folder = Path(output_of("qmake6", "-query", "QT_INSTALL_PLUGINS").strip())
        for pattern in QT_PLUGINS:
            plugins = sorted(folder.glob(pattern))
            if not plugins:
                sys.exit(f"Qt's plug-in {pattern} is not in {folder}.")
            for plugin in plugins:
                target = self._top / "lib" / "plugins" / plugin.relative_to(folder)
                self.copy(plugin, target)
                self.add_libraries_of(target)
        (self._top / "bin" / "qt.conf").write_text("[Paths]\nPrefix = ..\nPlugins = lib/plugins\n")

    def add_licences(self) -> None:
        folder = self._top / "licences"
        shutil.copytree("/usr/share/common-licenses", folder / "common-licenses")
        shutil.copy(HERE.parents[1] / "LICENSE", folder / "solidtex.txt")
        # The pattern finds a file whether its package lists it under /lib or under /usr/lib.
        patterns = ["*" + str(path.resolve()).removeprefix("/usr") for path in self._originals]
        owners = {line.split(":")[0] for line in output_of("dpkg-query", "--search", *patterns).splitlines()}
        packages = sorted(owners | set(COMPILED_IN))
        for package in packages:
            shutil.copy(f"/usr/share/doc/{package}/copyright", folder / f"{package}.txt")
        (folder / "SOURCES.txt").write_text(
            "The libraries are Debian's, changed only in where they look for each other, and you may replace them.\n"
            "Each line has a package, whose terms are in the file of its name, and what to give `apt-get source`.\n\n"
            + output_of("dpkg-query", "--show", "--showformat=${Package} ${source:Package}=${source:Version}\\n",
                        *packages))


def main() -> None:
    build = Path(sys.argv[1]).resolve()
    version = output_of(build / "bin" / "solidtex", "--version").split()[-1]
    top = build / "download" / f"solidtex-{version}-linux-{platform.machine()}"
    shutil.rmtree(top, ignore_errors=True)
    output_of("cmake", "--install", build, "--prefix", top, "--component", "programs", "--strip")
    shutil.copy(HERE / "README-linux.txt", top / "README.txt")
    addon = shutil.move(top / "share" / "solidtex" / "solidtex-blender.zip", top)
    with zipfile.ZipFile(addon) as archive:
        archive.extractall(top / "blender" / "addons")

    download = Download(top)
    for program in sorted((top / "bin").iterdir()):
        download.add_libraries_of(program)
    download.add_qt_plugins()
    output_of("c++", "-shared", "-fPIC", "-nostdlib", "-s", HERE / "absent_codecs.cpp",
              "-o", top / "lib" / IN_THEIR_PLACE)
    download.copy(FONT, top / "share" / "solidtex" / "fonts" / FONT.name)
    download.add_licences()

    archive_path = build / f"{top.name}.tar.xz"
    output_of("tar", "--create", "--use-compress-program=xz -T0", "--owner=0", "--group=0", "--sort=name",
              "--file", archive_path, "--directory", top.parent, top.name)
    print(f"Saved {archive_path}")
    pack_addon_with_program(top, "linux-arm64" if platform.machine() == "aarch64" else "linux-x64")


if __name__ == "__main__":
    main()
