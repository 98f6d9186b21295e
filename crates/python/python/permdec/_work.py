"""Waiting for long work: Ctrl-C, progress, and notes."""

from __future__ import annotations

import contextlib
import logging
import shutil
import sys
import warnings
from collections.abc import Callable
from time import monotonic
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from ._native import Job

T = TypeVar("T")
U = TypeVar("U")

# Seconds: between two looks at the signals, before progress shows, and for cancelled work to end.
TURN = 0.1
PATIENCE = 0.8
GRACE = 1.0

LOG = logging.getLogger("permdec")


def warn(note: str) -> None:
    """Warns at the first line outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, stacklevel=level)


def noted(text: str, note: str | None) -> str:
    """The text, after a warning if there is a note on it."""
    if note:
        warn(note)
    return text


def finish(job: Job[T], wrap: Callable[[T], U]) -> U:
    """A search's result, wrapped. After Ctrl-C the exception carries what the search had."""
    try:
        return wrap(wait(job))
    except KeyboardInterrupt as interrupt:
        with contextlib.suppress(ValueError, RuntimeError):
            if (result := job.wait(GRACE)) is not None:
                vars(interrupt)["result"] = wrap(result)
        raise


def wait(job: Job[T], tell: Callable[[str], None] = LOG.info) -> T:
    """The job's result. Its findings go to `tell`. Any exception from a signal cancels it."""
    line, start, latest = Line(), monotonic(), ""
    try:
        while (result := job.wait(TURN)) is None:
            progress, findings = job.reports()
            for latest in findings:
                tell(latest)
            if (seconds := monotonic() - start) > PATIENCE:
                line.show(
                    f"{seconds:.0f} s  " + "; ".join(filter(None, [progress, latest.strip()]))
                )
    except BaseException as error:
        job.cancel()
        if isinstance(error, KeyboardInterrupt):
            vars(error)["result"] = None
        raise
    finally:
        line.clear()
        for finding in job.reports()[1]:
            tell(finding)
    return result


class Line:
    """A line of progress that replaces itself, on a terminal or in a notebook."""

    cell: Any = None
    is_on_terminal = False

    def show(self, text: str) -> None:
        ipython = sys.modules.get("IPython")
        if self.cell:
            self.cell.update({"text/plain": text}, raw=True)
        elif ipython and hasattr(ipython.get_ipython(), "kernel"):
            self.cell = ipython.display.display({"text/plain": text}, raw=True, display_id=True)
        elif sys.stderr and sys.stderr.isatty():
            self.is_on_terminal = True
            columns = shutil.get_terminal_size().columns - 1
            print(f"\r{text:{columns}.{columns}}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.cell:
            self.cell.update({"text/plain": "", "text/html": ""}, raw=True)
        elif self.is_on_terminal:
            self.show("")
            print(end="\r", file=sys.stderr, flush=True)
