"""Reading and writing files."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from ._types import File
from .errors import DrawingWarning, InputError


@contextmanager
def contents(file: File) -> Iterator[bytes | str]:
    """Gives what is in a file, and names the file in an error about it."""
    name: object
    data: bytes | str
    if isinstance(file, str | os.PathLike):
        name, data = os.fspath(file), Path(file).read_bytes()
    else:
        name, data = getattr(file, "name", None), file.read()
    try:
        yield data
    except InputError as error:
        if isinstance(name, str):
            error.filename, error.args = name, (f"{name}:{'' if error.line else ' '}{error}",)
        raise


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, DrawingWarning, stacklevel=3)


def write(path: str | os.PathLike[str], formats: Mapping[str, Callable[[], str]]) -> None:
    """The text is made first, so that an error leaves an old file as it was."""
    extension = Path(path).suffix.lower()
    if extension not in formats:
        raise InputError(f"cannot tell the format of {os.fspath(path)!r}; end it in one of {', '.join(formats)}")
    Path(path).write_bytes(formats[extension]().encode())
