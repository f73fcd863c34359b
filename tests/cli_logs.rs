//! No value is invented and none is dropped: in logs, in tables and on live pipes.
#![cfg(feature = "cli")]

#[path = "support/bundles.rs"]
mod bundles;
#[path = "support/command.rs"]
mod command;
#[allow(dead_code, reason = "each test program uses a part")]
#[path = "support/random.rs"]
mod random;

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use bundles::*;
use command::*;
use random::Random;

/// It registers the agent `ipn:2.1`.
const GROUP: &str = "820049006769706e3a322e31";
const SENDING: &str = "[nm/shared/msg/ion_if.c:404] : iif_send Sending msgs:";
const SET: &str = "ari:/EXECSET/n=7;(//1/1/CTRL/5)";
const SET_HEX: &str = "821482078401012205";

/// A line of libcace's.
fn event(thread: u8, message: &str) -> String {
    format!("2026-03-04T05:06:07.000001Z T:C0{thread:02X} <DEBUG> [msg.c:47:f] {message}\n")
}

fn headings(outcome: &Outcome) -> Vec<&str> {
    outcome.out.lines().filter_map(|line| line.strip_prefix("# ")).collect()
}

#[test]
fn the_lines_of_ion_say_who_and_when() {
    let sending = format!("{SENDING}0x{GROUP} to ipn:1.1:");
    for (line, expected) in [
        (sending.clone(), &["to ipn:1.1"][..]),
        (format!("#-NM->{sending}"), &["to ipn:1.1"]),
        (format!("{SENDING}0x{GROUP} to ipn:1"), &[]),
        (format!("RX from dtn://a%20b/c: msgs:0x{GROUP}"), &["from dtn://a%20b/c"]),
        (format!("[2026/03/04-05:06:07] {sending}"), &["to ipn:1.1 at 2026/03/04-05:06:07"]),
        (format!("Mar  4 05:06:07 it's[1]: RX: msgs:0x{GROUP}"), &["at Mar 4 05:06:07"]),
        (format!(r#"{{"log":"RX from ipn:3.1: msgs:0x{GROUP}\n"}}"#), &["from ipn:3.1"]),
        (format!("RX from ipn:3.1: msgs:0x{GROUP}{sending}"), &["from ipn:3.1", "to ipn:1.1"]),
    ] {
        for args in ["show", "explain", "amp decode --origin"] {
            let outcome = run(args, &line);
            assert_eq!((outcome.status, &*headings(&outcome)), (0, expected), "{args}: {line}");
            assert!(outcome.out.contains("ipn:2.1"));
        }
        assert!(headings(&run("amp decode", &line)).is_empty());
    }
}

#[test]
fn a_value_that_ion_cut_short_is_reported_as_that() {
    for rest in ["", "0x", "0x82004900", "0x8200490"] {
        let outcome = run("amp decode", format!("{SENDING}{rest}\nprose\n"));
        assert_eq!((outcome.status, outcome.out.as_str()), (1, ""));
        assert!(outcome.err.contains("line 1: ION cut this value short"), "{outcome:?}");
        assert!(outcome.err.ends_with("dtnma-ari: 0 values read, 1 refused, 1 line skipped\n"));
    }
}

#[test]
fn a_line_with_too_many_values_says_so() {
    let outcome = run("amp decode", format!("RX: msgs:0x{GROUP} ").repeat(100));
    assert!(outcome.out.lines().count() == 64 && outcome.err.contains("too many"), "{outcome:?}");
}

#[test]
fn libcace_gives_each_set_once() {
    let log = [
        "Stopping bpadmin.\n".into(),
        event(1, "Running as endpoint file:/agent"),
        event(2, "read datagram with 10 octets from file:/manager"),
        event(2, &format!("decoded ARI item: {SET}")),
        event(2, &format!("Received value from file:/manager with {SET}")),
        event(3, "evaluation input ari:/AC/(true) \\"),
        event(4, &format!("encoding ARI item: {SET}")),
        event(3, "waiting for exec event"),
        event(4, "sending datagram with 10 octets to /other"),
        format!("agent-1  | {}", event(5, &format!("decoding ARI item from base-16: {SET_HEX}"))),
        event(5, &format!("decoded ARI item: {SET}")),
        event(4, &format!("encoded ARI item to base-16: {SET_HEX}")),
    ]
    .concat();
    for args in ["-o text", "message decode"] {
        let Outcome { status, out, err, .. } = run(args, &log);
        assert_eq!((status, out), (0, format!("{SET}\n").repeat(4)));
        assert_eq!(err, "dtnma-ari: 4 values read, 8 lines skipped\n");
    }
    let ends = [
        "from file:/manager to file:/agent",
        "from file:/agent to file:/other",
        "to file:/agent",
        "from file:/agent",
    ];
    let expected = ends.map(|it| format!("{it} at 2026-03-04T05:06:07.000001Z"));
    assert_eq!(headings(&run("show", &log)), expected);

    let at_info = event(2, &format!("Received value from ipn:2.1 with {SET}"));
    assert_eq!(run("-o text", at_info).out, format!("{SET}\n"));
    let silent = run("", event(1, "READY"));
    assert!(silent.status == 1 && silent.err.contains("-l debug"), "{silent:?}");
}

#[test]
fn a_likelier_meaning_is_named() {
    for (input, output, warning) in [
        (
            "10\t\\\\x820504\n9\t\\\\x820505",
            "ari:/UINT/4\nari:/UINT/5\n",
            "line 1: 10 is taken for an id",
        ),
        (r#""10","\x820504""#, "ari:/UINT/4\n", "10 is taken for an id"),
        ("18,\\x05", "ari:5\n", "18 is taken for an id"),
        (" 2026-03-04 05:06:07 | \\x820504 | ok", "ari:/UINT/4\n", "2026-03-04 05:06:07 is taken"),
        ("1864\tari:/UINT/4", "820504\n", "1864 is taken for an id"),
        (
            "10 820504",
            "ari:16\nari:/UINT/4\n",
            "line 1: 10 is read as a value, but is probably the id",
        ),
        ("\\x820504\n11", "ari:/UINT/4\nari:17\n", "line 2: 11 is read as a value"),
        ("10\t\n11\t", "ari:16\nari:17\n", "line 1: 10 is read as a value, but is probably the id"),
        ("10,\n11,", "ari:16\nari:17\n", "line 1: 10 is read as a value, but is probably the id"),
        ("19:30:00", "ari:12288\n", "time of day"),
        ("cbor\n820504", "6463626F72\nari:/UINT/4\n", "line 1: cbor is read as a string"),
        ("ggUE", "6467675545\n", "--base64"),
        ("\"/UINT/4\"", "672F55494E542F34\n", "without the quotes"),
    ] {
        let outcome = run("", input);
        assert_eq!((outcome.status, outcome.out.as_str()), (0, output), "{input}");
        assert!(outcome.err.lines().count() == 1 && outcome.err.contains(warning), "{outcome:?}");
    }
    for args in ["show --ion-names", "match --dialect ion ari://*/*/*"] {
        assert!(run(args, "\"ari:/1/EDD.a\"").err.contains("without the quotes"), "{args}");
        assert_eq!(run(args, "ari:0x8115410f").err, "", "{args}");
    }
    for (input, hint) in [("7 820504", "an id or a time"), ("id\treport\n", "header")] {
        let outcome = run("", input);
        assert!(outcome.status == 1 && outcome.err.contains(hint), "{outcome:?}");
    }
    for clean in ["10\n11", "820504\t820505", "true\n820504", "one\ntwo", "82:05:04", "\"a/b\""] {
        run("", clean).ok();
    }
}

#[test]
fn the_columns_of_a_table_keep_their_meaning_in_later_rows() {
    for (table, last) in [
        ("1\t820504\n19\t1864", "ari:100\n"),
        ("1\t820504\tok\n2\t05\tok", "ari:5\n"),
        ("1\t\\\\x820504\t\n10\t\t\n11\t\\N\t", ""),
        ("1\t\\\\x820504\n10\t\n11\t\\N", ""),
        ("1,\\x820504\n10,\n11,\\x05", "ari:5\n"),
        ("1|\\x820504\n820505|\\x05", "ari:5\n"),
        (" 1 | \\x820504\n 10 | \n11|", ""),
    ] {
        let Outcome { status, out, err, .. } = run("", table);
        assert_eq!((status, out), (0, format!("ari:/UINT/4\n{last}")), "{table}: {err}");
        assert!(err.lines().count() == 1 && err.contains("line 1: 1 is taken for an id"), "{err}");
    }
    let damaged = run("", "1\t820504\tok\n2\t8g\tok");
    assert!(damaged.status == 1 && damaged.err.contains("line 2: "), "{damaged:?}");
}

#[test]
fn values_between_tabs_are_no_table() {
    assert_eq!(run("", "820504\t1864\t6161").ok(), "ari:/UINT/4\nari:100\nari:a\n");
    assert_eq!(run("", "05\t820504").ok(), "ari:5\nari:/UINT/4\n");
}

#[test]
fn prose_hides_no_value_and_gives_none() {
    let after_traffic = |line: &str| run("show", format!("RX: msgs:0x{GROUP}\n{line}"));
    let long = GROUP.repeat(2);
    for line in [
        format!("payload {}", &long[1..]),
        format!("RX msgs:0x{}", long.replacen('9', "g", 1)),
        format!("RX: msgs:0x{GROUP} and {GROUP}"),
        format!("#-NM->{GROUP}"),
        "the payload was: 82 00 49 00 67 69 70 6e 3a 32 2e 31".into(),
        "agent-1  | 00000000: 8200 4900 6769 706e 3a32 2e31  ..I.gipn:2.1".into(),
        "it was sent (ari:/UINT/4)".into(),
        "sent //ietf/dtnma-agent/EDD/x".into(),
    ] {
        let outcome = after_traffic(&line);
        assert!(outcome.err.contains("line 2: skipped as prose, though"), "{line}: {outcome:?}");
    }
    for line in ["4142", "see http://a/b/EDD/c", "counts 10 11 12 13 14 15 16 17 18 19 20 21 22"] {
        assert_eq!(after_traffic(line).err, "dtnma-ari: 1 value read, 1 line skipped\n", "{line}");
    }
}

#[test]
fn a_stray_byte_in_its_first_line_does_not_make_a_log_raw_bytes() {
    let traffic = event(1, &format!("decoded ARI item: {SET}")).repeat(100);
    for first in [&b"[i] caf\xe9 is starting\n"[..], b"[i] is\0 starting\n", b"{\x1b[1mstarting}\n"]
    {
        let outcome = run("-o text", [first, traffic.as_bytes()].concat());
        assert_eq!(outcome.out, format!("{SET}\n").repeat(100), "{outcome:?}");
    }
}

#[test]
fn logs_that_were_merged_lose_no_value() {
    let log = [
        event(1, &format!("decoded ARI item: {SET}")),
        event(2, &format!("Received value from ipn:2.1 with {SET}")),
        event(1, &format!("Received value from ipn:2.1 with {SET}")),
        event(1, &format!("READYRX: msgs:0x{GROUP}")),
    ];
    assert_eq!(run("show", log.concat()).err, "dtnma-ari: 3 values read, 1 line skipped\n");
}

#[test]
fn an_ari_that_was_logged_as_text_is_explained() {
    let outcome = run("explain", event(1, &format!("decoded ARI item: {SET}")));
    assert!(outcome.status == 0 && outcome.out.contains("logged as text"), "{outcome:?}");
    assert!(outcome.out.ends_with(&run("explain", SET_HEX).ok()), "{outcome:?}");
}

#[test]
fn an_array_loses_none_of_its_items() {
    assert_eq!(run("--whole", r"{'\x82', 10, 'a', ','}").ok(), "ari:/TEXTSTR/%22%2C%22\n");
    assert_eq!(run("--whole", r#"{0x82, 5, "\x04"}"#).status, 1);
}

#[test]
fn the_crc_of_a_block_without_a_length_covers_its_break() {
    let sound = hex_of(&bundle(&[4])).replace("85010100004104ff", "9f01010001410442CRCffff");
    assert_eq!(run("", sound.replace("CRC", "059a")).ok(), "ari:4\n");
    assert!(run("", sound.replace("CRC", "0000")).err.contains("bad CRC"));
}

#[test]
fn a_value_after_a_typo_is_printed_at_once() {
    let sent = event(1, &format!("encoding ARI item: {SET}"));
    for (args, input, expected) in [
        (&["show"][..], "ari;1\nari:2\n", "2"),
        (&["show"], "what?\n820504\nari:", "4"),
        (&["show"], "what?\n0a\n", "10"),
        (&["explain"], "what?\n10\n", "valid as ARI (draft -02, draft -09)"),
        (&["amp", "decode", "--kind", "ac"], "so\n80\n", "[]"),
        (&[], "ari:1\\\nari:2\n", "02"),
        (&["-o", "text"], &sent, SET),
    ] {
        let mut child = program(PROGRAM, args).spawn().unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (sender, answers) = mpsc::channel();
        thread::spawn(move || BufReader::new(stdout).lines().all(|it| sender.send(it).is_ok()));
        stdin.write_all(input.as_bytes()).unwrap();
        assert_eq!(answers.recv_timeout(Duration::from_secs(60)).unwrap().unwrap(), expected);
        drop(stdin);
        child.wait().unwrap();
    }
}

const PROSE: [&str; 16] = [
    "wmKey:           7001",
    "#-NM->agent_add(ipn:2.1)",
    "[nm/agent/ingest.c:94] : rx_thread Group had 1 msgs",
    "----------------------------------------",
    "Rpt Name  : Anonymous ARI: 0x2c45746f74616c436f7073",
    "Timestamp : Mon Dec 21 03:58:30 2026",
    "Entry 10 : 18446744073709551615",
    "|   1797825508   |   1797829108   |   1   |",
    "2026-03-04 05:06:07",
    "08:15:00",
    "1797825508",
    "10",
    "decade",
    "\"a/b\"",
    "/tmp/node1/ion.log",
    "it was in C:\\",
];

/// A value that `show` prints with `name` in it, in any form, and whether it is to be printed.
fn any_value(random: &mut Random, name: &str) -> (String, bool) {
    let text = [&[0x60 + name.len() as u8], name.as_bytes()].concat();
    let group = [&[0x82, 0, 0x41 + text.len() as u8, 0][..], &text].concat();
    let is_group = random.one_in(2);
    let mut bytes = if is_group { group } else { [&[0x82, 0x0a][..], &text].concat() };
    let is_sound = !random.one_in(3);
    let is_misspelled = !is_sound && random.one_in(2);
    bytes.truncate(bytes.len() - usize::from(!is_sound && !is_misspelled));
    let spell = |bytes: &[u8], random: &mut Random| {
        let mut hex = hex_of(bytes);
        if is_misspelled {
            let at = random.below(hex.len());
            hex.replace_range(at..=at, random.pick(&["g", "O", "l"]));
        }
        hex
    };
    let hex = spell(&bytes, random);
    let pairs =
        || hex.as_bytes().chunks(2).map(|it| str::from_utf8(it).unwrap()).collect::<Vec<_>>();
    let ari = format!(
        "{}{name}{}",
        random.pick(&["ari:/AC/(", "/AC/(", "//a/b/CTRL/c("]),
        if is_sound { ")" } else { "(" }
    );
    let line = match random.below(14) {
        0 => hex.to_uppercase(),
        1 => format!("0x{hex}"),
        2 => format!("\\x{hex}"),
        3 => pairs().join(" "),
        4 => pairs().join(":"),
        5 => format!("00000000  {}\n{:08x}", pairs().join(" "), bytes.len()),
        6 => format!("{}\\\n  {}", &hex[..12], &hex[12..]),
        7 => spell(&bundle(&bytes), random),
        8 => ari,
        9 => event(1, &format!("encoding ARI item: ari:{}", ari.trim_start_matches("ari:"))),
        10 => {
            return (
                format!("12:00:01 got {}", hex_of(&[&[0x82, 0x0a][..], &text].concat())),
                false,
            );
        }
        11 if is_group => format!("{SENDING}0x{hex} to ipn:1.1:"),
        _ if is_group => format!("RX from ipn:2.1: msgs:0x{hex}"),
        _ => event(2, &format!("encoded ARI item to base-16: {hex}")),
    };
    (line, is_sound)
}

#[test]
fn each_value_among_the_lines_of_logs_is_printed_or_reported() {
    for seed in 0..40 {
        let mut random = Random(seed);
        let mut lines = vec![format!("RX: msgs:0x{GROUP}")];
        let (mut values, mut prose) = (Vec::new(), Vec::new());
        for index in 0..200 {
            let (first, name) = (lines.len() + 1, format!("v{index:03}"));
            if random.one_in(2) {
                lines.push(random.pick(&PROSE).into());
                prose.push(first);
            } else {
                let (text, is_printed) = any_value(&mut random, &name);
                lines.extend(text.lines().map(String::from));
                values.push((first..=lines.len(), name, is_printed));
            }
        }
        let outcome = run("show", lines.join(random.pick(&["\n", "\r\n"])));
        let is_reported = |line: usize| outcome.err.contains(&format!(" line {line}: "));
        for (place, name, is_printed) in &values {
            let found = (outcome.out.matches(name).count(), place.clone().any(is_reported));
            let line = &lines[place.start() - 1];
            assert_eq!(found, (usize::from(*is_printed), !is_printed), "seed {seed}: {line}");
        }
        for &line in &prose {
            assert!(!is_reported(line), "seed {seed}: {}", lines[line - 1]);
        }
        let printed = 1 + values.iter().filter(|value| value.2).count();
        let skipped = prose.len() + outcome.err.matches("skipped as prose").count();
        let count = outcome.err.lines().last().unwrap();
        assert!(count.contains(&format!(" {printed} values read")), "seed {seed}: {count}");
        assert!(count.ends_with(&format!(" {skipped} lines skipped")), "seed {seed}: {count}");
    }
}
