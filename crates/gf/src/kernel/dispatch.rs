//! Which lookup and which tile each engine uses.

use fearless_simd::{Level, Simd};

use super::block::{Block, BlockMut};
#[cfg(target_arch = "x86_64")]
use super::lookup::Affine;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use super::lookup::Shuffle;
use super::lookup::{Lookup, Mask, Table};
use super::product::{HasScratch, Product};
use super::residues::Residues;
use super::row::Row;
use super::slice;
use super::word::Arithmetic;
#[cfg(target_arch = "x86_64")]
use super::{integers::Integers, kronecker::Kronecker};
use crate::engine::{Engine, Token};

/// Below this many rows, packing the right factor costs more than it saves.
const FEW_ROWS: usize = 3;

/// The kernels of one field on one engine.
pub(super) trait Kernel<S>: Send + Sync {
    fn add_scaled(&self, target: &mut [S], factor: S, source: &[S]);
    fn add_product(&self, target: BlockMut<'_, S>, left: Block<'_, S>, right: Block<'_, S>);
}

/// A block product that is the quicker one only on a large left factor.
pub(super) trait LargeProduct<S>: Send + Sync {
    fn suits(&self, left: (usize, usize)) -> bool;
    fn add_product(&self, target: BlockMut<'_, S>, left: Block<'_, S>, right: Block<'_, S>);
}

/// Seals `Symbol`, and keeps the kernels from being compiled again in every crate that uses them.
pub trait Dispatch: Sized {
    #[doc(hidden)]
    fn kernel(engine: Engine, field: Arithmetic<'_>) -> Option<BoxedKernel<Self>>;

    #[doc(hidden)]
    fn transpose(target: BlockMut<'_, Self>, source: Block<'_, Self>);
}

pub struct BoxedKernel<S> {
    any: Box<dyn Kernel<S>>,
    large: Option<Box<dyn LargeProduct<S>>>,
}

impl<S> BoxedKernel<S> {
    #[inline]
    pub(crate) fn add_scaled(&self, target: &mut [S], factor: S, source: &[S]) {
        self.any.add_scaled(target, factor, source);
    }

    pub(crate) fn add_product(
        &self,
        target: BlockMut<'_, S>,
        left: Block<'_, S>,
        right: Block<'_, S>,
    ) {
        match &self.large {
            Some(large) if large.suits(left.shape()) => large.add_product(target, left, right),
            _ => self.any.add_product(target, left, right),
        }
    }
}

macro_rules! impl_dispatch {
    ($type:ty, $vector:ident, $side:literal) => {
        impl Dispatch for $type {
            fn kernel(engine: Engine, field: Arithmetic<'_>) -> Option<BoxedKernel<Self>> {
                let any = if field.prime == 2 {
                    choose::<Self, false>(engine, field)?
                } else {
                    choose::<Self, true>(engine, field)?
                };
                Some(BoxedKernel { any, large: large_product(engine, field) })
            }

            fn transpose(target: BlockMut<'_, Self>, source: Block<'_, Self>) {
                fearless_simd::dispatch!(Level::new(), simd => {
                    super::transpose::in_squares::<_, fearless_simd::$vector<_>, $side>(simd, target, source);
                });
            }
        }
    };
}

impl_dispatch!(u8, u8x16, 16);
impl_dispatch!(u16, u16x8, 8);

/// Each tile is the largest that leaves its engine a few registers for maps and planes.
fn choose<S: HasScratch, const ODD: bool>(
    engine: Engine,
    field: Arithmetic<'_>,
) -> Option<Box<dyn Kernel<S>>> {
    match Token::new(engine)? {
        Token::Portable(simd) => Tuned::<_, Mask, ODD, 2, 1>::boxed(simd, field),
        #[cfg(target_arch = "aarch64")]
        Token::Neon(simd) => Tuned::<_, Shuffle, ODD, 5, 1>::boxed(simd, field),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(simd) => Tuned::<_, Shuffle, ODD, 2, 2>::boxed(simd, field),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) if ODD => Tuned::<_, Shuffle, true, 4, 4>::boxed(simd, field),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(simd) => Tuned::<_, Affine, false, 4, 5>::boxed(simd, field),
    }
}

/// The least numbers of rows and of steps are about where the two methods were measured to break even.
#[cfg(target_arch = "x86_64")]
fn large_product<S: HasScratch>(
    engine: Engine,
    field: Arithmetic<'_>,
) -> Option<Box<dyn LargeProduct<S>>> {
    let least = match (field.degree, field.prime) {
        // One lookup takes a whole symbol.
        (1, ..=13) | (2, 3) => return None,
        (1, ..=83) => (32, 64),
        (2, ..=13) => (16, 40),
        // Here the other method is at its slowest, until the runs get too short.
        (1, ..=32_768) | (2, _) => (6, 16),
        _ => return None,
    };
    let field = Kronecker::new(field)?;
    match Token::new(engine)? {
        Token::Avx2(simd) => Some(Box::new(Integers::<_, 6, 16, 1> { simd, field, least })),
        Token::Avx512(simd) => Some(Box::new(Integers::<_, 12, 32, 2> { simd, field, least })),
        Token::Portable(_) => None,
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn large_product<S>(_: Engine, _: Arithmetic<'_>) -> Option<Box<dyn LargeProduct<S>>> {
    None
}

struct Tuned<V: Simd, M: Lookup<V>, const ODD: bool, const ROWS: usize, const WIDEST: usize> {
    simd: V,
    table: Table<M>,
}

impl<V: Simd, M: Lookup<V>, const ODD: bool, const ROWS: usize, const WIDEST: usize>
    Tuned<V, M, ODD, ROWS, WIDEST>
{
    fn boxed<S: HasScratch>(simd: V, field: Arithmetic<'_>) -> Option<Box<dyn Kernel<S>>> {
        match Table::new(field) {
            Some(table) => Some(Box::new(Self { simd, table })),
            None if field.degree == 1 => Some(Box::new(Residues { simd, prime: field.prime })),
            None => None,
        }
    }

    fn add_row<S: HasScratch>(&self, target: &mut [S], factors: &[S], right: Block<'_, S>) {
        let row = Row::<V, M, S, ODD> { simd: self.simd, table: &self.table, factors, right };
        self.simd.vectorize(
            #[inline(always)]
            || row.add_to(target),
        );
    }
}

impl<S: HasScratch, V: Simd, M: Lookup<V>, const ODD: bool, const ROWS: usize, const WIDEST: usize>
    Kernel<S> for Tuned<V, M, ODD, ROWS, WIDEST>
{
    fn add_scaled(&self, target: &mut [S], factor: S, source: &[S]) {
        self.simd.vectorize(
            #[inline(always)]
            || slice::add_scaled::<V, M, S, ODD>(self.simd, &self.table, target, factor, source),
        );
    }

    fn add_product(&self, mut target: BlockMut<'_, S>, left: Block<'_, S>, right: Block<'_, S>) {
        let rows = left.shape().0;
        if rows < FEW_ROWS {
            let add = |row| self.add_row(target.row_and_rest(row), left.row(row), right);
            return (0..rows).for_each(add);
        }
        let product =
            Product::<V, M, S, ODD> { simd: self.simd, table: &self.table, target, left, right };
        S::with_scratch(|scratch| product.run::<ROWS, WIDEST>(scratch));
    }
}
