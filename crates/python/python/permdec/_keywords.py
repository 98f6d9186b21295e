"""From Python's values to the plain ones that the extension takes, and that pickle."""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from . import _native
from ._arrays import Numbers, positions
from ._field import Field, check_same, field_of, is_from, written
from ._results import Group

Family: TypeAlias = str | Iterable[Iterable[int]]
FilePath: TypeAlias = str | os.PathLike[str]
Errors: TypeAlias = tuple[str, tuple[tuple[int, ...], ...] | None]

WHOLE = ["q", "s", "gamma", "length", "distance"]
TEXTS = ["divisor", "order", "curve"]
OTHERS = ["code", "field", "modulus", "generator", "parity", "cyclic", "points", "group"]
NO_LIMITS = (None, 0)


def whole(name: str, value: Any, least: int = 0, most: int = (1 << 64) - 1) -> int:
    try:
        is_whole_float = isinstance(value, float) and value.is_integer()
        number = int(value) if is_whole_float else operator.index(value)
    except TypeError:
        raise ValueError(f"{name} must be a whole number, not {value!r:.40}") from None
    if not least <= number <= most:
        bound = f"at least {least}" if number < least else f"at most {most}"
        raise ValueError(f"{name} must be {bound}, not {number}")
    return number


def optional(name: str, value: Any, least: int = 0, most: int = (1 << 64) - 1) -> int | None:
    return None if value is None else whole(name, value, least, most)


def limits(time: float | None, threads: int | None) -> tuple[float | None, int]:
    if time is None and threads is None:
        return NO_LIMITS
    if time is not None and not 0 <= float(time) < math.inf:
        raise ValueError(f"time must be a number of seconds, not {time}")
    return None if time is None else float(time), optional("threads", threads, 1, 1024) or 0


def family(errors: Family) -> Errors:
    if isinstance(errors, str):
        return errors, None
    if hasattr(errors, "decode"):
        raise ValueError("errors takes a family; to use a PD set, call the set's own methods")
    if not isinstance(errors, Iterable):
        raise ValueError(f"errors must be a name such as 'weight:2', or supports, not {errors!r}")
    supports = list(errors)
    if not all(
        isinstance(support, Iterable) and not isinstance(support, str) for support in supports
    ):
        raise ValueError("errors: give each support as a list, or join names with commas")
    return "sets", tuple(tuple(positions(support, "errors")) for support in supports)


def naming(
    then: str | Iterable[str] = (),
    maps: str = "permutation",
    whole_group: bool = False,
    **given: Any,
) -> dict[str, Any]:
    """The keywords that name a code, with the field that their objects carry."""
    plain: dict[str, Any] = dict.fromkeys(WHOLE + TEXTS + OTHERS)
    for unknown in given.keys() - plain.keys():
        raise TypeError(f"unexpected keyword argument {unknown!r}")
    given = {name: value for name, value in given.items() if value is not None}
    for pair in ({"generator", "parity"}, {"points", "order"}):
        if pair <= given.keys():
            raise ValueError(f"give only one of {' and '.join(sorted(pair))}")
    if "points" in given and not {"q", "curve"} & given.keys():
        raise ValueError("points needs q or curve")
    if not isinstance(given.get("code", ""), str):
        if {"generator", "parity"} & given.keys():
            raise ValueError("give only one of code, generator and parity")
        given["generator"] = given.pop("code")

    carried: list[tuple[str, Field]] = []
    for name, value in given.items():
        numbers = Numbers(name)
        plain[name] = _plain(name, value, numbers)
        if name != "modulus":
            carried += [(name, field) for field in numbers.fields]
    plain["then"] = [then] if isinstance(then, str) else list(map(str, then or ()))
    plain.update(maps=maps, whole_group=bool(whole_group))
    if carried:
        field = carried[0][1]
        if plain["q"] is None and plain["field"] is None:
            plain["field"] = field.order
        fits = field.degree > 1 and field.order == _native.first_field(plain)[0]
        if fits and plain["modulus"] is None:
            plain["modulus"] = written(field.modulus)
        order, modulus = _native.first_field(plain)
        for name, field in carried:
            check_same(field, Field(order, tuple(modulus)), name)
    return plain


def _plain(name: str, value: Any, numbers: Numbers) -> Any:
    if name in WHOLE or (name == "field" and isinstance(value, (float, str))):
        return whole(name, value, most=(1 << (64 if name == "gamma" else 32)) - 1)
    if name in TEXTS or name == "code":
        return str(value)
    if name == "field":
        if hasattr(type(value), "__index__"):
            return whole(name, value, most=(1 << 32) - 1)
        return numbers.fields.add(field_of(value))
    if name in ("modulus", "cyclic"):
        return _polynomial(name, value, numbers)
    if isinstance(value, (str, os.PathLike)):
        return os.fspath(value), Path(value).read_bytes()
    if name == "group":
        return _group(value, numbers)
    if name == "generator" and hasattr(value, "generator_matrix"):
        numbers.fields.update(
            [value.field] if isinstance(getattr(value, "field", 0), Field) else []
        )
        value = value.generator_matrix()
    elif name == "generator" and is_from("galois", value) and hasattr(value, "G"):
        value = value.G
    return _rows(value, numbers)


def _rows(value: Any, numbers: Numbers) -> Any:
    array = numbers.plain(value)
    if array.ndim != 2:
        raise ValueError(f"{numbers.what}: give a list of rows, not the shape {array.shape}")
    return array


def _polynomial(name: str, value: Any, numbers: Numbers) -> str:
    if isinstance(value, str):
        return value
    if is_from("galois", value) and hasattr(value, "coeffs"):
        return written(numbers.plain(value.coeffs)[::-1])
    if is_from("sage", value) and hasattr(value, "variable_name"):
        return written(numbers.plain(value.list()))
    if hasattr(type(value), "__index__"):
        return (hex if name == "cyclic" else str)(operator.index(value))
    raise ValueError(f"{name}: give a polynomial, or a text such as 'x^3+x+1'")


def _group(value: Any, numbers: Numbers) -> Any:
    if isinstance(value, Group):
        return value.generators
    if is_from("sage", value) and hasattr(value, "gens"):
        value = value.gens()
    elif is_from("sympy", value):
        value = value.generators
    maps = list(value)
    # Their permutations need not know the code's length, and cycles need none.
    if maps and is_from("sympy", maps[0]):
        cycles = [[[i + 1 for i in cycle] for cycle in map_.cyclic_form] for map_ in maps]
    elif maps and hasattr(maps[0], "cycle_tuples"):
        cycles = [map_.cycle_tuples() for map_ in maps]
    else:
        return _rows(maps or np.zeros((0, 0), int), numbers)
    lines = ["".join(f"({','.join(map(str, c))})" for c in map_) or "()" for map_ in cycles]
    return "group", "\n".join(lines).encode()
