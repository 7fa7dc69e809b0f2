"""The options that several commands share."""

import argparse
import gc
import glob
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from compliance import api
from compliance.design import Design
from compliance.engine.program import Program
from compliance.messages import Place, error


def add_rules(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--rules",
        action="append",
        metavar="PACK",
        help=f"a shipped pack or a path, in place of {api.DEFAULT_PACK}; repeat it for several",
    )


def add_packs(parser: argparse.ArgumentParser) -> None:
    """For the `rules` commands, which take packs with or without the flag."""
    parser.add_argument("packs", nargs="*", metavar="PACK", help="a shipped pack or a path")
    add_rules(parser)


def add_only(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--only",
        action="extend",
        type=lambda text: text.split(","),
        default=[],
        metavar="TAG|RULE",
        help="check only the rules with this tag or id, such as detailing or 19.5",
    )


def add_answers(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--answers", metavar="FILE", help="what the checker adds: it fills gaps in the design"
    )


def add_reading(parser: argparse.ArgumentParser) -> None:
    """The options that say how a design is read."""
    add_rules(parser)
    parser.add_argument(
        "--loads", metavar="FILE", help="a table of forces: wall, case, Q, M, N, term"
    )
    parser.add_argument(
        "--set",
        action="append",
        type=_setting,
        default=[],
        metavar="PATH=VALUE",
        help="fill a field on every wall that lacks it, such as route=1",
    )
    parser.add_argument(
        "--all-walls",
        action="store_true",
        help="take every RC wall of an ST-Bridge model, not only those marked as shear walls",
    )


def _setting(text: str) -> tuple[str, str]:
    path, _, value = text.partition("=")
    if not path.strip() or not value.strip():
        raise argparse.ArgumentTypeError(f"write PATH=VALUE, such as route=1, not {text!r}")
    return path.strip(), value.strip()


def program(args: argparse.Namespace) -> Program:
    return api.load_rules([*getattr(args, "packs", ()), *(args.rules or ())])


def design(
    args: argparse.Namespace,
    names: Sequence[str],
    rules: Program,
    *,
    lenient: bool = False,
    revision: bool = False,
) -> Design:
    paths = [path for name in names for path in _expanded(name)]
    with _uncollected():
        return api.load_design(
            paths,
            rules,
            loads=args.loads,
            set=dict(args.set),
            all_walls=args.all_walls,
            answers=args.answers,
            lenient=lenient,
            revision=revision,
        )


def _expanded(name: str) -> list[str]:
    """The Windows shells leave wildcards to the program."""
    matches = [] if os.path.exists(name) else glob.glob(name)  # noqa: PTH110, PTH207
    return sorted(matches) or [name]


@contextmanager
def _uncollected() -> Iterator[None]:
    """A design lives as long as the command, so the collector need never look through it."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.set_threshold(10_000, 20, 20)
        gc.enable()


def guard_inputs(output: Path, inputs: Iterable[str]) -> None:
    if output.exists() and any(Path(name).exists() and output.samefile(name) for name in inputs):
        raise error(
            "this is one of the input files, and will not be overwritten",
            "入力ファイルには上書きできません",
            Place(str(output)),
        )
