"""Files in memory, by their paths: from and to folders and archives."""

from collections.abc import Iterable, Mapping
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile, ZipInfo

Files = dict[str, bytes]


def read_folder(folder: Path, *patterns: str) -> Files:
    paths: Iterable[Path] = (path for pattern in patterns for path in folder.glob(pattern))
    wanted = (path for path in paths if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in sorted(wanted)}


def as_zip(files: Mapping[str, bytes]) -> bytes:
    """Not compressed, since the whole compresses better than its files do; and with no dates."""
    archive = BytesIO()
    with ZipFile(archive, "w") as zipped:
        for name in sorted(files):
            zipped.writestr(ZipInfo(name), files[name])
    return archive.getvalue()


def from_zip(archive: bytes) -> Files:
    with ZipFile(BytesIO(archive)) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist() if not name.endswith("/")}


def write_folder(files: Files, folder: Path) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
