"""Adding the extension to LibreOffice, taking it out, and checking it."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from fmea_xl.errors import FmeaError
from fmea_xl.hosts import health
from fmea_xl.hosts.health import REINSTALL, Finding
from fmea_xl.hosts.libreoffice import IDENTIFIER
from fmea_xl.hosts.locate import calc_program

_NEEDS_PYTHON = (
    "Close LibreOffice and try again. On Linux it also needs its Python support: the package python3-uno "
    "(Debian, Ubuntu) or libreoffice-pyuno (Fedora)."
)


def install(interpreter: Path) -> str:
    from fmea_xl.hosts.libreoffice.build import build_extension  # `remove` must work without numpy

    with tempfile.TemporaryDirectory() as folder:
        extension = Path(folder, "fmea_xl.oxt")
        extension.write_bytes(build_extension(interpreter))
        _require(_unopkg("add", "--force", str(extension)), "add")
    return "Installed the extension.\nStart Calc and type =ERISK( in a cell, or open a libreoffice template."


def remove() -> str:
    if not _is_installed():
        return "The extension was not installed."
    _require(_unopkg("remove", IDENTIFIER), "remove")
    return "Removed the extension."


def examine() -> list[Finding]:
    if not _is_installed():
        return [Finding("Extension", "It is not installed.", REINSTALL)]
    return [Finding("Extension", IDENTIFIER), health.check_results("Calc", _sample_in_calc(), REINSTALL)]


def _is_installed() -> bool:
    done = _unopkg("list")
    _require(done, "look for")
    return f" {IDENTIFIER}" in done.stdout


def _sample_in_calc() -> list[object]:
    import xlsxwriter

    from fmea_xl import cells
    from fmea_xl.workbooks.editions import EDITIONS

    ratings, _ = health.sample()
    formula = EDITIONS["libreoffice"].spell("=ERISK(B1:B{0},C1:C{0},D1:D{0},E1:H{0})".format(len(ratings)))
    with tempfile.TemporaryDirectory() as folder:
        with xlsxwriter.Workbook(Path(folder, "sample.xlsx")) as book:
            sheet = book.add_worksheet()
            sheet.write_array_formula(0, 0, len(ratings) - 1, 0, formula)
            for row, values in enumerate(ratings):
                sheet.write_row(row, 1, values)
        tabs = "csv:Text - txt - csv (StarCalc):9,34,76"
        _run(
            "soffice",
            "--headless",
            "--convert-to",
            tabs,
            "--outdir",
            folder,
            str(Path(folder, "sample.xlsx")),
        )
        result = Path(folder, "sample.csv")
        lines = result.read_text(encoding="utf-8").splitlines() if result.exists() else []
    texts = [line.partition("\t")[0] for line in lines]
    return [text if cells.number(text) == cells.BAD else cells.number(text) for text in texts]


def _unopkg(action: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    return _run("unopkg", action, *["--shared"] * _is_root(), *arguments)


def _is_root() -> bool:
    """LibreOffice lets root install for all users only."""
    return sys.platform != "win32" and os.geteuid() == 0


def profile_options() -> list[str]:
    """FMEA_XL_CALC_PROFILE names a folder to use in place of LibreOffice's usual profile."""
    if not (folder := os.environ.get("FMEA_XL_CALC_PROFILE")):
        return []
    url = Path(folder).absolute().as_uri()
    shared = [f"-env:UNO_SHARED_PACKAGES={url}/shared", f"-env:UNO_SHARED_PACKAGES_CACHE={url}/shared/cache"]
    return [f"-env:UserInstallation={url}", *shared * _is_root()]


def _run(program: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    command = [str(calc_program(program)), *arguments, *profile_options()]
    with tempfile.TemporaryFile() as output:  # LibreOffice's children would hold a pipe open
        try:
            status = subprocess.run(
                command,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                env=calc_environment(),
                timeout=180,
            ).returncode
        except (OSError, subprocess.TimeoutExpired) as error:
            raise FmeaError(f"LibreOffice's {program} did not run ({error}). {_NEEDS_PYTHON}") from None
        output.seek(0)
        return subprocess.CompletedProcess(
            command, status, output.read().decode(errors="replace").replace("\0", "")
        )


def calc_environment() -> dict[str, str]:
    """LibreOffice's Python finds its library through PATH, where ours must not come first."""
    environment = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
    if os.name == "posix":
        environment["PATH"] = os.pathsep.join([os.defpath, environment.get("PATH", "")])
    return environment


def _require(done: subprocess.CompletedProcess[str], doing: str) -> None:
    if done.returncode:
        said = " ".join(done.stdout.split())[:300]
        raise FmeaError(f"Could not {doing} the extension. {_NEEDS_PYTHON} LibreOffice said: {said}")
