"""The AIAG-VDA 2019 action priority, for 1–10 scales."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fmea_xl.methods import checks

# The lowest rating of each band, from the mildest band up.
SEVERITY_BANDS = (1, 2, 4, 7, 9)
OCCURRENCE_BANDS = (1, 2, 4, 6, 8)
DETECTION_BANDS = (1, 2, 5, 7)

# A line per severity band, a word per occurrence band, a letter per detection band.
TABLE = (
    "LLLL LLLL LLLL LLLL LLLL",
    "LLLL LLLL LLLL LLLL LLMM",
    "LLLL LLLL LLLM LMMM MMHH",
    "LLLL LLMM MMMH MHHH HHHH",
    "LLLL LLMH MHHH HHHH HHHH",
)
_PRIORITY = np.array([[list(word) for word in line.split()] for line in TABLE])


def action_priority(ratings: ArrayLike) -> NDArray[np.str_]:
    """H, M or L, from rows × 3 whole ratings."""
    x = checks.on_scale(checks.table(ratings, "ratings", 3, 3), 10, whole=True)
    s, o, d = (
        np.searchsorted(bands, column, side="right") - 1
        for bands, column in zip((SEVERITY_BANDS, OCCURRENCE_BANDS, DETECTION_BANDS), x.T, strict=True)
    )
    priority: NDArray[np.str_] = _PRIORITY[s, o, d]
    return priority
