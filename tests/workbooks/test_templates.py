import io
import re
from functools import cache
from xml.etree import ElementTree

import ironcalc
import numpy as np
import openpyxl
import pytest

import fmea_xl
from fmea_xl.udfs import FUNCTIONS
from fmea_xl.workbooks.editions import EDITIONS
from fmea_xl.workbooks.package import unpack
from fmea_xl.workbooks.templates import TEMPLATES, build_template
from tests import template_checks as checks
from tests.support import ROOT, axis_names, case

built = cache(build_template)
pytestmark = pytest.mark.parametrize("name", TEMPLATES)


@pytest.mark.parametrize(("edition", "folder"), [("excel", ""), ("standalone", "standalone")])
def test_committed_files_are_current(name, edition, folder):
    committed = unpack((ROOT / "workbook_templates" / folder / f"{name}.xlsx").read_bytes())

    def rounded(part):  # the last digits of a result differ between computers
        return re.sub(rb"<(v|c:v)>(-?\d+\.\d+(?:e-\d+)?)<", lambda m: b"%.9g" % float(m[2]), part)

    current = unpack(built(name, edition))
    stale = [
        part
        for part in current | committed
        if rounded(current.get(part, b"")) != rounded(committed.get(part, b""))
    ]
    assert not stale, "write them again as docs/architecture.md says"


@pytest.mark.parametrize("edition", EDITIONS)
def test_saved_results_are_the_functions_and_the_cases(name, edition):
    content = built(name, edition)
    read = checks.saved(content)
    checks.check_formulas(content, read)
    checks.check_case(name, read)


def test_excel_edition_links_every_call_to_the_addin(name):
    content = built(name, "excel")
    [link] = openpyxl.load_workbook(io.BytesIO(content))._external_links
    assert link.file_link.Target == "fmea_xl.xlam"
    assert {entry.name for entry in link.externalBook.definedNames} == set(FUNCTIONS)
    for *_, text in checks.formulas(content):
        assert not re.search(rf"(?<!\[1\]!)\b({'|'.join(FUNCTIONS)})\(", text)
    assert b"fullCalcOnLoad" not in unpack(content)["xl/workbook.xml"]


def test_standalone_edition_has_no_macros_or_links(name):
    parts = unpack(built(name, "standalone"))
    assert not [part for part in parts if "external" in part or "vba" in part]
    for part, content in parts.items():
        assert ElementTree.fromstring(content) is not None, part


def test_every_sheet_is_ready_to_print_and_a_chart_is_there(name):
    content = built(name, "excel")
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert book.sheetnames[0] == "Start here"
    links = [cell.hyperlink.location for cell in book["Start here"]["A"] if cell.hyperlink]
    assert {link.split("'")[1] for link in links} <= set(book.sheetnames)
    assert all(sheet.sheet_properties.pageSetUpPr.fitToPage for sheet in book)
    assert any(part.startswith("xl/charts/") for part in unpack(content))


def test_every_axis_is_named(name):
    names = axis_names(built(name, "excel"))
    assert len(names) > 1
    assert "" not in names


def in_ironcalc(name, tmp_path):
    (tmp_path / "template.xlsx").write_bytes(built(name, "standalone"))
    model = ironcalc.load_from_xlsx(str(tmp_path / "template.xlsx"), "en", "UTC")
    sheets = [sheet["name"] for sheet in model.get_worksheets_properties()]

    def write(sheet, row, column, value):
        model.set_user_input(sheets.index(sheet), row + 1, column + 1, str(value))

    return (
        model,
        lambda sheet, row, column: model.get_cell_value(sheets.index(sheet), row + 1, column + 1),
        write,
    )


def test_ironcalc_computes_the_case_and_follows_edits(name, tmp_path):
    content = built(name, "standalone")
    model, read, write = in_ironcalc(name, tmp_path)
    model.evaluate()
    checks.check_case(name, read)
    checks.check_formulas(content, read)
    for edit in checks.edits(content, seed=1):
        write(*edit)
    model.evaluate()
    checks.check_formulas(content, read)
    with pytest.raises(AssertionError):
        checks.check_case(name, read)


def test_a_filled_in_template_reads_back(name, tmp_path):
    (tmp_path / "filled.xlsx").write_bytes(built(name, "excel"))
    found = fmea_xl.analyze(tmp_path / "filled.xlsx")
    assert found.attrs["problems"] == []
    if name == "aircraft_repairs":
        np.testing.assert_allclose(found.erisk, case("aircraft").erisk_balanced, rtol=1e-8)
    elif name == "fluid_filling":
        shown = checks.column(checks.saved(built(name, "excel")), "Results", "FRPN", 23)
        np.testing.assert_allclose(found.frpn, shown)
    elif name == "blood_transfusion":
        np.testing.assert_allclose(
            found.cocoso, [*case("transfusion").sort_values("fm").cocoso, *case("transfusion_all").cocoso]
        )
    else:
        assert found.rpn_after.fillna(0).tolist() == [70, 0, 20, 0, 0]
        assert found.erisk.notna().tolist() == [True] * 3 + [False] * 2
