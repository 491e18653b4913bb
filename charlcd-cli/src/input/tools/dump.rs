//! `xxd`, `hexdump -C` and `od`: lines of an offset, some bytes, and maybe the same as text.

use super::{Unreadable, hex_byte};

/// More than any recording of a display, and little enough to hold.
const LONGEST: usize = 1 << 26;
const WORDS: &str = "these are words of several bytes, whose order depends on the machine that wrote them";
const ADVICE: &str = "make it with `xxd`, `hexdump -C` or `od -Ax -tx1`";

struct Row<'a> {
    number: usize,
    offset: &'a str,
    bytes: Vec<u8>,
    /// Whether a `*` stands before it, for more lines like the last.
    follows_repeats: bool,
}

fn is_hex(word: &str) -> bool {
    word.bytes().all(|digit| digit.is_ascii_hexdigit())
}

pub(super) fn starts_with_offset(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let (Some(first), Some(second)) = (words.next(), words.next()) else { return false };
    match first.strip_suffix(':') {
        Some(offset) => offset.len() >= 4 && is_hex(offset),
        // Plain hex may come in groups too, but then they are alike.
        None => (6..=8).contains(&first.len()) && is_hex(first) && second.len() != first.len(),
    }
}

/// Whether it is a full line of `od -An`, which has no offsets.
pub(super) fn is_bare(line: &str) -> bool {
    let words: Vec<_> = line.strip_prefix(' ').unwrap_or_default().split(' ').collect();
    let is_even = words.iter().all(|word| word.len() == words[0].len() && is_hex(word));
    is_even && matches!((words.len(), words[0].len()), (16, 2) | (8, 4) | (4, 8))
}

/// Such a dump is plain hex, unless it is ambiguous.
pub(super) fn check_bare(text: &str) -> Result<(), Unreadable> {
    match text.lines().position(|line| line.trim() == "*") {
        Some(index) => Err((index + 1, "a `*` stands for an unknown number of lines; make the dump with -v".into())),
        None if text.split_whitespace().next().is_some_and(|word| word.len() > 2) => {
            Err((1, format!("{WORDS}; {ADVICE}")))
        }
        None => Ok(()),
    }
}

/// `None` for plain hex that only starts like a dump.
pub(super) fn read(text: &str) -> Result<Option<Vec<u8>>, Unreadable> {
    let first = text.split_whitespace().next().unwrap_or_default();
    let is_surely_offset = first.starts_with("000") || !first.len().is_multiple_of(2) || first.ends_with(':');
    match rows(text).and_then(|rows| Ok((rows.len(), join(&rows)?))) {
        Ok((rows, bytes)) if is_surely_offset || rows > 1 => Ok(Some(bytes)),
        Err(unreadable) if is_surely_offset => Err(unreadable),
        _ => Ok(None),
    }
}

fn rows(text: &str) -> Result<Vec<Row<'_>>, Unreadable> {
    // Decimal bytes never start with a zero, so one that does shows them all to be octal.
    let is_octal = text.split_whitespace().any(|word| word.len() == 3 && word.starts_with('0'));
    let (mut rows, mut follows_repeats) = (Vec::new(), false);
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        if line.trim() == "*" {
            follows_repeats = true;
            continue;
        }
        let (offset, rest) = line.trim_start().split_once(' ').unwrap_or((line.trim(), ""));
        let (offset, bytes) = match offset.strip_suffix(':') {
            Some(offset) => (offset, bytes_in_groups(rest)),
            None => (offset, single_bytes(rest, is_octal)),
        };
        let bytes = bytes.map_err(|reason| (number, format!("{reason}; {ADVICE}")))?;
        rows.push(Row { number, offset, bytes, follows_repeats: std::mem::take(&mut follows_repeats) });
    }
    match follows_repeats {
        true => Err((text.lines().count(), "the dump ends in a `*`, so its length is lost; make it with -v".into())),
        false => Ok(rows),
    }
}

/// As `xxd` writes them. Its column of text tells whether the groups are in the order of the wire.
fn bytes_in_groups(rest: &str) -> Result<Vec<u8>, &'static str> {
    let (hex, text) = rest.trim_start().split_once("  ").unwrap_or((rest, ""));
    let digits: String = hex.split_whitespace().collect();
    let bytes = (0..digits.len()).step_by(2).map(|start| hex_byte(digits.get(start..start + 2)?));
    let bytes: Vec<u8> = bytes.collect::<Option<_>>().ok_or("these are no hex bytes")?;
    let shown: String =
        bytes.iter().map(|&byte| if (0x20..0x7F).contains(&byte) { byte.into() } else { '.' }).collect();
    let agrees = text.trim().is_empty() || text.trim() == shown.trim();
    if agrees { Ok(bytes) } else { Err("the bytes and the text beside them differ, as with `xxd -e` or `xxd -b`") }
}

/// As `hexdump -C` and `od` write them.
fn single_bytes(rest: &str, is_octal: bool) -> Result<Vec<u8>, &'static str> {
    let columns = rest.split(['|', '>']).next().unwrap_or_default();
    let words: Vec<_> = columns.split_whitespace().collect();
    // `od` pads decimal bytes to three places. `hexdump -C` has two blanks only at the start and in the middle.
    let is_padded = !rest.contains('|') && columns.trim_end().len() > (words.len() * 3).saturating_sub(1);
    let byte = |word: &&str| match word.len() {
        2 if !is_padded => hex_byte(word).ok_or("these are no hex bytes"),
        3 if is_octal => u8::from_str_radix(word, 8).map_err(|_| "these are no octal bytes"),
        4.. if is_hex(word) => Err(WORDS),
        _ => Err("these bytes may be decimal, octal or characters"),
    };
    words.iter().map(byte).collect()
}

/// The offsets may be hex, decimal or octal, and tell how many lines a `*` stands for.
fn join(rows: &[Row<'_>]) -> Result<Vec<u8>, Unreadable> {
    // Only `od` has others than hex, and gives them seven digits.
    let radixes = if rows.first().is_some_and(|row| row.offset.len() == 7) { &[8, 10, 16][..] } else { &[16] };
    let tries: Vec<_> = radixes.iter().map(|&radix| join_in(rows, radix)).collect();
    let mut readings: Vec<_> = tries.iter().flatten().collect();
    readings.dedup();
    match readings[..] {
        [bytes] => Ok(bytes.clone()),
        [] => {
            let furthest = tries.into_iter().filter_map(Result::err).max().unwrap_or(1);
            Err((furthest, "this offset does not follow from the lines before it; is a line missing?".into()))
        }
        _ => Err((1, "the offsets may be octal, decimal or hex, so a `*` has no clear length; make it with -v".into())),
    }
}

/// Fails with the number of the first line that does not fit.
fn join_in(rows: &[Row<'_>], radix: u32) -> Result<Vec<u8>, usize> {
    let (mut bytes, mut start, mut last) = (Vec::new(), None, &[][..]);
    for row in rows {
        let offset = usize::from_str_radix(row.offset, radix).map_err(|_| row.number)?;
        let len = offset.checked_sub(*start.get_or_insert(offset)).filter(|&len| len <= LONGEST).ok_or(row.number)?;
        while row.follows_repeats && !last.is_empty() && bytes.len() < len {
            bytes.extend(last);
        }
        if bytes.len() != len {
            return Err(row.number);
        }
        last = &row.bytes;
        bytes.extend(last);
    }
    Ok(bytes)
}
