//! Which of the given parameters of a call belongs to which formal one (6.3).

use crate::ari::encoded::{EncodedAri, EncodedMembers, Opened};
use crate::ari::{Item, Parameters, Primitive};
use crate::error::{Error, Result, bail, error};

pub const MISSING: Error = error!(Invalid, "undefined, and has no default");

/// The name of the formal parameter at a position.
pub type Formal<'a> = &'a dyn Fn(usize) -> Option<&'a [u8]>;

/// The given parameters, which are asked for in the order of the formal ones.
pub struct Arguments<'a, 'f> {
    given: EncodedMembers<'a>,
    is_map: bool,
    formal: Formal<'f>,
    position: usize,
}

impl<'a, 'f> Arguments<'a, 'f> {
    /// Requires each key of a map to stand for one formal parameter.
    pub fn of(call: &Opened<'a>, formal: Formal<'f>) -> Result<Self> {
        let is_map = matches!(call.item(), Item::Reference { parameters: Parameters::Map, .. });
        let arguments = Self { given: call.members(), is_map, formal, position: 0 };
        let mut entries = arguments.given.clone();
        while is_map && let (Some(key), Some(_)) = (entries.next(), entries.next()) {
            let positions = (0..).take_while(|&position| formal(position).is_some());
            if positions.filter(|&position| arguments.is_key_of(key, position)).count() != 1 {
                bail!(Invalid, "a key is not that of one parameter");
            }
        }
        Ok(arguments)
    }

    /// Names ignore case.
    fn is_key_of(&self, key: EncodedAri, position: usize) -> bool {
        match *key.open().item() {
            Item::Primitive(_, Primitive::Unsigned(given)) => given == position as u64,
            Item::Primitive(_, Primitive::Text(given)) => (self.formal)(position)
                .is_some_and(|name| name.eq_ignore_ascii_case(given.as_bytes())),
            _ => false,
        }
    }

    /// The value of the next formal parameter. `undefined` is the same as none.
    pub fn next(&mut self) -> Result<Option<EncodedAri<'a>>> {
        let value = if self.is_map { self.by_key()? } else { self.given.next() };
        self.position += 1;
        Ok(value.filter(|value| !value.is_undefined()))
    }

    fn by_key(&self) -> Result<Option<EncodedAri<'a>>> {
        let (mut entries, mut found) = (self.given.clone(), None);
        while let (Some(key), Some(value)) = (entries.next(), entries.next()) {
            if self.is_key_of(key, self.position) && found.replace(value).is_some() {
                bail!(Invalid, "given twice");
            }
        }
        Ok(found)
    }

    /// Takes the rest of a list for a sequence, unless that is nothing or only `undefined`.
    pub fn rest(&mut self) -> Option<EncodedMembers<'a>> {
        let is_nothing = self.given.len() <= 1 && self.given.clone().all(EncodedAri::is_undefined);
        (!self.is_map && !is_nothing).then(|| core::mem::take(&mut self.given))
    }

    pub fn finish(&self) -> Result<()> {
        if !self.is_map && self.given.len() > 0 {
            bail!(Invalid, "too many parameters");
        }
        Ok(())
    }
}
