"""A model of ARI values that owes nothing to either codec, and its canonical CBOR."""

from __future__ import annotations

import math
import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum, IntEnum
from typing import Any, NamedTuple

INT32_MIN, INT32_MAX = -(2**31), 2**31 - 1
SECOND = 10**9
OBJECT_TYPES = (-1, -2, -3, -4, -6, -8, -10, -11, -12)


class Kind(IntEnum):
    """The literal types by their codes, and the three things that have no code."""

    NULL = 0
    BOOL = 1
    BYTE = 2
    INT = 4
    UINT = 5
    VAST = 6
    UVAST = 7
    REAL32 = 8
    REAL64 = 9
    TEXTSTR = 10
    BYTESTR = 11
    TP = 12
    TD = 13
    LABEL = 14
    CBOR = 15
    ARITYPE = 16
    AC = 17
    AM = 18
    TBL = 19
    EXECSET = 20
    RPTSET = 21
    OBJPAT = 24
    UNTYPED = -1
    REFERENCE = -2
    REPORT = -3


class Simple(Enum):
    """The primitive that Python has no value for."""

    UNDEFINED = 23


class Path(NamedTuple):
    """What a reference points to. None stands for a segment that is left out."""

    organization: int | str | None
    model: int | str | None
    revision: date | None
    object_type: int | None
    object_id: int | str | None


@dataclass(frozen=True, eq=False)
class Value:
    """An ARI, or a report. Two are the same if `encode` gives the same bytes.

    kind       data                         children
    TP, TD     nanoseconds
    OBJPAT     4 of True, a name, or spans
    AC                                      the items
    AM                                      keys and values in turn
    TBL        the number of columns        the cells
    EXECSET                                 nonce, targets
    RPTSET                                  nonce, TP, reports
    REPORT                                  TD, source, items
    REFERENCE  a Path                       none, or an AC or AM that is not empty
    others     the primitive
    """

    kind: Kind
    data: Any = None
    children: tuple[Value, ...] = ()

    def entries(self) -> list[tuple[Value, Value]]:
        return list(zip(self.children[::2], self.children[1::2], strict=True))

    def walk(self) -> Iterator[Value]:
        yield self
        for child in self.children:
            yield from child.walk()

    def rewrite(self, rule: Callable[[Value], Value | None]) -> Value:
        """Replaces each part for which `rule` gives a value, innermost first."""
        inner = replace(self, children=tuple(c.rewrite(rule) for c in self.children))
        return rule(inner) or inner


def to_single(number: float) -> float:
    """Rounds to the nearest float of 32 bits."""
    return float(struct.unpack(">f", struct.pack(">f", number))[0])


def encode(value: Value) -> bytes:
    """The canonical CBOR of draft -09, with names and reports as they are given."""
    if value.kind in (Kind.UNTYPED, Kind.REFERENCE, Kind.REPORT):
        return _content(value)
    return _array([primitive(int(value.kind)), _content(value)])


def _content(value: Value) -> bytes:
    match value.kind:
        case Kind.TP | Kind.TD:
            return _time(value.data)
        case Kind.OBJPAT:
            return _array([_pattern_part(part) for part in value.data])
        case Kind.AM:
            entries = sorted(encode(key) + encode(v) for key, v in value.entries())
            return _head(5, len(entries)) + b"".join(entries)
        case Kind.AC | Kind.EXECSET:
            return _array([encode(child) for child in value.children])
        case Kind.TBL:
            return _array([primitive(value.data), *map(encode, value.children)])
        case Kind.RPTSET:
            nonce, time, *reports = value.children
            return _array([encode(nonce), _content(time), *map(encode, reports)])
        case Kind.REPORT:
            time, *rest = value.children
            return _array([_content(time), *map(encode, rest)])
        case Kind.REFERENCE:
            return _array([*_segments(value.data), *map(_content, value.children)])
    return primitive(value.data)


def _segments(path: Path) -> Iterator[bytes]:
    yield from map(primitive, (path.organization, path.model))
    if path.revision:
        yield _head(6, 1004) + primitive(path.revision.isoformat())
    yield from map(primitive, (path.object_type, path.object_id))


def _time(nanoseconds: int) -> bytes:
    exponent, mantissa = -9, nanoseconds
    while mantissa % 10 == 0 and exponent < 9:
        exponent, mantissa = exponent + 1, mantissa // 10
    fraction = _array([primitive(exponent), primitive(mantissa)])
    if exponent < 0:
        return fraction
    return min(primitive(nanoseconds // SECOND), fraction, key=len)


def _pattern_part(part: bool | str | tuple[tuple[int, int], ...]) -> bytes:
    if not isinstance(part, tuple):
        return primitive(part)
    least, most = part[0][0], part[-1][1]
    if least == most:
        return primitive(least)
    steps: list[int | None] = [None if least == INT32_MIN else least]
    for index, (low, high) in enumerate(part):
        if index:
            steps.append(low - part[index - 1][1] - 2)
        steps.append(None if high == INT32_MAX else high - low)
    return _array([primitive(step) for step in steps])


def primitive(data: object) -> bytes:
    """The shortest CBOR of a primitive."""
    match data:
        case Simple():
            return _head(7, data.value)
        case None:
            return _head(7, 22)
        case bool():
            return _head(7, 20 + data)
        case int():
            return _head(0, data) if data >= 0 else _head(1, -1 - data)
        case float():
            return _float(data)
        case bytes():
            return _head(2, len(data)) + data
        case str():
            return _head(3, len(data.encode())) + data.encode()
    raise TypeError(f"no primitive: {data!r}")


def _float(number: float) -> bytes:
    if math.isnan(number):
        return b"\xf9\x7e\x00"
    for initial, layout in ((b"\xf9", ">e"), (b"\xfa", ">f")):
        try:
            packed = struct.pack(layout, number)
        except OverflowError:
            continue
        if struct.unpack(layout, packed)[0] == number:
            return initial + packed
    return b"\xfb" + struct.pack(">d", number)


def _array(items: list[bytes]) -> bytes:
    return _head(4, len(items)) + b"".join(items)


def _head(major: int, argument: int) -> bytes:
    if argument < 24:
        return bytes([major << 5 | argument])
    power = next(power for power in range(4) if argument < 256 ** (1 << power))
    return bytes([major << 5 | 24 + power]) + argument.to_bytes(1 << power, "big")
