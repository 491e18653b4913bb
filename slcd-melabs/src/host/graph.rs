use e3000_proto::melabs::{Command, HorizontalLength, VerticalLength};

/// The kind of graph that the module is set up for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Graph {
    Horizontal(HorizontalLength),
    Vertical(VerticalLength),
}

impl Graph {
    /// What a command sets up, if anything.
    #[inline(always)]
    pub(super) fn set_up_by(command: Command) -> Option<Self> {
        match command {
            Command::SetUpHorizontalGraph(length) => Some(Self::Horizontal(length)),
            Command::SetUpVerticalGraph(_, length) => Some(Self::Vertical(length)),
            _ => None,
        }
    }

    /// For a command that draws this graph: the same within its length, and the cells that it moves the cursor.
    ///
    /// The manual does not say what a longer value does.
    #[inline(always)]
    pub(super) fn fit(self, command: Command) -> Option<(Command, u8)> {
        match (command, self) {
            (Command::HorizontalGraph(side, bars), Self::Horizontal(length)) => {
                Some((Command::HorizontalGraph(side, bars.min(length.get())), length.get().div_ceil(3)))
            }
            (Command::VerticalGraph(bars), Self::Vertical(length)) => {
                Some((Command::VerticalGraph(bars.min(length.get())), 1))
            }
            _ => None,
        }
    }
}
