//! Seeded properties of ARIs of both drafts.

#[path = "support/ari_values.rs"]
mod ari_values;
#[path = "support/random.rs"]
mod random;

use ari_values::Generator;
use dtnma_ari::ErrorKind;
use dtnma_ari::ari::{
    AriBuf, BytesForm, Draft, FloatForm, IntegerBase, Options, SchemeForm, TimeForm,
};
use random::Random;

const DRAFTS: [Draft; 2] = [Draft::V02, Draft::V09];

fn values(count: u64) -> impl Iterator<Item = (u64, Draft, AriBuf)> {
    (0..count).flat_map(|seed| DRAFTS.map(|d| (seed, d, Generator::new(seed, d, false).value())))
}

fn options(draft: Option<Draft>, strict: bool) -> Options {
    let mut options = Options::DEFAULT;
    (options.draft, options.strict) = (draft, strict);
    options
}

/// Counting `number` up goes through every combination of styles.
fn styled(mut options: Options, mut number: usize) -> Options {
    fn digit<T: Copy>(number: &mut usize, choices: &[T]) -> T {
        let choice = choices[*number % choices.len()];
        *number /= choices.len();
        choice
    }
    use {BytesForm::*, FloatForm::*, SchemeForm::*, TimeForm::*};
    let (style, number) = (&mut options.style, &mut number);
    style.integers =
        digit(number, &[IntegerBase::Decimal, IntegerBase::Binary, IntegerBase::Hexadecimal]);
    style.floats = digit(number, &[General, Fraction, Exponent, Hexadecimal]);
    style.bytes = digit(number, &[Base16, Base64Url, Raw]);
    style.times = digit(number, &[Compact, Delimited, Seconds]);
    style.scheme = digit(number, &[Outermost, Never, Always]);
    for switch in [&mut style.diagnostic_cbor, &mut style.numeric_types, &mut style.quote_text] {
        *switch = digit(number, &[false, true]);
    }
    options
}

const STYLES: u64 = 3 * 4 * 3 * 3 * 3 * 8;

/// RFC 3986: path characters, with `%` only before two hex digits.
fn is_uri(text: &str) -> bool {
    text.bytes().all(|c| c.is_ascii_alphanumeric() || b"-._~!$&'()*+,;=:@/%".contains(&c))
        && text
            .split('%')
            .skip(1)
            .all(|rest| rest.bytes().take_while(u8::is_ascii_hexdigit).count() >= 2)
}

#[test]
fn values_survive_text_in_every_style() {
    for (seed, draft, value) in values(4 * STYLES) {
        let strict = options(Some(draft), true);
        let mut canonical = strict;
        canonical.canonical = true;
        for writer in [strict, canonical, styled(strict, seed as usize)] {
            let text = value.as_ari().to_text(&writer).unwrap();
            assert!(is_uri(&text), "{text}");
            assert_eq!(AriBuf::parse(&text, &strict).as_ref(), Ok(&value), "{text}");
        }
    }
}

#[test]
fn values_survive_cbor_that_an_independent_reader_accepts() {
    for (_, draft, value) in values(10_000) {
        let strict = options(Some(draft), true);
        let bytes = value.as_ari().to_cbor(&strict).unwrap();
        let mut independent = minicbor::Decoder::new(&bytes);
        independent.skip().unwrap();
        assert_eq!(independent.position(), bytes.len());

        let decoded = AriBuf::decode(&bytes, &strict).unwrap();
        assert_eq!(decoded, value);
        assert_eq!(decoded.as_ari().to_cbor(&strict).unwrap(), bytes);
    }
}

/// Encodes the same item again, with indefinite lengths and overlong heads here and there.
fn loosen(input: &mut dtnma_ari::cbor::Reader, random: &mut Random, output: &mut Vec<u8>) {
    use dtnma_ari::cbor::Major;
    let before = input.rest();
    let head = input.head().unwrap();
    let (major, major_bits) = (head.major(), head.initial & 0xe0);
    let long_head = |argument: u64| [&[major_bits | 27][..], &argument.to_be_bytes()].concat();
    let indefinite = (Major::Bytes..=Major::Map).contains(&major) && random.one_in(2);
    match major {
        _ if indefinite => output.push(major_bits | 31),
        _ if major == Major::Simple || random.one_in(2) => {
            output.extend(&before[..head.encoded_len()])
        }
        _ => output.extend(long_head(head.argument)),
    }
    match major {
        Major::Bytes | Major::Text => {
            let content = input.take(head.argument).unwrap();
            let (first, rest) =
                content.split_at(content.iter().take(2).take_while(|c| c.is_ascii()).count());
            for chunk in [first, rest] {
                if indefinite {
                    output.extend(long_head(chunk.len() as u64));
                }
                output.extend(chunk);
            }
        }
        Major::Array => (0..head.argument).for_each(|_| loosen(input, random, output)),
        Major::Map => (0..2 * head.argument).for_each(|_| loosen(input, random, output)),
        Major::Tag => loosen(input, random, output),
        _ => {}
    }
    output.extend(indefinite.then_some(0xff));
}

#[test]
fn indefinite_lengths_and_overlong_heads_read_alike() {
    for (seed, draft, value) in values(5000) {
        let strict = options(Some(draft), true);
        let (bytes, mut loose) = (value.as_ari().to_cbor(&strict).unwrap(), Vec::new());
        loosen(&mut dtnma_ari::cbor::Reader::new(&bytes), &mut Random(seed), &mut loose);
        assert_eq!(AriBuf::decode(&loose, &strict).as_ref(), Ok(&value), "{loose:02x?}");
    }
}

#[test]
fn any_character_of_a_segment_may_be_percent_encoded() {
    for (seed, draft, value) in values(5000) {
        let mut strict = options(Some(draft), true);
        strict.style.scheme = SchemeForm::Never;
        let (text, mut random) = (value.as_ari().to_text(&strict).unwrap(), Random(seed));
        let (bytes, mut encoded) = (text.as_bytes(), String::new());
        for (at, &character) in bytes.iter().enumerate() {
            let is_structure = b"/(),=;%*.".contains(&character)
                || b"cnrts".contains(&character) && bytes.get(at + 1) == Some(&b'=')
                || bytes[at.saturating_sub(2)..at].contains(&b'%');
            match is_structure || !random.one_in(3) {
                true => encoded.push(character.into()),
                false => encoded += &format!("%{character:02x}"),
            }
        }
        assert_eq!(AriBuf::parse(&encoded, &strict).as_ref(), Ok(&value), "{encoded}");
    }
}

#[test]
fn detection_never_takes_one_draft_for_the_other() {
    let mut committed = 0;
    for (seed, (draft, other)) in
        (0..10_000).zip([DRAFTS.into(), (Draft::V09, Draft::V02)].into_iter().cycle())
    {
        let mut generator = Generator::new(seed, draft, false);
        let (value, writer) = (generator.value(), options(Some(draft), false));
        let text = value.as_ari().to_text(&writer).unwrap();
        let bytes = value.as_ari().to_cbor(&writer).unwrap();
        let read = |options| [AriBuf::parse(&text, &options), AriBuf::decode(&bytes, &options)];
        for detected in read(Options::DEFAULT).map(Result::unwrap) {
            assert_eq!(detected, value);
            assert_ne!(detected.as_ari().draft(), Some(other), "{text}");
            if generator.is_committed {
                assert_eq!(detected.as_ari().to_cbor(&Options::DEFAULT).unwrap(), bytes);
            }
        }
        if generator.is_committed {
            committed += 1;
            let other = options(Some(other), false);
            let refusals = read(other).map(|read| read.unwrap_err().kind());
            assert_eq!(refusals, [ErrorKind::WrongDraft; 2], "{text}");
            assert_eq!(value.as_ari().to_cbor(&other).unwrap_err().kind(), ErrorKind::WrongDraft);
        }
    }
    assert!(committed > 2000);
}

#[test]
fn equal_values_hash_alike_and_have_one_canonical_form() {
    for (seed, draft, value) in values(5000) {
        let disguised = Generator::new(seed, draft, true).value();
        let (a, b, mut canonical) =
            (value.as_ari(), disguised.as_ari(), options(Some(draft), false));
        canonical.canonical = true;
        assert_eq!((a, a.hash_code()), (b, b.hash_code()));
        assert_eq!(a.to_text(&canonical), b.to_text(&canonical));
        assert_eq!(a.to_cbor(&canonical), b.to_cbor(&canonical));
    }
}

#[test]
fn the_order_is_total_and_agrees_with_the_canonical_bytes_on_equality() {
    let mut canonical = options(Some(Draft::V09), false);
    canonical.canonical = true;
    let mut sorted: Vec<_> =
        (0..1500).map(|seed| Generator::new(seed, Draft::V09, false).value()).collect();
    sorted.sort();
    let bytes: Vec<_> =
        sorted.iter().map(|value| value.as_ari().to_cbor(&canonical).unwrap()).collect();
    // Every pair in order, not only neighbours, is what shows transitivity.
    for (i, a) in sorted.iter().enumerate() {
        for (j, b) in sorted.iter().enumerate().skip(i) {
            assert!(a <= b && a.cmp(b) == b.cmp(a).reverse(), "{a:?} {b:?}");
            assert_eq!(a == b, bytes[i] == bytes[j], "{a:?} {b:?}");
        }
    }
}

#[test]
fn map_keys_are_written_in_the_bytewise_order_of_their_encodings() {
    let mut maps = 0;
    for (_, draft, value) in values(5000) {
        if let dtnma_ari::ari::Value::Am(entries) = value.as_ari().value() {
            let writer = options(Some(draft), false);
            assert!(entries.map(|(key, _)| key.to_cbor(&writer).unwrap()).is_sorted());
            maps += 1;
        }
    }
    assert!(maps > 100);
}
