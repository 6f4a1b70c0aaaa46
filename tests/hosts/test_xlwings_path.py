"""Every worksheet function through xlwings' own conversion of arguments and results."""

import datetime as dt
from decimal import Decimal

import pytest

from fmea_xl.udfs import FUNCTIONS
from tests import calls
from tests.hosts.fake_com import COM_ERROR, ERRORS, OMITTED, as_range
from tests.support import assert_rows


@pytest.fixture
def call(call_udf):
    def call(name, *arguments):
        """Lists go as ranges, tuples as array constants, and None is an omitted argument."""
        padded = [*arguments, *[None] * (len(FUNCTIONS[name].arguments) - len(arguments))]
        sent = [OMITTED if a is None else as_range(a) if isinstance(a, list) else a for a in padded]
        result = call_udf("fmea_xl.udfs", name, sent)
        return (
            [[result]]
            if not isinstance(result, list)
            else result
            if isinstance(result[0], list)
            else [result]
        )

    return call


@pytest.mark.parametrize("seed", range(12))
def test_ranges_with_blanks_errors_and_omitted_arguments(call, seed):
    for name, arguments in calls.random_calls(seed, [*calls.ODD, "#N/A", "#DIV/0!", "#SPILL!", True]):
        expected = FUNCTIONS[name].call(*arguments)
        if name == "FMEACHECK":  # COM has no name for the newer errors
            expected = [[row[0].replace("the error #SPILL!", "an error value")] for row in expected]
        assert_rows(call(name, *arguments), expected, (name, arguments))


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("first", [7, None, "#N/A", "#SPILL!"])
def test_single_cells(call, name, first):
    rest = {
        "QMI": [],
        "EXPERTWEIGHTS": [[[40]], [["Engineer"]], [[9]]],
        "FRPNSENSITIVITY": [[[6]], [[5]], [["S"]]],
    }.get(name, [[[4]]] * (sum(not argument.optional for argument in FUNCTIONS[name].arguments) - 1))
    arguments = [[[first, 5, 5, 5]] if name == "QMI" else [[first]], *rest]
    found, expected = call(name, *arguments), FUNCTIONS[name].call(*arguments)
    if first == "#SPILL!":
        expected = [[str(c).replace("the error #SPILL!", "an error value") for c in row] for row in expected]
    assert_rows(found, expected)


def test_what_only_com_passes(call):
    assert call("RPN", 7.0, "6", 5.0) == [[210]]
    assert call("RPN", ((7.0,), (COM_ERROR + ERRORS["#N/A"],)), ((2.0,), (2.0,)), ((1.0,), (1.0,))) == [
        [14],
        ["#VALUE!"],
    ]
    assert call("RPI", 7.0, 6.0, 5.0, (4.0, 3.0, 3.0)) == call("RPI", 7.0, 6.0, 5.0)
    assert call("RPN", [[Decimal("7.5")]], 2.0, 1.0) == [[15]]
    assert "the date 2 Oct" in call("FMEACHECK", [[dt.datetime(2026, 10, 2, tzinfo=dt.UTC)]], 2.0, 1.0)[0][0]


@pytest.mark.parametrize(("name", "arguments", "named"), calls.WRONG_CALLS)
def test_wrong_arguments(call, name, arguments, named):
    [[message]] = call(name, *arguments)
    assert message.startswith(f"#FMEA! {named} ")
