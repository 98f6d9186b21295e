"""From lists and the objects of numpy, galois and SageMath to arrays of whole numbers."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._field import Field, check_same, field_of, is_from

Array: TypeAlias = NDArray[Any]

INT64 = np.dtype(np.int64)


def of_ints(items: list[Any] | tuple[Any, ...]) -> Array | None:
    """The quick way for a plain list. numpy alone would drop the field of any other element."""
    try:
        return np.fromiter(items, INT64, len(items)) if set(map(type, items)) <= {int} else None
    except OverflowError:
        return None


class Numbers:
    """Reads nested data into integers, and notes the fields that its parts carry."""

    def __init__(self, what: str) -> None:
        self.what = what
        self.fields: set[Field] = set()

    def read(self, data: Any) -> Array:
        """An array of any integer type. Masked entries, and None in a list, are masked."""
        if isinstance(data, np.ndarray):
            return self._array(data)
        if isinstance(data, (list, tuple)):
            return self._list(data)
        if is_from("sage", data):
            return self._sage(data)
        if data is None:
            return np.ma.array(0, mask=True)
        if isinstance(data, (bytes, bytearray)):
            return np.frombuffer(data, np.uint8)
        if hasattr(data, "toarray"):
            return self._array(data.toarray())
        if hasattr(data, "__array__"):
            return self._array(np.asarray(data))
        if isinstance(data, Iterable) and not isinstance(data, (str, set, frozenset, dict)):
            return self._list(list(data))
        return np.array(self._whole(data))

    def plain(self, data: Any) -> Array:
        """A contiguous copy of type int64, with no entry missing."""
        array = self.read(data)
        if np.ma.is_masked(array):
            raise ValueError(f"{self.what}: an entry is missing")
        return np.array(array, INT64, order="C")

    def _whole(self, number: Any) -> int:
        with contextlib.suppress(TypeError, ValueError, OverflowError):
            if number == int(number) and abs(int(number)) < 1 << 63:
                return int(number)
        raise ValueError(f"{self.what}: {number!r:.40} is not a whole number below 2^63")

    def _array(self, array: Array) -> Array:
        if isinstance(array, np.ma.MaskedArray):
            return np.ma.array(self._array(np.asarray(array.filled(0))), mask=array.mask)
        if is_from("galois", array):
            kind: Any = type(array)
            self.fields.add(field_of(kind))
        array = np.asarray(array)
        if np.can_cast(array.dtype, INT64):
            return array
        if array.dtype.kind in "uf":
            is_whole = (array == np.floor(array)) & (np.abs(array) < np.float64(1 << 63))
            if is_whole.all():
                return array.astype(INT64)
        return self.read(array.tolist())

    def _list(self, items: list[Any] | tuple[Any, ...]) -> Array:
        if (array := of_ints(items)) is not None:
            return array
        parts = [self.read(item) for item in items]
        if len({part.shape for part in parts}) > 1:
            raise ValueError(f"{self.what}: the rows have different lengths")
        is_masked = any(isinstance(part, np.ma.MaskedArray) for part in parts)
        return np.ma.stack(parts) if is_masked else np.array(parts, INT64)

    def _sage(self, data: Any) -> Array:
        shape: tuple[int, ...]
        if hasattr(data, "nrows"):
            ring, entries, shape = data.base_ring(), data.list(), (data.nrows(), data.ncols())
        elif hasattr(data, "dot_product"):
            ring, entries, shape = data.base_ring(), data.list(), (len(data),)
        elif isinstance(data, list) or not hasattr(data, "parent"):
            raise ValueError(f"{self.what}: {data!r:.40} is no vector or matrix")
        else:
            ring, entries, shape = data.parent(), [data], ()
        if not (hasattr(ring, "characteristic") and ring.characteristic()):
            return np.array([self._whole(entry) for entry in entries], INT64).reshape(shape)
        field = field_of(ring)
        self.fields.add(field)

        def number(element: Any) -> int:
            digits = element.polynomial().list() if field.degree > 1 else [element]
            return sum(int(c) * field.characteristic**i for i, c in enumerate(digits))

        numbers = {element: number(element) for element in set(entries)}
        return np.array([numbers[entry] for entry in entries], INT64).reshape(shape)


class Alphabet:
    """How the words of one code cross to the extension and back."""

    def __init__(self, field: Field, width: int) -> None:
        self.field = field
        self.dtype = np.dtype(f"u{width}")

    def read(self, data: Any, what: str) -> tuple[Array, Array | None]:
        """The symbols in a form that the extension takes and checks, and a mask of missing ones."""
        if type(data) is np.ndarray and (data.dtype == self.dtype or data.dtype == INT64):
            flags = data.flags
            return data if flags.c_contiguous and flags.aligned else data.copy(), None
        if type(data) is list and (array := of_ints(data)) is not None:
            return array, None
        numbers = Numbers(what)
        array, mask = numbers.read(data), None
        for field in numbers.fields:
            check_same(field, self.field, what)
        if type(array) is not np.ndarray:
            array, mask = np.ma.filled(array, 0), np.ma.getmaskarray(array).copy()
        if array.dtype != INT64:
            array = array.astype(self.dtype if np.can_cast(array.dtype, self.dtype) else INT64)
        return self.read(array, what)[0], mask

    def complete(self, data: Any, what: str) -> Array:
        """The same, where no symbol may be missing."""
        array, mask = self.read(data, what)
        if mask is not None and mask.any():
            raise ValueError(f"{what}: a symbol is missing")
        return array


def like(given: Any, symbols: Array) -> Array:
    """The symbols as an array of galois, if one was given."""
    if type(given) is np.ndarray or not isinstance(given, np.ndarray):
        return symbols
    return type(given)(symbols) if is_from("galois", given) else symbols


def positions(data: Any, what: str) -> list[int]:
    """A list of positions, from one of them or any collection."""
    items = list(data) if isinstance(data, Iterable) else [data]
    if set(map(type, items)) & {bool, np.bool_}:
        raise ValueError(f"{what}: give positions, not a mask")
    array = Numbers(what).plain(items)
    if array.ndim > 1 or min(listed := array.tolist(), default=0) < 0:
        raise ValueError(f"{what}: give a list of positions, which count from 0")
    return list(listed)


def erasure_mask(erasures: Any, shape: tuple[int, ...]) -> Array:
    """From a mask, a list of positions for all words, or a list for each."""
    items = erasures if isinstance(erasures, Iterable) else [erasures]
    items = np.atleast_1d(items) if isinstance(items, np.ndarray) else list(items)
    mask, length = np.zeros(shape, bool), shape[-1] if shape else 0
    first: Any = items[0] if len(items) else 0
    is_nested = isinstance(first, Iterable)
    if isinstance(next(iter(first), 0) if is_nested else first, (bool, np.bool_)):
        given = np.asarray(items)
        if given.dtype != bool or given.shape not in (shape, (length,)):
            raise ValueError(f"erasures: a mask must have the shape {shape}, not {given.shape}")
        mask[...] = given
        return mask
    if is_nested and (len(shape) != 2 or len(items) != shape[0]):
        raise ValueError(f"erasures: {len(items)} lists do not fit words of the shape {shape}")
    for rows, listed in zip(mask, items, strict=True) if is_nested else [(mask, items)]:
        erased = positions(listed, "erasures")
        # A mask of zeros and ones would show here.
        if len(set(erased)) < len(erased):
            raise ValueError("erasures: a position is named twice; a mask must be of type bool")
        if max(erased, default=-1) >= length:
            raise ValueError(f"erasures: a word of length {length} has no position {max(erased)}")
        rows[..., erased] = True
    return mask
