//! Opening containers in a builder. What is added next goes into the container, until it is closed.

use super::builder::step;
use super::{dtnma_ari_builder_t, dtnma_nonce_t, dtnma_path_t};
use crate::ari::Output;
use crate::ari::Parameters;
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{guard, required};

/// Opens an object reference, whose parameters follow in order.
///
/// Errors: those of `ari_builder_add_reference`; `DTNMA_ERR_INVALID` for a namespace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_open_reference(
    builder: Option<&mut dtnma_ari_builder_t>,
    path: Option<&dtnma_path_t>,
) -> dtnma_status_t {
    guard(|| {
        step!(builder, |builder| {
            // SAFETY: the caller passes a valid path.
            let path = unsafe { required(path)?.read_to_build(builder.output().is_strict()) }?;
            Ok(builder.open_reference(&path, Parameters::List))
        })
    })
}

/// Opens an object reference, whose parameters follow as for `ari_builder_open_am`.
///
/// Errors: those of `ari_builder_add_reference`; `DTNMA_ERR_INVALID` for a namespace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_open_reference_map(
    builder: Option<&mut dtnma_ari_builder_t>,
    path: Option<&dtnma_path_t>,
) -> dtnma_status_t {
    guard(|| {
        step!(builder, |builder| {
            // SAFETY: the caller passes a valid path.
            let path = unsafe { required(path)?.read_to_build(builder.output().is_strict()) }?;
            Ok(builder.open_reference(&path, Parameters::Map))
        })
    })
}

/// Opens an AC, whose items follow.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_open_ac(builder: Option<&mut dtnma_ari_builder_t>) -> dtnma_status_t {
    guard(|| step!(builder, |builder| Ok(builder.open_list())))
}

/// Opens an AM, whose keys and values follow in turn. Keys are untyped literals, in any order.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_open_am(builder: Option<&mut dtnma_ari_builder_t>) -> dtnma_status_t {
    guard(|| step!(builder, |builder| Ok(builder.open_map())))
}

/// Opens a TBL, whose cells follow row after row.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_open_tbl(
    builder: Option<&mut dtnma_ari_builder_t>,
    columns: u64,
) -> dtnma_status_t {
    guard(|| step!(builder, |builder| Ok(builder.open_table(columns))))
}

/// Opens an EXECSET, whose targets follow. NULL is the null nonce.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_open_execset(
    builder: Option<&mut dtnma_ari_builder_t>,
    nonce: Option<&dtnma_nonce_t>,
) -> dtnma_status_t {
    guard(|| {
        // SAFETY: the caller passes a valid nonce.
        step!(builder, |builder| Ok(builder.open_exec_set(unsafe { dtnma_nonce_t::read(nonce) }?)))
    })
}

/// Opens a RPTSET, whose reports follow. NULL is the null nonce, and the time is as for
/// `ari_builder_add_tp`.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_open_rptset(
    builder: Option<&mut dtnma_ari_builder_t>,
    nonce: Option<&dtnma_nonce_t>,
    reference_time: i64,
) -> dtnma_status_t {
    guard(|| {
        step!(builder, |builder| {
            // SAFETY: the caller passes a valid nonce.
            Ok(builder.open_rpt_set(unsafe { dtnma_nonce_t::read(nonce) }?, reference_time))
        })
    })
}

/// Opens a report of a RPTSET, made `nanoseconds` after the reference time. The first value that
/// follows is its source, and the rest are its items.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_open_report(
    builder: Option<&mut dtnma_ari_builder_t>,
    nanoseconds: i64,
) -> dtnma_status_t {
    guard(|| step!(builder, |builder| Ok(builder.open_report(nanoseconds))))
}

/// Closes what was opened last.
///
/// Errors: `DTNMA_ERR_INVALID` for a map with a typed, repeated or lone key, a table with part of a
/// row, or a report without its source.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_close(builder: Option<&mut dtnma_ari_builder_t>) -> dtnma_status_t {
    guard(|| step!(builder, |builder| Ok(builder.close())))
}
