//! Reading what people give the command. All but other tools' recordings streams, in constant memory.

mod escapes;
mod hex;
mod keys;
mod text;
mod tools;
mod words;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub(crate) use escapes::read_plain;
pub(crate) use hex::{I2cEvent, read_hex, read_raw, read_transcript};
pub(crate) use keys::{key_name, read_keys};
pub(crate) use words::{Refusal, Token, read_words};

use crate::failure::{Failure, Outcome};

/// A stream with a name for messages.
pub(crate) struct Source<'a> {
    name: String,
    reader: Box<dyn Read + 'a>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(name: impl Into<String>, reader: impl Read + 'a) -> Self {
        Self { name: name.into(), reader: Box::new(reader) }
    }

    /// A file, or standard input for none or `-`.
    pub(crate) fn open(path: Option<&Path>) -> Outcome<Self> {
        let Some(path) = path.filter(|&path| path != "-") else { return Ok(Self::new("standard input", io::stdin())) };
        let file =
            File::open(path).map_err(|error| Failure::failed(format!("cannot open {}: {error}", path.display())))?;
        Ok(Self::new(path.display().to_string(), file))
    }

    /// Passes on each piece as it arrives.
    pub(crate) fn read_bytes(mut self, mut take: impl FnMut(&[u8]) -> Outcome) -> Outcome {
        let mut buffer = vec![0; 1 << 16];
        loop {
            match self.reader.read(&mut buffer) {
                Ok(0) => return Ok(()),
                Ok(len) => take(&buffer[..len])?,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Failure::failed(format!("cannot read {}: {error}", self.name))),
            }
        }
    }
}
