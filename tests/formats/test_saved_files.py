"""A file of each stored format and version, as hullkit wrote it. None is ever edited."""

import json
import shutil
import tomllib
from pathlib import Path

import pytest

import hullkit as hk

SAVED = Path(__file__).parent / "saved"


def leaves(value, place=()):
    """Every value of a document, by its place."""
    if not isinstance(value, dict | list):
        return {place: value}
    members = value.items() if isinstance(value, dict) else enumerate(value)
    return {p: v for key, each in members for p, v in leaves(each, (*place, key)).items()}


def toml_leaves(path):
    return leaves(tomllib.loads(path.read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    ("load", "names"),
    [(hk.load_hull, ["hull-1.hull"]), (hk.load_ship, ["ship-1.toml", "ship-1.hull"])],
)
def test_nothing_is_lost_between_opening_and_saving(tmp_path, load, names):
    hk.export(load(SAVED / names[0]), tmp_path / names[0])
    for name in names:
        old, new = toml_leaves(SAVED / name), toml_leaves(tmp_path / name)
        del old["format",]
        assert {place: new.get(place) for place in old} == pytest.approx(old)


def test_hull_1_has_its_splice_cutout_and_appendage():
    wigley, plug = 4 / 9 * 100 * 10 * 6.25, 10 * 2 / 3 * 10 * 6.25
    # The parabolic section leaves this much of the 2 m wide pool's corners outside the hull.
    corner = 6.25 * (1 - 10 / 3 * (1 - 0.8**1.5))
    pool, skeg = 4 * 2 * (6.25 - corner), 2 * 0.5 * 1
    hull = hk.load_hull(SAVED / "hull-1.hull")
    assert hull.lpp == 110
    assert hk.hydrostatics(hull, 6.25).volume == pytest.approx(
        wigley + plug - pool + skeg, rel=2e-4
    )


def test_ship_1_is_the_rolo_with_its_plug():
    ship = hk.load_ship(SAVED / "ship-1.toml")
    assert [splice.by for splice in ship.hull.splices] == [25.6]
    assert hk.lightship(ship).mass == pytest.approx(4178.44, abs=0.01)


def test_results_1_keep_their_keys(samples, tmp_path):
    path = hk.write_report(hk.study(hk.load_ship(samples / "barge.toml")), tmp_path / "new.json")
    old, new = (json.loads(file.read_bytes()) for file in (SAVED / "results-1.json", path))
    assert new["format"] == old["format"]
    assert keys(old) - keys(new) == set()
    assert leaves(new["after"]["particulars"]) == pytest.approx(leaves(old["after"]["particulars"]))


def keys(document):
    return {tuple(key for key in place if isinstance(key, str)) for place in leaves(document)}


@pytest.fixture
def sweep_1(tmp_path):
    return Path(shutil.copy(SAVED / "sweep-1.csv", tmp_path))


def resume(samples, path):
    plan, barge = hk.grid(by=[0, 10], draft=[2, 3]), hk.load_hull(samples / "barge.hull")
    return hk.sweep(plan, base=barge, output=path, workers=1, progress=False)


def test_sweep_1_resumes(samples, sweep_1):
    sweep_1.write_bytes(b"".join(sweep_1.read_bytes().splitlines(keepends=True)[:-1]))
    done = resume(samples, sweep_1)
    assert (done.resumed, done.computed) == (3, 1)
    volumes = [row["hydrostatics.volume"] for row in done.rows()]
    assert volumes == pytest.approx([800, 1200, 1000, 1500])


def test_rows_of_another_release_are_kept_with_a_warning(samples, sweep_1):
    sweep_1.write_bytes(sweep_1.read_bytes().replace(b"v1-0.1.0-", b"v1-0.0.9-"))
    done = resume(samples, sweep_1)
    assert done.resumed == 4
    assert any("has rows from hullkit 0.0.9" in warning for warning in done.warnings)


def test_a_sweep_in_a_newer_format_is_left_alone(samples, sweep_1):
    newer = sweep_1.read_bytes().replace(b"v1-0.1.0-", b"v99-9.0-")
    sweep_1.write_bytes(newer)
    with pytest.raises(hk.InputError, match=r"newer format, from hullkit 9\.0"):
        resume(samples, sweep_1)
    assert sweep_1.read_bytes() == newer


def test_ship_1_departs_with_the_worst_tanks_of_each_consumable_slack():
    load = hk.loading(hk.load_ship(SAVED / "ship-1.toml"), "Full load, departure")
    assert {name.split()[0] for name in load.taken_slack} == {"No.15", "No.16", "No.18", "No.19"}
    assert load.free_surface_moment == pytest.approx(361, abs=1)
