//! `check`, `show` and `generate`, with the models and the traffic that other projects publish.

use std::fs;
use std::path::Path;

use crate::command::*;
use crate::harness::{PUBLIC_DATA, Test, test};
use crate::typing;

pub const TESTS: &[Test] = &[
    test!(check_gives_every_result_of_the_typing_vectors, PUBLIC_DATA),
    test!(check_knows_the_operands_that_a_json_adm_declares, PUBLIC_DATA),
    test!(show_names_what_refda_sent, PUBLIC_DATA),
    test!(what_refda_sent_at_the_edges_of_types_is_shown, PUBLIC_DATA),
];

fn check_gives_every_result_of_the_typing_vectors(public: &Path) {
    let adms = public.join("adms-yang");
    let adms = [adms.to_str().unwrap(), "tests/vectors/example-typing.yang"];
    typing::check_rows(&rows("typing-09.tsv"), &adms);
}

fn check_knows_the_operands_that_a_json_adm_declares(public: &Path) {
    let check = |operands| {
        let adm = "ari:/IANA:amp_agent";
        let call = format!(
            "{adm}/CTRL.add_var(ari:/VAR.total,(UINT)[{operands},{adm}/OPER.plusUINT],BYTE.20)"
        );
        // In this dialect, the built-in names of ION have no say.
        let mut check = program(PROGRAM, &["check", "--dialect", "draft-08", "--adm"]);
        feed(check.arg(public.join("adms-json/ion-4.1.3")), call)
    };
    assert_eq!(check("UINT.1,UINT.2").status, 0);
    let outcome = check("UINT.1");
    assert!(outcome.status == 1 && outcome.err.contains("too few operands"), "{outcome:?}");
}

fn show_names_what_refda_sent(public: &Path) {
    let traffic = fs::read(public.join("refda-traffic.tsv")).unwrap();
    let shown =
        feed(program(PROGRAM, &["show"]).env("ADM_PATH", public.join("adms-yang")), traffic);
    assert_eq!(shown.status, 0, "{}", shown.err);
    assert!(shown.out.contains("\n    sw-vendor = \"JHU/APL\"\n"));
    let mut lines = shown.out.lines().skip_while(|line| !line.contains("capability = table"));
    let headings: Vec<_> = lines.nth(1).unwrap().split_whitespace().collect();
    assert_eq!(headings[..3], ["org-name", "org-enum", "model-name"]);
}

fn what_refda_sent_at_the_edges_of_types_is_shown(public: &Path) {
    let traffic = fs::read_to_string(public.join("refda-edges.tsv")).unwrap();
    let messages: Vec<_> = traffic.lines().filter(|line| !line.starts_with('#')).collect();
    let refused = run("message decode", &traffic).bad_lines();
    assert!(!refused.is_empty());

    // Each of these messages has one set.
    let shown = run("show", &traffic);
    let sets = shown.out.lines().filter(|line| line.starts_with("reports, "));
    assert_eq!(sets.count(), messages.len(), "{}", shown.err);
    assert_eq!(shown.out.matches("<invalid h'").count(), shown.bad_lines().len());
    assert!(shown.status == 1 && refused.iter().all(|line| shown.bad_lines().contains(line)));

    let explained = run("explain", &traffic);
    assert_eq!(explained.out.matches("fault at byte").count(), shown.bad_lines().len());
    assert!(explained.status == 1 && !explained.out.contains("bytes not read"));
}
