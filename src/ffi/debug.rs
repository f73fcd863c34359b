//! `Debug` for the handles, whose content only the functions of the C API may read.

use core::fmt::{Debug, Formatter, Result};

macro_rules! opaque {
    ($($(#[$condition:meta])* $handle:ident,)*) => {$(
        $(#[$condition])*
        impl Debug for super::$handle {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                f.debug_struct(stringify!($handle)).finish_non_exhaustive()
            }
        }
    )*};
}

opaque! {
    dtnma_ctx_t,
    dtnma_ari_t,
    dtnma_ari_builder_t,
    dtnma_eid_pattern_t,
    #[cfg(feature = "text")] dtnma_pattern_t,
    #[cfg(feature = "adm")] dtnma_registry_t,
    #[cfg(feature = "amp")] dtnma_amp_t,
    #[cfg(feature = "amp")] dtnma_amp_builder_t,
}
