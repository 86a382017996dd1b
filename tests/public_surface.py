"""All that is promised to stay compatible, a line each. Run this file to save the listing."""

import inspect
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from importlib import import_module
from pathlib import Path
from typing import get_args, get_type_hints

import hullkit as hk
from hullkit.cli.main import application
from hullkit.core.records import Record
from hullkit.core.results import Result

LISTING = Path(__file__).with_suffix(".txt")
PACKAGES = ("hullkit", "hullkit.powering", "hullkit.rules", "hullkit.rules.intact",
            "hullkit.rules.outfit")  # fmt: skip
# Beyond fields and keys, the members that the manual names.
MEMBERS = {
    hk.Hull: "from_lines_plan from_mesh from_triangles station waterline buttock name mesh bounds "
    "volume lpp perpendiculars kind provenance lid lines_plan splices",
    hk.Ship: "replace updated",
    hk.Study: "verdict",
    hk.LengthChoice: "study",
    hk.Design: "ship",
    hk.Check: "at_least at_most verdict",
    hk.Sweep: "rows variant to_pandas",
    hk.Variant: "hull ship",
    hk.rules.intact.StabilityState: "gz_at area max_gz heel_at_max_gz heel_under "
    "equilibrium_heel vanishing_angle covers last_heel",
}


def public_names():
    modules = {name: import_module(name) for name in PACKAGES}
    return {f"{name}.{own}": getattr(m, own) for name, m in modules.items() for own in m.__all__}


def commands():
    """Each command's arguments, and every spelling of its options."""
    app = application()
    return {
        name: [n for argument in app[name].assemble_argument_collection() for n in _names(argument)]
        for name in app
        if not name.startswith("-")
    }


def _names(argument):
    return argument.names if argument.parse and not argument.children else ()


def listing():
    lines, classes = [], []
    for name, value in public_names().items():
        made_by_users = not (inspect.isclass(value) and issubclass(value, Result | Record))
        lines.append(_described(name, value) if made_by_users and value is not hk.Hull else name)
        classes += [value] * inspect.isclass(value)
    for kind in _with_those_held(classes):
        lines.append(f"{kind.__name__}: {' '.join(_fields(kind))}")
    for kind, members in MEMBERS.items():
        own = {field.name for field in fields(kind)} if is_dataclass(kind) else ()
        for member in members.split():
            value = None if member in own else getattr(kind, member)
            lines.append(_described(f"{kind.__name__}.{member}", value))
    lines += [f"hullkit {name} {' '.join(options)}" for name, options in commands().items()]
    return sorted(lines)


def _described(name, value):
    if isinstance(value, Mapping):
        return f"{name}: {', '.join(value)}"
    if not (callable(value) and (inspect.isroutine(value) or is_dataclass(value))):
        return f"{name}({', '.join(value._fields)})" if hasattr(value, "_fields") else name
    bare = [
        each.replace(annotation=each.empty, default=_default(each))
        for each in inspect.signature(value).parameters.values()
    ]
    return f"{name}{inspect.Signature(bare)}".replace("Ellipsis", "...")


def _default(parameter):
    plain = isinstance(parameter.default, int | float | str | None)
    return parameter.default if plain or parameter.default is parameter.empty else ...


def _fields(kind):
    if issubclass(kind, Result):
        return kind.describe()
    return [field.alias or name for name, field in kind.model_fields.items()]


def _with_those_held(kinds):
    found, waiting = set(), list(kinds)
    while waiting:
        kind = waiting.pop()
        waiting += get_args(kind)
        if isinstance(kind, type) and issubclass(kind, Result | Record) and kind not in found:
            found.add(kind)
            if issubclass(kind, Result):
                waiting += [get_type_hints(kind)[name] for name in kind.describe()]
            else:
                waiting += [field.annotation for field in kind.model_fields.values()]
    return found


if __name__ == "__main__":
    LISTING.write_text("".join(f"{line}\n" for line in listing()), encoding="utf-8")
