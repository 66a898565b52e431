//! A spot's position on the target plate.

use super::{bruker, path};
use crate::math::grouping::set_of;
use crate::spectrum::{Origin, WELL};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Well {
    /// From 0. Most targets have only one.
    pub chip: u8,
    /// From 0, for A.
    pub row: u8,
    /// From 1, as on the plate.
    pub column: u8,
}

/// The largest plates have 1,536 spots: 48 columns, and the rows A to Z and AA to AF.
const LAST_COLUMN: u8 = 48;
const LETTERS: u8 = 26;

impl Well {
    /// From the file, its folders or its name, in that order.
    pub fn of(origin: &Origin) -> Option<Self> {
        let stated = origin.conditions.get(WELL).map(String::as_str);
        let of_spot = origin.spot.as_deref().and_then(|spot| spot.rsplit(' ').next());
        let in_folders = || Self::in_fid_path(bruker::original_fid(origin)?);
        let in_name = || Some(ExportName::of(&origin.name)?.well);
        stated.or(of_spot).and_then(Self::parse).or_else(in_folders).or_else(in_name)
    }

    /// From `B7`, `b07` or `AF48`, or from Bruker's `0_B7`, whose digit numbers the chip.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        let (chip, position) = match text.as_bytes() {
            [digit @ b'0'..=b'9', b'_', ..] => (digit - b'0', &text[2..]),
            _ => (0, text),
        };
        let (letters, digits) = position.split_at(position.find(|letter: char| letter.is_ascii_digit())?);
        Some(Self { chip, row: Self::parse_row(letters)?, column: Self::parse_column(digits)? })
    }

    pub fn parse_row(letters: &str) -> Option<u8> {
        match letters.to_ascii_uppercase().as_bytes() {
            [letter @ b'A'..=b'Z'] => Some(letter - b'A'),
            [b'A', letter @ b'A'..=b'F'] => Some(LETTERS + letter - b'A'),
            _ => None,
        }
    }

    pub fn parse_column(digits: &str) -> Option<u8> {
        let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        digits.parse().ok().filter(|column| is_plain && (1..=LAST_COLUMN).contains(column))
    }

    pub(super) fn in_fid_path(fid: &str) -> Option<Self> {
        path::parts(fid).rev().find_map(Self::with_chip)
    }

    /// The chip's digit sets a spot apart from a name such as `P12`.
    pub(super) fn with_chip(text: &str) -> Option<Self> {
        Self::parse(text).filter(|_| text.contains('_'))
    }

    pub fn row_name(row: u8) -> String {
        match row.checked_sub(LETTERS) {
            None => char::from(b'A' + row).into(),
            Some(beyond_z) => format!("A{}", char::from(b'A' + beyond_z)),
        }
    }
}

/// `P1` to `P40` are patients, and `A1` and `B1` may be groups. Wells spread both ways.
pub fn spread_like_wells(wells: &[Well]) -> bool {
    set_of(wells.iter().map(|well| well.row)).len() > 2 && set_of(wells.iter().map(|well| well.column)).len() > 2
}

impl std::fmt::Display for Well {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.chip > 0 {
            write!(formatter, "{}_", self.chip)?;
        }
        write!(formatter, "{}{}", Self::row_name(self.row), self.column)
    }
}

/// A name such as `A07` or `plate2_A7`. By itself it may as well be a patient's, so it counts only beside a sheet of wells.
pub struct WellAtEnd<'a> {
    pub before: &'a str,
    pub well: Well,
}

impl<'a> WellAtEnd<'a> {
    pub fn of(name: &'a str) -> Option<Self> {
        let (before, last) = name.rsplit_once(['_', '-', ' ', '.', '/']).unwrap_or(("", name));
        Some(Self { before, well: Well::parse(last)? })
    }
}

/// flexAnalysis and CompassXport name a file `<sample>_<chip>_<spot>_<run>`.
pub struct ExportName<'a> {
    pub sample: &'a str,
    pub well: Well,
}

impl<'a> ExportName<'a> {
    pub fn of(name: &'a str) -> Option<Self> {
        let starts = [0].into_iter().chain(name.match_indices(['_', '/']).map(|(mark, _)| mark + 1));
        let mut found = starts.filter_map(|start| {
            let [chip, spot, rest @ ..] = &name[start..].split(['_', '/']).collect::<Vec<_>>()[..] else { return None };
            let well = Well::parse(&format!("{chip}_{spot}"))?;
            // `day_2_B7` is no second chip, so those need their run as well.
            let has_run = rest.first().is_some_and(|run| bruker::is_run_number(run));
            (well.chip == 0 || has_run).then(|| Self { sample: &name[..start.saturating_sub(1)], well })
        });
        let first = found.next()?;
        if first.well.chip == 0 { Some(first) } else { found.find(|other| other.well.chip == 0).or(Some(first)) }
    }
}

#[cfg(test)]
mod tests {
    use super::{ExportName, Well};

    #[test]
    fn every_spot_of_the_largest_plate_reads_back_on_either_chip() {
        for chip in 0..2 {
            for (row, column) in (0..32).flat_map(|row| (1..=48).map(move |column| (row, column))) {
                let well = Well { chip, row, column };
                assert_eq!(Well::parse(&well.to_string()), Some(well));
            }
        }
        assert_eq!(Well::parse("0_af07"), Some(Well { chip: 0, row: 31, column: 7 }));
        assert_eq!(["A0", "A+1", "é1", "A100", "AG1", "BA1", "1_", ""].map(Well::parse), [None; 8]);
    }

    #[test]
    fn a_well_is_found_only_where_a_name_marks_it() {
        let parts = |name| ExportName::of(name).map(|found| format!("{} at {}", found.sample, found.well));
        assert_eq!(parts("C-315_0_A3_1").unwrap(), "C-315 at A3");
        assert_eq!(parts("P_7_1_AB2_1_1SLin").unwrap(), "P_7 at 1_AB2");
        assert_eq!(parts("run_2_P12_1_0_B4_1").unwrap(), "run_2_P12_1 at B4");
        assert_eq!([parts("P12_1"), parts("day_2_B7")], [None, None]);
    }
}
