"""The XML parts of a zipped workbook."""

import posixpath
import zipfile
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, XMLPullParser

from defusedxml.ElementTree import fromstring

_CHUNK_BYTES = 2**18


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._members

    def chunks(self, part: str) -> Iterator[bytes]:
        with self._archive.open(self._members[part.lower()]) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                yield chunk

    def tree(self, part: str) -> Element:
        root: Element = fromstring(b"".join(self.chunks(part)))
        return root

    def targets(self, workbook: str) -> dict[str, str]:
        """The parts that the workbook refers to, by relationship."""
        folder, name = posixpath.split(workbook)
        return {
            link.get("Id", ""): posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
            for link in self.tree(f"{folder}/_rels/{name}.rels")
        }


def finished_elements(chunks: Iterable[bytes]) -> Iterator[Element]:
    """Each element as it ends. This is several times faster than defusedxml's parser, so its one check is made here."""
    parser: XMLPullParser[Element] = XMLPullParser(["end"])
    tail = b""
    for chunk in chunks:
        if b"<!DOCTYPE" in tail + chunk:
            raise ValueError("a workbook has no document type")
        tail = chunk[-8:]
        parser.feed(chunk)
        for event in parser.read_events():
            yield event[-1]  # type: ignore[misc]
    parser.close()
