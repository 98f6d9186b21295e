//! What a loop over many words needs round the block product: layout, copying and working memory.

mod padded;
mod pool;
mod selection;

pub use padded::{Padded, VECTOR};
pub use pool::Pool;
pub use selection::{MASK_BITS, Selection, differences};
