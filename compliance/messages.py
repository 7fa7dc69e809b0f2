"""What the user is told: text in two languages, places in files, and problems."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

Lang = Literal["en", "ja"]


class Text(NamedTuple):
    """A sentence in English and, where it has been translated, in Japanese."""

    en: str
    ja: str = ""

    def to(self, lang: Lang) -> str:
        return self.ja if lang == "ja" and self.ja else self.en

    def about(self, subject: str) -> "Text":
        return Text(f"{subject}: {self.en}", f"{subject}: {self.to('ja')}")


class Place(NamedTuple):
    """Where a value stands: a line, or a `detail` such as a cell or an XML element.

    `assumed` says what a reader took for granted where the format leaves the meaning open.
    """

    file: str
    line: int | None = None
    detail: str = ""
    assumed: Text | None = None
    column: int | None = None

    def __str__(self) -> str:
        position = "".join(f":{number}" for number in (self.line, self.column) if number)
        return f"{self.file}{position} {self.detail}".rstrip()


class Problem(NamedTuple):
    """An error or a warning. `excerpt` holds lines of source, with the fault underlined."""

    message: Text
    place: Place | None = None
    help: Text | None = None
    excerpt: str = ""

    def render(self, lang: Lang = "en", *, warning: bool = False) -> str:
        label = Text("warning", "警告") if warning else Text("error", "エラー")
        lines = [f"{label.to(lang)}: {self.message.to(lang)}"]
        if self.place:
            lines.append(f"  {self.place}")
        if self.excerpt:
            lines.append(self.excerpt)
        if self.help:
            lines.append(f"{Text('help', 'ヒント').to(lang)}: {self.help.to(lang)}")
        return "\n".join(lines)


class ComplianceError(Exception):
    """Input, rules or usage that cannot be worked with. It holds every problem found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def render(self, lang: Lang = "en") -> str:
        return "\n\n".join(problem.render(lang) for problem in self.problems)

    def __str__(self) -> str:
        return self.render()


class BadValue(ValueError):
    """One value that cannot be read. Whoever catches it knows the place."""

    def __init__(self, message: Text, help: Text | None = None) -> None:
        super().__init__(message.en)
        self.message = message
        self.help = help


def error(
    en: str, ja: str, place: Place | None = None, help: Text | None = None
) -> ComplianceError:
    return ComplianceError(Problem(Text(en, ja), place, help))


def counted(problems: Sequence[Problem]) -> Problem:
    """The first of several problems that have one cause, with how many there are."""
    first, more = problems[0], len(problems) - 1
    message = Text(
        f"{first.message.en} (and {more} more like it)",
        f"{first.message.to('ja')} (ほかに同様のものが {more} 件)",
    )
    return first._replace(message=message) if more else first


def one_of(options: Iterable[str]) -> Text:
    listed = ", ".join(options)
    return Text(f"choose from {listed}", f"{listed} のいずれかを指定してください")
