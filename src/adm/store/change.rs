//! Appending records, and taking them back.

use core::ops::Range;

use super::{Detail, HAS_NUMBER, LINK_LEN, NO_LINK, Owner, Record, RecordKind, Scope, at};
use crate::adm::{Names, Registry};
use crate::buffer::MAX_LEN;
use crate::error::{Diagnosis, ErrorKind, Result};
use crate::{Buffer, Text};

/// Writes an attachment into a room, and says where.
type Make<'m> = &'m mut dyn FnMut(Names, &mut [u8]) -> Result<Range<usize>, Diagnosis>;

fn attachment_head(owner: Owner, len: usize) -> [[u8; 4]; 3] {
    [RecordKind::Attachment.code() as u32, owner.0, len as u32].map(u32::to_le_bytes)
}

impl<B: Buffer> Registry<B> {
    /// Appends a record, whatever others have its name or number.
    pub(in crate::adm) fn insert(
        &mut self,
        scope: Scope,
        name: Text,
        number: Option<i64>,
        detail: Detail,
    ) -> Result<Owner> {
        let (name, offset) = (name.as_bytes(), self.buffer.bytes().len());
        let mut head = [0; at::NAME];
        let mut put = |at: usize, part: &[u8]| head[at..][..part.len()].copy_from_slice(part);
        put(at::OWNER, &scope.owner.0.to_le_bytes());
        put(at::KIND, &scope.kind.to_le_bytes());
        put(at::LEN, &(name.len() as u32 | number.map_or(0, |_| HAS_NUMBER)).to_le_bytes());
        put(at::NUMBER, &number.unwrap_or(0).to_le_bytes());
        put(at::DETAIL, detail.to_words().map(u32::to_le_bytes).as_flattened());
        let appended = [&head, name, &[0]].iter().try_for_each(|part| self.buffer.append(part));
        appended.inspect_err(|_| self.buffer.truncate(offset))?;

        let record = Record { names: self.names(), offset };
        let (owner, links) = (record.as_owner(), record.links(|target| target == NO_LINK));
        self.set_links(links, offset);
        Ok(owner)
    }

    /// Makes a revision or a waiter, which has just been inserted, the latest of its owner.
    pub(in crate::adm) fn make_latest(&mut self, revision: Owner) {
        let offset = revision.0 as usize;
        let link = self.names().record(revision).scope().owner.0 as usize + at::LATEST;
        self.set_link(offset + at::LATEST, self.names().target(link));
        self.set_link(link, offset);
    }

    /// Gives `owner` the attachment that `make` writes somewhere in the room that it is given. If
    /// it has one already, nothing changes, and the result is whether `is_same` holds for the two.
    ///
    /// The room lies after the records, so that `make` can read those. It has `guess` bytes at
    /// first, and twice as many each time that `make` runs out of memory.
    pub(in crate::adm) fn attach(
        &mut self,
        owner: Owner,
        guess: usize,
        make: Make,
        is_same: fn(&[u8], &[u8]) -> bool,
    ) -> Result<bool, Diagnosis> {
        let offset = self.buffer.bytes().len();
        let made = self.make_in_room(guess, make).inspect_err(|_| self.buffer.truncate(offset))?;
        let (records, tail) = self.buffer.part_mut(offset..offset + at::ATTACHED + made.end);
        let (head, room) = tail.split_at_mut(at::ATTACHED);
        if let Some(known) = (Names { records }).record(owner).attachment() {
            let is_same = is_same(known, &room[made]);
            self.buffer.truncate(offset);
            return Ok(is_same);
        }
        head.copy_from_slice(attachment_head(owner, made.len()).as_flattened());
        room.copy_within(made.clone(), 0);
        self.buffer.truncate(offset + at::ATTACHED + made.len());
        self.set_link(owner.0 as usize + at::LATEST, offset);
        Ok(true)
    }

    /// Gives `owner`, which has none, an attachment made of `parts` and then `room` zeros. Returns
    /// it, with its offset.
    #[cfg(feature = "loaders")]
    pub(in crate::adm) fn attach_copy(
        &mut self,
        owner: Owner,
        parts: &[&[u8]],
        room: usize,
    ) -> Result<(usize, &mut [u8])> {
        let offset = self.buffer.bytes().len();
        let len = parts.iter().fold(room, |len, part| len + part.len());
        let head = attachment_head(owner, len);
        let mut all = [head.as_flattened()].into_iter().chain(parts.iter().copied());
        all.try_for_each(|part| self.buffer.append(part))
            .and_then(|()| self.fill_to(offset + at::ATTACHED + len))
            .inspect_err(|_| self.buffer.truncate(offset))?;
        self.set_link(owner.0 as usize + at::LATEST, offset);
        let start = offset + at::ATTACHED;
        Ok((start, self.buffer.part_mut(start..start + len).1))
    }

    fn make_in_room(&mut self, mut size: usize, make: Make) -> Result<Range<usize>, Diagnosis> {
        let offset = self.buffer.bytes().len();
        loop {
            self.fill_to(offset + at::ATTACHED + size)?;
            let (records, tail) = self.buffer.part_mut(offset..offset + at::ATTACHED + size);
            match make(Names { records }, &mut tail[at::ATTACHED..]) {
                Err(refusal) if refusal.kind() == ErrorKind::NoMemory => {
                    size = (2 * size).clamp(1, MAX_LEN + 1)
                }
                outcome => return outcome,
            }
        }
    }

    fn fill_to(&mut self, len: usize) -> Result<()> {
        const ZEROS: &[u8] = &[0; 256];
        while let missing @ 1.. = len - self.buffer.bytes().len() {
            self.buffer.append(&ZEROS[..missing.min(ZEROS.len())])?;
        }
        Ok(())
    }

    /// Fails unless the buffer could grow by `size` bytes.
    #[cfg(feature = "loaders")]
    pub(in crate::adm) fn check_room(&mut self, size: usize) -> Result<()> {
        let len = self.buffer.bytes().len();
        let outcome = self.fill_to(len + size);
        self.buffer.truncate(len);
        outcome
    }

    /// Makes all of `change`, or none of it.
    pub(in crate::adm) fn atomically<T, E>(
        &mut self,
        change: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let len = self.buffer.bytes().len();
        change(self).inspect_err(|_| self.forget_from(len))
    }

    fn forget_from(&mut self, len: usize) {
        let mut offset = len;
        while offset < self.buffer.bytes().len() {
            let record = Record { names: self.names(), offset };
            offset = record.end();
            let (owner, links) = (record.scope().owner.0 as usize, record.links(|to| to >= len));
            if owner < len && (record.is_chained() || record.is(RecordKind::Attachment)) {
                self.restore_latest(owner, record.offset, len);
            }
            self.set_links(links, NO_LINK);
        }
        self.buffer.truncate(len);
    }

    /// Gives `owner` the latest child that it had before the records from `len`.
    fn restore_latest(&mut self, owner: usize, child: usize, len: usize) {
        let names = self.names();
        let (mut latest, is_chained) =
            (names.target(owner + at::LATEST), Record { names, offset: child }.is_chained());
        while latest >= len {
            latest = if is_chained { names.target(latest + at::LATEST) } else { NO_LINK };
        }
        self.set_link(owner + at::LATEST, latest);
    }

    fn set_links(&mut self, links: [Option<usize>; 2], target: usize) {
        links.into_iter().flatten().for_each(|link| self.set_link(link, target));
    }

    fn set_link(&mut self, link: usize, target: usize) {
        let (_, place) = self.buffer.part_mut(link..link + LINK_LEN);
        place.copy_from_slice(&(target as u32).to_le_bytes());
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use std::format;
    use std::vec::Vec;

    use super::*;
    use crate::ari::Id;

    const SCOPE: Scope = Scope { owner: Owner::NONE, kind: 0 };

    fn fill(registry: &mut Registry<Vec<u8>>, numbers: core::ops::Range<i64>) {
        for number in numbers {
            let name = format!("object-{number}");
            registry.insert(SCOPE, name.as_str().into(), Some(number), Detail::None).unwrap();
        }
    }

    #[test]
    fn paths_grow_with_the_logarithm_of_the_size() {
        for (count, levels) in [(1 << 10, 5), (1 << 16, 8)] {
            let mut registry = Registry::new(Vec::new());
            fill(&mut registry, 0..count);
            for number in 0..count {
                for id in [Id::Number(number), format!("OBJECT-{number}").as_str().into()] {
                    assert!(registry.names().path(SCOPE, id).count() <= 2 * levels);
                    assert_eq!(registry.names().first(SCOPE, id).unwrap().number(), Some(number));
                }
            }
        }
    }

    #[test]
    fn a_failed_change_leaves_every_byte_as_it_was() {
        for kept in [0, 1, 2, 300] {
            let mut registry = Registry::new(Vec::new());
            fill(&mut registry, 0..kept);
            let before = registry.buffer.clone();
            let outcome = registry.atomically(|registry| {
                fill(registry, kept / 2..900);
                Err::<(), ()>(())
            });
            assert!(outcome.is_err());
            assert_eq!(registry.buffer, before);
        }
    }
}
