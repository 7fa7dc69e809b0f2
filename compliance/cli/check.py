"""`compliance check`."""

import argparse
import sys
from pathlib import Path

from compliance import api
from compliance.cli import console, options
from compliance.files import replacing
from compliance.messages import Place, Text, error, one_of
from compliance.reports import FORMATS, writer
from compliance.reports.options import ReportOptions
from compliance.result import Result


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "designs", nargs="+", metavar="DESIGN", help="YAML, JSON, TOML, CSV, Excel or ST-Bridge"
    )
    options.add_reading(parser)
    options.add_answers(parser)
    options.add_only(parser)
    parser.add_argument(
        "--format", choices=FORMATS, help="text, unless the ending of -o says otherwise"
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="write the report to a file"
    )
    parser.add_argument(
        "--strict", action="store_true", help="exit 3 on an open review or a waiver"
    )
    parser.add_argument("--offers", action="store_true", help="add ways to repair each failed wall")


def run(args: argparse.Namespace) -> int:
    name = _format(args.format, args.output)
    program = options.program(args)
    design = options.design(args, args.designs, program)
    result = api.evaluate(design, program, args.only, keep=args.offers or not FORMATS[name].streams)
    if args.output:
        packs = (source.name for pack in result.packs for source in pack.sources)
        options.guard_inputs(args.output, [*(each.path for each in result.inputs), *packs])
    report = ReportOptions(
        args.lang, args.strict, console.progress, _offers(result) if args.offers else {}
    )
    if args.output:
        with replacing(args.output) as scratch, scratch.open("wb") as file:
            writer(name)(result, file, report)
    elif name == "text":
        from compliance.reports.text_report import render

        page = console.new_page(args.lang)
        render(result, page, report)
        console.show(page)
    else:
        writer(name)(result, sys.stdout.buffer, report)
    if args.output or name != "text":
        _tell(result, args)
    return result.exit_status(strict=args.strict)


def _format(name: str | None, output: Path | None) -> str:
    if name == "xlsx" and output is None and sys.stdout.isatty():
        raise error("a workbook needs -o FILE", "ブックの出力には -o FILE が必要です")
    if name or output is None:
        return name or "text"
    endings = {ending: name for name, each in FORMATS.items() for ending in each.endings}
    if output.suffix.lower() not in endings:
        raise error(
            "cannot tell the format from the file's name; add --format",
            "ファイル名から形式を判別できません。--format を指定してください",
            Place(str(output)),
            one_of(endings),
        )
    return endings[output.suffix.lower()]


def _offers(result: Result) -> dict[str, list[Text]]:
    from compliance.repair import offer_sentences

    return offer_sentences(result, console.progress)


def _tell(result: Result, args: argparse.Namespace) -> None:
    """What a person must not miss when the report itself goes to a file or a program."""
    for problem in dict.fromkeys(each for entry in result.design.entries for each in entry.errors):
        console.complain(problem.render(args.lang))
    for warning in result.warnings:
        console.complain(warning.render(args.lang, warning=True))
    if args.output:
        from compliance.reports.words import totals_text

        console.complain(f"{args.output}: {totals_text(result.summary).to(args.lang)}")
