"""Time limits, cancellation and statistics."""

from __future__ import annotations

from contextvars import ContextVar, Token
from typing import Any, NamedTuple

from ._host import WATCH, Native, answer
from ._native import call
from .errors import InputError

_ENTERED: ContextVar[tuple[Token[Any], ...]] = ContextVar("sectrix.Control.entered", default=())


@answer
class Phase(NamedTuple):
    """The wall time of one stage of building arrangements."""

    name: str
    seconds: float


@answer
class Stats(NamedTuple):
    """How many decisions were taken in floats, with more precision, and by algebra; and where the time went."""

    filtered: int
    refined: int
    exact: int
    resultants: int
    phases: list[Phase]


@answer
class Control(Native):
    """Limits the calls in a `with` block. Of nested blocks, the innermost counts.

    `timeout` is in seconds from now. `memory` is in bytes, for the whole process; the default is three quarters of the
    machine's. `threads` is one a core by default, and changes no result.

    >>> with Control(timeout=60) as control:
    ...     plan = Arrangement("y = x^2")
    """

    __slots__ = ("_threads",)

    def __init__(self, timeout: float | None = None, *, memory: int | None = None, threads: int | None = None) -> None:
        if threads is not None and not 1 <= threads <= 1024:
            raise InputError("threads must be between 1 and 1024")
        self._handle = call("Control.new", timeout, memory)._handle
        self._threads = threads or 0

    def __enter__(self) -> Control:
        _ENTERED.set((*_ENTERED.get(), WATCH.set((self._handle, self._threads))))
        return self

    def __exit__(self, *_: object) -> None:
        *outer, token = _ENTERED.get()
        _ENTERED.set(tuple(outer))
        WATCH.reset(token)

    def cancel(self) -> None:
        """Stops running and later calls with `CancelledError`. Any thread may call it; Ctrl-C does too."""
        call("Control.cancel", self)

    @property
    def stats(self) -> Stats:
        """What the calls under this control have done so far."""
        return call("Control.stats", self)
