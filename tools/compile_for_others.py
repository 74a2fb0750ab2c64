"""Compiles every source as macOS and Windows would see it, without linking.

Debian has no builds of the libraries for those systems, but their headers serve. Clang with libc++ stands for macOS,
and mingw-w64 for Windows. The one argument is a build folder that has a compile_commands.json.
"""

import json
import os
import platform
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BUILD = Path(sys.argv[1]).resolve()
LIBRARY_HEADERS = BUILD / "library-headers"
COMPILERS = {
    "libc++": ["clang++-16", "-stdlib=libc++"],
    "mingw-w64": ["x86_64-w64-mingw32-g++-posix", "-DNOMINMAX", "-DWIN32_LEAN_AND_MEAN", "-Wno-restrict",
                  "-idirafter", str(LIBRARY_HEADERS)],
}
FLAGS_OF_THIS_SYSTEM = {"-fPIC", "-fPIE", "-fno-semantic-interposition", "-Wno-restrict", "-Wno-stringop-overflow",
                        "--param"}


def link_library_headers() -> None:
    """The libraries' headers lie among those of glibc and Linux, which Windows has not and mingw must not find."""
    listing = subprocess.check_output(["dpkg-query", "--listfiles", "libc6-dev", "linux-libc-dev"], text=True)
    of_linux = {Path(line) for line in listing.splitlines()}
    shutil.rmtree(LIBRARY_HEADERS, ignore_errors=True)
    LIBRARY_HEADERS.mkdir()
    for entry in [*Path("/usr/include").glob("*"), *Path("/usr/include").glob(f"{platform.machine()}-linux-gnu/*")]:
        if entry not in of_linux and not (LIBRARY_HEADERS / entry.name).exists():
            (LIBRARY_HEADERS / entry.name).symlink_to(entry)


def compiles(system: str, entry: dict[str, str]) -> bool:
    words = shlex.split(entry["command"])
    flags = [word for word in words[1:words.index("-o")] if word.split("=")[0] not in FLAGS_OF_THIS_SYSTEM]
    result = subprocess.run([*COMPILERS[system], *flags, "-Werror", "-fsyntax-only", entry["file"]],
                            cwd=entry["directory"], capture_output=True, text=True)
    if result.returncode != 0:
        print(f"With {system}:\n{result.stderr}", flush=True)
    return result.returncode == 0


def main() -> None:
    link_library_headers()
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    # Files that Qt's tools write during a build are not there yet.
    entries = [entry for entry in entries if Path(entry["file"]).exists()]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        jobs = [pool.submit(compiles, system, entry) for system in COMPILERS for entry in entries]
    if not all(job.result() for job in jobs):
        sys.exit(1)
    print(f"All {len(entries)} units compile with {' and with '.join(COMPILERS)}.")


if __name__ == "__main__":
    main()
