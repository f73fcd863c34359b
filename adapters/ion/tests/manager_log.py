"""The dtnma-ari command reads what a live nm_mgr and nm_agent log and show, as it is."""

import json
import re
import subprocess
from pathlib import Path

from ion_nodes import AGENT, MANAGER, Build, Failure, Pair, read
from scenarios import answer_a_control, operate


def decode_whole(command: Path, file: Path) -> None:
    """Each line of traffic becomes a line of JSON, which encodes to the bytes that were logged.
    Only a value that ION has cut short is refused."""
    logged = re.findall(r"msgs?:0x([0-9a-f]+)", read(file))
    cut = len(re.findall(r"Sending msgs:(?!0x)", read(file)))
    done = subprocess.run(
        [command, "amp", "decode", "--source", file], capture_output=True, text=True, check=False
    )
    remarks = re.findall(r"^dtnma-ari: (.*)", done.stderr, re.MULTILINE)
    others = [remark for remark in remarks[:-1] if "ION cut this value short" not in remark]
    if done.returncode != min(cut, 1) or others or len(remarks) != cut + 1:
        raise Failure(f"{file.name} ended with {done.returncode}: {done.stderr}")
    decoded = done.stdout.splitlines()
    if not logged or len(decoded) != len(logged):
        raise Failure(f"{file.name} has {len(logged)} lines of traffic, but gave {len(decoded)}")
    for line, expected in zip(decoded, logged, strict=True):
        kind = "group" if "messages" in json.loads(line) else "message"
        if run(command, "encode", "--kind", kind, line).strip().lower() != expected:
            raise Failure(f"{expected} was decoded as {line}")
    print(f"ok: the {len(logged)} lines of traffic in {file.name} decode", flush=True)


def run(command: Path, *arguments: str) -> str:
    done = subprocess.run([command, "amp", *arguments], capture_output=True, text=True, check=False)
    if done.returncode != 0 or done.stderr:
        raise Failure(f"amp {arguments[0]} ended with {done.returncode}: {done.stderr}")
    return done.stdout


def follow(pair: Pair, command: Path) -> None:
    """What the manager logs comes out while the pipe is still open."""
    shown = pair.root / "followed"
    tail = subprocess.Popen(["tail", "-n", "+1", "-f", pair.traffic], stdout=subprocess.PIPE)
    with shown.open("wb") as output:
        decoder = subprocess.Popen(
            [command, "amp", "decode", "--text", "--ion-names"], stdin=tail.stdout, stdout=output
        )
    pair.expect_in_file(shown, 'register_agent "ipn:2.1"')
    if "full_report" in read(shown):
        raise Failure("the report has come before it was asked for")
    answer_a_control(pair, "the agent answers while the log is followed")
    pair.expect_in_file(shown, "CTRL.gen_rpts([ari:/IANA:amp_agent/RPTT.full_report]")
    pair.expect_in_file(shown, "num_tbr = ")
    tail.terminate()
    if decoder.wait() != 0:
        raise Failure(f"amp decode ended with {decoder.returncode} behind tail")


def read_logs(pair: Pair, stock: Build, command: Path) -> None:
    pair.start_nodes()
    pair.start_manager(stock)
    pair.start_agent(stock)
    follow(pair, command)
    operate(pair)
    pair.stop(AGENT)
    pair.stop(MANAGER)
    for file in (pair.traffic, pair.home(MANAGER) / "output", pair.home(AGENT) / "output"):
        decode_whole(command, file)
