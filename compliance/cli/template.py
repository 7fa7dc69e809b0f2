"""`compliance template`."""

import argparse
from pathlib import Path

from compliance.binding.schema import extra_fields
from compliance.cli import console, options
from compliance.cli.parser import Parser
from compliance.messages import tr
from compliance.writers import write_template


def configure(parser: Parser) -> None:
    parser.add_argument(
        "output", type=Path, metavar="OUT", help=tr("an .xlsx file; .csv and .yaml also do")
    )
    options.add_rules(parser)
    parser.add_argument("--force", action="store_true", help=tr("replace OUT if it exists"))


def run(args: argparse.Namespace) -> int:
    extras = extra_fields(options.program(args).book)
    write_template(args.output, extras=extras, lang=args.lang, overwrite=args.force)
    advice = tr("replace the example wall with your own, then run `compliance check` on it")
    console.complain(advice.about(str(args.output)).to(args.console_lang))
    return 0
