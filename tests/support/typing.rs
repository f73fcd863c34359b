//! Rows of `typing-09.tsv` through `dtnma-ari check`.

use crate::command::*;

/// The causes that name no parameter.
const OF_THE_WHOLE_CALL: [&str; 3] = ["too many", "unknown key", "unknown object"];

pub fn check_rows(rows: &[Row], adms: &[&str]) {
    // An agent refuses the name of a value, and the command puts its number in.
    let rows: Vec<_> = rows.iter().filter(|row| !row[0].ends_with(",closed)")).cloned().collect();
    let rows = rows.as_slice();
    let mut check = program(PROGRAM, &["check", "--log-level", "error"]);
    let outcome = feed(check.args(adms.iter().flat_map(|adm| ["--adm", adm])), column(rows, 0));
    assert_eq!(outcome.status, 1);

    let mut refused = Vec::new();
    for (number, row) in (1..).zip(rows).filter(|(_, row)| row[1] == "refused") {
        refused.push(number);
        let heading = format!("dtnma-ari: line {number}: ");
        let cause = outcome.err.lines().find(|line| line.starts_with(&heading)).expect(&row[0]);
        if !OF_THE_WHOLE_CALL.contains(&row[2].as_str()) {
            let (parameter, _) = row[2].split_once(':').unwrap();
            assert!(cause.contains(&format!(": {parameter}: ")), "{cause}");
        }
    }
    assert_eq!(outcome.bad_lines(), refused);

    // Equal values have one text, once the command has written both.
    let taken: Vec<_> = rows.iter().filter(|row| row[1] == "ok").cloned().collect();
    assert_same_lines(&outcome.out, &run("-i text -o text", as_sent(&column(&taken, 2))).ok());
}

/// The vectors have a sequence as one AC, as an agent does. In a call it is the rest of the list.
fn as_sent(actual: &str) -> String {
    let line = |call: &str| match call.split_once("/AC/(").filter(|_| call.contains("/sum(")) {
        Some((start, items)) => format!("{start}{}\n", items.strip_suffix(')').unwrap()),
        None => format!("{call}\n"),
    };
    actual.lines().map(line).collect()
}
