//! The builder's calls that open and close structures.

use core::ffi::c_char;

use super::builder::{adm_object, step, type_for};
use super::{DTNMA_AMP_TYPE_NONE, dtnma_amp_builder_t, dtnma_amp_object_t, flags_of, type_of};
use crate::amp::{Kind, Time};
use crate::ffi::dtnma_status_t;
use crate::ffi::support::{self, guard, required};

/// Opens the ARI of an object, whose parameters follow. If none do, it has an empty TNVC of them,
/// as ION's operators need.
///
/// Errors: those of `amp_builder_add_object`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_open_object(
    builder: Option<&mut dtnma_amp_builder_t>,
    object: Option<&dtnma_amp_object_t>,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| {
            // SAFETY: the caller passes a valid object.
            Ok(builder.open_object(&unsafe { required(object)?.read(builder) }?))
        })
    })
}

/// Like `amp_builder_open_object`, with an integer in place of `object->issuer`, as ION 3.6 and 3.7
/// have it.
///
/// Errors: those of `amp_builder_open_object`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_open_object_issued_by(
    builder: Option<&mut dtnma_amp_builder_t>,
    object: Option<&dtnma_amp_object_t>,
    issuer: u64,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| {
            // SAFETY: the caller passes a valid object.
            Ok(builder.open_object_issued_by(&unsafe { required(object)?.read(builder) }?, issuer))
        })
    })
}

/// Like `amp_builder_open_object`, for an object given as for `amp_builder_add_adm_object`.
///
/// Errors: those of `amp_builder_add_adm_object`.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_adm_object(
    builder: Option<&mut dtnma_amp_builder_t>,
    adm: u64,
    collection: u32,
    position: u64,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| {
            Ok(builder.open_adm_object(adm_object(adm, collection, position)?))
        })
    })
}

/// Opens a TNV, whose value may follow. The type may be `DTNMA_AMP_TYPE_NONE`, and `name` may be
/// NULL. It is needed only for a name, for no value, or for an ARI as a value of its own type
/// rather than of type ARI.
///
/// Errors: `DTNMA_ERR_INVALID` for the type TNV, or a name that is not UTF-8.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_open_tnv(
    builder: Option<&mut dtnma_amp_builder_t>,
    type_code: u32,
    name: *const c_char,
    len: usize,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| {
            let value_type = match type_code {
                DTNMA_AMP_TYPE_NONE => None,
                _ => Some(type_of(type_code)?),
            };
            let name = if name.is_null() {
                None
            } else {
                // SAFETY: the caller passes text and its length.
                Some(unsafe { support::utf8(name, len) }?)
            };
            Ok(builder.open_tnv(value_type, name))
        })
    })
}

/// Opens a TNVC, whose members follow.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_tnvc(
    builder: Option<&mut dtnma_amp_builder_t>,
) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.open_tnvc())))
}

/// Has the draft dialect write the TNVC that is being filled in the mixed form, even if its members
/// are all alike.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_set_mixed(
    builder: Option<&mut dtnma_amp_builder_t>,
) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.mixed())))
}

/// Opens an AC, whose ARIs follow.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_ac(builder: Option<&mut dtnma_amp_builder_t>) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.open_ac())))
}

/// Opens an EXPR with a `DTNMA_AMP_TYPE_` as its result. Its operands and operators follow in
/// postfix order.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_expr(
    builder: Option<&mut dtnma_amp_builder_t>,
    result_type: u32,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| Ok(builder.open_expression(type_for(builder, result_type)?)))
    })
}

/// Opens a RPT that has no time of its own. Its template follows, and then its entries.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_rpt(
    builder: Option<&mut dtnma_amp_builder_t>,
) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.open_report(None))))
}

/// Like `amp_builder_open_rpt`, with the time at which it was made. In every dialect but the draft's a time of 0
/// is none.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_rpt_at(
    builder: Option<&mut dtnma_amp_builder_t>,
    time: u64,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, dialect| {
            Ok(builder.open_report(Time::from_field(dialect, Kind::Rpt, time)?.of_report(dialect)))
        })
    })
}

/// Opens a TBL. Its template follows, and then a TNVC for each row.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_tbl(
    builder: Option<&mut dtnma_amp_builder_t>,
) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.open_table())))
}

/// Opens a RPTT. Its ID follows, and then the ARIs that it reports.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_rptt(
    builder: Option<&mut dtnma_amp_builder_t>,
) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.open_report_template())))
}

/// Opens a MAC. Its ID follows, and then the ARIs that it runs.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_mac(
    builder: Option<&mut dtnma_amp_builder_t>,
) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.open_macro())))
}

/// Opens a VAR. Its ID follows, and then its value.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_var(
    builder: Option<&mut dtnma_amp_builder_t>,
) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.open_variable())))
}

/// Opens an SBR. Its ID follows, then its condition, and then the ARIs of its action. A limit of 0
/// is none.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_sbr(
    builder: Option<&mut dtnma_amp_builder_t>,
    start: u64,
    max_evaluations: u64,
    max_firings: u64,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, dialect| {
            Ok(builder.open_state_rule(
                Time::from_field(dialect, Kind::Sbr, start)?,
                max_evaluations,
                max_firings,
            ))
        })
    })
}

/// Opens a TBR. Its ID follows, and then the ARIs of its action. A limit of 0 is none.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_tbr(
    builder: Option<&mut dtnma_amp_builder_t>,
    start: u64,
    period: u64,
    max_firings: u64,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, dialect| {
            let start = Time::from_field(dialect, Kind::Tbr, start)?;
            Ok(builder.open_time_rule(start, period, max_firings))
        })
    })
}

/// Opens a message that registers an agent. Nothing follows but its close. Here and for the other
/// messages, `flags` is 0 or `DTNMA_AMP_FLAG_` bits.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_open_register_agent(
    builder: Option<&mut dtnma_amp_builder_t>,
    flags: u32,
    agent: *const c_char,
    len: usize,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| {
            // SAFETY: the caller passes text and its length.
            Ok(builder.open_register_agent(flags_of(flags)?, unsafe { support::text(agent, len) }?))
        })
    })
}

/// Opens a message whose recipients follow, and then its reports.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_report_set(
    builder: Option<&mut dtnma_amp_builder_t>,
    flags: u32,
) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.open_report_set(flags_of(flags)?))))
}

/// Opens a message whose controls and macros follow, to be run at `start`.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_perform_control(
    builder: Option<&mut dtnma_amp_builder_t>,
    flags: u32,
    start: u64,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, dialect| {
            let start = Time::from_field(dialect, Kind::Message, start)?;
            Ok(builder.open_perform_control(flags_of(flags)?, start))
        })
    })
}

/// Opens a message whose recipients follow, and then its tables.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_table_set(
    builder: Option<&mut dtnma_amp_builder_t>,
    flags: u32,
) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.open_table_set(flags_of(flags)?))))
}

/// Opens a group, whose messages follow.
///
/// Errors: those of every builder call.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_open_group(
    builder: Option<&mut dtnma_amp_builder_t>,
    time: u64,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, dialect| {
            Ok(builder.open_group(Time::from_field(dialect, Kind::Group, time)?))
        })
    })
}

/// Closes what was opened last.
///
/// Errors: `DTNMA_ERR_INVALID` for a structure that lacks a field, a TNV that has nothing, or a
/// mixed TNVC with a member that has no type.
#[unsafe(no_mangle)]
pub extern "C" fn amp_builder_close(builder: Option<&mut dtnma_amp_builder_t>) -> dtnma_status_t {
    guard(|| step(builder, |builder, _| Ok(builder.close())))
}

/// Closes a message that has `DTNMA_AMP_FLAG_ACL`, with the octets of its access control list. Only
/// the draft dialect has these.
///
/// Errors: `DTNMA_ERR_INVALID` without that flag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn amp_builder_close_with_trailer(
    builder: Option<&mut dtnma_amp_builder_t>,
    trailer: *const u8,
    len: usize,
) -> dtnma_status_t {
    guard(|| {
        step(builder, |builder, _| {
            // SAFETY: the caller passes a buffer and its length.
            Ok(builder.close_with_trailer(unsafe { support::slice(trailer, len) }?))
        })
    })
}
