"""How large a file may be. Each limit is checked before the work that it guards against."""

from fmea_xl.errors import FmeaError

FILE_BYTES = 100_000_000
UNPACKED_BYTES = 400_000_000
CELLS = 10_000_000  # in all sheets together

_FIX = "Copy the FMEA table into a file of its own, or split it."


def check_bytes(size: int, *, unpacked: bool = False) -> None:
    limit = UNPACKED_BYTES if unpacked else FILE_BYTES
    if size > limit:
        verb = "unpacks to" if unpacked else "is"
        raise FmeaError(f"The file {verb} {size / 1e6:,.0f} MB; the limit is {limit / 1e6:,.0f} MB. {_FIX}")


def check_cells(count: int) -> None:
    if count > CELLS:
        raise FmeaError(f"The file's sheets span more than {CELLS:,} cells, which is the limit. {_FIX}")
