"""What every kind of blob can do."""

import itertools
import numbers
import operator
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from . import _files

if TYPE_CHECKING:
    from typing_extensions import Buffer, Self

T = TypeVar("T")

#: The kind of map that holds each type of values.
MAP_KINDS: dict[type, str] = {int: "map", float: "float-map", str: "text-map", bytes: "bytes-map"}


class Blob:
    """The base of all classes. Each also inherits its queries from a native one."""

    _KINDS: ClassVar[tuple[str, ...]]
    _view: memoryview
    _kind: str
    _options: tuple[Any, ...]

    if TYPE_CHECKING:

        def _verify(self) -> None: ...

    @classmethod
    def _open(cls, buffer: "Buffer", *options: Any) -> "Self":
        view, kind = _files.inspect(buffer)
        if kind not in cls._KINDS:
            raise ValueError(f"the blob is a {kind}; frostrie.open() gives its class")
        native: Any = next(own for own in cls.__mro__ if own.__module__ == "frostrie._native")
        own: Self = native.__new__(cls, view, *options)
        own._view, own._kind, own._options = view, kind, options
        return own

    def save(self, path: _files.FilePath) -> None:
        """Write the blob to a file. If that fails, the file is as it was."""
        _files.save(path, self._view)

    def verify(self) -> None:
        """Check the checksum and the whole structure, and raise ValueError if either is damaged."""
        self._verify()

    def __bytes__(self) -> bytes:
        return self._view.tobytes()

    def __reduce__(self) -> tuple[Any, ...]:
        return self._open, (bytes(self), *self._options)

    def __repr__(self) -> str:
        return f"<frostrie {self._kind} of {self._view.nbytes} bytes>"


def whole(number: int | None, name: str) -> int:
    """Check a count that an argument gives. None stands for no limit."""
    if number is not None and operator.index(number) < 0:
        raise ValueError(f"{name} is {number}; give 0 or more")
    return sys.maxsize if number is None else min(operator.index(number), sys.maxsize)


def peek(items: Iterable[T], default: T) -> tuple[T, Iterator[T]]:
    """Give the first of `items`, and all of them."""
    rest = iter(items)
    for first in rest:
        return first, itertools.chain([first], rest)
    return default, rest


def is_text(wanted: type | None, sample: object = "") -> bool:
    """Tell whether strings are str and not bytes, by the caller's choice or by the first one."""
    if wanted not in (None, str, bytes):
        raise ValueError(f"got {wanted!r} as a type of strings; use str or bytes")
    return wanted is str or (wanted is None and not isinstance(sample, bytes))


def pairs_of(entries: Any) -> tuple[Any, Any, Iterator[Any]]:
    """Give the first key and value of a mapping or of pairs, and all the pairs."""
    first, pairs = peek(entries.items() if hasattr(entries, "items") else entries, ("", 0))
    try:
        return first[0], first[1], pairs
    except (TypeError, LookupError):
        raise TypeError(f"got {first!r:.80}, but each item must be a key and a value") from None


def map_kind(wanted: type | None, first: object, entries: object) -> str:
    """Choose the kind of map by the caller's type of values, or by the values themselves."""
    if wanted is None and isinstance(first, numbers.Real):
        others = entries.values() if isinstance(entries, Mapping) else [first]
        types = set(map(type, others))
        wanted = int if all(issubclass(own, numbers.Integral) for own in types) else float
    for own, kind in MAP_KINDS.items():
        if wanted is own or (wanted is None and isinstance(first, own)):
            return kind
    raise TypeError(
        f"got {wanted or first!r:.80}, but values are int, float, str or bytes; "
        "convert them, or put several for a key in a MultiMap"
    )
