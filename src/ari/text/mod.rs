//! The text form (section 4).

mod format;
mod object_pattern;
mod parse;
mod parse_reference;
mod parse_scalar;
mod scan;
mod style;
mod time;
mod uri;

pub(super) use parse::Parser;
pub(super) use parse_reference::enumeration;
pub(super) use scan::Word;
pub use style::{BytesForm, IntegerBase, SchemeForm, Style, TimeForm};

pub use crate::lexical::float::FloatForm;

use super::{Ari, Options};
use crate::error::Result;
use crate::{Buffer, Sink};

/// Reads the ARI that fills `text` into `buffer`, replacing what that held.
pub fn parse<'b, B: Buffer>(
    buffer: &'b mut B,
    text: impl AsRef<[u8]>,
    options: &Options,
) -> Result<Ari<'b>> {
    let mut parser = Parser::new(&mut *buffer, text.as_ref(), options)?;
    parser.ari()?;
    parser.input.finish()?;
    parser.output.finish();
    Ok(Ari::in_buffer(buffer))
}

impl Ari<'_> {
    /// Writes the text form, a valid URI. It fails only if the value has no form in the draft
    /// that is set.
    #[inline]
    pub fn format(self, options: &Options, sink: &mut Sink) -> Result<()> {
        format::Formatter::new(options, options.draft_for(self)?).root(self, sink);
        Ok(())
    }
}
