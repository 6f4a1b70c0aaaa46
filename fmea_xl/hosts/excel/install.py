"""Putting the add-in into Excel's startup folder, and taking it out."""

import contextlib
from pathlib import Path

from fmea_xl.errors import FmeaError
from fmea_xl.files import write_whole
from fmea_xl.hosts.excel.doctor import check_dll
from fmea_xl.hosts.excel.profile import Profile, settings_for


def install(interpreter: Path) -> str:
    """On failure, the add-in and its settings are as they were."""
    from fmea_xl.hosts.excel.build import build_addin  # `remove` must work without xlwings

    if (dll := check_dll(interpreter)) and dll.fix:
        raise FmeaError(f"{dll.detail} {dll.fix}")
    profile, settings, addin = Profile.current(), settings_for(interpreter), build_addin()
    try:
        for path in (profile.addin, profile.settings):
            path.parent.mkdir(parents=True, exist_ok=True)
        before = profile.settings.read_bytes() if profile.settings.is_file() else None
    except OSError as error:
        raise FmeaError(f"Cannot use {error.filename}: {error.strerror}. Ask your IT support.") from None
    write_whole(profile.settings, settings)
    try:
        write_whole(profile.addin, addin)
    except BaseException as error:
        if before is None:
            profile.settings.unlink()
        else:
            write_whole(profile.settings, before)
        if isinstance(error, FmeaError):
            raise FmeaError(
                f"Cannot replace {profile.addin}: Excel has it open, or it is read-only. Close Excel and "
                "try again."
            ) from None
        raise
    return f"Installed {profile.addin}\nStart Excel and look for the FMEA tab, or type =ERISK( in a cell."


def remove() -> str:
    profile = Profile.current()
    present = [path for path in (profile.addin, profile.settings) if path.exists()]
    for path in present:
        try:
            path.unlink()
        except OSError:
            raise FmeaError(f"Cannot remove {path}. Close Excel and try again.") from None
    with contextlib.suppress(OSError):  # it is not empty
        profile.settings.parent.rmdir()
    return "Removed the add-in." if present else "The add-in was not installed."
