//! What the registry does for legacy AMP: names in its text form, and matching by pattern.

use super::{FieldList, LegacyAdm, LegacyObject, Names};
use crate::Text;
use crate::amp::{self, Amp, Collection, Identity};
use crate::ari::{self, Id, Known, Pattern};

impl<'a> Names<'a> {
    fn legacy_adm_numbered(self, number: u64) -> Option<LegacyAdm<'a>> {
        self.legacy_adm(Id::Number(number.try_into().ok()?)).ok()
    }

    fn legacy_object(
        self,
        adm: Text,
        collection: Collection,
        id: Id<Text>,
    ) -> Option<LegacyObject<'a>> {
        self.legacy_adm(Id::Name(adm)).ok()?.object(collection as u8, id).ok()
    }

    fn legacy_object_at(
        self,
        adm: Text,
        collection: Collection,
        position: u64,
    ) -> Option<LegacyObject<'a>> {
        self.legacy_object(adm, collection, Id::Number(position.try_into().ok()?))
    }

    /// Whether a legacy ARI is an object that fits a pattern of three segments,
    /// `ari://adm/type/object`, whatever its parameters, issuer and tag.
    ///
    /// The ADM and the object match by number, and by name if they are known. The type matches by
    /// its name, by its legacy code, and by the negative code that the ARI drafts have for it. An
    /// object without a nickname is in no ADM, and has its own name.
    pub fn matches_legacy(self, pattern: Pattern, ari: Amp) -> bool {
        let Some(object) = ari.object() else { return false };
        let ([adm, id], object_type) =
            (self.known_of(&object.identity), object.identity.object_type);
        let legacy = Known {
            name: Some(object_type.name().into()),
            number: Some(object_type.code().into()),
        };
        let current = ari::Type::from_name(object_type.name()).filter(|current| current.0 < 0);
        [Some(legacy), current.map(Known::from)]
            .into_iter()
            .flatten()
            .any(|object_type| pattern.matches_object([adm, object_type, id]))
    }

    /// What is known of an object's ADM, and of itself.
    fn known_of<'k>(self, identity: &Identity<'k>) -> [Known<'k>; 2]
    where
        'a: 'k,
    {
        let Some(nickname) = identity.nickname else {
            return [
                Known::default(),
                Known { name: Text::from_utf8(identity.name), number: None },
            ];
        };
        let (adm, place) =
            (self.legacy_adm_numbered(nickname.adm()).map(LegacyAdm::name), identity.in_adm());
        let object = adm
            .zip(place)
            .and_then(|(adm, at)| self.legacy_object_at(adm, at.collection, at.position));
        [
            Known { name: adm, number: nickname.adm().try_into().ok() },
            Known {
                name: object.map(LegacyObject::name),
                number: place.and_then(|at| at.position.try_into().ok()),
            },
        ]
    }
}

impl amp::Names for Names<'_> {
    fn adm_number(&self, adm: Text) -> Option<u64> {
        self.legacy_adm(Id::Name(adm)).ok().map(|adm| adm.number().into())
    }

    fn adm_name(&self, number: u64) -> Option<Text<'_>> {
        self.legacy_adm_numbered(number).map(LegacyAdm::name)
    }

    fn position(&self, adm: Text, collection: Collection, name: Text) -> Option<u64> {
        self.legacy_object(adm, collection, Id::Name(name)).map(|object| object.position().into())
    }

    fn object_name(&self, adm: Text, collection: Collection, position: u64) -> Option<Text<'_>> {
        self.legacy_object_at(adm, collection, position).map(LegacyObject::name)
    }

    fn takes_tnvc(&self, adm: Text, collection: Collection, position: u64, index: usize) -> bool {
        let object = self.legacy_object_at(adm, collection, position);
        let parameter = object.and_then(|object| object.field(FieldList::Parameters, index));
        parameter.is_some_and(|parameter| parameter.type_code == Some(amp::Type::TNVC.code()))
    }
}
