//! A column as the groups of rows that are to be spread evenly.

use crate::math::stats;
use crate::samples::Column;

/// Numbers and dates with more values than this are cut into slices.
const MOST_VALUES: usize = 8;
const SLICES: usize = 4;
const NOT_GIVEN: &str = "(not given)";

#[derive(Clone)]
pub struct ColumnGroups {
    pub column: String,
    pub names: Vec<String>,
    /// For each row.
    pub of: Vec<usize>,
    /// Where it was cut: each row's rank, from −½ to ½. A row with no value has 0.
    pub ranks: Option<Vec<f64>>,
}

impl ColumnGroups {
    pub fn of_categories(column: &Column) -> Self {
        let names = column.levels.iter().map(|level| level.text.clone()).collect();
        Self::with_gaps(column, names, column.level_of.clone())
    }

    pub fn of(column: &Column) -> Self {
        // Those with a value come first, and rise.
        let valued = column.levels.iter().take_while(|level| level.span.is_some()).count();
        if valued <= MOST_VALUES {
            return Self::of_categories(column);
        }
        let levels: Vec<Option<usize>> =
            column.level_of.iter().map(|level| level.filter(|&one| one < valued)).collect();
        let ranks = middle_ranks(&levels, valued);
        let mut names = Vec::new();
        let mut slice_of_level = Vec::new();
        for slice in ranks.chunk_by(|a, b| slice_at(*a) == slice_at(*b)) {
            let [first, last] = [0, slice.len() - 1].map(|place| column.levels[slice_of_level.len() + place].shown());
            slice_of_level.extend(vec![names.len(); slice.len()]);
            names.push(if first == last { first.into() } else { format!("{first} to {last}") });
        }
        let slices = levels.iter().map(|level| Some(slice_of_level[(*level)?])).collect();
        let centred = levels.iter().map(|level| level.map_or(0.0, |level| ranks[level] - 0.5));
        Self { ranks: Some(centred.collect()), ..Self::with_gaps(column, names, slices) }
    }

    /// The rows that are in no group make one more.
    fn with_gaps(column: &Column, mut names: Vec<String>, groups: Vec<Option<usize>>) -> Self {
        let of = groups.iter().map(|group| group.unwrap_or(names.len())).collect();
        names.extend(groups.contains(&None).then(|| NOT_GIVEN.into()));
        Self { column: column.name.clone(), names, of, ranks: None }
    }
}

/// For each level, the share of rows below its middle.
fn middle_ranks(levels: &[Option<usize>], count: usize) -> Vec<f64> {
    let known: Vec<usize> = levels.iter().flatten().copied().collect();
    let mut below = 0.0;
    let ranks = stats::counts(&known, count).into_iter().map(|size| {
        below += size as f64;
        (below - 0.5 * size as f64) / known.len() as f64
    });
    ranks.collect()
}

fn slice_at(rank: f64) -> usize {
    (rank * SLICES as f64) as usize
}
