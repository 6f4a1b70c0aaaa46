"""xlsb: the extent of each sheet's values, from its records ([MS-XLSB] 2.1.4)."""

from collections.abc import Iterator
from zipfile import ZipFile

from fmea_xl.reading import limits

_ROW, _VALUES, _DIMENSION = 0, range(2, 12), 148


def check_extent(archive: ZipFile) -> None:
    parts = [
        name for name in archive.namelist() if name.startswith("xl/worksheets/") and name.endswith(".bin")
    ]
    cells = 0
    for part in parts:
        cells += _extent(archive.read(part), limits.CELLS - cells)
        limits.check_cells(cells)


def _extent(data: bytes, allowed: int) -> int:
    """Rows × columns up to the last value, or any number above `allowed` once that is certain."""
    row = height = width = 0
    for kind, start in _records(data):
        first = int.from_bytes(data[start : start + 4], "little")
        if kind == _DIMENSION:  # it takes in stray formatting, so it can only acquit
            _, bottom, _, right = memoryview(data[start : start + 16]).cast("I")
            if (bottom + 1) * (right + 1) <= allowed // 10:
                return (bottom + 1) * (right + 1)
        elif kind == _ROW:
            row = first
        elif kind in _VALUES:
            height, width = row + 1, max(width, first + 1)
            if height * width > allowed:
                break
    return height * width


def _records(data: bytes) -> Iterator[tuple[int, int]]:
    """Each record's type, and where its data starts."""
    position = 0
    while position < len(data):
        kind, position = _varint(data, position)
        size, position = _varint(data, position)
        yield kind, position
        position += size


def _varint(data: bytes, position: int) -> tuple[int, int]:
    value = shift = 0
    while data[position] > 127 and shift < 21:
        value |= (data[position] & 127) << shift
        shift, position = shift + 7, position + 1
    return value | data[position] << shift, position + 1
