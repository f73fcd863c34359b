//! Seeded properties of legacy AMP, in every dialect.

#[path = "support/amp_values.rs"]
mod amp_values;
#[path = "support/random.rs"]
mod random;

use std::collections::HashMap;
use std::ops::Range;

use amp_values::Generator;
use dtnma_ari::amp::{self, Amp, AmpBuf, Dialect, Field, Kind, Location, Observer, Options};
use dtnma_ari::{ErrorKind, Result, Sink};
use random::Random;

struct Case {
    seed: u64,
    dialect: Dialect,
    value: AmpBuf,
    wire: Vec<u8>,
}

fn cases(count: u64) -> impl Iterator<Item = Case> {
    (0..count).flat_map(|seed| {
        Dialect::ALL.iter().map(move |&dialect| {
            let value = Generator::value(seed, dialect, Kind::ALL[seed as usize % Kind::ALL.len()]);
            let wire =
                value.as_amp().to_bytes(dialect).unwrap_or_else(|fault| panic!("{seed}: {fault}"));
            Case { seed, dialect, value, wire }
        })
    })
}

impl Case {
    fn decode(&self, dialect: Dialect, wire: &[u8]) -> Result<AmpBuf> {
        AmpBuf::decode(dialect, self.value.as_amp().kind(), wire, &Options::DEFAULT)
    }
}

fn has_text_form(value: Amp) -> bool {
    !matches!(value.kind(), Kind::Group | Kind::Message)
}

#[track_caller]
fn assert_survives_text(value: Amp, dialect: Dialect) {
    let text = value.to_text(dialect, &()).unwrap();
    assert!(!text.contains(char::is_control), "{text:?}");
    let again = AmpBuf::parse(dialect, value.kind(), &text, &(), &Options::DEFAULT).expect(&text);
    assert_eq!(again.as_amp(), value, "{text}");
    if !keeps_nan_bits(value, dialect) {
        assert_eq!(again.as_amp().to_bytes(dialect), value.to_bytes(dialect), "{text}");
    }
}

/// ION's bytes hold the sign and the payload of a NaN, which equality and text ignore.
fn keeps_nan_bits(value: Amp, dialect: Dialect) -> bool {
    dialect != Dialect::Draft08 && value.to_text(dialect, &()).unwrap().contains("NaN")
}

#[test]
fn values_survive_the_wire_and_text() {
    for case in cases(4200) {
        let (built, read) = (case.value.as_amp(), case.decode(case.dialect, &case.wire).unwrap());
        assert_eq!(read.as_amp(), built, "{}", case.seed);
        assert_eq!(read.as_amp().hash_code(), built.hash_code(), "{}", case.seed);
        assert_eq!(read.as_amp().to_bytes(case.dialect).unwrap(), case.wire, "{}", case.seed);
        if has_text_form(built) {
            assert_survives_text(built, case.dialect);
        }
    }
}

#[test]
fn any_other_dialect_keeps_a_value_or_refuses_it() {
    let mut kept = HashMap::new();
    for case in cases(2800) {
        for &other in Dialect::ALL {
            match case.value.as_amp().to_bytes(other) {
                Ok(wire) => {
                    assert_eq!(case.decode(other, &wire).unwrap(), case.value, "{}", case.seed);
                    *kept.entry((case.dialect, other)).or_insert(0) += 1;
                }
                Err(_) if other == Dialect::Draft08 => {}
                Err(fault) => assert_eq!(fault.kind(), ErrorKind::Unrepresentable),
            }
        }
    }
    assert_eq!(kept.len(), Dialect::ALL.len().pow(2));
    assert!(kept.values().all(|&count| count > 150), "{kept:?}");
}

#[test]
fn values_are_equal_exactly_if_their_bytes_are() {
    let mut by_hash = HashMap::new();
    let mut previous = Generator::value(0, Dialect::Ion, Kind::Ari);
    for seed in 1..20_000 {
        let value = Generator::value(seed, Dialect::Ion, Kind::Ari);
        if keeps_nan_bits(value.as_amp(), Dialect::Ion) {
            continue;
        }
        let wire = |value: &AmpBuf| value.as_amp().to_bytes(Dialect::Ion).unwrap();
        assert_eq!(value == previous, wire(&value) == wire(&previous), "{seed}");
        let twin = by_hash.entry(value.as_amp().hash_code()).or_insert_with(|| value.clone());
        assert!(*twin == value && wire(twin) == wire(&value), "{seed}");
        previous = value;
    }
}

#[test]
fn a_buffer_of_any_size_gives_the_size_that_is_needed() {
    for Case { seed, dialect, value, wire } in cases(112) {
        for capacity in 0..=wire.len() {
            let mut place = vec![0; capacity];
            let mut sink = Sink::new(&mut place);
            value.as_amp().encode(dialect, &mut sink).unwrap();
            assert_eq!(sink.needed(), wire.len(), "{seed}");
            assert_eq!(
                sink.into_written(),
                (capacity == wire.len()).then_some(&wire[..]),
                "{seed}"
            );
        }
    }
}

#[test]
fn every_truncation_is_refused() {
    // The trailer of a message that stands alone has no end of its own.
    for case in cases(280)
        .filter(|case| !case.wire.ends_with(b"acl") || case.value.as_amp().kind() == Kind::Group)
    {
        for len in 0..case.wire.len() {
            let fault = case.decode(case.dialect, &case.wire[..len]).unwrap_err();
            assert!(
                fault.kind() == ErrorKind::Truncated && fault.offset() <= len,
                "{}: {fault}",
                case.seed
            );
        }
    }
}

fn damaged(input: &[u8], random: &mut Random) -> Vec<u8> {
    let (mut damaged, place) = (input.to_vec(), random.below(input.len()));
    match random.below(4) {
        0 => damaged[place] ^= 1 << random.below(8),
        1 => damaged[place] = random.next() as u8,
        2 => damaged.insert(place, random.pick(input)),
        _ => drop(damaged.remove(place)),
    }
    damaged
}

#[test]
fn whatever_is_accepted_survives_a_round_trip() {
    let (mut random, mut accepted) = (Random(1), 0);
    for case in cases(1120) {
        for _ in 0..40 {
            let wire = damaged(&case.wire, &mut random);
            let Ok(read) = case.decode(case.dialect, &wire) else { continue };
            let written = read.as_amp().to_bytes(case.dialect).unwrap();
            assert!(case.dialect != Dialect::Draft08 || written == wire, "{wire:02x?}");
            assert_eq!(case.decode(case.dialect, &written).unwrap(), read, "{wire:02x?}");
            if has_text_form(read.as_amp()) {
                assert_survives_text(read.as_amp(), case.dialect);
            }
            accepted += 1;
        }
    }
    assert!(accepted > 10_000, "{accepted}");
}

#[test]
fn whatever_text_is_accepted_is_printed_without_loss() {
    let mut random = Random(2);
    for case in cases(560).filter(|case| has_text_form(case.value.as_amp())) {
        let (kind, text) =
            (case.value.as_amp().kind(), case.value.as_amp().to_text(case.dialect, &()).unwrap());
        for _ in 0..40 {
            let text = damaged(text.as_bytes(), &mut random);
            match AmpBuf::parse(case.dialect, kind, &text, &(), &Options::DEFAULT) {
                Ok(read) => assert_survives_text(read.as_amp(), case.dialect),
                Err(fault) => assert!(fault.offset() <= text.len(), "{fault}"),
            }
        }
    }
}

#[derive(Default)]
struct Coverage {
    end: usize,
    open: Vec<(Kind, Location)>,
}

impl Observer for Coverage {
    fn enter(&mut self, kind: Kind, location: Location, offset: usize) {
        assert_eq!(offset, self.end);
        self.open.push((kind, location));
    }

    fn leave(&mut self, kind: Kind, location: Location) {
        assert_eq!(self.open.pop(), Some((kind, location)));
    }

    fn field(&mut self, field: Field, bytes: Range<usize>) {
        assert!(bytes.start == self.end && !bytes.is_empty(), "{field:?} at {bytes:?}");
        self.end = bytes.end;
    }
}

#[test]
fn an_observer_sees_every_byte_once() {
    for Case { dialect, value, wire, .. } in cases(1120) {
        let (mut seen, kind) = (Coverage::default(), value.as_amp().kind());
        amp::decode_observed(&mut Vec::new(), dialect, kind, &wire, &Options::DEFAULT, &mut seen)
            .unwrap();
        assert_eq!((seen.end, seen.open.len()), (wire.len(), 0));
    }
}
