"""The built add-in's VBA in pyOpenVBA's interpreter. This is not Excel.

The interpreter has workbooks, sheets and cells. What it lacks is supplied here: xlwings' DLL, two scripting
objects, and a few members of Excel's, which record how they are used.
"""

import re
import shutil
from pathlib import Path, PureWindowsPath

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import MemberSpec, VBAObject
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue

from tests.hosts.fake_com import ERRORS, OMITTED, as_range

PROFILE = r"C:\Users\Zoë Ü"
SETTINGS = rf"{PROFILE}\.fmea_xl\fmea_xl.conf"
PYTHON = rf"{PROFILE}\.fmea_xl\env\Scripts\python.exe"
ADDIN = rf"{PROFILE}\AppData\Roaming\Microsoft\Excel\XLSTART\fmea_xl.xlam"

_DLL = """
Function LoadLibrary(ByVal file As String) As Long
    LoadLibrary = CreateObject("Dll").Load(file)
End Function
Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
    Set result = CreateObject("Dll").Start(commandLine)
End Function
Sub Click(ByVal callback As String)
    Application.Run callback, CreateObject("Control")
End Sub
Function Hold(ByVal result As Variant)
    CreateObject("Holder").Hold result
End Function
"""


class Thing(VBAObject):
    """An object whose members are Python functions."""

    def __init__(self, **members):
        self.members = {name.lower(): function for name, function in members.items()}

    def vba_member(self, name):
        function = self.members.get(name.lower())
        return function and MemberSpec(
            name=name, kind="method", getter=lambda _, *a: function(*a), varargs=True
        )


class StandIn:
    def __init__(self, addin, call_udf, patch):
        self.app, self.call_udf, self.patch = ExcelApplication(), call_udf, patch
        self.files = {SETTINGS: f'"INTERPRETER_WIN","{PYTHON}"\r\n', PYTHON: ""}
        self.commands, self.events, self.links, self.opened = [], [], [], []
        self.path = self.save_as = self.tag = self.held = None
        self.refuses = set()  # members that fail, as Excel's may
        self.app.add_workbook()
        self._supply()
        with ExcelFile(addin) as file:
            for name in set(file.module_names()) - {"Sheet2"}:
                source = re.sub(r"(?m)^(\s*#(?:If|Const)[^'\n]*)'.*$", r"\1", file.get_module(name))
                source = re.sub(r"(?m)^.*\bDeclare .*$|^Attribute .*$|\bWithEvents ", "", source)
                is_class = name == "FmeaWatcher"
                self.app.add_module(
                    source,
                    name=f"{name}Code" if name == "ThisWorkbook" else name,
                    kind="class" if is_class else "standard",
                )
        self.app.add_module(_DLL, name="Edge")

    @property
    def excel(self):
        return self.app.application

    def open(self, path):
        self.path = Path(path)
        self.app.open_workbook(self.path)
        self.book = self.excel.vba_get("ActiveWorkbook")

    def click(self, callback, *answers, tag=""):
        """Returns the dialogs' texts."""
        self.tag, interpreter = tag, self.app.interpreter
        interpreter.dialogs.clear()
        interpreter.answers[:] = answers
        self.run(f'{callback} CreateObject("Control")')
        return [dialog[1] for dialog in interpreter.dialogs]

    def run(self, statement):
        self.app.add_module(f"Sub Main()\n{statement}\nEnd Sub", name="Scratch")
        self.app.run("Scratch.Main")

    def value(self, expression):
        """As rows, with errors as VBA prints them."""
        self.run(f"Hold {expression}")
        if not isinstance(self.held, VBAArray):
            return [[_from_vba(self.held)]]
        height = 1 if len(self.held.bounds) == 1 else self.held.bounds[0][1] - self.held.bounds[0][0] + 1
        return [[_from_vba(item) for item in self.held.items[row::height]] for row in range(height)]

    def _call(self, module, function, arguments):
        def sent(argument):
            if isinstance(argument, VBAObject):
                value = argument.vba_get("Value")
                if not isinstance(value, VBAArray):
                    return as_range([[_cell(value)]])
                height = value.bounds[0][1]
                return as_range([[_cell(item) for item in value.items[row::height]] for row in range(height)])
            if isinstance(argument, VBAArray):
                return tuple(map(float, argument.items))
            return OMITTED if argument is MISSING else _cell(argument)

        result = self.call_udf(module, function, [sent(argument) for argument in arguments.items])
        if not isinstance(result, list):
            return result
        if not isinstance(result[0], list):
            return VBAArray([(0, len(result) - 1)], items=result)
        bounds = [(0, len(result) - 1), (0, len(result[0]) - 1)]
        return VBAArray(bounds, items=[cell for column in zip(*result, strict=True) for cell in column])

    def _text_file(self, path, _mode):
        lines = self.files[path].splitlines()
        return Thing(AtEndOfStream=lambda: not lines, ReadLine=lambda: lines.pop(0), Close=lambda: None)

    def _start(self, command):
        self.commands.append(command)
        return Thing(CallUDF=self._call)

    def _supply(self):
        dll_folder = str(PureWindowsPath(PYTHON).parents[1])
        objects = {
            "WScript.Shell": Thing(
                ExpandEnvironmentStrings=lambda text: text.replace("%USERPROFILE%", PROFILE)
            ),
            "Scripting.FileSystemObject": Thing(
                FileExists=self.files.__contains__, OpenTextFile=self._text_file
            ),
            "Dll": Thing(
                Load=lambda file: int(str(PureWindowsPath(file).parent) == dll_folder), Start=self._start
            ),
            "Control": Thing(Tag=lambda: self.tag),
            "Holder": Thing(Hold=lambda result: setattr(self, "held", result)),
        }
        self.patch.setattr(self.app.interpreter, "create_com", objects.__getitem__)
        book = self.excel.vba_get("ActiveWorkbook")
        sheet = book.vba_get("ActiveSheet")

        def supply(owner, name, getter, setter=None):
            def guarded(*arguments):
                if name in self.refuses:
                    raise VBARuntimeError(1004, f"{name} failed.")
                return getter(*arguments)

            spec = MemberSpec(name=name, kind="method", getter=guarded, setter=setter, varargs=True)
            self.patch.setitem(type(owner)._vba_members, name.lower(), spec)

        def recorded(owner, scope):
            calculate = owner.vba_member("Calculate").getter
            return lambda target: self.events.append(("Calculate", scope(target))) or calculate(target)

        def switch(page, value):
            page.enabled = value
            self.events.append(("EnableCalculation", page.vba_get("Name"), value))

        def change_link(_, old, new, _kind):
            self.links[self.links.index(old)] = new

        def add(_, file):
            self.opened.append((Path(file).name, Path(file).read_bytes(), Path(file)))
            return book

        supply(self.excel, "ThisWorkbook", lambda _: Thing(FullName=lambda: ADDIN))
        supply(
            self.excel,
            "GetSaveAsFilename",
            lambda _, *asked: self.events.append(asked) or self.save_as or False,
        )
        supply(self.excel, "Calculate", recorded(self.excel, lambda _: "all"))
        supply(self.excel.vba_get("Workbooks"), "Add", add)
        supply(book, "IsAddin", lambda _: False)
        supply(book, "SaveCopyAs", lambda _, target: shutil.copy(self.path, target))
        supply(
            book,
            "LinkSources",
            lambda _, _kind: VBAArray([(1, len(self.links))], items=[*self.links]) if self.links else EMPTY,
        )
        supply(book, "ChangeLink", change_link)
        supply(sheet, "EnableCalculation", lambda page: getattr(page, "enabled", True), switch)
        supply(sheet, "Calculate", recorded(sheet, lambda page: page.vba_get("Name")))


def _cell(value):
    if isinstance(value, VBAErrorValue):
        return {number: text for text, number in ERRORS.items()}[value.number]
    return (
        None
        if value is EMPTY
        else value
        if isinstance(value, bool)
        else str(value)
        if isinstance(value, str)
        else float(value)
    )


def _from_vba(value):
    return f"Error {value.number}" if isinstance(value, VBAErrorValue) else value
