"""An error that nobody foresaw is one line that names the file and the step."""

import importlib
import pkgutil
import time
from pathlib import Path

import pytest
from shapely.errors import GEOSException

import hullkit as hk
from hullkit.core import unforeseen
from hullkit.core.errors import naming
from hullkit.files.isolation import isolated


def break_(monkeypatch, target, error=None):
    def broken(*_, **__):
        raise error or GEOSException("side location\nconflict")

    monkeypatch.setattr(target, broken)


@pytest.mark.parametrize(
    ("line", "target", "step"),
    [
        ("inspect box.stl", "files.hulls.frame_doubts", "reading the hull"),
        ("inspect box.toml", "files.hulls.frame_doubts", "reading the hull box.hull"),
        ("inspect box.toml", "files.ship_file.read_toml", "reading the ship file"),
        ("lengthen box.toml --by 5 -o a.stl", "hull.lengthening.insert_prism", "lengthening"),
        ("export box.toml -o a.toml", "files.disk._scratch_for", "writing a.toml"),
        ("tonnage box.toml", "rules.Tonnage.__init__", "running hullkit tonnage"),
        ("inspect box.toml --json", "cli.output.Outcome.show", "running hullkit inspect"),
        ("study box.toml", "rules.Tonnage.__init__", "running the study's Tonnage step"),
        (
            "study box.toml -o out",
            "report.report_files.html_report",
            "writing the report out/report.html",
        ),
    ],
)
def test_the_file_and_the_step_are_named(hullkit, monkeypatch, line, target, step):
    break_(monkeypatch, f"hullkit.{target}")
    before = sorted(Path().iterdir())
    status, out, err = hullkit(line)
    assert (status, out) == (2, "")
    assert err.startswith(
        f"Error: {line.split()[1]}: an unforeseen error arose while {step} "
        "(GEOSException: side location conflict). "
    )
    assert err.count("\n") == 1
    assert sorted(Path().iterdir()) == before


@pytest.mark.parametrize("error", [MemoryError(), OSError(5, "Input/output error")])
def test_a_fault_of_the_machine_names_them_too(hullkit, monkeypatch, error):
    break_(monkeypatch, "hullkit.hull.lengthening.insert_prism", error)
    status, _, err = hullkit("lengthen box.toml --by 5 -o a.stl")
    assert status == 2
    assert err.startswith("Error: box.toml: ")
    assert "while lengthening" in err


def test_the_switch_that_the_message_names_gives_the_traceback(hullkit, monkeypatch):
    break_(monkeypatch, "hullkit.files.hulls.frame_doubts")
    assert "HULLKIT_TRACEBACK=1" in hullkit("inspect box.stl")[2]
    monkeypatch.setenv("HULLKIT_TRACEBACK", "1")
    status, _, err = hullkit("inspect box.stl")
    assert (status, err.splitlines()[0]) == (2, "Traceback (most recent call last):")
    assert "in broken" in err


def test_the_traceback_reaches_into_the_process_that_reads_cad_files(monkeypatch, capsys):
    monkeypatch.setenv("HULLKIT_TRACEBACK", "1")
    with pytest.raises(hk.InputError) as raised, naming("ship.toml"):
        isolated(Path("a.step"), time.sleep, "x")
    unforeseen.print_traceback_if_asked(raised.value)
    assert "in serve" in capsys.readouterr().err


def test_a_sweeps_row_names_the_step(box, monkeypatch):
    break_(monkeypatch, "hullkit.hull.lengthening.insert_prism", IndexError("no such face"))
    (row,) = hk.sweep(hk.grid(by=5, draft=3), base=box, workers=1, progress=False).rows()
    assert row["error"] == "IndexError: no such face (while lengthening)"


def test_every_step_is_known_by_code_that_exists():
    modules = {module.name for module in pkgutil.walk_packages(hk.__path__, "hullkit.")}
    for start in {*unforeseen.STAGES, *unforeseen.STUDY_STEPS} - modules:
        module, _, function = start.rpartition(".")
        assert hasattr(importlib.import_module(module), function), start
