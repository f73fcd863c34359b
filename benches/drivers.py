"""Runs the C drivers, whose command line and output measure.h describes."""

import csv
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

CORPUS = Path(__file__).resolve().parent / "corpus"

Mode = Literal["count", "time"]


@dataclass(frozen=True)
class Measurement:
    """What one row costs, in instructions or in nanoseconds."""

    cost: float
    rows: int = 1
    detail: str = ""


# By operation and class, in the order in which they were measured.
Measurements = dict[tuple[str, str], Measurement]


def run(driver: Path, mode: Mode, preload: Path | None = None) -> Measurements:
    environment = {**os.environ, "LD_PRELOAD": str(preload or "")}
    with tempfile.TemporaryDirectory() as directory:
        dump = Path(directory) / "dump"
        callgrind = ["valgrind", "-q", "--tool=callgrind", f"--callgrind-out-file={dump}"]
        callgrind += ["--toggle-collect=counted_pass", "--dump-after=counted_pass"]
        command = [*(callgrind if mode == "count" else []), str(driver), mode, str(CORPUS)]
        lines = subprocess.check_output(command, env=environment, text=True).splitlines()
        measurements = {}
        for number, line in enumerate(csv.reader(lines[1:], delimiter="\t"), 1):
            name, operation, rows, nanoseconds, detail = line
            if mode == "count":
                cost = instructions(Path(f"{dump}.{number}")) / int(rows)
            else:
                cost = float(nanoseconds)
            measurements[operation, name] = Measurement(cost, int(rows), detail)
        return measurements


def instructions(dump: Path) -> int:
    (total,) = re.findall(r"^totals: (\d+)", dump.read_text(), re.MULTILINE)
    return int(total)
