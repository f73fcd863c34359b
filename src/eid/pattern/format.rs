//! Writing the canonical text (2.3.3 and 2.4.3).

use core::fmt;

use super::Pattern;
use super::layout::{Element, GREATEST, Interval, Spelling};
use crate::eid::Scheme;
use crate::{Sink, Text};

impl Pattern<'_> {
    /// Writes the canonical text, in which dtn and ipn go by their names alone.
    pub fn format(&self, sink: &mut Sink) {
        Formatter(&mut |piece| sink.put(piece)).pattern(self);
    }
}

impl fmt::Display for Pattern<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut outcome = Ok(());
        Formatter(&mut |piece| {
            outcome = outcome.and_then(|()| f.write_str(Text::from_checked(piece).as_str()));
        })
        .pattern(self);
        outcome
    }
}

impl fmt::Debug for Pattern<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Pattern({self})")
    }
}

/// Hands the text on in pieces, since a pattern has no longest form.
struct Formatter<'a>(&'a mut dyn FnMut(&[u8]));

impl Formatter<'_> {
    fn put(&mut self, piece: &[u8]) {
        self.0(piece);
    }

    fn number(&mut self, number: u64) {
        self.put(itoa::Buffer::new().format(number).as_bytes());
    }

    fn pattern(&mut self, pattern: &Pattern) {
        if pattern.is_everything() {
            return self.put(b"*:**");
        }
        let has_schemes = !pattern.schemes.is_empty();
        if has_schemes {
            self.whole_schemes(pattern);
        }
        for (index, item) in pattern.items().enumerate() {
            self.put(if has_schemes || index > 0 { b"|ipn" } else { b"ipn" });
            for (place, element) in item.elements().into_iter().enumerate() {
                self.put(if place == 0 { b":" } else { b"." });
                self.element(element, GREATEST[place]);
            }
        }
    }

    fn whole_schemes(&mut self, pattern: &Pattern) {
        let is_elided = |it: &Scheme| matches!(it, Scheme::Code(_)) && it.known().is_some();
        let schemes = pattern.schemes().filter(|scheme| !is_elided(scheme));
        let is_list = schemes.clone().count() > 1;
        for (index, scheme) in schemes.enumerate() {
            if is_list {
                self.put(if index == 0 { b"[" } else { b"," });
            }
            match scheme {
                Scheme::Code(code) => self.number(code),
                Scheme::Name(name) => self.put(name),
            }
        }
        self.put(if is_list { b"]:**" } else { b":**" });
    }

    fn element(&mut self, element: Element, greatest: u64) {
        match element.spelling(greatest) {
            Spelling::Number(number) => self.number(number),
            Spelling::Wildcard => self.put(b"*"),
            Spelling::Range => self.range(element, greatest),
        }
    }

    fn range(&mut self, element: Element, greatest: u64) {
        for (index, Interval { first, last }) in element.intervals().enumerate() {
            self.put(if index == 0 { b"[" } else { b"," });
            self.number(first);
            if last == greatest {
                self.put(b"+");
            } else if last > first {
                self.put(b"-");
                self.number(last);
            }
        }
        self.put(b"]");
    }
}
