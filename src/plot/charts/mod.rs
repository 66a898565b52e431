//! The charts that a session can show.

mod data;
mod fingerprint;
mod methods;
mod preparation;
mod validation;

use super::figure::{Figure, Ink, Layer, Mark};
use crate::analysis::{self, Prepared, Session};
use crate::method::Method;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ChartKind {
    Gel,
    PcaByClass,
    PcaByBatch,
    Spectrum,
    Stage,
    Choice,
    Shifts,
    Matches,
    Fingerprint,
    Marker,
    AverageOfPeaks,
    Rankings,
    Scales,
    Components,
    Recurrence,
    Roc,
    Accuracy,
    Calibration,
    Permutations,
    ComparedRoc,
    ComparedAccuracy,
    Recovery,
    Contributions,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Chart {
    pub kind: ChartKind,
    /// The spectrum shown or singled out, as a position in the study.
    pub entry: Option<usize>,
    /// Which stage, marker, simulation or prediction.
    pub index: usize,
}

impl Chart {
    /// `None` if the session has nothing to show for it.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn figure(&self, session: &Session) -> Option<Figure> {
        self.build(session, session.prepared.as_deref(), session.fingerprint())
    }

    fn build(
        &self,
        session: &Session,
        prepared: Option<&Prepared>,
        found: Option<&analysis::Fingerprint>,
    ) -> Option<Figure> {
        use ChartKind::*;
        let study = &session.study;
        let evaluation = session.analysis.as_ref().map(|analysis| &analysis.evaluation);
        let of_method = |method: Method| found.filter(|found| found.options.method == method);
        let with_axis = |method: Method| of_method(method).filter(|found| !found.prepared.table.grid.axis.is_table());
        match self.kind {
            Gel => data::gel(study),
            PcaByClass | PcaByBatch => data::pca(study, self.kind == PcaByBatch, self.entry),
            Spectrum => preparation::overview(study.entries.get(self.entry?)?, prepared?),
            Stage => preparation::stage(study.entries.get(self.entry?)?, prepared?, self.index),
            Choice => {
                prepared?.contests.iter().find(|contest| contest.stage as usize == self.index).map(preparation::choice)
            }
            Shifts => preparation::shifts(study, prepared?),
            Matches => preparation::matches(prepared?, self.entry?),
            Fingerprint => Some(fingerprint::overview(found?)),
            Marker => fingerprint::marker(found?, self.index),
            AverageOfPeaks => Some(methods::average_of_peaks(with_axis(Method::CommonPeaks)?)),
            Rankings => Some(methods::rankings(with_axis(Method::CommonPeaks)?)),
            Scales => Some(methods::scales(with_axis(Method::ScaleSpace)?)),
            Components => Some(methods::components(of_method(Method::ScaleSpace)?)),
            Recurrence => Some(methods::recurrence(of_method(Method::ScaleSpace)?)),
            Roc => Some(validation::roc(evaluation?)),
            Accuracy => validation::accuracy(evaluation?),
            Calibration => Some(validation::calibration(evaluation?)),
            Permutations => validation::permutations(evaluation?),
            ComparedRoc => Some(validation::compared_roc(session.comparison.as_ref()?)),
            ComparedAccuracy => validation::compared_accuracy(session.comparison.as_ref()?),
            Recovery => validation::recovery(&session.recovery, self.index),
            Contributions => fingerprint::contributions(session.classified.predictions.get(self.index)?),
        }
    }

    /// The figures that go into a report or a folder, each with a name for its file. They show the validated
    /// result, whatever has been tried since.
    pub fn all(session: &Session) -> Vec<(String, Figure)> {
        use ChartKind::*;
        let found = session.analysis.as_ref().map(|analysis| &analysis.fingerprint);
        let prepared = found.map(|found| &*found.prepared);
        let entry = prepared.and_then(|prepared| prepared.cohort.spectra().first().copied());
        let kinds = [
            (Fingerprint, 1),
            (Marker, 3),
            (AverageOfPeaks, 1),
            (Rankings, 1),
            (Scales, 1),
            (Components, 1),
            (Recurrence, 1),
            (Roc, 1),
            (Accuracy, 1),
            (Calibration, 1),
            (Permutations, 1),
            (ComparedRoc, 1),
            (ComparedAccuracy, 1),
            (Spectrum, 1),
            (Choice, 5),
            (Shifts, 1),
            (Gel, 1),
            (PcaByClass, 1),
            (PcaByBatch, 1),
            (Recovery, 4),
        ];
        let named = |kind: ChartKind, index: usize, count: usize| {
            let figure =
                Self { kind, entry: entry.filter(|_| kind == Spectrum), index }.build(session, prepared, found)?;
            let name = serde_json::to_string(&kind).ok()?.replace('"', "");
            Some((if count > 1 { format!("{name}-{}", index + 1) } else { name }, figure))
        };
        kinds
            .into_iter()
            .flat_map(|(kind, count)| (0..count).filter_map(move |index| named(kind, index, count)))
            .collect()
    }
}

/// A faint line for what guessing, or no change, would give.
fn guide(name: &str, from: (f64, f64), to: (f64, f64)) -> Layer {
    Layer::of(Mark::Line, Ink::Faint, name, [from, to])
}

/// A group, a place, and a note with its id.
type GroupedPoint = (usize, (f64, f64), (String, usize));

/// One layer of dots for each group.
fn dots_by_group(groups: &[String], points: &[GroupedPoint]) -> Vec<Layer> {
    let layer = |(group, name): (usize, &String)| {
        let members = || points.iter().filter(|point| point.0 == group);
        Layer::of(Mark::Dots, Ink::Series(group), name, members().map(|point| point.1))
            .noted(members().map(|point| point.2.clone()))
    };
    groups.iter().enumerate().map(layer).collect()
}
