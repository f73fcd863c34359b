//! `explain`.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use command::*;
use serde_json::Value;

/// The bytes that the rows of a reading show, whose offsets must leave no gap.
fn listed_bytes(reading: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    let is_row = |line: &&str| line.get(5..8).is_some_and(|it| it.ends_with("  "));
    for line in reading.lines().filter(is_row) {
        assert_eq!(line[..6].trim().parse(), Ok(bytes.len()), "{reading}");
        bytes.extend(bytes_of(line.get(6..35).unwrap_or(&line[6..])));
    }
    bytes
}

/// Requires each input to be valid in a format whose title has all of its words, and every reading
/// to account for every byte.
fn check_valid(cases: &[(&str, [String; 2])]) {
    let input: String = cases.iter().flat_map(|(hex, _)| [hex, "\n"]).collect();
    let output = run("explain", input).ok();
    assert_eq!(output.split("\n\n").count(), cases.len());
    for (answer, (hex, words)) in output.split("\n\n").zip(cases) {
        let is_title = |line: &str| words.iter().all(|word| line.contains(word));
        assert!(answer.lines().any(is_title) && !answer.contains("not shown"), "{hex}: {answer}");
        for reading in format!("\n{answer}").split("\nvalid as ").skip(1) {
            assert_eq!(listed_bytes(reading), bytes_of(hex));
        }
    }
}

fn legacy_vectors(name: &str) -> Vec<Value> {
    vector_file(name).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn every_vector_is_recognised_and_annotated_whole() {
    let check_column = |name: &str, index: usize, words: [&str; 2]| {
        let rows = rows(name);
        check_valid(
            &rows.iter().map(|row| (&*row[index], words.map(String::from))).collect::<Vec<_>>(),
        );
    };
    for draft in ["02", "09"] {
        for name in [format!("ari-{draft}.tsv"), format!("ari-{draft}-alternates.tsv")] {
            check_column(&name, 1, ["valid as ARI", &format!("draft -{draft}")]);
        }
    }
    (4..=6).for_each(|index| check_column("ipn.tsv", index, ["valid as EID", ""]));

    let mut vectors = legacy_vectors("ion-vectors.jsonl");
    vectors.retain(|vector| !vector["quirks"].to_string().contains("literal-type-aliased"));
    let title =
        |vector: &Value| format!("valid as legacy AMP {} (", vector["kind"].as_str().unwrap());
    let cases = vectors.iter().map(|it| (it["hex"].as_str().unwrap(), [title(it), "ion".into()]));
    check_valid(&cases.collect::<Vec<_>>());

    let titled = |title: &str| [title.into(), String::new()];
    check_valid(&[
        ("01821482018401012305", titled("valid as AMP message")),
        ("616101821482018401012305", titled("valid as proxied AMP message")),
        ("9f119f7f6161ffffff", titled("valid as ARI")),
        ("1318c8", titled("valid as legacy AMP ari (draft-08)")),
    ]);
}

#[test]
fn fields_are_named() {
    for (hex, meanings) in [
        (
            "84190384032307",
            &["organization: 900", "type: -4 (EDD)", "to ari://acme/pump/EDD/flow"][..],
        ),
        ("8418292103a10001", &["namespace: 41", "parameters: map of 1 pair", "key: 0"]),
        ("820c1a2b450625", &["2023-01-02T03:04:05Z"]),
        ("8202821b000ee8680000006401", &["allocator 977000, node 100", "service: 1"]),
        ("821903224100", &["ADM 40 (heater)", "position 0 (temperature)"]),
    ] {
        let answer = run("explain --adm tests/adms", hex).ok();
        assert!(meanings.iter().all(|meaning| answer.contains(meaning)), "{answer}");
    }
}

/// How many of `inputs` are invalid, and how many of those are taken for `format`.
fn likeliest(inputs: impl Iterator<Item = String>, format: &str) -> (usize, usize) {
    let outcome = run("explain", inputs.map(|hex| hex + "\n").collect::<String>());
    assert_eq!(outcome.status, 1);
    (outcome.bad_lines().len(), outcome.out.matches(&format!("most like {format}")).count())
}

#[test]
fn a_group_cut_short_is_still_taken_for_one() {
    let groups = legacy_vectors("ion-captured.jsonl");
    let hex = groups.iter().map(|group| group["hex"].as_str().unwrap());
    let cuts = hex.flat_map(|hex| (16..hex.len()).step_by(6).map(|len| hex[..len].to_owned()));
    let (invalid, recognised) = likeliest(cuts, "legacy AMP group");
    assert!(invalid > 100 && recognised * 100 >= invalid * 98, "{recognised} of {invalid}");
}

#[test]
fn most_invalid_aris_are_still_taken_for_aris() {
    let rows = [rows("ari-02-invalid.tsv"), rows("ari-09-invalid.tsv")].concat();
    let inputs = rows.into_iter().filter(|row| row[0] == "cbor" && row[1].len() > 4);
    let (invalid, recognised) = likeliest(inputs.map(|row| row[1].clone()), "ARI");
    assert!(invalid > 50 && recognised * 100 >= invalid * 85, "{recognised} of {invalid}");
}

#[test]
fn invalid_bytes_are_shown_up_to_the_fault() {
    let outcome = run("explain", "821182018205f7");
    assert_eq!(listed_bytes(&outcome.out), bytes_of("821182018205f7"));
    assert!(outcome.out.contains("1 byte not read\n  fault at byte 6: UINT"), "{}", outcome.out);
    assert!(run("explain", "ff").err.contains("no format starts like this"));
    assert_eq!(run("explain", format!("9f{}00", "c0".repeat(100_000))).status, 1);
}

/// Reading the parameters too would take time for every level of nested references.
#[test]
fn a_reference_is_named_from_its_path_alone() {
    let outcome = run("explain", "8501012205818205f7");
    assert!(outcome.status == 1 && outcome.out.contains("reference to ari://1/1/CTRL/5\n"));
}
