//! Telling that two names or streams lead to one file or pipe.

pub use platform::{FileId, of_path, of_stream};

#[cfg(unix)]
mod platform {
    use std::fs::{self, File, Metadata};
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    use std::path::Path;

    #[derive(PartialEq)]
    pub struct FileId {
        device: u64,
        inode: u64,
        pub is_regular: bool,
    }

    fn of(metadata: Metadata) -> FileId {
        FileId { device: metadata.dev(), inode: metadata.ino(), is_regular: metadata.is_file() }
    }

    pub fn of_path(path: &Path) -> Option<FileId> {
        fs::metadata(path).ok().map(of)
    }

    pub fn of_stream(stream: impl AsFd) -> Option<FileId> {
        File::from(stream.as_fd().try_clone_to_owned().ok()?).metadata().ok().map(of)
    }
}

/// Here the standard library knows a file only by its name.
#[cfg(not(unix))]
mod platform {
    use std::path::{Path, PathBuf};

    #[derive(PartialEq)]
    pub struct FileId {
        path: PathBuf,
        pub is_regular: bool,
    }

    pub fn of_path(path: &Path) -> Option<FileId> {
        Some(FileId { path: path.canonicalize().ok()?, is_regular: path.is_file() })
    }

    pub fn of_stream<S>(_: S) -> Option<FileId> {
        None
    }
}
