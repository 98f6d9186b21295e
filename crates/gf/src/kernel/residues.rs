//! Prime fields that are too large for lookups, by Shoup's multiplication modulo p.

use fearless_simd::Simd;

use super::block::{Block, BlockMut};
use super::dispatch::Kernel;
use super::word::Word;

pub(super) struct Residues<V> {
    pub(super) simd: V,
    pub(super) prime: u32,
}

impl<V: Simd, S: Word> Kernel<S> for Residues<V> {
    fn add_scaled(&self, target: &mut [S], factor: S, source: &[S]) {
        let (prime, factor) = (self.prime, factor.index() as u32);
        // With ⌊2^16·factor / p⌋, the quotient of a product by p comes out at most one too small.
        let share = u32::from(((factor << 16) / prime) as u16);
        let add = {
            #[inline(always)]
            |(sum, symbol): (&mut S, &S)| {
                let symbol = symbol.index() as u32;
                let multiple = ((symbol * share) >> 16) * u32::from(prime as u16);
                let total =
                    (symbol * factor).wrapping_sub(multiple).wrapping_add(sum.index() as u32);
                let total = total.min(total.wrapping_sub(prime));
                *sum = S::from_index(total.min(total.wrapping_sub(prime)) as usize);
            }
        };
        self.simd.vectorize(
            #[inline(always)]
            || target.iter_mut().zip(source).for_each(add),
        );
    }

    fn add_product(&self, mut target: BlockMut<'_, S>, left: Block<'_, S>, right: Block<'_, S>) {
        for row in 0..left.shape().0 {
            for (step, &factor) in left.row(row).iter().enumerate() {
                if factor.index() != 0 {
                    self.add_scaled(target.row(row), factor, right.row(step));
                }
            }
        }
    }
}
