//! Markers at close range.

use super::groups::Groups;
use super::heat_map::{HeatMap, stretched};
use super::layers::{Dot, dots_by_group, dots_coloured};
use crate::analysis::{Fingerprint, ListedMasses};
use crate::dataset::Dataset;
use crate::math::{random::Random, stats, vector};
use crate::method::WINDOW;
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale};
use crate::spectrum::{Axis, PeakWidths};
use crate::wording::short_name;
use std::ops::Range;

const MOST_TRACES: usize = 150;
const CLOSE_UPS_IN_ROW: usize = 10;
const MOST_CLOSE_UPS: usize = 30;
const MOST_IN_MAP: usize = 300;
/// More class means than this would hide each other.
pub const MOST_CLASSES_DRAWN: usize = 4;

/// A marker, or the peak at a listed mass.
pub struct Peak {
    name: String,
    position: usize,
    /// Its place in its list.
    index: usize,
    is_confirmed: bool,
}

impl Peak {
    pub fn of_marker(found: &Fingerprint, index: usize) -> Option<Self> {
        let row = found.markers.get(index)?;
        Some(Self {
            name: short_name(&row.name),
            position: row.position,
            index,
            is_confirmed: row.confirmed == Some(true),
        })
    }

    pub fn of_mass(listed: &ListedMasses, index: usize) -> Option<Self> {
        let mass = listed.masses.get(index)?;
        Some(Self { name: mass.title(), position: mass.peak.as_ref()?.position, index, is_confirmed: false })
    }
}

/// A dot's id is its subject's first spectrum in the `study` as it stands now.
pub fn values(found: &Fingerprint, peak: &Peak, study: &Dataset, colouring: Option<Groups>) -> Figure {
    let cohort = &found.dataset.cohort;
    let in_model = found.classifier.markers.iter().find(|marker| marker.position == peak.position);
    let marker = &in_model.copied().unwrap_or_else(|| found.task().window(peak.position, WINDOW));
    let positions = found.dataset.positions_in(study);
    let mut jitter = Random::new(0, "jitter", 0);
    let points = cohort.subjects.iter().enumerate().map(|(place, subject)| Dot {
        group: subject.class,
        x: subject.class as f64 + jitter.between(-0.22, 0.22),
        y: found.classifier.reading.intensity(marker, found.prepared.features.row(place)),
        note: Note { text: subject.name.clone(), id: positions[subject.measurements[0]] },
    });
    let points: Vec<Dot> = points.collect();
    let medians = (0..cohort.class_names.len()).map(|class| {
        let median = stats::median(points.iter().filter(|dot| dot.group == class).map(|dot| dot.y));
        Layer::of(Mark::Line, Ink::Strong, "", [-0.3, 0.3].map(|side| (class as f64 + side, median)))
    });
    let medians: Vec<Layer> = medians.collect();
    let mut layers = match colouring {
        Some(groups) => dots_coloured(&groups, points),
        // The axis names the classes.
        None => dots_by_group(&vec![""; cohort.class_names.len()], &points),
    };
    layers.extend(medians);
    let caption = "A dot for each subject, and a line at each median. New subjects will overlap more.";
    let noun = if in_model.is_some() { "Marker" } else { "Peak" };
    let x = Scale::named("", cohort.class_names.clone());
    let figure = Figure::new(&format!("{noun} {} by class", peak.name), caption, x);
    figure.panel(Scale::free("prepared intensity"), 1.0, layers)
}

/// `None` where the columns have no neighbours.
fn surroundings(found: &Fingerprint, position: usize, reach: PeakWidths) -> Option<Range<usize>> {
    let grid = found.prepared.features.columns.grid()?;
    Some(position.saturating_sub(grid.points(reach))..(position + grid.points(reach) + 1).min(grid.axis.len()))
}

pub fn traces(found: &Fingerprint, peak: &Peak, study: &Dataset, colouring: Option<Groups>) -> Option<Figure> {
    let features = &found.prepared.features;
    let cohort = &found.dataset.cohort;
    let points = surroundings(found, peak.position, PeakWidths(5.0))?;
    let axis = Axis::new(features.columns.places().mz()[points.clone()].to_vec());
    let positions = found.dataset.positions_in(study);
    let traces = stats::spread_over(cohort.subjects.len(), MOST_TRACES).map(|subject| {
        let class = cohort.subjects[subject].class;
        let (group, name, groups) = match &colouring {
            Some(groups) => {
                let group = positions[cohort.subjects[subject].measurements[0]].and_then(|place| groups.of[place]);
                (group, groups.name_of(group), groups.names.len())
            }
            None => (Some(class), cohort.class_names[class].clone(), cohort.class_names.len()),
        };
        let name = if groups > 2 * MOST_CLASSES_DRAWN { "" } else { &name };
        Layer::on(
            Mark::Line,
            group.map_or(Ink::Faint, Ink::Series),
            name,
            &axis,
            features.row(subject)[points.clone()].to_vec(),
        )
    });
    let mut layers: Vec<Layer> = traces.collect();
    layers.push(Layer::of(Mark::Rules, Ink::Strong, "", [(features.columns.mz_at(peak.position)?, 0.0)]));
    let title = format!("Each subject at {}", peak.name);
    let figure = Figure::new(&title, "", Scale::spanning("m/z", &axis));
    Some(figure.panel(Scale::free("prepared intensity"), 1.0, layers))
}

fn class_means_at(found: &Fingerprint, points: Range<usize>) -> Vec<Vec<f32>> {
    let by_class = (0..found.classes.count).map(|class| {
        let rows =
            found.classes.members(class).into_iter().map(|row| &found.prepared.features.row(row)[points.clone()]);
        vector::mean_of_rows(points.len(), rows)
    });
    by_class.collect()
}

/// For a few classes their means around each marker, and for many a map. A label's id is its marker's place.
pub fn close_ups(found: &Fingerprint) -> Option<Figure> {
    found.markers.first()?;
    if found.classes.count > MOST_CLASSES_DRAWN {
        return Some(markers_by_class(found));
    }
    let peaks: Vec<Peak> = (0..MOST_CLOSE_UPS).filter_map(|index| Peak::of_marker(found, index)).collect();
    let order = if peaks[0].is_confirmed { "the confirmed ones (✓) first" } else { "the strongest first" };
    let caption = format!("The class means at each marker, {order}. Each has a scale of its own.");
    Some(side_by_side(found, &peaks, "Each marker up close", &caption))
}

pub fn listed_close_ups(found: &Fingerprint, listed: &ListedMasses) -> Option<Figure> {
    let peaks: Vec<Peak> =
        listed.leading(MOST_CLOSE_UPS).into_iter().filter_map(|index| Peak::of_mass(listed, index)).collect();
    let caption = "The class means at each listed mass that has a peak. Each has a scale of its own.";
    let can_be_drawn = !peaks.is_empty() && found.classes.count <= MOST_CLASSES_DRAWN;
    can_be_drawn.then(|| side_by_side(found, &peaks, "The listed peaks up close", caption))
}

fn side_by_side(found: &Fingerprint, peaks: &[Peak], title: &str, caption: &str) -> Figure {
    let in_row = peaks.len().clamp(5, CLOSE_UPS_IN_ROW);
    let mut figure = Figure::new(title, caption, Scale::bare(0.0, in_row as f64));
    for row in peaks.chunks(in_row) {
        let layers = row.iter().enumerate().flat_map(|(slot, peak)| close_up(found, peak, slot));
        figure = figure.panel(Scale::bare(0.0, 1.35), 1.0, layers.collect());
    }
    Figure { height: Some(40.0 + 95.0 * figure.panels.len() as f64), ..figure }
}

/// It fills the x axis from `slot` to `slot + 1`.
fn close_up(found: &Fingerprint, marker: &Peak, slot: usize) -> Vec<Layer> {
    let around = surroundings(found, marker.position, PeakWidths(2.0));
    let means = class_means_at(found, around.clone().unwrap_or(marker.position..marker.position + 1));
    let (low, high) = vector::bounds(&means.concat());
    let floor = if around.is_some() { low } else { low.min(0.0) };
    let left = slot as f64;
    let mut layers = Vec::new();
    for (class, mean) in means.iter().enumerate() {
        let heights = mean.iter().map(|value| f64::from((value - floor) / (high - floor).max(1e-30)));
        let name = &found.dataset.cohort.class_names[class];
        if around.is_some() {
            let places = (0..mean.len()).map(|point| left + 0.08 + 0.84 * point as f64 / (mean.len() - 1) as f64);
            layers.push(Layer::of(Mark::Line, Ink::Series(class), name, places.zip(heights)));
        } else {
            let place = left + 0.5 + 0.14 * (class as f64 - 0.5 * (means.len() - 1) as f64);
            layers.push(Layer::of(Mark::Stems, Ink::Series(class), name, heights.map(|height| (place, height))));
            layers.push(layers[layers.len() - 1].again_as(Mark::Dots));
        }
    }
    let tick = if marker.is_confirmed { " ✓" } else { "" };
    let title = Note::new(crate::plot::viewport::shortened(&marker.name, 10) + tick, marker.index);
    layers.push(Layer::of(Mark::Text, Ink::Strong, "", [(left + 0.5, 1.2)]).noted([title]));
    layers
}

fn markers_by_class(found: &Fingerprint) -> Figure {
    let shown = &found.markers[..found.markers.len().min(MOST_IN_MAP)];
    let columns: Vec<Vec<f32>> =
        shown.iter().map(|one| stretched(class_means_at(found, one.position..one.position + 1).concat())).collect();
    let order =
        stats::sorted_positions(shown.len(), &|a, b| stats::argmax(&columns[a]).cmp(&stats::argmax(&columns[b])));
    let mut map = HeatMap { quantity: "relative mean", rows: Vec::new(), values: Vec::new() };
    for (class, name) in found.dataset.cohort.class_names.iter().enumerate() {
        map.rows.push(Note::plain(name));
        map.values.extend(order.iter().map(|&marker| columns[marker][class]));
    }
    let caption = "Each column is a marker, shaded from the class with the lowest mean to the one with the highest.";
    let x = Scale::cells("marker", order.iter().map(|&marker| short_name(&shown[marker].name)));
    let figure =
        Figure { height: Some(map.height()), ..Figure::new("Which markers speak for which class", caption, x) };
    figure.panel(map.row_scale(""), 1.0, vec![map.layer(shown.len(), Ink::Series(0), &|value| value)])
}
