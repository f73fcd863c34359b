//! Memory, latency and pipes.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::io::{BufRead, BufReader, Read, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use command::*;

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn each_record_is_answered_before_the_next_comes() {
    let cases: [(&[&str], Vec<u8>, &str); 8] = [
        (&[], b"0\x31\n".into(), "ari:1"),
        (&[], b"ari:1\r".into(), "01"),
        (&[], utf16("\u{feff}ari:1\r\n"), "01"),
        (&[], b"\x82\x05\x04".into(), "ari:/UINT/4"),
        (&["-i", "cbor"], b"\x01".into(), "ari:1"),
        (&["match", "ari:/UINT/*"], b"820504\n".into(), "820504"),
        (&["eid", "-o", "text"], b"820100\n".into(), "dtn:none"),
        (&["amp", "decode", "--kind", "ac"], b"80\n".into(), "[]"),
    ];
    for (args, record, expected) in cases {
        let mut child = program(PROGRAM, args).spawn().unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (sender, answers) = mpsc::channel();
        thread::spawn(move || BufReader::new(stdout).lines().all(|it| sender.send(it).is_ok()));
        for _ in 0..3 {
            stdin.write_all(&record).unwrap();
            assert_eq!(answers.recv_timeout(Duration::from_secs(60)).unwrap().unwrap(), expected);
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = program(PROGRAM, &[]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let endless = thread::spawn(move || while stdin.write_all(b"ari:1\n").is_ok() {});
    child.stdout.take().unwrap().read_exact(&mut [0; 3]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    endless.join().unwrap();
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_ends_it_while_every_line_is_bad() {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child =
        program(PROGRAM, &[]).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"ari:/\n").unwrap();
    reader.read_exact(&mut [0; 3]).unwrap();
    drop(reader);
    assert!((0..200_000).any(|_| stdin.write_all(b"ari:/\n").is_err()), "it reads on");
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn results_still_come_when_nobody_reads_the_errors() {
    let mut child = program(PROGRAM, &[]).spawn().unwrap();
    drop(child.stderr.take());
    child.stdin.take().unwrap().write_all(b"ari:/\nari:1\n").unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout, b"01\n");
}

#[cfg(unix)]
#[test]
fn the_source_is_not_written_by_any_route() {
    use std::fs::{self, File};

    let directory = scratch("one_file");
    let (file, link) = (directory.join("file"), directory.join("link"));
    fs::write(&file, "ari:1\n").unwrap();
    fs::hard_link(&file, &link).unwrap();
    let (name, other_name) = (file.to_str().unwrap(), link.to_str().unwrap());
    let appending = File::options().append(true).open(&file).unwrap();
    for command in [
        &mut program(PROGRAM, &["-s", name, "-d", other_name]),
        program(PROGRAM, &["-d", name]).stdin(File::open(&file).unwrap()),
        program(PROGRAM, &["match", "-c", "ari:/UINT/*", "-s", name]).stdout(appending),
    ] {
        assert_eq!(command.output().unwrap().status.code(), Some(2), "{command:?}");
        assert_eq!(fs::read(&file).unwrap(), b"ari:1\n");
    }
    run("-s /dev/null -d /dev/null", "").ok();
}

#[test]
fn quiet_matching_ends_at_the_first_match() {
    let mut child = program(PROGRAM, &["match", "-q", "ari:/UINT/*"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"820504\n").unwrap();
    assert!(child.wait().unwrap().success());
}

#[cfg(target_os = "linux")]
mod linux {
    use super::*;

    #[test]
    fn a_write_error_is_reported() {
        let outcome = run("--dest /dev/full", "ari:1\n");
        assert!(
            outcome.status == 2 && outcome.err.contains("cannot write /dev/full"),
            "{outcome:?}"
        );
    }

    /// The most memory, in kB, that it has held once `count` times `piece` have given `answers`.
    fn peak(args: &[&str], piece: &[u8], count: usize, end: &[u8], answers: usize) -> usize {
        let mut child = program(PROGRAM, args).spawn().unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let batch = piece.repeat(1000);
        thread::scope(|scope| {
            scope.spawn(|| {
                (0..count / 1000).for_each(|_| stdin.write_all(&batch).unwrap());
                stdin.write_all(end).unwrap();
            });
            assert_eq!(BufReader::new(stdout).lines().take(answers).count(), answers);
        });
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        drop(stdin);
        child.wait().unwrap();
        let line = status.lines().find(|line| line.starts_with("VmHWM:")).unwrap();
        line.split_whitespace().nth(1).unwrap().parse().unwrap()
    }

    #[test]
    fn a_million_lines_take_the_memory_of_a_thousand() {
        let cases: [(&[&str], Vec<u8>); 7] = [
            (&["--adm", "tests/adms"], b"ari://acme/pump/EDD/flow\n".into()),
            (&[], b"8211820102\n".into()),
            (&[], b"\x82\x11\x82\x01\x02".into()),
            (&[], utf16("ari:/AC/(1,2)\r\n")),
            (&["match", "ari:/UINT/*"], b"820504\n".into()),
            (&["amp", "decode"], b"820049006769706e3a322e31\n".into()),
            (&["amp", "encode", "--kind", "tnv"], b"{\"type\":\"UINT\",\"value\":4}\n".into()),
        ];
        for (args, line) in cases {
            let [few, many] = [1000, 1_000_000].map(|count| peak(args, &line, count, b"", count));
            // Less than a byte for each line.
            assert!(many < few + 900, "{args:?}: {few} kB, then {many} kB");
        }
    }

    #[test]
    fn values_of_several_lines_are_not_kept() {
        let cases: [(&[&str], &[u8]); 3] = [
            (&["amp", "decode"], b"Rpt Name : a\nRX: msgs:0x820049006769706e3a322e31\n"),
            (&[], b"00000000  82 05 04  |...|\n00000003\n"),
            (&["amp", "encode", "--kind", "tnvc"], b"[\n]\n"),
        ];
        for (args, lines) in cases {
            let [few, many] = [1000, 100_000].map(|count| peak(args, lines, count, b"", count));
            // Less than the smallest allocation for each value.
            assert!(many < few + 900, "{args:?}: {few} kB, then {many} kB");
        }
    }

    #[test]
    fn an_endless_line_is_not_held() {
        let kilobytes = peak(&[], &[b'0'; 1000], 200_000, b"\nari:1\n", 1);
        assert!(kilobytes < 80_000, "{kilobytes} kB for a line of 200 MB");
    }
}

#[test]
fn an_over_long_line_is_refused_alone() {
    let outcome = run("", ["ari:1\r\n", &"0".repeat(49 << 20), "\r\nari:2\r\nari:/"].concat());
    assert_eq!((outcome.out.as_str(), outcome.bad_lines()), ("01\n02\n", vec![2, 4]));
    assert!(outcome.err.contains("longer than 48 MiB") && outcome.err.len() < 1000);
}
