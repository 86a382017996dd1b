"""Ctrl-C stops a command wherever it lands."""

import subprocess
import sys

import pytest

PROGRAM = """
import signal, sys, time
from hullkit.cli import main

signal.signal(signal.SIGINT, signal.{sigint})

class InFinaliser:
    def __del__(self):
        raise KeyboardInterrupt

def finaliser(_):
    InFinaliser()
    for _ in range(500):
        time.sleep(0.01)
    return 0

def importing(_):
    raise ImportError("initialization failed") from KeyboardInterrupt()

sys.modules["hullkit.cli.main"].run = {where}
main()
"""


# A job in the background ignores SIGINT, and is stopped by SIGTERM.
@pytest.mark.parametrize("sigint", ["default_int_handler", "SIG_IGN"])
@pytest.mark.parametrize("where", ["finaliser", "importing"])
def test_an_interrupt_that_python_or_a_library_would_drop_still_stops(where, sigint):
    command = [sys.executable, "-c", PROGRAM.format(where=where, sigint=sigint)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr.split(".")[0]) == (130, "Interrupted")
