//! Files that are recognised but not analysed, each with the way out.

use super::{Severity, encoding, path, xml};

pub fn unsupported(source: &str, head: &[u8]) -> Option<(Severity, &'static str)> {
    let name = path::file_name(source).to_ascii_lowercase();
    let unreadable = |reason| Some((Severity::Unreadable, reason));
    if ["analysis.baf", "analysis.tsf", "analysis.tdf"].contains(&name.as_str()) {
        unreadable(
            "it is part of a Bruker .d folder, which is not read. Export profile spectra as mzML or two-column text from the vendor's software.",
        )
    } else if name.ends_with(".ibd") {
        unreadable(xml::IMAGING)
    } else if is_matlab_data(&name, head) {
        unreadable(
            "it is a MATLAB data file, which is not read. In MATLAB, save the m/z values and a column for each sample as \
             CSV, with writetable or writematrix.",
        )
    } else if is_r_data(&name, head) {
        unreadable(
            "it is an R data file, which is not read. In R, save a table of intensities with write.csv, or spectra with \
             exportMzMl from MALDIquantForeign.",
        )
    } else if head.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]) {
        unreadable("it is an old or password-protected Office file. Save it as .xlsx without a password, or as CSV.")
    } else if [&b"7z\xbc\xaf"[..], b"Rar!\x1a", b"\xfd7zXZ", b"BZh9", b"\x28\xb5\x2f\xfd"]
        .iter()
        .any(|magic| head.starts_with(magic))
    {
        unreadable("this kind of archive is not read. Unpack it and add the folder, or use zip or tar.gz.")
    } else if head.starts_with(b"peakprint-project") {
        Some((Severity::Skipped, "it is a Peakprint project. Open it on its own."))
    } else if name.ends_with(".html") || name.ends_with(".htm") {
        Some((Severity::Skipped, "it is a web page, such as a report, and holds no spectra. Open it in a browser."))
    } else if head.starts_with(b"version https://git-lfs") {
        unreadable(
            "it is a Git LFS pointer, and not the data. Fetch the file itself (git lfs pull), or download it from its page.",
        )
    } else if head == b"peakprint-unreadable" {
        // The page puts this in place of an entry of a dropped folder that it was not allowed to open.
        unreadable("the browser could not open it. Check its permissions, or whether it is a broken link.")
    } else if head.is_empty() {
        unreadable("the file is empty. Export it again.")
    } else if encoding::is_binary(head) {
        let is_named_as_data = path::stem(&name).len() < name.len();
        let reason =
            "it is in no format that Peakprint reads. If it holds spectra, export them as mzML or two-column text.";
        Some((if is_named_as_data { Severity::Unreadable } else { Severity::Skipped }, reason))
    } else {
        None
    }
}

/// Version 4 has no mark of its own.
fn is_matlab_data(name: &str, head: &[u8]) -> bool {
    let is_marked = head.starts_with(b"MATLAB ") && head.get(10..19) == Some(b" MAT-file");
    is_marked || (name.ends_with(".mat") && encoding::is_binary(head))
}

/// R may pack its files with xz or bzip2, and then only the name tells.
fn is_r_data(name: &str, head: &[u8]) -> bool {
    const MARKS: [&[u8]; 5] = [b"RDX2\n", b"RDX3\n", b"RDA2\nA", b"RDA3\nA", b"X\n\0\0\0"];
    let is_named_so = [".rds", ".rda", ".rdata"].iter().any(|ending| name.ends_with(ending));
    is_named_so || MARKS.iter().any(|mark| head.starts_with(mark))
}
