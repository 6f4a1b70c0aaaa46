"""The one exception that users meet."""


class FmeaError(ValueError):
    """Input that cannot be used. The message says where, what was found and what to do."""
