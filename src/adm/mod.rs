//! Names, numbers and types of models and their objects, for both ARI drafts and legacy AMP.
//!
//! A [`Registry`] is filled by calls or from files. Its [`Names`] answer lookups, translate ARIs,
//! bind calls and name the items of reports, and any number of threads can use them at once.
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

mod bind;
mod call;
mod entries;
mod enum_names;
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
mod nested;
mod postfix;
mod report_items;
mod revisions;
mod shorten;
#[cfg(feature = "text")]
mod show;
mod store;
mod target;
mod translate;
mod types;
mod warnings;

pub use bind::{Bound, Checks, Inexact};
#[cfg(feature = "ffi")]
pub(crate) use entries::{Entry, Outline};
pub use entries::{ModelEntry, ObjectEntry};
pub use fill::Model;
pub use legacy::{Field, FieldList, LegacyAdm, LegacyObject};
#[cfg(all(feature = "ffi", feature = "loaders"))]
pub(crate) use load::LoadSource;
#[cfg(feature = "loaders")]
pub use load::Loading;
#[cfg(all(feature = "ffi", feature = "loaders", not(target_os = "linux")))]
pub(crate) use load::files::StandardFiles;
#[cfg(all(feature = "ffi", feature = "loaders", target_os = "linux"))]
pub(crate) use load::files::{FileKind, FileSystem};
pub use lookup::Definition;
#[cfg(feature = "ffi")]
pub(crate) use lookup::UNRESOLVED;
pub use report_items::{Label, Labels};
#[cfg(feature = "text")]
pub use show::Shown;
pub use translate::{Form, Unknown};
#[cfg(feature = "agent")]
pub(crate) use types::standalone::{Fit, convert_encoded, convert_item};
pub use types::{Member, Members, SemanticType};

use core::fmt;

use crate::{Buffer, Limits};

/// What is known of names, numbers and types, all in one [`Buffer`].
///
/// A call that fails leaves it as it was, and so does one that repeats what it already holds.
pub struct Registry<B> {
    buffer: B,
    /// How many containers may nest.
    depth: u8,
    #[cfg(feature = "loaders")]
    loading: Loading,
}

/// A view of a [`Registry`] for lookups, which take logarithmic time and ignore the case of names.
/// The default is that of an empty registry.
#[derive(Clone, Copy, Default)]
pub struct Names<'a> {
    records: &'a [u8],
}

impl<B: Buffer> Registry<B> {
    /// An empty registry, which replaces what `buffer` holds.
    pub fn new(buffer: B) -> Self {
        Self::with_limits(buffer, Limits::DEFAULT)
    }

    /// Like [`new`](Self::new). The nesting limit bounds the types and values that are added, and
    /// so the stack that adding them takes.
    pub fn with_limits(mut buffer: B, limits: Limits) -> Self {
        buffer.truncate(0);
        Self {
            buffer,
            depth: limits.depth,
            #[cfg(feature = "loaders")]
            loading: Loading::default(),
        }
    }

    #[cfg(feature = "ffi")]
    pub(crate) fn limits(&self) -> Limits {
        Limits { depth: self.depth, ..Limits::DEFAULT }
    }

    #[cfg(all(feature = "ffi", feature = "loaders"))]
    pub(crate) fn buffer_mut(&mut self) -> &mut B {
        &mut self.buffer
    }

    /// The view for lookups and translation.
    pub fn names(&self) -> Names<'_> {
        Names { records: self.buffer.bytes() }
    }
}

impl<B: Buffer> fmt::Debug for Registry<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Registry").field(&self.names()).finish()
    }
}

impl fmt::Debug for Names<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.models()).finish()
    }
}
