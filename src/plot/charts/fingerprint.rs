//! The markers, and the spectra that they come from.

use super::heat_map::stretched;
use super::layers::{Dot, dots};
use super::marker::MOST_CLASSES_DRAWN;
use crate::classify::SubjectCall;
use crate::features::Moments;
use crate::fingerprint::{Fingerprint, MarkerRow};
use crate::learn::sign;
use crate::math::{stats, vector};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale, ShadeKey, padded};
use crate::spectrum::Axis;
use crate::style::Looks;
use crate::validate::MOST_CLASSES_IN_DETAIL;
use crate::wording::short_name;

/// More markers than this get no label.
const MOST_MARKED: usize = 40;
const MOST_CONTRIBUTIONS: usize = 12;

/// A peak rises by this share of the highest, and by this many deviations of the rest.
const LEAST_RISE: f64 = 0.04;
const LEAST_DEVIATIONS: f64 = 5.0;
/// To open on less of the axis is worth it from this share down.
const WIDEST_FOCUS: f64 = 0.85;

pub fn overview(found: &Fingerprint, looks: &Looks) -> Option<Figure> {
    let classes = &found.dataset.cohort.class_names;
    (classes.len() <= MOST_CLASSES_IN_DETAIL).then(|| means_and_markers(found, looks).of_classes(classes, looks))
}

/// The stretch that holds the peaks and the markers, if that leaves much out.
fn focus(found: &Fingerprint, means: &[ClassMean], (first, last): (f64, f64)) -> Option<(f64, f64)> {
    let places = found.prepared.features.columns.drawn_at().mz();
    let highest_at = |column: usize| means.iter().map(|class| f64::from(class.means[column].abs())).fold(0.0, f64::max);
    let heights: Vec<f64> = (0..places.len()).map(highest_at).collect();
    let (floor, spread) = stats::median_and_spread(&heights);
    let rise = LEAST_RISE * (heights[stats::argmax(&heights)] - floor);
    // Each column of a table is a peak, so its usual height is no floor.
    let is_profile = found.prepared.features.columns.grid().is_some();
    let least = if is_profile { floor + rise.max(LEAST_DEVIATIONS * spread) } else { rise };
    let peaks: Vec<usize> = (0..places.len()).filter(|&column| heights[column] > least).collect();
    peaks.get(1)?;
    let markers = found.markers.iter().take(MOST_MARKED).map(|marker| marker.position);
    let (low, high) = padded(peaks.into_iter().chain(markers).map(|column| places[column]), 0.03);
    Some((low.max(first), high.min(last))).filter(|(low, high)| high - low < WIDEST_FOCUS * (last - first))
}

fn means_and_markers(found: &Fingerprint, looks: &Looks) -> Figure {
    let cohort = &found.dataset.cohort;
    let columns = &found.prepared.features.columns;
    let mut figure = Figure::new("Class means and markers", "", Scale::along(columns));
    let means: Vec<ClassMean> = (0..found.classes.count).map(|class| ClassMean::of(found, class)).collect();
    let order = looks.order_of(&cohort.class_names);
    figure.focus = focus(found, &means, figure.range()).filter(|_| columns.is_along_mz());
    if means.len() > MOST_CLASSES_DRAWN {
        figure.caption = "Each class's mean as a row of bands, above the markers.".into();
        figure.height = Some((200.0 + 17.0 * means.len() as f64).clamp(400.0, 800.0));
        let rows = Scale::cells("", looks.in_order(&cohort.class_names).into_iter().rev());
        let (gel, key) = means_as_gel(found, &means, &order);
        figure = figure.panel(rows, 4.5, vec![gel]).keyed(key);
    } else {
        let band = if columns.grid().is_some() { ", shaded by one standard deviation" } else { "" };
        figure.caption = format!("Each class's mean on the same scale{band}, then their difference, then the markers.");
        for class in order {
            let name = format!("{} (n = {})", cohort.class_names[class], found.classes.members(class).len());
            let y = Scale { is_shared: true, ..Scale::free("mean intensity") };
            figure = figure.named_panel(&name, y, 1.3, means[class].layers(found, class, &name));
        }
        let (name, layers) = differences(found, &means);
        figure = figure.named_panel(&name, Scale::free("difference"), 1.0, layers);
        figure.height = Some(290.0 + 100.0 * means.len() as f64);
    }
    if found.markers.is_empty() {
        return Figure { title: "Class means".into(), caption: String::new(), ..figure };
    }
    figure.caption += &match cohort.positive_name() {
        Some(positive) if found.classes.count == 2 => format!(" What points up speaks for “{positive}”."),
        _ => " A marker has the colour of the class that it sets apart: up if it is higher there.".into(),
    };
    if found.markers[0].confirmed.is_some() {
        figure.caption += " Confirmed markers end in a dot, and supporting ones are grey.";
    }
    let sparse = sparse_weights(found);
    if !sparse.is_empty() {
        figure.caption += " Above the markers are SPA's sparse weights, before one point of each peak is kept.";
        figure.height = figure.height.map(|height| height + 90.0);
        figure = figure.named_panel("SPA's sparse weights", Scale::free("weight"), 1.0, sparse);
    }
    let strength = match found.markers.first() {
        Some(MarkerRow { weight: None, importance: Some(_), .. }) => "importance",
        Some(MarkerRow { weight: None, .. }) => "AUC − ½",
        _ => "weight",
    };
    figure.named_panel("Markers", Scale::free(strength), 1.5, marker_layers(found))
}

struct ClassMean {
    means: Vec<f32>,
    deviations: Vec<f64>,
}

impl ClassMean {
    fn of(found: &Fingerprint, class: usize) -> Self {
        let features = &found.prepared.features;
        let mut moments = Moments::new(features.columns.len(), 1);
        for row in found.classes.members(class) {
            moments.add(features.row(row), 0);
        }
        let (means, deviations) = moments.means_and_deviations();
        Self { means: means.into_iter().map(|mean| mean as f32).collect(), deviations }
    }

    /// A profile is shaded by one standard deviation.
    fn layers(&self, found: &Fingerprint, class: usize, name: &str) -> Vec<Layer> {
        let columns = &found.prepared.features.columns;
        let mean = along_columns(found, class, name, self.means.clone());
        if columns.grid().is_none() {
            return vec![mean];
        }
        let floor = if columns.zero_centred { f32::MIN } else { 0.0 };
        let [lower, upper] = [-1.0, 1.0].map(|side| {
            let ends = self.means.iter().zip(&self.deviations);
            ends.map(|(mean, &spread)| (mean + side * spread as f32).max(mean.min(floor))).collect()
        });
        vec![Layer { upper, ..Layer::on(Mark::Band, Ink::Series(class), "", columns.drawn_at(), lower) }, mean]
    }
}

fn along_columns(found: &Fingerprint, class: usize, name: &str, values: Vec<f32>) -> Layer {
    let columns = &found.prepared.features.columns;
    let mark = if columns.grid().is_some() { Mark::Line } else { Mark::Stems };
    Layer::on(mark, Ink::Series(class), name, columns.drawn_at(), values)
}

/// Of two classes, the positive one less the other. Of more, each less the mean of all.
fn differences(found: &Fingerprint, classes: &[ClassMean]) -> (String, Vec<Layer>) {
    let positive = found.classes.positive;
    if classes.len() == 2 {
        let names = &found.dataset.cohort.class_names;
        let mut difference = classes[positive].means.clone();
        vector::subtract(&mut difference, &classes[1 - positive].means);
        let name = format!("{} − {}", names[positive], names[1 - positive]);
        let layer = Layer { ink: Ink::Strong, ..along_columns(found, 0, &name, difference) };
        return (name, vec![layer]);
    }
    let overall = vector::mean_of_rows(classes[0].means.len(), classes.iter().map(|class| &class.means));
    let layers = classes.iter().enumerate().map(|(class, own)| {
        let mut difference = own.means.clone();
        vector::subtract(&mut difference, &overall);
        along_columns(found, class, "", difference)
    });
    ("Each class − the mean of all".into(), layers.collect())
}

fn means_as_gel(found: &Fingerprint, classes: &[ClassMean], order: &[usize]) -> (Layer, ShadeKey) {
    let columns = &found.prepared.features.columns;
    let rising = stats::ascending(columns.drawn_at().mz());
    let places: Vec<f64> = rising.iter().map(|&column| columns.drawn_at().mz()[column]).collect();
    let rows: Vec<Vec<f32>> =
        order.iter().map(|&class| rising.iter().map(|&column| classes[class].means[column]).collect()).collect();
    let half = if columns.is_along_mz() { 5e-4 * (places[places.len() - 1] - places[0]) } else { 0.5 };
    // Columns with no neighbours are bands of their own, with blanks between them.
    let cells_each = if columns.grid().is_some() { 1 } else { 2 };
    let mut edges: Vec<f64> = Vec::new();
    for &place in &places {
        let own = if cells_each == 1 { &[place][..] } else { &[place - half, place + half] };
        edges.extend(own);
    }
    edges.push(places[places.len() - 1] + half);
    for edge in 1..edges.len() {
        edges[edge] = edges[edge].max(edges[edge - 1]);
    }
    let shade = |percent: f32| if cells_each == 1 { 0.01 * percent } else { (0.01 * percent).sqrt() };
    let mut shades = Vec::new();
    for row in &rows {
        let darkness = stretched(row.clone()).into_iter().map(|share| (255.0 * shade(100.0 * share)) as u8);
        shades.extend(darkness.flat_map(|shade| [shade, 0].into_iter().take(cells_each)));
    }
    let darkest = rows.iter().map(|row| places[stats::argmax(row)] as f32).collect();
    let names = order.iter().map(|&class| Note::plain(&found.dataset.cohort.class_names[class]));
    let layer = Layer::on(Mark::Gel(shades), Ink::Strong, "class means", &Axis::new(edges), darkest).noted(names);
    (layer, ShadeKey::new("% of the class's highest", [0.0, 100.0], Ink::Strong, &shade))
}

/// A point's id is its marker's place in the list.
fn marker_layers(found: &Fingerprint) -> Vec<Layer> {
    let classes = &found.dataset.cohort.class_names;
    let places = found.prepared.features.columns.drawn_at().mz();
    let tips = found.markers.iter().enumerate().map(|(index, marker)| {
        let class = classes.iter().position(|class| *class == marker.class).unwrap_or(0);
        Dot {
            group: if classes.len() == 2 && marker.strength() < 0.0 { 1 - class } else { class },
            x: places[marker.position],
            y: marker.strength(),
            note: Note::new(short_name(&marker.name), index),
        }
    });
    let tips: Vec<Dot> = tips.collect();
    let having = |status: Option<bool>| {
        let tips = tips.iter().zip(&found.markers);
        tips.filter(move |(_, marker)| marker.confirmed == status).map(|(tip, _)| tip)
    };
    let mut layers = vec![dots(Mark::Stems, Ink::Faint, "supporting marker", having(Some(false)))];
    for (class, name) in classes.iter().enumerate() {
        let own = having(Some(true)).chain(having(None)).filter(|tip| tip.group == class);
        layers.push(dots(Mark::Stems, Ink::Series(class), name, own));
        layers.push(dots(Mark::Dots, Ink::Series(class), "", having(Some(true)).filter(|tip| tip.group == class)));
    }
    layers.retain(|layer| !layer.y.is_empty());
    layers.push(dots(Mark::Labels, Ink::Strong, "", tips.iter().take(MOST_MARKED)));
    layers
}

fn sparse_weights(found: &Fingerprint) -> Vec<Layer> {
    let cohort = &found.dataset.cohort;
    let places = found.prepared.features.columns.drawn_at().mz();
    let layers = found.sparse_weights().into_iter().map(|weights| {
        // Of two classes, the weights are shown towards the positive one.
        let class = if found.classes.count == 2 { cohort.positive } else { weights.class };
        let direction = sign(class == weights.class);
        let support = places.iter().zip(weights.values).filter(|&(_, weight)| weight != 0.0);
        let tips = support.map(|(&mz, weight)| (mz, direction * weight));
        Layer::of(Mark::Stems, Ink::Series(class), &cohort.class_names[class], tips)
    });
    layers.collect()
}

pub fn contributions(subject: &SubjectCall, shown_as: &str) -> Option<Figure> {
    let answer = &subject.answer;
    let class = answer.class.as_ref().filter(|_| !answer.contributions.is_empty())?;
    let shown = &answer.contributions[..answer.contributions.len().min(MOST_CONTRIBUTIONS)];
    let points = shown.iter().enumerate().map(|(rank, part)| Dot {
        group: usize::from(part.contribution < 0.0),
        x: rank as f64,
        y: part.contribution,
        note: Note::plain(&part.name),
    });
    let points: Vec<Dot> = points.collect();
    let mut layers = Vec::new();
    for (group, name) in ["for", "against"].into_iter().enumerate() {
        let stems = dots(Mark::Stems, Ink::Series(group), name, points.iter().filter(|dot| dot.group == group));
        layers.push(Layer { notes: Vec::new(), ..stems.again_as(Mark::Dots) });
        layers.push(stems);
    }
    let caption = "What each marker adds to the log odds of this class against the runner-up, the strongest first.";
    let x = Scale::named("marker", shown.iter().map(|part| short_name(&part.name)));
    let figure = Figure::new(&format!("Why {shown_as} is “{class}”"), caption, x);
    Some(figure.panel(Scale::free("contribution"), 1.0, layers))
}
