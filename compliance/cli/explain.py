"""`compliance explain`."""

import argparse

from compliance import api
from compliance.cli import console, options
from compliance.reports.explanation import explain


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("design", metavar="DESIGN")
    parser.add_argument("wall", metavar="WALL", help="the wall's id")
    parser.add_argument(
        "subject",
        nargs="?",
        metavar="RULE|VALUE",
        help="such as 19.3, QAO or columns.left.pw; by default, whatever does not pass",
    )
    parser.add_argument(
        "--all", action="store_true", help="the whole tree, not only the governing path"
    )
    options.add_reading(parser)
    options.add_answers(parser)


def run(args: argparse.Namespace) -> int:
    program = options.program(args)
    result = api.evaluate(options.design(args, [args.design], program), program)
    page = console.new_page(args.lang)
    explain(result, result.wall(args.wall), args.subject, page, whole=args.all)
    console.show(page)
    return 0
