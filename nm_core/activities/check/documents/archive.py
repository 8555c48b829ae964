"""The ZIP archive of XML parts that Office and OpenDocument files are."""

import io
import posixpath
import zipfile
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from nm_core.activities.check.documents import refusals
from nm_core.activities.check.documents.size import Budget


class Archive:
    def __init__(self, data: bytes) -> None:
        self.budget = Budget()
        self.members: dict[str, bytes] = {}
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            self.budget.add_unpacked(sum(member.file_size for member in archive.infolist()))
            for member in archive.infolist():
                if member.flag_bits & 1:
                    raise refusals.password()
                # zipfile bounds its output only for these methods, and only when it is given a size.
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise refusals.other_archive()
                with archive.open(member) as file:
                    self.members[member.filename.replace("\\", "/")] = file.read(member.file_size)

    def xml(self, name: str) -> Element:
        """A part's tree, with no namespaces in its names: they differ between versions of a format."""
        self.budget.add_work(self.members[name].count(b"<"))
        root = fromstring(self.members[name])
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
            if element.attrib:
                element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
        return root

    def related(self, part: str, kind: str) -> dict[str, str]:
        """The parts of one kind that an Office file's part refers to, by their ids."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.get("Id", ""): posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            for link in (self.xml(listing) if listing in self.members else ())
            if link.get("Type", "").endswith(f"/{kind}")
        }

    def main_part(self) -> str:
        """The name of an Office file's main part, or "" for any other archive."""
        return next(iter(self.related("", "officeDocument").values()), "")


def attribute(element: Element, path: str, name: str = "val") -> str | None:
    """An attribute of the descendant at `path`: "" if that has none, and None if there is no descendant."""
    found = element.find(path)
    return None if found is None else found.get(name, "")
