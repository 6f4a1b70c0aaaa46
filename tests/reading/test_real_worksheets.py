"""Layouts of sheets that people really keep. They are not ours to ship, so these tests skip without them."""

import json

import pytest

from fmea_xl import FmeaError
from fmea_xl.analysis import analyze
from tests.support import ROOT

FOLDER = ROOT.parent / "shared" / "worksheets"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8")) if FOLDER.is_dir() else {}
ROLES = {"mode": "failure_mode", "S": "severity", "O": "occurrence", "D": "detection", "RPN": "rpn"}


@pytest.mark.parametrize("name", EXPECTED)
def test_gives_what_is_expected(name):
    expected = EXPECTED[name]
    if "refuse" in expected:
        with pytest.raises(
            FmeaError, match="percentages" if "100" in expected["refuse"] else expected["refuse"]
        ):
            analyze(FOLDER / name)
        return
    found = analyze(FOLDER / name)
    for ranking, sheet in zip(found.rankings, expected["sheets"], strict=True):
        table, results = ranking.table, ranking.results
        assert table.sheet == (sheet["sheet"] or "")
        assert {key: table.columns[ROLES[key]] for key in sheet["columns"]} == sheet["columns"]
        by_row = dict(zip(map(str, results["row"]), results["rpn"], strict=True))
        if expected.get("other_rows_allowed"):
            by_row = {row: rpn for row, rpn in by_row.items() if row in sheet["rpn_by_row"]}
        assert by_row == sheet["rpn_by_row"]
        if after := sheet.get("after_action"):
            assert {key: table.columns[f"{ROLES[key]}_after"] for key in after["columns"]} == after["columns"]
            rated = [rpn for rpn in results["rpn_after"] if rpn is not None]
            assert (len(rated), sum(rated)) == (after["rows"], after["rpn_sum"])
    reported = {problem.cell for problem in found.problems}
    assert reported >= set(expected["cells_to_report"])
    assert reported == set(expected["cells_to_report"]) or expected.get("other_rows_allowed")
