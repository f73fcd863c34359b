//! Names and numbers of organizations, models and objects, for both ARI drafts and legacy AMP.
//!
//! A [`Registry`] is filled by calls or from files. Its [`Names`] answer lookups and translate
//! ARIs, and any number of threads can use them at once.
//!
//! ```
//! use dtnma_ari::adm::{Form, Model, Registry, Unknown};
//! use dtnma_ari::ari::{self, Options, Type};
//!
//! let pump = Model { organization: Some("acme"), name: "pump", revision: None };
//! let mut registry = Registry::new(Vec::new());
//! registry.add_organization("acme", 900)?;
//! registry.add_model(&pump, 3)?;
//! registry.add_object(&pump, Type::EDD, "flow", 7)?;
//!
//! let (mut input, mut output, options) = (Vec::new(), Vec::new(), Options::DEFAULT);
//! let named = ari::parse(&mut input, "ari://acme/pump/EDD/flow", &options)?;
//! let names = registry.names();
//! let numbered = names.translate(&mut output, named, Form::Numbers, Unknown::Refuse, &options)?;
//! assert_eq!(numbered.to_cbor(&options)?, b"\x84\x19\x03\x84\x03\x23\x07");
//! # Ok::<(), dtnma_ari::Diagnosis>(())
//! ```

mod fill;
mod ion;
mod legacy;
#[cfg(feature = "amp")]
mod legacy_check;
#[cfg(all(feature = "amp", feature = "text"))]
mod legacy_names;
#[cfg(feature = "loaders")]
mod load;
mod lookup;
mod store;
mod translate;

pub use fill::Model;
pub use legacy::{Field, FieldList, LegacyAdm, LegacyObject};
pub use lookup::Definition;
#[cfg(feature = "ffi")]
pub(crate) use lookup::UNRESOLVED;
pub use translate::{Form, Unknown};

use crate::Buffer;

/// What is known of names and numbers, all in one [`Buffer`].
///
/// A call that fails leaves it as it was, and so does one that repeats what it already holds.
pub struct Registry<B> {
    buffer: B,
}

/// A view of a [`Registry`] for lookups, which take logarithmic time and ignore the case of names.
/// The default is that of an empty registry.
#[derive(Clone, Copy, Default)]
pub struct Names<'a> {
    records: &'a [u8],
}

impl<B: Buffer> Registry<B> {
    /// An empty registry, which replaces what `buffer` holds.
    pub fn new(mut buffer: B) -> Self {
        buffer.truncate(0);
        Self { buffer }
    }

    /// The view for lookups and translation.
    pub fn names(&self) -> Names<'_> {
        Names { records: self.buffer.bytes() }
    }
}
