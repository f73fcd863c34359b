//! The limits and defects of each release.

use core::ops::Range;

use crate::amp::layout::{ari, tnvc};
use crate::amp::{Dialect, Field, Kind, Location, Opcode, Scalar, Time, Type};
use crate::cbor::{self, Reader};
use crate::error::{Result, bail};

const MAX_MEMBERS: usize = 100;
const MAX_AGENT_LEN: usize = 15;
/// The buffers in which ION 3.7.0 writes one ARI of an AC, and the parameters of an ARI.
const MAX_LISTED_LEN: usize = 100;
const MAX_PARAMETERS_LEN: usize = 512;

/// The CBOR library under a release's reader, from which most of its defects follow.
#[derive(Clone, Copy, PartialEq)]
enum CborLibrary {
    TinyCbor,
    Qcbor,
}

/// Which controls an agent writes to its store before it runs them.
#[derive(Clone, Copy)]
enum Stored {
    None,
    Delayed,
    All,
}

pub(super) struct Release {
    parser: CborLibrary,
    /// Whether it has the defect that [`look_ahead`](super::look_ahead) follows.
    pub looks_ahead: bool,
    has_table_sets: bool,
    /// Whether it goes on without what overflows a buffer, when it writes a value to store it or to
    /// send it on. The other releases report an error.
    drops_what_overflows: bool,
    /// Whether it takes the seconds before a message's controls for ticks of 100 ns.
    reads_starts_as_ticks: bool,
    stored_controls: Stored,
    /// Whether its operators are known only with the flag for parameters.
    pub flags_operators: bool,
    /// Whether a control that fetches a number fails on a TV or a TS, as up to ION 4.1.1.
    pub misreads_time_parameters: bool,
}

const ION_4_1: Release = Release {
    parser: CborLibrary::Qcbor,
    looks_ahead: true,
    has_table_sets: true,
    drops_what_overflows: false,
    reads_starts_as_ticks: false,
    stored_controls: Stored::Delayed,
    flags_operators: true,
    misreads_time_parameters: true,
};
const ION_3_7_0: Release = Release {
    looks_ahead: false,
    has_table_sets: false,
    drops_what_overflows: true,
    stored_controls: Stored::All,
    ..ION_4_1
};
const ION_3_6_2: Release =
    Release { parser: CborLibrary::TinyCbor, drops_what_overflows: false, ..ION_3_7_0 };
/// Its releases 1.0 and 1.1 disagree on the flag of an operator, so neither form is wrong.
const DTNMA_TOOLS_1: Release = Release {
    reads_starts_as_ticks: true,
    stored_controls: Stored::None,
    flags_operators: false,
    misreads_time_parameters: false,
    ..ION_4_1
};

/// What came before a field, as far as a defect depends on it.
pub(super) struct Preceding<'a> {
    input: &'a [u8],
    /// The content of the byte string whose head was the last field, or at first the whole input.
    fresh: Option<Range<usize>>,
    /// The structure that starts with the next field.
    pub entered: Option<(Kind, Location)>,
    /// The type of the TNV whose value is next.
    tnv_type: Option<Type>,
    /// Whether the last field was the header of a message.
    follows_header: bool,
}

impl<'a> Preceding<'a> {
    pub fn new(input: &'a [u8]) -> Self {
        let fresh = Some(0..input.len());
        Self { input, fresh, entered: None, tnv_type: None, follows_header: false }
    }

    /// Goes past a field that ends at `end`.
    pub fn pass(&mut self, field: Field, end: usize) {
        (self.fresh, self.entered, self.tnv_type) = (None, None, None);
        self.follows_header = matches!(field, Field::Header(_));
        match field {
            Field::Wrapper(len) | Field::MessageLength(len) => self.fresh = Some(end..end + len),
            Field::TnvFlags(code) => self.tnv_type = Some(Type(code)),
            _ => {}
        }
    }

    /// Whether the AC of an EXPR, a RPTT or a rule is next.
    fn is_at_inner_ac(&self) -> bool {
        matches!(
            self.entered,
            Some((Kind::Ac, Location::In(Kind::Expr | Kind::Rptt | Kind::Sbr | Kind::Tbr)))
        )
    }

    /// How many members of an array that comes next are not those of a collection.
    fn fields_in_array(&self) -> usize {
        match self.entered {
            Some((Kind::Group | Kind::Tbl, _)) => 1,
            Some((Kind::Tnvc, _)) => tnvc::FIELDS_IN_ARRAY,
            _ => 0,
        }
    }
}

impl Release {
    pub fn of(dialect: Dialect) -> Result<&'static Self> {
        Ok(match dialect {
            Dialect::Ion => &ION_4_1,
            Dialect::Ion36 => &ION_3_6_2,
            Dialect::Ion37 => &ION_3_7_0,
            Dialect::DtnmaTools1 => &DTNMA_TOOLS_1,
            Dialect::Draft08 => {
                bail!(Argument, "no released node speaks the draft as it is written")
            }
        })
    }

    pub fn stores_control_with(&self, start: Time) -> bool {
        match self.stored_controls {
            Stored::None => false,
            Stored::Delayed => start != Time::ZERO,
            Stored::All => true,
        }
    }

    /// Checks the structure that has just been entered.
    pub fn check_size(&self, context: &Preceding) -> Result<()> {
        let len =
            context.fresh.as_ref().filter(|_| self.drops_what_overflows).map_or(0, Range::len);
        match context.entered {
            Some((Kind::Ari, Location::In(Kind::Ac))) if len > MAX_LISTED_LEN => {
                bail!(
                    Unrepresentable,
                    "ION 3.7.0 silently drops a control or other member of an AC above 100 bytes"
                )
            }
            Some((Kind::Tnvc, Location::In(Kind::Ari))) if len > MAX_PARAMETERS_LEN => {
                bail!(Unrepresentable, "ION 3.7.0 silently drops parameters above 512 bytes")
            }
            _ => Ok(()),
        }
    }

    /// Checks the field that lies at `offset`.
    pub fn check_field(&self, field: Field, offset: usize, context: &Preceding) -> Result<()> {
        let first_octet = context.input.get(offset).copied().unwrap_or_default();
        match self.parser {
            CborLibrary::TinyCbor => check_for_tinycbor(field, first_octet, context)?,
            CborLibrary::Qcbor => check_for_qcbor(field, first_octet)?,
        }
        match field {
            Field::Scalar(Scalar::Str(text)) | Field::Recipient(text) | Field::Agent(text)
                if text.contains(&0) =>
            {
                bail!(Unrepresentable, "ION cuts text at its first NUL")
            }
            Field::Agent(agent) if agent.len() > MAX_AGENT_LEN => {
                bail!(Unrepresentable, "ION cuts an agent ID to 15 bytes")
            }
            Field::Array(count) | Field::Count(count)
                if count > MAX_MEMBERS + context.fields_in_array() =>
            {
                bail!(Unrepresentable, "ION holds at most 100 members in a collection")
            }
            Field::Array(0) if self.drops_what_overflows && context.is_at_inner_ac() => {
                bail!(
                    Unrepresentable,
                    "ION 3.7.0 silently drops parameters that hold an empty EXPR, RPTT or rule"
                )
            }
            Field::Header(header)
                if !self.has_table_sets && Opcode::of_header(header) == Some(Opcode::TableSet) =>
            {
                bail!(Unrepresentable, "ION 3.7.0 has no table set, and skips the message")
            }
            Field::Start(start)
                if self.reads_starts_as_ticks && context.follows_header && start != Time::ZERO =>
            {
                bail!(
                    Unrepresentable,
                    "dtnma-tools takes a start for ticks of 100 ns, and runs the controls early"
                )
            }
            _ => Ok(()),
        }
    }
}

fn check_for_qcbor(field: Field, first_octet: u8) -> Result<()> {
    match field {
        Field::Scalar(Scalar::Real32(_)) => bail!(Unrepresentable, "ION reads no REAL32"),
        Field::Scalar(Scalar::Bool(_)) if first_octet < cbor::FALSE => {
            bail!(Unrepresentable, "ION reads a BOOL only as f4 or f5")
        }
        Field::Scalar(Scalar::Bytes([])) | Field::Name([]) | Field::Issuer([]) | Field::Tag([]) => {
            bail!(Unrepresentable, "ION reads no empty byte string")
        }
        _ => Ok(()),
    }
}

fn check_for_tinycbor(field: Field, first_octet: u8, context: &Preceding) -> Result<()> {
    match (field, context.tnv_type) {
        (Field::Scalar(Scalar::Bool(_)), _)
            if first_octet & !1 != Dialect::Ion36.wire().false_octet =>
        {
            bail!(Unrepresentable, "ION 3.6.2 reads a BOOL only as e0 or e1")
        }
        (Field::Scalar(Scalar::Real32(_)), _) if first_octet != cbor::SINGLE => {
            bail!(Unrepresentable, "ION 3.6.2 reads a REAL32 only in 32 bits")
        }
        (Field::Scalar(Scalar::Real64(_)), _) if first_octet != cbor::DOUBLE => {
            bail!(Unrepresentable, "ION 3.6.2 reads a REAL64 only in 64 bits")
        }
        (Field::AriFlags(flags), _)
            if flags & ari::TYPE != Type::LIT.0
                && flags & ari::PARAMETERS != 0
                && flags & (ari::ISSUER | ari::TAG) != 0 =>
        {
            bail!(Unrepresentable, "ION 3.6.2 misreads an issuer or a tag after parameters")
        }
        (Field::AriFlags(_) | Field::Header(_) | Field::Scalar(Scalar::Byte(_)), _)
            if context
                .fresh
                .clone()
                .is_some_and(|bytes| !starts_with_head(&context.input[bytes])) =>
        {
            bail!(Unrepresentable, "ION 3.6.2 takes this octet for a bad CBOR head")
        }
        (Field::Tag([]), _) => bail!(Unrepresentable, "ION 3.6.2 reads no empty tag"),
        (_, Some(Type::STR | Type::TBL)) => {
            bail!(Unrepresentable, "ION 3.6.2 aborts on a TNV of a STR or a TBL, as in a VAR")
        }
        (Field::Array(1..), Some(Type::AC)) => {
            bail!(Unrepresentable, "ION 3.6.2 silently reads a TNV of an AC as empty")
        }
        _ => Ok(()),
    }
}

/// tinycbor parses a head at the start of whatever it is given, though that may be a raw octet.
fn starts_with_head(bytes: &[u8]) -> bool {
    Reader::new(bytes).head().is_ok_and(|head| head.initial != cbor::SIMPLE || head.argument >= 32)
}
