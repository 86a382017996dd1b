"""Keeping other threads, processes and machines from files that are being written.

A lock is a hidden file beside them, since their folder is the one place that every writer sees.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_FOR_ALL_USERS = 0o666  # so that a colleague can take over the lock of a run that was killed


@contextmanager
def locked(lock: Path, seconds: float) -> Iterator[None]:
    """Hold the file `lock`, and then remove it. `TimeoutError` if it is not free in `seconds`."""
    from filelock import FileLock

    with FileLock(lock, timeout=seconds, mode=_FOR_ALL_USERS):
        try:
            yield
        finally:
            # While it is held, so that a waiter notices that its file has gone and makes another.
            # Windows refuses, and there filelock removes it on release.
            with suppress(OSError):
                lock.unlink()
