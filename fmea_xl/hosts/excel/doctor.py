"""Checking each piece that the Excel add-in needs."""

import importlib
import re
import sys
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from fmea_xl.hosts import health
from fmea_xl.hosts.excel.profile import Profile
from fmea_xl.hosts.health import REINSTALL, Finding

_BLOCKED = (
    "Allow add-ins under File > Options > Trust Center, and keep the startup folder among the trusted "
    "locations. If it still fails, ask IT whether Defender blocks Office from starting other programs."
)


def examine() -> list[Finding]:
    profile = Profile.current()
    addin = _check_addin(profile.addin)
    interpreter = profile.interpreter() if profile.settings.is_file() else None
    if interpreter is None:
        return [addin, Finding("Settings", f"{profile.settings} is missing or names no Python.", REINSTALL)]
    python = health.check_python(interpreter)
    findings = [addin, Finding("Settings", str(profile.settings)), python]
    if not addin.fix and not python.fix and addin.detail != python.detail:
        findings.append(
            Finding("Versions", "The add-in was built for other versions than its Python has.", REINSTALL)
        )
    if not python.fix and (dll := check_dll(interpreter, python.detail)):
        findings.append(dll)
    if sys.platform == "win32" and not any(finding.fix for finding in findings):
        findings.append(check_in_excel(profile.addin, importlib.import_module("win32com.client").DispatchEx))
    return findings


def check_dll(interpreter: Path, stamp: str | None = None) -> Finding | None:
    """xlwings' DLLs, for 32-bit and 64-bit Excel, lie beside a Windows Python or one folder up."""
    if interpreter.suffix.lower() != ".exe":
        return None
    version = (stamp or health.stamp()).rpartition(" ")[2]
    for name in (f"xlwings64-{version}.dll", f"xlwings32-{version}.dll"):
        if not any((folder / name).is_file() for folder in interpreter.parents[:2]):
            fix = (
                "An antivirus may have removed it, and pip install --user puts it elsewhere. Allow the file, "
                "and run python install_addin.py."
            )
            return Finding("xlwings DLL", f"{name} is not in {interpreter.parents[1]}.", fix)
    return Finding("xlwings DLL", f"version {version}")


def check_in_excel(addin: Path, start: Any) -> Finding:
    """`start` makes a new, hidden Excel, which loads no startup files by itself."""
    try:
        excel = start("Excel.Application")
    except Exception as error:
        return Finding("Excel", f"Excel does not start ({error}).", "Install or repair the desktop Excel.")
    try:
        excel.DisplayAlerts = False
        excel.Workbooks.Open(str(addin))
        ratings, sheet = health.sample()[0], excel.Workbooks.Add().Worksheets(1)
        last = len(ratings)
        sheet.Range(f"A1:G{last}").Value = ratings
        results = sheet.Range(f"H1:H{last}")
        results.FormulaArray = f"=ERISK(A1:A{last},B1:B{last},C1:C{last},D1:G{last})"
        sheet.Calculate()
        return health.check_results("Excel", [row[0] for row in results.Value], _BLOCKED)
    except Exception as error:
        return Finding("Excel", f"Excel could not use the add-in ({error}).", _BLOCKED)
    finally:
        excel.Quit()


def _check_addin(path: Path) -> Finding:
    """Where it is whole, the detail is the stamp that it was built with."""
    try:
        with ZipFile(path) as archive:
            found = re.search(r"<dc:description>(fmea_xl [^<]*)", archive.read("docProps/core.xml").decode())
            if found and archive.testzip() is None:
                return Finding("Add-in", found[1])
    except FileNotFoundError:
        return Finding("Add-in", f"{path} is missing.", REINSTALL)
    except (OSError, BadZipFile, KeyError, ValueError):
        pass
    return Finding("Add-in", f"{path} is damaged or cannot be read.", REINSTALL)
