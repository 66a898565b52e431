//! A buffered reader that keeps its buffer when it seeks. `BufReader` drops it, and a zip seeks for every member.

use std::io::{self, Read, Seek, SeekFrom};

/// `fetch` fills a buffer from an offset of the file, as far as the file goes, and gives the count.
pub struct Window<Fetch> {
    fetch: Fetch,
    length: u64,
    position: u64,
    /// The part of the file that is at hand, and where it starts.
    held: Vec<u8>,
    start: u64,
    capacity: usize,
}

impl<Fetch: FnMut(u64, &mut [u8]) -> io::Result<usize>> Window<Fetch> {
    /// After a jump, only this much is fetched, since the next jump may follow at once.
    const AFTER_JUMP: usize = 1 << 16;

    pub fn new(length: u64, capacity: usize, fetch: Fetch) -> Self {
        Self { fetch, length, position: 0, held: Vec::new(), start: 0, capacity }
    }

    fn refill(&mut self) -> io::Result<()> {
        let end = self.start + self.held.len() as u64;
        let reads_on = (end..end + Self::AFTER_JUMP as u64).contains(&self.position);
        let wanted = if reads_on { 4 * self.held.len() } else { 0 }.max(Self::AFTER_JUMP).min(self.capacity);
        self.held.resize(wanted, 0);
        self.start = self.position;
        let count = (self.fetch)(self.position, &mut self.held);
        self.held.truncate(*count.as_ref().unwrap_or(&0));
        count.map(drop)
    }
}

impl<Fetch: FnMut(u64, &mut [u8]) -> io::Result<usize>> Read for Window<Fetch> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let is_held = (self.start..self.start + self.held.len() as u64).contains(&self.position);
        let count = if !is_held && buffer.len() >= self.capacity {
            (self.fetch)(self.position, buffer)?
        } else {
            if !is_held {
                self.refill()?;
            }
            (&self.held[(self.position - self.start) as usize..]).read(buffer)?
        };
        self.position += count as u64;
        Ok(count)
    }
}

impl<Fetch> Seek for Window<Fetch> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(step) => self.position.checked_add_signed(step),
            SeekFrom::End(step) => self.length.checked_add_signed(step),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

#[test]
fn reading_in_jumps_gives_the_same_bytes_and_fetches_the_file_about_once() {
    let file: Vec<u8> = (0..3_000_000_u32).map(|index| (index % 251) as u8).collect();
    let mut fetched = 0;
    let mut window = Window::new(file.len() as u64, 1 << 20, |offset, buffer: &mut [u8]| {
        let count = file.get(offset as usize..).unwrap_or_default().read(buffer)?;
        fetched += count;
        Ok(count)
    });
    for start in (0..file.len() - 900).step_by(1000) {
        let mut part = [0; 900];
        window.seek(SeekFrom::Start(start as u64)).unwrap();
        window.read_exact(&mut part).unwrap();
        assert_eq!(part, file[start..][..900]);
    }
    window.seek(SeekFrom::End(5)).unwrap();
    assert_eq!(window.read(&mut [0; 4]).unwrap(), 0);
    assert!(fetched <= file.len(), "{fetched}");
}
