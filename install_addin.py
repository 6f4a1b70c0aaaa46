"""Install fmea_xl's formulas into Excel (on Windows) and LibreOffice Calc, for the user who runs it.

Run it again to upgrade. It needs Python 3.11 or newer and an internet connection, and no admin rights.
Run by root, it installs the Calc extension for all users.
"""

from __future__ import annotations

import argparse
import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parent
# Marks the folders that this script made, and may therefore delete.
MARK = "made by install_addin.txt"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--uninstall", action="store_true", help="remove everything that was installed")
    instead.add_argument("--doctor", action="store_true", help="check each piece, and say how to mend it")
    home = Path(os.environ.get("USERPROFILE") or Path.home(), ".fmea_xl")
    parser.add_argument("--folder", type=Path, default=home, help="where its private Python environment goes")
    options = parser.parse_args()

    if sys.version_info < (3, 11):  # noqa: UP036
        return fail("fmea_xl needs Python 3.11 or newer. Install it from python.org.")
    if not (SOURCE / "pyproject.toml").is_file():
        return fail("Unpack the whole download first, and run install_addin.py from its folder.")
    action = uninstall if options.uninstall else doctor if options.doctor else install
    try:
        return action(options.folder.absolute())
    except OSError as error:
        return fail(f"Cannot use {error.filename}: {error.strerror}. Choose another place with --folder.")
    except KeyboardInterrupt:
        return 130


def install(folder: Path) -> int:
    """Each run makes a new environment, so the one in use is untouched until the new one works."""
    if "WindowsApps" in sys.base_prefix:
        return fail("Python from the Microsoft Store hides its files from Excel. Install it from python.org.")
    if run(Path(sys.executable), "-B", "-m", "fmea_xl.hosts.locate"):
        return 0  # it has said what works here instead
    older = environments(folder)
    folder.mkdir(parents=True, exist_ok=True)
    new, status = Path(tempfile.mkdtemp(prefix="env-", dir=folder)), 2
    try:
        (new / MARK).write_text(
            "python install_addin.py --uninstall removes this folder.\n", encoding="utf-8"
        )
        if prepare(new):
            print("Adding the formulas to your spreadsheet programs ...", flush=True)
            status = 1  # from here on a host may use it, so an interruption must not delete it
            status = run(python_of(new), "-E", "-P", "-m", "fmea_xl", "addin", "install")
    finally:
        if status == 2:
            delete([new], folder)
    if status == 2:
        return fail("Nothing was installed, and any earlier installation is as it was.")
    if status:
        return fail("The installation is not complete. Mend what is said above, and run this again.")
    delete(older, folder)
    print(f"\nThe command line is {python_of(new).with_name('fmea-xl')}")
    print("If anything does not work, run: python install_addin.py --doctor")
    return 0


def prepare(environment: Path) -> bool:
    print("Making a private Python environment ...", flush=True)
    if run(Path(sys.executable), "-m", "venv", str(environment)):
        fail("Python could not make one. On Debian or Ubuntu, install the package python3-venv.")
        return False
    print("Installing fmea_xl and its libraries; this takes a minute or two ...", flush=True)
    if run(
        python_of(environment), "-E", "-P", "-m", "pip", "install", "-q", "--disable-pip-version-check", "."
    ):
        fail("The libraries could not be installed. Check the connection; behind a proxy, set HTTPS_PROXY.")
        return False
    return True


def uninstall(folder: Path) -> int:
    if run(Path(sys.executable), "-B", "-m", "fmea_xl", "addin", "remove"):
        return fail("fmea_xl is still installed. Mend what is said above, and run this again.")
    delete(environments(folder), folder)
    if left := environments(folder):
        return fail(f"{left[0]} is in use. Close Excel and LibreOffice, and run this again.")
    print("fmea_xl is uninstalled. Your workbooks have not been touched.")
    return 0


def doctor(folder: Path) -> int:
    usable = [python for python in map(python_of, environments(folder)) if python.exists()]
    if not usable:
        return fail(f"There is no installation in {folder}. Run: python install_addin.py")
    return run(usable[-1], "-E", "-P", "-m", "fmea_xl", "addin", "doctor")


def environments(folder: Path) -> list[Path]:
    """Oldest first."""
    return [
        mark.parent for mark in sorted(folder.glob(f"env-*/{MARK}"), key=lambda mark: mark.stat().st_mtime)
    ]


def delete(unwanted: list[Path], folder: Path) -> None:
    """What is in use stays, with its mark, for a later run to delete."""
    for environment in unwanted:
        shutil.rmtree(environment, ignore_errors=True)
        if environment.exists():
            (environment / MARK).touch()
            os.utime(environment / MARK, (0, 0))
    with contextlib.suppress(OSError):  # it is not empty
        folder.rmdir()


def python_of(environment: Path) -> Path:
    return environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(python: Path, *arguments: str) -> int:
    return subprocess.run([str(python), *arguments], cwd=SOURCE).returncode


def fail(message: str) -> int:
    print(message, file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.stdout.reconfigure(errors="replace")  # type: ignore[union-attr]
    sys.exit(main())
