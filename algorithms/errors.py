"""The one error type that reaches users."""


class ThermoError(Exception):
    """Says what is wrong, in which input, and what to do about it."""
