use crate::Error;

/// Counts work in rough machine operations. Counting, not timing, keeps results reproducible.
#[derive(Clone)]
pub(crate) struct Effort<'a> {
    spent: u64,
    limit: u64,
    next_look: u64,
    is_stopped: &'a (dyn Fn() -> bool + Sync),
}

impl<'a> Effort<'a> {
    /// About a tenth of a second: for answers that are only a convenience.
    pub(crate) const GLANCE: u64 = 1 << 28;
    /// About a minute: for answers that were asked for.
    pub(crate) const FULL: u64 = 1 << 37;
    const BETWEEN_LOOKS: u64 = 1 << 24;

    pub(crate) fn new(limit: u64) -> Self {
        Self::until(limit, &|| false)
    }

    pub(crate) fn until(limit: u64, is_stopped: &'a (dyn Fn() -> bool + Sync)) -> Self {
        Self { spent: 0, limit, next_look: limit.min(Self::BETWEEN_LOOKS), is_stopped }
    }

    /// Runs `task` on at most `limit` of what is left. `None` if that was not enough.
    pub(crate) fn within<T>(
        &mut self,
        limit: u64,
        task: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let mut part =
            Self::until(limit.min(self.limit.saturating_sub(self.spent)), self.is_stopped);
        let result = task(&mut part);
        self.spent += part.spent;
        match result {
            Err(Error::Limit { .. }) => self.look().map(|()| None),
            other => other.map(Some),
        }
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent
    }

    /// Refuses at once what is expected to pass the limit.
    pub(crate) fn expect(&self, work: f64) -> Result<(), Error> {
        if work > self.limit as f64 { Err(past_limit()) } else { Ok(()) }
    }

    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.spent += work as u64;
        if self.spent < self.next_look { Ok(()) } else { self.look() }
    }

    fn look(&mut self) -> Result<(), Error> {
        self.next_look = self.spent + Self::BETWEEN_LOOKS;
        if (self.is_stopped)() { Err(Error::Stopped) } else { self.expect(self.spent as f64) }
    }
}

fn past_limit() -> Error {
    Error::Limit { what: "the search size, in supports to examine,".to_owned() }
}
