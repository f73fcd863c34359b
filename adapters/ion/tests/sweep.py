"""Asks for every EDD, report template and table template, and for descriptions, with and without
the adapter, and compares what the manager prints."""

import re

from ion_nodes import AGENT, MANAGER, Build, Failure, Pair, wait_for
from ion_source import KINDS, Source
from spelling import (
    AGENT_REPORT,
    BP_REPORT,
    UINT,
    add_macro,
    add_rptt,
    add_sbr,
    add_tbr,
    add_var,
    collection,
    desc_macro,
    desc_rptt,
    desc_rule,
    gen_rpts,
    gen_tbls,
    named,
)

# So many answers stay within the 1024 bytes that a stock agent can send.
EDDS_AT_ONCE, TABLES_AT_ONCE = 20, 2

# nm_agent crashes as it builds this one, before any codec is reached.
EXITS_TABLE = "8a187f4100"


def in_batches(items: list[str], size: int) -> list[list[str]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


def define_objects(pair: Pair) -> list[str]:
    """Gives the controls that describe them."""
    variable, template, macro = named(12, "v"), named(7, "t"), named(4, "m")
    timed, watching = named(11, "tbr"), named(8, "sbr")
    pair.command(add_var(variable, UINT, "4307"))
    pair.command(add_rptt(template, variable, "23626f6b", "82164101"))
    pair.command(add_macro(macro, gen_rpts(template), "8115410f"))
    pair.command(add_tbr(timed, 3000, 1, gen_rpts(template)))
    pair.command(add_sbr(watching, 3000, UINT + collection(variable), macro))
    return [desc_rptt(template), desc_macro(macro), desc_rule(timed, watching)]


def ask(pair: Pair, control: str) -> bool:
    """Gives whether the agent was able to send its answer."""

    def outcomes() -> tuple[int, int]:
        return pair.traffic_text().count("RX: msgs:"), pair.screen(AGENT).count("Error sending")

    before = outcomes()
    pair.command(control)
    wait_for(f"an answer to {control}", lambda: outcomes() != before)
    return outcomes()[0] > before[0]


def unsendable(pair: Pair, references: list[str]) -> list[str]:
    """Those whose reports a stock agent cannot encode. Any one of them costs it the whole set."""
    if ask(pair, gen_rpts(*references)):
        return []
    if len(references) == 1:
        return references
    half = len(references) // 2
    return unsendable(pair, references[:half]) + unsendable(pair, references[half:])


def survey(pair: Pair, source: Source) -> tuple[list[str], list[str]]:
    """Gives the controls that the stock agent answers, and the objects that it cannot report."""
    objects = [each for each in source.objects() if each.id != EXITS_TABLE]
    edds, templates, tables = (
        [each.reference for each in objects if each.kind == kind] for kind in KINDS
    )
    if not (edds and tables and BP_REPORT in templates):
        raise Failure("ION's source does not list its objects as expected")
    print(f"{len(edds)} EDDs, {len(templates)} report templates, {len(tables)} table templates")

    batches = in_batches(edds, EDDS_AT_ONCE) + in_batches(templates, 1)
    lost = [reference for batch in batches for reference in unsendable(pair, batch)]
    kept = ([reference for reference in batch if reference not in lost] for batch in batches)
    controls = [
        *(gen_rpts(*batch) for batch in kept if batch),
        *(gen_tbls(*batch) for batch in in_batches(tables, TABLES_AT_ONCE)),
        *(desc_rptt(each.id) for each in objects if each.kind == "RPTTPL"),
    ]
    return controls, lost


def lose_only_the_unsendable(pair: Pair, adapted: Build, lost: list[str]) -> None:
    pair.start_manager(adapted)
    pair.start_agent(adapted)
    for batch in in_batches(lost, EDDS_AT_ONCE):
        pair.command(gen_rpts(*batch, AGENT_REPORT))
        pair.expect(f"a report beside {len(batch)} that ION cannot send", "name : amp_agent")
    pair.stop(AGENT)
    pair.stop(MANAGER)


def printed_answers(pair: Pair, build: Build, controls: list[str]) -> list[str]:
    """The lines that the manager prints, with both programs of one build."""
    pair.start_manager(build)
    pair.start_agent(build)
    start = pair.read_up_to
    for control in controls:
        if not ask(pair, control):
            raise Failure(f"the agent could not send its answer to {control}")
    pair.stop(AGENT)
    pair.stop(MANAGER)
    log = pair.traffic_text()
    return [line for line in log[start:].splitlines() if not re.match("RX:|TX:|Timestamp", line)]


def without_numbers(line: str) -> str:
    return re.sub(" *[0-9]+", "#", line)


def compare(before: list[str], adapted: list[str], after: list[str]) -> None:
    """A number may differ only where stock ION's own differs from one run to the next."""
    if not len(before) == len(adapted) == len(after):
        raise Failure(f"the runs printed {len(before)}, {len(adapted)} and {len(after)} lines")
    moving = 0
    for first, ours, last in zip(before, adapted, after, strict=True):
        moves = first != last
        moving += moves
        if ours != first and not (moves and without_numbers(ours) == without_numbers(first)):
            raise Failure(f"ION prints '{first}', and with the adapter '{ours}'")
    print(f"ok: {len(before)} lines are the same, but for the numbers of {moving}")


def sweep(pair: Pair, source: Source, stock: Build, adapted: Build) -> None:
    pair.start_nodes()
    span = "a span 1 32 32 1400 10000 1 'udplso 127.0.0.1:4561'"
    pair.administer(AGENT, "ltpadmin", "1 32", span, "s 'udplsi 127.0.0.1:4562'")
    pair.start_manager(stock)
    pair.start_agent(stock)
    descriptions = define_objects(pair)
    controls, lost = survey(pair, source)
    pair.stop(AGENT)
    pair.stop(MANAGER)

    controls += descriptions
    runs = [printed_answers(pair, build, controls) for build in (stock, adapted, stock)]
    if len(runs[0]) != len(runs[2]):
        print(f"stock ION itself printed {len(runs[0])} and {len(runs[2])} lines; asking once more")
        runs += [printed_answers(pair, build, controls) for build in (adapted, stock)]
    compare(*runs[-3:])
    lose_only_the_unsendable(pair, adapted, lost)
