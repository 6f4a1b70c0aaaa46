"""The extension for LibreOffice Calc: its builder, its worker and its installer."""

IDENTIFIER = "org.fmea_xl"
