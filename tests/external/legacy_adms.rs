//! The published JSON ADMs and ION's own traffic, against what a stock ION has.

use std::fs;
use std::path::Path;

use crate::command::*;
use crate::harness::{PUBLIC_DATA, Test, test};

pub const TESTS: &[Test] = &[
    test!(exactly_the_misplaced_objects_of_the_published_files_are_warned_of, PUBLIC_DATA),
    test!(the_built_in_names_overrule_the_published_files, PUBLIC_DATA),
    test!(what_a_stock_ion_sends_fits_the_built_in_names, PUBLIC_DATA),
];

const OBJECTS: &str = include_str!("../../src/adm/ion/objects.tsv");
/// Each set, with the column that says how it differs from the agent.
const SETS: [(&str, usize); 2] = [("adms-json/ion-4.1.3", 12), ("adms-json/anms", 13)];

/// Each object of ION, and how a set differs from it.
fn objects(column: usize) -> Vec<(String, &'static str)> {
    let rows = OBJECTS.lines().filter(|line| !line.starts_with('#')).skip(1);
    let rows = rows.map(|line| line.split('\t').collect::<Vec<_>>());
    rows.map(|row| (format!("ari:/IANA:{}/{}.{}\n", row[0], row[2], row[4]), row[column])).collect()
}

fn encode(options: &[&str], lines: &[(String, &str)]) -> Outcome {
    let input: String = lines.iter().map(|(line, _)| line.as_str()).collect();
    feed(program(PROGRAM, &["amp", "encode", "--text"]).args(options), input)
}

fn exactly_the_misplaced_objects_of_the_published_files_are_warned_of(public: &Path) {
    for (set, column) in SETS {
        let objects = objects(column);
        let outcome = encode(&["--adm", public.join(set).to_str().unwrap()], &objects);
        for (number, (object, difference)) in (1..).zip(&objects) {
            let heading = format!("dtnma-ari: warning: line {number}: ");
            let mut warnings = outcome.err.lines().filter(|line| line.starts_with(&heading));
            // The loader gives the `enum` item no position, so the metadata stay in theirs.
            let is_misplaced = difference.contains("position") && !object.contains("/MDAT.");
            assert_eq!(warnings.any(|it| it.contains("is at position")), is_misplaced, "{object}");
        }
    }
}

fn the_built_in_names_overrule_the_published_files(public: &Path) {
    for (set, column) in SETS {
        let (objects, folder) = (objects(column), public.join(set));
        let both = encode(&["--ion-names", "--adm", folder.to_str().unwrap()], &objects);
        assert_eq!((both.status, both.out), (0, encode(&["--ion-names"], &objects).out));
    }
}

fn what_a_stock_ion_sends_fits_the_built_in_names(public: &Path) {
    let traffic = fs::read_to_string(public.join("ion-traffic.tsv")).unwrap();
    let groups = traffic.lines().filter(|line| line.contains("\tgroup from stock nm_agent"));
    let hex: String = groups.flat_map(|line| [line.split('\t').next().unwrap(), "\n"]).collect();
    let outcome = run("amp decode --text --ion-names", hex);
    assert!(outcome.out.contains("num_tbr = "));
    // The agent sends a report without entries where it cannot make them.
    let mut warnings = outcome.err.lines().filter(|line| line.contains("warning"));
    assert_eq!(warnings.find(|line| !line.ends_with("but the report has 0")), None);
}
