"""What a programmer would write in place of `fmea-xl analyze FILE --format csv`."""

import sys

import numpy as np
import pandas as pd
from pymcdm.methods import COCOSO

table = pd.read_excel(sys.argv[1], engine="openpyxl")
ratings = table[["Severity", "Occurrence", "Detection"]]
method = COCOSO()
scores = method(ratings.to_numpy(float), np.array([11, 5, 2]) / 18, np.ones(3))
result = table[["Failure mode", *ratings]].assign(
    rpn=ratings.prod(axis=1), cocoso=scores, rank=method.rank(scores)
)
result.to_csv(sys.stdout, index=False)
