use e3000_proto::smartlcd::Button;

/// A change of a keypad.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum KeyEvent {
    /// The button went down.
    Pressed(Button),
    /// It came up.
    Released(Button),
}
