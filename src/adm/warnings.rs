//! What is wrong with the models of a registry, though they were taken.
//!
//! What a loader passed over is noted when it happens. The rest is found when it is asked for,
//! since a model that is added later may put it right.

use super::store::{Detail, Owner, RecordKind};
use super::types::{self, AnyBuffer, Checker, Member, Mode, SemanticType, Shape, key};
use super::{ModelEntry, Names, ObjectEntry, Registry};
use crate::ari::{Ari, Id, Options, Organization, Primitive};
use crate::error::{Diagnosis, ErrorKind, Result};
use crate::{Buffer, Limits, SliceBuffer, Text};

/// What checking the models' own values may cost, for each byte of a registry.
const WORK_PER_BYTE: usize = 16;

impl<B: Buffer> Registry<B> {
    /// Notes a warning, unless it has been noted before.
    pub(super) fn warn(&mut self, message: &str) -> Result<()> {
        let scope = Owner::NONE.scope(RecordKind::Warning);
        if self.names().first(scope, message.into()).is_none() {
            self.insert(scope, message.into(), None, Detail::None)?;
        }
        Ok(())
    }
}

impl Names<'_> {
    /// Gives `report` each warning about what has been added: statements that were passed over,
    /// modules and typedefs that are missing, and constraints or defaults that cannot hold. Ask
    /// when all has been loaded.
    pub fn warnings(self, mut report: impl FnMut(Diagnosis)) {
        self.warnings_within(Limits::DEFAULT, &mut report);
    }

    pub(crate) fn warnings_within(self, limits: Limits, report: &mut dyn FnMut(Diagnosis)) {
        for record in self.records_from(0) {
            if record.is(RecordKind::Warning) {
                report(warning().with(record.name()));
            }
            #[cfg(feature = "loaders")]
            super::load::report_waiting(record, report);
        }
        self.models().filter_map(shared_number).for_each(&mut *report);
        let Some(object) = self.objects().find(|it| it.description().is_some()) else { return };
        // All values share one allowance, which grows with the registry.
        let (mut options, mut nowhere) = (Options::DEFAULT, SliceBuffer::new(&mut []));
        let input = limits.input.saturating_add(self.records.len().saturating_mul(WORK_PER_BYTE));
        options.limits = Limits { input, ..limits };
        let checker = object
            .description()
            .map(|it| Checker::new(self, AnyBuffer(&mut nowhere), it, &options));
        let mut review = Review { names: self, object, checker, report };
        for object in self.objects() {
            review.object = object;
            review.object();
        }
    }
}

fn warning() -> Diagnosis {
    Diagnosis::new(ErrorKind::Invalid, 0)
}

/// Reports the newest revision of a model, if another model had its number first.
fn shared_number(model: ModelEntry) -> Option<Diagnosis> {
    let (names, first, number) = (model.0.names(), model.0.first_revision(), model.0.number()?);
    first.revision_or_newest(None).filter(|newest| newest.as_owner() == model.0.as_owner())?;
    let organization = names.owner_of_models(model.model().namespace().organization).ok()?;
    let earliest = names.models_with(organization, Id::Number(number)).next()?;
    (earliest.as_owner() != first.as_owner()).then(|| {
        let both =
            warning().with("the models ").with(earliest.name()).with(" and ").with(first.name());
        both.with(" both have the number ").with_number(number)
    })
}

/// Whether a range or a length has a part such as `20..10`.
fn has_empty_part(range: Ari) -> bool {
    let Some(ends) = types::list(range) else { return false };
    let is_descending = |(least, greatest): (Ari, Ari)| {
        let [least, greatest] = [least, greatest].map(Ari::primitive);
        match [least, greatest].map(|end| end.and_then(types::integer)) {
            [Some(least), Some(greatest)] => least > greatest,
            _ => real(least).zip(real(greatest)).is_some_and(|(least, greatest)| least > greatest),
        }
    };
    ends.step_by(2).zip(ends.skip(1).step_by(2)).any(is_descending)
}

fn real(end: Option<Primitive>) -> Option<f64> {
    match end? {
        Primitive::Float(real) => Some(real),
        other => types::integer(other).map(|whole| whole as f64),
    }
}

/// The search for faults in descriptions, one object after another.
struct Review<'a, 'r> {
    names: Names<'a>,
    object: ObjectEntry<'a>,
    /// `None` once a value has met a limit.
    checker: Option<Checker<'a, 'r>>,
    report: &'r mut dyn FnMut(Diagnosis),
}

impl<'a> Review<'a, '_> {
    /// Out of line, as the others that make a message are, to keep the recursion's frames small.
    #[inline(never)]
    fn warn(&mut self, words: &[&dyn AsRef<[u8]>]) {
        let model = self.object.model().model();
        let start = match model.namespace().organization {
            Organization::Given(organization) => warning().with("//").with_id(organization),
            _ => warning().with("/"),
        };
        let kind = self.object.object_type().name().unwrap_or("object");
        let path = start
            .with("/")
            .with(model.name)
            .with("/")
            .with(kind)
            .with("/")
            .with(self.object.name());
        (self.report)(words.iter().fold(path.with(": "), |all, word| all.with(word.as_ref())));
    }

    fn object(&mut self) {
        let object = self.object;
        object
            .parameters()
            .chain(object.operands())
            .chain(object.result())
            .for_each(|it| self.member(it));
        object.bases().for_each(|base| self.reference(base));
        object.report_unknown_references(&mut |cause| self.warn(&[&cause.message()]));
        if let Some(value_type) = object.value_type() {
            self.semantic_type(value_type);
            object
                .value()
                .into_iter()
                .for_each(|value| self.value("its value".into(), value_type, value));
        }
    }

    fn member(&mut self, member: Member<'a>) {
        let Some(value_type) = member.value_type else {
            return self.warn(&[&member.name, &" has no type, and takes any value"]);
        };
        self.semantic_type(value_type);
        member.default.into_iter().for_each(|default| self.value(member.name, value_type, default));
    }

    #[inline(never)]
    fn value(&mut self, name: Text, wanted: SemanticType<'a>, value: Ari<'a>) {
        let Some(checker) = &mut self.checker else { return };
        // A type that is unknown has its own warning, and a LABEL stands for a parameter.
        let has_labels = !value.visit(|inner, _| match inner.value() {
            crate::ari::Value::Label(_) => crate::ari::Flow::Stop,
            _ => crate::ari::Flow::Continue,
        });
        match checker.put(Some(wanted), value, Mode::Try) {
            Err(error) if error.kind() == ErrorKind::Limit => {
                let cause = checker.explain(error, &[name]);
                self.checker = None;
                self.warn(&[&"no further values are checked: ", &cause.message()]);
            }
            Err(error) if error.kind() != ErrorKind::NotFound && !has_labels => {
                let cause = checker.explain(error, &[name]);
                self.warn(&[&"the model's own value is refused: ", &cause.message()]);
            }
            _ => {}
        }
    }

    #[inline(never)]
    fn reference(&mut self, reference: Ari) {
        if let Err(cause) = self.names.referent(reference) {
            self.warn(&[&cause.message()]);
        }
    }

    fn semantic_type(&mut self, of: SemanticType<'a>) {
        if matches!(of.bounds(), (least, most) if least > most) {
            self.warn(&[&"min-elements is above max-elements, so no value fits"]);
        }
        match of.shape() {
            Shape::BuiltIn(_) | Shape::Typedef(_) => self.named_use(of),
            Shape::UniformList(item) | Shape::Sequence(item) => self.semantic_type(item),
            Shape::DiverseList(all) | Shape::Union(all) => {
                all.for_each(|one| self.semantic_type(SemanticType(one)))
            }
            Shape::UniformMap(both) => {
                types::properties(both).for_each(|(_, one)| self.semantic_type(SemanticType(one)))
            }
            Shape::Table(columns) => {
                columns.for_each(|column| self.member(column));
                let names = of.keys().flat_map(|key| key.as_str().split_ascii_whitespace());
                for name in names.filter(|name| types::column_of(columns, name).is_none()) {
                    self.warn(&[&"a key is ignored, since there is no column ", &name]);
                }
            }
        }
    }

    #[inline(never)]
    fn named_use(&mut self, of: SemanticType<'a>) {
        if let Shape::Typedef(name) = of.shape() {
            self.reference(name);
        }
        let underlying = self.names.underlying(of);
        if matches!(underlying, Shape::Typedef(name) if self.names.known(name).is_some()) {
            self.warn(&[&"its typedefs lead to no type"]);
        }
        let is_container =
            !matches!(underlying, Shape::BuiltIn(_) | Shape::Typedef(_) | Shape::Union(_));
        for (name, constraint) in types::properties(of.as_ari()) {
            let items = types::list(constraint).into_iter().flatten();
            match (name.as_str(), underlying) {
                (name, Shape::BuiltIn(to)) if !types::applies(name, to) => {
                    self.warn(&[
                        &name,
                        &" is ignored, since it does not apply to ",
                        &to.name().unwrap_or("its type"),
                    ]);
                }
                (name, _) if is_container && types::is_constraint(name) => {
                    self.warn(&[&name, &" is ignored, since it does not apply to a container"]);
                }
                (key::RANGE | key::LENGTH, _) if has_empty_part(constraint) => {
                    self.warn(&[
                        &name,
                        &" has a part that ends before it starts, and takes no value",
                    ]);
                }
                (key::BASE, _) => items.for_each(|base| self.reference(base)),
                (key::CDDL, _) => self.warn(&[&"cddl is kept, but not checked"]),
                (key::PATTERN | key::INVERTED_PATTERN, _) => {
                    for pattern in items.filter_map(types::text) {
                        if let Err(error) = types::check_pattern(pattern.as_str()) {
                            self.warn(&[&error.message(), &": ", &pattern]);
                        }
                    }
                }
                _ => {}
            }
        }
    }
}
