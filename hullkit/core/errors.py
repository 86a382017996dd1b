"""The errors and the warning that hullkit raises."""

import inspect
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from hullgeom.base import GeometryError
from hullkit.core.captured_warnings import capture_own


class HullkitError(Exception):
    """Base of every error that hullkit raises on purpose. Its text is written for the user."""


class InputError(HullkitError, ValueError):
    """A value or a file that cannot be used as given."""


class ConvergenceError(HullkitError):
    """A solve that found no answer."""


class HullkitWarning(UserWarning):
    """Issued where there is no result to carry a warning: on loading, lengthening and export."""


_wording: ContextVar[Callable[[str], str]] = ContextVar("wording", default=str)


def warn(message: str) -> None:
    """Issue a `HullkitWarning` that points at the caller's own line, outside this package."""
    message = _wording.get()(message)
    if capture_own(message):
        return
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "hullkit":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, HullkitWarning, stacklevel=level)


@contextmanager
def reworded(change: Callable[[str], str]) -> Iterator[None]:
    """Pass the text of each warning in the block, and of an `InputError`, through `change`."""
    token = _wording.set(change)
    try:
        yield
    except InputError as error:
        raise InputError(change(str(error))) from None
    finally:
        _wording.reset(token)


@contextmanager
def interruptible_imports() -> Iterator[None]:
    """A compiled library reports a Ctrl-C during its import as a failure to load."""
    try:
        yield
    except ImportError as error:
        if isinstance(error.__cause__ or error.__context__, KeyboardInterrupt):
            raise KeyboardInterrupt from None
        raise


@contextmanager
def naming(subject: object) -> Iterator[None]:
    """Begin any error about the input or its geometry with the file, or the place in it."""
    try:
        yield
    except (InputError, GeometryError) as error:
        raise InputError(f"{subject}: {error}") from None
    except ConvergenceError as error:
        raise ConvergenceError(f"{subject}: {error}") from None
