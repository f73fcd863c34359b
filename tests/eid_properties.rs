//! Matching and inclusion, held against plain enumeration.
#![cfg(feature = "alloc")]

#[path = "support/random.rs"]
#[allow(dead_code)]
mod random;

use std::collections::BTreeSet;

use dtnma_ari::eid::{Eid, Options, Pattern};
use dtnma_ari::{Error, ErrorKind, Limits, Result, Sink, ipn};
use random::Random;

const STRICT: Options = Options::DEFAULT.with_strict(true);

/// The values of each element that are tried. An interval runs from one to another, but never ends
/// at 3, which so stands for all that lie between 2 and the greatest but one.
const VALUES: [[u64; 6]; 3] = {
    const fn up_to(greatest: u64) -> [u64; 6] {
        [0, 1, 2, 3, greatest - 1, greatest]
    }
    [up_to(u32::MAX as u64), up_to(u32::MAX as u64), up_to(u64::MAX)]
};
const ENDS: [usize; 5] = [0, 1, 2, 4, 5];

/// Spellings of a scheme, and EIDs of it. Those of ipn are made from `VALUES`.
const SCHEMES: [(&[&str], &[&[u8]]); 5] = [
    (&["ipn", "2", "IPN"], &[]),
    (&["dtn", "1"], &[b"dtn:none", b"dtn://a/b"]),
    (&["lunar", "Lunar"], &[b"LUNAR:base"]),
    (&["7"], &[b"\x82\x07\x00"]),
    (&[], &[b"unlisted:x"]),
];

/// An EID as text or as CBOR.
type Spelled = Vec<u8>;

fn ipn_eids([allocators, nodes, services]: [&[u64]; 3]) -> Vec<Spelled> {
    let mut eids = Vec::new();
    for &allocator in allocators {
        for &node in nodes {
            let valid = |&service| ipn::Eid::new(allocator as u32, node as u32, service).ok();
            eids.extend(services.iter().filter_map(valid).map(|eid| eid.to_string().into_bytes()));
        }
    }
    eids
}

fn eids_of_scheme(index: usize) -> Vec<Spelled> {
    match SCHEMES[index].1 {
        [] => ipn_eids(VALUES.each_ref().map(|values| &values[..])),
        eids => eids.iter().map(|eid| eid.to_vec()).collect(),
    }
}

fn every_eid() -> BTreeSet<Spelled> {
    (0..SCHEMES.len()).flat_map(eids_of_scheme).collect()
}

/// The text of an element, and which of `values` it has.
fn element(random: &mut Random, values: &[u64; 6]) -> (String, Vec<u64>) {
    if random.one_in(3) {
        return ("*".into(), values.into());
    }
    if random.one_in(5) {
        let only = values[random.pick(&ENDS)];
        return (only.to_string(), vec![only]);
    }
    let (mut intervals, mut members) = (Vec::new(), Vec::new());
    for _ in 0..=random.below(3) {
        let (one, other) = (random.pick(&ENDS), random.pick(&ENDS));
        members.extend(&values[one.min(other)..=one.max(other)]);
        intervals.push(match other {
            5 if random.one_in(2) => format!("{}+", values[one]),
            _ if one == other => values[one].to_string(),
            _ => format!("{}-{}", values[one], values[other]),
        });
    }
    (format!("[{}]", intervals.join(",")), members)
}

fn item(random: &mut Random) -> (String, Vec<Spelled>) {
    if random.one_in(20) {
        let index = random.below(SCHEMES.len() - 1);
        return (format!("{}:**", random.pick(SCHEMES[index].0)), eids_of_scheme(index));
    }
    let [a, n, s] = VALUES.each_ref().map(|values| element(random, values));
    (format!("ipn:{}.{}.{}", a.0, n.0, s.0), ipn_eids([&a.1, &n.1, &s.1]))
}

/// The text of an item or of a pattern, and the EIDs that it stands for.
struct Model {
    text: String,
    eids: BTreeSet<Spelled>,
}

fn items(random: &mut Random, most: usize) -> Vec<Model> {
    if random.one_in(40) {
        return vec![Model { text: "*:**".into(), eids: every_eid() }];
    }
    let items = (0..random.below(most + 1)).map(|_| item(random));
    items.map(|(text, eids)| Model { text, eids: eids.into_iter().collect() }).collect()
}

fn union(items: &[Model]) -> Model {
    let texts: Vec<_> = items.iter().map(|item| item.text.as_str()).collect();
    Model { text: texts.join("|"), eids: items.iter().flat_map(|item| item.eids.clone()).collect() }
}

fn includes(outer: &str, inner: &str, options: &Options) -> Result<bool> {
    let (mut first, mut second) = (Vec::new(), Vec::new());
    let inner = Pattern::parse(&mut second, inner, &STRICT).unwrap();
    Pattern::parse(&mut first, outer, &STRICT).unwrap().includes(&inner, options)
}

#[test]
fn a_pattern_matches_its_eids_in_every_form() {
    let (mut random, eids) = (Random(26), every_eid());
    for _ in 0..1000 {
        let (model, [mut first, mut second, mut third]) =
            (union(&items(&mut random, 4)), [const { Vec::new() }; 3]);
        let parsed = Pattern::parse(&mut first, &model.text, &STRICT).unwrap();
        let cbor = Sink::collect::<Error>(|sink| {
            parsed.encode(sink);
            Ok(())
        });
        let decoded = Pattern::decode(&mut second, &cbor.unwrap(), &STRICT).unwrap();
        let formatted = Pattern::parse(&mut third, parsed.to_string(), &STRICT).unwrap();
        for spelled in &eids {
            let eid = Eid::parse(spelled).or_else(|_| Eid::decode(spelled)).unwrap();
            let found = [parsed, decoded, formatted].map(|pattern| pattern.matches(&eid));
            assert_eq!(found, [model.eids.contains(spelled); 3], "{} {eid:?}", model.text);
        }
    }
}

#[test]
fn inclusion_is_that_of_the_sets() {
    let (mut random, mut excluded, mut covered_by_several) = (Random(9171), 0, 0);
    for round in 0..2000 {
        let (mut outer, inner) = (items(&mut random, 24), union(&items(&mut random, 3)));
        let needs_several = round % 3 > 0 && !inner.eids.is_empty();
        outer.retain(|item| !(needs_several && inner.eids.is_subset(&item.eids)));
        let outer = union(&outer);
        let expected = inner.eids.is_subset(&outer.eids);
        let found = includes(&outer.text, &inner.text, &STRICT);
        assert_eq!(found, Ok(expected), "{} and {}", outer.text, inner.text);
        excluded += usize::from(!expected);
        covered_by_several += usize::from(expected && needs_several);
    }
    assert!(excluded > 500 && covered_by_several > 100, "{excluded} {covered_by_several}");
}

#[test]
fn inclusion_knows_whole_schemes_and_the_null_node() {
    for (outer, inner, expected) in [
        ("ipn:0.*.*|ipn:[1+].*.*", "ipn:**", true),
        ("ipn:0.*.*|ipn:[2+].*.*", "ipn:**", false),
        ("[dtn,ipn]:**", "*:**", false),
        ("65536:**", "[65536,example]:**", false),
        ("ipn:0.0.0", "ipn:0.0.*", true),
        ("ipn:0.0.[1+]", "ipn:0.0.*", false),
    ] {
        assert_eq!(includes(outer, inner, &STRICT), Ok(expected), "{outer} and {inner}");
    }
}

#[test]
fn the_work_of_inclusion_is_bounded() {
    // Each allocator is covered by other items, and is swept through all of the nodes.
    let grid = |side: usize| {
        let rows = (0..side).map(|it| format!("ipn:{it}.*.0|ipn:*.{it}.1"));
        (rows.collect::<Vec<_>>().join("|"), format!("ipn:[0-{0}].[0-{0}].[0-1]", side - 1))
    };
    let (outer, inner) = grid(50);
    assert_eq!(includes(&outer, &inner, &STRICT), Ok(true));
    let hurried = STRICT.with_limits(Limits { input: 1000, ..Limits::DEFAULT });
    assert_eq!(includes(&outer, &inner, &hurried).unwrap_err().kind(), ErrorKind::Limit);

    // The sizes that the draft recommends: 100 items, with 100 intervals in each element.
    let range = |from: usize| (0..100).map(|it| (from + 2 * it).to_string()).collect::<Vec<_>>();
    let items = (0..100).map(|it| format!("ipn:[{0}].[{0}].[{0}]", range(it).join(",")));
    let largest = items.collect::<Vec<_>>().join("|");
    assert_eq!(includes(&largest, &largest, &STRICT), Ok(true));
}
