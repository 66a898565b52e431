//! Tables in which every sample has m/z values of its own: side by side in pairs of columns, or one below another.

use super::heading::{SAMPLE_LABELS, is_condition};
use super::number::{is_comment, is_missing};
use super::opening::Table;
use super::reading::{Layout, Use};
use super::samples::{Sample, check_count, too_many_cells};
use super::single::headed_columns;
use crate::error::{Result, fail};
use crate::math::stats;
use crate::read::shape::{self, Ordered};
use crate::read::{Emit, Piece, Problem};
use crate::spectrum::{Format, Origin};
use std::collections::BTreeMap;

struct Points {
    sample: Sample,
    mz: Vec<f64>,
    values: Vec<f32>,
}

impl Points {
    fn of(sample: Sample) -> Self {
        Self { sample, mz: Vec::new(), values: Vec::new() }
    }
}

pub fn read_pairs(table: &Table, emit: Emit) -> Result<()> {
    let names = table.headings.iter().skip(1).step_by(2);
    let mut all: Vec<Points> = names.map(|name| Points::of(Sample::named(name.clone()))).collect();
    check_count(all.len())?;
    let notation = table.grid.notation(&|line, _| line > table.line)?;
    table.grid.rows(&mut |line, cells| {
        if line <= table.line || is_comment(cells[0]) {
            return Ok(true);
        }
        if cells.len() > table.headings.len() {
            return Err(too_many_cells(line));
        }
        // A shorter list ends in empty pairs.
        for (points, pair) in
            all.iter_mut().zip(cells.chunks(2)).filter(|(_, pair)| !pair.iter().all(|cell| is_missing(cell)))
        {
            points.mz.push(notation.required(pair.first(), line, "an m/z")?);
            points.values.push(notation.required(pair.get(1), line, "an intensity")? as f32);
        }
        Ok(true)
    })?;
    let uses: Vec<Use> = (0..table.headings.len()).map(|column| [Use::Mz, Use::Intensity][column % 2]).collect();
    finish(table, Layout::Pairs, &uses, all, emit);
    Ok(())
}

/// `None` unless the headings name an m/z, an intensity and a sample, and that sample's name repeats.
pub fn long_uses(table: &Table) -> Option<Vec<Use>> {
    let headings = &table.headings;
    let (mz, intensity) = headed_columns(headings, table.options)?;
    let mut uses: Vec<Use> =
        headings.iter().map(|heading| table.options.use_of(heading).unwrap_or(Use::NotUsed)).collect();
    uses[mz] = Use::Mz;
    uses[intensity] = Use::Intensity;
    for (role, used_as) in SAMPLE_LABELS {
        if let Some(column) =
            role.find(headings).filter(|&column| uses[column] == Use::NotUsed && !uses.contains(&used_as))
        {
            uses[column] = used_as;
        }
    }
    for (role, _) in
        uses.iter_mut().zip(headings).filter(|(role, heading)| **role == Use::NotUsed && is_condition(heading))
    {
        *role = Use::Condition;
    }
    let names: Vec<&str> = table.column(uses.iter().position(|&role| role == Use::Sample)?).collect();
    let repeats = names.iter().skip(1).any(|name| *name == names[0]);
    (repeats && !names.iter().any(|name| is_missing(name))).then_some(uses)
}

pub fn read_long(table: &Table, emit: Emit) -> Result<()> {
    let Some(uses) = long_uses(table) else {
        fail!("a table with a row for each point needs the columns sample, m/z and intensity. Head them so.");
    };
    let column_of = |role: Use| uses.iter().position(|&own| own == role);
    let [mz, intensity, name] = [Use::Mz, Use::Intensity, Use::Sample].map(|role| column_of(role).unwrap_or(0));
    let notation = table.grid.notation(&|line, column| line > table.line && (column == mz || column == intensity))?;
    let mut positions = BTreeMap::new();
    let mut all: Vec<Points> = Vec::new();
    table.grid.rows(&mut |line, cells| {
        if line <= table.line || cells[0].starts_with("# ") || cells == table.headings {
            return Ok(true);
        }
        if cells.len() > uses.len() {
            return Err(too_many_cells(line));
        }
        let key = [Some(name), column_of(Use::Class)].map(|column| cells.get(column?).map(ToString::to_string));
        let position = *positions.entry(key).or_insert(all.len());
        if position == all.len() {
            let mut sample = Sample::named(format!("line {line}"));
            for ((&role, heading), cell) in uses.iter().zip(&table.headings).zip(cells) {
                sample.describe(role, heading, cell);
            }
            all.push(Points::of(sample));
            check_count(all.len())?;
        }
        all[position].mz.push(notation.required(cells.get(mz), line, "the m/z")?);
        all[position].values.push(notation.required(cells.get(intensity), line, "the intensity")? as f32);
        Ok(true)
    })?;
    finish(table, Layout::Long, &uses, all, emit);
    Ok(())
}

fn finish(table: &Table, layout: Layout, uses: &[Use], all: Vec<Points>, emit: Emit) {
    let mut reading = table.reading(uses);
    reading.layout = Some(layout);
    for (index, Points { sample, mz, values }) in all.into_iter().enumerate() {
        let Sample { name, labels, .. } = sample;
        let origin = Origin { name: name.clone(), index, labels, ..shape::origin(table.source, Format::Matrix) };
        let (mz, values): (Vec<f64>, Vec<f32>) =
            stats::ascending(&mz).into_iter().map(|point| (mz[point], values[point])).unzip();
        reading.features = reading.features.max(mz.len());
        match Ordered::new(mz).and_then(|axis| axis.spectrum(origin, None, values)) {
            Ok(spectrum) => {
                reading.samples += 1;
                emit(Piece::Spectrum(spectrum.into()));
            }
            Err(cause) => emit(Piece::Problem(Problem::of_sample(table.source, &name, cause))),
        }
    }
    emit(Piece::Reading(reading.into()));
}
