//! The readers of text, hex and transcripts give the same result however the input is cut into pieces.
#![no_main]
#![expect(dead_code, unused_imports, reason = "only a part of the command is here")]

#[path = "../../charlcd-cli/src/failure.rs"]
mod failure;
#[path = "../../charlcd-cli/src/input/mod.rs"]
mod input;

use std::io::Read;

use input::{Source, read_hex, read_plain, read_transcript};

fn read_all(head: &[u8], tail: &[u8]) -> (Option<String>, Option<Vec<u8>>, bool) {
    let source = || Source::new("input", head.chain(tail));
    let (mut text, mut bytes) = (String::new(), Vec::new());
    let plain = read_plain(source(), |piece| {
        text.push_str(piece);
        Ok(())
    });
    let hex = read_hex(source(), |byte| {
        bytes.push(byte);
        Ok(())
    });
    (plain.ok().map(|()| text), hex.ok().map(|()| bytes), read_transcript(source(), |_| Ok(())).is_ok())
}

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| {
    let (cut, bytes) = input;
    let (head, tail) = bytes.split_at(bytes.len().min(cut.into()));
    let in_pieces = read_all(head, tail);
    // Without a byte-order mark, UTF-16 is guessed from the first piece alone.
    if encoding_rs::Encoding::for_bom(bytes).is_some() || bytes.iter().all(|&byte| byte >= 7) {
        assert_eq!(in_pieces, read_all(bytes, &[]));
    }
});
