"""The one exception that users meet."""


class FmeaError(ValueError):
    """Input that cannot be used. The message says where, what was found and what to do."""


def explain(error: Exception) -> str:
    """Any exception as a message for a user, who has no use for a traceback."""
    if isinstance(error, FmeaError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for this file. Close other programs, or split the file."
    return f"fmea_xl met a fault of its own ({type(error).__name__}: {error}). Please report it."
