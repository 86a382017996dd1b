"""The words in which a weight table states its units, signs and origins."""

import re
from typing import NamedTuple

from hullkit.files.weights.units import LENGTHS, MASSES
from hullkit.ship.lightship_names import plain_letters

# What a title block gives besides weights.
PARTICULARS = (
    r"draughts?|drafts?|trim|heel|lpp|lbp|loa|lwl|beam|breadth|depth|density|densities|sg|gm|gz"
    r"|km|kmt|lcb|lcf|tcb|vcb|kb|tpc|mct|mtc|freeboard|speed|volumes?|capacity|capacities|swl"
    r"|soundings?|ullages?|spacing|thickness(es)?|date|rev|revision|page|checked|drawn|prepared"
    r"|approved|signed|author"
)
# Kind, meaning and spellings. The first that matches is taken.
_WORDS = (
    ("filler", "", r"[0-9]{1,4}([-./])[0-9]{1,2}[-./][0-9]{2,4}|note ?[0-9]*|^[0-9]{1,2}[.)](?= )"),
    ("filler", "", r"(\w+ ?/ ?)?(m|ft|cm|mm)\^?[234]|m/s|weight (list|summary|report|table)"),
    ("filler", "", r"(cu|sq|cubic|square)\.? ?(ft|feet|m|met(re|er)s?)( ?(/|per) ?\w+)?"),
    ("filler", "", r"[psfa] ?= ?(port|starboard|stbd|forward|fwd|aft)|p/s|s/p|f/a|a/f|m/[vts]"),
    ("unless", "", r"(unless|except (where|as))( [a-z]+){0,3}|uno|uon"),
    ("origin", "x AP", r"app?|a/p|(aft|after) perp(endicular)?|rudder ?stock"),
    ("origin", "x FP", r"fpp?|f/p|(fwd|fore|forward) perp(endicular)?"),
    ("origin", "x midships", r"a?mid[- ]?ships?( section)?|mid[- ]?(length|perp\w*|lpp|lbp)"),
    ("origin", "x midships", r"l(pp|bp)? ?/ ?2|ms|mp|⊗|hauptspant"),
    ("origin", "x frame", r"(frame|fr)[ .#]*(no[ .]*)?-?[0-9]+|#[0-9]+"),
    ("origin", "x stern", r"stern|transom|(aft|after) end"),
    ("origin", "x bow", r"bow|stem|(fore|fwd|forward) end"),
    ("origin", "y CL", r"cl|c/l|cent(re|er)[- ]?(line|plane)|(?<=off.)cent(re|er)"),
    ("origin", "z base", r"a?bl|b/l|base[- ]?(line|plane)?|keel|usk"),
    ("origin", "z other", r"((main|upper|weather|freeboard) )?deck|tank ?top|inner bottom"),
    ("origin", "z other", r"water[- ]?line|d?wl"),
    ("origin", "y other", r"(?<=from )(the )?((port|starboard|ship'?s) side|shell)"),
    ("subject", "free_surface_moment", r"fsms?|free[- ]surfaces?( moments?)?"),
    ("subject", "moment", r"((longitudinal|transverse|vertical) )?moments?"),
    ("subject", "lcg", r"lcgs?|xc?g|x(?! ?[0-9])|longitudinal(ly)?"),
    ("subject", "tcg", r"tcgs?|yc?g|y|transverse(ly)?|athwartships?|lateral"),
    ("subject", "vcg", r"vcgs?|zc?g|z|vertical(ly)?|heights?"),
    ("subject", "length", r"cent(re|er)s?( of (gravity|mass))?|co?gs?|dimensions?|lengths?"),
    ("subject", "length", r"distances?|positions|levers?|arms?|co-?ordinates?|locations"),
    ("subject", "length", r"measurements?|extents?|langen|abstande|longueurs?|distancias"),
    ("subject", "mass", r"weights?|wts?|mass(es|en|e)?|loads?|gewichte?n?|poids|pesos?|masas?"),
    ("subject", "units", r"units?|einheit(en)?|unites?|unidad(es)?"),
    ("subject", "other", rf"{PARTICULARS}|fills?|fillings?"),
    (
        "subject",
        "other",
        r"list(?= (to|angles?|(is )?(positive|negative))\b)|areas?|outreach|shear",
    ),
    ("tons", "", r"tons?(?! ?\(?(long|short))"),
    ("mass", "", r"(long|short|metric|imperial|us|[lsm])[-. ]*ton(ne)?s?|tons \(?(long|short)"),
    ("mass", "", "|".join(MASSES)),
    ("force", "", r"[km]n|(kilo)?newtons?|cwt|stones?|grams?|quintals?"),
    ("in", "", r"in|en|em"),
    ("length", "", "|".join(LENGTHS)),
    ("force", "", r"(?<=in )(yards|yds?|frames|frame (numbers|spaces))"),
    ("sign", "+", r"positive(ly)?|positi[fv][oa]?|positief|pos|plus|\+ ?(i?ve)?"),
    ("sign", "-", r"negative(ly)?|negati[fv][oa]?|negatief|neg|minus|- ?i?ve"),
    ("direction", "x +", r"forwards?|fwd|fore|ford|ahead|vorne?"),
    ("direction", "x -", r"aft(wards?)?|abaft|astern|achtern|hinten"),
    ("direction", "y +", r"port(side)?|ps|ba[ck]*boo?rd|babor|bb"),
    ("direction", "y -", r"starboard|stbd?|sb|steuerbord|stuurboord|styrbord|tribord|estribor"),
    ("direction", "z +", r"up(wards?)?|above|abv|over"),
    ("direction", "z -", r"down(wards?)?|below|under"),
    ("from", "", r"from|frm|about|off|relative to|rel|wrt|with respect to|referred to"),
    ("cue", "", r"origin|datum|reference[ds]?|ref|measured|zero|0(?![.,]?[0-9])|axes|axis"),
    ("system", "", r"(right|left)[- ]hand(ed)?|imperial|customary|english|reversed"),
    ("hedge", "", r"not|never|except|converted|previously|formerly|originally|were|was|instead"),
    ("scale", "", r"thousands?|hundreds?|tens|(?<=in )10+|(?<=of )10+|[x×*] ?10+|'000s?"),
    ("scale", "", r"(?<=in )(%|per ?cent|fractions?)"),
    (
        "source",
        "",
        r"ga|yard|inclining|booklet|survey|estimates?|drawings?|plans?|report|model|tables?",
    ),
    ("number", "", r"[0-9]+([.,][0-9]+)*(?=[a-z]*)"),
    ("all", "", r"all|alle|tous|todos"),
    ("joint", "", r"and|und|et|are|is|given|stated|shown|expressed|values?|figures|[:=/&·*]"),
    ("filler", "", r"the|of|to|towards?|at|for|as|when|if|be|an?|on|by|nb|side|sign|signs|si"),
    (
        "filler",
        "",
        r"convention|metric|system|angles?|taken|direction|used|moulded|molded|ship'?s?|nach",
    ),
    ("filler", "", r"means|indicates?|denotes?|dist|offset|top|underside|bottom|here|this|these"),
    ("filler", "", r"points?|pointing|runs|position|location"),
    ("open", "", r"[(\[]"),
    ("comma", "", r"[,)\]]"),
    ("stop", "", r";|\||\.(?= |$)"),
    ("dash", "", r"(?<![a-z0-9])-|-(?![a-z0-9])"),
    ("word", "", r"[^\W\d]+"),
)
# A match may not end inside a word.
_WORD = re.compile(
    "|".join(
        rf"(?P<w{at}>(?:{spellings})(?:(?<![^\W\d])|(?![^\W\d])))"
        for at, (_, _, spellings) in enumerate(_WORDS)
    )
)
_LETTERS = {"p": "y +", "s": "y -", "f": "x +", "a": "x -"}


class Word(NamedTuple):
    kind: str
    meaning: str
    text: str


def words_in(text: str) -> list[Word]:
    """Each word or phrase with its kind, which is "word" if it has no bearing on the matter."""
    plain = re.sub("[\u2010-\u2014\u2212]", "-", plain_letters(text[:1000]))
    plain = re.sub(r"\(([-+](ve)?)\)", r" \1 ", plain)
    plain = re.sub(r"\b([psfa]) ?= ?([-+])|([-+]) ?= ?([psfa])\b", r"\1\3 \2\4", plain)
    plain = re.sub(r"(long )?tons? (of |\()2,?240 ?lbs?", "long tons", plain)
    plain = re.sub(r"(short )?tons? (of |\()2,?000 ?lbs?", "short tons", plain)
    plain = re.sub(r"\b(t|kg|tonne)m\b", r"\1·m", plain)
    plain = re.sub(r"\b(fwd|stbd|rel|abv|pos|neg|dist|ref|perp)\.", r"\1", plain)
    words = []
    for found in _WORD.finditer(plain):
        kind, meaning, _ = _WORDS[int(str(found.lastgroup)[1:])]
        words.append(Word(kind, meaning, found[0].strip()))
    edge = Word("stop", "", "")
    around = zip([edge, *words], words, [*words[1:], edge], strict=False)
    return [_in_context(*three, capitals="KG" in text, plus="+" in text) for three in around]


def _in_context(before: Word, word: Word, after: Word, *, capitals: bool, plus: bool) -> Word:
    """KG may be a unit or a height, "in" may be inches, and a dash may be a minus sign."""
    if word.text == "kg" and before.kind not in ("in", "open", "number"):
        named = before.meaning in ("mass", "units") or before.text in (":", "=")
        if after.kind in ("in", "from", "direction") or (capitals and not named):
            return Word("subject", "vcg", word.text)
    if word.text == "in" and after.kind in ("stop", "comma") and before.kind != "word":
        return Word("length", "", word.text)
    if word.text in _LETTERS and {before.text[:1], after.text[:1]} & {"+", "-"} and plus:
        return Word("direction", _LETTERS[word.text], word.text)
    parting = before.kind in ("subject", "word") and before.text not in _LETTERS
    signing = plus or before.kind in ("open", "comma", "joint") or after.kind in ("comma", "stop")
    return Word("sign", "-", "-") if word.kind == "dash" and signing and not parting else word
