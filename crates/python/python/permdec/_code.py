"""The front door."""

from __future__ import annotations

import functools
import importlib
import json
import pickle
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np

from . import _native
from ._arrays import Alphabet, Array, like, positions
from ._decoder import Decoded, Decoder
from ._field import Field
from ._keywords import Family, FilePath, family, limits, naming, optional, whole
from ._pd_set import NoPdSet, PdSet, proved, read_verdict
from ._rates import ErrorRates
from ._results import Distance, Equivalence, Group, Report, Svg, large, parsed
from ._work import finish, noted, wait, warn

# The decoders that a code keeps, and the longest code that draws itself in a notebook.
MOST_DECODERS = 16
LONGEST_DRAWN = 4096


class Code:
    """A linear code, which remembers what is found of it.

    The keywords are the flags of the `permdec` command:

    >>> Code(q=4, gamma=32)
    <Code: [64, 27, 32] code over GF(16)>
    >>> Code("golay:23", then="extend")
    <Code: [24, 12, 8] code over GF(2)>
    >>> Code(field=3, generator=[[1, 0, 1, 1], [0, 1, 1, 2]]).distance().d
    3

    Parameters
    ----------
    code
        A name such as "hamming:3", "golay:24", "rm:2,5", "bch:127,21", "rs:255,223" or "qr:47".
        Or a linear code of SageMath or galois, or anything else that `generator` takes.
    q, s
        The curve Tr(y) = N(x) over GF(q^s). The default s = 2 gives the Hermitian curve.
    curve
        Another curve over `field`: an equation such as "y^5+y=x^3", or "suzuki".
    gamma, divisor
        On a curve, the largest pole order, or a divisor such as "20*inf + 12*(0,0)".
    order, points
        The order of the points: "orbit", "column" or "sorted", or a pair (x, y) for each position.
    generator, parity
        A matrix, or the path of a file with one.
    cyclic, length
        The generator polynomial of a cyclic code, and its length.
    field, modulus
        The field, as its order or as an object, and its polynomial. The default is Conway's.
        A matrix or a polynomial of galois or SageMath brings both.
    then
        Steps to another code, such as "dual" or ["puncture:0..3", "subfield:2"].
    maps
        What counts as an automorphism: "permutation", "monomial" or "semilinear".
    group
        The group to work with: rows of images from 0, a `Group`, a permutation group of SageMath
        or sympy, or a path.
    whole_group
        Work with the whole group, and not the curve's or a known one.
    distance
        The minimum distance, if you know it.
    """

    n: int
    """The length."""
    k: int
    """The dimension."""
    field: Field

    def __init__(
        self,
        code: Any = None,
        *,
        q: int | None = None,
        s: int | None = None,
        curve: str | None = None,
        gamma: int | None = None,
        divisor: str | None = None,
        order: str | None = None,
        points: Any = None,
        generator: Any = None,
        parity: Any = None,
        cyclic: Any = None,
        length: int | None = None,
        field: Any = None,
        modulus: Any = None,
        then: str | Iterable[str] = (),
        maps: str = "permutation",
        group: Any = None,
        whole_group: bool = False,
        distance: int | None = None,
    ) -> None:
        keywords = naming(**{name: value for name, value in locals().items() if name != "self"})
        self._adopt(wait(_native.build(keywords), warn), lambda: (_named, keywords))

    def _adopt(self, native: _native.Code, recipe: Callable[[], tuple[Any, ...]]) -> Code:
        """`recipe` gives a function and the arguments with which it makes this code again."""
        facts = json.loads(native.facts())
        self._native, self._recipe = native, recipe
        self.n, self.k, (order, modulus) = facts["n"], facts["k"], facts["field"]
        self.field = Field(order, tuple(modulus))
        self._alphabet = Alphabet(self.field, native.width())
        self._decoders: dict[Any, Decoder] = {}
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (pickle.dumps(self._recipe()),)

    def __str__(self) -> str:
        return str(json.loads(self._native.facts())["name"])

    def __repr__(self) -> str:
        return f"<Code: {self}>"

    def _repr_svg_(self) -> str | None:
        try:
            return str(self.draw()) if self.n <= LONGEST_DRAWN else None
        except ValueError:
            return None

    # What is known with no search.

    @property
    def d(self) -> int | None:
        """The minimum distance if it is known by now. `distance` searches for it."""
        return optional("d", json.loads(self._native.facts())["d"])

    @property
    def d_at_least(self) -> int:
        """The best bound on the distance that is proved by now."""
        return int(json.loads(self._native.facts())["d_at_least"])

    @property
    def points(self) -> list[tuple[int, int] | None] | None:
        """On a curve, the point (x, y) at each position, or None for a position that has none."""
        return self._native.points()

    @property
    def information_set(self) -> list[int]:
        """The first k independent positions, where a codeword holds its message."""
        return wait(self._native.information_set())

    def generator_matrix(self) -> Array:
        """The generator matrix in reduced echelon form."""
        return wait(self._native.matrix(False))

    def parity_check_matrix(self) -> Array:
        """A parity-check matrix."""
        return wait(self._native.matrix(True))

    def to_sage(self) -> Any:
        """A `LinearCode` of SageMath."""
        generator = self.field.to_sage(self.generator_matrix())
        return importlib.import_module("sage.all").LinearCode(generator)

    # Steps. Each new code inherits the bound, the maps, the points and the decoder that still hold.

    def then(self, step: str) -> Code:
        """The code after a step, written as for the keyword `then`."""
        native = wait(self._native.then(step))
        return Code.__new__(Code)._adopt(native, lambda: (Code.then, self, step))

    def dual(self) -> Code:
        """The dual code."""
        return self.then("dual")

    def puncture(self, where: int | Iterable[int]) -> Code:
        """The code without these positions, which count from 0."""
        return self.then("puncture:" + ",".join(map(str, positions(where, "puncture"))))

    def shorten(self, where: int | Iterable[int]) -> Code:
        """The words that are zero at these positions, without them."""
        return self.then("shorten:" + ",".join(map(str, positions(where, "shorten"))))

    def extend(self) -> Code:
        """The code with a last symbol that makes the sum zero."""
        return self.then("extend")

    def subfield(self, order: int) -> Code:
        """The words over the subfield of this order, in its own Conway numbering."""
        return self.then(f"subfield:{order}")

    def trace(self, order: int) -> Code:
        """The traces of the words to the subfield of this order."""
        return self.then(f"trace:{order}")

    # Words.

    def encode(self, messages: Any, *, threads: int | None = None) -> Array:
        """The codeword of one message of k symbols, or a row for each row."""
        symbols = self._alphabet.complete(messages, "the message")
        answer = self._native.encode(symbols, limits(None, threads))
        return like(messages, answer if isinstance(answer, np.ndarray) else wait(answer))

    def corrupt(self, words: Any, errors: Family, *, seed: int = 0) -> Array:
        """A copy of the words, each with a random error that fills one support of the family.

        The error in row i depends on the seed and i alone.
        """
        symbols = self._alphabet.complete(words, "the word")
        return like(words, wait(self._native.corrupt(symbols, family(errors), whole("seed", seed))))

    def decode(
        self,
        received: Any,
        errors: Family | None = None,
        *,
        erasures: Any = None,
        threads: int | None = None,
    ) -> Decoded:
        """Corrects one word, or a row for each. The first call prepares the decoder.

        >>> Code("hamming:3").decode([0, 0, None, 0, 0, None, 0]).codewords
        array([0, 0, 0, 0, 0, 0, 0], dtype=uint8)

        Parameters
        ----------
        received
            None in a list, or a masked entry of an array, is an erasure.
        errors
            Where errors may lie: "x-burst", "y-burst", "orbit-burst", "weight:R", "burst:L" or
            "sets:FILE", several joined by commas, or a list of supports. With no family, it
            corrects any word with 2·errors + erasures < d.
        erasures
            Positions that are erased in every word, a list of them for each word, or a mask of
            type bool.
        """
        return self._decoder(errors, threads).decode(received, erasures, threads)

    def candidates(self, word: Any, errors: Family | None = None, *, erasures: Any = None) -> Array:
        """As rows, two codewords that explain an ambiguous word, or the only one, or none."""
        return self._decoder(errors, None).candidates(word, erasures)

    def _decoder(self, errors: Family | None, threads: int | None) -> Decoder:
        key = None if errors is None else family(errors)
        if decoder := self._decoders.get(key):
            return decoder
        native = wait(self._native.decoder(key, limits(None, threads)))
        decoder = Decoder(native, self._alphabet, self.information_set)
        if len(self._decoders) >= MOST_DECODERS:
            self._decoders.clear()
        # A file may change between two calls.
        if not (key and "sets:" in key[0]):
            self._decoders[key] = decoder
        return decoder

    def simulate(
        self,
        channel: str | Iterable[str],
        errors: Family | None = None,
        *,
        words: int,
        seed: int = 0,
        stop_after: int | None = None,
        shard: str | None = None,
        label: str | None = None,
        threads: int | None = None,
    ) -> ErrorRates:
        """Measures error rates on one channel or several.

        Parameters
        ----------
        channel
            An error family, "symmetric:P", "erasure:P" or "gilbert-elliott:B:G", or several joined
            by "+". One number may be a sweep, as in "symmetric:0.1..0.3/0.05".
        errors
            The decoder's family, as for `decode`.
        words, seed
            How many words go through each channel. Word i depends on the seed and i alone.
        stop_after
            Stop a channel once this many words have not come back right.
        shard
            "I/N" sends only the words i with i mod N = I, for `merge` to join.
        label
            A name for this run's curves in a plot.
        """
        decoder = self._decoder(errors, threads)
        return decoder.simulate(channel, words, seed, stop_after, shard, label, threads)

    # Searches. `time` is in seconds, and the number of threads never changes a result.

    def info(self) -> Report:
        """What a second shows: the hull, and the families that are covered and guaranteed."""
        return Report.of(*wait(self._native.info()))

    def group(self, *, time: float | None = None, threads: int | None = None) -> Group:
        """The whole group, for the code's kind of maps. Cut short by `time`, it is a subgroup."""

        def wrap(found: tuple[Array, str]) -> Group:
            keys = parsed(found[1])
            keys["orbits"].sort(reverse=True)
            return Group(generators=found[0], **keys)

        return finish(self._native.group(limits(time, threads)), wrap)

    def distance(self, *, time: float | None = None, threads: int | None = None) -> Distance:
        """The minimum distance, and a lightest word. Cut short by `time`, it has proved bounds."""

        def wrap(found: tuple[int | None, int, int, list[int] | None]) -> Distance:
            # The radius of the decoder with no family rests on what was known.
            self._decoders.pop(None, None)
            word = None if found[3] is None else np.array(found[3], self._alphabet.dtype)
            return Distance(*found[:3], word)

        return finish(self._native.distance(limits(time, threads)), wrap)

    def weights(
        self, up_to: int | None = None, *, time: float | None = None, threads: int | None = None
    ) -> list[int]:
        """The number of codewords of each weight from 0. Larger codes allow a small `up_to`."""
        job = self._native.weights(optional("up_to", up_to), limits(time, threads))
        return finish(job, lambda counts: list(map(large, counts)))

    def equivalent(
        self, other: Any, *, time: float | None = None, threads: int | None = None
    ) -> Equivalence:
        """Searches for a map of the code's kind that takes it to `other`.

        That is a `Code` over the same field, or anything that the keyword `generator` takes.
        """
        # A file is read as one that may assume any modulus.
        keywords = naming(field=self.field, generator=other) | {"modulus": None}
        job = self._native.equivalent(keywords, limits(time, threads))
        return finish(job, lambda keys: Equivalence(**json.loads(keys)))

    def pd_set(
        self,
        errors: Family,
        *,
        time: float | None = None,
        rounds: int | None = None,
        seed: int = 0,
        paper: bool = False,
        threads: int | None = None,
    ) -> PdSet:
        """The smallest PD set for a family that a search finds, or with `paper` the paper's.

        The search takes 40 rounds, unless `time` or `rounds` is given. Without `time`, a seed gives
        one result everywhere. Where there is no set, it raises `NoPdSet`.
        """
        if paper and (time, rounds) != (None, None):
            raise ValueError("the paper's set takes no time or rounds")

        def wrap(found: tuple[_native.Code | None, str]) -> PdSet:
            if found[0] is not None:
                return PdSet(found[0], self, found[1])
            status, lower_bound, message = read_verdict(found[1])
            error = NoPdSet(message)
            error.status, error.lower_bound = status, lower_bound
            raise error

        search = None if paper else (whole("seed", seed), optional("rounds", rounds))
        return finish(self._native.pd_set(family(errors), search, limits(time, threads)), wrap)

    # For other programs, and for papers.

    def export(self, what: str | None = None, *, to: str, notation: str = "integer") -> str:
        """The text of `permdec export`.

        Parameters
        ----------
        what
            "generator", "parity", "points", "group", "multipliers", "frobenius", "maps" or
            "information-set". A script holds several by default.
        to
            "json", "csv", "text" or "latex", or a script for "gap", "sage" or "magma".
        notation
            Of symbols: "integer", "power", "polynomial" or "gap".
        """
        return noted(*wait(self._native.export(what, to, notation)))

    def draw(self, errors: Family | None = None, *, seed: int = 0, title: str | None = None) -> Svg:
        """The points and the information set, or an error before and after it is cleared."""
        key = None if errors is None else family(errors)
        return Svg(wait(self._native.draw(key, whole("seed", seed), title)))


def load_pd_set(path: FilePath) -> PdSet:
    """Reads a PD-set file and proves it. A file that is wrong is refused, with the witness."""
    text = Path(path).read_bytes()
    try:
        native, verdict = wait(_native.load(text), lambda note: warn(f"{path}: {note}"))
    except ValueError as refusal:
        raise ValueError(f"{path}: {refusal}") from None
    assert native is not None
    return with_its_code(native, verdict)


def with_its_code(native: _native.Code, verdict: str) -> PdSet:
    """A set that no `Code` has asked for."""
    code = Code.__new__(Code)._adopt(native.alone(), lambda: (_of_file, wait(native.saved())))
    return PdSet(native, code, verdict)


def _of_file(file: bytes) -> Code:
    return Code.__new__(Code)._adopt(proved(file).alone(), lambda: (_of_file, file))


def _named(keywords: dict[str, Any]) -> Code:
    return Code.__new__(Code)._adopt(wait(_native.build(keywords)), lambda: (_named, keywords))


@functools.lru_cache(maxsize=8)
def _unpickled(recipe: bytes) -> Code:
    """A worker that gets a code with every task finds its group and its decoder once."""
    make, *arguments = pickle.loads(recipe)
    code: Code = make(*arguments)
    return code
