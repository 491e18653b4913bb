//! What one call leaves for the next on the same display. No call relies on it for the cells that it writes.

use std::fs::File;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::fs::MetadataExt;

use nix::fcntl::{AT_FDCWD, OFlag, openat};
use nix::sys::stat::{Mode, fstat};
use nix::unistd::{geteuid, mkdir};
use serde::{Deserialize, Serialize};

use super::look::Look;
use super::picture::Picture;

/// In memory, so that it wears no card, and the same for cron as for a login.
const PARENT: &str = "/dev/shm";
const LONGEST: u64 = 16_384;

/// What a call was doing. If it is still there for the next to read, that call was killed or has failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize)]
pub(super) enum Work {
    #[default]
    Finished,
    Drawing,
    Storing,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
pub(super) struct Hint {
    /// When the port's device was made. One that was plugged in since may be another display.
    port_made: (i64, i64),
    /// A number that differs for each turn.
    pub turn: u64,
    /// The call that last drew the whole picture.
    pub painter: Option<u64>,
    pub work: Work,
    pub look: Look,
    pub picture: Picture,
}

/// The place of one display's hint. Whatever fails here only means that there is none.
pub(super) struct HintFile {
    folder: OwnedFd,
    name: String,
    port_made: (i64, i64),
}

impl HintFile {
    /// `display` tells the displays on one port apart.
    pub(super) fn of(port: &File, display: impl Hash) -> Option<Self> {
        let (user, port) = (geteuid().as_raw(), port.metadata().ok()?);
        let path = format!("{PARENT}/charlcd-{user}");
        let _ = mkdir(path.as_str(), Mode::S_IRWXU);
        let flags = OFlag::O_DIRECTORY | OFlag::O_NOFOLLOW | OFlag::O_CLOEXEC;
        let folder = openat(AT_FDCWD, path.as_str(), flags, Mode::empty()).ok()?;
        // Anyone may have made it first.
        fstat(&folder).ok().filter(|folder| folder.st_uid == user && folder.st_mode & 0o077 == 0)?;
        let mut hasher = DefaultHasher::new();
        (port.dev(), port.ino(), display).hash(&mut hasher);
        Some(Self { folder, name: format!("{:016x}", hasher.finish()), port_made: (port.ctime(), port.ctime_nsec()) })
    }

    fn open(&self, flags: OFlag) -> Option<File> {
        let flags = flags | OFlag::O_NOFOLLOW | OFlag::O_NONBLOCK | OFlag::O_CLOEXEC;
        openat(&self.folder, self.name.as_str(), flags, Mode::S_IRUSR | Mode::S_IWUSR).ok().map(File::from)
    }

    pub(super) fn load(&self) -> Option<Hint> {
        let mut text = Vec::new();
        self.open(OFlag::O_RDONLY)?.take(LONGEST).read_to_end(&mut text).ok()?;
        let hint: Hint = serde_json::Deserializer::from_slice(&text).into_iter().next()?.ok()?;
        (hint.port_made == self.port_made).then_some(hint)
    }

    /// One write over the old text, whose rest is never read, so that a killed call leaves the old or the new.
    pub(super) fn save(&self, hint: &Hint) -> Option<()> {
        let text = serde_json::to_vec(&Hint { port_made: self.port_made, ..hint.clone() }).ok()?;
        self.open(OFlag::O_WRONLY | OFlag::O_CREAT)?.write_all(&text).ok()
    }
}
