//! What a library keeps of a sample's spectra, and how they are reduced to it.

use super::index::Index;
use super::matching::merged;
use super::peak_list::PeakList;
use super::picking::{Window, peaks_of};
use crate::error::Refusal;
use crate::math::stats;
use crate::nearest_row::Levels;
use crate::pool::Work;
use crate::prepare::{TableMatch, is_zero_centred};
use crate::spectrum::{ColumnNames, Signal};
use serde::{Deserialize, Serialize};

/// So many of a sample's replicates are each tried against the others.
const REPLICATES_TRIED: usize = 5;
/// A row may lack this share of a library's columns.
const SPARE_COLUMNS: f64 = 0.05;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Signature {
    Peaks(PeakList),
    /// Of a table without m/z.
    Row(Levels),
}

impl Signature {
    pub fn peaks(&self) -> Option<&PeakList> {
        match self {
            Self::Peaks(list) => Some(list),
            Self::Row(_) => None,
        }
    }
}

/// The same for all of a library's references, and for all that is matched with them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reducing {
    ToPeaks(Window),
    ToRows {
        columns: ColumnNames,
        /// So that the few highest values do not decide alone. Values around zero are left as they are.
        takes_cube_root: bool,
    },
}

/// One sample's.
#[derive(Serialize, Deserialize)]
pub struct Reduced {
    /// Of each spectrum.
    pub alone: Vec<Result<Signature, Refusal>>,
    /// Of those that can be used, or why the first cannot.
    pub together: Result<Signature, Refusal>,
    /// Of some spectra, each against the others.
    pub replicate_scores: Vec<f64>,
}

impl Default for Reducing {
    fn default() -> Self {
        Self::ToPeaks(Window::default())
    }
}

impl Reducing {
    /// Lists carry their own ranges, but rows need the same columns.
    pub fn can_merge_with(&self, other: &Self) -> bool {
        matches!((self, other), (Self::ToPeaks(_), Self::ToPeaks(_))) || self == other
    }

    /// For a library that starts with this. Values around zero are no heights of peaks, whatever their headings.
    pub fn for_first(&self, signal: &Signal) -> Self {
        let to_peaks = if let Self::ToPeaks(_) = self { self.clone() } else { Self::default() };
        let Signal::TableRow(row) = signal else { return to_peaks };
        let is_centred = is_zero_centred(&row.values);
        match signal.to_trace() {
            Some(_) if !is_centred => to_peaks,
            _ => Self::ToRows { columns: row.columns.clone(), takes_cube_root: !is_centred },
        }
    }

    /// False if a loaded signature could not be matched safely.
    pub fn could_give(&self, signature: &Signature) -> bool {
        match (self, signature) {
            (Self::ToPeaks(_), Signature::Peaks(list)) => list.is_consistent(),
            (Self::ToRows { columns, .. }, Signature::Row(row)) => row.len() == columns.names().len(),
            _ => false,
        }
    }
}

impl Work for Reducing {
    const NAME: &str = "reduce";
    const IS_BATCHED: bool = true;
    /// One or more replicates.
    type Item = Vec<Result<Signal, Refusal>>;
    type Output = Reduced;

    fn run(&self, replicates: Self::Item) -> Reduced {
        let replicates = replicates.into_iter();
        match self {
            Self::ToPeaks(window) => {
                let lists = replicates.map(|signal| peaks_of(&signal?, *window));
                reduced(lists.collect(), &|lists| match lists {
                    [only] => Signature::Peaks(only.clone()),
                    _ => Signature::Peaks(merged(lists)),
                })
            }
            Self::ToRows { columns, takes_cube_root } => {
                let rows = replicates.map(|signal| values_under(columns, &signal?));
                reduced(rows.collect(), &|rows| mean_row(rows, *takes_cube_root))
            }
        }
    }
}

fn reduced<Part: Clone>(parts: Vec<Result<Part, Refusal>>, join: &dyn Fn(&[Part]) -> Signature) -> Reduced {
    let usable: Vec<Part> = parts.iter().flatten().cloned().collect();
    let alone: Vec<_> = parts.into_iter().map(|part| part.map(|part| join(&[part]))).collect();
    let tried = if usable.len() > 1 { REPLICATES_TRIED } else { 0 };
    let replicate_scores = stats::spread_over(usable.len(), tried).map(|left_out| {
        let others = [&usable[..left_out], &usable[left_out + 1..]].concat();
        Index::of([&join(&others)]).scores(&join(&usable[left_out..=left_out]))[0]
    });
    let together = if usable.is_empty() { alone[0].clone() } else { Ok(join(&usable)) };
    Reduced { alone, together, replicate_scores: replicate_scores.collect() }
}

/// A column that can be spared gets the row's usual value.
fn values_under(columns: &ColumnNames, signal: &Signal) -> Result<Vec<f32>, Refusal> {
    let Signal::TableRow(row) = signal else { return Err(Refusal::NotATableRow) };
    if row.columns == *columns {
        return Ok(row.values.to_vec());
    }
    let found = TableMatch::of(columns, &row.columns);
    let missing = found.missing();
    if missing.len() as f64 > SPARE_COLUMNS * columns.names().len() as f64 {
        return Err(found.refusal(&missing));
    }
    let usual = stats::median(row.values.iter().map(|&value| value.into())) as f32;
    Ok(found.columns.iter().map(|given| given.map_or(usual, |column| row.values[column])).collect())
}

fn mean_row(rows: &[Vec<f32>], takes_cube_root: bool) -> Signature {
    let means = (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column] / rows.len() as f32).sum());
    let shaped: Vec<f32> = means.map(|mean| if takes_cube_root { libm::cbrtf(mean) } else { mean }).collect();
    Signature::Row(Levels::of(&shaped))
}
