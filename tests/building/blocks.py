"""Small buildings for these tests. Alone and solid, a wall carries QAO = 2114.45 kN."""

import compliance

COLUMN = {"width": 600, "depth": 600, "main": "12-D22 SD345", "hoops": "2-D10@100"}
BEAM = {
    "width": 450,
    "depth": 700,
    "top": "4-D22 SD345",
    "bottom": "4-D22 SD345",
    "stirrups": "2-D10@150",
}
PANEL = {"thickness": 180, "vertical": "D10@200 double", "horizontal": "D10@200 double"}
TRIM = {"vertical": "4-D19", "horizontal": "4-D19", "diagonal": "4-D16"}
DOOR = {"D": {"x": 2250, "y": 0, "width": 900, "height": 2000, **TRIM}}
MARKS = {
    "C": COLUMN,
    "G": BEAM,
    "EW": {
        **PANEL,
        "span": 6000,
        "columns": {"left": "C", "right": "C"},
        "beams": {"top": "G", "bottom": "G"},
    },
    "SW": {
        **PANEL,
        "edge": "2-D16",
        "columns": {"centre": "C"},
        "wings": {"right": 450},
        "clear_height": 2900,
    },
}
DEFAULTS = {"Fc": 24, "steel": "SD295", "route": "3", "storey_height": 3600}


def wall(id, storey=None, frame=None, axes=None, **fields):
    labels = {"storey": storey, "frame": frame, "axes": axes}
    loads = {"E": {"Q": 100, "M": 200, "N": 500}}
    return {"id": id, "mark": "EW", **labels, "loads": loads, **fields}


def design(*walls, **sections):
    return {"defaults": DEFAULTS, "marks": MARKS, "walls": list(walls), **sections}


def check(rules, *walls, **sections):
    return compliance.check(design(*walls, **sections), rules)


def tripped(result):
    return {v.rule for v in result.verdicts if v.definition.guard and v.status == "unknown"}


def ratios(result, rule):
    return {
        v.subject[0][6:]: v.ratio for v in result.verdicts if v.rule == rule and v.ratio is not None
    }
