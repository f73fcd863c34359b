//! Checking the keys of a map before any of it is read.

use super::parse::primitive;
use crate::ari::rules::{BAD_KEY, REPEATED_KEY, Rules};
use crate::ari::value::key_rank;
use crate::ari::{Primitive, binary};
use crate::cbor::Reader;
use crate::error::{Locate, Result, error};
use crate::tape::sort;

/// Keys that do not rise are sorted on the stack, to find one that is repeated.
const MOST_UNSORTED: usize = 128;

/// Checks the `count` entries at `input`, of the map at `start`.
#[inline(never)]
pub(super) fn check(input: &Reader, rules: &Rules, count: usize, start: usize) -> Result<()> {
    let (mut ahead, mut offsets) = (input.clone(), [0u32; MOST_UNSORTED]);
    let (mut previous, mut is_rising, mut zeros) = (None, true, [false; 2]);
    for index in 0..count {
        if let Some(offset) = offsets.get_mut(index) {
            *offset = (ahead.position() - input.position()) as u32;
        }
        let key = key(&mut ahead, rules)?;
        if let Primitive::Float(zero @ 0.0) = key {
            zeros[usize::from(zero.is_sign_negative())] = true;
        }
        is_rising &= previous.replace(key_rank(key)) < Some(key_rank(key));
        ahead.skip_within(rules.max_depth)?;
    }
    if !is_rising {
        let too_many =
            error!(Limit, "map has more than 128 keys, and they are not in order", start);
        let offsets = offsets.get_mut(..count).ok_or(too_many)?;
        let rank = |&offset: &u32| {
            let rest = input.rest().get(offset as usize..)?;
            key(&mut Reader::new(rest), rules).ok().map(key_rank)
        };
        sort(offsets, &|a, b| rank(a) < rank(b));
        if !offsets.is_sorted_by(|a, b| rank(a) < rank(b)) {
            return Err(REPEATED_KEY.at(start));
        }
    }
    rules.check_zeros(|zero| zeros[usize::from(zero.is_sign_negative())]).at(start)
}

fn key<'a>(input: &mut Reader<'a>, rules: &Rules) -> Result<Primitive<'a>> {
    if input.peek().is_some() && !binary::starts_as_primitive(input.rest()) {
        return Err(BAD_KEY.at(input.position()));
    }
    primitive(input, rules, None)
}
