//! Deals whole subjects and pairs to plates. The classes come first, and the other columns take what freedom is left.

use super::balance::{Imbalance, Membership, NO_CHANGE, Traits, tries};
use super::grouping::ColumnGroups;
use super::roster::Roster;
use crate::math::{random::Random, stats};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Against each class. Plates that are equally full matter less than plates with equal classes.
const WEIGHT_OF_LOAD: f64 = 0.1;

/// Units from each of two plates. With two, a large subject can change places with two small ones.
const MOST_EXCHANGED: usize = 2;
/// In units times plates. It allows a thousand tries in a small study, and takes no time in a large one.
const WORK_OF_PACKING: usize = 1_000_000;
const LEAST_WORK_OF_A_TRY: usize = 1000;

pub struct Dealer<'a> {
    /// The rows that stay together: the largest first, then class by class, and otherwise by lot.
    units: Vec<Vec<usize>>,
    /// The samples that a plate holds.
    room: usize,
    /// Each unit's plate, on the fewest that were found. They are uneven.
    packed: Vec<usize>,
    counts: Traits,
    columns: &'a Traits,
}

impl<'a> Dealer<'a> {
    /// No unit may be larger than `room`.
    pub fn new(roster: &Roster, room: usize, columns: &'a Traits, random: &mut Random) -> Self {
        let classes = roster.roles.class.map(|column| ColumnGroups::of_categories(&roster.columns[column]));
        let mut units = roster.units();
        random.shuffle(&mut units);
        let key = |unit: &Vec<usize>| (Reverse(unit.len()), classes.as_ref().map(|classes| classes.of[unit[0]]));
        stats::sort_by(&mut units, |a, b| key(a).cmp(&key(b)));
        Self { packed: packed(&units, room, random), units, room, counts: counts(roster, classes.as_ref()), columns }
    }

    pub fn units(&self) -> usize {
        self.units.len()
    }

    pub fn fewest_plates(&self) -> usize {
        plates_in(&self.packed)
    }

    /// The rows of each plate. There must be no fewer plates than [`Self::fewest_plates`].
    pub fn deal(&self, plates: usize, random: &mut Random) -> Vec<Vec<usize>> {
        let places: Vec<Vec<Membership>> = (0..plates).map(|part| vec![Membership { part, value: 1.0 }]).collect();
        let plate_of = self.each_where_most_lacking(&places).unwrap_or_else(|| self.packed.clone());
        let mut plates = vec![Vec::new(); plates];
        for (unit, plate) in self.units.iter().zip(plate_of) {
            plates[plate].push(&unit[..]);
        }
        self.improve(&mut plates, &places, random);
        plates.iter().map(|units| units.concat()).collect()
    }

    /// `None` if the last units then find no room.
    fn each_where_most_lacking(&self, places: &[Vec<Membership>]) -> Option<Vec<usize>> {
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

    /// `plates` has the units of each.
    fn improve(&self, plates: &mut [Vec<&[usize]>], places: &[Vec<Membership>], random: &mut Random) {
        let mut of_counts = Imbalance::new(&self.counts, places);
        let mut of_columns = Imbalance::new(self.columns, places);
        let mut loads = Vec::new();
        for (plate, rows) in plates.iter().map(|units| units.concat()).enumerate() {
            of_counts.put(&rows, plate);
            of_columns.put(&rows, plate);
            loads.push(rows.len());
        }
        for _ in 0..tries(self.units.len()) {
            let [here, there] = [random.below(plates.len()), random.below(plates.len())];
            if here == there {
                continue;
            }
            let mut drawn = [draw(&mut plates[here], random), draw(&mut plates[there], random)];
            let [ours, theirs] = [drawn[0].concat(), drawn[1].concat()];
            let new_loads = [loads[here] + theirs.len() - ours.len(), loads[there] + ours.len() - theirs.len()];
            if new_loads.iter().all(|&load| load <= self.room) {
                let rows = [&ours[..], &theirs];
                let rise_of_counts = of_counts.exchange(rows, [here, there]);
                let rise_of_columns = of_columns.exchange(rows, [here, there]);
                if rise_of_counts < -NO_CHANGE || rise_of_counts.max(rise_of_columns) < NO_CHANGE {
                    drawn.reverse();
                    [loads[here], loads[there]] = new_loads;
                } else {
                    of_counts.exchange(rows, [there, here]);
                    of_columns.exchange(rows, [there, here]);
                }
            }
            plates[here].append(&mut drawn[0]);
            plates[there].append(&mut drawn[1]);
        }
    }
}

/// Takes a few units off a plate, or none.
fn draw<'a>(units: &mut Vec<&'a [usize]>, random: &mut Random) -> Vec<&'a [usize]> {
    let count = random.below(MOST_EXCHANGED + 1).min(units.len());
    (0..count).map(|_| units.swap_remove(random.below(units.len()))).collect()
}

/// Each unit's plate. The largest go first, and then other orders are tried while fewer plates could hold them.
fn packed(units: &[Vec<usize>], room: usize, random: &mut Random) -> Vec<usize> {
    let least = units.iter().map(Vec::len).sum::<usize>().div_ceil(room);
    let mut order: Vec<usize> = (0..units.len()).collect();
    let mut best = each_on_first_with_room(units, &order, room);
    for _ in 0..WORK_OF_PACKING / (units.len() * least).max(LEAST_WORK_OF_A_TRY) {
        if plates_in(&best) == least {
            break;
        }
        random.shuffle(&mut order);
        best = std::cmp::min_by_key(best, each_on_first_with_room(units, &order, room), |plates| plates_in(plates));
    }
    best
}

fn each_on_first_with_room(units: &[Vec<usize>], order: &[usize], room: usize) -> Vec<usize> {
    let mut plate_of = vec![0; units.len()];
    let mut loads: Vec<usize> = Vec::new();
    for &unit in order {
        let size = units[unit].len();
        let plate = loads.iter().position(|load| load + size <= room).unwrap_or(loads.len());
        loads.resize(loads.len().max(plate + 1), 0);
        loads[plate] += size;
        plate_of[unit] = plate;
    }
    plate_of
}

fn plates_in(plate_of: &[usize]) -> usize {
    plate_of.iter().max().map_or(0, |last| last + 1)
}

/// What all plates are to have equally: samples, and the samples and the subjects of each class.
fn counts(roster: &Roster, classes: Option<&ColumnGroups>) -> Traits {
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
