//! Packet captures, and fragments of bundles.
#![cfg(feature = "cli")]

#[path = "support/bundles.rs"]
mod bundles;
#[path = "support/command.rs"]
mod command;

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use bundles::*;
use command::*;

const VALUE: &[u8] = b"\x82\x0a\x6fthe whole value";
const TEXT: &str = "ari:/TEXTSTR/%22the%20whole%20value%22\n";
const RAW_IP: u32 = 101;
const ICMP: u8 = 1;
const TCP: u8 = 6;
const UDP: u8 = 17;

fn be16(number: usize) -> [u8; 2] {
    u16::try_from(number).unwrap().to_be_bytes()
}

fn udp(port: usize, data: &[u8]) -> Vec<u8> {
    [&be16(40000)[..], &be16(port), &be16(8 + data.len()), &[0; 2], data].concat()
}

fn tcp(port: usize, data: &[u8]) -> Vec<u8> {
    [&be16(40000)[..], &be16(port), &[0; 8], &[0x50, 0x18], &[0; 6], data].concat()
}

/// `place` has the flags and the offset of a fragment.
fn ipv4_at(place: usize, protocol: u8, data: &[u8]) -> Vec<u8> {
    let rest = [64, protocol, 0, 0, 127, 0, 0, 1, 127, 0, 0, 2];
    [&[0x45, 0][..], &be16(20 + data.len()), &[0, 7], &be16(place), &rest, data].concat()
}

fn ipv4(protocol: u8, data: &[u8]) -> Vec<u8> {
    ipv4_at(0, protocol, data)
}

fn ipv6(protocol: u8, data: &[u8]) -> Vec<u8> {
    [&[0x60, 0, 0, 0][..], &be16(data.len()), &[protocol, 64], &[1; 32], data].concat()
}

fn sent(bundle: &[u8]) -> Vec<u8> {
    ipv4(UDP, &udp(4556, bundle))
}

/// A byte order.
#[derive(Clone, Copy)]
struct Order(fn(u32) -> [u8; 4]);

const LITTLE: Order = Order(u32::to_le_bytes);
const BIG: Order = Order(u32::to_be_bytes);

impl Order {
    fn words(self, words: &[u32]) -> Vec<u8> {
        words.iter().copied().flat_map(self.0).collect()
    }

    /// The word that has two numbers of 16 bits.
    fn pair(self, first: u32, second: u32) -> u32 {
        if self.0(1)[0] == 1 { second << 16 | first } else { first << 16 | second }
    }

    fn packet(self, frame: &[u8]) -> Vec<u8> {
        [&self.words(&[0, 0, frame.len() as u32, frame.len() as u32]), frame].concat()
    }

    fn pcap(self, magic: u32, link: u32, frames: &[Vec<u8>]) -> Vec<u8> {
        let header = self.words(&[magic, self.pair(2, 4), 0, 0, 0xffff, link]);
        header.into_iter().chain(frames.iter().flat_map(|frame| self.packet(frame))).collect()
    }

    fn block(self, block_type: u32, fields: &[u32], data: &[u8]) -> Vec<u8> {
        let mut body = [&self.words(fields), data].concat();
        body.resize(body.len().next_multiple_of(4), 0);
        let len = body.len() as u32 + 12;
        [self.words(&[block_type, len]), body, self.words(&[len])].concat()
    }

    /// The frames are of the second interface, and a block of an unknown type comes before them.
    fn pcapng(self, link: u32, frames: &[Vec<u8>]) -> Vec<u8> {
        let section = self.block(0x0a0d_0d0a, &[0x1a2b_3c4d, self.pair(1, 0), !0, !0], &[]);
        let interfaces = [147, link].map(|it| self.block(1, &[self.pair(it, 0), 0xffff], &[]));
        let packets = frames.iter().flat_map(|frame| {
            self.block(6, &[1, 0, 0, frame.len() as u32, frame.len() as u32], frame)
        });
        [section, interfaces.concat(), self.block(0x777, &[], b"x"), packets.collect()].concat()
    }
}

fn capture(packets: &[Vec<u8>]) -> Vec<u8> {
    LITTLE.pcap(0xa1b2_c3d4, RAW_IP, packets)
}

#[track_caller]
fn assert_gives(input: Vec<u8>, values: usize, count: &str) {
    let Outcome { status, out, err, .. } = run("", input);
    assert_eq!(
        (status, out, err),
        (0, TEXT.repeat(values), format!("dtnma-ari: {count} skipped\n"))
    );
}

#[test]
fn each_format_link_and_version_of_ip_is_read() {
    let datagram = udp(5001, &bundle(VALUE));
    for (ether_type, ip) in [([8, 0], ipv4(UDP, &datagram)), ([0x86, 0xdd], ipv6(UDP, &datagram))] {
        // As www.tcpdump.org/linktypes.html gives them.
        for (link, header) in [
            (0, vec![2, 0, 0, 0]),
            (1, [&[2; 12][..], &ether_type].concat()),
            (1, [&[2; 12][..], &[0x81, 0, 0, 5], &ether_type].concat()),
            (RAW_IP, vec![]),
            (108, vec![0, 0, 0, 2]),
            (113, [&[0; 14][..], &ether_type].concat()),
            (276, [&ether_type[..], &[0; 18]].concat()),
        ] {
            // A link may add bytes after the packet.
            let frames = [[&header, &ip, &[9; 4][..]].concat()];
            for file in
                [LITTLE.pcap(0xa1b2_c3d4, link, &frames), BIG.pcap(0xa1b2_3c4d, link, &frames)]
            {
                assert_gives(file, 1, "1 value read, 0 packets");
            }
            let sections = [BIG.pcapng(link, &frames), LITTLE.pcapng(link, &frames)].concat();
            assert_gives(sections, 2, "2 values read, 0 packets");
        }
    }
}

#[test]
fn other_traffic_is_counted() {
    let packets = [
        ipv4(UDP, &udp(53, b"\x12\x34\x01\x00")),
        ipv4(TCP, &tcp(80, b"GET /")),
        sent(&[0; 4]),
        sent(&with_flags(ADMINISTRATIVE, 0, &[], b"\x82\x01\x80")),
        ipv4(ICMP, &[&[3, 3, 0, 0, 0, 0, 0, 0][..], &sent(&bundle(VALUE))].concat()),
        sent(&bundle(VALUE).repeat(2)),
        sent(VALUE),
    ];
    assert_gives(capture(&packets), 3, "3 values read, 5 packets");
}

#[test]
fn what_is_not_read_is_named_once() {
    let carried = |header: &[u8]| [header, &bundle(VALUE)].concat();
    let version_6 = bytes_of("06 10 0c 0101 0201 0000 0000 05 01 3c 00 0108 01 00");
    for (packet, name) in [
        (ipv4(UDP, &udp(1113, b"\x00\x01\x01\x00\x01\x20\x01x")), "-Y ltp"),
        (ipv4(UDP, &udp(5001, &carried(b"\x03\x01\x01\x00\x01\x00\x37\x01\x00"))), "-Y ltp"),
        (ipv4(TCP, &tcp(5001, b"dtn!\x04\x00")), "-Y tcpcl"),
        (ipv6(TCP, &tcp(5001, &carried(b"\x13\x37"))), "-Y tcpcl"),
        (sent(&version_6), "BPv6"),
        (ipv4(4, &sent(&bundle(VALUE))), "tunnel"),
        (sent(b"\x17\xfe\xfd\x00\x01"), "encrypted"),
    ] {
        let outcome = run("", capture(&[packet.clone(), sent(&bundle(VALUE)), packet]));
        assert_eq!((outcome.status, outcome.out.as_str()), (1, TEXT), "{name}");
        assert!(outcome.err.starts_with("dtnma-ari: packet 1: "), "{outcome:?}");
        assert_eq!(outcome.err.matches(name).count(), 1, "{outcome:?}");
        assert!(outcome.err.ends_with("1 value read, 1 refused, 1 packet skipped\n"));
    }
    assert!(run("", hex_of(&version_6)).err.contains("BPv6"));
    assert_eq!(run("amp encode", capture(&[])).status, 2);
}

#[test]
fn the_recipe_for_tshark_names_each_unusual_port() {
    let segment = [b"\x03\x01\x01\x00\x01\x00\x37\x01\x00".as_slice(), &bundle(VALUE)].concat();
    let ltp = |port| ipv4(UDP, &udp(port, &segment));
    let tcpcl = |port| ipv4(TCP, &tcp(port, b"dtn!\x04\x00"));
    let packets = [ltp(1113), ltp(1114), tcpcl(4557), ltp(1114), ltp(1115), tcpcl(4556)];
    let outcome = run("", capture(&packets));
    let options: Vec<_> = (outcome.err.lines())
        .filter_map(|line| line.split_once("data.data ")?.1.strip_suffix(" | dtnma-ari ..."))
        .collect();
    let expected = [
        "-Y ltp",
        "-d udp.port==1114,ltp -Y ltp",
        "-d tcp.port==4557,tcpcl -Y tcpcl",
        "-d udp.port==1114,ltp -d udp.port==1115,ltp -Y ltp",
        "-d tcp.port==4557,tcpcl -Y tcpcl",
    ];
    assert_eq!(options, expected);

    let many: Vec<_> = (2000..2100).map(ltp).collect();
    assert!(run("", capture(&many)).err.ends_with("16 refused, 84 packets skipped\n"));
}

#[test]
fn a_capture_that_is_cut_short_says_so() {
    let whole = sent(&bundle(VALUE));
    let outcome = run("", capture(&[whole[..50].into(), whole.clone()]));
    assert!(outcome.out == TEXT && outcome.err.contains("packet 1: only the start"), "{outcome:?}");
    let file = capture(&[whole.clone(), whole]);
    let outcome = run("", &file[..file.len() - 1]);
    assert!(outcome.out == TEXT && outcome.status == 1, "{outcome:?}");
    assert!(outcome.err.contains("packet 2: the capture is cut short"));
}

#[test]
fn a_snapped_packet_is_reported_however_little_is_left() {
    let datagram = udp(5001, &bundle(VALUE));
    for whole in [ipv4(UDP, &datagram), ipv6(UDP, &datagram), ipv4_at(0x2000, UDP, &datagram)] {
        for len in whole.len() - datagram.len()..whole.len() {
            let outcome = run("", capture(&[whole[..len].into()]));
            assert!(outcome.status == 1 && outcome.err.contains("snapshot"), "{len}: {outcome:?}");
        }
    }
}

#[test]
fn an_obsolete_block_of_pcapng_is_not_passed_over() {
    for order in [LITTLE, BIG] {
        let block = order.block(2, &[0; 5], &sent(&bundle(VALUE)));
        let outcome = run("", [order.pcapng(RAW_IP, &[]), block].concat());
        assert!(outcome.status == 1 && outcome.err.contains("holds a bundle"), "{outcome:?}");
    }
}

#[test]
fn a_compressed_file_is_named() {
    for (start, command) in [
        ("1f8b0800000000000003", "gzip -dc"),
        ("28b52ffd2400", "zstd -dc"),
        ("fd377a585a000004", "xz -dc"),
        ("425a6839314159265359", "bzip2 -dc"),
    ] {
        for args in ["", "amp decode", "--inform cbor"] {
            let outcome = run(args, bytes_of(start));
            assert_eq!((outcome.status, outcome.out.as_str()), (2, ""), "{outcome:?}");
            assert!(outcome.err.contains(command), "{outcome:?}");
        }
    }
}

#[test]
fn fragments_of_datagrams_are_put_together() {
    let datagram = udp(4556, &bundle(VALUE));
    let (start, end) = datagram.split_at(24);
    let in_ipv6 = |place, part| ipv6(44, &[&[UDP, 0, 0, place, 0, 0, 0, 7][..], part].concat());
    for [first, last] in
        [[ipv4_at(0x2000, UDP, start), ipv4_at(3, UDP, end)], [in_ipv6(1, start), in_ipv6(24, end)]]
    {
        assert_gives(capture(&[last, first.clone()]), 1, "1 value read, 0 packets");
        let outcome = run("", capture(&[first]));
        assert!(outcome.status == 1 && outcome.err.contains("fragment of a UDP"), "{outcome:?}");
    }
}

#[test]
fn a_datagram_takes_no_fragment_of_an_earlier_one_with_its_number() {
    let halves = |value: &[u8]| {
        let datagram = udp(4556, &bundle(value));
        [ipv4_at(0x2000, UDP, &datagram[..56]), ipv4_at(7, UDP, &datagram[56..])]
    };
    let [first, last] = halves(VALUE);
    let [old_first, old_last] = halves(b"\x82\x0a\x6fTHE WHOLE VALUE");

    let after_repeat = [old_first, old_last.clone(), old_last.clone(), first.clone(), last.clone()];
    let outcome = run("", capture(&after_repeat));
    assert!(outcome.status == 0 && outcome.out.ends_with(TEXT), "{outcome:?}");

    let others = vec![ipv4(UDP, &udp(53, b"")); 20_000];
    let outcome = run("", capture(&[vec![old_last], others, vec![first, last]].concat()));
    assert!(outcome.out == TEXT && outcome.err.contains("packet 1: "), "{outcome:?}");
}

#[test]
fn fragments_of_bundles_may_mix_overlap_and_repeat() {
    let (a, b, long) = (fragments(1, VALUE, 7), fragments(2, VALUE, 7), fragments(1, VALUE, 10));
    let order = [&a[2], &b[1], &b[1], &long[0], &b[0], &a[1], &b[2], &b[2]];
    assert_gives(capture(&order.map(|it| sent(it))), 2, "2 values read, 0 packets");
    let lines = order.map(|it| hex_of(it)).join("\n");
    assert_eq!(run("", &lines).ok(), TEXT.repeat(2));
    let explained = run("explain", &lines).ok();
    assert_eq!((explained.matches("BPv7").count(), explained.matches(TEXT).count()), (8, 2));

    for (second, cause) in [
        (fragment(1, 5, VALUE.len(), &[0; 13]), "contradicts"),
        (fragment(1, 7, VALUE.len(), &[0; 12]), "contradicts"),
        (fragment(1, 30, VALUE.len(), b"x"), "contradicts"),
        (fragment(1, 8, VALUE.len(), &VALUE[8..]), "not all of the rest"),
        (fragment(1, 0, usize::MAX, b"x"), "longer than 16 MiB"),
    ] {
        let outcome = run("", [&a[0][..], &second].concat());
        assert_eq!((outcome.status, outcome.out.as_str()), (1, ""));
        assert!(outcome.err.contains(cause), "{outcome:?}");
    }
}

#[test]
fn a_fragment_with_other_bytes_is_no_repeat_of_a_finished_bundle() {
    let other = fragment(1, 7, VALUE.len(), b"other");
    let outcome = run("", [fragments(1, VALUE, 7).concat(), other].concat());
    assert!(outcome.out == TEXT && outcome.err.contains("not all of the rest"), "{outcome:?}");
}

#[test]
fn a_bundle_says_where_its_value_came_from() {
    let heading = "# from ipn:2.1 to ipn:1.1 at 2022-12-29T16:47:51.675Z\n";
    let file = capture(&[sent(&bundle(VALUE))]);
    assert_eq!(run("show", &file).out, format!("{heading}\"the whole value\"\n"));
    assert_eq!(run("--origin", &file).out, format!("{heading}{TEXT}"));
    assert_eq!(run("match --origin ari:/UINT/*", &file).out, "");
    assert_eq!(run("--origin -o cbor", &file).status, 2);
    // As `tshark` prints a block of LTP.
    assert_eq!(run("", hex_of(&bundle(VALUE).repeat(2))).ok(), TEXT.repeat(2));
}

#[test]
fn a_bare_message_is_headed_by_its_addresses_and_ports() {
    let datagram = udp(5001, &bytes_of("01 8214 8207 8401012205"));
    let (start, end) = datagram.split_at(16);
    let (of_ipv4, host) = ("127.0.0.1:40000 to 127.0.0.2:5001", ["101"; 8].join(":"));
    for (packets, ends) in [
        (vec![ipv4(UDP, &datagram)], of_ipv4),
        (vec![ipv4_at(2, UDP, end), ipv4_at(0x2000, UDP, start)], of_ipv4),
        (vec![ipv6(UDP, &datagram)], &format!("[{host}]:40000 to [{host}]:5001")),
    ] {
        let (file, heading) = (capture(&packets), format!("# from {ends}\n"));
        assert!(run("show", &file).out.starts_with(&format!("{heading}execute, nonce 7\n")));
        let decoded = run("message decode --origin", &file).out;
        assert_eq!(decoded, format!("{heading}ari:/EXECSET/n=7;(//1/1/CTRL/5)\n"));
    }
}

#[test]
fn a_live_capture_is_answered_packet_by_packet() {
    let mut child = program(PROGRAM, &[]).spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || BufReader::new(stdout).lines().all(|it| sender.send(it).is_ok()));
    stdin.write_all(&capture(&[])).unwrap();
    for _ in 0..3 {
        stdin.write_all(&LITTLE.packet(&sent(&bundle(VALUE)))).unwrap();
        assert_eq!(answers.recv_timeout(Duration::from_secs(60)).unwrap().unwrap() + "\n", TEXT);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[cfg(target_os = "linux")]
mod linux {
    use std::process::Stdio;

    use super::*;

    /// The most memory, in kB, for a capture of `count` bundles and then one that is selected.
    fn peak(count: u64, each: impl Fn(u64) -> Vec<u8>) -> usize {
        let mut command = program(PROGRAM, &["match", "ari:/TEXTSTR/*"]);
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        stdin.write_all(&capture(&[])).unwrap();
        for bundle in (0..count).map(each).chain([bundle(VALUE)]) {
            stdin.write_all(&LITTLE.packet(&sent(&bundle))).unwrap();
        }
        assert_eq!(BufReader::new(stdout).lines().next().unwrap().unwrap() + "\n", TEXT);
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        drop(stdin);
        child.wait().unwrap();
        let line = status.lines().find(|line| line.starts_with("VmHWM:")).unwrap();
        line.split_whitespace().nth(1).unwrap().parse().unwrap()
    }

    #[test]
    fn a_capture_of_100_mb_takes_the_memory_of_one_of_1_mb() {
        let value = [&b"\x59\x03\xe8"[..], &[7; 1000]].concat();
        let [few, many] = [1000, 100_000].map(|count| peak(count, |_| bundle(&value)));
        assert!(many < few + 900, "{few} kB, then {many} kB");
    }

    #[test]
    fn fragments_that_never_meet_are_dropped_at_the_bound() {
        let [few, many] =
            [10, 10_000].map(|count| peak(count, |it| fragment(it, 1, 20_000, &[7; 10_000])));
        assert!(many < few + 36_000, "{few} kB, then {many} kB");
    }
}
