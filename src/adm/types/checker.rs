//! One walk over a type and a value, which matches, converts or shortens (6.10, 6.11 and 6.13).
//!
//! The walk recurses at each union and container. To keep its frames small, what it finds lies in
//! the [`Checker`], and the steps that need many locals are not inlined.

use super::inspect::LONGEST_CHAIN;
use super::scalar::{self, Actual};
use super::{SemanticType, Shape, is_undefined, list, stored, text};
use crate::adm::Names;
use crate::ari::{Ari, Builder, Id, Options, Primitive, Type, Value};
use crate::cbor::check_single_item;
use crate::error::{Diagnosis, Error, ErrorKind, Result, error};
use crate::limits::Allowance;
use crate::{Buffer, Limits, SliceBuffer, Text};

/// What steps cost of the allowance, in which a byte of input brings 16.
pub(super) const STEP: usize = 4;
pub(super) const LOOKUP: usize = 32;
/// However little input a context takes, a pattern may still need this much work.
const LEAST_WORK: usize = 4 << 20;
/// The unions that may nest beyond one for each container.
const SPARE_LEVELS: usize = 4;

const TOO_MUCH: Error = error!(Limit, "checking the types takes too much work");
const TOO_DEEP: Error = error!(Limit, "types nest deeper than the limit");
pub(super) const UNKNOWN: Error = error!(NotFound, "");

/// What a walk does with a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::adm) enum Mode {
    /// Requires it to be of the type as it is.
    Match,
    /// Requires that it could be converted.
    Try,
    /// Writes what it is converted to.
    Convert,
    /// Writes the shortest value that is converted to the same.
    Shorten,
}

impl Mode {
    pub fn writes(self) -> bool {
        matches!(self, Self::Convert | Self::Shorten)
    }

    /// The mode that decides the same, and writes nothing.
    pub(super) fn dry(self) -> Self {
        if self.writes() { Self::Try } else { self }
    }
}

/// What the message of a refusal goes on with.
#[derive(Clone, Copy)]
pub(super) enum Subject<'a> {
    Nothing,
    Type(SemanticType<'a>),
    Text(Text<'a>),
    Count(usize),
    /// The ends of a range.
    Range(Ari<'a>),
    /// The name of the object of a reference.
    Object(Ari<'a>),
    /// Why a reference leads to no type.
    Unknown(Ari<'a>),
}

/// Which step takes a type that is no typedef.
#[derive(Clone, Copy)]
enum Treatment {
    BuiltIn(Type),
    Union,
    Container,
}

/// Any buffer, so that the walk is compiled once.
pub(in crate::adm) struct Output<'b>(pub &'b mut dyn Buffer);

impl Buffer for Output<'_> {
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
    pub output: Builder<Output<'b>>,
    /// What may still be copied that the input does not hold.
    pub copies: Allowance,
    pub(super) work: Allowance,
    depth: u8,
    levels_left: usize,
    /// What the last value that fitted has become.
    pub(super) actual: Actual<'a>,
    /// These complete the last error.
    subject: Subject<'a>,
    pub(super) column: Option<Text<'a>>,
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
        let mut checker = Checker::new(self, Output(&mut nowhere), value, options);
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
        let mut checker = Checker::new(self, Output(buffer), value, options);
        checker
            .put(Some(wanted), value, Mode::Convert)
            .map_err(|error| checker.explain(error, &[]))?;
        Ok(stored(Buffer::bytes(buffer)))
    }
}

/// Whether an error says that the value does not fit, as opposed to there being no telling.
fn is_misfit(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::WrongType | ErrorKind::Range | ErrorKind::Invalid)
}

impl<'a, 'b> Checker<'a, 'b> {
    pub fn new(names: Names<'a>, output: Output<'b>, input: Ari, options: &Options) -> Self {
        let (limits, size) = (options.limits, input.node().as_bytes().len());
        let mut any_draft = Options::DEFAULT;
        any_draft.limits = limits;
        Self {
            names,
            output: Builder::new(output, &any_draft),
            copies: Allowance::new(limits, size),
            work: Allowance::new(Limits { input: limits.input.max(LEAST_WORK), ..limits }, size),
            depth: limits.depth,
            levels_left: 2 * usize::from(limits.depth) + SPARE_LEVELS,
            actual: Actual::Container,
            subject: Subject::Nothing,
            column: None,
        }
    }

    pub fn spend(&self, work: usize) -> Result<()> {
        self.work.spend(work).map_err(|_| TOO_MUCH)
    }

    /// Has `write` add to the output, if the mode is one that writes.
    pub fn write(
        &mut self,
        mode: Mode,
        write: impl for<'o> FnOnce(&'o mut Builder<Output<'b>>) -> &'o mut Builder<Output<'b>>,
    ) -> Result<()> {
        if mode.writes() { write(&mut self.output).status() } else { Ok(()) }
    }

    /// Treats a value as `mode` says. Without a type, any value stays as it is.
    pub fn put(
        &mut self,
        wanted: Option<SemanticType<'a>>,
        value: Ari<'a>,
        mode: Mode,
    ) -> Result<()> {
        match wanted {
            Some(wanted) => self.fit(wanted, value, mode)?,
            None => self.actual = Actual::Same(value),
        }
        self.emit(mode)
    }

    /// Writes [`actual`](Self::actual).
    #[inline(never)]
    pub(super) fn emit(&mut self, mode: Mode) -> Result<()> {
        let actual = self.actual;
        self.write(mode, |output| match actual {
            Actual::Same(ari) => output.value(ari),
            Actual::Primitive(literal_type, value) => output.primitive(literal_type, value),
            Actual::Time(Type::TP, time) => output.time_point(time),
            Actual::Time(_, time) => output.time_difference(time),
            Actual::Named(Type::LABEL, label) => output.label(label),
            Actual::Named(_, named) => output.ari_type(named),
            Actual::Container => output,
        })
    }

    /// Sets [`actual`](Self::actual). A container is written at once, and any other value is not.
    pub(super) fn fit(
        &mut self,
        wanted: SemanticType<'a>,
        value: Ari<'a>,
        mode: Mode,
    ) -> Result<()> {
        if mode != Mode::Match && is_undefined(value) {
            self.actual = Actual::Same(value);
            return Ok(());
        }
        let (underlying, treatment, is_constrained) = self.resolve(wanted)?;
        match treatment {
            Treatment::BuiltIn(_) => self.built_in(underlying, value, mode)?,
            Treatment::Union => self.deeper(|this| this.union(wanted, underlying, value, mode))?,
            Treatment::Container => self.deeper(|this| this.container(underlying, value, mode))?,
        }
        let built_in =
            if let Treatment::BuiltIn(built_in) = treatment { Some(built_in) } else { None };
        if is_constrained {
            self.constrain(wanted, built_in)?;
        }
        if mode == Mode::Shorten && built_in.is_some_and(|built_in| built_in != Type::LITERAL) {
            self.actual.drop_type();
        }
        Ok(())
    }

    pub(super) fn deeper<T>(&mut self, walk: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.levels_left = self.levels_left.checked_sub(1).ok_or(TOO_DEEP)?;
        let outcome = walk(self);
        self.levels_left += 1;
        outcome
    }

    /// Follows typedefs to their end, and says whether any use of a name may have constraints.
    #[inline(never)]
    fn resolve(
        &mut self,
        mut link: SemanticType<'a>,
    ) -> Result<(SemanticType<'a>, Treatment, bool)> {
        let mut is_constrained = false;
        for _ in 0..LONGEST_CHAIN {
            self.spend(STEP)?;
            let shape = link.shape();
            is_constrained |= matches!(shape, Shape::BuiltIn(_) | Shape::Typedef(_))
                && matches!(link.0.value(), Value::Am(_));
            let name = match shape {
                Shape::Typedef(name) => name,
                Shape::BuiltIn(built_in) => {
                    return Ok((link, Treatment::BuiltIn(built_in), is_constrained));
                }
                Shape::Union(_) => return Ok((link, Treatment::Union, is_constrained)),
                _ => return Ok((link, Treatment::Container, is_constrained)),
            };
            self.spend(LOOKUP)?;
            let next = self.names.known(name).and_then(|typedef| typedef.value_type());
            link = next.ok_or_else(|| self.refuse(UNKNOWN, Subject::Unknown(name)))?;
        }
        Err(error!(Limit, "typedefs stand for one another without end"))
    }

    #[inline(never)]
    fn built_in(&mut self, wanted: SemanticType<'a>, value: Ari<'a>, mode: Mode) -> Result<()> {
        let Shape::BuiltIn(built_in) = wanted.shape() else { return Ok(()) };
        if matches!(built_in, Type::CBOR | Type::LABEL | Type::ARITYPE) {
            self.spend(value.node().as_bytes().len())?;
        }
        if let (Type::CBOR, Some(Primitive::Bytes(item))) = (built_in, value.primitive()) {
            check_single_item(item, self.depth).map_err(|fault| match fault.kind() {
                ErrorKind::Limit => fault,
                _ => self.refuse(scalar::OTHER_TYPE, Subject::Type(wanted)),
            })?;
        }
        let actual = match mode {
            Mode::Match => scalar::check(built_in, value).map(|()| Actual::Same(value)),
            _ => scalar::convert(built_in, value),
        };
        self.actual = actual.map_err(|error| self.refuse(error, Subject::Type(wanted)))?;
        Ok(())
    }

    /// `named` is the type as it was asked for, which a refusal names.
    #[inline(never)]
    fn union(
        &mut self,
        named: SemanticType<'a>,
        union: SemanticType<'a>,
        value: Ari<'a>,
        mode: Mode,
    ) -> Result<()> {
        let choice = |index| union.choice(index);
        for choice in (0..).map_while(choice) {
            if self.fits(choice, value, Mode::Match)? {
                self.actual = Actual::Same(value);
                return Ok(());
            }
        }
        for choice in (0..).map_while(choice).take_while(|_| mode != Mode::Match) {
            if self.fits(choice, value, Mode::Try)? {
                // Nothing is shortened here: without its type, a value could match another choice.
                let is_unwritten = mode.writes() && matches!(self.actual, Actual::Container);
                return if is_unwritten { self.fit(choice, value, Mode::Convert) } else { Ok(()) };
            }
        }
        Err(self.refuse(error!(WrongType, "fits no choice of "), Subject::Type(named)))
    }

    /// Like [`fit`](Self::fit), where it is no error that the value does not fit.
    pub(super) fn fits(
        &mut self,
        wanted: SemanticType<'a>,
        value: Ari<'a>,
        mode: Mode,
    ) -> Result<bool> {
        match self.fit(wanted, value, mode) {
            Err(error) if is_misfit(&error) => {
                (self.subject, self.column) = (Subject::Nothing, None);
                Ok(false)
            }
            outcome => outcome.map(|()| true),
        }
    }

    #[cold]
    pub(super) fn refuse(&mut self, error: Error, subject: Subject<'a>) -> Error {
        self.subject = subject;
        error
    }

    /// The whole message of the last error, after the names of what it lies in.
    #[cold]
    pub fn explain(&self, error: Error, within: &[Text]) -> Diagnosis {
        let names = within.iter().chain(&self.column);
        let start =
            names.fold(Diagnosis::new(error.kind(), 0), |all, name| all.with(name).with(": "));
        let mut message = start.with(error.message());
        match self.subject {
            Subject::Nothing => {}
            Subject::Type(named) => {
                named.spell(&mut |piece| message = message.clone().with_id(piece))
            }
            Subject::Text(text) => message = message.with(text),
            Subject::Count(count) => message = message.with_number(count as u64),
            Subject::Range(ends) => message = with_range(message, ends),
            Subject::Object(name) => {
                let object = name.reference().and_then(|reference| reference.path().object);
                message = message.with_id(object.map_or(Id::from(""), |object| object.id));
            }
            Subject::Unknown(name) => {
                message = match self.names.referent(name) {
                    Ok(typedef) => message.with("no type is known for ").with(typedef.name()),
                    Err(cause) => message.with(cause.message()),
                };
            }
        }
        message
    }
}

/// Spells the ends of a range as YANG does, unless any is a float.
fn with_range(start: Diagnosis, ends: Ari) -> Diagnosis {
    let mut ends = list(ends).into_iter().flatten().enumerate();
    let spelled = ends.try_fold(start.clone(), |message, (index, end)| {
        let message = message.with(match index {
            0 => " ",
            _ if index % 2 == 1 => "..",
            _ => " | ",
        });
        match end.primitive()? {
            Primitive::Text(_) => Some(message.with(text(end)?)),
            number => Some(message.with_number(super::integer(number)?)),
        }
    });
    spelled.unwrap_or(start)
}
