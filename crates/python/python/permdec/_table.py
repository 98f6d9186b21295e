"""Tables of codes, their groups and their smallest PD sets."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import _native
from ._code import with_its_code
from ._keywords import Family, family, limits, naming, optional, whole
from ._pd_set import PdSet
from ._results import parsed
from ._work import finish


class Table(list[dict[str, Any]]):
    """A dict for each row, with the keys of `permdec table --json`. Orders and bounds are ints."""

    sets: list[list[PdSet | None]]
    """For each row, the set that was found for each family."""
    _texts: dict[str, str]

    def to(self, form: str) -> str:
        """The table as it was made, in "markdown", "csv", "latex" or "json"."""
        if form not in self._texts:
            raise ValueError(f"unknown form {form!r}: choose markdown, csv, latex or json")
        return self._texts[form]

    def __str__(self) -> str:
        return self.to("markdown")

    def _repr_markdown_(self) -> str:
        return self.to("markdown")


def table(
    code: Any = None,
    *,
    gamma: int | str | Iterable[int] | None = None,
    errors: str | Iterable[Family] = (),
    time: float | None = None,
    rounds: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    **keywords: Any,
) -> Table:
    """A row for each distinct code among the values of `gamma`, with a PD set for each family.

    The other keywords are those of `Code`. `time` and `rounds` are for each cell.

    >>> [row["k"] for row in table(q=2, gamma=range(4), errors="weight:1")]
    [1, 2, 3]
    """
    if gamma is not None and not isinstance(gamma, str):
        values = gamma if isinstance(gamma, Iterable) else [gamma]
        gamma = ",".join(str(whole("gamma", value)) for value in values)
    families = [family(each) for each in ([errors] if isinstance(errors, str) else errors)]
    named = naming(code=code, gamma=None if gamma is None else 0, **keywords)
    search = whole("seed", seed), optional("rounds", rounds)
    return finish(_native.table(named, gamma, families, search, limits(time, threads)), _wrap)


def _wrap(found: tuple[dict[str, str], list[list[tuple[_native.Code | None, str]]]]) -> Table:
    texts, cells = found
    rows = Table(map(parsed, texts["json"].splitlines()))
    rows.sets = [[held and with_its_code(held, verdict) for held, verdict in row] for row in cells]
    rows._texts = texts
    return rows
