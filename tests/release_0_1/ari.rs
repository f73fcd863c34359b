//! ARIs of drafts -02 and -09.

use dtnma_ari::ari::message::{self, Message};
use dtnma_ari::ari::*;
use dtnma_ari::{Date, ErrorKind, Limits, Sink, Text};

use crate::bytes;

const OPTIONS: Options = Options::DEFAULT;

fn parsed(text: &str) -> AriBuf {
    AriBuf::parse(text, &OPTIONS).unwrap()
}

/// Builds a value again from what its getters give.
fn rebuild(ari: Ari, builder: &mut Builder<Vec<u8>>) {
    let fill = |builder: &mut Builder<_>, items: Items| {
        items.for_each(|item| rebuild(item, builder));
        builder.close();
    };
    match (ari.value(), ari.literal_type()) {
        (Value::Primitive(value), None) => _ = builder.untyped(same_primitive(value)),
        (Value::Primitive(value), Some(given)) => _ = builder.typed(given, value),
        (Value::TimePoint(time), _) => _ = builder.time_point(time),
        (Value::TimeDifference(time), _) => _ = builder.time_difference(time),
        (Value::Label(label), _) => _ = builder.label(label),
        (Value::Cbor(item), _) => _ = builder.typed(Type::CBOR, Primitive::Bytes(item)),
        (Value::AriType(named), _) => _ = builder.ari_type(named),
        (Value::Ac(items), _) => fill(builder.open_list(), items),
        (Value::Am(entries), _) => {
            let entries: Entries = entries;
            builder.open_map();
            entries.for_each(|(key, value)| _ = builder.value(key).value(value));
            builder.close();
        }
        (Value::Table(table), _) => fill(builder.open_table(table.columns()), table.cells()),
        (Value::ExecSet(set), _) => fill(builder.open_exec_set(set.nonce()), set.targets()),
        (Value::RptSet(set), _) => {
            builder.open_rpt_set(set.nonce(), set.reference_time());
            for report @ Report { time, source, items: _ } in set.reports() {
                fill(builder.open_report(time).value(source), report.values());
            }
            builder.close();
        }
        (Value::ObjectPattern(pattern), _) => _ = builder.object_pattern(pattern.parts()),
        (Value::Reference(reference), _) => match reference.parameters().value() {
            Value::Ac(items) if !items.is_empty() => {
                fill(builder.open_reference(&reference.path(), Parameters::List), items)
            }
            _ => _ = builder.reference(&reference.path()),
        },
        _ => panic!("{ari:?}"),
    }
}

fn same_primitive(value: Primitive) -> Primitive {
    use Primitive::*;
    match value {
        Undefined | Null | Bool(_) | Unsigned(_) | Signed(_) | Float(_) | Text(_) | Bytes(_) => {
            value
        }
    }
}

#[test]
fn every_kind_of_value_is_read_and_built() {
    let all = parsed(
        "/AC/(undefined,null,true,1,-1,1.5,a,h'00',/UINT/4,/TP/1,/TD/-1,/LABEL/x,/CBOR/h'01',\
         /ARITYPE/EDD,/AM/(1=2),/TBL/c=2;(1,2),/EXECSET/n=7;(//1/2/CTRL/3(4)),\
         /RPTSET/n=null;r=/TP/0;(t=/TD/0;s=//1/2/EDD/4;(5)),/OBJPAT/(a)(*)(*)(1..2))",
    );
    let mut builder = Builder::new(Vec::new(), &Options::default());
    rebuild(all.as_ari(), &mut builder);
    assert_eq!(AriBuf::from(builder.finish().unwrap()), all);
    assert_eq!(builder.finish().unwrap().hash_code(), all.as_ari().hash_code());

    builder.reset();
    assert!(builder.close().status().is_err());
}

#[test]
fn text_and_cbor_convert() {
    let (wire, mut buffer) = (bytes("8519ffff012b018114"), Vec::new());
    let value = parse(&mut buffer, "ari://65535/1/-12/1(20)", &OPTIONS).unwrap();
    assert_eq!(value.to_cbor(&OPTIONS).unwrap(), wire);
    assert_eq!(Sink::collect(|sink| value.encode(&OPTIONS, sink)).unwrap(), wire);
    assert_eq!(value.to_string(), "ari://65535/1/TYPEDEF/1(20)");
    assert_eq!(decode_prefix(&mut Vec::new(), &wire, &OPTIONS).unwrap(), (value, wire.len()));
    assert_eq!(value.draft(), Some(Draft::V09));

    let mut shallow = OPTIONS;
    (shallow.draft, shallow.strict, shallow.canonical) = (Some(Draft::V02), true, true);
    shallow.limits = Limits { depth: 1, input: 100 };
    assert_eq!(AriBuf::parse("/AC/(/AC/())", &shallow).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn styles_change_the_text() {
    let (mut options, mut style) = (OPTIONS, Style::DEFAULT);
    style.integers = IntegerBase::Hexadecimal;
    (style.times, style.scheme) = (TimeForm::Seconds, SchemeForm::Never);
    (style.diagnostic_cbor, style.numeric_types, style.quote_text) = (true, false, true);
    options.style = style;
    let text = parsed("/AC/(16,/TD/PT1M)").as_ari().to_text(&options);
    assert_eq!(text.unwrap(), "/AC/(0x10,/TD/60)");

    // These compile only while no choice is added.
    let (IntegerBase::Binary | IntegerBase::Decimal | IntegerBase::Hexadecimal) = style.integers;
    let (FloatForm::General | FloatForm::Fraction | FloatForm::Exponent | FloatForm::Hexadecimal) =
        style.floats;
    let (BytesForm::Base16 | BytesForm::Base64Url | BytesForm::Raw) = style.bytes;
    let (TimeForm::Compact | TimeForm::Delimited | TimeForm::Seconds) = style.times;
    let (SchemeForm::Outermost | SchemeForm::Never | SchemeForm::Always) = style.scheme;
    let (Parameters::List | Parameters::Map) = Parameters::Map;
    let (Nonce::Null | Nonce::Number(_) | Nonce::Bytes(_)) = Nonce::Null;
    let (Flow::Continue | Flow::Skip | Flow::Stop) = Flow::Stop;
    let (Part::Any | Part::Name(_) | Part::Numbers(Span { min: _, max: _ })) = Part::Any;
    let (Id::Number(_) | Id::Name(())) = Id::Number(0);
    let (Organization::Absent | Organization::Inherited | Organization::<()>::Given(_)) =
        Organization::Absent;
}

#[test]
fn references_are_transformed() {
    let base = Namespace {
        organization: Organization::Given("a".into()),
        model: Id::Name(Text::from("b")),
        revision: Date::new(2024, 6, 25),
    };
    let (mut first, mut second) = (Vec::new(), Vec::new());
    let resolved = resolve(&mut first, parsed("./EDD/3").as_ari(), &base, &OPTIONS).unwrap();
    let object = Object { object_type: Type::EDD, id: Id::Number(3) };
    let path = Path { namespace: Some(base), object: Some(object) };
    assert_eq!(resolved.reference().unwrap().path(), path);

    let plain = strip_revisions(&mut second, resolved, &OPTIONS).unwrap();
    assert_eq!(plain, parsed("//a/b/EDD/3").as_ari());
    assert_eq!(map_paths(&mut first, plain, &OPTIONS, Ok).unwrap(), plain);

    let row = Correspondence { namespace: 9.into(), organization: "a".into(), model: "b".into() };
    let old = migrate(&mut first, plain, Draft::V02, [row].into_iter(), &OPTIONS).unwrap();
    assert_eq!(old, parsed("//9/EDD/3").as_ari());

    let (target, actual) = (parsed("/AC/(/LABEL/x)"), parsed("/AC/(5)"));
    let filled = substitute(&mut first, target.as_ari(), actual.as_ari(), &["x"], &OPTIONS);
    assert_eq!(filled.unwrap(), actual.as_ari());
}

#[test]
fn patterns_match_and_visitors_walk() {
    let (mut buffer, value) = (Vec::new(), parsed("//9/EDD/3(1,2)"));
    let pattern = Pattern::parse(&mut buffer, "ari://9/*/*", &OPTIONS).unwrap();
    assert!(pattern.matches(value.as_ari()));
    let other = Known { name: None, number: Some(8) };
    assert!(!pattern.matches_object([other, Type::EDD.into(), other]));

    let mut items = 0;
    value.as_ari().visit(|_, Place { parent, depth, role, .. }| {
        match role {
            Role::Root => assert!(parent.is_none() && depth == 0),
            Role::Item => items += 1,
            other => panic!("{other:?}"),
        }
        Flow::Continue
    });
    assert_eq!(items, 2);
    assert_eq!((Type::from_name("edd"), Type(-4).name()), (Some(Type(-4)), Some("EDD")));
}

#[test]
fn messages_hold_sets() {
    let (sets, mut buffer) = (parsed("/AC/(/EXECSET/n=7;(//1/2/CTRL/3))"), Vec::new());
    let sent = Message { identity: None, sets: sets.as_ari() };
    let wire = Sink::collect(|sink| sent.encode(&OPTIONS, sink)).unwrap();
    assert_eq!(wire, bytes("01821482078401022203"));
    assert_eq!(message::decode(&mut buffer, &wire, &OPTIONS).unwrap(), sets.as_ari());
}
