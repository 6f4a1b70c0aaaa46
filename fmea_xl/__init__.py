"""Rank failure modes by RPN, action priority, RPI, effective risk, fuzzy RPN and CoCoSo."""

import importlib
from typing import TYPE_CHECKING, Any

from fmea_xl.errors import FmeaError

if TYPE_CHECKING:
    from fmea_xl.api import *  # noqa: F403

__version__ = "0.1.0"


def __getattr__(name: str) -> Any:
    """Load the API, and with it numpy and pandas, on first use: the command line starts without them."""
    if name in __all__:
        return getattr(importlib.import_module("fmea_xl.api"), name)
    if name == "udfs":
        return importlib.import_module("fmea_xl.udfs")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


__all__ = [
    "FmeaError",
    "action_priority",
    "analyze",
    "cocoso",
    "cocoso_rank",
    "cocoso_steps",
    "erisk",
    "erisk_bounds",
    "erisk_scenario",
    "expert_weights",
    "frpn",
    "frpn_sensitivity",
    "fuzzy_sod",
    "qmi",
    "rank",
    "rank_range",
    "risk_class",
    "roc_weights",
    "rpi",
    "rpn",
    "team_rpn",
]
