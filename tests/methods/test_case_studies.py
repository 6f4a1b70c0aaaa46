"""Every expected column of the case studies, and the papers' printed tables."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import fmea_xl as fx
from fmea_xl import cases
from tests.support import CASE_EXPERTS, MITIGATION, SOD, case, fluid_ratings

AIRCRAFT = case("aircraft")
CHOICES = case("fluid_filling_frpn").groupby(["terms", "shape", "defuzzifier"])
ROUNDED_EXPERTS = [0.24, 0.31, 0.22, 0.22]


def per_project(method):
    return np.concatenate([method(project) for _, project in AIRCRAFT.groupby("project")])


def test_rpi_matches_anes_2022_table_7_in_30_of_30():
    published = fx.rpi(AIRCRAFT[SOD], [0.4, 0.31, 0.3], as_published=True)
    assert_allclose(fx.rpi(AIRCRAFT[SOD]), AIRCRAFT.rpi, rtol=1e-8)
    assert_allclose(published, AIRCRAFT.rpi_as_published, rtol=1e-8)
    assert_array_equal(published.round(), AIRCRAFT.rpi_printed)


def test_qmi_matches_anes_2022_table_8_in_29_of_30():
    published = per_project(lambda project: fx.qmi(project[MITIGATION], as_published=True))
    assert_allclose(fx.qmi(AIRCRAFT[MITIGATION]), AIRCRAFT.qmi, rtol=1e-8)
    assert_allclose(published, AIRCRAFT.qmi_as_published, rtol=1e-8)
    assert AIRCRAFT[abs(published - AIRCRAFT.qmi_printed) > 0.005][["project", "fm"]].to_numpy().tolist() == [
        [2, 7]
    ]


@pytest.mark.parametrize("weights", ["balanced", "safety", "quality"])
@pytest.mark.parametrize("suffix", ["", "_as_published"])
def test_erisk_and_scenarios(weights, suffix):
    options = {"weights": weights, "as_published": bool(suffix)}
    risks = per_project(lambda project: fx.erisk(project[SOD + MITIGATION], **options))
    assert_allclose(risks, AIRCRAFT[f"erisk_{weights}{suffix}"], rtol=1e-8)

    expected = case("aircraft_scenarios").query("weights == @weights")
    scenarios = per_project(lambda project: [fx.erisk_scenario(project[SOD], project[MITIGATION], **options)])
    assert_allclose(
        scenarios, expected[[n + suffix for n in ("risk", "lower", "upper", "margin")]], rtol=1e-8
    )
    assert scenarios[0, 0] > scenarios[1, 0] > scenarios[2, 0]
    if suffix:
        printed = expected[["risk_printed", "lower_printed", "margin_printed"]]
        assert_allclose(scenarios[:, [0, 1, 3]], printed, atol=0.02, rtol=0)


def test_expert_weights_and_team_rpn_match_soltanali_2019():
    weights = fx.expert_weights(*zip(*cases.fluid_filling().about["experts"], strict=True))
    assert_allclose(weights * 45, CASE_EXPERTS)
    assert_allclose(fx.team_rpn(fluid_ratings(), weights), case("fluid_filling").team_rpn, rtol=1e-8)


@pytest.mark.parametrize("choice", CHOICES.groups, ids=str)
def test_fuzzy_rpn(choice):
    expected = CHOICES.get_group(choice)
    ratings, close = fluid_ratings(), {"atol": 1e-3, "rtol": 0}
    default = fx.frpn(ratings, CASE_EXPERTS, *choice)
    published = fx.frpn(ratings, ROUNDED_EXPERTS, *choice, as_published=True)
    assert_allclose(fx.fuzzy_sod(ratings, CASE_EXPERTS, *choice), expected[["s", "o", "d"]], **close)
    assert_allclose(default, expected.frpn, **close)
    if choice[2] == "centroid" or expected.frpn_as_published.notna().any():  # given for these choices only
        assert_allclose(published, expected.frpn_as_published, **close)
    if choice in [(10, "trapezoid", "centroid"), (10, "pi", "centroid")]:
        assert_allclose(published, expected.frpn_printed, atol=1.2, rtol=0)


def test_cocoso_matches_anes_2024_table_8_in_11_of_11():
    table = case("transfusion")
    published = fx.cocoso(table[SOD], as_published=True)
    assert_allclose(fx.cocoso(table[SOD]), table.cocoso, rtol=1e-8)
    assert_allclose(published, table.cocoso_as_published, rtol=1e-8)
    assert_allclose(published, table.cocoso_printed, atol=5e-7, rtol=0)
    assert_array_equal(fx.cocoso_rank(table[SOD]), table.rank_cocoso_printed)
    assert_array_equal(fx.rpn(table[SOD]), table.rpn)
    assert_array_equal(fx.rank(table.rpn), table.rank_rpn_printed)


def test_cocoso_of_all_19():
    table = case("transfusion_all")
    assert_allclose(fx.cocoso(table[SOD]), table.cocoso, rtol=1e-8)
    assert_array_equal(fx.cocoso_rank(table[SOD]), table["rank"])


def test_the_package_ships_the_same_ratings():
    shipped = np.vstack([cases.aircraft(project).table(*SOD, *MITIGATION) for project in (1, 2, 3)])
    assert_array_equal(shipped, AIRCRAFT[SOD + MITIGATION])
    assert_array_equal(cases.fluid_filling_ratings(), fluid_ratings())
    assert_array_equal(cases.transfusion(compared_only=False).table(*SOD), case("transfusion_all")[SOD])
