"""The pinned packages: npm and pip fetch them, each with its user's settings, and they are verified here."""

import hashlib
import os
import sys
import tarfile
import tempfile
import tomllib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path
from zipfile import ZipFile

from nm_core.base import InputError, _, excerpt, msg
from nm_core.export.files import Files, as_zip, from_zip
from nm_core.export.tools import cache_folder, keep, made_once, node_tool, run

_FOR_PYODIDE = (
    "--platform",
    "pyemscripten_2026_0_wasm32",
    "--python-version",
    "3.14",
    "--only-binary",
    ":all:",
)


@dataclass(frozen=True)
class Package:
    registry: str
    name: str
    version: str
    sha256: str
    part: str = ""
    imports: Sequence[str] = ()
    without: Sequence[str] = ()

    @property
    def archive(self) -> Path:
        return cache_folder() / "packages" / self.sha256

    @property
    def is_at_hand(self) -> bool:
        return self.archive.is_file() and _digest(self.archive) == self.sha256

    def files(self, *patterns: str) -> Files:
        """Those that match, by their paths in the package."""
        inputs = repr((self.sha256, patterns)).encode()
        return from_zip(made_once("unpacked", inputs, lambda: as_zip(self._unpack(patterns))))

    def _unpack(self, patterns: Sequence[str]) -> Files:
        def is_wanted(name: str) -> bool:
            return any(fnmatch(name, pattern) for pattern in patterns)

        if self.registry == "pypi":
            with ZipFile(self.archive) as wheel:
                names = [name for name in wheel.namelist() if is_wanted(name) and not name.endswith("/")]
                return {name: wheel.read(name) for name in names}
        with tarfile.open(self.archive) as tar:
            entries = ((entry.name.partition("/")[2], entry) for entry in tar)
            opened = ((name, tar.extractfile(entry)) for name, entry in entries if is_wanted(name))
            return {name: file.read() for name, file in opened if file}

    def file(self, name: str) -> bytes:
        return self.files(name)[name]


_PINS = tomllib.loads(Path(__file__).with_name("packages.toml").read_text(encoding="utf-8"))
PACKAGES = {
    name: Package(registry, name, **pin) for registry, pins in _PINS.items() for name, pin in pins.items()
}


def fetch_missing(packages: Iterable[Package], say: Callable[[str], None]) -> None:
    missing = [package for package in packages if not package.is_at_hand]
    for registry in _PINS:
        if wanted := [package for package in missing if package.registry == registry]:
            say(_("Fetching {names}…", names=", ".join(package.name for package in wanted)))
            with tempfile.TemporaryDirectory() as folder:
                _download(wanted, Path(folder))
                _keep_verified(wanted, Path(folder))


def _download(packages: list[Package], folder: Path) -> None:
    if packages[0].registry == "npm":
        tool, specifiers = "npm", [f"{each.name}@{each.version}" for each in packages]
        command = [node_tool(tool), "pack", "--ignore-scripts", "--loglevel=error", "--fetch-retries=0"]
    else:
        tool, specifiers = "pip", [f"{each.name}=={each.version}" for each in packages]
        command = [
            sys.executable,
            "-m",
            tool,
            "download",
            "--quiet",
            "--no-deps",
            "--retries=1",
            *_FOR_PYODIDE,
        ]
    # A constraint on this computer's own packages does not hold for the browser's.
    status, said = run([*command, *specifiers], folder, PIP_CONSTRAINT=os.devnull)
    if "No module named pip" in said:
        raise InputError(
            msg(
                "An export needs pip. Run “{python} -m ensurepip”, and then this again.",
                python=sys.executable,
            )
        )
    if status:
        raise InputError(
            msg(
                "The lab's packages could not be fetched. The first export needs the network: "
                "connect, or set the proxy or mirror of {tool}, and run this again. It said: {reason}",
                tool=tool,
                reason=excerpt(said, 300),
            )
        )


def _keep_verified(packages: list[Package], folder: Path) -> None:
    found = {_digest(path): path for path in folder.iterdir() if path.is_file()}
    for package in packages:
        if package.sha256 not in found:
            raise InputError(
                msg(
                    "The download of {name} {version} is not the file that this release was tested with, "
                    "so it was not used. Try again on another network, or without a mirror.",
                    name=package.name,
                    version=package.version,
                )
            )
        keep(package.archive, found[package.sha256].read_bytes())


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
