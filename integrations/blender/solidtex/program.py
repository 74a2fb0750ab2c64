"""Runs the solidtex command without a shell, and without waiting for it."""

import contextlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Optional

# A job yields the arguments of one command after another, and is sent what each printed. It may return a warning.
Job = Generator[list[str], str, Optional[str]]
# The program's messages name the file of the model, which means nothing to someone who chose an object.
MODEL_FILE = "model.obj"
# This many reach the top of a download, and stop short of folders that have nothing to do with the add-on.
FOLDERS_ABOVE = 5
# Windows would otherwise open a console for each command.
NO_CONSOLE: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class Problem(Exception):
    """Something to tell the user, in a sentence."""


def scratch_folder() -> tempfile.TemporaryDirectory[str]:
    """On Windows, a virus scanner or a command that is just ending may hold a file. That must not fail the job."""
    return tempfile.TemporaryDirectory(prefix="solidtex-", ignore_cleanup_errors=True)


def config_folder() -> Path:
    """Where the window leaves the program's path. Qt calls it the generic configuration location."""
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData" / "Local", "solidtex")
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Preferences" / "solidtex"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "solidtex")


def likely_programs(addon: Path) -> Iterator[str]:
    """The program that came with the add-on, then the one that was run last, then the one on the PATH."""
    inside = addon / "program" / "bin" / "solidtex"
    # Blender unpacks an add-on without its permissions.
    if inside.is_file() and not os.access(inside, os.X_OK):
        with contextlib.suppress(OSError):
            inside.chmod(0o755)
    for folder in [addon / "program", *list(addon.parents)[:FOLDERS_ABOVE]]:
        yield str(folder / "bin" / ("solidtex.exe" if sys.platform == "win32" else "solidtex"))
    try:
        yield from (config_folder() / "program").read_text(encoding="utf-8-sig").splitlines()[:1]
    except (OSError, UnicodeError):
        pass
    yield "solidtex"


def find_program(chosen: str, addon: Path = Path(__file__).resolve().parent) -> str:
    for candidate in [chosen] if chosen else likely_programs(addon):
        if found := shutil.which(candidate):
            return found
    raise Problem("The solidtex program was not found. Open its window once, or choose it in the add-on's preferences.")


class Run:
    """Works through a job. Its output goes to files, since a full pipe would stall the program."""

    def __init__(self, program: str, job: Job) -> None:
        self._program = program
        self._job = job
        self.warning: Optional[str] = None
        self._logs = scratch_folder()
        self._output = Path(self._logs.name, "output")
        self._messages = Path(self._logs.name, "messages")
        try:
            self._start(next(job))
        except BaseException:
            self._logs.cleanup()
            raise

    def _start(self, arguments: list[str]) -> None:
        self._command = "break" if "--break" in arguments else arguments[0]
        with self._output.open("wb") as output, self._messages.open("wb") as messages:
            self._process = subprocess.Popen(
                [self._program, *arguments], stdin=subprocess.DEVNULL, stdout=output, stderr=messages,
                creationflags=NO_CONSOLE,
            )

    def _said(self) -> str:
        return self._messages.read_text(encoding="utf-8", errors="replace")

    def status(self) -> str:
        verbs = {"synth": "Growing", "bake": "Baking", "break": "Breaking", "export": "Sharpening"}
        doing = verbs.get(self._command, "Reading")
        percents = re.findall(r": (\d+)%$", self._said(), re.MULTILINE)
        return f"{doing}, {percents[-1]}%" if percents else f"{doing}…"

    def advance(self, wait: bool) -> bool:
        """Returns whether the job is done. Raises Problem if a command has failed."""
        code = self._process.wait() if wait else self._process.poll()
        if code is None:
            return False
        if code != 0:
            lines = self._said().splitlines() or [f"Solidtex ended with code {code}"]
            raise Problem(re.sub(rf"^.*{re.escape(MODEL_FILE)}: ", "", lines[-1].removeprefix("solidtex: ")))
        try:
            self._start(self._job.send(self._output.read_text(encoding="utf-8")))
        except StopIteration as end:
            self.warning = end.value
            return True
        return False

    def close(self) -> None:
        """Stops the job if it is not done."""
        self._process.kill()
        self._process.wait()
        self._job.close()
        self._logs.cleanup()
