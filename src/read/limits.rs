//! Bounds far above real studies, which stop a damaged or hostile file from using up time and memory.

use crate::error::{Result, fail};
use std::cell::Cell;
use std::io::{self, Read};
use std::rc::Rc;

pub const POINTS: usize = 10_000_000;
pub const SPECTRA: usize = 200_000;
/// Of a file that is read whole: text, a table, or a zip inside another archive.
pub const WHOLE_FILE_BYTES: u64 = 1 << 30;
/// Archives inside archives. A `.tar.gz` counts as two.
pub const ARCHIVE_DEPTH: usize = 6;
pub const XML_DEPTH: usize = 64;
pub const SHEET_CELLS: usize = 20_000_000;

pub fn check_points(count: usize) -> Result<()> {
    if count > POINTS {
        fail!("it has more than {POINTS} points in a spectrum, which is the limit. Export a narrower range.");
    }
    Ok(())
}

/// How many more bytes one input file may unpack to. Clones share the count.
#[derive(Clone)]
pub struct Allowance(Rc<Cell<Option<u64>>>);

impl Allowance {
    /// Spectra compress up to about twenty times; an archive bomb, a thousand times and more.
    pub fn for_file(size: u64) -> Self {
        Self(Rc::new(Cell::new(Some(size.saturating_mul(100).clamp(256 << 20, 256 << 30)))))
    }

    pub fn is_spent(&self) -> bool {
        self.0.get().is_none()
    }

    pub fn meter<R: Read>(&self, reader: R) -> Metered<R> {
        Metered { reader, allowance: self.clone() }
    }
}

pub const OVER_ALLOWANCE: &str = "it unpacks to more than 100 times its size (and more than 256 MB), which real spectra \
    do not. If you trust it, unpack it yourself and add the folder.";

pub struct Metered<R> {
    reader: R,
    allowance: Allowance,
}

impl<R: Read> Read for Metered<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        let left = self.allowance.0.get().and_then(|left| left.checked_sub(count as u64));
        self.allowance.0.set(left);
        left.map(|_| count).ok_or_else(|| io::Error::other("it unpacks to too much"))
    }
}

/// Reads to the end, but refuses more than `limit` bytes and survives a failed allocation.
pub fn read_whole(reader: &mut dyn Read, expected: u64, limit: u64, bytes: &mut Vec<u8>) -> Result<()> {
    bytes.clear();
    let fits = expected <= limit && bytes.try_reserve_exact(expected as usize + 1).is_ok();
    if !fits || reader.take(limit + 1).read_to_end(bytes)? as u64 > limit {
        *bytes = Vec::new();
        fail!(
            "it is larger than can be read in one piece (at most {} MB). Split it, or export a narrower range.",
            limit >> 20
        );
    }
    Ok(())
}
