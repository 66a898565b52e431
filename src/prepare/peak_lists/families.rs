//! Brings lists onto one calibration before there are any landmarks. Otherwise a plate that is off calibration would
//! get landmarks and bins of its own.

use super::clusters::rising;
use crate::math::stats;
use crate::prepare::mass_shift::{Line, Match, find_shift_among};
use crate::spectrum::Ppm;

/// Lists that share enough peaks to be laid onto one another, as those of one kind of sample do.
pub struct Family {
    /// Each list's tallest peaks, on the family's calibration.
    pub lists: Vec<Vec<f64>>,
    /// For each list but the first, how far its peaks scatter around the first one's.
    pub scatters: Vec<Ppm>,
}

/// A family while it is gathered.
struct Gathering<'a> {
    /// The rising peaks of its first list.
    founder: Vec<f64>,
    /// Each list's peaks, and its shift from the founder.
    members: Vec<(&'a [f64], Line)>,
    scatters: Vec<Ppm>,
}

/// `lists` holds each one's tallest peaks, the tallest first. The largest family comes first, and last of all the lists
/// that fit no other, as they are.
pub fn families(lists: &[Vec<f64>]) -> Vec<Family> {
    let mut founders: Vec<Vec<f64>> = Vec::new();
    let mut gathered: Vec<Gathering> = Vec::new();
    for peaks in lists {
        if let Some((family, found)) = find_shift_among(peaks, &founders) {
            gathered[family].members.push((peaks, found.line));
            gathered[family].scatters.push(found.scatter());
        } else {
            let founder = rising(peaks.clone());
            founders.push(founder.clone());
            gathered.push(Gathering { founder, members: vec![(peaks, Line::level(0.0))], scatters: Vec::new() });
        }
    }
    stats::sort_by(&mut gathered, |a, b| b.members.len().cmp(&a.members.len()));
    let (several, lone) = gathered.split_at(gathered.partition_point(|family| family.members.len() > 1));
    let rest = Family { lists: lone.iter().map(|list| list.founder.clone()).collect(), scatters: Vec::new() };
    several.iter().map(Gathering::on_median_calibration).chain([rest]).collect()
}

impl Gathering<'_> {
    /// The founder's own calibration is no better than any other list's.
    fn on_median_calibration(&self) -> Family {
        let [low, high] = [0, self.founder.len() - 1].map(|end| {
            let landmark = self.founder[end];
            let median_offset = stats::median(self.members.iter().map(|(_, line)| line.offset_at(landmark)));
            Match { landmark, offset_ppm: -median_offset }
        });
        let of_founder = Line::between(low, high).extended();
        let moved = |(peaks, line): &(&[f64], Line)| peaks.iter().map(|&mz| of_founder.undo(line.undo(mz))).collect();
        Family { lists: self.members.iter().map(moved).collect(), scatters: self.scatters.clone() }
    }
}
