//! The markers, and the spectra that they come from.

use super::dots_by_group;
use crate::analysis::{Fingerprint, MarkerRow, Prediction};
use crate::math::{moments::Moments, random::Random, stats};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Scale};

/// More markers than this get no rule and no label.
const MOST_MARKED: usize = 40;

pub fn overview(found: &Fingerprint) -> Figure {
    let (prepared, axis) = (&found.prepared, &found.prepared.table.grid.axis);
    let (mut bands, mut means) = (Vec::new(), Vec::new());
    let floor = crate::math::vector::bounds(prepared.table.x.values()).0.min(0.0);
    for (class, name) in prepared.cohort.classes.iter().enumerate() {
        let mut moments = Moments::new(axis.len(), 1);
        prepared
            .table
            .x
            .rows()
            .zip(&prepared.classes.of)
            .filter(|member| *member.1 == class)
            .for_each(|(row, _)| moments.add(row, 0));
        let (mean, deviation) = moments.means_and_deviations();
        // Where no value is negative, the band stops at zero too.
        let shifted = |by: f64| {
            mean.iter()
                .zip(&deviation)
                .map(|(mean, deviation)| ((mean + by * deviation) as f32).max(floor))
                .collect::<Vec<_>>()
        };
        bands.push(Layer { upper: shifted(1.0), ..Layer::on(Mark::Band, Ink::Series(class), "", axis, shifted(-1.0)) });
        means.push(Layer::on(Mark::Line, Ink::Series(class), name, axis, shifted(0.0)));
    }
    let has_weights = found.markers.iter().all(|marker| marker.weight.is_some());
    let stems = |name: &str, markers: &[MarkerRow], height: &dyn Fn(&MarkerRow) -> f64| {
        let notes = markers.iter().enumerate().map(|(index, marker)| (marker.name.clone(), index));
        Layer::of(
            Mark::Stems,
            Ink::Strong,
            name,
            markers.iter().map(|marker| (axis.mz()[marker.position], height(marker))),
        )
        .noted(notes)
    };
    let weight = |marker: &MarkerRow| marker.weight.unwrap_or(marker.auc - 0.5);
    let strongest = stems("", &found.markers[..found.markers.len().min(MOST_MARKED)], &weight);
    let rules = (found.markers.len() <= MOST_MARKED).then(|| Layer {
        ink: Ink::Faint,
        notes: Vec::new(),
        ..strongest.again_as(Mark::Rules)
    });

    let positive = &prepared.cohort.classes[prepared.cohort.positive];
    let towards =
        if prepared.classes.count == 2 { format!("“{positive}”") } else { "the class that the table names".into() };
    let caption = format!(
        "Each class's mean spectrum, shaded by one standard deviation, above the markers. A marker that points up speaks for {towards}."
    );
    let mut figure = Figure::new("Class means and markers", &caption, Scale::along(axis)).panel(
        Scale::free("prepared intensity"),
        2.0,
        rules.into_iter().chain(bands).chain(means).collect(),
    );
    let sparse = found.sparse_weights();
    if !sparse.is_empty() {
        figure.caption +=
            " In the middle are SPA's sparse weights, before the components step keeps one point of each peak.";
        let layer = |(class, weights): &(usize, crate::method::spa::Weights)| {
            let (class, flip) = if sparse.len() == 1 {
                (prepared.cohort.positive, crate::learn::sign(*class == prepared.cohort.positive))
            } else {
                (*class, 1.0)
            };
            let support = axis.mz().iter().zip(&weights.values).filter(|point| *point.1 != 0.0);
            Layer::of(
                Mark::Stems,
                Ink::Series(class),
                &prepared.cohort.classes[class],
                support.map(|(&mz, &weight)| (mz, flip * weight)),
            )
        };
        figure = figure.panel(Scale::free("sparse ω"), 1.0, sparse.iter().map(layer).collect());
    }
    figure.panel(
        Scale::free(if has_weights { "weight" } else { "AUC − ½" }),
        1.2,
        vec![stems("markers", &found.markers, &weight), strongest.again_as(Mark::Labels)],
    )
}

pub fn marker(found: &Fingerprint, index: usize) -> Option<Figure> {
    let (row, prepared) = (found.markers.get(index)?, &found.prepared);
    let marker = found.classifier.markers.iter().find(|marker| marker.position == row.position)?;
    let mut jitter = Random::new(0, "jitter", 0);
    let point = |(i, subject): (usize, &crate::study::Subject)| {
        let level = found.classifier.level(marker, prepared.table.x.row(i));
        (subject.class, (subject.class as f64 + jitter.between(-0.22, 0.22), level), (subject.name.clone(), i))
    };
    let (points, classes): (Vec<_>, _) =
        (prepared.cohort.subjects.iter().enumerate().map(point).collect(), &prepared.cohort.classes);
    let mut layers = dots_by_group(classes, &points);
    for class in 0..classes.len() {
        let median = stats::median(layers[class].y.iter().map(|&level| level.into()));
        layers.push(Layer::of(Mark::Line, Ink::Strong, "", [-0.3, 0.3].map(|side| (class as f64 + side, median))));
    }
    let caption = "One dot for each subject, and a line at each class's median. The marker was chosen on these same subjects, so new ones will overlap more.";
    let figure = Figure::new(&format!("Marker {} by class", row.name), caption, Scale::named("class", classes.clone()));
    Some(figure.panel(Scale::free("prepared intensity"), 1.0, layers))
}

pub fn contributions(prediction: &Prediction) -> Option<Figure> {
    let (class, shown) =
        (prediction.class.as_ref()?, &prediction.contributions[..prediction.contributions.len().min(12)]);
    let side = |name: &str, is_for: bool| {
        let own = || shown.iter().enumerate().filter(move |(_, part)| (part.contribution >= 0.0) == is_for);
        let stems = Layer::of(
            Mark::Stems,
            Ink::Series(usize::from(!is_for)),
            name,
            own().map(|(i, part)| (i as f64, part.contribution)),
        );
        [stems.again_as(Mark::Dots), stems.noted(own().map(|(i, part)| (part.name.clone(), i)))]
    };
    let caption = "What each marker adds to the log odds of this class against the runner-up, the strongest first.";
    let figure = Figure::new(
        &format!("Why {} is “{class}”", prediction.name),
        caption,
        Scale::named("marker", shown.iter().map(|part| part.name.clone())),
    );
    Some(figure.panel(Scale::free("contribution"), 1.0, [side("for", true), side("against", false)].concat()))
}
