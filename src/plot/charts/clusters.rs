//! The tree of the subjects, above their similarities.

use super::groups::Groups;
use super::heat_map::HeatMap;
use super::layers::{Dot, dots_by_group};
use crate::explore::Linkage;
use crate::explore::{Exploration, Survey};
use crate::math::stats;
use crate::plot::figure::{Figure, Ink, Layer, Mark, Note, Scale, ShadeKey};
use crate::style::{Looks, Names, Of};
use std::collections::BTreeMap;
use std::ops::Range;

/// Of a larger study, the heat map shows this many subjects, spread over the tree.
const MOST_CELLS_ACROSS: usize = 400;
/// Of a group. A name under a shorter run would point away from most of its leaves.
const LEAST_SHARE_IN_RUN: f64 = 0.3;

pub fn dendrogram(exploration: &Exploration, groups: &Groups, looks: &Looks, names: Names) -> Option<Figure> {
    let survey = &*exploration.survey;
    let subjects = &survey.dataset.cohort.subjects;
    let order = &survey.tree.order;
    let top = f64::from(survey.tree.merges.last()?.height).max(1e-6);
    let distance = match survey.linkage {
        Linkage::Ward => "Ward distance",
        Linkage::Average => "1 − correlation",
    };
    let coloured =
        if groups.names.is_empty() { String::new() } else { format!(" Leaves are coloured by {}.", groups.basis) };
    let caption = format!(
        "Subjects that join low in the tree are alike, and the level line cuts it into clusters.{coloured} Below is \
         each pair's correlation."
    );
    let group_of: Vec<Option<usize>> = subjects.iter().map(|subject| groups.of[subject.measurements[0]]).collect();
    let mut x =
        Scale::cells("", order.iter().map(|&subject| names.show(Of::Subject, subject, &subjects[subject].name)));
    x.groups = longest_runs(&order.iter().map(|&subject| group_of[subject]).collect::<Vec<_>>(), &groups.names);
    let mut figure =
        Figure::new("Dendrogram and similarities", &caption, x).hinting("Zoom in for the subjects' names.");
    figure.height = Some(440.0);
    figure = figure.panel(Scale::fixed(distance, 0.0, 1.03 * top), 1.0, branches(exploration, &group_of));
    if !groups.names.is_empty() {
        figure = figure.panel(Scale::bare(-1.0, 1.0), 0.09, leaves(survey, groups));
    }
    let (cells, key) = similarities(survey);
    let figure = figure.panel(Scale { label: "subjects".into(), ..Scale::bare(0.0, 1.0) }, 1.0, vec![cells]);
    Some(figure.keyed(key).of_classes(&groups.names, looks))
}

/// Each group's name, at the middle of its longest run of leaves, unless it is scattered. The longest come first.
fn longest_runs(leaves: &[Option<usize>], names: &[String]) -> Vec<(f64, String)> {
    let mut longest: Vec<Range<usize>> = vec![0..0; names.len()];
    let mut start = 0;
    for run in leaves.chunk_by(|a, b| a == b) {
        if let Some(group) = run[0].filter(|&group| run.len() > longest[group].len()) {
            longest[group] = start..start + run.len();
        }
        start += run.len();
    }
    let order = stats::sorted_positions(names.len(), &|a, b| longest[b].len().cmp(&longest[a].len()));
    let sizes = stats::counts(&leaves.iter().flatten().copied().collect::<Vec<_>>(), names.len());
    let is_gathered = |&group: &usize| longest[group].len() as f64 > LEAST_SHARE_IN_RUN * sizes[group] as f64;
    let middle = |run: &Range<usize>| 0.5 * (run.start + run.end - 1) as f64;
    let named: Vec<_> =
        order.into_iter().filter(is_gathered).map(|group| (middle(&longest[group]), names[group].clone())).collect();
    if named.is_empty() { vec![(middle(&(0..leaves.len())), format!("{} leaves", leaves.len()))] } else { named }
}

#[derive(Clone, Copy)]
struct Node {
    place: f64,
    height: f64,
    /// `None` above the cut.
    cluster: Option<usize>,
    /// If all its leaves are of one.
    group: Option<usize>,
}

/// A branch whose leaves are all of one group has its colour.
fn branches(exploration: &Exploration, group_of: &[Option<usize>]) -> Vec<Layer> {
    let tree = &exploration.survey.tree;
    let mut nodes: Vec<Node> = exploration
        .cluster_of
        .iter()
        .zip(group_of)
        .map(|(&cluster, &group)| Node { place: 0.0, height: 0.0, cluster: Some(cluster), group })
        .collect();
    for (place, &subject) in tree.order.iter().enumerate() {
        nodes[subject].place = place as f64;
    }
    let mut segments_by_group = BTreeMap::<Option<usize>, Vec<(f64, f64)>>::new();
    let mut roots = vec![0.0; exploration.clusters.len()];
    for merge in &tree.merges {
        let [left, right] = [nodes[merge.left], nodes[merge.right]];
        let height = f64::from(merge.height);
        let cluster = left.cluster.filter(|_| left.cluster == right.cluster);
        let group = left.group.filter(|_| left.group == right.group);
        segments_by_group.entry(group).or_default().extend([(left.place, height), (right.place, height)]);
        for side in [left, right] {
            segments_by_group.entry(side.group).or_default().extend([(side.place, side.height), (side.place, height)]);
            if let Some(own) = side.cluster {
                roots[own] = side.place;
            }
        }
        nodes.push(Node { place: 0.5 * (left.place + right.place), height, cluster, group });
    }
    let segments = segments_by_group.into_iter();
    let mut layers: Vec<Layer> = segments
        .map(|(group, ends)| Layer::of(Mark::Segments, group.map_or(Ink::Strong, Ink::Series), "", ends))
        .collect();
    let joined = tree.order.len() - exploration.clusters.len();
    if let Some(first_undone) = tree.merges.get(joined) {
        let last_done = tree.merges[..joined].last().map_or(0.0, |merge| merge.height);
        let level = 0.5 * f64::from(last_done + first_undone.height);
        let lift = 0.045 * tree.merges.last().map_or(0.0, |top| f64::from(top.height));
        let numbers = (1..=roots.len()).map(|cluster| Note::plain(cluster.to_string()));
        layers.push(Layer::of(Mark::Levels, Ink::Faint, "", [(0.0, level)]));
        layers.push(
            Layer::of(Mark::LabelsBeside, Ink::Strong, "", roots.iter().map(|&at| (at, level + lift))).noted(numbers),
        );
    }
    layers
}

fn leaves(survey: &Survey, groups: &Groups) -> Vec<Layer> {
    let dots = survey.tree.order.iter().enumerate().filter_map(|(place, &subject)| {
        let subject = &survey.dataset.cohort.subjects[subject];
        let first = subject.measurements[0];
        Some(Dot { group: groups.of[first]?, x: place as f64, y: 0.0, note: Note::new(&subject.name, first) })
    });
    let layers = dots_by_group(&groups.names, &dots.collect::<Vec<_>>()).into_iter();
    layers.filter(|layer| !layer.y.is_empty()).map(|layer| Layer { mark: Mark::Cells, ..layer }).collect()
}

fn similarities(survey: &Survey) -> (Layer, ShadeKey) {
    let order = &survey.tree.order;
    let subjects = &survey.dataset.cohort.subjects;
    let shown: Vec<usize> = stats::spread_over(order.len(), MOST_CELLS_ACROSS).map(|place| order[place]).collect();
    let mut values = Vec::new();
    for &row in &shown {
        values.extend(shown.iter().map(|&column| survey.patterns.similarity(row, column)));
    }
    let palest = stats::quantile(values.iter().map(|&value| value.into()), 0.05);
    let palest = (10.0 * palest).floor() as f32 / 10.0;
    let rows = shown.iter().map(|&row| Note::new(&subjects[row].name, subjects[row].measurements[0])).collect();
    let map = HeatMap { quantity: "correlation", rows, values };
    map.layer(order.len(), [palest, 1.0], &|value| (value - palest) / (1.0 - palest).max(1e-6))
}
