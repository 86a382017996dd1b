"""The `hullkit` command: dispatch, errors and exit status.

Every run imports every command. So that `--help` is quick and a command loads only what it uses,
they reach the library through `hullkit`, which imports on first use, or import inside a function.
"""

import _thread
import errno
import gc
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from cyclopts import App, CycloptsError, Parameter

from hullkit.cli import (
    arrangement_commands,
    power_command,
    propeller_command,
    rule_commands,
    ship_commands,
    statics_commands,
)
from hullkit.cli.draw_command import draw
from hullkit.cli.outfit_command import outfit
from hullkit.cli.output import Outcome, tell
from hullkit.cli.resistance_command import resistance
from hullkit.cli.study_command import study
from hullkit.cli.sweep_command import sweep
from hullkit.cli.transform_command import transform
from hullkit.core.console import use_stand_ins
from hullkit.core.errors import HullkitError, HullkitWarning, interruptible_imports
from hullkit.core.unforeseen import TRACEBACK_SWITCH, print_traceback_if_asked, step_of, summary_of

_CHECK_FAILED = 1
_BAD_INPUT = 2
_INTERRUPTED = 130
# Standard output has lost its reader, or its disk is full.
_OUTPUT_FAULTS = (errno.EPIPE, errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_MOMENT = 0.01  # s
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_COMMANDS: dict[str, Callable[..., Outcome]] = {
    "study": study,
    "lengthen": ship_commands.lengthen,
    "transform": transform,
    "inspect": ship_commands.inspect,
    "hydrostatics": statics_commands.hydrostatics,
    "sections": statics_commands.sections,
    "bonjean": statics_commands.bonjean,
    "float": statics_commands.floating,
    "gz": statics_commands.gz,
    "kn": statics_commands.kn,
    "spaces": arrangement_commands.spaces,
    "tanks": arrangement_commands.tanks,
    "cargo": arrangement_commands.cargo,
    "weights": arrangement_commands.weights,
    "stability": rule_commands.stability,
    "limiting-kg": rule_commands.limiting_kg,
    "ballast": rule_commands.ballast,
    "strength": rule_commands.strength,
    "resistance": resistance,
    "propeller": propeller_command.propeller,
    "power": power_command.power,
    "freeboard": rule_commands.freeboard,
    "bulb": rule_commands.bulb,
    "tonnage": rule_commands.tonnage,
    "outfit": outfit,
    "sweep": sweep,
    "fit": ship_commands.fit,
    "draw": draw,
    "export": ship_commands.export,
    "new": ship_commands.new,
}


def _version() -> str:
    from importlib.metadata import version

    return version("hullkit")


def application() -> App:
    app = App(
        name="hullkit",
        help="Lengthen a ship's hull and rerun its design on the new geometry.",
        version=_version,
        # Values such as -x, -20 and -180:180:5 begin with a hyphen.
        default_parameter=Parameter(negative=(), allow_leading_hyphen=True),
        result_action="return_value",
        suppress_keyboard_interrupt=False,
    )
    for order, (name, command) in enumerate(_COMMANDS.items()):
        app.command(command, name=name, sort_key=order)
    return app


def run(arguments: Sequence[str]) -> int:
    """Run one command, and return its exit status."""
    # The command owns the process, so it may record the warnings of every library and thread.
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", HullkitWarning)
        try:
            with interruptible_imports():
                outcome = application()(list(arguments), exit_on_error=False, print_error=False)
                if isinstance(outcome, Outcome):
                    outcome.save_tables([str(each.message) for each in caught])
                    outcome.show([str(each.message) for each in caught])
                    return _CHECK_FAILED if outcome.failed else 0
                return 0
        except Exception as error:
            if isinstance(error, OSError) and error.errno in _OUTPUT_FAULTS and not step_of(error):
                raise
            print_traceback_if_asked(error)
            # A doubt about the file, such as its unit, often explains the error.
            for each in caught:
                tell(f"Warning: {each.message}")
            foreseen = isinstance(error, HullkitError | CycloptsError)
            tell(f"Error: {error if foreseen else _unforeseen(error, arguments)}")
            return _BAD_INPUT


def _unforeseen(error: Exception, arguments: Sequence[str]) -> str:
    """A message that names the command's file, and the step that failed."""
    file, step = _file_of(arguments), step_of(error)
    step = step.removesuffix(f" {file}") or " ".join(["running hullkit", *arguments[:1]])
    place = f"{file}: " if file else ""
    if isinstance(error, MemoryError):
        return (
            f"{place}there was not enough memory while {step}. "
            "Give a coarser hull, or shorter lists."
        )
    return (
        f"{place}an unforeseen error arose while {step} ({summary_of(error)}). Check the input "
        "that this step uses. If that is sound, the fault is hullkit's: run it again with the "
        f"environment variable {TRACEBACK_SWITCH}=1, and report what that prints."
    )


def _file_of(arguments: Sequence[str]) -> Path | None:
    with suppress(CycloptsError):
        bound = application().parse_args(list(arguments), exit_on_error=False, print_error=False)[1]
        return next((each for each in bound.args if isinstance(each, Path)), None)
    return None


def _on_unraisable(fault: "sys.UnraisableHookArgs") -> None:
    if isinstance(fault.exc_value, KeyboardInterrupt):
        # Python drops an interrupt that lands in a finaliser, so it is sent again a moment later.
        # It goes as SIGTERM, because a job in the background ignores SIGINT.
        threading.Timer(_MOMENT, _thread.interrupt_main, [signal.SIGTERM]).start()
    # openpyxl meets a full disk again as it is cleared away, after that has been reported.
    elif not isinstance(fault.exc_value, OSError):
        sys.__unraisablehook__(fault)


def main() -> NoReturn:
    sys.unraisablehook = _on_unraisable
    use_stand_ins(sys.stdout)
    use_stand_ins(sys.stderr)
    # Imports make many objects and no garbage; looking for it so often costs a tenth of a run.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # As with Ctrl-C, unfinished files are removed on the way out.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with interruptible_imports():
            sys.exit(run(sys.argv[1:]))
    except KeyboardInterrupt:
        tell("Interrupted. No file was left half written.")
        sys.exit(_INTERRUPTED)
    except OSError as error:
        # Keep Python from complaining as it flushes what could not be printed.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):  # the reader, such as `head`, has gone
            sys.exit(0)
        tell(f"Error: {error}. Check the file, and the room on its disk.")
        sys.exit(_BAD_INPUT)
