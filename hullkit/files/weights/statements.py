"""What a title, a footer or a heading says about units, signs and origins."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise, takewhile

from hullkit.files.weights.units import LENGTHS, MASSES
from hullkit.files.weights.words import Word, words_in

AXES = {"lcg": "x", "tcg": "y", "vcg": "z"}
UNUSABLE = "unusable"
_PLACES = {*AXES, "length"}
_UNITS = ("mass", "length", "tons", "force")
# These are also initials, and the prefixes of ships' names.
_INITIALS = ("t", "m", "mt", "st", "te", "lt", "in", "kn", "mn")
# These are as often said of a hatch or a crane as of the weights.
_OF_ANYTHING = r"loads?|dimensions?|lengths?|heights?|distances?|measurements?|extents?"
_NO_UNIT = r"air|water|holds?|tanks?|order|way|port|service|red|bold|italics|brackets|ballast|use"
# A word for the table or its rows, or one that names no thing. Any other may name what a note is
# about, as in "Axle loads in kg".
_OF_TABLE = re.compile(
    r"items?|components?|individual|entries|data|numbers|columns?|rows?|lists?|schedules?|sheet"
    r"|summary|breakdown|statement|calculations?|register|budget|loading|loadcase|conditions?|case"
    r"|departure|arrival|deadweight|lightship|lightweight|total|net|gross|dry|estimated|actual|cog"
    r"|listed|tabulated|quoted|entered|recorded|reported|specified|indicated|weighed|calculated"
    r"|counted|defined|located|referenced|considered|assumed|following|other|both|always|also|now"
    r"|throughout|please|that|it|its|their|our|we|use|uses|has|have|been|being|shall|must|will|with"
    r"|lies?|increas(es?|ing)|coordinate|global|notes?|s|sind|die|der|angaben|les|des|de|sont|los"
    r"|properties|offsets|board|las|son|zijn|единицы|масса|вес|в|单位|重量"
)


@dataclass
class Statement:
    """`facts` holds the pairs of a topic and what is said of it.

    The topics of units are "mass", "length", "lcg", "tcg", "vcg" and "free_surface_moment", each
    with its factor, or "tons". Those of axes are such as "x origin" and "y sign", which is 1 if it
    is hullkit's own. `doubtful` means that it seems to say more than was understood.

    `aside` holds what it says of something that may not be the weights, which is never applied.
    `of_label` holds the units after a name, as in "Stores (kg)": they hold only for what it heads.
    """

    facts: list[tuple[str, float | str]] = field(default_factory=list)
    aside: list[tuple[str, float | str]] = field(default_factory=list)
    of_label: list[tuple[str, float | str]] = field(default_factory=list)
    doubtful: bool = False
    yields: bool = False  # as in "unless stated otherwise"

    def __bool__(self) -> bool:
        return bool(self.facts or self.aside or self.of_label) or self.doubtful


@lru_cache(maxsize=1024)
def statement_in(text: str) -> Statement:
    words = words_in(text)
    said = Statement(yields=any(word.kind == "unless" for word in words))
    for sentence in _split(words):
        signed: dict[str, float] = {}
        subjects: set[str] = set()
        several = sum(word.kind in _UNITS for word in sentence) > 1
        clauses, foreign = list(_clauses(sentence)), False
        for clause, following in zip(clauses, [*clauses[1:], []], strict=True):
            own = _subjects(clause)
            subjects = own or subjects
            found = Statement()
            _read_units(found, clause, following, subjects, several=several)
            _read_axes(found, clause, subjects, signed)
            foreign = _is_of_something_else(clause) or (foreign and not own)
            if foreign and not subjects and _is_label(clause, found):
                found.facts, found.of_label = [], found.facts
            elif foreign or _may_be_place(sentence):
                found.facts, found.aside = [], found.facts
            _keep(said, found, clause, subjects)
            foreign &= bool(found) or [word.kind for word in following[:1]] == ["in"]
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
            # In "weights in t and hatch dimensions in mm" the hatch belongs to the second.
            joined = [each.kind for each in clause[-2:]] == ["joint", "word"]
            yield clause[: len(clause) - joined]
            clause = clause[len(clause) - joined :]
        clause.append(word)
    yield clause


def _is_thing(word: Word) -> bool:
    return word.kind == "word" and not _OF_TABLE.fullmatch(word.text)


def _is_of_something_else(clause: list[Word]) -> bool:
    """True of "Hatch dimensions in mm" and "Weights of vehicles in kg"."""
    telling = (*_UNITS, "in", "from", "origin", "sign", "direction")
    start = next((at for at, word in enumerate(clause) if word.kind == "subject"), None)
    if any(first.text == "for" and _is_thing(then) for first, then in pairwise(clause)):
        return True
    if start is None:  # "Harbour barge departure (kg)" is about the departure
        lead = list(takewhile(lambda word: word.kind not in telling, clause))
        nouns = [w for w in lead if w.kind in ("word", "source") or w.text.startswith("weight ")]
        if nouns and re.fullmatch(r"departure|arrival|condition|weight .*", nouns[-1].text):
            return False
        return any(map(_is_thing, nouns))
    before, subject = clause[:start], clause[start]
    if not re.fullmatch(_OF_ANYTHING, subject.text) or _has(before[-1:], "all"):
        before = before[-1:]  # "Harbour barge: weights in kg"
    after = takewhile(lambda word: word.kind not in telling, clause[start:])
    return any(map(_is_thing, [*before, *after]))


def _is_label(clause: list[Word], found: Statement) -> bool:
    """Whether it is a name with a unit of mass after it, and no sentence about that thing."""
    return "mass" in dict(found.facts) and clause[-1].kind in _UNITS and not _has(clause, "in")


def _may_be_place(sentence: list[Word]) -> bool:
    """Whether it may only say where things are, as "Positions forward of midships" does."""
    measured = _has(sentence, "from")
    rest = [word for word in sentence if measured or word.text not in ("positions", "locations")]
    return not _has(rest, "subject", "cue", "sign", *_UNITS)


def _subjects(clause: list[Word]) -> set[str]:
    named = {word.meaning for word in clause if word.kind == "subject"}
    listing = any(word.text in ("and", "&", "/") for word in clause)
    if "length" in named and named & {*AXES, "other"} and not listing:  # "vertical distances"
        named.remove("length")
    return named - {"units"} or named


def _keep(said: Statement, found: Statement, clause: list[Word], subjects: set[str]) -> None:
    """What is said of draughts or trim is not said of the weights."""
    if subjects == {"other"}:
        facts = found.facts + found.aside
        changed = any(value != 1 for topic, value in facts if "origin" not in topic)
        kinds = [word.kind for word in clause]
        start = kinds.index("subject") if "subject" in kinds else 0
        said.doubtful |= changed and "word" in kinds[start:]  # "Trim booklet in kg"
    elif found and _has(clause, "hedge", "scale"):
        said.doubtful = True
    else:
        said.facts += found.facts
        said.aside += found.aside
        said.of_label += found.of_label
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
        for word in units:
            _read_unit(said, word, subjects)


def _read_unit(said: Statement, word: Word, subjects: set[str]) -> None:
    factor = _factor(word)
    if word.kind == "length" or (word.kind == "force" and subjects & _PLACES):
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
