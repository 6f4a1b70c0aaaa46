"""What must hold for every table."""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import fmea_xl as fx

SEEDS = range(8)
ALL_TRIPLES = np.array(list(product(range(1, 11), repeat=3)))
METHODS = {
    "rpn": lambda x: fx.rpn(x[:, :3]),
    "rpi": fx.rpi,
    "rpi of four": lambda x: fx.rpi(x[:, :4]),
    "qmi": lambda x: fx.qmi(x[:, 3:7]),
    "erisk": lambda x: fx.erisk(x[:, :7]),
    "cocoso": fx.cocoso,
    "team_rpn": lambda x: fx.team_rpn(x.reshape(-1, 3, 3), [3, 1, 2]),
    "frpn": lambda x: fx.frpn(x.reshape(-1, 3, 3), [3, 1, 2], shape="gauss"),
    "best rank": lambda x: fx.rank_range(x[:, :3])[:, 0],
    "worst rank": lambda x: fx.rank_range(x[:, :3], "cocoso")[:, 1],
}


@pytest.mark.parametrize("name", METHODS)
@pytest.mark.parametrize("seed", range(3))
def test_row_order_never_matters_and_equal_rows_tie(name, seed):
    rng = np.random.default_rng(seed)
    x = np.tile(rng.integers(1, 11, (31, 9)), (2, 1))
    order, scores = rng.permutation(len(x)), METHODS[name](x)
    assert_allclose(METHODS[name](x[order]), scores[order], rtol=1e-13)
    assert_array_equal(scores[:31], scores[31:])


@pytest.mark.parametrize("seed", SEEDS)
def test_raising_a_rating_never_lowers_rpi(seed):
    rng = np.random.default_rng(seed)
    n = rng.integers(2, 13)
    x, w = rng.uniform(1, 9, (50, n)), rng.dirichlet(np.full(n, 0.3))
    assert all((fx.rpi(x + step, w) > fx.rpi(x, w)).all() for step in np.eye(n))


@pytest.mark.parametrize("seed", SEEDS)
def test_erisk_rises_with_risk_falls_with_mitigation_and_stays_in_bounds(seed):
    rng = np.random.default_rng(seed)
    alpha = rng.choice([3, 5, 10])
    x = rng.integers(1, alpha + 1, (300, 7))
    options = dict(
        zip(["weights", "qmi_weights"], rng.dirichlet(np.ones(4), 2), strict=True), scale_max=alpha
    )
    risk = fx.erisk(x, **options)
    for column, step in enumerate(np.eye(7)):
        change = fx.erisk(np.minimum(x + step, alpha), **options) - risk
        assert (change >= 0).all() if column < 3 else (change <= 0).all()
    lower, upper, margin = fx.erisk_bounds(x, **options).T
    assert ((lower <= risk) & (risk <= upper)).all()
    assert_array_equal(margin, risk - lower)


@pytest.mark.parametrize("seed", range(60))
def test_no_finite_input_gives_nan(seed):
    rng = np.random.default_rng(seed)
    extremes = [0, 1, -1, 5e-324, 1e-300, 1e-9, 1.7e308, -1.7e308]
    x, w = rng.choice(extremes, (rng.integers(1, 6), 3)), np.abs(rng.choice(extremes, 3))
    w[seed % 3] = w[seed % 3] or 1
    assert np.isfinite(fx.cocoso_steps(x, w, balance=seed % 2)).all()
    assert fx.rank(x[:, 0]).min() == 1
    assert len(fx.risk_class(x[:, 0])) == len(x)
    assert np.isfinite(fx.rpi(rng.uniform(1, 1000, (4, 12)), np.tile(w, 4), scale_max=1000)).all()
    assert np.isfinite(fx.frpn(rng.choice([1, 10], (4, 3, 3)), w, 3, "gauss", "bisector", seed % 2)).all()


def test_rpi_tells_all_thousand_triples_apart_where_rpn_gives_120_values():
    scores = fx.rpi(ALL_TRIPLES)
    assert len(set(fx.rank(scores))) == 1000
    assert_allclose([scores.min(), scores.max()], [1.011, 1011])
    assert len(set(fx.rpn(ALL_TRIPLES))) == 120


def test_action_priority_has_the_published_counts_and_never_falls():
    priority = fx.action_priority(ALL_TRIPLES).tolist()
    assert [priority.count(letter) for letter in "HML"] == [318, 214, 468]
    level = np.array(["LMH".index(letter) for letter in priority]).reshape(10, 10, 10)
    assert all((np.diff(level, axis=axis) >= 0).all() for axis in range(3))
