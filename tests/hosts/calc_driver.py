"""Drives a running LibreOffice for the tests. It runs in the system's Python, which has UNO.

Each line of input is `[method, arguments…]` in JSON, and each line of output is its result.
"""

import json
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException

ERRORS = {32767: "#N/A", 519: "#VALUE!", 525: "#NAME?"}


class Driver:
    def __init__(self, pipe):
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
        for _ in range(600):
            try:
                self.context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
                self.desktop = self.create("com.sun.star.frame.Desktop")
                break
            except (NoConnectException, DisposedException):
                time.sleep(0.1)
        self.document = None

    def create(self, service):
        return self.context.ServiceManager.createInstanceWithContext(service, self.context)

    def open(self, url):
        if self.document:
            self.document.close(True)
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, ())

    def save(self, url, kind):
        self.document.storeToURL(url, (PropertyValue(Name="FilterName", Value=kind),))

    def recalculate(self):
        self.document.calculateAll()

    def automatic(self, on):
        self.document.enableAutomaticCalculation(on)

    def type(self, sheet, row, column, text):
        self.document.Sheets[sheet].getCellByPosition(column, row).FormulaLocal = text

    def menu(self):
        """The FMEA menu's entries, as LibreOffice's configuration has them."""
        node = PropertyValue(Name="nodepath", Value="/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar")
        provider = self.create("com.sun.star.configuration.ConfigurationProvider")
        bar = provider.createInstanceWithArguments("com.sun.star.configuration.ConfigurationAccess", (node,))
        entries = bar.getByName("org.fmea_xl").Submenu
        return {entries.getByName(name).Title: entries.getByName(name).URL for name in entries.ElementNames}

    def click(self, title):
        frame = self.document.CurrentController.Frame
        frame.activate()
        self.create("com.sun.star.frame.DispatchHelper").executeDispatch(frame, self.menu()[title], "", 0, ())

    def described(self, name):
        entries = self.create("com.sun.star.sheet.FunctionDescriptions")
        found = {entry.Name: entry.Value for entry in entries.getByName(name)}
        return [found["Description"], [[a.Name, a.Description, a.IsOptional] for a in found["Arguments"]]]

    def values(self):
        found = {}
        for sheet in self.document.Sheets:
            used = sheet.createCursor()
            used.gotoEndOfUsedArea(True)
            found[sheet.Name] = rows = [list(row) for row in used.DataArray]
            for top, row in enumerate(rows):
                for left in (left for left, value in enumerate(row) if value is None):
                    code = sheet.getCellByPosition(left, top).getError()
                    row[left] = ERRORS.get(code, f"Err:{code}")
        return found

    def quit(self):
        self.document.close(True)
        self.desktop.terminate()


driver = Driver(sys.argv[1])
for line in sys.stdin:
    method, *arguments = json.loads(line)
    print(json.dumps(getattr(driver, method)(*arguments)), flush=True)
