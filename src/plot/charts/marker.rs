//! Markers at close range.

use super::groups::Groups;
use super::heat_map::{HeatMap, stretched};
use super::layers::{Dot, dots_by_group, dots_coloured};
use crate::dataset::Dataset;
use crate::fingerprint::{Fingerprint, ListedMasses};
use crate::math::{random::Random, stats, vector};
use crate::method::WINDOW;
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale};
use crate::plot::text;
use crate::spectrum::{Axis, PeakWidths};
use crate::style::Looks;
use crate::wording::short_name;
use std::ops::Range;

const MOST_TRACES: usize = 150;
/// In CSS pixels, with room for its name.
const CLOSE_UP_WIDTH: f64 = 84.0;
const MOST_CLOSE_UPS: usize = 30;
const MOST_ROWS: usize = 4;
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
pub fn values(found: &Fingerprint, peak: &Peak, study: &Dataset, colouring: Option<Groups>, looks: &Looks) -> Figure {
    let cohort = &found.dataset.cohort;
    let in_model = found.classifier.markers.iter().find(|marker| marker.position == peak.position);
    let marker = &in_model.copied().unwrap_or_else(|| found.task().window(peak.position, WINDOW));
    let positions = found.dataset.positions_in(study);
    let places = looks.places_of(&cohort.class_names);
    let mut jitter = Random::new(0, "jitter", 0);
    let points = cohort.subjects.iter().enumerate().map(|(place, subject)| Dot {
        group: subject.class,
        x: places[subject.class] as f64 + jitter.between(-0.22, 0.22),
        y: found.classifier.reading.intensity(marker, found.prepared.features.row(place)),
        note: Note { text: subject.name.clone(), id: positions[subject.measurements[0]] },
    });
    let points: Vec<Dot> = points.collect();
    let medians = (0..cohort.class_names.len()).map(|class| {
        let median = stats::median(points.iter().filter(|dot| dot.group == class).map(|dot| dot.y));
        Layer::of(Mark::Line, Ink::Strong, "", [-0.3, 0.3].map(|side| (places[class] as f64 + side, median)))
    });
    let medians: Vec<Layer> = medians.collect();
    let mut layers = match &colouring {
        Some(groups) => dots_coloured(groups, points),
        // The axis names the classes.
        None => dots_by_group(&vec![""; cohort.class_names.len()], &points),
    };
    layers.extend(medians);
    let caption = "A dot for each subject, and a line at each median. New subjects will overlap more.";
    let noun = if in_model.is_some() { "Marker" } else { "Peak" };
    let x = Scale::named("", looks.in_order(&cohort.class_names));
    let figure = Figure::new(&format!("{noun} {} by class", peak.name), caption, x);
    let series = colouring.as_ref().map_or(&cohort.class_names, |groups| &groups.names);
    let at = if found.prepared.features.columns.mz_at(peak.position).is_some() { "at m/z" } else { "of" };
    figure.of_classes(series, looks).panel(Scale::free(&format!("prepared intensity {at} {}", peak.name)), 1.0, layers)
}

/// `None` where the columns have no neighbours.
fn surroundings(found: &Fingerprint, position: usize, reach: PeakWidths) -> Option<Range<usize>> {
    let grid = found.prepared.features.columns.grid()?;
    Some(position.saturating_sub(grid.points(reach))..(position + grid.points(reach) + 1).min(grid.axis.len()))
}

pub fn traces(
    found: &Fingerprint,
    peak: &Peak,
    study: &Dataset,
    colouring: Option<Groups>,
    looks: &Looks,
) -> Option<Figure> {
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
    let caption = format!("A line for each subject, up to {MOST_TRACES} of them.");
    let series = colouring.as_ref().map_or(&cohort.class_names, |groups| &groups.names);
    let figure = Figure::new(&title, &caption, Scale::spanning("m/z", &axis)).of_classes(series, looks);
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
pub fn close_ups(found: &Fingerprint, width: f64, looks: &Looks) -> Option<Figure> {
    found.markers.first()?;
    if found.classes.count > MOST_CLASSES_DRAWN {
        return Some(markers_by_class(found, looks));
    }
    let peaks: Vec<Peak> = (0..MOST_CLOSE_UPS).filter_map(|index| Peak::of_marker(found, index)).collect();
    let order = if peaks[0].is_confirmed { "the confirmed ones (✓) first" } else { "the strongest first" };
    let caption = format!("The class means at each marker, {order}. Each has a scale of its own.");
    Some(side_by_side(found, &peaks, width, looks).titled("Each marker up close", &caption))
}

pub fn listed_close_ups(found: &Fingerprint, listed: &ListedMasses, width: f64, looks: &Looks) -> Option<Figure> {
    let peaks: Vec<Peak> =
        listed.leading(MOST_CLOSE_UPS).into_iter().filter_map(|index| Peak::of_mass(listed, index)).collect();
    let caption = "The class means at each listed mass that has a peak. Each has a scale of its own.";
    let can_be_drawn = !peaks.is_empty() && found.classes.count <= MOST_CLASSES_DRAWN;
    can_be_drawn.then(|| side_by_side(found, &peaks, width, looks).titled("The listed peaks up close", caption))
}

fn side_by_side(found: &Fingerprint, peaks: &[Peak], width: f64, looks: &Looks) -> Figure {
    let most_in_row = (((width - 40.0) / CLOSE_UP_WIDTH) as usize).max(1);
    let rows = peaks.len().div_ceil(most_in_row).min(MOST_ROWS);
    let in_row = peaks.len().div_ceil(rows).max(5).min(most_in_row);
    let shown = rows * in_row;
    let caption = if shown < peaks.len() { format!(" The first {shown} have room.") } else { String::new() };
    let mut figure = Figure::new("", &caption, Scale::bare(0.0, in_row as f64));
    figure = figure.of_classes(&found.dataset.cohort.class_names, looks);
    for row in peaks.chunks(in_row).take(rows) {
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
    let title = Note::new(text::fitted(&marker.name, CLOSE_UP_WIDTH - 3.0 - text::width(tick)) + tick, marker.index);
    layers.push(Layer::of(Mark::Text, Ink::Strong, "", [(left + 0.5, 1.2)]).noted([title]));
    layers
}

fn markers_by_class(found: &Fingerprint, looks: &Looks) -> Figure {
    let classes = &found.dataset.cohort.class_names;
    let places = looks.places_of(classes);
    let shown = &found.markers[..found.markers.len().min(MOST_IN_MAP)];
    let columns: Vec<Vec<f32>> =
        shown.iter().map(|one| stretched(class_means_at(found, one.position..one.position + 1).concat())).collect();
    let order = stats::sorted_positions(shown.len(), &|a, b| {
        places[stats::argmax(&columns[a])].cmp(&places[stats::argmax(&columns[b])])
    });
    let mut map = HeatMap { quantity: "relative mean", rows: Vec::new(), values: Vec::new() };
    for class in looks.order_of(classes) {
        map.rows.push(Note::plain(&classes[class]));
        map.values.extend(order.iter().map(|&marker| columns[marker][class]));
    }
    let caption = "Each column is a marker, shaded from the class with the lowest mean to the one with the highest.";
    let x = Scale::cells("marker", order.iter().map(|&marker| short_name(&shown[marker].name)));
    let figure =
        Figure { height: Some(map.height()), ..Figure::new("Which markers speak for which class", caption, x) };
    let rows = map.row_scale("");
    let (cells, key) = map.layer(shown.len(), [0.0, 1.0], &|value| value);
    figure.keyed(key).panel(rows, 1.0, vec![cells])
}
