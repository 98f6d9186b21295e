//! Streams of words, in constant memory. Only cutting a stream into blocks is serial work.

mod block;
mod integers;
mod reader;
mod shape;

pub use block::{Batch, Block};
pub use reader::WordReader;
pub use shape::WordFormat;
