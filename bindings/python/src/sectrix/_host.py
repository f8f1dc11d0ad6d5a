"""What the native module asks of Python: classes for its answers, exceptions, and plain values for its arguments."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from decimal import Decimal
from typing import Any, TypeVar

from . import errors
from ._native import Handle, call

T = TypeVar("T", bound=Callable[..., object])

_MAKERS: dict[str, Any] = {}

WATCH: ContextVar[tuple[Handle, int] | None] = ContextVar("sectrix.Control", default=None)
watching = WATCH.get


def answer(maker: T) -> T:
    """Lets the native module make the class of this name."""
    _MAKERS[maker.__name__] = maker
    return maker


def maker(name: str, fields: list[str]) -> tuple[Any, Callable[..., object]]:
    made = _MAKERS[name]
    assert list(getattr(made, "_fields", ())) == fields, f"{name} must have the fields {fields}"
    return made, tuple.__new__ if fields else object.__new__


class Native:
    """Holds a value of the library."""

    __slots__ = ("__weakref__", "_handle")
    _handle: Handle

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(f"cannot pickle a {type(self).__name__}")


def restore(name: str, saved: str) -> object:
    """What a pickle calls."""
    return call(name, saved)


def in_order(keywords: type, given: Mapping[str, object]) -> list[object]:
    """A value for each key of a `TypedDict`."""
    names = keywords.__annotations__
    for unknown in given.keys() - names.keys():
        raise TypeError(f"unexpected keyword argument {unknown!r}; expected {', '.join(names)}")
    return [given.get(name) for name in names]


def exception(name: str, message: str, line: int | None, column: int | None) -> Exception:
    if name == "TypeError":
        return TypeError(message)
    error: errors.Error = getattr(errors, name)(message)
    error.line, error.column = line, column
    return error


def plain(value: Any) -> object:
    """A step toward floats, texts and lists. An exact number that no float holds becomes a text."""
    if hasattr(value, "_plain"):
        return value._plain()
    if hasattr(value, "free_symbols") and not hasattr(value, "tolist"):
        from ._sympy import text_of

        return text_of(value)
    if isinstance(value, float):
        return float(value)
    if isinstance(value, numbers.Rational):
        return exact(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        return str(value)
    if isinstance(value, numbers.Real):
        return _real(value)
    if isinstance(value, complex):
        return value.real, value.imag
    if hasattr(value, "__geo_interface__"):
        from ._geo import lines_of

        return lines_of(value)
    if isinstance(value, bytearray):
        return bytes(value)
    if hasattr(value, "__array__") and not hasattr(value, "free_symbols"):
        return _array(value.__array__())
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Iterable) and not isinstance(value, Mapping):
        return list(value)
    raise TypeError(f"Sectrix cannot take a {type(value).__name__}")


def exact(numerator: int, denominator: int) -> int | str:
    if denominator == 1 and abs(numerator) <= 2**53:
        return numerator
    # `str` refuses an integer of many digits, and `Decimal` does not.
    return f"{Decimal(numerator)}" + (f"/{Decimal(denominator)}" if denominator != 1 else "")


def _real(value: Any) -> object:
    rounded = float(value)
    is_held = rounded == value or value != value or not hasattr(value, "as_integer_ratio")
    return rounded if is_held else exact(*value.as_integer_ratio())


def _array(array: Any) -> object:
    kind, size = array.dtype.kind, array.dtype.itemsize
    if array.ndim in (1, 2) and array.size > 0 and kind in "fiu":
        fits = size <= 8 if kind == "f" else int(array.min()) >= -(2**53) and int(array.max()) <= 2**53
        if fits:
            return memoryview(array.astype("=f8", order="C"))
    return array.tolist()
