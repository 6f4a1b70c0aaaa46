"""An analysis as a table to read, as CSV and as JSON."""

import csv
import io
import json
import re
from dataclasses import asdict
from typing import Any

from fmea_xl.analysis import Analysis, Ranking
from fmea_xl.cli import terminal

# Each result's heading and number format in the table.
_SHOWN = {
    "rpi_rank": ("Rank", "d"),
    "row": ("Row", "d"),
    "failure_mode": ("Failure mode", ""),
    "severity": ("S", ".3g"),
    "occurrence": ("O", ".3g"),
    "detection": ("D", ".3g"),
    "action_priority": ("AP", ""),
    "rpi": ("RPI", ".1f"),
    "rpn": ("RPN", ".0f"),
    "rpn_rank": ("rank", "d"),
    "cocoso": ("CoCoSo", ".3f"),
    "cocoso_rank": ("rank", "d"),
    "rpn_after": ("RPN after", ".0f"),
    "qmi": ("QMI", ".2f"),
    "erisk": ("Erisk", ".1f"),
    "erisk_rank": ("rank", "d"),
    "frpn": ("FRPN", ".1f"),
    "frpn_rank": ("rank", "d"),
    "risk_class": ("Class", ""),
}
# Where a spreadsheet would start a formula: at the start of a field, or of what is a field to an Excel that
# splits lines at semicolons or tabs.
_FORMULA_START = re.compile(r"^(?=\s*[=+\-@＝＋－＠])|(?<=[;\t])(?=[=+\-@])|(?<=[\r\n])(?==)")


def as_table(analysis: Analysis) -> str:
    return "\n\n".join(map(_sheet_table, analysis.rankings)) + "\n"


def as_csv(analysis: Analysis) -> str:
    columns = analysis.columns()
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(zip(*map(_csv_column, columns.values()), strict=True))
    return text.getvalue()


def as_json(analysis: Analysis) -> str:
    columns = analysis.columns()
    tables = [ranking.table for ranking in analysis.rankings]
    document = {
        "rows": [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)],
        "sheets": [{"sheet": t.sheet, "header_row": t.header_row, "columns": t.columns} for t in tables],
        "problems": [asdict(problem) for problem in analysis.problems],
        "notes": analysis.all_notes(),
    }
    return json.dumps(document, ensure_ascii=False) + "\n"


def _csv_column(values: list[Any]) -> list[Any]:
    written = {
        value: _FORMULA_START.sub("'", value) if isinstance(value, str) else f"{value:.12g}"
        for value in set(values) - {None}
    }
    return [written.get(value, "") for value in values]


def _sheet_table(ranking: Ranking) -> str:
    results = ranking.results
    names = [name for name in _SHOWN if name in results]

    def shown(name: str, row: int) -> str:
        value = results[name][row]
        return "" if value is None else terminal.clip(format(value, _SHOWN[name][1]), 34)

    order = sorted(range(len(results["row"])), key=results["rpi_rank"].__getitem__)
    table = terminal.table(
        [_SHOWN[name][0] for name in names],
        [[shown(name, row) for name in names] for row in order],
        left=[place for place, name in enumerate(names) if not _SHOWN[name][1]],
    )
    title = "Riskiest first, by RPI. AP is the action priority."
    return (
        f"{terminal.printable(ranking.table.sheet)}: {title}\n{table}"
        if ranking.table.sheet
        else f"{title}\n{table}"
    )
