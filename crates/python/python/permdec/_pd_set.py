"""PD sets."""

from __future__ import annotations

import functools
import html
import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _native
from ._arrays import Array
from ._decoder import Decoded, Decoder
from ._keywords import NO_LIMITS, FilePath, whole
from ._rates import ErrorRates
from ._results import Report, Svg, parsed
from ._work import noted, wait

if TYPE_CHECKING:
    from ._code import Code

# The lines of maps that a notebook shows.
MOST_LINES = 40


class NoPdSet(ValueError):
    """A search gave no PD set. The message says why."""

    status = "not-found"
    """"none" in any group, "none-in-group", or "not-found" where one may exist."""
    lower_bound: int | None = None


class PdSet:
    """A proved PD set: for each error of a family, a map that moves it out of the information set.

    `Code.pd_set` and `load_pd_set` make one. Its length is the number of members, and iterating
    gives their rows of images.
    """

    code: Code
    errors: str
    """The name of the family."""
    permutations: Array
    """A row for each member. It moves the symbol at i to its i-th entry."""
    status: str
    """"optimal" for every group, "optimal-in-group", or "found" where a smaller one may exist."""
    lower_bound: int | None

    def __init__(self, native: _native.Code, code: Code, verdict: str) -> None:
        self._native, self.code, self._verdict = native, code, verdict
        self.status, self.lower_bound, _ = read_verdict(verdict)
        self.errors, self.permutations = native.members()
        self.permutations.flags.writeable = False

    @property
    def information_set(self) -> list[int]:
        """The positions out of which the members move the errors."""
        return wait(self._native.information_set())

    @property
    def multipliers(self) -> Array:
        """A row for each member, with the factor of the symbol at each position."""
        return np.array([row for row, _ in self._native.twists()], self.code._alphabet.dtype)

    @property
    def frobenius(self) -> list[int]:
        """For each member, the f for which it first raises every symbol to the power p^f."""
        return [power for _, power in self._native.twists()]

    @functools.cached_property
    def guaranteed(self) -> bool | None:
        """Whether no error of the family is ambiguous, or None if that is not known."""
        verdict: bool | None = self.check()["guaranteed"]
        return verdict

    def check(self) -> Report:
        """What `permdec check` says: the bound, the guarantee, and the set's cosets."""
        return Report.of(*wait(self._native.check()))

    @functools.cached_property
    def _decoder(self) -> Decoder:
        native = wait(self._native.decoder(None, NO_LIMITS))
        return Decoder(native, self.code._alphabet, self.code.information_set)

    def decode(self, received: Any, *, erasures: Any = None, threads: int | None = None) -> Decoded:
        """Corrects the errors of the set's family. The arguments are those of `Code.decode`."""
        return self._decoder.decode(received, erasures, threads)

    def simulate(
        self,
        channel: str | Iterable[str],
        *,
        words: int,
        seed: int = 0,
        stop_after: int | None = None,
        shard: str | None = None,
        label: str | None = None,
        threads: int | None = None,
    ) -> ErrorRates:
        """Measures error rates with this set. The arguments are those of `Code.simulate`."""
        return self._decoder.simulate(channel, words, seed, stop_after, shard, label, threads)

    def save(self, path: FilePath) -> None:
        """Writes a PD-set file, which `load_pd_set` and the command's `--pdset` read."""
        Path(path).write_bytes(wait(self._native.saved()))

    def export(self, what: str | None = None, *, to: str, notation: str = "integer") -> str:
        """As `Code.export`, where "pdset", "maps" and "information-set" are this set's."""
        return noted(*wait(self._native.export(what, to, notation)))

    def maps(self, notation: str = "integer") -> list[dict[str, Any] | None]:
        """The members as substitutions in x and y, or None for one that is not the curve's."""
        return list(json.loads(self.export("maps", to="json", notation=notation)))

    def draw(self, *, seed: int = 0, title: str | None = None) -> Svg:
        """An error that the seed chooses, before and after the member that clears it."""
        return Svg(wait(self._native.draw(None, whole("seed", seed), title)))

    def __len__(self) -> int:
        return len(self.permutations)

    def __iter__(self) -> Iterator[Array]:
        return iter(self.permutations)

    def __repr__(self) -> str:
        return f"<PdSet of size {len(self)} for {self.errors} on the {self.code}: {self.status}>"

    def _repr_html_(self) -> str:
        text, note = wait(self._native.export("maps", "text", "power"))
        lines = text.splitlines()
        if len(lines) > MOST_LINES:
            lines[MOST_LINES:] = ['… and more, which export("maps", to="text") lists']
        heading, maps = html.escape(repr(self)[1:-1]), html.escape("\n".join([*lines, note or ""]))
        return f'<p>{heading}</p><pre style="white-space: pre-wrap">{maps}</pre>'

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (wait(self._native.saved()), self.code, self._verdict)


def read_verdict(verdict: str) -> tuple[str, int | None, str | None]:
    """The status, the lower bound, and why there is no set."""
    keys = parsed(verdict)
    return keys["status"], keys["lower_bound"], keys["refusal"]


@functools.lru_cache(maxsize=8)
def proved(file: bytes) -> _native.Code:
    """The code and the set of a pickle. A worker that gets it with every task proves it once."""
    native, _ = wait(_native.load(file))
    assert native is not None
    return native


def _unpickled(file: bytes, code: Code, verdict: str) -> PdSet:
    return PdSet(proved(file), code, verdict)
