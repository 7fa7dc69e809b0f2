"""From the text of a header to the field that its column holds."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from compliance.design.bars import CountNotation, HoopNotation, PanelNotation
from compliance.design.document import split_path
from compliance.design.fields import Extras, Spec, specs
from compliance.design.findings import Path
from compliance.design.model import LABEL, MEMBERS, PARTS, Beam, Column, Load, Opening, Part, Wall
from compliance.design.notation import find_unit, normalise
from compliance.design.storeys import is_storeys
from compliance.readers.tables import vocabulary as words
from compliance.readers.tables.vocabulary import Topic, fold
from compliance.units import Unit

ROW = ""
"""In a path, stands for the name of the opening or load case that the row describes."""

COUNT = ("number of openings",)

LABELS = ("id", "mark", "storey", "frame", "axes")
SECTIONS = ("section", "plan section")
BAR_NOTATIONS = (PanelNotation, HoopNotation, CountNotation)
MARK_MODELS: dict[Topic, tuple[type[Part], ...]] = {
    Topic.WALL_MARKS: (Wall,),
    Topic.COLUMN_MARKS: (Column,),
    Topic.BEAM_MARKS: (Beam,),
    Topic.OPENING_MARKS: (Opening,),
    Topic.MARKS: (Wall, Column, Beam, Opening),
}

_TEXT = Spec("Text", "文字列", LABEL)
_REMARK = re.compile(r"(?:(waivers?|適用除外)|confirmed|確認済み?)[\s._:]*(\w.*)", re.IGNORECASE)
_MEMBER = re.compile(
    r"(?:(openings?(?![a-z])|開口部?)|loads?(?![a-z])|荷重|応力)(.*)", re.IGNORECASE | re.DOTALL
)
_CASE = re.compile(
    r"(?:[-+±]?(?:(?:[DLT]?L|G|P|[EKWS]?[XY]|[EKW])[0-9]?|long|short|長期|短期|常時|地震時?|[XY]方向)"
    r"[-+±]?){1,3}",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"[(\[【〔<]\s*(?:単位\s*:?|in |units?\s*:)?([^()\[\]【〔<]*)[)\]】〕>]")
_TRAILING = re.compile(r"[\s_,/]+(?:in )?(?=\S)|(?<=[^\x00-\x7f])(?=[A-Za-z])")
_EDGES = " \n._:()[]【】"


class Heading(NamedTuple):
    """`piece` is set where a cell holds more or less than one field: a `section`, a `pitch`."""

    paths: tuple[Path, ...]
    spec: Spec | None = None
    piece: str = ""
    unit: Unit | None = None
    storey: str = ""

    def under(self, *holders: Path) -> "Heading":
        paths = tuple((*holder, *path) for holder in holders for path in self.paths)
        return Heading(paths, self.spec, self.piece)


def _all(spellings: str, heading: Heading) -> dict[str, Heading]:
    return dict.fromkeys(spellings.split(), heading)


class Headings:
    """Reads headers, with the fields that the chosen packs add."""

    def __init__(self, extras: Extras) -> None:
        self._extras = extras
        self.fields = cache(self._fields)
        self.known = cache(self._known)
        self.read = cache(self._read)
        self.anywhere = cache(self._anywhere)

    def _anywhere(self, text: str) -> Heading | None:
        """What `text` heads in a table of any topic."""
        topics = (Topic.WALLS, Topic.MARKS, Topic.OPENINGS)
        return next(filter(None, (self.read(text, topic) for topic in topics)), None)

    def _read(self, text: str, topic: Topic) -> Heading | None:
        if len(text) > 200:
            return None
        if text.startswith("'"):
            return Heading((split_path(text[1:]),), _TEXT)
        # Forms put ※ on a column that must be filled in.
        text = normalise(text).strip("※ ")
        if (
            len(text) > 1
            and find_unit(text.strip("()[]"))
            and text.lower() not in self.known(topic)
        ):
            return None
        if topic not in (Topic.OPENINGS, Topic.LOADS) and (remark := _REMARK.fullmatch(text)):
            rule = re.sub(r"(?<=[0-9])[ _](?=[0-9])", ".", remark[2])
            # The standard's ids are in lower case, whatever has been done to the header.
            if rule[0].isdigit() and not text[0].islower():
                rule = rule.lower().replace(" ", "-")
            if fold(text) not in self.known(topic):
                return Heading((("waivers" if remark[1] else "confirmed", rule),), _TEXT, "reason")
        for bare, unit in _without_unit(text):
            if heading := self._named(bare, topic):
                return heading._replace(unit=unit) if unit else heading
        return None

    def _named(self, text: str, topic: Topic) -> Heading | None:
        known = self.known(topic)
        heading = known.get(fold(text))
        if not heading and MARK_MODELS.get(topic, (Wall,))[0] is Wall:
            heading = self._member(text) or self._load(text)
        heading = heading or self._decorated(fold(text), known)
        storey, _, rest = text.partition(" ")
        if not heading and topic in MARK_MODELS and rest and is_storeys(storey):
            heading = self._named(rest, topic)
            return heading and heading._replace(storey=storey)
        return heading

    def _decorated(self, word: str, known: dict[str, Heading]) -> Heading | None:
        """A name and its symbol or translation: 壁厚 t, せん断力 Q, 階/Storey."""
        for cut in range(min(len(word) - 1, 30), 0, -1):
            heading = known.get(word[:cut])
            if heading and heading.paths[0] and not heading.piece:
                name, rest = heading.paths[0][-1], word[cut:]
                others = (self.fields(model).get(rest) for model in (Wall, *MEMBERS.values()))
                if rest in words.SYMBOLS.get(name, "").split() or any(
                    other and other.paths == ((name,),) and not other.piece for other in others
                ):
                    return heading
        return None

    def _member(self, text: str) -> Heading | None:
        """A field of a named opening or load case: `loads.EX.Q`, 開口1幅."""
        match = _MEMBER.fullmatch(text)
        if not match:
            return None
        key, rest = "openings" if match[1] else "loads", match[2]
        fields = self.fields(MEMBERS[key])
        dotted = rest.startswith(".")
        for cut in [rest.rindex(".") or len(rest)] if dotted else range(len(rest)):
            if cut and (rest[cut - 1 : cut + 1].isascii() and rest[cut - 1 : cut + 1].isalpha()):
                continue
            word, name = fold(rest[cut:]), rest[1:cut] if dotted else rest[:cut].strip(_EDGES)
            heading = fields.get(word) or self._decorated(word, fields)
            if heading and (dotted or re.fullmatch(r"[-+±A-Za-z0-9]{0,8}|.[期時]", name)):
                return heading.under((key, name))
        if re.fullmatch(r"\.[^.]+|\s*[0-9]+", rest):
            if rest[0] == "." and (heading := fields.get(fold(rest))) and len(rest) > 2:
                return heading.under((key, ROW))
            return Heading(((key, rest[1:] if dotted else rest.strip(), "mark"),), _TEXT, "member")
        return None

    def _load(self, text: str) -> Heading | None:
        """A force and its case, with nothing to announce them: `EX Q`, `Q(長期)`, `Q_L`."""
        fields = self.fields(Load)
        for cut in range(1, min(len(text), 30)):
            if text[cut - 1 : cut + 1].isascii() and text[cut - 1 : cut + 1].isalnum():
                continue
            sides = text[:cut].strip(_EDGES), text[cut:].strip(_EDGES)
            for case, name in (sides, sides[::-1]):
                if _CASE.fullmatch(case):
                    heading = fields.get(fold(name)) or self._decorated(fold(name), fields)
                    if heading:
                        return heading.under(("loads", case))
        return None

    def _fields(self, model: type[Part]) -> dict[str, Heading]:
        """Every word for a field of `model`. A field's own name beats a title or an alias."""
        added = self._extras.get(model, {})
        headings = {
            name: Heading(((name,),), spec) for name, spec in {**added, **specs(model)}.items()
        }
        found: dict[str, Heading] = {}
        for name, heading in headings.items():
            assert heading.spec
            titles = [fold(heading.spec.en), fold(heading.spec.ja)]
            spellings = [*titles, *words.ALIASES.get(model, {}).get(name, "").split()]
            found |= dict.fromkeys(filter(None, spellings), heading)
            if isinstance(heading.spec.notation, BAR_NOTATIONS):
                for piece, endings in words.PIECES.items():
                    part = heading._replace(piece=piece)
                    found |= {
                        s + e: part for s in (fold(name), *spellings) for e in endings.split()
                    }
        if model in (Column, Beam, Opening):
            piece = "plan section" if model is Column else "section"
            found |= _all(words.SECTION, Heading(((),), specs(model)["width"], piece))
        return found | {fold(name): heading for name, heading in headings.items()}

    def _known(self, topic: Topic) -> dict[str, Heading]:
        """Every fixed word that can head a column of a table about `topic`."""
        found = _all(words.SERIAL, Heading((("id",),), _TEXT, "serial"))
        if topic in MARK_MODELS:
            own = self.fields(Wall).items()
            found |= {word: h for word, h in own if h.paths[0] in (("id",), ("storey",))}
            for model in reversed(MARK_MODELS[topic]):
                found |= self.known(Topic.DEFAULTS) if model is Wall else self.fields(model)
            mark = self.fields(Wall)["mark"]
            found |= _all("column beam 柱 梁" if Wall not in MARK_MODELS[topic] else "", mark)
            found |= _all("開口符号 openingmark", mark) if topic is Topic.OPENING_MARKS else {}
            return found | _all("basedon 元の符号", Heading((("mark",),), _TEXT, "base"))
        if topic is Topic.DEFAULTS:
            return {w: h for w, h in self.known(Topic.WALLS).items() if h.paths != (COUNT,)}
        loads = {word: h.under(("loads", ROW)) for word, h in self.fields(Load).items()}
        loads |= _all(words.CASE, Heading((("loads", ROW),), _TEXT, "name"))
        opening = Heading((("openings", ROW),), _TEXT, "name")
        found |= _all(words.OPENING_NAME, opening)
        if topic is Topic.WALLS:
            return found | loads | self._wall()
        found |= {word: h for word, h in self.fields(Wall).items() if h.paths[0][0] in LABELS}
        if topic is Topic.LOADS:
            found |= _all("区分 荷重区分 荷重種別", loads["term"])
            return found | loads | _all("name load 荷重", loads["case"])
        found |= {word: h.under(("openings", ROW)) for word, h in self.fields(Opening).items()}
        return found | _all("name opening 名称 名前 開口", opening)

    def _wall(self) -> dict[str, Heading]:
        own = self.fields(Wall)
        found = _all(words.PROJECT, Heading((("project",),), _TEXT))
        for word, heading in own.items():
            if heading.paths == (("vertical",),) and (start := re.match("vertical|縦筋", word)):
                both = heading._replace(paths=(("vertical",), ("horizontal",)))
                found |= {each + word[start.end() :]: both for each in words.BOTH_WAYS.split()}
        found |= _all(words.LAYOUT, found["壁筋"]._replace(piece="layout"))
        found |= _all(words.OPENING_COUNT, Heading((COUNT,), _TEXT))
        for key in ("wings", "plan"):
            for name, spec in {**self._extras.get(PARTS[key], {}), **specs(PARTS[key])}.items():
                spellings = f"{fold(key + name)} {fold(spec.en)} {fold(spec.ja)}"
                heading = Heading(((key, name),), spec)
                found |= _all(f"{spellings} {words.WINGS.get(name, '')}", heading)
        found |= own | _all(
            "opening 開口 openings 開口有無", Heading((("openings",),), _TEXT, "any")
        )
        found |= self._positioned(words.BOTH_COLUMNS, [("columns", "left"), ("columns", "right")])
        for holder, spellings in words.POSITIONS.items():
            found |= self._positioned(f"{spellings} {''.join(holder)}", [holder])
        return found

    def _positioned(self, spellings: str, holders: Sequence[Path]) -> dict[str, Heading]:
        fields = self.fields(Beam if holders[0][0] == "beams" else Column)
        fields = {**fields, "": fields["mark"]._replace(piece="member")}
        placed = {heading: heading.under(*holders) for heading in set(fields.values())}
        pairs = [(word, placed[heading]) for word, heading in fields.items()]
        return {start + word: heading for start in spellings.split() for word, heading in pairs}


def _without_unit(text: str) -> list[tuple[str, Unit | None]]:
    """The ways to read `text` as a name and a unit, the likeliest first."""
    for match in _BRACKETED.finditer(text):
        if (unit := find_unit(match[1])) or match[1].strip() in ("本", "-"):
            return [(f"{text[: match.start()]} {text[match.end() :]}".strip(), unit)]
    ends = ((match.start(), find_unit(text[match.end() :])) for match in _TRAILING.finditer(text))
    return [(text, None), *((text[:end], unit) for end, unit in ends if unit)]
