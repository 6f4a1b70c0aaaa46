"""From a fuzzy number to one crisp value in [0, 1], in closed form.

Every shape is a plateau of membership 1 from b to c, with a flank on each side:

            b ______ c           triangle, trapezoid   1 − t
             /      \\            pi                    1 − 2t², then 2(1 − t)² from t = ½
    ________/        \\_______    gauss                 exp(−t²/2)

t is the distance from the plateau in flank widths (for gauss, in σ). A flank of width 0 is a vertical edge.
"""

import math
from collections.abc import Callable
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from fmea_xl.errors import FmeaError
from fmea_xl.methods.checks import Floats

SHAPES = ("triangle", "trapezoid", "pi", "gauss")
DEFUZZIFIERS = ("centroid", "bisector", "mom", "som", "lom")


class Flank(NamedTuple):
    reach: float  # the t beyond which membership is nil
    area: Callable[[Floats], Floats]  # ∫ membership, from 0 to t
    moment: Callable[[Floats], Floats]  # ∫ t·membership, from 0 to t
    distance: Callable[[Floats], Floats]  # the inverse of `area`


_ROOT_2 = math.sqrt(2)
_HALF_BELL = math.sqrt(math.pi / 2)
_erf = np.vectorize(math.erf, otypes=[np.float64])
_normal_quantile = np.vectorize(NormalDist().inv_cdf, otypes=[np.float64])

_STRAIGHT = Flank(
    reach=1,
    area=lambda t: t - t**2 / 2,
    moment=lambda t: t**2 / 2 - t**3 / 3,
    distance=lambda area: 1 - np.sqrt(np.maximum(1 - 2 * area, 0)),
)
_S_CURVE = Flank(
    reach=1,
    area=lambda t: np.where(t <= 0.5, t - 2 * t**3 / 3, 1 / 2 - 2 * (1 - t) ** 3 / 3),
    moment=lambda t: np.where(t <= 0.5, (t**2 - t**4) / 2, 7 / 48 - 2 * (1 - t) ** 3 / 3 + (1 - t) ** 4 / 2),
    distance=lambda area: np.where(
        area <= 5 / 12,
        _ROOT_2 * np.sin(np.arcsin(3 * np.minimum(area, 5 / 12) / _ROOT_2) / 3),
        1 - np.cbrt(3 / 4 - 3 * area / 2),
    ),
)
_BELL = Flank(
    reach=9,  # membership there is 3e-18
    area=lambda t: _HALF_BELL * _erf(t / _ROOT_2),
    moment=lambda t: -np.expm1(-(t**2) / 2),
    distance=lambda area: _normal_quantile(np.minimum((1 + area / _HALF_BELL) / 2, 1 - 1e-16)),
)


class FuzzyNumbers(NamedTuple):
    left: Floats  # the width of the left flank
    b: Floats
    c: Floats
    right: Floats
    flank: Flank

    def integrals(self, x: float) -> tuple[Floats, Floats]:
        """The area under the membership and its moment about 0, from b to `x` (negative left of b)."""
        left, b, c, right, flank = self
        t_left = np.minimum(_in_widths(b - x, left), flank.reach)
        t_right = np.minimum(_in_widths(x - c, right), flank.reach)
        left_area, right_area = left * flank.area(t_left), right * flank.area(t_right)
        top = np.clip(x, b, c)
        left_moment = b * left_area - left**2 * flank.moment(t_left)
        right_moment = c * right_area + right**2 * flank.moment(t_right)
        return top - b - left_area + right_area, (top**2 - b**2) / 2 - left_moment + right_moment

    def where_area_is(self, area: Floats) -> Floats:
        """The inverse of `integrals`' area."""
        left, b, c, right, flank = self
        into_left = left * flank.distance(_in_widths(-area, left))
        into_right = right * flank.distance(_in_widths(area - (c - b), right))
        return b + np.clip(area, 0, c - b) - into_left + into_right


def defuzzify(parameters: Floats, shape: str, defuzzifier: str) -> Floats:
    """One crisp value for each row of `parameters`, which are as the fuzzy scales list them."""
    numbers = _fuzzy_numbers(parameters, shape)
    if defuzzifier in ("mom", "som", "lom"):
        smallest, largest = numbers.b.clip(0, 1), numbers.c.clip(0, 1)
        maxima: dict[str, Floats] = {"som": smallest, "lom": largest, "mom": (smallest + largest) / 2}
        return maxima[defuzzifier]
    (area_0, moment_0), (area_1, moment_1) = numbers.integrals(0), numbers.integrals(1)
    if (area_1 - area_0 < 1e-9).any():
        raise FmeaError(
            "expert_weights, taken as typed, move the team's rating off the scale; "
            "as_published expects weights that sum to about 1."
        )
    if defuzzifier == "centroid":
        return (moment_1 - moment_0) / (area_1 - area_0)
    return numbers.where_area_is((area_0 + area_1) / 2)


def _fuzzy_numbers(parameters: Floats, shape: str) -> FuzzyNumbers:
    if shape == "gauss":
        sigma_1, c_1, sigma_2, c_2 = parameters.T
        return FuzzyNumbers(sigma_1, c_1, c_2, sigma_2, _BELL)
    a, b, c, d = parameters.T[[0, 1, -2, -1]]  # a triangle's peak is both b and c
    return FuzzyNumbers(b - a, b, c, d - c, _S_CURVE if shape == "pi" else _STRAIGHT)


def _in_widths(length: Floats, width: Floats) -> Floats:
    """length / width, and 0 where the length is negative or the flank is a vertical edge."""
    ratio: Floats = np.divide(np.maximum(length, 0), width, out=np.zeros_like(width), where=width > 1e-15)
    return ratio
