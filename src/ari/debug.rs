//! `Debug` for the views, which show their content rather than their place on the tape.

use core::fmt::{Debug, Formatter, Result};

use super::builder::Output;
use super::{Builder, Entries, ExecSet, Invalid, Items, ObjectPattern, Reference, RptSet, Table};

/// Shows as a list what the function gives.
struct List<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Debug>> Debug for List<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_list().entries(self.0()).finish()
    }
}

impl Debug for Items<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_list().entries(*self).finish()
    }
}

impl Debug for Entries<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_map().entries(*self).finish()
    }
}

impl Debug for Table<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_struct("Table")
            .field("columns", &self.columns())
            .field("rows", &List(|| self.rows()))
            .finish()
    }
}

impl Debug for ExecSet<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_struct("ExecSet")
            .field("nonce", &self.nonce())
            .field("targets", &self.targets())
            .finish()
    }
}

impl Debug for RptSet<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_struct("RptSet")
            .field("nonce", &self.nonce())
            .field("reference_time", &self.reference_time())
            .field("reports", &List(|| self.reports()))
            .finish()
    }
}

impl Debug for ObjectPattern<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_tuple("ObjectPattern").field(&self.parts()).finish()
    }
}

impl Debug for Reference<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_struct("Reference")
            .field("path", &self.path())
            .field("parameters", &self.parameters())
            .finish()
    }
}

impl Debug for Invalid<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_struct("Invalid")
            .field("bytes", &self.bytes())
            .field("message", &self.message())
            .finish()
    }
}

impl<B, O: Output> Debug for Builder<B, O> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_struct("Builder").field("status", &self.status()).finish_non_exhaustive()
    }
}
