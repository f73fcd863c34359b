//! Messages and their groups (section 9).

use core::fmt;
use core::ops::BitOr;

use super::{Amp, Structures};
use crate::amp::Time;
use crate::amp::layout::header;
use crate::tape::{self, Node};

/// What a message is (9.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Opcode {
    /// An agent announces itself.
    RegisterAgent = 0,
    /// An agent sends reports.
    ReportSet = 1,
    /// A manager has controls run.
    PerformControl = 2,
    /// An agent sends tables.
    TableSet = 3,
}

impl Opcode {
    /// The opcode in the header of a message, unless it is unassigned.
    #[inline]
    pub const fn of_header(octet: u8) -> Option<Self> {
        match octet & header::OPCODE {
            0 => Some(Self::RegisterAgent),
            1 => Some(Self::ReportSet),
            2 => Some(Self::PerformControl),
            3 => Some(Self::TableSet),
            _ => None,
        }
    }
}

/// The bits of a message's header beside its opcode (9.3).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Flags(u8);

impl Flags {
    /// No flag.
    pub const NONE: Self = Self(0);
    /// The sender wants a report of success.
    pub const ACK: Self = Self(0x08);
    /// The sender wants a report of failure.
    pub const NACK: Self = Self(0x10);
    /// An access control list follows the body. ION sends none, whatever this says.
    pub const ACL: Self = Self(0x20);

    /// The flags in the header of a message, with the two reserved bits that ION carries through.
    pub const fn of_header(octet: u8) -> Self {
        Self(octet & !header::OPCODE)
    }

    /// The bits, as they lie in the header.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Whether all of `flags` are set.
    pub const fn contains(self, flags: Self) -> bool {
        self.0 & flags.0 == flags.0
    }
}

impl BitOr for Flags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The names of the managers that a set is sent to.
#[derive(Clone, Copy)]
pub struct Recipients<'a>(tape::Indexed<'a>);

impl<'a> Recipients<'a> {
    /// The name at `index`, in constant time.
    pub fn get(&self, index: usize) -> Option<&'a [u8]> {
        self.0.get(index).map(Node::blob)
    }
}

impl<'a> Iterator for Recipients<'a> {
    type Item = &'a [u8];

    #[inline]
    fn next(&mut self) -> Option<&'a [u8]> {
        self.0.next().map(Node::blob)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for Recipients<'_> {}

impl fmt::Debug for Recipients<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(*self).finish()
    }
}

/// What a message says.
#[derive(Clone, Copy, Debug)]
pub enum Body<'a> {
    /// An agent announces itself (9.4).
    RegisterAgent {
        /// Its address.
        agent: &'a [u8],
    },
    /// An agent sends reports (9.5).
    ReportSet {
        /// To whom.
        recipients: Recipients<'a>,
        /// The RPTs.
        reports: Structures<'a>,
    },
    /// A manager has controls run (9.6).
    PerformControl {
        /// When.
        start: Time,
        /// An AC of controls and macros.
        controls: Amp<'a>,
    },
    /// An agent sends tables (9.7).
    TableSet {
        /// To whom.
        recipients: Recipients<'a>,
        /// The TBLs.
        tables: Structures<'a>,
    },
}

impl Body<'_> {
    /// The opcode that announces it.
    pub const fn opcode(&self) -> Opcode {
        match self {
            Self::RegisterAgent { .. } => Opcode::RegisterAgent,
            Self::ReportSet { .. } => Opcode::ReportSet,
            Self::PerformControl { .. } => Opcode::PerformControl,
            Self::TableSet { .. } => Opcode::TableSet,
        }
    }
}

/// A message (9.3).
#[derive(Clone, Copy, Debug)]
pub struct Message<'a> {
    /// The flags of its header.
    pub flags: Flags,
    /// What it says.
    pub body: Body<'a>,
    /// The octets after the body: an access control list, to which the draft gives no format.
    pub trailer: &'a [u8],
}

impl<'a> Message<'a> {
    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let mut fields = node.children();
        let first = fields.field();
        let recipients = || Recipients(first.items());
        let body = match Opcode::of_header(node.aux()) {
            Some(Opcode::ReportSet) => Body::ReportSet {
                recipients: recipients(),
                reports: Structures(fields.field().items()),
            },
            Some(Opcode::TableSet) => Body::TableSet {
                recipients: recipients(),
                tables: Structures(fields.field().items()),
            },
            Some(Opcode::PerformControl) => {
                Body::PerformControl { start: Time::of(first), controls: Amp(fields.field()) }
            }
            _ => Body::RegisterAgent { agent: first.blob() },
        };
        let trailer = fields.next().map(Node::blob).unwrap_or_default();
        Self { flags: Flags::of_header(node.aux()), body, trailer }
    }
}

/// Messages that are sent and applied as one (9.2).
#[derive(Clone, Copy, Debug)]
pub struct Group<'a> {
    /// When it was made. ION sends 0.
    pub time: Time,
    /// The messages.
    pub messages: Structures<'a>,
}

impl<'a> Group<'a> {
    #[inline]
    pub(in crate::amp) fn of(node: Node<'a>) -> Self {
        let mut items = node.items();
        Self { time: Time::of(items.field()), messages: Structures(items) }
    }
}
