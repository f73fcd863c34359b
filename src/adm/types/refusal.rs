//! Why a value is not taken for a type, and the message that says so.

use super::{SemanticType, integer, list, text};
use crate::Text;
use crate::adm::Names;
use crate::ari::{Ari, Id, Primitive};
use crate::error::{Diagnosis, Error, ErrorKind, error};

/// A cause, and what its message needs. Unlike a [`Diagnosis`], it is small enough for a recursion.
#[derive(Clone, Copy)]
pub(in crate::adm) struct Refusal<'a> {
    error: Error,
    subject: Subject<'a>,
    /// The innermost column, operator or object that it lies in.
    within: Option<Text<'a>>,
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

/// Whether a refusal says that the value does not fit, as opposed to there being no telling.
pub(in crate::adm) fn is_mismatch(kind: ErrorKind) -> bool {
    matches!(kind, ErrorKind::WrongType | ErrorKind::Range | ErrorKind::Invalid)
}

impl From<Error> for Refusal<'_> {
    fn from(error: Error) -> Self {
        Self::new(error, Subject::Nothing)
    }
}

impl<'a> Refusal<'a> {
    pub(super) fn new(error: Error, subject: Subject<'a>) -> Self {
        Self { error, subject, within: None }
    }

    pub(super) fn unknown(reference: Ari<'a>) -> Self {
        Self::new(error!(NotFound, ""), Subject::Unknown(reference))
    }

    pub(super) fn within(self, name: Text<'a>) -> Self {
        Self { within: self.within.or(Some(name)), ..self }
    }

    pub fn kind(&self) -> ErrorKind {
        self.error.kind()
    }

    pub(super) fn is_mismatch(&self) -> bool {
        is_mismatch(self.kind())
    }

    /// The whole message, after the names of what it lies in.
    #[cold]
    pub(super) fn explain(&self, names: Names, outer: &[Text]) -> Diagnosis {
        let places = outer.iter().chain(&self.within);
        let start =
            places.fold(Diagnosis::new(self.kind(), 0), |all, name| all.with(name).with(": "));
        let mut message = start.with(self.error.message());
        match self.subject {
            Subject::Nothing => message,
            Subject::Type(named) => {
                named.spell(&mut |piece| message = message.clone().with_id(piece));
                message
            }
            Subject::Text(text) => message.with(text),
            Subject::Count(count) => message.with_number(count as u64),
            Subject::Range(ends) => with_range(message, ends),
            Subject::Object(name) => {
                let object = name.reference().and_then(|reference| reference.path().object);
                message.with_id(object.map_or(Id::from(""), |object| object.id))
            }
            Subject::Unknown(name) => match names.referent(name) {
                Ok(typedef) => message.with("no type is known for ").with(typedef.name()),
                Err(cause) => message.with(cause.message()),
            },
        }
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
            number => Some(message.with_number(integer(number)?)),
        }
    });
    spelled.unwrap_or(start)
}
