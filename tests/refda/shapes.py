#!/usr/bin/env python3
"""Sends the same kinds of set to a stock refda and to a generated agent, and compares the answers.

    shapes.py PREFIX pump|stored AGENT

What is compared is the shape: for each report in turn its nonce, its source, and whether each item
is null, undefined or a value; then what a VAR holds, which shows what has run. libcace's own codec
writes the sets and reads the sources.
"""

import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from string import Template

from kinds import PUMP, REFDA, REFDA_OBJECTS, SUITES, Kind
from pairings import skip
from with_refda import PATIENCE, refda

VERSION = b"\x01"
ITEMS = {b"\xf6": "null", b"\xf7": "undefined"}
# It follows each kind of set. Both agents answer it last.
LAST_NONCE = "9999"
LAST_SET = f"/EXECSET/n={LAST_NONCE};($inspect($var),$reset($var))"


def head(cbor: bytes) -> tuple[int, int, int]:
    """The major type, the argument and the length of the first head, which is definite."""
    major, info = divmod(cbor[0], 32)
    if info < 24:
        return major, info, 1
    end = 1 + (1 << (info - 24))
    return major, int.from_bytes(cbor[1:end]), end


def item_length(cbor: bytes) -> int:
    major, argument, end = head(cbor)
    if major in (2, 3):
        return end + argument
    for _ in range({4: argument, 5: 2 * argument, 6: 1}.get(major, 0)):
        end += item_length(cbor[end:])
    return end


def sequence(cbor: bytes) -> Iterator[bytes]:
    while cbor:
        length = item_length(cbor)
        yield cbor[:length]
        cbor = cbor[length:]


def members(array: bytes) -> list[bytes]:
    return list(sequence(array[head(array)[2] :]))


class Agent:
    """A running agent, and what the placeholders stand for in it."""

    def __init__(self, prefix: Path, link: socket.socket, names: dict[str, str]) -> None:
        self.codec, self.link, self.names = prefix / "bin" / "cace_ari", link, names
        self.texts: dict[bytes, str] = {}

    def convert(self, value: str, source: str, target: str) -> str:
        command = [str(self.codec), "--inform", source, "--outform", target]
        return subprocess.check_output(command, input=f"{value}\n", text=True).strip()

    def send(self, sets: str) -> None:
        if not sets.startswith("0x"):
            lines = Template(sets).substitute(self.names).replace(" ", "\n")
            sets = self.convert(lines, "uri", "cborhex")
        self.link.send(VERSION + bytes.fromhex(sets.removeprefix("0x")))

    def text(self, cbor: bytes) -> str:
        """An ARI, with placeholders for what the two agents call differently."""
        if cbor not in self.texts:
            text = self.convert(cbor.hex(), "cborhex", "uri").removeprefix("ari:")
            for placeholder, name in sorted(self.names.items(), key=lambda it: -len(it[1])):
                text = text.replace(name, f"${placeholder}")
            self.texts[cbor] = text
        return self.texts[cbor]

    def reports(self) -> Iterator[tuple[str, bytes, list[bytes]]]:
        """The nonce, the source and the items of each report, however they are put in messages."""
        while True:
            version, *rptsets = sequence(self.link.recv(1 << 16))
            if version != VERSION:
                sys.exit(f"a message has the version {version.hex()}")
            for rptset in rptsets:
                nonce, _, *reports = members(members(rptset)[1])
                for report in reports:
                    _, source, *items = members(report)
                    yield self.text(nonce), source, items

    def shape(self, sets: str) -> str:
        self.send(sets)
        self.send(LAST_SET)
        parts, reports = [], self.reports()
        for nonce, source, items in reports:
            if nonce == LAST_NONCE:
                parts.append(self.text(items[0]))
                break
            values = ",".join(ITEMS.get(item, "value") for item in items)
            parts.append(f"{nonce}: {self.text(source)}>{values}")
        next(reports)
        return " | ".join(parts)


@contextmanager
def linked(agent: Path) -> Iterator[socket.socket]:
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as link:
        link.bind(f"{agent}.manager")
        link.connect(str(agent))
        link.settimeout(PATIENCE)
        yield link


@contextmanager
def running(program: str, path: Path) -> Iterator[Path]:
    """Starts an agent that takes the path of its socket, as examples/pump does."""
    agent = subprocess.Popen([program, path], stderr=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + PATIENCE
        while not path.exists():
            if agent.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"{program} did not start")
            time.sleep(0.01)
        yield path
    finally:
        agent.kill()
        agent.wait()


def fault(kind: Kind, ours: str, theirs: str) -> str | None:
    if kind.shape and ours != kind.shape:
        return f"the shape must be {kind.shape}"
    if (ours != theirs) != bool(kind.why_not_as_refda):
        return "they are listed as different" if ours == theirs else "they differ"
    return None


def compare(kinds: list[Kind], generated: Agent, stock: Agent) -> bool:
    for call in REFDA_OBJECTS:
        if ">null | " not in stock.shape(f"/EXECSET/n=1;({call})"):
            sys.exit(f"refda refuses {call}")
    is_right = True
    for kind in kinds:
        ours, theirs = generated.shape(kind.message()), stock.shape(kind.message())
        wrong = fault(kind, ours, theirs)
        if wrong or kind.why_not_as_refda:
            print(f"FAILED, {wrong}" if wrong else kind.why_not_as_refda)
            print(f"  sent   {kind.sent}\n  ours   {ours}\n  refda  {theirs}")
        is_right &= not wrong
    print(f"{len(kinds)} kinds, {sum(bool(it.why_not_as_refda) for it in kinds)} known to differ")
    return is_right


def main() -> None:
    prefix, kinds, program = Path(sys.argv[1]), SUITES[sys.argv[2]], sys.argv[3]
    if not all((prefix / "bin" / name).exists() for name in ("refda-socket", "cace_ari")):
        skip("refda-socket and cace_ari are not both installed")
    with (
        tempfile.TemporaryDirectory() as home,
        refda([str(prefix / "bin" / "refda-socket")], Path(home)) as stock,
        running(program, Path(home, "pump")) as generated,
        linked(stock) as to_stock,
        linked(generated) as to_generated,
    ):
        is_right = compare(kinds, Agent(prefix, to_generated, PUMP), Agent(prefix, to_stock, REFDA))
    sys.exit(not is_right)


if __name__ == "__main__":
    main()
