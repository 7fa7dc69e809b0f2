"""`compliance example`."""

import argparse
import sys
from pathlib import Path

from compliance.cli.parser import Parser
from compliance.files import PACKAGE, replacing
from compliance.messages import error, one_of, tr


def configure(parser: Parser) -> None:
    parser.add_argument(
        "name", nargs="?", default="building", metavar="NAME", help=", ".join(_examples())
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help=tr("write it to a new file")
    )
    parser.add_argument("--list", action="store_true", help=tr("print the names of the examples"))


def run(args: argparse.Namespace) -> int:
    examples = _examples()
    if args.list:
        print("\n".join(examples))
        return 0
    # A name without its ending means the YAML file, where there are several.
    named = [name for name in examples if args.name in (name, Path(name).stem)]
    if not named:
        raise error(tr("there is no example `{name}`", name=args.name), help=one_of(examples))
    content = examples[max(named, key=lambda name: name.endswith(".yaml"))].read_bytes()
    if args.output is None:
        sys.stdout.buffer.write(content)
    elif args.output.exists():
        raise error(tr("`{output}` exists already", output=args.output))
    else:
        with replacing(args.output) as scratch:
            scratch.write_bytes(content)
    return 0


def _examples() -> dict[str, Path]:
    return {path.name: path for path in sorted((PACKAGE / "examples").iterdir()) if path.is_file()}
