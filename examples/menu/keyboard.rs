//! Keys from a terminal.

use std::collections::VecDeque;
use std::io;

use charlcd_menu::Key;
use nix::sys::termios::{LocalFlags, SetArg, SpecialCharacterIndices, Termios, tcgetattr, tcsetattr};

/// Standard input, key by key, until it is dropped.
pub(crate) struct Keyboard {
    original: Termios,
    bytes: VecDeque<u8>,
}

impl Keyboard {
    pub(crate) fn open() -> nix::Result<Self> {
        let original = tcgetattr(io::stdin())?;
        let mut raw = original.clone();
        // Ctrl-C is read as a key, so that the terminal is always restored.
        raw.local_flags -= LocalFlags::ICANON | LocalFlags::ECHO | LocalFlags::ISIG;
        raw.control_chars[SpecialCharacterIndices::VMIN as usize] = 0;
        raw.control_chars[SpecialCharacterIndices::VTIME as usize] = 1;
        tcsetattr(io::stdin(), SetArg::TCSANOW, &raw)?;
        Ok(Self { original, bytes: VecDeque::new() })
    }

    /// Waits a tenth of a second for a key. The outer `None` is the end.
    pub(crate) fn read(&mut self) -> nix::Result<Option<Option<Key>>> {
        if self.bytes.len() < 3 {
            let mut buffer = [0; 64];
            let len = nix::unistd::read(io::stdin(), &mut buffer)?;
            self.bytes.extend(&buffer[..len]);
        }
        let (len, key) = match *self.bytes.make_contiguous() {
            [] => (0, None),
            [b'q' | 0x03 | 0x04, ..] => return Ok(None),
            [0x1B, b'[' | b'O', arrow, ..] => {
                (3, [Key::Up, Key::Down, Key::Right, Key::Left].get(usize::from(arrow.wrapping_sub(b'A'))).copied())
            }
            [b'\n' | b'\r' | b' ', ..] => (1, Some(Key::Select)),
            [0x1B | 0x08 | 0x7F, ..] => (1, Some(Key::Back)),
            _ => (1, None),
        };
        self.bytes.drain(..len);
        Ok(Some(key))
    }
}

impl Drop for Keyboard {
    fn drop(&mut self) {
        let _ = tcsetattr(io::stdin(), SetArg::TCSANOW, &self.original);
    }
}
