//! Standard output and standard error, and the wording that commands share.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use clap::builder::styling::AnsiColor;
use formats::plain;
use indicatif::MultiProgress;

/// What shows progress on a terminal. Messages go above it.
pub(crate) static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);
static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// How a command ended, if it was not refused.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Success,
    /// A word was not decoded, a search found nothing or was cut short, or a file was refuted.
    Failure,
}

impl Ending {
    pub(crate) fn success_if(is_success: bool) -> Self {
        if is_success { Self::Success } else { Self::Failure }
    }
}

/// Standard output. A closed pipe is no error, so that a command still reaches its verdict and
/// writes its files. A command with nothing else to do asks [`is_unread`], and stops.
pub(crate) struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut out = io::stdout().lock();
        match out.write_all(bytes).and_then(|()| out.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                IS_CLOSED.store(true, Ordering::Relaxed);
            }
            other => other?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Whether standard output is a pipe that was found closed.
pub(crate) fn is_unread() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}

pub(crate) fn print(text: impl AsRef<[u8]>) -> io::Result<()> {
    Stdout.write_all(text.as_ref())
}

/// Writes a line on standard error, unless the results that it speaks of go unread.
pub(crate) fn note(message: impl Display) {
    if !is_unread() {
        say(&format!("{message}\n"));
    }
}

pub(crate) fn error(error: &anyhow::Error) {
    let red = AnsiColor::Red.on_default().bold();
    say(&format!("{red}error:{red:#} {}\n", plain(&format!("{error:#}"))));
}

/// A closed standard error is no reason to stop.
fn say(text: &str) {
    let _ = BARS.suspend(|| anstream::stderr().write_all(text.as_bytes()));
}
