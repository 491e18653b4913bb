use core::num::NonZeroU8;

use charlcd_core::Micros;
use e3000_proto::Invalid;
use e3000_proto::hd44780::{Rom, RomTable};
use e3000_proto::melabs::{Command, STRING_MEMORY_LEN};

use super::budget;
use super::graph::Graph;
use super::protocol::{harmless_code, selects_glyph_memory};

/// Text and commands for the module to store, such as its splash screen.
///
/// ```
/// # use slcd_melabs::prelude::*;
/// let mut splash = Script::new(Rom::A00);
/// splash.text("Weather")?.command(Command::GoToRow(Row::new(1)?))?.text("-5°C")?;
/// assert_eq!(splash.stored_len(), 14);
/// # Ok::<(), Invalid>(())
/// ```
#[derive(Clone, Debug)]
pub struct Script {
    rom: &'static RomTable,
    work: Micros,
    in_glyph_memory: bool,
    graph: Option<Graph>,
    len: u8,
    bytes: [u8; STRING_MEMORY_LEN - 1],
}

impl Script {
    /// An empty string, for a panel with this ROM.
    #[inline(always)]
    pub const fn new(rom: Rom) -> Self {
        Self {
            rom: rom.table(),
            work: Micros::ZERO,
            in_glyph_memory: false,
            graph: None,
            len: 0,
            bytes: [0; STRING_MEMORY_LEN - 1],
        }
    }

    /// Adds text, one cell for each `char`. It does not wrap.
    ///
    /// # Errors
    /// As for [`Self::command`].
    pub fn text(&mut self, text: &str) -> Result<&mut Self, Invalid> {
        let before = (self.len, self.work);
        for character in text.chars() {
            let code = self.rom.code(character).unwrap_or(Rom::REPLACEMENT);
            if let Err(invalid) = self.command(Command::Data(code)) {
                (self.len, self.work) = before;
                return Err(invalid);
            }
        }
        Ok(self)
    }

    /// Adds a command.
    ///
    /// # Errors
    /// [`Invalid::StringContent`], [`Invalid::StringTooLong`] or [`Invalid::StringTooSlow`]. Nothing is added.
    pub fn command(&mut self, command: Command) -> Result<&mut Self, Invalid> {
        let frame = match command {
            Command::Data(code) => Command::Data(harmless_code(code, self.in_glyph_memory)),
            // A string cannot hold a zero, so this is the only way to glyph 0.
            Command::Repeat { code: 8, .. } if !self.in_glyph_memory => command,
            Command::Repeat { count, code } => {
                Command::Repeat { count, code: harmless_code(code, self.in_glyph_memory) }
            }
            _ => self.graph.and_then(|graph| graph.fit(command)).map_or(command, |(fitted, _)| fitted),
        }
        .encode();
        let forbidden = matches!(
            command,
            Command::ShowString(_) | Command::BeginString(_) | Command::StringByte(_) | Command::Reset
        );
        if forbidden || frame.contains(&0) {
            return Err(Invalid::StringContent);
        }
        let work = self.work + budget::work(command) + budget::BYTE * frame.len() as u8;
        if work > budget::STRING {
            return Err(Invalid::StringTooSlow);
        }
        let start = usize::from(self.len);
        let place = self.bytes.get_mut(start..start + frame.len()).ok_or(Invalid::StringTooLong)?;
        place.iter_mut().zip(frame.iter()).for_each(|(place, &byte)| *place = byte);
        (self.len, self.work) = (self.len + frame.len() as u8, work);
        self.in_glyph_memory = selects_glyph_memory(command).unwrap_or(self.in_glyph_memory);
        self.graph = Graph::set_up_by(command).or(self.graph);
        Ok(self)
    }

    /// The bytes of memory that it takes, with its terminator. The next string can start that far on.
    pub const fn stored_len(&self) -> usize {
        self.len as usize + 1
    }

    pub(super) fn bytes(&self) -> impl Iterator<Item = NonZeroU8> {
        self.bytes.iter().take(self.len.into()).copied().filter_map(NonZeroU8::new)
    }
}
