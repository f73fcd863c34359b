//! Whether legacy AMP means to an agent what its ADMs say that it means.
//!
//! ION checks nothing. It finds an object by its position, and each control fetches its parameters
//! by theirs: a string or a structure must have exactly the wanted type, and a number is cast.

use super::postfix::Stack;
use super::{Field, FieldList, LegacyAdm, LegacyObject, Names};
use crate::amp::{self, AdmObject, Amp, Collection, Content, Dialect, Kind, Scalar, Type, Value};
use crate::ari::Id;
use crate::error::{Diagnosis, ErrorKind};

impl Names<'_> {
    /// Tells `warn` of each thing in `value` that does not fit these names: parameters, expressions,
    /// the entries of a report and the rows of a table. Objects that they do not have are passed over.
    ///
    /// `agent` holds what the node really has, such as ION's built-in names, or else nothing. For
    /// an ADM that both have, an object that `agent` has elsewhere is warned of, as
    /// [`ErrorKind::NotFound`], and its fields are the ones that count.
    pub fn check_legacy(self, value: Amp, agent: Names, warn: &mut dyn FnMut(Diagnosis)) {
        LegacyChecker { names: self, agent, warn }.value(value, false);
    }
}

struct LegacyChecker<'a> {
    names: Names<'a>,
    agent: Names<'a>,
    warn: &'a mut dyn FnMut(Diagnosis),
}

/// An object, with the fields to hold a value against.
#[derive(Clone, Copy)]
struct Declared<'a> {
    object: LegacyObject<'a>,
    collection: Collection,
    /// They are the agent's own, and not only what a file says.
    is_agents: bool,
}

impl Declared<'_> {
    fn subject(self) -> Diagnosis {
        self.subject_of(ErrorKind::Invalid)
    }

    fn subject_of(self, kind: ErrorKind) -> Diagnosis {
        let type_name = self.collection.object_type().name();
        Diagnosis::new(kind, 0).with(type_name).with(".").with(self.object.name())
    }
}

impl<'a> LegacyChecker<'a> {
    /// An ARI that `is_reported` only names its object, and is no call.
    fn value(&mut self, value: Amp, is_reported: bool) {
        self.own_part(value, is_reported);
        if value.kind() == Kind::Expr && !is_reported {
            self.expression(value);
        }
        let is_reported = is_reported || matches!(value.kind(), Kind::Rpt | Kind::Tbl);
        let held = match value.value() {
            Value::Tnv(amp::Tnv { content: Some(Content::Structure(held)), .. }) => Some(held),
            Value::Var(variable) => Some(variable.value),
            Value::Sbr(rule) => Some(rule.condition),
            _ => None,
        };
        held.into_iter().chain(value.items()).for_each(|inner| self.value(inner, is_reported));
    }

    /// Its frame stays out of the recursion.
    #[inline(never)]
    fn own_part(&mut self, value: Amp, is_reported: bool) {
        // The ARI that heads a report or a definition only names it, and needs no parameters.
        let place = value.id().unwrap_or(value).object().and_then(|it| it.identity.in_adm());
        let Some(declared) = place.and_then(|place| self.declaration(place)) else { return };
        match value.value() {
            Value::Object(object) if !is_reported => self.parameters(declared, object.parameters),
            Value::Rpt(report) => self.report(declared, report.entries),
            Value::Tbl(table) => self.table(declared, table),
            _ => {}
        }
    }

    fn declaration(&mut self, place: AdmObject) -> Option<Declared<'a>> {
        let AdmObject { collection, .. } = place;
        let (number, position) = (place.adm.try_into().ok()?, place.position.try_into().ok()?);
        let at_position = |adm: LegacyAdm<'a>| adm.object(collection as u8, Id::Number(position));
        let agents_adm = self.agent.legacy_adm(Id::Number(number)).ok();
        // Of two ADMs that have one number, the agent's is the one that is meant.
        let namesake = agents_adm.and_then(|adm| self.names.legacy_adm(Id::Name(adm.name())).ok());
        let namesake = namesake.filter(|adm| i64::from(adm.number()) == number);
        let adm = namesake.or_else(|| self.names.legacy_adm(Id::Number(number)).ok())?;
        let own = Declared { object: at_position(adm).ok()?, collection, is_agents: false };

        let Some(agents_adm) = agents_adm else {
            if let Ok(moved) = self.agent.legacy_adm(Id::Name(adm.name())) {
                let subject =
                    own.subject_of(ErrorKind::NotFound).with(" is in ADM ").with_number(number);
                let cause = subject.with(", but the agent's ").with(moved.name()).with(" is ADM ");
                (self.warn)(cause.with_number(moved.number()));
            }
            return Some(own);
        };
        let (name, agents) = (Id::Name(own.object.name()), at_position(agents_adm).ok());
        if let Some(object) = agents.filter(|it| name.is_same_as(&Id::Name(it.name()))) {
            return Some(Declared { object, collection, is_agents: true });
        }
        let subject =
            own.subject_of(ErrorKind::NotFound).with(" is at position ").with_number(position);
        let cause = subject.with(", where the agent's ").with(agents_adm.name()).with(" has ");
        (self.warn)(cause.with(agents.map_or("nothing".into(), LegacyObject::name)));
        None
    }

    fn parameters(&mut self, declared: Declared, given: Option<Amp>) {
        // An operator has the flag for parameters, and takes its operands from the expression.
        if declared.collection == Collection::Oper {
            return;
        }
        let formal = declared.object.fields(FieldList::Parameters);
        let (count, given_count) = (formal.clone().count(), given.map_or(0, |it| it.items().len()));
        let is_read = |field: Field| field.type_code.is_some() || !declared.is_agents;
        if given_count > count || formal.skip(given_count).any(is_read) {
            self.miscount(declared, " parameter(s), not ", count, given_count);
        } else if declared.is_agents && given.is_some() != (count > 0) {
            let advice = if count > 0 { "with" } else { "without" };
            let cause = declared.subject().with(" is known to the agent only ").with(advice);
            (self.warn)(cause.with(" a list of parameters"));
        }
        if let Some(given) = given {
            self.types(declared, FieldList::Parameters, given);
        }
    }

    /// Warns of the first thing that keeps an expression from being evaluated. Nothing can be said
    /// of what follows an operator whose operands are not known.
    #[inline(never)]
    fn expression(&mut self, expression: Amp) {
        let (mut stack, fault) = (Stack::EMPTY, || Diagnosis::new(ErrorKind::Invalid, 0));
        for (index, term) in expression.items().enumerate() {
            match term.object().map(|object| object.identity) {
                Some(identity) if identity.object_type == Type::OPER => {
                    // A misplaced operator gets its warning as an ARI, and not here as well.
                    let quiet = &mut LegacyChecker { warn: &mut drop, ..*self };
                    let Some(operator) = identity.in_adm().and_then(|it| quiet.declaration(it))
                    else {
                        return;
                    };
                    if operator.object.operands().next().is_none() {
                        return;
                    }
                    if let Err(cause) = apply(operator, &mut stack, expression) {
                        return (self.warn)(cause);
                    }
                }
                Some(amp::Identity { object_type, .. })
                    if !matches!(object_type, Type::CONST | Type::EDD | Type::VAR) =>
                {
                    return (self.warn)(
                        fault().with("an expression cannot hold a ").with(object_type.name()),
                    );
                }
                _ => {}
            }
            stack.push(index);
        }
        if stack.len() != 1 {
            let cause = fault().with("the expression must leave one value, but leaves ");
            (self.warn)(cause.with_number(stack.len() as u64));
        }
    }

    fn report(&mut self, template: Declared, entries: Amp) {
        let count = match template.collection {
            Collection::Rptt => template.object.fields(FieldList::Entries).count(),
            Collection::Const | Collection::Edd | Collection::Var | Collection::Metadata => 1,
            // A control reports what it likes.
            _ => return,
        };
        if entries.items().len() == count {
            self.types(template, FieldList::Entries, entries);
        } else {
            self.miscount(template, " entries, but the report has ", count, entries.items().len());
        }
    }

    /// Only the first row that does not fit is warned of.
    fn table(&mut self, template: Declared, mut table: amp::Table) {
        let count = template.object.fields(FieldList::Columns).count();
        table.rows.all(|row| {
            if row.items().len() != count {
                self.miscount(template, " column(s), but a row has ", count, row.items().len());
                return false;
            }
            self.types(template, FieldList::Columns, row)
        });
    }

    fn miscount(&mut self, declared: Declared, between: &str, count: usize, found: usize) {
        let expected = declared.subject().with(" has ").with_number(count as u64);
        (self.warn)(expected.with(between).with_number(found as u64));
    }

    /// Says whether every member of `tnvc` fits its field.
    fn types(&mut self, declared: Declared, list: FieldList, tnvc: Amp) -> bool {
        let mut all_fit = true;
        for (field, member) in declared.object.fields(list).zip(tnvc.items()) {
            let wanted = field.type_code.and_then(Type::from_code);
            let found = member.tnv().and_then(|tnv| tnv.value_type);
            let Some((wanted, found)) = wanted.zip(found) else { continue };
            let cause = match member.scalar().and_then(|scalar| number_fits(scalar, wanted)) {
                _ if wanted == found => continue,
                Some(true) => continue,
                Some(false) => ", which cannot hold this ",
                None => ", not ",
            };
            let verb = match (declared.is_agents, list) {
                (true, FieldList::Parameters) => " is read as ",
                (true, _) => " is sent as ",
                (false, _) => " is declared as ",
            };
            let subject = declared.subject().with(": ").with(field.name).with(verb);
            (self.warn)(subject.with(wanted.name()).with(cause).with(found.name()));
            all_fit = false;
        }
        all_fit
    }
}

/// Takes the operands of `operator`. Any number is cast, so only a string is of the wrong type.
fn apply(operator: Declared, stack: &mut Stack, expression: Amp) -> Result<(), Diagnosis> {
    let operands = operator.object.operands();
    let count = operands.clone().count();
    let too_few =
        || operator.subject().with(": too few operands: it takes ").with_number(count as u64);
    for (wanted, source) in operands.zip(stack.pop(count).ok_or_else(too_few)?) {
        let given = expression.items().get(source).and_then(Amp::scalar);
        let wanted = wanted.and_then(Type::from_code);
        let number =
            wanted.filter(|&it| it.is_scalar() && !matches!(it, Type::STR | Type::BYTESTR));
        if let (Some(number), Some(Scalar::Str(_) | Scalar::Bytes(_))) = (number, given) {
            return Err(operator
                .subject()
                .with(": a string is no operand of type ")
                .with(number.name()));
        }
    }
    Ok(())
}

/// Whether a cast to `wanted` keeps the value, if both are numbers.
fn number_fits(scalar: Scalar, wanted: Type) -> Option<bool> {
    let whole = |real: f64| Some(real as i128).filter(|&integer| integer as f64 == real);
    let integer = match scalar {
        Scalar::Str(_) | Scalar::Bytes(_) => return None,
        Scalar::Bool(truth) => Some(truth.into()),
        Scalar::Real32(real) => whole(real.into()),
        Scalar::Real64(real) => whole(real),
        Scalar::Tv(time) | Scalar::Ts(time) => time.to_wire(Dialect::Ion).ok().map(i128::from),
        _ => scalar.as_integer(),
    };
    match (wanted, scalar) {
        (Type::REAL32, Scalar::Real64(real)) => Some(Scalar::real(wanted, real).is_ok()),
        (Type::REAL32 | Type::REAL64, _) => Some(true),
        (Type::BOOL, _) => Some(matches!(integer, Some(0 | 1))),
        (Type::STR | Type::BYTESTR, _) => None,
        _ if wanted.is_scalar() => {
            Some(integer.is_some_and(|it| Scalar::integer(wanted, it, Dialect::Ion).is_ok()))
        }
        _ => None,
    }
}
