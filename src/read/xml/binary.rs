//! Number arrays in base64, with or without zlib.

use crate::error::{Result, fail, unreadable};
use crate::read::limits::{self, Allowance};
use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

#[derive(Clone, Copy, Default)]
pub enum Number {
    #[default]
    Float32,
    Float64,
    Integer32,
    Integer64,
}

impl Number {
    /// From a `precision` attribute, which means 32 where it is absent.
    pub fn of_precision(precision: Option<&str>) -> Result<Self> {
        match precision.map(str::trim) {
            None | Some("32") => Ok(Self::Float32),
            Some("64") => Ok(Self::Float64),
            Some(_) => fail!("its precision is neither 32 nor 64. Export it again."),
        }
    }
}

pub fn unpack(base64: &str, zlib: bool, allowance: &Allowance) -> Result<Vec<u8>> {
    let decoded = BASE64.decode(base64).or_else(|_| BASE64.decode(base64.split_ascii_whitespace().collect::<String>()));
    let bytes = decoded.map_err(|_| unreadable!("its base64 data is damaged. Export it again."))?;
    if !zlib || bytes.is_empty() {
        return Ok(bytes);
    }
    let mut unpacked = Vec::new();
    let reader = &mut allowance.meter(flate2::bufread::ZlibDecoder::new(bytes.as_slice()));
    limits::read_whole(reader, 0, 16 * limits::POINTS as u64, &mut unpacked)?;
    Ok(unpacked)
}

pub fn numbers(bytes: &[u8], number: Number, big_endian: bool) -> Result<Vec<f64>> {
    fn each<const N: usize>(bytes: &[u8], big_endian: bool, convert: impl Fn([u8; N]) -> f64) -> Result<Vec<f64>> {
        let (words, []) = bytes.as_chunks::<N>() else {
            fail!("an array ends in the middle of a number. Export it again.")
        };
        limits::check_points(words.len() / 2)?;
        let in_order = |&(mut word): &[u8; N]| {
            if big_endian {
                word.reverse();
            }
            word
        };
        Ok(words.iter().map(in_order).map(convert).collect())
    }
    match number {
        Number::Float32 => each(bytes, big_endian, |word| f32::from_le_bytes(word).into()),
        Number::Float64 => each(bytes, big_endian, f64::from_le_bytes),
        Number::Integer32 => each(bytes, big_endian, |word| i32::from_le_bytes(word).into()),
        Number::Integer64 => each(bytes, big_endian, |word| i64::from_le_bytes(word) as f64),
    }
}
