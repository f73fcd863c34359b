//! EIDs by the rules of RFC 9171, and their patterns by those of draft-ietf-dtn-eid-pattern-08.
#![cfg(feature = "alloc")]

use dtnma_ari::ErrorKind::{self, *};
use dtnma_ari::eid::{Eid, Options, Pattern};
use dtnma_ari::{Error, Limits, Result, Sink, SliceBuffer};

const STRICT: Options = Options::DEFAULT.with_strict(true);

/// The canonical text and CBOR.
fn written(pattern: Pattern) -> (String, Vec<u8>) {
    let write = |sink: &mut Sink| {
        pattern.encode(sink);
        Ok(())
    };
    (pattern.to_string(), Sink::collect::<Error>(write).unwrap())
}

fn parse(text: &str, options: &Options) -> Result<(String, Vec<u8>)> {
    Pattern::parse(&mut Vec::new(), text, options).map(written)
}

fn decode(cbor: &[u8]) -> Result<(String, Vec<u8>)> {
    Pattern::decode(&mut Vec::new(), cbor, &STRICT).map(written)
}

fn refusal<T>(outcome: Result<T>) -> Option<(ErrorKind, usize)> {
    outcome.err().map(|error| (error.kind(), error.offset()))
}

/// Encodes the arrays, numbers and words of the draft's diagnostic notation, with minicbor.
fn encoded(notation: &str) -> Vec<u8> {
    fn item<'a>(text: &'a str, output: &mut Vec<u8>) -> &'a str {
        if let Some(mut rest) = text.strip_prefix('[') {
            let (mut members, mut count) = (Vec::new(), 0);
            while !rest.starts_with(']') {
                rest = item(rest, &mut members).trim_start_matches([',', ' ']);
                count += 1;
            }
            minicbor::Encoder::new(&mut *output).array(count).unwrap();
            output.extend(members);
            return &rest[1..];
        }
        let (word, rest) = text.split_at(text.find([',', ']']).unwrap_or(text.len()));
        let mut encoder = minicbor::Encoder::new(output);
        match (word, word.parse()) {
            ("true", _) => encoder.bool(true),
            ("null", _) => encoder.null(),
            (_, Ok(number)) => encoder.u64(number),
            _ => encoder.str(word.trim_matches('"')),
        }
        .unwrap();
        rest
    }
    let mut output = Vec::new();
    assert_eq!(item(notation, &mut output), "");
    output
}

#[test]
fn the_examples_of_the_draft_give_its_bytes() {
    for (text, notation) in [
        ("ipn:0.3.4", "[[2, [0, 3, 4]]]"),
        ("ipn:0.3.*", "[[2, [0, 3, true]]]"),
        ("ipn:0.*.4", "[[2, [0, true, 4]]]"),
        ("ipn:0.3.[0-19]", "[[2, [0, 3, [0, 19]]]]"),
        ("ipn:0.3.[10-19]", "[[2, [0, 3, [10, 9]]]]"),
        ("ipn:0.3.[0-4,10-19]", "[[2, [0, 3, [0, 4, 4, 9]]]]"),
        ("ipn:0.3.[2,4]", "[[2, [0, 3, [2, 0, 0, 0]]]]"),
        ("ipn:977000.[100-500].*", "[[2, [977000, [100, 400], true]]]"),
        (
            "ipn:977000.[100+].*|ipn:977001.*.*|ipn:977002.[0-100].*",
            "[[2, [977000, [100], true]], [2, [977001, true, true]], [2, [977002, [0, 100], true]]]",
        ),
        // B.1.7 prints the first item without its inner array, against the draft's own CDDL.
        ("ipn:0.*.*|ipn:977000.*.0", "[[2, [0, true, true]], [2, [977000, true, 0]]]"),
        ("", "[]"),
        ("*:**", "true"),
        ("ipn:**", "[[null, 2]]"),
        ("dtn:**|ipn:0.3.4", "[[null, 1], [2, [0, 3, 4]]]"),
        ("[65536,example]:**", "[[null, 65536, \"example\"]]"),
    ] {
        let expected = Ok((text.to_owned(), encoded(notation)));
        assert_eq!(parse(text, &STRICT), expected);
        assert_eq!(decode(&encoded(notation)), expected);
    }
}

#[test]
fn text_is_normalised() {
    for (given, canonical) in [
        // Appendix B.
        ("ipn:0.3.[0-9,10-19]", "ipn:0.3.[0-19]"),
        ("ipn:0.3.[0-15,10-19]", "ipn:0.3.[0-19]"),
        ("ipn:0.3.[10-19,0-9]", "ipn:0.3.[0-19]"),
        ("ipn:0.3.[10-19,0-4]", "ipn:0.3.[0-4,10-19]"),
        ("ipn:977000.[10000-5000000000].*", "ipn:977000.[10000+].*"),
        ("ipn:977000.[10000-4294967295].*", "ipn:977000.[10000+].*"),
        ("ipn:977000.[0-4294967295].*", "ipn:977000.*.*"),
        ("ipn:4294967295.0", "ipn:0.4294967295.0"),
        ("ipn:!.0", "ipn:0.4294967295.0"),
        ("ipn:0.3.[10-0]", "ipn:0.3.[0-10]"),
        ("[2,ipn]:**", "ipn:**"),
        // 2.3 and 2.4.
        ("ipn:0.1.2|DTN:**|2:**|ipn:0.3.4", "[dtn,ipn]:**"),
        ("[zz,Lunar,300,1]:**|[7,lunar,eee,a]:**", "[7,300,a,zz,dtn,eee,lunar]:**"),
        ("IPN:[7].[1,4294967295].[5-99999999999999999999]", "ipn:7.[1,4294967295+].[5+]"),
        ("ipn:0.1.[9+,18446744073709551615,3+]", "ipn:0.1.[3+]"),
    ] {
        let (text, cbor) = parse(given, &STRICT).unwrap();
        assert_eq!(text, canonical);
        assert_eq!(decode(&cbor), Ok((text, cbor)));
    }
}

#[test]
fn cbor_is_normalised() {
    for (given, canonical) in [
        (encoded("[[null, 2, \"ipn\"]]"), "ipn:**"),
        (encoded("[[2, [0, 1, 2]], [null, \"IPN\"], [null, 9]]"), "[9,ipn]:**"),
        (encoded("[[2, [[10, 0], [0], [0, 18446744073709551615]]]]"), "ipn:10.*.*"),
        (encoded("[[2, [0, [5, 5000000000], 1]]]"), "ipn:0.[5+].1"),
        // Indefinite lengths, and a head that is not the shortest.
        (b"\x9f\x9f\x18\x02\x9f\x00\x01\x9f\x05\x04\xff\xff\xff\xff".into(), "ipn:0.1.[5-9]"),
        (b"\x81\x9f\xf6\x7f\x61d\x62tn\xff\xff".into(), "dtn:**"),
    ] {
        assert_eq!(decode(&given), parse(canonical, &STRICT));
        for len in 0..given.len() {
            assert_eq!(decode(&given[..len]).unwrap_err().kind(), Truncated, "{canonical} {len}");
        }
    }
}

#[test]
fn only_default_reading_takes_the_wildcards_of_ion() {
    for (given, canonical) in [
        ("ipn:2.*", "ipn:0.2.*"),
        ("ipn:!.*", "ipn:0.4294967295.*"),
        ("ipn:3865470566412.*", "ipn:900.12.*"),
        ("ipn:2.[1-5]|ipn:*.7", "ipn:0.2.[1-5]|ipn:*.*.7"),
        ("ipn:*", "ipn:**"),
    ] {
        assert_eq!(parse(given, &Options::DEFAULT).unwrap().0, canonical);
        assert!(parse(given, &STRICT).is_err(), "{given}");
    }
    // It could mean the nodes of allocator 0, or packed node numbers.
    assert_eq!(refusal(parse("ipn:[5+].1", &Options::DEFAULT)), Some((Syntax, 4)));
}

#[test]
fn a_refusal_points_at_its_cause() {
    for (text, kind, offset) in [
        ("ipn:2.*", Syntax, 6),
        ("ipn:0.1.2|*:**", Syntax, 10),
        ("ipn:0.1.2|", Truncated, 10),
        ("ipn:0.1.2.3", TrailingData, 9),
        ("ipn:0.01.2", Syntax, 6),
        ("ipn:0.1.[1,,2]", Syntax, 11),
        ("ipn:0.[1,4294967296+].2", Range, 9),
        ("ipn:**|ipn:4294967296.1.2", Range, 11),
        ("ipn:0.1.[18446744073709551616+]", Range, 9),
        ("[dtn,0]:**", Invalid, 5),
        ("[dtn]:*", Syntax, 5),
        ("2:0.1.2", Syntax, 2),
        ("dtn://relay/**", OtherScheme, 4),
    ] {
        assert_eq!(refusal(parse(text, &STRICT)), Some((kind, offset)), "{text}");
    }
    for (notation, kind, offset) in [
        ("[[2, 0, true, true]]", Syntax, 3),
        ("[[2, [0, 1, 2], 3]]", Syntax, 1),
        ("[[2, [0, 1, 2, 3]]]", Syntax, 3),
        ("[[2, [0, 1, []]]]", Syntax, 6),
        ("[[2, [0, 4294967296, 1]]]", Range, 5),
        ("[[2, [0, 1, [1, 18446744073709551615]]]]", Range, 8),
        ("[[2, [0, 1, [18446744073709551614, 0, 0]]]]", Range, 17),
        ("[[null, 0]]", Invalid, 3),
        ("[[null, \"a|b\"]]", Invalid, 3),
        ("[[null, \"\"]]", Invalid, 3),
        ("[[1, \"//relay/\"]]", OtherScheme, 2),
    ] {
        assert_eq!(refusal(decode(&encoded(notation))), Some((kind, offset)), "{notation}");
    }
    assert_eq!(refusal(decode(b"\xf5\xf5")), Some((TrailingData, 1)));
    assert_eq!(refusal(decode(b"\x9b\x7f\xff\xff\xff\xff\xff\xff\xff")), Some((Truncated, 9)));
}

#[test]
fn the_limits_are_those_that_are_stated() {
    let joined = |count, separator, piece: &dyn Fn(usize) -> String| {
        (0..count).map(piece).collect::<Vec<_>>().join(separator)
    };
    let schemes = |count| format!("[{}]:**", joined(count, ",", &|it| (it + 3).to_string()));
    let name = |len| format!("{}:**", "a".repeat(len));
    let items = joined(10_000, "|", &|node| format!("ipn:0.{node}.*"));
    let intervals = format!("ipn:0.1.[{}]", joined(10_000, ",", &|it| (2 * it).to_string()));
    for text in [schemes(1024), name(63), items, intervals] {
        assert_eq!(decode(&parse(&text, &STRICT).unwrap().1).unwrap().0, text);
    }
    assert_eq!(parse(&schemes(1025), &STRICT).unwrap_err().kind(), Limit);
    assert_eq!(refusal(parse(&name(64), &STRICT)), Some((Limit, 0)));
    let long_name = encoded(&format!("[[null, {}]]", "a".repeat(64)));
    assert_eq!(refusal(decode(&long_name)), Some((Limit, 3)));

    let short = STRICT.with_limits(Limits { input: 3, ..Limits::DEFAULT });
    assert_eq!(refusal(parse("*:**", &short)), Some((Limit, 3)));
    let outcome = Pattern::decode_prefix(&mut Vec::new(), b"\x81\x82\xf6\x02", &short).map(drop);
    assert_eq!(outcome.unwrap_err().kind(), Limit);
}

#[test]
fn a_pattern_fits_the_memory_that_is_stated() {
    // A head, a known scheme, two items, two intervals that are kept and one that is being read.
    let (text, mut memory) = ("dtn:**|ipn:0.1.*|ipn:0.[2,4].5", [0; 16 + 128 + 2 * 64 + 3 * 16]);
    assert!(Pattern::parse(&mut SliceBuffer::new(&mut memory), text, &STRICT).is_ok());
    for len in 0..memory.len() {
        let mut buffer = SliceBuffer::new(&mut memory[..len]);
        assert_eq!(Pattern::parse(&mut buffer, text, &STRICT).unwrap_err().kind(), NoMemory);
    }
}

#[test]
fn dtn_eids_convert_between_their_forms() {
    for part in ["//relay/inbox", "//relay/", "//a.b-c_~%2F!$&'()*+,;=/~x/y?z#[%]", "///x"] {
        let (text, cbor) = (format!("dtn:{part}"), minicbor::to_vec((1, part)).unwrap());
        let eid = Eid::parse(&text).unwrap();
        assert!(matches!(eid, Eid::Dtn { part: borrowed, .. } if borrowed.as_str() == part));
        assert_eq!(Eid::decode(&cbor), Ok(eid));
        assert_eq!(Sink::collect(|sink| eid.encode(sink)), Ok(cbor));
        assert_eq!(Sink::collect(|sink| eid.format(sink)).unwrap(), text.as_bytes());
    }
    assert_eq!(
        Eid::decode_prefix(b"\x9f\x01\x64//a/\xff\x00"),
        Ok((Eid::parse("DTN://a/").unwrap(), 8))
    );
}

#[test]
fn what_is_no_eid_is_refused() {
    for (text, kind, offset) in [
        ("", Syntax, 0),
        ("1.2", Syntax, 0),
        ("dtn:", Syntax, 4),
        ("dtn:relay/inbox", Syntax, 4),
        ("dtn://relay", Syntax, 11),
        ("dtn://relay:4556/inbox", Syntax, 11),
        ("dtn://re%6/inbox", Syntax, 8),
        ("dtn://relay/in box", Syntax, 14),
        ("dtn://relay/é", Syntax, 12),
        ("ipn:1.*", Syntax, 6),
        ("lunar:", Truncated, 6),
        ("lunar:a\n", Syntax, 7),
    ] {
        assert_eq!(refusal(Eid::parse(text)), Some((kind, offset)), "{text}");
    }
    for (cbor, kind, offset) in [
        (&b"\x82\x01\x64none"[..], Syntax, 3),
        (b"\x82\x01\x65//a/ ", Syntax, 7),
        (b"\x82\x01\x44//a/", Syntax, 2),
        (b"\x82\x01\x7f\x64//a/\xff", Unrepresentable, 2),
        (b"\x82\x00\x00", Invalid, 1),
        (b"\x82\x01\x64//a/\x00", TrailingData, 7),
    ] {
        assert_eq!(refusal(Eid::decode(cbor)), Some((kind, offset)), "{cbor:x?}");
    }
}
