"""From a method's results back to rows of cells, with each unusable row's answer in its place."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fmea_xl.methods.checks import Floats
from fmea_xl.udfs.description import INVALID, MISSING, Rows


def row_faults(ratings: Floats) -> tuple[NDArray[np.bool_], NDArray[Any]]:
    """Which rows are complete, and what each of the others shows."""
    flat = ratings.reshape(len(ratings), -1)
    blank = np.isnan(flat)
    shown = np.where(np.isinf(flat).any(axis=1), INVALID, np.where(blank.all(axis=1), "", MISSING))
    return np.asarray(np.isfinite(flat).all(axis=1)), shown


def per_row(ratings: Floats, method: Callable[[Floats], NDArray[Any]]) -> Rows:
    """Run `method` on the complete rows alone, so that no other row enters a rank or a total.

    It runs even where there are none, since it is what finds a wrong argument.
    """
    complete, shown = row_faults(ratings)
    values = method(ratings[complete])
    values = values[:, None] if values.ndim == 1 else values
    result = np.empty((len(ratings), values.shape[1]), dtype=object)
    result[:] = shown[:, None]
    result[complete] = values
    rows: Rows = result.tolist()
    return rows


def shaped_like(rows: Rows, height: int) -> Rows:
    """One-column results, turned into a row where the input was one row high."""
    return [[row[0] for row in rows]] if height == 1 else rows
