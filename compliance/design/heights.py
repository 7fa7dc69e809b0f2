"""The section `storeys`: their names from the bottom up, and their heights."""

from collections.abc import Sequence
from typing import NamedTuple

from compliance.design.document import Document, KeyPath
from compliance.design.fields import specs
from compliance.design.model import Wall
from compliance.design.storeys import Storey, storey
from compliance.messages import BadValue, Problem, Text

_HEIGHT_KEYS = ("height", "storey_height", "階高")
_HOW = Text(
    "write it like `storeys: {1F: {height: 3600}, 2F: {height: 3400}}`",
    "記入例: `storeys: {1F: {height: 3600}, 2F: {height: 3400}}`",
)


class ListedStorey(NamedTuple):
    """`path` leads to the height in `document`, or to the storey if it has none."""

    name: str
    height: object
    document: Document
    path: KeyPath


def listed_storeys(
    documents: Sequence[Document], warnings: list[Problem]
) -> dict[Storey, ListedStorey]:
    """Of the first document that lists any. A fault is a warning: stored files may use the name."""
    for document in documents:
        section = document.data.get("storeys")
        if isinstance(section, dict) and section:
            found = (_listed(document, name, each, warnings) for name, each in section.items())
            return {storey(each.name): each for each in found}
        if isinstance(section, list) and section and all(type(e) in (str, int) for e in section):
            return {
                storey(str(name)): ListedStorey(str(name), None, document, ("storeys", index))
                for index, name in enumerate(section)
            }
        if section:
            message = Text(
                "`storeys` is ignored: it lists none", "`storeys` を読めないため無視します"
            )
            warnings.append(Problem(message, document.locate(("storeys",)), _HOW))
    return {}


def _listed(document: Document, name: str, value: object, warnings: list[Problem]) -> ListedStorey:
    path: KeyPath = ("storeys", name)
    if isinstance(value, dict):
        key = next((key for key in _HEIGHT_KEYS if key in value), None)
        path, value = ((*path, key), value[key]) if key else (path, None)
    try:
        if value not in (None, ""):
            specs(Wall)["storey_height"].read(value)
    except BadValue as bad:
        message = Text(f"ignored: {bad.message.en}", f"無視します: {bad.message.to('ja')}")
        warnings.append(Problem(message.about(f"storeys.{name}"), document.locate(path), bad.help))
        value = None
    return ListedStorey(name, value or None, document, path)
