"""What several test modules share."""

import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pandas as pd

from fmea_xl.workbooks.package import unpack

ROOT = Path(__file__).parent.parent
SOD = ["severity", "occurrence", "detection"]
MITIGATION = ["reliability", "availability", "resilience", "robustness"]
CASE_EXPERTS = [11, 14, 10, 10]


def case(name):
    return pd.read_csv(ROOT / "tests" / "cases" / f"{name}.csv")


def fluid_ratings():
    return case("fluid_filling").iloc[:, 1:13].to_numpy().reshape(-1, 4, 3)


def columns(table):
    """A table's columns, each as the list of rows that a host passes for a range."""
    return [[[cell] for cell in column] for column in zip(*_rows(table), strict=True)]


def team_columns(ratings):
    """Rows × experts × 3 ratings as the three ranges of FRPN."""
    return [ratings[:, :, factor].tolist() for factor in range(3)]


def flat(rows):
    return [cell for row in rows for cell in row]


def _rows(table):
    return table.to_numpy().tolist() if isinstance(table, pd.DataFrame) else [list(row) for row in table]


def same(found, expected, tolerance=1e-9):
    """Two cells' values; an empty cell equals empty text."""
    if isinstance(expected, str) or expected is None:
        return (found or "") == (expected or "") and found != 0
    return isinstance(found, int | float) and abs(found - expected) <= tolerance * max(abs(expected), 1)


def assert_rows(found, expected, context=None):
    assert [len(row) for row in found] == [len(row) for row in expected], context
    pairs = zip(flat(found), flat(expected), strict=True)
    assert [(place, *pair) for place, pair in enumerate(pairs) if not same(*pair)] == [], context


def save(path, sheets, merges=()):
    """An xlsx from rows, or from {sheet name: rows}. `merges`, such as "A1:A2", are on the first sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for merge in merges:
        book.worksheets[0].merge_cells(merge)
    book.save(path)
    return path


def fmea_xl(*arguments, **options):
    """The command in a process of its own."""
    command = [sys.executable, "-m", "fmea_xl", *map(str, arguments)]
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | options.pop("env", {})
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=environment, **options)


def axis_names(workbook):
    """Of the visible axes of all its charts; "" for one without a name."""
    charts = [ElementTree.fromstring(xml) for part, xml in unpack(workbook).items() if "charts/chart" in part]
    return {
        axis.findtext("{*}title//{*}t", "")
        for chart in charts
        for axis in chart.iterfind(".//{*}plotArea/*")
        if axis.tag.endswith("Ax") and axis.find("{*}delete[@val='1']") is None
    }
