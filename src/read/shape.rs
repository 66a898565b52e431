//! What every reader does with the numbers it has found.

use super::{limits, look};
use crate::error::{Result, fail};
use crate::math::vector;
use crate::spectrum::{Axis, ColumnNames, Format, Kind, Origin, Signal, Spectrum, TableRow, Trace};

/// Sums of squares of larger values would overflow f32.
const LARGEST_INTENSITY: f32 = 1e18;
/// A thousand times what any instrument reaches.
const ABSURD_MZ: f64 = 1e9;

/// An axis with rising m/z, and whether the file had it falling.
#[derive(Clone)]
pub struct Ordered {
    pub axis: Axis,
    reversed: bool,
    is_uneven: bool,
}

impl Ordered {
    pub fn new(mut mz: Vec<f64>) -> Result<Self> {
        limits::check_points(mz.len())?;
        if let Some(point) = mz.iter().position(|mz| !mz.is_finite() || mz.abs() > ABSURD_MZ) {
            fail!("the m/z of point {} is missing or absurd. Export the spectrum again.", point + 1);
        }
        let reversed = mz.first() > mz.last();
        if let Some(point) = mz.windows(2).position(|pair| if reversed { pair[1] > pair[0] } else { pair[1] < pair[0] })
        {
            fail!(
                "the m/z values are out of order at point {} ({} follows {}). Put m/z first and in order, with one spectrum to a file.",
                point + 2,
                mz[point + 1],
                mz[point]
            );
        }
        if reversed {
            mz.reverse();
        }
        Ok(Self { is_uneven: look::is_uneven(&mz), axis: Axis::new(mz), reversed })
    }

    pub fn is_uneven(&self) -> bool {
        self.is_uneven
    }

    /// `declared` is what the file says that it holds, if anything.
    pub fn spectrum(&self, mut origin: Origin, declared: Option<Kind>, mut values: Vec<f32>) -> Result<Spectrum> {
        if values.len() != self.axis.len() {
            fail!("it has {} m/z values but {} intensities. Export it again.", self.axis.len(), values.len());
        }
        check_intensities(&values)?;
        if self.reversed {
            values.reverse();
        }
        origin.kind = match declared {
            _ if values.is_empty() => Kind::Empty,
            Some(kind) => kind,
            None if look::is_peak_list(self.axis.mz(), self.is_uneven, &values) => Kind::LikelyCentroid,
            None => Kind::Profile,
        };
        Ok(Spectrum { origin, signal: Signal::Profile(Trace::new(self.axis.clone(), values)) })
    }
}

pub fn table_row(mut origin: Origin, columns: &ColumnNames, values: Vec<f32>) -> Result<Spectrum> {
    if values.len() != columns.names().len() {
        fail!("it has {} values for {} features. Export it again.", values.len(), columns.names().len());
    }
    check_intensities(&values)?;
    origin.kind = if values.is_empty() { Kind::Empty } else { Kind::Features };
    Ok(Spectrum { origin, signal: Signal::TableRow(TableRow { columns: columns.clone(), values: values.into() }) })
}

fn check_intensities(values: &[f32]) -> Result<()> {
    let (low, high) = vector::bounds(values);
    if !vector::all_finite(values) || high.max(-low) > LARGEST_INTENSITY {
        let point = values.iter().position(|value| value.is_nan() || value.abs() > LARGEST_INTENSITY).unwrap_or(0);
        fail!("the intensity of point {} is missing or absurd. Values are never guessed: export it again.", point + 1);
    }
    Ok(())
}

pub fn origin(source: &str, format: Format) -> Origin {
    let name = super::path::stem(super::path::file_name(source)).into();
    Origin { name, source: source.into(), format, ..Origin::default() }
}
