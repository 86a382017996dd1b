"""Whether a condition's items are the lightship, and so take the place of the ship's own."""

from typing import TYPE_CHECKING

import numpy as np

from hullkit.ship.lightship_names import has_lightship_word, is_plainly_lightship, may_be_lightship
from hullkit.ship.loading import Condition
from hullkit.ship.steel import steel_weight
from hullkit.ship.weights import Weight

if TYPE_CHECKING:
    from hullkit.ship.ship import Ship

# Items of less than this share of the ship's own lightship are something that she carries.
LEAST_SHARE = 0.5
_USUAL_CB = 0.7


def item_for_lightship(ship: "Ship", condition: Condition) -> Weight | None:
    """The item that takes the place of the ship's own lightship, unless the condition says."""
    if "lightship" in condition.model_fields_set:
        return None
    named = [item for item in condition.items if may_be_lightship(item.name) and not item.is_cargo]
    if not named:
        return None
    if plain := [item for item in named if is_plainly_lightship(item.name)]:
        return plain[0]
    # A lengthening adds the plug to the items that stand for the lightship.
    plugs = [item for item in condition.items if item.name in ("Plug", "Plug aft", "Plug fwd")]
    heavy = sum(item.mass for item in named + plugs) >= LEAST_SHARE * _rough_mass(ship)
    return named[0] if heavy else None


def settled(ship: "Ship", condition: Condition) -> Condition:
    """With `lightship` as its items imply. It is not marked as given: a copy is judged afresh."""
    own = item_for_lightship(ship, condition) is None
    if "lightship" in condition.model_fields_set or condition.lightship == own:
        return condition
    copy = condition.model_copy()
    copy.__dict__["lightship"] = own
    return copy


def lightship_warnings(ship: "Ship", item: Weight) -> list[str]:
    """What to say of the item that is taken for the lightship."""
    if ship.lightship.items or ship.lightship.estimate_steel:
        return [
            f'"{item.name}" is used in place of the ship\'s own lightship. If it is a further '
            "weight, give the condition lightship = true; if not, lightship = false."
        ]
    if has_lightship_word(item.name):
        return []
    return [
        f'"{item.name}" is taken to be the lightship, as the ship has none of its own. If it is, '
        "give the condition lightship = false; if not, give the ship its [lightship]."
    ]


def _rough_mass(ship: "Ship") -> float:
    """The ship's own lightship, with any estimated steel taken from the hull's overall size."""
    mass = sum(item.mass for item in ship.lightship.items)
    if kind := ship.lightship.estimate_steel:
        length, beam, depth = np.ptp(ship.hull.bounds, axis=0).tolist()
        mass += steel_weight(kind, lpp=length, beam=beam, depth=depth, cb=_USUAL_CB).mass
    return mass
