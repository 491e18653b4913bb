use charlcd_core::Colour;
use serde::{Deserialize, Serialize};

use super::Setting;
use crate::args::{DisplayArgs, Kind};
use crate::failure::Outcome;

/// The settings that a start-up would undo on a display that has no memory of its own for them.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub(super) struct Look {
    pub backlight: Option<u8>,
    colour: Option<[u8; 3]>,
    pub contrast: Option<u8>,
}

impl Look {
    pub(super) fn asked_for(args: &DisplayArgs) -> Outcome<Self> {
        let colour = args.colour.map(|Colour { red, green, blue }| [red, green, blue]);
        // Whoever names a colour wants to see it.
        let lit = colour.map(|_| if args.hardware.module == Kind::Mcp23017 { 1 } else { u8::MAX });
        Ok(Self { backlight: args.backlight_level()?.or(lit), colour, contrast: None })
    }

    pub(super) fn or(self, other: Self) -> Self {
        let Self { backlight, colour, contrast } = self;
        Self {
            backlight: backlight.or(other.backlight),
            colour: colour.or(other.colour),
            contrast: contrast.or(other.contrast),
        }
    }

    pub(super) fn is_lit(self) -> bool {
        self.backlight != Some(0)
    }

    pub(super) fn colour(self) -> Option<Colour> {
        self.colour.map(|[red, green, blue]| Colour::new(red, green, blue))
    }

    /// What is left to send after the start-up. Only a module is not told its backlight before.
    pub(super) fn setting(self, kind: Kind) -> Option<Setting> {
        self.backlight.filter(|_| kind.is_melabs() || kind.is_smart_lcd()).map(Setting::Backlight)
    }
}
