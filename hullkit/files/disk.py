"""Reading and writing bytes and text: clear errors, and never half a file."""

import errno
import os
import re
import secrets
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path, PureWindowsPath
from typing import TypeAlias

from hullkit.core import limits
from hullkit.core.errors import InputError, warn
from hullkit.files.locks import locked
from hullkit.files.text_encoding import decode_legacy, marked_encoding

PathLike: TypeAlias = str | os.PathLike[str]

_ON_WINDOWS = os.name == "nt"
# Windows would take these for a device or a hidden stream, or drop the last character.
_RESERVED = re.compile(r'(con|prn|aux|nul|(com|lpt)[1-9]) *(\..*)?|.*[<>:"|?*].*|.*[^.][. ]', re.I)
# A virus scanner holds a new file for a moment.
_PAUSES = (0.05, 0.2, 0.5)
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_LOCK = ".hullkit.lock"
_LOCK_SECONDS = 60  # far longer than it takes to rename a study's files


def as_path(path: PathLike) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"A {type(path).__name__} is not the name of a file. Give one.")
    return Path(path)


def beside(owner: Path, name: str) -> Path:
    """The file that `owner` refers to by `name`, in which Windows may have put backslashes."""
    path = owner.parent / name.replace("\\", "/")
    if not _ON_WINDOWS and PureWindowsPath(name).drive and not os.path.exists(path):  # noqa: PTH110
        raise InputError(
            f'"{name}" is on a Windows drive. Copy that file beside {owner.name}, and give its '
            "name alone."
        )
    return path


def require_file(path: Path) -> int:
    """Its size in bytes, which is above zero."""
    with _reading(path):
        size = path.stat().st_size
    if not path.is_file():
        kind = "a folder" if path.is_dir() else "a pipe or a device"
        raise InputError(f"{path}: this is {kind}, not a file. Name a file.")
    if not size:
        raise InputError(f"{path}: the file is empty. Save or export it again.")
    return size


def read_bytes(path: Path, limit: limits.Limit = limits.MODEL_BYTES) -> bytes:
    limit.check(require_file(path), path)
    with _reading(path):
        return path.read_bytes()


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. {_instead_of(path)}") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: cannot be read: {_reason(error)}.") from None


def _instead_of(missing: Path) -> str:
    with suppress(OSError):
        # Windows ignores letter case, and a file that comes from there may rely on that.
        others = {other.name.lower(): other for other in missing.parent.iterdir()}
        for name in get_close_matches(missing.name.lower(), others, n=1, cutoff=0.8):
            return f"Did you mean {others[name]}?"
    return "Check its name and folder."


def read_text(path: Path, limit: limits.Limit = limits.TEXT_BYTES) -> str:
    """The file's text in whichever encoding it was saved, with every line ending as \\n."""
    data = read_bytes(path, limit)
    encoding = marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or b"\0" in data:
            raise InputError(f"{path}: this is not a text file. Save it as UTF-8.") from None
        line = data.count(b"\n", 0, error.start) + 1
        text, reading = decode_legacy(data)
        warn(
            f"{path}: line {line} is not UTF-8, so the file was read as {reading}. "
            "Numbers are unaffected; if a name looks wrong, save the file as UTF-8."
        )
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


@contextmanager
def unchanged(path: Path) -> Iterator[None]:
    """Refuse what the block has read if `path` was replaced meanwhile, as its hull may be too."""
    before = _version_of(path)
    yield
    if _version_of(path) != before:
        raise InputError(f"{path}: it was rewritten while it was being read. Read it again.")


def _version_of(path: Path) -> tuple[int, int]:
    with _reading(path):
        status = path.stat()
    return status.st_ino, status.st_mtime_ns


def refuse_overwriting(path: Path, inputs: Iterable[Path]) -> None:
    if any(_is_same_file(path, source) for source in inputs):
        raise InputError(
            f"{path}: this is an input, and is never overwritten. Choose another name."
        )


def _is_same_file(path: Path, other: Path) -> bool:
    with suppress(OSError, ValueError):
        return path.samefile(other)
    return False


@dataclass
class _Batch:
    tidying: ExitStack
    inputs: list[Path] = field(default_factory=list)
    finished: dict[Path, Path] = field(default_factory=dict)  # the scratch file of each path


_batch: ContextVar[_Batch | None] = ContextVar("batch", default=None)


@contextmanager
def together(*, sparing: Iterable[Path] = ()) -> Iterator[_Batch]:
    """The files written in the block all appear at its end. If it fails, none of them does.

    It fails if one of them would replace an input listed in `sparing`.
    """
    if outer := _batch.get():
        outer.inputs += sparing
        yield outer
        return
    with ExitStack() as tidying:
        batch = _Batch(tidying, list(sparing))
        tidying.callback(_batch.reset, _batch.set(batch))
        yield batch
        _put_in_place(batch)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file to write to, which becomes `path` in one step once it is complete."""
    with together() as batch, writing(path):
        make_folder_for(path, batch.tidying)
        refuse_overwriting(path, batch.inputs)
        scratch = _scratch_for(path, batch)
        scratch.touch(exist_ok=False)
        yield scratch
        batch.finished[path] = scratch


def make_folder_for(path: Path, tidying: ExitStack) -> None:
    """`tidying` removes each new folder that is left empty."""
    _refuse_unusable(path)
    for folder in reversed([each for each in path.parents if not each.exists()]):
        folder.mkdir(exist_ok=True)
        tidying.callback(_remove_if_empty, folder)


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal to write `path` into an error with a remedy."""
    try:
        yield
    except OSError as error:
        remedy = "Choose another place."
        if error.errno in (*_NO_ROOM, None):
            remedy = "Make room on the disk, or choose another place."
        elif isinstance(error, PermissionError):
            remedy = "Close any program that has it open, or choose another place."
        raise InputError(f"{path}: cannot be written: {_reason(error)}. {remedy}") from None


def _refuse_unusable(path: Path) -> None:
    names = path.parts[bool(path.anchor) :]
    if "\0" in str(path) or (_ON_WINDOWS and any(map(_RESERVED.fullmatch, names))):
        raise InputError(f"{path}: the system does not allow that name. Choose another.")
    if path.is_dir():
        raise InputError(f"{path}: cannot be written: it is a folder. Choose another name.")


def _scratch_for(path: Path, batch: _Batch) -> Path:
    scratch = path.parent / f".{secrets.token_hex(6)}{path.suffix}"
    batch.tidying.callback(_remove, scratch)
    return scratch


def _put_in_place(batch: _Batch) -> None:
    """If one cannot be replaced, as when it is open in Excel, the old ones are all put back.

    The old files all leave before a new one arrives, the last written first. So even if the
    process is killed, no ship file stands beside a hull that is not its own.
    """
    paths = list(batch.finished)
    several = paths if len(paths) > 1 else []  # a lone file is replaced in one step
    with folders_locked(several), ExitStack() as undoing:
        for path in reversed(several):
            with writing(path):
                if path.exists():
                    old = _scratch_for(path, batch)
                    undoing.callback(_restore, old, path)
                    _rename(path, old)
        for path, scratch in batch.finished.items():
            with writing(path):
                if several:
                    undoing.callback(_remove, path)
                _rename(scratch, path)
        undoing.pop_all()


@contextmanager
def folders_locked(paths: Iterable[Path]) -> Iterator[None]:
    """While the block runs, no other writer puts a set of files into the folders of `paths`."""
    with ExitStack() as locks:
        # Every writer takes them in the same order, so no two wait for each other.
        for folder, path in sorted({path.parent.resolve(): path for path in paths}.items()):
            with writing(path):
                try:
                    locks.enter_context(locked(folder / _LOCK, _LOCK_SECONDS))
                except TimeoutError:
                    raise InputError(
                        f"{path}: another run of hullkit is stuck writing to this folder. "
                        "End that run, or choose another folder."
                    ) from None
        yield


def _rename(source: Path, target: Path) -> None:
    for pause in _PAUSES if _ON_WINDOWS else ():
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


def _restore(old: Path, path: Path) -> None:
    with suppress(OSError):
        _rename(old, path)


def _remove(file: Path) -> None:
    with suppress(OSError):
        file.unlink()


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
