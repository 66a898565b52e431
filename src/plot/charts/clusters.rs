//! The tree of the subjects, above their similarities.

use super::groups::Groups;
use super::heat_map::HeatMap;
use super::layers::{Dot, dots_by_group};
use crate::analysis::{Exploration, Survey};
use crate::explore::Linkage;
use crate::math::stats;
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale};

/// Of a larger study, the heat map shows this many subjects, spread over the tree.
const MOST_CELLS_ACROSS: usize = 400;

pub fn dendrogram(exploration: &Exploration, groups: &Groups) -> Option<Figure> {
    let survey = &*exploration.survey;
    let subjects = &survey.dataset.cohort.subjects;
    let order = &survey.tree.order;
    let top = f64::from(survey.tree.merges.last()?.height).max(1e-6);
    let distance = match survey.linkage {
        Linkage::Ward => "Ward distance",
        Linkage::Average => "1 − correlation",
    };
    let caption = "Subjects that join low in the tree are alike, and the level line cuts it into clusters. Below, each \
                   pair's correlation: the stronger the shade, the more alike. Zoom in for all names.";
    let x = Scale::cells("", order.iter().map(|&subject| subjects[subject].name.clone()));
    let mut figure = Figure::new("Dendrogram and similarities", caption, x);
    figure = figure.panel(Scale::fixed(distance, 0.0, 1.03 * top), 1.0, branches(exploration));
    if !groups.names.is_empty() {
        figure = figure.panel(Scale::bare(-1.0, 1.0), 0.09, leaves(survey, groups));
    }
    Some(figure.panel(Scale { label: "subjects".into(), ..Scale::bare(0.0, 1.0) }, 1.0, vec![similarities(survey)]))
}

#[derive(Clone, Copy)]
struct Node {
    place: f64,
    height: f64,
    /// `None` above the cut.
    cluster: Option<usize>,
}

/// Neighbouring clusters take turns at two inks. Colours are left to the classes.
fn branches(exploration: &Exploration) -> Vec<Layer> {
    let tree = &exploration.survey.tree;
    let mut nodes: Vec<Node> = exploration
        .cluster_of
        .iter()
        .map(|&cluster| Node { place: 0.0, height: 0.0, cluster: Some(cluster) })
        .collect();
    for (place, &subject) in tree.order.iter().enumerate() {
        nodes[subject].place = place as f64;
    }
    let mut within = Vec::new();
    let mut between = Vec::new();
    let mut roots = vec![0.0; exploration.clusters.len()];
    for merge in &tree.merges {
        let [left, right] = [nodes[merge.left], nodes[merge.right]];
        let height = f64::from(merge.height);
        let cluster = left.cluster.filter(|_| left.cluster == right.cluster);
        let [over_left, over_right] = [left, right].map(|side| (side.place, height));
        let ends =
            [(left.place, left.height), over_left, over_left, over_right, over_right, (right.place, right.height)];
        if cluster.is_some() { &mut within } else { &mut between }.extend(ends);
        for side in [left, right] {
            if let Some(own) = side.cluster {
                roots[own] = side.place;
            }
        }
        nodes.push(Node { place: 0.5 * (left.place + right.place), height, cluster });
    }
    let mut layers =
        vec![Layer::of(Mark::Segments, Ink::Strong, "", within), Layer::of(Mark::Segments, Ink::Faint, "", between)];
    let joined = tree.order.len() - exploration.clusters.len();
    if let Some(first_undone) = tree.merges.get(joined) {
        let last_done = tree.merges[..joined].last().map_or(0.0, |merge| merge.height);
        let level = 0.5 * f64::from(last_done + first_undone.height);
        let numbers = (1..=roots.len()).map(|cluster| Note::plain(cluster.to_string()));
        layers.push(Layer::of(Mark::Levels, Ink::Series(1), "", [(0.0, level)]));
        layers.push(Layer::of(Mark::Labels, Ink::Strong, "", roots.iter().map(|&at| (at, level))).noted(numbers));
    }
    layers
}

fn leaves(survey: &Survey, groups: &Groups) -> Vec<Layer> {
    let dots = survey.tree.order.iter().enumerate().filter_map(|(place, &subject)| {
        let subject = &survey.dataset.cohort.subjects[subject];
        let first = subject.measurements[0];
        Some(Dot { group: groups.of[first]?, x: place as f64, y: 0.0, note: Note::new(&subject.name, first) })
    });
    dots_by_group(&groups.names, &dots.collect::<Vec<_>>())
}

fn similarities(survey: &Survey) -> Layer {
    let order = &survey.tree.order;
    let subjects = &survey.dataset.cohort.subjects;
    let shown: Vec<usize> = stats::spread_over(order.len(), MOST_CELLS_ACROSS).map(|place| order[place]).collect();
    let mut values = Vec::new();
    for &row in &shown {
        values.extend(shown.iter().map(|&column| survey.patterns.similarity(row, column)));
    }
    let palest = stats::quantile(values.iter().map(|&value| value.into()), 0.05) as f32;
    let rows = shown.iter().map(|&row| Note::new(&subjects[row].name, subjects[row].measurements[0])).collect();
    let map = HeatMap { quantity: "correlation", rows, values };
    map.layer(order.len(), Ink::Series(0), &|value| (value - palest) / (1.0 - palest).max(1e-6))
}
