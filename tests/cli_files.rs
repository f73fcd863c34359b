//! Where the command looks for ADMs, and the manuals that it writes.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;

use std::fs;
use std::path::{Path, PathBuf};

use command::*;

const NUMBERED: &str = "84190384032307\n";
const NAMED: &str = "ari://acme/pump/EDD/flow\n";

/// A directory with one model in `folder`, and a broken one in a hidden folder.
fn tree(name: &str, folder: &str) -> PathBuf {
    let root = scratch(name);
    let folder = root.join(folder);
    fs::create_dir_all(folder.join(".git")).unwrap();
    fs::write(folder.join(".git/broken.yang"), "module {").unwrap();
    fs::copy(Path::new(ROOT).join("tests/adms/acme-pump.yang"), folder.join("pump.yang")).unwrap();
    #[cfg(unix)]
    std::os::unix::fs::symlink(&root, folder.join("circle")).unwrap();
    root
}

#[test]
fn subfolders_are_searched_when_asked() {
    let root = tree("subfolders", "vendor/acme");
    let with = |args: &[&str]| feed(program(PROGRAM, args).arg("--adm").arg(&root), NUMBERED);
    assert_eq!(with(&[]).status, 2);
    assert_eq!(with(&["--adm-subfolders"]).ok(), NAMED);
    assert!(with(&["--adm-subfolders", "explain"]).ok().contains(NAMED));
    assert_eq!(
        feed(program(PROGRAM, &["--adm-subfolders"]).env("ADM_PATH", &root), NUMBERED).ok(),
        NAMED
    );
}

#[cfg(unix)]
#[test]
fn the_directories_of_ace_are_searched_when_asked() {
    let home = tree("ace_home", ".local/share/ace/adms/acme");
    let (data, empty) = (home.join(".local/share"), scratch("ace_empty"));
    let with = |args: &[&str], variable: &str, value: &Path| {
        let mut command = program(PROGRAM, args);
        command.env("HOME", &empty).env_remove("XDG_DATA_HOME").env("XDG_DATA_DIRS", &empty);
        feed(command.env(variable, value), NUMBERED)
    };
    for (variable, value) in [("HOME", &home), ("XDG_DATA_HOME", &data), ("XDG_DATA_DIRS", &data)] {
        assert_eq!(with(&["--ace-adms"], variable, value).ok(), NAMED);
        assert_eq!(with(&[], variable, value).ok(), "ari://900/3/EDD/7\n");
    }
    assert!(with(&["--ace-adms"], "HOME", &empty).err.contains("warning"));
}

#[test]
fn the_manuals_have_every_option_of_the_help() {
    let directory = scratch("man").join("man1");
    feed(program(PROGRAM, &["man-pages"]).arg(&directory), "").ok();
    let scripts =
        ["bash", "zsh", "fish"].map(|shell| run(&format!("completions {shell}"), "").ok());
    for subcommand in ["", "amp decode", "message encode", "eid", "match", "explain"] {
        let name = format!("dtnma-ari {subcommand}").trim_end().replace(' ', "-");
        let page = fs::read_to_string(directory.join(name + ".1")).unwrap().replace("\\-", "-");
        let help = run(&format!("{subcommand} --help"), "").ok();
        let options: Vec<_> = help
            .lines()
            .filter_map(|line| line.get(6..)?.strip_prefix("--")?.split(' ').next())
            .collect();
        assert!(options.contains(&"whole"));
        for option in options {
            assert!(page.contains(&format!("--{option}")), "{subcommand} --{option}");
            assert!(scripts.iter().all(|script| script.contains(option)), "--{option}");
        }
    }
}
