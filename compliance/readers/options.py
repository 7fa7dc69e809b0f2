"""What a reader may need to know beyond the file itself."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from compliance.design.fields import Extras


class ReadOptions(NamedTuple):
    extras: Extras
    """The fields that the chosen packs add, so that a table's headers can name them."""

    all_walls: bool = False
    """Take every RC wall of a model, not only those marked as shear walls."""

    columns: Mapping[str, str] = MappingProxyType({})
    """The field that a table's header stands for, or `ignore`, as an answers file says."""
