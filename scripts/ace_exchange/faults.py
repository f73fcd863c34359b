"""The faults of ACE 2.4.0, each as an exact rule about one part of a value."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto

from .model import OBJECT_TYPES, SECOND, Kind, Value, encode, to_single

DAY = 86400 * SECOND
LEAST_TIME = -(2**63)
LARGEST_SINGLE = (2 - 2.0**-23) * 2.0**127
TIMES = (Kind.TP, Kind.TD)


class Leg(Enum):
    """One direction, in one form."""

    CBOR_TO_ACE = "CBOR to ACE"
    CBOR_FROM_ACE = "CBOR from ACE"
    TEXT_TO_ACE = "text to ACE"
    TEXT_FROM_ACE = "text from ACE"

    @property
    def is_text(self) -> bool:
        return self in (Leg.TEXT_TO_ACE, Leg.TEXT_FROM_ACE)

    @property
    def is_to_ace(self) -> bool:
        return self in (Leg.CBOR_TO_ACE, Leg.TEXT_TO_ACE)


class Effect(Enum):
    """What a fault does, and so what its rule gives for a part that it touches."""

    # The rule gives a part without the fault, with which the exchange must then succeed.
    ACE_FAILS = auto()
    WRITES_INVALID = auto()
    # The rule gives exactly what arrives instead.
    CHANGES = auto()
    # The rule takes what ACE has read, and does the step that ACE left out.
    INEXACT = auto()


Rule = Callable[[Value], Value | None]


@dataclass(frozen=True)
class Fault:
    """A fault shows only on its legs. Its rule gives None for a part that it does not touch."""

    name: str
    effect: Effect
    legs: tuple[Leg, ...]
    rule: Rule


FAULTS: list[Fault] = []


def apply(value: Value, leg: Leg, effect: Effect) -> tuple[Value, list[Fault]]:
    """Rewrites `value` by the faults of one effect, and lists those that altered it."""
    found = []
    for candidate in FAULTS:
        if candidate.effect == effect and leg in candidate.legs:
            before, value = value, value.rewrite(candidate.rule)
            if encode(value) != encode(before):
                found.append(candidate)
    return value, found


def fault(effect: Effect, *legs: Leg) -> Callable[[Rule], Rule]:
    """Registers a rule under its own name."""

    def register(rule: Rule) -> Rule:
        FAULTS.append(Fault(rule.__name__.replace("_", "-"), effect, legs, rule))
        return rule

    return register


@fault(Effect.CHANGES, Leg.TEXT_FROM_ACE)
def six_digit_floats(part: Value) -> Value | None:
    if not isinstance(part.data, float):
        return None
    printed = float(f"{part.data:g}")
    return replace(part, data=to_single(printed) if part.kind == Kind.REAL32 else printed)


@fault(Effect.INEXACT, Leg.TEXT_TO_ACE)
def real32_not_rounded(part: Value) -> Value | None:
    return replace(part, data=to_single(part.data)) if part.kind == Kind.REAL32 else None


@fault(Effect.CHANGES, Leg.TEXT_FROM_ACE)
def time_point_loses_zeros(part: Value) -> Value | None:
    if part.kind != Kind.TP or part.data == LEAST_TIME:
        return None
    fraction = part.data % SECOND
    return replace(part, data=part.data - fraction + int(str(fraction).ljust(9, "0")))


@fault(Effect.CHANGES, Leg.TEXT_FROM_ACE)
def float_words_unquoted(part: Value) -> Value | None:
    if part.kind == Kind.UNTYPED and re.fullmatch("(?i)nan|infinity", _text(part)):
        return replace(part, data=float(part.data))
    return None


@fault(Effect.CHANGES, Leg.CBOR_TO_ACE, Leg.CBOR_FROM_ACE)
def equal_keys_collapse(part: Value) -> Value | None:
    if part.kind != Kind.AM:
        return None
    merged = {key.data: item for key, item in part.entries()}
    pairs = ((Value(Kind.UNTYPED, key), item) for key, item in merged.items())
    return replace(part, children=tuple(child for pair in pairs for child in pair))


@fault(Effect.ACE_FAILS, Leg.TEXT_TO_ACE)
def whole_days(part: Value) -> Value | None:
    if part.kind == Kind.TD and part.data and part.data % DAY == 0:
        return replace(part, data=part.data + SECOND)
    return None


@fault(Effect.ACE_FAILS, Leg.TEXT_TO_ACE)
def segment_taken_for_container(part: Value) -> Value | None:
    if part.kind != Kind.REFERENCE:
        return None
    path, keywords = part.data, "(?i)AC|AM|TBL|EXECSET|RPTSET|OBJPAT|17|18|19|20|21|24"
    if re.fullmatch(keywords, str(path.organization)):
        path = path._replace(organization=1)
    if re.fullmatch(keywords, str(path.model)) and not path.revision:
        path = path._replace(model=1)
    return replace(part, data=path)


@fault(Effect.ACE_FAILS, *Leg)
def private_object_type(part: Value) -> Value | None:
    if part.kind == Kind.REFERENCE and part.data.object_type not in (None, *OBJECT_TYPES):
        return replace(part, data=part.data._replace(object_type=OBJECT_TYPES[0]))
    return None


@fault(Effect.ACE_FAILS, Leg.TEXT_TO_ACE)
def private_aritype(part: Value) -> Value | None:
    return replace(part, data=0) if part.kind == Kind.ARITYPE and part.data < -256 else None


@fault(Effect.ACE_FAILS, Leg.TEXT_TO_ACE)
def dots_in_pattern_name(part: Value) -> Value | None:
    if part.kind != Kind.OBJPAT:
        return None
    parts = (p.replace("..", "__") if isinstance(p, str) else p for p in part.data)
    return replace(part, data=tuple(parts))


@fault(Effect.ACE_FAILS, Leg.TEXT_TO_ACE)
def largest_real32(part: Value) -> Value | None:
    is_largest = part.kind == Kind.REAL32 and abs(part.data) == LARGEST_SINGLE
    return replace(part, data=0.0) if is_largest else None


@fault(Effect.ACE_FAILS, Leg.CBOR_TO_ACE, Leg.TEXT_TO_ACE)
def least_time_refused(part: Value) -> Value | None:
    return replace(part, data=0) if part.kind in TIMES and part.data == LEAST_TIME else None


@fault(Effect.CHANGES, Leg.CBOR_FROM_ACE, Leg.TEXT_FROM_ACE)
def least_time_becomes_zero(part: Value) -> Value | None:
    return least_time_refused(part)


@fault(Effect.WRITES_INVALID, Leg.TEXT_FROM_ACE)
def backslash_breaks_string(part: Value) -> Value | None:
    if "\\" in _text(part) and _unescaped(part.data) is None:
        return replace(part, data=part.data.replace("\\", " "))
    return None


@fault(Effect.CHANGES, Leg.TEXT_FROM_ACE)
def backslash_becomes_escape(part: Value) -> Value | None:
    meaning = _unescaped(_text(part))
    return replace(part, data=meaning) if meaning else None


def _unescaped(text: str) -> str | None:
    """What `text` means once ACE has quoted it, escaping nothing but quotes."""
    body = text.replace('"', '\\"')
    # An ARI may escape an apostrophe, which JSON may not.
    body = re.sub(r"\\.", lambda pair: "'" if pair[0] == "\\'" else pair[0], body)
    try:
        return str(json.loads(f'"{body}"', strict=False))
    except json.JSONDecodeError:
        return None


def _text(part: Value) -> str:
    return part.data if isinstance(part.data, str) else ""
