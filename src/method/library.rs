//! Identification: every training subject is a reference, and a sample is named after the most similar one.

use super::classifier::{Classifier, OneVsRest};
use super::definition::{Definition, Estimator, Tuning};
use super::hyperparameters::Hyperparameters;
use super::marker::{Marker, Reading};
use super::task::Task;
use crate::features::{ColumnKind, Columns};
use crate::nearest_row::{ReferenceRows, Shaping};
use crate::spectrum::PeakWidths;

pub const METHOD: Definition = Definition {
    name: "library",
    title: "Library",
    help: "Names a sample after its most similar reference, or says that none is close.",
    description: "the most similar reference, by the correlation of peak patterns",
    peak_detection: "No peaks were detected: profiles were averaged in overlapping windows.",
    settings: &[],
    is_sparse: false,
    tuning: Tuning {
        // Its call is its best match, which users see beside it.
        is_levelled: false,
        describe: |_| "The limit for a match was set by leaving out each reference, and each class, in turn.".into(),
        ..Tuning::NONE
    },
    estimator: |task, _| Box::new(References { task }),
};

const MOST_WINDOWS: usize = 2000;

struct References<'a> {
    task: Task<'a>,
}

impl Estimator for References<'_> {
    fn task(&self) -> Task<'_> {
        self.task
    }

    fn fit(&self, train: &[usize], grid: &[Hyperparameters]) -> Vec<Classifier> {
        let features = self.task.features;
        let markers = windows(&features.columns);
        let mut library = ReferenceRows::new(match features.columns.kind {
            _ if features.columns.zero_centred => Shaping::None,
            ColumnKind::Points(_) => Shaping::WithoutBackground,
            ColumnKind::Named(_) => Shaping::CubeRoot,
            ColumnKind::Bins(_) => Shaping::None,
        });
        for &row in train {
            library.add(&Reading::Mean.read(&markers, features.row(row)), self.task.classes.of[row]);
        }
        vec![Classifier::unscaled(markers, Some(OneVsRest::References(library))); grid.len()]
    }
}

/// They cover the whole axis, since a new sample or reference may have peaks that no other has. They overlap, so that
/// a slight shift in mass does little.
fn windows(columns: &Columns) -> Vec<Marker> {
    let count = columns.len();
    let Some(grid) = columns.grid() else { return (0..count).map(Marker::at).collect() };
    let spacing = grid.points(PeakWidths(1.0)).max(count.div_ceil(MOST_WINDOWS));
    let half = 3 * spacing / 4;
    let windows = (0..count).step_by(spacing).map(|position| Marker {
        position,
        from: position.saturating_sub(half),
        to: (position + half).min(count - 1),
    });
    windows.collect()
}
