//! The direct path against whole values: the same bytes out, and the same values or a refusal in.

use dtnma_ari::ari::{AriBuf, Builder, Draft, Framing, Id, Item, Namespace, Nonce, Object};
use dtnma_ari::ari::{
    Options, Organization, Parameters, Part, Path, Primitive, Reader, Span, Type,
};
use dtnma_ari::ari::{Writer, message};
use dtnma_ari::{Date, Error, ErrorKind, Result, Sink, Text};

/// One call of a builder.
#[derive(Clone, Debug)]
enum Call<'a> {
    Item(Item<'a>),
    Copy(AriBuf),
    Pattern([Part<'a, Vec<Span>>; 4]),
    Close,
    Checkpoint,
    Rollback,
}

/// Both kinds of builder take the same calls.
macro_rules! apply {
    ($builder:expr, $call:expr) => {{
        let builder = $builder;
        match $call.clone() {
            Call::Item(Item::Primitive(None, value)) => builder.untyped(value),
            Call::Item(Item::Primitive(Some(its_type), value)) => builder.typed(its_type, value),
            Call::Item(Item::TimePoint(time)) => builder.time_point(time),
            Call::Item(Item::TimeDifference(time)) => builder.time_difference(time),
            Call::Item(Item::Label(label)) => builder.label(label),
            Call::Item(Item::Cbor(item)) => builder.typed(Type::CBOR, item.into()),
            Call::Item(Item::AriType(named)) => builder.ari_type(named),
            Call::Item(Item::Ac(_)) => builder.open_list(),
            Call::Item(Item::Am(_)) => builder.open_map(),
            Call::Item(Item::Table { columns, .. }) => builder.open_table(columns),
            Call::Item(Item::ExecSet { nonce, .. }) => builder.open_exec_set(nonce),
            Call::Item(Item::RptSet { nonce, reference_time, .. }) => {
                builder.open_rpt_set(nonce, reference_time)
            }
            Call::Item(Item::Report { time, .. }) => builder.open_report(time),
            Call::Item(Item::Reference { path, count: 0, .. }) => builder.reference(&path),
            Call::Item(Item::Reference { path, parameters, .. }) => {
                builder.open_reference(&path, parameters)
            }
            Call::Item(other) => panic!("no call adds {other:?}"),
            Call::Copy(value) => builder.value(value.as_ari()),
            Call::Pattern(parts) => builder.object_pattern(parts),
            Call::Close => builder.close(),
            Call::Checkpoint => builder.checkpoint(),
            Call::Rollback => builder.rollback(),
        };
    }};
}

fn is_opened(item: &Item) -> bool {
    use Item::{Ac, Am, ExecSet, RptSet, Table};
    item.members() > 0
        || matches!(item, Ac(_) | Am(_) | Table { .. } | ExecSet { .. } | RptSet { .. })
}

/// The calls that build the next item of `reader`.
fn read_calls<'a>(
    reader: &mut Reader<'a>,
    options: &Options,
    calls: &mut Vec<Call<'a>>,
) -> Result<()> {
    let start = reader.position();
    let item = reader.read().inspect_err(|_| assert_eq!(reader.position(), start))?;
    calls.push(match item {
        Item::ObjectPattern(bytes) => Call::Copy(AriBuf::decode(bytes, options).unwrap()),
        _ => Call::Item(item),
    });
    (0..item.members()).try_for_each(|_| read_calls(reader, options, calls))?;
    calls.extend(is_opened(&item).then_some(Call::Close));
    Ok(())
}

/// The calls that build an ARI, or each set of a message.
fn read_all<'a>(
    input: &'a [u8],
    framing: Framing,
    options: &Options,
) -> Result<Vec<Vec<Call<'a>>>> {
    let (mut reader, mut values) = (Reader::new(input, framing, options)?, Vec::new());
    while !reader.is_at_end() {
        let mut calls = Vec::new();
        read_calls(&mut reader, options, &mut calls)?;
        values.push(calls);
    }
    Ok(values)
}

fn decode_all(input: &[u8], framing: Framing, options: &Options) -> Result<Vec<AriBuf>> {
    if framing == Framing::Ari {
        return Ok(vec![AriBuf::decode(input, options)?]);
    }
    let (mut buffer, mut offset, mut sets) = (Vec::new(), 0, Vec::new());
    while sets.is_empty() || offset < input.len() {
        sets.push(message::decode_next(&mut buffer, input, &mut offset, options)?.into());
    }
    Ok(sets)
}

fn build(calls: &[Call], options: &Options) -> Result<AriBuf> {
    let mut builder = Builder::new(Vec::new(), options);
    calls.iter().for_each(|call| apply!(&mut builder, call));
    builder.finish().map(AriBuf::from)
}

/// What a writer gives in `room` bytes, and how many it needs.
fn write(
    calls: &[Call],
    framing: Framing,
    options: &Options,
    room: usize,
) -> (Result<Vec<u8>>, usize) {
    let mut buffer = vec![0xee; room];
    let mut writer = Writer::over(&mut buffer, framing, options);
    calls.iter().for_each(|call| apply!(&mut writer, call));
    (writer.end().map(Vec::from), writer.needed())
}

/// Whether only the direct path refuses this.
fn is_own_limit(fault: &Error) -> bool {
    let is_count = fault.kind() == ErrorKind::Limit && fault.message().contains("more than");
    is_count || fault.kind() == ErrorKind::Unrepresentable
}

/// Holds a writer to the builder and the encoder, and says whether the calls were taken.
fn check_writing(calls: &[Call], framing: Framing, options: &Options) -> bool {
    let whole = options.with_draft(options.draft.unwrap_or(Draft::V09));
    let expected = build(calls, &whole).and_then(|value| match framing {
        Framing::Message => {
            let mut list = Builder::new(Vec::new(), &Options::DEFAULT);
            let sets = list.open_list().value(value.as_ari()).close().finish()?;
            let message = message::Message { identity: None, sets };
            Sink::collect(|sink| message.encode(&whole, sink))
        }
        _ => value.as_ari().to_cbor(&whole),
    });
    let (written, needed) = write(calls, framing, options, 1 << 16);
    match (&expected, &written) {
        (Ok(expected), Ok(written)) => assert_eq!(written, expected, "{calls:?}"),
        (_, Err(fault)) if fault.kind() == ErrorKind::BufferTooSmall || is_own_limit(fault) => {}
        (Err(_), Err(_)) => {}
        // A message can hold several sets, and a value only one.
        (Err(_), Ok(written)) if framing == Framing::Message => {
            assert!(decode_all(written, framing, &whole).unwrap().len() > 1, "{calls:?}");
        }
        _ => panic!("{expected:?} is built, and {written:?} is written: {calls:?}"),
    }
    // A short buffer leaves a bad key unseen, and a rollback after that finds no checkpoint.
    let may_miss_bad_key = calls.windows(2).any(|it| matches!(it, [Call::Close, Call::Rollback]));
    if written.is_ok() && !may_miss_bad_key {
        assert_eq!(write(calls, framing, options, needed), (written.clone(), needed));
        for room in [0, needed / 2, needed - 1] {
            let (short, told) = write(calls, framing, options, room);
            assert_eq!((short.unwrap_err().kind(), told), (ErrorKind::BufferTooSmall, needed));
        }
    }
    written.is_ok()
}

fn options(choice: u8) -> Options {
    let mut options = Options::DEFAULT;
    options.draft = [None, Some(Draft::V02), Some(Draft::V09)][usize::from(choice % 3)];
    (options.strict, options.canonical) = (choice / 3 % 4 == 1, choice / 12 % 2 == 1);
    options.with_max_depth(if choice >= 100 { choice % 4 } else { 64 })
}

/// Reads `input` both ways, writes what was read both ways, and says whether all of that was taken.
pub fn check_reading(input: &[u8], framing: Framing, choice: u8) -> bool {
    let options = options(choice);
    let (read, decoded) =
        (read_all(input, framing, &options), decode_all(input, framing, &options));
    match (read, decoded) {
        (Ok(values), Ok(decoded)) => {
            let built: Vec<_> =
                values.iter().map(|calls| build(calls, &options).unwrap()).collect();
            assert_eq!(built, decoded);
            check_writing(&values.concat(), framing, &options)
        }
        (Err(fault), decoded) => {
            // Looking ahead counts each indefinite length, which ends in a break code, as a level.
            let may_look_ahead = fault.kind() == ErrorKind::Limit && input.contains(&0xff);
            assert!(decoded.is_err() || is_own_limit(&fault) || may_look_ahead, "{fault}");
            assert!(fault.offset() <= input.len());
            false
        }
        (Ok(values), Err(fault)) => panic!("{values:?} was read, although {fault}"),
    }
}

/// Takes choices from the bytes of an input, and zeros after them.
struct Script<'a>(&'a [u8]);

impl<'a> Script<'a> {
    fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[usize::from(self.byte()) % choices.len()]
    }

    fn number(&mut self) -> i64 {
        let scale = self.pick(&[1, 1, 1, -1, 300, 1 << 30, 1_000_000_000, i64::MAX / 255]);
        i64::from(self.byte()) * scale
    }

    fn id(&mut self) -> Id<Text<'a>> {
        match self.pick(&["", "", "", "a", "Bc", "!odm", "uint", "9"]) {
            "" => Id::Number(self.number()),
            name => name.into(),
        }
    }

    fn primitive(&mut self) -> Primitive<'a> {
        match self.byte() % 9 {
            0 => self.pick(&[Primitive::Undefined, Primitive::Null, true.into()]),
            1 => self.pick(&[0.0, -0.0, 0.1, f64::NAN, 1e300]).into(),
            2 => self.pick(&["", "a", "b", "aa"]).into(),
            3 => self.pick(&[&b""[..], b"\x01", b"\x9f\xff"]).into(),
            _ => Primitive::Signed(self.number()),
        }
    }

    fn path(&mut self) -> Path<Text<'a>> {
        let given = Organization::Given(self.id());
        let organization =
            self.pick(&[given, given, Organization::Absent, Organization::Inherited]);
        let revision = self.pick(&[None, None, None, Date::new(2026, 1, 31)]);
        let namespace = Some(Namespace { organization, model: self.id(), revision });
        let object = Some(Object { object_type: Type(self.pick(&[-3, -4, -256])), id: self.id() });
        Path {
            namespace: self.pick(&[namespace, namespace, None]),
            object: self.pick(&[object, object, None]),
        }
    }

    fn part(&mut self) -> Part<'a, Vec<Span>> {
        match (self.byte() % 4, self.id()) {
            (0, _) => Part::Any,
            (_, Id::Name(name)) => Part::Name(name),
            (count, _) => {
                let span = |min: i32| Span { min, max: min + 9 };
                Part::Numbers((0..count).map(|_| span(self.byte().into())).collect())
            }
        }
    }

    fn call(&mut self) -> Call<'a> {
        let nonce = self.pick(&[Nonce::Null, Nonce::Number(300), Nonce::Bytes(b"n")]);
        Call::Item(match self.byte() % 32 {
            0..7 => return Call::Close,
            7 => return Call::Checkpoint,
            8 => return Call::Rollback,
            9 => return Call::Pattern([(); 4].map(|()| self.part())),
            10 => {
                let text =
                    self.pick(&["/AC/(/TP/10,./EDD/x)", "/EXECSET/n=1;(2)", "//1/2/EDD/3", "7"]);
                return Call::Copy(AriBuf::parse(text, &Options::DEFAULT).unwrap());
            }
            11 => Item::Primitive(
                Some(Type(self.pick(&[2, 4, 7, 8, 10, 15, 65300]))),
                self.primitive(),
            ),
            12 => Item::TimePoint(self.number()),
            13 => Item::Label(self.id()),
            14 => Item::AriType(self.id()),
            15 => Item::Ac(0),
            16 | 17 => Item::Am(0),
            18 => Item::Table { columns: self.pick(&[0, 1, 2, u64::MAX]), cells: 0 },
            19 => Item::ExecSet { nonce, targets: 0 },
            20 => Item::RptSet { nonce, reference_time: self.number(), reports: 0 },
            21 | 22 => Item::Report { time: self.number(), items: 0 },
            23 | 24 => {
                let parameters = self.pick(&[Parameters::List, Parameters::Map]);
                Item::Reference { path: self.path(), parameters, count: self.pick(&[0, 1]) }
            }
            _ => Item::Primitive(None, self.primitive()),
        })
    }
}

/// Takes `script` for calls, of which it keeps those that a builder takes and the last. Then it
/// closes what is open, and says whether all that was written.
pub fn check_calls(script: &[u8], framing: Framing, choice: u8) -> bool {
    let (mut script, options, mut calls) = (Script(script), options(choice), Vec::new());
    let whole = options.with_draft(options.draft.unwrap_or(Draft::V09));
    let is_taken = |calls: &[Call]| {
        let mut builder = Builder::new(Vec::new(), &whole);
        calls.iter().for_each(|call| apply!(&mut builder, call));
        (builder.status().is_ok(), builder.finish().is_ok())
    };
    let closed = |mut calls: Vec<_>| {
        while is_taken(&calls) == (true, false) {
            calls.push(Call::Close);
        }
        calls
    };
    for _ in 0..100 {
        calls.push(script.call());
        if script.0.is_empty() {
            break;
        }
        match is_taken(&calls) {
            (true, false) => {}
            (true, true) => drop((check_writing(&calls, framing, &options), calls.pop())),
            (false, _) => {
                assert!(!check_writing(&calls, Framing::Ari, &options));
                let taken_back = closed([&calls[..], &[Call::Rollback]].concat());
                check_writing(&taken_back, Framing::Ari, &options);
                calls.pop();
            }
        }
    }
    check_writing(&closed(calls), framing, &options)
}

pub fn wire(input: &[u8]) {
    let Some((&choice, input)) = input.split_first() else { return };
    for framing in [Framing::Ari, Framing::Message] {
        check_reading(input, framing, choice);
    }
    if choice % 8 == 7 {
        check_calls(input, if choice & 8 == 0 { Framing::Ari } else { Framing::Message }, choice);
    }
}
