//! JSON that is read one level at a time, so that each value knows its place and its own digits.
//!
//! `serde_json` passes over the deeper levels without recursion.

use std::fmt;

use serde_core::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::fault::Fault;
use crate::hex;

/// A well-formed value within a line.
#[derive(Clone, Copy)]
pub struct Json<'a> {
    line: &'a str,
    text: &'a str,
}

/// The members of an object that have not been asked for yet.
pub struct UnreadMembers<'a> {
    whole: Json<'a>,
    members: Vec<(String, Json<'a>, Json<'a>)>,
}

impl<'a> Json<'a> {
    pub fn parse(line: &'a str) -> Result<Self, Fault> {
        let whole = Self { line, text: line };
        let value = serde_json::from_str(line).map_err(|error| whole.syntax_fault(&error))?;
        Ok(whole.part(value))
    }

    fn part(self, value: &'a RawValue) -> Self {
        Self { text: value.get(), ..self }
    }

    fn offset(self) -> usize {
        self.text.as_ptr().addr() - self.line.as_ptr().addr()
    }

    pub fn fault(self, cause: impl Into<String>) -> Fault {
        Fault::in_text(cause, self.offset())
    }

    fn syntax_fault(self, error: &serde_json::Error) -> Fault {
        if error.is_eof() {
            return Fault::in_text("JSON ends inside a value", self.offset() + self.text.len());
        }
        let rows = self.text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = rows.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Fault::in_text(format!("bad JSON: {cause}"), self.offset() + offset)
    }

    /// Reads a value that must start with `first`.
    fn read<T: Deserialize<'a>>(self, first: char, wanted: &str) -> Result<T, Fault> {
        if !self.text.starts_with(first) {
            return Err(self.fault(format!("expected {wanted}")));
        }
        serde_json::from_str(self.text).map_err(|error| self.syntax_fault(&error))
    }

    pub fn is_string(self) -> bool {
        self.text.starts_with('"')
    }

    pub fn is_object(self) -> bool {
        self.text.starts_with('{')
    }

    /// The members of an object, which `what` describes.
    pub fn fields(self, what: &str) -> Result<UnreadMembers<'a>, Fault> {
        let Members(raw) = self.read('{', &format!("an object for the {what}"))?;
        let member =
            |(key, value)| Ok((self.part(key).string()?, self.part(key), self.part(value)));
        Ok(UnreadMembers {
            whole: self,
            members: raw.into_iter().map(member).collect::<Result<_, _>>()?,
        })
    }

    pub fn items(self) -> Result<impl Iterator<Item = Self>, Fault> {
        let items: Vec<&RawValue> = self.read('[', "an array")?;
        Ok(items.into_iter().map(move |item| self.part(item)))
    }

    pub fn string(self) -> Result<String, Fault> {
        self.read('"', "a string")
    }

    pub fn hex(self) -> Result<Vec<u8>, Fault> {
        let text: String = self.read('"', "a string of hex")?;
        hex::decode(&text).map_err(|fault| fault.moved_by(self.offset() + 1))
    }

    pub fn truth(self) -> Result<bool, Fault> {
        self.text.parse().map_err(|_| self.fault("expected true or false"))
    }

    /// An integer, exactly. One beyond 128 bits is held at the end of that range.
    pub fn integer(self) -> Result<i128, Fault> {
        /// A tool that writes `7.0` holds doubles, and may have rounded what is not below this.
        const EXACT_IN_A_DOUBLE: u128 = 1 << f64::MANTISSA_DIGITS;

        let whole = self.text.strip_suffix(".0").unwrap_or(self.text);
        let digits = whole.strip_prefix('-');
        let number = whole.parse().unwrap_or(if digits.is_some() { i128::MIN } else { i128::MAX });
        let is_exact = whole == self.text || number.unsigned_abs() < EXACT_IN_A_DOUBLE;
        if !is_exact || !digits.unwrap_or(whole).bytes().all(|c| c.is_ascii_digit()) {
            return Err(self.fault("expected an integer, without quotes, point or exponent"));
        }
        Ok(number)
    }

    pub fn unsigned(self) -> Result<u64, Fault> {
        let outside = |_| self.fault("number is outside 0 to 18446744073709551615");
        self.integer()?.try_into().map_err(outside)
    }

    /// A number rounded once to the width of `F`, or the name of one that is not finite.
    pub fn real<F: std::str::FromStr + Copy + Into<f64>>(self) -> Result<F, Fault> {
        let name = ["\"NaN\"", "\"Infinity\"", "\"-Infinity\""].contains(&self.text);
        let real: F = (if name { self.text.trim_matches('"') } else { self.text })
            .parse()
            .map_err(|_| self.fault(r#"expected a number, "NaN", "Infinity" or "-Infinity""#))?;
        if !name && real.into().is_infinite() {
            return Err(self.fault("number is beyond the range of its type"));
        }
        Ok(real)
    }
}

impl<'a> UnreadMembers<'a> {
    /// The value of `key`. Null counts as none.
    pub fn optional(&mut self, key: &str) -> Result<Option<Json<'a>>, Fault> {
        let find = |fields: &Self| fields.members.iter().position(|member| member.0 == key);
        let Some(index) = find(self) else { return Ok(None) };
        let (_, _, value) = self.members.remove(index);
        match find(self) {
            Some(again) => Err(self.members[again].1.fault(format!("\"{key}\" is given twice"))),
            None => Ok(Some(value).filter(|value| value.text != "null")),
        }
    }

    pub fn required(&mut self, key: &str) -> Result<Json<'a>, Fault> {
        self.optional(key)?.ok_or_else(|| self.whole.fault(format!("this object needs \"{key}\"")))
    }

    /// Refuses the keys that nobody asked for.
    pub fn finish(self) -> Result<(), Fault> {
        match self.members.first() {
            Some((key, place, _)) => {
                Err(place.fault(format!("\"{key:.40}\" does not belong here")))
            }
            None => Ok(()),
        }
    }
}

/// Keys and values in their order, with any repeats.
struct Members<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
