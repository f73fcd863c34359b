//! EIDs of any scheme, and patterns of them.

use dtnma_ari::eid::{Eid, Options, Pattern};
use dtnma_ari::{Error, Sink, ipn};

use super::accepted;

const STRICT: Options = Options::DEFAULT.with_strict(true);

pub fn eid_text(input: &[u8]) {
    if let Some(eid) = accepted(Eid::parse(input), input) {
        check_eid(eid);
    }
    let (mut buffer, mut strict_buffer) = (Vec::new(), Vec::new());
    let pattern = accepted(Pattern::parse(&mut buffer, input, &Options::DEFAULT), input);
    if let Some(strict) = accepted(Pattern::parse(&mut strict_buffer, input, &STRICT), input) {
        assert_eq!(pattern.map(cbor_of), Some(cbor_of(strict)));
    }
    pattern.into_iter().for_each(check_pattern);
}

pub fn eid_cbor(input: &[u8]) {
    if let Some((eid, len)) = accepted(Eid::decode_prefix(input), input) {
        assert_eq!(ipn::encoded_len(input), Ok(len));
        check_eid(eid);
    }
    let mut buffer = Vec::new();
    if let Some((pattern, len)) =
        accepted(Pattern::decode_prefix(&mut buffer, input, &STRICT), input)
    {
        assert_eq!(ipn::encoded_len(input), Ok(len));
        check_pattern(pattern);
    }
}

fn check_eid(eid: Eid) {
    match Sink::collect(|sink| eid.format(sink)) {
        Ok(text) => assert_eq!(Eid::parse(&text), Ok(eid)),
        Err(_) => assert!(matches!(eid, Eid::OtherCbor { .. })),
    }
    match Sink::collect(|sink| eid.encode(sink)) {
        Ok(cbor) => assert_eq!(Eid::decode(&cbor), Ok(eid)),
        Err(_) => assert!(matches!(eid, Eid::OtherText { .. })),
    }
}

fn cbor_of(pattern: Pattern) -> Vec<u8> {
    let write = |sink: &mut Sink| {
        pattern.encode(sink);
        Ok(())
    };
    Sink::collect::<Error>(write).unwrap()
}

fn check_pattern(pattern: Pattern) {
    let (text, cbor, mut buffer) = (pattern.to_string(), cbor_of(pattern), Vec::new());
    assert_eq!(cbor_of(Pattern::parse(&mut buffer, &text, &STRICT).unwrap()), cbor);
    assert_eq!(Pattern::decode(&mut buffer, &cbor, &STRICT).unwrap().to_string(), text);

    // The other items may or may not cover the last, but must not say so against a match.
    let Some((others, _)) = text.rsplit_once('|') else { return };
    let others = Pattern::parse(&mut buffer, others, &STRICT).unwrap();
    assert_eq!(pattern.includes(&others, &STRICT), Ok(true));
    if others.includes(&pattern, &STRICT) == Ok(true) {
        let numbers = text.rsplit(|c: char| !c.is_ascii_digit()).filter_map(|it| it.parse().ok());
        let numbers: Vec<u64> = numbers.take(5).chain([0, u64::MAX]).collect();
        for index in 0..numbers.len().pow(3) {
            let number = |place| numbers[index / numbers.len().pow(place) % numbers.len()];
            if let Ok(eid) = ipn::Eid::new(number(0) as u32, number(1) as u32, number(2)) {
                assert_eq!(others.matches(&eid.into()), pattern.matches(&eid.into()), "{eid}");
            }
        }
    }
}
