"""The combined compromise solution, CoCoSo (Anes and Abreu 2024, Eq. 3–11)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fmea_xl.errors import FmeaError
from fmea_xl.methods import checks
from fmea_xl.methods.checks import Floats, Ints
from fmea_xl.methods.distinct import distinct_rows
from fmea_xl.methods.ranks import rank_counted
from fmea_xl.methods.weights import Weights, resolve, roc_weights


class Steps(NamedTuple):
    r: Floats  # criteria × rows
    S: Floats
    P: Floats
    ka: Floats
    kb: Floats
    kc: Floats
    k: Floats


def cocoso(
    ratings: ArrayLike,
    weights: Weights = None,
    directions: ArrayLike | None = None,
    balance: float = 0.5,
    as_published: bool = False,
) -> Floats:
    """The score k, from rows × criteria of any finite numbers."""
    result, _, index = _solve(ratings, weights, directions, balance, as_published)
    return result.k[index]


def cocoso_rank(
    ratings: ArrayLike,
    weights: Weights = None,
    directions: ArrayLike | None = None,
    balance: float = 0.5,
    as_published: bool = False,
) -> Ints:
    """The rank by k; 1 is the riskiest."""
    result, counts, index = _solve(ratings, weights, directions, balance, as_published)
    return rank_counted(result.k, counts)[index]


def cocoso_steps(
    ratings: ArrayLike,
    weights: Weights = None,
    directions: ArrayLike | None = None,
    balance: float = 0.5,
    as_published: bool = False,
) -> Floats:
    """Rows × (r per criterion, S, P, ka, kb, kc, k)."""
    result, _, index = _solve(ratings, weights, directions, balance, as_published)
    return np.vstack(result).T[index]


def cocoso_weights(weights: Weights, criteria: int, as_published: bool = False) -> Floats:
    return resolve(weights, roc_weights(criteria), as_typed=as_published)


def steps(x: Floats, w: Floats, counts: Ints, balance: float = 0.5, as_published: bool = False) -> Steps:
    """The kernel. `x` is criteria × rows, higher being riskier, and each row stands for `counts` rows."""
    r = _normalise(x)
    weighed_r, w = r[w > 0], w[w > 0, None]  # a constant column has r = 0, which leaves it out too
    S = (w * weighed_r).sum(axis=0)
    P = ((w * weighed_r if as_published else weighed_r) ** w).sum(axis=0)
    if not S.any() or not P.any():  # nothing tells the rows apart
        ka, kb, kc = (np.full_like(S, value) for value in (1 / max(counts.sum(), 1), 2, 1))
    else:
        ka = S + P if as_published else (S + P) / (counts * (S + P)).sum()
        kb = S / _least_positive(S) + P / _least_positive(P)
        kc = (balance * S + (1 - balance) * P) / (balance * S.max() + (1 - balance) * P.max())
    k = np.cbrt(ka * kb * kc) + (ka + kb + kc) / 3
    return Steps(r, S, P, ka, kb, kc, k)


def _solve(
    ratings: ArrayLike, weights: Weights, directions: ArrayLike | None, balance: float, as_published: bool
) -> tuple[Steps, Ints, Ints]:
    """The steps of the distinct rows, how often each occurs, and which one each row of `ratings` is."""
    x = checks.table(ratings, "ratings", 1, 1000)
    criteria = x.shape[1]
    w = cocoso_weights(weights, criteria, as_published)
    signs = np.ones(criteria) if directions is None else checks.numbers(directions, "directions").ravel()
    if len(signs) != criteria or (abs(signs) != 1).any():
        found = ", ".join(f"{sign:g}" for sign in signs)
        raise FmeaError(f"directions holds {found}; expected 1 or -1 for each of the {criteria} criteria.")
    balance = checks.between(balance, "balance", 0, 1)
    rows, counts, index = distinct_rows(x)
    with np.errstate(over="ignore", invalid="ignore"):
        result = steps(np.ascontiguousarray((rows * signs).T), w, counts, balance, as_published)
    if not np.isfinite(result.k).all():
        raise FmeaError("weights, taken as typed, overflow; as_published expects fractions such as 0.4.")
    return result, counts, index


def _normalise(x: Floats) -> Floats:
    """(x − min)/(max − min) per criterion, and 0 where it is constant."""
    if not x.size:
        return x
    low, high = x.min(axis=1, keepdims=True), x.max(axis=1, keepdims=True)
    span = high - low
    if np.isinf(span).any():
        return _normalise(x / 2)
    r: Floats = (x - low) / np.where(span > 0, span, 1)
    return r


def _least_positive(values: Floats) -> float:
    """A row lowest in every column has S = P = 0, and must not become the divisor."""
    return max(float(values[values > 0].min()), 1e-300)
