"""Holds the library's instruction counts against its limits, and the peers' recorded counts."""

import sys
from collections.abc import Iterator
from pathlib import Path

import report
from drivers import CORPUS, Measurement, Measurements, run

# Ten times the size may cost this much more; n log n from 2,000 items gives 13.
MOST_GROWTH = 14
MOST_TO_LOAD_IETF_MODELS = 25_000_000
MOST_FOR_A_SIMPLE_CONTROL = 5_000


def recorded(file: str) -> dict[str, Measurements]:
    """Each peer's counts in a file of the corpus directory."""
    peers: dict[str, Measurements] = {}
    for line in (CORPUS / file).read_text().splitlines():
        if not line.startswith("#"):
            peer, name, operation, cost, detail = line.split("\t")
            peers.setdefault(peer, {})[operation, name] = Measurement(int(cost), detail=detail)
    return peers


def growth(measurements: Measurements) -> Iterator[str]:
    """Prints what ten times the size costs. The large values come after all the small ones."""
    costs = list(measurements.items())
    half = len(costs) // 2
    print("\nAt ten times the size")
    for ((operation, name), small), (_, large) in zip(costs[:half], costs[half:], strict=True):
        print(f"{operation:18}{name:16}{large.cost / small.cost:5.1f}")
        if large.cost / small.cost > MOST_GROWTH:
            yield f"{operation} of {name} grows too fast"


def loading(measurements: Measurements) -> Iterator[str]:
    ietf = measurements.pop(("load", "ietf"), None)
    yield from growth(measurements)
    if ietf is None:
        print("\nLoading the IETF's models is skipped: DTNMA_ARI_PUBLIC_DATA is not set")
        return
    print(f"\nLoading the IETF's models takes {ietf.cost:,.0f} instructions")
    if ietf.cost > MOST_TO_LOAD_IETF_MODELS:
        yield "loading the IETF's models takes too many instructions"


def agent(measurements: Measurements) -> Iterator[str]:
    print("\nA generated agent, from message to answer")
    for (_, name), measurement in measurements.items():
        print(f"{name:18}{measurement.cost:8,.0f}")
    if measurements["answer", "one parameter"].cost > MOST_FOR_A_SIMPLE_CONTROL:
        yield "a simple control takes too many instructions"


def check(drivers: Path) -> Iterator[str]:
    ours, peers = run(drivers / "bench_corpus", "count"), recorded("baseline.tsv")
    yield from report.whole_values(ours, "libcace", peers["libcace"], report.ARI_OPERATIONS)
    yield from report.whole_values(ours, "ION", peers["ion"], report.AMP_OPERATIONS)
    yield from report.direct_jobs(
        run(drivers / "bench_cycle_ari", "count"), recorded("cycle-baseline.tsv")
    )
    for driver in report.MOST_ON_THE_WIRE:
        ours = run(drivers / f"bench_{driver}", "count")
        yield from report.wire_jobs(driver, ours, recorded("cycle-baseline.tsv"))
    yield from report.direct_jobs(run(drivers / "bench_cycle_amp", "count"), {})
    yield from agent(run(drivers / "bench_agent", "count"))
    yield from growth(run(drivers / "bench_scaling", "count"))
    yield from loading(run(drivers / "bench_loading", "count"))


if __name__ == "__main__":
    report.conclude(list(check(Path(sys.argv[1]))))
