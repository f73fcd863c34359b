//! What `check` prints, in each form, binds to the same as the call that it was given.
#![cfg(feature = "cli")]

#[path = "support/command.rs"]
mod command;
#[path = "support/models.rs"]
mod models;
#[path = "support/random.rs"]
#[allow(dead_code)]
mod random;

use dtnma_ari::adm::{Checks, Names};
use dtnma_ari::ari::{self, AriBuf};

use self::command::*;
use self::models::{OPTIONS, load, module, parsed};
use self::random::Random;

const CONTROLS: usize = 300;
const CALLS_OF_EACH: usize = 20;

const NUMBERS: &str = "0 1 2 7 300 -1 0.5 2.0 2.5 -0.0 0.1 /BYTE/1 /UINT/2 /INT/-3 /REAL32/0.1 \
    /REAL64/2.5 16777217 1.0e30 NaN";
const TIMES: &str = "5 0.25 -1.5 0.9999999999 /TD/PT1M /TD/PT0.5S /TP/7";
const WORDS: &str = "a no %22%22 %22true%22 /TEXTSTR/b /LABEL/a 3 /ARITYPE/INT uint";
const OTHERS: &str = "true false null undefined h'01' /CBOR/h'01' /AC/() /AC/(1,undefined) a 1";

/// Each built-in type, with the values that it mostly takes.
const BUILT_IN: [(&str, &str); 16] = [
    ("bool;", OTHERS),
    ("byte;", NUMBERS),
    ("int;", NUMBERS),
    ("uint;", NUMBERS),
    ("uint { range '0..2'; }", NUMBERS),
    ("real32;", NUMBERS),
    ("real64;", NUMBERS),
    ("td;", TIMES),
    ("tp;", TIMES),
    ("textstr;", WORDS),
    ("label;", WORDS),
    ("aritype;", WORDS),
    ("cbor;", "h'01' /CBOR/h'02'"),
    ("null;", "null /NULL/null"),
    ("ac;", "/AC/() /AC/(/UINT/1)"),
    ("literal;", OTHERS),
];

enum Type {
    BuiltIn(&'static str, &'static str),
    /// The keyword, and the types within it.
    Of(&'static str, Vec<Type>),
}

impl Type {
    fn random(random: &mut Random, depth: usize) -> Self {
        if depth == 0 || random.one_in(2) {
            let (name, values) = random.pick(&BUILT_IN);
            return Self::BuiltIn(name, values);
        }
        let keyword = random.pick(&["ulist", "dlist", "union", "umap", "tblt"]);
        let part = |index| match keyword {
            "dlist" => Self::maybe_sequence(random, depth - 1),
            "umap" if index == 0 => Self::random(random, 0),
            _ => Self::random(random, depth - 1),
        };
        Self::Of(keyword, (0..if keyword == "ulist" { 1 } else { 2 }).map(part).collect())
    }

    fn maybe_sequence(random: &mut Random, depth: usize) -> Self {
        let inner = Self::random(random, depth);
        if random.one_in(2) { Self::Of("seq", vec![inner]) } else { inner }
    }

    fn yang(&self) -> String {
        let (keyword, parts) = match self {
            Self::BuiltIn(name, _) => return format!("type amm:{name}"),
            Self::Of(keyword, parts) => (*keyword, parts.iter().map(Self::yang)),
        };
        let wrap = |(part, name)| format!("amm:{name} {{ {part} }}");
        let body: String = match keyword {
            "umap" => parts.zip(["keys", "values"]).map(wrap).collect(),
            "tblt" => parts.zip(["column x", "column y"]).map(wrap).collect(),
            _ => parts.collect(),
        };
        format!("amm:{keyword} {{ {body} }}")
    }

    /// What it stands for in a list: one value, or any number for a sequence.
    fn items(&self, random: &mut Random) -> Vec<String> {
        match self {
            Self::Of("seq", item) => (0..random.below(3)).map(|_| item[0].value(random)).collect(),
            _ => vec![self.value(random)],
        }
    }

    fn value(&self, random: &mut Random) -> String {
        let count = random.below(3);
        let mut some = |one: &dyn Fn(&mut Random) -> String| -> Vec<_> {
            (0..count).map(|_| one(random)).collect()
        };
        match self {
            Self::Of("ulist" | "seq", item) => {
                format!("/AC/({})", some(&|it| item[0].value(it)).join(","))
            }
            Self::Of("tblt", columns) => {
                let row =
                    |it: &mut _| format!("({},{})", columns[0].value(it), columns[1].value(it));
                format!("/TBL/c=2;{}", some(&row).concat())
            }
            Self::Of("umap", parts) => {
                let key = random.pick(&["1", "2.5", "0.25", "a", "true", "null"]);
                format!("/AM/({key}={})", parts[1].value(random))
            }
            Self::Of("dlist", parts) => {
                let items: Vec<_> = parts.iter().flat_map(|part| part.items(random)).collect();
                format!("/AC/({})", items.join(","))
            }
            Self::Of(_, choices) => choices[count % 2].value(random),
            Self::BuiltIn(..) if random.one_in(10) => "undefined".into(),
            Self::BuiltIn(_, values) => random.pick(&Vec::from_iter(values.split(' '))).into(),
        }
    }
}

/// The statement of a control, and calls of it.
fn control(random: &mut Random, number: usize) -> (String, Vec<String>) {
    let types = [Type::random(random, 2), Type::maybe_sequence(random, 2)];
    let mut statement = format!("amm:ctrl c{number} {{ amm:enum {number};");
    for (name, its_type) in ["p", "q"].iter().zip(&types) {
        let default =
            random.one_in(3).then(|| format!("amm:default \"{}\";", its_type.value(random)));
        statement += &format!(
            "amm:parameter {name} {{ {} {} }}",
            its_type.yang(),
            default.unwrap_or_default()
        );
    }
    let call = |_| {
        let [p, q] = types.each_ref().map(|its_type| its_type.value(random));
        let parameters = match random.below(5) {
            0 => format!("q={q}"),
            1 => format!("1={q},p={p}"),
            2 => p,
            _ => [vec![p], types[1].items(random)].concat().join(","),
        };
        format!("//acme/m/CTRL/c{number}({parameters})")
    };
    (statement + "}\n", (0..CALLS_OF_EACH).map(call).collect())
}

/// The object and the actual parameters.
fn bound(names: Names, call: &AriBuf) -> Option<(String, Vec<AriBuf>)> {
    let mut buffer = Vec::new();
    let bound = names.bind(&mut buffer, call.as_ari(), Checks::NONE, OPTIONS).ok()?;
    Some((bound.object.name().to_string(), bound.parameters.map(AriBuf::from).collect()))
}

#[test]
fn what_is_printed_binds_to_the_same_call() {
    let random = &mut Random(22);
    let (body, calls): (String, Vec<_>) = (0..CONTROLS).map(|it| control(random, it)).unzip();
    let model = module("m", &format!("organization A {{ amm:enum 900; }} amm:enum 3; {body}"));
    let (file, registry) = (scratch("same-call").join("m.yang"), load(&[&model]));
    std::fs::write(&file, model).unwrap();

    let (calls, names) = (calls.concat(), registry.names());
    let taken: Vec<_> =
        calls.iter().filter_map(|it| Some((it, bound(names, &parsed(it))?))).collect();
    assert!(taken.len() > calls.len() / 3, "{}", taken.len());
    for options in ["-o text", "-o cborhex", "-o text --shortest", "-o cborhex --shortest"] {
        let mut check = program(PROGRAM, &["check", "--adm"]);
        let outcome = feed(check.arg(&file).args(options.split(' ')), calls.join("\n"));
        assert_eq!(outcome.out.lines().count(), taken.len(), "{options}");
        for (line, (call, expected)) in outcome.out.lines().zip(&taken) {
            let printed = match options.contains("text") {
                true => parsed(line),
                false => ari::decode(&mut Vec::new(), &bytes_of(line), OPTIONS).unwrap().into(),
            };
            assert_eq!(
                bound(names, &printed).as_ref(),
                Some(expected),
                "{options}: {call} gave {line}"
            );
        }
    }
}
