//! The fast path for two columns of plain numbers. Anything unusual is left to the general table reader.

use super::shape::{self, Ordered};
use super::{encoding, limits, table};
use crate::error::Result;
use crate::spectrum::{Format, Spectrum};

/// In bytes. A longer line heads more than two columns, and is left to the reader of tables.
const LONGEST_HEADER: usize = 200;

#[derive(Default)]
pub struct PlainReader {
    known: Option<KnownAxis>,
}

/// How the last file began each line: the m/z and its separator. Comparing bytes is far cheaper than parsing them.
struct KnownAxis {
    text: Vec<u8>,
    lengths: Vec<u8>,
    axis: Ordered,
}

impl PlainReader {
    pub fn read(&mut self, source: &str, bytes: &[u8]) -> Result<Option<Spectrum>> {
        let Some(body) = below_header(bytes) else { return Ok(None) };
        let values = match self.known.as_ref().and_then(|known| known.intensities(body)) {
            Some(values) => values,
            None => {
                let Some((known, values)) = parse(body) else { return Ok(None) };
                self.known = Some(known);
                values
            }
        };
        self.known
            .as_ref()
            .map(|known| known.axis.spectrum(shape::origin(source, Format::Text), None, values))
            .transpose()
    }
}

/// Skips comments, and one header if it says no more than "m/z, then intensity".
fn below_header(mut bytes: &[u8]) -> Option<&[u8]> {
    bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    // That is how pandas heads columns with no names.
    if [&b"0,1\n"[..], b"0,1\r", b"0\t1\n", b"0\t1\r", b"0;1\n", b"0;1\r", b"0 1\n", b"0 1\r"]
        .iter()
        .any(|top| bytes.starts_with(top))
    {
        return None;
    }
    while !matches!(bytes.first()?, b'0'..=b'9' | b'-') {
        let (line, rest) = bytes.split_at(memchr::memchr(b'\n', bytes)? + 1);
        let is_comment = table::is_comment(&encoding::decode(line)) && !line.trim_ascii_end().contains(&b'\r');
        if !is_comment && (line.len() > LONGEST_HEADER || !table::is_plain_header(&encoding::decode(line))) {
            return None;
        }
        bytes = rest;
    }
    Some(bytes)
}

fn parse(body: &[u8]) -> Option<(KnownAxis, Vec<f32>)> {
    let (mut mz, mut values, mut text, mut lengths) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let (mut rest, mut first_separator) = (body, None);
    while !rest.trim_ascii_start().is_empty() && mz.len() <= limits::POINTS {
        let (position, used) = fast_float2::parse_partial::<f64, _>(rest).ok()?;
        let separator = *rest.get(used).filter(|byte| b"\t,; ".contains(byte))?;
        if *first_separator.get_or_insert(separator) != separator {
            return None;
        }
        let start = used + 1 + rest[used + 1..].iter().take_while(|&&byte| byte == b' ').count();
        text.extend_from_slice(&rest[..start]);
        lengths.push(u8::try_from(start).ok()?);
        let (value, next) = rest_of_line(&rest[start..])?;
        mz.push(position);
        values.push(value);
        rest = next;
    }
    // Room for the sixteen-byte comparison on the last line.
    text.extend([0; 16]);
    let is_falling = mz.first() > mz.last();
    let is_usual = mz.len() >= 2 && !table::has_many_repeats(&mz);
    // What falls in uneven steps may be the intensities of a list that is sorted by them.
    let axis = Ordered::new(mz).ok().filter(|axis| is_usual && !(is_falling && axis.is_uneven()))?;
    Some((KnownAxis { text, lengths, axis }, values))
}

impl KnownAxis {
    fn intensities(&self, body: &[u8]) -> Option<Vec<f32>> {
        let mut values = vec![0.0; self.lengths.len()];
        let (mut rest, mut expected) = (body, self.text.as_slice());
        for (value, &length) in values.iter_mut().zip(&self.lengths) {
            let length = usize::from(length);
            if !start_alike(rest, expected, length) {
                return None;
            }
            (*value, rest) = rest_of_line(&rest[length..])?;
            expected = &expected[length..];
        }
        rest.trim_ascii_start().is_empty().then_some(values)
    }
}

#[inline(always)]
fn start_alike(a: &[u8], b: &[u8], length: usize) -> bool {
    match (a.first_chunk::<16>(), b.first_chunk::<16>()) {
        (Some(a), Some(b)) if length <= 16 => {
            (u128::from_le_bytes(*a) ^ u128::from_le_bytes(*b)).trailing_zeros() as usize >= 8 * length
        }
        _ => a.get(..length) == b.get(..length),
    }
}

/// The number that ends a line, and what follows that line.
#[inline(always)]
fn rest_of_line(bytes: &[u8]) -> Option<(f32, &[u8])> {
    if let Some((count, used)) = bytes.first_chunk::<8>().and_then(short_integer) {
        match &bytes[used..] {
            [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] => return Some((count as f32, rest)),
            _ => {}
        }
    }
    let (value, used) = fast_float2::parse_partial::<f64, _>(bytes).ok().filter(|(value, _)| value.is_finite())?;
    match &bytes[used..] {
        [b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] | rest @ [] => Some((value as f32, rest)),
        _ => None,
    }
}

/// One to seven digits at once, without a branch on how many there are.
#[inline(always)]
fn short_integer(bytes: &[u8; 8]) -> Option<(u32, usize)> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let digits = u64::from_le_bytes(*bytes) ^ (EACH * 0x30);
    // A byte above 9 has its top bit set, before or after adding 0x76.
    let others = (digits | digits.wrapping_add(EACH * 0x76)) & (EACH * 0x80);
    let used = others.trailing_zeros() as usize / 8;
    if !(1..8).contains(&used) {
        return None;
    }
    let digits = digits << (64 - 8 * used);
    let pairs = (digits.wrapping_mul(10) + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some((fours as u32 * 10_000 + (fours >> 32) as u32, used))
}
