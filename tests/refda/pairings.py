#!/usr/bin/env python3
"""Runs refdm with refda, each with and without the adapter, at depths around every limit.

    pairings.py PREFIX ADAPTER

Two stock programs set the standard. No other pairing may end or stop listening where they do not,
or answer a call differently or not at all where they answer it.
"""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from pair import Pair, Program
from with_refda import SKIPPED

AGENT = "//ietf/dtnma-agent/"
ISOLATED = ["unshare", "--map-root-user", "--net"]
IS_ISOLATED = "DTNMA_ARI_TEST_IS_ISOLATED"

# libcace carries 25 levels of CBOR: 10 containers in a call, and one fewer in its echo if the
# innermost value has a type. The adapter reads 32 containers, with the set and the call.
DEPTHS = (9, 10, 11, 12, 30, 31, 36, 64, 150)
NESTINGS = (("/AC/(", ")", "821181"), ("/AM/(1=", ")", "8212a101"))
CORES = (("1", "01"), ("/INT/1", "820401"), (None, "820520"))

# /EXECSET/n=2;(//1/1/CTRL/5(//1/1/EDD/0)), and how its answer starts.
LAST_CALL, LAST_ANSWER = "01821482028501012205818401012300", "82158302"


@dataclass(frozen=True)
class Case:
    name: str
    # `uri` and `cborhex` go through REST. The others are datagrams, as from a third program.
    route: str
    content: str


def call(name: str, target: str) -> Case:
    return Case(name, "uri", f"/EXECSET/n=1;({target})")


def expression(name: str, terms: str) -> Case:
    return call(name, f"{AGENT}CTRL/report-on(/AC/(/AC/({terms})))")


def cases() -> Iterator[Case]:
    yield call("a value", f"{AGENT}CTRL/inspect({AGENT}EDD/sw-vendor)")
    yield call("a name with a colon", f"{AGENT}CTRL/inspect(//a/b/VAR/eth0:1)")
    yield expression("a UINT below 0", f"/UINT/1,/UINT/2,{AGENT}OPER/sub")
    yield expression(
        "a comparison of REAL32s",
        f"/REAL32/1.0,/REAL32/10.0,{AGENT}OPER/divide,/REAL32/0.1,{AGENT}OPER/compare-ge",
    )
    yield expression("a type by name and by code", f"/ARITYPE/INT,/ARITYPE/4,{AGENT}OPER/strict-eq")
    # Its 25 levels fit on the way in. The echo has one more.
    action = f"{AGENT}CTRL/report-on(/AC/(/AC/(/INT/1)))"
    action = f"{AGENT}CTRL/exec-deadline(/AC/({action}),/TD/PT1S)"
    action = f"{AGENT}CTRL/catch(/AC/({action}))"
    action = f"{AGENT}CTRL/if-then-else(/AC/(true),/AC/({action}))"
    rule = f"//a/!b/,rule,1,/AC/({action}),/TD/PT0S,/TD/PT1S,1,false"
    yield call("a rule whose echo is too deep", f"{AGENT}CTRL/ensure-tbr({rule})")
    for depth in DEPTHS:
        for opening, closing, level in NESTINGS:
            for text, core in CORES:
                name, value = f"{core} in {depth} of {opening}", level * depth + core
                if text:
                    nested = opening * depth + text + closing * depth
                    yield call(name, f"//1/1/CTRL/5({nested})")
                yield Case(name, "cborhex", f"82148201850101220581{value}")
                if core == "01":
                    yield Case(name, "agent", f"0182148201850101220581{value}")
                    yield Case(name, "manager", f"01821583010083008401012300{value}")
    yield Case("20,000 lists", "agent", f"0182148201{'821181' * 20000}01")


@dataclass
class Outcome:
    ended: set[str]
    # The reports, without the set's time, which differs from run to run.
    answers: list[str]


def without_time(rptset: str) -> str:
    """The time follows the nonce, as an exponent and a mantissa of four or eight bytes."""
    return re.sub(r"^(821583..)822.(1a.{8}|1b.{16})", r"\1", rptset)


def send(third: socket.socket, program: Program, message: str) -> None:
    with suppress(OSError):  # The program has ended.
        third.sendto(bytes.fromhex(message), str(program.socket))


def settle(pair: Pair, third: socket.socket) -> list[str] | None:
    """Waits until both programs have dealt with all that they were sent, which they do in order.
    Returns the agent's answers to the third program, or None if a program ends."""
    answers: list[str] = []

    def agent_is_done() -> bool:
        with suppress(BlockingIOError):
            answers.append(third.recv(1 << 16)[1:].hex())
        return bool(answers) and answers[-1].startswith(LAST_ANSWER)

    send(third, pair.agent, LAST_CALL)
    if not pair.wait_for(agent_is_done):
        return None
    not_a_report = "Ignoring input ARI that is not an RPTSET"
    before = pair.manager.times_logged(not_a_report)
    send(third, pair.manager, LAST_CALL)
    is_done = pair.wait_for(lambda: pair.manager.times_logged(not_a_report) > before)
    return answers[:-1] if is_done else None


def run(pair: Pair, third: socket.socket, case: Case) -> Outcome:
    if case.route in pair.programs():
        send(third, pair.programs()[case.route], case.content)
    else:
        pair.send(case.content, case.route)
    answers = settle(pair, third)
    if answers is not None:
        for eid in (pair.agent.eid, f"file:{third.getsockname()}"):
            # The manager prints and encodes them on the stack of a REST thread.
            pair.reports(eid, "uri")
            answers += pair.reports(eid, "cborhex")
            pair.clear_reports(eid)
        # A program that has crashed just now does not get this far.
        if settle(pair, third) is not None:
            return Outcome(set(), [without_time(answer) for answer in answers])
    ended = {name for name, program in pair.programs().items() if not program.is_listening()}
    if not ended:
        sys.exit(f"{case.name}, by {case.route}: a later message is not dealt with")
    return Outcome(ended, [])


def run_all(prefix: Path, manager: Path | None, agent: Path | None) -> dict[Case, Outcome]:
    outcomes: dict[Case, Outcome] = {}
    waiting = list(cases())
    while waiting:
        with (
            tempfile.TemporaryDirectory() as directory,
            Pair(prefix, Path(directory), manager, agent) as pair,
            socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as third,
        ):
            third.bind(f"{directory}/third")
            third.setblocking(False)
            while waiting:
                case = waiting.pop(0)
                outcomes[case] = run(pair, third, case)
                if outcomes[case].ended:
                    break
    return outcomes


def faults(outcome: Outcome, stock: Outcome, adapted: set[str]) -> Iterator[str]:
    for program in outcome.ended:
        if program in adapted or program not in stock.ended:
            yield f"the {program} ends"
    if stock.answers and outcome.answers != stock.answers:
        yield f"the answers are {outcome.answers}, and not {stock.answers}"


def isolate() -> None:
    """Starts again in a network namespace, where refdm's port is open to nobody else."""
    if os.environ.get(IS_ISOLATED):
        subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
        return
    has_tools = shutil.which("unshare") and shutil.which("ip")
    if not has_tools or subprocess.run([*ISOLATED, "true"], check=False).returncode != 0:
        skip("a network namespace cannot be made")
    os.execvpe(
        ISOLATED[0], [*ISOLATED, sys.executable, *sys.argv], {**os.environ, IS_ISOLATED: "1"}
    )


def skip(reason: str) -> None:
    print(f"Skipped: {reason}")
    sys.exit(SKIPPED)


def main() -> None:
    prefix, adapter = (Path(argument).resolve() for argument in sys.argv[1:])
    if not all((prefix / "bin" / name).exists() for name in ("refda-socket", "refdm-socket")):
        skip("refda-socket and refdm-socket are not both installed")
    isolate()
    with tempfile.TemporaryDirectory() as home, Pair(prefix, Path(home), None, None) as pair:
        if pair.request("GET", "version")[0] == 0:
            skip("refdm was built without REST")

    stock, failed = run_all(prefix, None, None), False
    if not any(o.answers for o in stock.values()) or not any(o.ended for o in stock.values()):
        sys.exit("the cases do not lie on both sides of libcace's limit")
    for adapted in (set(), {"manager"}, {"agent"}, {"manager", "agent"}):
        manager, agent = (adapter if name in adapted else None for name in ("manager", "agent"))
        outcomes = run_all(prefix, manager, agent) if adapted else stock
        print(
            f"adapted {sorted(adapted)}: of {len(outcomes)} cases,",
            f"{sum(bool(o.answers) for o in outcomes.values())} are answered",
            f"and {sum(bool(o.ended) for o in outcomes.values())} end a program",
        )
        for case, outcome in outcomes.items():
            for fault in faults(outcome, stock[case], adapted):
                print(f"  {case.name}, by {case.route}: {fault}")
                failed = True
    sys.exit(int(failed))


if __name__ == "__main__":
    main()
