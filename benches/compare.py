"""Measures the library beside the installed peers, by direct calls and under each adapter."""

import argparse
from collections.abc import Iterator
from pathlib import Path

import report
from drivers import Measurements, Mode, run

UNITS: dict[Mode, str] = {"count": "Instructions", "time": "Nanoseconds"}

# For each peer: its operations, its driver of whole values, our driver of its jobs, and its own.
PEERS = {
    "libcace": (report.ARI_OPERATIONS, "corpus_cace", "cycle_ari", "cycle_cace"),
    "ION": (report.AMP_OPERATIONS, "corpus_ion", "cycle_amp", "cycle_ion"),
}


def compare(drivers: Path, adapters: dict[str, Path], mode: Mode) -> Iterator[str]:
    def measure(name: str, preload: Path | None = None) -> Measurements:
        return run(drivers / f"bench_{name}", mode, preload)

    print(f"\n== {UNITS[mode]} for one value or job; each ratio is the peer's over ours ==")
    ours = measure("corpus")
    for peer, adapter in adapters.items():
        operations, corpus, our_cycle, cycle = PEERS[peer]
        stock = measure(corpus)
        yield from report.whole_values(ours, peer, stock, operations)
        yield from report.adapted_values(measure(corpus, adapter), peer, stock, operations)

        stock_jobs = {peer: measure(cycle)}
        by_hand = {"QCBOR": measure("cycle_qcbor")} if peer == "libcace" else {}
        yield from report.direct_jobs(measure(our_cycle), stock_jobs | by_hand)
        for driver in report.MOST_ON_THE_WIRE if peer == "libcace" else []:
            yield from report.wire_jobs(driver, measure(driver), stock_jobs | by_hand)
        report.jobs("Jobs, adapted", measure(cycle, adapter), stock_jobs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("drivers", type=Path, help="the directory of the built drivers")
    parser.add_argument("--only", choices=UNITS, help="only count instructions, or only time")
    options = parser.parse_args()

    lines = (options.drivers / "adapters.tsv").read_text().splitlines()
    adapters = {peer: Path(path) for peer, path in (line.split("\t") for line in lines)}
    if not adapters:
        parser.error("no peer: set CACE_PREFIX, or ION_SOURCE_DIR and ION_INSTALL_DIR")
    misses = {
        mode: list(compare(options.drivers, adapters, mode))
        for mode in UNITS
        if options.only in (None, mode)
    }
    # The clock has no limits: it differs from run to run.
    report.conclude(misses.get("count", []))


if __name__ == "__main__":
    main()
