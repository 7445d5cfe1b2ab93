"""The parts of a zipped workbook. They are found through their relationships, as their names are free."""

import posixpath
import zipfile
from collections.abc import Iterable, Iterator
from urllib.parse import unquote
from xml.etree.ElementTree import Element, XMLPullParser

from defusedxml.ElementTree import fromstring

_CHUNK_BYTES = 2**18


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._members = {_key(name): name for name in archive.namelist()}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._members

    def chunks(self, part: str) -> Iterator[bytes]:
        with self._archive.open(self._members[_key(part)]) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                yield chunk

    def read(self, part: str) -> bytes:
        return b"".join(self.chunks(part))

    def tree(self, part: str) -> Element:
        root: Element = fromstring(self.read(part))
        return root

    def workbook(self) -> str | None:
        """The main part. Some programs leave out the relationship that names it."""
        parts = (*self.linked("", "officeDocument"), "xl/workbook.xml", "xl/workbook.bin")
        return next((part for part in parts if part in self), None)

    def links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the target of each of a part's relationships, by its id."""
        folder, name = posixpath.split(part)
        if (listing := f"{folder}/_rels/{name}.rels") not in self:
            return {}
        return {
            link.get("Id", ""): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", "").replace("\\", "/"))).lstrip("/"),
            )
            for link in self.tree(listing)
        }

    def linked(self, part: str, kind: str) -> list[str]:
        return [target for found, target in self.links(part).values() if found == kind and target in self]

    def shared(self, workbook: str, kind: str) -> str | None:
        """The workbook's styles or sharedStrings: by relationship or, failing that, by the usual name."""
        usual = posixpath.join(posixpath.dirname(workbook), kind + posixpath.splitext(workbook)[1])
        return next((part for part in (*self.linked(workbook, kind), usual) if part in self), None)


def _key(name: str) -> str:
    return unquote(name).lower().replace("\\", "/").lstrip("/")


def tag_of(element: Element) -> str:
    """Without its namespace."""
    return element.tag.rpartition("}")[2]


def link_of(sheet: Element) -> str:
    """Empty for a macro module, which old workbooks list among their sheets."""
    return next((value for key, value in sheet.attrib.items() if key.endswith("}id")), "")


def finished_elements(chunks: Iterable[bytes]) -> Iterator[Element]:
    """Each element as it ends."""
    parser: XMLPullParser[Element] = XMLPullParser(["end"])
    for chunk in without_doctype(chunks):
        parser.feed(chunk)
        for event in parser.read_events():
            yield event[-1]  # type: ignore[misc]
    parser.close()


def without_doctype(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """defusedxml's one check, for the standard parser, which is several times faster."""
    tail = b""
    for chunk in chunks:
        if b"<!DOCTYPE" in tail + chunk:
            raise ValueError("a workbook has no document type")
        tail = chunk[-8:]
        yield chunk
