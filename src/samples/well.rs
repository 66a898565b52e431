//! A spot's position on the target plate.

use crate::read::path;
use crate::spectrum::{Format, Origin, WELL};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Well {
    /// From 0, for A.
    pub row: u8,
    /// From 1, as on the plate.
    pub column: u8,
}

/// The largest plates have 1,536 spots.
const LAST_COLUMN: u8 = 48;

impl Well {
    /// From the file, its folders or its name, in that order.
    pub fn of(origin: &Origin) -> Option<Self> {
        let stated = origin.conditions.get(WELL).map(String::as_str);
        let of_spot = origin.spot.as_deref().and_then(|spot| spot.rsplit(' ').next());
        let spot_folder = || path::parts(&origin.source).rev().find_map(|part| Self::parse(part.strip_prefix("0_")?));
        let from_file = stated.or(of_spot).and_then(Self::parse);
        from_file
            .or_else(|| spot_folder().filter(|_| origin.format == Format::Bruker))
            .or_else(|| Self::in_export_name(&origin.name))
    }

    /// From `B7` or `b07`, or from Bruker's `0_B7`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().trim_start_matches("0_");
        let letter = text.chars().next().filter(char::is_ascii_alphabetic)?;
        let digits = &text[1..];
        let column = digits.parse().ok().filter(|column| (1..=LAST_COLUMN).contains(column))?;
        let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        is_plain.then(|| Self { row: letter.to_ascii_uppercase() as u8 - b'A', column })
    }

    /// flexAnalysis names an export `<sample>_0_<spot>_<run>`.
    fn in_export_name(name: &str) -> Option<Self> {
        let parts: Vec<&str> = name.split(['_', '/']).collect();
        parts.windows(2).filter(|pair| pair[0] == "0").find_map(|pair| Self::parse(pair[1]))
    }

    pub fn row_name(row: u8) -> char {
        char::from(b'A' + row)
    }
}

impl std::fmt::Display for Well {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}{}", Self::row_name(self.row), self.column)
    }
}

#[cfg(test)]
mod tests {
    use super::Well;

    #[test]
    fn a_well_is_found_only_where_a_name_marks_it() {
        assert_eq!(Well::parse("b07"), Some(Well { row: 1, column: 7 }));
        assert_eq!(Well::in_export_name("C-315_0_A3_1"), Some(Well { row: 0, column: 3 }));
        assert_eq!(Well::in_export_name("P12_1"), None);
        assert_eq!(["A0", "A+1", "é1", "A100", ""].map(Well::parse), [None; 5]);
    }
}
