//! Corners in which the direct path must take and refuse just what whole values do.

use dtnma_ari::ari::{AriBuf, Builder, Draft, Framing, Nonce, Options, Reader, Type, Writer};
use dtnma_ari::{ErrorKind, Result};

const V09: Options = Options::DEFAULT.with_draft(Draft::V09);

/// Makes the same calls on a builder and on a writer, and gives the outcome that both must have.
macro_rules! written_both_ways {
    ($options:expr, |$it:ident| $calls:expr) => {{
        let mut $it = Builder::new(Vec::new(), $options);
        $calls;
        let built = $it.finish().and_then(|value| value.to_cbor($options));
        let mut buffer = [0; 128];
        let mut $it = Writer::over(&mut buffer, Framing::Ari, $options);
        $calls;
        assert_eq!($it.end().map(Vec::from), built);
        built
    }};
}

fn parsed(text: &str) -> AriBuf {
    AriBuf::parse(text, &V09).unwrap()
}

fn encoded(text: &str) -> Vec<u8> {
    parsed(text).as_ari().to_cbor(&V09).unwrap()
}

fn read_through(input: &[u8], options: &Options) -> Result<()> {
    let mut reader = Reader::new(input, Framing::Ari, options)?;
    while !reader.is_at_end() {
        reader.read()?;
    }
    Ok(())
}

fn rpt_set(source: &str, item: &str) -> String {
    format!("/RPTSET/n=null;r=/TP/0;(t=/TD/0;s={source};({item}))")
}

/// A report's source lies outside the level of its items. A RPTSET there takes a level from both.
#[test]
fn a_source_nests_as_deep_as_in_a_whole_value() {
    let inner_set = rpt_set("//1/2/EDD/3", "1");
    for (source, item, levels) in [
        ("//1/2/EDD/3", "1", 1),
        ("//1/2/CTRL/3(4)", "1", 1),
        ("//1/2/CTRL/3(/AC/(4))", "1", 2),
        ("//1/2/CTRL/3(4)", "/AC/(1)", 2),
        ("/AC/(/AC/(4))", "1", 2),
        (&inner_set, "1", 2),
        (&inner_set, "/AC/(1)", 3),
    ] {
        let input = encoded(&rpt_set(source, item));
        let (source_value, item_value) = (parsed(source), parsed(item));
        for depth in 0..=levels {
            let options = V09.with_max_depth(depth);
            let written = written_both_ways!(&options, |it| {
                it.open_rpt_set(Nonce::Null, 0).open_report(0);
                it.value(source_value.as_ari()).value(item_value.as_ari()).close().close()
            });
            let decoded = AriBuf::decode(&input, &options).map(drop);
            let outcomes = [decoded, read_through(&input, &options), written.map(drop)];
            let expected = if depth == levels { Ok(()) } else { Err(ErrorKind::Limit) };
            let kinds = outcomes.map(|outcome| outcome.map_err(|fault| fault.kind()));
            assert_eq!(kinds, [expected; 3], "{source} and {item} within {depth}");
        }
    }
}

#[test]
fn a_source_that_is_opened_nests_as_one_that_is_copied() {
    for depth in 0..4 {
        let options = V09.with_max_depth(depth);
        let of_list = written_both_ways!(&options, |it| {
            it.open_rpt_set(Nonce::Null, 0).open_report(0);
            it.open_list().close().close().close()
        });
        let of_set = written_both_ways!(&options, |it| {
            it.open_rpt_set(Nonce::Null, 0).open_report(0);
            it.open_rpt_set(Nonce::Null, 0).close().open_list().close().close().close()
        });
        assert_eq!((of_list.is_ok(), of_set.is_ok()), (depth >= 1, depth >= 3));
    }
}

#[test]
fn a_container_that_cannot_be_closed_keeps_its_checkpoint() {
    let lone_key = written_both_ways!(&V09, |it| {
        it.open_map().untyped(1u8.into()).untyped(2u8.into()).checkpoint();
        it.untyped(3u8.into()).close().rollback().close()
    });
    assert_eq!(lone_key, Ok(encoded("/AM/(1=2)")));
    let typed_key = written_both_ways!(&V09, |it| {
        it.open_map().untyped(1u8.into()).untyped(2u8.into()).checkpoint();
        it.typed(Type::UINT, 0u8.into()).untyped(4u8.into()).close().rollback().close()
    });
    assert_eq!(typed_key, lone_key);
    let source = parsed("//1/2/EDD/3");
    let no_source = written_both_ways!(&V09, |it| {
        it.open_rpt_set(Nonce::Null, 0).open_report(0).checkpoint().close().rollback();
        it.value(source.as_ari()).close().close()
    });
    assert_eq!(no_source, Ok(encoded(&rpt_set("//1/2/EDD/3", ""))));
}

/// Its entries have been moved by then.
#[test]
fn a_map_with_a_repeated_key_loses_its_checkpoint() {
    let outcome = written_both_ways!(&V09, |it| {
        it.open_map().untyped(2u8.into()).untyped(0u8.into()).checkpoint();
        it.untyped(1u8.into()).untyped(0u8.into()).untyped(1u8.into()).untyped(0u8.into());
        it.close().rollback().close()
    });
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn looking_ahead_counts_each_array_of_indefinite_length() {
    let two_lists = b"\x9f\x11\x9f\x9f\x11\x9f\xff\xff\xff\xff";
    let two_levels = V09.with_max_depth(2);
    assert_eq!(AriBuf::decode(two_lists, &two_levels), Ok(parsed("/AC/(/AC/())")));
    assert_eq!(read_through(two_lists, &two_levels).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(read_through(two_lists, &V09.with_max_depth(3)), Ok(()));
}
