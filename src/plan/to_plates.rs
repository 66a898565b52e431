//! Deals whole subjects and pairs to plates. The classes come first, and the other columns take what freedom is left.

use super::balance::{Imbalance, NO_CHANGE, Share, Traits, tries};
use super::grouping::Grouping;
use super::roster::Roster;
use crate::math::{random::Random, stats};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Against each class. Plates that are equally full matter less than plates with equal classes.
const WEIGHT_OF_LOAD: f64 = 0.1;

pub struct Dealer<'a> {
    /// The rows that stay together: the largest first, then class by class, and otherwise by lot.
    units: Vec<Vec<usize>>,
    /// The samples that a plate holds.
    room: usize,
    counts: Traits,
    columns: &'a Traits,
}

impl<'a> Dealer<'a> {
    /// No unit may be larger than `room`.
    pub fn new(roster: &Roster, room: usize, columns: &'a Traits, random: &mut Random) -> Self {
        let classes = roster.roles.class.map(|column| Grouping::of_categories(&roster.columns[column]));
        let mut units = roster.units();
        random.shuffle(&mut units);
        let key = |unit: &Vec<usize>| (Reverse(unit.len()), classes.as_ref().map(|classes| classes.of[unit[0]]));
        stats::sort_by(&mut units, |a, b| key(a).cmp(&key(b)));
        Self { units, room, counts: counts(roster, classes.as_ref()), columns }
    }

    pub fn units(&self) -> usize {
        self.units.len()
    }

    /// For each unit, the first plate with room for it. That takes few plates, and leaves them uneven.
    fn packed(&self) -> Vec<usize> {
        let mut loads: Vec<usize> = Vec::new();
        let plates = self.units.iter().map(|unit| {
            let plate = loads.iter().position(|load| load + unit.len() <= self.room).unwrap_or(loads.len());
            loads.resize(loads.len().max(plate + 1), 0);
            loads[plate] += unit.len();
            plate
        });
        plates.collect()
    }

    pub fn fewest_plates(&self) -> usize {
        self.packed().into_iter().max().map_or(0, |last| last + 1)
    }

    /// The rows of each plate. There must be no fewer plates than [`Self::fewest_plates`].
    pub fn deal(&self, plates: usize, random: &mut Random) -> Vec<Vec<usize>> {
        let places: Vec<Vec<Share>> = (0..plates).map(|part| vec![Share { part, value: 1.0 }]).collect();
        let mut plate_of = self.each_where_most_lacking(&places).unwrap_or_else(|| self.packed());
        self.improve(&mut plate_of, &places, random);
        let mut rows = vec![Vec::new(); plates];
        for (unit, plate) in self.units.iter().zip(plate_of) {
            rows[plate].extend(unit);
        }
        rows
    }

    /// `None` if the last units then find no room.
    fn each_where_most_lacking(&self, places: &[Vec<Share>]) -> Option<Vec<usize>> {
        let mut imbalance = Imbalance::new(&self.counts, places);
        let mut loads = vec![0; places.len()];
        let plates = self.units.iter().map(|unit| {
            let with_room = (0..places.len()).filter(|&plate| loads[plate] + unit.len() <= self.room);
            let rises = with_room.map(|plate| {
                let rise = imbalance.put(unit, plate);
                imbalance.take(unit, plate);
                (rise, plate)
            });
            let (_, plate) = rises.min_by(|a, b| a.0.total_cmp(&b.0))?;
            imbalance.put(unit, plate);
            loads[plate] += unit.len();
            Some(plate)
        });
        plates.collect()
    }

    fn improve(&self, plate_of: &mut [usize], places: &[Vec<Share>], random: &mut Random) {
        let mut of_counts = Imbalance::new(&self.counts, places);
        let mut of_columns = Imbalance::new(self.columns, places);
        let mut loads = vec![0; places.len()];
        for (unit, &plate) in self.units.iter().zip(&*plate_of) {
            of_counts.put(unit, plate);
            of_columns.put(unit, plate);
            loads[plate] += unit.len();
        }
        for _ in 0..tries(self.units.len()) {
            let ours = random.below(self.units.len());
            // Half of the tries move one unit alone.
            let theirs = Some(random.below(2 * self.units.len())).filter(|&unit| unit < self.units.len());
            let here = plate_of[ours];
            let there = theirs.map_or_else(|| random.below(places.len()), |unit| plate_of[unit]);
            let rows = [&self.units[ours][..], theirs.map_or(&[], |unit| &self.units[unit])];
            let load_here = loads[here] + rows[1].len() - rows[0].len();
            let load_there = (loads[there] + rows[0].len()) - rows[1].len();
            if here == there || load_here.max(load_there) > self.room {
                continue;
            }
            let rise_of_counts = of_counts.exchange(rows, [here, there]);
            let rise_of_columns = of_columns.exchange(rows, [here, there]);
            if rise_of_counts < -NO_CHANGE || rise_of_counts.max(rise_of_columns) < NO_CHANGE {
                plate_of[ours] = there;
                theirs.into_iter().for_each(|unit| plate_of[unit] = here);
                loads[here] = load_here;
                loads[there] = load_there;
            } else {
                of_counts.exchange(rows, [there, here]);
                of_columns.exchange(rows, [there, here]);
            }
        }
    }
}

/// What all plates are to have equally: samples, and the samples and the subjects of each class.
fn counts(roster: &Roster, classes: Option<&Grouping>) -> Traits {
    let mut traits = Traits::none(roster.rows());
    traits.add_groups(vec![WEIGHT_OF_LOAD], &|_| Some(0));
    if let Some(classes) = classes {
        let mut seen = BTreeSet::new();
        let is_first_of_subject = (0..roster.rows())
            .map(|row| roster.text(roster.roles.subject, row).is_none_or(|name| seen.insert((name, classes.of[row]))));
        let is_first_of_subject: Vec<bool> = is_first_of_subject.collect();
        let weights = vec![1.0; classes.names.len()];
        traits.add_groups(weights.clone(), &|row| Some(classes.of[row]));
        traits.add_groups(weights, &|row| is_first_of_subject[row].then_some(classes.of[row]));
    }
    traits
}
