//! Each input on which a fuzz target has failed passes that target's checks.

#[path = "fuzz/src/lib.rs"]
mod checks;
#[path = "support/amp_wire.rs"]
mod wire;

fn check_of(target: &str) -> fn(&[u8]) {
    match target {
        "ari_text" => checks::ari_text,
        "ari_cbor" => checks::ari_cbor,
        "diagnostic" => checks::diagnostic,
        "pattern" => checks::pattern,
        "eid" => checks::eid,
        "eid_text" => checks::eid_text,
        "eid_cbor" => checks::eid_cbor,
        "amp_ion" => checks::amp_ion,
        "amp_older" => checks::amp_older,
        "amp_draft" => checks::amp_draft,
        "legacy_text" => checks::legacy_text,
        "yang" => checks::yang,
        "binding" => checks::binding,
        "wire" => checks::wire,
        "json" => checks::json,
        _ => panic!("no such target: {target}"),
    }
}

#[test]
fn no_finding_returns() {
    for row in include_str!("fuzz/findings.tsv").lines().filter(|row| !row.starts_with('#')) {
        let [target, hex, cause] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        println!("{target}: {cause}");
        check_of(target)(&wire::bytes(hex));
    }
}
