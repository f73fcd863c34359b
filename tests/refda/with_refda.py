#!/usr/bin/env python3
"""Runs a command while JHU/APL's reference agent, refda-socket, listens on a local socket.

In the command, {agent} stands for the path of the agent's datagram socket, and {manager} for a free
path beside it. The command must bind its own socket there, for the agent to answer to. The agent
lets it do everything. The run fails if the command does, or if the agent does not stop cleanly.
"""

import argparse
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

SKIPPED = 77
PATIENCE = 120.0
MEMCHECK = ["valgrind", "--quiet", "--leak-check=full", "--error-exitcode=9"]

ACL = "//ietf/dtnma-agent-acl"
RIGHTS = (
    "execute",
    "produce",
    "modify-var",
    "modify-rule-enabled",
    "ensure-odm",
    "obsolete-odm",
    "ensure-object",
    "obsolete-object",
)
IS_LOCAL = "/AC/(/LABEL/0,//ietf/dtnma-agent/OPER/match-regexp(%22file%3A.%2A%22))"
STARTUP = f"""\
{ACL}/CTRL/ensure-group(1,managers)
{ACL}/CTRL/ensure-group-members(1,{IS_LOCAL})
{ACL}/CTRL/ensure-access(1,/AC/(1),/AC/(true),/AC/({",".join(f"{ACL}/IDENT/{r}" for r in RIGHTS)}))
"""


@contextmanager
def refda(command: list[str], directory: Path, preload: Path | None = None) -> Iterator[Path]:
    """Starts the agent with `command`, gives the path of its socket, and then stops it."""
    socket, startup, log = directory / "agent", directory / "startup.uri", directory / "log"
    startup.write_text(STARTUP)
    with log.open("w") as output:
        agent = subprocess.Popen(
            [*command, "-l", "warning", "-s", str(startup), "-a", f"file:{socket}"],
            env={**os.environ, "LD_PRELOAD": str(preload or "")},
            stdout=output,
            stderr=output,
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while not socket.exists():
            if agent.poll() is not None or time.monotonic() > deadline:
                sys.exit("refda did not start")
            time.sleep(0.05)
        yield socket
        agent.send_signal(signal.SIGINT)
        if agent.wait(PATIENCE) != 0:
            sys.exit(f"refda ended with status {agent.returncode}")
    except BaseException:
        agent.kill()
        agent.wait()
        print(f"refda's log:\n{log.read_text(errors='replace')}", file=sys.stderr)
        raise


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--prefix", type=Path, required=True, help="where dtnma-tools is installed")
    parser.add_argument("--preload", type=Path, help="a library to preload into the agent")
    parser.add_argument("--memcheck", action="store_true", help="run the agent under valgrind")
    parser.add_argument("command", nargs="+")
    options = parser.parse_args()

    program = options.prefix / "bin" / "refda-socket"
    if not program.exists():
        print(f"Skipped: there is no {program}")
        sys.exit(SKIPPED)
    start = [*(MEMCHECK if options.memcheck else []), str(program)]
    with (
        tempfile.TemporaryDirectory() as directory,
        refda(start, Path(directory), options.preload) as agent,
    ):
        command = [
            word.replace("{agent}", str(agent)).replace("{manager}", f"{directory}/manager")
            for word in options.command
        ]
        if status := subprocess.run(command, check=False).returncode:
            sys.exit(status)


if __name__ == "__main__":
    main()
