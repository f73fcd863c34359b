"""From ION 4.1.4 on, a failed assertion aborts. The adapter's switch makes any release do that."""

from ion_nodes import AGENT, MANAGER, Build, Pair
from scenarios import MACRO, TOTAL, answer_a_control, report
from spelling import UINT, group, report_set, text


def survive_bad_messages(pair: Pair) -> None:
    """Each of these ends a stock manager that aborts."""
    to_manager = "81" + text("ipn:1.1")
    cut_report, bad_table_set = f"01{to_manager}8182821641010501", f"03{to_manager}81ff"
    bad_registration, cut_set = "004769706e3a322e31", f"01{to_manager}"
    log = pair.register("ipn:2.2")
    for number, bad in enumerate([cut_report, bad_table_set, bad_registration, cut_set]):
        good = report_set(f"82{TOTAL}0501{UINT}{number:02x}")
        pair.send_bundle(MANAGER, group(bad, good))
        pair.expect_in_file(log, f"Entry 1 : {number}")


def survive_what_is_not_replaced(pair: Pair) -> None:
    pair.command("c1zz")
    pair.command(MACRO)
    report(pair, "an EDD that the agent lacks", "8216421863", "00")
    log = pair.register("ipn:2.2")
    for count, value in (100, "1863"), (1, "1864"):
        pair.send_bundle(MANAGER, group(report_set(*[f"82{TOTAL}0501{UINT}{value}"] * count)))
    pair.expect_in_file(log, "Entry 1 : 100")
    answer_a_control(pair, "both go on with the switch off")


def survive_assertions(pair: Pair, adapted: Build) -> None:
    pair.start_nodes()
    pair.environment["DTNMA_ARI_ION_ABORT"] = "on"
    pair.start_manager(adapted)
    pair.start_agent(adapted)
    survive_bad_messages(pair)
    pair.stop(AGENT)
    pair.stop(MANAGER)

    pair.environment["DTNMA_ARI_ION_ABORT"] = "off"
    pair.start_manager(adapted)
    pair.start_agent(adapted)
    survive_what_is_not_replaced(pair)
    pair.stop(AGENT)
    pair.stop(MANAGER)
