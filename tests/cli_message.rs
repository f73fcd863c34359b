//! `message decode` and `message encode`, and resolving relative references.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use command::*;

// The examples of draft-ietf-dtn-amp-04.
const SET: &str = "ari:/EXECSET/n=null;(//65535/1/CTRL/18,//65535/1/CONST/43)";
const SET_HEX: &str = "821483F68419FFFF0122128419FFFF0121182B";
const OTHER: &str = "ari:/EXECSET/n=1234;(//65535/1/CTRL/18,//65535/1/CONST/43)";
const OTHER_HEX: &str = "8214831904D28419FFFF0122128419FFFF0121182B";
const IDENTITY: &str = "ipn:974848.34.128";
const IDENTITY_HEX: &str = "7169706E3A3937343834382E33342E313238";

#[test]
fn a_set_or_a_list_of_sets_makes_a_message() {
    let list = format!("ari:/AC/({},{})", &SET[4..], &OTHER[4..]);
    let messages = format!("01{SET_HEX}\n01{SET_HEX}{OTHER_HEX}\n");
    assert_eq!(run("message encode", format!("{SET}\n{list}\n")).ok(), messages);
    assert_eq!(run("message decode", &messages).ok(), format!("{SET}\n{SET}\n{OTHER}\n"));
    assert_eq!(
        run("message decode -o cborhex", format!("01{SET_HEX}")).ok(),
        format!("{SET_HEX}\n")
    );
    assert_eq!(run("message encode -o cbor", SET_HEX).bytes, bytes_of(&format!("01{SET_HEX}")));
    for no_sets in ["ari:1", "ari:/AC/()", "ari:/AC/(1)", "ari:/EXECSET/n=1;(//ns/CTRL/of-02)"] {
        assert_eq!(run("message encode", no_sets).bad_lines(), [1], "{no_sets}");
    }
}

#[test]
fn the_proxied_form_is_written_and_read() {
    let message = format!("{IDENTITY_HEX}01{SET_HEX}\n");
    assert_eq!(run(&format!("message encode --identity {IDENTITY}"), SET).ok(), message);
    for input in [message.clone().into_bytes(), bytes_of(&message)] {
        let lines = run("message decode", input).ok();
        let [identity, set] = lines.lines().collect::<Vec<_>>()[..] else { panic!("{lines}") };
        assert_eq!(run(&format!("message encode --identity {identity}"), set).ok(), message);
        assert!(run("message encode", identity).err.contains("--identity"));
    }
    let by_reference = run("message encode --identity ari://1/1/IDENT/2", SET).ok();
    assert_eq!(by_reference, format!("840101200201{SET_HEX}\n"));
    assert_eq!(run("message decode", by_reference).ok(), format!("ari://1/1/IDENT/2\n{SET}\n"));

    let no_uri = format!("616101{SET_HEX}");
    run("message decode", &no_uri).ok();
    assert!(run("message decode --strict", &no_uri).err.contains("not a URI"));
}

#[test]
fn a_bad_set_costs_only_itself() {
    let outcome = run("message decode", format!("01{SET_HEX}821480{OTHER_HEX}05"));
    assert_eq!((outcome.status, &outcome.out), (1, &format!("{SET}\n{OTHER}\n")));
    assert_eq!(outcome.bad_lines(), [1, 1]);

    let flood = run("message decode", format!("01{}{SET_HEX}", "05".repeat(100_000)));
    assert_eq!(flood.out, format!("{SET}\n"));
    assert!(flood.err.contains("100000 sets are bad") && flood.err.len() < 10_000);
    assert!(run("message decode", format!("02{SET_HEX}")).err.contains("version"));
}

#[test]
fn match_looks_inside_messages() {
    let (plain, proxied) = (format!("01{SET_HEX}\n"), format!("{IDENTITY_HEX}01{OTHER_HEX}\n"));
    let both = format!("{plain}{proxied}");
    assert_eq!(run("match ari://65535/1/CONST/43", &both).ok(), both);
    assert_eq!(run("match -v ari://65535/1/EDD/*", &both).ok(), both);
    assert_eq!(run("match ari://65535/1/CONST/43", bytes_of(&plain)).ok(), plain);
    assert_eq!(run("match ari://65535/1/EDD/*", &both).status, 1);
    // What is lost with a bad set may have fitted.
    let damaged = run("match -v ari://65535/1/EDD/*", format!("01{SET_HEX}821480"));
    assert_eq!((damaged.status, damaged.out.as_str()), (2, ""));
}

#[test]
fn relative_references_are_resolved_against_a_base() {
    let relative = "ari:/AC/(./EDD/flow,../valve/CTRL/open(./VAR/x),//a/b/EDD/c)";
    let resolved =
        "ari:/AC/(//acme/pump/EDD/flow,//acme/valve/CTRL/open(//acme/pump/VAR/x),//a/b/EDD/c)\n";
    for base in ["ari://acme/pump/", "//acme/pump/CTRL/start"] {
        assert_eq!(run(&format!("-o text --base {base}"), relative).ok(), resolved);
    }
    assert_eq!(
        run("--adm tests/adms --base ari://acme/pump/", "./EDD/flow").ok(),
        "84190384032307\n"
    );
    let message = run("message encode --base //1/1/", "ari:/EXECSET/n=7;(./CTRL/5)").ok();
    assert_eq!(message, "01821482078401012205\n");
    for base in ["ari:1", "./EDD/x", "../pump/"] {
        assert_eq!(run(&format!("--base {base}"), relative).status, 2, "{base}");
    }
}

#[test]
fn the_models_give_a_relative_reference_its_draft() {
    let (of_02, of_09) = ("83F6236178\n", "84F6F6236178\n");
    assert_eq!(run("", "./EDD/x").ok(), of_02);
    assert_eq!(run("--adm tests/adms/acme-pump.yang", "./EDD/x").ok(), of_09);
    assert_eq!(run("--adm tests/adms/acme-pump.yang --draft 02", "./EDD/x").ok(), of_02);
    assert_eq!(run("--adm tests/adms/acme-pump.yang -o cborhex", of_02).ok(), of_02);
}
