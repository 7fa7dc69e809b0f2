"""Works out a typeset formula from its markup alone, as a reader with a calculator would."""

import math
import re
from xml.etree import ElementTree

UNITS = {"kN": 1e3, "kN·m": 1e6, "%": 0.01, "°": math.pi / 180, "m": 1e3, "m²": 1e6}
UNITS |= dict.fromkeys(("mm", "mm²", "mm³", "N/mm²"), 1.0)
SIGNS = {"×": "*", "−": "-", "⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")"}
NAMES = {"π": math.pi, "min": min, "max": max, "abs": abs}
NAMES |= {name: getattr(math, name) for name in ("sqrt", "sin", "cos", "atan", "ceil", "floor")}


def calculate(markup):
    """In N and mm. Raises if anything but figures, units and arithmetic is in it."""
    return eval(_python(_parsed(markup)), {"__builtins__": {}}, NAMES)


def _python(element):
    parts, text = [_python(child) for child in element], element.text or ""
    match element.tag:
        case "mfrac":
            return f"(({parts[0]}) / ({parts[1]}))"
        case "msup":
            return f"(({parts[0]}) ** ({parts[1]}))"
        case "msqrt":
            return f"sqrt({''.join(parts)})"
        case "mn":
            return text.replace("−", "-")
        case "mi" if element.get("class") is None:
            return f" * {UNITS[text]}" if text in UNITS else text
        case "mo" if text == "|":
            return "abs(" if element.get("form") == "prefix" else ")"
        case "mo":
            return SIGNS.get(text, text)
    assert element.tag in ("math", "mrow", "mspace"), element.tag
    return "".join(parts)


def flat(markup):
    """On one line, with `/` for a fraction and no spaces: `Q1=tl′fs+ΣbDfs`."""
    return re.sub(r"\s", "", _flat(_parsed(markup)))


def _flat(element):
    joint = {"mfrac": "/", "msup": "^"}.get(element.tag, "")
    inner = (element.text or "") + joint.join(map(_flat, element)) + (element.tail or "")
    return f"√{inner}" if element.tag == "msqrt" else inner


def _parsed(markup):
    return ElementTree.fromstring(f"<mrow>{str(markup).replace('<wbr>', '')}</mrow>")


def worked_steps(page):
    """Each formula with its numbers on a page of formulas, and the result printed after it."""
    return re.findall(r'"numbers">(.*?)</span> = <span class="result">(.*?)</span>', page)
