"""Seeded values of every kind in draft -09, with the edges of each domain."""

import math
import random
import string
import struct
from collections.abc import Callable
from datetime import date

from .model import (
    INT32_MAX,
    INT32_MIN,
    OBJECT_TYPES,
    SECOND,
    Kind,
    Path,
    Simple,
    Value,
    encode,
    primitive,
    to_single,
)

INTEGERS = {
    Kind.BYTE: (0, 255),
    Kind.INT: (INT32_MIN, INT32_MAX),
    Kind.UINT: (0, 2**32 - 1),
    Kind.VAST: (-(2**63), 2**63 - 1),
    Kind.UVAST: (0, 2**64 - 1),
}
CONTAINERS = (Kind.AC, Kind.AM, Kind.TBL, Kind.EXECSET, Kind.RPTSET)
KINDS: list[Kind] = [kind for kind in Kind if kind != Kind.REPORT]
KINDS += [Kind.UNTYPED] * 3 + [Kind.REFERENCE] * 4
LEAF_KINDS = [kind for kind in KINDS if kind not in CONTAINERS]
NAMED_TYPES = [int(kind) for kind in Kind if kind >= 0]
NAMED_TYPES += [*OBJECT_TYPES, 255, -255, -256]
PRIVATE_OBJECT_TYPES = (-65536, -64513)

FLOATS = (0.0, -0.0, 1.0, -1.5, 0.1, 65504.0, 1e6, 1e-7, math.inf, -math.inf, math.nan)
SINGLE_EDGES = (2.0**-149, 2.0**-126, (2 - 2.0**-23) * 2.0**127)
DOUBLE_EDGES = (2.0**-1074, 2.0**-1022, (2 - 2.0**-52) * 2.0**1023)
WORDS = ("", "null", "TRUE", "undefined", "NaN", "Infinity", "nan", "12", "h'00'", "ari:x")
CHARACTERS = string.printable + "\0\b\x1f\x7féß€中\ufffd🚀"


class Generator:
    """The same seed gives the same values."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def value(self, depth: int = 3) -> Value:
        """Any ARI, with containers nested up to `depth`."""
        kind = self.random.choice(KINDS if depth else LEAF_KINDS)
        match kind:
            case Kind.REFERENCE:
                return self.reference(depth, is_object=not self.one_in(5))
            case Kind.AC:
                return Value(kind, children=self.values(depth))
            case Kind.AM:
                return self.map(depth, self.random.randrange(5))
            case Kind.TBL:
                columns = self.random.randrange(4)
                cells = columns * self.random.randrange(3)
                return Value(kind, columns, self.values(depth, cells))
            case Kind.EXECSET:
                targets = self.values(depth, self.random.randint(1, 3))
                return Value(kind, children=(self.nonce(), *targets))
            case Kind.RPTSET:
                reports = [self.report(depth) for _ in range(self.random.randint(1, 2))]
                time = Value(Kind.TP, self.time())
                return Value(kind, children=(self.nonce(), time, *reports))
        return Value(kind, self.data(kind))

    def data(self, kind: Kind) -> object:
        if kind in INTEGERS:
            return self.integer(*INTEGERS[kind])
        makers: dict[Kind, Callable[[], object]] = {
            Kind.UNTYPED: self.primitive,
            Kind.NULL: lambda: None,
            Kind.BOOL: lambda: self.one_in(2),
            Kind.REAL32: lambda: to_single(self.real(">f", SINGLE_EDGES)),
            Kind.REAL64: lambda: self.real(">d", DOUBLE_EDGES),
            Kind.TEXTSTR: self.text,
            Kind.BYTESTR: self.octets,
            Kind.TP: self.time,
            Kind.TD: self.time,
            Kind.LABEL: lambda: self.segment(INT32_MIN),
            Kind.CBOR: lambda: encode(self.value(1)),
            Kind.ARITYPE: self.any_type,
            Kind.OBJPAT: lambda: tuple(self.pattern_part() for _ in range(4)),
        }
        return makers[kind]()

    def one_in(self, count: int) -> bool:
        return self.random.randrange(count) == 0

    def values(self, depth: int, count: int | None = None) -> tuple[Value, ...]:
        count = self.random.randrange(4) if count is None else count
        return tuple(self.value(depth - 1) for _ in range(count))

    def map(self, depth: int, count: int) -> Value:
        """An AM with its keys in the order of the wire."""
        keys = {primitive(key): key for key in (self.key() for _ in range(count))}
        children: list[Value] = []
        for encoded in sorted(keys):
            children += [Value(Kind.UNTYPED, keys[encoded]), self.value(depth - 1)]
        return Value(Kind.AM, children=tuple(children))

    def key(self) -> object:
        if self.one_in(4):
            return self.random.choice((0, 1, -1, 1.0, 0.5, False, True, None))
        return self.name() if self.one_in(2) else self.primitive()

    def nonce(self) -> Value:
        choices = (None, self.integer(*INTEGERS[Kind.UVAST]), self.octets())
        return Value(Kind.UNTYPED, self.random.choice(choices))

    def report(self, depth: int) -> Value:
        time, source = Value(Kind.TD, self.time()), self.reference(depth - 1, is_object=True)
        return Value(Kind.REPORT, children=(time, source, *self.values(depth)))

    def reference(self, depth: int, *, is_object: bool) -> Value:
        organization, model = self.segment(INT32_MIN), self.segment(INT32_MIN)
        is_odm = model < 0 if isinstance(model, int) else model.startswith("!")
        day = date.fromordinal(self.random.randint(1, date.max.toordinal()))
        revision = day if not is_odm and self.one_in(4) else None
        path = Path(organization, model, revision, None, None)
        if self.one_in(8):
            path = path._replace(organization=None)
        elif self.one_in(8):
            path = Path(None, None, None, None, None)
        if not is_object:
            return Value(Kind.REFERENCE, path)
        path = path._replace(object_type=self.object_type(), object_id=self.segment(0))
        if not depth or self.one_in(2):
            return Value(Kind.REFERENCE, path)
        count = self.random.randint(1, 3)
        if self.one_in(3):
            return Value(Kind.REFERENCE, path, (self.map(depth, count),))
        return Value(Kind.REFERENCE, path, (Value(Kind.AC, None, self.values(depth, count)),))

    def object_type(self) -> int:
        if self.one_in(100):
            return self.random.randint(*PRIVATE_OBJECT_TYPES)
        return self.random.choice(OBJECT_TYPES)

    def any_type(self) -> int:
        return self.object_type() if self.one_in(3) else self.random.choice(NAMED_TYPES)

    def segment(self, least: int) -> int | str:
        return self.name() if self.one_in(2) else self.integer(least, INT32_MAX)

    def name(self) -> str:
        if self.one_in(100):
            return self.random.choice(("tbl", "AC", "edd", "true", "NaN", "a..b"))
        first = self.random.choice(string.ascii_letters + "_")
        alphabet = string.ascii_letters + string.digits + "_.-"
        rest = "".join(self.random.choices(alphabet, k=self.random.randrange(12)))
        return ("!" if self.one_in(8) else "") + first + rest

    def pattern_part(self) -> object:
        if self.one_in(2):
            return self.one_in(2) or self.name()
        spans: list[tuple[int, int]] = []
        count = 2 * self.random.randint(1, 3)
        bounds = sorted(self.integer(INT32_MIN, INT32_MAX) for _ in range(count))
        for low, high in zip(bounds[::2], bounds[1::2], strict=True):
            if not spans or low > spans[-1][1] + 1:
                spans.append((low, low if self.one_in(3) else high))
        return tuple(spans)

    def primitive(self) -> object:
        if self.one_in(5):
            return self.random.choice((Simple.UNDEFINED, None, True, False))
        if self.one_in(3):
            return self.integer(-(2**63), 2**64 - 1)
        return self.data(self.random.choice((Kind.REAL64, Kind.TEXTSTR, Kind.BYTESTR)))

    def integer(self, least: int, most: int) -> int:
        """Every width is as likely as any other."""
        if self.one_in(20):
            return self.random.choice((least, most, 0))
        bound = 1 << self.random.randint(1, most.bit_length())
        return self.random.randint(max(least, -bound), min(most, bound))

    def real(self, layout: str, edges: tuple[float, ...]) -> float:
        if self.one_in(3):
            return self.random.choice(FLOATS + edges)
        if self.one_in(2):
            return self.random.randint(-9999, 9999) / 8
        bits = self.random.randbytes(struct.calcsize(layout))
        return float(struct.unpack(layout, bits)[0])

    def text(self) -> str:
        if self.one_in(3):
            return self.random.choice(WORDS) if self.one_in(3) else self.name()
        return "".join(self.random.choices(CHARACTERS, k=self.random.randrange(30)))

    def octets(self) -> bytes:
        return self.random.randbytes(self.random.randrange(30))

    def time(self) -> int:
        units = (1, 1, 1000, 10**6, SECOND, SECOND, 3600 * SECOND, 86400 * SECOND)
        unit = self.random.choice(units)
        return unit * self.integer(-(2**63 // unit), (2**63 - 1) // unit)
