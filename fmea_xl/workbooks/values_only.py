"""A copy of a workbook with its formulas' results in their place.

The file's XML is edited, not loaded and saved, so charts, shapes and all else stay exactly as they are.
"""

import posixpath
import re
from xml.etree import ElementTree
from zipfile import BadZipFile

from fmea_xl.errors import FmeaError
from fmea_xl.workbooks.editions import ADDIN_FILE
from fmea_xl.workbooks.package import Parts, pack, unpack

_WORKBOOK, _RELATIONS, _TYPES = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "[Content_Types].xml"
# A table's totals row must keep its formulas, which need no add-in.
_FORMULA = re.compile(rb"<f\b(?!>SUBTOTAL\(\d+,[\w.]*\[[^<!]*\]\)<)(?:[^>]*/>|[^>]*>[^<]*</f>)")
_SPILL_MARK = re.compile(rb'(<c\b[^>]*) cm="\d+"')
_OTHER_FORMULA = re.compile(
    rb"(<(?:definedName|formula[12]?|xm:f|c:f|calculatedColumnFormula)\b[^>]*>)([^<]*)"
)
_LINK_NUMBER = re.compile(rb'"[^"]*"|(?<![\w\[])\[(\d+)\](!?)')


def values_suffix(content: bytes) -> str:
    return ".xlsm" if b"sheet.macroEnabled.main" in _parts(content)[_TYPES] else ".xlsx"


def values_only(content: bytes) -> bytes:
    parts = _parts(content)
    for name in parts:
        if name.startswith("xl/worksheets/") and name.endswith(".xml"):
            parts[name] = _SPILL_MARK.sub(rb"\1", _FORMULA.sub(b"", parts[name]))
    _drop(parts, "calcChain.xml")
    _unlink_addin(parts)
    return pack(parts)


def _parts(content: bytes) -> Parts:
    try:
        parts = unpack(content)
    except BadZipFile:
        parts = {}
    if _WORKBOOK not in parts:
        raise FmeaError("Save the workbook as .xlsx or .xlsm, without a password, and try again.")
    return parts


def _unlink_addin(parts: Parts) -> None:
    """Formulas in names, rules and charts count a workbook's links from 1, so the later ones move up."""
    targets = {r.get("Id"): r.get("Target", "") for r in ElementTree.fromstring(parts[_RELATIONS])}
    references = list(re.finditer(rb'<externalReference [^>]*?id="([^"]*)"[^>]*/>', parts[_WORKBOOK]))
    numbers: dict[int, int] = {}
    for number, reference in enumerate(references, 1):
        folder, file = posixpath.split(targets[reference[1].decode()].removeprefix("/xl/"))
        relations = f"xl/{folder}/_rels/{file}.rels"
        if re.search(rf'["/\\]{re.escape(ADDIN_FILE)}"'.encode(), parts.get(relations, b""), re.IGNORECASE):
            del parts[relations]
            _drop(parts, f"{folder}/{file}")
            parts[_WORKBOOK] = parts[_WORKBOOK].replace(reference[0], b"")
        else:
            numbers[number] = len(numbers) + 1
    parts[_WORKBOOK] = parts[_WORKBOOK].replace(b"<externalReferences></externalReferences>", b"")

    def renumbered(match: re.Match[bytes]) -> bytes:
        if not match[1] or not 1 <= int(match[1]) <= len(references):
            return match[0]
        return b"[%d]%b" % (numbers[int(match[1])], match[2]) if int(match[1]) in numbers else b""

    for name in parts if len(numbers) < len(references) else ():
        if name.endswith(".xml"):
            parts[name] = _OTHER_FORMULA.sub(lambda f: f[1] + _LINK_NUMBER.sub(renumbered, f[2]), parts[name])


def _drop(parts: Parts, target: str) -> None:
    parts.pop(f"xl/{target}", None)
    for name in (_RELATIONS, _TYPES):
        parts[name] = re.sub(rf'<\w+ [^>]*"(?:/xl/)?{re.escape(target)}"[^>]*/>'.encode(), b"", parts[name])
