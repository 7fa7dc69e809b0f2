"""Turning a column that is given by X and Y to the direction of its wall."""

from compliance.design.entry import Inferences, Inferred
from compliance.design.findings import Path
from compliance.design.model import Column
from compliance.messages import Text

_TURNED = Text("turned to the wall's direction", "壁の方向に合わせて読み替えました")


def turned(column: Column, direction: str | None, path: Path, found: Inferences) -> Column:
    """`column` with the fields that rules read. Each one that is filled is noted in `found`."""
    if column.Dx is None or column.Dy is None or column.diameter:
        return column
    along = f"D{direction.lower()}" if direction else "Dx" if column.Dx <= column.Dy else "Dy"
    sides = {"depth": along, "width": "Dy" if along == "Dx" else "Dx"}
    sides = {name: given for name, given in sides.items() if getattr(column, name) is None}
    found |= {(*path, name): Inferred((*path, given), _TURNED) for name, given in sides.items()}
    return column.model_copy(update={name: getattr(column, given) for name, given in sides.items()})
