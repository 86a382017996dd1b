"""Library calls in several threads leave the settings of the process as they were."""

import threading
import warnings
import zipfile
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import openpyxl
import pytest

import hullkit as hk
from hullkit.core.captured_warnings import ANY_TEXT, captured_warnings
from hullkit.core.errors import warn
from hullkit.files import ship_file
from hullkit.files.workbook import read_workbook
from hullkit.report.plot_style import rendered, sheet


class Overlap:
    """Runs a call in two threads. The first to reach `pause` leaves while the second is there."""

    def __init__(self, patience=60):
        self.first_in, self.second_in, self.first_out = (threading.Event() for _ in range(3))
        self.patience = patience

    def pause(self):
        if threading.current_thread() is threading.main_thread():
            self.second_in.set()
            self.first_out.wait(60)
        else:
            self.first_in.set()
            self.second_in.wait(self.patience)

    def run(self, call):
        with ThreadPoolExecutor(1) as pool:
            first = pool.submit(call)
            first.add_done_callback(lambda _: self.first_out.set())
            assert self.first_in.wait(60)
            second = call()
            return first.result(), second


def test_loading_in_two_threads_leaves_warnings_switched_on(box, tmp_path, monkeypatch):
    hk.export(box, tmp_path / "a.stl")
    path = tmp_path / "a.toml"
    lid = [[0, 5, 6], [40, 5, 6], [40, -5, 6]]
    path.write_text(f'format = "hullkit ship 1"\n[hull]\nfile = "a.stl"\nlid = {lid}\n')
    overlap, read_hull = Overlap(), ship_file.read_hull

    def reading(file, options):
        if options.scale != 2:  # the second reading, which places the lid
            overlap.pause()
        return read_hull(file, options)

    hk.load_ship(path, scale=2)
    monkeypatch.setattr(ship_file, "read_hull", reading)
    before = list(warnings.filters)
    overlap.run(lambda: hk.load_ship(path, scale=2))
    assert warnings.filters == before


def test_each_thread_captures_its_own_warnings_and_those_of_libraries():
    overlap, before = Overlap(), list(warnings.filters)

    def capturing():
        name = threading.current_thread().name
        with captured_warnings(others=ANY_TEXT) as messages:
            overlap.pause()
            warn(f"own {name}")
            warnings.warn(f"other {name}", RuntimeWarning, stacklevel=1)
        return name, messages

    for name, messages in overlap.run(capturing):
        assert messages == [f"own {name}", f"other {name}"]
    assert warnings.filters == before


def test_a_thread_that_captures_nothing_still_warns():
    with captured_warnings(others=ANY_TEXT) as messages, ThreadPoolExecutor(1) as pool:
        raised = pool.submit(warn, "elsewhere").exception()
    assert (type(raised), messages) == (hk.HullkitWarning, [])


def test_a_library_warning_goes_to_the_innermost_capture_that_names_it():
    with captured_warnings(others="Glyph") as outer, captured_warnings() as inner:
        warn("own")
        warnings.warn("Glyph 5 is missing", stacklevel=1)
        with pytest.raises(RuntimeWarning):
            warnings.warn("overflow", RuntimeWarning, stacklevel=1)
    assert (outer, inner) == (["Glyph 5 is missing"], ["own"])


def test_a_warning_that_python_has_shown_once_is_still_captured():
    def old_news():
        warnings.warn("once", stacklevel=1)

    with warnings.catch_warnings(record=True, action="default"):
        old_news()
        with captured_warnings(others=ANY_TEXT) as messages:
            old_news()
    assert messages == ["once"]


def test_a_sweeps_own_function_may_still_filter_its_warnings(wigley):
    def kinked(variant):
        with warnings.catch_warnings(action=variant["name"] or None):
            hk.lengthen(wigley, 5, at=25)

    plan = hk.grid(name=["ignore", "", "error"])
    rows = hk.sweep(plan, kinked, workers=1, progress=False).rows()
    found = [("kink" in row["warnings"], "kink" in row["error"]) for row in rows]
    assert found == [(False, False), (True, False), (False, True)]


def test_a_workbook_with_no_styles_is_read_without_openpyxls_warning(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "bare.xlsx"
    book.active.append(["Cargo"])
    book.save(tmp_path / "whole.xlsx")
    with zipfile.ZipFile(tmp_path / "whole.xlsx") as whole, zipfile.ZipFile(path, "w") as bare:
        for name in whole.namelist():
            bare.writestr(name, b"<styleSheet/>" if "styles" in name else whole.read(name))
    with pytest.warns(UserWarning, match="style"):
        openpyxl.load_workbook(path)
    with warnings.catch_warnings(action="error"):
        (table,) = read_workbook(path, path.read_bytes(), None)
    assert table.rows[0].cells[0].text == "Cargo"


def test_saving_pictures_in_two_threads_leaves_matplotlibs_settings(monkeypatch):
    overlap, before = Overlap(patience=0.2), matplotlib.rcParams["svg.fonttype"]
    figure = sheet(1, 1)
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda *_, **__: overlap.pause())
    overlap.run(lambda: rendered(figure, "svg"))
    assert matplotlib.rcParams["svg.fonttype"] == before == "path"


def test_writing_step_in_two_threads_leaves_opencascades_settings(wigley, tmp_path):
    from OCP.Interface import Interface_Static

    from hullgeom.brep.shapes import guarded
    from hullgeom.brep.step import settings

    def writing():
        with guarded(""), settings({"write.step.unit": "INCH"}):
            overlap.pause()

    hk.export(wigley, tmp_path / "a.step")  # which makes the setting known
    overlap = Overlap(patience=0.2)
    overlap.run(writing)
    assert Interface_Static.CVal_s("write.step.unit") == "MM"
