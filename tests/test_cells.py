import datetime as dt
import math
from decimal import Decimal

import pytest

from fmea_xl.cells import ANY_NUMBER, BAD, Scale, mitigation_scale


@pytest.mark.parametrize(
    "value",
    [
        7,
        7.0,
        Decimal(7),
        "7",
        " 7 ",
        "\u00a07",
        "7,0",
        "7.0",
        "７",
        "7 - High",
        "7: hoch",
        "7 (High)",
        "7 – Marginal",
    ],
)
def test_a_seven(value):
    assert Scale().read(value) == 7


@pytest.mark.parametrize("value", [None, "", "  ", "\u00a0"])
def test_a_blank(value):
    assert math.isnan(Scale().read(value))


@pytest.mark.parametrize(
    "value",
    [0, 11, True, "high", "7-8", "7 or 8", "2/10", "2-Oct", "2. Okt", "5%", "3 days", "nan", "inf",
     "1_0", "#N/A",
     math.nan, math.inf, 10**400, dt.datetime(2025, 10, 2), dt.time(7)],
)  # fmt: skip
def test_no_rating(value):
    assert Scale().read(value) == BAD
    assert Scale().explain(value, "Severity").startswith("Severity is ")


def test_true_is_not_taken_for_a_one_read_before():
    assert Scale().read_all([1, True, 1.0, "1"]).tolist() == [1, BAD, 1, 1]


def test_a_comma_before_three_digits_is_refused_only_where_it_could_mean_thousands():
    assert Scale().read("7,333") == 7.333
    assert ANY_NUMBER.read("0,125") == 0.125
    assert ANY_NUMBER.read("1,500") == BAD


def test_an_error_that_arrives_as_an_integer_is_no_number():
    assert ANY_NUMBER.read(-2146826243) == BAD


def test_mitigation_words_belong_to_the_ten_point_scale():
    assert mitigation_scale().read(" very  LOW") == 4
    assert mitigation_scale(5).read("very low") == BAD


def test_a_date_is_explained():
    assert Scale().explain(dt.date(2025, 10, 2), "Severity") == (
        "Severity is the date 2 Oct. Excel turns an entry like 2/10 into a date; type a number from 1 to 10."
    )
