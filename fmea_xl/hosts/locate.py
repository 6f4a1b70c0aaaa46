"""Which spreadsheet programs this computer has. The installer asks before numpy and the rest are there."""

import os
import shutil
import sys
from pathlib import Path

WITHOUT_EXCEL = """\
The Excel add-in needs Windows. On this system:
  Excel 365, 2024 or the web   open a workbook from workbook_templates/standalone; it needs nothing installed
  LibreOffice Calc             gets all the formulas as an extension
  any FMEA sheet               fmea-xl analyze FILE -o report.xlsx"""
NO_HOST = "LibreOffice was not found, so there is nothing to install into."


def has_windows_profile() -> bool:
    return bool(os.environ.get("APPDATA") and os.environ.get("USERPROFILE"))


def calc_program(name: str) -> Path | None:
    """LibreOffice's `soffice` or `unopkg`."""
    on_path = [
        Path(found).resolve().parent for found in map(shutil.which, ("soffice", "libreoffice")) if found
    ]
    windows = [
        Path(os.environ[key], "LibreOffice", "program")
        for key in ("PROGRAMFILES", "PROGRAMFILES(X86)")
        if key in os.environ
    ]
    mac = [Path(root, "Applications/LibreOffice.app/Contents/MacOS") for root in ("/", Path.home())]
    folders = [*on_path, *windows, *mac, *sorted(Path("/opt").glob("libreoffice*/program"), reverse=True)]
    file = f"{name}.com" if sys.platform == "win32" else name
    return next((folder / file for folder in folders if (folder / file).is_file()), None)


if __name__ == "__main__":
    if not has_windows_profile() and not calc_program("unopkg"):
        print(WITHOUT_EXCEL, NO_HOST, sep="\n")
        sys.exit(1)
