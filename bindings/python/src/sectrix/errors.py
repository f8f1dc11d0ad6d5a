"""The exceptions, and the warning."""

from __future__ import annotations


class Error(Exception):
    """The base of Sectrix's exceptions. A call that raises one has changed nothing."""

    filename: str | None = None
    """The file at fault, if the input was one."""
    line: int | None = None
    """The line at fault, from 1, if the input was text."""
    column: int | None = None
    """The character at fault in that line, from 1."""


class InputError(Error, ValueError):
    """The input has no meaning, or does not fit the call."""


class LimitError(InputError):
    """The input passes one of the documented limits, or needs more memory than is allowed."""


class TimedOutError(Error, TimeoutError):
    """The time given to a `Control` has run out."""


class CancelledError(Error):
    """The `Control` was cancelled."""


class InternalError(Error, RuntimeError):
    """A bug in Sectrix."""


class DrawingWarning(UserWarning):
    """Something in a file was skipped or assumed, or does not close."""
