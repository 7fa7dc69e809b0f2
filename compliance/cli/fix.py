"""`compliance fix`."""

import argparse
import json
import sys
from pathlib import Path

from compliance import api
from compliance.cli import console, options
from compliance.cli.parser import Parser
from compliance.messages import Text, error
from compliance.repair import report
from compliance.repair.plan import plan
from compliance.repair.saving import reserving, save


def configure(parser: Parser) -> None:
    parser.conclude(
        Text(
            "exit status: 0 nothing would still fail; 1 a failure remains; 2 bad input",
            "終了コード: 0 不適合は残らない、1 不適合が残る、2 入力の誤り",
        )
    )
    parser.add_argument(
        "design",
        metavar="DESIGN",
        help=Text(
            "YAML, JSON, TOML, CSV, Excel or ST-Bridge",
            "設計ファイル (Excel、CSV、ST-Bridge、YAML、JSON、TOML)",
        ),
    )
    parser.add_argument(
        "wall",
        nargs="?",
        metavar="WALL",
        help=Text(
            "repair only this wall, and search for longer", "この壁だけを、時間をかけて探索します"
        ),
    )
    options.add_reading(parser)
    options.add_answers(parser)
    options.add_only(parser)
    parser.add_argument(
        "--format",
        choices=("text", "json"),
        default="text",
        help=Text("of the report", "報告の形式"),
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FIXED",
        help=Text(
            "write the design, with each first offer, to a .yaml, .json, .toml, .csv, .tsv "
            "or .xlsx file",
            "修正案 1 を適用した設計を書き出します (.yaml、.json、.toml、.csv、.tsv、.xlsx)",
        ),
    )
    parser.add_argument(
        "--force",
        action="store_true",
        help=Text("replace FIXED if it exists", "FIXED が既にあれば上書きします"),
    )


def run(args: argparse.Namespace) -> int:
    program = options.program(args)
    design = options.design(args, [args.design], program)
    result = api.evaluate(design, program, args.only, keep=False)
    wall = None if args.wall is None else design.entry(args.wall)
    warnings = list(design.warnings)
    if args.output:
        if len(design.documents) > 1 + bool(args.loads):
            raise error("-o takes one design file", "-o に使える設計ファイルは 1 つです")
        options.guard_inputs(args.output, options.files_of(result))
        with reserving(args.output, overwrite=args.force) as scratch:
            found = plan(result, wall, console.progress)
            warnings += save(found, scratch, options.settings(args, program), args.lang)
    else:
        found = plan(result, wall, console.progress)
    for problem in dict.fromkeys(each for entry in found.entries for each in entry.errors):
        console.complain(problem.render(args.console_lang))
    for warning in warnings:
        console.complain(warning.render(args.console_lang, warning=True))
    if args.format == "json":
        text = json.dumps(
            report.as_dict(found, args.lang, args.output), ensure_ascii=False, indent=1
        )
        sys.stdout.buffer.write(f"{text}\n".encode("utf-8", "backslashreplace"))
    else:
        page = console.new_page(args.console_lang)
        report.render(found, page, args.output)
        console.show(page)
    return 2 if found.after["invalid"] else 1 if found.after["fail"] else 0
