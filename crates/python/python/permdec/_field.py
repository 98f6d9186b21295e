"""Finite fields, and the way back to galois and SageMath."""

from __future__ import annotations

import functools
import importlib
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Field:
    """A finite field, in which the element Σ cᵢzⁱ has the number Σ cᵢpⁱ.

    z is a root of the `modulus`, whose coefficients start with the constant term.
    """

    order: int
    modulus: tuple[int, ...]

    @property
    def degree(self) -> int:
        """The degree over the prime field."""
        return len(self.modulus) - 1

    @property
    def characteristic(self) -> int:
        """p."""
        return round(float(self.order ** (1 / self.degree)))

    def __str__(self) -> str:
        modulus = f" with the modulus {written(self.modulus)}" if self.degree > 1 else ""
        return f"GF({self.order}){modulus}"

    def to_galois(self, symbols: Any = None) -> Any:
        """The field as a class of galois, or these symbols as an array of it."""
        modulus = {"irreducible_poly": written(self.modulus)} if self.degree > 1 else {}
        field = importlib.import_module("galois").GF(self.order, **modulus)
        return field if symbols is None else field(symbols)

    def to_sage(self, symbols: Any = None) -> Any:
        """The field in SageMath, or these symbols as a vector or a matrix over it."""
        sage = importlib.import_module("sage.all")
        field = sage.GF(self.characteristic)
        if self.degree > 1:
            # SageMath knows a Conway field as another object than one with that modulus given.
            field, modulus = sage.GF(self.order), field["x"](list(self.modulus))
            if field.modulus() != modulus:
                field = sage.GF(self.order, "z", modulus=modulus)
        if symbols is None:
            return field
        array = np.asarray(symbols)
        element = {number: self._in_sage(field, number) for number in np.unique(array).tolist()}
        entries = [element[number] for number in array.ravel().tolist()]
        if array.ndim == 2:
            return sage.matrix(field, *array.shape, entries)
        return sage.vector(field, entries) if array.ndim else entries[0]

    def _in_sage(self, field: Any, number: int) -> Any:
        if number not in range(self.order):
            raise ValueError(f"{number} is not a symbol of GF({self.order})")
        p, z = self.characteristic, field.gen()
        return sum(int(number) // p**i % p * z**i for i in range(self.degree))


def written(coefficients: Any) -> str:
    """A polynomial in x, from coefficients that start with the constant term."""

    def term(power: int, coefficient: int) -> str:
        monomial = {0: "", 1: "x"}.get(power, f"x^{power}")
        return monomial if coefficient == 1 and power else f"{coefficient}{monomial}"

    terms = [term(power, int(c)) for power, c in enumerate(coefficients) if c]
    return " + ".join(reversed(terms)).replace("+ -", "- ") or "0"


def is_from(library: str, thing: object) -> bool:
    """Whether the object's class, or a base of it, is the library's. This imports nothing."""
    return library in sys.modules and any(
        str(kind.__module__).partition(".")[0] == library for kind in type(thing).__mro__
    )


@functools.lru_cache(maxsize=64)
def field_of(field: Any) -> Field:
    """The field that a class of galois or a ring of SageMath is."""
    if isinstance(field, Field):
        return field
    if is_from("galois", field):
        return Field(field.order, tuple(field.irreducible_poly.coeffs.tolist()[::-1]))
    if not (is_from("sage", field) and field.is_finite() and field.is_field()):
        raise ValueError(f"{field} is not a finite field")
    order = int(field.order())
    if order == field.characteristic():
        return Field(order, (0, 1))
    if field.base_ring().order() != field.characteristic():
        raise ValueError(f"{field} is not given over its prime field")
    return Field(order, tuple(map(int, field.modulus().list())))


def check_same(found: Field, expected: Field, what: str) -> None:
    """Refuses a field that numbers its elements otherwise. All moduli of degree 1 agree."""
    if found.order != expected.order or (found.degree > 1 and found.modulus != expected.modulus):
        raise ValueError(f"{what} is over {found}, but the code is over {expected}")
