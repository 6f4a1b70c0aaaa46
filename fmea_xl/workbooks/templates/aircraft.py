"""The aircraft repairs template: RPI, QMI and effective risk for three projects."""

from dataclasses import dataclass
from typing import Any

from fmea_xl import cases, cells
from fmea_xl.methods.erisk import QMI_WEIGHTS, WEIGHT_SETS
from fmea_xl.methods.rpi import THREE_FACTOR_WEIGHTS
from fmea_xl.workbooks import look
from fmea_xl.workbooks.book import Area
from fmea_xl.workbooks.charts import Chart, marker
from fmea_xl.workbooks.live import LiveBook, LivePage
from fmea_xl.workbooks.templates.form import WEIGHT, Form, SortedList, at_row, each_column, one_of, setting

_ROWS = 30
_PROJECTS = (1, 2, 3)
_SCENARIO = ("Scenario risk", "Lower bound", "Upper bound", "Margin")


@dataclass(frozen=True)
class _Weights:
    sets: Area  # a column per named set
    erisk: Area
    qmi: Area
    rpi: Area


@dataclass(frozen=True)
class _Project:
    case: cases.Case
    label: str
    names: Area
    ratings: Area
    mitigation: Area
    rpi: Area
    erisk: Area
    ranks: Area
    bounds: Area

    def arguments(self, rows: int = _ROWS) -> str:
        return f"{each_column(self.ratings.row(0, rows))},{self.mitigation.row(0, rows)}"


def lay_out(book: LiveBook, words: dict[str, Any]) -> None:
    pages = [LivePage(book, f"Project {number}", f"Project {number}") for number in _PROJECTS]
    weights = _weights(LivePage(book, "Weights", "Weights"), words)
    projects = [_project(page, number, weights, words) for number, page in enumerate(pages, 1)]
    _compare(LivePage(book, "Compare", "The projects compared"), projects, weights, words)
    _charts(LivePage(book, "Charts", "The ten greatest risks of each project"), projects)
    _paper(LivePage(book, "Paper", "Beside the paper's figures"), projects, words)


def _weights(page: LivePage, words: dict[str, Any]) -> _Weights:
    chosen = setting(page, 2, 1, "Weight set", "balanced", one_of([*WEIGHT_SETS, "own"]))
    page.heading(3, "Effective risk")
    table = Form(page, 4, 4)
    table.values("Factor", [*cells.RISK_FACTORS, "QMI"], look.TEXT, 18)
    for name, values in WEIGHT_SETS.items():
        table.values(name, values, width=12)
    table.inputs(["own"], [[0.25]] * 4, WEIGHT, 12)
    sets = table.body.column(1, 4)
    choice = f"CHOOSE(MATCH({chosen},{sets.row(-1)},0),{each_column(sets)})"
    in_use = table.results("In use", choice, look.CENTRED | look.KEY, 12)

    def simple(row: int, heading: str, names: tuple[str, ...], values: tuple[float, ...]) -> Area:
        page.heading(row, heading)
        form = Form(page, row + 1, len(names))
        form.values("Factor", names, look.TEXT)
        return form.inputs(["Weight"], [[value] for value in values], WEIGHT)

    qmi = simple(10, "QMI", cells.MITIGATION_FACTORS, QMI_WEIGHTS)
    rpi = simple(17, "RPI", cells.RISK_FACTORS, THREE_FACTOR_WEIGHTS)
    page.paragraph(1, words["weights"])
    return _Weights(sets, in_use, qmi, rpi)


def _project(page: LivePage, number: int, weights: _Weights, words: dict[str, Any]) -> _Project:
    case = cases.aircraft(number)
    page.put(0, 0, f"Project {number}: {case.about['projects'][number - 1].lower()}", look.TITLE)
    form = Form(page, 3, _ROWS)
    form.values("No.", range(1, _ROWS + 1), width=5)
    names = form.texts("Failure mode", case.failure_modes, 31)
    with form.group("Risk: 10 is worst"):
        ratings = form.inputs(cells.RISK_FACTORS, case.table(*cells.RATINGS).tolist())
    with form.group("Mitigation: 10 is best"):
        mitigation = form.inputs(cells.MITIGATION_FACTORS, case.table(*cells.MITIGATION).tolist())
    sod = each_column(ratings)
    arguments = f"{sod},{mitigation},{weights.erisk},{weights.qmi}"
    with form.group("Without mitigation"):
        rpi, _ = form.ranked("RPI", f"RPI({sod},{weights.rpi})", look.decimals(1))
    with form.group("With mitigation"):
        form.results("QMI", f"QMI({mitigation},{weights.qmi})", look.decimals(2), 8)
        erisk, ranks = form.ranked("Erisk", f"ERISK({arguments})", look.decimals(1) | look.KEY)
        bounds = form.results(_SCENARIO[1:], f"ERISKBOUNDS({arguments})", look.decimals(1))
    form.checks(f"FMEACHECK({sod},{mitigation})")
    page.paragraph(1, words["project"])
    page.freeze(range(2, 4), 2)
    return _Project(case, page.name, names, ratings, mitigation, rpi, erisk, ranks, bounds)


def _compare(page: LivePage, projects: list[_Project], weights: _Weights, words: dict[str, Any]) -> None:
    sets = {"The weights in use": weights.erisk}
    sets |= {f"The {name} set": weights.sets.column(place) for place, name in enumerate(WEIGHT_SETS)}
    risks = []
    for place, (heading, erisk_weights) in enumerate(sets.items()):
        page.heading(2 + 5 * place, heading)
        form = Form(page, 3 + 5 * place, len(projects))
        labels = form.values("Project", [project.label for project in projects], look.TEXT, 12)
        results = form.add(_SCENARIO, 14)
        for line, project in enumerate(projects):
            formula = f"ERISKSCENARIO({project.arguments()},{erisk_weights},{weights.qmi})"
            page.formula(results.row(line), formula, look.decimals(3))
        form.results("Rank", f"RISKRANK({results.column(0)})", look.CENTRED | look.KEY, 7)
        risks.append(results.column(0))
    page.widen(6, 2)
    chart = Chart(page, "column", "Scenario risk under each weight set", labels)
    for name, values, colour in zip(
        WEIGHT_SETS, risks[1:], (look.NAVY, look.ORANGE, look.PALE_BLUE), strict=True
    ):
        chart.bars(name, values, colour, "0.00")
    chart.axes("Project", "Scenario risk", num_format="0.0")
    chart.place(3, 7, 560, 440)
    page.paragraph(1, words["compare"], columns=range(14))


def _charts(page: LivePage, projects: list[_Project]) -> None:
    for place, project in enumerate(projects):
        top = 1 + 33 * place
        page.heading(top, project.label)
        table = SortedList(page, top + 21, 10, str(project.ranks), project.ranks)
        names = table.names(project.names)
        lower, upper = project.bounds.column(0), project.bounds.column(1)
        number = look.decimals(1)
        rpi = table.copied("RPI", project.rpi, number, 12)
        erisk = table.copied("Erisk", project.erisk, number | look.KEY, 12)
        floor = table.copied("Lower bound", lower, number, 13)
        table.copied("Upper bound", upper, number, 13)
        reach = table.computed("Between them", f"{at_row(upper)}-{at_row(lower)}", number, 15)
        chart = Chart(page, "column", "Erisk between its bounds, and RPI", names, stacked=True)
        chart.bars("Lower bound", floor, None)
        chart.bars("From the best mitigation to the worst", reach, look.PALE_BLUE)
        # Erisk is drawn smaller and last, so that both show where they meet.
        chart.line("RPI", rpi, joined=False, marker=marker("square", look.ORANGE, 11))
        chart.line("Erisk", erisk, joined=False, marker=marker("circle", look.NAVY, 7))
        chart.axes("Failure mode", "Erisk and RPI")
        chart.place(top + 1, 0, 845, 385)
    page.raw.set_portrait()
    page.raw.fit_to_pages(1, 1)


def _paper(page: LivePage, projects: list[_Project], words: dict[str, Any]) -> None:
    ours = ("As published", "Default")
    table_7 = ",".join(map(str, cases.TABLE_7_WEIGHTS))
    for place, project in enumerate(projects):
        case, count = project.case, len(project.case.records)
        page.heading(2 + 14 * place, project.label)
        form = Form(page, 4 + 14 * place, count)
        form.values("No.", case.numbers, width=5)
        form.values("Failure mode", case.failure_modes, look.TEXT, 31)
        sod, mitigation = each_column(project.ratings.row(0, count)), project.mitigation.row(0, count)
        with form.group("RPI (Table 7)"):
            form.values("Printed", case.column("rpi_printed").tolist(), look.decimals(0), 13)
            form.results(ours[0], f"RPI({sod},{{{table_7}}},,,TRUE)", look.decimals(1), 13)
            form.results(ours[1], f"RPI({sod})", look.decimals(1), 13)
        with form.group("QMI (Table 8)"):
            form.values("Printed", case.column("qmi_printed").tolist(), look.decimals(2), 13)
            form.results(ours[0], f"QMI({mitigation},,,TRUE)", look.decimals(2), 13)
            form.results(ours[1], f"QMI({mitigation})", look.decimals(2), 13)

    page.heading(44, "Whole projects")
    pairs = [(name, number) for name in WEIGHT_SETS for number in _PROJECTS]
    form = Form(page, 46, len(pairs))
    form.values("No.", range(1, len(pairs) + 1), width=5)
    form.values("Project and weight set", [f"Project {number}, {name}" for name, number in pairs], look.TEXT)
    printed = [cases.aircraft_printed(*pair) for pair in pairs]
    for title, in_paper, in_result in (("Scenario risk (Table 10)", 0, 1), ("Margin (Table 10)", 2, 4)):
        with form.group(title):
            form.values("Printed", [figures[in_paper] for figures in printed], look.decimals(2))
            results = form.add(ours)
        for line, (name, number) in enumerate(pairs):
            for column, more in enumerate((",,,TRUE", "")):
                scenario = f'ERISKSCENARIO({projects[number - 1].arguments(count)},"{name}"{more})'
                formula = f"INDEX({scenario},{in_result})"
                page.formula(results.row(line).column(column), formula, look.decimals(3))
    page.paragraph(1, words["paper"])
    page.raw.set_portrait()
    page.raw.fit_to_pages(1, 1)
