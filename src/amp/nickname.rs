//! How the objects of an ADM are numbered (7.1).

use super::Type;
use crate::Sink;
use crate::cbor::{Major, Reader};
use crate::error::{Result, error};

const COLLECTIONS_PER_ADM: u64 = 20;

/// The objects of one kind in an ADM (7.1.3). Its numbers are not those of [`Type`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Collection {
    /// Constants.
    Const = 0,
    /// Controls.
    Ctrl = 1,
    /// Externally defined data.
    Edd = 2,
    /// Macros.
    Mac = 3,
    /// Operators.
    Oper = 4,
    /// Report templates.
    Rptt = 5,
    /// State-based rules.
    Sbr = 6,
    /// Table templates.
    Tblt = 7,
    /// Time-based rules.
    Tbr = 8,
    /// Variables.
    Var = 9,
    /// The ADM's name, version and the like, which are addressed as constants.
    Metadata = 10,
}

impl Collection {
    const ALL: [(Self, Type); 11] = [
        (Self::Const, Type::CONST),
        (Self::Ctrl, Type::CTRL),
        (Self::Edd, Type::EDD),
        (Self::Mac, Type::MAC),
        (Self::Oper, Type::OPER),
        (Self::Rptt, Type::RPTT),
        (Self::Sbr, Type::SBR),
        (Self::Tblt, Type::TBLT),
        (Self::Tbr, Type::TBR),
        (Self::Var, Type::VAR),
        (Self::Metadata, Type::CONST),
    ];

    /// The collection that has `number`.
    pub fn from_number(number: u8) -> Option<Self> {
        Self::ALL.get(usize::from(number)).map(|&(collection, _)| collection)
    }

    /// The collection that holds the objects of a type.
    pub fn of(object_type: Type) -> Option<Self> {
        Self::ALL.iter().find(|&&(_, held)| held == object_type).map(|&(collection, _)| collection)
    }

    /// The type of its objects.
    pub const fn object_type(self) -> Type {
        Self::ALL[self as usize].1
    }
}

/// One number for an ADM and a collection in it (7.1.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Nickname(pub u64);

impl Nickname {
    /// The nickname of a collection of the ADM that has the number `adm`.
    pub fn new(adm: u64, collection: Collection) -> Result<Self> {
        let first = adm.checked_mul(COLLECTIONS_PER_ADM);
        let nickname = first.and_then(|first| first.checked_add(collection as u64));
        nickname.map(Self).ok_or(error!(Range, "ADM number is too large for a nickname"))
    }

    /// The number of its ADM.
    pub const fn adm(self) -> u64 {
        self.0 / COLLECTIONS_PER_ADM
    }

    /// Its collection, unless that number is reserved.
    pub fn collection(self) -> Result<Collection> {
        Collection::from_number((self.0 % COLLECTIONS_PER_ADM) as u8)
            .ok_or(error!(Invalid, "nickname has a reserved collection number"))
    }
}

/// An object of an ADM, by its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AdmObject {
    /// The number of the ADM.
    pub adm: u64,
    /// The collection that holds it.
    pub collection: Collection,
    /// Its place in the collection, from 0.
    pub position: u64,
}

/// The name of an ADM's object: its place in its collection, as a CBOR integer (8.3.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    bytes: [u8; 9],
    len: u8,
}

impl Position {
    /// The name of the object at `position`, counted from 0.
    pub fn new(position: u64) -> Self {
        let mut bytes = [0; 9];
        let mut sink = Sink::new(&mut bytes);
        sink.cbor_unsigned(position);
        Self { len: sink.needed() as u8, bytes }
    }

    /// The name, as an [`Identity`](super::Identity) holds it.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }

    /// The position that `name` spells, if it spells one in the shortest form.
    pub(super) fn read(name: &[u8]) -> Option<u64> {
        let head = Reader::new(name).head().ok()?;
        let is_whole = head.is_shortest() && head.encoded_len() == name.len();
        (head.major() == Major::Unsigned && is_whole).then_some(head.argument)
    }
}
