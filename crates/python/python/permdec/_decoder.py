"""What a code and a PD set share: decoding and simulation."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _native
from ._arrays import Alphabet, Array, erasure_mask, like
from ._keywords import limits, optional, whole
from ._rates import ErrorRates, rates_in
from ._work import finish, wait

# The extension gives the number of errors, or else -1 or -2.
STATUSES = ("decoded", "uncorrectable", "ambiguous")


class Decoded:
    """What became of one received word, or of a row of words each.

    A word that is not decoded stays as it came, so look at `status` or `decoded` first.
    """

    __slots__ = ("_information_set", "_outcomes", "codewords")

    def __init__(self, codewords: Array, outcomes: Any, information_set: list[int]) -> None:
        self.codewords = codewords
        self._outcomes = outcomes
        self._information_set = information_set

    @property
    def status(self) -> Any:
        """ "decoded", "ambiguous" or "uncorrectable"; for many words, an array of them."""
        if isinstance(self._outcomes, int):
            return STATUSES[min(self._outcomes, 0)]
        return np.array(STATUSES, object)[np.minimum(self._outcomes, 0)]

    @property
    def decoded(self) -> Any:
        """Whether the word is decoded; for many words, a mask."""
        return self._outcomes >= 0

    @property
    def errors(self) -> Any:
        """How many symbols changed, apart from erased ones. It is 0 where a word is not decoded."""
        return self._outcomes * self.decoded

    @property
    def messages(self) -> Array:
        """The symbols on the code's information set, which `encode` takes."""
        return self.codewords[..., self._information_set]

    def __repr__(self) -> str:
        statuses = np.ravel(self.status).tolist()
        counts = [f"{statuses.count(name)} {name}" for name in STATUSES if name in statuses]
        return f"<Decoded: {', '.join(counts) or 'no words'}>"


class Decoder:
    """A prepared decoder, with the conversions around it."""

    def __init__(
        self, native: _native.Decoder, alphabet: Alphabet, information_set: list[int]
    ) -> None:
        self.native, self.alphabet, self.information_set = native, alphabet, information_set

    def read(self, received: Any, erasures: Any) -> tuple[Array, Array | None]:
        words, mask = self.alphabet.read(received, "the received word")
        if erasures is not None:
            given = erasure_mask(erasures, words.shape)
            mask = given if mask is None else given | mask
        return words, mask

    def decode(self, received: Any, erasures: Any, threads: int | None) -> Decoded:
        words, mask = self.read(received, erasures)
        answer = self.native.decode(words, mask, limits(None, threads))
        if isinstance(answer, tuple):
            return Decoded(like(received, answer[0]), answer[1], self.information_set)
        codewords, outcomes = wait(answer)
        each = outcomes if outcomes.ndim else int(outcomes)
        return Decoded(like(received, codewords), each, self.information_set)

    def candidates(self, word: Any, erasures: Any) -> Array:
        return like(word, wait(self.native.candidates(*self.read(word, erasures))))

    def simulate(
        self,
        channel: str | Iterable[str],
        words: int,
        seed: int,
        stop_after: int | None,
        shard: str | None,
        label: str | None,
        threads: int | None,
    ) -> ErrorRates:
        if stop_after is not None and shard is not None:
            raise ValueError("give only one of stop_after and shard")
        run = {
            "channel": [channel] if isinstance(channel, str) else list(channel),
            "words": whole("words", words, 1),
            "seed": whole("seed", seed),
            "stop_after": optional("stop_after", stop_after, 1),
            "shard": shard or "0/1",
            "label": label,
        }
        return finish(self.native.simulate(run, limits(None, threads)), rates_in)
