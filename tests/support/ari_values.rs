//! Random ARIs of every kind, made through the builder.

use dtnma_ari::Date;
use dtnma_ari::ari::{AriBuf, Builder, Draft, Id, Namespace, Nonce, Object, Options, Organization};
use dtnma_ari::ari::{Parameters, Part, Path, Primitive, Span, Type};

use crate::random::Random;

/// Names that could be taken for a type, a keyword or a prefix are the hard ones.
const NAMES: [&str; 12] =
    ["a", "Temp", "_x.y-1", "EDD", "ctrl", "AC", "uint", "true", "NaN", "h", "b64", "ari"];
const PRIVATE_NAMES: [&str; 2] = ["!odm", "!EDD"];
const OBJECT_TYPES: [i32; 8] = [-1, -3, -4, -11, -12, -7, -257, i32::MIN];

pub struct Generator {
    random: Random,
    draft: Draft,
    builder: Builder<Vec<u8>>,
    /// Writes names in upper case and map entries backwards, which must not change the value.
    disguise: bool,
    /// Whether a reference was made that only this draft has.
    pub is_committed: bool,
}

impl Generator {
    pub fn new(seed: u64, draft: Draft, disguise: bool) -> Self {
        let builder = Builder::new(Vec::new(), &Options::DEFAULT);
        Self { random: Random(seed), draft, builder, disguise, is_committed: false }
    }

    pub fn value(&mut self) -> AriBuf {
        self.ari(3);
        self.builder.finish().expect("the generator makes valid values").into()
    }

    fn ari(&mut self, depth: usize) {
        match self.random.below(if depth == 0 { 8 } else { 15 }) {
            0..4 => self.primitive(),
            4..6 => self.other_scalar(),
            6 if self.draft == Draft::V09 => self.object_pattern(),
            6..10 => self.reference(false, depth),
            kind => self.container(kind - 10, depth - 1),
        }
    }

    fn items(&mut self, count: usize, depth: usize) {
        (0..count).for_each(|_| self.ari(depth));
    }

    fn primitive(&mut self) {
        let (text, bytes, real) = (self.random.text(), self.random.bytes(), self.random.float());
        let (literal_type, value) = match self.random.below(12) {
            0 => {
                self.builder.untyped(Primitive::Undefined);
                return;
            }
            1 => (Type::NULL, Primitive::Null),
            2 => (Type::BOOL, Primitive::Bool(self.random.one_in(2))),
            3 => (Type::BYTE, Primitive::Unsigned(self.random.unsigned(8))),
            4 => (Type::INT, Primitive::Signed(self.random.signed(32))),
            5 => (Type::UINT, Primitive::Unsigned(self.random.unsigned(32))),
            6 => (Type::VAST, Primitive::Signed(self.random.signed(64))),
            7 => (Type::UVAST, Primitive::Unsigned(self.random.unsigned(64))),
            8 => (Type::REAL32, Primitive::Float((real as f32).into())),
            9 => (Type::REAL64, Primitive::Float(real)),
            10 => (Type::TEXTSTR, Primitive::Text(text.as_str().into())),
            _ => (Type::BYTESTR, Primitive::Bytes(&bytes)),
        };
        match self.random.one_in(2) {
            true => self.builder.typed(literal_type, value),
            false => self.builder.untyped(value),
        };
    }

    fn time(&mut self) -> i64 {
        let unit = 10i64.pow(self.random.below(17) as u32);
        self.random.signed(64) / unit * unit
    }

    fn name(&mut self, may_be_private: bool) -> String {
        let names =
            if may_be_private && self.random.one_in(4) { &PRIVATE_NAMES[..] } else { &NAMES };
        let name = self.random.pick(names);
        if self.disguise { name.to_uppercase() } else { name.to_owned() }
    }

    fn other_scalar(&mut self) {
        let is_09 = self.draft == Draft::V09;
        let (time, name) = (self.time(), self.name(is_09));
        match self.random.below(7) {
            0 => self.builder.time_point(time),
            1 => self.builder.time_difference(time),
            2 => self.builder.label(name.as_str().into()),
            3 => self.builder.label(self.random.signed(if is_09 { 32 } else { 64 }).into()),
            4 => self.builder.ari_type(name.as_str().into()),
            5 => self.builder.ari_type(self.random.signed(8).into()),
            _ => {
                let item = self.cbor_item(3);
                self.builder.typed(Type::CBOR, Primitive::Bytes(&item))
            }
        };
    }

    /// An item from an independent encoder, whose floats are often not the shortest.
    fn cbor_item(&mut self, depth: usize) -> Vec<u8> {
        let mut encoder = minicbor::Encoder::new(Vec::new());
        let count = self.random.below(3) as u64;
        let (encoder, children) = match self.random.below(if depth == 0 { 6 } else { 9 }) {
            0 => (encoder.i64(self.random.signed(64)), 0),
            1 => (encoder.str(&self.random.text()), 0),
            2 => (encoder.bytes(&self.random.bytes()), 0),
            3 => (encoder.f64(self.random.float()), 0),
            4 => (encoder.simple(self.random.pick(&[0, 19, 32, 255])), 0),
            5 => (encoder.undefined(), 0),
            6 => (encoder.array(count), count),
            7 => (encoder.map(count), 2 * count),
            _ => (encoder.tag(minicbor::data::Tag::new(self.random.unsigned(64))), 1),
        };
        let mut item = encoder.unwrap().writer().clone();
        (0..children).for_each(|_| item.extend(self.cbor_item(depth - 1)));
        item
    }

    fn object_pattern(&mut self) {
        let names = [(); 4].map(|()| self.name(true));
        let parts = names.each_ref().map(|name| match self.random.below(3) {
            0 => Part::Any,
            1 => Part::Name(name.as_str().into()),
            _ => Part::Numbers(Vec::from_iter((0..=self.random.below(3)).map(|_| {
                let (a, b) = (self.random.signed(32) as i32, self.random.signed(32) as i32);
                Span { min: a.min(b), max: self.random.pick(&[a, b]) }
            }))),
        });
        self.builder.object_pattern(parts);
    }

    fn reference(&mut self, needs_object: bool, depth: usize) {
        let is_09 = self.draft == Draft::V09;
        let names = [self.name(true), self.name(true), self.name(is_09)];
        let numbers = [
            self.random.signed(32),
            self.random.signed(if is_09 { 32 } else { 64 }),
            self.random.unsigned(31) as i64,
        ];
        let [organization, model, id] = [0, 1, 2].map(|at| match self.random.one_in(2) {
            true => Id::from(names[at].as_str()),
            false => Id::Number(numbers[at]),
        });
        let can_have_revision = match model {
            Id::Name(name) => !name.as_str().starts_with('!'),
            Id::Number(number) => is_09 && number >= 0,
        };
        let date = Date::new(self.random.below(10_000) as u16, 2, self.random.below(60) as u8);
        let organization = match self.random.one_in(4) {
            _ if !is_09 => Organization::Absent,
            true => Organization::Inherited,
            false => Organization::Given(organization),
        };
        let namespace =
            Namespace { organization, model, revision: date.filter(|_| can_have_revision) };
        let namespace = Some(namespace).filter(|_| !self.random.one_in(5));
        let object = Object { object_type: Type(self.random.pick(&OBJECT_TYPES)), id };
        let needs_object = needs_object || namespace.is_none() && !is_09;
        let path = Path {
            namespace,
            object: Some(object).filter(|_| needs_object || !self.random.one_in(5)),
        };
        self.is_committed |= namespace.is_some();
        match (path.object, depth, self.random.below(3)) {
            (Some(_), 1.., 0) => {
                self.builder.open_reference(&path, Parameters::List);
                self.items(1 + depth % 2, depth - 1);
                self.builder.close();
            }
            (Some(_), 1.., 1) => {
                self.builder.open_reference(&path, Parameters::Map);
                self.entries(depth - 1);
                self.builder.close();
            }
            _ => drop(self.builder.reference(&path)),
        }
    }

    fn entries(&mut self, depth: usize) {
        let keys = [
            Primitive::Unsigned(self.random.unsigned(64)),
            Primitive::Signed(-1 - self.random.unsigned(63) as i64),
            Primitive::Float(self.random.float()),
            Primitive::Text("b".into()),
            Primitive::Text("a=a".into()),
            Primitive::Bytes(b"b"),
            Primitive::Null,
            Primitive::Bool(true),
        ];
        let mut entries = Vec::new();
        for key in keys {
            if self.random.one_in(3) {
                let mut inner = Self::new(self.random.next(), self.draft, self.disguise);
                inner.ari(depth);
                self.is_committed |= inner.is_committed;
                entries.push((key, inner.builder));
            }
        }
        if self.disguise {
            entries.reverse();
        }
        for (key, value) in entries {
            self.builder.untyped(key).value(value.finish().unwrap());
        }
    }

    fn container(&mut self, kind: usize, depth: usize) {
        let (count, bytes) = (self.random.below(4), self.random.bytes());
        // Draft -09 has no empty sets.
        let set_len = count.max((self.draft == Draft::V09).into());
        let nonces = [Nonce::Null, Nonce::Number(self.random.unsigned(64)), Nonce::Bytes(&bytes)];
        let nonce = self.random.pick(&nonces);
        match kind {
            0 => {
                self.builder.open_list();
                self.items(count, depth);
            }
            1 => {
                self.builder.open_map();
                self.entries(depth);
            }
            2 => {
                let columns = self.random.below(3);
                self.builder.open_table(columns as u64);
                self.items(columns * count, depth);
            }
            3 => {
                self.builder.open_exec_set(nonce);
                self.items(set_len, depth);
            }
            _ => self.rpt_set(nonce, set_len, depth),
        }
        self.builder.close();
    }

    fn rpt_set(&mut self, nonce: Nonce, count: usize, depth: usize) {
        let mut times: Vec<i64> = (0..=count).map(|_| self.time()).collect();
        self.builder.open_rpt_set(nonce, times.pop().unwrap());
        for time in times {
            self.builder.open_report(time);
            self.reference(true, depth);
            self.items(count % 3, depth);
            self.builder.close();
        }
    }
}
