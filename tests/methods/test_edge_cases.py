"""The answers that the methods give at their edges."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fmea_xl as fx


@pytest.mark.parametrize(
    ("severities", "words"),
    [
        ((9, 10), "HHHH HHHH HHHM HMLL LLLL"),
        ((7, 8), "HHHH HHHM HMMM MMLL LLLL"),
        ((4, 6), "HHMM MMML MLLL LLLL LLLL"),
        ((2, 3), "MMLL LLLL LLLL LLLL LLLL"),
        ((1, 1), "LLLL LLLL LLLL LLLL LLLL"),
    ],
)
def test_action_priority_at_both_ends_of_every_band(severities, words):
    ends = [((8, 6, 4, 2, 1), (7, 5, 2, 1)), ((10, 7, 5, 3, 1), (10, 6, 4, 1))]
    for s, (occurrences, detections) in zip(severities, ends, strict=True):
        found = ["".join(fx.action_priority([[s, o, d] for d in detections])) for o in occurrences]
        assert " ".join(found) == words


def test_weights_are_scaled_and_rounding_does_not_break_their_ties():
    x = [[7, 2, 9]]
    assert_allclose(fx.rpi(x, [40, 30, 30]), fx.rpi(x), rtol=1e-14)
    assert_allclose(fx.rpi(x, [0.4, 0.7 - 0.4, 0.1 + 0.2]), fx.rpi(x), rtol=1e-14)


@pytest.mark.parametrize(
    ("order", "eighteenths"),
    [
        (3, [11, 5, 2]),
        ("s > d > o", [11, 2, 5]),
        ("S>O=D", [11, 3.5, 3.5]),
        ("detection=severity=occurrence", [6, 6, 6]),
        ([3, 1, 2], [2, 11, 5]),
        ([1, 1, 3], [8, 8, 2]),
        ([1, 1, 2], [8, 8, 2]),
    ],
)
def test_roc_weights(order, eighteenths):
    assert_allclose(fx.roc_weights(order) * 18, eighteenths)


def test_qmi_is_held_on_the_scale_unless_published():
    assert fx.qmi([[10] * 4]).tolist() == [1]
    assert fx.qmi([[10] * 4], [1, 0, 0, 0], as_published=True)[0] < 1


def test_cocoso_gives_a_row_lowest_in_every_column_zero_and_the_last_rank():
    x = [[2, 2, 2], [5, 3, 2], [4, 8, 9]]
    assert fx.cocoso(x)[0] == 0
    assert fx.cocoso_rank(x).tolist() == [3, 2, 1]


@pytest.mark.parametrize("x", [[[4, 5, 6]], [[4, 5, 6]] * 3])
@pytest.mark.parametrize("published", [False, True])
def test_cocoso_of_rows_all_alike(x, published):
    assert_allclose(fx.cocoso_steps(x, as_published=published)[:, 5:8], [[1 / len(x), 2, 1]] * len(x))
    assert set(fx.cocoso_rank(x)) == {1}


def test_ranks():
    scores = [5, 9, 5 * (1 + 1e-10), 1, 0, 0, -3]
    assert fx.rank(scores).tolist() == [2, 1, 2, 4, 5, 5, 7]
    assert fx.rank(scores, dense=True).tolist() == [2, 1, 2, 3, 4, 4, 5]
    assert fx.rank([5, 5 * (1 + 1e-8)]).tolist() == [2, 1]


def test_a_class_limit_belongs_to_the_class_below():
    found = fx.risk_class([0, 104, 104.00000000001, 104.01, 312, 415, 416])
    assert found.tolist() == ["Low", "Low", "Low", "Medium", "High", "Very high", "Critical"]


@pytest.mark.parametrize(
    ("age", "tenure", "points"),
    [
        (29, 5, 2),
        (30, 6, 4),
        (35, 9, 4),
        (35.5, 5.5, 3),
        (36, 10, 6),
        (39, 15, 6),
        (40, 16, 8),
        (41, 20, 8),
        (60, 21, 9),
    ],
)
def test_years_score_by_table_2(age, tenure, points):
    weights = fx.expert_weights(["Diploma"] * 2, [age, 20], ["worker"] * 2, [tenure, 0])
    assert weights[0] / weights[1] == pytest.approx((2 + points) / 4)


def test_som_of_a_lowest_term_that_starts_at_zero_is_zero():
    assert fx.frpn(np.array([[[1, 9, 9]]]), terms=5, shape="trapezoid", defuzzifier="som").tolist() == [0]
