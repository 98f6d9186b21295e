use std::sync::{Mutex, PoisonError};

/// Working memory that calls hand back for later ones. It holds one item for each thread at most.
#[derive(Debug, Default)]
pub struct Pool<T>(Mutex<Vec<T>>);

impl<T: Default> Pool<T> {
    /// Lends an item to `work`, as an earlier call left it, or new.
    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let idle = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut item = idle().pop().unwrap_or_default();
        let result = work(&mut item);
        idle().push(item);
        result
    }
}
