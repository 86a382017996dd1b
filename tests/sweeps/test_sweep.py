import csv
import itertools
import os
import runpy

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hullkit as hk
import shapes

QUIET = {"progress": False, "workers": 1}


def square(variant):
    return {"square": variant["x"] ** 2}


def by_number(done):
    return sorted(done.rows(), key=lambda row: row["variant"])


def test_a_grid_holds_every_combination_once():
    plan = hk.grid(a=np.array([1.5, 2.5]), b=range(3), family="cargo")
    assert [tuple(each.values()) for each in plan] == [
        (a, b, "cargo") for a, b in itertools.product([1.5, 2.5], range(3))
    ]


def test_a_sobol_sample_has_one_point_in_each_stratum():
    plan = hk.sobol(512, cb=(0.5, 0.8), lpp=100, family=["cargo", "tanker"])
    assert sorted(int((each["cb"] - 0.5) / 0.3 * 512) for each in plan) == list(range(512))
    assert sum(each["family"] == "cargo" for each in plan) == 256
    assert list(plan) != list(
        hk.sobol(512, seed=1, cb=(0.5, 0.8), lpp=100, family=["cargo", "tanker"])
    )


def test_variants_of_a_box_meet_their_closed_forms(box):
    plan = hk.grid(scale_beam=[1, 1.2], by=[0, 10], draft=3, kg=3.5)
    for row in hk.sweep(plan, ["hydrostatics", "gz"], base=box, **QUIET).rows():
        beam, length = 10 * row["scale_beam"], 40 + row["by"]
        assert row["hydrostatics.volume"] == pytest.approx(length * beam * 3)
        assert row["gz.gm"] == pytest.approx(1.5 + beam**2 / 36 - 3.5)
        assert row["gz.at_90"] == pytest.approx(-0.5)
        assert (row["error"], row["warnings"]) == ("", "")


def test_parametric_variants_are_analysed_and_built_again():
    plan = hk.grid(cb=[0.6, 0.7], lpp=120, beam=20, draft=7, depth=10, speed=14)
    done = hk.sweep(plan, ["hydrostatics", "resistance"], **QUIET)
    fine, full = by_number(done)
    assert full["hydrostatics.volume"] == pytest.approx(0.7 * 120 * 20 * 7, rel=1e-3)
    assert 0 < fine["resistance.total"] < full["resistance.total"]
    assert hk.hydrostatics(done.variant(1).hull, 7).volume == full["hydrostatics.volume"]


def test_a_ship_is_carried_through_each_length():
    ship = shapes.box_ship(
        lightship={"items": [{"mass": 800, "aft": 0, "fwd": 40, "vcg": 3}]},
        lengthening={"steel": {"mass_per_metre": 20, "vcg": 3}},
    )
    done = hk.sweep(hk.grid(by=[5, 10]), "lightship", base=ship, **QUIET)
    assert [row["lightship.mass"] for row in done.rows()] == pytest.approx([900, 1000])


def test_a_new_bulb_does_not_spoil_the_fullness_asked_for():
    base = hk.parametric_hull(lpp=120, beam=20, draft=7, depth=10, cb=0.7)
    (row,) = hk.sweep(hk.grid(cb=0.72, lcb=60, bulb_area=18, draft=7), base=base, **QUIET).rows()
    assert (row["hydrostatics.cb"], row["hydrostatics.lcb"]) == pytest.approx((0.72, 60))


def test_a_ship_with_nothing_placed_in_it_is_transformed_without_its_conditions(box):
    load = {"name": "Load", "displacement": 1000, "cog": (20, 0, 3)}
    ship = hk.Ship(name="Box", hull=box, draft=2, conditions=[load])
    plan = hk.grid(scale_beam=1.2, scale_depth=1.5)
    (row,) = hk.sweep(plan, "gz", base=ship, fixed={"kg": 3.5}, **QUIET).rows()
    assert row["gz.gm"] == pytest.approx(1.5 + 12**2 / 36 - 3.5)
    with pytest.raises(hk.InputError, match="gz needs kg"):
        hk.sweep(plan, "gz", base=ship, **QUIET)
    ship = ship.replace(openings=[{"name": "Vent", "position": (5, 4, 6)}])
    with pytest.raises(hk.InputError, match="its openings would not follow"):
        hk.sweep(plan, base=ship, **QUIET)


def test_numpy_numbers_and_negative_ranges_are_taken():
    plan = hk.sobol(np.int64(4), x=(-8, -4))
    done = hk.sweep(plan, square, workers=np.int64(1), progress=False)
    assert sorted(row["x"] // 1 for row in done.rows()) == [-8, -7, -6, -5]


def test_the_base_can_be_a_function_of_the_parameters():
    def pontoon(length):
        return hk.Hull.from_mesh(shapes.box_mesh((length, 10, 6), (length / 2, 0, 3)))

    done = hk.sweep(hk.grid(length=[20, 30], draft=2), base=pontoon, **QUIET)
    assert [row["hydrostatics.volume"] for row in done.rows()] == pytest.approx([400, 600])


def test_a_variant_that_fails_is_a_row_with_its_reason(tmp_path):
    done = hk.sweep(
        hk.grid(x=[0, 2]), lambda v: {"inverse": 1 / v["x"]}, output=tmp_path / "s.csv", **QUIET
    )
    broken, sound = by_number(done)
    assert (broken["inverse"], sound["inverse"], done.failed) == (None, 0.5, 1)
    assert broken["error"] == "ZeroDivisionError: division by zero"


def test_a_parameter_that_nothing_reads_is_pointed_out():
    (row,) = hk.sweep(hk.grid(x=2, lcbb=50), square, **QUIET).rows()
    assert "Nothing used lcbb" in row["warnings"]


def test_a_result_never_replaces_a_parameter():
    def doubled(variant):
        return {"x": 2 * variant["x"], "error": 0.1}

    (row,) = hk.sweep(hk.grid(x=2), doubled, **QUIET).rows()
    assert (row["x"], row["doubled.x"], row["doubled.error"], row["error"]) == (2, 4, 0.1, "")


@pytest.mark.parametrize(
    ("parameters", "analyses", "message"),
    [
        ({"lcbb": 50}, "hydrostatics", 'Did you mean "lcb"'),
        ({}, "hydrostatic", 'Did you mean "hydrostatics"'),
        ({}, "gz", "gz needs kg"),
        ({"cb": []}, "hydrostatics", "cb has no values"),
        ({"cb": float("nan")}, "hydrostatics", "not a finite number"),
    ],
)
def test_a_mistake_is_refused_before_anything_runs(parameters, analyses, message):
    whole = {"lpp": 120, "beam": 20, "draft": 7, "depth": 10, "cb": 0.7}
    with pytest.raises(hk.InputError, match=message):
        hk.sweep(hk.grid(**whole | parameters), analyses, **QUIET)


@pytest.mark.parametrize(
    "text",
    [
        "x,name\n1.5,A\n3,B\n",
        "My variants\n\nX;Name\n1,5;A\n3;B\n",
        "name\tx\r\nA\t1.5\r\nB\t3\r\n",
    ],
)
def test_variants_come_from_a_table_as_people_save_it(tmp_path, text):
    (tmp_path / "in.csv").write_text(text, encoding="utf-16", newline="")
    done = hk.sweep(tmp_path / "in.csv", square, **QUIET)
    assert [(row["name"], row["square"]) for row in done.rows()] == [("A", 2.25), ("B", 9)]
    with pytest.raises(hk.InputError, match="never overwritten"):
        hk.sweep(tmp_path / "in.csv", square, output=tmp_path / "in.csv", **QUIET)


@pytest.mark.parametrize(
    "text",
    [
        "Name,Lpp (m),Bulb area [m²],cb,flare,x (t),Notes\n2256,30.48,2,0.7,20,3,As built\n",
        "name,lpp,bulb_area,cb,flare,x\n,ft,m2,%,deg,\n2256,100,2,70,20,3\n",
        "name;lpp;bulb-area;cb;flare;x\n2256;30480 mm;2,0 m2;70 %;20°;3\n",
    ],
)
def test_a_tables_units_are_converted(tmp_path, text):
    (tmp_path / "in.csv").write_text(text, encoding="utf-8")
    assert dict(hk.sweep(tmp_path / "in.csv", square, **QUIET).variant(0)) == {
        "name": "2256", "lpp": 30.48, "bulb_area": 2, "cb": 0.7, "flare": 20, "x": 3
    }  # fmt: skip


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lcb (% Lpp)\n48\n", "line 1, column A.*Give lcb in m"),
        ("speed\n12 m\n", "line 2, column A.*Give speed in kn"),
        ("x (m)\n12 ft\n", "has a unit"),
    ],
)
def test_a_unit_that_cannot_be_converted_is_refused(tmp_path, text, message):
    (tmp_path / "in.csv").write_text(text)
    with pytest.raises(hk.InputError, match=message):
        hk.sweep(tmp_path / "in.csv", square, **QUIET)


@given(share=st.floats(0.25, 1))
def test_a_file_cut_at_any_byte_resumes_with_nothing_lost_or_repeated(tmp_path_factory, share):
    path = tmp_path_factory.mktemp("cut") / "s.csv"
    plan = hk.grid(x=range(12), name='a "b", é\n=1')
    hk.sweep(plan, square, output=path, **QUIET)
    whole = path.read_bytes()
    kept = whole[: int(share * len(whole))]
    path.write_bytes(kept)
    done = hk.sweep(plan, square, output=path, **QUIET)
    assert path.read_bytes() == whole
    assert done.resumed - (kept.count(b"\n") - 1) in (0, 1)


def test_an_interrupted_sweep_computes_only_the_rest(tmp_path, monkeypatch):
    def stopping(variant):
        if variant["x"] == int(os.environ["STOP_AT"]):
            raise KeyboardInterrupt
        return variant["x"]

    monkeypatch.setenv("STOP_AT", "3")
    with pytest.raises(KeyboardInterrupt):
        hk.sweep(hk.grid(x=range(5)), stopping, output=tmp_path / "s.csv", **QUIET)
    monkeypatch.setenv("STOP_AT", "0")
    done = hk.sweep(hk.grid(x=range(5)), stopping, output=tmp_path / "s.csv", **QUIET)
    assert (done.resumed, [row["stopping"] for row in done.rows()]) == (3, [0, 1, 2, 3, 4])


def times(factor):
    return lambda variant: factor * variant["by"]


@pytest.mark.parametrize(
    "change",
    [
        {"variants": hk.grid(by=[1, 2, 3])},
        {"analyses": times(3)},
        {"analyses": lambda variant: 2 + variant["by"]},
        {"base": shapes.box(lpp=39)},
    ],
)
def test_a_sweep_never_resumes_into_another(box, tmp_path, change):
    first = {"variants": hk.grid(by=[1, 2]), "analyses": times(2), "base": box}
    hk.sweep(**first, output=tmp_path / "s.csv", **QUIET)
    saved = (tmp_path / "s.csv").read_bytes()
    with pytest.raises(hk.InputError, match="a different sweep"):
        hk.sweep(**first | change, output=tmp_path / "s.csv", **QUIET)
    assert (tmp_path / "s.csv").read_bytes() == saved


@pytest.mark.parametrize(
    "script",
    [
        "class C:\n  k = {}\nf = lambda v: C.k",
        "class C:\n  def f(self, v): return self.k\nc = C()\nc.k = {}\nf = c.f",
        "import dataclasses as d\nC = d.dataclass(type('C', (), dict(__annotations__=dict(k=int))))"
        "\nc = C({})\nf = lambda v: c.k",
        "import types\nc = types.SimpleNamespace(k={})\nf = lambda v: c.k",
        "import pathlib\np = pathlib.Path('{}.csv')\nf = lambda v: p.name",
        "import numpy\nk = numpy.int64({})\nf = lambda v: k",
        "import math\ng = [math.sin, math.cos][{}]\nf = lambda v: g(1)",
        "import types\nm = types.ModuleType('mine')\nm.k = {}\nf = lambda v: m.k",
    ],
)
def test_a_changed_setting_of_the_users_function_is_another_sweep(tmp_path, script):
    def run(setting):
        (tmp_path / "own.py").write_text(script.format(setting))
        function = runpy.run_path(tmp_path / "own.py")["f"]
        return hk.sweep(hk.grid(x=1), function, output=tmp_path / "s.csv", **QUIET)

    assert (run(0).failed, run(0).resumed) == (0, 1)
    with pytest.raises(hk.InputError, match="a different sweep"):
        run(1)


def test_a_file_that_a_spreadsheet_saved_keeps_its_numbers_and_verdicts(tmp_path):
    def run():
        plan, path = hk.grid(x=[1, 2]), tmp_path / "s.csv"
        return hk.sweep(plan, lambda v: {"y": v["x"] / 8e7, "ok": False}, output=path, **QUIET)

    run()
    header, first, _ = (tmp_path / "s.csv").read_text(encoding="utf-8-sig").splitlines()
    first = first.replace("e-08", "E-08").replace("False", "FALSE")
    (tmp_path / "s.csv").write_text(f"{header}\r{first}\r,,,,,,\r")
    done = run()
    assert [(row["y"], row["ok"]) for row in done.rows()] == [(1.25e-8, False), (2.5e-8, False)]
    assert done.resumed == 1
    (tmp_path / "s.csv").write_text(f"{header}\n{first}\n{first}\n")
    with pytest.raises(hk.InputError, match="too many at line 3"):
        run()
    other = f"{header}\r{first[:-12]}{'0' * 12}\r".encode()
    (tmp_path / "s.csv").write_bytes(other)
    with pytest.raises(hk.InputError, match="a different sweep"):
        run()
    assert (tmp_path / "s.csv").read_bytes() == other


def test_somebody_elses_file_is_left_alone(tmp_path):
    (tmp_path / "s.csv").write_text("name,mass\nMast,1")
    with pytest.raises(hk.InputError, match="not the results of a sweep"):
        hk.sweep(hk.grid(x=1), square, output=tmp_path / "s.csv", **QUIET)
    assert (tmp_path / "s.csv").read_text() == "name,mass\nMast,1"


def test_two_runs_never_share_a_file(tmp_path):
    path = tmp_path / "s.csv"

    def second_run(_):
        hk.sweep(hk.grid(x=1), square, output=path, **QUIET)

    (row,) = hk.sweep(hk.grid(x=1), second_run, output=path, **QUIET).rows()
    assert "another sweep is writing it" in row["error"]


def test_a_name_stays_text(tmp_path):
    done = hk.sweep(hk.grid(x=-1, name=["=1+1", "007"]), square, output=tmp_path / "s.csv", **QUIET)
    with (tmp_path / "s.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [(row["x"], row["name"]) for row in csv.DictReader(file)] == [
            ("-1", "'=1+1"),
            ("-1", "007"),
        ]
    assert list(done.to_pandas()["name"]) == ["=1+1", "007"]


def test_a_second_run_is_kept_out_of_a_link_to_the_file(tmp_path):
    (tmp_path / "link.csv").symlink_to(tmp_path / "s.csv")

    def second_run(_):
        hk.sweep(hk.grid(x=1), square, output=tmp_path / "link.csv", **QUIET)

    (row,) = hk.sweep(hk.grid(x=1), second_run, output=tmp_path / "s.csv", **QUIET).rows()
    assert "another sweep is writing it" in row["error"]
