import os
import re
import signal
import sys
import time
from pathlib import Path

import pytest

import hullkit as hk
from hullkit.core import limits
from hullkit.files.isolation import isolated

FILE = Path("a.step")


@pytest.fixture(scope="module")
def barge(samples):
    return hk.load_hull(samples / "barge.hull")


def test_an_unforeseen_error_names_the_file():
    with pytest.raises(hk.InputError, match=r"a\.step: it cannot be read \(TypeError"):
        isolated(FILE, time.sleep, "x")
    assert isolated(FILE, os.getpid) != os.getpid()


def test_a_step_file_that_crashes_opencascade_gets_a_message(barge, tmp_path):
    (path,) = hk.export(barge, tmp_path / "a.step")
    whole = path.read_bytes()
    path.write_bytes(re.sub(rb"(DEFINITIONAL_REPRESENTATION\('',\(#)\d+", rb"\g<1>0", whole))
    with pytest.raises(hk.InputError, match=r"a\.step: .*damaged"):
        hk.load_hull(path)


def test_a_reader_that_outlasts_its_time_is_ended(barge, tmp_path, monkeypatch):
    (path,) = hk.export(barge, tmp_path / "a.igs")
    monkeypatch.setattr(limits, "CAD_PARSING_SECONDS", 1e-4)
    with pytest.raises(hk.InputError, match="stalled"):
        hk.load_hull(path)


def test_a_program_that_embeds_python_reads_in_its_own_process(monkeypatch):
    monkeypatch.setattr(sys, "executable", "Rhino.exe")
    monkeypatch.setattr("hullkit.files.isolation._servers", {})
    assert isolated(FILE, os.getpid) == os.getpid()


@pytest.mark.parametrize("own", [signal.SIG_IGN, signal.default_int_handler])
def test_ctrl_c_ends_the_reader_unless_this_is_a_background_job(monkeypatch, own):
    servers = {}
    monkeypatch.setattr("hullkit.files.isolation._servers", servers)
    before = signal.signal(signal.SIGINT, own)
    try:
        readers = isolated(FILE, signal.getsignal, signal.SIGINT)
    finally:
        signal.signal(signal.SIGINT, before)
        servers[os.getpid()].stop()
    assert readers == (signal.SIG_IGN if own == signal.SIG_IGN else signal.SIG_DFL)
