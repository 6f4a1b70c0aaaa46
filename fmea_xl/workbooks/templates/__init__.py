"""The template workbooks: one layout each, for every edition."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from fmea_xl.data import load_toml
from fmea_xl.errors import FmeaError
from fmea_xl.workbooks.editions import EDITIONS
from fmea_xl.workbooks.live import LiveBook
from fmea_xl.workbooks.templates import aircraft, blank, fluid_filling, transfusion
from fmea_xl.workbooks.templates.start import start_page


@dataclass(frozen=True)
class Template:
    words: dict[str, Any]  # its table in templates.toml
    lay_out: Callable[[LiveBook, dict[str, Any]], None]

    @property
    def summary(self) -> str:
        return str(self.words["summary"])


TEMPLATES = {
    name: Template(load_toml("templates")[name], lay_out)
    for name, lay_out in {
        "blank_fmea": blank.lay_out,
        "aircraft_repairs": aircraft.lay_out,
        "fluid_filling": fluid_filling.lay_out,
        "blood_transfusion": transfusion.lay_out,
    }.items()
}


def find_template(name: str) -> str:
    """The template that `name` means, in any letter case and cut short anywhere."""
    wanted = name.casefold().removesuffix(".xlsx").replace("-", "_").replace(" ", "_")
    found = [known for known in TEMPLATES if wanted in known]
    if len(found) != 1:
        raise FmeaError(f'There is no template "{name}". Choose one of {", ".join(TEMPLATES)}.')
    return found[0]


def build_template(name: str, edition: str = "excel") -> bytes:
    template = TEMPLATES[name]
    book = LiveBook(template.words["title"], EDITIONS[edition])
    citations = [load_toml("cases/studies")[study]["citation"] for study in template.words["studies"]]
    start_page(book, template.words, citations)
    template.lay_out(book, template.words)
    return book.close()
