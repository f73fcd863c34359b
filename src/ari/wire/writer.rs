//! Writing straight into a buffer.

use super::{Framing, Wire};
use crate::ari::{Builder, Options, Part, Span};
use crate::error::{Error, Locate, Result, error};
use crate::{ErrorKind, SliceBuffer};

/// The room on the stack in which an OBJPAT is put in order.
const PATTERN_ROOM: usize = 512;

/// A [`Builder`] that writes the binary form as it goes, and takes no other memory.
///
/// The bytes are those that building a value and encoding it give. It writes draft -09 unless the
/// options name -02. At most 32 containers can be open, counting each RPTSET and each report.
///
/// ```
/// use dtnma_ari::ari::{Framing, Options, Type, Writer};
///
/// let mut buffer = [0; 64];
/// let mut writer = Writer::over(&mut buffer, Framing::Ari, &Options::DEFAULT);
/// writer.open_list().typed(Type::UINT, 4u32.into()).untyped("up".into()).close();
/// assert_eq!(writer.end()?, b"\x82\x11\x82\x82\x05\x04\x62up");
/// # Ok::<(), dtnma_ari::Error>(())
/// ```
pub type Writer<'a> = Builder<(), Wire<'a>>;

impl<'a> Writer<'a> {
    /// A writer that fills `buffer` from its start. An empty one measures.
    #[inline]
    pub fn over(buffer: &'a mut [u8], framing: Framing, options: &Options) -> Self {
        Self::with(Wire::new(buffer, framing, options))
    }
}

impl<B> Builder<B, Wire<'_>> {
    /// How many bytes the output has so far, whether or not they fit.
    pub fn needed(&self) -> usize {
        self.output().sink().needed()
    }

    /// The bytes, if they are complete, no call failed, and they fit. The keys of a map that does
    /// not fit are not checked.
    pub fn end(&self) -> Result<&[u8]> {
        const TOO_SMALL: Error = error!(BufferTooSmall, "the buffer is too small");

        self.status()?;
        self.output().check_complete().at(self.calls())?;
        self.output().sink().written().ok_or(TOO_SMALL)
    }

    /// Appends an OBJPAT from its organization, model, object type and object. Spans may come in
    /// any order, and overlap. There is room for 400 bytes of names and spans, at 8 for a span.
    pub fn object_pattern(
        &mut self,
        parts: [Part<impl IntoIterator<Item = Span>>; 4],
    ) -> &mut Self {
        let mut room = [0; PATTERN_ROOM];
        let mut pattern = Builder::new(SliceBuffer::new(&mut room), &self.output().options());
        match pattern.object_pattern(parts).finish() {
            Ok(pattern) => self.value(pattern),
            Err(fault) if fault.kind() == ErrorKind::NoMemory => {
                self.record(Err(error!(Limit, "OBJPAT is too large to be written directly")))
            }
            Err(fault) => self.record(Err(fault)),
        }
    }
}
