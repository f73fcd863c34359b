//! One walk over a type and a value, which matches, converts or shortens (6.10, 6.11 and 6.13).
//!
//! The walk recurses at each union and container. To keep its frames small, the steps that need
//! many locals are not inlined.

use super::refusal::{Refusal, Subject};
use super::regexp::Regexp;
use super::scalar::{self, Actual};
use super::{SemanticType, Shape, is_undefined, stored};
use crate::adm::Names;
use crate::ari::{Ari, Builder, Options, Primitive, Type, Value};
use crate::cbor::check_single_item;
use crate::error::{Diagnosis, Error, ErrorKind, Result, error};
use crate::limits::Allowance;
use crate::{Buffer, Limits, SliceBuffer, Text};

/// What steps cost of the allowance, in which a byte of input brings 16.
pub(super) const STEP: usize = 4;
pub(super) const LOOKUP: usize = 32;
/// However little input a context takes, a model may still call for this much work.
const LEAST_WORK: usize = 4 << 20;
/// Patterns get this many times the work for a byte.
const PATTERN_FACTOR: usize = 16;
/// One for the container, and one for a union around it.
pub(in crate::adm) const LEVELS_PER_CONTAINER: usize = 2;
/// The unions that may nest beyond one for each container.
const SPARE_LEVELS: usize = 4;

/// An item that was kept though it is no ARI has no type, and nor has what holds one.
pub(in crate::adm) const HAS_INVALID: Error = error!(WrongType, "the value holds an invalid item");
const TOO_MUCH: Error = error!(Limit, "checking the types takes too much work");
const TOO_DEEP: Error = error!(Limit, "types nest deeper than the limit");

/// What a step of the walk gives.
pub(in crate::adm) type Checked<'a, T = ()> = Result<T, Refusal<'a>>;

/// What a walk does with a value. All modes but `Match` take the same choice of a union.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::adm) enum Mode {
    /// Requires it to be of the type as it is.
    Match,
    /// Requires that it could be converted.
    Try,
    /// Requires that converting it loses nothing, and repeats no key.
    Exact,
    /// Requires that an agent could evaluate its expressions, and run its targets.
    Usable,
    /// Writes what it is converted to.
    Convert,
    /// Writes the shortest value that is converted to the same.
    Shorten,
    /// Writes it as it is, but with numbers for the names of enumerations.
    Renumber,
}

impl Mode {
    pub fn writes(self) -> bool {
        matches!(self, Self::Convert | Self::Shorten | Self::Renumber)
    }

    /// The mode for a place where a value that lost its type could be taken for another.
    pub(super) fn keeping_types(self) -> Self {
        if self == Self::Shorten { Self::Convert } else { self }
    }
}

/// A value, and the type that it is held against.
pub(super) struct Task<'a> {
    /// The type as it was asked for.
    pub named: SemanticType<'a>,
    /// What its typedefs lead to.
    pub underlying: SemanticType<'a>,
    pub value: Ari<'a>,
    pub mode: Mode,
}

/// What does a task for one kind of type.
type Step<'a, C> = fn(&mut C, &Task<'a>) -> Checked<'a, Actual<'a>>;

/// Any buffer, so that the walk is compiled once.
pub(in crate::adm) struct AnyBuffer<'b>(pub &'b mut dyn Buffer);

impl Buffer for AnyBuffer<'_> {
    fn bytes(&self) -> &[u8] {
        self.0.bytes()
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        self.0.bytes_mut()
    }

    fn append(&mut self, bytes: &[u8]) -> Result<()> {
        self.0.append(bytes)
    }

    fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }
}

pub(in crate::adm) struct Checker<'a, 'b> {
    pub names: Names<'a>,
    pub output: Builder<AnyBuffer<'b>>,
    /// A LABEL fits any type, since it stands for a value that is put in later.
    pub takes_labels: bool,
    /// The name of a value of an enumeration stands for that value.
    pub takes_enum_names: bool,
    /// What may still be copied that the input does not hold.
    pub copies: Allowance,
    work: Allowance,
    pub(super) pattern_work: Allowance,
    /// The pattern that was last used, which the items of a list share.
    pub(super) pattern: Regexp<'a>,
    depth: u8,
    /// How many more unions and containers may nest.
    pub levels_left: usize,
}

impl<'a> Names<'a> {
    /// Requires `value` to match a type as it is, with its constraints. It never allocates.
    pub fn check(
        self,
        wanted: SemanticType<'a>,
        value: Ari<'a>,
        options: &Options,
    ) -> Result<(), Diagnosis> {
        let mut nowhere = SliceBuffer::new(&mut []);
        let mut checker = Checker::new(self, AnyBuffer(&mut nowhere), value, options);
        checker.put(Some(wanted), value, Mode::Match).map_err(|error| checker.explain(error, &[]))
    }

    /// Converts `value` to a type, into `buffer`. `undefined` stays as it is, and so does a value
    /// that matches a union.
    pub fn convert<'b>(
        self,
        buffer: &'b mut impl Buffer,
        wanted: SemanticType<'a>,
        value: Ari<'a>,
        options: &Options,
    ) -> Result<Ari<'b>, Diagnosis> {
        let mut checker = Checker::new(self, AnyBuffer(buffer), value, options);
        checker
            .put(Some(wanted), value, Mode::Convert)
            .map_err(|error| checker.explain(error, &[]))?;
        Ok(stored(Buffer::bytes(buffer)))
    }
}

impl<'a, 'b> Checker<'a, 'b> {
    #[inline(never)] // A caller's frame would hold it twice.
    pub fn new(names: Names<'a>, output: AnyBuffer<'b>, input: Ari, options: &Options) -> Self {
        let (limits, size) = (options.limits, input.node().as_bytes().len());
        let work_limits = Limits { input: limits.input.max(LEAST_WORK), ..limits };
        let mut any_draft = Options::DEFAULT;
        any_draft.limits = limits;
        Self {
            names,
            output: Builder::new(output, &any_draft),
            takes_labels: false,
            takes_enum_names: false,
            copies: Allowance::new(limits, size),
            work: Allowance::new(work_limits, size),
            pattern_work: Allowance::new(work_limits, size.saturating_mul(PATTERN_FACTOR)),
            pattern: Regexp::EMPTY,
            depth: limits.depth,
            levels_left: LEVELS_PER_CONTAINER * usize::from(limits.depth) + SPARE_LEVELS,
        }
    }

    pub fn spend(&self, work: usize) -> Result<()> {
        self.work.spend(work).map_err(|_| TOO_MUCH)
    }

    /// The whole message of a refusal, after the names of what it lies in.
    pub fn explain(&self, refusal: Refusal, within: &[Text]) -> Diagnosis {
        refusal.explain(self.names, within)
    }

    /// Has `write` add to the output, if the mode is one that writes.
    pub fn write(
        &mut self,
        mode: Mode,
        write: impl for<'o> FnOnce(&'o mut Builder<AnyBuffer<'b>>) -> &'o mut Builder<AnyBuffer<'b>>,
    ) -> Checked<'a> {
        if mode.writes() { Ok(write(&mut self.output).status()?) } else { Ok(()) }
    }

    /// Treats a value as `mode` says. Without a type, any value stays as it is.
    #[inline(always)] // As `fit` is.
    pub fn put(
        &mut self,
        wanted: Option<SemanticType<'a>>,
        value: Ari<'a>,
        mode: Mode,
    ) -> Checked<'a> {
        let Some(wanted) = wanted else { return self.emit(&Actual::Same(value), mode) };
        match self.fit(wanted, value, mode) {
            Ok(ref actual) => self.emit(actual, mode),
            Err(refusal) => Err(refusal),
        }
    }

    #[inline(never)]
    pub(super) fn emit(&mut self, actual: &Actual<'a>, mode: Mode) -> Checked<'a> {
        if let (Actual::Same(value), Mode::Renumber) = (*actual, mode) {
            return self.renumber_calls_in(value);
        }
        self.write(mode, |output| match *actual {
            Actual::Same(ari) => output.value(ari),
            Actual::Primitive(literal_type, value) => output.primitive(literal_type, value),
            Actual::Time(Type::TP, time) => output.time_point(time),
            Actual::Time(_, time) => output.time_difference(time),
            Actual::Named(Type::LABEL, label) => output.label(label),
            Actual::Named(_, named) => output.ari_type(named),
            Actual::Container => output,
        })
    }

    /// Gives what the value becomes. A container is written at once, and any other value is not.
    #[inline(always)] // It would add a frame to each level of the recursion.
    pub(super) fn fit(
        &mut self,
        wanted: SemanticType<'a>,
        value: Ari<'a>,
        mode: Mode,
    ) -> Checked<'a, Actual<'a>> {
        let mut task = Task { named: wanted, underlying: wanted, value, mode };
        let (step, levels_left) = (self.resolve(&mut task), self.levels_left);
        self.levels_left = levels_left.saturating_sub(1);
        let outcome = step(self, &task);
        self.levels_left = levels_left;
        outcome
    }

    /// Follows the typedefs of a task to their end, and gives the step for what is there.
    #[inline(never)]
    fn resolve(&self, task: &mut Task<'a>) -> Step<'a, Self> {
        if self.fits_any_type(task.value, task.mode) {
            return |_, task| Ok(Actual::Same(task.value));
        } else if task.value.has_invalid() {
            return |_, _| Err(HAS_INVALID.into());
        }
        for link in self.names.chain(task.named) {
            task.underlying = link;
            let is_typedef = matches!(link.shape(), Shape::Typedef(_));
            if self.spend(if is_typedef { STEP + LOOKUP } else { STEP }).is_err() {
                return |_, _| Err(TOO_MUCH.into());
            }
        }
        match task.underlying.shape() {
            Shape::BuiltIn(_) => Self::built_in,
            Shape::Typedef(_) => |this, task| Err(this.unresolved(task.underlying)),
            _ if self.levels_left == 0 => |_, _| Err(TOO_DEEP.into()),
            Shape::Union(_) => Self::union,
            Shape::UniformList(_) | Shape::Sequence(_) => Self::list,
            Shape::DiverseList(_) => Self::diverse,
            Shape::UniformMap(_) => Self::map,
            Shape::Table(_) => Self::table,
        }
    }

    /// Why a chain of typedefs ends at `last`.
    fn unresolved(&self, last: SemanticType<'a>) -> Refusal<'a> {
        match last.shape() {
            Shape::Typedef(name)
                if self.names.known(name).and_then(|it| it.value_type()).is_none() =>
            {
                Refusal::unknown(name)
            }
            _ => error!(Limit, "typedefs stand for one another without end").into(),
        }
    }

    #[inline(never)]
    pub(super) fn fits_any_type(&self, value: Ari, mode: Mode) -> bool {
        mode != Mode::Match && is_undefined(value)
            || self.takes_labels && value.literal_type() == Some(Type::LABEL)
    }

    /// Like [`fit`](Self::fit), where it is no error that the value does not fit.
    pub(super) fn fits(
        &mut self,
        wanted: SemanticType<'a>,
        value: Ari<'a>,
        mode: Mode,
    ) -> Checked<'a, bool> {
        match self.fit(wanted, value, mode) {
            Ok(_) => Ok(true),
            Err(refusal) if refusal.is_mismatch() => Ok(false),
            Err(refusal) => Err(refusal),
        }
    }

    pub(super) fn deeper<T>(
        &mut self,
        walk: impl FnOnce(&mut Self) -> Checked<'a, T>,
    ) -> Checked<'a, T> {
        self.levels_left = self.levels_left.checked_sub(1).ok_or(TOO_DEEP)?;
        let outcome = walk(self);
        self.levels_left += 1;
        outcome
    }

    fn built_in(&mut self, task: &Task<'a>) -> Checked<'a, Actual<'a>> {
        let Task { named: wanted, underlying, value, mode } = *task;
        let built_in = underlying.shape().built_in().unwrap_or(Type::LITERAL);
        let number = self.enum_value(wanted, value).filter(|_| mode != Mode::Match);
        let converted = match number {
            Some(number) => scalar::with_type(built_in, number),
            None => self.scalar(built_in, value, mode),
        };
        let actual = converted.map_err(|error| match error.kind() {
            ErrorKind::Limit => error.into(),
            _ => Refusal::new(error, Subject::Type(underlying)),
        })?;
        if !matches!(wanted.0.value(), Value::AriType(_)) {
            self.constrain(wanted, Some(built_in), actual)?;
        }
        Ok(match mode {
            Mode::Shorten if built_in != Type::LITERAL => actual.without_type(),
            Mode::Renumber if number.is_none() => Actual::Same(value),
            _ => actual,
        })
    }

    fn scalar(&self, wanted: Type, value: Ari<'a>, mode: Mode) -> Result<Actual<'a>> {
        if matches!(wanted, Type::CBOR | Type::LABEL | Type::ARITYPE) {
            self.spend(value.node().as_bytes().len())?;
        }
        if let (Type::CBOR, Some(Primitive::Bytes(item))) = (wanted, value.primitive()) {
            check_single_item(item, self.depth).map_err(|fault| match fault.kind() {
                ErrorKind::Limit => fault,
                _ => scalar::OTHER_TYPE,
            })?;
        }
        match mode {
            Mode::Match => scalar::check(wanted, value).map(|()| Actual::Same(value)),
            Mode::Exact => scalar::convert_exactly(wanted, value),
            _ => scalar::convert(wanted, value),
        }
    }

    /// The number that `value` is the name of, where names are taken.
    #[inline(never)]
    pub(super) fn enum_value(&self, wanted: SemanticType<'a>, value: Ari) -> Option<Primitive<'a>> {
        let name = super::text(value).filter(|_| self.takes_enum_names)?;
        scalar::from_integer(self.names.enum_value(wanted, name)?)
    }
}
