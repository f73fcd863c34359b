//! Running the built command.
#![allow(dead_code, reason = "each test program uses a part")]

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_dtnma-ari");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// How a program ended.
#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub bytes: Vec<u8>,
    pub out: String,
    pub err: String,
}

impl Outcome {
    /// The output of a run that had nothing to complain of.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (0, ""));
        self.out
    }

    /// The numbers of the lines that were refused.
    pub fn bad_lines(&self) -> Vec<usize> {
        let headings = self.err.lines().filter_map(|line| line.strip_prefix("dtnma-ari: line "));
        headings.map(|rest| rest.split(':').next().unwrap().parse().unwrap()).collect()
    }
}

/// A program that runs in the project's root, with pipes and without the user's ADMs.
pub fn program(path: impl AsRef<Path>, args: &[&str]) -> Command {
    let mut command = Command::new(path.as_ref());
    command.args(args).current_dir(ROOT).env_remove("ADM_PATH");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn feed(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = thread::scope(|scope| {
        // A program may end without reading.
        scope.spawn(move || stdin.write_all(input).is_ok());
        child.wait_with_output().unwrap()
    });
    Outcome {
        status: output.status.code().expect("no signal ends it"),
        out: String::from_utf8_lossy(&output.stdout).into(),
        err: String::from_utf8(output.stderr).unwrap(),
        bytes: output.stdout,
    }
}

/// Runs the command with arguments that have spaces between them.
pub fn run(args: &str, input: impl AsRef<[u8]>) -> Outcome {
    feed(&mut program(PROGRAM, &args.split_whitespace().collect::<Vec<_>>()), input)
}

pub fn vector_file(name: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join("tests/vectors").join(name)).unwrap()
}

pub type Row = Vec<String>;

/// The rows of a table of vectors.
pub fn rows(name: &str) -> Vec<Row> {
    let file = vector_file(name);
    let lines = file.lines().filter(|line| !line.is_empty() && !line.starts_with("# "));
    let rows: Vec<Row> = lines.map(|line| line.split('\t').map(String::from).collect()).collect();
    assert!(!rows.is_empty());
    rows
}

/// One column, as lines.
pub fn column(rows: &[Row], index: usize) -> String {
    rows.iter().flat_map(|row| [&row[index], "\n"]).collect()
}

#[track_caller]
pub fn assert_same_lines(found: &str, expected: &str) {
    for (index, (found, expected)) in found.lines().zip(expected.lines()).enumerate() {
        assert_eq!(found, expected, "line {}", index + 1);
    }
    assert_eq!(found.lines().count(), expected.lines().count());
}

pub fn bytes_of(hex: &str) -> Vec<u8> {
    let digits: String = hex.split_whitespace().collect();
    (0..digits.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap())
        .collect()
}

/// An empty directory for one test.
pub fn scratch(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if path.exists() {
        fs::remove_dir_all(&path).unwrap();
    }
    fs::create_dir_all(&path).unwrap();
    path
}
