//! Finding input files, and writing outputs whole or not at all.

use crate::error::{Error, Result};
use crate::pool::Upload;
use std::collections::BTreeSet;
use std::fs;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

/// Each file once, however often it is named, and with no end to circular links.
pub fn find_files(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Vec<Upload> {
    let mut seen = BTreeSet::new();
    let mut found = Vec::new();
    for path in paths {
        walk(path.as_ref(), &mut seen, &mut found);
    }
    found
}

fn walk(path: &Path, seen: &mut BTreeSet<PathBuf>, found: &mut Vec<Upload>) {
    let Ok(children) = fs::read_dir(path) else {
        // Two links to one file are two files, so only the folder is resolved.
        if seen.insert(resolved(folder_of(path)).join(path.file_name().unwrap_or_default())) {
            found.push(Upload::of(path));
        }
        return;
    };
    if !seen.insert(resolved(path)) {
        return;
    }
    let children: BTreeSet<PathBuf> = children.flatten().map(|child| child.path()).collect();
    // Reading a pipe or a device could wait for ever. A broken link is kept, to be reported.
    for child in children.iter().filter(|child| !child.exists() || child.is_file() || child.is_dir()) {
        walk(child, seen, found);
    }
}

fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or(path.into())
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::unwritable(cause).in_file(&path.display().to_string())
}

fn draft_of(path: &Path) -> Result<tempfile::NamedTempFile> {
    if path.is_dir() {
        return Err(
            Error::Unwritable("it is a folder. Give the name of a file.".into()).in_file(&path.display().to_string())
        );
    }
    let draft =
        tempfile::Builder::new().prefix(".peakprint").make_in(folder_of(path), |name| fs::File::create_new(name));
    draft.map_err(|cause| unwritable(path, cause.kind()))
}

/// Fails before a long analysis, and not after it.
pub fn check_writable(path: &Path) -> Result<()> {
    draft_of(path).map(drop)
}

/// Writes beside the target and renames, so that a failure leaves the old file or none.
pub fn write_whole(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut file = BufWriter::new(draft_of(path)?);
    fill(&mut file).map_err(|cause| cause.in_file(&path.display().to_string()))?;
    let draft = file.into_inner().map_err(|cause| unwritable(path, cause))?;
    draft.persist(path).map(drop).map_err(|cause| unwritable(path, cause))
}

pub fn write_bytes(path: &Path, bytes: &[u8]) -> Result<()> {
    write_whole(path, |out| out.write_all(bytes).map_err(Error::unwritable))
}

/// The path of a file in a folder, which is made if need be.
pub fn within(folder: &Path, name: &str) -> Result<PathBuf> {
    fs::create_dir_all(folder).map_err(|cause| unwritable(folder, cause))?;
    Ok(folder.join(name))
}
