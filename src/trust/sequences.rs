//! The orders in which replicates could stand next to one another.

use super::departures::FEWEST_PAIRS;
use super::factor::{Factor, FactorKind};
use crate::dataset::Dataset;
use crate::math::grouping::map_of;
use crate::math::stats;
use crate::recordings::Measurement;
use crate::samples::{ColumnSource, Nature};

pub struct Sequence {
    /// Completes "neighbours in …".
    pub basis: String,
    pub subjects: Vec<usize>,
}

/// The order of rows, of names, of the sheet, of spots both ways, of each time or running number, and of each
/// column of many groups.
pub fn sequences(dataset: &Dataset, factors: &[Factor]) -> Vec<Sequence> {
    let firsts: Vec<usize> = dataset.cohort.subjects.iter().map(|subject| subject.measurements[0]).collect();
    let spectra: Vec<&Measurement> = firsts.iter().map(|&index| &dataset.measurements[index]).collect();
    let in_files = spectra.iter().map(|one| Some((counting_order(&one.origin().source), one.origin().index)));
    let names = spectra.iter().map(|one| Some(counting_order(one.name())));
    let along_rows = spectra.iter().map(|one| Some((&one.labels.batch, one.well()?)));
    let down_columns = spectra.iter().map(|one| one.well().map(|well| (&one.labels.batch, well.column, well.row)));
    let own = [
        Sequence::by("the order of rows or files", in_files),
        Sequence::by("the order of names", names),
        Sequence::by("the order of the sheet", lines_in_sheet(dataset, &firsts).into_iter()),
        Sequence::by("the order of spots", along_rows),
        Sequence::by("the order of spots", down_columns),
    ];
    own.into_iter()
        .flatten()
        .chain(factors.iter().filter_map(|factor| Sequence::of_order(factor).or_else(|| Sequence::of_groups(factor))))
        .collect()
}

impl Sequence {
    /// `None` unless every subject has a key.
    fn by<Key: Ord>(basis: &str, keys: impl Iterator<Item = Option<Key>>) -> Option<Self> {
        let keys: Vec<Key> = keys.collect::<Option<_>>()?;
        let subjects = stats::sorted_positions(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
        Some(Self { basis: basis.into(), subjects })
    }

    /// A column of many small groups may name the subjects, under a heading that does not say so.
    fn of_groups(factor: &Factor) -> Option<Self> {
        let is_unplaced =
            factor.identity.kind == FactorKind::Column && factor.identity.nature != Some(Nature::Condition);
        let levels = factor.by_subject.iter().map(|levels| levels.first());
        let could_be_subjects = is_unplaced && factor.order.is_none() && factor.levels.len() >= FEWEST_PAIRS;
        Self::by(&format!("the order of the {}", factor.identity.name), levels).filter(|_| could_be_subjects)
    }

    fn of_order(Factor { identity, order, .. }: &Factor) -> Option<Self> {
        let order = order.as_ref().filter(|order| order.values.iter().all(Option::is_some))?;
        let may_be_of_measuring = matches!(identity.nature, None | Some(Nature::Condition))
            && !matches!(identity.kind, FactorKind::Measured | FactorKind::Setting)
            && (order.is_time || order.is_of_whole_numbers());
        may_be_of_measuring
            .then(|| Self { basis: format!("the order of the {}", identity.name), subjects: order.rising() })
    }
}

/// A key by which `s9` comes before `s10`.
fn counting_order(text: &str) -> Vec<(usize, &[u8])> {
    let pieces = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    pieces.map(|piece| (if piece[0].is_ascii_digit() { piece.len() } else { 0 }, piece)).collect()
}

/// Each spectrum's line, found through the first column of a sheet in which no value repeats.
fn lines_in_sheet(dataset: &Dataset, spectra: &[usize]) -> Vec<Option<usize>> {
    let mut of_sheets = dataset.samples.columns.iter().filter(|one| matches!(one.sources[0], ColumnSource::Sheet(_)));
    let Some(key) = of_sheets.find(|column| column.levels.len() >= spectra.len()) else { return vec![None] };
    let lines = map_of(dataset.cells_as_written(key).into_iter().zip(0..));
    spectra.iter().map(|&index| lines.get(key.text(index)?).copied()).collect()
}
