//! The part of a saved project that follows its header: the axes, the intensities, and a checksum of both.

use super::header::{PROJECT, SavedAxis, SavedSpectrum};
use crate::error::{Error, Result};
use crate::pool::Pool;
use crate::recordings::Recording;
use crate::spectrum::{Axis, ColumnNames, Signal, Spectrum, TableRow, Trace};
use std::io::{Read, Write};
use std::sync::Arc;
use xxhash_rust::xxh3::Xxh3;

pub async fn write(pool: &Pool, axes: &[&Axis], recordings: &[Arc<Recording>], out: &mut dyn Write) -> Result<()> {
    let positions = axes.iter().map(|axis| bytemuck::cast_slice(axis.mz()));
    let intensities = recordings.iter().map(|recording| bytemuck::cast_slice(recording.signal.values()));
    let mut hash = Xxh3::new();
    for (done, bytes) in positions.chain(intensities).enumerate() {
        pool.step("Writing spectra", done + 1, axes.len() + recordings.len()).await?;
        hash.update(bytes);
        out.write_all(bytes).map_err(Error::unwritable)?;
    }
    out.write_all(&hash.digest().to_le_bytes()).map_err(Error::unwritable)
}

enum Positions {
    Profile(Axis),
    Named(ColumnNames),
}

struct HashingReader<'a> {
    file: &'a mut dyn Read,
    hash: Xxh3,
}

impl HashingReader<'_> {
    fn numbers<T: bytemuck::Pod>(&mut self, count: usize) -> Result<Vec<T>> {
        let mut numbers = vec![T::zeroed(); count];
        let bytes = bytemuck::cast_slice_mut(&mut numbers);
        self.file.read_exact(bytes).map_err(|_| PROJECT.damaged("it is cut short"))?;
        self.hash.update(bytes);
        Ok(numbers)
    }
}

pub fn read(file: &mut dyn Read, axes: &[SavedAxis], spectra: &[SavedSpectrum]) -> Result<Vec<Arc<Recording>>> {
    let mut reader = HashingReader { file, hash: Xxh3::new() };
    let mut positions = Vec::new();
    let mut are_in_order = true;
    for axis in axes {
        let mz: Vec<f64> = reader.numbers(axis.length)?;
        are_in_order &= mz.is_sorted();
        positions.push(match &axis.names {
            Some(names) => Positions::Named(ColumnNames::new(names.clone())),
            None => Positions::Profile(Axis::new(mz)),
        });
    }
    let mut read = Vec::new();
    for SavedSpectrum { origin, axis } in spectra {
        let values: Vec<f32> = reader.numbers(axes[*axis].length)?;
        let signal = match &positions[*axis] {
            Positions::Profile(axis) => Signal::Profile(Trace::new(axis.clone(), values)),
            Positions::Named(columns) => Signal::TableRow(TableRow { columns: columns.clone(), values: values.into() }),
        };
        read.push(Spectrum { origin: origin.clone(), signal });
    }
    let checksum = reader.hash.digest().to_le_bytes();
    if reader.numbers::<u8>(checksum.len())? != checksum || !are_in_order {
        return Err(PROJECT.damaged("its spectra do not match their checksum"));
    }
    Ok(read.into_iter().map(|spectrum| Arc::new(Recording::new(spectrum))).collect())
}
