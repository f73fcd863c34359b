"""What an operator does with a pair of nodes, and what must come of it."""

import re

from ion_nodes import AGENT, MANAGER, Build, Failure, Pair
from ion_source import Source
from spelling import (
    ADMS_TABLE,
    AGENT_REPORT,
    BOOL,
    BP_REPORT,
    CONTACTS_TABLE,
    LTP_REPORT,
    MACROS_TABLE,
    PLUS,
    REAL32,
    UINT,
    add_macro,
    add_rptt,
    add_sbr,
    add_tbr,
    add_var,
    collection,
    desc_macro,
    desc_rptt,
    gen_rpts,
    gen_tbls,
    group,
    named,
    perform,
    report_set,
    text,
)

TIME = "1a[0-9a-f]{8}"
CONTACT = r"\|(?: +[0-9]+ +\|){6}\n"
# Up to the template of its member. Before ION 4.1.2, a table travels inside a report.
SET_OF_ONE = f"RX: msgs:0x[0-9a-f]*?{text('ipn:1.1')}818[23]"
FULL_REPORT = r"(?s)Rpt Name +: full_report.*?name : amp_agent"


def expect_report(pair: Pair, what: str, template: str, entries: str) -> None:
    pair.expect(what, f"RX: msgs:0x[0-9a-f]*{template}{TIME}{entries}")


def report(pair: Pair, what: str, template: str, entries: str) -> None:
    pair.command(gen_rpts(template))
    expect_report(pair, what, template, entries)


def answer_a_control(pair: Pair, what: str) -> None:
    pair.command(gen_rpts(AGENT_REPORT))
    pair.expect(what, FULL_REPORT)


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
    pair.expect("two tables", r"(?s)adm_name.*?AMP AGENT.*?xmit_data.*?1000000")
    define_objects(pair)
    pair.command(add_tbr(named(11, "tick"), 0, 2, gen_rpts(TOTAL)))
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
    first, second = perform(0, add_var(ghost, UINT, "4301")), perform(0, *["8115410f"] * 101)
    pair.send_bundle(AGENT, group(first, second))
    pair.expect_in_log(AGENT, "ION holds 100 members in a collection, not 101")
    report(pair, "the first message of that group was not run", ghost, "00\n")


def with_full_report(pair: Pair, name: str, control: str) -> None:
    """A macro makes sure that both are answered in the same second, and so in one set."""
    pair.command(add_macro(named(4, name), control, gen_rpts(AGENT_REPORT)))
    pair.command(named(4, name))


def describe_nested_macro(pair: Pair) -> None:
    """The manager knows neither macro."""
    inner, outer = named(4, "a"), named(4, "b")
    pair.command(add_macro(inner, gen_rpts("82164101")))
    pair.command(add_macro(outer, inner))
    with_full_report(pair, "nested", desc_macro(outer))
    shown = f"desc_macro : Anonymous ARI: 0x{outer} = [Anonymous ARI: 0x{inner}]"
    pair.expect("a macro that calls another is described", re.escape(shown))
    pair.expect("and the report beside it", FULL_REPORT)


def describe_handed_on_parameter(pair: Pair) -> None:
    with_full_report(pair, "handed", desc_rptt(LTP_REPORT))
    pair.expect("a parameter that is handed on is sent as its index", "c2183e410005011400")
    pair.expect("its template is displayed", r"desc_rptt : endpointReport.* = \[span_remote")
    pair.expect("and the report beside it", FULL_REPORT)


def withhold_unprintable_report(pair: Pair, copies: int) -> None:
    """From two copies on, the description overruns. A stock agent sends up to three."""
    with_full_report(pair, f"long{copies}", desc_rptt(*[BP_REPORT] * copies))
    pair.expect("a set of one report", f"{SET_OF_ONE}{AGENT_REPORT}")
    pair.expect(f"which is the one beside {copies} long descriptions", FULL_REPORT)
    pair.expect_in_log(AGENT, f"left out report 1 of 2 (c11541040501258{copies}")


def refuse_unprintable_report(pair: Pair) -> None:
    """A stock agent sends this, and a stock manager may die of it."""
    with_full_report(pair, "long", desc_rptt(BP_REPORT, BP_REPORT))
    pair.expect("the report beside two long descriptions", FULL_REPORT)
    pair.expect_in_log(MANAGER, "left out report 1 of 2 (83c1154104")


def drop_bad_reports(pair: Pair) -> None:
    """They come from a spare endpoint, since no agent would send them."""

    def report_of(entry: str) -> str:
        return "82" + TOTAL + "0501" + entry

    template = BP_REPORT + collection(*["c2182a410905011401"] * 40)
    unprintable = report_of("23050407070707" + template * 4)
    too_large, good = report_of(UINT + "1b0000000100000000"), report_of(UINT + "191092")
    log = pair.register("ipn:2.2")
    pair.send_bundle(MANAGER, group(report_set(unprintable, too_large, good), "0700"))
    pair.expect_in_file(log, "Entry 1 : 4242")
    for line in "left out report 1 of 3", "left out report 2 of 3", "left out message 2 of 2":
        pair.expect_in_log(MANAGER, line)


def fill_contacts(pair: Pair, rows: int) -> None:
    """The new ones have short fields, so that a stock agent can send 42."""
    pair.command(gen_tbls(CONTACTS_TABLE))
    present = pair.expect("the contacts", f"-\n({CONTACT})+-").count("|\n")
    added = (f"a contact +0 +3600 {10 + n // 10} {14 + n % 10} 9" for n in range(present, rows))
    pair.administer(AGENT, "ionadmin", *added)


def send_longest_table(pair: Pair, source: Source) -> None:
    rows = source.printable_contacts()
    fill_contacts(pair, rows)
    pair.command(gen_tbls(CONTACTS_TABLE, ADMS_TABLE))
    pair.expect(f"a table of {rows} contacts", f"-\n({CONTACT}){{{rows}}}-")
    pair.expect("and the table beside it", "AMP AGENT")


def withhold_unprintable_table(pair: Pair) -> None:
    fill_contacts(pair, 43)
    pair.command(gen_tbls(CONTACTS_TABLE, ADMS_TABLE))
    pair.expect("a set of one table", f"{SET_OF_ONE}{ADMS_TABLE}")
    pair.expect("which is the one beside a table that cannot be printed", "AMP AGENT")
    pair.expect_in_log(AGENT, "a table of 43 rows could overrun")


def keep_own_threshold(pair: Pair, source: Source) -> None:
    """The adapter hands times on as numbers, so each release tells dates from delays as before."""
    in_2014 = 1400000000
    pair.send_bundle(AGENT, group(perform(in_2014, gen_rpts("4318ab", to="ipn:1.1"))))
    if source.constant("AMP_RELATIVE_TIME_EPOCH") <= in_2014:
        expect_report(pair, "a start in 2014 is past", "4318ab", "05011418ab")
    else:
        pair.send_bundle(AGENT, group(perform(1, gen_rpts("4318ac", to="ipn:1.1"))))
        expect_report(pair, "a start of 1 is a delay", "4318ac", "05011418ac")
        if "05011418ab" in pair.traffic_text():
            raise Failure("a delay of 44 years was taken for a date")


def use_cured_values(pair: Pair) -> None:
    report(pair, "a BOOL", "03f5", "050110f5")
    report(pair, "a REAL32", "73f93e00", "050117f93e00")
    pair.expect("its display", r": 1\.500000")
    pair.command(gen_rpts(TOTAL, "5305"))
    expect_report(pair, "a VAST that trips ION's look-ahead", "5305", "05011505")


def restart_agent(pair: Pair, build: Build) -> None:
    pair.stop(AGENT)
    pair.start_agent(build)


def expect_macros(pair: Pair, what: str, *macros: str) -> None:
    """The agent has these macros and no others."""
    rows = f"(050124({'|'.join(macros)})){{{len(macros)}}}"
    pair.command(gen_tbls(MACROS_TABLE))
    table = pair.expect(what, f"RX: msgs:0x[0-9a-f]*{MACROS_TABLE}[0-9a-f]*\n")
    if not re.search(f"{0x81 + len(macros):02x}{MACROS_TABLE}{rows}", table):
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
    pair.command(add_tbr(named(11, "tick"), 0, 0, gen_rpts(long)))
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


def play(pair: Pair, scenario: str, source: Source, stock: Build, adapted: Build) -> None:
    pair.start_nodes()
    pair.start_manager(stock if scenario == "agent" else adapted)
    pair.start_agent(adapted if scenario in ("agent", "both") else stock)
    if scenario == "restart":
        restart_both_ways(pair, stock, adapted)
    else:
        operate(pair)
        describe_handed_on_parameter(pair)
        send_longest_table(pair, source)
    if scenario in ("agent", "both"):
        withhold_unprintable_report(pair, 2)
        withhold_unprintable_report(pair, 4)
        withhold_unprintable_table(pair)
        keep_own_threshold(pair, source)
        send_large_report_set(pair)
        survive_truncated_group(pair, AGENT)
        refuse_whole_group(pair)
    if scenario in ("manager", "both"):
        describe_nested_macro(pair)
        drop_bad_reports(pair)
        survive_truncated_group(pair, MANAGER)
    if scenario == "manager":
        refuse_unprintable_report(pair)
    if scenario == "both":
        use_cured_values(pair)
    pair.stop(AGENT)
    pair.stop(MANAGER)
