"""A UNO type library with one interface, in LibreOffice's binary UNOIDL format.

Calc learns a function's arguments from it. LibreOffice's own compiler is in a package that users lack.
"""

import struct
from collections.abc import Mapping, Sequence

_MAGIC = b"UNOIDL\xff\0"
_MODULE, _INTERFACE, _IN = b"\0", b"\5", b"\0"


def type_library(interface: str, returns: str, methods: Mapping[str, Sequence[tuple[str, str]]]) -> bytes:
    """`methods` gives each method's parameters as (name, type)."""
    entity = _INTERFACE + _number(1) + _text("com.sun.star.uno.XInterface")
    entity += _number(0) + _number(0) + _number(len(methods))  # no optional bases, no attributes
    for name, parameters in methods.items():
        entity += _text(name) + _text(returns) + _number(len(parameters))
        entity += b"".join(_IN + _text(parameter) + _text(kind) for parameter, kind in parameters)
        entity += _number(0)  # no exceptions

    # Each part of the dotted name is a map with one entry: where its name is, and where its entity is.
    start, body = len(_MAGIC) + 8, b""
    for name in reversed(interface.split(".")):
        entry = _number(start + len(body) + len(entity)) + _number(start + len(body))
        body += entity + name.encode() + b"\0"
        entity = _MODULE + _number(1) + entry
    return _MAGIC + _number(start + len(body)) + _number(1) + body + entry


def _number(value: int) -> bytes:
    return struct.pack("<I", value)


def _text(text: str) -> bytes:
    return _number(len(text)) + text.encode()
