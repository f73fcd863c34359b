//! The command without a subcommand.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::fs;

use command::*;

const PUMP: &str = "--adm tests/adms/acme-pump.yang";

#[test]
fn vectors_convert_both_ways() {
    for draft in ["02", "09"] {
        for name in [format!("ari-{draft}.tsv"), format!("spec-examples-{draft}.tsv")] {
            let (rows, args) = (rows(&name), format!("--draft {draft}"));
            let hex = column(&rows, 1).to_uppercase();
            let to_hex = format!("{args} -i text");
            assert_same_lines(&run(&to_hex, column(&rows, 0)).ok(), &hex);
            let text = run(&args, &hex).ok();
            assert_same_lines(&run(&to_hex, &text).ok(), &hex);
            let raw = run(&format!("{args} -o cbor"), &hex).bytes;
            assert_eq!(raw, bytes_of(&hex));
            assert_same_lines(&run(&format!("{args} -i cbor"), raw).ok(), &text);
        }
    }
}

#[test]
fn invalid_vectors_are_refused_line_by_line() {
    for draft in ["02", "09"] {
        for (form, flag) in [("text", "text"), ("cbor", "cborhex")] {
            let mut rows = rows(&format!("ari-{draft}-invalid.tsv"));
            // Blank lines, comments and space around a line are no values to the command.
            rows.retain(|row| row[0] == form && !row[1].is_empty() && row[1].trim() == row[1]);
            let outcome = run(&format!("--strict --draft {draft} -i {flag}"), column(&rows, 1));
            assert_eq!(outcome.bad_lines(), (1..=rows.len()).collect::<Vec<_>>());
            assert_eq!((outcome.status, outcome.out.as_str()), (1, ""));
        }
    }
}

#[test]
fn the_flags_of_both_peers_are_taken() {
    for args in [
        "-s - -d - -i uri -o cborhex -l crit",
        "-s- -d- -itext -ocborhex -ldebug",
        "--source - --dest - --inform auto --outform auto --log-level warning",
        "--input=- --output=- --inform=text --outform=cborhex --log-level=error --must-nickname",
        "--outform text --outform cborhex -",
    ] {
        assert_eq!(run(args, "ari:/UINT/4\n").ok(), "820504\n", "{args}");
    }
    for flag in ["-v", "-V", "--version"] {
        assert_eq!(run(flag, "").ok(), format!("dtnma-ari {}\n", env!("CARGO_PKG_VERSION")));
    }
    for args in ["--inform xml", "--strict eid", "-s absent", "-s Cargo.toml 00", "-i cbor 00"] {
        let outcome = run(args, "");
        assert!(outcome.status == 2 && outcome.out.is_empty() && !outcome.err.is_empty(), "{args}");
    }
}

#[test]
fn files_are_read_and_written_but_never_both() {
    let directory = scratch("cli-files");
    let run_there = |args: &[&str]| feed(program(PROGRAM, args).current_dir(&directory), "");
    fs::write(directory.join("in"), "ari:1\nari:2\n").unwrap();
    run_there(&["--input", "in", "--output", "out"]).ok();
    assert_eq!(run_there(&["-s", "out", "-d", "./out"]).status, 2);
    assert_eq!(run_there(&["-s", "absent", "-d", "out"]).status, 2);
    assert_eq!(fs::read_to_string(directory.join("out")).unwrap(), "01\n02\n");
    assert!(run_there(&["in"]).err.contains("--source reads the file"));
    assert_eq!(run_there(&["-l", "error", "in"]).ok(), "62696E\n");
}

#[test]
fn auto_tells_the_forms_apart() {
    let cases: [(&[u8], &str); 13] = [
        (b"ari:10", "0A\n"),
        (b"/UINT/4\ntrue\n\"hi\"\n-1\n1.5", "820504\nF5\n626869\n20\nF93E00\n"),
        (b"true\n820504", "F5\nari:/UINT/4\n"),
        (b"10", "ari:16\n"),
        (b"0x10", "ari:16\n"),
        (b"f5\n10\nari:10", "ari:true\nari:16\n0A\n"),
        (b"ari:1\n1234\n82 05 04\n8205181A", "01\n1904D2\nari:/UINT/4\nari:/UINT/26\n"),
        (b"\x82\x05\x04\x0a", "ari:/UINT/4\nari:10\n"),
        (b"\xf5", "ari:true\n"),
        (b"\x01\x02", "ari:1\nari:2\n"),
        (b"\x0a\x62hi\xf6", "ari:10\nari:hi\nari:null\n"),
        (b"\x19\x04\xd2", "ari:1234\n"),
        (b"", ""),
    ];
    for (input, expected) in cases {
        assert_eq!(run("", input).ok(), expected, "{input:?}");
    }
    assert_eq!(run("ari:1 10", "").ok(), "01\nari:16\n");
    assert!(run("", "1234").err.contains("put ari: before it"));
    assert_eq!(run("", "F5\nF5G\n").bad_lines(), [2]);
    let either = run("", "ari:1\n10\n");
    assert!(either.out == "01\n0A\n" && either.err.contains("10 could be hex"), "{either:?}");
}

#[test]
fn an_explicit_output_form_is_honoured() {
    for input in [&b"ari:/5/0x4"[..], b"82051804", b"\x82\x05\x04"] {
        assert_eq!(run("-o text", input).ok(), "ari:/UINT/4\n");
        assert_eq!(run("-o uri", input).ok(), "ari:/UINT/4\n");
        assert_eq!(run("-o cborhex", input).ok(), "820504\n");
        assert_eq!(run("-o cbor", input).bytes, b"\x82\x05\x04");
    }
}

#[test]
fn each_style_shows() {
    for (style, input, expected) in [
        ("--integers hex", "ari:10", "ari:0xA"),
        ("--integers binary", "ari:10", "ari:0b1010"),
        ("--floats exponent", "ari:1500.0", "ari:1.5e+3"),
        ("--floats fraction", "ari:1e20", "ari:100000000000000000000.0"),
        ("--floats hex", "ari:1500.0", "ari:0x1.77p+10"),
        ("--bytes base64url", "ari:h'6869'", "ari:b64'aGk'"),
        ("--bytes raw", "ari:h'6869'", "ari:'hi'"),
        ("--times seconds", "ari:/TD/PT1H", "ari:/TD/3600"),
        ("--times delimited", "ari:/TP/0", "ari:/TP/2000-01-01T00:00:00Z"),
        ("--scheme never", "ari:/AC/(1)", "/AC/(1)"),
        ("--scheme always", "ari:/AC/(1)", "ari:/AC/(ari:1)"),
        ("--diagnostic-cbor", "ari:/CBOR/h'0A'", "ari:/CBOR/%3C%3C10%3E%3E"),
        ("--numeric-types", "ari:/UINT/4", "ari:/5/4"),
        ("--quote-text", "ari:hi", "ari:%22hi%22"),
        ("--canonical --integers hex", "ari:/AC/(hi,10)", "ari:/AC/(%22hi%22,10)"),
    ] {
        assert_eq!(run(&format!("-o text {style}"), input).ok().trim_end(), expected);
    }
}

#[test]
fn adms_give_numbers_to_binary_and_names_to_text() {
    let (named, numbered) = ("ari://acme/pump/EDD/flow\n", "ari://900/3/EDD/7\n");
    assert_eq!(run(PUMP, named).ok(), "84190384032307\n");
    assert_eq!(run(PUMP, "84190384032307").ok(), named);
    assert_eq!(run(&format!("{PUMP} --translate none"), "84190384032307").ok(), numbered);
    assert_eq!(run(&format!("{PUMP} --translate numbers -o text"), named).ok(), numbered);
    assert_eq!(run(&format!("{PUMP} --translate names"), numbered).ok(), run("", named).ok());

    let (unknown, private) = ("ari://acme/pump/EDD/flwo\n", "ari://acme/!odm/VAR/x\n");
    run(PUMP, unknown).ok();
    let insisting = run(&format!("{PUMP} --must-nickname"), [private, unknown].concat());
    assert!(insisting.bad_lines() == [2] && insisting.err.contains("flwo"), "{insisting:?}");
    assert_eq!(run("--must-nickname", named).status, 1);
}

#[test]
fn adm_path_is_a_list_of_places_that_may_be_empty() {
    let directory = scratch("cli-adm-path");
    let list = std::env::join_paths([directory.to_str().unwrap(), "", "tests/adms"]).unwrap();
    let convert = || feed(program(PROGRAM, &[]).env("ADM_PATH", &list), "84190384032307");
    assert_eq!(convert().ok(), "ari://acme/pump/EDD/flow\n");
    assert_eq!(feed(&mut program(PROGRAM, &["--adm", directory.to_str().unwrap()]), "").status, 2);

    let without_number = r#"{"Mdat": [{"name": "name", "value": "odd"}]}"#;
    fs::write(directory.join("odd.json"), without_number).unwrap();
    assert!(convert().status == 2 && convert().err.contains("odd.json"));
}

#[test]
fn a_number_that_two_models_share_stays_a_number() {
    let twin = scratch("cli-twin").join("twin.yang");
    let pump = fs::read_to_string(format!("{ROOT}/tests/adms/acme-pump.yang")).unwrap();
    fs::write(&twin, pump.replace("'pump/'", "'twin/'")).unwrap();
    let convert = |args| {
        let mut command = program(PROGRAM, args);
        feed(command.args(PUMP.split(' ')).env("ADM_PATH", &twin), "84190384032307")
    };
    let kept = convert(&[]);
    assert_eq!((kept.status, kept.out.as_str()), (0, "ari://900/3/EDD/7\n"));
    assert!(kept.err.contains("ambiguous"));
    assert_eq!(convert(&["--must-nickname"]).bad_lines(), [1]);
}
