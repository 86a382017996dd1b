"""Whether a weight's name says that it is the lightship."""

import re
import unicodedata
from functools import lru_cache


def plain_letters(text: str) -> str:
    """In lower case, without accents, and with "L.W.T." as "lwt"."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    dotted = r"(?<![^\W_])(?:[a-z]\.)+[a-z](?![^\W_])\.?"
    return re.sub(dotted, lambda found: found[0].replace(".", ""), text).replace("_", " ")


# These mean nothing else.
_NAMES = plain_letters(
    r"(light|lt\.?) ?(ship|craft)(weight|mass)?"
    r"|light (displacement|displ?|vessel|barge|boat weight)"
    r"|(displacement|ship|vessel|barge),? \(?(light|empty)|empty (ship|vessel|barge)|lwt|lsw|ldt"
    r"|leerschiff(s?(gewicht|masse))?|leeres schiff|schiff leer|(leeg|ledig|licht) ?schip(gewicht)?"
    r"|(navire|poids|déplacement|masse) lège|(buque |peso |desplazamiento )?en rosca"
    r"|nave (scarica( e asciutta)?|vacante|vuota)|(navio|peso|deslocamento) leve"
    r"|lett?(skip|skib)(s?(vekt|vægt))?|lätt fartyg|tomt (skip|skib|fartyg)|kevytpaino"
    r"|statek pusty|statku pustego|prazan brod|boş gemi|kapal kosong|άφορτο πλοίο"
    r"|(судно |судна |водоизмещение )?порожнем|空船(重量|质量)?|[軽輕]荷(重量|状態)?|경하(중량)?"
)
# These also describe other things, as in "lightweight concrete" and "LS pump".
_SHORT_NAMES = plain_letters(
    r"(light|lt) ?(weight|wt)|light ?condition|l ?[sw]|empty weight|leer(gewicht|masse)|lège|rosca"
    r"|lettvekt|letvægt|lättvikt"
)
_NEUTRAL = (
    r"weights?|wt|mass|displacement|ship|vessel|barge|hull|condition|total|of|the|aft|fwd|t|a|w"
    r"|original|existing|new|old|final|actual|corrected|estimated|measured|inclined|approved"
    r"|design|steel|structure|machinery|outfit|distribution|part|no|rev|[0-9]+|survey|inclining"
)
_CHANGE = (
    r"\b(margins?|corrections?|corr|allowances?|growth|additions?|additional|added|changes?|extra"
    r"|adjustments?|deductions?|removals?|modifications?|alterations?|increases?|differences?"
    r"|delta|reserve|tolerance|contingency|surplus|constant|deviation|discrepancy|zuschlag"
    r"|korrektur|marge|margen|margine|margem|correccion|correctie)\b"
)
# What follows one of these only describes the lightship: "Lightship incl. margin".
_DESCRIPTION = (
    r"\b(with|without|incl|including|inc|excl|excluding|plus|after|before|as|from|per)\b"
    r"|\bw/|[0-9.]+ ?%"
)
_WORD = r"(light|lt\.?)[- ]*(ship|weight)"


def is_lightship(name: str) -> bool:
    """True of "LWT" and "Light ship (inclined)"; false of "Lightship margin" and "Light mast"."""
    text = plain_letters(name[:200]).replace("+", " plus ").replace("&", " plus ")
    subject = " ".join(re.sub(r"(?<=\w)[-/](?=\w)", " ", re.split(_DESCRIPTION, text)[0]).split())
    if re.search(_CHANGE, subject):
        return False
    if found := re.search(rf"\b({_NAMES})\b", subject):
        return not re.search(r"\b(to|on|in|for|not|above|over|non)\b", subject[: found.start()])
    phrase = re.split(r"(?<=[^\W\d]) ?[(\[:,]| - ", subject)[0]
    words = " ".join(re.findall(r"\w+", phrase))
    return bool(re.fullmatch(rf"(({_NEUTRAL}) )*({_SHORT_NAMES})( ({_NEUTRAL}))*", words))


@lru_cache(maxsize=4096)
def may_be_lightship(name: str) -> bool:
    """True also of "Lightship margin", which is the lightship with its margin if it is as heavy."""
    return is_lightship(name) or bool(re.match(r"light[- ]*ship", plain_letters(name[:200])))


def is_plainly_lightship(name: str) -> bool:
    """Whether the name says nothing else, whole or as the halves that a cut leaves."""
    plain = rf"({_WORD}|lwt)( (weight|mass))?( (aft|fwd))*"
    return bool(re.fullmatch(plain, plain_letters(name[:200]).strip()))


def has_lightship_word(name: str) -> bool:
    """True of "Lightweight concrete" too, and false of "LS 2" and "Empty barge"."""
    return bool(re.search(rf"\b({_WORD}|lwt\b)", plain_letters(name[:200])))
