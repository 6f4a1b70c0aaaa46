"""The part of the extension that runs inside LibreOffice, in its own Python, which has no numpy.

Every call is passed on to one worker process in fmea_xl's environment.
"""

from __future__ import annotations

import contextlib
import json
import os
import re
import struct
import subprocess
import threading
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.lang import Locale, XServiceInfo, XServiceName
from com.sun.star.sheet import XAddIn
from com.sun.star.task import XJobExecutor

_HERE = Path(uno.fileUrlToSystemPath(__file__) if __file__.startswith("file:") else __file__).parent
_SETTINGS = json.loads((_HERE / "settings.json").read_text(encoding="utf-8"))
_FUNCTIONS = _SETTINGS["functions"]
_SERVICES = (_SETTINGS["service"], "com.sun.star.sheet.AddIn")
# Calc keeps an error as a NaN with the error's code in its low bits.
_ERRORS = {
    text: struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | code))[0]
    for text, code in {"#N/A": 32767, "#VALUE!": 519}.items()
}
_FORMULA_CELLS = 16
_EXCEL_CALL = re.compile(r'"[^"]*"|\[\d+\]!(' + "|".join(_FUNCTIONS) + r")\(", re.IGNORECASE)


class _Worker:
    def __init__(self) -> None:
        self.process: Any = None
        self.lock = threading.Lock()

    def call(self, name: str, arguments: tuple[Any, ...]) -> tuple[tuple[Any, ...], ...]:
        request = json.dumps([name, arguments]).encode() + b"\n"
        with self.lock:
            for _ in range(2):  # the worker may have died since the last call
                try:
                    rows = self._ask(request)
                    return tuple(tuple(_cell(value) for value in row) for row in rows)
                except (OSError, ValueError):
                    self._stop()
        return (("#FMEA! Python did not answer. Run python install_addin.py again.",),)

    def _ask(self, request: bytes) -> Any:
        if self.process is None or self.process.poll() is not None:
            self._stop()
            ours = ("PYTHON", "LD_LIBRARY_PATH", "DYLD_")
            self.process = subprocess.Popen(
                _SETTINGS["worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env={key: value for key, value in os.environ.items() if not key.startswith(ours)},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        self.process.stdin.write(request)
        self.process.stdin.flush()
        return json.loads(self.process.stdout.readline())

    def _stop(self) -> None:
        if self.process is not None:
            with contextlib.suppress(OSError), self.process:
                self.process.kill()
            self.process = None


def _cell(value: Any) -> Any:
    return _ERRORS.get(value, value) if isinstance(value, str) else float(value)


_worker = _Worker()


class Functions(unohelper.Base, XAddIn, XServiceName, XServiceInfo):
    def __init__(self, context: Any) -> None:
        self.locale = Locale("en", "US", "")

    def __getattr__(self, name: str) -> Any:
        if name not in _FUNCTIONS:
            raise AttributeError(name)
        return lambda *arguments: _worker.call(name, arguments)

    def getTypes(self) -> tuple[Any, ...]:
        return (*super().getTypes(), uno.getTypeByName(_SETTINGS["interface"]))

    def getServiceName(self) -> str:
        return str(_SERVICES[0])

    def getImplementationName(self) -> str:
        return str(_SERVICES[0])

    def getSupportedServiceNames(self) -> tuple[str, ...]:
        return _SERVICES

    def supportsService(self, name: str) -> bool:
        return name in _SERVICES

    def getLocale(self) -> Any:
        return self.locale

    def setLocale(self, locale: Any) -> None:
        self.locale = locale

    def getProgrammaticFuntionName(self, name: str) -> str:  # LibreOffice's spelling
        return name

    def getDisplayFunctionName(self, name: str) -> str:
        return name

    def getFunctionDescription(self, name: str) -> str:
        return str(_FUNCTIONS[name]["help"])

    def getDisplayArgumentName(self, name: str, place: int) -> str:
        return str(_FUNCTIONS[name]["arguments"][place][0])

    def getArgumentDescription(self, name: str, place: int) -> str:
        return str(_FUNCTIONS[name]["arguments"][place][1])

    def getProgrammaticCategoryName(self, name: str) -> str:
        return "Add-In"

    def getDisplayCategoryName(self, name: str) -> str:
        return "Add-In"


class Menu(unohelper.Base, XJobExecutor):
    def __init__(self, context: Any) -> None:
        self.context = context

    def trigger(self, action: str) -> None:
        document = self.context.getByName("/singletons/com.sun.star.frame.theDesktop").getCurrentComponent()
        if action == "convert":
            for sheet in document.Sheets:
                _convert(sheet)
        document.calculateAll()  # a sheet's results may rest on other sheets'


def _convert(sheet: Any) -> None:
    """Enter again, as calls of this extension, the formulas that were saved as calls of the Excel add-in."""

    def ours(match: re.Match[str]) -> str:
        return f"{_SERVICES[0]}.{match[1].upper()}(" if match[1] else match[0]

    for cell in list(sheet.queryContentCells(_FORMULA_CELLS).Cells):
        formula = cell.Formula
        converted = _EXCEL_CALL.sub(ours, formula)
        if converted == formula:
            continue
        if formula.startswith("{"):
            block = sheet.createCursorByRange(cell)
            block.collapseToCurrentArray()
            block.setArrayFormula(converted[1:-1])
        else:
            cell.Formula = converted


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, _SERVICES[0], _SERVICES)
g_ImplementationHelper.addImplementation(Menu, "org.fmea_xl.Menu", ("org.fmea_xl.Menu",))
