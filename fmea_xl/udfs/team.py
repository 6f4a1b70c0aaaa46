"""Worksheet functions of several experts' ratings."""

from collections.abc import Callable
from typing import Any

import numpy as np

from fmea_xl import cells
from fmea_xl.cells import Scale
from fmea_xl.errors import FmeaError
from fmea_xl.methods import experts, fuzzy
from fmea_xl.methods.checks import Floats
from fmea_xl.methods.rpn import team_rpn
from fmea_xl.methods.weights import Weights
from fmea_xl.udfs import arguments
from fmea_xl.udfs.description import Rows
from fmea_xl.udfs.registry import worksheet_function
from fmea_xl.udfs.results import per_row, shaped_like


@worksheet_function
def EXPERTWEIGHTS(education: object, age: object, position: object, tenure: object) -> Rows:
    """One weight per expert, summing to 1, from their education, age, position and years in the job."""
    given = {"education": education, "age": age, "position": position, "tenure": tenure}
    lines = {name: [[cell] for cell in arguments.line(value, name)] for name, value in given.items()}
    traits = np.hstack([_trait(rows, name) for name, rows in arguments.ranges(dict(lines)).items()])
    return shaped_like(
        per_row(traits, experts.weights_of_scores), len(arguments.grid(education, "education"))
    )


@worksheet_function
def TEAMRPN(severity: object, occurrence: object, detection: object, expert_weights: object = None) -> Rows:
    """The RPN of the experts' weighted mean severity, occurrence and detection, for each row."""
    ratings, weights = _team(severity, occurrence, detection, expert_weights, Scale())
    return per_row(ratings, lambda x: team_rpn(x, weights))


def _fuzzy_function(name: str, method: Callable[..., Floats], doc: str) -> Callable[..., Rows]:
    def body(
        severity: object,
        occurrence: object,
        detection: object,
        expert_weights: object = None,
        terms: object = None,
        shape: object = None,
        defuzzifier: object = None,
        beta: object = None,
        as_published: object = None,
    ) -> Rows:
        scale, settings = _fuzzy_settings(terms, shape, defuzzifier, beta)
        ratings, weights = _team(severity, occurrence, detection, expert_weights, scale)
        published = arguments.flag(as_published, "as_published")
        return per_row(ratings, lambda x: method(x, weights, *settings, published))

    return worksheet_function(body, name, doc)


FRPN = _fuzzy_function(
    "FRPN",
    fuzzy.frpn,
    "The fuzzy RPN of each row. It pools several experts' ratings, trusting each by their weight and by how "
    "far the others agree. Higher is riskier.",
)
FUZZYSOD = _fuzzy_function(
    "FUZZYSOD",
    fuzzy.fuzzy_sod,
    "Three columns for each row: the team's pooled severity, occurrence and detection. Their product is "
    "FRPN.",
)


@worksheet_function
def FRPNSENSITIVITY(
    severity: object,
    occurrence: object,
    detection: object,
    factor: object,
    expert_weights: object = None,
    terms: object = None,
    shape: object = None,
    defuzzifier: object = None,
    beta: object = None,
) -> Rows:
    """How each row's FRPN moves: seven columns as one factor's ratings shift by -3 to +3, or five columns for
    beta 0.1, 0.3, 0.5, 0.7 and 0.9."""
    scale, settings = _fuzzy_settings(terms, shape, defuzzifier, beta)
    ratings, weights = _team(severity, occurrence, detection, expert_weights, scale)
    varied = arguments.word(factor, "factor", "")
    return per_row(ratings, lambda x: fuzzy.frpn_sensitivity(x, varied, weights, *settings))


def _trait(rows: arguments.Grid, trait: str) -> Floats:
    """Each expert's score for one trait, or cells.BLANK or cells.BAD."""
    if trait in ("education", "position"):
        words = experts.trait_words(trait)
        return np.array(
            [
                [cells.BLANK if cells.is_blank(cell) else words.get(cells.plain(str(cell)), cells.BAD)]
                for (cell,) in rows
            ],
            dtype=np.float64,
        )
    years = arguments.read(rows, cells.ANY_NUMBER)
    low, high = experts.allowed_years(trait)
    unusable = np.where(np.isnan(years), cells.BLANK, cells.BAD)
    return np.where((years >= low) & (years <= high), experts.score_years(years, trait), unusable)


def _fuzzy_settings(
    terms: object, shape: object, defuzzifier: object, beta: object
) -> tuple[Scale, tuple[Any, ...]]:
    count: Any = arguments.number(terms, "terms", 10)
    return Scale(whole=True, words=fuzzy.term_words(count)), (
        count,
        arguments.word(shape, "shape", "triangle"),
        arguments.word(defuzzifier, "defuzzifier", "centroid"),
        arguments.number(beta, "beta", 0.5),
    )


def _team(
    severity: object, occurrence: object, detection: object, expert_weights: object, scale: Scale
) -> tuple[Floats, Weights]:
    """Rows × experts × 3 ratings and the experts' weights, without the experts who rated nothing."""
    given = {"severity": severity, "occurrence": occurrence, "detection": detection}
    columns = len(arguments.grid(severity, "severity")[0])
    grids = arguments.ranges(given, dict.fromkeys(given, (columns,)))
    ratings = np.stack([arguments.read(rows, scale) for rows in grids.values()], axis=2)
    present = np.asarray(~np.isnan(ratings).all(axis=(0, 2)))
    if not present.any():
        return ratings, None
    return ratings[:, present], _weights_of(present.tolist(), expert_weights)


def _weights_of(present: list[bool], expert_weights: object) -> Weights:
    """The weights of the experts present. They may be listed for every column, or for those experts alone."""
    name = "expert_weights"
    typed = arguments.line(expert_weights, name)
    filled = [cell for cell in typed if not cells.is_blank(cell)]
    if not filled or (len(typed) == 1 and isinstance(typed[0], str)):
        return arguments.weights(typed, name)
    if len(typed) == len(filled) == sum(present):
        return arguments.numbers(typed, name)
    if any(not cells.is_blank(cell) for cell in typed[len(present) :]):
        raise FmeaError(f"{name} has {len(filled)} values; expected one for each of {len(present)} experts.")
    by_column = typed + [None] * (len(present) - len(typed))
    for expert, (cell, rated) in enumerate(zip(by_column, present, strict=False), 1):
        if rated and (cells.is_blank(cell) or cells.is_error(cell)):
            raise FmeaError(
                f"{name} has {cells.show(cell)} for expert {expert}; expected a number for each of the "
                f"{sum(present)} experts who rated."
            )
    return arguments.numbers([cell for cell, rated in zip(by_column, present, strict=False) if rated], name)
