"""Rank failure modes by RPN, action priority, RPI, effective risk, fuzzy RPN and CoCoSo."""

__version__ = "0.1.0"
