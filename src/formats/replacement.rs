//! What a new file takes over from the one that it replaces, and getting it onto the disk.
//!
//! Network shares and memory sticks often have no owners or permissions, and cannot be told to sync. They hold files
//! well enough, so a refusal of any of these is no failure.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind};
use std::path::Path;

/// The codes, beyond those that have an [`ErrorKind`], by which a file system says that it cannot sync.
#[cfg(unix)]
const CANNOT_SYNC: [i32; 2] = [libc::ENOTSUP, libc::ENOTTY];
/// These are `ERROR_INVALID_FUNCTION` and `ERROR_NOT_SUPPORTED` of Windows.
#[cfg(not(unix))]
const CANNOT_SYNC: [i32; 2] = [1, 50];

/// Creates an empty file with the owner, group and permissions of the `old` one, as far as the system allows.
#[cfg(unix)]
pub fn create(path: &Path, old: Option<&Metadata>) -> io::Result<File> {
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};

    let mut options = File::options();
    options.read(true).write(true).create_new(true);
    let Some(old) = old else { return options.open(path) };

    // A private file is private from the start, even where permissions cannot be changed afterwards.
    let file = options.mode(old.mode()).open(path)?;

    // Any member of the group may pass that on, but only the administrator the owner, so they are tried apart.
    let _ = fchown(&file, None, Some(old.gid()));
    let _ = file.set_permissions(old.permissions());
    let _ = fchown(&file, Some(old.uid()), None);
    Ok(file)
}

/// Creates an empty file, which takes its permissions from its folder.
#[cfg(not(unix))]
pub fn create(path: &Path, _old: Option<&Metadata>) -> io::Result<File> {
    File::options().read(true).write(true).create_new(true).open(path)
}

/// Waits until the content is on the disk, where the file system can tell.
pub fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if is_a_refusal_to_sync(&error) => Ok(()),
        result => result,
    }
}

/// A share may report a full disk or a lost connection only on syncing. Such errors mean that content is lost.
fn is_a_refusal_to_sync(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput | ErrorKind::PermissionDenied)
        || error.raw_os_error().is_some_and(|code| CANNOT_SYNC.contains(&code))
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};

    #[test]
    fn a_refusal_to_sync_is_told_from_a_loss_of_content() {
        let is_a_refusal = |code| is_a_refusal_to_sync(&io::Error::from_raw_os_error(code));

        assert_eq!([libc::EINVAL, libc::ENOTSUP, libc::ENOSYS, libc::EPERM].map(is_a_refusal), [true; 4]);
        assert_eq!([libc::EIO, libc::ENOSPC, libc::EDQUOT].map(is_a_refusal), [false; 3]);
    }

    #[test]
    fn a_file_takes_over_the_group_and_the_permissions_of_the_old_one() {
        let folder = tempfile::tempdir().unwrap();
        let old_path = folder.path().join("old");
        fs::write(&old_path, "").unwrap();
        fs::set_permissions(&old_path, Permissions::from_mode(0o662)).unwrap();
        // Only the administrator may give a file to any group. For other users the permissions alone are tested.
        let _ = chown(&old_path, None, Some(4321));
        let old = old_path.metadata().unwrap();

        let new = create(&folder.path().join("new"), Some(&old)).unwrap().metadata().unwrap();

        assert_eq!(new.gid(), old.gid());
        assert_eq!(new.mode(), old.mode());
    }
}
