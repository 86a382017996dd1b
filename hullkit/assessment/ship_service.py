"""What kind of ship the rules take it for."""

from hullkit.assessment.heeling import dimensions
from hullkit.rules.load_line.ship import SHORTEST
from hullkit.rules.outfit.items import Service
from hullkit.ship.ship import Ship

_MOST_PASSENGERS = 12  # in a cargo ship (SOLAS I/2)


def service_of(ship: Ship) -> Service:
    if ship.outfit.service:
        return ship.outfit.service
    if ship.passengers.count > _MOST_PASSENGERS:
        return "passenger"
    if "fishing" in ship.stability.criteria:
        return "fishing"
    liquid = ship.load_line.tanker or ship.load_line.type == "A"
    return "tanker" if liquid or any(tank.cargo for tank in ship.tanks) else "cargo"


def load_line_applies(ship: Ship) -> bool:
    """The Convention leaves out fishing vessels and ships under 24 m (article 5)."""
    if ship.load_line.applies is not None:
        return ship.load_line.applies
    return service_of(ship) != "fishing" and (dimensions(ship).length or SHORTEST) >= SHORTEST


def criteria_of(ship: Ship) -> tuple[str, ...]:
    """The intact criteria that its file names, or those of its service. Passengers bring theirs."""
    service, named = service_of(ship), ship.stability.criteria
    if service == "fishing" and "criteria" not in ship.stability.model_fields_set:
        named = ("fishing",)
    carries_passengers = service == "passenger" or ship.passengers.count > _MOST_PASSENGERS
    return (*named, "passenger") if carries_passengers and "passenger" not in named else named
