//! For writing a driver. Applications need nothing from here.
//!
//! A driver does no I/O. Its [`Protocol`] turns each call into steps (send this, wait that long, ask for that) and
//! hands them to a [`Sink`]. A runner carries the steps out over a [`Link`]: the blocking one at once, the other two
//! from a queue. A protocol that also implements [`Dialect`] gets the portable traits, whose logic is in [`State`].

mod batch;
mod cursor;
mod link;
mod operations;
mod pacer;
mod portion;
mod protocol;
mod question;
mod run;
mod state;

pub use batch::Batch;
pub use link::{AsyncLink, Link, Wire};
pub(crate) use operations::Handler;
pub use pacer::Pacer;
pub(crate) use portion::{Chunk, Portion, Whole};
pub use protocol::{Dialect, Protocol, Sink, Start, Text, Transparent};
pub use question::{Answer, Listener, NoQuestion, Question, Verdict};
pub use run::{Call, Needs, Parts, QueryKey, Run, RunAsync, Runner};
pub use state::State;

pub use crate::runner::{Direct, Queue, Window};
