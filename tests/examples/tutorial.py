#!/usr/bin/env python3
"""Follows docs/tutorial.md in one shell, and checks that each command prints what the page shows.

A `shell-session` block has commands after "$ ", each followed by its output. A block marked
`save=FILE` is written to that file, and one marked `from=FILE` must be a part of that example.

Usage: tutorial.py SOURCE_DIRECTORY BUILD_DIRECTORY
"""

import contextlib
import os
import re
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

BLOCK = re.compile(r"^```(\S+) ?(?:(save|from)=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*\n)", re.MULTILINE)
TIME = re.compile(r"\d{4}-\d\d-\d\dT[\d:.]+Z")
END_OF_STEP = "--- end of step ---\n"
PATIENCE = 600


def steps(source: Path) -> Iterator[tuple[str, str]]:
    """Each command, and its output."""
    for language, verb, file, body in BLOCK.findall((source / "docs/tutorial.md").read_text()):
        if verb == "save":
            yield f"cat >{file} <<'END'\n{body}END\n", ""
        elif verb == "from":
            if body not in (source / "examples/pump" / file).read_text():
                sys.exit(f"{file} does not have these lines:\n{body}")
        elif language == "shell-session":
            parts = COMMAND.split(body)[1:]
            yield from zip(parts[::2], parts[1::2], strict=True)
        else:
            sys.exit(f"nothing checks this block:\n{body}")


def run(script: str, work: Path) -> str:
    environment = {name: value for name, value in os.environ.items() if name != "ADM_PATH"}
    with (work / "log").open("w") as log:
        shell = subprocess.Popen(
            ["sh", "-c", script],
            cwd=work,
            env=environment,
            stdout=log,
            stderr=log,
            start_new_session=True,
        )
        try:
            shell.wait(PATIENCE)
        finally:
            # The agent is in the shell's own group, if a failure has left it running.
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGTERM)
    return (work / "log").read_text()


def main() -> None:
    source, build = (Path(argument).resolve() for argument in sys.argv[1:])
    expected = list(steps(source))
    # Only a step that shows a refusal may fail.
    script = "".join(
        command
        + ("" if output.startswith("dtnma-ari: ") else "[ $? = 0 ] || exit\n")
        + f"echo {END_OF_STEP}"
        for command, output in expected
    )
    with tempfile.TemporaryDirectory() as directory:
        work = Path(directory)
        (work / "examples").symlink_to(source / "examples")
        (work / "build").symlink_to(build)
        *printed, rest = run(script, work).split(END_OF_STEP)
    for (command, output), found in zip(expected, printed, strict=False):
        if TIME.sub("", found) != TIME.sub("", output):
            sys.exit(f"$ {command}printed:\n{found}but the page shows:\n{output}")
    if len(printed) < len(expected):
        sys.exit(f"$ {expected[len(printed)][0]}failed:\n{rest}")
    if not any(command.startswith("build/manager") for command, _ in expected):
        sys.exit("the page never runs the manager")
    print(f"{len(expected)} steps hold")


if __name__ == "__main__":
    main()
