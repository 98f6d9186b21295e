use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// What long work tells the callback of its [`Budget`](crate::Budget).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Report<'a> {
    /// What is going on, such as "finding the distance: 6 ≤ d ≤ 8". The next one replaces it.
    Progress(&'a str),
    /// A line that is worth keeping, such as "found d = 8".
    Finding(&'a str),
}

#[derive(Clone, Default)]
pub(crate) struct Listener(pub(crate) Option<Arc<Callback>>);

type Callback = dyn Fn(Report<'_>) + Send + Sync;

// No result depends on the callback, so a panic in it leaves nothing half done.
impl UnwindSafe for Listener {}
impl RefUnwindSafe for Listener {}

impl fmt::Debug for Listener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "a callback" } else { "no callback" })
    }
}
