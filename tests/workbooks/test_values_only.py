import io

import openpyxl
import pytest
import xlsxwriter

from fmea_xl import FmeaError
from fmea_xl.workbooks.editions import EDITIONS
from fmea_xl.workbooks.package import pack, replace_once, unpack
from fmea_xl.workbooks.templates import TEMPLATES, build_template
from fmea_xl.workbooks.values_only import values_only


def load(content, **options):
    return openpyxl.load_workbook(io.BytesIO(content), **options)


@pytest.mark.parametrize("name", TEMPLATES)
def test_results_stay_and_formulas_and_the_link_go(name):
    original = build_template(name)
    copy = values_only(original)
    assert [list(sheet.values) for sheet in load(copy)] == [
        list(s.values) for s in load(original, data_only=True)
    ]
    before, after = unpack(original), unpack(copy)
    assert not [
        part
        for part, xml in after.items()
        if b"externalLink" in xml or b"externalRef" in xml or b' cm="' in xml
    ]
    untouched = [part for part in before if "chart" in part or "drawing" in part or "styles" in part]
    assert [after[part] for part in untouched] == [before[part] for part in untouched]


def test_text_totals_and_other_links_survive():
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet = book.add_worksheet()
        sheet.write_formula("A1", '="=1+1"', None, "=1+1")
        sheet.write_formula("A2", "=[1]!RPN(1,2,3)", None, 6)
        columns = [{"header": "Cost", "total_function": "sum"}]
        sheet.add_table("C1:C4", {"columns": columns, "total_row": True, "data": [[1], [2]]})
        book.define_name("Price", "=[2]Prices!$A$1")
        book.define_name("Worst", '=[1]!RPN(9,9,9)&"[2]"')
    parts = unpack(buffer.getvalue())
    EDITIONS["excel"].finish(parts)
    for name in [name for name in parts if "externalLink1" in name]:
        parts[name.replace("Link1", "Link2")] = parts[name].replace(b"fmea_xl.xlam", b"prices.xlsx")
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/externalLink"
    relation = f'<Relationship Id="rId98" Type="{kind}" Target="externalLinks/externalLink2.xml"/>'
    replace_once(parts, "xl/_rels/workbook.xml.rels", "</Relationships>", f"{relation}</Relationships>")
    replace_once(
        parts,
        "xl/workbook.xml",
        "</externalReferences>",
        '<externalReference r:id="rId98"/></externalReferences>',
    )

    copy = load(values_only(pack(parts)))
    assert (copy.active["A1"].value, copy.active["A1"].data_type, copy.active["A2"].value) == ("=1+1", "s", 6)
    assert copy.active["C4"].value.startswith("=SUBTOTAL(")
    assert [link.file_link.Target for link in copy._external_links] == ["prices.xlsx"]
    assert [name.attr_text for name in copy.defined_names.values()] == ["[1]Prices!$A$1", 'RPN(9,9,9)&"[2]"']


def test_other_formats_are_refused():
    with pytest.raises(FmeaError, match=r"Save the workbook as \.xlsx"):
        values_only(b"\xd0\xcf\x11\xe0 an xls")
