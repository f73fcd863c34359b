//! The formats that are tried. The library alone judges what is valid.

use dtnma_ari::Result;
use dtnma_ari::adm::Names;
use dtnma_ari::amp::{self, Dialect, Kind};
use dtnma_ari::ari::{self, Ari, Draft, Options, Value, message};

use super::listing::Listing;
use super::{items, legacy};
use crate::aris::invalid;
use crate::aris::writing::named;
use crate::eids;
use crate::legacy::{dialects, words};

#[derive(Clone, Copy)]
pub enum WireFormat {
    /// Of that draft, or of either.
    Ari(Option<Draft>),
    Eid,
    Message,
    ProxiedMessage,
    Legacy(Kind, Dialect),
}

impl WireFormat {
    /// Every format, the more common first.
    pub fn all() -> impl Iterator<Item = Self> {
        [Draft::V02, Draft::V09].map(Some).map(Self::Ari).into_iter().chain(Self::others())
    }

    /// The same with the drafts as one, so that no fault is merely that of being in the other.
    pub fn all_for_faults() -> impl Iterator<Item = Self> {
        [Self::Ari(None)].into_iter().chain(Self::others())
    }

    fn others() -> impl Iterator<Item = Self> {
        let legacy = |kind| dialects::all().map(move |dialect| Self::Legacy(kind, dialect));
        let current = [Self::Eid, Self::Message, Self::ProxiedMessage];
        current.into_iter().chain(Kind::ALL.into_iter().flat_map(legacy))
    }

    /// What counts for it beside its fields. Legacy structures begin with flag octets, which nearly
    /// any byte can be, whereas few bytes are one CBOR item by chance.
    pub fn head_start(self, is_one_cbor_item: bool, fields: usize) -> isize {
        match self {
            // Until its first message, a group looks like most references.
            Self::Legacy(Kind::Group, _) if fields <= 2 => 0,
            Self::Ari(_) | Self::Eid | Self::Legacy(Kind::Group, _) if is_one_cbor_item => 3,
            Self::Ari(_) | Self::Eid | Self::Message | Self::Legacy(Kind::Group, _) => 0,
            Self::ProxiedMessage | Self::Legacy(Kind::Ari | Kind::Message, _) => -1,
            Self::Legacy(..) => -2,
        }
    }

    /// Its name, without the draft or the dialect.
    pub fn family(self) -> String {
        match self {
            Self::Ari(_) => "ARI".into(),
            Self::Eid => "EID".into(),
            Self::Message => "AMP message".into(),
            Self::ProxiedMessage => "proxied AMP message".into(),
            Self::Legacy(kind, _) => format!("legacy AMP {}", words::kind(kind)),
        }
    }

    fn variant(self) -> Option<&'static str> {
        match self {
            Self::Ari(draft) => {
                draft.map(|it| if it == Draft::V02 { "draft -02" } else { "draft -09" })
            }
            Self::Legacy(_, dialect) => Some(dialects::name(dialect)),
            _ => None,
        }
    }

    /// Names some formats of one family.
    pub fn title(formats: &[Self]) -> String {
        let family = formats.first().map(|format| format.family()).unwrap_or_default();
        let variants: Vec<_> = formats.iter().filter_map(|format| format.variant()).collect();
        if variants.is_empty() { family } else { format!("{family} ({})", variants.join(", ")) }
    }

    pub fn is_valid(self, bytes: &[u8]) -> bool {
        self.summarize(bytes, Names::default()).is_ok()
    }

    /// The value of `bytes` in a few lines, if they are valid.
    pub fn summarize(self, bytes: &[u8], names: Names) -> Result<Vec<String>> {
        let (buffer, mut options) = (&mut Vec::new(), Options::DEFAULT);
        match self {
            Self::Ari(draft) => {
                options.draft = draft;
                let text = named(ari::decode(buffer, bytes, &options)?, names, &options)?;
                options.strict = true;
                let refusal = ari::decode(buffer, bytes, &options).err();
                let note = refusal.map(|error| format!("--strict refuses it: {error}"));
                Ok([text].into_iter().chain(note).collect())
            }
            Self::Eid => eids::summary(bytes).map(|line| vec![line]),
            Self::Message => contents(None, message::decode(buffer, bytes, &options)?, names),
            Self::ProxiedMessage => {
                let message = message::decode_proxied(buffer, bytes, &options)?;
                contents(message.identity, message.sets, names)
            }
            Self::Legacy(kind, dialect) => {
                let value = amp::decode(buffer, dialect, kind, bytes, &amp::Options::DEFAULT)?;
                // A group or a message has no text form.
                Ok(value.to_text(dialect, &names).into_iter().collect())
            }
        }
    }

    /// The parts of `bytes` that are no valid ARIs, if all around them is valid.
    pub fn invalid_parts(self, bytes: &[u8]) -> Vec<(usize, String)> {
        let (buffer, mut options) = (&mut Vec::new(), Options::DEFAULT);
        options.keep.invalid = true;
        let value = match self {
            Self::Ari(_) => ari::decode(buffer, bytes, &options).ok(),
            Self::Message => message::decode(buffer, bytes, &options).ok(),
            Self::ProxiedMessage => {
                message::decode_proxied(buffer, bytes, &options).ok().map(|it| it.sets)
            }
            Self::Eid | Self::Legacy(..) => None,
        };
        let parts = value.and_then(|it| invalid::unless_whole(it).ok()).map(invalid::parts);
        parts.into_iter().flatten().map(|it| (it.offset(), it.message().into())).collect()
    }

    /// The fields of `bytes` that lie before `end`.
    pub fn annotate(self, bytes: &[u8], end: usize, names: Names) -> Listing {
        let mut listing = Listing::up_to(end);
        match self {
            Self::Ari(_) => items::ari(bytes, names, &mut listing),
            Self::Eid => items::eid(bytes, &mut listing),
            Self::Message => items::message(bytes, false, names, &mut listing),
            Self::ProxiedMessage => items::message(bytes, true, names, &mut listing),
            Self::Legacy(kind, dialect) => {
                legacy::annotate(bytes, kind, dialect, names, &mut listing)
            }
        }
        listing
    }
}

fn contents(identity: Option<Ari>, sets: Ari, names: Names) -> Result<Vec<String>> {
    let sets = if let Value::Ac(sets) = sets.value() { Some(sets) } else { None };
    let aris = identity.into_iter().chain(sets.into_iter().flatten());
    aris.map(|ari| named(ari, names, &Options::DEFAULT)).collect()
}
