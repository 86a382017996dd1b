"""What people type in a TOML file that TOML itself does not allow, or reads otherwise."""

import re
from typing import Any

from hullkit.core.errors import InputError, warn

_KEY = r"^(?P<key>[ \t]*\w+[ \t]*=[ \t]*)"
_END = r"(?=[ \t]*(?:#.*)?$)"
_COMMA_NUMBER = r"[-+]?[0-9]+(?:,[0-9]+)?"
_WINDOWS_PATH = re.compile(
    rf'{_KEY}"(?P<value>[^"\n\\]*\\[^"\n]*\.[A-Za-z0-9]{{2,4}})"{_END}', re.M
)
_ONE_NUMBER = re.compile(rf"{_KEY}(?P<value>[-+]?[0-9]+,[0-9]+){_END}", re.M)
_SEMICOLONS = re.compile(rf"{_KEY}(?P<value>\[[-+0-9., \t]+;[-+0-9.,; \t]+\]){_END}", re.M)
_COMMAS = re.compile(rf"{_KEY}\[ *{_COMMA_NUMBER}(?:, +{_COMMA_NUMBER})+ *\]{_END}", re.M)
_CURLY = re.compile(rf'{_KEY}[“„”](?P<value>[^"“„”\n]*)[“”]{_END}', re.M)
# Tables whose keys are the user's own names.
_BY_NAME = ("tanks", "tanks_after", "cargo", "fills")


def as_toml(text: str) -> str:
    """With decimal points, straight quotes and forward slashes. Lines keep their numbers."""
    for found in _COMMAS.finditer(text):
        if re.search("[0-9],[0-9]", found[0]):
            warn(
                f"{found[0].strip()} was read with a new number after every comma. If some are "
                "decimal commas, write points, or put semicolons between the numbers."
            )
    text = re.sub(r"^[\w \t\xa0]+=[ \t\xa0]*", _plain_spaces, text, flags=re.M)
    text = _CURLY.sub(r'\g<key>"\g<value>"', text)
    text = _WINDOWS_PATH.sub(_forward_slashes, text)
    text = _ONE_NUMBER.sub(lambda found: found["key"] + _with_points(found), text)
    return _SEMICOLONS.sub(lambda found: found["key"] + _with_points(found).replace(";", ","), text)


def _plain_spaces(found: re.Match[str]) -> str:
    return found[0].replace("\xa0", " ")


def _forward_slashes(found: re.Match[str]) -> str:
    # The two that begin \\server\share are two, unless all the others are doubled as well.
    shared = re.match(r"\\\\[^\\]+\\[^\\]", found["value"]) is not None
    path = "/" * shared + re.sub(r"\\\\|\\(?!u[0-9a-fA-F]{4})", "/", found["value"])
    return f'{found["key"]}"{path}"' if found["key"].strip(" \t=").lower() != "name" else found[0]


def _with_points(found: re.Match[str]) -> str:
    if both := re.search(r"(?<![0-9])([1-9][0-9]{0,2}),([0-9]{3})(?![0-9])", found["value"]):
        raise InputError(
            f"{found[0].strip()} is ambiguous. Write {both[1]}.{both[2]} or {both[1]}{both[2]}."
        )
    return found["value"].replace(",", ".")


def lower_keys(value: Any, *, by_name: bool = False) -> Any:
    if isinstance(value, list):
        return [lower_keys(item) for item in value]
    if not isinstance(value, dict):
        return value
    lowered = {}
    for given, item in value.items():
        key = given if by_name else given.lower()
        if key in lowered:
            raise InputError(f'"{given}" is given twice, in different letter case. Keep one.')
        lowered[key] = lower_keys(item, by_name=not by_name and key in _BY_NAME)
    return lowered
