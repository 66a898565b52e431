//! Gives the samples of each plate their spots, so that no part of a plate and no stretch of time has more than its due.

use super::balance::{Imbalance, Membership, NO_CHANGE, Traits, tries};
use super::plate::PlateFormat;
use crate::math::random::Random;
use crate::read::Well;
use crate::trust::Regions;
use std::collections::BTreeMap;

/// Of the order of measuring, in samples. In a shorter one, the last classes could be told from the first.
const SHORTEST_STRETCH: usize = 4;

/// The neighbouring spots that one sample's replicates take.
pub struct Seat {
    pub plate: usize,
    pub wells: Vec<Well>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    /// As the verdict divides the spots in use.
    Region(&'static str),
    Rim,
    Column(u8),
    /// One of the halves, quarters, eighths and so on of a plate's order.
    Stretch {
        of: usize,
        place: usize,
    },
    Trend,
}

/// `seats` are in the order of measuring, and `rows` has a sample of the right plate for each. It is rearranged.
pub fn seat(rows: &mut [usize], seats: &[Seat], format: PlateFormat, traits: &Traits, random: &mut Random) {
    let mut plates = Vec::new();
    for own in seats.chunk_by(|a, b| a.plate == b.plate) {
        let start = plates.len();
        random.shuffle(&mut rows[start..start + own.len()]);
        plates.extend(vec![start..start + own.len(); own.len()]);
    }
    let places = shares(seats, format);
    let mut imbalance = Imbalance::new(traits, &places);
    for (seat, &row) in rows.iter().enumerate() {
        imbalance.put(&[row], seat);
    }
    for _ in 0..tries(seats.len()) {
        let here = random.below(seats.len());
        let there = plates[here].start + random.below(plates[here].len());
        let both = [&[rows[here]][..], &[rows[there]]];
        if imbalance.exchange(both, [here, there]) < NO_CHANGE {
            rows.swap(here, there);
        } else {
            imbalance.exchange(both, [there, here]);
        }
    }
}

/// For each seat, the parts that it lies in: those of its own plate, and those of all plates together.
fn shares(seats: &[Seat], format: PlateFormat) -> Vec<Vec<Membership>> {
    let regions = Regions::of(&seats.iter().flat_map(|seat| seat.wells.clone()).collect::<Vec<_>>());
    let mut numbers = BTreeMap::new();
    let mut all = Vec::new();
    for own in seats.chunk_by(|a, b| a.plate == b.plate) {
        for (turn, seat) in own.iter().enumerate() {
            let mut parts = BTreeMap::<(Option<usize>, Part), f64>::new();
            let mut add =
                |plate: Option<usize>, part: Part, value: f64| *parts.entry((plate, part)).or_default() += value;
            let each_spot = 1.0 / seat.wells.len() as f64;
            for &well in &seat.wells {
                for region in [regions.quarter(well), regions.ring(well)] {
                    add(Some(seat.plate), Part::Region(region), each_spot);
                    add(None, Part::Region(region), each_spot);
                }
                add(None, Part::Rim, each_spot * f64::from(format.is_at_rim(well)));
                add(None, Part::Column(well.column), each_spot);
            }
            let halvings = std::iter::successors(Some(2), |count| Some(2 * count));
            for of in halvings.take_while(|count| count * SHORTEST_STRETCH <= own.len()) {
                add(Some(seat.plate), Part::Stretch { of, place: turn * of / own.len() }, 1.0);
            }
            add(Some(seat.plate), Part::Trend, from_middle(turn, own.len()));
            add(None, Part::Trend, from_middle(all.len(), seats.len()));

            let numbered = parts.into_iter().map(|(part, value)| {
                let next = numbers.len();
                Membership { part: *numbers.entry(part).or_insert(next), value }
            });
            all.push(numbered.collect());
        }
    }
    all
}

fn from_middle(place: usize, count: usize) -> f64 {
    (place as f64 + 0.5) / count as f64 - 0.5
}
