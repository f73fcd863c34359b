//! The boundary at which errors become statuses, and panics stop.

use core::ffi::c_char;
use core::mem::MaybeUninit;

use crate::error::{Diagnosis, Error, ErrorKind};
use crate::ffi::status::{DTNMA_ERR_INTERNAL, DTNMA_OK, dtnma_error_t, dtnma_status_t, status_of};

/// An error that can be reported to C.
pub(crate) trait Failure: From<Error> {
    fn parts(&self) -> (ErrorKind, usize, &[u8]);
}

impl Failure for Error {
    #[inline]
    fn parts(&self) -> (ErrorKind, usize, &[u8]) {
        (self.kind(), self.offset(), self.message().as_bytes())
    }
}

impl Failure for Diagnosis {
    fn parts(&self) -> (ErrorKind, usize, &[u8]) {
        (self.kind(), self.offset(), self.message().as_bytes())
    }
}

/// Runs `body`, and gives `fallback` if it panics. Without `std` a panic cannot unwind, and the
/// panic handler decides.
#[inline]
pub(crate) fn guard_or<T>(fallback: T, body: impl FnOnce() -> T) -> T {
    #[cfg(feature = "std")]
    return std::panic::catch_unwind(core::panic::AssertUnwindSafe(body)).unwrap_or(fallback);
    #[cfg(not(feature = "std"))]
    {
        let _ = fallback;
        body()
    }
}

/// Runs the body of an export that returns only a status.
#[inline]
pub(crate) fn guard(body: impl FnOnce() -> Result<(), Error>) -> dtnma_status_t {
    guard_or(DTNMA_ERR_INTERNAL, || body().map_or_else(status_of_error, |()| DTNMA_OK))
}

#[cold]
fn status_of_error(error: Error) -> dtnma_status_t {
    status_of(error.kind())
}

/// Runs the body of an export that also fills in a `dtnma_error_t`.
#[inline]
pub(crate) fn guard_reporting<E: Failure>(
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
    body: impl FnOnce() -> Result<(), E>,
) -> dtnma_status_t {
    match guard_or(None, || Some(body())) {
        Some(Ok(())) => DTNMA_OK,
        Some(Err(failure)) => report_failure(err, failure),
        None => report(err, DTNMA_ERR_INTERNAL, 0, b"the library caught a fault of its own"),
    }
}

#[cold]
fn report_failure(
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
    failure: impl Failure,
) -> dtnma_status_t {
    describe(err, failure.parts())
}

/// Fills in `err`, if there is one, and returns its status.
pub(crate) fn describe(
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
    (kind, offset, message): (ErrorKind, usize, &[u8]),
) -> dtnma_status_t {
    report(err, status_of(kind), offset, message)
}

#[cold]
fn report(
    err: Option<&mut MaybeUninit<dtnma_error_t>>,
    status: dtnma_status_t,
    offset: usize,
    message: &[u8],
) -> dtnma_status_t {
    if let Some(err) = err {
        let err = err.write(dtnma_error_t { status, offset, message: [0; 128] });
        for (to, &from) in err.message.iter_mut().take(Diagnosis::CAPACITY).zip(message) {
            *to = from as c_char;
        }
    }
    status
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;

    /// An unwind that reached the end of an `extern "C"` function would abort the test.
    extern "C" fn faulty_export(err: Option<&mut MaybeUninit<dtnma_error_t>>) -> dtnma_status_t {
        guard_reporting::<Error>(err, || panic!("a fault"))
    }

    #[test]
    fn a_panic_becomes_a_status() {
        let mut err = MaybeUninit::new(dtnma_error_t { status: 0, offset: 9, message: [0; 128] });
        assert_eq!(faulty_export(Some(&mut err)), DTNMA_ERR_INTERNAL);
        // SAFETY: it was initialised above.
        let err = unsafe { err.assume_init() };
        assert_eq!((err.status, err.offset), (DTNMA_ERR_INTERNAL, 0));
        assert_ne!(err.message[0], 0);

        assert_eq!(faulty_export(None), DTNMA_ERR_INTERNAL);
        assert_eq!(guard(|| panic!("a fault")), DTNMA_ERR_INTERNAL);
        assert!(!guard_or(false, || panic!("a fault")));
    }
}
