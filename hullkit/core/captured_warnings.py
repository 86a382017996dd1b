"""Collecting the warnings of one thread, while those of other threads go out as usual.

`warnings.catch_warnings` cannot do this. It replaces settings of the whole process, and when two
threads leave it out of order, the settings of one of them stay for good.
"""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any, NamedTuple

ANY_TEXT = ""


class _Capture(NamedTuple):
    messages: list[str]
    others: str | None


_captures: ContextVar[tuple[_Capture, ...]] = ContextVar("captures", default=())


@contextmanager
def captured_warnings(*, others: str | None = None) -> Iterator[list[str]]:
    """The text of hullkit's warnings in the block, which are then not issued.

    Warnings from other code are captured too if they begin with the regular expression `others`.
    """
    capture = _Capture([], others)
    token = _captures.set((capture, *_captures.get()))
    filters: Any = warnings.filters
    if others is not None:
        filters.insert(0, _FILTER)
        # Or Python would skip a warning that it has shown once, without asking the filters.
        warnings._filters_mutated()  # type: ignore[attr-defined]
    try:
        yield capture.messages
    finally:
        _captures.reset(token)
        if others is not None:
            with suppress(ValueError):  # the block has reset the filters
                filters.remove(_FILTER)


def capture_own(message: str) -> bool:
    """Give one of hullkit's warnings to the innermost capture. False if it is to be issued."""
    capture = next(iter(_captures.get()), None)
    # One that takes any text gets it from the filter, after the filters that its block has set.
    if capture is None or (capture.others == ANY_TEXT and _FILTER in warnings.filters):
        return False
    capture.messages.append(message)
    return True


class _CapturedText:
    """Stands for the pattern in a warning filter, and matches only in a thread that captures."""

    def match(self, message: str) -> bool:
        for capture in _captures.get():
            if capture.others is not None and re.match(capture.others, message):
                capture.messages.append(message)
                return True
        return False


_FILTER: Any = ("ignore", _CapturedText(), Warning, None, 0)
