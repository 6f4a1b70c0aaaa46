"""Argument checks shared by the methods. Each returns the value in the form that the kernels use."""

from collections.abc import Collection
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fmea_xl.errors import FmeaError

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

MOST_FACTORS = 12
LONGEST_SCALE = 1000


def numbers(values: ArrayLike, name: str) -> Floats:
    """`values` as finite floats. Text, dates and logicals are refused, though numpy would convert them."""
    try:
        array = np.asarray(values)
    except ValueError:
        raise FmeaError(f"{name} has rows of different lengths; expected a rectangular table.") from None
    if array.dtype.kind not in "iuf" or isinstance(values, list | tuple):
        for value in np.asarray(values, dtype=object).flat:
            if array.dtype.kind in "mM" or isinstance(value, bool) or not isinstance(value, Real):
                raise FmeaError(f"{name} holds {value!r}; expected numbers only.")
    try:
        floats = array.astype(np.float64, copy=False)
    except OverflowError:
        raise FmeaError(f"{name} holds a number too large to work with.") from None
    if array.dtype.kind not in "iu" and not np.isfinite(floats).all():
        _refuse(floats, ~np.isfinite(floats), name, "a finite number")
    return floats


def table(values: ArrayLike, name: str, fewest: int, most: int) -> Floats:
    """Finite numbers as rows × columns. A flat list is one row."""
    x = np.atleast_2d(numbers(values, name))
    if x.ndim != 2 or not fewest <= x.shape[1] <= most:
        columns = fewest if fewest == most else f"{fewest} to {most}"
        raise FmeaError(f"{name} has the shape {x.shape}; expected rows of {columns} columns.")
    return x


def team_table(values: ArrayLike) -> Floats:
    """Finite numbers as rows × experts × 3."""
    x = numbers(values, "ratings")
    if x.ndim != 3 or x.shape[1] == 0 or x.shape[2] != 3:
        raise FmeaError(f"ratings has the shape {x.shape}; expected rows × experts × 3 (S, O, D).")
    return x


def on_scale(x: Floats, top: float, name: str = "ratings", *, whole: bool = False) -> Floats:
    if x.size and (x.min() < 1 or x.max() > top):
        _refuse(x, (x < 1) | (x > top), name, f"a rating from 1 to {top:g}")
    if whole and (fractional := x != np.rint(x)).any():
        _refuse(x, fractional, name, f"a whole number from 1 to {top:g}")
    return x


def scale_top(scale_max: float) -> float:
    top = between(scale_max, "scale_max", 2, LONGEST_SCALE)
    if not top.is_integer():
        raise FmeaError(f"scale_max is {top:g}; expected a whole number, such as 5 or 10.")
    return top


def between(value: float, name: str, low: float, high: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not low <= value <= high:
        found = f"{value:g}" if isinstance(value, float) else repr(value)
        raise FmeaError(f"{name} is {found}; expected a number from {low:g} to {high:g}.")
    return float(value)


def choice(value: object, name: str, choices: Collection[str]) -> str:
    """One of the lower-case `choices`, typed in any letter case."""
    word = str(value).strip().casefold()
    if word not in choices:
        raise FmeaError(f'{name} is "{value}"; expected one of {", ".join(choices)}.')
    return word


def _refuse(x: Floats, wrong: NDArray[np.bool_], name: str, expected: str) -> None:
    place = tuple(int(i) for i in np.argwhere(wrong)[0])
    index = f"[{', '.join(map(str, place))}]" if place else ""
    raise FmeaError(f"{name}{index} is {x[place]:g}; expected {expected}.")
