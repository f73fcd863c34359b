"""Runs a real nm_agent and nm_mgr with the adapter, on two nodes of an existing ION."""

import argparse
import re
import sys
import tempfile
from pathlib import Path

from ion_nodes import AGENT, MANAGER, Build, Failure, Pair, enter_namespaces, read

# Everything is spelled in hex, as ION's operators do. These are objects of ION's ADMs.
AGENT_REPORT, BP_REPORT = "8718194100", "87182d4100"
ADMS_TABLE, MACROS_TABLE, CONTACTS_TABLE = "8a181b4100", "8a181b4103", "8a18934100"
PLUS = "c51818410100"
BOOL, UINT, REAL32 = "10", "14", "17"
TIME = "1a[0-9a-f]{8}"


def named(object_type: int, name: str) -> str:
    """An ARI that the operator has issued."""
    return f"{0x20 | object_type:02x}{0x40 | len(name):02x}{name.encode().hex()}436f7073"


def collection(*aris: str) -> str:
    head = f"{0x80 | len(aris):02x}" if len(aris) < 24 else f"98{len(aris):02x}"
    return head + "".join(aris)


def control(position: int, types: str, *values: str) -> str:
    return f"c11541{position:02x}05{len(values):02x}{types}{''.join(values)}"


def gen_rpts(*ids: str) -> str:
    return control(5, "2523", collection(*ids), "00")


def gen_tbls(*ids: str) -> str:
    return control(6, "2523", collection(*ids), "00")


def add_var(variable: str, value_type: str, *terms: str) -> str:
    return control(0, "242611", variable, value_type + collection(*terms), value_type)


def add_rptt(template: str, *entries: str) -> str:
    return control(2, "2425", template, collection(*entries))


def add_macro(macro: str, *controls: str) -> str:
    return control(7, "122425", "616d", macro, collection(*controls))


def add_tbr(rule: str, firings: int, action: str) -> str:
    """A rule that runs every second."""
    return control(10, "242020162512", rule, "00", "01", f"{firings:02x}", collection(action), "60")


def add_sbr(rule: str, start: int, condition: str, action: str) -> str:
    """A rule that runs once."""
    values = rule, f"19{start:04x}", condition, "17", "01", collection(action), "60"
    return control(11, "24202616162512", *values)


def expect_report(pair: Pair, what: str, template: str, entries: str) -> None:
    pair.expect(what, f"RX: msgs:0x[0-9a-f]*{template}{TIME}{entries}")


def report(pair: Pair, what: str, template: str, entries: str) -> None:
    pair.command(gen_rpts(template))
    expect_report(pair, what, template, entries)


def answer_a_control(pair: Pair, what: str) -> None:
    pair.command(gen_rpts(AGENT_REPORT))
    pair.expect(what, r"(?s)Rpt Name +: full_report.*?name : amp_agent")


TOTAL, SUMMARY, MACRO = named(12, "total"), named(7, "summary"), named(4, "macro")
SUMMARY_ENTRIES = "05021412" + "182a" + "626f6b"


def define_objects(pair: Pair) -> None:
    pair.command(add_var(TOTAL, UINT, "431828", "4302", PLUS))
    report(pair, "a variable of 40 + 2", TOTAL, "050114182a")
    pair.command(add_rptt(SUMMARY, TOTAL, "23626f6b"))
    report(pair, "a report by the operator's template", SUMMARY, SUMMARY_ENTRIES)
    pair.expect("its display", r"Entry 0 : 42\nEntry 1 : ok")
    pair.command(add_macro(MACRO, gen_rpts(SUMMARY)))


def operate(pair: Pair) -> None:
    """What any pairing must do."""
    answer_a_control(pair, "the agent has registered, and answers a control")
    pair.command(gen_tbls(ADMS_TABLE, CONTACTS_TABLE))
    pair.expect("two tables", r"(?s)Table Name: adms.*?AMP AGENT.*?Table Name: contacts.*?1000000")
    define_objects(pair)
    pair.command(add_tbr(named(11, "tick"), 2, gen_rpts(TOTAL)))
    for firing in "first", "second":
        expect_report(pair, f"a time-based rule's {firing} report", TOTAL, "050114182a")
    pair.command(add_sbr(named(8, "state"), 0, UINT + collection(TOTAL), MACRO))
    expect_report(pair, "a state-based rule runs a macro", SUMMARY, SUMMARY_ENTRIES)


def survive_truncated_group(pair: Pair, node: int) -> None:
    pair.send_bundle(node, "820052020081c115410505")
    pair.expect_in_log(node, "dtnma_ari: msg_grp_deserialize refused")
    answer_a_control(pair, f"a command is answered after node {node} got a truncated group")


def send_large_report_set(pair: Pair) -> None:
    pair.command(gen_rpts(*[BP_REPORT] * 12))
    pair.expect("a report set above 1024 bytes", r"RX: msgs:0x[0-9a-f]{2050,}\n")
    pair.expect("its twelve reports", r"(?s)(# Entries : 43.*?){12}")


def refuse_whole_group(pair: Pair) -> None:
    ghost = named(12, "ghost")
    messages = [collection(add_var(ghost, UINT, "4301")), collection(*["8115410f"] * 101)]
    pair.send_bundle(AGENT, "8300" + "".join(f"59{len(m) // 2 + 2:04x}0200{m}" for m in messages))
    pair.expect_in_log(AGENT, "ION holds 100 members in a collection, not 101")
    report(pair, "the first message of that group was not run", ghost, "00\n")


def add_contacts(pair: Pair, peers: range) -> None:
    commands = "".join(f"a contact +0 +3600 {peer} 9 1000000\n" for peer in peers)
    (pair.home(AGENT) / "contacts.rc").write_text(commands)
    pair.run(AGENT, "ionadmin", "contacts.rc")


def send_long_tables(pair: Pair) -> None:
    add_contacts(pair, range(1000, 1036))
    pair.command(gen_tbls(CONTACTS_TABLE))
    pair.expect("a table set above 1024 bytes", r"RX: msgs:0x[0-9a-f]{2050,}\n")
    pair.expect("its last contact", r" 1035 +\|")
    add_contacts(pair, range(1036, 1060))
    pair.command(gen_tbls(CONTACTS_TABLE))
    pair.expect_in_log(AGENT, "rows could overrun")
    answer_a_control(pair, "the manager was spared a table that it cannot print")


def use_cured_values(pair: Pair) -> None:
    report(pair, "a BOOL", "03f5", "050110f5")
    report(pair, "a REAL32", "73f93e00", "050117f93e00")
    pair.expect("its display", r": 1\.500000")
    pair.command(gen_rpts(TOTAL, "5305"))
    expect_report(pair, "a VAST that trips ION's look-ahead", "5305", "05011505")


def restart_agent(pair: Pair, build: Build) -> None:
    pair.stop(AGENT)
    pair.start_agent(build)
    # A command that is already waiting can run before nm_agent has made its queue of reports.
    pair.expect("the agent registers again", "RX: msgs:0x82004900" + "67" + b"ipn:2.1".hex())


def expect_macros(pair: Pair, what: str, *macros: str) -> None:
    """The agent has these macros and no others."""
    rows = f"(050124({'|'.join(macros)})){{{len(macros)}}}"
    pair.command(gen_tbls(MACROS_TABLE))
    table = pair.expect(what, f"RX: msgs:0x[0-9a-f]*{MACROS_TABLE}[0-9a-f]*\n")
    if not re.search(f"{MACROS_TABLE}{rows}\n", table):
        raise Failure(f"the agent lists other macros: {table}")


def restart_both_ways(pair: Pair, stock: Build, adapted: Build) -> None:
    """The agent starts as stock ION, and changes its codec three times over the same store."""
    truth, real, long = named(12, "truth"), named(12, "real"), named(7, "long")
    inner, middle, outer = named(4, "inner"), named(4, "middle"), named(4, "outer")
    plain = named(4, "plain")
    define_objects(pair)
    answer_a_control(pair, "stock ION has stored them")

    restart_agent(pair, adapted)
    pair.command(MACRO)
    expect_report(pair, "the adapter loads ION's definitions", SUMMARY, SUMMARY_ENTRIES)
    pair.command(add_var(truth, BOOL, "03f5"))
    pair.command(add_var(real, REAL32, "73f93e00"))
    pair.command(add_rptt(long, *[TOTAL] * 30))
    pair.command(add_sbr(named(8, "later"), 3000, REAL32 + collection("73f93e00"), MACRO))
    pair.command(add_macro(inner, gen_rpts("73f93e00")))
    pair.command(add_macro(middle, inner))
    pair.command(add_macro(outer, middle))
    pair.command(add_macro(plain, MACRO))
    pair.command(add_tbr(named(11, "tick"), 0, gen_rpts(long)))
    expect_report(pair, "the adapter has stored more", long, "05181e(14){30}(182a){30}")
    pair.expect_in_log(AGENT, "only the adapter will load: ION reads no REAL32")

    restart_agent(pair, stock)
    report(pair, "stock ION skips the REAL32", real, "00")
    expect_report(pair, "it runs the adapter's rule and template", long, "05181e(14){30}(182a){30}")
    report(pair, "it loads the adapter's BOOL", truth, "05011001")
    expect_macros(pair, "it skips the macros that lead to a REAL32", MACRO, plain)
    pair.command(plain)
    expect_report(pair, "it runs a macro that calls one that it has", SUMMARY, SUMMARY_ENTRIES)

    restart_agent(pair, adapted)
    report(pair, "the adapter finds the REAL32 again", real, "050117f93e00")
    pair.command(outer)
    expect_report(pair, "it runs the macros that lead to one", "73f93e00", "050117f93e00")


def play(pair: Pair, scenario: str, stock: Build, adapted: Build) -> None:
    pair.start_nodes()
    pair.start_manager(stock if scenario == "agent" else adapted)
    pair.start_agent(adapted if scenario in ("agent", "both") else stock)
    if scenario == "restart":
        restart_both_ways(pair, stock, adapted)
    else:
        operate(pair)
    if scenario in ("agent", "both"):
        send_large_report_set(pair)
        survive_truncated_group(pair, AGENT)
        refuse_whole_group(pair)
        send_long_tables(pair)
    if scenario in ("manager", "both"):
        survive_truncated_group(pair, MANAGER)
    if scenario == "both":
        use_cured_values(pair)
    pair.stop(AGENT)
    pair.stop(MANAGER)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ion", type=Path, required=True, help="the directory of ION's programs")
    route = parser.add_mutually_exclusive_group(required=True)
    route.add_argument("--preload", type=Path, help="libdtnma_ari_ion.so")
    route.add_argument("--relinked", type=Path, help="a directory with relinked programs")
    parser.add_argument(
        "scenario",
        choices=["agent", "manager", "both", "restart"],
        help="where the adapter is, or restarts of the agent with and without it",
    )
    options = parser.parse_args()
    stock = Build(options.ion.resolve())
    if options.preload:
        adapted = Build(stock.programs, str(options.preload.resolve()))
    else:
        adapted = Build(options.relinked.resolve())

    enter_namespaces()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as root:
        pair = Pair(stock.programs, Path(root))
        try:
            play(pair, options.scenario, stock, adapted)
        except Failure as failure:
            for log in sorted([*pair.root.glob("*/*.log"), *pair.root.glob("*/output")]):
                print(f"==> {log.relative_to(root)} <==\n{read(log)[-2500:]}")
            print(f"FAILED: {failure}")
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
