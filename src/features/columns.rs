use super::bins::Bins;
use super::grid::Grid;
use crate::spectrum::{Axis, ColumnNames, MzRange, PeakWidths};
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

/// A table does not show how wide its peaks were. This share of the m/z is usual for a linear instrument.
const TOLERANCE_OF_TABLES: f64 = 1e-3;
/// The filters need a few points on either side.
const SHORTEST_PROFILE: usize = 8;

#[derive(Clone, Debug)]
pub enum ColumnKind {
    /// The points of a profile. Neighbours belong to the same peak.
    Points(Grid),
    /// Each column is a feature by itself.
    Named(ColumnNames),
    /// Each column is a peak that lists share.
    Bins(Bins),
}

/// What each column of the features stands for.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(from = "SavedColumns", into = "SavedColumns")]
pub struct Columns {
    pub kind: ColumnKind,
    /// The values scatter around zero, so they are no intensities.
    pub zero_centred: bool,
    areas: OnceLock<Vec<f32>>,
}

impl Columns {
    pub fn new(kind: ColumnKind, zero_centred: bool) -> Self {
        Self { kind, zero_centred, areas: OnceLock::new() }
    }

    /// The axis along which the columns are neighbours, if they are.
    /// How many values show a row's pattern: about one for each peak.
    pub fn coarse_bins(&self) -> usize {
        const FEWEST: usize = 8;
        const MOST: usize = 1500;
        let of_profile = |grid: &Grid| (self.len() / grid.points(crate::spectrum::PeakWidths(1.0))).clamp(FEWEST, MOST);
        self.grid().map_or(self.len(), of_profile)
    }

    /// Of a prepared row.
    pub fn pattern(&self, row: &[f32]) -> Vec<f32> {
        crate::recordings::sketch::coarsen(row, self.coarse_bins())
    }

    pub fn grid(&self) -> Option<&Grid> {
        match &self.kind {
            ColumnKind::Points(grid) => Some(grid),
            ColumnKind::Named(_) | ColumnKind::Bins(_) => None,
        }
    }

    pub fn bins(&self) -> Option<&Bins> {
        match &self.kind {
            ColumnKind::Bins(bins) => Some(bins),
            ColumnKind::Points(_) | ColumnKind::Named(_) => None,
        }
    }

    /// The column here for one of `other`, which may have been binned on other lists.
    pub fn same_column(&self, other: &Self, column: usize) -> Option<usize> {
        let Some(bins) = self.bins() else { return Some(column) };
        let mz = other.mz_at(column)?;
        let reach = 1e-6 * bins.tolerance.0 * mz.abs();
        let distance = |own: &usize| (bins.centres.mz()[*own] - mz).abs();
        bins.centres.between(mz - reach, mz + reach).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    pub fn is_along_mz(&self) -> bool {
        !matches!(&self.kind, ColumnKind::Named(names) if !names.is_along_mz())
    }

    pub fn drawn_at(&self) -> &Axis {
        if let ColumnKind::Named(names) = &self.kind { names.drawn_at() } else { self.places() }
    }

    /// Rising: the m/z, or the numbers of a table's columns.
    pub fn places(&self) -> &Axis {
        match &self.kind {
            ColumnKind::Points(grid) => &grid.axis,
            ColumnKind::Named(names) => names.places(),
            ColumnKind::Bins(bins) => &bins.centres,
        }
    }

    pub fn len(&self) -> usize {
        self.places().len()
    }

    pub fn mz_at(&self, column: usize) -> Option<f64> {
        match &self.kind {
            ColumnKind::Points(_) | ColumnKind::Bins(_) => self.places().mz().get(column).copied(),
            ColumnKind::Named(names) => names.mz_at(column),
        }
    }

    /// `None` if no column has an m/z.
    pub fn mz_range(&self) -> Option<MzRange> {
        let masses = (0..self.len()).filter_map(|column| self.mz_at(column));
        Some(MzRange { low: masses.clone().reduce(f64::min)?, high: masses.reduce(f64::max)? })
    }

    /// A short name for display.
    pub fn label_at(&self, column: usize) -> String {
        match &self.kind {
            ColumnKind::Points(grid) => format!("{:.1}", grid.axis.mz()[column]),
            ColumnKind::Named(names) => names.names()[column].clone(),
            ColumnKind::Bins(bins) => format!("{:.2}", bins.centres.mz()[column]),
        }
    }

    /// Headings that give the same columns when a table is read back.
    pub fn headings(&self) -> Vec<String> {
        match &self.kind {
            ColumnKind::Points(_) | ColumnKind::Bins(_) => self.places().mz().iter().map(f64::to_string).collect(),
            ColumnKind::Named(names) => names.names().to_vec(),
        }
    }

    /// The columns that a peak spans.
    pub fn peak_width(&self) -> f64 {
        self.grid().map_or(1.0, |grid| grid.peak_width)
    }

    /// Columns this far apart, or closer, show the same peak.
    pub fn same_peak_reach(&self) -> usize {
        self.grid().map_or(0, |grid| grid.points(PeakWidths(0.5)))
    }

    /// How far from `mz` a mass may lie and still be the same peak, in Da.
    pub fn tolerance_at(&self, mz: f64) -> f64 {
        match &self.kind {
            ColumnKind::Points(grid) => grid.step_at(mz) * (0.5 * grid.peak_width).max(1.0),
            ColumnKind::Bins(bins) => 1e-6 * bins.tolerance.0 * mz,
            ColumnKind::Named(_) => TOLERANCE_OF_TABLES * mz,
        }
    }

    /// Each column's weight in a total: by the trapezoid rule along an axis, and otherwise 1.
    pub fn areas(&self) -> &[f32] {
        self.areas.get_or_init(|| match self.grid() {
            Some(grid) => trapezoid_weights(grid.axis.mz()),
            None => vec![1.0; self.len()],
        })
    }

    /// False if loaded columns could not be used safely.
    pub fn is_consistent(&self) -> bool {
        let Some(grid) = self.grid() else { return self.len() > 0 && self.bins().is_none_or(Bins::is_consistent) };
        self.len() >= SHORTEST_PROFILE
            && grid.axis.mz().is_sorted()
            && (1.0..=self.len() as f64).contains(&grid.peak_width)
    }
}

fn trapezoid_weights(mz: &[f64]) -> Vec<f32> {
    let last = mz.len() - 1;
    (0..=last).map(|point| 0.5 * (mz[(point + 1).min(last)] - mz[point.saturating_sub(1)]) as f32).collect()
}

/// As recipes and models hold it.
#[derive(Serialize, Deserialize)]
struct SavedColumns {
    axis: SavedAxis,
    kernel_resampled: bool,
    peak_width: f64,
    zero_centred: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum SavedAxis {
    Mz(Axis),
    Columns(ColumnNames),
    Bins(Bins),
}

impl From<Columns> for SavedColumns {
    fn from(columns: Columns) -> Self {
        Self {
            kernel_resampled: columns.grid().is_some_and(|grid| grid.kernel_resampled),
            peak_width: columns.peak_width(),
            zero_centred: columns.zero_centred,
            axis: match columns.kind {
                ColumnKind::Points(grid) => SavedAxis::Mz(grid.axis),
                ColumnKind::Named(names) => SavedAxis::Columns(names),
                ColumnKind::Bins(bins) => SavedAxis::Bins(bins),
            },
        }
    }
}

impl From<SavedColumns> for Columns {
    fn from(SavedColumns { axis, kernel_resampled, peak_width, zero_centred }: SavedColumns) -> Self {
        let kind = match axis {
            SavedAxis::Mz(axis) => ColumnKind::Points(Grid { axis, kernel_resampled, peak_width }),
            SavedAxis::Columns(names) => ColumnKind::Named(names),
            SavedAxis::Bins(bins) => ColumnKind::Bins(bins),
        };
        Self::new(kind, zero_centred)
    }
}
