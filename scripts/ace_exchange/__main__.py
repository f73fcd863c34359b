"""Sends generated values each way between this library and ACE, and judges what arrives."""

import argparse
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from .faults import FAULTS, Effect, Fault, Leg, apply
from .generate import Generator
from .library import Library, LibraryError
from .model import Value, encode
from .peer import Ace, AceError

ROOT = Path(__file__).resolve().parents[2]
SHOWN_DISAGREEMENTS = 10


class DisagreementError(Exception):
    """What arrived is neither the value nor what ACE's known faults make of it."""


@dataclass
class Exchange:
    """The two codecs. The library takes values from the model, and gives them back, as CBOR."""

    library: Library
    ace: Ace

    def judge(self, value: Value, leg: Leg) -> list[Fault]:
        """The faults of ACE that kept `value` from arriving as it is."""
        try:
            return self._judge_arrival(value, leg)
        except (AceError, LibraryError) as error:
            # A refusal is explained only if the value passes without the parts that are blamed.
            effect = Effect.ACE_FAILS if isinstance(error, AceError) else Effect.WRITES_INVALID
            repaired, faults = apply(value, leg, effect)
            if not faults:
                raise DisagreementError(error) from error
            return faults + self.judge(repaired, leg)

    def _judge_arrival(self, value: Value, leg: Leg) -> list[Fault]:
        if leg.is_to_ace:
            message = self.library.convert(encode(value), from_text=False, to_text=leg.is_text)
            read, excuses = apply(self.ace.read(message, is_text=leg.is_text), leg, Effect.INEXACT)
            arrived = encode(read)
        else:
            message, excuses = self.ace.write(value, is_text=leg.is_text), []
            arrived = self.library.convert(message, from_text=leg.is_text, to_text=False)
        if arrived == encode(value):
            return excuses
        predicted, faults = apply(value, leg, Effect.CHANGES)
        if arrived == encode(predicted):
            return excuses + faults
        raise DisagreementError(f"{message!r} gave {arrived.hex()}, not {encode(predicted).hex()}")


def run(exchange: Exchange, values: list[Value]) -> int:
    """Prints the counts, and returns that of the disagreements."""
    seen: Counter[Fault] = Counter()
    disagreements = 0
    print(f"{'':14}{'exact':>8}{'ACE fault':>12}{'unexplained':>14}")
    for leg in Leg:
        exact = unexplained = 0
        for value in values:
            try:
                faults = exchange.judge(value, leg)
            except DisagreementError as error:
                unexplained += 1
                if unexplained <= SHOWN_DISAGREEMENTS:
                    print(f"{leg.value}: {encode(value).hex()}: {error}", file=sys.stderr)
            else:
                exact += not faults
                seen.update(set(faults))
        print(f"{leg.value:14}{exact:8}{len(values) - exact - unexplained:12}{unexplained:14}")
        disagreements += unexplained
    print()
    for fault in FAULTS:
        print(f"{seen[fault]:6}  {fault.name}")
    return disagreements


def built_library() -> Path:
    subprocess.run(["cargo", "build", "--quiet", "--release", "--lib"], cwd=ROOT, check=True)
    suffix = "dylib" if sys.platform == "darwin" else "so"
    return ROOT / "target" / "release" / f"libdtnma_ari.{suffix}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="exchange-with-ace", description=__doc__)
    parser.add_argument("--count", type=int, default=10_000, help="values (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="(default: %(default)s)")
    parser.add_argument("--library", type=Path, help="the shared library (default: build it)")
    arguments = parser.parse_args()
    if arguments.count < 1:
        parser.error("--count must be at least 1")

    generator = Generator(arguments.seed)
    values = [generator.value() for _ in range(arguments.count)]
    exchange = Exchange(Library(arguments.library or built_library()), Ace())
    return 1 if run(exchange, values) else 0


if __name__ == "__main__":
    sys.exit(main())
