"""The units of a towing tank's curve, and those that a title or a footer states."""

import re
import unicodedata
from collections.abc import Iterator

from hullkit.core.constants import KNOT, METRES_PER_UNIT

# The first of each is hullkit's own, and is taken where no unit is given.
UNITS: dict[str, dict[str, float]] = {
    "speeds": {
        **dict.fromkeys(("kn", "kt", "kts", "knot", "knots"), 1),
        "m/s": 1 / KNOT,
        "km/h": 1 / 1.852,
        "ft/s": METRES_PER_UNIT["ft"] / KNOT,
    },
    "resistance": {"kn": 1, "n": 1e-3, "kgf": 9.80665e-3, "tf": 9.80665, "lbf": 4.448222e-3},
    "effective_power": {"kw": 1, "w": 1e-3, "hp": 0.7457, "ps": 0.735499, "cv": 0.735499},
}
_SUBJECTS = {
    "speeds": r"speeds?|velocit(y|ies)|vs?",
    "resistance": r"resistances?|forces?|drag|r|rts?",
    "effective_power": r"powers?|pe",
    "other": r"draughts?|drafts?|trim|lengths?|dimensions|displacement|areas?|density|thrust|wind",
}
_SPELLINGS = {
    r"kilo-?newtons?": "kn",
    r"newtons?": "n",
    r"kilowatts?": "kw",
    r"watts?": "w",
    r"horse ?power": "hp",
    r"met(re|er)s? per second|m/sec|m s-1": "m/s",
    r"feet per second|ft/sec|fps": "ft/s",
    r"kilomet(re|er)s? per hour|kph|kmh": "km/h",
    r"(kilograms?|kg)([- ]force)?|kp": "kgf",
    r"(pounds?|lbs?)([- ]force)?": "lbf",
    r"(tonnes?|t)[- ]force": "tf",
}
_NO_UNIT = ("ballast", "waves", "service", "water", "trials", "si", "metric")


def units_stated(text: str) -> Iterator[tuple[str, str]]:
    """Each quantity with the unit, known or not, that the text gives it."""
    text = unicodedata.normalize("NFKC", text[:1000]).lower().replace("_", " ")
    for spelling, unit in _SPELLINGS.items():
        text = re.sub(rf"(?<![a-z])(?:{spelling})(?![a-z])", unit, text)
    words = re.findall(r"[0-9][0-9.]*|[^\W\d]+(?:/\w+)?|[(\[:=,;]", text)
    subject = ""
    for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False):
        keys = [key for key, units in UNITS.items() if word in units]
        ends = not after.isalpha() or after == "and"
        if named := [key for key, each in _SUBJECTS.items() if re.fullmatch(each, word)]:
            subject = named[0]
        elif word in (",", ";") and subject == "other":
            subject = ""
        elif before[:1].isdigit() or after[:1].isdigit() or after == "=" or subject == "other":
            continue  # "14 kn" is a value
        elif keys and (before == "in" or len(word) > 2 or (ends and before)):
            if subject in keys or len(keys) == 1:  # "kn" alone may be knots or kilonewtons
                yield subject if subject in keys else keys[0], word
        elif ends and word[0].isalpha() and word not in _NO_UNIT:
            if subject and before == "in":
                yield subject, word
            elif before == ":" and words[0] == "units":
                yield from ((key, word) for key in ([subject] if subject else UNITS))
