use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

/// Why the command ends early. Each message is one line that names the cause and the remedy.
#[derive(Debug, PartialEq)]
pub(crate) enum Failure {
    Usage(String),
    Failed(String),
    /// No fault: there is no more to do, or whoever read the output has had enough, as `head` does.
    Finished,
}

impl Failure {
    pub(crate) fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub(crate) fn failed(message: impl Display) -> Self {
        Self::Failed(message.to_string())
    }

    pub(crate) fn from_stdout(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::Finished,
            _ => Self::failed(format!("cannot write to standard output: {error}")),
        }
    }

    pub(crate) fn from_clap(error: &clap::Error) -> Self {
        let text = error.to_string();
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        let message: Vec<_> =
            lines.take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For more")).collect();
        Self::usage(format!("{}; see --help", message.join(" ").trim_start_matches("error: ")))
    }

    pub(crate) fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Usage(message) => (message, 2),
            Self::Failed(message) => (message, 1),
            Self::Finished => return ExitCode::SUCCESS,
        };
        tell("error", message);
        ExitCode::from(status)
    }
}

pub(crate) fn warn(message: impl Display) {
    tell("warning", message);
}

fn tell(kind: &str, message: impl Display) {
    // With standard error gone, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "charlcd: {kind}: {message}");
}
