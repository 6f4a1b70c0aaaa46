"""The extension, installed into a scratch profile and run in a real LibreOffice."""

import json
import os
import secrets
import signal
import subprocess
from pathlib import Path

import pytest

from fmea_xl import udfs
from fmea_xl.hosts.libreoffice.install import calc_environment, profile_options
from fmea_xl.hosts.locate import calc_program
from fmea_xl.workbooks.templates import TEMPLATES, build_template
from tests import calls
from tests import template_checks as checks
from tests.sheet_of_calls import check_calls, write_calls
from tests.support import fmea_xl

SYSTEM_PYTHON = "/usr/bin/python3"


@pytest.fixture(scope="module", autouse=True)
def _needs_libreoffice():
    usable = calc_program("unopkg") and Path(SYSTEM_PYTHON).exists()
    if not usable or subprocess.run([SYSTEM_PYTHON, "-c", "import uno"], capture_output=True).returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs libreoffice-calc and python3-uno")


class Calc:
    def __init__(self, driver, office):
        self.driver, self.office = driver, office

    def __call__(self, *request):
        print(json.dumps(request), file=self.driver.stdin, flush=True)
        return json.loads(self.driver.stdout.readline())

    def open(self, path, content=None):
        if content:
            path.write_bytes(content)
        self("open", path.as_uri())

    def reader(self):
        sheets = self("values")
        return lambda sheet, row, column: next(iter((sheets[sheet][row:] or [[]])[0][column:]), "")

    def workers(self):
        """The worker processes that this LibreOffice started."""
        found, parents = [], [self.office.pid]
        while parents:
            for children in Path(f"/proc/{parents.pop()}/task").glob("*/children"):
                parents += (started := list(map(int, children.read_text().split())))
                found += [pid for pid in started if b"worker" in Path(f"/proc/{pid}/cmdline").read_bytes()]
        return found


@pytest.fixture(scope="module")
def calc(tmp_path_factory):
    folder, pipe = tmp_path_factory.mktemp("calc"), f"fmea_xl_{secrets.token_hex(4)}"
    with pytest.MonkeyPatch.context() as patch, (folder / "log").open("w") as log:
        patch.setenv("FMEA_XL_CALC_PROFILE", str(folder / "Zoë's profile"))
        installed = fmea_xl("addin", "install")
        assert installed.returncode == 0, installed.stderr
        start = [calc_program("soffice"), *profile_options(), "--headless", f"--accept=pipe,name={pipe};urp;"]
        office = subprocess.Popen(
            start, stdout=log, stderr=log, env=calc_environment(), start_new_session=True
        )
    command = [SYSTEM_PYTHON, "-I", Path(__file__).with_name("calc_driver.py"), pipe]
    try:
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as driver:
            yield Calc(driver, office)
            print('["quit"]', file=driver.stdin, flush=True)
        office.wait(30)
    finally:
        if office.poll() is None:
            os.killpg(office.pid, signal.SIGKILL)


def agree(calc, tmp_path, wanted):
    expected = write_calls(tmp_path / "calls.xlsx", wanted, "libreoffice")
    calc.open(tmp_path / "calls.xlsx")
    read = calc.reader()
    check_calls(expected, lambda row, column: read("Calls", row, column))


@pytest.mark.parametrize("seed", range(6))
def test_every_function_on_random_tables(calc, tmp_path, seed):
    wanted = list(calls.random_calls(seed))
    assert {name for name, _ in wanted} == set(udfs.FUNCTIONS)
    agree(calc, tmp_path, wanted)


def test_wrong_arguments_and_lone_cells(calc, tmp_path):
    lone = [("RPI", [first, 6, [[5]], [[None]]]) for first in ([[7]], [[None]], 7, "7")]
    agree(calc, tmp_path, [*lone, *(call[:2] for call in calls.WRONG_CALLS)])


def test_calc_itself_refuses_a_range_that_holds_an_error(calc, tmp_path):
    """docs/editions.md lists this limit."""
    write_calls(tmp_path / "calls.xlsx", [("RISKRANK", [[[7], ["#N/A"]]])], "excel")
    calc.open(tmp_path / "calls.xlsx")
    calc("click", "Convert the Excel add-in's formulas")
    assert calc.reader()("Calls", 0, 0) == "Err:504"


@pytest.mark.parametrize("name", TEMPLATES)
def test_templates_compute_and_follow_edits(calc, tmp_path, name):
    content = build_template(name, "libreoffice")
    calc.open(tmp_path / "template.xlsx", content)
    checks.check_case(name, calc.reader())
    calc("recalculate")
    checks.check_case(name, calc.reader())
    checks.check_formulas(content, calc.reader())

    calc("automatic", False)
    for sheet, row, column, value in checks.edits(content, seed=2):
        calc("type", sheet, row, column, str(value))
    calc("click", "Recompute sheet")
    checks.check_formulas(content, calc.reader())


def test_a_result_follows_its_rating_and_a_faulty_row_stays_alone(calc, tmp_path):
    content = build_template("blank_fmea", "libreoffice")
    calc.open(tmp_path / "template.xlsx", content)
    calc("type", "FMEA", 4, 5, "2")
    calc("type", "FMEA", 5, 5, "")
    calc("type", "FMEA", 7, 6, "eleven")
    read = calc.reader()
    assert checks.column(read, "FMEA", "RPN", 6) == [60, "#N/A", 140, "#VALUE!", 140, ""]
    checks.check_formulas(content, read)


def test_an_emptied_beta_cell_takes_the_default(calc, tmp_path):
    calc.open(tmp_path / "template.xlsx", build_template("fluid_filling", "libreoffice"))
    calc("type", "Results", 4, 2, "")
    checks.check_case("fluid_filling", calc.reader())


@pytest.mark.parametrize(("suffix", "kind"), [("ods", "calc8"), ("xlsx", "Calc MS Excel 2007 XML")])
def test_a_saved_workbook_still_computes(calc, tmp_path, suffix, kind):
    calc.open(tmp_path / "template.xlsx", build_template("blood_transfusion", "libreoffice"))
    calc("save", (tmp_path / f"saved.{suffix}").as_uri(), kind)
    calc.open(tmp_path / f"saved.{suffix}")
    calc("recalculate")
    checks.check_case("blood_transfusion", calc.reader())


def test_the_excel_addins_formulas_can_be_converted(calc, tmp_path):
    calc.open(tmp_path / "template.xlsx", build_template("aircraft_repairs", "excel"))
    calc("click", "Convert the Excel add-in's formulas")
    checks.check_case("aircraft_repairs", calc.reader())


def test_a_typed_formula_works_and_outlives_the_worker(calc):
    calc("open", "private:factory/scalc")
    calc("type", "Sheet1", 0, 0, "=erisk(8;6;6;6.051)")
    [worker] = calc.workers()
    os.kill(worker, signal.SIGKILL)
    calc("type", "Sheet1", 0, 1, "=RPN(7;6;5)")
    assert calc("values")["Sheet1"] == [[udfs.ERISK(8, 6, 6, 6.051)[0][0], 210]]
    assert calc.workers() not in ([], [worker])


def test_the_function_wizard_has_the_help(calc):
    for name, function in udfs.FUNCTIONS.items():
        arguments = [[argument.name, argument.help, argument.optional] for argument in function.arguments]
        assert calc("described", name) == [function.help, arguments]


def test_install_twice_check_and_remove(tmp_path):
    def addin(action):
        done = fmea_xl("addin", action, env={"FMEA_XL_CALC_PROFILE": str(tmp_path)})
        return done.returncode, done.stdout

    assert [addin("install")[0], addin("install")[0]] == [0, 0]
    status, told = addin("doctor")
    assert (status, "gives the aircraft case study's results" in told) == (0, True)
    assert addin("remove") == (0, "LibreOffice Calc: Removed the extension.\n")
    status, told = addin("doctor")
    assert (status, "BROKEN  Extension: It is not installed" in told) == (1, True)
    assert addin("remove") == (0, "LibreOffice Calc: The extension was not installed.\n")
