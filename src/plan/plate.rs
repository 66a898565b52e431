//! The formats of target plates, and the spots that are masked on them.

use crate::error::PlanError;
use crate::math::grouping::set_of;
use crate::read::Well;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlateFormat {
    pub rows: u8,
    pub columns: u8,
}

const FORMATS: [PlateFormat; 4] = [
    PlateFormat { rows: 6, columns: 8 },
    PlateFormat { rows: 8, columns: 12 },
    PlateFormat { rows: 16, columns: 24 },
    PlateFormat { rows: 32, columns: 48 },
];
const LARGEST: PlateFormat = FORMATS[FORMATS.len() - 1];

impl PlateFormat {
    pub fn with_spots(spots: usize) -> Result<Self, PlanError> {
        FORMATS.into_iter().find(|format| format.spots() == spots).ok_or(PlanError::UnknownPlate { spots })
    }

    pub fn smallest_with(wells: &[Well]) -> Self {
        FORMATS.into_iter().find(|format| wells.iter().all(|&well| format.has(well))).unwrap_or(LARGEST)
    }

    pub fn spots(self) -> usize {
        usize::from(self.rows) * usize::from(self.columns)
    }

    fn has(self, well: Well) -> bool {
        well.row < self.rows && well.column <= self.columns
    }

    pub fn is_at_rim(self, well: Well) -> bool {
        [0, self.rows - 1].contains(&well.row) || [1, self.columns].contains(&well.column)
    }

    /// Row by row, which is the order of measuring.
    pub fn wells(self) -> impl Iterator<Item = Well> {
        (0..self.rows).flat_map(move |row| (1..=self.columns).map(move |column| Well { chip: 0, row, column }))
    }

    /// From a list such as `A1, B2-C4, H, 12, edge`.
    pub fn mask(self, text: &str) -> Result<BTreeSet<Well>, PlanError> {
        let mut masked = BTreeSet::new();
        for part in text.split([',', ';', ' ', '\n']).filter(|part| !part.is_empty()) {
            let last = Well { chip: 0, row: self.rows - 1, column: self.columns };
            let malformed = || PlanError::MalformedMask { text: part.into(), last: last.to_string() };
            masked.extend(self.part(part).ok_or_else(malformed)?);
        }
        Ok(masked)
    }

    fn part(self, text: &str) -> Option<Vec<Well>> {
        if text.eq_ignore_ascii_case("edge") {
            return Some(self.wells().filter(|&well| self.is_at_rim(well)).collect());
        }
        let (from, to) = text.split_once(['-', '–', ':']).unwrap_or((text, text));
        let corners = [self.corners(from)?, self.corners(to)?].concat();
        let rows = set_of(corners.iter().map(|well| well.row));
        let columns = set_of(corners.iter().map(|well| well.column));
        let rows = *rows.first()?..=*rows.last()?;
        let columns = *columns.first()?..=*columns.last()?;
        Some(self.wells().filter(|well| rows.contains(&well.row) && columns.contains(&well.column)).collect())
    }

    /// The two ends of a spot, a row or a column.
    fn corners(self, text: &str) -> Option<[Well; 2]> {
        let of_row = || Well::parse_row(text).map(|row| [1, self.columns].map(|column| Well { chip: 0, row, column }));
        let of_column =
            || Well::parse_column(text).map(|column| [0, self.rows - 1].map(|row| Well { chip: 0, row, column }));
        let ends = Well::parse(text).map(|well| [well; 2]).or_else(of_row).or_else(of_column)?;
        ends.iter().all(|&well| self.has(well)).then_some(ends)
    }

    /// The mask with one spot more or less, by its place among the [`wells`](Self::wells).
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn toggled(self, mask: &str, place: usize) -> Result<String, PlanError> {
        let mut masked = self.mask(mask)?;
        if let Some(well) = self.wells().nth(place).filter(|well| !masked.remove(well)) {
            masked.insert(well);
        }
        let wells = Vec::from_iter(masked);
        let runs = wells.chunk_by(|a, b| a.row == b.row && a.column + 1 == b.column).map(|run| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        });
        Ok(runs.collect::<Vec<_>>().join(", "))
    }
}
