"""Capturing the loopback of a private network namespace, and what the command finds there."""

import re
import shutil
import socket
import subprocess
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from ion_nodes import PATIENCE, Failure, skip, wait_for


class Sent(NamedTuple):
    sender: str
    receiver: str
    value: str


@contextmanager
def capturing(file: Path) -> Iterator[None]:
    """Writes every packet as pcapng. Unlike tcpdump, dumpcap also works in a user namespace."""
    if not shutil.which("dumpcap"):
        skip("there is no dumpcap")
    with file.open("wb") as output:
        dumpcap = subprocess.Popen(["dumpcap", "-q", "-i", "lo", "-w", "-"], stdout=output)

    def captures(mark: bytes) -> bool:
        """Sends `mark` until it is in the file, and with it all that went before."""
        with socket.socket(type=socket.SOCK_DGRAM) as own:
            own.bind(("127.0.0.1", 0))

            def is_settled() -> bool:
                own.sendto(mark, own.getsockname())
                return mark in file.read_bytes() or dumpcap.poll() is not None

            wait_for("dumpcap", is_settled)
        return dumpcap.poll() is None

    try:
        if not captures(b"the capture starts"):
            skip("dumpcap cannot capture here")
        yield
        if not captures(b"the capture ends"):
            raise Failure(f"dumpcap ended with {dumpcap.returncode}")
    finally:
        dumpcap.terminate()
        dumpcap.wait(PATIENCE)


def find(command: list[str | Path], file: Path) -> list[Sent]:
    """What `command` prints from `file`, named and from a pipe. It may complain of nothing."""
    command = [*command, "--origin"]
    named = subprocess.run([*command, "--source", file], capture_output=True, check=False)
    piped = subprocess.run(command, input=file.read_bytes(), capture_output=True, check=False)
    for done in named, piped:
        is_quiet = re.fullmatch(rb"dtnma-ari: \d+ values read, \d+ \w+ skipped\n", done.stderr)
        if done.returncode != 0 or not is_quiet:
            raise Failure(f"{file.name} ended with {done.returncode}: {done.stderr.decode()}")
    if named.stdout != piped.stdout:
        raise Failure(f"{file.name} reads differently from a pipe")
    found, sender, receiver = [], "", ""
    for line in named.stdout.decode().splitlines():
        if heading := re.fullmatch(r"# from (\S+) to (\S+) at \S+", line):
            sender, receiver = heading.groups()
        else:
            found.append(Sent(sender, receiver, line))
    return found


def compare(file: Path, found: list[Sent], sent: list[Sent]) -> None:
    """The values are in hex. The two directions may interleave in any way."""
    have, want = (Counter((*it[:2], it.value.lower()) for it in side) for side in (found, sent))
    if have != want:
        raise Failure(f"{file.name} lacks {list(want - have)} and adds {list(have - want)}")
    print(f"ok: {file.name} gives the {len(sent)} values that were sent", flush=True)
