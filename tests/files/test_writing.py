import errno
from contextlib import contextmanager
from pathlib import Path

import pytest

import hullkit as hk
from hullkit.files import disk

SUFFIXES = ["toml", "hull", "step", "igs", "3dm", "stl", "obj", "ply", "glb", "gltf", "gf", "csv"]


@pytest.fixture(scope="module")
def barge(samples):
    return hk.load_hull(samples / "barge.hull")


@contextmanager
def room_for(size):
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def failing(monkeypatch, method, ending, error):
    """Make a method of `Path` fail, once, when the last path that it is given ends so."""
    real, errors = getattr(Path, method), [error]

    def patched(*arguments):
        paths = [each for each in arguments if isinstance(each, Path)]
        if errors and paths[-1].name.endswith(ending):
            raise errors.pop()
        return real(*arguments)

    monkeypatch.setattr(Path, method, patched)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_full_disk_leaves_the_old_file_and_no_other(barge, tmp_path, suffix):
    path = tmp_path / f"a.{suffix}"
    hk.export(barge, path)
    before = contents(tmp_path)
    with pytest.raises(hk.InputError, match=r"a\.\w+: cannot be written.*Make room"), room_for(200):
        hk.export(barge, path)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("suffix", ["pdf", "svg", "dxf"])
def test_a_full_disk_leaves_no_part_of_a_drawing(barge, tmp_path, suffix):
    figure = hk.draw_load_line(barge)
    with pytest.raises(hk.InputError, match=r"a\.\w+: cannot be written.*Make room"), room_for(200):
        hk.save_picture(figure, tmp_path / f"a.{suffix}")
    assert contents(tmp_path) == {}


def test_a_ship_file_that_fails_takes_its_hull_and_new_folder_with_it(barge, tmp_path, monkeypatch):
    failing(monkeypatch, "write_bytes", ".toml", OSError(errno.ENOSPC, "No space left"))
    with pytest.raises(hk.InputError, match="no space left"):
        hk.export(barge, tmp_path / "new" / "deeper" / "a.toml")
    assert contents(tmp_path) == {}


@pytest.mark.parametrize("method", ["write_bytes", "replace"])
@pytest.mark.parametrize("ending", [".hull", ".toml"])
@pytest.mark.parametrize("is_new", [True, False])
def test_ctrl_c_leaves_a_pair_of_files_as_it_was(
    barge, tmp_path, monkeypatch, method, ending, is_new
):
    longer = hk.lengthen(barge, by=5)
    if not is_new:
        hk.export(barge, tmp_path / "a.toml")
    before = contents(tmp_path)
    failing(monkeypatch, method, ending, KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        hk.export(longer, tmp_path / "a.toml")
    assert contents(tmp_path) == before


def test_a_file_that_is_open_elsewhere_keeps_its_old_hull(barge, tmp_path, monkeypatch):
    hk.export(barge, tmp_path / "a.toml")
    before = contents(tmp_path)
    monkeypatch.setattr(disk, "_ON_WINDOWS", False)
    failing(monkeypatch, "replace", "a.toml", PermissionError(errno.EACCES, "Access is denied"))
    with pytest.raises(hk.InputError, match=r"a\.toml: .* Close any program that has it open"):
        hk.export(hk.lengthen(barge, by=5), tmp_path / "a.toml")
    assert contents(tmp_path) == before


def test_windows_waits_for_a_file_that_is_held_for_a_moment(barge, tmp_path, monkeypatch):
    monkeypatch.setattr(disk, "_ON_WINDOWS", True)
    failing(monkeypatch, "replace", "a.stl", PermissionError(errno.EACCES, "Access is denied"))
    hk.export(barge, tmp_path / "a.stl")
    assert list(contents(tmp_path)) == ["a.stl"]


@pytest.mark.parametrize("name", ["NUL.stl", "com1.stl", "aux/a.stl", "a:b.stl", "a./b.stl"])
def test_names_that_windows_reserves_are_refused_there(barge, tmp_path, monkeypatch, name):
    monkeypatch.setattr(disk, "_ON_WINDOWS", True)
    with pytest.raises(hk.InputError, match="does not allow that name"):
        hk.export(barge, f"{tmp_path}/{name}")
    assert hk.export(barge, tmp_path / "console" / ".." / "container.stl")


@pytest.mark.parametrize("name", ["folder.stl", "a\0.stl", "a" * 300 + ".stl", "a" * 300 + ".toml"])
def test_an_unusable_name_gets_a_message(barge, tmp_path, name):
    (tmp_path / "folder.stl").mkdir()
    with pytest.raises(hk.InputError, match="Choose another"):
        hk.export(barge, tmp_path / name)
    assert contents(tmp_path) == {"folder.stl": False}


def test_a_sweep_that_fills_the_disk_keeps_whole_rows_and_resumes(barge, tmp_path):
    def run(name):
        plan = hk.grid(draft=[1, 2, 3, 4])
        return hk.sweep(plan, base=barge, output=tmp_path / name, workers=1, progress=False)

    run("whole.csv")
    whole = (tmp_path / "whole.csv").read_bytes()
    with pytest.raises(hk.InputError, match="it will resume"), room_for(len(whole) - 20):
        run("cut.csv")
    assert (tmp_path / "cut.csv").read_bytes().splitlines() == whole.splitlines()[:-1]
    assert run("cut.csv").computed == 1
    assert contents(tmp_path) == {"whole.csv": whole, "cut.csv": whole}
