//! Recognises a file by its content, opens archives, and hands the rest to the right reader.

use super::limits::{self, Allowance, read_whole};
use super::table::{TableOptions, WorkbookKind};
use super::unsupported::unsupported;
use super::{Emit, Piece, Problem, Seekable, Severity, bruker, btmsp, encoding, path, plain, table, xml};
use crate::error::{Error, Result, fail, unreadable};
use std::io::{Cursor, Read};

const CONTENT_TYPES: &str = "[Content_Types].xml";

const HEAD: u64 = 1024;

/// Reads one file after another, and remembers the last text axis so that a shared one is parsed once.
#[derive(Default)]
pub struct Reader {
    plain: plain::PlainReader,
    buffer: Vec<u8>,
    tables: TableOptions,
}

struct Context<'a> {
    allowance: Allowance,
    emit: Emit<'a>,
}

impl Context<'_> {
    fn report(&mut self, severity: Severity, source: &str, message: impl ToString) {
        (self.emit)(Piece::Problem(Problem::new(severity, source, message)));
    }
}

impl Reader {
    pub fn with(tables: &TableOptions) -> Self {
        Self { tables: tables.clone(), ..Self::default() }
    }

    /// False for files whose name shows that they hold nothing of use.
    pub fn wants(source: &str) -> bool {
        !path::is_litter(source) && !bruker::is_companion(source)
    }

    pub fn read(&mut self, source: &str, size: u64, file: &mut dyn Seekable, emit: Emit) {
        if !Self::wants(source) {
            return;
        }
        let mut context = Context { allowance: Allowance::for_file(size), emit };
        let outcome = head_of(file).and_then(|head| {
            if is_zip(source, &head) {
                self.zip(source, file, 0, &mut context)
            } else {
                self.stream(source, size, head, file, 0, &mut context)
            }
        });
        if context.allowance.is_spent() {
            context.report(Severity::Unreadable, source, limits::OVER_ALLOWANCE);
        } else if let Err(cause) = outcome {
            context.report(Severity::Unreadable, source, cause);
        }
    }

    /// A bad member is reported, and the rest of its archive goes on.
    fn member(
        &mut self,
        archive: &str,
        name: &str,
        size: u64,
        file: &mut dyn Read,
        depth: usize,
        context: &mut Context,
    ) {
        let source = path::parts(name).fold(archive.to_string(), |source, part| source + "/" + part);
        if !Self::wants(&source) {
            return;
        }
        // A declared size is only a hint, and a false one must not reserve memory.
        let outcome =
            head_of(file).and_then(|head| self.stream(&source, size.min(64 << 20), head, file, depth + 1, context));
        if let (Err(cause), false) = (outcome, context.allowance.is_spent()) {
            context.report(Severity::Unreadable, &source, cause);
        }
    }

    fn stream(
        &mut self,
        source: &str,
        size: u64,
        head: Vec<u8>,
        rest: &mut dyn Read,
        depth: usize,
        context: &mut Context,
    ) -> Result<()> {
        if depth > limits::ARCHIVE_DEPTH {
            fail!(
                "it lies in archives nested more than {} deep. Unpack them and add the folder.",
                limits::ARCHIVE_DEPTH
            );
        }
        let name = path::file_name(source);
        let file = &mut head.as_slice().chain(rest);
        if head.starts_with(&[0x1f, 0x8b, 0x08]) && !bruker::is_fid(source) {
            let unpacked = &mut context.allowance.meter(flate2::read::MultiGzDecoder::new(file));
            return self.stream(source, 0, head_of(unpacked)?, unpacked, depth + 1, context);
        }
        if path::stem(name).eq_ignore_ascii_case("fid") && (bruker::is_fid(source) || encoding::is_binary(&head)) {
            let mut bytes = Vec::new();
            read_whole(file, size, 4 * limits::POINTS as u64, &mut bytes)?;
            (context.emit)(Piece::Fid { source: source.into(), bytes });
        } else if head.get(257..262) == Some(b"ustar") {
            self.tar(source, file, depth, context)?;
        } else if is_zip(source, &head) {
            let mut bytes = Vec::new();
            read_whole(file, size, limits::WHOLE_FILE_BYTES, &mut bytes)?;
            self.zip(source, &mut Cursor::new(bytes), depth, context)?;
        } else if let Some((severity, reason)) = unsupported(source, &head) {
            context.report(severity, source, reason);
        } else if btmsp::is_entry(&encoding::decode(&head)) {
            btmsp::read(source, file, context.emit)?;
        } else if encoding::decode(&head).trim_start().starts_with('<') {
            xml::read(source, &head, file, &context.allowance, context.emit)?;
        } else {
            read_whole(file, size, limits::WHOLE_FILE_BYTES, &mut self.buffer)?;
            self.text(source, context)?;
        }
        Ok(())
    }

    fn text(&mut self, source: &str, context: &mut Context) -> Result<()> {
        if let Some(spectrum) = self.plain.read(source, &self.buffer)? {
            (context.emit)(Piece::Spectrum(spectrum.into()));
            return Ok(());
        }
        let text = encoding::decode(&self.buffer);
        if bruker::is_acqu(source) {
            (context.emit)(Piece::Acqu {
                source: source.into(),
                acquisition: bruker::Acquisition::parse(&text).into(),
            });
        } else if !text.trim_start().starts_with('{') {
            let mut holds_names = false;
            table::read_text(source, &text, &self.tables, &mut |piece| {
                holds_names |= matches!(piece, Piece::Sheet(_) | Piece::SheetOrTable(..) | Piece::Reading(_));
                (context.emit)(piece);
            })?;
            if holds_names && encoding::is_unknown(&self.buffer) {
                let message = "it is not valid UTF-8, so letters beyond A to Z were read as Western European. If names look wrong, save it as CSV UTF-8.";
                context.report(Severity::Note, source, message);
            }
        } else if let Some(names) = bruker::typed_names(source, &text) {
            (context.emit)(Piece::TypedNames(names));
        } else if !matches!(path::file_name(source), "truth.json" | "statusInfo.json") {
            context.report(
                Severity::Skipped,
                source,
                "it is JSON, not a spectrum. Models and recipes are opened on their own.",
            );
        }
        Ok(())
    }

    fn tar(&mut self, source: &str, file: &mut dyn Read, depth: usize, context: &mut Context) -> Result<()> {
        let mut archive = tar::Archive::new(file);
        for entry in archive.entries()? {
            let mut entry = entry?;
            if entry.header().entry_type().is_file() {
                let name = encoding::decode(&entry.path_bytes()).into_owned();
                let mut whole = Exactly { left: entry.size(), reader: &mut entry };
                self.member(source, &name, whole.left, &mut whole, depth, context);
            }
        }
        // Only reading to the very end checks the checksum of a surrounding gzip.
        std::io::copy(archive.into_inner(), &mut std::io::sink())?;
        Ok(())
    }

    fn zip(&mut self, source: &str, file: &mut dyn Seekable, depth: usize, context: &mut Context) -> Result<()> {
        let damaged = |cause: zip::result::ZipError| {
            unreadable!("this zip file cannot be opened ({cause}). Unpack it and add the folder.")
        };
        let mut archive = zip::ZipArchive::new(&mut *file).map_err(damaged)?;
        let has = |name: &str| archive.index_for_name(name).is_some();
        let is_open_document = has("content.xml") && has("mimetype");
        let workbook = if has("xl/workbook.xml") {
            Some(WorkbookKind::Excel)
        } else {
            (is_open_document && source.to_lowercase().ends_with(".ods")).then_some(WorkbookKind::OpenDocument)
        };
        let is_in_folder = |index: usize| {
            archive.name_for_index(index).and_then(|name| name.ok()).is_some_and(|name| name.contains('/'))
        };
        // A Biotyper library is packed as office documents are, but has no folders.
        let is_office_package = has(CONTENT_TYPES) && (0..archive.len()).any(is_in_folder);
        if workbook.is_none() && (is_open_document || is_office_package) {
            context.report(Severity::Skipped, source, "it is an office document that holds no table to read.");
            return Ok(());
        }
        if has("captions.txt") && has("gel.svg") {
            context.report(Severity::Skipped, source, OWN_RESULTS);
            return Ok(());
        }
        let mut has_unknown_code_page = false;
        for index in 0..archive.len() {
            let name = archive.name_for_index(index).and_then(|name| name.ok()).unwrap_or_default().into_owned();
            match archive.by_index(index) {
                _ if context.allowance.is_spent() => return Ok(()),
                // The workbook reader unpacks without a limit, so the size is tried out first.
                Ok(entry) if workbook.is_some() => {
                    std::io::copy(&mut context.allowance.meter(entry), &mut std::io::sink())?;
                }
                Ok(entry) if entry.is_file() && name != CONTENT_TYPES => {
                    has_unknown_code_page |= std::str::from_utf8(entry.name_raw()).is_err();
                    self.member(source, &name, entry.size(), &mut context.allowance.meter(entry), depth, context)
                }
                Ok(_) => {}
                Err(cause) => context.report(Severity::Unreadable, &format!("{source}/{name}"), damaged(cause)),
            }
        }
        if has_unknown_code_page {
            let message = "it does not say how its file names are encoded, so letters beyond A to Z may be wrong. To get \
                           the right names, unpack it on the computer that made it and add the folder.";
            context.report(Severity::Note, source, message);
        }
        if let Some(kind) = workbook {
            file.rewind()?;
            table::read_workbook(source, kind, file, &self.tables, context.emit)?;
        }
        Ok(())
    }
}

/// Its tables would otherwise pass for a study, and take the place of the spectra that they came from.
const OWN_RESULTS: &str =
    "it holds figures and tables that Peakprint saved. To go on with that analysis, open its project or its spectra.";

/// Turns a tar member that ends early into an error; it would otherwise pass for a shorter file.
struct Exactly<'a> {
    reader: &'a mut dyn Read,
    left: u64,
}

impl Read for Exactly<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.left -= count as u64;
        if count == 0 && self.left > 0 && !buffer.is_empty() {
            Err(std::io::Error::other("the archive is cut short"))
        } else {
            Ok(count)
        }
    }
}

fn head_of(file: &mut dyn Read) -> Result<Vec<u8>> {
    let mut head = Vec::with_capacity(HEAD as usize);
    file.take(HEAD).read_to_end(&mut head).map_err(Error::from)?;
    Ok(head)
}

fn is_zip(source: &str, head: &[u8]) -> bool {
    (head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06")) && !bruker::is_fid(source)
}
