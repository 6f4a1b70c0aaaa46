"""Vocabulary, scales and case studies, kept as data files beside this one."""

import csv
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

_HERE = Path(__file__).parent


@cache
def load_toml(name: str) -> dict[str, Any]:
    """The contents of `name`.toml. The result is shared: do not change it."""
    return tomllib.loads((_HERE / f"{name}.toml").read_text(encoding="utf-8"))


def load_csv(name: str) -> list[dict[str, str]]:
    """The rows of `name`.csv, by header."""
    with (_HERE / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
