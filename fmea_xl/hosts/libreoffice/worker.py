"""The process that computes for Calc: a line of JSON in, `[name, arguments]`, and a line of rows out."""

import json
import sys

from fmea_xl.udfs import FUNCTIONS
from fmea_xl.udfs.description import Rows

# Calc passes a lone empty cell as 0. Only for these arguments is a lone 0 likely to be meant.
_MAY_BE_ZERO = ("beta", "balance", "limits")


def answer(name: str, values: list[object]) -> Rows:
    function = FUNCTIONS[name]
    return function.call(
        *(
            None if value in (0, [[0]]) and argument.name not in _MAY_BE_ZERO else value
            for argument, value in zip(function.arguments, values, strict=True)
        )
    )


if __name__ == "__main__":
    for line in sys.stdin:
        print(json.dumps(answer(*json.loads(line))), flush=True)
