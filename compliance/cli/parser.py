"""argparse in two languages."""

import argparse
import re
from typing import Any, NoReturn

from compliance.display import harmless, width
from compliance.messages import Lang, Text

# argparse's own catalogue follows the process, not `--lang`, and Python ships it untranslated.
_ERRORS = {
    r"the following arguments are required: (.*)": r"\1 を指定してください",
    r"unrecognized arguments: (.*)": r"不明な引数です: \1",
    r"argument (.*?): invalid choice: (.*) \(choose from (.*)\)": (
        r"\1 に \2 は指定できません (\3 のいずれかを指定してください)"
    ),
    r"argument (.*?): expected one argument": r"\1 には値が必要です",
    r"argument (.*?): ignored explicit argument (.*)": r"\1 に値 \2 は付けられません",
    r"ambiguous option: (.*) could match (.*)": r"\1 は \2 のどれか判別できません",
    r"argument (.*?): (.*)": r"\1: \2",
}
_UNBROKEN = re.compile(r"[!-~]+[、。]?|.[、。]?")


class Parser(argparse.ArgumentParser):
    """Its `help` texts may be `Text`."""

    def __init__(self, *, lang: Lang = "en", **settings: Any) -> None:
        super().__init__(**settings, add_help=False, formatter_class=_Formatter)
        self.lang = lang
        self._positionals.title = Text("positional arguments", "引数").to(lang)
        self._optionals.title = Text("options", "オプション").to(lang)
        about = Text("show this help message and exit", "この説明を表示して終了します")
        self.add_argument("-h", "--help", action="help", help=about)

    def add_argument(self, *names: str, **settings: Any) -> argparse.Action:
        if isinstance(settings.get("help"), Text):
            settings["help"] = settings["help"].to(self.lang)
        return super().add_argument(*names, **settings)

    def conclude(self, epilog: Text) -> None:
        self.epilog = epilog.to(self.lang)

    def format_help(self) -> str:
        return self._headed(super().format_help())

    def error(self, message: str) -> NoReturn:
        known = (m.expand(ja) for en, ja in _ERRORS.items() if (m := re.fullmatch(en, message)))
        said = Text(f"error: {message}", f"エラー: {next(known, message)}").to(self.lang)
        self.exit(2, f"{self._headed(self.format_usage())}{self.prog}: {harmless(said)}\n")

    def _headed(self, text: str) -> str:
        """The two headings are equally wide, so the lines under them stay aligned."""
        return text.replace("usage: ", Text("usage: ", "使い方:").to(self.lang), 1)


class _Formatter(argparse.HelpFormatter):
    """Wraps by terminal cells, and between Japanese characters."""

    def _split_lines(self, text: str, room: int) -> list[str]:
        if text.isascii():
            return super()._split_lines(text, room)
        lines = [""]
        for piece in _UNBROKEN.findall(" ".join(text.split())):
            if width(lines[-1] + piece) > room:
                lines.append("")
            lines[-1] = (lines[-1] + piece).lstrip()
        return [line.rstrip() for line in lines]

    def _fill_text(self, text: str, room: int, indent: str) -> str:
        return "\n".join(indent + line for line in self._split_lines(text, room - len(indent)))
