"""How much each expert's opinion weighs (Soltanali et al. 2019, Table 2)."""

import numpy as np
from numpy.typing import ArrayLike

from fmea_xl.data import load_toml
from fmea_xl.errors import FmeaError
from fmea_xl.methods import checks
from fmea_xl.methods.checks import Floats
from fmea_xl.methods.weights import Weights, resolve

_TRAITS = load_toml("expert_traits")


def expert_weights(education: ArrayLike, age: ArrayLike, position: ArrayLike, tenure: ArrayLike) -> Floats:
    """One weight per expert, summing to 1. Education and position are words; age and tenure are years."""
    scores = [
        _scores_of_words(education, "education"),
        _scores_of_years(age, "age"),
        _scores_of_words(position, "position"),
        _scores_of_years(tenure, "tenure"),
    ]
    lengths = [len(column) for column in scores]
    if len(set(lengths)) > 1:
        raise FmeaError(
            f"education, age, position and tenure have {lengths} entries; expected one per expert."
        )
    return weights_of_scores(np.column_stack(scores))


def weights_of_scores(scores: Floats) -> Floats:
    """Weights from experts × traits scores."""
    weights: Floats = scores.sum(axis=1) / max(scores.sum(), 1)
    return weights


def score_years(years: Floats, trait: str) -> Floats:
    """The scores for ages or tenures."""
    return 1 + np.searchsorted(_TRAITS[trait]["steps"], years, side="right").astype(np.float64)


def team_weights(weights: Weights, experts: int, as_published: bool = False) -> Floats:
    """The `expert_weights` argument of a method; equal weights where it is None."""
    return resolve(
        weights, np.full(experts, 1 / experts), (), argument="expert_weights", as_typed=as_published
    )


def trait_levels(trait: str) -> list[str]:
    """The usual word for each level of education or position, lowest first."""
    return [words[0] for words in _TRAITS[trait]]


def trait_words(trait: str) -> dict[str, int]:
    """Every lower-case word for education or position, with its score."""
    return {word.casefold(): score for score, words in enumerate(_TRAITS[trait], 1) for word in words}


def allowed_years(trait: str) -> tuple[float, float]:
    low, high = _TRAITS[trait]["allowed"]
    return low, high


def _scores_of_words(words: ArrayLike, trait: str) -> Floats:
    known = trait_words(trait)
    return np.array([known[checks.choice(word, trait, known)] for word in np.ravel(words)], dtype=np.float64)


def _scores_of_years(values: ArrayLike, trait: str) -> Floats:
    years = checks.numbers(values, trait).ravel()
    for value in years:
        checks.between(value, trait, *allowed_years(trait))
    return score_years(years, trait)
