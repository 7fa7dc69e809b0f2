"""The `compliance` command. Each command is a module with `configure(parser)` and `run(args)`."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from compliance.cli import console
from compliance.cli.language import Languages, languages
from compliance.cli.parser import Parser
from compliance.messages import ComplianceError, Problem, Text
from compliance.version import __version__

COMMANDS = {
    "check": Text(
        "check designs and report on every wall", "設計を検定し、すべての壁の結果を報告します"
    ),
    "explain": Text(
        "follow a verdict or a value down to the inputs and their places",
        "判定や値の根拠を、入力とその記載箇所までたどります",
    ),
    "fix": Text(
        "find the smallest changes that make failed walls pass",
        "不適合の壁が適合する最小の変更を探します",
    ),
    "compare": Text(
        "compare a design under two packs, or two revisions of a design",
        "設計の新旧、または 2 つの規定パックによる結果を比較します",
    ),
    "convert": Text(
        "write a design as YAML, JSON, CSV or a workbook",
        "設計を YAML、JSON、CSV、Excel に変換します",
    ),
    "template": Text("write a workbook to fill in", "記入用の Excel ブックを書き出します"),
    "example": Text("print an example design", "設計の記入例を表示します"),
    "schema": Text(
        "print the JSON Schema of the design file, for editors",
        "設計ファイルの JSON Schema (エディタ用) を表示します",
    ),
    "rules list": Text("list the rules of a pack", "規定パックの規定を一覧します"),
    "rules show": Text(
        "print a rule or a value as its pack wrote it",
        "規定や値を、規定パックに書かれたとおりに表示します",
    ),
    "rules doc": Text(
        "set a pack as a document, to hold beside the standard",
        "規定パックを、規準と読み比べられる文書にします",
    ),
    "rules graph": Text(
        "draw what rests on what, in DOT or Mermaid",
        "値と規定の依存関係を DOT または Mermaid で描きます",
    ),
    "rules test": Text("run the examples of a pack", "規定パックの計算例を実行します"),
    "rules lint": Text("look for slips in a pack", "規定パックの書き誤りを探します"),
    "rules fmt": Text(
        "lay out .rules files in the standard way", ".rules ファイルの書式を整えます"
    ),
    "rules diff": Text(
        "list how two packs differ, and which is stricter",
        "2 つの規定パックの違いと、どちらが厳しいかを示します",
    ),
}
_ABOUT = Text(
    "Check reinforced-concrete shear walls to Article 19 of the AIJ RC Standard "
    "(committee draft of 2008).",
    "鉄筋コンクリート造の耐震壁を、日本建築学会 RC規準 19条 (2008年の委員会原案) で検定します。",
)
_RULES = Text("read, test and compare rule packs", "規定パックを読む、試す、比較する")
_LANG = Text(
    "language; by default the system's on a terminal, and English in files",
    "出力の言語。省略すると、画面はシステムの言語、ファイルは英語です",
)
_EXIT = Text(
    """exit status: 0 all pass; 1 a wall fails; 2 bad input, rules or usage;
3 nothing fails, but a wall is unknown or nothing was checked""",
    """終了コード: 0 すべて適合、1 不適合の壁がある、2 入力・規定・使い方の誤り、
3 不適合はないが、判定不能の壁があるか検定した壁がない""",
)

INTERRUPTED, PIPE_CLOSED = 130, 141


def entry_point() -> int:
    """A fault of the program must not end in status 1, which would read as a failed wall."""
    try:
        return main()
    except Exception as fault:
        if os.environ.get("COMPLIANCE_DEBUG"):
            raise
        apology = Text(
            f"internal error, so no result stands: {fault!r}\n"
            "help: please report it, with what COMPLIANCE_DEBUG=1 prints",
            f"内部エラーのため、結果は無効です: {fault!r}\n"
            "ヒント: COMPLIANCE_DEBUG=1 で表示される内容を添えて報告してください",
        )
        console.complain(apology.to(languages(sys.argv[1:]).console))
        return 2
    finally:
        # Python would otherwise collect the whole design on its way out.
        gc.freeze()


def main(arguments: Sequence[str] | None = None) -> int:
    console.prepare()
    words = list(sys.argv[1:] if arguments is None else arguments)
    spoken = languages(words)
    try:
        args = _parse(words, spoken)
        status: int = args.run(args)
        sys.stdout.flush()
    except ComplianceError as failure:
        console.complain(failure.render(spoken.console))
        return 2
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as failure:
        # Python would try to flush once more on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if console.is_closed_pipe(failure):
            return PIPE_CLOSED
        console.complain(Problem(Text(str(failure))).render(spoken.console))
        return 2
    except MemoryError:
        lack = Text("there is not enough memory for this input", "この入力にはメモリが足りません")
        console.complain(Problem(lack).render(spoken.console))
        return 2
    return status


def _parse(words: list[str], spoken: Languages) -> argparse.Namespace:
    """Only the command that is asked for is imported. Its options may stand among its files."""
    lang = spoken.console
    parser = Parser(lang=lang, prog="compliance", description=_ABOUT.to(lang))
    parser.conclude(_EXIT)
    parser.add_argument(
        "--version",
        action="version",
        version=f"compliance {__version__}",
        help=Text("show the version and exit", "バージョンを表示して終了します"),
    )
    parser.add_argument("--lang", choices=("en", "ja"), help=_LANG)
    levels = {"": parser.add_subparsers(metavar="COMMAND", required=True)}
    if words and words[0].startswith("--lang"):
        taken = 1 if "=" in words[0] else 2
        words = words[taken:] + words[:taken]
    for name, about in COMMANDS.items():
        group, _, last = name.rpartition(" ")
        if group not in levels:
            holder = levels[""].add_parser(group, lang=lang, help=_RULES.to(lang))
            levels[group] = holder.add_subparsers(metavar="COMMAND", required=True)
        sentence = Text(f"{about.en[0].upper()}{about.en[1:]}.", f"{about.ja}。")
        command = levels[group].add_parser(
            last, lang=lang, help=about.to(lang), description=sentence.to(lang)
        )
        if words[: name.count(" ") + 1] == name.split():
            module = import_module(f"{__name__}.{name.replace(' ', '_')}")
            module.configure(command)
            command.add_argument("--lang", choices=("en", "ja"), help=_LANG)
            command.set_defaults(run=module.run, console_lang=lang, file_lang=spoken.files)
            args = command.parse_intermixed_args(words[name.count(" ") + 1 :])
            is_file = getattr(args, "output", None) or getattr(args, "format", None) not in (
                None,
                "text",
            )
            args.lang = spoken.files if is_file else lang
            return args
    return parser.parse_args(words)
