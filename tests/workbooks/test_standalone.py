"""The LAMBDA edition, computed by IronCalc, against the Python functions."""

import re

import ironcalc
import pytest

from fmea_xl.udfs import FUNCTIONS
from fmea_xl.workbooks.standalone import definitions
from tests import calls
from tests.sheet_of_calls import check_calls, write_calls

HELPER_PREFIX = "FMEA_"
PUBLIC = sorted(name for name in definitions() if not name.startswith(HELPER_PREFIX))


def agree(tmp_path, wanted):
    path = tmp_path / "calls.xlsx"
    expected = write_calls(path, [call for call in wanted if call[0] in PUBLIC], "standalone")
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    model.evaluate()
    check_calls(expected, lambda row, column: model.get_cell_value(0, row + 1, column + 1))
    return expected


@pytest.mark.parametrize("seed", range(30))
def test_random_tables(tmp_path, seed):
    agree(tmp_path, calls.random_calls(seed, [*calls.ODD, "#N/A", True, "1,500", "-2", "7.", "1.2.3"]))


def test_every_fuzzy_choice(tmp_path):
    agree(tmp_path, calls.fuzzy_calls())


def test_cocoso_edge_cases(tmp_path):
    agree(tmp_path, calls.cocoso_edge_calls())


def test_every_action_priority(tmp_path):
    ratings = [[[number // place % 10 + 1] for number in range(1000)] for place in (1, 10, 100)]
    agree(tmp_path, [("ACTIONPRIORITY", ratings)])


def test_plain_numbers_and_lone_cells(tmp_path):
    lone = [[[7]], [[None]], [["#N/A"]], [[True]], 7, "7"]
    agree(
        tmp_path, [(name, [first, 6, [[5]]]) for name in ("RPN", "RPI", "FRPN", "COCOSO") for first in lone]
    )


def test_wrong_arguments_are_named(tmp_path):
    expected = agree(tmp_path, [call[:2] for call in calls.WRONG_CALLS])
    for (_, result, *_), (*_, named) in zip(expected, calls.WRONG_CALLS, strict=True):
        assert result[0][0].startswith(f"#FMEA! {named} ")


def test_only_rankrange_is_lacking():
    assert set(FUNCTIONS) - set(PUBLIC) == {"RANKRANGE"}


@pytest.mark.parametrize("name", PUBLIC)
def test_arguments_are_as_in_python(name):
    wanted = ",".join(f"_xl{'op' if a.optional else 'pm'}.{a.name}" for a in FUNCTIONS[name].arguments)
    assert definitions()[name].startswith(f"_xlfn.LAMBDA({wanted},")


@pytest.mark.parametrize("name", definitions())
def test_within_excels_limits(name):
    formula = definitions()[name]
    bare = re.sub(r'"[^"]*"', "", formula)
    assert len(formula) < 8192
    assert max(map(len, re.findall(r'"[^"]*"', formula)), default=0) <= 255
    assert bare.count("(") == bare.count(")")
    for variable in set(re.findall(r"_xl(?:pm|op)\.([\w.]+)", bare)):
        assert re.fullmatch(r"[a-z][a-z_]*", variable), "it could be read as a cell's address"
        assert variable not in ("r", "c", "rc")
        assert not re.search(rf"\b{variable.upper()}\(", bare), "it would hide a function"
    assert set(re.findall(rf"\b{HELPER_PREFIX}\w+", bare)) <= set(definitions())
    assert name in PUBLIC or any(f"{name}(" in other for other in definitions().values())
