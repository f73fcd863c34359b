//! The logs of `nm_mgr`, and bundles.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use command::*;

const GROUP: &str = "8200581f01816769706e3a312e3181838719032541001a6553f1000502121462763107";
const MESSAGE: &str = "020081c11541050502252381871819410000";
const PRINTED: &str =
    "\n--------------\nRpt Name  : status\n# Entries : 2\n10\n0000 12\nEntry 1 : \"a\n";

fn log() -> Vec<u8> {
    let screen = format!(
        "\x1b[2Jwm Key: 7001\n1\n[ion_if.c:404] : iif_send Sending msgs:0x820052{MESSAGE} to ipn:2.1:\n\
         #-NM->RX from ipn:2.1: msgs:0x{GROUP}\n{PRINTED}TX: msg:0x{MESSAGE}\n# RX: msgs:0x00\n"
    );
    [screen.as_bytes(), b"name : caf\xe9\n", format!("12:00:01 RX: msgs:0x{GROUP}\r\n").as_bytes()]
        .concat()
}

#[test]
fn a_log_gives_its_traffic_alone() {
    let quietly = |args: &str| run(&format!("{args} -l error"), log()).ok();
    for args in ["amp decode", "amp decode --text"] {
        let (group, message) =
            (run(args, GROUP).ok(), run(&format!("{args} --kind message"), MESSAGE).ok());
        let sent = run(args, format!("820052{MESSAGE}")).ok();
        assert_eq!(quietly(args), format!("{sent}{group}{message}{group}"));
    }
    assert_eq!(quietly("show"), quietly("amp decode --text --origin"));
    let explained = quietly("explain");
    assert_eq!(explained.matches("valid as legacy AMP group (ion").count(), 3);
    assert_eq!(explained.matches("valid as legacy AMP message (ion").count(), 1);
    assert_eq!(
        quietly("match --dialect ion ari://1/CTRL/5"),
        format!(
            "[ion_if.c:404] : iif_send Sending msgs:0x820052{MESSAGE} to ipn:2.1:\nTX: msg:0x{MESSAGE}\n"
        )
    );
}

#[test]
fn bad_traffic_is_reported_and_so_is_what_was_no_log() {
    let outcome =
        run("amp decode", format!("RX: msgs:0x8200f7\n{PRINTED}RX: msgs:0x{GROUP}\n{GROUP}\n"));
    assert_eq!((outcome.bad_lines(), outcome.out.lines().count()), (vec![1], 2));
    assert!(outcome.err.contains("\n  RX: msgs:0x8200f7\n                 ^\n"), "{}", outcome.err);

    assert_eq!(
        run("amp decode", format!("what\nis this\n{GROUP}\nand this")).bad_lines(),
        [1, 2, 4]
    );
    assert_eq!(run("amp decode", "what\nis this").bad_lines(), [1, 2]);
    // What might be the start of a log is not held back without end.
    let prose = format!("{}\n", "no hex ".repeat(20_000)).repeat(10);
    assert_eq!(run("amp decode", format!("{prose}RX: msgs:0x{GROUP}")).bad_lines().len(), 10);
    let without_hex = run("amp decode", PRINTED.repeat(100));
    assert!(without_hex.bad_lines() == [3] && without_hex.err.contains("-R"), "{without_hex:?}");
    assert_eq!(run("-o text", "ari:\"RX: msgs:0x00\"").ok(), "ari:%22RX%3A%20msgs%3A0x00%22\n");
}

#[test]
fn a_growing_log_is_answered_as_it_grows() {
    let mut child = program(PROGRAM, &["amp", "decode"]).spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || BufReader::new(stdout).lines().all(|it| sender.send(it).is_ok()));
    for _ in 0..3 {
        stdin.write_all(format!("{PRINTED}RX: msgs:0x{GROUP}\n").as_bytes()).unwrap();
        assert!(
            answers.recv_timeout(Duration::from_secs(60)).unwrap().unwrap().contains("report_set")
        );
    }
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), output.stderr),
        (Some(0), b"dtnma-ari: 3 values read, 15 lines skipped\n".into())
    );
}

// Wireshark 4.0 finds the CRCs of these bundles good, and shows the same fields and times.
const SOUND: &str = "9f89071a000200040282016a2f2f6e6f64652f616d708202831a000ee868186401820100821b000000a8\
    f3f8c17b031a05265c0044c7b3a97d860a0200014482181e014221c3860101000258238200581f01816769706e3a312e31\
    81838719032541001a6553f100050212146276310744d375485cff";
const FRAGMENT: &str = "9f8b07010182028206018202820501820100821a10000000001a000927c00a18644237d5";
const ENCRYPTED: &str = "9f8907000182028206018202820501820100821a10000000001a000927c042eb32\
    850c0201005681010200820282050181818201480001020304050607";
const ADMINISTRATIVE: &str = "9f8907020182028206018202820501820100821a10000000001a000927c042aad4";

fn with_payload(start: &str) -> String {
    format!("{start}85010100005823{GROUP}ff")
}

#[test]
fn explain_describes_a_bundle_and_then_its_payload() {
    let description = "\
BPv7 bundle
  source         ipn:977000.100.1
  destination    dtn://node/amp
  report to      dtn:none
  created        2022-12-29T16:47:51.675Z, sequence number 3
  lifetime       86400s, until 2022-12-30T16:47:51.675Z
  flags          0x20004, must not be fragmented, report delivery
  block 0        primary, good CRC-32
  block 2        hop count, 4 bytes, good CRC-16
  block 1        payload, 35 bytes, good CRC-32
its payload:
";
    assert_eq!(run("explain", SOUND).ok(), description.to_owned() + &run("explain", GROUP).ok());
}

#[test]
fn a_payload_that_cannot_be_trusted_is_named_as_such() {
    for (bundle, cause) in [
        (with_payload(FRAGMENT), "fragment, with 35 of 100 bytes from offset 10"),
        (with_payload(ENCRYPTED), "encrypted"),
        (with_payload(ADMINISTRATIVE), "administrative record"),
        (SOUND.replace("62763107", "62763108"), "bad CRC in its block 1"),
        (SOUND.replace("181e01", "181e02"), "bad CRC in its block 2"),
        (SOUND.replace("6e6f6465", "6e6f6466"), "bad CRC in its primary block"),
        (format!("{ENCRYPTED}ff"), "one payload block"),
        (format!("{SOUND}00"), "follow the end"),
    ] {
        for args in ["", "amp decode", "message decode", "explain"] {
            let outcome = run(args, &bundle);
            assert!(outcome.status == 1 && outcome.err.contains(cause), "{args}: {outcome:?}");
            assert!(!outcome.out.contains("report_set"));
        }
    }
    // Only another block is encrypted.
    run("amp decode", with_payload(&ENCRYPTED.replace("568101", "568103"))).ok();
}

#[test]
fn every_truncation_of_a_bundle_is_refused() {
    let cuts: String = (2..SOUND.len()).step_by(2).flat_map(|len| [&SOUND[..len], "\n"]).collect();
    let outcome = run("amp decode", cuts);
    assert_eq!((outcome.bad_lines().len(), outcome.out.as_str()), (SOUND.len() / 2 - 1, ""));
}
