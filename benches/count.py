"""Runs the C drivers under callgrind, and holds their counts against the peers' and the targets."""

import csv
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

CORPUS = Path(__file__).resolve().parent / "corpus"

# How many times fewer instructions than the peer are required, and aimed at.
TARGETS = {
    "text_parse": (25, 50),
    "cbor_decode": (20, 35),
    "text_format": (8, 15),
    "cbor_encode": (8, 20),
    "amp_decode": (12, 25),
    "amp_encode": (10, 25),
}
READERS = ("text_parse", "cbor_decode", "amp_decode")
# Ten times the size may cost this much more; n log n from 2,000 items gives 13.
MOST_GROWTH = 14

Row = dict[str, str]


def count(*command: str | Path) -> list[tuple[Row, int]]:
    """Each line that a driver prints, with the instructions of its pass."""
    with tempfile.TemporaryDirectory() as directory:
        dump = Path(directory) / "dump"
        options = ["--zero-before=counted_pass", "--dump-after=counted_pass"]
        output = subprocess.check_output(
            [
                "valgrind",
                "-q",
                "--tool=callgrind",
                f"--callgrind-out-file={dump}",
                *options,
                *command,
            ],
            text=True,
        )
        rows = csv.DictReader(output.splitlines(), delimiter="\t")
        return [(row, total(Path(f"{dump}.{number}"))) for number, row in enumerate(rows, 1)]


def total(dump: Path) -> int:
    (instructions,) = re.findall(r"^totals: (\d+)", dump.read_text(), re.MULTILINE)
    return int(instructions)


def baseline() -> dict[tuple[str, str], int]:
    lines = (CORPUS / "baseline.tsv").read_text().splitlines()
    rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return {(row[1], row[2]): int(row[3]) for row in rows}


def compare(drivers: Path) -> Iterator[str]:
    """Prints the ratios to the peers, and yields each miss."""
    peer, counts = baseline(), count(drivers / "bench_corpus", CORPUS, "count")
    print(f"{'operation':13}{'class':9}{'ours':>8}{'peer':>9}{'ratio':>7}{'allocations':>13}")
    for operation, (required, aim) in TARGETS.items():
        ratios = []
        for row, instructions in (each for each in counts if each[0]["operation"] == operation):
            name, allocations = row["class"], int(row["allocations"])
            ours, theirs = instructions / int(row["rows"]), peer[name, operation]
            ratios.append(theirs / ours)
            print(f"{operation:13}{name:9}{ours:8.0f}{theirs:9}{ratios[-1]:7.1f}{allocations:13}")
            if ratios[-1] < required / 3:
                yield f"{operation} of {name} is below a third of its target"
            if allocations > (2 if operation in READERS else 0):
                yield f"{operation} of {name} allocates too often"
        mean = geometric_mean(ratios)
        print(f"{operation:13}{'mean':26}{mean:7.1f}  (at least {required}, aim {aim})\n")
        if mean < required:
            yield f"{operation} is below its target"


def scale(drivers: Path) -> Iterator[str]:
    """Prints what ten times the size costs, and yields each miss."""
    counts = count(drivers / "bench_scaling")
    half = len(counts) // 2
    print("At ten times the size:")
    for (row, small), (_, large) in zip(counts[:half], counts[half:], strict=True):
        print(f"{row['operation']:15}{row['class']:9}{large / small:5.1f}")
        if large / small > MOST_GROWTH:
            yield f"{row['operation']} of a {row['class']} grows too fast"


def main() -> None:
    drivers = Path(sys.argv[1])
    misses = [*compare(drivers), *scale(drivers)]
    if misses:
        sys.exit("\n".join(f"missed: {miss}" for miss in misses))


if __name__ == "__main__":
    main()
