"""The mitigation index QMI and effective risk (Anes et al. 2022, Eq. 13–18)."""

import numpy as np
from numpy.typing import ArrayLike

from fmea_xl.errors import FmeaError
from fmea_xl.methods import checks
from fmea_xl.methods.checks import Floats
from fmea_xl.methods.rpi import index
from fmea_xl.methods.weights import ERISK_NAMES, MITIGATION_NAMES, Weights, resolve

QMI_WEIGHTS = (0.4, 0.3, 0.2, 0.1)
# In the order S, O, D, QMI: the paper's Table 9, cases 1 to 3.
WEIGHT_SETS = {
    "balanced": (0.3, 0.2, 0.2, 0.3),
    "safety": (0.4, 0.2, 0.1, 0.3),
    "quality": (0.1, 0.4, 0.3, 0.2),
}


def qmi(
    mitigation: ArrayLike, weights: Weights = None, scale_max: float = 10, as_published: bool = False
) -> Floats:
    """QMI from rows × (reliability, availability, resilience, robustness). High means weak mitigation."""
    alpha = checks.scale_top(scale_max)
    x = checks.on_scale(checks.table(mitigation, "mitigation", 4, 4), alpha, "mitigation")
    return _qmi(
        x, resolve(weights, QMI_WEIGHTS, MITIGATION_NAMES, as_typed=as_published), alpha, as_published
    )


def erisk(
    ratings: ArrayLike,
    weights: Weights = None,
    qmi_weights: Weights = None,
    scale_max: float = 10,
    as_published: bool = False,
) -> Floats:
    """Erisk from rows of S, O and D followed by the four mitigation ratings, or by QMI."""
    return _risk_and_bounds(ratings, weights, qmi_weights, scale_max, as_published)[:, 0]


def erisk_bounds(
    ratings: ArrayLike,
    weights: Weights = None,
    qmi_weights: Weights = None,
    scale_max: float = 10,
    as_published: bool = False,
) -> Floats:
    """Rows × (lower, upper, margin): Erisk at QMI 1, at the top QMI, and what mitigation can still remove."""
    return _risk_and_bounds(ratings, weights, qmi_weights, scale_max, as_published)[:, 1:]


def erisk_scenario(
    ratings: ArrayLike,
    weights: Weights = None,
    qmi_weights: Weights = None,
    scale_max: float = 10,
    as_published: bool = False,
) -> Floats:
    """(risk, lower, upper, margin) of a whole table: each the mean over its rows, divided by scale_max³."""
    rows = _risk_and_bounds(ratings, weights, qmi_weights, scale_max, as_published)
    if not len(rows):
        raise FmeaError("ratings has no rows; expected at least one failure mode.")
    scenario: Floats = rows.mean(axis=0) / float(scale_max) ** 3
    return scenario


def _qmi(x: Floats, w: Floats, alpha: float, as_published: bool) -> Floats:
    result: Floats = (alpha**4 - index(x, w, alpha, as_published)) / alpha**3
    return result if as_published else result.clip(1, alpha)


def _risk_and_bounds(
    ratings: ArrayLike, weights: Weights, qmi_weights: Weights, scale_max: float, as_published: bool
) -> Floats:
    alpha = checks.scale_top(scale_max)
    x = checks.on_scale(checks.table(ratings, "ratings", 1, checks.MOST_FACTORS), alpha)
    if x.shape[1] not in (4, 7):
        raise FmeaError(
            f"ratings has {x.shape[1]} columns; expected S, O, D and then four mitigation ratings or one QMI."
        )
    if isinstance(weights, str) and not set(weights) & set(">="):
        weights = WEIGHT_SETS[checks.choice(weights, "weights", WEIGHT_SETS)]
    w = resolve(weights, WEIGHT_SETS["balanced"], ERISK_NAMES, as_typed=as_published)
    qmi_w = resolve(qmi_weights, QMI_WEIGHTS, MITIGATION_NAMES, argument="qmi_weights", as_typed=as_published)
    rated = x[:, 3] if x.shape[1] == 4 else _qmi(x[:, 3:], qmi_w, alpha, as_published)
    order = [3, 0, 1, 2] if as_published else [0, 1, 2, 3]

    def risk_at(level: Floats | float) -> Floats:
        factors = np.column_stack([x[:, :3], np.broadcast_to(level, len(x))])
        return index(factors[:, order], w[order], alpha, as_published) / alpha

    risk, lower, upper = risk_at(rated), risk_at(1), risk_at(alpha)
    return np.column_stack([risk, lower, upper, risk - lower])
