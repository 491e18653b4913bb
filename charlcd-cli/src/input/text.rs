//! From bytes to characters.

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Source;
use crate::failure::{Failure, Outcome, warn};

/// Passes on the text piece by piece. It is UTF-8 or UTF-16, and bytes that are neither are Windows-1252.
pub(super) fn read_text(source: Source<'_>, mut take: impl FnMut(&str) -> Outcome) -> Outcome {
    let mut decoding = Decoding { name: source.name.clone(), form: None, pending: Vec::new(), has_warned: false };
    source.read_bytes(|bytes| take(&decoding.decode(bytes, false)?))?;
    take(&decoding.decode(&[], true)?)
}

struct Decoding {
    name: String,
    form: Option<Form>,
    /// The start of a byte-order mark or of a character.
    pending: Vec<u8>,
    has_warned: bool,
}

enum Form {
    Utf8,
    Utf16(Decoder),
}

impl Decoding {
    fn decode(&mut self, bytes: &[u8], is_last: bool) -> Outcome<String> {
        self.pending.extend(bytes);
        if self.form.is_none()
            && (is_last || self.pending.len() >= 4 || matches!(self.pending[..], [1..=0x7F, 1..=0xFF, ..]))
        {
            self.form = Some(self.detect()?);
        }
        let mut text = String::new();
        let problem = match &mut self.form {
            None => None,
            Some(Form::Utf8) => take_utf8(&mut self.pending, is_last, &mut text).then_some(
                "is not valid UTF-8, so some of it is read as Windows-1252; convert it with iconv if that is wrong",
            ),
            Some(Form::Utf16(decoder)) => {
                text.reserve(decoder.max_utf8_buffer_length(self.pending.len()).unwrap_or_default());
                let (.., is_broken) = decoder.decode_to_string(&std::mem::take(&mut self.pending), &mut text, is_last);
                is_broken.then_some("is not valid UTF-16, so some of it shows as ?")
            }
        };
        if let Some(problem) = problem.filter(|_| !self.has_warned) {
            warn(format!("{} {problem}", self.name));
            self.has_warned = true;
        }
        Ok(text)
    }

    fn detect(&mut self) -> Outcome<Form> {
        if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] = self.pending[..] {
            return Err(Failure::failed(format!("{} is UTF-32; save it as UTF-8", self.name)));
        }
        let (encoding, mark_len) = Encoding::for_bom(&self.pending).unwrap_or_else(|| (guess(&self.pending), 0));
        self.pending.drain(..mark_len);
        Ok(if encoding == UTF_8 { Form::Utf8 } else { Form::Utf16(encoding.new_decoder_without_bom_handling()) })
    }
}

/// In UTF-16, every other byte of European text is below 8. No other text has such bytes in any number.
fn guess(start: &[u8]) -> &'static Encoding {
    let (pairs, _) = start.as_chunks::<2>();
    let is_high_byte =
        |side: usize| pairs.iter().take(64).filter(|pair| pair[side] < 7).count() * 2 > pairs.len().min(64);
    match (is_high_byte(0), is_high_byte(1)) {
        (true, false) => UTF_16BE,
        (false, true) => UTF_16LE,
        _ => UTF_8,
    }
}

/// Moves `bytes` into `text`, but for a character that is still incomplete, and tells whether any were not UTF-8.
fn take_utf8(bytes: &mut Vec<u8>, is_last: bool, text: &mut String) -> bool {
    let mut had_others = false;
    let mut taken = 0;
    for chunk in bytes.utf8_chunks() {
        *text += chunk.valid();
        taken += chunk.valid().len();
        let is_cut_short = str::from_utf8(chunk.invalid()).is_err_and(|error| error.error_len().is_none());
        if is_cut_short && !is_last && taken + chunk.invalid().len() == bytes.len() {
            break;
        }
        *text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        taken += chunk.invalid().len();
        had_others |= !chunk.invalid().is_empty();
    }
    bytes.drain(..taken);
    had_others
}
