//! Files and directories through the C library, where running out of memory is an error.

use core::ffi::{CStr, c_char};
use core::mem::MaybeUninit;
use std::ffi::OsStr;
use std::fs::File;
use std::io;
use std::os::fd::FromRawFd;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::vec::Vec;

use crate::adm::{FileKind, FileSystem};

pub(super) struct Linux;

fn with_c_path<T>(path: &Path, call: impl FnOnce(*const c_char) -> io::Result<T>) -> io::Result<T> {
    let (bytes, mut terminated) = (path.as_os_str().as_bytes(), Vec::new());
    terminated.try_reserve_exact(bytes.len() + 1).map_err(|_| io::ErrorKind::OutOfMemory)?;
    terminated.extend_from_slice(bytes);
    terminated.push(0);
    call(terminated.as_ptr().cast())
}

/// An open directory.
struct Directory(*mut libc::DIR);

impl Directory {
    fn next(&mut self) -> io::Result<Option<&OsStr>> {
        // SAFETY: the directory is open, and an entry lasts until it is read again. Only `errno`
        // tells a failure from the end.
        unsafe {
            *libc::__errno_location() = 0;
            let entry = libc::readdir64(self.0);
            if entry.is_null() {
                return if *libc::__errno_location() == 0 {
                    Ok(None)
                } else {
                    Err(io::Error::last_os_error())
                };
            }
            Ok(Some(OsStr::from_bytes(
                CStr::from_ptr((&raw const (*entry).d_name).cast()).to_bytes(),
            )))
        }
    }
}

impl Drop for Directory {
    fn drop(&mut self) {
        // SAFETY: it is open, and is not used again.
        unsafe { libc::closedir(self.0) };
    }
}

impl FileSystem for Linux {
    fn open(&self, path: &Path) -> io::Result<File> {
        // SAFETY: the path is a C string, and a new descriptor has no other owner.
        with_c_path(path, |path| unsafe {
            match libc::open64(path, libc::O_RDONLY | libc::O_CLOEXEC) {
                ..0 => Err(io::Error::last_os_error()),
                descriptor => Ok(File::from_raw_fd(descriptor)),
            }
        })
    }

    fn kind(&self, path: &Path) -> io::Result<FileKind> {
        let mut status = MaybeUninit::<libc::stat64>::uninit();
        // SAFETY: the path is a C string, and on success the status has been written.
        let mode = with_c_path(path, |path| unsafe {
            match libc::stat64(path, status.as_mut_ptr()) {
                0 => Ok(status.assume_init().st_mode & libc::S_IFMT),
                _ => Err(io::Error::last_os_error()),
            }
        })?;
        Ok(FileKind::of(mode == libc::S_IFREG, mode == libc::S_IFDIR))
    }

    fn list(&self, path: &Path, each: &mut dyn FnMut(&OsStr) -> io::Result<()>) -> io::Result<()> {
        // SAFETY: the path is a C string.
        let mut directory = with_c_path(path, |path| match unsafe { libc::opendir(path) } {
            failed if failed.is_null() => Err(io::Error::last_os_error()),
            open => Ok(Directory(open)),
        })?;
        while let Some(name) = directory.next()? {
            each(name)?;
        }
        Ok(())
    }
}
