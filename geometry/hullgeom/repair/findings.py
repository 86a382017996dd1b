"""The account of a repair."""

from dataclasses import dataclass, field

from hullgeom.base import Floats, between
from hullgeom.mesh import Mesh


@dataclass
class Findings:
    """Whole sentences, and the rims of the decks that were added."""

    repairs: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    lids: list[Floats] = field(default_factory=list)

    def leave_out(self, what: str, faces: Mesh) -> None:
        if len(faces.faces):
            self.left_out.append(f"{what} were left out: {extent(faces)}.")


def extent(mesh: Mesh) -> str:
    """The area of the faces, and the box that they lie in."""
    return f"{figure(mesh.areas().sum())} m² {between(mesh.vertices[mesh.faces])}"


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def counted(count: int, one: str, several: str) -> str:
    return one if count == 1 else f"{count:,} {several}"
