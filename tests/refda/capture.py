#!/usr/bin/env python3
"""The command finds every set that a live refdm and refda exchange as bundles, in a capture and in
the log of each. Two nodes of ION carry the bundles over UDP.

It needs adapters/ion/tests in PYTHONPATH.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

from ion_nodes import AGENT, MANAGER, enter_namespaces, skip
from ion_nodes import Pair as Nodes
from logs import SETS, exchange, is_answered
from loopback import Sent, capturing, compare, find
from pair import Peers, Program
from with_refda import STARTUP

# These go in one message.
BATCH = [f"ari:/EXECSET/n={nonce};(//1/1/CTRL/5(//1/1/EDD/1))" for nonce in (101, 102)]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ion", type=Path, required=True, help="the directory of ION's programs")
    parser.add_argument("--refdm", required=True, help="refdm-ion")
    parser.add_argument("--refda", required=True, help="refda-ion")
    parser.add_argument("--cace-ari", required=True, help="cace_ari")
    parser.add_argument("--command", required=True, help="dtnma-ari")
    return parser.parse_args()


def start_peers(nodes: Nodes, refdm: str, refda: str) -> Peers:
    startup = nodes.root / "startup.uri"
    startup.write_text(STARTUP.replace("file%3A", "ipn%3A"))

    def start(node: int, *command: str) -> Program:
        home, eid = nodes.home(node), f"ipn:{node}.1"
        return Program([*command, "-l", "debug"], home, nodes.environment, eid)

    return Peers(start(MANAGER, refdm), start(AGENT, refda, "-s", str(startup)))


def encode(cace_ari: str, sets: list[str]) -> list[str]:
    """Each set in hex, by libcace's own codec."""
    command = [cace_ari, "--inform", "uri", "--outform", "cborhex"]
    return subprocess.check_output(command, input="\n".join([*sets, ""]), text=True).split()


def talk(peers: Peers, cace_ari: str) -> list[Sent]:
    """All that is sent: the sets that the manager is given, and the answers that it holds."""
    sets, manager, agent = SETS + BATCH, peers.manager.eid, peers.agent.eid
    exchange(peers, SETS)
    if not peers.send("\n".join(BATCH)) or not is_answered(peers, len(sets)):
        raise RuntimeError("a message of several sets was not answered")
    sent = []
    for call, answer in zip(encode(cace_ari, sets), peers.reports(agent, "cborhex"), strict=True):
        sent += [Sent(manager, agent, call), Sent(agent, manager, answer)]
    return sent


def main() -> None:
    options = parse_arguments()
    enter_namespaces()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as root:
        nodes, capture = Nodes(options.ion.resolve(), Path(root)), Path(root, "loopback.pcapng")
        nodes.start_nodes()
        with capturing(capture), start_peers(nodes, options.refdm, options.refda) as peers:
            if peers.request("GET", "version")[0] == 0:
                skip("refdm was built without REST")
            sent = talk(peers, options.cace_ari)
        for file in capture, peers.manager.log, peers.agent.log:
            compare(file, find([options.command, "message", "decode", "-o", "cborhex"], file), sent)


if __name__ == "__main__":
    main()
