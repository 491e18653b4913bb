//! The AT encoding: a line of text for each command, and one for its reply.

mod decoder;
mod encoder;
mod reply;

pub use decoder::Decoder;
pub use encoder::encode;
pub use reply::Reply;

use crate::Invalid;

/// The characters that one `AT+PR` shows at most.
pub const MAX_TEXT_LEN: usize = 80;

/// The bytes of the longest line, with its CR LF.
pub const MAX_LEN: usize = "AT+PR=\r\n".len() + MAX_TEXT_LEN;

/// Whether `AT+PR` can carry this code.
pub const fn is_text(code: u8) -> bool {
    matches!(code, 0x20..=0x7E)
}

/// A decimal number, with any spaces around it.
fn number(text: &[u8]) -> Result<u16, Invalid> {
    let digits = text.trim_ascii();
    let value = digits.iter().try_fold(0u16, |value, digit| {
        digit.is_ascii_digit().then(|| value.saturating_mul(10).saturating_add(u16::from(digit - b'0')))
    });
    value.filter(|_| !digits.is_empty()).ok_or(Invalid::Malformed)
}

fn byte(text: &[u8]) -> Result<u8, Invalid> {
    u8::try_from(number(text)?).map_err(|_| Invalid::Range { min: 0, max: u8::MAX })
}

/// What stands before and after the first `separator`.
fn split_once(text: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    let (before, rest) = text.split_at_checked(text.iter().position(|&byte| byte == separator)?)?;
    Some((before, rest.get(1..)?))
}
