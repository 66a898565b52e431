//! Chosen spectra and class means, over, above or against one another.

use super::groups::Groups;
use super::options::{Arrangement, ChartOptions};
use crate::dataset::Dataset;
use crate::inputs::Prepared;
use crate::math::{grouping::set_of, peaks, stats, vector};
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale, padded};
use crate::prepare::resample;
use crate::project::Project;
use crate::recordings::Measurement;
use crate::spectrum::{Axis, Signal};
use crate::style::Of;
use crate::wording::short_name;

const MOST_SHOWN: usize = 200;
/// More spectra than this are coloured by class, and stacked in one panel.
const MOST_NAMED: usize = 8;
const MOST_LABELS: usize = 400;

/// One spectrum or mean, before it is arranged.
struct Shown {
    layer: Layer,
    class: Option<usize>,
    is_along_mz: bool,
    /// What stands at each position of a table.
    column_names: Option<Vec<String>>,
}

pub fn spectra(project: &Project, options: &ChartOptions) -> Option<Figure> {
    let dataset = &project.inputs.dataset;
    let prepared = project.prepared_subjects();
    let pipeline_of = prepared.map(|(_, prepared)| prepared).filter(|_| options.prepared);
    let chosen = options.spectra.iter().take(MOST_SHOWN);
    let drawn = chosen.filter_map(|&index| {
        let measurement = dataset.measurements.get(index)?;
        let name = options.names().show(Of::Spectrum, index, measurement.name());
        Some((index, spectrum(dataset, measurement, &name, pipeline_of)?))
    });
    let (positions, mut shown): (Vec<usize>, Vec<Shown>) = drawn.unzip();
    let mut series = &dataset.cohort.class_names[..];
    let asked = Groups::by_asked_column(options, dataset);
    if let Some(groups) = &asked {
        colour_by(groups, &mut shown, &positions);
        series = &groups.names;
    } else {
        colour(&mut shown, dataset, options.class_means);
    }
    if let Some((subjects, prepared)) = prepared.filter(|_| options.class_means) {
        shown.extend(class_means(subjects, prepared, options.prepared).take(MOST_SHOWN));
    }
    let is_along_mz = shown.first()?.is_along_mz;
    let x = match shown[0].layer.mark {
        Mark::Stems => Scale::around(is_along_mz, shown.iter().flat_map(|one| one.layer.x.mz()).copied()),
        _ => {
            let (low, high) =
                padded(shown.iter().flat_map(|one| [one.layer.x.range().low, one.layer.x.range().high]), 0.0);
            Scale::fixed("m/z", low, high)
        }
    };
    let title = match &shown[..] {
        [only] => only.layer.name.clone(),
        several => format!("{} spectra", several.len()),
    };
    let state = if pipeline_of.is_some() { "Prepared" } else { "As read" };
    let left_off = if options.spectra.len() > MOST_SHOWN { format!(", the first {MOST_SHOWN}") } else { String::new() };
    let figure = Figure::new(&title, &format!("{state}{left_off}."), x).of_classes(series, &project.looks);
    let figure = figure.hinting("Drag a box to zoom, and click twice to see all.");
    Some(match options.arrangement {
        Arrangement::Stack if shown.len() > MOST_NAMED => in_lanes(figure, shown),
        Arrangement::Stack => {
            let figure = Figure { height: Some(80.0 + 110.0 * shown.len() as f64), ..figure };
            shown.into_iter().fold(figure, |figure, one| {
                let name = one.layer.name.clone();
                let mut figure = in_panel(figure, vec![one], options, "intensity");
                figure.panels.last_mut().into_iter().for_each(|panel| panel.name.clone_from(&name));
                figure
            })
        }
        Arrangement::Overlay => in_panel(figure, shown, options, "intensity"),
        Arrangement::Mirror => {
            for (place, one) in shown.iter_mut().enumerate() {
                scale_to(&mut one.layer.y, if place == 0 { 100.0 } else { -100.0 });
            }
            in_panel(figure, shown, options, "% of the highest peak")
        }
    })
}

fn spectrum(dataset: &Dataset, measurement: &Measurement, name: &str, prepared: Option<&Prepared>) -> Option<Shown> {
    let signal = measurement.signal();
    let mark = if signal.profile().is_some() { Mark::Line } else { Mark::Stems };
    let layer = match prepared.map(|prepared| (&prepared.pipeline.columns, prepared.pipeline.apply(signal))) {
        None => Layer::on(mark, Ink::Strong, name, signal.drawn_at(), signal.values().to_vec()),
        Some((columns, Ok(spectrum))) => Layer::on(mark, Ink::Strong, name, columns.drawn_at(), spectrum.row),
        Some((_, Err(_))) => return None,
    };
    let class = dataset.cohort.class_names.iter().position(|class| Some(class) == measurement.labels.class.as_ref());
    let column_names = match signal {
        Signal::TableRow(row) => Some(row.columns.names().to_vec()),
        Signal::Profile(_) | Signal::Peaks(_) => None,
    };
    (!layer.y.is_empty()).then_some(Shown { layer, class, is_along_mz: signal.is_along_mz(), column_names })
}

/// Spectra of different classes have their classes' colours. Others take colours that no class has.
fn colour(shown: &mut [Shown], dataset: &Dataset, has_means: bool) {
    let classes = &dataset.cohort.class_names;
    let are_many = shown.len() > MOST_NAMED;
    let differ_in_class = !has_means && set_of(shown.iter().filter_map(|one| one.class)).len() == shown.len();
    for (place, one) in shown.iter_mut().enumerate() {
        let class = one.class.map_or("no class", |class| &classes[class]);
        if are_many || differ_in_class {
            one.layer.ink = one.class.map_or(Ink::Faint, Ink::Series);
            one.layer.name = if are_many { class.into() } else { format!("{} ({class})", one.layer.name) };
        } else if place > 0 {
            one.layer.ink = Ink::Series(classes.len() + place - 1);
        }
    }
}

fn colour_by(groups: &Groups, shown: &mut [Shown], positions: &[usize]) {
    for (one, &position) in shown.iter_mut().zip(positions) {
        let group = groups.of[position];
        let name = groups.name_of(group);
        one.layer.ink = group.map_or(Ink::Faint, Ink::Series);
        one.layer.name = if positions.len() > MOST_NAMED { name } else { format!("{} ({name})", one.layer.name) };
    }
}

fn class_means<'a>(dataset: &'a Dataset, prepared: &'a Prepared, are_prepared: bool) -> impl Iterator<Item = Shown> {
    let columns = &prepared.pipeline.columns;
    dataset.cohort.class_names.iter().enumerate().map(move |(class, name)| {
        let subjects = dataset.cohort.subjects.iter().enumerate();
        let members = subjects
            .filter(|(_, subject)| dataset.replicates(subject).any(|one| one.labels.class.as_ref() == Some(name)));
        let mean = if are_prepared {
            vector::mean_of_rows(columns.len(), members.map(|(row, _)| prepared.features.row(row)))
        } else {
            let spectra = members.flat_map(|(_, subject)| dataset.replicates(subject));
            vector::mean_of_rows(columns.len(), spectra.filter_map(|one| resample(columns, one.signal()).ok()))
        };
        let mark = if columns.grid().is_some() { Mark::Line } else { Mark::Stems };
        let is_table = columns.grid().is_none() && columns.bins().is_none();
        Shown {
            layer: Layer::on(mark, Ink::Series(class), &format!("mean of {name}"), columns.drawn_at(), mean),
            class: Some(class),
            is_along_mz: columns.is_along_mz(),
            column_names: is_table.then(|| columns.headings()),
        }
    })
}

fn in_panel(figure: Figure, shown: Vec<Shown>, options: &ChartOptions, label: &str) -> Figure {
    let labels = shown.first().filter(|_| options.peak_labels && shown.len() <= MOST_NAMED).map(peak_labels);
    figure.panel(Scale::free(label), 1.0, shown.into_iter().map(|one| one.layer).chain(labels).collect())
}

fn in_lanes(figure: Figure, shown: Vec<Shown>) -> Figure {
    let count = shown.len();
    let lanes = shown.into_iter().enumerate().map(|(place, Shown { mut layer, .. })| {
        if layer.mark == Mark::Stems {
            layer = as_outline(layer);
        }
        scale_to(&mut layer.y, 1.6);
        for value in &mut layer.y {
            *value += (count - 1 - place) as f32;
        }
        layer
    });
    figure.panel(Scale::bare(-0.2, count as f64 + 0.8), 1.0, lanes.collect())
}

/// Stems as one line that rises and falls at each, so that it can be lifted.
fn as_outline(stems: Layer) -> Layer {
    let x = Axis::new(stems.x.mz().iter().flat_map(|&at| [at; 3]).collect());
    let y = stems.y.iter().flat_map(|&height| [0.0, height, 0.0]).collect();
    Layer { mark: Mark::Line, x, y, ..stems }
}

pub fn scale_to(values: &mut [f32], top: f32) {
    let (_, highest) = vector::bounds(values);
    vector::scale(values, top / highest.max(1e-20));
}

/// The most prominent first. Those that are drawn depend on the zoom.
fn peak_labels(Shown { layer, column_names, .. }: &Shown) -> Layer {
    let values = &layer.y;
    let half = (values.len() / 2500).max(2);
    let (apexes, rises): (Vec<usize>, Vec<f64>) = if layer.mark == Mark::Line {
        let apexes = peaks::strongest(values, half, MOST_LABELS, 6.0 * stats::noise_level(values, 1) as f32);
        apexes.into_iter().map(|apex| (apex, f64::from(peaks::prominence(values, apex, 6 * half)))).unzip()
    } else {
        values.iter().enumerate().filter(|&(_, &height)| height > 0.0).map(|(at, &rise)| (at, f64::from(rise))).unzip()
    };
    let chosen: Vec<usize> = stats::descending(&rises).into_iter().take(MOST_LABELS).map(|rank| apexes[rank]).collect();
    let notes = chosen.iter().map(|&apex| match column_names.as_ref().and_then(|names| names.get(apex)) {
        Some(name) => Note::plain(short_name(name)),
        None => Note::plain(format!("{:.1}", layer.x.mz()[apex])),
    });
    let tips = chosen.iter().map(|&apex| (layer.x.mz()[apex], values[apex].into()));
    Layer::of(Mark::Labels, Ink::Strong, "", tips).noted(notes)
}
