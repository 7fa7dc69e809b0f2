"""The wording that all reports share."""

from collections.abc import Collection, Mapping, Sequence

from compliance.language.statements import Change, Definition, Rule, Value
from compliance.language.syntax import Quantity
from compliance.language.unparse import unparse
from compliance.messages import Lang, Problem, Text
from compliance.result import Result, WallStatus

STATUS = {
    "pass": Text("pass", "適合"),
    "fail": Text("FAIL", "不適合"),
    "unknown": Text("unknown", "判定不能"),
    "n/a": Text("n/a", "対象外"),
    "review": Text("review", "要確認"),
    "waived": Text("waived", "適用除外"),
    "invalid": Text("INVALID", "入力エラー"),
}

LEVEL = {
    "must": Text("must", "必須"),
    "principle": Text("principle", "原則"),
    "advice": Text("advice", "推奨"),
}


NOTHING_CHECKED = Text("Nothing was checked.", "検定した壁はありません。")

_NAMED = 12
_TAGS = {"strength": "強度", "detailing": "構造規定", "shear": "せん断"}


def some_walls(walls: Collection[str]) -> Text:
    named, more = ", ".join(list(walls)[:_NAMED]), len(walls) - _NAMED
    return Text(f"{named} and {more} more", f"{named} ほか {more} 枚") if more > 0 else Text(named)


def scope_text(result: Result) -> Text | None:
    en, ja = scope_names(result.judge.only)
    return Text(f"Only these were checked: {en}", f"検定の範囲: {ja} のみ") if en else None


def scope_names(only: Sequence[str]) -> Text:
    return Text(", ".join(only), ", ".join(_TAGS.get(each, each) for each in only))


def answers_text(result: Result) -> Text | None:
    if result.answers is None:
        return None
    file = f"{result.answers.path} (SHA-256 {result.answers.sha256})"
    return Text(f"With the checker's answers: {file}", f"審査者の補足を適用: {file}")


def caution(result: Result, *, strict: bool) -> Text | None:
    """What the totals alone would hide."""
    if result.summary["n/a"] == len(result.walls):
        return NOTHING_CHECKED
    if all(rule.level == "advice" for rule in result.judge.rules):
        return Text(
            "Only advice was checked: it decides no wall.",
            "推奨事項のみの検定であり、適否は決まりません。",
        )
    if result.exit_status(strict=strict) != result.exit_status():
        return Text(
            "--strict: reviews or waivers remain.",
            "--strict: 未確認の事項または適用除外があります。",
        )
    return None


def ratio_text(ratio: float | None) -> str:
    """Two decimals, but a ratio above 1 never shows as 1.00."""
    if ratio is None:
        return ""
    return f"{max(ratio, 1.01) if ratio > 1 else ratio:.2f}" if ratio < 1e6 else f"{ratio:.1e}"


def totals_text(summary: Mapping[WallStatus, int]) -> Text:
    count = sum(summary.values())
    shown = {word: n for word, n in summary.items() if n or word in ("pass", "fail", "unknown")}
    return Text(
        f"{count} wall{'' if count == 1 else 's'}: "
        + ", ".join(f"{n} {word}" for word, n in shown.items()),
        f"壁 {count} 枚: " + "、".join(f"{STATUS[word].ja} {n}" for word, n in shown.items()),
    )


def change_text(after: Definition, change: Change) -> Text:
    """Who changed what, what the base said, and why."""
    name = after.name if isinstance(after, Rule) else after.key
    pack, base, why = change.pack, change.before.pack, change.because
    if change.keyword == "disable":
        return Text(
            f"{pack} disables {name}: {why.en}", f"{pack} が {name} を無効化: {why.to('ja')}"
        )
    old, new = summary(change.before, after), summary(after, change.before)
    verb = "sets" if change.keyword == "set" else "overrides"
    return Text(
        f"{pack} {verb} {name}: {new} ({base}: {old}): {why.en}",
        f"{pack} が {name} を変更: {new} ({base} では {old}): {why.to('ja')}",
    )


def change_in_words(after: Definition, change: Change) -> Text:
    """The same for a reader of no code: by its title, with figures but without formulas."""
    title, why = after.title or Text(after.name), change.because
    what = Text("changed", "変更")
    if change.keyword == "disable":
        what = Text("not applied", "適用しない")
    elif all(_is_figure(each) for each in (change.before, after)):
        what = Text(f"{summary(change.before, after)} → {summary(after, change.before)}")
    return Text(
        f"{title.en}: {what.en} ({why.en})", f"{title.to('ja')}: {what.to('ja')} ({why.to('ja')})"
    )


def _is_figure(definition: Definition) -> bool:
    return isinstance(definition, Value) and isinstance(definition.expression, Quantity)


def summary(definition: Definition, other: Definition) -> str:
    """A definition in one line; of a rule, only the clauses in which it differs from `other`."""
    if isinstance(definition, Value):
        return unparse(definition.expression)
    assert isinstance(definition, Rule) and isinstance(other, Rule)
    own, theirs = definition.clauses(), other.clauses()
    return "; ".join(clause for clause in own if clause not in theirs) or "; ".join(
        c for c in own if not c.startswith(("level", "tag"))
    )


def problem_text(problem: Problem, lang: Lang) -> str:
    place = f"{problem.place}: " if problem.place else ""
    return (
        place + problem.message.to(lang) + (f" ({problem.help.to(lang)})" if problem.help else "")
    )
