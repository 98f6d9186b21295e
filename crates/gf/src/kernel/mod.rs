//! The kernels on slices and blocks.
//!
//! Multiplication by a constant is additive. So every engine cuts symbols into byte planes
//! ([`planes`]), maps each plane through a table that depends on the constant ([`lookup`]), and adds
//! the results. The engines differ only in how many bits one lookup takes.
//!
//! Where the processor's own multiplication is quicker, it takes over: on the slices of large prime
//! fields ([`residues`]), and on x86-64 in large products over odd fields of degree 1 or 2.

mod block;
mod dispatch;
#[cfg(target_arch = "x86_64")]
mod integers;
#[cfg(target_arch = "x86_64")]
mod kronecker;
mod lookup;
mod planes;
mod product;
mod residues;
mod row;
mod slice;
mod transpose;
mod word;

pub(crate) use block::expect_shape;
pub use block::{Block, BlockMut};
pub(crate) use dispatch::{BoxedKernel, Dispatch};
pub(crate) use word::Arithmetic;
