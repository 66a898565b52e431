//! Shuffles tell a difference from luck, but not from the other things that go with the class. So a marker that has
//! beaten them must also hold among subjects who are alike in each of those.

use super::markers::MarkerRow;
use crate::dataset::Cohort;
use crate::markers::MAX_ERROR;
use crate::math::grouping::groups_by;
use crate::math::matched_ranks::stratified;
use crate::prepare::Pipeline;
use crate::trust::{FactorResult, Strata, StudyDesign};

/// Several markers of a study may have the same other cause, so each gets a tenth of the error.
const LEVEL: f64 = 0.1 * MAX_ERROR;

pub struct Check {
    /// Completes "not clear …".
    place: String,
    strata: Vec<Vec<usize>>,
}

pub fn checks(design: &StudyDesign, strata: &Strata, factors: &[FactorResult], pipeline: &Pipeline) -> Vec<Check> {
    let links = design.strata_of_links(factors).into_iter();
    let mut checks: Vec<Check> =
        links.map(|(name, strata)| Check { place: format!("among subjects alike in the {name}"), strata }).collect();
    // Intensities are levelled by the typical peak, so they lose what normalising alone has made.
    if pipeline.normalises() {
        let place = "against the typical peak, so normalising may have made it".into();
        checks.push(Check { place, strata: groups_by(strata.of.iter().zip(0..)) });
    }
    checks
}

/// Takes its confirmation from a marker that fails one.
pub fn apply_checks(marker: &mut MarkerRow, intensities: &[f64], cohort: &Cohort, checks: &[Check]) {
    let classes = cohort.classes();
    let mut tested =
        checks.iter().map(|check| (check, stratified(intensities, &classes.of, classes.count, &check.strata).p_value));
    if let Some((check, p)) = tested.find(|&(_, p)| p > LEVEL) {
        marker.confirmed = Some(false);
        let corrected = (p * MAX_ERROR / LEVEL).min(1.0);
        marker.p = marker.p.map(|own| own.max(corrected));
        marker.p_alone = Some(corrected);
        marker.not_clear = Some(check.place.clone());
    }
}
