//! The patterns that a registry keeps compiled. Each is a record whose number is a hash of the
//! pattern, and whose attachment is the pattern and then its pieces.

use core::hash::Hasher;

use super::syntax::PackedPiece;
use crate::adm::Names;
use crate::adm::store::{Owner, RecordKind};
use crate::ari::Id;
use crate::tape::Fnv;

/// It ends the pattern, since no text holds it.
const SEPARATOR: &[u8] = &[0xff];

fn number_of(source: &str) -> i64 {
    let mut hasher = Fnv::default();
    hasher.write(source.as_bytes());
    hasher.finish() as i64
}

impl<'a> Names<'a> {
    pub(super) fn compiled(self, source: &str) -> Option<&'a [PackedPiece]> {
        let record =
            self.first(Owner::NONE.scope(RecordKind::Pattern), Id::Number(number_of(source)))?;
        let rest = record.attachment()?.strip_prefix(source.as_bytes())?;
        Some(rest.strip_prefix(SEPARATOR)?.as_chunks().0)
    }
}

#[cfg(feature = "loaders")]
impl<B: crate::Buffer> crate::adm::Registry<B> {
    /// Compiles a pattern for all later checks. One that is malformed is left for those to refuse,
    /// and a fixed buffer is spared, since it may have been sized without them.
    #[inline(never)] // The compiler stays off the stack of its caller.
    pub(in crate::adm) fn keep_compiled(&mut self, source: &str) -> crate::error::Result<()> {
        use super::syntax::Compiler;
        use crate::adm::store::Detail;

        let (scope, number) = (Owner::NONE.scope(RecordKind::Pattern), number_of(source));
        if self.buffer.is_fixed() || self.names().first(scope, Id::Number(number)).is_some() {
            return Ok(());
        }
        let Ok(count) = Compiler::whole(source, &mut []) else { return Ok(()) };
        let record = self.insert(scope, "".into(), Some(number), Detail::None)?;
        let room = count * size_of::<PackedPiece>();
        let (_, kept) = self.attach_copy(record, &[source.as_bytes(), SEPARATOR], room)?;
        Compiler::whole(source, kept[source.len() + SEPARATOR.len()..].as_chunks_mut().0).map(drop)
    }
}
