"""`compliance compare`."""

import argparse
import sys

from compliance import api
from compliance.cli import console, options
from compliance.cli.parser import Parser
from compliance.comparison import Comparison, compare_packs, compare_revisions, sides
from compliance.engine.program import Program
from compliance.files import replacing
from compliance.messages import Text, error
from compliance.reports import COMPARISON_FORMATS, comparison_writer
from compliance.reports.words import totals_text
from compliance.result import Result

_EXIT = Text(
    """exit status for two packs: 1 the variant lets through a failure that the base finds;
3 it does not, but a wall is unknown or nothing was checked; 2 bad input; else 0.
For two revisions: as `check` on REVISED, but 3 if a failure went away without being fixed.""",
    """終了コード (規定パックの比較): 1 基準側の不適合を比較対象が見逃す、
3 見逃しはないが、判定不能の壁があるか検定した壁がない、2 入力の誤り、その他は 0。
新旧比較: 変更後の check と同じ。
ただし、是正されずに消えた不適合があれば 3。""",
)


def configure(parser: Parser) -> None:
    parser.conclude(_EXIT)
    parser.add_argument(
        "design",
        metavar="DESIGN",
        help=Text("the design, or its first revision", "設計ファイル。新旧比較では変更前のもの"),
    )
    parser.add_argument(
        "revised",
        nargs="?",
        metavar="REVISED",
        help=Text("its later revision", "変更後の設計ファイル"),
    )
    options.add_reading(parser)
    options.add_answers(parser)
    parser.add_argument(
        "--against",
        action="append",
        metavar="PACK",
        help=Text(
            "the base to hold --rules against; by default what that extends, "
            f"or else {api.DEFAULT_PACK}",
            f"--rules と比べる基準の規定パック。省略すると派生元、なければ {api.DEFAULT_PACK}",
        ),
    )
    parser.add_argument(
        "--revised-loads",
        metavar="FILE",
        help=Text(
            "the forces of REVISED, if not those of --loads",
            "変更後の応力表 (--loads と異なる場合)",
        ),
    )
    parser.add_argument(
        "--revised-answers",
        metavar="FILE",
        help=Text(
            "the answers for REVISED, if not those of --answers",
            "変更後の補足ファイル (--answers と異なる場合)",
        ),
    )
    options.add_only(parser)
    options.add_report(parser, COMPARISON_FORMATS)


def run(args: argparse.Namespace) -> int:
    name = options.report_format(args, COMPARISON_FORMATS)
    comparison = _revisions(args) if args.revised else _packs(args)
    if args.output:
        before, after = comparison.before, comparison.after
        options.guard_inputs(args.output, options.files_of(before) + options.files_of(after))
        with replacing(args.output) as scratch, scratch.open("wb") as file:
            comparison_writer(name)(comparison, file, args.lang)
        for problem in dict.fromkeys(each for wall in comparison.walls for each in wall.errors):
            console.complain(problem.render(args.console_lang))
        console.complain(totals_text(after.summary).about(str(args.output)).to(args.console_lang))
    elif name != "text":
        comparison_writer(name)(comparison, sys.stdout.buffer, args.lang)
    else:
        from compliance.reports.comparison_text import render

        page = console.new_page(args.lang)
        render(comparison, page)
        console.show(page)
    return comparison.exit_status()


def _packs(args: argparse.Namespace) -> Comparison:
    if args.revised_loads or args.revised_answers:
        flag = "--revised-loads" if args.revised_loads else "--revised-answers"
        raise error(
            f"{flag} needs a revised design",
            f"{flag} には変更後の設計ファイルが必要です",
            help=Text(
                "if only the forces or the answers changed, name the same design twice",
                "応力や補足だけが変わった場合は、同じ設計ファイルを 2 回指定してください",
            ),
        )
    variant = options.program(args)
    base = api.load_rules(args.against) if args.against else sides.base_of(variant)
    if sides.are_same(base, variant):
        name = sides.name_of(base)
        raise error(
            f"there is nothing to compare: both sides are this design under {name}",
            f"比較する対象がありません: どちらも同じ設計を {name} で検定することになります",
            help=Text(
                "name a revised design, or a variant with --rules",
                "変更後の設計ファイルか、--rules で比較する規定パックを指定してください",
            ),
        )

    def result(own: Program, other: Program) -> Result:
        design = options.design(args, [args.design], sides.for_reading(own, other), lenient=True)
        return api.evaluate(design, own, sides.selection(own, other, args.only), keep=False)

    return compare_packs(result(base, variant), result(variant, base), console.progress)


def _revisions(args: argparse.Namespace) -> Comparison:
    if args.against:
        raise error(
            "compare two revisions or two packs, not both at once",
            "設計の新旧比較と規定パックの比較は同時にはできません",
            help=Text(
                "a wall could seem fixed only because the rules changed; leave out --against",
                "規定が変わっただけで是正済みに見えるためです。--against を外してください",
            ),
        )
    program = options.program(args)
    later = argparse.Namespace(**vars(args))
    later.loads = args.revised_loads or args.loads
    later.answers = args.revised_answers or args.answers
    first, revised = (
        api.evaluate(
            options.design(how, [name], program, revision=not args.revised_answers),
            program,
            args.only,
            keep=False,
        )
        for how, name in ((args, args.design), (later, args.revised))
    )
    return compare_revisions(first, revised, console.progress)
