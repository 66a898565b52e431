//! Text encodings, as Windows and spreadsheets write them.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one.
pub fn marked(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    let pairs = &bytes.as_chunks::<2>().0[..bytes.len().min(400) / 2];
    let mostly_ascii = |letter: usize| {
        let is_ascii = |pair: &&[u8; 2]| {
            pair[1 - letter] == 0 && (pair[letter].is_ascii_graphic() || pair[letter].is_ascii_whitespace())
        };
        pairs.len() >= 2 && pairs.iter().filter(is_ascii).count() * 10 >= pairs.len() * 8
    };
    if mostly_ascii(0) { Some(UTF_16LE) } else { mostly_ascii(1).then_some(UTF_16BE) }
}

/// Whatever is neither marked nor mostly valid UTF-8 is taken as Windows-1252.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    match (marked(bytes), std::str::from_utf8(bytes)) {
        (Some(encoding), _) => encoding.decode(bytes).0,
        (None, Ok(text)) => text.into(),
        (None, Err(_)) if is_mostly_utf8(bytes) => String::from_utf8_lossy(bytes),
        (None, Err(_)) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}

/// Whether [`decode`] had to guess.
pub fn is_unknown(bytes: &[u8]) -> bool {
    marked(bytes).is_none() && std::str::from_utf8(bytes).is_err()
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let lead = |chunk: std::str::Utf8Chunk| {
        chunk.valid().chars().filter(|letter| !letter.is_ascii()).count() as i64 - chunk.invalid().len() as i64
    };
    bytes.utf8_chunks().map(lead).sum::<i64>() > 0
}

pub fn is_binary(head: &[u8]) -> bool {
    let text = decode(head);
    let controls =
        text.trim_end_matches(['\0', '\u{1a}']).bytes().filter(|byte| *byte < 9 || (14..32).contains(byte)).count();
    controls > 2 || head.starts_with(b"%PDF") || head.iter().all(|&byte| byte == 0)
}
