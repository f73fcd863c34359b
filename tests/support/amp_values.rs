//! Seeded AMP structures that keep the rules of one dialect, and use all that it allows.

use dtnma_ari::amp::{AdmObject, AmpBuf, Builder, Collection, Dialect, Flags, Identity, Kind};
use dtnma_ari::amp::{Nickname, Options, Scalar, Time, Type};

use crate::random::Random;

const PRIMITIVES: [Type; 9] = [
    Type::BOOL,
    Type::BYTE,
    Type::STR,
    Type::INT,
    Type::UINT,
    Type::VAST,
    Type::UVAST,
    Type::REAL32,
    Type::REAL64,
];
const OBJECTS: [Type; 10] = [
    Type::CONST,
    Type::CTRL,
    Type::EDD,
    Type::MAC,
    Type::OPER,
    Type::RPTT,
    Type::SBR,
    Type::TBLT,
    Type::TBR,
    Type::VAR,
];
const UNTYPED: [&[u8]; 5] =
    [b"\x05", b"\x38\xff", b"\xf6", b"\x82\x61a\xf9\x3e\x00", b"\xa1\x01\x40"];

/// Which of type, name and value a TNV has.
#[derive(Clone, Copy)]
struct Shape(bool, bool, bool);

const USUAL: Shape = Shape(true, false, true);
const COMPLETE: Shape = Shape(true, true, true);

pub struct Generator {
    random: Random,
    builder: Builder<Vec<u8>>,
    dialect: Dialect,
    /// How many more structures may be made, which bounds the size and the depth.
    budget: usize,
}

impl Generator {
    pub fn value(seed: u64, dialect: Dialect, kind: Kind) -> AmpBuf {
        let builder = Builder::new(Vec::new(), &Options::DEFAULT);
        let mut generator = Self { random: Random(seed), builder, dialect, budget: 12 };
        generator.structure(kind);
        generator.builder.finish().unwrap().into()
    }

    fn is_ion(&self) -> bool {
        self.dialect != Dialect::Draft08
    }

    fn times(&mut self, least: usize, mut add: impl FnMut(&mut Self)) {
        (0..least + self.random.below(4)).for_each(|_| add(self));
    }

    /// Never 0, which ION takes for no time in a report.
    fn time(&mut self, owner: Kind) -> Time {
        let number = self.random.unsigned(64).max(1);
        Time::from_field(self.dialect, owner, number).unwrap_or_else(|_| self.time(owner))
    }

    fn rule_number(&mut self) -> u64 {
        self.random.unsigned(if self.is_ion() { 64 } else { 32 })
    }

    fn text(&mut self) -> Vec<u8> {
        if self.is_ion() && self.random.one_in(8) {
            self.random.bytes()
        } else {
            self.random.text().into()
        }
    }

    fn scalar(&mut self, wanted: Type, is_literal: bool) {
        let (text, bytes, time) = (self.text(), self.random.bytes(), self.time(Kind::Tnv));
        let value = match wanted {
            Type::BOOL => Scalar::Bool(self.random.one_in(2)),
            Type::BYTE => Scalar::Byte(self.random.next() as u8),
            Type::STR => Scalar::Str(&text),
            Type::INT => Scalar::Int(self.random.signed(32) as i32),
            Type::UINT => Scalar::Uint(self.random.unsigned(32) as u32),
            Type::VAST => Scalar::Vast(self.random.signed(64)),
            Type::UVAST => Scalar::Uvast(self.random.unsigned(64)),
            Type::REAL32 => Scalar::Real32(self.random.float() as f32),
            Type::REAL64 => Scalar::Real64(self.random.float()),
            Type::TV => Scalar::Tv(time),
            Type::TS => Scalar::Ts(time),
            _ => Scalar::Bytes(&bytes),
        };
        if is_literal {
            self.builder.literal(value)
        } else {
            self.builder.scalar(value)
        };
    }

    /// Adds an ARI of one of `types`. Any parameters have `shape`, or else any shape.
    fn ari(&mut self, types: &[Type], shape: Option<Shape>) {
        let object_type = self.random.pick(types);
        if object_type == Type::LIT {
            let primitive = self.random.pick(&PRIMITIVES);
            return self.scalar(primitive, true);
        }
        let takes_parameters = self.is_ion() || ![Type::CONST, Type::VAR].contains(&object_type);
        let has_parameters = takes_parameters && self.budget > 0 && self.random.one_in(2);
        if self.is_ion()
            || [Type::MAC, Type::RPTT, Type::SBR, Type::TBR, Type::VAR].contains(&object_type)
        {
            self.issued_object(object_type, has_parameters);
        } else {
            let (adm, position) = (self.random.unsigned(59), self.random.unsigned(64));
            let object =
                AdmObject { adm, collection: Collection::of(object_type).unwrap(), position };
            if has_parameters {
                self.builder.open_adm_object(object)
            } else {
                self.builder.adm_object(object)
            };
        }
        if has_parameters {
            let count = self.random.below(4);
            self.members(count, shape.filter(|_| !self.is_ion()));
        }
    }

    /// ION takes any combination of nickname, issuer and tag.
    fn issued_object(&mut self, object_type: Type, has_parameters: bool) {
        let name = if self.random.one_in(2) { self.random.bytes() } else { self.text() };
        let (issuer, tag, is_ion) = (self.random.next().to_be_bytes(), self.text(), self.is_ion());
        let identity = Identity {
            nickname: (is_ion && self.random.one_in(2)).then(|| Nickname(self.random.unsigned(64))),
            issuer: (!is_ion || self.random.one_in(2)).then_some(&issuer),
            tag: self.random.one_in(2).then_some(&tag),
            ..Identity::new(object_type, &name)
        };
        let is_numbered = matches!(self.dialect, Dialect::Ion36 | Dialect::Ion37);
        let number = identity.issuer.filter(|_| is_numbered).map(|_| self.random.unsigned(64));
        match (number, has_parameters) {
            (Some(number), true) => self.builder.open_object_issued_by(&identity, number),
            (Some(number), false) => self.builder.object_issued_by(&identity, number),
            (None, true) => self.builder.open_object(&identity),
            (None, false) => self.builder.object(&identity),
        };
    }

    fn any_ari(&mut self) {
        if self.random.one_in(3) { self.ari(&[Type::LIT], None) } else { self.ari(&OBJECTS, None) }
    }

    /// Adds ARIs of `types`, and closes what holds them.
    fn aris(&mut self, types: &[Type]) {
        self.times(0, |this| if this.is_ion() { this.any_ari() } else { this.ari(types, None) });
        self.builder.close();
    }

    fn value_type(&mut self) -> Type {
        loop {
            match Type::from_code(self.random.below(40) as u8) {
                Some(Type::TNV) => {}
                Some(Type::OPER | Type::TBLT) if self.is_ion() => {}
                Some(found) if found.is_scalar() || self.budget > 0 => return found,
                _ => {}
            }
        }
    }

    fn tnv(&mut self, Shape(has_type, has_name, has_value): Shape) {
        let (value_type, name) = (has_type.then(|| self.value_type()), self.random.text());
        self.builder.open_tnv(value_type, has_name.then_some(name.as_str().into()));
        match value_type.map(|declared| (declared, declared.structure())) {
            _ if !has_value => {}
            None => _ = self.builder.untyped(self.random.pick(&UNTYPED)),
            Some((declared, None)) => self.scalar(declared, false),
            Some((declared, Some(Kind::Ari))) if declared != Type::ARI => {
                self.ari(&[declared], None)
            }
            Some((_, Some(kind))) => self.structure(kind),
        }
        self.builder.close();
    }

    fn typed_shape(&mut self) -> Shape {
        if self.is_ion() {
            USUAL
        } else {
            Shape(true, self.random.one_in(2), !self.random.one_in(4))
        }
    }

    /// Adds the members of a TNVC, and closes what holds them.
    fn members(&mut self, count: usize, shape: Option<Shape>) {
        self.budget = self.budget.saturating_sub(1);
        let shape = match (shape, self.random.below(6)) {
            (Some(shape), _) => Some(shape),
            _ if self.is_ion() => Some(USUAL),
            (_, 0) => Some(self.random.pick(&[
                Shape(false, true, false),
                Shape(false, true, true),
                Shape(false, false, true),
            ])),
            (_, 1) => None,
            _ => Some(self.typed_shape()),
        };
        if shape.is_none() {
            self.builder.mixed();
        }
        for _ in 0..count {
            let shape = shape.unwrap_or_else(|| self.typed_shape());
            self.tnv(shape);
        }
        self.builder.close();
    }

    fn structure(&mut self, kind: Kind) {
        const RUNNABLE: &[Type] = &[Type::CTRL, Type::MAC];

        self.budget = self.budget.saturating_sub(1);
        let (count, time, shape) = (self.random.below(5), self.time(kind), self.typed_shape());
        let (pace, firings) = (self.rule_number(), self.rule_number());
        match kind {
            Kind::Ari => self.any_ari(),
            Kind::Tnv => self.tnv(shape),
            Kind::Message => self.message(),
            Kind::Group => {
                self.builder.open_group(time);
                self.times(usize::from(!self.is_ion()), Self::message);
                self.builder.close();
            }
            Kind::Tnvc => {
                self.builder.open_tnvc();
                self.members(count, None);
            }
            Kind::Ac => {
                self.builder.open_ac();
                self.aris(&OBJECTS);
            }
            Kind::Expr => {
                self.builder.open_expression(self.random.pick(&PRIMITIVES));
                self.aris(&[Type::OPER, Type::EDD, Type::VAR, Type::LIT, Type::CONST]);
            }
            Kind::Rpt => {
                self.builder.open_report(self.random.one_in(2).then_some(time));
                self.ari(&[Type::RPTT, Type::EDD], Some(COMPLETE));
                self.members(count, None);
            }
            Kind::Tbl => {
                self.builder.open_table();
                self.ari(&[Type::TBLT], None);
                self.times(0, |this| {
                    this.builder.open_tnvc();
                    this.members(count, None);
                });
                self.builder.close();
            }
            Kind::Var => {
                self.builder.open_variable();
                self.ari(&[Type::VAR], None);
                self.tnv(shape);
                self.builder.close();
            }
            Kind::Rptt => {
                self.builder.open_report_template();
                self.ari(&[Type::RPTT], None);
                self.aris(&OBJECTS);
            }
            Kind::Mac => {
                self.builder.open_macro();
                self.ari(&[Type::MAC], Some(COMPLETE));
                self.aris(RUNNABLE);
            }
            Kind::Sbr => {
                self.builder.open_state_rule(time, pace, firings);
                self.ari(&[Type::SBR], Some(COMPLETE));
                self.structure(Kind::Expr);
                self.aris(RUNNABLE);
            }
            Kind::Tbr => {
                self.builder.open_time_rule(time, pace, firings);
                self.ari(&[Type::TBR], Some(COMPLETE));
                self.aris(RUNNABLE);
            }
        }
    }

    fn message(&mut self) {
        let flags =
            Flags::of_header(self.random.next() as u8 & if self.is_ion() { 0xff } else { 0x18 });
        let (least, time, agent) =
            (usize::from(!self.is_ion()), self.time(Kind::Message), self.random.bytes());
        let member = match self.random.below(4) {
            0 => {
                let (acl, trailer) =
                    if self.is_ion() { (Flags::NONE, "") } else { (Flags::ACL, "acl") };
                self.builder
                    .open_register_agent(flags | acl, &agent)
                    .close_with_trailer(trailer.as_bytes());
                return;
            }
            1 => {
                self.builder.open_perform_control(flags, time);
                return self.aris(&[Type::CTRL, Type::MAC]);
            }
            2 => Kind::Rpt,
            _ if self.dialect == Dialect::Ion36 => Kind::Rpt,
            _ => Kind::Tbl,
        };
        if member == Kind::Rpt {
            self.builder.open_report_set(flags)
        } else {
            self.builder.open_table_set(flags)
        };
        self.times(least, |this| {
            let name = this.text();
            this.builder.recipient(&name);
        });
        self.times(least, |this| this.structure(member));
        self.builder.close();
    }
}
