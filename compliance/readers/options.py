"""What a reader may need to know beyond the file itself."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from compliance.design.fields import Extras
from compliance.messages import Place


class ColumnAnswer(NamedTuple):
    """The field that a table's header stands for, or `ignore`, and where the answers say so."""

    field: str
    place: Place


class ReadOptions(NamedTuple):
    extras: Extras
    """The fields that the chosen packs add, so that a table's headers can name them."""

    all_walls: bool = False
    """Take every RC wall of a model, not only those marked as shear walls."""

    columns: Mapping[str, ColumnAnswer] = MappingProxyType({})
    """By the header, or by the name of a sheet."""
