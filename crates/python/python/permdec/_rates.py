"""The results of simulations."""

from __future__ import annotations

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from . import _native
from ._keywords import FilePath
from ._results import Svg


class ErrorRates(list[dict[str, Any]]):
    """A dict for each channel, with the keys of `permdec simulate --json`.

    `pandas.DataFrame` takes it as it is, and a notebook shows its plot.
    """

    def __add__(self, other: list[Any]) -> ErrorRates:  # type: ignore[override]
        return ErrorRates([*self, *other])

    def plot(self, path: FilePath | None = None, *, title: str | None = None) -> Svg:
        """The error rates with their 95% intervals, also written to `path` if one is given."""
        picture = Svg(_native.plot(lines_of(self), title))
        if path is not None:
            Path(path).write_text(picture, encoding="utf-8")
        return picture

    def _repr_svg_(self) -> str | None:
        try:
            return str(self.plot())
        except ValueError:
            return None


def merge(parts: Iterable[Iterable[dict[str, Any]]]) -> ErrorRates:
    """Joins the results of the shards of a simulation. It refuses a missing or a foreign shard."""
    return rates_in(_native.merge([lines_of(part) for part in parts]))


def lines_of(results: Iterable[dict[str, Any]]) -> str:
    return "\n".join(map(json.dumps, results))


def rates_in(lines: str) -> ErrorRates:
    return ErrorRates(json.loads(line) for line in lines.split("\n") if line)
