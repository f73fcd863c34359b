"""Compares the header and a shared library with baseline.txt, or records them there."""

import argparse
import sys
from pathlib import Path

from interface import HEADER, ROOT, exports, read_header, soname

BASELINE = ROOT / "tests/abi/baseline.txt"
PREAMBLE = """\
# The binary interface that every later release with this SONAME keeps. A struct's members, in
# their order, fix its layout on each target. Written by `scripts/abi --record`.
"""
ADDED = """\
Record these additions with `scripts/abi --record`. After a release, first give new functions a
new version in cmake/symbols.map."""
BROKEN = """\
This breaks programs that are built against the baseline. Keep what it records, add what is new
under another name, and record the addition with `scripts/abi --record`."""


def describe(header_text: str, library: Path) -> dict[str, str]:
    header = read_header(header_text)
    entries = {"library soname": soname(library)}
    for name, value in header.macros.items():
        if value and not name.startswith("DTNMA_VERSION_"):
            entries[f"constant {name}"] = value
    for name, declaration in header.types.items():
        entries[f"type {name}"] = declaration
    for name, version in exports(library).items():
        entries[f"function {name}"] = f"@{version} {header.functions.get(name, 'undeclared')}"
    return entries


def record(entries: dict[str, str], baseline: Path) -> None:
    lines = [f"{key}: {value}\n" for key, value in sorted(entries.items())]
    baseline.write_text(PREAMBLE + "".join(lines))


def check(entries: dict[str, str], baseline: Path) -> bool:
    lines = baseline.read_text().splitlines()
    recorded = dict(line.split(": ", 1) for line in lines if not line.startswith("#"))

    added = sorted(entries.keys() - recorded.keys())
    if added:
        print(*(f"added {key}" for key in added), ADDED, sep="\n")

    broken = [key for key, value in recorded.items() if entries.get(key) != value]
    for key in broken:
        if key in entries:
            print(f"changed {key}\n    was {recorded[key]}\n    now {entries[key]}")
        else:
            print(f"removed {key}")
    print(BROKEN if broken else f"All {len(recorded)} entries of the baseline are kept.")
    return not broken


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="the shared library that CMake built")
    parser.add_argument("--header", type=Path, default=HEADER)
    parser.add_argument("--baseline", type=Path, default=BASELINE)
    parser.add_argument("--record", action="store_true", help="write the baseline anew")
    arguments = parser.parse_args()

    entries = describe(arguments.header.read_text(), arguments.library)
    if arguments.record:
        record(entries, arguments.baseline)
    return 0 if check(entries, arguments.baseline) else 1


if __name__ == "__main__":
    sys.exit(main())
