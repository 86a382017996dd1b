"""What the headings of a weight table mean: their fields, units and datums."""

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import accumulate

from hullkit.files.cells import Cell, Row
from hullkit.files.weights.statements import AXES, UNUSABLE, statement_in
from hullkit.files.weights.units import POSITIONS, TONS, UNITS, unit_list
from hullkit.files.weights.words import words_in

# Headings and units are compared in lower case, without spaces or punctuation.
_SPELLINGS = {
    "name": "name item description tank compartment designation itemname tankname "
    "itemdescription weightitem loaditem",
    "mass": "mass weight wt totalmass totalweight itemmass itemweight",
    "fill": "fill filling filled full filllevel fillingratio % %full %fill %filled percent "
    "percentfull percentfill",
    "lcg": "lcg x xg xcg cgx cogx xcog",
    "tcg": "tcg y yg ycg cgy cogy ycog",
    "vcg": "vcg z kg zg zcg cgz cogz zcog",
    "aft": "aft from start aftend aftlimit xaft xfrom xstart xmin",
    "fwd": "fwd to end forward fore fwdend forwardend foreend fwdlimit forwardlimit xfwd xto "
    "xend xmax",
    "free_surface_moment": "fsm fsmt fsmom fsmoment freesurface freesurfacemoment freesurfacemom",
    "side": "side ps sp",
}


def _joined(starts: str, ends: str) -> str:
    return " ".join(start + end for start in starts.split() for end in ends.split(" "))


_ARM = " arm lever cg cog centre center centreofgravity centerofgravity position pos offset"
_ARM += " distance dist location coordinate coord"
# These may also begin the heading of something else, so they give way to those above.
_LOOSE_SPELLINGS = {
    "mass": "masses weights totalwt masstotal weighttotal",
    "unit_mass": _joined("unit piece", "mass weight wt")
    + " "
    + _joined("mass weight wt", "each ea perunit perpiece peritem perpc unit piece pc"),
    "lcg": _joined("longitudinal long longl longit lng x", _ARM),
    "tcg": _joined("transverse transversal trans transv tvs athwartship athwartships", _ARM)
    + " "
    + _joined("athwart lateral y", _ARM)
    + " cloffset centrelineoffset centerlineoffset eccentricity querlage",
    "vcg": _joined("vertical vert z", _ARM),
    "free_surface_moment": "totalfsm",
    "count": "qty quantity quant count units pcs pieces piece pc sets nos nooff numberoff amount "
    "persons pax anzahl stück stk aantal antall cantidad quantité nombre",
    "code": "no nr n number num",
    "condition": "condition loadingcondition loadcondition loadcase case lc voyage voyageleg trip "
    "scenario",
    "unit": "unit uom massunit weightunit",
}
_FIELDS, _LOOSE_FIELDS = (
    {word: field for field, words in spellings.items() for word in words.split()}
    for spellings in (_SPELLINGS, _LOOSE_SPELLINGS)
)
_LABEL = (
    r"(item|tank|line|row|serial|s|sl|sr|part|drawing|dwg|tag|group) ?(no|nr|n|number|id|code)"
    r"|pos|id|code|ref|index|line|row|e?swbs|wbs|sfi|group|level"
)
_WORD = re.compile(r"[^\W_]+|[%+]")


@dataclass(frozen=True)
class Column:
    """`axes` is the part of its heading that gives an origin or a sign; `title`, a condition."""

    heading: Cell
    field: str  # empty if the column is none of ours
    unit: str = ""
    axes: str = ""
    title: str = ""
    loose: bool = False
    moment: bool = False

    @property
    def at(self) -> int:
        return self.heading.column

    @property
    def usable(self) -> bool:
        known = self.unit in UNITS.get(self.field, ()) or (
            "mass" in self.field and self.unit in TONS
        )
        return bool(self.field) and (not self.unit or known)


CONDITION_WORDS = (
    r"departure|arrival|dep|arr|(?<!air )conditions?|cond|load ?case|(lc|case) ?[0-9]+|full load"
    r"|(loaded|laden)(?! (?!dep|arr|cond|dra)[a-z])|(mid.?)?voyage|abfahrt|ankunft|ladefall"
    r"|salida|llegada|d[eé]part|arriv[eé]e|vertrek|aankomst|partenza|arrivo"
)


def columns_under(header: list[Row], *, above: Row | None, condition: str = "") -> list[Column]:
    """`condition` is a name that a heading may hold beside its field: "Mass, Winter (t)"."""
    columns, group, spanning = [], "", ""
    if above and statement_in(above.cell(0).text):  # a sentence, split at its commas
        above = None
    for at in range(max(len(row.cells) for row in header)):
        top = header[0].cell(at)
        under = header[1].cell(at).text if header[1:] and not header[1].cell(at).blank else ""
        spanning = top.text or spanning
        if column_of(top).field == "name":
            under = ""
        texts = [f"{top.text} {under}".strip()]
        if under:  # the upper heading may span several columns
            texts += [under] * (not column_of(top).field) + [f"{spanning} {under}"] * top.blank
        readings = [_titled(Cell(top.row_place, at, text), condition) for text in texts]
        column = max(readings, key=lambda each: each.usable and each.field in (*UNITS, "name"))
        # "Moments" may span the columns x, y and z, from the header's first row or the one above.
        group = (above.cell(at).text if above and at else "") or group
        moment = "moment" in f"{group} {spanning}".lower()
        if moment and column.field in AXES and not column.unit:
            column = Column(column.heading, "", moment=True)
        columns.append(column)
    return columns


def _titled(heading: Cell, condition: str) -> Column:
    """The column, with the name of any loading condition in its heading set apart."""
    column = column_of(heading)
    if column.usable:
        return column
    word = f"{re.escape(condition)}|" * bool(condition) + f"{CONDITION_WORDS}|ballast"
    found = re.search(rf"(?i)\b({word})(\W({word}|[0-9]+))*\b", heading.text.replace("_", " "))
    if not found:
        return column
    rest = f"{heading.text[: found.start()]} {heading.text[found.end() :]}"
    only_unit = "".join(words_of(rest)) in UNITS["mass"] and found[0].lower() != "ballast"
    titled = column_of(replace(heading, text=f"mass {rest}" if only_unit else rest))
    fits = titled.usable and titled.field in UNITS
    return replace(titled, heading=heading, title=found[0], loose=True) if fits else column


def words_of(text: str) -> list[str]:
    return _WORD.findall(_spaced(text).casefold())


def _spaced(text: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)


def column_of(heading: Cell) -> Column:
    """The field that a heading starts with, and the rest of it as its unit and axes."""
    text = _spaced(re.sub(r"(?i)^cent(re|er)s?( of (gravity|mass))?\b", "", heading.text[:100]))
    found = list(_WORD.finditer(text))
    # The longest spelling that leaves a known unit: "x from AP" is an LCG, "x from" an aft end.
    readings = []
    for size in range(len(found), 0, -1):
        start, rest = "".join(w[0] for w in found[:size]).casefold(), text[found[size - 1].end() :]
        if start in _FIELDS:
            readings.append(_with_unit(heading, _FIELDS[start], rest))
        elif start in _LOOSE_FIELDS:
            loose = replace(_with_unit(heading, _LOOSE_FIELDS[start], rest), loose=True)
            readings += [loose] * (loose.usable or loose.moment)
    if not any(column.usable for column in readings):
        readings += _by_other_words(heading)
    moment = bool(re.search(r"(?i)\bmom|moment|\b[lvt]mom|\bm[xyz]\b", text))
    return max(readings, key=lambda c: c.usable, default=Column(heading, "", moment=moment))


def _by_other_words(heading: Cell) -> list[Column]:
    """A count, a row's number, or a centre known by its origin: "Distance from CL"."""
    text = " ".join(words_of(heading.text[:100]))
    if re.match(r"(no|nr|number) of\b|(qty|quantity)\b", text) or heading.text.startswith("# of"):
        return [Column(heading, "count", loose=True)]
    if re.fullmatch(_LABEL, text) or heading.text == "#":
        return [Column(heading, "label", loose=True)]
    rest = re.sub(r"(?i)^(height|distance|position|arm|lever)", "", heading.text[:100])
    facts = statement_in(f"centres {rest}").facts if text else []
    axes = {topic[0] for topic, _ in facts if topic.endswith((" origin", " sign"))}
    fields = [field for field, axis in AXES.items() if {axis} == axes]
    columns = [replace(_with_unit(heading, field, rest), loose=True) for field in fields]
    return [column for column in columns if column.usable and len(text.split()) > 1]


def _with_unit(heading: Cell, field: str, text: str) -> Column:
    rest = words_of(text)
    if field not in UNITS:
        noted = field == "name" and text.strip()[:1] in "([" and statement_in(text).facts
        return Column(heading, "" if rest and not noted else field)
    if field == "mass" and rest[-1:] and rest[-1] in ("unit", "pc", "piece", "each", "ea"):
        field, rest = "unit_mass", [word for word in rest[:-1] if word != "per"]
    axes = ""
    if field in POSITIONS and (left := _without_axes(field, text)) is not None:
        axes, rest = text, left
    unit = _unit(field, rest)
    if field == "fill" and not unit and re.search("%|percent", heading.text.lower()):
        unit = "%"
    moment = bool(
        unit in UNITS["free_surface_moment"]
        or re.search(r"^(mom|mmt)|moment", unit)
        or any(_FIELDS.get(word) in ("mass", *AXES) for word in rest if word != "kg")
    )
    derived = moment or bool(re.search(r"^(per|corr)|perm", unit))
    if field == "free_surface_moment":
        derived = "corr" in unit
    if derived and unit not in UNITS[field]:
        return Column(heading, "", moment=moment)
    return Column(heading, field, unit, axes)


def _without_axes(field: str, text: str) -> list[str] | None:
    """The words that are left by an origin and a sign, if the text gives any for this field."""
    centre = field if field in AXES else "lcg"
    words, said = words_in(text), statement_in(f"{centre} {text}")
    facts = [(topic, value) for topic, value in said.facts if " " in topic]
    if not facts:
        legend = re.sub(r"(?i)\b(p/s|s/p|f/a|a/f|port/(stbd|starboard))\b", "", text)
        return words_of(legend) if legend != text else None
    if field not in AXES and (words[0].kind == "origin" or words[0].text == "of"):
        return None  # "From AP" and "Aft of FP" are centres
    if said.doubtful or any(t[0] != AXES[centre] or value == UNUSABLE for t, value in facts):
        return None
    kept = ("mass", "length", "tons", "force", "word", "subject", "number")
    return [word.text for word in words if word.kind in kept]


def _unit(field: str, words: list[str]) -> str:
    """The words after a heading, less a leading "in" and a unit said twice."""
    if len(words) > 1 and words[0] == "in":
        words = words[1:]
    # "LCG (m)" over a units row with "m" is metres, not "mm".
    for cut in range(1, len(words)):
        first, second = (UNITS[field].get("".join(part)) for part in (words[:cut], words[cut:]))
        if first and first == second:
            return "".join(words[:cut])
    return "".join(words)


def chosen_columns(columns: list[Column]) -> dict[str, Column]:
    """The column to read for each field."""
    chosen: dict[str, Column] = {}
    for column in sorted((c for c in columns if c.usable), key=lambda column: column.loose):
        first = chosen.setdefault(column.field, column)
        if first is not column and not column.loose:
            raise column.heading.error(
                f'and "{first.heading.text}" could both be the {column.field}. Rename one.'
            )
    for column in columns:
        if column.field and column.field not in chosen:
            raise unknown_unit(column)
    return chosen


def unknown_unit(column: Column) -> Exception:
    axes = " (x from the AP, FP or midships, y from the centreline, z from the baseline)"
    return column.heading.error(
        f'has an unknown unit or reference, "{column.unit}". Give {column.field} in '
        f"{unit_list(column.field)}{axes * (column.field in POSITIONS)}, or rename the column to "
        "leave it out."
    )


def suggestions(columns: list[Column]) -> dict[int, str]:
    """By column: advice on each heading that looks misspelt."""
    found = {column.field for column in columns}
    wanted = [word for word, field in _FIELDS.items() if field not in found and len(word) > 2]
    hints = {}
    for column in columns:
        words = words_of(column.heading.text)
        starts = list(accumulate(words[:3]))
        if column.field or "mom" in "".join(words[:2]) or any(s in _FIELDS for s in starts):
            continue
        for start in starts:
            swapped = [word for word in wanted if sorted(word) == sorted(start)]
            if close := swapped or get_close_matches(start, wanted, n=1, cutoff=0.8):
                hints[column.at] = (
                    f'The column "{column.heading.text}" is ignored. Did you mean "{close[0]}"?'
                )
                break
    return hints
