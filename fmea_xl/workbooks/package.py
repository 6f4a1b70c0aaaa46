"""An Office file as its zip parts, for the few things that no library writes."""

import io
from xml.sax.saxutils import quoteattr
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from fmea_xl.errors import FmeaError

Parts = dict[str, bytes]


def unpack(content: bytes) -> Parts:
    with ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def pack(parts: Parts) -> bytes:
    """The same parts always give the same bytes."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, content in parts.items():
            entry = ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, ZIP_DEFLATED)
    return buffer.getvalue()


def replace_once(parts: Parts, name: str, old: str, new: str) -> None:
    """Stops, rather than write a broken file, if the library that wrote the part has changed it."""
    if parts[name].count(old.encode()) != 1:
        raise FmeaError(
            f"The part {name} no longer holds {old} once. Install the versions that fmea_xl asks for."
        )
    parts[name] = parts[name].replace(old.encode(), new.encode())


def element(tag: str, /, **attributes: str) -> str:
    return f"<{tag}{''.join(f' {key}={quoteattr(value)}' for key, value in attributes.items())}/>"
