"""The papers' three case studies: their ratings and printed figures. Results are computed elsewhere."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fmea_xl.data import load_csv, load_toml
from fmea_xl.methods.checks import Floats

# Anes et al. name 0.4, 0.3, 0.3 for their Table 7, but these are the weights that give it.
TABLE_7_WEIGHTS = (0.4, 0.31, 0.3)


@dataclass(frozen=True)
class Case:
    about: dict[str, Any]  # its table in studies.toml
    records: list[dict[str, str]]

    @property
    def numbers(self) -> list[int]:
        return [int(record["fm"]) for record in self.records]

    @property
    def failure_modes(self) -> list[str]:
        return [self.about["failure_modes"][number - 1] for number in self.numbers]

    def table(self, *columns: str) -> Floats:
        return np.array([[float(record[column]) for column in columns] for record in self.records])

    def column(self, name: str) -> Floats:
        return self.table(name)[:, 0]


def aircraft(project: int) -> Case:
    """Project 1, 2 or 3."""
    case = _load("aircraft")
    return Case(case.about, [record for record in case.records if record["project"] == str(project)])


def aircraft_printed(weights: str, project: int) -> list[float]:
    """The scenario risk, lower bound and margin in the paper's Table 10."""
    records = load_csv("cases/aircraft_scenarios")
    record = next(r for r in records if (r["weights"], r["project"]) == (weights, str(project)))
    return [float(record[f"{name}_printed"]) for name in ("risk", "lower", "margin")]


def fluid_filling() -> Case:
    return _load("fluid_filling")


def fluid_filling_ratings() -> Floats:
    """Failure modes × experts × (S, O, D)."""
    case = fluid_filling()
    experts = range(1, len(case.about["experts"]) + 1)
    return np.stack([case.table(f"s{expert}", f"o{expert}", f"d{expert}") for expert in experts], axis=1)


def transfusion(*, compared_only: bool) -> Case:
    """The 11 failure modes that the paper compares, or all 19."""
    case = _load("transfusion")
    return Case(
        case.about, [record for record in case.records if record["cocoso_printed"] or not compared_only]
    )


def _load(name: str) -> Case:
    return Case(load_toml("cases/studies")[name], load_csv(f"cases/{name}"))
