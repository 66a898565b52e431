//! A file that was read, kept for its checksum.

use crate::error::Result;
use crate::pool::Upload;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::io::Read;
use std::sync::OnceLock;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checksum {
    pub file: String,
    /// `None` if the file could not be read again.
    pub sha256: Option<String>,
}

pub enum SourceFile {
    /// Its checksum is worked out only when asked for, since hashing takes longer than reading.
    Uploaded { upload: Upload, checksum: OnceLock<Checksum> },
    /// Known from a project.
    Remembered(Checksum),
}

impl SourceFile {
    pub fn new(upload: Upload) -> Self {
        Self::Uploaded { upload, checksum: OnceLock::new() }
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn upload(&self) -> Option<&Upload> {
        match self {
            Self::Uploaded { upload, .. } => Some(upload),
            Self::Remembered(_) => None,
        }
    }

    pub fn checksum(&self) -> &Checksum {
        match self {
            Self::Uploaded { upload, checksum } => {
                checksum.get_or_init(|| Checksum { file: upload.source(), sha256: sha256(upload).ok() })
            }
            Self::Remembered(checksum) => checksum,
        }
    }
}

fn sha256(upload: &Upload) -> Result<String> {
    let mut file = upload.bytes()?;
    let mut hash = Sha256::new();
    let mut block = vec![0; 1 << 16];
    loop {
        match file.read(&mut block)? {
            0 => return Ok(hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect()),
            count => hash.update(&block[..count]),
        }
    }
}
