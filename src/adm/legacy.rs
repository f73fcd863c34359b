//! The ADMs of legacy AMP, which have a space of names and numbers of their own.
//!
//! Collections and types are plain numbers here: those of draft-birrane-dtn-amp-08.

#[cfg(any(feature = "amp", feature = "loaders"))]
mod operands;

use core::fmt;

use super::fill::{agree, invalid};
use super::lookup::{sole, unknown};
use super::store::{Detail, Owner, Record, RecordKind};
use super::{Definition, Names, Registry};
use crate::ari::Id;
use crate::error::{Diagnosis, Result, bail, error};
use crate::{Buffer, Text};

/// A nickname is 20 times the number of the ADM, plus that of the collection.
const COLLECTIONS: u8 = 20;
/// What ends a name in the text form.
const DELIMITERS: &[u8] = b"/()[],";

/// One of the lists that a legacy object declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldList {
    /// The formal parameters.
    Parameters,
    /// The entries of a report template.
    Entries,
    /// The columns of a table template.
    Columns,
}

impl FieldList {
    pub(super) const ALL: [Self; 3] = [Self::Parameters, Self::Entries, Self::Columns];
}

/// A parameter, a report entry or a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field<'a> {
    /// Its name. That of an entry includes any literal arguments: `bytes_by_priority(2)`.
    pub name: Text<'a>,
    /// The declared AMP type. Entries read from a file have none.
    pub type_code: Option<u8>,
}

/// An ADM of legacy AMP.
#[derive(Clone, Copy)]
pub struct LegacyAdm<'a>(Record<'a>);

/// An object of a [`LegacyAdm`].
#[derive(Clone, Copy)]
pub struct LegacyObject<'a>(Record<'a>);

impl fmt::Debug for LegacyAdm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LegacyAdm").field(&self.name()).field(&self.number()).finish()
    }
}

impl fmt::Debug for LegacyObject<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LegacyObject").field(&self.name()).field(&self.position()).finish()
    }
}

impl<'a> Names<'a> {
    /// The legacy ADM with that name or number. With the feature `text`, ION's other spellings of
    /// the names of its own ADMs will do, such as `Amp.Agent`.
    pub fn legacy_adm(self, id: Id<Text>) -> Result<LegacyAdm<'a>, Diagnosis> {
        let scope = Owner::NONE.scope(RecordKind::LegacyAdm);
        let found = sole("ADM", id, self.matches(scope, id));
        #[cfg(feature = "text")]
        let found = found.or_else(|refusal| {
            let Id::Name(name) = id else { return Err(refusal) };
            let usual = super::ion::spellings::adm_spelled(name.as_bytes());
            usual.and_then(|(_, usual)| self.first(scope, usual.into())).ok_or(refusal)
        });
        found.map(LegacyAdm)
    }

    /// Every legacy ADM, in the order in which they were added.
    pub fn legacy_adms(self) -> impl Iterator<Item = LegacyAdm<'a>> {
        self.records_from(0).filter(|record| record.is(RecordKind::LegacyAdm)).map(LegacyAdm)
    }

    fn field(self, object: Owner, list: FieldList, index: usize) -> Option<Field<'a>> {
        let place = Id::Number(index.try_into().ok()?);
        let record = self.first(object.scope(RecordKind::Field(list)), place)?;
        let type_code =
            if let Detail::FieldType(code) = record.detail() { Some(code) } else { None };
        Some(Field { name: record.name(), type_code })
    }
}

impl<'a> LegacyAdm<'a> {
    /// Its name, without `IANA:`.
    pub fn name(self) -> Text<'a> {
        self.0.name()
    }

    /// Its number.
    pub fn number(self) -> u32 {
        self.0.number().unwrap_or_default() as u32
    }

    /// The objects of a collection, in the order in which they were added.
    pub fn objects(self, collection: u8) -> impl Iterator<Item = LegacyObject<'a>> {
        let scope = self.0.as_owner().scope(RecordKind::LegacyObject(collection));
        let later = self.0.names().records_from(self.0.end());
        later.filter(move |record| record.scope() == scope).map(LegacyObject)
    }

    /// The object with that name or position in a collection.
    pub fn object(self, collection: u8, id: Id<Text>) -> Result<LegacyObject<'a>, Diagnosis> {
        let scope = self.0.as_owner().scope(RecordKind::LegacyObject(collection));
        let found = self.0.names().first(scope, id).map(LegacyObject);
        found.ok_or_else(|| unknown("object", id).with(" in ").with(self.name()))
    }
}

impl<'a> LegacyObject<'a> {
    /// Its name.
    pub fn name(self) -> Text<'a> {
        self.0.name()
    }

    /// Its position in its collection, from 0.
    pub fn position(self) -> u32 {
        self.0.number().unwrap_or_default() as u32
    }

    /// The field at `index` of a list.
    pub fn field(self, list: FieldList, index: usize) -> Option<Field<'a>> {
        self.0.names().field(self.0.as_owner(), list, index)
    }

    /// The fields of a list, in order.
    pub fn fields(self, list: FieldList) -> impl Iterator<Item = Field<'a>> + Clone {
        (0..).map_while(move |index| self.field(list, index))
    }
}

impl<'a> From<LegacyAdm<'a>> for Definition<'a> {
    fn from(adm: LegacyAdm<'a>) -> Self {
        Self { name: adm.name(), number: adm.0.number(), revision: None }
    }
}

impl<'a> From<LegacyObject<'a>> for Definition<'a> {
    fn from(object: LegacyObject<'a>) -> Self {
        object.0.into()
    }
}

impl<B: Buffer> Registry<B> {
    /// Adds a legacy ADM. Another may have the same number, which is then ambiguous and gets a
    /// warning.
    ///
    /// This is also how to give a number to an ADM whose file has none, before loading it.
    pub fn add_legacy_adm(&mut self, name: &str, number: u32) -> Result<(), Diagnosis> {
        self.atomically(|registry| {
            registry.declare_legacy_adm(name, number, Detail::None).map(drop)
        })
    }

    /// Adds an object to a legacy ADM that has been added, with its fields, each in its list.
    pub fn add_legacy_object<'f>(
        &mut self,
        adm: &str,
        collection: u8,
        name: &str,
        position: u32,
        fields: impl IntoIterator<Item = (FieldList, Field<'f>)>,
    ) -> Result<(), Diagnosis> {
        let adm = self.names().legacy_adm(adm.into())?.0.as_owner();
        self.atomically(|registry| {
            let mut object = registry.declare_legacy_object(adm, collection, name, position)?;
            for (list, field) in fields {
                registry.declare_field(&mut object, list, field)?;
            }
            registry.finish_fields(&object)
        })
    }

    #[cfg(feature = "ion-names")]
    pub(super) fn declare_built_in_adm(
        &mut self,
        name: &str,
        number: u32,
    ) -> Result<Owner, Diagnosis> {
        self.declare_legacy_adm(name, number, Detail::BuiltIn)
    }

    /// Declares the ADM of a file, and says whether that one is built in.
    #[cfg(feature = "loaders")]
    pub(super) fn declare_loaded_adm(
        &mut self,
        name: &str,
        number: u32,
    ) -> Result<(Owner, bool), Diagnosis> {
        let owner = self.declare_legacy_adm(name, number, Detail::None)?;
        Ok((owner, self.names().legacy_adm(name.into())?.0.detail() == Detail::BuiltIn))
    }

    fn declare_legacy_adm(
        &mut self,
        name: &str,
        number: u32,
        detail: Detail,
    ) -> Result<Owner, Diagnosis> {
        check_word(name)?;
        let (scope, number) = (Owner::NONE.scope(RecordKind::LegacyAdm), i64::from(number));
        if let Some(known) = self.names().first(scope, name.into()) {
            return agree(known, Some(number));
        }
        if let Some(rival) = self.names().first(scope, Id::Number(number)) {
            let both = invalid("the legacy ADMs ").with(rival.name()).with(" and ").with(name);
            self.warn(both.with(" both have the number ").with_number(number).message())?;
        }
        Ok(self.insert(scope, name.into(), Some(number), detail)?)
    }

    pub(super) fn declare_legacy_object<'n>(
        &mut self,
        adm: Owner,
        collection: u8,
        name: &'n str,
        position: u32,
    ) -> Result<Declaration<'n>, Diagnosis> {
        if collection >= COLLECTIONS {
            bail!(Range, "collection number is above 19");
        }
        check_word(name)?;
        let scope = adm.scope(RecordKind::LegacyObject(collection));
        let is_repeat = self.names().first(scope, name.into()).is_some();
        let owner = self.declare_unique(scope, name, position.into())?;
        Ok(Declaration { name, owner, is_repeat, counts: Default::default() })
    }

    pub(super) fn declare_field(
        &mut self,
        object: &mut Declaration,
        list: FieldList,
        field: Field,
    ) -> Result<(), Diagnosis> {
        if field.name.as_str().contains(char::is_control) {
            bail!(Syntax, "name of a field holds a control character");
        }
        let index = object.counts[list as usize];
        object.counts[list as usize] += 1;
        if object.is_repeat {
            let is_same = self.names().field(object.owner, list, index).is_some_and(|known| {
                known.type_code == field.type_code
                    && Id::Name(known.name).is_same_as(&Id::Name(field.name))
            });
            return if is_same { Ok(()) } else { Err(object.differs()) };
        }
        let scope = object.owner.scope(RecordKind::Field(list));
        let detail = field.type_code.map_or(Detail::None, Detail::FieldType);
        Ok(self.insert(scope, field.name, Some(index as i64), detail).map(drop)?)
    }

    /// Refuses a repeated declaration that left fields out.
    pub(super) fn finish_fields(&self, object: &Declaration) -> Result<(), Diagnosis> {
        let has_more = FieldList::ALL.into_iter().any(|list| {
            self.names().field(object.owner, list, object.counts[list as usize]).is_some()
        });
        if has_more { Err(object.differs()) } else { Ok(()) }
    }
}

/// An object whose fields are being declared.
pub(super) struct Declaration<'n> {
    name: &'n str,
    owner: Owner,
    /// The object was already known, so its fields are only compared.
    is_repeat: bool,
    counts: [usize; FieldList::ALL.len()],
}

impl Declaration<'_> {
    fn differs(&self) -> Diagnosis {
        invalid("other parameters, entries or columns are already known for ").with(self.name)
    }
}

/// Requires a name that the text form can hold.
fn check_word(name: &str) -> Result<(), Diagnosis> {
    let is_allowed = |c: u8| c.is_ascii_graphic() && !DELIMITERS.contains(&c);
    if name.is_empty() || !name.bytes().all(is_allowed) {
        let cause = error!(Syntax, "name must be ASCII without spaces or / ( ) [ ] , but is \"");
        return Err(Diagnosis::from(cause).with(name).with("\""));
    }
    Ok(())
}
