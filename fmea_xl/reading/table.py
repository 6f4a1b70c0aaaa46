"""What reading a file yields: FMEA tables, and everything the user should be told about them."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Problem:
    """Something wrong in the user's sheet, with its cause and its fix."""

    sheet: str  # "" in a text file
    cell: str  # such as "H65"; "" where the whole sheet is meant
    message: str
    # "left out": the row (or sheet) is not ranked. "check": it is ranked, but this cell needs a look.
    effect: Literal["left out", "check"]

    def __str__(self) -> str:
        where = "!".join(part for part in (self.sheet, self.cell) if part)
        return f"{where}: {self.message}" if where else self.message


@dataclass
class Table:
    """The rankable rows of one sheet, in the sheet's order. Every array and list has one entry per row."""

    sheet: str  # "" in a text file
    header_row: int  # as the user sees it; the last one where the header spans several
    columns: dict[str, str]  # what was found → column letters, such as {"severity": "F"}
    rows: NDArray[np.int64]  # the row numbers that the user sees
    failure_modes: list[str]
    ratings: NDArray[np.float64]  # rows × (S, O, D); the experts' plain mean where there are experts
    details: dict[str, list[str]] = field(default_factory=dict)  # "item", "effect", "cause", "action"
    after: NDArray[np.float64] | None = None  # rows × (S, O, D) after action; NaN rows where not rated
    mitigation: NDArray[np.float64] | None = None  # rows × 4; NaN rows where not rated
    experts: NDArray[np.float64] | None = None  # rows × experts × (S, O, D); NaN rows where not rated
    expert_numbers: list[int] = field(default_factory=list)  # their places among the sheet's experts, from 1
    expert_weights: NDArray[np.float64] | None = None  # None: equal
    notes: list[str] = field(default_factory=list)  # worth knowing, but no fault of a cell


@dataclass
class Reading:
    tables: list[Table]  # never empty: a file with nothing to rank raises FmeaError
    problems: list[Problem]
    notes: list[str] = field(default_factory=list)  # about the file as a whole
