//! What `explore` prints.

use super::terminal::{show, table};
use crate::error::Result;
use crate::explore::{Findings, PeakRow};
use crate::markers::Contrast;
use crate::math::stats;
use crate::plot::number;
use crate::wording::{counted, listed, percent};

const MOST_PEAKS: usize = 20;

pub fn findings(findings: &Findings, json: bool) -> Result<()> {
    show(json, findings, || {
        let summary = format!(
            "{} in {}, and {}.",
            counted(findings.subjects.len(), "subject", "subjects"),
            counted(findings.clusters.len(), "cluster", "clusters"),
            counted(findings.peaks.len(), "peak", "peaks")
        );
        let mut paragraphs = vec![summary, clusters(findings), leading_peaks(findings.peaks, findings.classes)];
        paragraphs.extend(findings.notes.iter().map(ToString::to_string));
        paragraphs
    })
}

fn clusters(findings: &Findings) -> String {
    let rows = findings.clusters.iter().map(|cluster| {
        let members = findings.subjects.iter().filter(|subject| subject.cluster == cluster.cluster);
        let names: Vec<&str> = members.map(|subject| subject.subject).collect();
        [cluster.cluster.to_string(), cluster.subjects.to_string(), cluster.typical.into(), listed(&names)]
    });
    table(["cluster", "subjects", "most typical", "members"], rows)
}

/// By rising p or, without classes, by falling height.
fn leading_peaks(peaks: &[PeakRow], classes: &[String]) -> String {
    let ranks: Vec<f64> = peaks.iter().map(|peak| peak.p.unwrap_or(-peak.mean)).collect();
    let rows = stats::ascending(&ranks).into_iter().take(MOST_PEAKS).map(|index| {
        let peak = &peaks[index];
        let [class, fold_change, auc] =
            peak.contrast.as_ref().map(|contrast| contrast.cells(classes.len())).unwrap_or_default();
        let [p, q] = [peak.p, peak.q].map(|figure| figure.map(|value| number(value, 3)).unwrap_or_default());
        [peak.name.clone(), percent(peak.frequency), class, fold_change, auc, p, q]
    });
    let positive = peaks.first().and_then(|peak| peak.contrast.as_ref()).map_or("", |contrast| &contrast.class);
    let [class, fold_change, auc] = Contrast::headings(classes, positive);
    table(["Peak", "Occurs in", &class, &fold_change, &auc, "p", "q"], rows)
}
