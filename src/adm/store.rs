//! The records of a registry, and the two indexes over them.
//!
//! Records are only ever appended. Each is also a node of two hash tries, one by name and one by
//! number, whose root is the first record: two bits of the key's hash choose the child at each
//! level. So nothing is ever rehashed or moved, records with the same key lie along one path,
//! oldest first, and a change is undone by cutting the links to its records.

use core::hash::Hasher;
use core::iter;

use super::{Names, Registry};
use crate::ari::{Id, Type};
use crate::error::Result;
use crate::tape::Fnv;
use crate::{Buffer, Text};

/// Where the parts of a record lie. The name follows the head, and a NUL follows the name.
mod at {
    pub const LINKS_BY_NAME: usize = 0;
    pub const LINKS_BY_NUMBER: usize = 16;
    pub const OWNER: usize = 32;
    pub const CLASS: usize = 36;
    pub const NAME_LEN: usize = 40;
    pub const HAS_NUMBER: usize = 44;
    pub const NUMBER: usize = 48;
    pub const DETAIL: usize = 56;
    pub const NAME: usize = 64;
}

const LINK_LEN: usize = 4;
/// No link leads to the root.
const NO_LINK: usize = 0;

/// What a record stands for.
#[derive(Clone, Copy)]
pub(super) enum Class {
    Organization,
    Model,
    Object(Type),
    LegacyAdm,
    /// An object in the collection of that number.
    LegacyObject(u8),
    /// A member of one of a legacy object's lists. Its number is its place there.
    Field(super::FieldList),
}

impl Class {
    fn code(self) -> i32 {
        match self {
            Self::Object(Type(negative)) => negative,
            Self::Organization => 0,
            Self::Model => 1,
            Self::LegacyAdm => 2,
            Self::LegacyObject(collection) => 0x100 + i32::from(collection),
            Self::Field(list) => 0x200 + list as i32,
        }
    }
}

/// The record that others belong to. It stays valid as the registry grows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Owner(u32);

impl Owner {
    pub const NONE: Self = Self(u32::MAX);

    /// The records of one class that belong to it.
    pub fn scope(self, class: Class) -> Scope {
        Scope { owner: self, class: class.code() }
    }
}

/// A space of names and numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Scope {
    owner: Owner,
    class: i32,
}

impl Scope {
    fn hash(self, id: Id<Text>) -> u64 {
        let mut hasher = Fnv::default();
        match id {
            Id::Number(number) => hasher.write(&number.to_le_bytes()),
            Id::Name(name) => {
                name.as_bytes().iter().for_each(|c| hasher.write_u8(c.to_ascii_lowercase()));
            }
        }
        hasher.write(&self.owner.0.to_le_bytes());
        hasher.write(&self.class.to_le_bytes());
        hasher.finish()
    }
}

/// A name, usually with a number.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    names: Names<'a>,
    offset: usize,
}

impl<'a> Record<'a> {
    fn part<const LEN: usize>(self, at: usize) -> [u8; LEN] {
        self.names.read(self.offset + at)
    }

    pub fn names(self) -> Names<'a> {
        self.names
    }

    pub fn as_owner(self) -> Owner {
        Owner(self.offset as u32)
    }

    pub fn scope(self) -> Scope {
        let owner = Owner(u32::from_le_bytes(self.part(at::OWNER)));
        Scope { owner, class: i32::from_le_bytes(self.part(at::CLASS)) }
    }

    pub fn name(self) -> Text<'a> {
        let len = u32::from_le_bytes(self.part(at::NAME_LEN)) as usize;
        Text::from_checked(&self.names.records[self.offset + at::NAME..][..len])
    }

    pub fn number(self) -> Option<i64> {
        (self.part(at::HAS_NUMBER) != [0]).then(|| i64::from_le_bytes(self.part(at::NUMBER)))
    }

    /// The revision of a model, or the type of a field.
    pub fn detail(self) -> u64 {
        u64::from_le_bytes(self.part(at::DETAIL))
    }

    fn end(self) -> usize {
        self.offset + at::NAME + self.name().as_bytes().len() + 1
    }

    fn has(self, id: Id<Text>) -> bool {
        match id {
            Id::Number(number) => self.number() == Some(number),
            Id::Name(_) => id.is_same_as(&Id::Name(self.name())),
        }
    }

    /// The keys that it is found by. The names of fields repeat, and are never looked up.
    fn keys(self) -> [Option<Id<Text<'a>>>; 2] {
        let is_field = self.scope().class >= Class::Field(super::FieldList::Parameters).code();
        [(!is_field).then(|| Id::Name(self.name())), self.number().map(Id::Number)]
    }

    /// For each of its keys, where the first link on its path lies that `is_wanted`.
    fn links(self, is_wanted: impl Fn(usize) -> bool) -> [Option<usize>; 2] {
        self.keys().map(|key| {
            let mut links = self.names.path(self.scope(), key?).map(|(_, link)| link);
            links.find(|&link| is_wanted(self.names.target(link)))
        })
    }
}

impl<'a> Names<'a> {
    #[inline(never)]
    fn read<const LEN: usize>(self, offset: usize) -> [u8; LEN] {
        let bytes = self.records.get(offset..).and_then(<[u8]>::first_chunk);
        bytes.copied().unwrap_or([0; LEN])
    }

    fn target(self, link: usize) -> usize {
        u32::from_le_bytes(self.read(link)) as usize
    }

    /// The records on the path of a key, each with the place of its link to the next.
    fn path(
        self,
        scope: Scope,
        id: Id<Text>,
    ) -> impl Iterator<Item = (Record<'a>, usize)> + use<'a> {
        let links = if matches!(id, Id::Name(_)) { at::LINKS_BY_NAME } else { at::LINKS_BY_NUMBER };
        let mut hash = scope.hash(id);
        let mut next = (!self.records.is_empty()).then_some(0);
        iter::from_fn(move || {
            let offset = next?;
            let link = offset + links + (hash & 3) as usize * LINK_LEN;
            hash = hash.rotate_right(2);
            next = Some(self.target(link)).filter(|&target| target != NO_LINK);
            Some((Record { names: self, offset }, link))
        })
    }

    /// The records of `scope` with that name or number, oldest first.
    pub(super) fn matches(self, scope: Scope, id: Id<Text>) -> impl Iterator<Item = Record<'a>> {
        let records = self.path(scope, id).map(|(record, _)| record);
        records.filter(move |record| record.scope() == scope && record.has(id))
    }

    /// The oldest record of `scope` with that name or number.
    pub(super) fn first(self, scope: Scope, id: Id<Text>) -> Option<Record<'a>> {
        self.matches(scope, id).next()
    }
}

impl<B: Buffer> Registry<B> {
    /// Appends a record, whatever others have its name or number.
    pub(super) fn insert(
        &mut self,
        scope: Scope,
        name: Text,
        number: Option<i64>,
        detail: u64,
    ) -> Result<Owner> {
        let (name, offset) = (name.as_bytes(), self.buffer.bytes().len());
        let mut head = [0; at::NAME];
        let mut put = |at: usize, part: &[u8]| head[at..][..part.len()].copy_from_slice(part);
        put(at::OWNER, &scope.owner.0.to_le_bytes());
        put(at::CLASS, &scope.class.to_le_bytes());
        put(at::NAME_LEN, &(name.len() as u32).to_le_bytes());
        put(at::HAS_NUMBER, &[number.is_some().into()]);
        put(at::NUMBER, &number.unwrap_or(0).to_le_bytes());
        put(at::DETAIL, &detail.to_le_bytes());
        let appended = [&head, name, &[0]].iter().try_for_each(|part| self.buffer.append(part));
        appended.inspect_err(|_| self.buffer.truncate(offset))?;

        let record = Record { names: self.names(), offset };
        let (owner, links) = (record.as_owner(), record.links(|target| target == NO_LINK));
        self.set_links(links, offset);
        Ok(owner)
    }

    /// Makes all of `change`, or none of it.
    pub(super) fn atomically<T, E>(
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
            self.set_links(record.links(|target| target >= len), NO_LINK);
        }
        self.buffer.truncate(len);
    }

    fn set_links(&mut self, links: [Option<usize>; 2], target: usize) {
        for link in links.into_iter().flatten() {
            let place = &mut self.buffer.bytes_mut()[link..][..LINK_LEN];
            place.copy_from_slice(&(target as u32).to_le_bytes());
        }
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use std::format;
    use std::vec::Vec;

    use super::*;

    const SCOPE: Scope = Scope { owner: Owner::NONE, class: 0 };

    fn fill(registry: &mut Registry<Vec<u8>>, numbers: core::ops::Range<i64>) {
        for number in numbers {
            let name = format!("object-{number}");
            registry.insert(SCOPE, name.as_str().into(), Some(number), 0).unwrap();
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
