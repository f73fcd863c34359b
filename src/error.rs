//! Why an operation failed, and where.

use core::fmt;

/// The result of an operation that can fail with an [`Error`].
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// The class of a failure. Each is one status of the C API.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is missing, or a call came out of order.
    Argument,
    /// Memory ran out.
    NoMemory,
    /// The output does not fit the buffer.
    BufferTooSmall,
    /// The input ends inside a value.
    Truncated,
    /// The input does not follow the grammar.
    Syntax,
    /// A number, time or date is outside its domain.
    Range,
    /// The value breaks a rule of its specification.
    Invalid,
    /// Input remains after the value.
    TrailingData,
    /// The input is longer or deeper than the [`Limits`](crate::Limits) allow.
    Limit,
    /// The value belongs to the other ARI draft.
    WrongDraft,
    /// The value is not of the type asked for.
    WrongType,
    /// No such item, field, name or number exists.
    NotFound,
    /// The EID is well formed, but of another scheme.
    OtherScheme,
    /// The target draft, dialect or peer has no form for the value.
    Unrepresentable,
    /// A name or number has more than one meaning.
    Ambiguous,
    /// The EID must not be used in that place.
    NotAllowed,
    /// A file could not be read.
    Io,
    /// The caller's callback ended the operation.
    Stopped,
    /// The message is of a version of its protocol that is not known.
    UnknownVersion,
}

/// What went wrong. Being static, it keeps an [`Error`] at two words, which return in registers.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Cause {
    pub kind: ErrorKind,
    pub message: &'static str,
}

/// Makes an [`Error`] from a kind and a constant message, with an optional input offset.
macro_rules! error {
    ($kind:ident, $message:expr) => {
        $crate::error::error!($kind, $message, 0)
    };
    ($kind:ident, $message:expr, $offset:expr) => {
        $crate::Error::new(
            &$crate::error::Cause { kind: $crate::ErrorKind::$kind, message: $message },
            $offset,
        )
    };
}
pub(crate) use error;

/// Returns early with an [`error!`].
macro_rules! bail {
    ($($cause:tt)*) => {
        return Err($crate::error::error!($($cause)*).into())
    };
}
pub(crate) use bail;

/// A failure: its kind, its cause in words, and the input offset at which it shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Error {
    cause: &'static Cause,
    /// With [`CUT_SHORT`] in its top bit, which no offset reaches.
    offset: usize,
}

const CUT_SHORT: usize = 1 << (usize::BITS - 1);

impl Error {
    pub(crate) const fn new(cause: &'static Cause, offset: usize) -> Self {
        Self { cause, offset }
    }

    /// The error that a [`Buffer`](crate::Buffer) gives when it cannot grow.
    pub const fn no_memory() -> Self {
        error!(NoMemory, "out of memory")
    }

    /// The class of the failure.
    pub const fn kind(&self) -> ErrorKind {
        if self.offset & CUT_SHORT == 0 { self.cause.kind } else { ErrorKind::Truncated }
    }

    /// The cause, in printable ASCII.
    pub const fn message(&self) -> &'static str {
        self.cause.message
    }

    /// The byte offset in the input, or 0 where the operation reads none.
    pub const fn offset(&self) -> usize {
        self.offset & !CUT_SHORT
    }

    pub(crate) const fn at(self, offset: usize) -> Self {
        Self { offset: offset | self.offset & CUT_SHORT, ..self }
    }

    /// The same cause, where what it misses is missing because the input has ended.
    pub(crate) const fn cut_short(self) -> Self {
        Self { offset: self.offset | CUT_SHORT, ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (at byte {})", self.message(), self.offset())
    }
}

impl core::error::Error for Error {}

/// Places the error of a step that does not know where its input came from.
pub(crate) trait Locate {
    fn at(self, offset: usize) -> Self;
}

impl<T> Locate for Result<T> {
    #[inline]
    fn at(self, offset: usize) -> Self {
        self.map_err(|error| error.at(offset))
    }
}

/// An [`Error`] whose message can quote the input: a name, a file, a line.
#[derive(Clone, PartialEq, Eq)]
pub struct Diagnosis {
    kind: ErrorKind,
    offset: usize,
    len: u8,
    message: [u8; Self::CAPACITY],
}

impl Diagnosis {
    /// The longest message; what would go beyond it is dropped.
    pub const CAPACITY: usize = 127;

    /// Starts an empty message.
    #[cold]
    pub fn new(kind: ErrorKind, offset: usize) -> Self {
        Self { kind, offset, len: 0, message: [0; Self::CAPACITY] }
    }

    /// Extends the message. Bytes that are not printable ASCII become `?`.
    #[must_use]
    pub fn with(mut self, text: impl AsRef<[u8]>) -> Self {
        self.push(text.as_ref());
        self
    }

    /// Extends the message by a number.
    #[must_use]
    pub fn with_number(mut self, number: impl Into<i128>) -> Self {
        self.push_number(number.into());
        self
    }

    #[cold]
    fn push_number(&mut self, number: i128) {
        self.push(itoa::Buffer::new().format(number).as_bytes());
    }

    #[cold]
    fn push(&mut self, text: &[u8]) {
        for (slot, &byte) in self.message.iter_mut().skip(self.len.into()).zip(text) {
            *slot = if matches!(byte, b' '..=b'~') { byte } else { b'?' };
            self.len += 1;
        }
    }

    #[cfg(feature = "loaders")]
    pub(crate) fn at(self, offset: usize) -> Self {
        Self { offset, ..self }
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, in printable ASCII.
    pub fn message(&self) -> &str {
        crate::Text::from_checked(&self.message[..self.len.into()]).as_str()
    }

    /// The byte offset in the input, or 0 where the operation reads none.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl From<Error> for Diagnosis {
    #[cold]
    fn from(error: Error) -> Self {
        Self::new(error.kind(), error.offset()).with(error.message())
    }
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl fmt::Debug for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {}: {self}", self.kind, self.offset)
    }
}

impl core::error::Error for Diagnosis {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_diagnosis_stays_printable_and_bounded() {
        let short = Diagnosis::new(ErrorKind::Io, 0).with(b"a\x1b\xff ").with_number(-12);
        assert_eq!(short.message(), "a?? -12");
        assert_eq!(short.with([b'x'; 300]).with("y").message().len(), Diagnosis::CAPACITY);
    }
}
