"""Closing a file's triangles, or naming the options with which they would close."""

from collections.abc import Iterator

import numpy as np

from hullgeom.base import GeometryError
from hullgeom.crossings import CrossingError
from hullgeom.repair import closed_mesh
from hullkit.core.errors import InputError
from hullkit.core.inputs import Floats
from hullkit.files.doubts import LONGEST_SHIP, in_file
from hullkit.files.frame import FileOptions
from hullkit.hull.bearing import apparent_bearing
from hullkit.hull.hull import Hull


def mended_hull(triangles: Floats, name: str, options: FileOptions) -> Hull:
    """`triangles` have been placed by `options`."""
    try:
        return Hull.from_triangles(triangles, name=name)
    except InputError as error:
        if not np.isfinite(triangles).all():
            raise
        sizes = np.ptp(triangles, axis=(0, 1))
        along = int(sizes.argmax())
        # No turning mends a hull that lies along x already, and passes through itself.
        is_crossed = along == 0 and isinstance(error.__context__, CrossingError)
        flags = "" if is_crossed else "; or else ".join(_turnings(triangles, along, options))
        large = sizes.max() > LONGEST_SHIP and not (options.units or options.scale)
        units = f" It is {sizes.max():,.0f} units long: if they are millimetres, add --units mm."
        if flags:
            raise InputError(
                f"{name}: it is open, and cannot be closed with z up and the bow to +x. It is a "
                f"hull if turned: pass {flags}.{units * bool(large)}"
            ) from None
        raise InputError(f"{error}{units * bool(large)}") from None


def _turnings(triangles: Floats, along: int, options: FileOptions) -> Iterator[str]:
    """The flags with which it closes into an upright hull."""
    axis = "xyz"[along]
    for up in (sign + other for sign in "+-" for other in "zyx" if other != axis):
        if (axis, up) == ("x", "+z"):
            continue
        try:
            facets, _ = closed_mesh(triangles @ FileOptions(bow=axis, up=up).rotation().T)
        except GeometryError:
            continue
        seen = apparent_bearing(Hull(facets=facets))
        if seen.up == "+z":
            signs = seen.bow[0] if seen.bow else "+-"
            bows = [in_file(sign + axis, options) for sign in signs]
            yield f"--up={in_file(up, options)} with {' or '.join(f'--bow={b}' for b in bows)}"
