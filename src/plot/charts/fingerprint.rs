//! The markers, and the spectra that they come from.

use super::layers::{Dot, dots};
use super::marker::MOST_CLASSES_DRAWN;
use crate::analysis::{Fingerprint, MarkerRow, SubjectCall};
use crate::learn::sign;
use crate::math::{moments::Moments, stats, vector};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale};
use crate::spectrum::Axis;
use crate::validate::MOST_CLASSES_IN_DETAIL;
use crate::wording::short_name;

/// More markers than this get no label.
const MOST_MARKED: usize = 40;
const MOST_CONTRIBUTIONS: usize = 12;

pub fn overview(found: &Fingerprint) -> Option<Figure> {
    (found.classes.count <= MOST_CLASSES_IN_DETAIL).then(|| means_and_markers(found))
}

fn means_and_markers(found: &Fingerprint) -> Figure {
    let cohort = &found.dataset.cohort;
    let mut figure = Figure::new("Class means and markers", "", Scale::along(&found.prepared.features.columns));
    let means: Vec<ClassMean> = (0..found.classes.count).map(|class| ClassMean::of(found, class)).collect();
    if means.len() > MOST_CLASSES_DRAWN {
        figure.caption = "Each class's mean as a row of bands, above the markers.".into();
        figure.height = Some((220.0 + 14.0 * means.len() as f64).clamp(400.0, 700.0));
        let rows = Scale::cells("", cohort.class_names.iter().rev().cloned());
        figure = figure.panel(rows, 3.5, vec![means_as_gel(found, &means)]);
    } else {
        figure.caption = "Each class's mean on the same scale, then their difference, then the markers.".into();
        for (class, mean) in means.iter().enumerate() {
            figure = figure.panel(Scale { is_shared: true, ..Scale::free("mean") }, 1.0, mean.layers(found, class));
        }
        figure = figure.panel(Scale::free("difference"), 1.0, differences(found, &means));
        figure.height = Some(250.0 + 65.0 * means.len() as f64);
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
        figure.height = figure.height.map(|height| height + 70.0);
        figure = figure.panel(Scale::free("SPA"), 1.0, sparse);
    }
    let strength = match found.markers.first() {
        Some(MarkerRow { weight: None, importance: Some(_), .. }) => "importance",
        Some(MarkerRow { weight: None, .. }) => "AUC − ½",
        _ => "weight",
    };
    figure.panel(Scale::free(strength), 1.6, marker_layers(found))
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
    fn layers(&self, found: &Fingerprint, class: usize) -> Vec<Layer> {
        let columns = &found.prepared.features.columns;
        let mean = along_columns(found, class, &found.dataset.cohort.class_names[class], self.means.clone());
        if columns.grid().is_none() {
            return vec![mean];
        }
        let floor = if columns.zero_centred { f32::MIN } else { 0.0 };
        let [lower, upper] = [-1.0, 1.0].map(|side| {
            let ends = self.means.iter().zip(&self.deviations);
            ends.map(|(mean, &spread)| (mean + side * spread as f32).max(mean.min(floor))).collect()
        });
        vec![Layer { upper, ..Layer::on(Mark::Band, Ink::Series(class), "", columns.places(), lower) }, mean]
    }
}

fn along_columns(found: &Fingerprint, class: usize, name: &str, values: Vec<f32>) -> Layer {
    let columns = &found.prepared.features.columns;
    let mark = if columns.grid().is_some() { Mark::Line } else { Mark::Stems };
    Layer::on(mark, Ink::Series(class), name, columns.places(), values)
}

/// Of two classes, the positive one less the other. Of more, each less the mean of all.
fn differences(found: &Fingerprint, classes: &[ClassMean]) -> Vec<Layer> {
    let positive = found.classes.positive;
    if classes.len() == 2 {
        let names = &found.dataset.cohort.class_names;
        let mut difference = classes[positive].means.clone();
        vector::subtract(&mut difference, &classes[1 - positive].means);
        let name = format!("{} − {}", names[positive], names[1 - positive]);
        return vec![Layer { ink: Ink::Strong, ..along_columns(found, 0, &name, difference) }];
    }
    let overall = vector::mean_of_rows(classes[0].means.len(), classes.iter().map(|class| &class.means));
    let layers = classes.iter().enumerate().map(|(class, own)| {
        let mut difference = own.means.clone();
        vector::subtract(&mut difference, &overall);
        along_columns(found, class, "", difference)
    });
    layers.collect()
}

fn means_as_gel(found: &Fingerprint, classes: &[ClassMean]) -> Layer {
    let columns = &found.prepared.features.columns;
    let places = columns.places().mz();
    let half = if columns.bins().is_some() { 1e-4 * places[places.len() - 1] } else { 0.5 };
    // Columns with no neighbours are bands of their own, with blanks between them.
    let cells_each = if columns.grid().is_some() { 1 } else { 2 };
    let mut edges: Vec<f64> = Vec::new();
    for &place in places {
        let own = if cells_each == 1 { &[place][..] } else { &[place - half, place + half] };
        edges.extend(own);
    }
    edges.push(places[places.len() - 1] + half);
    for edge in 1..edges.len() {
        edges[edge] = edges[edge].max(edges[edge - 1]);
    }
    let mut shades = Vec::new();
    for class in classes {
        let (low, high) = vector::bounds(&class.means);
        let shares = class.means.iter().map(|mean| (mean - low) / (high - low).max(1e-30));
        let darkness = shares.map(|share| (255.0 * if cells_each == 1 { share } else { share.sqrt() }) as u8);
        shades.extend(darkness.flat_map(|shade| [shade, 0].into_iter().take(cells_each)));
    }
    let darkest = classes.iter().map(|class| places[stats::argmax(&class.means)] as f32).collect();
    Layer::on(Mark::Gel(shades), Ink::Strong, "class means", &Axis::new(edges), darkest)
        .noted(found.dataset.cohort.class_names.iter().map(Note::plain))
}

/// A point's id is its marker's place in the list.
fn marker_layers(found: &Fingerprint) -> Vec<Layer> {
    let classes = &found.dataset.cohort.class_names;
    let places = found.prepared.features.columns.places().mz();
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
    let places = found.prepared.features.columns.places().mz();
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

pub fn contributions(subject: &SubjectCall) -> Option<Figure> {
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
    let figure = Figure::new(&format!("Why {} is “{class}”", subject.subject), caption, x);
    Some(figure.panel(Scale::free("contribution"), 1.0, layers))
}
