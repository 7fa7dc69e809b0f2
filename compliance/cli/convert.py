"""`compliance convert`."""

import argparse
from pathlib import Path

from compliance import api
from compliance.cli import console, options
from compliance.cli.parser import Parser
from compliance.design.answers.taken import with_answers
from compliance.messages import Problem, Text
from compliance.writers import write_design
from compliance.writers.portable import left_out, portable


def configure(parser: Parser) -> None:
    parser.add_argument(
        "design",
        type=Path,
        metavar="IN",
        help=Text(
            "YAML, JSON, TOML, CSV, Excel or ST-Bridge",
            "設計ファイル (Excel、CSV、ST-Bridge、YAML、JSON、TOML)",
        ),
    )
    parser.add_argument(
        "output",
        type=Path,
        metavar="OUT",
        help=Text(
            "a .yaml, .json, .toml, .csv, .tsv or .xlsx file",
            "書き出すファイル (.yaml、.json、.toml、.csv、.tsv、.xlsx)",
        ),
    )
    options.add_reading(parser)
    options.add_answers(parser)
    parser.add_argument(
        "--force",
        action="store_true",
        help=Text("replace OUT if it exists", "OUT が既にあれば上書きします"),
    )


def run(args: argparse.Namespace) -> int:
    program = options.program(args)
    settings = options.settings(args, program)
    design = api.load_design(
        args.design,
        program,
        loads=args.loads,
        set=settings,
        all_walls=args.all_walls,
        answers=args.answers,
        lenient=True,
    )
    extras, (document, *tables) = design.extras, design.documents
    table = tables[0] if tables else None
    options.guard_inputs(
        args.output, [each.name for each in (document, table, design.answers) if each]
    )
    data, unresolved = portable(with_answers(design), extras, settings, table, args.lang)
    write_design(data, args.output, extras=extras, lang=args.lang, overwrite=args.force)
    warnings = [*document.warnings, *(table.warnings if table else ())]
    warnings += left_out(data, args.output)
    if unresolved:
        warnings.append(_unresolved(unresolved))
    for warning in warnings:
        console.complain(warning.render(args.console_lang, warning=True))
    count = len(data.get("walls") or ())
    total = Text(f"{count} wall{'' if count == 1 else 's'}", f"壁 {count} 枚")
    console.complain(total.about(str(args.output)).to(args.console_lang))
    return 0


def _unresolved(walls: list[str]) -> Problem:
    names = ", ".join(walls[:20]) + (f", ... ({len(walls)})" if len(walls) > 20 else "")
    return Problem(
        Text(
            f"these walls could not be read in full, and stay invalid: {names}",
            f"次の壁は完全には読み取れないため、入力エラーのままにしています: {names}",
        ),
        help=Text(
            "do what each wall's `note` asks, then put its `kind` right",
            "各壁の備考 (note) の内容を解消してから、種別 (kind) を書き直してください",
        ),
    )
