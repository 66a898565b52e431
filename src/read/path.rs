//! Paths as text with forward slashes, the same in the page and on every system.

pub fn file_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

pub fn folder(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// Splits at either kind of slash.
pub fn parts(path: &str) -> impl DoubleEndedIterator<Item = &str> {
    path.split(['/', '\\']).filter(|part| !part.is_empty() && *part != ".")
}

/// A name without `.gz` and without the extension of a data file. Other dots belong to the name, as in `0.0001`.
pub fn stem(name: &str) -> &str {
    const KNOWN: [&str; 15] =
        ["txt", "csv", "tsv", "tab", "dat", "asc", "ascii", "xy", "mzml", "mzxml", "msd", "xml", "xlsx", "ods", "text"];
    fn without<'a>(name: &'a str, endings: &[&str]) -> &'a str {
        let known = |ending: &str| endings.iter().any(|known| ending.eq_ignore_ascii_case(known));
        name.rsplit_once('.').filter(|(rest, ending)| !rest.is_empty() && known(ending)).map_or(name, |(rest, _)| rest)
    }
    without(without(name, &["gz"]), &KNOWN)
}

pub fn without_archive_ending(folder: &str) -> &str {
    [".zip", ".tar.gz", ".tgz", ".tar"].iter().find_map(|ending| folder.strip_suffix(ending)).unwrap_or(folder)
}

pub fn is_within(path: &str, folder: &str) -> bool {
    folder.is_empty() || path.strip_prefix(folder).is_some_and(|rest| rest.starts_with('/'))
}

/// The length of the folders that all paths start with, including the last slash.
pub fn common_root<'a>(mut paths: impl Iterator<Item = &'a str>) -> usize {
    let Some(first) = paths.next() else { return 0 };
    let shared = paths.fold(first.len(), |shared, path| {
        first.bytes().zip(path.bytes()).take(shared).take_while(|(a, b)| a == b).count()
    });
    first.as_bytes()[..shared].iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1)
}

/// What operating systems and editors leave in folders and archives.
pub fn is_litter(path: &str) -> bool {
    let name = file_name(path);
    parts(path).any(|part| matches!(part, "__MACOSX" | ".git" | ".Trashes"))
        || ["._", "~$", ".~lock"].iter().any(|start| name.starts_with(start))
        || [".DS_Store", "Thumbs.db", "desktop.ini", "FINDER.DAT"].iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// A Bruker spot, or a Biotyper UUID.
pub fn is_named_by_instrument(folder: &str) -> bool {
    folder.starts_with("0_") || (folder.len() == 36 && folder.matches('-').count() == 4)
}
