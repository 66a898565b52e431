//! Layers that several charts have.

use super::groups::Groups;
use crate::plot::figure::{Ink, Layer, Mark, Note};

/// A faint line for what guessing, or no change, would give.
pub fn guide(name: &str, from: (f64, f64), to: (f64, f64)) -> Layer {
    Layer::of(Mark::Line, Ink::Faint, name, [from, to])
}

pub struct Dot {
    pub group: usize,
    pub x: f64,
    pub y: f64,
    pub note: Note,
}

pub fn dots<'a>(mark: Mark, ink: Ink, name: &str, dots: impl Iterator<Item = &'a Dot> + Clone) -> Layer {
    Layer::of(mark, ink, name, dots.clone().map(|dot| (dot.x, dot.y))).noted(dots.map(|dot| dot.note.clone()))
}

/// One layer for each group of a colouring, after a faint one for the dots whose spectra are in none.
/// A dot's id is its spectrum.
pub fn dots_coloured(groups: &Groups, mut all: Vec<Dot>) -> Vec<Layer> {
    for dot in &mut all {
        dot.group = dot.note.id.and_then(|spectrum| groups.of[spectrum]).unwrap_or(usize::MAX);
    }
    let ungrouped = all.iter().filter(|dot| dot.group == usize::MAX);
    let mut layers = vec![dots(Mark::Dots, Ink::Faint, &groups.name_of(None), ungrouped)];
    layers.extend(dots_by_group(&groups.names, &all));
    layers.retain(|layer| !layer.y.is_empty());
    layers
}

/// One layer for each group.
pub fn dots_by_group<Name: AsRef<str>>(groups: &[Name], all: &[Dot]) -> Vec<Layer> {
    let mut members = vec![Vec::new(); groups.len()];
    for dot in all.iter().filter(|dot| dot.group < groups.len()) {
        members[dot.group].push(dot);
    }
    let layers = groups.iter().zip(members).enumerate();
    layers.map(|(group, (name, own))| dots(Mark::Dots, Ink::Series(group), name.as_ref(), own.into_iter())).collect()
}
