"""Fetches Debian's source packages. apt keeps its lists in the build's folder, so the system's stay as they are."""

import re
import shutil
import subprocess
from pathlib import Path


class DebianSources:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._has_lists = False

    def unpacked(self, package: str) -> Path:
        """The newest version that the mirror serves, with Debian's patches. It is fetched only once."""
        target = self._folder / package
        if target.exists():
            return target
        self._update_lists()
        download = self._folder / "download"
        for version in self._versions_of(package):
            shutil.rmtree(download, ignore_errors=True)
            download.mkdir()
            command = ["apt-get", *self._options(), "source", "--only-source", f"{package}={version}"]
            if subprocess.run(command, cwd=download, capture_output=True).returncode == 0:
                next(path for path in download.iterdir() if path.is_dir()).rename(target)
                shutil.rmtree(download)
                return target
            print(f"{package} {version} could not be fetched.", flush=True)
        raise SystemExit(f"No version of Debian's source package {package} could be fetched.")

    def version_of(self, package: str) -> str:
        first_line = (self.unpacked(package) / "debian" / "changelog").read_text(errors="replace").split("\n")[0]
        return first_line[first_line.index("(") + 1:first_line.index(")")]

    def _options(self) -> list[str]:
        apt = self._folder / "apt"
        settings = {"Etc::sourcelist": apt / "sources.list", "Etc::sourceparts": apt / "none",
                    "State::lists": apt / "lists", "Cache": apt}
        return [f"-oDir::{name}={value}" for name, value in settings.items()] + ["-oAPT::Sandbox::User=root"]

    def _update_lists(self) -> None:
        """Asks the mirrors that this system takes its own packages from."""
        if self._has_lists:
            return
        targets = subprocess.check_output(
            ["apt-get", "indextargets", "--format", "deb-src $(REPO_URI) $(RELEASE) main", "Origin: Debian"], text=True)
        if not targets:
            raise SystemExit("This needs Debian 12, after `apt-get update`.")
        (self._folder / "apt" / "lists" / "partial").mkdir(parents=True, exist_ok=True)
        (self._folder / "apt" / "sources.list").write_text("\n".join(sorted(set(targets.splitlines()))) + "\n")
        subprocess.run(["apt-get", *self._options(), "update", "-qq"], check=True)
        self._has_lists = True

    def _versions_of(self, package: str) -> list[str]:
        """Newest first."""
        listing = subprocess.check_output(["apt-cache", *self._options(), "madison", package], text=True)
        return re.findall(rf"^\s*{re.escape(package)} \| *(\S+) \|.* Sources$", listing, re.MULTILINE)
