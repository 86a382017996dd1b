"""A first ship file: a copy of a sample, or a commented one around the user's hull."""

import textwrap
from pathlib import Path

import tomlkit

from hullkit.core.captured_warnings import captured_warnings
from hullkit.core.errors import InputError, warn
from hullkit.files import ship_file
from hullkit.files.disk import together, write_bytes
from hullkit.files.doubts import frame_doubts
from hullkit.files.frame import FileOptions
from hullkit.files.hulls import read_hull
from hullkit.files.meshes import with_default_up
from hullkit.files.starter_examples import examples, filled, placeholders
from hullkit.hull.hull import Hull

_HEADING = """\
# A ship file. Run it with "hullkit study" and its name.
# Metres and tonnes; x forward from the aft perpendicular, y to port, z up from the baseline.
"""
_DESIGN = """\
draft = $draft  # a guess: put in the design draught
# speed = $speed  # kn, the design speed

"""
_LPP = "# lpp = $lpp  # between perpendiculars; without it, draughts are read at the hull's ends\n"
_LENGTHENING = """
[lengthening]
by = $by  # a guess; the cut is at the largest section unless you give "at"
# steel = { mass_per_metre = $per_metre, vcg = $vcg }  # the plug's own weight
"""


def samples_folder() -> Path:
    package = Path(__file__).resolve().parent.parent
    # The wheel carries the samples inside the package; a checkout keeps them beside it.
    return next(
        folder for folder in (package / "samples", package.parent / "samples") if folder.is_dir()
    )


def copy_sample(name: str, path: Path) -> tuple[Path, ...]:
    samples = {file.stem: file for file in sorted(samples_folder().glob(f"*{ship_file.SUFFIX}"))}
    if name not in samples:
        raise InputError(f'There is no sample "{name}". Choose one of {", ".join(samples)}.')
    document = tomlkit.parse(samples[name].read_text(encoding="utf-8"))
    table = document.item("hull")
    assert isinstance(table, dict)
    sources = [samples[name].with_name(str(table["file"]))] if "file" in table else []
    copies = [path.with_suffix(source.suffix) for source in sources]
    _refuse_unless_new(path, *copies)
    ship = ship_file.read_ship_file(samples[name], FileOptions())
    more = examples(placeholders(ship.hull, ship.draft), present=document)
    with together():
        for source, copy in zip(sources, copies, strict=True):
            table["file"] = _as_text(copy.name)
            write_bytes(copy, source.read_bytes())
        write_bytes(path, (tomlkit.dumps(document) + more).encode())
    return path, *copies


def start_from_hull(hull_file: Path, options: FileOptions, path: Path) -> tuple[Path, ...]:
    _refuse_unless_new(path)
    if hull_file.suffix.lower() == ship_file.SUFFIX:
        raise InputError(f"{hull_file}: it is a ship file already. Copy it, or give its hull file.")
    hull, options = _on_its_keel(hull_file, options)
    if (top := hull.bounds[1, 2]) <= 0:
        raise InputError(
            f"{hull_file}: its top is at z = {top:z.5g} m, so it has no draught above that "
            "baseline. Give --baseline=keel, or the baseline's z in the file."
        )
    figures = placeholders(hull)
    doubts = frame_doubts(hull, with_default_up(hull_file, options))
    table = {"file": _as_text(ship_file.relative_name(hull_file, path))}
    text = (
        _HEADING
        + tomlkit.dumps({"format": f"hullkit ship {ship_file.VERSION}", "name": hull.name})
        + filled(_DESIGN, figures)
        + tomlkit.dumps({"hull": table | options.model_dump(exclude_unset=True)})
        + (filled(_LPP, figures) if hull.lpp is None and not doubts else "")
        + "".join(_remark(f"To check: {doubt}") for doubt in doubts)
        + _remark('An option such as --units mm is a key here: units = "mm".') * bool(doubts)
        + filled(_LENGTHENING, figures)
        + examples(figures)
    )
    write_bytes(path, text.encode())
    warn(
        f"{path}: draft = {figures['draft']:g} and by = {figures['by']:g} are guesses from the "
        "hull's size. Put in your own."
    )
    if doubts:
        warn(
            f"{path}: its figures are for the hull as it was read. If that needs an option named "
            "above, delete this file and run the command again with the option."
        )
    return (path,)


def _on_its_keel(hull_file: Path, options: FileOptions) -> tuple[Hull, FileOptions]:
    """The hull, with its keel for a baseline if none is given and z = 0 cannot be one."""
    with captured_warnings() as raised:
        hull = read_hull(hull_file, options)
    bottom, top = hull.bounds[:, 2]
    # A dome or a skeg reaches less far down. Such a hull keeps its origin.
    if options.baseline is not None or bottom > -0.25 * (top - bottom):
        for message in raised:
            warn(message)
        return hull, options
    options = FileOptions(**options.model_dump(exclude_unset=True) | {"baseline": "keel"})
    hull = read_hull(hull_file, options)
    warn(
        f"{hull_file}: it reaches down to z = {bottom:.5g} m, so the ship file has "
        'baseline = "keel", and heights are from that lowest point. For another, pass --baseline=Z.'
    )
    return hull, options


def _as_text(name: str) -> str:
    """A file's name, unless it is in a legacy encoding, which TOML cannot hold."""
    try:
        name.encode()
    except UnicodeEncodeError:
        raise InputError(f"{name!a}: the name is not valid Unicode. Rename it.") from None
    return name


def _remark(text: str) -> str:
    lines = textwrap.wrap(text, 98, break_on_hyphens=False, subsequent_indent="  ")
    return "".join(f"# {line}\n" for line in lines)


def _refuse_unless_new(path: Path, *others: Path) -> None:
    if path.suffix.lower() != ship_file.SUFFIX:
        raise InputError(f"{path}: a ship file's name ends in {ship_file.SUFFIX}. Add that.")
    for file in (path, *others):
        if file.exists():
            raise InputError(
                f"{file}: it exists already, and is left as it is. Choose another name."
            )
