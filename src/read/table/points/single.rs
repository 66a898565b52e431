//! A table that is one spectrum or one peak list.

use super::Found;
use super::load::Points;
use super::order::ordered;
use crate::error::{Result, fail};
use crate::read::table::heading::Role;
use crate::read::table::reading::{Layout, TableReading};
use crate::read::table::series::Series;
use crate::read::{Emit, Piece, shape};
use crate::spectrum::Kind;
use crate::wording::quoted;

/// DRIAMS cuts m/z 2,000 to 20,000 into this many bins of 3 Da.
const DRIAMS_BINS: usize = 6000;
/// A profile may carry a column of signal to noise too, but it has this many points.
const FEWEST_POINTS_OF_A_PROFILE: usize = 200;

impl Found<'_> {
    pub fn read_single(&self, points: Points, emit: Emit) -> Result<()> {
        let (columns, table) = (self.columns, self.columns.table);
        points.refuse_gaps()?;
        if points.features.is_some() {
            fail!(
                "its column {} holds words, and no m/z. Choose another column or layout.",
                quoted(&columns.headings[self.mz.column])
            );
        }
        self.mention_total(&points, emit);
        let Points { mut mz, values, .. } = points;
        let is_binned = columns.is_headed(self.mz.column, Role::BinNumber);
        if is_binned {
            mz = driams_masses(&mz)?;
        }
        let has_picked_peaks = columns.has_picked_peaks();
        if has_picked_peaks && mz.is_empty() {
            fail!("it is a peak list with no peaks. Measure the sample again, or pick peaks with a lower threshold.");
        } else if !has_picked_peaks && mz.len() == 1 {
            fail!("it has only one row of numbers, which is too few points for a spectrum. Export the whole spectrum.");
        }
        let (axis, values) = ordered(mz, values, has_picked_peaks)?;
        let features = values.len();
        let is_list = has_picked_peaks && (axis.is_uneven() || features < FEWEST_POINTS_OF_A_PROFILE);
        let origin = shape::origin(table.source, table.format);
        emit(Piece::Spectrum(axis.spectrum(origin, is_list.then_some(Kind::Centroid), values)?.into()));
        if is_binned {
            table.note("it holds DRIAMS bins, which are placed at m/z 2000 + 3 × their number.", emit);
        }
        let is_open_to_doubt = self.mention_guess(emit);
        if is_open_to_doubt || table.options.table.is_some() {
            let reading = columns.reading(Some(Layout::Spectrum), &self.uses());
            emit(Piece::Reading(TableReading { samples: 1, features, ..reading }.into()));
        }
        Ok(())
    }

    pub fn mention_total(&self, points: &Points, emit: Emit) {
        if let Some(name) = &points.total {
            self.columns.table.note(format!("its last row, {}, has no m/z, so it is not read.", quoted(name)), emit);
        }
    }

    /// Says which columns were taken, if others could have been. True if so.
    pub fn mention_guess(&self, emit: Emit) -> bool {
        let columns = self.columns;
        let is_plain = self.mz.column < self.intensity.column && columns.is_orderly(self.mz.column);
        let may_be_swapped = self.mz.is_guessed && self.intensity.is_guessed && !is_plain;
        let is_label = |series: &Series| series.repeats() && !series.has_fractions();
        let is_rival = |column: &usize| *column != self.intensity.column && !is_label(&columns.series[*column]);
        let has_rivals = columns.value_columns(self.mz.column).iter().any(is_rival);
        let is_open_to_doubt = may_be_swapped || (has_rivals && (self.mz.is_guessed || self.intensity.is_guessed));
        if is_open_to_doubt {
            let [mz, intensity] = [self.mz, self.intensity].map(|pick| quoted(&columns.headings[pick.column]));
            let message = format!(
                "going by the values, {mz} is read as m/z and {intensity} as intensity. If that is wrong, give the \
                 columns their uses (--column NAME=mz and --column NAME=intensity on the command line)."
            );
            columns.table.note(message, emit);
        }
        is_open_to_doubt
    }
}

fn driams_masses(bins: &[f64]) -> Result<Vec<f64>> {
    if bins.len() != DRIAMS_BINS || bins[0] != 0.0 {
        fail!(
            "its first column numbers bins, and those are no m/z. Add the spectra that the bins were made from (in \
             DRIAMS, the folder “raw”), or put each bin's m/z in that column."
        );
    }
    Ok(bins.iter().map(|bin| 2000.0 + 3.0 * bin).collect())
}
