#!/usr/bin/env python3
"""A stock refdm manages the agent of examples/pump, through its REST API.

managed.py PREFIX AGENT
"""

import os
import re
import sys
import tempfile
from pathlib import Path

from pair import Peers, Program
from pairings import AGENT, isolate, skip

PUMP = "//acme/pump/"
MAX_FLOW = f"{PUMP}VAR/max-flow"
STATUS = f"{PUMP}CONST/status"
OPEN = [f"{PUMP}CTRL/set-valve(0)", f"{PUMP}CTRL/set-valve(valve=1)"]
CLOSE = f"{PUMP}CTRL/close-valves(/AC/(0,1))"


class Example(Program):
    """The pump takes the path of its socket, and logs only failures."""

    def address(self) -> list[str]:
        return [str(self.socket)]

    def has_started(self) -> bool:
        return self.socket.exists()


def flow(rate: int) -> str:
    return f"{PUMP}CTRL/set-flow({rate})"


def standard(control: str, *parameters: str) -> str:
    return f"{AGENT}CTRL/{control}({','.join(parameters)})"


def report(source: str, items: str) -> str:
    return f"s={source};({items})"


def call(target: str, result: str) -> tuple[str, list[str]]:
    return target, [report(target, result)]


# Each target, and the reports that the model and its descriptions call for.
STEPS = [
    call(flow(20), "undefined"),
    (f"/AC/({OPEN[0]},{OPEN[1]})", [report(it, "false") for it in OPEN]),
    call(flow(20), "/UINT/0"),
    call(flow(501), "undefined"),
    call("//900/3/CTRL/0(30)", "/UINT/20"),
    call(standard("inspect", f"{PUMP}EDD/flow"), "/UINT/30"),
    call(standard("inspect", f"{PUMP}EDD/pressure(0)"), "undefined"),
    call(standard("var-store", MAX_FLOW, "50"), "null"),
    call(standard("inspect", MAX_FLOW), "/UINT/50"),
    (
        f"/AC/({flow(50)},{flow(51)},{CLOSE})",
        [report(flow(50), "/UINT/30"), report(flow(51), "undefined")],
    ),
    call(standard("var-reset", MAX_FLOW), "null"),
    call(flow(400), "/UINT/50"),
    (
        standard("report-on", STATUS),
        [
            report(STATUS, "/UINT/400,/TBL/c=2;(/BYTE/0,true)(/BYTE/1,true)"),
            report(standard("report-on", STATUS), "null"),
        ],
    ),
    call(CLOSE, "null"),
    call(standard("inspect", f"{PUMP}EDD/valves"), "/TBL/c=2;(/BYTE/0,false)(/BYTE/1,false)"),
]


def rptsets(nonce: int, reports: list[str]) -> list[str]:
    """A report on a template has a set of its own, whose nonce is null."""
    if reports[0].startswith(f"s={STATUS};"):
        return [f"n=null;({reports[0]})", *rptsets(nonce, reports[1:])]
    return [f"n={nonce};({','.join(reports)})"]


def ask(peers: Peers, execset: str, count: int) -> list[str]:
    """The `count` sets that the manager then holds, without their times."""
    stored = "handle_recv] unlocking"
    total = peers.manager.times_logged(stored) + count
    if not peers.send(execset) or not peers.wait_for(
        lambda: peers.manager.times_logged(stored) >= total
    ):
        sys.exit(f"{execset} was not answered")
    held = peers.reports(peers.agent.eid, "uri")
    peers.clear_reports(peers.agent.eid)
    return [re.sub(r"^ari:/RPTSET/|r=/TP/[^;]*;|t=/TD/[^;]*;", "", it) for it in held]


def main() -> None:
    prefix, agent = (Path(argument).resolve() for argument in sys.argv[1:])
    refdm = prefix / "bin" / "refdm-socket"
    if not refdm.exists():
        skip("refdm-socket is not installed")
    isolate()
    with (
        tempfile.TemporaryDirectory() as home,
        Peers(
            Program([str(refdm), "-l", "debug"], Path(home), dict(os.environ)),
            Example([str(agent)], Path(home), dict(os.environ)),
        ) as peers,
    ):
        if peers.request("GET", "version")[0] == 0:
            skip("refdm was built without REST")
        for nonce, (target, reports) in enumerate(STEPS, 1):
            wanted = rptsets(nonce, reports)
            held = ask(peers, f"ari:/EXECSET/n={nonce};({target})", len(wanted))
            print(*held, sep="\n")
            if held != wanted:
                sys.exit(f"refdm should hold {wanted}")


if __name__ == "__main__":
    main()
