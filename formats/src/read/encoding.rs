//! Bytes in UTF-8, UTF-16 or Windows-1252 to text whose lines end in `\n`.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{InputError, Result};

/// The bytes that tell the encoding. Without a byte-order mark, UTF-16 shows by the zero half of
/// an ASCII character, and no polynomial or title goes on for long without one.
const SIGNATURE_BYTES: usize = 16;

#[derive(Default)]
pub(super) struct Decoder {
    scheme: Scheme,
    /// Bytes that the next chunk must complete.
    held: Vec<u8>,
    after_return: bool,
}

#[derive(Default)]
enum Scheme {
    #[default]
    Unknown,
    /// UTF-8, and Windows-1252 in each line that is not that.
    Bytes,
    Utf16(encoding_rs::Decoder),
}

impl Decoder {
    /// Appends the text of the next chunk to `out`. An empty chunk ends the input.
    pub fn decode(&mut self, chunk: &[u8], out: &mut String) -> Result<()> {
        let is_last = chunk.is_empty();
        let mut bytes = std::mem::take(&mut self.held);
        bytes.extend_from_slice(chunk);
        if matches!(self.scheme, Scheme::Unknown) {
            let is_plain =
                bytes.len() >= 2 && bytes.iter().all(|byte| matches!(byte, b'\t'..=b'~'));
            let is_whole = is_plain && memchr::memchr2(b';', b'\n', &bytes).is_some();
            if bytes.len() < SIGNATURE_BYTES && !is_last && !is_whole {
                self.held = bytes;
                return Ok(());
            }
            self.scheme = recognise(&bytes)?;
        }
        let text = match &mut self.scheme {
            Scheme::Utf16(decoder) => {
                let mut text = String::with_capacity(2 * bytes.len() + 16);
                let (_, read, _) = decoder.decode_to_string(&bytes, &mut text, is_last);
                debug_assert_eq!(read, bytes.len(), "two bytes give at most three");
                Cow::Owned(text)
            }
            _ => {
                let complete = if is_last { bytes.len() } else { complete_length(&bytes) };
                self.held = bytes.split_off(complete);
                decode_bytes(&bytes)
            }
        };
        self.append(&text, out);
        Ok(())
    }

    /// Appends with plain line ends, and without byte-order marks or the end-of-file mark of DOS.
    fn append(&mut self, text: &str, out: &mut String) {
        let is_plain = text.is_ascii() && memchr::memchr2(b'\r', 0x1a, text.as_bytes()).is_none();
        if is_plain && !self.after_return {
            return out.push_str(text);
        }
        for c in text.chars() {
            match c {
                '\n' if self.after_return => {}
                '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => out.push('\n'),
                '\u{feff}' | '\u{1a}' => {}
                _ => out.push(c),
            }
            self.after_return = c == '\r';
        }
    }
}

fn recognise(bytes: &[u8]) -> Result<Scheme> {
    let start = &bytes[..bytes.len().min(SIGNATURE_BYTES)];
    if start.starts_with(b"\xff\xfe\0\0") || start.windows(3).any(|three| three == [0; 3]) {
        return Err(InputError::new("this is UTF-32 or binary data; save it as UTF-8 text"));
    }
    let zeros = |parity| start.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count();
    let encoding = match Encoding::for_bom(start) {
        Some((encoding, _)) => encoding,
        None if 4 * zeros(0).max(zeros(1)) < start.len().max(1) => UTF_8,
        None if zeros(1) > zeros(0) => UTF_16LE,
        None => UTF_16BE,
    };
    Ok(if encoding == UTF_8 { Scheme::Bytes } else { Scheme::Utf16(encoding.new_decoder()) })
}

/// The length without a last UTF-8 sequence that may still be incomplete.
fn complete_length(bytes: &[u8]) -> usize {
    let is_cut = |at: &usize| {
        str::from_utf8(&bytes[*at..])
            .is_err_and(|e| e.valid_up_to() == 0 && e.error_len().is_none())
    };
    (bytes.len().saturating_sub(3)..bytes.len()).find(is_cut).unwrap_or(bytes.len())
}

fn decode_bytes(bytes: &[u8]) -> Cow<'_, str> {
    fn line(bytes: &[u8]) -> Cow<'_, str> {
        let legacy = |_| WINDOWS_1252.decode_without_bom_handling(bytes).0;
        str::from_utf8(bytes).map_or_else(legacy, Cow::Borrowed)
    }
    match str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => Cow::Owned(bytes.split_inclusive(|byte| *byte == b'\n').map(line).collect()),
    }
}
