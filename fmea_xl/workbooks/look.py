"""The one look of every workbook: colours and cell styles, as XlsxWriter format properties."""

from typing import Any

from fmea_xl.methods.ranks import CLASS_LABELS

Style = dict[str, Any]

NAVY, BLUE, PALE_BLUE, MIST = "#1F3A5F", "#3E76B0", "#B9D0E8", "#EAF1F8"
ORANGE, GREEN, GREY, RULE = "#D9731A", "#2E8B72", "#5F6B76", "#CFD6DD"
WHITE, INPUT_FILL = "#FFFFFF", "#FFF8DF"
# From mild to grave.
HEAT = ("#F4F8F3", "#FDF3CF", "#FBDDB0", "#F6BBA0", "#EE9590")

TITLE: Style = {"bold": True, "font_size": 16, "font_color": NAVY, "valign": "vcenter"}
HEADING: Style = {"bold": True, "font_size": 12, "font_color": NAVY, "valign": "bottom"}
PROSE: Style = {"text_wrap": True, "valign": "top"}
NOTE: Style = PROSE | {"font_color": GREY}
LABEL: Style = {"bold": True, "align": "right", "valign": "vcenter", "indent": 1}
LINK: Style = {"font_color": BLUE, "underline": 1, "valign": "top"}

HEADER: Style = {
    "bold": True,
    "font_color": WHITE,
    "bg_color": NAVY,
    "align": "center",
    "valign": "vcenter",
    "text_wrap": True,
    "border": 1,
    "border_color": BLUE,
}
GROUP: Style = HEADER | {"font_color": NAVY, "bg_color": PALE_BLUE, "border_color": WHITE}

CELL: Style = {"border": 1, "border_color": RULE, "valign": "vcenter"}
TEXT: Style = CELL | {"align": "left", "text_wrap": True}
ONE_LINE: Style = TEXT | {"text_wrap": False}
CENTRED: Style = CELL | {"align": "center"}
KEY: Style = {"bold": True, "bg_color": MIST}  # marks the result that matters most
INPUT: Style = CENTRED | {"bg_color": INPUT_FILL}
TEXT_INPUT: Style = TEXT | {"bg_color": INPUT_FILL, "num_format": "@"}

# For conditional formats. Each goes with a word or an error value, never alone.
ALARM: Style = {"bold": True, "font_color": "#9C1C1C", "bg_color": "#FBE0DE"}
CAUTION: Style = {"font_color": "#7A4B00", "bg_color": HEAT[1]}
PRIORITIES = {"H": ALARM, "M": CAUTION}
CLASSES = {label: {"bg_color": heat} for label, heat in zip(CLASS_LABELS, HEAT, strict=True)}


def decimals(places: int, margin: str = "_ _ ") -> Style:
    return CELL | {"num_format": (f"0.{'0' * places}" if places else "0") + margin, "align": "right"}
