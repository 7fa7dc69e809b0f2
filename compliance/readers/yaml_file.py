"""YAML, built from the parser's events so that every scalar stays text and keeps its line.

A YAML loader would read the ids `010`, `1E3` and `NO` as 8, 1000 and false, and would let a
repeated key replace the first without a word.
"""

import re
from array import array
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import yaml

from compliance import limits
from compliance.design.document import Document, KeyPath
from compliance.files import decode
from compliance.messages import ComplianceError, Place, Text, error, tr
from compliance.readers.options import ReadOptions
from compliance.readers.structure import malformed, repeated_key, too_deep

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_BAR_WORDS = re.compile(
    r"@|^(?:S[DR][0-9]|fy=|single$|double$|staggered$|シングル|ダブル|千鳥|チドリ)"
)
_WIDE_GAP = re.compile(r"((?:^[ -]*+|[{,] ?)[\w.-]++:)[\u3000\u00a0]+", re.MULTILINE | re.ASCII)
_WIDE_INDENT = re.compile("^[ ]*[\u3000\u00a0][ \u3000\u00a0]*", re.MULTILINE)


def read(content: bytes, name: str, options: ReadOptions) -> Document:
    text = decode(content, name)
    if wide := _WIDE_INDENT.search(text):
        text = _plain_indents(text, wide, name)
    if "\u3000" in text or "\u00a0" in text:
        text = _WIDE_GAP.sub(r"\1 ", text)
    builder = _Builder(name)
    try:
        data = builder.build(text)
    except yaml.YAMLError as failure:
        mark = getattr(failure, "problem_mark", None)
        reason = getattr(failure, "problem", None) or getattr(failure, "reason", "")
        help = tr("check the indentation and brackets here and just above; indent with spaces")
        nearby = text.split("\n")[max(mark.line - 1, 0) : mark.line + 1] if mark else []
        if any(re.match(r"[\s-]*\w+：", line) for line in nearby):
            help = tr("the colon `：` is full-width; type `: `")
        raise malformed("YAML", reason, Place(name, mark and mark.line + 1), help) from None
    return Document(name, data, lambda path: builder.locate(data, path))


def _plain_indents(text: str, first: re.Match[str], name: str) -> str:
    """Indents pasted from a web page become spaces. A full-width one has no certain depth."""
    for match in _WIDE_INDENT.finditer(text, first.start()):
        if "\u3000" in match[0] and text[match.end() : match.end() + 1] not in ("\n", "#", ""):
            raise error(
                tr("this line is indented with a full-width space"),
                Place(name, text.count("\n", 0, match.start()) + 1),
            )
    return _WIDE_INDENT.sub(lambda match: " " * len(match[0]), text)


@dataclass(slots=True)
class _Anchor:
    value: Any
    size: int
    depth: int


class _Builder:
    def __init__(self, name: str) -> None:
        self._name = name
        self._lines: dict[int, array[int]] = {}
        """For each mapping or list, by its id: the line of each of its items, in order."""
        self._anchors: dict[str, _Anchor] = {}
        self._aliased = 0

    def locate(self, value: Any, path: KeyPath) -> Place:
        line = None
        for key in path:
            if isinstance(value, dict) and key in value:
                position = list(value).index(key)
            elif isinstance(value, list) and isinstance(key, int):
                position = key
            else:
                break
            line, value = self._lines[id(value)][position], value[key]
        return Place(self._name, line)

    def build(self, text: str) -> Any:
        self._next: Callable[[], Any] = _Parser(text).get_event
        self._texts: dict[str, str] = {}
        documents = []
        while not isinstance(event := self._next(), yaml.StreamEndEvent):
            if isinstance(event, yaml.DocumentStartEvent):
                value = self._value(self._next(), 0)
                documents += [] if value is None else [value]
                if len(documents) > 1:
                    raise self._error(event, tr("a file holds one YAML document"))
        return documents[0] if documents else None

    def _value(self, event: Any, depth: int) -> Any:
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self._alias(event, depth)
        if kind is yaml.ScalarEvent:
            value: Any = None if event.value in _NULLS and not event.style else event.value
        elif depth > limits.NESTING:
            raise too_deep(self._place(event))
        else:
            value = self._mapping(depth) if kind is yaml.MappingStartEvent else self._list(depth)
        if event.anchor:
            self._anchors[event.anchor] = _Anchor(value, *self._measure(value, event))
        return value

    def _list(self, depth: int) -> list[Any]:
        items, lines = [], array("I")
        while type(event := self._next()) is not yaml.SequenceEndEvent:
            items.append(self._value(event, depth + 1))
            lines.append(event.start_mark.line + 1)
            if len(items) > limits.WALLS:
                raise self._error(
                    event, tr("the list is longer than the limit of {limit}", limit=limits.WALLS)
                )
        self._lines[id(items)] = lines
        return items

    def _mapping(self, depth: int) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        lines, following, share = array("I"), self._next, self._texts.setdefault
        scalar: Any = yaml.ScalarEvent
        event: Any
        while type(event := following()) is scalar:
            key = event.value
            if key in fields:
                raise repeated_key(key, self._place(event))
            item = following()
            if type(item) is scalar and not item.anchor and item.value not in _NULLS:
                fields[share(key, key)] = share(item.value, item.value)
            else:
                fields[share(key, key)] = value = self._value(item, depth + 1)
                if value is None:
                    self._check_bare_key(event, bool(lines) and event.start_mark.line < lines[-1])
            lines.append(event.start_mark.line + 1)
        if type(event) is not yaml.MappingEndEvent:
            raise self._error(event, tr("a key must be plain text"))
        if "<<" in fields:
            self._merge(fields, lines, event)
        self._lines[id(fields)] = lines
        return fields

    def _merge(self, fields: dict[str, Any], lines: "array[int]", event: Any) -> None:
        del lines[list(fields).index("<<")]
        merged = fields.pop("<<")
        for other in merged if isinstance(merged, list) else [merged]:
            if not isinstance(other, dict):
                raise self._error(event, tr("`<<` can only merge mappings"))
            for (key, value), line in zip(other.items(), self._lines[id(other)], strict=True):
                if key not in fields:
                    fields[key] = value
                    lines.append(line)

    def _alias(self, event: Any, depth: int) -> Any:
        anchor = self._anchors.get(event.anchor)
        if anchor is None:
            name = event.anchor
            raise self._error(event, tr("no anchor `&{name}` stands above", name=name))
        if depth + anchor.depth > limits.NESTING:
            raise too_deep(self._place(event))
        self._count(anchor.size, event)
        return anchor.value

    def _measure(self, value: Any, event: Any) -> tuple[int, int]:
        """How many values `value` holds once its aliases are written out, and how deep."""
        size, depth, level = 0, 0, [value]
        while level:
            size, depth = size + len(level), depth + 1
            self._count(len(level), event)
            level = [
                item
                for each in level
                if isinstance(each, dict | list)
                for item in (each.values() if isinstance(each, dict) else each)
            ]
        return size, depth

    def _count(self, values: int, event: Any) -> None:
        self._aliased += values
        if self._aliased > limits.ALIASED_VALUES:
            raise self._error(
                event,
                tr(
                    "aliases expand to more than the limit of {limit} values",
                    limit=limits.ALIASED_VALUES,
                ),
            )

    def _check_bare_key(self, event: Any, follows_value: bool) -> None:
        """Inside { }, YAML takes `term:long` or the `650` of `1,650` for a key with no value."""
        key = event.value
        if ":" in key or "：" in key:
            raise error(
                tr("`{key}` needs a half-width colon with a space after it", key=key),
                self._place(event),
            )
        if follows_value and (key[:1].isdigit() or _BAR_WORDS.search(key)):
            raise self._split_by_comma(event)

    def _split_by_comma(self, event: Any) -> ComplianceError:
        return error(
            tr("the comma before `{value}` splits a value in two", value=event.value),
            self._place(event),
            tr("inside { }, leave the comma out or put the value in quotes"),
        )

    def _place(self, event: Any) -> Place:
        return Place(self._name, event.start_mark.line + 1)

    def _error(self, event: Any, message: Text) -> ComplianceError:
        return error(message, self._place(event))
