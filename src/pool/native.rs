use super::work::{Progress, READING, Work};
use crate::error::{Result, unreadable};
use crate::read::{Piece, Problem, Reader, Severity, table::TableOptions};
use rayon::prelude::*;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::task::{Context, Poll, Waker};

/// A file to read.
#[derive(Clone)]
pub struct Upload {
    pub source: String,
    pub path: PathBuf,
}

impl Upload {
    pub fn of(path: &Path) -> Self {
        let tidy: PathBuf = path.components().collect();
        let text = tidy.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        Self { source: text.strip_prefix("./").unwrap_or(&text).into(), path: path.into() }
    }

    pub fn source(&self) -> String {
        self.source.clone()
    }

    pub fn bytes(&self) -> Result<impl std::io::Read> {
        Ok(self.open()?.1)
    }

    fn open(&self) -> Result<(u64, std::io::BufReader<std::fs::File>)> {
        let opened = std::fs::File::open(&self.path)
            .and_then(|file| Ok((file.metadata()?.len(), std::io::BufReader::new(file))));
        opened.map_err(|cause| unreadable!("it cannot be opened ({cause}). Check the path and its permissions."))
    }
}

pub struct Pool {
    pub progress: Progress,
}

impl Pool {
    /// Bytes that the data may take in one process: as much as can be allocated.
    pub const MEMORY: u64 = isize::MAX as u64;

    /// Reports no progress.
    pub fn quiet() -> Self {
        Self { progress: Box::new(|_, _, _| {}) }
    }

    /// Reports a step of work that is not handed out.
    pub async fn step(&self, title: &str, done: usize, total: usize) -> Result<()> {
        (self.progress)(title, done, total);
        Ok(())
    }

    pub fn seconds() -> f64 {
        std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs_f64()
    }

    /// Hands the outputs to `each` in the order of the items.
    pub async fn map<W: Work>(
        &self,
        title: &str,
        work: &W,
        items: Vec<W::Item>,
        each: &mut dyn FnMut(W::Output),
    ) -> Result<()> {
        let total = items.len();
        let done = AtomicUsize::new(0);
        let run = |item| {
            let output = work.run(item);
            (self.progress)(title, done.fetch_add(1, Ordering::Relaxed) + 1, total);
            output
        };
        // In batches, so that few outputs wait in memory.
        let mut items = items.into_iter().peekable();
        while items.peek().is_some() {
            let batch: Vec<_> = items.by_ref().take(32 * rayon::current_num_threads()).collect();
            batch.into_par_iter().with_max_len(1).map(run).collect::<Vec<_>>().into_iter().for_each(&mut *each);
        }
        Ok(())
    }

    pub async fn read(&self, uploads: &[Upload], tables: &TableOptions, _room: u64) -> Result<Vec<Piece>> {
        let done = AtomicUsize::new(0);
        let read = |reader: &mut Reader, upload: &Upload| {
            let mut pieces = Vec::new();
            match upload.open() {
                Ok((size, mut file)) => reader.read(&upload.source, size, &mut file, &mut |piece| pieces.push(piece)),
                Err(cause) => pieces.push(Piece::Problem(Problem::new(Severity::Unreadable, &upload.source, cause))),
            }
            (self.progress)(READING, done.fetch_add(1, Ordering::Relaxed) + 1, uploads.len());
            pieces
        };
        Ok(uploads.par_iter().map_init(|| Reader::with(tables), read).flatten_iter().collect())
    }
}

/// The calls are async for the page's sake. Here they never wait.
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => unreachable!("the native pool has nothing to wait for"),
    }
}
