"""What a title, a footer or a heading says about units, signs and origins."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from hullkit.files.weights.units import LENGTHS, MASSES
from hullkit.files.weights.words import Word, words_in

AXES = {"lcg": "x", "tcg": "y", "vcg": "z"}
UNUSABLE = "unusable"
_PLACES = {*AXES, "length"}
_UNITS = ("mass", "length", "tons", "force")
# These are also initials, and the prefixes of ships' names.
_INITIALS = ("t", "m", "mt", "st", "te", "lt", "in", "kn", "mn")
_NO_UNIT = r"air|water|holds?|tanks?|order|way|port|service|red|bold|italics|brackets|ballast|use"


@dataclass
class Statement:
    """`facts` holds the pairs of a topic and what is said of it.

    The topics of units are "mass", "length", "lcg", "tcg", "vcg" and "free_surface_moment", each
    with its factor, or "tons". Those of axes are such as "x origin" and "y sign", which is 1 if it
    is hullkit's own. `doubtful` means that it seems to say more than was understood.
    """

    facts: list[tuple[str, float | str]] = field(default_factory=list)
    doubtful: bool = False
    yields: bool = False  # as in "unless stated otherwise"

    def __bool__(self) -> bool:
        return bool(self.facts) or self.doubtful


@lru_cache(maxsize=1024)
def statement_in(text: str) -> Statement:
    words = words_in(text)
    said = Statement(yields=any(word.kind == "unless" for word in words))
    for sentence in _split(words):
        signed: dict[str, float] = {}
        subjects: set[str] = set()
        several = sum(word.kind in _UNITS for word in sentence) > 1
        clauses = list(_clauses(sentence))
        for clause, following in zip(clauses, [*clauses[1:], []], strict=True):
            subjects = _subjects(clause) or subjects
            found = Statement()
            _read_units(found, clause, following, subjects, several=several)
            _read_axes(found, clause, subjects, signed)
            _keep(said, found, clause, subjects)
            if subjects == {"other"} and _has(clause, "number"):
                subjects = set()
    return said


def _has(clause: list[Word], *kinds: str) -> bool:
    return any(word.kind in kinds for word in clause)


def _split(words: list[Word]) -> Iterator[list[Word]]:
    start = 0
    for at, word in enumerate([*words, Word("stop", "", "")]):
        if word.kind == "stop":
            yield words[start:at]
            start = at + 1


def _clauses(sentence: list[Word]) -> Iterator[list[Word]]:
    """A clause ends at a comma or before a second subject. "LCG, VCG in mm" is one clause."""
    clause: list[Word] = []
    for word in sentence:
        subject = _has(clause, "subject")
        said = any(each.kind not in ("subject", "joint", "all", "filler") for each in clause)
        if word.kind == "comma":
            if said:
                yield clause
                clause = []
            continue
        if word.kind == "subject" and subject and said and clause[-1].kind != "from":
            yield clause
            clause = []
        clause.append(word)
    yield clause


def _subjects(clause: list[Word]) -> set[str]:
    named = {word.meaning for word in clause if word.kind == "subject"}
    listing = any(word.text in ("and", "&", "/") for word in clause)
    if "length" in named and named & {*AXES, "other"} and not listing:  # "vertical distances"
        named.remove("length")
    return named - {"units"} or named


def _keep(said: Statement, found: Statement, clause: list[Word], subjects: set[str]) -> None:
    """What is said of draughts or trim is not said of the weights."""
    if subjects == {"other"}:
        changed = any(value != 1 for topic, value in found.facts if "origin" not in topic)
        kinds = [word.kind for word in clause]
        start = kinds.index("subject") if "subject" in kinds else 0
        said.doubtful |= changed and "word" in kinds[start:]  # "Trim booklet in kg"
    elif found and _has(clause, "hedge", "scale"):
        said.doubtful = True
    else:
        said.facts += found.facts
        said.doubtful |= found.doubtful


def _read_units(
    said: Statement,
    clause: list[Word],
    following: list[Word],
    subjects: set[str],
    *,
    several: bool,
) -> None:
    """`several` means that the sentence lists units, as "Departure (LT, ft)" does."""
    units = []
    for at, word in enumerate(clause):
        if word.kind not in _UNITS or (at and clause[at - 1].kind == "number"):
            continue
        lead = next((w.kind for w in clause[:at][::-1] if w.kind not in (*_UNITS, "joint")), "")
        after = next((w.kind for w in [*clause[at + 1 :], *following] if w.kind != "joint"), "")
        if lead == "number" or (after == "number" and not (subjects and lead == "in")):
            continue  # the unit of one figure, as in "Frame spacing (mm): 600"
        ends = at + 1 == len(clause) or clause[at + 1].kind != "word"
        listing = lead in ("", "dash") and (subjects or several)
        introduced = listing or lead in ("open", "subject", "all") or word.text not in _INITIALS
        if lead == "in" or (ends and introduced):
            units.append(word)
        elif (word.text not in _INITIALS or (word.text == "lt" and subjects)) and _factor(
            word
        ) != 1:
            said.doubtful = True
    if not units:
        said.doubtful |= _names_unknown_unit(clause, subjects)
    elif subjects and subjects <= {"free_surface_moment", "moment"}:
        factors = [_factor(word) for word in units]
        known = [factor for factor in factors if not isinstance(factor, str)]
        if len(known) == 2:
            said.facts.append(("free_surface_moment", known[0] * known[1]))
        elif "free_surface_moment" in subjects and "tons" not in factors:
            said.facts.append(("free_surface_moment", UNUSABLE))
    else:
        vague = not subjects and _has(clause, "word") and not several
        for word in units:
            _read_unit(said, word, subjects, vague=vague)


def _read_unit(said: Statement, word: Word, subjects: set[str], *, vague: bool) -> None:
    factor = _factor(word)
    if word.kind == "length" and vague:  # "Hatch sizes in mm"
        said.doubtful |= factor != 1
    elif word.kind == "length" or (word.kind == "force" and subjects & _PLACES):
        topics = ["length"] if "length" in subjects else sorted(subjects & AXES.keys())
        said.facts += [(topic, factor) for topic in topics or ["length"]]
    elif word.kind != "force" or subjects & {"mass", "units"}:
        said.facts.append(("mass", factor))


def _factor(word: Word) -> float | str:
    spelling = re.sub(r"\W", "", word.text)
    known = MASSES.get(spelling.replace("tonne", "ton")) or (MASSES | LENGTHS).get(spelling)
    return "tons" if word.kind == "tons" else known or UNUSABLE


def _names_unknown_unit(clause: list[Word], subjects: set[str]) -> bool:
    """As "Weights in slugs" and "Units: US" do."""
    if not subjects - {"other", "moment"}:
        return False
    kinds = [word.kind for word in clause if word.kind not in ("joint", "all")]
    if kinds[-3:] == ["subject", "in", "word"]:
        return not re.fullmatch(_NO_UNIT, clause[-1].text)
    named = subjects == {"units"} and kinds == ["subject", "word"]
    return named or _has(clause, "scale")


def _read_axes(
    said: Statement, clause: list[Word], subjects: set[str], signed: dict[str, float]
) -> None:
    """`signed` holds the signs that the sentence has already given in so many words."""
    kinds = [word.kind for word in clause]
    spelt = any(word.kind == "sign" and len(word.text) > 1 for word in clause)
    cued = any(word.kind == "cue" and word.text not in ("0", "ref") for word in clause)
    placed = bool(subjects & _PLACES)
    plain = not _has(clause, "word", "number", "source")
    said.doubtful |= "system" in kinds
    if not (placed or cued or spelt or (plain and not subjects - {"units"})):
        foreign = any(word.meaning in ("x FP", "x midships") for word in clause)
        said.doubtful |= foreign and "from" in kinds and "number" not in kinds
    elif "number" in kinds and not spelt:
        # "LCG 1.2 m aft of midships" is a result; "origin 5 m aft of the AP" is an origin.
        said.doubtful |= (cued and "origin" in kinds) or "from" in kinds[: kinds.index("number")]
    else:
        origins = list(_origins(clause, subjects, bare=placed or cued))
        signs = list(_signs(clause, subjects, signed, origins=bool(origins), plain=plain))
        said.facts += origins + signs
        said.doubtful |= bool(origins) and "number" in kinds
        said.doubtful |= not origins and _names_unknown_origin(clause, placed=placed)
        own = {AXES.get(subject) for subject in subjects}
        unsigned = not any(own & {topic[0], None} or not own for topic, _ in signs)
        said.doubtful |= unsigned and _names_unknown_sign(clause, subjects, spelt=spelt)


def _names_unknown_origin(clause: list[Word], *, placed: bool) -> bool:
    """As "LCG from the collision mat" does. "LCG from the booklet" names a source."""
    if _has(clause, "source"):
        return False
    unknown = _has(clause, "word", "origin") or (clause[-1:] != [] and clause[-1].kind == "subject")
    pointing = any(word.kind == "from" or word.text in ("above", "below") for word in clause)
    named = any(word.text in ("origin", "datum") for word in clause)
    return (placed and pointing and unknown) or (named and _has(clause, "word", "origin"))


def _names_unknown_sign(clause: list[Word], subjects: set[str], *, spelt: bool) -> bool:
    """As "TCG positive to the right" does. "Negative weights are removals" is of no axis."""
    if spelt and "mass" not in subjects and (subjects & _PLACES or len(clause) <= 5):
        return True
    reverse = {f"{AXES[subject]} -" for subject in subjects & {"lcg", "tcg"}}
    return any(word.meaning in reverse for word in clause)


def _origins(
    clause: list[Word], subjects: set[str], *, bare: bool
) -> Iterator[tuple[str, float | str]]:
    """With `bare`, an origin needs no "from" before it: "LCG (midships)"."""
    axes = [AXES[subject] for subject in sorted(subjects & AXES.keys())]
    for at, word in enumerate(clause):
        if word.kind != "origin":
            continue
        lead = next((w for w in clause[:at][::-1] if w.kind not in ("filler", "joint")), None)
        axis, _, name = word.meaning.rpartition(" ")
        led = lead is not None and (lead.kind == "from" or lead.meaning[:2] == f"{axis} ")
        if lead and lead.kind == "sign" and name in ("stern", "bow"):
            continue  # "positive towards the bow"
        if name == "other":
            if led or (lead and lead.kind == "cue"):
                yield from ((f"{each} origin", UNUSABLE) for each in axes or [axis])
        elif led or (bare and (lead is None or lead.kind != "word")):
            yield f"{axis} origin", word.text if name == "frame" else name


def _signs(
    clause: list[Word],
    subjects: set[str],
    signed: dict[str, float],
    *,
    origins: bool,
    plain: bool,
) -> Iterator[tuple[str, float | str]]:
    """A direction with a sign settles its axis. Failing that, it is the positive one."""
    ends = {"x bow": "x +", "x stern": "x -"} if not origins else {}
    ways = [
        (at, ends.get(word.meaning, word.meaning))
        for at, word in enumerate(clause)
        if word.kind == "direction" or (word.meaning in ends and _has(clause, "sign"))
    ]
    signs = [(at, word) for at, word in enumerate(clause) if word.kind == "sign"]
    if len(signs) > len(ways):
        signs = [(at, word) for at, word in signs if word.text != "-"]
    bare: dict[str, float] = {}
    for number, (at, way) in enumerate(ways):
        topic, sense = f"{way[0]} sign", 1.0 if way[2] == "+" else -1.0
        before = [word for place, word in signs if place < at]
        if len(signs) == len(ways):
            before = [signs[number][1]]
        elif not before and signs and signs[0][0] > ways[-1][0]:
            before = [signs[0][1]]
        if before:
            signed[topic] = sense if before[-1].meaning == "+" else -sense
            yield topic, signed[topic]
        elif origins or (plain and (subjects & _PLACES or signed)):
            bare[topic] = 0.0 if bare.get(topic) == -sense else sense
    # Weaker than a sign given elsewhere: "aft of midships, positive forward".
    yield from ((f"{topic[0]} way", sense) for topic, sense in bare.items() if sense)
