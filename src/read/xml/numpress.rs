//! The three MS-Numpress codings (Teleman et al. 2014).

use crate::error::{Result, unreadable};
use crate::read::limits;

#[derive(Clone, Copy)]
pub enum Numpress {
    /// Fixed-point values, stored as their distance from a linear prediction.
    Linear,
    /// Rounded counts.
    Pic,
    /// Logarithms in 16 bits.
    Slof,
}

impl Numpress {
    pub fn decode(self, bytes: &[u8]) -> Result<Vec<f64>> {
        let values = match self {
            _ if bytes.is_empty() => Some(Vec::new()),
            Self::Linear => linear(bytes),
            Self::Pic => integers(bytes).map(|counts| counts.into_iter().map(f64::from).collect()),
            Self::Slof => slof(bytes),
        };
        values.ok_or_else(|| unreadable!("its numpress data is damaged or too long. Export it again."))
    }
}

fn scale(bytes: &[u8]) -> Option<(f64, &[u8])> {
    bytes.split_first_chunk::<8>().map(|(scale, rest)| (f64::from_be_bytes(*scale), rest))
}

fn linear(bytes: &[u8]) -> Option<Vec<f64>> {
    let (scale, rest) = scale(bytes)?;
    let (first_two, residuals) = rest.split_at(rest.len().min(8));
    let (first_two, []) = first_two.as_chunks::<4>() else { return None };
    let mut fixed: Vec<i64> = first_two.iter().map(|&word| u32::from_le_bytes(word).into()).collect();
    for residual in integers(residuals)? {
        let &[before, last] = fixed.last_chunk()?;
        fixed.push(last.checked_mul(2)?.checked_sub(before)?.checked_add((residual as i32).into())?);
    }
    Some(fixed.into_iter().map(|value| value as f64 / scale).collect())
}

fn slof(bytes: &[u8]) -> Option<Vec<f64>> {
    let (scale, rest) = scale(bytes)?;
    let (words, []) = rest.as_chunks::<2>() else { return None };
    (words.len() <= limits::POINTS)
        .then(|| words.iter().map(|&word| libm::exp(f64::from(u16::from_le_bytes(word)) / scale) - 1.0).collect())
}

/// Each integer is a half-byte that counts its leading 0s (up to 8) or Fs (above 8), then its other half-bytes, lowest first.
fn integers(bytes: &[u8]) -> Option<Vec<u32>> {
    let mut halves = bytes.iter().flat_map(|byte| [u32::from(byte >> 4), u32::from(byte & 15)]).peekable();
    let mut values = Vec::new();
    while let Some(head) = halves.next() {
        if head == 0 && halves.peek().is_none() {
            break;
        }
        let stored = if head <= 8 { 8 - head } else { 16 - head };
        let leading = if head <= 8 { 0 } else { u32::MAX << (4 * stored) };
        values.push((0..stored).try_fold(leading, |value, place| Some(value | halves.next()? << (4 * place)))?);
        if values.len() > limits::POINTS {
            return None;
        }
    }
    Some(values)
}
