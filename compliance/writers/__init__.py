"""Designs to files. The ending of a file's name chooses its writer."""

from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from compliance.design.document import Fields
from compliance.design.fields import Extras
from compliance.files import replacing
from compliance.messages import Lang, Place, error, one_of, tr

Writer = Callable[[Fields, Extras, Lang], bytes]

# Writers are imported on demand: some stand on libraries that are slow to load.
_WRITERS = {
    ".yaml": ("structured", "as_yaml"),
    ".yml": ("structured", "as_yaml"),
    ".json": ("structured", "as_json"),
    ".toml": ("structured", "as_toml"),
    ".csv": ("flat", "as_csv"),
    ".tsv": ("flat", "as_tsv"),
    ".xlsx": ("workbook", "as_workbook"),
}


def write_design(
    data: Fields, path: Path, *, extras: Extras, lang: Lang = "en", overwrite: bool = False
) -> None:
    """Write the structure of a design file, its values as typed. `lang` is that of headers."""
    if path.suffix.lower() not in _WRITERS:
        raise error(
            tr("cannot tell from the file's name what format to write"),
            Place(str(path)),
            one_of(_WRITERS),
        )
    module, function = _WRITERS[path.suffix.lower()]
    write: Writer = getattr(import_module(f"{__name__}.{module}"), function)
    with replacing(path, overwrite=overwrite) as scratch:
        scratch.write_bytes(write(data, extras, lang))


def write_template(
    path: Path, *, extras: Extras, lang: Lang = "en", overwrite: bool = False
) -> None:
    """A workbook with its instructions; in any other format, the same example as a design."""
    from compliance.writers.template import template, template_workbook

    if path.suffix.lower() != ".xlsx":
        write_design(template(lang), path, extras=extras, lang=lang, overwrite=overwrite)
        return
    with replacing(path, overwrite=overwrite) as scratch:
        scratch.write_bytes(template_workbook(extras, lang))
