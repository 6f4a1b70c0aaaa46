from fmea_xl.reading import read

HEADER = ["Failure mode", "Severity", "Occurrence", "Detection"]
ROWS = [["Leak", 7, 6, 5], ["Crack", 9, 2, 3], ["Wear", 3, 4, 8]]
RATINGS = [row[1:] for row in ROWS]


def only_table(source, **options):
    """The source's one table, and its problems by cell."""
    found = read(source, **options)
    [table] = found.tables
    return table, {problem.cell: problem.message for problem in found.problems}


def records(table):
    return [
        [name, *ratings] for name, ratings in zip(table.failure_modes, table.ratings.tolist(), strict=True)
    ]


def assert_plain(source, **options):
    """It reads as ROWS, with nothing to report."""
    table, problems = only_table(source, **options)
    assert (records(table), problems) == (ROWS, {})
    return table
