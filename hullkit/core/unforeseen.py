"""Saying what hullkit was doing when it met an error that no check foresaw.

The step is read from the error's traceback, so the code that does the work need not name it.
"""

import inspect
import os
import sys
import traceback
from pathlib import PurePath
from types import FrameType

from hullkit.core.tables import printable

TRACEBACK_SWITCH = "HULLKIT_TRACEBACK"
_LONGEST_TEXT = 200
_STUDY = "running the study"

# By how the full name of a function begins. The innermost one on the traceback is named.
STAGES = {
    "hullkit.files.ship_file.read_ship_file": "reading the ship file",
    "hullkit.files.hulls": "reading the hull",
    "hullkit.files.weight_table": "reading the weight table",
    "hullkit.files.tank_curve.read_tank_curve": "reading the resistance curve",
    "hullkit.files.starter": "starting the ship file",
    "hullkit.files.formats.export": "writing",
    "hullkit.files.formats.write_model": "writing",
    "hullkit.files.table_files.write_result": "writing the tables",
    "hullkit.hull.parametric.build": "building the hull",
    "hullkit.hull.fitting": "fitting the lines plan",
    "hullkit.variants": "transforming the hull",
    "hullkit.conversion.lengthen.convert": "lengthening",
    "hullkit.conversion.study": _STUDY,
    "hullkit.conversion.length_choice": "choosing the length",
    "hullkit.report.report_files": "writing the report",
    "hullkit.report.study_files": "writing the study's folder",
    "hullkit.report.picture_files": "saving the picture",
    "hullkit.report.drawings": "making a drawing",
    "hullkit.sweeps.sweep": "running the sweep",
}
# A study's steps call one another, so the outermost is named.
STUDY_STEPS = {
    "hullkit.statics.spaces": "Spaces",
    "hullkit.statics.tanks": "Tanks",
    "hullkit.statics.stowage": "Cargo",
    "hullkit.statics.weights": "Lightship",
    "hullkit.statics.particulars": "Particulars",
    "hullkit.statics.hydrostatics": "Hydrostatics",
    "hullkit.statics.stability": "KN",
    "hullkit.assessment.stability": "Stability",
    "hullkit.assessment.limiting_kg": "Limiting KG",
    "hullkit.assessment.ballast": "Ballast",
    "hullkit.conversion.ballasting": "Ballast",
    "hullkit.assessment.strength": "Strength",
    "hullkit.assessment.measured_form": "Resistance",
    "hullkit.assessment.resistance": "Resistance",
    "hullkit.assessment.propulsion": "Propeller and speed",
    "hullkit.assessment.freeboard": "Freeboard",
    "hullkit.assessment.tonnage": "Tonnage",
    "hullkit.assessment.outfit": "Outfit",
    "hullkit.conversion.economics": "Economics",
    "hullkit.conversion.verdict": "Verdict",
}


def step_of(error: BaseException) -> str:
    """Such as "reading the hull a.stl". Empty if the error arose in none of the `STAGES`."""
    doing, file = "", ""
    for frame, _ in traceback.walk_tb(error.__traceback__):
        if stage := _look_up(frame, STAGES):
            if stage != doing or not file:
                doing, file = stage, _file_given_to(frame)
        elif doing == _STUDY and (step := _look_up(frame, STUDY_STEPS)):
            doing = f"{_STUDY}'s {step} step"
    return f"{doing} {file}".strip()


def _look_up(frame: FrameType, names: dict[str, str]) -> str:
    function = f"{frame.f_globals.get('__name__')}.{frame.f_code.co_name}"
    return next((name for start, name in names.items() if function.startswith(start)), "")


def _file_given_to(frame: FrameType) -> str:
    call = inspect.getargvalues(frame)
    path = call.locals.get("path") if "path" in call.args else None
    return str(path) if isinstance(path, PurePath) else ""


def summary_of(error: BaseException) -> str:
    """Its class and the start of its text, on one line."""
    text = " ".join(str(error).split())
    return f"{type(error).__name__}: {text}".removesuffix(": ")[:_LONGEST_TEXT]


def print_traceback_if_asked(error: BaseException) -> None:
    """On standard error, with the errors that a plain message has replaced."""
    if os.environ.get(TRACEBACK_SWITCH, "") in ("", "0"):
        return
    report = traceback.TracebackException.from_exception(error)
    link: traceback.TracebackException | None = report
    while link is not None:
        link.__suppress_context__ = False
        link = link.__cause__ or link.__context__
    for line in "".join(report.format()).splitlines():
        print(printable(line), file=sys.stderr)
