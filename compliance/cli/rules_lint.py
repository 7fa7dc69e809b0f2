"""`compliance rules lint`."""

import argparse

from compliance import api
from compliance.authoring.lint import CHECKS, lint
from compliance.cli import console, options
from compliance.messages import tr, tr_n


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_packs(parser)
    parser.add_argument(
        "--ignore",
        action="append",
        choices=CHECKS,
        default=[],
        help="leave out one kind of warning; repeat it for several",
    )


def run(args: argparse.Namespace) -> int:
    page = console.new_page(args.lang)
    status = 0
    for name in [*args.packs, *(args.rules or ())] or [api.DEFAULT_PACK]:
        program = api.load_rules(name)
        problems = lint(program, frozenset(args.ignore))
        for problem in problems:
            page.gap()
            page.block(problem.render(args.lang, warning=True))
        pack, count = program.book.packs[-1].name, len(problems)
        found = tr_n("{count} warning", "{count} warnings", count)
        page.heading((found if count else tr("no warnings")).about(pack))
        status |= bool(problems)
    console.show(page)
    return status
