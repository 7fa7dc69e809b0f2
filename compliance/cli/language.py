"""Which language a command speaks."""

import os
import sys
from collections.abc import Sequence
from typing import NamedTuple

from compliance.messages import Lang

_LOCALE_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
_PRIMARY_LANGUAGE, _JAPANESE = 0x3FF, 0x11


class Languages(NamedTuple):
    """Programs read the files, so their language does not follow the machine."""

    console: Lang
    files: Lang


def languages(words: Sequence[str]) -> Languages:
    """`--lang` is looked for by hand, since help and usage errors come before parsing ends."""
    given = os.environ.get("COMPLIANCE_LANG")
    for word, following in zip(words, [*words[1:], ""], strict=False):
        if word == "--":
            break
        flag, _, value = word.partition("=")
        if flag in ("--lang", "--lan", "--la"):
            given = value or following
    if given == "ja":
        return Languages("ja", "ja")
    return Languages("ja" if given != "en" and _locale_is_japanese() else "en", "en")


def _locale_is_japanese() -> bool:
    for variable in _LOCALE_VARIABLES:
        if name := os.environ.get(variable):
            return name.lower().startswith("ja")
    if sys.platform == "win32":
        import ctypes

        language: int = ctypes.windll.kernel32.GetUserDefaultUILanguage()
        return language & _PRIMARY_LANGUAGE == _JAPANESE
    return False
