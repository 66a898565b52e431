//! A run of new spectra: its plate, and any spectrum against its class.

use super::layers::{Dot, dots};
use super::viewer::scale_to;
use crate::classify::{Classification, MatchOutcome, Prediction, SubjectCall};
use crate::math::grouping::set_of;
use crate::model::Model;
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale};
use crate::project::{Plate, Project};
use crate::read::Well;
use crate::spectrum::{Axis, Signal};
use crate::style::Looks;
use crate::wording::{percent, short_name};

/// The smallest usual plate.
const FEWEST_ROWS: u8 = 8;
const FEWEST_COLUMNS: u8 = 12;
const MOST_MARKED: usize = 30;
/// A library has too many classes to give each a colour.
const OUTCOMES: [(MatchOutcome, Ink); 4] = [
    (MatchOutcome::Identified, Ink::Series(2)),
    (MatchOutcome::CloseRelatives, Ink::Series(4)),
    (MatchOutcome::NoMatch, Ink::Series(0)),
    (MatchOutcome::NoUsableSpectrum, Ink::Faint),
];

/// A spot's id is its spectrum's place among the predictions. `name` gives what a subject is called.
pub fn plate_map(
    calls: &Classification,
    looks: &Looks,
    name: &dyn Fn(usize, &SubjectCall) -> String,
) -> Option<Figure> {
    let mut spots = Vec::new();
    for (place, subject) in calls.subjects.iter().enumerate() {
        for &index in &subject.predictions {
            let well = calls.predictions[index].spot.as_deref().and_then(Well::parse);
            spots.extend(well.map(|well| Spot { well, index, subject, name: name(place, subject) }));
        }
    }
    let rows = (spots.iter().map(|spot| spot.well.row).max()? + 1).max(FEWEST_ROWS);
    let columns = spots.iter().map(|spot| spot.well.column).max()?.max(FEWEST_COLUMNS);
    let points: Vec<Dot> = spots.iter().map(|spot| spot.dot(calls, rows)).collect();
    let mut layers = Vec::new();
    for group in set_of(points.iter().map(|dot| dot.group)) {
        let (ink, name) = match calls.is_identification() {
            true => OUTCOMES.get(group).map(|&(outcome, ink)| (ink, outcome.title())),
            false => calls.classes.get(group).map(|class| (Ink::Series(group), class.as_str())),
        }
        .unwrap_or((Ink::Faint, "no call"));
        for is_filled in [true, false] {
            let own =
                points.iter().zip(&spots).filter(|(dot, spot)| dot.group == group && spot.is_clear() == is_filled);
            layers.push(dots(Mark::Spots { is_filled }, ink, name, own.map(|(dot, _)| dot)));
        }
    }
    let is_shared = set_of(spots.iter().map(|spot| (spot.well.row, spot.well.column))).len() < spots.len();
    let hidden = if is_shared { " Some spots hold several spectra, which hide each other." } else { "" };
    let caption =
        format!("Each spot has the colour of its subject's call. A ring is a doubtful or undecided call.{hidden}");
    let x = Scale::named("", (1..=columns).map(|column| column.to_string()));
    let y = Scale::named("", (0..rows).rev().map(Well::row_name));
    let classes = if calls.is_identification() { &[] } else { &calls.classes[..] };
    Some(Figure::new("The plate", &caption, x).of_classes(classes, looks).panel(y, 1.0, layers))
}

struct Spot<'a> {
    well: Well,
    index: usize,
    subject: &'a SubjectCall,
    name: String,
}

impl Spot<'_> {
    fn is_clear(&self) -> bool {
        self.subject.doubts.is_empty()
    }

    fn dot(&self, calls: &Classification, rows: u8) -> Dot {
        let answer = &self.subject.answer;
        let class = answer.class.as_ref().filter(|_| !calls.predictions[self.index].is_left_out);
        let call = answer.identity().unwrap_or_else(|| {
            class.map_or("no call".into(), |class| format!("{class}, {}", percent(answer.probability.unwrap_or(0.0))))
        });
        let group = match answer.outcome {
            Some(own) => OUTCOMES.iter().position(|&(outcome, _)| outcome == own),
            None => calls.classes.iter().position(|known| Some(known) == class),
        };
        Dot {
            group: group.unwrap_or(usize::MAX),
            x: f64::from(self.well.column - 1),
            y: f64::from(rows - 1 - self.well.row),
            note: Note::new(format!("{} at {}: {call}", self.name, self.well), self.index),
        }
    }
}

/// Against the class `wanted`, or else the one called or the nearest. A spectrum that cannot be prepared stands alone.
pub fn mirror(project: &Project, plate: &Plate, prediction: &Prediction, wanted: Option<&str>) -> Option<Figure> {
    let signal = plate.dataset.as_ref()?.measurements.get(prediction.position?)?.signal();
    let against_class = match (&project.library, project.model()) {
        _ if !project.is_by_current_model(plate) => None,
        (Some(library), _) => super::references::mirror(library, signal, prediction, wanted),
        (None, model) => model.and_then(|model| {
            Some(against_class(model, signal, prediction, wanted)?.of_classes(&model.classes, &project.looks))
        }),
    };
    against_class.or_else(|| {
        let mark = if signal.profile().is_some() { Mark::Line } else { Mark::Stems };
        let layer = Layer::on(mark, Ink::Strong, &prediction.name, signal.drawn_at(), signal.values().to_vec());
        let caption = "As read. It could not be compared with any class.";
        let figure = Figure::new(
            &prediction.name,
            caption,
            Scale::around(signal.is_along_mz(), signal.drawn_at().mz().iter().copied()),
        );
        (!layer.y.is_empty()).then(|| figure.panel(Scale::free("intensity"), 1.0, vec![layer]))
    })
}

/// A spectrum and a class, in the form in which the model compares them.
struct Likeness {
    class: usize,
    positions: Vec<usize>,
    own: Vec<f32>,
    of_class: Vec<f32>,
}

impl Likeness {
    fn of(model: &Model, row: &[f32], class: Option<usize>) -> Option<Self> {
        let Some(library) = model.classifier.library() else {
            let class = class.or(model.novelty.nearest(row).map(|nearest| nearest.class))?;
            let own = model.novelty.sketch(row);
            let run = row.len().div_ceil(own.len());
            let positions = (0..own.len()).map(|bin| (bin * run + run / 2).min(row.len() - 1)).collect();
            return Some(Self { class, positions, own, of_class: model.novelty.pattern_of(class)?.to_vec() });
        };
        let values = model.classifier.read(row);
        let of_class = library.nearest_reference(&values, class?)?;
        Some(Self { class: class?, positions: model.classifier.positions(), own: library.pattern(&values), of_class })
    }
}

fn against_class(model: &Model, signal: &Signal, prediction: &Prediction, wanted: Option<&str>) -> Option<Figure> {
    let row = model.pipeline.apply(&model.completed(signal).ok()?).ok()?.row;
    let answer = &prediction.answer;
    let named = wanted.or(answer.class.as_deref()).or(answer.matches.first().map(|best| best.class.as_str()));
    let class = model.classes.iter().position(|class| Some(class.as_str()) == named);
    let Likeness { class, positions, mut own, mut of_class } = Likeness::of(model, &row, class)?;
    scale_to(&mut own, 100.0);
    scale_to(&mut of_class, -100.0);

    let columns = &model.pipeline.columns;
    let places = columns.drawn_at().mz();
    let axis = Axis::new(positions.iter().map(|&position| places[position]).collect());
    let mark = if columns.grid().is_some() { Mark::Line } else { Mark::Stems };
    let kind = if model.classifier.library().is_some() { "nearest reference" } else { "mean" };
    let name = &model.classes[class];
    let markers = model.classifier.markers.iter().take(if model.method.is_sparse { MOST_MARKED } else { 0 });
    let marked =
        Layer::of(Mark::Dots, Ink::Faint, "markers", markers.clone().map(|marker| (places[marker.position], 108.0)));
    let labels = markers.map(|marker| Note::plain(short_name(&columns.label_at(marker.position))));
    let mut layers = vec![
        Layer::on(mark.clone(), Ink::Strong, &prediction.name, &axis, own),
        Layer::on(mark, Ink::Series(class), &format!("{name}, {kind}"), &axis, of_class),
        marked.again_as(Mark::Labels).noted(labels.clone()),
        marked.noted(labels),
    ];
    layers.retain(|layer| !layer.y.is_empty());
    let caption = "The prepared spectrum points up, and the class down.";
    let figure = Figure::new(&format!("{} against “{name}”", prediction.name), caption, Scale::along(columns));
    Some(figure.panel(Scale::fixed("% of the highest peak", -105.0, 140.0), 1.0, layers))
}
