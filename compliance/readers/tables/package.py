"""The XML parts of a zipped workbook, streamed in bounded memory and with no entity expansion."""

import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import IO
from xml.etree.ElementTree import Element, iterparse
from xml.parsers import expat

_LARGEST_ELEMENT = 2**20


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        # Some programs differ from their own links in letter case, or write backslashes.
        self._names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._names

    def elements(self, part: str, *tags: str) -> Iterator[tuple[Element, list[Element]]]:
        """The outermost elements that have one of `tags`, each whole and with its ancestors.

        `tags` are without namespaces. A part that the package lacks has no elements.
        """
        if part not in self:
            return
        with self._archive.open(self._names[part.lower()]) as stream:
            _check_prolog(stream)
            stream.seek(0)
            ancestors: list[Element] = []
            wanted, size = None, 0
            for event, element in iterparse(stream, ("start", "end")):
                if size + len(ancestors) > _LARGEST_ELEMENT:
                    raise ValueError("no workbook has so large a row or so deep a nesting")
                if wanted is not None and element is not wanted:
                    size += 1
                elif event == "end":
                    if wanted is None:
                        ancestors.pop()
                    else:
                        yield wanted, ancestors
                        wanted, size = None, 0
                    if ancestors:
                        del ancestors[-1][:]
                elif local(element.tag) in tags:
                    wanted = element
                else:
                    ancestors.append(element)


@lru_cache(maxsize=1024)
def local(name: str) -> str:
    """The name of an element or an attribute, without its namespace."""
    return name.rpartition("}")[2]


def _check_prolog(stream: IO[bytes]) -> None:
    """Entities are declared in a document type, which can only stand before the first element."""

    def refuse(*_: object) -> None:
        raise ValueError("no workbook has a document type declaration")

    started: list[str] = []
    parser = expat.ParserCreate()
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = lambda tag, _: started.append(tag)
    while not started and (chunk := stream.read(2**16)):
        parser.Parse(chunk, False)
