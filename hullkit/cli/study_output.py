"""What `hullkit study -o` writes, by the name that it is given."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from hullkit.conversion.length_choice import LengthChoice
from hullkit.conversion.study import Study
from hullkit.core.captured_warnings import captured_warnings
from hullkit.core.errors import InputError, warn
from hullkit.files.disk import refuse_overwriting
from hullkit.files.table_files import write_result
from hullkit.report.report_files import WRITERS, write_report
from hullkit.report.study_files import write_study
from hullkit.ship.ship import Ship

# Nobody means a folder by these. Any other dot may be part of its name, as in plus-25.6.
_OTHER_FILES = (".pdf", ".doc", ".docx", ".txt", ".xls", ".toml", ".step", ".stl", ".png", ".dxf")


def saved(result: Study | LengthChoice, ship: Ship, output: Path | None) -> tuple[Path, ...]:
    if output is None:
        return ()
    suffix = "" if output.is_dir() else output.suffix.lower()
    if suffix in WRITERS:
        return (write_report(result, output),)
    if suffix == ".csv":
        refuse_overwriting(output, ship.sources)
        write_result(result, output)
        return (output,)
    if suffix in _OTHER_FILES:
        raise InputError(
            f"{output}: a study is not saved as {suffix}. Name a folder, or a .html, .json, .xlsx "
            "or .csv file. For a PDF, print the .html from a browser."
        )
    return write_study(result, output)


@contextmanager
def warnings_raised() -> Iterator[list[str]]:
    """The warnings raised inside, which still go out. Doubts about a file go in its report."""
    heard: list[str] = []
    try:
        with captured_warnings() as heard:
            yield heard
    finally:
        for message in heard:
            warn(message)
