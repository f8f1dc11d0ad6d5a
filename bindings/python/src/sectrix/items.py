"""Long answers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, TypeVar, overload

from ._host import answer
from ._native import Reader

T_co = TypeVar("T_co", covariant=True)

_BATCH = 128


@answer
class Items(Sequence[T_co]):
    """A sequence that never changes, and makes its items as they are read. It equals, and pickles as, their list."""

    __slots__ = ("_count", "_owner", "_reader")

    def __init__(self, count: int, reader: Reader, owner: object) -> None:
        self._count, self._reader, self._owner = count, reader, owner

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> T_co: ...
    @overload
    def __getitem__(self, index: slice) -> list[T_co]: ...
    def __getitem__(self, index: int | slice) -> T_co | list[T_co]:
        places = range(self._count)[index]
        if isinstance(places, int):
            return self._read(places, places + 1)[0]
        return self._read(places.start, places.stop) if places.step == 1 else [self[place] for place in places]

    def __iter__(self) -> Iterator[T_co]:
        for start in range(0, self._count, _BATCH):
            yield from self._read(start, start + _BATCH)

    def _read(self, start: int, stop: int) -> list[T_co]:
        return self._reader.read(self._owner, start, stop)

    def __eq__(self, other: object) -> bool:
        return self[:] == other[:] if isinstance(other, Items | list) else NotImplemented

    def __repr__(self) -> str:
        return repr(self[:])

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self[:],)
