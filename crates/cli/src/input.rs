//! Files and standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result};
use formats::readers::{Reading, check_file_size};

use crate::report;

pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) bytes: Box<dyn Read + Send>,
    pub(crate) watch: Watch,
}

/// Tells whether a pipe or a terminal has nothing to read just now.
pub(crate) struct Watch(Option<File>);

impl Input {
    /// No path, or `-`, is standard input.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return Ok(Self {
                name: "standard input".to_owned(),
                bytes: Box::new(io::stdin()),
                watch: Watch(None),
            });
        };
        let name = path.display().to_string();
        let file = File::open(path).with_context(|| format!("cannot open {name}"))?;
        Ok(Self { name, watch: Watch(Some(file.try_clone()?)), bytes: Box::new(file) })
    }

    /// The same for a file that will be read whole. One past the limit is refused unread.
    pub(crate) fn whole(path: &Path) -> Result<Self> {
        let input = Self::open(Some(path))?;
        if let Some(metadata) = input.watch.0.as_ref().and_then(|file| file.metadata().ok()) {
            check_file_size(metadata.len()).with_context(|| input.name.clone())?;
        }
        Ok(input)
    }
}

impl Watch {
    /// Whoever writes to us may be waiting for our answer, so a batch must not wait for them.
    #[cfg(unix)]
    pub(crate) fn is_idle(&self) -> bool {
        use std::os::fd::AsFd;

        use rustix::event::{PollFd, PollFlags, Timespec, poll};
        let stdin = io::stdin();
        let source = self.0.as_ref().map_or(stdin.as_fd(), AsFd::as_fd);
        let patience = Timespec { tv_sec: 0, tv_nsec: 2_000_000 };
        poll(&mut [PollFd::new(&source, PollFlags::IN)], Some(&patience)) == Ok(0)
    }

    #[cfg(not(unix))]
    pub(crate) fn is_idle(&self) -> bool {
        self.0.is_none() && io::IsTerminal::is_terminal(&io::stdin())
    }
}

/// Reads a whole file, and puts its name on any error and on each remark.
pub(crate) fn read_file<T>(
    path: &Path,
    read: impl FnOnce(Box<dyn Read + Send>) -> Result<Reading<T>, formats::Error>,
) -> Result<T> {
    let Input { name, bytes, .. } = Input::whole(path)?;
    let reading = read(bytes).with_context(|| name.clone())?;
    for line in reading.remarks() {
        report::note(formats::plain(&format!("{name}: {line}")));
    }
    Ok(reading.value)
}
