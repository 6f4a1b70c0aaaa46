"""A workbook with formulas. Each is written in the edition's spelling, together with its result."""

import datetime as dt
import re
from itertools import product
from typing import Any

import numpy as np

from fmea_xl.workbooks.book import Area, Book, Page
from fmea_xl.workbooks.calculator import Values, calculate
from fmea_xl.workbooks.editions import Edition
from fmea_xl.workbooks.look import Style
from fmea_xl.workbooks.package import pack, unpack

_CREATED = dt.datetime(2026, 1, 1)  # fixed, so that a template is the same file every time
# Excel saves what a formula spills as results without a formula. XlsxWriter cannot, so those cells get
# this one, which is then cut out.
_STAND_IN = "SPILLED"
# XlsxWriter leaves out the mark that makes an empty result a text, and not a result still to be computed.
_EMPTY_RESULT = re.compile(rb'(<c r="\w+"(?: s="\d+")?)((?: cm="1")?><f[^>]*>[^<]*</f><v></v>)')


class LiveBook(Book):
    def __init__(self, title: str, edition: Edition) -> None:
        super().__init__(title, _CREATED)
        self.edition = edition
        self.values: dict[tuple[str, int, int], object] = {}
        self.pending: dict[tuple[str, int, int], tuple[LivePage, Area, str, Style]] = {}

    def close(self) -> bytes:
        while self.pending:
            self._settle(*next(iter(self.pending.values())))
        parts = unpack(super().close())
        for name in parts:
            if name.startswith("xl/worksheets/sheet"):
                marked = _EMPTY_RESULT.sub(rb'\1 t="str"\2', parts[name])
                parts[name] = marked.replace(f"<f>{_STAND_IN}</f>".encode(), b"")
        self.edition.finish(parts)
        return pack(parts)

    def _read(self, area: Area) -> Values:
        cells = _cells(area)
        for cell in cells:
            if cell in self.pending:
                self._settle(*self.pending[cell])
        found = [self.values.get(cell) for cell in cells]
        return np.array(found, dtype=object).reshape(area.height, area.width)

    def _settle(self, page: "LivePage", area: Area, formula: str, style: Style) -> None:
        cells = _cells(area)
        for cell in cells:
            del self.pending[cell]
        results = calculate(formula, self._read)
        if results.shape != (area.height, area.width) or any(str(v).startswith("#") for v in results.flat):
            raise RuntimeError(f"{formula} in {area} gives {results.tolist()}")
        self.values |= zip(cells, results.flat, strict=True)
        stored, cell_format = "=" + self.edition.spell(formula.replace(area.prefix, "")), self.format(style)
        page.raw.write_dynamic_array_formula(*area.corners, stored, cell_format, results.flat[0])
        for (_, row, column), value in list(zip(cells, results.flat, strict=True))[1:]:
            page.raw.write_formula(row, column, _STAND_IN, cell_format, value)


class LivePage(Page):
    book: LiveBook

    def write(self, row: int, column: int, value: object, cell_format: Any) -> None:
        self.book.values[self.name, row, column] = value
        super().write(row, column, value, cell_format)

    def formula(self, area: Area, formula: str, style: Style) -> Area:
        """One formula whose result fills `area`. References in it are Areas, as text."""
        self.book.pending |= dict.fromkeys(_cells(area), (self, area, formula, style))
        return area


def _cells(area: Area) -> list[tuple[str, int, int]]:
    top, left, bottom, right = area.corners
    return list(product([area.sheet], range(top, bottom + 1), range(left, right + 1)))
