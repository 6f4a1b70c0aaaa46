"""What several test modules share."""

from pathlib import Path

import pandas as pd

ROOT = Path(__file__).parent.parent
SOD = ["severity", "occurrence", "detection"]
MITIGATION = ["reliability", "availability", "resilience", "robustness"]
CASE_EXPERTS = [11, 14, 10, 10]


def case(name):
    return pd.read_csv(ROOT / "tests" / "cases" / f"{name}.csv")


def fluid_ratings():
    return case("fluid_filling").iloc[:, 1:13].to_numpy().reshape(-1, 4, 3)


def columns(table):
    """A table's columns, each as the list of rows that a host passes for a range."""
    return [[[cell] for cell in column] for column in zip(*_rows(table), strict=True)]


def team_columns(ratings):
    """Rows × experts × 3 ratings as the three ranges of FRPN."""
    return [ratings[:, :, factor].tolist() for factor in range(3)]


def flat(rows):
    return [cell for row in rows for cell in row]


def _rows(table):
    return table.to_numpy().tolist() if isinstance(table, pd.DataFrame) else [list(row) for row in table]
