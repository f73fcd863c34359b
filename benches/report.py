"""Prints measurements beside a peer's, and yields each limit that they miss."""

from collections.abc import Iterator, Mapping
from statistics import geometric_mean

from drivers import Measurements

ARI_OPERATIONS = ("text_parse", "cbor_decode", "text_format", "cbor_encode")
AMP_OPERATIONS = ("amp_decode", "amp_encode")
READERS = ("text_parse", "cbor_decode", "amp_decode")

# The limits are in instructions. Whole values take at least this many times fewer than the peer, as
# a geometric mean over the classes, and no class falls below a third of that.
LEAST_RATIO = {
    "text_parse": 25,
    "cbor_decode": 20,
    "text_format": 8,
    "cbor_encode": 8,
    "amp_decode": 12,
    "amp_encode": 10,
}
MOST_FOR_JOB = {
    "send_report": 4_000,
    "send_table": 25_000,
    "read_table": 45_000,
    "amp_send_report": 6_500,
    "amp_send_table": 64_000,
    "amp_read_table": 64_000,
}
MOST_ON_THE_WIRE = {
    "cycle_wire_by_value": {"send_report": 2_400, "send_table": 18_000, "read_table": 24_000},
    "cycle_wire": {"send_report": 1_200, "send_table": 12_000, "read_table": 16_000},
}
# Under the adapters, over the whole corpus.
LEAST_ADAPTED_RATIO = {"text_parse": 8, "cbor_decode": 8, "text_format": 1, "cbor_encode": 1}
MOST_ADAPTED = {"amp_decode": 80_000}


def heading(title: str, *peers: str) -> None:
    print(f"\n{title:28}{'ours':>11}" + "".join(f"{peer:>11}{'ratio':>7}" for peer in peers))


def line(operation: str, name: str, ours: float, *theirs: float) -> None:
    ratios = "".join(f"{cost:11,.0f}{cost / ours:7.1f}" for cost in theirs)
    print(f"{operation:18}{name:10}{ours:11,.0f}{ratios}")


def classes(measurements: Measurements, operation: str) -> list[str]:
    return [name for each, name in measurements if each == operation]


def whole_values(
    ours: Measurements, peer: str, theirs: Measurements, operations: tuple[str, ...]
) -> Iterator[str]:
    heading("Whole values", peer)
    for operation in operations:
        ratios = []
        for name in classes(ours, operation):
            our, their = ours[operation, name], theirs[operation, name]
            line(operation, name, our.cost, their.cost)
            ratios.append(their.cost / our.cost)
            if ratios[-1] < LEAST_RATIO[operation] / 3:
                yield f"{operation} of {name} is below a third of {LEAST_RATIO[operation]} times"
            if int(our.detail) > (2 if operation in READERS else 0):
                yield f"{operation} of {name} allocates {our.detail} times"
        mean = geometric_mean(ratios)
        if len(ratios) > 1:
            print(f"{operation:18}{'geometric mean':32}{mean:7.1f}")
        if mean < LEAST_RATIO[operation]:
            yield f"{operation} is below {LEAST_RATIO[operation]} times"


def jobs(title: str, ours: Measurements, peers: Mapping[str, Measurements]) -> None:
    """Prints the jobs, each of which every peer must have done with the same result."""
    heading(title, *peers)
    for key, our in ours.items():
        line(key[0], "", our.cost, *(theirs[key].cost for theirs in peers.values()))
        for peer, theirs in peers.items():
            if theirs[key].detail != our.detail:
                raise SystemExit(f"{key[0]} has another checksum through {peer}")


def direct_jobs(ours: Measurements, peers: Mapping[str, Measurements]) -> Iterator[str]:
    jobs("Jobs by direct calls", ours, peers)
    yield from over_limits(ours, MOST_FOR_JOB)


def wire_jobs(driver: str, ours: Measurements, peers: Mapping[str, Measurements]) -> Iterator[str]:
    jobs(driver, ours, peers)
    yield from (f"{miss} in {driver}" for miss in over_limits(ours, MOST_ON_THE_WIRE[driver]))


def over_limits(ours: Measurements, most: Mapping[str, int]) -> Iterator[str]:
    for (job, _), our in ours.items():
        if our.cost > most[job]:
            yield f"{job} takes more than {most[job]:,} instructions"


def mean_over_corpus(measurements: Measurements, operation: str) -> float:
    each = [measurements[operation, name] for name in classes(measurements, operation)]
    return sum(one.cost * one.rows for one in each) / sum(one.rows for one in each)


def adapted_values(
    adapted: Measurements, peer: str, stock: Measurements, operations: tuple[str, ...]
) -> Iterator[str]:
    heading("Whole values, adapted", peer)
    for operation in operations:
        names = classes(adapted, operation)
        for name in names if len(names) > 1 else []:
            line(operation, name, adapted[operation, name].cost, stock[operation, name].cost)
        ours, theirs = mean_over_corpus(adapted, operation), mean_over_corpus(stock, operation)
        line(operation, "all", ours, theirs)
        if theirs / ours < LEAST_ADAPTED_RATIO.get(operation, 0):
            yield f"{operation} under {peer} is below {LEAST_ADAPTED_RATIO[operation]} times"
        if ours > MOST_ADAPTED.get(operation, ours):
            yield f"{operation} under {peer} takes more than {MOST_ADAPTED[operation]:,}"


def conclude(misses: list[str]) -> None:
    if misses:
        raise SystemExit("\n".join(f"missed: {miss}" for miss in misses))
