"""The command for the whole study, at one length or choosing among several."""

import re
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Literal

from cyclopts import Parameter

import hullkit as hk
from hullkit.cli import options as opt
from hullkit.cli.options import AS_IT_IS, OUTPUT, Reading, any_fails, given, parse_list
from hullkit.cli.output import Outcome


@Parameter(name="*", group="Limits, for choosing a length")
@dataclass(frozen=True, kw_only=True)
class _Limits:
    max_speed_loss: Annotated[float | None, Parameter(help="Against the original, kn.")] = None
    min_speed: Annotated[float | None, Parameter(help="Knots.")] = None
    max_loa: Annotated[float | None, Parameter(help="Length overall, m.")] = None
    max_draft: Annotated[float | None, Parameter(help="At either end, m.")] = None
    min_gm: Annotated[float | None, Parameter(help="In any condition, m.")] = None
    max_ballast: Annotated[float | None, Parameter(help="Tonnes added by the study.")] = None
    max_section_modulus: Annotated[float | None, Parameter(help="Required amidships, m³.")] = None
    max_gross_tonnage: Annotated[float | None, Parameter(help="GT.")] = None
    max_payback_years: Annotated[float | None, Parameter(help="Undiscounted.")] = None


_NO_LIMITS = _Limits()


def study(
    file: opt.File,
    /,
    *,
    by: Annotated[
        str | None,
        Parameter(help="Metres to add. A list such as 0:40:6.4, or auto, chooses among lengths."),
    ] = None,
    at: opt.At = None,
    draft: opt.DesignDraft = None,
    kg: Annotated[float | None, Parameter(help="Adds a condition, level at that draught.")] = None,
    speed: Annotated[float | None, Parameter(help="Design speed, kn.")] = None,
    density: opt.Density = None,
    output: Annotated[
        Path | None,
        OUTPUT,
        Parameter(
            help="A folder for the report, the new ship and the drawings; or one file: .html, "
            ".json, .xlsx or .csv.",
        ),
    ] = None,
    strict: opt.Strict = False,
    json: opt.Json = False,
    limits: _Limits = _NO_LIMITS,
    reading: Reading = AS_IT_IS,
) -> Outcome:
    """Lengthen a ship, and show its design before and after."""
    from hullkit.cli.study_output import saved, warnings_raised

    with warnings_raised() as doubts:
        ship = reading.load(file, density)
    design = {"at": at, "draft": draft, "kg": kg, "speed": speed}
    result: hk.Study | hk.LengthChoice
    if (lengths := _lengths_to_try(by, limits)) is None:
        result = hk.study(ship, None if by is None else float(by), **design)
        failed = any_fails((*result.before.checks, *result.after.checks))
    else:
        watched = sys.stderr.isatty()
        result = hk.choose_length(ship, lengths, limits=given(limits), progress=watched, **design)
        failed = result.recommended is None
    result = replace(result, warnings=tuple(dict.fromkeys((*doubts, *result.warnings))))
    return Outcome(result, json, saved(result, ship, output), strict and failed)


def _lengths_to_try(by: str | None, limits: _Limits) -> list[float] | Literal["auto"] | None:
    """None for a plain study. A limit asks for a choice, even of one length."""
    if by is None:
        return "auto" if given(limits) else None
    if by.strip().lower() == "auto":
        return "auto"
    if re.fullmatch(r"\s*-?\d+,\d+\s*", by):
        raise hk.InputError(
            f"--by {by} may be one length or two. Write {by.replace(',', '.')} for one, or "
            f"{by}.0 for two."
        )
    lengths = parse_list("--by", by)
    return lengths if given(limits) or "," in by or ":" in by else None
