"""The description of a worksheet function, from which every host's wrappers and the reference are made."""

from collections.abc import Callable
from dataclasses import dataclass

Cell = float | int | str
Rows = list[list[Cell]]

# Python cannot return a spreadsheet error, so these texts stand in, and each host turns them into real ones.
MISSING = "#N/A"
INVALID = "#VALUE!"
# Starts the one cell of text that a wrong argument gives.
WRONG_ARGUMENT = "#FMEA!"

CATEGORY = "FMEA"


@dataclass(frozen=True)
class Argument:
    name: str
    help: str  # at most 255 characters, where Excel cuts it
    optional: bool


@dataclass(frozen=True)
class Function:
    name: str
    help: str  # at most 255 characters, where Excel cuts it
    arguments: tuple[Argument, ...]
    call: Callable[..., Rows]  # takes scalars or lists of rows, with None for an omitted argument

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(f'[{a.name}]' if a.optional else a.name for a in self.arguments)})"
