//! The markers, and the spectra that they come from.

use super::layers::{Dot, dots, dots_by_group};
use crate::analysis::{Fingerprint, MarkerRow, Prediction};
use crate::learn::sign;
use crate::math::{moments::Moments, random::Random, stats, vector};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale};

/// More markers than this get no rule and no label.
const MOST_MARKED: usize = 40;
const MOST_CONTRIBUTIONS: usize = 12;

pub fn overview(found: &Fingerprint) -> Figure {
    let cohort = &found.dataset.cohort;
    let strongest = marker_stems(found, "", &found.markers[..found.markers.len().min(MOST_MARKED)]);
    let mut spectra = Vec::new();
    if found.markers.len() <= MOST_MARKED {
        spectra.push(Layer { ink: Ink::Faint, notes: Vec::new(), ..strongest.again_as(Mark::Rules) });
    }
    spectra.extend(class_means(found));
    let towards = match cohort.positive_name() {
        Some(positive) if found.classes.count == 2 => format!("“{positive}”"),
        _ => "the class that the table names".into(),
    };
    let means = match found.prepared.features.columns.bins() {
        Some(_) => "mean peak heights",
        None => "mean spectrum, shaded by one standard deviation",
    };
    let caption = format!(
        "Each class's {means}, above the markers. \
         A marker that points up speaks for {towards}."
    );
    let x = Scale::along(&found.prepared.features.columns);
    let mut figure =
        Figure::new("Class means and markers", &caption, x).panel(Scale::free("prepared intensity"), 2.0, spectra);
    let sparse = sparse_weights(found);
    if !sparse.is_empty() {
        figure.caption +=
            " In the middle are SPA's sparse weights, before the components step keeps one point of each peak.";
        figure = figure.panel(Scale::free("sparse ω"), 1.0, sparse);
    }
    let has_weights = found.markers.iter().all(|marker| marker.weight.is_some());
    let stems = vec![marker_stems(found, "markers", &found.markers), strongest.again_as(Mark::Labels)];
    figure.panel(Scale::free(if has_weights { "weight" } else { "AUC − ½" }), 1.2, stems)
}

/// All bands, and then all means.
fn class_means(found: &Fingerprint) -> Vec<Layer> {
    let features = &found.prepared.features;
    let axis = features.columns.places();
    // Where no value is negative, the band stops at zero too.
    let (lowest, _) = vector::bounds(features.values.values());
    let floor = lowest.min(0.0);
    let mut bands = Vec::new();
    let mut lines = Vec::new();
    let are_sticks = features.columns.bins().is_some();
    for (class, name) in found.dataset.cohort.class_names.iter().enumerate() {
        let mut moments = Moments::new(axis.len(), 1);
        for row in found.classes.members(class) {
            moments.add(features.row(row), 0);
        }
        let (means, deviations) = moments.means_and_deviations();
        let [lower, middle, upper] = [-1.0, 0.0, 1.0].map(|side| {
            means.iter().zip(&deviations).map(|(mean, spread)| ((mean + side * spread) as f32).max(floor)).collect()
        });
        if are_sticks {
            // A stick may hide another class's, so each ends in a dot.
            let sticks = Layer::on(Mark::Stems, Ink::Series(class), name, axis, middle);
            lines.push(tallest_tips(&sticks));
            bands.push(sticks);
            continue;
        }
        bands.push(Layer { upper, ..Layer::on(Mark::Band, Ink::Series(class), "", axis, lower) });
        lines.push(Layer::on(Mark::Line, Ink::Series(class), name, axis, middle));
    }
    bands.extend(lines);
    bands
}

fn tallest_tips(sticks: &Layer) -> Layer {
    let least = 0.15 * vector::bounds(&sticks.y).1;
    let tips = sticks.x.mz().iter().zip(&sticks.y).filter(|&(_, &height)| height >= least);
    Layer::of(Mark::Dots, sticks.ink, "", tips.map(|(&mz, &height)| (mz, height.into())))
}

fn marker_stems(found: &Fingerprint, name: &str, markers: &[MarkerRow]) -> Layer {
    let places = found.prepared.features.columns.places().mz();
    let tips = markers.iter().map(|marker| (places[marker.position], marker.strength()));
    let notes = markers.iter().enumerate().map(|(index, marker)| Note::new(&marker.name, index));
    Layer::of(Mark::Stems, Ink::Strong, name, tips).noted(notes)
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

pub fn marker(found: &Fingerprint, index: usize) -> Option<Figure> {
    let row = found.markers.get(index)?;
    let cohort = &found.dataset.cohort;
    let marker = found.classifier.markers.iter().find(|marker| marker.position == row.position)?;
    let mut jitter = Random::new(0, "jitter", 0);
    let points = cohort.subjects.iter().enumerate().map(|(place, subject)| Dot {
        group: subject.class,
        x: subject.class as f64 + jitter.between(-0.22, 0.22),
        y: found.classifier.reading.intensity(marker, found.prepared.features.row(place)),
        note: Note::new(&subject.name, place),
    });
    let mut layers = dots_by_group(&cohort.class_names, &points.collect::<Vec<_>>());
    for class in 0..cohort.class_names.len() {
        let median = stats::median(layers[class].y.iter().map(|&level| level.into()));
        layers.push(Layer::of(Mark::Line, Ink::Strong, "", [-0.3, 0.3].map(|side| (class as f64 + side, median))));
    }
    let caption = "One dot for each subject, and a line at each class's median. \
                   The marker was chosen on these same subjects, so new ones will overlap more.";
    let x = Scale::named("class", cohort.class_names.clone());
    let figure = Figure::new(&format!("Marker {} by class", row.name), caption, x);
    Some(figure.panel(Scale::free("prepared intensity"), 1.0, layers))
}

pub fn contributions(prediction: &Prediction) -> Option<Figure> {
    let class = prediction.class.as_ref()?;
    let shown = &prediction.contributions[..prediction.contributions.len().min(MOST_CONTRIBUTIONS)];
    let points = shown.iter().enumerate().map(|(rank, part)| Dot {
        group: usize::from(part.contribution < 0.0),
        x: rank as f64,
        y: part.contribution,
        note: Note::new(&part.name, rank),
    });
    let points: Vec<Dot> = points.collect();
    let mut layers = Vec::new();
    for (group, name) in ["for", "against"].into_iter().enumerate() {
        let stems = dots(Mark::Stems, Ink::Series(group), name, points.iter().filter(|dot| dot.group == group));
        layers.push(Layer { notes: Vec::new(), ..stems.again_as(Mark::Dots) });
        layers.push(stems);
    }
    let caption = "What each marker adds to the log odds of this class against the runner-up, the strongest first.";
    let x = Scale::named("marker", shown.iter().map(|part| part.name.clone()));
    let figure = Figure::new(&format!("Why {} is “{class}”", prediction.name), caption, x);
    Some(figure.panel(Scale::free("contribution"), 1.0, layers))
}
