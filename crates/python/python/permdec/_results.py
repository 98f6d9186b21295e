"""What the searches find."""

from __future__ import annotations

import decimal
import importlib
import json
from dataclasses import dataclass
from typing import Any

from ._arrays import Array


@dataclass(frozen=True, eq=False, repr=False)
class Group:
    """A code's group, as permutations of its positions."""

    order: int
    generators: Array
    """A row for each. It moves the symbol at i to its i-th entry, counted from 0."""
    complete: bool
    """Whether it is proved to be the whole group. A search that was cut short gives a subgroup."""
    orbits: list[int]
    """Their sizes, in falling order."""
    transitivity: int
    """The largest t for which it is t-transitive, or 0."""
    description: str

    def __repr__(self) -> str:
        return f"<Group: {self.description}>"

    def to_sage(self) -> Any:
        """A `PermutationGroup` of SageMath, where position i is the point i + 1."""
        sage, domain = importlib.import_module("sage.all"), range(1, sum(self.orbits) + 1)
        return sage.PermutationGroup((self.generators + 1).tolist(), domain=list(domain))

    def to_sympy(self) -> Any:
        """A `PermutationGroup` of sympy, which counts from 0 as well."""
        sympy = importlib.import_module("sympy.combinatorics")
        rows = self.generators.tolist() or [list(range(sum(self.orbits)))]
        return sympy.PermutationGroup([sympy.Permutation(images) for images in rows])


@dataclass(frozen=True, eq=False)
class Distance:
    """Proved bounds on the minimum distance."""

    d: int | None
    """The distance, or None if the search was cut short."""
    at_least: int
    at_most: int
    codeword: Array | None
    """The lightest word that was found."""


@dataclass(frozen=True)
class Equivalence:
    """Whether a map takes one code to another. It is true if one does.

    The map raises the symbol at i to the power p^`frobenius`, multiplies it by `multipliers[i]`,
    and moves it to `images[i]`.
    """

    equivalent: bool | None
    """None if the search was cut short."""
    images: list[int] | None = None
    multipliers: list[int] | None = None
    frobenius: int | None = None
    reason: str | None = None
    """What tells the codes apart."""

    def __bool__(self) -> bool:
        if self.equivalent is None:
            raise ValueError("the search was cut short, so equivalence is not decided")
        return self.equivalent


class Svg(str):
    """A picture as SVG text. A notebook shows it."""

    def _repr_svg_(self) -> str:
        return str(self)


class Report(dict[str, Any]):
    """The keys of a command's `--json`, with exact ints. It prints as the command's text."""

    _text = ""

    @classmethod
    def of(cls, text: str, keys: str) -> Report:
        report = cls(parsed(keys))
        report._text = text.rstrip()
        return report

    def __repr__(self) -> str:
        return self._text


def large(digits: str) -> int:
    """`int` alone refuses more than 4,300 digits, which the order of a group can have."""
    return int(decimal.Decimal(digits))


def parsed(text: str) -> Any:
    """JSON of ours, in which orders and bounds are decimal strings."""

    def with_ints(keys: dict[str, Any]) -> dict[str, Any]:
        names = [name for name in keys if name.endswith(("order", "bound"))]
        return keys | {name: large(keys[name]) for name in names if isinstance(keys[name], str)}

    return json.loads(text, parse_int=large, object_hook=with_ints)
