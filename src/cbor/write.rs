//! Writing items, always with definite lengths and the shortest heads.
//!
//! A build for speed has a store for each width of head, and a build for size has one for all.

use super::{FALSE, Float, Head, INFO_MASK, Major, TRUE};
use crate::Sink;

impl Sink<'_> {
    #[cfg_attr(speed, inline(always))]
    fn put_head<const P: usize, const N: usize>(
        &mut self,
        prefix: [u8; P],
        initial: u8,
        argument: [u8; N],
    ) {
        let mut encoded = [initial; 11];
        encoded[..P].copy_from_slice(&prefix);
        encoded[P + 1..][..N].copy_from_slice(&argument);
        self.put(&encoded[..P + 1 + N]);
    }

    /// Writes a head at the width that its initial byte gives.
    #[inline]
    pub(crate) fn cbor_exact_head(&mut self, Head { initial, argument }: Head) {
        if !cfg!(speed) {
            let width = Head { initial, argument }.encoded_len() - 1;
            self.byte(initial);
            return (0..width).rev().for_each(|at| self.byte((argument >> (8 * at)) as u8));
        }
        match initial & INFO_MASK {
            24 => self.put_head([], initial, [argument as u8]),
            25 => self.put_head([], initial, (argument as u16).to_be_bytes()),
            26 => self.put_head([], initial, (argument as u32).to_be_bytes()),
            27 => self.put_head([], initial, argument.to_be_bytes()),
            _ => self.byte(initial),
        }
    }

    #[cfg_attr(speed, inline(always))]
    pub(crate) fn cbor_head(&mut self, major: Major, argument: u64) {
        self.cbor_head_after([], major, argument);
    }

    /// Writes up to two bytes and then a head, with one check for room.
    #[cfg_attr(speed, inline(always))]
    pub(crate) fn cbor_head_after<const P: usize>(
        &mut self,
        prefix: [u8; P],
        major: Major,
        argument: u64,
    ) {
        if !cfg!(speed) {
            prefix.iter().for_each(|&byte| self.byte(byte));
            match argument {
                0..24 => self.byte(major.with_info(argument as u8)),
                _ => self.cbor_exact_head(Head::new(major, argument)),
            }
        } else if argument < 24 {
            self.put_head(prefix, major.with_info(argument as u8), []);
        } else if let Ok(argument) = u8::try_from(argument) {
            self.put_head(prefix, major.with_info(24), [argument]);
        } else if let Ok(argument) = u16::try_from(argument) {
            self.put_head(prefix, major.with_info(25), argument.to_be_bytes());
        } else if let Ok(argument) = u32::try_from(argument) {
            self.put_head(prefix, major.with_info(26), argument.to_be_bytes());
        } else {
            self.put_head(prefix, major.with_info(27), argument.to_be_bytes());
        }
    }

    #[inline]
    pub(crate) fn cbor_unsigned(&mut self, value: u64) {
        self.cbor_head(Major::Unsigned, value);
    }

    #[inline]
    pub(crate) fn cbor_integer(&mut self, value: i64) {
        let (major, argument) =
            if value < 0 { (Major::Negative, !value) } else { (Major::Unsigned, value) };
        self.cbor_head(major, argument as u64);
    }

    #[inline]
    pub(crate) fn cbor_bool(&mut self, value: bool) {
        self.byte(if value { TRUE } else { FALSE });
    }

    pub(crate) fn cbor_float(&mut self, value: f64) {
        self.cbor_exact_head(Float::shortest(value).head());
    }

    #[inline]
    pub(crate) fn cbor_array(&mut self, len: usize) {
        self.cbor_head(Major::Array, len as u64);
    }

    /// Fills in a head for which one byte was reserved `at` an offset. What follows it moves up if
    /// the count needs more.
    #[inline]
    pub(crate) fn cbor_late_head(&mut self, at: usize, major: Major, count: u32) {
        let head = Head::new(major, count.into());
        self.set(at, head.initial);
        if head.encoded_len() > 1 {
            self.insert(at + 1, &count.to_be_bytes()[5 - head.encoded_len()..]);
        }
    }

    /// Makes a byte string of all that was written from `start` on.
    #[cfg(feature = "amp")]
    pub(crate) fn cbor_enclose(&mut self, start: usize) {
        let mut encoded = [0; 9];
        let mut head = Sink::new(&mut encoded);
        head.cbor_head(Major::Bytes, (self.needed() - start) as u64);
        self.insert(start, head.into_written().unwrap_or_default());
    }

    /// Writes a byte string or a text string.
    #[inline]
    pub(crate) fn cbor_string(&mut self, major: Major, content: &[u8]) {
        self.cbor_head(major, content.len() as u64);
        self.put(content);
    }
}
