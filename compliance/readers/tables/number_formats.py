"""What a number format makes a cell say: 010, 2F, 300 tf, 0.45%, a date.

A format's words, units and scale are applied. Its rounding, thousands separators and ways of
marking a negative number are not, so that no figure is lost. Codes are those of ECMA-376, 18.8.31.
"""

import datetime
import operator
import re
from functools import lru_cache
from typing import NamedTuple

from compliance.design.notation import find_unit, normalise

GENERAL, PERCENT, DATE = "General", "0%", "yyyy-mm-dd"
# 27 to 36 and 50 to 58 are the dates of East Asian editions: 56 shows 2月1日.
BUILT_IN = {9: PERCENT, 10: PERCENT} | dict.fromkeys(
    (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)), DATE
)

_TOKEN = re.compile(
    r"""(?P<end>;)
    | "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | \[\$(?P<currency>[^]]*?)(?:-[0-9a-z,-]+)?\]
    | \[(?P<condition>(?:[<>]=?|<>|=)\s*-?[0-9]*\.?[0-9]+)\]
    | (?P<padding>_.|\*[^a-z]) | (?P<bracket>\[[^]]*\])
    | (?P<digits>General|G/標準|@|\.?[0\#?][0\#?,.]*(?:E[-+][0\#]+|(?:\ [0\#?]+)?/[0-9\#?]+)?)
    | (?P<percent>%) | (?P<bare>.)""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_DATE_CODES = re.compile(r"[ymdhs]|g+e|aaa", re.IGNORECASE)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_SIGNS = "+-−▲△ "


class _Section(NamedTuple):
    """One of the parts that semicolons divide a code into."""

    words: list[str]
    """The literal text before, between and after the runs of digits."""
    digits: list[str]
    percent: bool
    is_date: bool
    condition: str

    def admits(self, number: float) -> bool:
        bound = self.condition.lstrip("<>=")
        return not bound or _COMPARISONS[self.condition.removesuffix(bound)](number, float(bound))


def format_number(number: float, code: str, epoch: datetime.datetime) -> str:
    sections = _sections(code)
    section = sections[0]
    if section.is_date:
        return _date(number, epoch)
    sign = "-" if number < 0 else ""
    if any(each.condition for each in sections):
        section = next((each for each in sections if each.admits(number)), section)
    elif sign and len(sections) > 1 and sections[1].digits:
        section, sign = _negative(section, sections[1])
    if not section.digits:
        word = section.words[0].strip()
        return word if any(map(str.isalnum, word)) else _figures(number)
    before, *between, after = section.words
    # Each comma after the last digit shows the number in thousands.
    thousands = len(section.digits[-1]) - len(section.digits[-1].rstrip(","))
    figures = _figures(abs(number) * (100 if section.percent else 1) / 1000**thousands)
    figures = _laid_out(figures, section.digits, between)
    return f"{before.lstrip(_SIGNS)}{sign}{figures}{'%' * section.percent}{after}".strip()


def format_text(text: str, code: str) -> str:
    section = _sections(code)[-1]
    return text.join(section.words).strip() if section.digits == ["@"] else text


def _figures(number: float) -> str:
    # Fifteen figures are what Excel shows; beyond them 0.1 + 0.2 has a tail.
    return f"{number + 0.0:.15g}"


def _negative(first: _Section, second: _Section) -> tuple[_Section, str]:
    """The section and the sign of a negative number. In B1F, the word is the sign."""
    before, *between, after = second.words
    if "(" in before:
        before, after = before.replace("(", ""), "".join(after.rsplit(")", 1))
    before, after = before.strip(_SIGNS), after.rstrip(_SIGNS)
    is_worded = before == second.words[0].strip() and before not in ("", first.words[0].strip())
    words = [before or first.words[0], *between, after or first.words[-1]]
    return second._replace(words=words), "" if is_worded else "-"


def _laid_out(figures: str, digits: list[str], between: list[str]) -> str:
    """With leading zeros, and with the words that stand among the digits, as in 600×600."""
    whole, point, decimals = figures.partition(".")
    places = [re.sub(r"[./].*|[^0#?]", "", run) for run in digits]
    if not whole.isdigit() or any("." in run for run in digits[:-1]):
        return figures + "".join(between)
    whole = whole.zfill(0 if "E" in digits[-1].upper() else "".join(places).count("0"))
    tail = ""
    for run, word in zip(places[:0:-1], between[::-1], strict=True):
        cut = max(len(whole) - len(run), 0)
        whole, tail = whole[:cut], word + whole[cut:] + tail
    return whole + tail + point + decimals


def _date(serial: float, epoch: datetime.datetime) -> str:
    try:
        moment = epoch + datetime.timedelta(days=serial)
    except (OverflowError, ValueError):
        return "########"
    return moment.time().isoformat("seconds") if 0 <= serial < 1 else moment.date().isoformat()


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[_Section]:
    sections: list[list[tuple[str, str]]] = [[]]
    for match in _TOKEN.finditer(code[:255] or GENERAL):
        kind = str(match.lastgroup)
        if kind == "end":
            sections.append([])
        else:
            sections[-1].append((kind, match[kind]))
    return list(map(_section, sections))


def _section(tokens: list[tuple[str, str]]) -> _Section:
    words, digits, condition = [""], list[str](), ""
    for kind, text in tokens:
        if kind == "digits":
            digits.append(text)
            words.append("")
        elif kind == "condition":
            condition = text
        # Other brackets name a colour or a set of numerals.
        elif kind not in ("padding", "percent", "bracket") or _unit_in(text):
            words[-1] += text
    if unit := _unit_in(words[-1]):
        words[-1] = f" {unit}"
    bare = "".join(text for kind, text in tokens if kind == "bare")
    # The only digits that a date can have are the decimals of its seconds.
    is_date = bool(_DATE_CODES.search(bare)) and all(run[0] in ".@" for run in digits)
    return _Section(words, digits, ("percent", "%") in tokens, is_date, condition)


def _unit_in(text: str) -> str:
    """The unit of `(kN)` or `[tf]`."""
    match = re.fullmatch(r"[(\[【〔](.+)[)\]】〕]", normalise(text))
    return match[1] if match and find_unit(match[1]) else ""
