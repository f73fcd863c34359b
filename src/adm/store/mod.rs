//! The records of a registry, and the two indexes over them.
//!
//! Records are only ever appended. Each is also a node of two hash tries, one by name and one by
//! number, whose root is the first record: two bits of the key's hash choose the child at each
//! level. So nothing is ever rehashed or moved, records with the same key lie along one path,
//! oldest first, and a change is undone by cutting the links to its records.
//!
//! A record may also link to one *latest* child: its newest revision, the last in its queue, or an
//! attachment. An attachment is a run of bytes with a short head, and is in neither index.

mod change;

use core::hash::Hasher;
use core::iter;

use super::Names;
use crate::ari::{Id, Type};
use crate::tape::Fnv;
use crate::{Date, Text};

/// Where the parts of a record lie. The name follows the head, and a NUL follows the name.
mod at {
    pub const KIND: usize = 0;
    pub const OWNER: usize = 4;
    /// The length of the name or the attachment, with [`HAS_NUMBER`](super::HAS_NUMBER).
    pub const LEN: usize = 8;
    /// An attachment has this in place of the rest.
    pub const ATTACHED: usize = 12;
    /// In a revision or a waiter, which has no latest child, this is what its owner's was before it.
    pub const LATEST: usize = 12;
    pub const LINKS_BY_NAME: usize = 16;
    pub const LINKS_BY_NUMBER: usize = 32;
    pub const NUMBER: usize = 48;
    pub const DETAIL: usize = 56;
    pub const NAME: usize = 64;
}

const HAS_NUMBER: u32 = 1 << 31;
const LINK_LEN: usize = 4;
/// No link leads to the root.
const NO_LINK: usize = 0;

/// What a record stands for.
#[derive(Clone, Copy)]
pub(super) enum RecordKind {
    Organization,
    /// The first revision of a model that was added. It owns the others.
    Model,
    /// A further revision of a model or a module. Its name is its date.
    Revision,
    /// A number that only further revisions of a model have. It refers to that model.
    ModelNumber,
    Object(Type),
    Attachment,
    /// Its name is the message.
    Warning,
    /// The first revision of a YANG module or submodule that others may refer to.
    #[cfg(feature = "loaders")]
    Module,
    /// A text of a module, under the module's name. It refers to its model.
    #[cfg(feature = "loaders")]
    File,
    /// A grouping of a file. Its attachment is the statement.
    #[cfg(feature = "loaders")]
    Grouping,
    /// A statement that waits. Its attachment is the statement, and a list of what it misses.
    #[cfg(feature = "loaders")]
    Pending,
    /// The name of a module or a typedef that is waited for. It owns the waiters.
    #[cfg(feature = "loaders")]
    Queue,
    /// It refers to a pending statement. Its number is the length of the rest of its list.
    Waiter,
    /// A prefix, in the table that the YANG loader has for one file.
    #[cfg(feature = "loaders")]
    Prefix,
    /// A pattern that has been compiled.
    Pattern,
    LegacyAdm,
    /// An object in the collection of that number.
    LegacyObject(u8),
    /// A member of one of a legacy object's lists. Its number is its place there.
    Field(super::FieldList),
    /// Like a field, of a legacy operator.
    #[cfg(any(feature = "amp", feature = "loaders"))]
    Operand,
}

impl RecordKind {
    fn code(self) -> i32 {
        match self {
            Self::Object(Type(negative)) => negative,
            Self::Organization => 0,
            Self::Model => 1,
            Self::LegacyAdm => 2,
            Self::Revision => 3,
            Self::ModelNumber => 4,
            Self::Attachment => 5,
            Self::Warning => 6,
            #[cfg(feature = "loaders")]
            Self::Module => 7,
            #[cfg(feature = "loaders")]
            Self::File => 8,
            #[cfg(feature = "loaders")]
            Self::Grouping => 9,
            #[cfg(feature = "loaders")]
            Self::Pending => 10,
            #[cfg(feature = "loaders")]
            Self::Queue => 11,
            Self::Waiter => 12,
            #[cfg(feature = "loaders")]
            Self::Prefix => 13,
            Self::Pattern => 14,
            Self::LegacyObject(collection) => 0x100 + i32::from(collection),
            Self::Field(list) => 0x200 + list as i32,
            #[cfg(any(feature = "amp", feature = "loaders"))]
            Self::Operand => 0x2ff,
        }
    }
}

/// What a record may hold besides its name and its number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    None,
    /// The date of a model or a module.
    Revision(Date),
    /// The record that it refers to.
    Record(Owner),
    /// The code of a legacy field's type.
    FieldType(u8),
    /// It is a legacy ADM that files cannot contradict.
    BuiltIn,
}

impl Detail {
    fn to_words(self) -> [u32; 2] {
        match self {
            Self::None => [0, 0],
            Self::Revision(date) => [1, date.to_word() as u32],
            Self::Record(Owner(offset)) => [2, offset],
            Self::FieldType(code) => [3, code.into()],
            Self::BuiltIn => [4, 0],
        }
    }

    fn from_words(words: [u32; 2]) -> Self {
        match words {
            [1, date] => Self::Revision(Date::from_word(date.into())),
            [2, offset] => Self::Record(Owner(offset)),
            [3, code] => Self::FieldType(code as u8),
            [4, _] => Self::BuiltIn,
            _ => Self::None,
        }
    }
}

/// The record that others belong to, by its offset. It stays valid as the registry grows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Owner(pub u32);

impl Owner {
    pub const NONE: Self = Self(u32::MAX);

    /// The records of one kind that belong to it.
    pub fn scope(self, kind: RecordKind) -> Scope {
        Scope { owner: self, kind: kind.code() }
    }
}

/// A space of names and numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Scope {
    owner: Owner,
    kind: i32,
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
        hasher.write(&self.kind.to_le_bytes());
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
        Scope { owner, kind: i32::from_le_bytes(self.part(at::KIND)) }
    }

    pub fn is(self, kind: RecordKind) -> bool {
        self.scope().kind == kind.code()
    }

    /// The type of an object.
    pub fn object_type(self) -> Option<Type> {
        Some(Type(self.scope().kind)).filter(|code| code.is_object_type())
    }

    #[cfg(feature = "ffi")]
    pub fn offset(self) -> usize {
        self.offset
    }

    pub fn owner(self) -> Option<Self> {
        Some(self.scope().owner).filter(|&it| it != Owner::NONE).map(|it| self.names.record(it))
    }

    /// The record that it refers to.
    pub fn referent(self) -> Option<Self> {
        let Detail::Record(record) = self.detail() else { return None };
        Some(self.names.record(record))
    }

    /// Whether it is one of a chain of its owner's children, which starts at the latest.
    fn is_chained(self) -> bool {
        self.is(RecordKind::Revision) || self.is(RecordKind::Waiter)
    }

    pub fn latest(self) -> Option<Self> {
        let offset = self.names.target(self.offset + at::LATEST);
        (offset != NO_LINK).then_some(Self { offset, ..self })
    }

    pub fn attachment(self) -> Option<&'a [u8]> {
        self.latest().map(|attachment| attachment.content(at::ATTACHED))
    }

    fn content(self, at: usize) -> &'a [u8] {
        let len = (u32::from_le_bytes(self.part(at::LEN)) & !HAS_NUMBER) as usize;
        let rest = self.names.records.get(self.offset + at..);
        rest.and_then(|rest| rest.get(..len)).unwrap_or_default()
    }

    pub fn name(self) -> Text<'a> {
        Text::from_checked(self.content(at::NAME))
    }

    pub fn number(self) -> Option<i64> {
        let has_number = u32::from_le_bytes(self.part(at::LEN)) & HAS_NUMBER != 0;
        has_number.then(|| i64::from_le_bytes(self.part(at::NUMBER)))
    }

    pub fn detail(self) -> Detail {
        Detail::from_words([0, 4].map(|word| u32::from_le_bytes(self.part(at::DETAIL + word))))
    }

    /// The offset of the record after it.
    pub fn end(self) -> usize {
        match self.is(RecordKind::Attachment) {
            true => self.offset + at::ATTACHED + self.content(at::ATTACHED).len(),
            false => self.offset + at::NAME + self.content(at::NAME).len() + 1,
        }
    }

    fn has(self, id: Id<Text>) -> bool {
        match id {
            Id::Number(number) => self.number() == Some(number),
            Id::Name(_) => id.is_same_as(&Id::Name(self.name())),
        }
    }

    /// The keys that it is found by. Those that would repeat, and are never looked up, are none.
    fn keys(self) -> [Option<Id<Text<'a>>>; 2] {
        if self.is(RecordKind::Attachment) {
            return [None, None];
        }
        let is_field = self.scope().kind >= RecordKind::Field(super::FieldList::Parameters).code();
        let name = (!is_field && !self.name().as_bytes().is_empty()).then(|| Id::Name(self.name()));
        [name, self.number().filter(|_| !self.is_chained()).map(Id::Number)]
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
    fn read<const LEN: usize>(self, offset: usize) -> [u8; LEN] {
        let bytes = self.records.get(offset..).and_then(<[u8]>::first_chunk);
        bytes.copied().unwrap_or([0; LEN])
    }

    fn target(self, link: usize) -> usize {
        u32::from_le_bytes(self.read(link)) as usize
    }

    pub(super) fn record(self, owner: Owner) -> Record<'a> {
        Record { names: self, offset: owner.0 as usize }
    }

    /// The named record at an offset that a caller has given, if one starts there.
    #[cfg(feature = "ffi")]
    pub(super) fn record_at(self, offset: usize) -> Option<Record<'a>> {
        let given = self.record_from(offset)?;
        let mut namesakes = self.matches(given.scope(), Id::Name(given.name()));
        namesakes.find(|record| record.offset == offset)
    }

    /// The record that starts at `offset`, unless they end there.
    pub(super) fn record_from(self, offset: usize) -> Option<Record<'a>> {
        (offset < self.records.len()).then_some(Record { names: self, offset })
    }

    /// The records from the one at `offset` on, oldest first.
    pub(super) fn records_from(self, offset: usize) -> impl Iterator<Item = Record<'a>> + use<'a> {
        iter::successors(self.record_from(offset), move |record| self.record_from(record.end()))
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
