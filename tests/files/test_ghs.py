import contextlib
import re
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
import shapes
from tables import load

CUBIC_FOOT = 0.3048**3
HALF = [(0, 0), (15, 0), (15, 20), (0, 20)]
WHOLE = [(-15, 0), (15, 0), (15, 20), (-15, 20)]
SKEG = [(-1, -4), (1, -4), (1, 0), (-1, 0)]


def prism(points, length=100):
    return [(0, points), (length, points)]


def ghs(*parts):
    """Each part is (name, type, components); a component (sections, side, effectiveness, shift)."""
    lines = ["Barge", "\\A comment", "P:M"]
    for name, kind, components in parts:
        names = [f"{name}{number}" for number in range(len(components))]
        for own, (sections, side, effectiveness, shift) in zip(names, components, strict=True):
            lines += ["*", own, len(sections)]
            for x, points in sections:
                lines += [f"{x},{len(points)}", *(f"{y},{z}" for y, z in points)]
            lines += ["0,0,0", "**", own, side, effectiveness, shift, own]
        lines += [
            "***",
            f"{name}\\Its description",
            "WATER",
            kind,
            1.025,
            "0,0,0",
            len(names),
            *names,
        ]
    return "\n".join(map(str, [*lines, "****", ""]))


BOX = (prism(HALF), 0, 1, "0,0,0")


@pytest.fixture
def file(tmp_path):
    return tmp_path / "hull.gf"


@pytest.mark.parametrize(
    ("components", "cubic_feet", "kind"),
    [
        ([BOX], 60_000, "NURBS"),
        ([(prism(WHOLE), 1, 1, "0,0,0")], 60_000, "NURBS"),
        ([(prism(HALF), 0, 0.9, "0,0,0")], 54_000, "NURBS"),
        ([([(0, [(0, 20)]), (30, HALF)], 0, 1, "0,0,0")], 6_000, "NURBS"),
        ([(prism(HALF), -1, 1, "0,0,0")], 30_000, "mesh"),
        ([(prism([(9, 0), (12, 0), (12, 20), (9, 20), (9, 0)]), 0, 1, "0,0,0")], 12_000, "mesh"),
        ([BOX, (prism(SKEG, 10), 1, 1, "40,9,0")], 60_080, "mesh"),
        ([BOX, (prism(SKEG, 10), 1, -1, "40,9,4")], 59_920, "mesh"),
    ],
    ids=["half", "whole", "effectiveness", "point", "one side", "twin", "skeg", "recess"],
)
def test_components_give_their_volume(file, components, cubic_feet, kind):
    hull, notes = load(file, ghs(("HULL", 1, components)))
    assert hull.volume == pytest.approx(cubic_feet * CUBIC_FOOT, rel=1e-5)
    assert hull.kind == kind
    assert ("as a mesh" in notes) == (kind == "mesh")


def test_the_frame_is_kept_with_a_warning_until_the_bow_is_turned(file):
    text = ghs(("HULL", 1, [(prism(HALF), 1, 1, "10,0,0")]))
    kept, notes = load(file, text)
    assert kept.bounds / 0.3048 == pytest.approx(np.array([[10, 0, 0], [110, 15, 20]]))
    assert "x runs aft" in notes
    turned, notes = load(file, bow="-x", ap="stern")
    assert turned.bounds / 0.3048 == pytest.approx(np.array([[0, -15, 0], [100, 0, 20]]))
    assert "x runs aft" not in notes


def test_tanks_and_sails_are_left_out_unless_chosen(file):
    small = [(prism(HALF, 10), 0, 1, "0,0,20")]
    hull, notes = load(file, ghs(("HULL", 1, [BOX]), ("FUEL", 4, small), ("HOUSE", 10, small)))
    assert hull.volume == pytest.approx(60_000 * CUBIC_FOOT)
    assert 'tanks were left out: "FUEL"' in notes
    assert 'sail parts were left out: "HOUSE"' in notes
    assert load(file, parts=["hull", "house"])[0].volume == pytest.approx(66_000 * CUBIC_FOOT)


def test_overlapping_components_count_once_and_are_reported(file):
    hull, notes = load(file, ghs(("HULL", 1, [BOX, (prism(HALF), 0, 1, "50,0,0")])))
    assert hull.volume == pytest.approx(90_000 * CUBIC_FOOT)
    assert "overlap" in notes


def test_a_section_that_touches_itself_is_two_lobes(file):
    lobes = [(0, 0), (4, 0), (4, 5), (0, 5), (0, 12), (8, 12), (8, 20), (0, 20)]
    hull, _ = load(
        file, ghs(("HULL", 1, [([(0, lobes), (20, lobes), (21, HALF), (90, HALF)], 0, 1, "0,0,0")]))
    )
    assert hull.station(3).area == pytest.approx((40 + 128) * 0.3048**2, rel=1e-3)
    assert len(hull.station(3).geoms) == 2


@given(st.data())
def test_a_damaged_file_gives_a_hull_or_a_message(tmp_path_factory, data):
    lines = ghs(("HULL", 1, [BOX])).split("\n")
    index = data.draw(st.integers(0, len(lines) - 1))
    lines[index : index + data.draw(st.sampled_from([1, 99]))] = [
        data.draw(st.sampled_from(["", "*", "nan,nan", "1e9", "0", "5,1", "-3,2", "x"]))
    ]
    with contextlib.suppress(hk.InputError):
        assert load(tmp_path_factory.getbasetemp() / "damaged.gf", "\n".join(lines))[0].volume > 0


def stepped():
    bodies = [shapes.box_mesh(), shapes.box_mesh((10, 2, 3), (10, 3, 6))]
    with pytest.warns(hk.HullkitWarning):
        return hk.Hull.from_mesh(trimesh.util.concatenate(bodies))


@pytest.mark.parametrize(
    ("make", "suffix"),
    [
        (lambda: shapes.wigley(tolerance=0.005), ".gf"),
        (lambda: shapes.wigley(tolerance=0.005), ".csv"),
        (shapes.box, ".xlsx"),
        (shapes.catamaran, ".csv"),
        (stepped, ".gf"),
        (stepped, ".csv"),
    ],
)
def test_a_written_hull_reads_back_to_its_volume_and_centre(tmp_path, make, suffix):
    hull = make()
    (path,) = hk.export(hull, tmp_path / f"hull{suffix}")
    back, _ = load(path, **({"bow": "-x"} if suffix == ".gf" else {}))
    assert back.volume == pytest.approx(hull.volume, rel=3e-3)
    assert back.mesh.center_mass == pytest.approx(hull.mesh.center_mass, abs=0.01)


def test_a_name_is_never_a_formula_or_a_record(tmp_path, box):
    hk.export(
        replace(box, name="=cmd|'/c calc'!A1 and more than a sheet's name"), tmp_path / "a.xlsx"
    )
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "a.xlsx").active for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    hk.export(replace(box, name="*\n****"), tmp_path / "a.gf")
    assert load(tmp_path / "a.gf")[0].volume == pytest.approx(2400, rel=1e-5)


@pytest.mark.parametrize(
    ("sound", "crossed", "side"),
    [(WHOLE, [(-15, 0), (15, 0), (-15, 20), (15, 20)], 1), (HALF, [(0, 0), (-5, 5), *HALF[2:]], 0)],
    ids=["a figure of eight", "across the centreline"],
)
def test_a_section_that_passes_through_itself_is_refused(file, sound, crossed, side):
    sections = [(0, sound), (50, crossed), (100, sound)]
    with pytest.raises(hk.InputError, match="passes through itself in section 2, at 50 ft"):
        load(file, ghs(("HULL", 1, [(sections, side, 1, "0,0,0")])))


@pytest.mark.parametrize("options", [{}, {"bow": "-x"}])
@pytest.mark.parametrize(
    ("first", "last", "expected"), [(0, 4, []), (2, 4, ["forward"]), (0, 2, ["aft"])]
)
def test_a_file_that_ends_amidships_is_remarked_on(file, options, first, last, expected):
    stations = [(-100, 0, 0), (-75, 12, 0), (-50, 15, 0), (-25, 14, 2), (0, 12, 12)]
    girth = [(np.sin(angle), np.cos(angle)) for angle in np.linspace(0, np.pi / 2, 8)]
    sections = [
        (x, [(round(b * y, 3), round(20 - (20 - keel) * z, 3)) for y, z in girth])
        for x, b, keel in stations[first : last + 1]
    ]
    notes = load(file, ghs(("HULL", 1, [(sections, 0, 1, "0,0,0")])), tolerance=0.01, **options)[1]
    assert re.findall(r"its (\w+) end is a full section", notes) == expected
