//! Legacy AMP.

use std::ops::Range;

use dtnma_ari::Limits;
use dtnma_ari::amp::*;

use crate::bytes;

const OPTIONS: Options = Options::DEFAULT;
/// The agent ADM's `gen_rpts`, for its first report template, as ION sends it.
const CONTROL: &str = "c11541050502252381871819410000";

fn control() -> AmpBuf {
    AmpBuf::decode(Dialect::Ion, Kind::Ari, &bytes(CONTROL), &OPTIONS).unwrap()
}

/// The structures directly inside a value.
fn parts(value: Amp<'_>) -> Vec<Amp<'_>> {
    match value.value() {
        Value::Literal(_) => vec![],
        Value::Object(Object { identity: _, parameters }) => parameters.into_iter().collect(),
        Value::Tnv(Tnv { value_type: _, name: _, content }) => match content {
            Some(Content::Structure(inner)) => vec![inner],
            Some(Content::Scalar(_) | Content::Untyped(_)) | None => vec![],
        },
        Value::Tnvc(Tnvc { members: items, is_mixed: _ })
        | Value::Ac(items)
        | Value::Tbl(Table { template: _, rows: items })
        | Value::Group(Group { time: _, messages: items }) => Items::collect(items),
        Value::Expr(Expression { result: _, postfix }) => vec![postfix],
        Value::Rpt(Report { template, time: _, entries }) => vec![template, entries],
        Value::Rptt(Definition { id, items }) | Value::Mac(Definition { id, items }) => {
            vec![id, items]
        }
        Value::Var(Variable { id, value }) => vec![id, value],
        Value::Sbr(StateRule {
            id,
            start: _,
            condition,
            max_evaluations: _,
            max_firings: _,
            action,
        }) => {
            vec![id, condition, action]
        }
        Value::Tbr(TimeRule { id, start: _, period: _, max_firings: _, action }) => {
            vec![id, action]
        }
        Value::Message(Message { flags: _, body, trailer: _ }) => match body {
            Body::RegisterAgent { agent: _ } => vec![],
            Body::PerformControl { start: _, controls } => vec![controls],
            Body::ReportSet { recipients: _, reports: items }
            | Body::TableSet { recipients: _, tables: items } => items.collect(),
        },
    }
}

#[test]
fn a_group_is_built_and_read() {
    let object = |collection, position| AdmObject { adm: 1, collection, position };
    let mut builder = Builder::new(Vec::new(), &Options::from(Limits::DEFAULT));
    builder.open_group(Time::ZERO).open_perform_control(Flags::ACK | Flags::NACK, Time::ZERO);
    builder.open_adm_object(object(Collection::Ctrl, 5));
    builder.open_ac().adm_object(object(Collection::Rptt, 0)).close().open_tnvc().close();
    let wire = builder.close().close().close().finish().unwrap().to_bytes(Dialect::Ion).unwrap();
    assert!(wire.ends_with(&bytes(CONTROL)));
    check_stock_ion(&mut Vec::new(), Kind::Group, &wire, &OPTIONS).unwrap();

    let mut buffer = Vec::new();
    let group = decode(&mut buffer, Dialect::Ion, Kind::Group, &wire, &OPTIONS).unwrap();
    let found = parts(parts(parts(group)[0])[0])[0];
    assert_eq!((found, found.kind()), (control().as_amp(), Kind::Ari));

    let identity = Identity {
        object_type: Type::CTRL,
        nickname: Some(Nickname(21)),
        name: &[5],
        issuer: None,
        tag: None,
    };
    assert_eq!(found.object().unwrap().identity, identity);
    assert_eq!(identity.in_adm(), Some(object(Collection::Ctrl, 5)));
    assert_eq!(Position::new(5).as_bytes(), identity.name);
}

#[test]
fn scalars_times_and_text() {
    let literal = AmpBuf::parse(Dialect::Draft08, Kind::Ari, "UINT.1", &(), &OPTIONS).unwrap();
    assert_eq!(literal.as_amp().to_bytes(Dialect::Draft08).unwrap(), bytes("4301"));
    let text = literal.as_amp().to_text(Dialect::Draft08, &()).unwrap();
    let mut buffer = Vec::new();
    let again = parse(&mut buffer, Dialect::Draft08, Kind::Ari, text, &(), &OPTIONS).unwrap();

    use Scalar::*;
    match again.scalar().unwrap() {
        Uint(number) => assert_eq!(number, 1),
        Bool(_) | Byte(_) | Str(_) | Int(_) | Vast(_) | Uvast(_) | Real32(_) | Real64(_)
        | Tv(_) | Ts(_) | Bytes(_) => panic!("another type"),
    }
    assert_eq!((Type::UINT.code(), Type::from_name("UINT")), (20, Type::from_code(20)));

    let time = Time::from_unix(1_546_684_800).unwrap();
    assert_eq!(time.to_wire(Dialect::Draft08).unwrap(), 600_000_000);
    assert_eq!(Time::from_wire(Dialect::Ion, 10).relative_seconds(), Some(10));
}

/// Notes which bytes are nicknames.
struct Nicknames(Vec<Range<usize>>);

impl Observer for Nicknames {
    fn enter(&mut self, kind: Kind, place: Place, _: usize) {
        use Kind::*;
        let (Place::Root | Place::In(_) | Place::Value(_)) = place;
        let (Group | Message | Ari | Tnv | Tnvc | Ac | Expr | Rpt | Tbl | Rptt | Mac | Var | Sbr
        | Tbr) = kind;
    }

    fn field(&mut self, field: Field, bytes: Range<usize>) {
        if let Field::Nickname(_) = field {
            self.0.push(bytes);
        }
    }
}

#[test]
fn an_observer_sees_the_fields() {
    let (mut seen, wire) = (Nicknames(Vec::new()), bytes(CONTROL));
    decode_observed(&mut Vec::new(), Dialect::Ion, Kind::Ari, &wire, &OPTIONS, &mut seen).unwrap();
    assert_eq!(seen.0, [1..2, 10..12]);

    // These compile only while no choice is added.
    use {Collection::*, Opcode::*};
    let (RegisterAgent | ReportSet | PerformControl | TableSet) = ReportSet;
    let (Const | Ctrl | Edd | Mac | Oper | Rptt | Sbr | Tblt | Tbr | Var | Metadata) = Edd;
    let _: [Kind; 14] = Kind::ALL;
}

/// A user's names, which have only the methods that are required.
struct OneObject;

impl Names for OneObject {
    fn adm_number(&self, _: dtnma_ari::Text) -> Option<u64> {
        Some(9)
    }

    fn adm_name(&self, _: u64) -> Option<dtnma_ari::Text<'_>> {
        Some("probe".into())
    }

    fn position(&self, _: dtnma_ari::Text, _: Collection, _: dtnma_ari::Text) -> Option<u64> {
        Some(1974)
    }

    fn object_name(
        &self,
        _: dtnma_ari::Text,
        _: Collection,
        _: u64,
    ) -> Option<dtnma_ari::Text<'_>> {
        Some("level".into())
    }

    fn takes_tnvc(&self, _: dtnma_ari::Text, _: Collection, _: u64, _: usize) -> bool {
        false
    }
}

#[test]
fn names_come_from_the_user() {
    let text = "ari:/IANA:probe/EDD.level";
    let value = AmpBuf::parse(Dialect::Draft08, Kind::Ari, text, &OneObject, &OPTIONS).unwrap();
    assert_eq!(value.as_amp().to_bytes(Dialect::Draft08).unwrap(), bytes("8218b6431907b6"));
    assert_eq!(value.as_amp().to_text(Dialect::Draft08, &OneObject).unwrap(), text);

    let mut buffer = Vec::new();
    assert_eq!(substitute(&mut buffer, value.as_amp(), None, &OPTIONS).unwrap(), value.as_amp());
}
