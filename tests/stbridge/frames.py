"""Small invented ST-Bridge models: one plane frame, written in any version.

Unless a test says otherwise, bays are 6000 long and storeys 3500 high, columns are 600 along X by
700 along Y, and girders 400 by 700. A panel is then 5400 by 2800.
"""

import math
import re
from functools import cache
from pathlib import Path

import xmlschema

from compliance.building import assemble
from compliance.readers.options import ReadOptions
from compliance.readers.stbridge import read

BAY, STOREY = 6000, 3500
EXPORTS = Path(__file__).parents[3] / "shared/data/st-bridge"
SCHEMAS = EXPORTS / "schemas"
MEMBERS = ("Column", "Post", "Girder", "Slab", "Wall", "Open", "OpenArrangement")
SECTIONS = ("Column", "Beam", "Wall", "Open")


@cache
def schema(version):
    """The published schema, where it lies beside the checkout. There is none for 1.x."""
    path = SCHEMAS / f"v{version.replace('.', '')}.xsd"
    return xmlschema.XMLSchema(path) if path.is_file() else None


@cache
def schema_faults(xml):
    published = schema(re.search('<ST_BRIDGE version="(.*?)"', xml)[1])
    return [f"{e.path}: {e.reason}" for e in published.iter_errors(xml)] if published else []


def tag(name, /, *children, **attributes):
    written = "".join(f' {key}="{value}"' for key, value in attributes.items() if value is not None)
    inside = "".join(children)
    return f"<{name}{written}>\n{inside}</{name}>\n" if inside else f"<{name}{written}/>\n"


def only(name, elements):
    return [element for element in elements if element.startswith(f"<{name} ")]


def column_bars(kind="RectSame", **changes):
    usual = {
        "D_main": "D22",
        "N_main_X_1st": 4,
        "N_main_Y_1st": 4,
        "N_main_total": 12,
        "D_band": "D13",
        "pitch_band": 100,
        "N_band_direction_X": 2,
        "N_band_direction_Y": 2,
    }
    return tag(f"StbSecBarColumn_RC_{kind}", **usual | changes)


def girder_bars(kind="Same", **changes):
    usual = {
        "D_main": "D22",
        "N_main_top_1st": 4,
        "N_main_bottom_1st": 3,
        "D_stirrup": "D13",
        "N_stirrup": 2,
        "pitch_stirrup": 200,
    }
    return tag(f"StbSecBarBeam_RC_{kind}", **usual | changes)


def column_bars_2_1(*children, **changes):
    usual = {"D_main": "D22", "N_X": 4, "N_Y": 4}
    hoops = {"D_hoop": "D13", "N_hoop_X": 2, "N_hoop_Y": 2, "pitch_hoop": 100}
    simple = tag("StbSecBarColumnRectSameSimple", *children, **usual | hoops | changes)
    return tag("StbSecBarColumnRectSame", simple)


def girder_bars_2_1(layers=(("TOP", 1, "D22", 4), ("BOTTOM", 1, "D22", 3)), **changes):
    rows = [tag("StbSecBarBeamSimpleMain", pos=p, step=s, D=d, N=n) for p, s, d, n in layers]
    usual = {"D_stirrup": "D13", "N_stirrup": 2, "pitch_stirrup": 200}
    return tag("StbSecBarBeamSimple", *rows, **usual | changes)


def panel_bars(kind="DoubleNet", **changes):
    usual = {"D": "D10", "pitch": 200} | changes
    return "".join(
        tag(f"StbSecBarWall_RC_{kind}", pos=pos, **usual) for pos in ("VERTICAL", "HORIZONTAL")
    )


class Frame:
    """`angle` turns the frame on plan, from the X axis."""

    def __init__(self, version="2.0.2", angle=0):
        self.version, self.angle, self.old = version, math.radians(angle), version < "2"
        self.new = version >= "2.1"
        self.nodes, self.sections = {}, {}
        self.columns, self.girders, self.slabs, self.walls, self.opens = [], [], [], [], []
        self.concrete, self.storey_concrete, self.defaults = "Fc24", {}, ""
        self.grades = {"D10": "SD295", "D13": "SD295", "D16": "SD295", "D22": "SD345"}
        self.axis_lists = True
        self.column_section(1)
        self.girder_section(1)
        self.wall_section(1)

    def column_section(self, id, figure=None, bars=None, covers=None, **attributes):
        rectangle = "StbSecColumnRect" if self.new else "StbSecColumn_RC_Rect"
        figure = figure or tag(rectangle, width_X=600, width_Y=700)
        if bars is None:
            bars = column_bars_2_1() if self.new else column_bars()
        self._section("Column", id, figure, bars, covers or {}, attributes)

    def girder_section(self, id, figure=None, bars=None, covers=None, **attributes):
        """In 2.1, `figure` and `bars` may each be a list, from the start of the girder."""
        straight = "StbSecBeamStraight" if self.new else "StbSecBeam_RC_Straight"
        figure = figure or tag(straight, width=400, depth=700)
        if bars is None:
            bars = girder_bars_2_1() if self.new else girder_bars()
        self._section("Beam", id, figure, bars, covers or {}, attributes)

    def wall_section(self, id, figure=None, bars=None, covers=(None, None), **attributes):
        figure = figure or tag("StbSecWall_RC_Straight", t=180)
        covers = dict(zip(("depth_cover_outside", "depth_cover_inside"), covers, strict=True))
        self._section(
            "Wall", id, figure, panel_bars() if bars is None else bars, covers, attributes
        )

    def _section(self, kind, id, figure, bars, covers, attributes):
        def held(holder, parts, **more):
            numbered = self.new and kind == "Beam"
            return [
                tag(f"StbSec{holder}{kind}_RC", part, order=n if numbered else None, **more)
                for n, part in enumerate([parts] if isinstance(parts, str) else parts, 1)
                if part
            ]

        self.sections[kind, id] = tag(
            f"StbSec{kind}_RC",
            *held("Figure", figure),
            *held("BarArrangement", bars, **covers),
            **{"id": id, "name": f"{kind[0]}{id}"} | attributes,
        )

    def node(self, along, z):
        return self.nodes.setdefault((along, z), len(self.nodes) + 1)

    def column(self, along, foot=0, top=None, element="StbColumn", **attributes):
        top = foot + STOREY if top is None else top
        ends = {"bottom": self.node(along, foot), "top": self.node(along, top)}
        self.columns.append(self._member(element, ends, attributes))

    def girder(self, start, end, z, end_z=None, **attributes):
        attributes = {"isFoundation": "false"} | attributes
        ends = {"start": self.node(start, z), "end": self.node(end, z if end_z is None else end_z)}
        self.girders.append(self._member("StbGirder", ends, attributes))

    def _member(self, element, ends, attributes):
        inside = attributes.pop("inside", "")
        prefix = "idNode_" if self.old else "id_node_"
        usual = {"id": len(self.columns) + len(self.girders) + 1, "name": "M", "id_section": 1}
        nodes = {prefix + end: node for end, node in ends.items()}
        return tag(element, inside, **usual | {"kind_structure": "RC"} | nodes | attributes)

    def skeleton(self, bays=1, storeys=1):
        for level in range(storeys + 1):
            for bay in range(bays):
                foundation = "true" if level == 0 else "false"
                self.girder(bay * BAY, (bay + 1) * BAY, level * STOREY, isFoundation=foundation)
            for line in range(bays + 1) if level < storeys else ():
                self.column(line * BAY, level * STOREY)
        return self

    def wall(self, id, start=0, end=BAY, z=0, points=None, offsets=(), openings=(), **attributes):
        """`offsets` holds (X, Y, Z) for each point, and `openings` (x, y, width, height)."""
        points = points or [(start, z), (end, z), (end, z + STOREY), (start, z + STOREY)]
        nodes = [self.node(*point) for point in points]
        if self.old:
            inside = tag("StbNodeid_List", *(tag("StbNodeid", id=node) for node in nodes))
        else:
            inside = tag("StbNodeIdOrder", " ".join(map(str, nodes)))
        moved = [
            tag("StbWallOffset", id_node=node, offset_X=x, offset_Y=y, offset_Z=z)
            for node, (x, y, z) in zip(nodes, offsets, strict=False)
        ]
        inside += tag("StbWallOffsetList", *moved) if moved else ""
        linked = "".join(self._opening(id, n, *each) for n, each in enumerate(openings, 1))
        inside += tag("StbOpenIdList", linked) if linked and not self.old else linked
        usual = {"id": id, "name": "W", "id_section": 1, "kind_structure": "RC"}
        usual |= {"kind_layout": "ON_GIRDER", "kind_wall": "WALL_SHEAR"}
        self.walls.append(tag("StbWall", inside, **usual | attributes))
        return self

    def _opening(self, wall, number, x, y, width, height, more=None):
        id, sizes = wall * 100 + number, {"length_X": width, "length_Y": height}
        placed = {"id": id, "position_X": x, "position_Y": y, "rotate": 0} | (more or {})
        if self.old:
            return tag("StbOpen", **placed, **sizes)
        if self.new:
            self.sections["Open", id] = tag("StbSecOpen_RC", id=id, **sizes)
            link = {"id_section": id, "kind_member": "WALL", "id_member": wall}
            self.opens.append(tag("StbOpenArrangement", **link | placed))
            return ""
        if self.version == "2.0.1":  # Its schema asks for a section.
            self.sections["Open", id], placed["id_section"] = tag("StbSecOpen_RC", id=id), id
        self.opens.append(tag("StbOpen", **placed, **sizes))
        return tag("StbOpenId", id=id)

    def _list(self, nodes):
        holder, item = (
            ("StbNodeid_List", "StbNodeid") if self.old else ("StbNodeIdList", "StbNodeId")
        )
        return tag(holder, *(tag(item, id=node) for node in nodes))

    def _grid(self):
        storeys, axes = {}, {}
        for (along, z), node in self.nodes.items():
            if z % STOREY == 0:
                storeys.setdefault(z, []).append(node)
            if along % BAY == 0:
                axes.setdefault(along, []).append(node)
        concrete = "concrete_strength" if self.old else "strength_concrete"
        floors = [
            tag(
                "StbStory",
                self._list(nodes),
                id=z + 1,
                name=f"{z // STOREY + 1}F",
                height=z,
                kind="GENERAL",
                **{concrete: self.storey_concrete.get(z)},
            )
            for z, nodes in storeys.items()
        ]

        def axis(letter, distance, nodes):
            return tag(
                f"Stb{letter}_Axis" if self.old else "StbParallelAxis",
                self._list(nodes) if self.axis_lists else "",
                id=distance + (1 if letter == "X" else 2),
                name=f"{letter}{distance // BAY + 1}",
                distance=distance,
            )

        xs = "".join(axis("X", along, nodes) for along, nodes in axes.items())
        ys = axis("Y", 0, self.nodes.values())
        if not self.old:
            xs = tag("StbParallelAxes", xs, group_name="X", X=0, Y=0, angle=270)
            ys = tag("StbParallelAxes", ys, group_name="Y", X=0, Y=0, angle=0)
        return tag("StbAxes", xs, ys) + tag("StbStories", *floors)

    def _defaults(self):
        inside = tag("StbApplyConditionList_RC", self.defaults) if self.new else self.defaults
        return tag("StbApplyConditionsList", inside) if self.defaults else ""

    def xml(self):
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        names = "xyz" if self.old else "XYZ"
        nodes = [
            tag(
                "StbNode",
                id=id,
                kind="ON_GRID",
                **dict(zip(names, (along * cos, along * sin, z), strict=True)),
            )
            for (along, z), id in self.nodes.items()
        ]
        if self.old:
            rows = [tag("StbReinforcement_Strength", D=d, SD=s) for d, s in self.grades.items()]
            common = tag("StbCommon", *rows, concrete_strength=self.concrete)
        else:
            rows = [
                tag("StbReinforcementStrength", D=d, strength=s) for d, s in self.grades.items()
            ]
            common = tag(
                "StbCommon",
                tag("StbReinforcementStrengthList", *rows),
                self._defaults(),
                app_name="test",
                app_version=None if self.version == "2.0.1" else 1,
                strength_concrete=self.concrete,
                project_name="試験棟",
            )
        every = [*self.columns, *self.girders, *self.slabs, *self.walls, *self.opens]
        members = tag(
            "StbMembers",
            *(tag(f"Stb{kind}s", *some) for kind in MEMBERS if (some := only(f"Stb{kind}", every))),
        )
        listed = self.sections.values()
        sections = tag(
            "StbSections", *(each for kind in SECTIONS for each in only(f"StbSec{kind}_RC", listed))
        )
        model = tag("StbModel", tag("StbNodes", *nodes), self._grid(), members, sections)
        xmlns = None if self.old else "https://www.building-smart.or.jp/dl"
        root = tag("ST_BRIDGE", common, model, version=self.version, xmlns=xmlns)
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{root}'

    def read(self, lax=False, **options):
        """The model must hold to its schema, unless it is `lax` on purpose, as exporters are."""
        assert lax or not schema_faults(self.xml()), schema_faults(self.xml())
        return Reading(self.xml().encode(), **options)


class Reading:
    """A model as the reader gives it, and as the design model then takes it."""

    def __init__(self, content, all_walls=False, extras=None):
        self.document = read(content, "model.stb", ReadOptions(extras or {}, all_walls))
        self.design = assemble([self.document], extras)
        self.ids = [entry.id for entry in self.design.entries]
        self.warnings = "\n".join(warning.message.en for warning in self.design.warnings)

    def __getitem__(self, id):
        """The fields of a wall that must be valid."""
        entry = self.design.entry(str(id))
        assert not entry.errors, entry.errors
        return entry.fields()

    def fault(self, id):
        entry = self.design.entry(str(id))
        assert entry.wall is None
        return "\n".join(problem.message.en for problem in entry.errors)

    def doubts(self, id):
        return "\n".join(problem.message.en for problem in self.design.entry(str(id)).doubts)

    def assumed(self, id, path):
        note = self.design.entry(str(id)).origin(tuple(path.split("."))).place.assumed
        assert note is None or re.search("[ぁ-ん]", note.ja)
        return note.en if note else ""


def one_wall(version="2.0.2", **wall):
    return Frame(version).skeleton().wall(1, **wall)
