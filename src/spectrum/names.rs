use super::axis::Axis;
use std::sync::Arc;
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// The headings of a feature table's columns, which all of its rows share.
#[derive(Clone, Debug)]
pub struct ColumnNames {
    id: u64,
    names: Arc<[String]>,
    places: Axis,
}

impl ColumnNames {
    pub fn new(names: Vec<String>) -> Self {
        let id = names.iter().fold(0, |id, name| xxh3_64_with_seed(name.as_bytes(), id));
        let places = Axis::new((1..=names.len()).map(|column| column as f64).collect());
        Self { id, names: names.into(), places }
    }

    /// A hash of the content.
    pub fn id(&self) -> u64 {
        self.id
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Where the columns are drawn: at 1, 2, 3, …
    pub fn places(&self) -> &Axis {
        &self.places
    }

    /// A column has an m/z only if its name is a number.
    pub fn mz_at(&self, column: usize) -> Option<f64> {
        self.names.get(column)?.parse().ok().filter(|mz: &f64| mz.is_finite())
    }
}

impl PartialEq for ColumnNames {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.names, &other.names) || (self.id == other.id && self.names == other.names)
    }
}
