"""Text for a terminal: messages, aligned tables and progress."""

import contextlib
import re
import sys
import threading
import time
import unicodedata
from collections.abc import Iterator, Sequence

PATIENCE = 2.0  # seconds before work shows progress


def printable(text: str) -> str:
    """One line, without the control characters by which a cell's text could drive the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]+", " ", text)


def tell(message: object) -> None:
    print(printable(str(message)), file=sys.stderr)


def table(header: Sequence[str], rows: Sequence[Sequence[str]], left: Sequence[int] = ()) -> str:
    """Columns aligned to the right, except those numbered in `left`."""
    widths = [max(map(_width, column)) for column in zip(header, *rows, strict=True)]

    def line(texts: Sequence[str]) -> str:
        padded = [
            text + " " * (width - _width(text)) if place in left else " " * (width - _width(text)) + text
            for place, (text, width) in enumerate(zip(texts, widths, strict=True))
        ]
        return "  ".join(padded).rstrip()

    return "\n".join(map(line, [header, ["-" * width for width in widths], *rows]))


def clip(text: str, width: int) -> str:
    text = printable(text)
    if _width(text) <= width:
        return text
    text = text[:width]
    while _width(text) >= width:
        text = text[:-1]
    return text + "…"


@contextlib.contextmanager
def progress(doing: str) -> Iterator[None]:
    """On a terminal, say what is being done and for how long, once it has taken a while."""
    done, started = threading.Event(), time.monotonic()

    def show() -> None:
        line = ""
        while not done.wait(0.5 if line else PATIENCE):
            line = f"{doing} … {time.monotonic() - started:.0f} s"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)

    ticker = threading.Thread(target=show if sys.stderr.isatty() else None, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text
    )
