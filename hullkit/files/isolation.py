"""Reading CAD files in a second process, since a damaged one can crash or stall the C++ libraries.

The process is started on first use, serves one call at a time, and ends with this one.
"""

import atexit
import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

from hullkit.core.captured_warnings import captured_warnings
from hullkit.core.errors import HullkitError, InputError, warn
from hullkit.core.unforeseen import summary_of

_Value = TypeVar("_Value")

_START = (
    "import sys; sys.path[:] = sys.argv[1:]; from hullkit.files.isolation import serve; serve()"
)
_READY = b"ready"
_is_serving = False


class _Server:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.process: subprocess.Popen[bytes] | None = None

    def start(self) -> bool:
        """False where there is no Python to start, as in a program that embeds it."""
        if self.process and self.process.poll() is None:
            return True
        self.stop()
        if not Path(sys.executable or "").name.lower().startswith("python"):
            return False
        with suppress(OSError):
            self.process = subprocess.Popen(
                [sys.executable, "-c", _START, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0) * (sys.stdout is None),
            )
            # A start-up script may have printed something first.
            return any(line.strip() == _READY for line in self.process.stdout or ())
        return False

    def ask(self, request: object) -> Any:
        """None if the process ended without an answer."""
        assert self.process and self.process.stdin and self.process.stdout  # noqa: PT018
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            pickle.dump(request, self.process.stdin)
            self.process.stdin.flush()
            return pickle.load(self.process.stdout)
        self.stop()
        return None

    def stop(self) -> None:
        process, self.process = self.process, None
        if process:
            with suppress(OSError), process:
                process.kill()


_servers: dict[int, _Server] = {}  # by process id: a fork must not use its parent's


def isolated(path: Path, function: Callable[..., _Value], *arguments: object) -> _Value:
    """`function(*arguments)`, which reads `path`, with its warnings and its error."""
    server = _servers.setdefault(os.getpid(), _Server())
    with server.lock:
        try:
            if not server.start():
                return function(*arguments)
            answer = server.ask((path, function, arguments))
        except BaseException:
            # Or the next call would be given this one's answer.
            server.stop()
            raise
    if answer is None:
        raise InputError(
            f"{path}: reading it crashed, stalled or ran out of memory, so it is most likely "
            "damaged. Export it again, or in another format."
        )
    outcome, doubts = answer
    for doubt in doubts:
        warn(doubt)
    if isinstance(outcome, Exception):
        raise outcome
    value: _Value = outcome
    return value


@contextmanager
def at_most(seconds: float) -> Iterator[None]:
    """End the second process if the block takes longer, even inside a C++ loop."""
    if _is_serving:
        faulthandler.dump_traceback_later(seconds, exit=True)
    try:
        yield
    finally:
        if _is_serving:
            faulthandler.cancel_dump_traceback_later()


def serve() -> None:
    global _is_serving
    _is_serving = True
    # Python's own handler would wait for the C++ call to return. A background job has none.
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # the libraries print
    answers.write(b"\n" + _READY + b"\n")
    while True:
        answers.flush()
        path, function, arguments = pickle.load(sys.stdin.buffer)
        with captured_warnings() as doubts:
            try:
                outcome = function(*arguments)
            except (HullkitError, MemoryError) as error:
                outcome = error
            except Exception as error:
                outcome = InputError(
                    f"{path}: it cannot be read ({summary_of(error)}). Export it again."
                )
                # A traceback is not pickled, but a note is.
                outcome.add_note(f"In the process that read it:\n{traceback.format_exc()}")
        pickle.dump((outcome, doubts), answers)


@atexit.register
def _stop() -> None:
    if server := _servers.get(os.getpid()):
        server.stop()
