#!/usr/bin/env python3
"""Runs the commands of one page in one shell, in a scratch copy of the project's root.

A block's opening fence says what is done with it:

    console                  Each command follows "$ ", and must print the lines below it.
    sh                       Each line is a command, whose output is not compared.
    ... needs=A,B            It runs only in the test for those needs; see `obstacle`.
    ... needs=udp-agent      It runs in bash, with a stand-in for the pump at $PORT of 127.0.0.1.
    ... save=FILE            It is written to that file.
    ... from=FILE            It must be a part of that file, in the root or in examples/pump.

A command goes on after a final backslash or pipe. It must succeed, unless the page shows it
printing an error of dtnma-ari.

Usage: commands.py BUILD_DIRECTORY PAGE [NEEDS]
"""

import contextlib
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^( *)```(.*)\n((?:.*\n)*?)\1```$", re.MULTILINE)
COMMAND = r"((?:.*[\\|]\n)*.+\n)"
LISTINGS = {"c", "cmake", "cpp", "json", "rust", "text", "toml", "yang"}
ERROR = re.compile(r"^dtnma-ari: (?!warning: |\d+ values? read)", re.MULTILINE)
TIME = re.compile(r"(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.\d+)?Z")
TSHARK_AS_ROOT = re.compile(r'^Running as user "root".*\n', re.MULTILINE)
END_OF_STEP = "--- end of step ---\n"
PATIENCE = 1400
SKIPPED = 77

NEVER_RUN = {
    "root": "it needs root, and a network with traffic",
    "network": "it downloads; scripts/cross builds for the same target",
    "test-suite": "it runs the tests, of which this is one",
    "benchmark": "it needs both peers and an idle machine",
    "cargo-release": "it takes minutes; the tests source.cargo_* make the same builds unoptimised",
    "ion-node": "it needs a running ION node; the tests ion.pair.* start the same programs",
    "ion-tree": "it changes a built source tree of ION",
}
VARIABLES = {"libcace": "CACE_PREFIX", "ion-source": "ION_SOURCE_DIR"}
# /EXECSET/n=1;(//acme/pump/CTRL/set-valve(0)), and the pump's answer, each as an AMP message.
SET_VALVE = bytes.fromhex("01 8214 8201 851903840322018100")
WAS_CLOSED = bytes.fromhex("01 8215 8301 1A3110AB40 8300 851903840322018100 F4")


def obstacle(need: str) -> str | None:
    """Why the blocks with this need cannot be run here."""
    if need in NEVER_RUN:
        return NEVER_RUN[need]
    if need in VARIABLES:
        return None if os.environ.get(VARIABLES[need]) else f"{VARIABLES[need]} is not set"
    if need == "tshark":
        return None if shutil.which(need) else "there is no tshark"
    if need == "udp-agent":
        return None if shutil.which("bash") and shutil.which("timeout") else "no bash or timeout"
    if need == "rebuild":
        return None if os.environ["MAY_REBUILD"] == "1" else "DTNMA_ARI_SLOW_TESTS is off"
    sys.exit(f"unknown need: {need}")


@dataclass
class Step:
    command: str
    # None if the page does not show it.
    output: str | None

    def script(self) -> str:
        may_fail = ERROR.search(self.output or "")
        return self.command + ("" if may_fail else "[ $? = 0 ] || exit\n") + f"echo {END_OF_STEP}"

    def accepts(self, printed: str) -> bool:
        if self.output is None:
            return True
        printed = TSHARK_AS_ROOT.sub("", printed)
        if any(map(is_now, TIME.findall(printed))):
            return TIME.sub("", printed) == TIME.sub("", self.output)
        return printed == self.output


def is_now(time: str) -> bool:
    age = datetime.now(UTC) - datetime.fromisoformat(f"{time}+00:00")
    return abs(age.total_seconds()) < PATIENCE


def check_excerpt(name: str, body: str) -> None:
    file = ROOT / name if "/" in name else ROOT / "examples/pump" / name
    if body not in file.read_text():
        sys.exit(f"{name} does not have these lines:\n{body}")


def steps(page: Path, needs: str) -> Iterator[Step]:
    for indent, fence, indented in BLOCK.findall(page.read_text()):
        body = re.sub(f"(?m)^{indent}", "", indented)
        language, *words = fence.split(" ")
        marks = dict(word.split("=") for word in words)
        if "save" in marks:
            yield Step(f"cat >{marks['save']} <<'END'\n{body}END\n", "")
        elif "from" in marks:
            check_excerpt(marks["from"], body)
        elif marks.get("needs", "") != needs:
            continue
        elif language == "sh":
            yield from (Step(command, None) for command in re.findall(COMMAND, body))
        elif language == "console" and body.startswith("$ "):
            parts = re.split(rf"(?m)^\$ {COMMAND}", body)
            yield from map(Step, parts[1::2], parts[2::2])
        elif language not in LISTINGS or re.search(r"(?m)^\$ ", body):
            sys.exit(f"nothing checks this block:\n{body}")


def prepare(work: Path, build: Path, is_rebuilt: bool) -> None:
    for entry in ROOT.iterdir():
        if entry.name not in ("build", "target") and not (entry / "CMakeCache.txt").exists():
            (work / entry.name).symlink_to(entry)
    if not is_rebuilt:
        (work / "build").symlink_to(build)
        return
    # With cargo's directory and profile shared, the Rust code is not compiled again.
    shared = re.findall(r"(?m)^DTNMA_ARI_CARGO\w*:.*\n", (build / "CMakeCache.txt").read_text())
    (work / "build").mkdir()
    (work / "build/CMakeCache.txt").write_text("".join(shared))


def environment(work: Path, build: Path) -> dict[str, str]:
    """The user's, with a scratch home for the pages to install into."""
    rust = {"CARGO_HOME": f"{Path.home()}/.cargo", "RUSTUP_HOME": f"{Path.home()}/.rustup"}
    given = {name: value for name, value in os.environ.items() if name != "ADM_PATH"}
    peer = [f"{given['CACE_PREFIX']}/bin"] if given.get("CACE_PREFIX") else []
    path = os.pathsep.join([f"{build}/bin", *peer, given["PATH"]])
    return rust | given | {"HOME": f"{work}/home", "PATH": path}


def start_udp_agent() -> int:
    """Answers one datagram if that is the whole call, and gives the port."""
    link = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    link.bind(("127.0.0.1", 0))

    def answer() -> None:
        with link:
            message, manager = link.recvfrom(65536)
            link.sendto(WAS_CLOSED if message == SET_VALVE else b"another call", manager)

    threading.Thread(target=answer, daemon=True).start()
    return int(link.getsockname()[1])


def run(program: str, script: str, work: Path, variables: dict[str, str]) -> str:
    with tempfile.TemporaryFile("w+") as log:
        shell = subprocess.Popen(
            [program, "-c", script],
            cwd=work,
            env=variables,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            start_new_session=True,
        )
        try:
            shell.wait(PATIENCE)
        finally:
            # An agent is in the shell's own group, if a failure has left it running.
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGTERM)
        log.seek(0)
        return log.read()


def main(build: str, page: str, needs: str = "") -> None:
    expected = list(steps(ROOT / page, needs))
    if obstacles := [it for need in needs.split(",") if need and (it := obstacle(need))]:
        print(f"Skipped: {obstacles[0]}\n{''.join(step.command for step in expected)}")
        sys.exit(SKIPPED)
    if any(re.search(r"scripts/test|\.ci/run", step.command) for step in expected):
        sys.exit("a block that runs the tests must be marked needs=test-suite")
    with tempfile.TemporaryDirectory() as directory:
        work, built = Path(directory), Path(build).resolve()
        prepare(work, built, "rebuild" in needs.split(","))
        script = "".join(step.script() for step in expected)
        shell, variables = "sh", environment(work, built)
        if "udp-agent" in needs.split(","):
            shell, variables["PORT"] = "bash", str(start_udp_agent())
        *printed, rest = run(shell, script, work, variables).split(END_OF_STEP)
    for step, found in zip(expected, printed, strict=False):
        if not step.accepts(found):
            sys.exit(f"$ {step.command}printed:\n{found}but the page shows:\n{step.output}")
    if len(printed) < len(expected):
        sys.exit(f"$ {expected[len(printed)].command}failed:\n{rest}")
    print(f"{len(expected)} steps hold")


if __name__ == "__main__":
    main(*sys.argv[1:])
