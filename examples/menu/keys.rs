//! Keys from a terminal, or by name.

use std::collections::VecDeque;
use std::io;

use charlcd_menu::{Button, Key};
use nix::sys::termios::{LocalFlags, SetArg, SpecialCharacterIndices, Termios, tcgetattr, tcsetattr};

/// Names between blanks or commas. `#` starts a comment.
pub(crate) fn named(names: &str) -> Result<Vec<Key>, String> {
    let name = |button: Button| format!("{button:?}").to_lowercase();
    let lines = names.trim_start_matches('\u{FEFF}').split(['\r', '\n']).filter_map(|line| line.split('#').next());
    let words = lines.flat_map(|line| line.split(',')).flat_map(str::split_whitespace);
    words
        .map(|word| {
            let button = Button::ALL.into_iter().find(|&button| name(button).eq_ignore_ascii_case(word));
            button
                .map(Key::from)
                .ok_or_else(|| format!("{word:?} is no key; they are {}", Button::ALL.map(name).join(", ")))
        })
        .collect()
}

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
