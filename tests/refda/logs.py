#!/usr/bin/env python3
"""The command finds every set that a live refdm and refda exchange, in the log of each.

logs.py PREFIX COMMAND
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from pair import Pair, Peers
from pairings import AGENT, isolate, skip

CALLS = (
    f"{AGENT}CTRL/inspect({AGENT}EDD/sw-vendor)",
    f"{AGENT}CTRL/inspect({AGENT}EDD/capability)",
    f"{AGENT}CTRL/inspect(%22a%20b%22,1.5,h'00FF',/TD/PT1.5S)",
    "//1/1/CTRL/5(//1/1/EDD/0)",
)
SETS = [f"ari:/EXECSET/n={nonce};({call})" for nonce, call in enumerate(CALLS, 1)]


def read(command: str, text: str) -> list[str]:
    """Each value in `text` as hex, so that spellings compare equal."""
    done = subprocess.run(
        [command, "-o", "cborhex"], input=text, stdout=subprocess.PIPE, text=True, check=True
    )
    return done.stdout.split()


def is_answered(pair: Peers, count: int) -> bool:
    """Whether the manager has stored so many answers, and the agent has logged them."""
    return pair.wait_for(
        lambda: (
            pair.manager.times_logged("handle_recv] unlocking") == count
            and pair.agent.times_logged("sending datagram") == count
        )
    )


def exchange(pair: Peers, sets: list[str]) -> list[str]:
    """The answers, as the manager's REST API gives them."""
    for count, execset in enumerate(sets, 1):
        if not pair.send(execset) or not is_answered(pair, count):
            sys.exit(f"{execset} was not answered")
    return pair.reports(pair.agent.eid, "uri")


def main() -> None:
    prefix, command = Path(sys.argv[1]).resolve(), sys.argv[2]
    if not all((prefix / "bin" / name).exists() for name in ("refda-socket", "refdm-socket")):
        skip("refda-socket and refdm-socket are not both installed")
    isolate()
    with (
        tempfile.TemporaryDirectory() as home,
        Pair(prefix, Path(home), None, None, "debug") as pair,
    ):
        if pair.request("GET", "version")[0] == 0:
            skip("refdm was built without REST")
        turns = zip(SETS, exchange(pair, SETS), strict=True)
        sent = read(command, "".join(f"{execset}\n{rptset}\n" for execset, rptset in turns))
        for name, program in pair.programs().items():
            log = program.log.read_text(errors="replace")
            found = read(command, log[: log.rindex("\n")])
            if found != sent or len(found) != 2 * len(SETS):
                sys.exit(f"the {name}'s log gives {found}, and not {sent}")


if __name__ == "__main__":
    main()
