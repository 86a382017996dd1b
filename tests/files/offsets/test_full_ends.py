"""Tables that end in a full section: cut short, or truly so."""

import re

import numpy as np
import pytest

from tables import COARSE, GRID, NUMBERED, POINTS, load

HEAD, STATIONS = GRID[0], GRID[1:]


def ends(path, content, **options):
    """The ends that are remarked on, each with its x and its percentage of the largest section."""
    notes = load(path, content, **COARSE, **options)[1]
    found = re.findall(r"its (\w+) end is .*?full section, at x = (\S+) m, that has (\d+) %", notes)
    return [(name, float(x), int(share)) for name, x, share in found]


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        (0, 10, []),
        (0, 8, [("forward", 80, 64)]),
        (0, 5, [("forward", 50, 100)]),
        (2, 10, [("aft", 20, 64)]),
        (3, 6, [("aft", 30, 84), ("forward", 60, 96)]),
    ],
)
def test_a_wigley_table_is_remarked_on_where_it_is_cut_off(file, first, last, expected):
    found = ends(file, [HEAD, *STATIONS[first : last + 1]])
    assert [each[:2] for each in found] == [each[:2] for each in expected]
    assert [each[2] for each in found] == pytest.approx([each[2] for each in expected], abs=1)


def test_a_forebody_measured_from_amidships_is_remarked_on(file):
    rows = [[float(x) - 50, *rest] for x, *rest in STATIONS[5:]]
    assert ends(file, [HEAD, *rows]) == [("aft", 0, 100)]


@pytest.mark.parametrize("points", [1, 2, 3])
def test_a_list_of_points_that_stops_within_a_station_is_remarked_on(file, points):
    assert [end[:2] for end in ends(file, POINTS[: 6 * 7 + points])] == [("forward", 60)]


def test_a_length_that_the_table_spans_ends_the_remark_unless_it_set_the_spacing(file):
    assert ends(file, GRID[:10], lpp=80) == []
    assert ends(file, GRID[:10], lpp=100) == [("forward", 80, 64)]
    afterbody = [NUMBERED[0], *([n, *row[1:]] for n, row in enumerate(STATIONS[:6]))]
    halves = [afterbody[0], *([n, *afterbody[1 + n // 2][1:]] for n in range(11))]
    assert ends(file, halves, lpp=100, waterline_spacing=1.25) == [("forward", 100, 100)]


def boxy(stations):
    return [p for x, keel in stations for p in ([x, 0, keel], [x, 5, keel], [x, 5, 4])]


def rounded(stations):
    angles = np.linspace(0, np.pi / 2, 8)
    return [
        [x, round(b * np.sin(a), 4), round(4 - (4 - keel) * np.cos(a), 4)]
        for x, b, keel in stations
        for a in angles
    ]


BOATS = {
    "box barge": boxy([(0, 0), (20, 0), (40, 0)]),
    "barge with one rake": boxy([(0, 0), (20, 0), (34, 0), (40, 3)]),
    "barge with short rakes": boxy([(0, 1), (3, 0), (37, 0), (40, 1)]),
    "round pontoon": rounded([(0, 4, 0), (20, 4, 0), (40, 4, 0)]),
    "wide transom": rounded([(0, 4.8, 1.8), (10, 5, 0.3), (20, 5, 0), (30, 4, 0), (40, 0, 0)]),
    "planing boat": [
        point
        for x, b in [(0, 2), (4, 2), (8, 1.6), (12, 0)]
        for point in ([x, 0, 0], [x, 0.9 * b, 0.6], [x, b, 1.8])
    ],
}


@pytest.mark.parametrize("name", BOATS)
@pytest.mark.parametrize("options", [{}, {"ap": "stern"}], ids=["own origin", "origin at stern"])
def test_barges_and_transoms_draw_no_remark(file, name, options):
    assert ends(file, [["x", "y", "z"], *BOATS[name]], **options) == []


def test_a_nearly_full_round_bilged_section_at_the_origin_is_remarked_on(file):
    forebody = rounded([(0, 4.7, 0), (10, 5, 0), (20, 5, 0), (30, 4, 0), (40, 0, 0)])
    ((name, x, share),) = ends(file, [["x", "y", "z"], *forebody])
    assert (name, x, share) == ("aft", 0, pytest.approx(100 * 4.7 / 5, abs=2))


def test_a_square_stern_at_the_origin_draws_no_remark(file):
    breadths = [(0, 4.75), (10, 5), (30, 5), (40, 0.5)]
    points = [p for x, b in breadths for p in ([x, 0, 0], [x, b, 0], [x, b, 4])]
    assert ends(file, [["x", "y", "z"], *points]) == []


def test_a_deep_round_transom_at_the_aft_perpendicular_draws_no_remark(file):
    launch = rounded([(0, 4.5, 0.4), (10, 5, 0.2), (20, 5, 0), (30, 4, 0), (40, 0, 0)])
    assert ends(file, [["x", "y", "z"], *launch]) == []


@pytest.mark.parametrize(
    ("first", "last", "expected"), [(0, 20, []), (0, 19, ["forward"]), (2, 20, ["aft"])]
)
def test_a_published_table_is_remarked_on_only_if_cut(dtmb_file, file, first, last, expected):
    head, *rows = dtmb_file.with_name("OffsetTable.txt").read_text().splitlines()
    text = "\n".join([head, *rows[first : last + 1]])
    found = ends(file, text, station_spacing=7.3, waterline_spacing=1.5)
    assert [end[0] for end in found] == expected
