//! Progress on a terminal, and the signals that end work early.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use formats::plain;
use indicatif::{ProgressBar, ProgressStyle};
use permdec::{Budget, Report};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::report::{self, BARS};

/// Shorter work shows nothing.
const PATIENCE: Duration = Duration::from_millis(800);
const TICK: Duration = Duration::from_millis(100);
/// The exit status that shells give to a command that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Does `work` on a budget whose findings go to standard error. If the work takes long, a terminal
/// shows its progress.
pub(crate) fn watched<T>(work: impl FnOnce(&Budget) -> T) -> T {
    during("", true, work)
}

/// The same, with `task` before the progress, and with or without the findings.
pub(crate) fn during<T>(task: &str, keeps_findings: bool, work: impl FnOnce(&Budget) -> T) -> T {
    let (bar, (done, until_done)) = (ProgressBar::hidden(), mpsc::channel::<()>());
    let watcher = (!BARS.is_hidden()).then(|| show(bar.clone(), task, until_done));
    let result = work(&budget(keeps_findings, move |text| bar.set_message(plain(text))));
    drop(done);
    let _ = watcher.flatten().map(std::thread::JoinHandle::join);
    result
}

/// For work between the lines of a stream, which shows progress only while a search runs.
pub(crate) fn in_stream() -> Budget {
    let bar = std::sync::Mutex::new(None::<ProgressBar>);
    Budget::default().on_report(move |report| {
        let mut bar = crate::pipeline::lock(&bar);
        match report {
            Report::Progress(text) => {
                bar.get_or_insert_with(|| BARS.add(ProgressBar::new_spinner()))
                    .set_message(plain(text));
            }
            Report::Finding(text) => {
                bar.take().inspect(|bar| bar.finish_and_clear());
                report::note(plain(text));
            }
            _ => {}
        }
    })
}

fn budget(keeps_findings: bool, show: impl Fn(&str) + Send + Sync + 'static) -> Budget {
    Budget::default().with_flag(Arc::clone(&STOP)).on_report(move |report| match report {
        Report::Progress(text) => show(text),
        Report::Finding(text) if keeps_findings => report::note(plain(text)),
        _ => {}
    })
}

fn show(
    bar: ProgressBar,
    task: &str,
    until_done: mpsc::Receiver<()>,
) -> Option<std::thread::JoinHandle<()>> {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {prefix}{wide_msg}");
    bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
    bar.set_prefix(plain(task));
    let watch = move || {
        if until_done.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            BARS.add(bar.clone());
            while until_done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                bar.tick();
            }
            bar.finish_and_clear();
        }
    };
    std::thread::Builder::new().spawn(watch).ok()
}

/// From now on Ctrl-C and SIGTERM raise every budget's flag, so that work ends with what it has.
/// A later Ctrl-C exits.
pub(crate) fn keep_results_on_signal() {
    let is_armed = Arc::new(AtomicBool::new(false));
    let handlers = flag::register_conditional_shutdown(SIGINT, INTERRUPTED, Arc::clone(&is_armed))
        .and_then(|_| flag::register(SIGINT, Arc::clone(&STOP)))
        .and_then(|_| flag::register(SIGTERM, Arc::clone(&STOP)));
    // `timeout` sends its signal twice in a row, and the second must not count as a later one.
    let arm = move || {
        while !STOP.load(Ordering::Relaxed) {
            std::thread::sleep(TICK);
        }
        std::thread::sleep(TICK);
        is_armed.store(true, Ordering::SeqCst);
    };
    if let Err(error) = handlers.and_then(|_| std::thread::Builder::new().spawn(arm)) {
        report::note(format_args!("Ctrl-C will not keep what was found: {error}"));
    }
}
