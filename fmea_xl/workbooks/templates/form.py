"""What templates are made of: shaded inputs with validation, blocks of results, and sorted lists."""

from collections.abc import Sequence
from itertools import permutations
from typing import Any

from fmea_xl.workbooks import look
from fmea_xl.workbooks.book import Area
from fmea_xl.workbooks.grid import Grid
from fmea_xl.workbooks.live import LivePage
from fmea_xl.workbooks.look import Style

Rule = dict[str, Any]

ORDERS = (
    *(">".join(order) for order in permutations("SOD")),
    *("S>O=D", "O>S=D", "D>S=O", "S=O>D", "S=D>O", "O=D>S", "S=O=D"),
)
_ROWS = 100_000  # more than any table has


def between(low: float, high: float, *, whole: bool = False) -> Rule:
    return {
        "validate": "integer" if whole else "decimal",
        "criteria": "between",
        "minimum": low,
        "maximum": high,
        "error_message": f"Type a {'whole ' if whole else ''}number from {low:g} to {high:g}.",
    }


def one_of(choices: Sequence[object]) -> Rule:
    return {"validate": "list", "source": list(choices), "error_message": "Choose an entry from the list."}


RATING = between(1, 10, whole=True)
WEIGHT = between(0, 100)


def validate(page: LivePage, area: Area, rule: Rule) -> None:
    page.raw.data_validation(*area.corners, rule | {"error_title": "Please check this entry"})


def setting(page: LivePage, row: int, column: int, label: str, value: object, rule: Rule) -> Area:
    """An input cell with its label to the left."""
    area = Area(page.name, row, column)
    page.put(row, column - 1, label, look.LABEL)
    page.put(row, column, value, look.INPUT)
    validate(page, area, rule)
    return area


class Form(Grid):
    page: LivePage

    def texts(self, title: str, values: Sequence[object], width: float) -> Area:
        return self.values(title, values, look.TEXT_INPUT, width)

    def inputs(
        self, titles: Sequence[str], rows: Sequence[Sequence[object]], rule: Rule = RATING, width: float = 11
    ) -> Area:
        """Columns side by side, from rows that may be fewer and shorter than the table's."""
        first = self.right
        for place, title in enumerate(titles):
            self.values(title, [row[place] if place < len(row) else None for row in rows], look.INPUT, width)
        area = Area(self.page.name, self.header + 1, first, self.height, len(titles))
        validate(self.page, area, rule)
        return area

    def results(
        self, titles: str | Sequence[object], formula: str, style: Style = look.CENTRED, width: float = 9
    ) -> Area:
        area = self.page.formula(self.add(titles, width), formula, style)
        self.page.highlight(area, 'IF(ISERROR({cell}),TRUE,LEFT({cell},1)="#")', look.ALARM)
        return area

    def ranked(self, title: str, formula: str, style: Style) -> tuple[Area, Area]:
        """A score and its rank."""
        scores = self.results(title, formula, style)
        return scores, self.results(
            f"{title} rank", f"RISKRANK({scores})", look.CENTRED | _emphasis(style), 9
        )

    def checks(self, formula: str) -> None:
        style = look.ONE_LINE | {"bold": True, "font_color": look.ALARM["font_color"]}
        self.page.formula(self.add("What to mend", 44), formula, style)


class SortedList(Grid):
    """The first rows of another table in the order of their ranks. Ties keep the table's order."""

    page: LivePage

    def __init__(self, page: LivePage, header: int, height: int, ranks: str, any_column: Area) -> None:
        super().__init__(page, header, height)
        places = self.values("Place", range(1, height + 1), width=7)
        self.rows = self.add("Sheet row", 7)
        keys = f"IFERROR({ranks}*{_ROWS}+ROW({any_column}),{_ROWS**2})"
        for line in range(height):
            place = places.row(line)
            row = f'IF({place}>COUNT({ranks}),"",MOD(SMALL({keys},{place}),{_ROWS}))'
            page.formula(self.rows.row(line), row, look.CENTRED | {"font_color": look.GREY})

    def computed(self, title: str, formula: str, style: Style, width: float = 9) -> Area:
        """A column from a formula in which {row} stands for the row in the other table."""
        area = self.add(title, width)
        for line in range(self.height):
            row = self.rows.row(line)
            self.page.formula(area.row(line), f'IF({row}="","",{formula.replace("{row}", str(row))})', style)
        return area

    def copied(self, title: str, source: Area, style: Style, width: float = 9) -> Area:
        return self.computed(title, at_row(source), style, width)

    def names(self, source: Area, width: float = 36) -> Area:
        return self.computed("Failure mode", f'{at_row(source)}&""', look.ONE_LINE, width)


def at_row(source: Area) -> str:
    return f"INDEX({source.whole_column},{{row}})"


def each_column(area: Area, joiner: str = ",") -> str:
    """Three columns as the arguments S, O, D; or joined with & to tell whether a row has any entry."""
    return joiner.join(str(area.column(place)) for place in range(area.width))


def _emphasis(style: Style) -> Style:
    return {key: value for key, value in look.KEY.items() if key in style}
