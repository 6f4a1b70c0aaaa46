"""The report's record of how it was made: the problems found and the settings used."""

from collections.abc import Iterable

from fmea_xl import __version__, cells
from fmea_xl.analysis import Analysis
from fmea_xl.data import load_toml
from fmea_xl.methods.cocoso import cocoso_weights
from fmea_xl.methods.erisk import QMI_WEIGHTS, WEIGHT_SETS
from fmea_xl.methods.rank_range import DRAWS
from fmea_xl.methods.rpi import rpi_weights
from fmea_xl.reading.table import Problem
from fmea_xl.workbooks import look
from fmea_xl.workbooks.book import MOST_ROWS, Book, Page
from fmea_xl.workbooks.grid import Grid


def problems_page(book: Book, problems: list[Problem]) -> None:
    page = Page(book, "Problems", "Problems found")
    if not problems:
        page.put(1, 0, "None: every rated row was ranked.", {})
        return
    table = Grid(page, 2, min(len(problems), MOST_ROWS))
    if any(problem.sheet for problem in problems):
        table.values("Sheet", [problem.sheet for problem in problems], look.TEXT, 22)
    table.values("Cell", [problem.cell for problem in problems])
    effects = {"left out": "Left out", "check": "Ranked"}
    outcomes = table.values("Outcome", [effects[problem.effect] for problem in problems], width=12)
    page.highlight_words(outcomes, {effects["left out"]: look.ALARM})
    table.values("Cause and fix", [problem.message for problem in problems], look.TEXT, 100)
    cut = f" The first {table.height:,} are listed." if table.height < len(problems) else ""
    page.paragraph(1, f"Mend these in your own file, which has not been changed, and analyze it again.{cut}")
    page.freeze(range(2, 3), 0)


def settings_page(book: Book, analysis: Analysis, source_name: str) -> None:
    settings, studies = analysis.settings, load_toml("cases/studies")
    computed = {name for ranking in analysis.rankings for name in ranking.results}
    risk = cells.RISK_FACTORS
    entries = [
        ("Source", source_name),
        ("Made by", f"fmea_xl {__version__}"),
        ("Rating scale", f"1 to {settings.top:g}" + (", assumed" if settings.scale_max is None else "")),
        ("Order of importance", settings.order or "Not given, so each method has its default weights"),
        (
            "RPI",
            f"{_weights(risk, rpi_weights(settings.order, 3))} Method: {studies['aircraft']['citation']}.",
        ),
        (
            "CoCoSo",
            f"{_weights(risk, cocoso_weights(settings.order, 3))} Scores are relative to the other rows. "
            f"Method: {studies['transfusion']['citation']}.",
        ),
        ("Action priority", "The AIAG-VDA 2019 table, as public implementations give it."),
        (
            "Likely rank",
            f"The 5th to 95th percentile of the RPI rank in {DRAWS:,} trials. In each, every rating is one "
            "lower, unchanged or one higher, with chances ¼, ½ and ¼.",
        ),
    ]
    if "erisk" in computed:
        entries += [("Erisk", _weights((*risk, "QMI"), WEIGHT_SETS["balanced"]))]
        entries += [("QMI", _weights(cells.MITIGATION_FACTORS, QMI_WEIGHTS))]
    if "frpn" in computed:
        entries += [
            ("FRPN", f"10 triangle terms, centroid, β 0.5. Method: {studies['fluid_filling']['citation']}.")
        ]
    entries += [("" if place else "What was read", note) for place, note in enumerate(analysis.all_notes())]

    page = Page(book, "Settings", "Settings used")
    page.widen(0, 22)
    page.widen(1, 110)
    for row, (name, text) in enumerate(entries, 1):
        page.put(row, 0, name, look.PROSE | {"bold": True})
        page.paragraph(row, text, look.PROSE, range(1, 2))


def _weights(names: Iterable[str], weights: Iterable[float]) -> str:
    return "Weights: " + ", ".join(f"{n} {w:.3g}" for n, w in zip(names, weights, strict=True)) + "."
