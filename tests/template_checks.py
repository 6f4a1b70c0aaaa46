"""Checks of a template that hold in whichever program computes it."""

import io
import random
import re

import numpy as np
import openpyxl
from openpyxl.utils import range_boundaries

from fmea_xl.workbooks import look
from fmea_xl.workbooks.calculator import calculate
from tests.support import assert_rows, case

_REFERENCE = re.compile(r"\"[^\"]*\"|('[^']+'!)?(\$[A-Z]+(?:\$\d+)?(?::\$[A-Z]+(?:\$\d+)?)?)")


def formulas(content):
    """(sheet, top, left, height, width, formula) of each formula in the file, counting from 0."""
    for sheet in openpyxl.load_workbook(io.BytesIO(content)):
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            left, top, right, bottom = range_boundaries(cell.value.ref)
            yield sheet.title, top - 1, left - 1, bottom - top + 1, right - left + 1, cell.value.text


def saved(content):
    """A reader of the file's saved values."""
    book = openpyxl.load_workbook(io.BytesIO(content), data_only=True)
    return lambda sheet, row, column: book[sheet].cell(row + 1, column + 1).value


def block(read, sheet, top, left, height, width=1):
    return [[read(sheet, top + row, left + column) for column in range(width)] for row in range(height)]


def check_formulas(content, read):
    """Each formula's cells hold what the Python functions make of the cells that it refers to."""

    def values(area):
        return np.array(
            block(read, area.sheet, area.top, area.left, min(area.height, 210), area.width), object
        )

    found = list(formulas(content))
    assert len(found) > 10
    for sheet, *place, text in found:
        bare = re.sub(r"\[1\]!|org\.fmea_xl\.Functions\.", "", text[1:])
        full = _REFERENCE.sub(lambda m, own=f"'{sheet}'!": (m[1] or own) + m[2] if m[2] else m[0], bare)
        results, expected = block(read, sheet, *place), calculate(full, values).tolist()
        if "FMEACHECK" in text:
            results, expected = ([[(row[0] or "")[:8]] for row in rows] for rows in (results, expected))
        assert_rows(results, expected, (sheet, text))


def column(read, sheet, title, count, header=None):
    """The first `count` values under the first header cell that reads `title`."""
    rows = range(12) if header is None else [header]
    row, left = next((r, c) for r in rows for c in range(32) if read(sheet, r, c) == title)
    return [line[0] for line in block(read, sheet, row + 1, left, count)]


def check_case(name, read):
    """The results that the case study's ratings must give."""

    def check(found, expected, **tolerance):
        np.testing.assert_allclose(found, expected, **(tolerance or {"rtol": 1e-8}))

    if name == "aircraft_repairs":
        scenarios = case("aircraft_scenarios")
        for project, rows in case("aircraft").groupby("project"):
            for title, expected in {"RPI": "rpi", "QMI": "qmi", "Erisk": "erisk_balanced"}.items():
                check(column(read, f"Project {project}", title, 10), rows[expected])
            paper = np.array(block(read, "Paper", 5 + 14 * (project - 1), 2, 10, 6))
            check(paper, rows[[f"{m}{v}" for m in ("rpi", "qmi") for v in ("_printed", "_as_published", "")]])
        for place, (_, rows) in enumerate(scenarios.groupby("weights", sort=False)):
            check(block(read, "Compare", 9 + 5 * place, 1, 3, 4), rows[["risk", "lower", "upper", "margin"]])
            paper = block(read, "Paper", 47 + 3 * place, 2, 3, 6)
            check(
                paper,
                rows[[f"{m}{v}" for m in ("risk", "margin") for v in ("_printed", "_as_published", "")]],
            )
    elif name == "fluid_filling":
        expected = case("fluid_filling_frpn").set_index(["terms", "shape", "defuzzifier"]).sort_index()
        check(column(read, "Experts", "Weight", 4), np.array([11, 14, 10, 10]) / 45)
        check(column(read, "Results", "Team RPN", 23), case("fluid_filling").team_rpn)
        check(column(read, "Results", "FRPN", 23), expected.loc[10, "triangle", "centroid"].frpn, atol=1e-3)
        check(column(read, "Compare", "gauss", 23), expected.loc[3, "gauss", "centroid"].frpn, atol=1e-3)
        check(column(read, "Compare", "lom", 23), expected.loc[10, "triangle", "lom"].frpn, atol=1e-3)
        published = expected.loc[10, "triangle", "centroid"].frpn_as_published
        check(column(read, "Paper", "As published", 23), published, atol=1e-3)
    elif name == "blood_transfusion":
        compared = case("transfusion").sort_values("fm")
        check(column(read, "Compared 11", "Score k", 11), compared.cocoso)
        check(column(read, "All 19", "Score k", 19), case("transfusion_all").cocoso)
        check(column(read, "Paper", "As published", 11), compared.cocoso_as_published)
        check(column(read, "Ranks", "CoCoSo", 11), compared.rank_cocoso_printed)
    else:
        assert column(read, "FMEA", "RPN", 5) == [210, 72, 140, 42, 140]
        assert column(read, "Top ten", "Failure mode", 2) == ["Example: switch sticks", "Example: seal leaks"]


def edits(content, seed):
    """What a user might type: other choices and ratings, three more rows, and a fifth expert.

    Yields (sheet, row, column, value) for cells that are shaded and validated.
    """
    rng = random.Random(seed)
    for sheet in openpyxl.load_workbook(io.BytesIO(content)):
        rules = [(cells, rule) for rule in sheet.data_validations.dataValidation for cells in rule.sqref]
        for cells, rule in rules:
            used = sum(sheet.cell(row, cells.min_col).value is not None for row, _ in cells.left)
            height = 5 if sheet.title == "Experts" else used + 3
            width = 5 if sheet.title == "Ratings" else 8
            for row, left in cells.cells:
                assert sheet.cell(row, left).fill.fgColor.rgb.endswith(look.INPUT_FILL[1:])
                if row - cells.min_row >= height or left - cells.min_col >= width:
                    continue
                if rule.type == "list":
                    value = rng.choice(rule.formula1.strip('"').split(","))
                else:
                    low, high = float(rule.formula1), float(rule.formula2)
                    value = rng.randint(1, 10) if rule.type == "whole" else round(rng.uniform(low, high), 2)
                yield sheet.title, row - 1, left - 1, int(value) if str(value).isdigit() else value
