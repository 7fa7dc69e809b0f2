"""The XML of an ST-Bridge file, as elements that know their line and read their attributes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, ParseError

from compliance import limits
from compliance.design.notation import bad_value, normalise
from compliance.files import decode
from compliance.messages import ComplianceError, Place, Text, error, tr, tr_in
from compliance.readers.structure import malformed, too_deep

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*>")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_LARGEST = 1e10


@dataclass(eq=False, slots=True)
class Element:
    """Methods that take several names read the first that is entered, since versions differ."""

    tag: str
    attributes: dict[str, str]
    file: str
    line: int
    parent: "Element | None" = field(repr=False)
    children: "list[Element]" = field(default_factory=list, repr=False)
    text: str = ""

    @property
    def id(self) -> str:
        return self.word("id")

    @property
    def title(self) -> str:
        """Such as `StbWall id=316`, or `StbSecWall_RC id=88 StbSecWall_RC_Straight`."""
        owner: Element | None = self
        while owner and not owner.id:
            owner = owner.parent
        if owner is None:
            return self.tag
        return f"{owner.tag} id={owner.id[:40]}" + ("" if owner is self else f" {self.tag}")

    @property
    def place(self) -> Place:
        return Place(self.file, self.line, self.title)

    def within(self) -> Iterator["Element"]:
        for child in self.children:
            yield child
            if child.children:
                yield from child.within()

    def find(self, *tags: str) -> list["Element"]:
        return [element for element in self.within() if element.tag in tags]

    def word(self, *names: str) -> str:
        for name in names:
            if text := self.attributes.get(name, "").strip():
                return text
        return ""

    def choice(self, name: str) -> str:
        return self.word(name).upper()

    def flag(self, name: str) -> bool:
        return self.choice(name) in ("TRUE", "1")

    def number(self, *names: str) -> float | None:
        for name in names:
            if text := normalise(self.word(name)):
                if not _NUMBER.fullmatch(text) or abs(float(text)) > _LARGEST:
                    raise self.bad(name, tr("is not a usable number"))
                return float(text)
        return None

    def size(self, *names: str) -> float | None:
        """A positive number. Exporters write 0 for what was not entered."""
        for name in names:
            value = round(self.number(name) or 0.0, 1)
            if value < 0:
                raise self.bad(name, tr("cannot be negative"))
            if value:
                return value
        return None

    def count(self, *names: str) -> int:
        for name in names:
            value = self.size(name) or 0.0
            if value != int(value):
                raise self.bad(name, tr_in("tree", "must be a whole number"))
            if value:
                return int(value)
        return 0

    def error(self, message: Text, help: Text | None = None) -> ComplianceError:
        return error(message, self.place, help)

    def bad(self, name: str, fault: Text) -> ComplianceError:
        return self.error(bad_value(f'{name}="{self.word(name)}"', fault).message)


def parse(content: bytes, name: str) -> Element:
    """The root element. No entity is expanded and nothing is fetched."""
    text = decode(content, name)
    # Exports mislabel their encoding, so the declaration is blanked out; its lines stay.
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    builder = _Builder(name)
    try:
        builder.parser.feed(text)
        root: Element = builder.parser.close()
    except DefusedXmlException:
        raise error(
            tr("the file has a DOCTYPE, which ST-Bridge does not use and which is not read"),
            Place(name),
        ) from None
    except ParseError as failure:
        help = tr("the file may be cut off or damaged; export it again")
        reason = str(failure).partition(": line")[0]
        raise malformed("XML", reason, Place(name, failure.position[0]), help) from None
    return root


class _Builder:
    def __init__(self, name: str) -> None:
        self.parser: Any = DefusedXMLParser(target=self, forbid_dtd=True)
        self._name = name
        self._open = [Element("", {}, name, 0, None)]
        self._text: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        line, parent = self.parser.parser.CurrentLineNumber, self._open[-1]
        if len(self._open) > limits.NESTING:
            raise too_deep(Place(self._name, line))
        element = Element(tag.rpartition("}")[2], attributes, self._name, line, parent)
        parent.children.append(element)
        self._open.append(element)
        self._text.clear()

    def data(self, text: str) -> None:
        self._text.append(text)

    def end(self, tag: str) -> None:
        self._open.pop().text = "".join(self._text).strip()
        self._text.clear()

    def close(self) -> Element:
        return self._open[0].children[0]
