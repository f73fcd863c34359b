//! The text form that operators use: `ari:/IANA:amp_agent/CTRL.gen_rpts([...],[])`.
//!
//! It is that of ACE 1.0, extended so that every structure but a message and a group has one.

mod format;
mod parse;
mod parse_structures;
mod scan;

use super::assemble::Assembler;
use super::{Amp, Collection, Dialect, Kind, Options};
use crate::error::{Error, Result, error};
use crate::{Buffer, Sink, Text};
use format::Formatter;
use parse::Parser;
use scan::Scanner;

const NO_TEXT_FORM: Error = error!(WrongType, "a message or a group has no text form");

/// Stands for the type of a CONST in the metadata collection.
const METADATA: &str = "MDAT";
/// Stands for the type of a value that has none.
const UNTYPED: &str = "CBOR";
/// Starts a TNVC that is written as mixed, though its members are alike.
const MIXED: &str = "mixed:";

/// What the text form needs to know of ADMs. Names match in any case. `()` knows none.
pub trait Names {
    /// The number of the ADM that has the name `adm`.
    fn adm_number(&self, adm: Text) -> Option<u64>;

    /// The name of the one ADM that has `number`.
    fn adm_name(&self, number: u64) -> Option<Text<'_>>;

    /// The position of the object that has `name`.
    fn position(&self, adm: Text, collection: Collection, name: Text) -> Option<u64>;

    /// The name of the object at `position`.
    fn object_name(&self, adm: Text, collection: Collection, position: u64) -> Option<Text<'_>>;

    /// Whether the object at `position` declares its parameter at `index` as a TNVC.
    fn takes_tnvc(&self, adm: Text, collection: Collection, position: u64, index: usize) -> bool;
}

impl Names for () {
    fn adm_number(&self, _: Text) -> Option<u64> {
        None
    }

    fn adm_name(&self, _: u64) -> Option<Text<'_>> {
        None
    }

    fn position(&self, _: Text, _: Collection, _: Text) -> Option<u64> {
        None
    }

    fn object_name(&self, _: Text, _: Collection, _: u64) -> Option<Text<'_>> {
        None
    }

    fn takes_tnvc(&self, _: Text, _: Collection, _: u64, _: usize) -> bool {
        false
    }
}

/// An object that the text gives by the names of its ADM and itself. Only there does `[...]`
/// depend on the ADM, so text with numbers means the same under any names.
#[derive(Clone, Copy)]
struct Named<'a> {
    adm: Text<'a>,
    collection: Collection,
    position: u64,
}

impl Named<'_> {
    /// What `[...]` means as its parameter at `index`, or anywhere else.
    fn list_kind(object: Option<Self>, names: &dyn Names, index: usize) -> Kind {
        match object {
            Some(it) if names.takes_tnvc(it.adm, it.collection, it.position, index) => Kind::Tnvc,
            _ => Kind::Ac,
        }
    }
}

/// Reads the text of one structure into `buffer`, replacing what that held. Times are numbers in
/// the epoch of `dialect`, whose rules apply only when the value is encoded.
///
/// ```
/// use dtnma_ari::amp::{self, Dialect, Kind, Options};
///
/// let (mut buffer, text) = (Vec::new(), "ari:/VAR.total/issuer='ops'");
/// let ari = amp::parse(&mut buffer, Dialect::Ion, Kind::Ari, text, &(), &Options::DEFAULT)?;
/// assert_eq!(ari.to_bytes(Dialect::Ion)?, b"\x2c\x45total\x43ops");
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
pub fn parse<'b, B: Buffer>(
    buffer: &'b mut B,
    dialect: Dialect,
    kind: Kind,
    text: impl AsRef<[u8]>,
    names: &dyn Names,
    options: &Options,
) -> Result<Amp<'b>> {
    options.limits.admit(text.as_ref())?;
    let (input, output) = (Scanner::new(text.as_ref()), Assembler::new(&mut *buffer, options));
    let mut parser = Parser { input, output, dialect, names };
    parser.structure(kind)?;
    parser.input.finish()?;
    Ok(Amp::in_buffer(buffer))
}

impl Amp<'_> {
    /// Writes text that [`parse`] reads back as an equal value, with the same dialect and names.
    /// It fails for a message or a group, and for a time that `dialect` has no number for.
    pub fn format(self, dialect: Dialect, names: &dyn Names, sink: &mut Sink) -> Result<()> {
        Formatter { dialect, names, sink }.structure(self)
    }
}
