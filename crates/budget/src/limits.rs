use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::meter::Meter;
use crate::report::{Listener, Report};

/// About a second of counted work on one core. A unit of work is about a nanosecond.
pub const QUICK_WORK: u64 = 1_000_000_000;

/// When work must stop, and where it reports. The default is never, and nowhere.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Budget {
    /// The most counted work. It gives the same result on every machine.
    pub work: Option<u64>,
    /// The most time.
    pub time: Option<Duration>,
    /// A flag that any thread may raise.
    pub stop: Option<Arc<AtomicBool>>,
    pub(crate) listener: Listener,
}

impl Budget {
    /// This much counted work, such as [`QUICK_WORK`].
    pub fn steps(work: u64) -> Self {
        Self { work: Some(work), ..Self::default() }
    }

    /// This long. A negative time is none at all, and an infinite one is no limit.
    pub fn seconds(seconds: f64) -> Self {
        Self { time: Duration::try_from_secs_f64(seconds.max(0.0)).ok(), ..Self::default() }
    }

    /// The same, with at most this much counted work.
    #[must_use]
    pub fn at_most(self, work: u64) -> Self {
        Self { work: Some(self.work.map_or(work, |own| own.min(work))), ..self }
    }

    /// The same, with this time in place of its own.
    #[must_use]
    pub fn with_time(self, time: Option<Duration>) -> Self {
        Self { time, ..self }
    }

    /// The same, cancelled once the flag is raised.
    #[must_use]
    pub fn with_flag(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop: Some(stop), ..self }
    }

    /// The same, with a callback that any thread of the work may call.
    #[must_use]
    pub fn on_report(self, callback: impl Fn(Report<'_>) + Send + Sync + 'static) -> Self {
        Self { listener: Listener(Some(Arc::new(callback))), ..self }
    }

    /// Only the flag and the callback: for work that comes on top of the limits, like a final proof.
    #[must_use]
    pub fn without_limits(self) -> Self {
        Self { work: None, time: None, ..self }
    }

    /// Starts the clock.
    pub fn start(&self) -> Meter {
        Meter::new(self)
    }
}
