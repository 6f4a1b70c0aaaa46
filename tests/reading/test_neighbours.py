"""Two tables side by side are never read as one."""

import pytest

from fmea_xl.errors import FmeaError
from fmea_xl.reading import read
from fmea_xl.reading.sheet import letters
from tests.reading.support import ROWS, assert_plain, only_table, records

# Every RPN is lower than its neighbour's, as after action.
OTHERS = [["Rust", 7, 2, 2], ["Jam", 9, 1, 3], ["Noise", 3, 4, 1]]
FORMS = [
    ["Failure mode", "S", "O", "D"],
    ["Item", "Failure mode", "Cause", "S", "O", "D", "RPN", "Action"],
    ["S", "O", "D", "Failure mode", None],
]


def beside(form, left, right):
    def filled(name, s, o, d):
        values = {"Failure mode": name, "S": s, "O": o, "D": d, "RPN": s * o * d, None: None}
        return [values.get(title, f"{title} of {name}") for title in form]

    return [form * 2, *(filled(*one) + filled(*other) for one, other in zip(left, right, strict=True))]


@pytest.mark.parametrize("form", FORMS)
def test_the_user_is_asked_which_table(form):
    with pytest.raises(FmeaError, match="not clear which ratings"):
        read(beside(form, ROWS, OTHERS))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("place", "rows"), [(0, ROWS), (1, OTHERS)])
def test_the_chosen_table_keeps_its_own_texts(form, place, rows):
    columns = {key: letters(form.index(key) + place * len(form)) for key in "SOD"}
    table, problems = only_table(beside(form, ROWS, OTHERS), columns=columns)
    assert (records(table), problems, table.after) == (rows, {}, None)
    assert table.details == {
        title.lower(): [f"{title} of {row[0]}" for row in rows]
        for title in ("Item", "Cause", "Action")
        if title in form
    }


def test_names_repeated_beside_the_ratings_after_action_are_one_table():
    again = [[row[0].upper(), *other[1:]] for row, other in zip(ROWS, OTHERS, strict=True)]
    assert assert_plain(beside(FORMS[0], ROWS, again)).after.tolist() == [row[1:] for row in OTHERS]
