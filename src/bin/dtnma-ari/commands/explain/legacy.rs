//! Annotating legacy AMP, as its decoder reports each field.

use std::ops::Range;

use dtnma_ari::adm::Names;
use dtnma_ari::amp::{self, Dialect, Field, Flags, Identity, Kind, Nickname, Observer, Opcode};
use dtnma_ari::amp::{Location, Options, Scalar, Type};
use dtnma_ari::ari::Id;

use super::listing::Listing;
use crate::hex;
use crate::legacy::words;
use crate::output::counted;

// The bits of the flag octets (draft-birrane-dtn-amp-08, 8.2 and 8.3).
const ARI_FLAGS: [(u8, &str); 4] =
    [(0x80, "nickname"), (0x40, "parameters"), (0x20, "issuer"), (0x10, "tag")];
const ARI_TYPE: u8 = 0x0f;
const TNVC_FLAGS: [(u8, &str); 4] =
    [(0x08, "mixed members"), (0x04, "types"), (0x02, "names"), (0x01, "values")];
const TNV_NAME: u8 = 0x80;

pub fn annotate(bytes: &[u8], kind: Kind, dialect: Dialect, names: Names, listing: &mut Listing) {
    let (open, identity) = (Vec::new(), Identity::new(Type::CONST, &[]));
    let mut annotator = Annotator { listing, names, open, is_fresh: false, identity };
    // The caller knows the outcome already.
    let _ = amp::decode_observed(
        &mut Vec::new(),
        dialect,
        kind,
        bytes,
        &Options::DEFAULT,
        &mut annotator,
    );
}

struct Annotator<'a> {
    listing: &'a mut Listing,
    names: Names<'a>,
    open: Vec<(Kind, Location)>,
    /// Whether the innermost structure has had no field yet.
    is_fresh: bool,
    /// The type and nickname of the object whose name comes next.
    identity: Identity<'static>,
}

impl Observer for Annotator<'_> {
    fn enter(&mut self, kind: Kind, location: Location, _: usize) {
        self.open.push((kind, location));
        self.is_fresh = true;
    }

    fn leave(&mut self, _: Kind, _: Location) {
        self.open.pop();
    }

    fn field(&mut self, field: Field, bytes: Range<usize>) {
        let is_first = std::mem::take(&mut self.is_fresh);
        let role = self
            .open
            .last()
            .filter(|_| is_first)
            .map_or("", |&(kind, location)| role(kind, location));
        let meaning = format!("{role}{}", self.meaning(field));
        self.listing.add(bytes, self.open.len() - usize::from(is_first), meaning);
    }
}

/// What a structure is to the one around it.
fn role(kind: Kind, location: Location) -> &'static str {
    match (kind, location) {
        (Kind::Ari, Location::In(Kind::Rpt | Kind::Tbl)) => "template: ",
        (Kind::Ari, Location::In(Kind::Rptt | Kind::Mac | Kind::Var | Kind::Sbr | Kind::Tbr)) => {
            "ID: "
        }
        (Kind::Tnvc, Location::In(Kind::Ari)) => "parameters: ",
        (Kind::Tnvc, Location::In(Kind::Rpt)) => "entries: ",
        (Kind::Tnvc, Location::In(Kind::Tbl)) => "row: ",
        (Kind::Ac, Location::In(Kind::Message)) => "controls: ",
        (Kind::Ac, Location::In(Kind::Expr)) => "postfix: ",
        (Kind::Ac, Location::In(Kind::Sbr | Kind::Tbr)) => "action: ",
        (Kind::Expr, Location::In(Kind::Sbr)) => "condition: ",
        _ => "",
    }
}

impl Annotator<'_> {
    fn meaning(&mut self, field: Field) -> String {
        match field {
            Field::Array(len) => self.array(len),
            Field::MessageLength(len) => format!("a message of {} follows", counted(len, "byte")),
            Field::Header(octet) => {
                let opcode = Opcode::of_header(octet).map_or("unassigned", words::opcode);
                format!("message {opcode}{}", words::flags(Flags::of_header(octet)))
            }
            Field::Agent(name) => format!("agent {}", words::string(name)),
            Field::Recipient(name) => format!("recipient {}", words::string(name)),
            Field::Trailer(_) => "access control list".into(),
            Field::AriFlags(octet) => self.ari_flags(octet),
            Field::Nickname(nickname) => self.nickname(nickname),
            Field::Name(name) => self.name(name),
            Field::Issuer(issuer) => format!("issuer {}", words::string(issuer)),
            Field::IssuerNumber(issuer) => format!("issuer {issuer}"),
            Field::Wrapper(len) => format!("wrapper of {}", counted(len, "byte")),
            Field::Tag(tag) => format!("tag {}", words::string(tag)),
            Field::TnvFlags(octet) => {
                format!(
                    "type {}{}",
                    type_name(octet & !TNV_NAME),
                    with(octet, &[(TNV_NAME, "name")])
                )
            }
            Field::TnvcFlags(0) => "empty TNVC".into(),
            Field::TnvcFlags(octet) => format!("TNVC{}", with(octet, &TNVC_FLAGS)),
            Field::Count(count) => counted(count, "member"),
            Field::Types(codes) => {
                let types: Vec<_> = codes.iter().map(|&code| type_name(code)).collect();
                format!("types {}", types.join(", "))
            }
            Field::MemberName(name) => format!("name {}", words::string(name.as_bytes())),
            Field::Scalar(value) => format!("{} {}", value.value_type().name(), scalar(value)),
            Field::Untyped(_) => "value without a type".into(),
            Field::ResultType(result) => format!("EXPR with result {}", result.name()),
            Field::Timestamp(time) => format!("time {}", words::time(time)),
            Field::Start(time) => format!("start {}", words::time(time)),
            Field::Period(seconds) => format!("period {seconds}s"),
            Field::MaxEvaluations(count) => limit(count, "evaluation"),
            Field::MaxFirings(count) => limit(count, "firing"),
            other => format!("{other:?}"),
        }
    }

    fn array(&self, len: usize) -> String {
        match self.open.last().map(|&(kind, _)| kind) {
            Some(Kind::Group) => format!("group of {}", counted(len.saturating_sub(1), "message")),
            Some(Kind::Tbl) => format!("table of {}", counted(len.saturating_sub(1), "row")),
            Some(Kind::Rpt) => {
                format!("report {} a time", if len == 3 { "with" } else { "without" })
            }
            Some(Kind::Ac) => format!("AC of {}", counted(len, "ARI")),
            Some(Kind::Tnv) => format!("TNV of {}", counted(len, "piece")),
            _ => format!("list of {len}"),
        }
    }

    fn ari_flags(&mut self, octet: u8) -> String {
        match Type::from_code(octet & ARI_TYPE) {
            Some(Type::LIT) => {
                format!("literal of type {}", type_name(Type::BOOL.code() + (octet >> 4)))
            }
            found => {
                self.identity = Identity::new(found.unwrap_or(Type::LIT), &[]);
                format!("{}{}", type_name(octet & ARI_TYPE), with(octet, &ARI_FLAGS))
            }
        }
    }

    fn nickname(&mut self, nickname: Nickname) -> String {
        self.identity.nickname = Some(nickname);
        let adm = self.names.legacy_adm(Id::Number(nickname.adm() as i64));
        let name = adm.map(|adm| format!(" ({})", adm.name())).unwrap_or_default();
        let collection = nickname.collection().map_or("reserved".into(), |it| format!("{it:?}"));
        format!("nickname {}: ADM {}{name}, collection {collection}", nickname.0, nickname.adm())
    }

    fn name(&self, name: &[u8]) -> String {
        let Some(object) = Identity { name, ..self.identity }.in_adm() else {
            return format!("name {}", words::string(name));
        };
        let known = words::declaration(self.names, object).map(|it| format!(" ({})", it.name()));
        format!("position {}{}", object.position, known.unwrap_or_default())
    }
}

fn type_name(code: u8) -> &'static str {
    Type::from_code(code).map_or("reserved type", Type::name)
}

/// ` with a, b` for the flags that `octet` has.
fn with(octet: u8, flags: &[(u8, &str)]) -> String {
    let set: Vec<_> = flags.iter().filter(|flag| octet & flag.0 != 0).map(|flag| flag.1).collect();
    if set.is_empty() { String::new() } else { format!(" with {}", set.join(", ")) }
}

fn limit(count: u64, noun: &str) -> String {
    if count == 0 {
        format!("no limit on {noun}s")
    } else {
        format!("at most {}", counted(count, noun))
    }
}

fn scalar(value: Scalar) -> String {
    match value {
        Scalar::Bool(truth) => truth.to_string(),
        Scalar::Str(text) => words::string(text),
        Scalar::Bytes(bytes) => format!("h'{}'", hex::lower(bytes)),
        Scalar::Real32(real) => format!("{real:?}"),
        Scalar::Real64(real) => format!("{real:?}"),
        Scalar::Tv(time) | Scalar::Ts(time) => words::time(time),
        _ => value.as_integer().unwrap_or_default().to_string(),
    }
}
