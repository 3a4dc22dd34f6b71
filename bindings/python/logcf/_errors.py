"""The one exception that Python lacks."""


class WrongType(ValueError, TypeError):
    """Bad input, so a `ValueError`, whose fault is its type, so a `TypeError` too."""
