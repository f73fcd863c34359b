"""The dtnma-ari command finds every group in a capture of a live nm_mgr and nm_agent."""

import re
import shutil
import subprocess
from pathlib import Path

from ion_nodes import AGENT, MANAGER, PORTS, Build, Failure, Pair, skip, wait_for
from loopback import Sent, capturing, compare, find
from manager_log import run
from scenarios import answer_a_control, operate
from spelling import group, perform

# The agent's full report is longer than the first, and any bundle is longer than the second.
LARGEST_PAYLOAD, MTU = 32, 80


def narrow_the_link(pair: Pair) -> None:
    """ION then sends a long group as several bundles, and Linux each as several packets."""
    if not shutil.which("ip"):
        skip("there is no ip")
    duct = f"udp 127.0.0.1:{PORTS[MANAGER]}"
    pair.administer(AGENT, "bpadmin", f"c outduct {duct} udpclo {LARGEST_PAYLOAD}")
    subprocess.run(["ip", "link", "set", "lo", "mtu", str(MTU)], check=True)


def received(pair: Pair) -> list[str]:
    return re.findall(r"RX: msgs:0x([0-9a-f]+)\n", pair.traffic_text())


def read_capture(pair: Pair, stock: Build, command: Path) -> None:
    file = pair.root / "loopback.pcapng"
    with capturing(file):
        pair.start_nodes()
        pair.start_manager(stock)
        pair.start_agent(stock)
        operate(pair)
        narrow_the_link(pair)
        answer_a_control(pair, "the agent answers over a narrow link")
        pair.stop(AGENT)
        answers = pair.screen(AGENT).count("Sending msgs:")
        wait_for("all that the agent has sent", lambda: len(received(pair)) == answers)
        pair.stop(MANAGER)

    sent = [Sent("ipn:1.1", "ipn:2.1", group(perform(0, control))) for control in pair.commands]
    sent += [Sent("ipn:2.1", "ipn:1.1", answer) for answer in received(pair)]
    decoded = find([command, "amp", "decode"], file)
    found = [it._replace(value=run(command, "encode", it.value).strip()) for it in decoded]
    compare(file, found, sent)
    if b"fragment" not in subprocess.check_output([command, "explain", "--source", file]):
        raise Failure("ION has not divided a bundle")
