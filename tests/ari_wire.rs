//! Seeded properties of the direct path, against whole values.

#[path = "support/ari_values.rs"]
mod ari_values;
#[path = "support/both_paths.rs"]
#[expect(dead_code, reason = "the fuzz target's own entry")]
mod checks;
#[path = "support/random.rs"]
mod random;

use ari_values::Generator;
use checks::{check_calls, check_reading};
use dtnma_ari::ErrorKind;
use dtnma_ari::ari::{Builder, Draft, Framing, Item, Nonce, Options, Reader, Writer};
use dtnma_ari::cbor::{self, Major};
use random::Random;

/// Each draft, and the choice of options that names it.
const DRAFTS: [(Draft, u8); 2] = [(Draft::V02, 1), (Draft::V09, 2)];

fn encoded(seed: u64, draft: Draft) -> Vec<u8> {
    let value = Generator::new(seed, draft, false).value();
    value.as_ari().to_cbor(&Options::DEFAULT.with_draft(draft)).unwrap()
}

/// The same item, with some of its arrays and maps of indefinite length.
fn loosened(input: &mut cbor::Reader, random: &mut Random, output: &mut Vec<u8>) {
    let (rest, head) = (input.rest(), input.clone().head().unwrap());
    let entry_len = match head.major() {
        Major::Array => 1,
        Major::Map => 2,
        _ => {
            input.skip().unwrap();
            return output.extend(&rest[..rest.len() - input.rest().len()]);
        }
    };
    let (is_indefinite, definite) =
        (random.one_in(2), &rest[..input.head().unwrap().encoded_len()]);
    output.extend(if is_indefinite { vec![head.initial | 0x1f] } else { definite.to_vec() });
    (0..head.argument * entry_len).for_each(|_| loosened(input, random, output));
    output.extend(is_indefinite.then_some(0xff));
}

#[test]
fn every_value_is_read_and_written_the_same() {
    for seed in 0..4000 {
        let (draft, choice) = DRAFTS[seed as usize % 2];
        let (bytes, mut loose) = (encoded(seed, draft), Vec::new());
        loosened(&mut cbor::Reader::new(&bytes), &mut Random(seed), &mut loose);
        assert!(check_reading(&bytes, Framing::Ari, choice), "{seed}");
        assert!(check_reading(&loose, Framing::Ari, choice + 12), "{seed}");
        check_reading(&bytes, Framing::Ari, Random(seed).next() as u8);
    }
}

#[test]
fn damaged_values_and_messages_are_read_the_same_or_refused() {
    let mut taken = [0; 2];
    for seed in 0..20_000 {
        let (mut random, is_message) = (Random(seed), seed % 2 == 1);
        let mut bytes = if is_message { vec![1] } else { Vec::new() };
        for value in 0..if is_message { 1 + seed % 3 } else { 1 } {
            bytes.extend(b"\x82\x14\x82\x07".iter().filter(|_| is_message));
            bytes.extend(encoded(seed + value, Draft::V09));
        }
        let at = random.below(bytes.len());
        bytes[at] ^= random.pick(&[1, 2, 4, 0x20, 0x40, 0x1f]);
        let framing = if is_message { Framing::Message } else { Framing::Ari };
        taken[usize::from(is_message)] +=
            usize::from(check_reading(&bytes, framing, random.next() as u8));
    }
    assert!(taken.iter().all(|count| (500..9500).contains(count)), "{taken:?}");
}

#[test]
fn any_calls_give_the_same_bytes_or_a_refusal() {
    let mut written = [0; 2];
    for seed in 0..1500 {
        let (mut random, is_message) = (Random(seed), seed % 3 == 0);
        let script: Vec<_> = (0..random.below(400)).map(|_| random.next() as u8).collect();
        let framing = if is_message { Framing::Message } else { Framing::Ari };
        written[usize::from(is_message)] +=
            usize::from(check_calls(&script, framing, random.next() as u8));
    }
    assert!(written[0] > 100 && written[1] > 10, "{written:?}");
}

#[test]
fn large_maps_and_sets_are_put_in_order() {
    for count in [23, 24, 255, 256, 3000] {
        let mut random = Random(count);
        let numbers: Vec<_> = (0..count).map(|index| random.unsigned(20) * 4096 + index).collect();
        let options = Options::DEFAULT.with_draft(Draft::V09).with_canonical(true);
        macro_rules! fill {
            ($builder:expr) => {{
                $builder.open_list().open_map();
                for &key in &numbers {
                    $builder.untyped(key.into()).untyped("value"[..key as usize % 6].into());
                }
                $builder.close().open_rpt_set(Nonce::Null, 0);
                for &number in &numbers {
                    $builder.open_report(number as i64 % 7).untyped(number.into()).close();
                }
                $builder.close().close();
            }};
        }
        let (mut builder, mut buffer) = (Builder::new(Vec::new(), &options), vec![0; 1 << 17]);
        let mut writer = Writer::over(&mut buffer, Framing::Ari, &options);
        fill!(builder);
        fill!(writer);
        assert_eq!(writer.end().unwrap(), builder.finish().unwrap().to_cbor(&options).unwrap());
    }
}

#[test]
fn the_stated_limits_hold_on_both_sides() {
    let read = |input: &[u8]| {
        let mut reader = Reader::new(input, Framing::Ari, &Options::DEFAULT).unwrap();
        while !reader.is_at_end() {
            reader.read().map_err(|fault| fault.kind())?;
        }
        Ok(())
    };
    for (depth, outcome) in [(32, Ok(())), (33, Err(ErrorKind::Limit))] {
        assert_eq!(read(&[b"\x82\x11\x81".repeat(depth), vec![1]].concat()), outcome);
        let mut writer = Writer::over(&mut [], Framing::Ari, &Options::DEFAULT);
        (0..depth).fold(&mut writer, |writer, _| writer.open_list());
        assert_eq!(writer.status().map_err(|fault| fault.kind()), outcome);
    }
    let map = |keys: Vec<u8>| {
        let entries = keys.iter().flat_map(|&key| [0x18, key, 0]);
        [0x82, 0x12, 0xb8, keys.len() as u8].into_iter().chain(entries).collect::<Vec<_>>()
    };
    assert_eq!(read(&map((0..255).collect())), Ok(()));
    assert_eq!(read(&map((0..128).rev().collect())), Ok(()));
    assert_eq!(read(&map((0..129).rev().collect())), Err(ErrorKind::Limit));
    assert_eq!(read(&map(vec![3, 1, 3])), Err(ErrorKind::Invalid));
    assert_eq!(read(b"\x7f\x61a\xff"), Err(ErrorKind::Unrepresentable));
}

#[test]
fn a_refused_item_costs_only_itself() {
    let input = b"\x82\x11\x82\x82\x05\x20\x07";
    let mut reader = Reader::new(input, Framing::Ari, &Options::DEFAULT).unwrap();
    assert_eq!(reader.read(), Ok(Item::Ac(2)));
    let fault = reader.read().unwrap_err();
    assert_eq!((fault.kind(), fault.offset()), (ErrorKind::Range, 5));
    assert_eq!(reader.skip_item(), Ok(&input[3..6]));
    assert_eq!(reader.read(), Ok(Item::Primitive(None, 7u8.into())));
    assert_eq!(reader.read().unwrap_err().kind(), ErrorKind::NotFound);
}
