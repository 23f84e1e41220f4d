"""The ways in which work fails."""


class Error(Exception):
    """Work could not be carried through. The message gives the cause, and then the remedy."""

    __module__ = "airlens"


class InputError(Error, ValueError):
    """The case, one of its files or an argument is at fault."""

    __module__ = "airlens"
