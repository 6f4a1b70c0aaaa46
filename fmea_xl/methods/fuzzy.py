"""Fuzzy RPN: pooling experts who disagree (Soltanali et al. 2019, Eq. 2–6 and Section 3.5)."""

from functools import cache
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fmea_xl.data import load_toml
from fmea_xl.errors import FmeaError
from fmea_xl.methods import checks
from fmea_xl.methods.checks import Floats, Ints
from fmea_xl.methods.defuzzify import DEFUZZIFIERS, SHAPES, defuzzify
from fmea_xl.methods.distinct import distinct_rows
from fmea_xl.methods.experts import team_weights
from fmea_xl.methods.rpn import product
from fmea_xl.methods.weights import Weights

TERMS = (3, 5, 10)
SHIFTS = (-3, -2, -1, 0, 1, 2, 3)
BETAS = (0.1, 0.3, 0.5, 0.7, 0.9)
_FACTORS = {"s": 0, "o": 1, "d": 2, "beta": None, "severity": 0, "occurrence": 1, "detection": 2, "β": None}


def fuzzy_sod(
    ratings: ArrayLike,
    expert_weights: Weights = None,
    terms: int = 10,
    shape: str = "triangle",
    defuzzifier: str = "centroid",
    beta: float = 0.5,
    as_published: bool = False,
) -> Floats:
    """The team's crisp S, O and D, from rows × experts × 3 whole ratings."""
    x = checks.on_scale(checks.team_table(ratings), 10, whole=True)
    return _crisp(x, expert_weights, terms, shape, defuzzifier, beta, as_published)


def frpn(
    ratings: ArrayLike,
    expert_weights: Weights = None,
    terms: int = 10,
    shape: str = "triangle",
    defuzzifier: str = "centroid",
    beta: float = 0.5,
    as_published: bool = False,
) -> Floats:
    """Fuzzy RPN, the product of the team's crisp S, O and D, from rows × experts × 3 whole ratings."""
    return product(fuzzy_sod(ratings, expert_weights, terms, shape, defuzzifier, beta, as_published))


def frpn_sensitivity(
    ratings: ArrayLike,
    factor: str,
    expert_weights: Weights = None,
    terms: int = 10,
    shape: str = "triangle",
    defuzzifier: str = "centroid",
    beta: float = 0.5,
) -> Floats:
    """FRPN as one factor's ratings shift by −3…+3 (seven columns), or as β runs 0.1…0.9 (five)."""
    column = _FACTORS[checks.choice(factor, "factor", _FACTORS)]
    x = checks.on_scale(checks.team_table(ratings), 10, whole=True)
    settings = (expert_weights, terms, shape, defuzzifier)
    checks.between(beta, "beta", 0, 1)
    if column is None:
        return np.column_stack([product(_crisp(x, *settings, value)) for value in BETAS])
    unshifted = _crisp(np.delete(x, column, axis=2), *settings, beta).prod(axis=1, keepdims=True)
    shifted = _crisp((x[:, :, [column]] + SHIFTS).clip(1, 10), *settings, beta)
    sensitivity: Floats = unshifted * shifted
    return sensitivity


def scale_terms(terms: int) -> list[dict[str, Any]]:
    """Each term of the 3-, 5- or 10-term scale: its names, its ratings and its parameters by shape."""
    found: list[dict[str, Any]] = load_toml("fuzzy_scales")[str(_term_count(terms))]
    return found


def term_words(terms: int) -> dict[str, float]:
    """The rating that each lower-case name or abbreviation stands for: its term's middle one, or the higher
    of two."""
    return {
        term[key].casefold(): float(term["ratings"][len(term["ratings"]) // 2])
        for term in scale_terms(terms)
        for key in ("name", "short")
    }


@cache
def term_parameters(terms: int, shape: str) -> Floats:
    """The parameters of the term of each rating from 1 to 10."""
    return np.array([term[shape] for term in scale_terms(terms) for _ in term["ratings"]])


def _crisp(
    x: Floats,
    expert_weights: Weights,
    terms: int,
    shape: str,
    defuzzifier: str,
    beta: float,
    as_published: bool = False,
) -> Floats:
    """Rows × factors crisp ratings, from rows × experts × factors whole ones."""
    rows, experts, factors = x.shape
    weights = team_weights(expert_weights, experts, as_published)
    shape = checks.choice(shape, "shape", SHAPES)
    defuzzifier = checks.choice(defuzzifier, "defuzzifier", DEFUZZIFIERS)
    beta = checks.between(beta, "beta", 0, 1)
    parameters = term_parameters(_term_count(terms), shape)

    opinions, _, index = distinct_rows(x.transpose(0, 2, 1).reshape(-1, experts))
    team = _pool(opinions.astype(np.int64) - 1, parameters, weights, beta)
    return (10 * defuzzify(team, shape, defuzzifier))[index].reshape(rows, factors)


def _pool(opinions: Ints, parameters: Floats, weights: Floats, beta: float) -> Floats:
    """The team's fuzzy number for each row of `opinions`, which index `parameters`."""
    similarity = 1 - np.abs(parameters[:, None] - parameters).mean(axis=2)
    experts = len(weights)
    if experts == 1:
        relative_agreement = np.ones(opinions.shape)
    else:
        # Similarity to oneself is 1. Dividing by the number of others would cancel in the scaling.
        agreement = sum(similarity[opinions, opinions[:, [other]]] for other in range(experts)) - np.float64(
            1
        )
        relative_agreement = agreement / agreement.sum(axis=1, keepdims=True)
    consensus = beta * weights + (1 - beta) * relative_agreement
    team: Floats = np.einsum("re,rep->rp", consensus, parameters[opinions])
    return team


def _term_count(terms: int) -> int:
    if not isinstance(terms, Real) or terms not in TERMS:
        found = f"{terms:g}" if isinstance(terms, float) else repr(terms)
        raise FmeaError(f"terms is {found}; expected 3, 5 or 10.")
    return int(terms)
