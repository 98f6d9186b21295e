use std::fmt::Display;
use std::sync::atomic::Ordering;
use std::time::Instant;

use crate::limits::Budget;
use crate::report::Report;

/// The work between two looks at the clock: a millisecond, against 30 ns for a look.
const BETWEEN_LOOKS: u64 = 1 << 20;

/// Why work had to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    /// The counted work is used up.
    #[error("the limit on work was reached")]
    OutOfWork,
    /// The time is up, or the flag is raised.
    #[error("the work was cut short")]
    Interrupted,
}

/// What is left of a [`Budget`]. A clone counts its work apart, as another thread needs.
#[derive(Clone, Debug)]
pub struct Meter {
    budget: Budget,
    deadline: Option<Instant>,
    limit: u64,
    spent: u64,
    next_look: u64,
}

impl Meter {
    pub(crate) fn new(budget: &Budget) -> Self {
        let deadline = budget.time.and_then(|time| Instant::now().checked_add(time));
        let limit = budget.work.unwrap_or(u64::MAX);
        Self { budget: budget.clone(), deadline, limit, spent: 0, next_look: 0 }
    }

    /// The work that is left.
    pub fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    /// The work that has been paid for.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Whether the flag is raised.
    pub fn is_cancelled(&self) -> bool {
        self.budget.stop.as_ref().is_some_and(|stop| stop.load(Ordering::Relaxed))
    }

    /// Whether the time is up, or the flag is raised.
    pub fn is_interrupted(&self) -> bool {
        self.is_cancelled() || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Pays for `work` in advance, and returns whether it may be done.
    pub fn spend(&mut self, work: u64) -> bool {
        let is_granted = work <= self.left() && !self.is_interrupted();
        if is_granted {
            self.spent += work;
        }
        is_granted
    }

    /// [`spend`](Self::spend), with the reason for a refusal. Work that is refused is not counted.
    pub fn prepay(&mut self, work: u64) -> Result<(), Halt> {
        match self.spend(work) {
            true => Ok(()),
            false if self.is_interrupted() => Err(Halt::Interrupted),
            false => Err(Halt::OutOfWork),
        }
    }

    /// Pays for `work` that is being done. It seldom looks at the clock, so it suits an inner loop.
    /// After an interruption it fails every time.
    #[inline]
    pub fn charge(&mut self, work: u64) -> Result<(), Halt> {
        self.spent = self.spent.saturating_add(work);
        if self.spent > self.limit {
            return Err(Halt::OutOfWork);
        }
        if self.spent < self.next_look { Ok(()) } else { self.look() }
    }

    fn look(&mut self) -> Result<(), Halt> {
        if self.is_interrupted() {
            return Err(Halt::Interrupted);
        }
        self.next_look = self.spent.saturating_add(BETWEEN_LOOKS);
        Ok(())
    }

    /// Runs `task` with at most `work` of what is left.
    pub fn lend<T>(&mut self, work: u64, task: impl FnOnce(&mut Self) -> T) -> T {
        let limit = self.limit;
        self.limit = limit.min(self.spent.saturating_add(work));
        let result = task(self);
        self.limit = limit;
        result
    }

    /// What is left, for work that takes a budget of its own.
    pub fn rest(&self) -> Budget {
        let work = (self.limit < u64::MAX).then(|| self.left());
        let time = self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        Budget { work, time, ..self.budget.clone() }
    }

    /// Sends a [`Report::Progress`]. Its text is made only if someone listens.
    pub fn progress(&self, text: impl Display) {
        if let Some(callback) = &self.budget.listener.0 {
            callback(Report::Progress(&text.to_string()));
        }
    }

    /// Sends a [`Report::Finding`].
    pub fn finding(&self, text: impl Display) {
        if let Some(callback) = &self.budget.listener.0 {
            callback(Report::Finding(&text.to_string()));
        }
    }
}
