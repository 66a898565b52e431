use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError, Weak};
use xxhash_rust::xxh3::xxh3_64;

/// Rising m/z values.
///
/// Equal axes share one allocation: an axis is twice the size of the intensities on it.
#[derive(Clone, Debug)]
pub struct Axis(Arc<Positions>);

#[derive(Debug, PartialEq)]
struct Positions {
    id: u64,
    mz: Vec<f64>,
}

static IN_USE: Mutex<BTreeMap<u64, Weak<Positions>>> = Mutex::new(BTreeMap::new());

impl Axis {
    pub fn new(mut mz: Vec<f64>) -> Self {
        mz.shrink_to_fit();
        let id = xxh3_64(bytemuck::cast_slice(&mz));
        let positions = Positions { id, mz };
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

    pub fn len(&self) -> usize {
        self.mz().len()
    }

    /// The first and the last m/z; zero to zero if there are none.
    pub fn range(&self) -> MzRange {
        let mz = self.mz();
        MzRange { low: mz.first().copied().unwrap_or(0.0), high: mz.last().copied().unwrap_or(0.0) }
    }

    /// The positions with m/z from `low` to `high`.
    pub fn between(&self, low: f64, high: f64) -> std::ops::Range<usize> {
        let start = self.mz().partition_point(|&mz| mz < low);
        let end = self.mz().partition_point(|&mz| mz <= high);
        start..end.max(start)
    }

    /// Da per point around the middle point.
    pub fn middle_step(&self) -> f64 {
        let middle = self.len() / 2;
        let reach = (self.len() / 20).max(1);
        let low = middle.saturating_sub(reach);
        let high = (middle + reach).min(self.len() - 1);
        ((self.mz()[high] - self.mz()[low]) / (high - low).max(1) as f64).max(1e-12)
    }

    /// The m/z at a fractional position.
    pub fn interpolate(&self, position: f64) -> f64 {
        let low = (position as usize).min(self.len().saturating_sub(2));
        let left = self.mz()[low];
        let right = self.mz()[(low + 1).min(self.len() - 1)];
        left + (position - low as f64) * (right - left)
    }
}

impl PartialEq for Axis {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MzRange {
    pub low: f64,
    pub high: f64,
}

impl MzRange {
    pub fn contains(&self, mz: f64) -> bool {
        (self.low..=self.high).contains(&mz)
    }
}
