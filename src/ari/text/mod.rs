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

use super::{Ari, Keep, Options};
use crate::error::{Result, bail};
use crate::lexical::float::Width;
use crate::{Buffer, Sink};

/// The precision at which the digits of a REAL32 are read and written.
fn real32_width(keep: Keep) -> Width {
    if keep.real32_bits { Width::Double } else { Width::Single }
}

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
    /// that is set, or [holds what is invalid](Self::has_invalid).
    #[inline]
    pub fn format(self, options: &Options, sink: &mut Sink) -> Result<()> {
        if self.has_invalid() {
            bail!(Unrepresentable, "a value that is no valid ARI has no text form");
        }
        self.format_for_display(options, sink)
    }

    /// Like [`format`](Self::format), with `<invalid h'..'>` for what is invalid.
    #[inline]
    pub(super) fn format_for_display(self, options: &Options, sink: &mut Sink) -> Result<()> {
        format::Formatter::new(options, options.draft_for(self)?).root(self, sink);
        Ok(())
    }
}
