//! Whether an unmodified node would take some bytes as they are meant.
//!
//! The dialects leave out the limits and defects of their releases. Here they are: [`Release`] says
//! which of them a release has, and a [`Judge`] watches the decoder for them.

mod controls;
mod look_ahead;
mod release;

pub use controls::check_stock_controls;

use core::ops::Range;

use super::{Dialect, Field, Kind, Location, Observer, Options, decode_observed};
use crate::Buffer;
use crate::error::{Error, Locate, Result};
use look_ahead::LookAhead;
use release::{Preceding, Release};

/// Says why a stock node could not read `input`, or would lose a part of it without a word, and at
/// which byte. `scratch` is used up.
///
/// `dialect` names the node: ION 4.1, ION 3.6.2, ION 3.7.0 or dtnma-tools 1. No node speaks
/// [`Dialect::Draft08`], which is refused. The check cannot know which table templates and controls
/// the node has, nor how full its tables of nicknames, issuers and tags are. What an agent
/// loses after it has read a control is found by [`check_stock_controls`].
pub fn check_stock(
    scratch: &mut impl Buffer,
    dialect: Dialect,
    kind: Kind,
    input: &[u8],
    options: &Options,
) -> Result<()> {
    let release = Release::of(dialect)?;
    let look_ahead = release.looks_ahead.then(|| LookAhead::new(input));
    let context = Preceding::new(input);
    let mut judge = Judge { release, look_ahead, context, fault: None };
    decode_observed(scratch, dialect, kind, input, options, &mut judge)?;
    judge.fault.map_or(Ok(()), Err)
}

/// [`check_stock`] for ION 4.1.
pub fn check_stock_ion(
    scratch: &mut impl Buffer,
    kind: Kind,
    input: &[u8],
    options: &Options,
) -> Result<()> {
    check_stock(scratch, Dialect::Ion, kind, input, options)
}

struct Judge<'a> {
    release: &'static Release,
    look_ahead: Option<LookAhead<'a>>,
    context: Preceding<'a>,
    /// The first that was found.
    fault: Option<Error>,
}

impl Judge<'_> {
    fn read(&mut self, field: Field, bytes: Range<usize>) -> Result<()> {
        self.release.check_field(field, bytes.start, &self.context).at(bytes.start)?;
        self.context.pass(field, bytes.end);
        self.look_ahead.as_mut().map_or(Ok(()), |look_ahead| look_ahead.read(field, bytes))
    }
}

impl Observer for Judge<'_> {
    fn enter(&mut self, kind: Kind, location: Location, offset: usize) {
        self.context.entered = Some((kind, location));
        self.fault = self.fault.or(self.release.check_size(&self.context).at(offset).err());
        self.look_ahead.iter_mut().for_each(|look_ahead| look_ahead.enter(kind, location));
    }

    fn leave(&mut self, kind: Kind, location: Location) {
        self.look_ahead.iter_mut().for_each(|look_ahead| look_ahead.leave(kind, location));
    }

    fn field(&mut self, field: Field, bytes: Range<usize>) {
        if self.fault.is_none() {
            self.fault = self.read(field, bytes).err();
        }
    }
}
