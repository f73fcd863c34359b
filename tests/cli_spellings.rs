//! Every spelling of bytes reads like plain hex, in every subcommand that takes bytes.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use command::*;

const GROUP: &str = "8200581f01816769706e3a312e3181838719032541001a6553f1000502121462763107";
/// A subcommand, a value that it takes, and the same in base64 as coreutils writes it.
const JOBS: [(&str, &str, &str); 10] = [
    ("show", "01821482078401012205", "AYIUggeEAQEiBQ=="),
    ("check --adm examples/pump", "851903840322008114", "hRkDhAMiAIEU"),
    ("", "821182016374776f", "ghGCAWN0d28="),
    ("match -c ari:/AC/*", "821182016374776f", "ghGCAWN0d28="),
    (
        "match -c --dialect ion ari://*/RPTT/*",
        GROUP,
        "ggBYHwGBZ2lwbjoxLjGBg4cZAyVBABplU/EABQISFGJ2MQc=",
    ),
    ("amp decode", GROUP, "ggBYHwGBZ2lwbjoxLjGBg4cZAyVBABplU/EABQISFGJ2MQc="),
    ("amp decode --kind ari", "c11541050502252381871819410000", "wRVBBQUCJSOBhxgZQQAA"),
    ("message decode", "01821482078401012205", "AYIUggeEAQEiBQ=="),
    ("explain", "01821482078401012205", "AYIUggeEAQEiBQ=="),
    ("eid", "8202831a000ee868186401", "ggKDGgAO6GgYZAE="),
];
/// The group in `dumps.txt` registers this agent.
const DUMPED_AGENT: &str = "\"agent\":\"|ipn:2.1 \
    ---------------------------------------------------------------- 0123456789abcdeabc\"}]}\n";

fn spelled(hex: &str, each: impl Fn(u8) -> String) -> String {
    bytes_of(hex).into_iter().map(each).collect()
}

/// A bundle without CRCs (RFC 9171, 4.1).
fn bundled(hex: &str) -> String {
    let primary = "880700008202820601820282050182010082000000";
    format!("9f{primary}850101000058{:02x}{hex}ff", hex.len() / 2)
}

fn dumped(hex: &str) -> String {
    let rows = hex.as_bytes().chunks(8).enumerate();
    rows.map(|(index, row)| format!("{:08x}: {}\n", 4 * index, str::from_utf8(row).unwrap()))
        .collect()
}

#[test]
fn each_spelling_reads_like_hex() {
    for (args, plain, base64) in JOBS {
        let expected = run(args, plain).ok();
        let check = |option: &str, input: &[u8]| {
            let outcome = run(&format!("{args} {option}"), input);
            let shown = String::from_utf8_lossy(input);
            // `explain` describes a bundle before its payload, and `show` says who sent it.
            let is_same = outcome.out.replace("# from ipn:5.1 to ipn:6.1\n", "") == expected
                || args == "explain" && outcome.out.ends_with(&expected);
            assert!(is_same && outcome.err.is_empty(), "{args} {option} on {shown}: {outcome:?}");
        };
        for hex in [plain.to_owned(), bundled(plain)] {
            let (start, end) = hex.split_at(5);
            check("", &bytes_of(&hex));
            check("--raw", &bytes_of(&hex));
            for text in [
                format!("\\x{hex}"),
                format!(" \\\\x{hex}\r\n"),
                spelled(&hex, |byte| format!("\\x{byte:02x}")),
                format!("WAIT 5\n{hex}\nWAIT\t1\n"),
                format!("{start}\\\n   {end}"),
                format!("== NOTE: '\\\\' line wrapping per RFC 8792 ==\n\n{start}\\\n  \\{end}"),
                dumped(&hex),
            ] {
                check("", text.as_bytes());
            }
            let list = spelled(&hex, |byte| format!("{byte:#x}, /* {} */\n", byte % 10));
            for text in [
                format!("{start}\n{end}\n"),
                format!("unsigned char a[] = {{ // one\n{list}}};\nunsigned int a_len = 35;\n"),
                list,
                format!("[{}]", spelled(&hex, |byte| format!("{byte}, "))),
                format!("char *a =\n{};", spelled(&hex, |byte| format!("\"\\x{byte:02x}\" \\\n"))),
                format!("b'{}'", bytes_of(&hex).escape_ascii()),
                dumped(&hex),
            ] {
                check("--whole", text.as_bytes());
            }
        }
        check("--base64", base64.as_bytes());
        check("--base64", base64.replace('/', "_").trim_end_matches('=').as_bytes());
        check("--base64 --whole", format!("{}\n{}", &base64[..5], &base64[5..]).as_bytes());
    }
}

#[test]
fn several_values_may_share_a_line_a_dump_or_a_raw_stream() {
    for (args, hex, _) in JOBS {
        let expected = run(args, format!("{hex}\n{hex}\n")).ok();
        assert_eq!(run(args, format!("{hex} 0x{hex} \n")).ok(), expected, "{args}");
        let bundles = bundled(hex).repeat(2);
        let expected = run(args, format!("{0}\n{0}", bundled(hex))).ok();
        assert_eq!(run(args, dumped(&bundles)).ok(), expected, "{args}");
        assert_eq!(run(args, bytes_of(&bundles)).ok(), expected, "{args}");
    }
    assert_eq!(run("show", format!("{GROUP} {GROUP}")).ok(), run("show", GROUP).ok().repeat(2));
    assert_eq!(run("amp decode", bytes_of(&GROUP.repeat(3))).ok().lines().count(), 3);
    assert_eq!(
        run("", "ari:1 ari:/UINT/4\nari:\"a ari:b\"").ok(),
        "01\n820504\n6761206172693A62\n"
    );
    let one_bad = run("", "821182016374776f 8205 820504");
    assert_eq!((one_bad.status, one_bad.out.as_str()), (1, "ari:/AC/(1,two)\nari:/UINT/4\n"));
    // Spaces between bytes or groups divide nothing.
    for spaced in ["82 05 04 05", "05 04", "8205 0405", "hello world"] {
        let outcome = run("", spaced);
        assert_eq!((outcome.status, outcome.out.as_str()), (1, ""), "{spaced}");
    }
}

#[test]
fn wrappings_are_bytes_where_only_bytes_can_be_meant() {
    for (args, hex, _) in &JOBS[5..] {
        for text in [format!("ari:0x{hex}"), format!("\"0x{hex}\""), format!("h'{hex}'")] {
            assert_eq!(run(args, &text).ok(), run(args, hex).ok(), "{args} on {text}");
        }
    }
    assert_eq!(run("-i cborhex", "ari:0x820504").ok(), "ari:/UINT/4\n");
    let bundle = bundled("01");
    assert!(
        run("", format!("h'{bundle}'")).ok().ends_with(&format!("{}\n", bundle.to_uppercase()))
    );
}

fn dumps() -> Vec<(String, String)> {
    let file = vector_file("dumps.txt");
    let sections = file.split("\n$ ").skip(1).map(|section| section.split_once('\n').unwrap());
    sections
        .map(|(tool, dump)| (tool.into(), format!("{}\n", dump.trim_end_matches('\n'))))
        .collect()
}

#[test]
fn the_dumps_of_each_tool_are_read() {
    let mut all = String::new();
    for (tool, dump) in dumps() {
        let pasted = dump.lines().map(|row| format!("  {}\r\n\r\n", row.trim_end())).collect();
        for text in [dump.clone(), pasted] {
            let outcome = run("amp decode", text);
            assert!(
                outcome.out.ends_with(DUMPED_AGENT) && outcome.err.is_empty(),
                "{tool}: {outcome:?}"
            );
        }
        assert!(
            feed(&mut program(PROGRAM, &["amp", "decode", &dump]), "").ok().ends_with(DUMPED_AGENT)
        );
        all += &dump;
    }
    assert_eq!(run("amp decode", all).ok().matches(DUMPED_AGENT).count(), dumps().len());
}

#[test]
fn a_damaged_dump_is_refused_alone() {
    for (tool, dump) in dumps() {
        let mut rows: Vec<_> = dump.lines().collect();
        rows.remove(2);
        let without_row = rows.join("\n");
        let mut misspelled = dump.clone();
        misspelled.replace_range(12..13, "g");
        for text in [without_row, misspelled] {
            let outcome = run("amp decode", format!("{text}\n{GROUP}"));
            assert_eq!(outcome.out.lines().count(), 1, "{tool}");
            assert!(
                outcome.out.ends_with("\"value\":7}]}]}]}\n") && outcome.status == 1,
                "{tool}: {outcome:?}"
            );
        }
    }
    // As from `xxd -e`.
    assert!(run("", "00000000: 61631182 00006362  ..cabc..").err.contains("byte order"));
    assert!(run("", "00000010: 8205 04  ...").err.contains("warning: line 1: the dump starts at"));
    assert!(run("", "00000000  82 05\n*\nffffffff\n").err.contains("longer than 16 MiB"));
    assert!(run("--whole", "{82, 05, 04}").err.contains("05 is not a byte"));
}

#[test]
fn a_value_that_a_line_cuts_short_suggests_whole() {
    for (args, hex, _) in JOBS {
        let outcome = run(args, format!("{}\n{}\n", &hex[..hex.len() - 2], &hex[hex.len() - 2..]));
        assert!(outcome.status != 0 && outcome.err.contains("give --whole"), "{args}: {outcome:?}");
    }
    assert_eq!(run("--whole", "ari:/AC/(\n  1,\n  2\n)\n").ok(), "8211820102\n");
    assert_eq!(run("--whole 82 05 04", "").ok(), "ari:/UINT/4\n");
}

#[test]
fn folded_text_keeps_its_escapes() {
    let expected = run("", r#"ari:"a \"b""#).ok();
    assert_eq!(run("", "ari:\"a \\\n  \\\"b\"").ok(), expected);
    assert_eq!(run("", "# a note\\\nari:1\nari:/AC/(1,\\\n  \\2)").ok(), "01\n8211820102\n");
    assert_eq!(run("", "ari:1\nari:2\\").bad_lines(), [2]);
}

#[test]
fn json_may_take_several_lines_and_a_broken_value_costs_only_itself() {
    let (whole, hex) = (r#"{"type":"STR","value":"}\"["}"#, "8212637D225B\n");
    let spread = "{\n  \"type\": \"STR\",\n\n  \"value\": \"}\\\"[\"\n}";
    assert_eq!(
        run("amp encode --kind tnv", format!("{spread}\n{whole}\n{spread}")).ok(),
        hex.repeat(3)
    );
    for broken in [r#"{"type":"STR""#, r#"{"type":"ST"#, r#"{"type":"AC","value":["#, "{", "]"] {
        let outcome =
            run("amp encode --kind tnv", format!("{broken}\n{whole}\n{spread}\n{broken}"));
        assert_eq!((outcome.bad_lines(), outcome.out), (vec![1, 8], hex.repeat(2)), "{broken}");
    }
}

#[test]
fn a_capture_without_its_whole_header_is_refused() {
    // How pcap and pcapng files start.
    for start in
        ["d4c3b2a10200040000000000", "a1b23c4d00020004", "0a0d0d0ae40000004d3c2b1a01000000"]
    {
        for (args, ..) in JOBS {
            let outcome = run(args, bytes_of(start));
            assert!(
                outcome.status == 2 && outcome.err.contains("tshark -r"),
                "{args}: {outcome:?}"
            );
        }
    }
}
