"""GHS geometry files: in feet, with x aft and y to starboard, by the format's definition."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

import numpy as np
import shapely

from hullgeom.booleans import union
from hullgeom.crossings import MATERIAL
from hullgeom.fitting.ordering import is_closed
from hullgeom.fitting.regions import both_sides, crossed_share, moved, region_of
from hullgeom.fitting.ruled import ruled_solid
from hullkit.core import limits
from hullkit.core.constants import METRES_PER_UNIT, SEA_WATER_DENSITY
from hullkit.core.errors import InputError, naming, warn
from hullkit.core.tables import printable
from hullkit.files.disk import write_bytes
from hullkit.files.frame import FileOptions
from hullkit.files.full_ends import full_end_doubts
from hullkit.files.ghs_records import Component, Part, read_parts
from hullkit.files.parts import listed, matching
from hullkit.hull.fairing import from_regions, from_solid
from hullkit.hull.hull import Hull
from hullkit.hull.tabulating import tabulate

Regions: TypeAlias = list[tuple[float, shapely.Geometry]]

_FOOT = METRES_PER_UNIT["ft"]
_MOST = 255  # sections to a shape, and points to a section
_LEAST_SPACING = 0.01  # feet
_LONGEST_TITLE = 58
_LAST_DISPLACER, _LAST_TANK = 3, 9
# Components whose volumes add up to within this fraction of the whole do not overlap.
_OVERLAP = 1e-3


def read_ghs(path: Path, options: FileOptions) -> Hull:
    parts = read_parts(path)
    with naming(path):
        if options.station_spacing or options.waterline_spacing:
            raise InputError("it gives positions, so a spacing has no use. Leave it out.")
        if options.bow[1] != "x" or options.up != "+z":
            raise InputError("its sections are along x, with z up. Give no --up, and --bow=-x.")
        chosen, left_out = _chosen(parts, options.parts)
        components = [each for part in chosen for each in part.components if each.effectiveness]
        # Components can share a shape, so a short file can hold many points.
        limits.OFFSETS.check(sum(len(p) for c in components for _, p in c.shape.sections))
        hull, stations, repairs = _hull(components, options)
    if any(component.shape.plated for component in components):
        left_out.append("The shell's thickness was left out: the hull is the moulded one.")
    if options.units and options.units.lower() != "ft":
        repairs.append(f"GHS files are in feet, but this was read in {options.units} as asked.")
    repairs += hull.provenance.repairs
    # Unless the user names the bow's direction, it is -x, as the format has it.
    bow = 1 if "bow" in options.model_fields_set else -1
    doubts = full_end_doubts(hull, stations, bow=bow, placed=options.ap != "stern", lpp=options.lpp)
    for sentence in (*left_out, *repairs, *doubts):
        warn(f"{path}: {sentence}")
    if "bow" not in options.model_fields_set:
        warn(
            f"{path}: in a GHS file x runs aft, and its frame was kept. Pass --bow=-x to turn the "
            "bow to +x, and --ap=stern or --ap=X if x = 0 is not then the aft perpendicular."
        )
    found = replace(
        hull.provenance,
        format="GHS",
        unit="ft",
        parts=tuple(part.name for part in parts),
        left_out=tuple(left_out),
        repairs=tuple(repairs),
    )
    return replace(hull, name=path.stem, provenance=found)


def _chosen(parts: Sequence[Part], names: Sequence[str]) -> tuple[list[Part], list[str]]:
    known = [part.name for part in parts]
    wanted = matching(names, known)
    chosen, rest = [], dict[str, list[str]]()
    for part in parts:
        if part.name in wanted if names else part.kind <= _LAST_DISPLACER:
            chosen.append(part)
        else:
            kind = "tanks" if part.kind <= _LAST_TANK else "sail parts"
            rest.setdefault("parts not chosen" if names else kind, []).append(part.name)
    if not chosen:
        raise InputError(
            f"none of its parts is a displacer. Choose from {listed(known)} with --part."
        )
    return chosen, [f"The {kind} were left out: {listed(found)}." for kind, found in rest.items()]


def _hull(
    components: Sequence[Component], options: FileOptions
) -> tuple[Hull, list[float], list[str]]:
    """The hull, the x of its sections, and what was done."""
    bodies = [(each.effectiveness > 0, _regions(each, options)) for each in components]
    solid_parts = [regions for adds, regions in bodies if adds]
    if not solid_parts:
        raise InputError("its components only deduct. Choose a part that displaces.")
    lowest = np.min(
        [(x, 0, region.bounds[1]) for body in solid_parts for x, region in body], axis=0
    )
    aft, _, base = options.origin(lowest)
    bodies = [
        (
            adds,
            [(x - aft, moved(r, lambda p: (p - (0, base)).round(10))) for x, r in body],
        )
        for adds, body in bodies
    ]
    repairs = [
        f'Component "{each.name}" has an effectiveness of {each.effectiveness:g}. Its breadths '
        "were scaled by that, which keeps its upright volume and waterplane but not its inertia."
        for each in components
        if abs(each.effectiveness) != 1
    ]
    stations = sorted({x for adds, body in bodies if adds for x, _ in body})
    if len(bodies) == 1:
        hull = from_regions(bodies[0][1], straight=True, tolerance=options.tolerance)
        return hull, stations, repairs
    solids = [(adds, ruled_solid(regions)) for adds, regions in bodies]
    whole = union(s for adds, s in solids if adds) - union(s for adds, s in solids if not adds)
    summed = sum(solid.volume() * (1 if adds else -1) for adds, solid in solids)
    if abs(summed - whole.volume()) > _OVERLAP * whole.volume():
        repairs.append(
            f"Its components overlap, or deduct what is not there. They add up to {summed:.5g} m³, "
            f"as GHS counts them, but enclose {whole.volume():.5g} m³, which is used."
        )
    hull = from_solid(whole, f"it has {len(bodies)} components", options.tolerance)
    return hull, stations, repairs


def _regions(component: Component, options: FileOptions) -> Regions:
    """Its sections, shifted, scaled and turned, in rising x."""
    factor, way = options.factor(_FOOT), options.rotation()[0, 0]
    found, crossed = [], []
    for at, points in component.shape.sections:
        low, high = points[:, 0].min(), points[:, 0].max()
        halved = component.side == 0 and (low <= 0 or not is_closed(points))
        centre = 0.0 if halved else (low + high) / 2
        narrowed = points + (points - centre) * (abs(component.effectiveness) - 1, 0)
        region = (
            region_of(narrowed * (component.side, 1)) if component.side else both_sides(narrowed)
        )
        placed = moved(region, lambda p: (p + component.shift[1:]) * (way * factor, factor))
        crossed.append(crossed_share(narrowed, mirrored=halved))
        found.append((float(way * factor * (at + component.shift[0])), placed))
    _refuse_crossed(component, found, crossed)
    if found[0][0] > found[-1][0]:
        found.reverse()
    x = np.array([x for x, _ in found])
    if (np.diff(x) < 0).any() or x[0] == x[-1]:
        raise InputError(f'the sections of "{component.name}" are not in order of x. Sort them.')
    # Two sections at one place make a step.
    x = x + 1e-6 * np.ptp(x) * np.cumsum(np.diff(x, prepend=np.nan) == 0)
    return [(float(at), region) for at, (_, region) in zip(x, found, strict=True)]


def _refuse_crossed(component: Component, regions: Regions, shares: Sequence[float]) -> None:
    """`shares` are the parts of each section's area that its outline goes round wrongly."""
    x, areas = np.array([(x, region.area) for x, region in regions]).T
    volumes = areas * np.abs(np.gradient(x))
    if volumes @ shares > MATERIAL * volumes.sum():
        worst = int((volumes * shares).argmax())
        raise InputError(
            f'the outline of "{component.name}" passes through itself in section {worst + 1}, at '
            f"{component.shape.sections[worst][0]:zg} ft. Put that section's points in order "
            "around it, and keep a half section to its own side of the centreline."
        )


def write_ghs(hull: Hull, path: Path) -> None:
    sections, halved, digits = tabulate(hull, most=_MOST)
    digits = max(digits, 4)
    title = printable(hull.name).encode("ascii", "replace").decode().lstrip("*\\ ") or "hull"
    length, breadth, _ = np.ptp(hull.bounds, axis=0) / _FOOT
    lines = [title[:_LONGEST_TITLE], f"L:{length:.3f}", f"W:{breadth:.3f}", "P:M", "N:1"]
    lines += ["OT:Centerplane", "OV:Baseline", "*", "HULL"]
    written, last = [], -np.inf
    for x, points in reversed(sections):
        at = max(-x / _FOOT, last + min(_LEAST_SPACING, 1e-4 * length))
        ring = points if halved else points[::-1] * (-1, 1)
        written += [f"{at:z.{digits}f},{len(ring)}"]
        written += [f"{y:z.{digits}f},{z:z.{digits}f}" for y, z in ring / _FOOT]
        last = at
    name = "HULL.C" if halved else "HULL"
    lines += [str(len(sections)), *written, "0,0,0"]
    lines += ["**", name, "0" if halved else "1", "1", "0,0,0", "HULL"]
    lines += [
        "***",
        "HULL",
        "SEA WATER",
        "1",
        str(SEA_WATER_DENSITY),
        "0,0,0",
        "1",
        name,
        "****",
        "",
    ]
    write_bytes(path, "\r\n".join(lines).encode("ascii"))
