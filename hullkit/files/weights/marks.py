"""Text that signs a row's figures or switches the row off, such as a column of yes and no."""

import re
from collections.abc import Iterator, Sequence

from hullkit.files.cells import Row
from hullkit.files.table_notes import Note, listed
from hullkit.files.weight_cells import ENDS, SIDES, WeightRow
from hullkit.files.weights.conditions import USUAL_HEADING, is_named
from hullkit.files.weights.conventions import ShipContext
from hullkit.files.weights.headings import Column
from hullkit.files.weights.layout import Section, is_condition

_Weights = Sequence[tuple[Row, WeightRow]]
_Texts = list[tuple[str, WeightRow]]

_REMOVAL = r"remov(e|ed|als?)|deduct(ed|ions?)?|delet(e|ed|ions?)|subtract(ed)?|(come|taken?) off"
_TAKEN_OFF = re.compile(rf"(?i)\b({_REMOVAL}|(weights?|items) (off|out)|ashore|landed)\b")
_OFF = re.compile(rf"(to (be )?)?({_REMOVAL})|minus|excluded?|omit(ted)?|not (included|on board)")
# A column that holds nothing but these, the first of each pair adding a weight.
_PAIRS = (("+", "-"), ("on", "off"), ("in", "out"), ("a", "r"), ("add", "rem"), ("add", "less"))
_YES, _NO = {"yes", "y", "true", "ja", "oui", "x"}, {"no", "n", "false", "nein", "nee", "non"}
_KEEPS = re.compile(r"(?i)\b(incl\w*|used?|count(ed)?|active|on ?board|aboard|apply|selected)\b")
_DROPS = re.compile(rf"(?i)\b({_REMOVAL}|exclu\w+|omit\w*|ignored?)\b")
# Yes or no under one of these says nothing of whether the row counts.
_PROPERTY = re.compile(
    r"(?i)verif|check|weighed|confirm|approv|estimat|measured|certif|hazard|danger|imdg|\bdg\b"
    r"|reefer|slack|lashed|secured|stackable|movable|fixed|consumable|liquid"
)


def marks_not_used(
    section: Section, used: dict[str, Column], weights: _Weights, ship: ShipContext
) -> Iterator[str]:
    """A warning for each column of text that would change the weights, had it been read."""
    read = {column.at for column in used.values() if column.field not in ("label", "condition")}
    known = {column.at: column for column in section.columns}
    for at in sorted(set(range(max((len(row.cells) for row, _ in weights), default=0))) - read):
        heading = known[at].heading if at in known else section.header[0].cell(at)
        texts = [(row.cell(at).text.casefold().strip("."), weight) for row, weight in weights]
        if heading.text.startswith("#"):
            continue
        start = f'{heading.place}: "{heading.text}"' if heading.text else f"{heading.place}: it"
        end = "To leave the column out without this warning, begin its heading with #."
        if off := _switched_off(heading.text, texts):
            yield (
                f"{start} is not read, so every row is added, {_names(off)} too. Give a weight "
                f"that comes off a minus sign, and delete one that does not count. {end}"
            )
        elif "side" not in used and (wrong := _on_other_side(texts)):
            yield (
                f"{start} is not read, so the TCG of {_names(wrong)} is to port. If the column "
                f'gives the side, head it "Side". {end}'
            )
        elif wrong := _at_other_end(texts, ship):
            yield (
                f"{start} is not read, and puts {_names(wrong)} on the other side of midships. If "
                f'it signs the LCG, head it "F/A", and the LCG "LCG from midships". {end}'
            )
        elif "condition" not in used and _names_conditions(texts, ship.condition):
            yield (
                f"{start} is not read, so every row is added. If the column says which condition "
                f'each row belongs to, head it "Condition". {end}'
            )


def headings_not_applied(section: Section, weights: _Weights) -> Iterator[str]:
    """A section's heading signs no figure, as "Items to come off" may be meant to."""
    if not (section.title and weights):
        return
    note, rows = Note.of(section.title[-1]), [weight for _, weight in weights]
    if _TAKEN_OFF.search(note.text) and not re.search(r"(?i)\badd|negative|minus", note.text):
        if section.subheadings and all((row.mass or 0) > 0 for row in rows):
            yield (
                f"{note} is not applied, so its rows are added: {_names(rows)}. Give a weight "
                "that comes off a minus sign."
            )
    elif re.fullmatch(r"(?i)(starboard|stbd)( side)?\W*", note.text):
        to_port = [row for row in rows if (row.tcg or 0) > 0]
        if to_port:
            yield f'{note} is not applied: {_names(to_port)} lies to port. Write a TCG as "2.5 S".'


def _names(rows: Sequence[WeightRow]) -> str:
    return listed(row.name or row.place.rpartition(", ")[2] for row in rows)


def _switched_off(heading: str, texts: _Texts) -> list[WeightRow]:
    """The rows of positive mass that the column takes off or leaves out."""
    values = {text for text, _ in texts} - {""}
    off = {text for text in values if _OFF.fullmatch(text)}
    off |= {second for first, second in _PAIRS if values == {first, second}}
    if values and values <= _YES | _NO | {"-"} and not _PROPERTY.search(heading):
        unmarked = {"", "-"} if _KEEPS.search(heading) and values & _YES else set()
        off |= _YES if _DROPS.search(heading) else _NO | unmarked
    return [row for text, row in texts if text in off and (row.mass or row.fill or 0) > 0]


def _on_other_side(texts: _Texts) -> list[WeightRow]:
    """The rows that lie to port, though a column of sides puts them to starboard."""
    lettered = _lettered(texts, SIDES)
    return [row for sign, row in lettered if sign < 0 and (row.tcg or 0) > 0]


def _at_other_end(texts: _Texts, ship: ShipContext) -> list[WeightRow]:
    """The rows that lie aft of midships and are marked F, or the reverse."""
    lettered = _lettered(texts, ENDS)
    if not (ship.hull and len({sign for sign, _ in lettered}) == 2):
        return []  # "A" alone may be a class or a revision
    middle = sum(ship.hull.perpendiculars) / 2
    return [row for sign, row in lettered if row.lcg is not None and sign * (row.lcg - middle) < 0]


def _lettered(texts: _Texts, signs: dict[str, int]) -> list[tuple[int, WeightRow]]:
    """The rows with their signs, if the column holds little else."""
    found = [(signs[text], row) for text, row in texts if text in signs]
    others = sum(text not in (*signs, "", "-", "c", "cl", "m") for text, _ in texts)
    return found if len(found) > others else []


def _names_conditions(texts: _Texts, condition: str) -> bool:
    values = {text for text, _ in texts if text}
    named = any(is_named(text, condition) and not USUAL_HEADING.search(text) for text in values)
    return len(values) > 1 and (named or all(map(is_condition, values)))
