"""Two ION nodes joined by UDP on 127.0.0.1, with nm_mgr on the first and nm_agent on the second.

ION's shared memory and semaphores have fixed keys, and its daemons detach. So the nodes live in
Linux namespaces of their own: they cannot meet another ION or another host, and whatever they
leave ends with the process that made them.
"""

import fcntl
import itertools
import os
import re
import socket
import struct
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from spelling import gen_rpts, head, text

SKIPPED = 77
PATIENCE = 120.0
PROMPT = "#-NM->"
MANAGER, AGENT = 1, 2
PORTS = {MANAGER: 4551, AGENT: 4552}


class Failure(Exception):
    """Something that should have happened did not."""


def skip(reason: str) -> NoReturn:
    print(f"Skipped: {reason}")
    sys.exit(SKIPPED)


def enter_namespaces() -> None:
    """Runs this script again as the first process of new namespaces, and returns there."""
    if os.environ.get("IN_PRIVATE_NAMESPACES") and os.getpid() == 1:
        subprocess.run(["mount", "-t", "tmpfs", "tmpfs", "/dev/shm"], check=True)
        set_interface_flags, up = 0x8914, 1
        with socket.socket() as handle:
            fcntl.ioctl(handle, set_interface_flags, struct.pack("16sH22x", b"lo", up))
        return

    unshare = ["unshare", "--ipc", "--net", "--pid", "--mount-proc", "--kill-child"]
    if os.geteuid() != 0:
        unshare.append("--map-root-user")
    if subprocess.run(["env", *unshare, "true"], check=False).returncode != 0:
        skip("this account cannot make namespaces")
    os.environ["IN_PRIVATE_NAMESPACES"] = "1"
    os.execvp(unshare[0], [*unshare, sys.executable, "-B", *sys.argv])


def happens_within(seconds: float, has_happened: Callable[[], object]) -> bool:
    deadline = time.monotonic() + seconds
    while not has_happened():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.05)
    return True


def wait_for(what: str, has_happened: Callable[[], object]) -> None:
    if not happens_within(PATIENCE, has_happened):
        raise Failure(f"gave up waiting for {what}")


def read(path: Path) -> str:
    return path.read_text(errors="replace") if path.exists() else ""


def configuration(node: int) -> dict[str, list[str]]:
    """The commands of each administration program, in the order in which they run."""
    links = [(a, b) for a in PORTS for b in PORTS]
    return {
        "ionadmin": [
            f"1 {node} memory",
            "s",
            *(f"a contact +0 +3600 {a} {b} 1000000" for a, b in links),
            "a range +0 +3600 1 2 1",
        ],
        "ionsecadmin": ["1"],
        "bpadmin": [
            "1",
            "a scheme ipn 'ipnfw' 'ipnadminep'",
            *(f"a endpoint ipn:{node}.{service} q" for service in (1, 2)),
            "a protocol udp 1400 100",
            f"a induct udp 127.0.0.1:{PORTS[node]} udpcli",
            *(f"a outduct udp 127.0.0.1:{port} udpclo" for port in PORTS.values()),
            *(f"a plan ipn:{peer}.0" for peer in PORTS),
            *(f"a planduct ipn:{peer}.0 udp 127.0.0.1:{port}" for peer, port in PORTS.items()),
            "s",
        ],
    }


@dataclass(frozen=True)
class Build:
    """Where nm_agent and nm_mgr are, and what is preloaded into them."""

    programs: Path
    preload: str = ""


class Pair:
    """The nodes, and what an operator does at the manager."""

    def __init__(self, ion_programs: Path, root: Path) -> None:
        self.root = root
        self.environment = os.environ | {
            "PATH": f"{ion_programs}:{os.environ['PATH']}",
            "ION_NODE_LIST_DIR": str(root),
        }
        self.running: dict[int, subprocess.Popen[bytes]] = {}
        self.traffic = self.home(MANAGER) / "ipn:2.1_0.log"
        self.read_up_to = 0
        self.commands: list[str] = []
        self.pings = itertools.count(1 << 16)

    def home(self, node: int) -> Path:
        return self.root / f"node{node}"

    def traffic_text(self) -> str:
        return read(self.traffic)

    def screen(self, node: int = MANAGER) -> str:
        return read(self.home(node) / "output")

    def spawn(self, node: int, *command: str, preload: str = "") -> subprocess.Popen[bytes]:
        with (self.home(node) / "output").open("ab") as output:
            return subprocess.Popen(
                command,
                cwd=self.home(node),
                env=self.environment | {"LD_PRELOAD": preload, "LD_BIND_NOW": "1"},
                stdin=subprocess.PIPE,
                stdout=output,
                stderr=output,
            )

    def run(self, node: int, *command: str) -> None:
        process = self.spawn(node, *command)
        process.communicate(timeout=PATIENCE)
        if process.returncode != 0:
            raise Failure(f"{command[0]} failed on node {node}")

    def administer(self, node: int, program: str, *commands: str) -> None:
        (self.home(node) / f"{program}.rc").write_text("\n".join([*commands, ""]))
        self.run(node, program, f"{program}.rc")

    def start_nodes(self) -> None:
        for node in PORTS:
            self.home(node).mkdir()
            (self.home(node) / "memory").write_text(
                f"wmKey {7000 + node}\nsdrName node{node}\nwmSize 10000000\nheapWords 1000000\n"
                f"pathName {self.home(node)}\n"
            )
            for program, commands in configuration(node).items():
                self.administer(node, program, *commands)
        sockets = [f":{port:04X} " for port in PORTS.values()]
        wait_for("the ducts", lambda: all(s in read(Path("/proc/net/udp")) for s in sockets))

    def start_manager(self, build: Build) -> None:
        """Starts it in automator mode, logging all traffic, reports and tables to one file."""
        logging = ["-l", "-r", "-t", "-T", "-R", "-D", ".", "-L", "1000000"]
        command = [str(build.programs / "nm_mgr"), "-A", *logging, "ipn:1.1"]
        prompts = self.screen().count(PROMPT)
        self.running[MANAGER] = self.spawn(MANAGER, *command, preload=build.preload)
        wait_for("the manager's prompt", lambda: self.screen().count(PROMPT) > prompts)

    def start_agent(self, build: Build) -> None:
        command = [str(build.programs / "nm_agent"), "ipn:2.1", "ipn:1.1"]
        self.register("ipn:2.1")
        self.read_up_to = len(self.traffic_text())
        self.running[AGENT] = self.spawn(AGENT, *command, preload=build.preload)
        self.expect("the agent registers", "RX: msgs:0x82004900" + text("ipn:2.1"))
        # nm_agent takes commands before it has made its queue of reports, and loses their answers.
        wait_for("the agent to answer", self.answers)

    def answers(self) -> bool:
        number = next(self.pings)
        answer = f"Entry 1 : {number}\n\n{'-' * 40}\n\n"
        self.command(gen_rpts("43" + head(0, number)))
        if not happens_within(PATIENCE / 10, lambda: answer in self.traffic_text()):
            return False
        self.expect("the agent answers", answer)
        return True

    def register(self, agent: str) -> Path:
        """Gives the file in which the manager logs that agent."""
        log = self.home(MANAGER) / f"{agent}_0.log"
        self.enter(f"R {agent}")
        wait_for(f"the log of {agent}", log.exists)
        return log

    def stop(self, node: int) -> None:
        process = self.running.pop(node)
        if process.poll() is not None:
            raise Failure(f"the program on node {node} had ended with {process.returncode}")
        if node == AGENT:
            process.terminate()
        process.communicate(b"EXIT_SHUTDOWN\n", timeout=PATIENCE)
        if process.returncode != 0:
            raise Failure(f"the program on node {node} ended with {process.returncode}")

    def enter(self, line: str) -> None:
        """Types a line at the manager, and waits until it has been taken."""
        keyboard = self.running[MANAGER].stdin
        assert keyboard
        prompts = self.screen().count(PROMPT)
        keyboard.write(f"{line}\n".encode())
        keyboard.flush()
        wait_for("the manager's prompt", lambda: self.screen().count(PROMPT) > prompts)

    def command(self, control: str) -> None:
        self.commands.append(control)
        self.enter(f"H ipn:2.1 {control}")

    def send_bundle(self, to: int, payload: str) -> None:
        """Sends any bytes to the program on a node, from a spare endpoint of the other node."""
        sender = MANAGER if to == AGENT else AGENT
        file = self.home(sender) / f"payload{time.monotonic_ns()}"
        file.write_bytes(bytes.fromhex(payload))
        self.run(sender, "bpsendfile", f"ipn:{sender}.2", f"ipn:{to}.1", str(file))

    def expect(self, what: str, pattern: str) -> str:
        """Waits for the manager to log a match, after the last one, and gives it."""
        compiled = re.compile(pattern)
        wait_for(what, lambda: compiled.search(self.traffic_text(), self.read_up_to))
        match = compiled.search(self.traffic_text(), self.read_up_to)
        assert match
        self.read_up_to = match.end()
        print(f"ok: {what}", flush=True)
        return match[0]

    def expect_in_file(self, file: Path, words: str) -> None:
        name = file.relative_to(self.root)
        wait_for(f"'{words}' in {name}", lambda: words in read(file))
        print(f"ok: {name} has '{words}'", flush=True)

    def expect_in_log(self, node: int, words: str) -> None:
        self.expect_in_file(self.home(node) / "ion.log", words)
