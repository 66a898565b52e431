//! Numbers with a decimal point or a decimal comma, and with or without marks between thousands.

use crate::error::{Result, fail};
use crate::wording::quoted;
use unicode_normalization::UnicodeNormalization;

/// One file uses one decimal mark throughout.
#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Point,
    Comma,
}

pub fn is_number(cell: &str) -> bool {
    Notation::Point.parse(cell).or_else(|| Notation::Comma.parse(cell)).is_some()
}

pub fn is_missing(cell: &str) -> bool {
    let words = ["", "na", "n/a", "nan", "null", "?"];
    words.iter().any(|missing| cell.eq_ignore_ascii_case(missing)) || is_spreadsheet_error(cell)
}

/// Neither a value nor the lack of one, nor a number with a slip in it.
pub fn is_word(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic) && !is_missing(cell)
}

/// Such as `#REF!`, `#¡VALOR!` or `#NAME?`, in any language, and LibreOffice's `Err:502`.
fn is_spreadsheet_error(cell: &str) -> bool {
    const NOT_AVAILABLE: [&str; 6] = ["N/A", "NV", "N/D", "N/B", "N/V", "Н/Д"];
    if let Some(code) = cell.strip_prefix("Err:") {
        return code.bytes().all(|byte| byte.is_ascii_digit());
    }
    let Some(name) = cell.strip_prefix('#') else { return false };
    let is_shouted =
        name.ends_with(['!', '?']) && !name.contains(|letter: char| letter.is_lowercase() || letter == ' ');
    // A column that was too narrow is saved as it was shown.
    let is_overflow = name.len() > 1 && name.bytes().all(|byte| byte == b'#');
    is_shouted || is_overflow || NOT_AVAILABLE.iter().any(|word| name.eq_ignore_ascii_case(word))
}

/// A cell as a label, unless it stands for a missing value.
pub fn label(cell: &str) -> Option<String> {
    // Undoes the apostrophe with which exports keep a spreadsheet from running a cell as a formula.
    let cell = cell.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(cell);
    (!is_missing(cell)).then(|| cell.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect())
}

/// Spreadsheets write their errors with a # too, and a row that starts with one must not be passed over.
pub fn is_comment(start: &str) -> bool {
    let first_cell = start.split([',', ';', '\t', ' ', '\r', '\n']).next().unwrap_or(start);
    start.starts_with('#') && (first_cell.starts_with("##") || !is_spreadsheet_error(first_cell))
}

impl Notation {
    pub fn parse(self, cell: &str) -> Option<f64> {
        let plain = |text: &str| fast_float2::parse(text).ok().filter(|value: &f64| value.is_finite());
        if let Some(value) = plain(cell).filter(|_| self == Self::Point || !cell.contains('.')) {
            return Some(value);
        }
        if !cell.starts_with(|c: char| c.is_ascii_digit() || "+-−,.".contains(c)) {
            return None;
        }
        let (decimal, grouping) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let (whole, fraction) = cell.split_once(decimal).unwrap_or((cell, ""));
        let digits = whole.trim_start_matches(['+', '-', '−']);
        let groups: Vec<&str> = digits.split([grouping, ' ', '\'', '’', '\u{a0}', '\u{202f}']).collect();
        let well_grouped = (1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3);
        if groups.len() > 1 && !well_grouped {
            return None;
        }
        let sign = whole[..whole.len() - digits.len()].replace('−', "-");
        plain(&format!("{sign}{}{}{fraction}", groups.concat(), if fraction.is_empty() { "" } else { "." }))
    }

    /// `what` names the value in an error.
    pub fn required(self, cell: Option<&&str>, line: usize, what: &str) -> Result<f64> {
        let cell = cell.copied().unwrap_or_default();
        match self.parse(cell) {
            Some(value) => Ok(value),
            None if is_missing(cell) => {
                fail!("line {line}: {what} is missing. Values are never guessed: fill it in or remove the row.")
            }
            None if is_number(cell) => fail!(
                "line {line}: {what} {} has another decimal mark than the rest of the file. Use one throughout.",
                quoted(cell)
            ),
            None => fail!("line {line}: {what} {} is not a number. Correct it or remove the row.", quoted(cell)),
        }
    }
}
