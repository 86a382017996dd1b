"""A ship file always stands beside its own hull, whoever else is writing there."""

import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor, wait

import pytest

import hullkit as hk
from hullkit.files import disk, ship_file
from hullkit.files.locks import locked


@pytest.fixture(scope="module")
def ships(samples):
    """Each is named after its Lpp."""
    barge = hk.load_hull(samples / "barge.hull")
    return [hk.Ship(name=str(40 + by), hull=hk.lengthen(barge, by)) for by in (1, 2)]


def name_and_lpp(path):
    ship = hk.load_ship(path)
    return int(ship.name), ship.hull.lpp


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize("is_new", [True, False])
def test_an_export_that_begins_between_the_files_of_another_waits(
    ships, tmp_path, monkeypatch, is_new
):
    path, rename, second = tmp_path / "a.toml", disk._rename, []
    if not is_new:
        hk.export(ships[0], path)

    def interleaved(source, target):
        if target == path and not second:
            second.append(None)
            second[0] = pool.submit(hk.export, ships[1], path)
            wait(second, timeout=0.3)
        rename(source, target)

    monkeypatch.setattr(disk, "_rename", interleaved)
    with ThreadPoolExecutor(1) as pool:
        hk.export(ships[0], path)
        second[0].result()
    assert name_and_lpp(path) == (42, 42)
    assert names_in(tmp_path) == ["a.hull", "a.toml"]


def test_at_no_moment_does_a_folder_hold_old_and_new_files_together(tmp_path, monkeypatch):
    """So a process that is killed at any moment leaves no mixture either."""
    paths = [tmp_path / name for name in ("report.html", "a.hull", "a.toml", "plots/gz.png")]
    rename, moments = disk._rename, []

    def write(text):
        with disk.together():
            for path in paths:
                disk.write_bytes(path, text)

    def watched(source, target):
        rename(source, target)
        moments.append({path.name: path.read_bytes() for path in paths if path.exists()})

    write(b"old")
    monkeypatch.setattr(disk, "_rename", watched)
    write(b"new")
    assert list(moments[-1].values()) == [b"new"] * 4
    for files in moments:
        assert len(set(files.values())) <= 1
        assert "a.hull" in files or "a.toml" not in files


def test_a_ship_file_that_is_rewritten_before_its_hull_is_read_is_refused(
    ships, tmp_path, monkeypatch
):
    path, read_hull = tmp_path / "a.toml", ship_file.read_hull
    hk.export(ships[0], path)

    def overtaken(*arguments):
        hk.export(ships[1], path)
        return read_hull(*arguments)

    monkeypatch.setattr(ship_file, "read_hull", overtaken)
    with pytest.raises(hk.InputError, match=r"a\.toml: it was rewritten"):
        hk.load_ship(path)


def test_a_lock_that_is_made_and_removed_over_and_over_has_one_holder(tmp_path):
    holders, counts = set(), set()

    def hold(number):
        with locked(tmp_path / ".lock", 60):
            holders.add(number)
            threading.Event().wait(0.001)
            counts.add(len(holders))
            holders.remove(number)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(hold, range(100)))
    assert (counts, names_in(tmp_path)) == ({1}, [])


def test_a_writer_that_never_finishes_gets_the_next_a_message(ships, tmp_path, monkeypatch):
    monkeypatch.setattr(disk, "_LOCK_SECONDS", 0)
    with disk.folders_locked([tmp_path / "b.toml"]), ThreadPoolExecutor(1) as pool:
        error = pool.submit(hk.export, ships[0], tmp_path / "a.toml").exception()
    assert "another run of hullkit is stuck" in str(error)
    assert names_in(tmp_path) == []


SWEEP = """
import sys, hullkit as hk
def waiting(variant):
    print("begun", flush=True)
    sys.stdin.read()
hk.sweep(hk.grid(x=1), waiting, output=sys.argv[1], workers=1, progress=False)
"""


def test_a_sweep_with_another_tmpdir_is_kept_out_until_it_is_killed(tmp_path):
    path, elsewhere = tmp_path / "rows" / "s.csv", tmp_path / "tmp"
    elsewhere.mkdir()

    def sweep():
        return hk.sweep(hk.grid(x=1), lambda _: 1, output=path, workers=1, progress=False)

    with subprocess.Popen(
        [sys.executable, "-c", SWEEP, path],
        env=os.environ | {"TMPDIR": str(elsewhere)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    ) as other:
        assert other.stdout.readline().strip() == b"begun"
        with pytest.raises(hk.InputError, match="another sweep is writing it"):
            sweep()
        other.kill()
    assert sweep().computed == 1
    assert names_in(path.parent) == ["s.csv"]
