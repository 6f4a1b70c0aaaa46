"""The fluid filling template: several experts' ratings, pooled by fuzzy RPN."""

from dataclasses import dataclass
from typing import Any

from fmea_xl import cases, cells
from fmea_xl.methods import experts
from fmea_xl.methods.defuzzify import DEFUZZIFIERS, SHAPES
from fmea_xl.methods.fuzzy import BETAS, SHIFTS, TERMS
from fmea_xl.workbooks import look
from fmea_xl.workbooks.book import Area
from fmea_xl.workbooks.charts import Chart
from fmea_xl.workbooks.live import LiveBook, LivePage
from fmea_xl.workbooks.templates.form import Form, SortedList, between, one_of, setting

_ROWS, _EXPERTS, _CHARTED = 40, 8, 25
_PAPER_TABLES = {10: 11, 5: 10, 3: 9}


@dataclass(frozen=True)
class _Team:
    names: Area
    factors: list[Area]  # S, O and D, with a column per expert
    weights: Area

    @property
    def sod(self) -> str:
        return ",".join(map(str, self.factors))

    def table(self, page: LivePage, header: int) -> Form:
        """A table with a row for each row of ratings."""
        form = Form(page, header, _ROWS)
        form.values("No.", range(1, _ROWS + 1), width=5)
        form.results("Failure mode", f'{self.names}&""', look.ONE_LINE, 31)
        page.freeze(range(header - 1, header + 1), 2)
        page.raw.fit_to_pages(1, 1)
        return form


@dataclass(frozen=True)
class _Choices:
    terms: Area
    shape: Area
    defuzzifier: Area
    beta: Area

    def __str__(self) -> str:
        return f"{self.terms},{self.shape},{self.defuzzifier},{self.beta}"


def lay_out(book: LiveBook, words: dict[str, Any]) -> None:
    weights = _experts(LivePage(book, "Experts", "The experts and their weights"), words)
    team = _ratings(LivePage(book, "Ratings", "The experts' ratings"), weights, words)
    results = LivePage(book, "Results", "Fuzzy RPN")
    charts = LivePage(book, "Charts", "The greatest risks, and what moves them")
    choices, columns = _results(results, team)
    _compare(LivePage(book, "Compare", "FRPN under the other choices"), team, choices, words)
    moved = _sensitivity(book, team, choices, words)
    _charts(charts, columns, moved)
    _paper(LivePage(book, "Paper", "Beside the paper's figures"), team, words)


def _experts(page: LivePage, words: dict[str, Any]) -> Area:
    traits = list(zip(*cases.fluid_filling().about["experts"], strict=True))
    form = Form(page, 2, _EXPERTS)
    form.values("Expert", [f"E{number}" for number in range(1, _EXPERTS + 1)])
    described = [
        ("Education", one_of(experts.trait_levels("education")), 14),
        ("Age", between(*experts.allowed_years("age")), 9),
        ("Position", one_of(experts.trait_levels("position")), 26),
        ("Years in the job", between(*experts.allowed_years("tenure")), 16),
    ]
    areas = [
        form.inputs([title], [[value] for value in values], rule, width)
        for (title, rule, width), values in zip(described, traits, strict=True)
    ]
    weights = form.results(
        "Weight", f"EXPERTWEIGHTS({','.join(map(str, areas))})", look.decimals(3) | look.KEY
    )
    page.paragraph(1, words["experts"])
    page.freeze(range(2, 3), 0)
    return weights


def _ratings(page: LivePage, weights: Area, words: dict[str, Any]) -> _Team:
    ratings = cases.fluid_filling_ratings()
    form = Form(page, 3, _ROWS)
    form.values("No.", range(1, _ROWS + 1), width=5)
    names = form.texts("Failure mode", cases.fluid_filling().failure_modes, 31)
    factors = []
    for place, factor in enumerate(cells.RISK_FACTORS):
        form.gap()
        with form.group(factor):
            titles = [f"E{number}" for number in range(1, _EXPERTS + 1)]
            factors.append(form.inputs(titles, ratings[:, :, place].tolist(), width=4))
    page.paragraph(1, words["ratings"])
    page.freeze(range(2, 4), 2)
    page.raw.fit_to_pages(1, 1)
    return _Team(names, factors, weights)


def _results(page: LivePage, team: _Team) -> tuple[_Choices, dict[str, Area]]:
    page.widen(2, 11)
    choices = _Choices(
        setting(page, 1, 2, "Terms on the scale", 10, one_of(TERMS)),
        setting(page, 2, 2, "Shape of a term", SHAPES[0], one_of(SHAPES)),
        setting(page, 3, 2, "Defuzzifier", DEFUZZIFIERS[0], one_of(DEFUZZIFIERS)),
        setting(page, 4, 2, "β", 0.5, between(0, 1)),
    )
    hints = (
        "Fewer terms pool neighbouring ratings.",
        "How sharply a term ends.",
        "mom, som and lom are the middle, smallest and largest of maximum.",
        "0 trusts those who agree with the others; 1 trusts the experts' weights.",
    )
    for row, hint in enumerate(hints, 1):
        page.put(row, 3, hint, {"font_color": look.GREY, "indent": 1})
    form = team.table(page, 7)
    with form.group("Fuzzy RPN"):
        formula = f"FRPN({team.sod},{team.weights},{choices})"
        frpn, ranks = form.ranked("FRPN", formula, look.decimals(1) | look.KEY)
        classes = form.results("Class", f"RISKCLASS({frpn})", width=11)
    page.highlight_words(classes, look.CLASSES)
    with form.group("Weighted means"):
        form.ranked("Team RPN", f"TEAMRPN({team.sod},{team.weights})", look.decimals(1))
    with form.group("Each expert's RPN"):
        for expert in range(_EXPERTS):
            own = ",".join(str(factor.column(expert)) for factor in team.factors)
            form.results(f"E{expert + 1}", f"RPN({own})", look.decimals(0), 7)
    return choices, {"frpn": frpn, "ranks": ranks, "classes": classes}


def _compare(page: LivePage, team: _Team, choices: _Choices, words: dict[str, Any]) -> None:
    form, start = team.table(page, 3), f"FRPN({team.sod},{team.weights}"
    for terms in TERMS:
        with form.group(f"{terms} terms"):
            for shape in SHAPES:
                formula = f'{start},{terms},"{shape}",{choices.defuzzifier},{choices.beta})'
                form.results(shape, formula, look.decimals(0), 9.5)
    with form.group("By defuzzifier"):
        for way in DEFUZZIFIERS:
            form.results(
                way, f'{start},{choices.terms},{choices.shape},"{way}",{choices.beta})', look.decimals(0)
            )
    page.paragraph(1, words["compare"])


def _sensitivity(book: LiveBook, team: _Team, choices: _Choices, words: dict[str, Any]) -> list[Area]:
    scores = team.table(LivePage(book, "Sensitivity", "FRPN as ratings shift"), 3)
    ranks = team.table(LivePage(book, "Rank shifts", "Ranks as ratings shift"), 3)
    shifts = [f"{shift:+d}".replace("+0", "0").replace("-", "−") for shift in SHIFTS]
    blocks = {f"If every {name.lower()} rating shifts by": (name[0], shifts) for name in cells.RISK_FACTORS}
    moved = []
    for heading, (factor, titles) in (blocks | {"If β is": ("beta", [f"{b:g}" for b in BETAS])}).items():
        scores.gap()
        ranks.gap()
        with scores.group(heading), ranks.group(heading):
            formula = f'FRPNSENSITIVITY({team.sod},"{factor}",{team.weights},{choices})'
            moved.append(scores.results(titles, formula, look.decimals(0, "_ "), 4.7))
            for place, title in enumerate(titles):
                ranks.results(title, f"RISKRANK({moved[-1].column(place)})", width=4.7)
    for form in (scores, ranks):
        form.page.paragraph(1, words["sensitivity"])
        form.page.raw.ignore_errors({"number_stored_as_text": "A4:AZ4"})
    return moved


def _charts(page: LivePage, columns: dict[str, Area], moved: list[Area]) -> None:
    page.heading(28, "The figures behind the charts")
    table = SortedList(page, 29, _CHARTED, str(columns["ranks"]), columns["ranks"])
    names = table.names(columns["frpn"].column(-1), 34)
    frpn = table.copied("FRPN", columns["frpn"], look.decimals(1) | look.KEY)
    table.copied("Class", columns["classes"], look.CENTRED, 11)
    ranked = Chart(page, "bar", "FRPN, greatest first", names)
    ranked.bars("FRPN", frpn, look.BLUE, "0")
    ranked.axes("Failure mode", "FRPN")
    ranked.place(1, 0, 500, 530, legend=False)

    def means(form: Form, title: str, block: Area) -> Area:
        area = form.add(title, 12)
        for line in range(block.width):
            page.formula(area.row(line), f'AVERAGEIF({block.column(line)},">=0")', look.decimals(1))
        return area

    page.widen(5, 2)
    by_shift = Form(page, 29, len(SHIFTS), left=6)
    chart = Chart(
        page, "line", "Mean FRPN as all ratings of one factor shift", by_shift.values("Shift", SHIFTS)
    )
    for factor, block in zip(cells.RISK_FACTORS, moved, strict=False):
        chart.line(factor, means(by_shift, f"Mean FRPN, {factor[0]} shifted", block))
    chart.axes("Shift, in points", "Mean FRPN", {"label_position": "low"})
    chart.place(1, 6, 560, 290)

    by_beta = Form(page, 29, len(BETAS), left=by_shift.right + 1)
    page.widen(by_shift.right, 2)
    chart = Chart(page, "line", "Mean FRPN as β changes", by_beta.values("β", BETAS))
    labels = {"value": True, "position": "above", "num_format": "0.0"}
    chart.line("Mean FRPN", means(by_beta, "Mean FRPN", moved[-1]), data_labels=labels)
    chart.axes("β", "Mean FRPN")
    chart.place(16, 6, 560, 230, legend=False)
    page.raw.set_portrait()
    page.raw.fit_to_pages(1, 1)


def _paper(page: LivePage, team: _Team, words: dict[str, Any]) -> None:
    case = cases.fluid_filling()
    count, typed = len(case.records), case.about["published_weights"]
    sod = ",".join(str(factor.row(0, count).column(0, len(typed))) for factor in team.factors)
    rounded, weights = ",".join(map(str, typed)), team.weights.row(0, len(typed))
    for place, (terms, number) in enumerate(_PAPER_TABLES.items()):
        page.heading(2 + 27 * place, f"FRPN with {terms} terms (Table {number})")
        form = Form(page, 4 + 27 * place, count)
        form.values("No.", case.numbers, width=5)
        form.values("Failure mode", case.failure_modes, look.TEXT, 31)
        for shape in SHAPES:
            with form.group(shape):
                form.values(
                    "Printed", case.column(f"frpn_printed_{terms}_{shape}").tolist(), look.decimals(0)
                )
                published = f'FRPN({sod},{{{rounded}}},{terms},"{shape}",,,TRUE)'
                form.results("As published", published, look.decimals(1), 10)
                form.results("Default", f'FRPN({sod},{weights},{terms},"{shape}")', look.decimals(1))
    page.paragraph(1, words["paper"])
    page.raw.set_portrait()
    page.raw.fit_to_pages(1, 1)
