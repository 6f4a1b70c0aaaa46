"""The blood transfusion template: ROC weights and every step of CoCoSo."""

from dataclasses import dataclass
from typing import Any

from fmea_xl import cases, cells
from fmea_xl.workbooks import look
from fmea_xl.workbooks.book import Area
from fmea_xl.workbooks.charts import Chart
from fmea_xl.workbooks.live import LiveBook, LivePage
from fmea_xl.workbooks.templates.form import ORDERS, Form, each_column, one_of, setting

_STEPS = ("r₁", "r₂", "r₃", "Sum", "Power sum", "ka", "kb", "kc", "Score k")


@dataclass(frozen=True)
class _Study:
    ratings: Area
    names: Area
    rpn_ranks: Area
    ranks: Area


def lay_out(book: LiveBook, words: dict[str, Any]) -> None:
    compared, everything = cases.transfusion(compared_only=True), cases.transfusion(compared_only=False)
    study = _study(
        LivePage(book, "Compared 11", "The 11 failure modes that the paper compares"), compared, 20, words
    )
    _study(LivePage(book, "All 19", "All 19 failure modes"), everything, 40, words)
    _ranks(LivePage(book, "Ranks", "How ranks move between methods"), compared, study, words)
    _paper(LivePage(book, "Paper", "Beside the paper's figures"), compared, study, words)


def _study(page: LivePage, case: cases.Case, rows: int, words: dict[str, Any]) -> _Study:
    order = setting(page, 2, 2, "Order of importance", ORDERS[0], one_of(ORDERS))
    page.put(3, 1, "ROC weights", look.LABEL)
    weights = page.formula(
        Area(page.name, 3, 2, 1, 3), f"ROCWEIGHTS({order})", look.CENTRED | {"num_format": "0.000"}
    )
    form = Form(page, 5, rows)
    form.values("No.", case.numbers, look.INPUT, 5)
    names = form.texts("Failure mode", case.failure_modes, 37)
    with form.group("Risk: 10 is worst"):
        ratings = form.inputs(cells.RISK_FACTORS, case.table(*cells.RATINGS).tolist())
    sod = each_column(ratings)
    with form.group("Classic"):
        _, rpn_ranks = form.ranked("RPN", f"RPN({sod})", look.decimals(0))
    with form.group("CoCoSo, step by step"):
        form.results(_STEPS, f"COCOSOSTEPS({sod},{weights})", look.decimals(3), 8)
        ranks = form.results("CoCoSo rank", f"COCOSORANK({sod},{weights})", look.CENTRED | look.KEY)
    form.checks(f"FMEACHECK({sod})")
    page.highlight(ratings.column(0), "N({cell})>=9", look.ALARM)
    page.paragraph(1, words["steps_note"])
    page.freeze(range(4, 6), 2)
    return _Study(ratings, names, rpn_ranks, ranks)


def _ranks(page: LivePage, case: cases.Case, study: _Study, words: dict[str, Any]) -> None:
    count = len(case.records)
    form = Form(page, 3, count)
    form.values("No.", case.numbers, width=5)
    names = form.results("Failure mode", f'{study.names.row(0, count)}&""', look.TEXT, 37)
    with form.group("Rank by"):
        form.results("RPN", str(study.rpn_ranks.row(0, count)), width=15)
        form.values("Fuzzy VIKOR (printed)", case.column("rank_fuzzy_vikor_printed").tolist(), width=15)
        form.values("ITHWD (printed)", case.column("rank_ithwd_printed").tolist(), width=15)
        form.results("CoCoSo", str(study.ranks.row(0, count)), look.CENTRED | look.KEY, 15)
    ranks = form.body.column(2, 4)
    chart = Chart(page, "line", "Rank 1 is the riskiest", ranks.row(-1))
    printed = case.column("rank_cocoso_printed").tolist()
    for line in range(count):
        label = {"series_name": True, "font": {"size": 8}, "custom": [{"delete": True}] * 3}
        label["position"] = "below" if printed[line] in printed[:line] else "right"  # clear of a tied row's
        chart.line(names.row(line), ranks.row(line), data_labels=label)
    chart.axes("Method", "Rank", reverse=True, crossing="max", major_unit=1, num_format="0;;")
    chart.raw.set_plotarea({"layout": {"x": 0.07, "y": 0.09, "width": 0.8, "height": 0.79}})
    chart.place(form.below + 1, 0, 745, 520, legend=False)
    page.paragraph(1, words["ranks"])
    page.raw.set_portrait()


def _paper(page: LivePage, case: cases.Case, study: _Study, words: dict[str, Any]) -> None:
    form = Form(page, 3, len(case.records))
    form.values("No.", case.numbers, width=5)
    form.values("Failure mode", case.failure_modes, look.TEXT, 37)
    sod = each_column(study.ratings.row(0, form.height))
    for heading, printed, function, style in (
        ("CoCoSo score (Table 8)", "cocoso_printed", "COCOSO", look.decimals(6)),
        ("Rank", "rank_cocoso_printed", "COCOSORANK", look.CENTRED),
    ):
        with form.group(heading):
            form.values("Printed", case.column(printed).tolist(), style, 13)
            form.results("As published", f"{function}({sod},,,,,TRUE)", style, 13)
            form.results("Default", f"{function}({sod})", style, 13)
    page.paragraph(1, words["paper"])
    page.freeze(range(2, 4), 0)
