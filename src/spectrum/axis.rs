use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError, Weak};
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

/// Rising m/z values, or the columns of a feature table.
///
/// Equal axes share one allocation: an axis is twice the size of the intensities on it.
#[derive(Clone, Debug)]
pub struct Axis(Arc<Positions>);

#[derive(Debug, PartialEq)]
struct Positions {
    id: u64,
    mz: Vec<f64>,
    names: Option<Vec<String>>,
}

static IN_USE: Mutex<BTreeMap<u64, Weak<Positions>>> = Mutex::new(BTreeMap::new());

impl Axis {
    pub fn new(mz: Vec<f64>) -> Self {
        Self::from_parts(mz, None)
    }

    /// Columns that have no neighbours. Their positions count from 1.
    pub fn named(names: Vec<String>) -> Self {
        Self::from_parts((1..=names.len()).map(|column| column as f64).collect(), Some(names))
    }

    pub(super) fn from_parts(mut mz: Vec<f64>, names: Option<Vec<String>>) -> Self {
        let of_positions = xxh3_64(bytemuck::cast_slice(&mz));
        let id = names.iter().flatten().fold(of_positions, |id, name| xxh3_64_with_seed(name.as_bytes(), id));
        mz.shrink_to_fit();
        let positions = Positions { id, mz, names };
        let mut in_use = IN_USE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = in_use.get(&id).and_then(Weak::upgrade).filter(|known| **known == positions) {
            return Self(known);
        }
        if in_use.len().is_power_of_two() {
            in_use.retain(|_, axis| axis.strong_count() > 0);
        }
        let shared = Arc::new(positions);
        in_use.insert(id, Arc::downgrade(&shared));
        Self(shared)
    }

    /// A hash of the content.
    pub fn id(&self) -> u64 {
        self.0.id
    }

    pub fn mz(&self) -> &[f64] {
        &self.0.mz
    }

    pub fn names(&self) -> Option<&[String]> {
        self.0.names.as_deref()
    }

    pub fn is_table(&self) -> bool {
        self.0.names.is_some()
    }

    pub fn len(&self) -> usize {
        self.0.mz.len()
    }

    pub fn range(&self) -> Option<(f64, f64)> {
        Some((*self.0.mz.first()?, *self.0.mz.last()?))
    }

    /// The m/z of a position. A table's column has one only if its name is a number.
    pub fn mz_at(&self, position: usize) -> Option<f64> {
        match self.names() {
            Some(names) => names.get(position)?.parse().ok().filter(|mz: &f64| mz.is_finite()),
            None => self.0.mz.get(position).copied(),
        }
    }

    pub fn label_at(&self, position: usize) -> String {
        self.names().map_or_else(|| format!("{:.1}", self.0.mz[position]), |names| names[position].clone())
    }

    /// The positions with m/z from `low` to `high`.
    pub fn between(&self, low: f64, high: f64) -> std::ops::Range<usize> {
        let start = self.0.mz.partition_point(|&mz| mz < low);
        start..self.0.mz.partition_point(|&mz| mz <= high).max(start)
    }

    /// Da per point around the middle point.
    pub fn middle_step(&self) -> f64 {
        let (middle, reach) = (self.len() / 2, (self.len() / 20).max(1));
        let (low, high) = (middle.saturating_sub(reach), (middle + reach).min(self.len() - 1));
        ((self.0.mz[high] - self.0.mz[low]) / (high - low).max(1) as f64).max(1e-12)
    }

    /// The m/z at a fractional position.
    pub fn interpolate(&self, position: f64) -> f64 {
        let low = (position as usize).min(self.len().saturating_sub(2));
        let (left, right) = (self.0.mz[low], self.0.mz[(low + 1).min(self.len() - 1)]);
        left + (position - low as f64) * (right - left)
    }
}

impl PartialEq for Axis {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}
