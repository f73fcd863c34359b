//! `generate`: its options and its refusals. tests/generate compiles and runs what it writes.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::fs;

use command::*;

const PUMP: &str = "examples/pump/acme-pump.yang";

fn module(name: &str, body: &str) -> String {
    format!(
        r#"module {name} {{ namespace "ari://acme/{name}/"; import ietf-amm {{ prefix amm; }} {body} }}"#
    )
}

#[test]
fn the_function_is_named_after_the_option_the_file_or_the_model() {
    assert!(run(&format!("generate {PUMP}"), "").ok().contains("\nacme_pump_fill("));
    assert!(
        run(&format!("generate --adm {PUMP} --name my-adms"), "").ok().contains("\nmy_adms_fill(")
    );
    let file = scratch("generate_dest").join("2 models.h");
    feed(program(PROGRAM, &["generate", PUMP, "--dest"]).arg(&file), "").ok();
    assert!(fs::read_to_string(file).unwrap().contains("\nadm_2_models_fill("));
    assert_eq!(run("generate", "").status, 2);
}

#[test]
fn of_other_models_only_what_is_referred_to_is_added() {
    let file = scratch("generate_imports").join("tank.yang");
    let edd = r#"amm:edd inflow { amm:enum 0; amm:type "//acme/pump/TYPEDEF/rate"; }"#;
    fs::write(&file, module("tank", edd)).unwrap();
    let header = feed(program(PROGRAM, &["generate", "--adm", PUMP]).arg(&file), "").ok();
    assert!(header.contains("ACME_TANK_EDD_INFLOW = 0") && header.contains("{\"rate\", "));
    assert!(!header.contains("ACME_PUMP") && !header.contains("set-flow"));
    let alone = feed(program(PROGRAM, &["generate"]).arg(&file), "");
    assert!(alone.status == 0 && alone.err.contains("warning"), "{alone:?}");
}

#[test]
fn names_that_are_one_in_c_are_refused() {
    let folder = scratch("generate_clash");
    let edd = |name, number| {
        format!(r#"amm:edd {name} {{ amm:enum {number}; amm:type "/ARITYPE/INT"; }}"#)
    };
    fs::write(folder.join("a.yang"), module("a", &(edd("x-y", 0) + &edd("x_y", 1)))).unwrap();
    let outcome = feed(program(PROGRAM, &["generate"]).arg(&folder), "");
    assert_eq!((outcome.status, outcome.out.as_str()), (2, ""));
    assert!(outcome.err.contains("EDD/x-y and //acme/a/EDD/x_y would both be ACME_A_EDD_X_Y"));
}

#[test]
fn labels_that_differ_only_in_signs_or_case_get_their_own_constants() {
    let model = "module m { namespace 'ari://a/m/'; import ietf-amm { prefix amm; } typedef t {
        amm:enum 0; type enumeration { enum '+5V'; enum '-5V'; enum on; enum ON; enum '-12V'; } } }";
    let file = scratch("labels-alike").join("m.yang");
    fs::write(&file, model).unwrap();
    let header = feed(program(PROGRAM, &["generate"]).arg(&file), "").out;
    for (value, label) in ["PLUS_5V", "MINUS_5V", "ON_2", "ON_3", "_12V"].iter().enumerate() {
        assert!(header.contains(&format!("A_M_TYPEDEF_T_IS_{label} = {value}")), "{header}");
    }
}
