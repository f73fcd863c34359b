//! Writing straight into a buffer. The `ari_builder_` calls that add, open, close and roll back also
//! work on a builder that is made over a buffer. It makes no value, and takes no other memory.

use core::mem::MaybeUninit;
use core::ptr::{self, NonNull};

use super::builder::{Viewed, WireBuilder};
use super::dtnma_ari_builder_t;
use crate::ErrorKind;
use crate::ari::{Builder, Framing, Wire};
use crate::error::Result;
use crate::ffi::context::context;
use crate::ffi::support::{self, Handle, ObjectFamily, Sealed, UNKNOWN_CONSTANT, guard};
use crate::ffi::support::{WRONG_HANDLE, guard_reporting, required, unanchored};
use crate::ffi::{dtnma_ctx_t, dtnma_error_t, dtnma_status_t};

/// The bytes are one ARI.
pub const DTNMA_FRAMING_ARI: u32 = 0;
/// The bytes are a message of draft-ietf-dtn-amp: its version, and then EXECSETs or RPTSETs.
pub const DTNMA_FRAMING_MESSAGE: u32 = 1;

/// Room for a builder over a buffer, such as on the stack. It must not be moved while it is in use.
#[repr(C)]
#[derive(Debug)]
pub struct dtnma_writer_t {
    /// Not for the caller.
    pub opaque: [u64; 96],
}

const _: () = assert!(size_of::<Sealed<OverBuffer>>() <= size_of::<dtnma_writer_t>());
const _: () = assert!(align_of::<Sealed<OverBuffer>>() <= align_of::<dtnma_writer_t>());

pub(crate) struct OverBuffer {
    pub writer: Viewed<WireBuilder>,
    /// Whether the buffer was NULL.
    is_measuring: bool,
}

impl Handle for dtnma_writer_t {
    type Object = OverBuffer;
    const FAMILY: ObjectFamily = ObjectFamily::AriWriter;
}

pub(super) fn framing_of(framing: u32) -> Result<Framing> {
    match framing {
        DTNMA_FRAMING_ARI => Ok(Framing::Ari),
        DTNMA_FRAMING_MESSAGE => Ok(Framing::Message),
        _ => Err(UNKNOWN_CONSTANT),
    }
}

/// Makes a builder in `room` that writes into `buf` as it goes. `framing` is a `DTNMA_FRAMING_`
/// constant, and a message takes one set after another. End it with `ari_builder_end`; there is
/// nothing to free. It keeps `buf`, and nothing that is added may lie there.
///
/// The bytes are those that building the value and encoding it give. It writes draft -09 unless the
/// context is set to -02. At most 32 containers can be open, counting each RPTSET and each report.
///
/// Errors: `DTNMA_ERR_ARGUMENT` for an unknown constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ari_builder_over(
    ctx: Option<&dtnma_ctx_t>,
    framing: u32,
    buf: *mut u8,
    cap: usize,
    room: *mut dtnma_writer_t,
    out: Option<&mut MaybeUninit<*mut dtnma_ari_builder_t>>,
) -> dtnma_status_t {
    guard(|| {
        let out = required(out)?.write(ptr::null_mut());
        let (room, options) = (required(NonNull::new(room))?, &context(ctx)?.options);
        // SAFETY: the caller gives up `cap` bytes for as long as the builder is used. A writer reads
        // back only bytes that it has written.
        let buffer = unsafe { support::buffer(buf, cap) };
        let is_measuring = buffer.is_none();
        let wire = Wire::new(buffer.unwrap_or_default(), framing_of(framing)?, options);
        let made = OverBuffer { writer: Viewed::new(Builder::with(wire)), is_measuring };
        // SAFETY: the room is the caller's to give, and is large enough and aligned.
        *out = unsafe { support::seal::<dtnma_writer_t>(room.cast(), made) }.cast();
        Ok(())
    })
}

/// Says whether a builder of `ari_builder_over` has written a whole ARI or message, and stores its
/// length. The keys of a map are checked only if it fits the buffer. It changes nothing: after a
/// short buffer, a rollback can still make room.
///
/// Errors: those of `ari_builder_finish`; `DTNMA_ERR_BUFFER_TOO_SMALL`; `DTNMA_ERR_INVALID` for what
/// `ari_message_encode` refuses.
#[unsafe(no_mangle)]
pub extern "C" fn ari_builder_end(
    builder: Option<&mut dtnma_ari_builder_t>,
    len: Option<&mut MaybeUninit<usize>>,
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
) -> dtnma_status_t {
    guard_reporting(err, || {
        let found = unanchored::<dtnma_writer_t, _>(required(builder)?);
        let OverBuffer { writer, is_measuring } = found.map_err(|_| WRONG_HANDLE)?;
        let writer = &writer.builder;
        required(len)?.write(writer.needed());
        match writer.end() {
            Err(fault) if fault.kind() == ErrorKind::BufferTooSmall && *is_measuring => Ok(()),
            outcome => outcome.map(drop),
        }
    })
}
