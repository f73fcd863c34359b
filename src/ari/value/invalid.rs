//! What stands in the place of a value that breaks a rule of ARIs.

use crate::ErrorKind;
use crate::Text;
use crate::tape::Node;

/// A well-formed CBOR item that is no valid ARI, kept under [`Keep::invalid`](crate::ari::Keep).
#[derive(Clone, Copy)]
pub struct Invalid<'a>(pub(super) Node<'a>);

/// The faults for which an item is kept. The tape holds an index into these.
pub(in crate::ari) const KEPT_FAULTS: [ErrorKind; 4] =
    [ErrorKind::Invalid, ErrorKind::Range, ErrorKind::Syntax, ErrorKind::WrongDraft];

impl<'a> Invalid<'a> {
    /// The item, as it came.
    pub fn bytes(self) -> &'a [u8] {
        self.0.children().field().blob()
    }

    fn cause(self) -> Node<'a> {
        self.0.children().nth(1).unwrap_or(Node::ABSENT)
    }

    /// The class of the error that reading would have given.
    pub fn kind(self) -> ErrorKind {
        KEPT_FAULTS.get(usize::from(self.cause().aux())).copied().unwrap_or(ErrorKind::Invalid)
    }

    /// That error's cause, in printable ASCII.
    pub fn message(self) -> &'a str {
        Text::from_checked(self.cause().blob()).as_str()
    }

    /// That error's offset, in the input that was decoded.
    pub fn offset(self) -> usize {
        self.0.word() as usize
    }
}
