//! `--ion-names`, `--adm-number`, and the warnings about legacy ADMs.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::fs;

use command::*;

/// A folder of JSON ADMs, each with one control, `go`.
fn folder_of(test: &str, adms: &[&str]) -> String {
    let folder = scratch(test);
    for name in adms {
        let metadata = format!(r#"[{{"name": "name", "value": "{name}"}}]"#);
        let text = format!(r#"{{"Mdat": {metadata}, "Ctrl": [{{"name": "go"}}]}}"#);
        fs::write(folder.join(format!("{name}.json")), text).unwrap();
    }
    folder.display().to_string()
}

fn encode(folder: &str, options: &[&str], text: &str) -> Outcome {
    feed(program(PROGRAM, &["amp", "encode", "--text", "--adm", folder]).args(options), text)
}

#[test]
fn ions_traffic_gets_its_names_without_files() {
    let call = "ari:/IANA:ion_bp_admin/CTRL.protocol_start(\"tcp\")\n";
    assert_eq!(run("amp encode --text --ion-names", call).ok(), "C11865411205011263746370\n");
    assert_eq!(
        run("--ion-names amp decode --kind ari --text", "C11865411205011263746370").ok(),
        call
    );
    assert_eq!(
        run("amp decode --kind ari --text --ion-names", "8218CA4108").ok(),
        "ari:/IANA:bpsec/EDD.num_bad_tx_bcb_blks\n"
    );
}

#[test]
fn a_misplaced_object_is_warned_of_in_ions_dialect_alone() {
    let (folder, call) = (folder_of("misplaced", &["bp_agent"]), "ari:/IANA:bp_agent/CTRL.go");
    let outcome = encode(&folder, &[], call);
    assert_eq!((outcome.status, outcome.out.as_str()), (0, "8118294100\n"));
    assert_eq!(
        outcome.err,
        "dtnma-ari: warning: line 1: CTRL.go is at position 0, where the agent's bp_agent has \
         reset_all_counts; for a stock ION, use --ion-names\n"
    );
    encode(&folder, &["--dialect", "draft-08"], call).ok();
    assert_eq!(encode(&folder, &["--ion-names"], call).status, 1);
}

#[test]
fn a_report_that_does_not_fit_its_template_is_shown_with_a_warning() {
    let group = "8200581901816769706E3A312E31818287181941000503141414070809";
    let outcome = run("amp decode --text --ion-names", group);
    assert!(outcome.status == 0 && outcome.out.contains("= UINT.9"), "{outcome:?}");
    assert!(outcome.err.ends_with("RPTT.full_report has 16 entries, but the report has 3\n"));
    run("amp decode --text", group).ok();
}

#[test]
fn an_adm_without_a_number_can_be_given_one() {
    let (folder, call) = (folder_of("unnumbered", &["rover"]), "ari:/IANA:rover/CTRL.go");
    let refused = encode(&folder, &[], call);
    assert!(refused.status == 2 && refused.err.contains("--adm-number"), "{refused:?}");
    assert_eq!(encode(&folder, &["--adm-number", "Rover=12"], call).ok(), "8118F14100\n");
    for bad in ["rover", "rover=-1", "rover=x", "=3"] {
        assert_eq!(encode(&folder, &["--adm-number", bad], call).status, 2, "{bad}");
    }
}

#[test]
fn two_files_that_share_one_number_get_a_warning() {
    let (folder, call) = (folder_of("rivals", &["bpsec", "sbsp"]), "ari:/IANA:sbsp/CTRL.go");
    let outcome = encode(&folder, &[], call);
    assert_eq!((outcome.status, outcome.out.as_str()), (0, "8118C94100\n"));
    assert!(
        outcome.err.contains("warning: the legacy ADMs bpsec and sbsp both have the number 10")
    );
    assert_eq!(encode(&folder, &["--adm-number", "sbsp=4"], call).ok(), "8118514100\n");
}
