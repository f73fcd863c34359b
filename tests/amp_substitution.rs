//! Passing parameters by name in legacy AMP.

#[path = "support/amp_wire.rs"]
mod wire;

use dtnma_ari::ErrorKind::{Invalid, Limit, NotFound, WrongType};
use dtnma_ari::amp::Dialect::Draft08;
use dtnma_ari::amp::Kind::{self, Ari, Mac, Rpt, Rptt, Sbr, Tbr, Tnvc};
use dtnma_ari::amp::{AmpBuf, Options, substitute};
use dtnma_ari::{Diagnosis, ErrorKind};
use wire::parse;

fn attempt(kind: Kind, target: &str, actuals: Option<&str>) -> Result<String, Diagnosis> {
    let target = parse(Draft08, kind, target).expect(target);
    let actuals = actuals
        .map(|text| parse(Draft08, if text.starts_with('[') { Tnvc } else { Ari }, text).unwrap());
    let actuals = actuals.as_ref().map(AmpBuf::as_amp);
    substitute(&mut Vec::new(), target.as_amp(), actuals, &Options::DEFAULT)
        .map(|value| value.to_text(Draft08, &()).unwrap())
}

fn substituted(kind: Kind, target: &str, actuals: Option<&str>) -> Result<String, ErrorKind> {
    attempt(kind, target, actuals).map_err(|fault| fault.kind())
}

#[test]
fn parameters_are_passed_by_name_by_position_or_by_default() {
    const ID: &str = r#"ari:/MAC.mm("a"=UINT.1,"b"="x")"#;
    let definition = format!(r#"({ID},[ari:/CTRL.cc("b"=?,"a"=?),ari:/CTRL.dd(true,"a"=UINT.?)])"#);
    for (actuals, a, b) in [
        (Some(r#"["b"="y","a"=UINT.2]"#), "UINT.2", "\"y\""),
        (Some(r#"ari:/MAC.mm(UINT.3,"z")"#), "UINT.3", "\"z\""),
        (Some(r#"["b"="y"]"#), "UINT.1", "\"y\""),
        (None, "UINT.1", "\"x\""),
    ] {
        let expected = format!("({ID},[ari:/CTRL.cc({b},{a}),ari:/CTRL.dd(true,{a})])");
        assert_eq!(substituted(Mac, &definition, actuals), Ok(expected));
    }
    assert_eq!(substituted(Mac, &definition, Some("[INT.1]")), Err(WrongType));
    assert_eq!(substituted(Ari, r#"ari:/CTRL.cc("A"=?)"#, Some(r#"["a"=1]"#)), Err(NotFound));
}

#[test]
fn parameters_reach_all_of_a_rule_or_template_but_no_inner_definition() {
    for (kind, target) in [
        (Rptt, r#"(ari:/RPTT.tt("a"=?),[ari:/EDD.ee($)])"#),
        (Tbr, r#"(ari:/TBR.rr("a"=UINT.?),5,6,7,[ari:/CTRL.cc([ari:/EDD.ee($)],TNVC.[$])])"#),
        (Sbr, r#"(ari:/SBR.rr("a"=?),5,(BOOL)[ari:/EDD.ee($)],6,7,[ari:/MAC.mm($)/issuer='o'])"#),
        (Ari, r#"ari:/CTRL.cc(MAC.(ari:/MAC.mm("a"=INT.0),[ari:/CTRL.dd("a"=?)]))"#),
        (Ari, "ari:/CTRL.cc(MAC.(ari:/MAC.nn,[ari:/CTRL.dd($)]))"),
    ] {
        let result = substituted(kind, &target.replace('$', r#""a"=?"#), Some(r#"["a"=UINT.9]"#));
        assert_eq!(result, Ok(target.replace('$', "UINT.9")));
    }
}

#[test]
fn a_mistaken_actual_is_refused_by_name_and_no_default_hides_it() {
    const MACRO: &str = r#"(ari:/MAC.mm("rate"=UINT.1),[ari:/CTRL.cc("rate"=?)])"#;
    for (actuals, kind, ending) in [
        (r#"["Rate"=UINT.7]"#, NotFound, ": Rate"),
        (r#"["rate"=INT.7]"#, WrongType, ": rate"),
        ("[UINT.7,UINT.8]", Invalid, "than the definition has"),
        ("UINT.7", WrongType, "of an object"),
    ] {
        let fault = attempt(Mac, MACRO, Some(actuals)).unwrap_err();
        assert!(fault.kind() == kind && fault.message().ends_with(ending), "{actuals}: {fault}");
    }
}

#[test]
fn the_template_of_a_report_keeps_the_names_of_its_parameters() {
    let report = r#"(ari:/25/RPTT.h'00'("a"=?,"b"=ari:/EDD.ee("a"=?)),[UINT.1])"#;
    let report = report.replace('?', "UINT.?");
    let expected = r#"(ari:/25/RPTT.h'00'("a"=UINT.7,"b"=ari:/EDD.ee(UINT.7)),[UINT.1])"#;
    assert_eq!(substituted(Rpt, &report, Some(r#"["a"=UINT.7]"#)), Ok(expected.into()));
}

#[test]
fn the_cost_is_not_the_product_of_the_operands() {
    let list = |item: &dyn Fn(usize) -> String| (0..8000).map(item).collect::<Vec<_>>().join(",");
    let one_name = format!("ari:/CTRL.cc({})", list(&|_| r#""a"=?"#.into()));
    let long_value = format!(r#"["a"="{}"]"#, "x".repeat(10_000));
    assert_eq!(substituted(Ari, &one_name, Some(&long_value)), Err(Limit));
    assert!(substituted(Ari, &one_name, Some(r#"["a"="x"]"#)).is_ok());

    let many_names = format!("ari:/CTRL.cc({})", list(&|n| format!(r#""n{n}"=?"#)));
    let many_values = format!("[{}]", list(&|n| format!(r#""n{n}"=1"#)));
    assert_eq!(substituted(Ari, &many_names, Some(&many_values)), Err(Limit));
}
