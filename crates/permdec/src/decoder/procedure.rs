use autgroup::Automorphism;
use gf::{Field, Symbol};
use itertools::Itertools;
use linalg::Matrix;

use crate::{Error, PdSet};

/// The Permutation Decoding Procedure of Section 2.1, on a multiplication table: the reference.
///
/// It is right for up to t errors. Beyond t its weight test fails, even where the PD set covers the
/// errors; [`Decoder`](crate::Decoder) tests the support instead.
#[derive(Debug)]
pub struct Procedure<S: Symbol = u8> {
    set: PdSet<S>,
    members: Vec<Automorphism<S>>,
    radius: usize,
    /// The matrix −A of the parity check H = [−Aᵀ | I].
    negated: Matrix<S>,
    /// Row a holds the multiples of a. Fields above order 1,024 use logarithms instead.
    products: Option<Matrix<S>>,
}

impl<S: Symbol> Procedure<S> {
    /// The procedure for a PD set, with `radius` as its t.
    pub fn new(set: &PdSet<S>, radius: usize) -> Result<Self, Error> {
        let (field, encoder) = (set.code().field(), set.encoder());
        let parity = encoder.parity_checks(encoder.check_set())?;
        let negated = parity.select_columns(encoder.information_set())?.transposed();
        let order = field.order() as usize;
        let product = |a, b| field.mul(S::from_index(a), S::from_index(b));
        let products =
            (order <= 1024).then(|| Matrix::from_fn(field, (order, order), product)).transpose()?;
        Ok(Self {
            set: set.clone(),
            members: set.automorphisms().collect(),
            radius,
            negated,
            products,
        })
    }

    /// Finds the first member φ with wt(H φ(y)ᵀ) ≤ t, and returns φ⁻¹ of the re-encoded φ(y).
    pub fn decode(&self, received: &[S]) -> Result<Option<Vec<S>>, Error> {
        let (field, encoder) = (self.set.code().field(), self.set.encoder());
        self.set.code().check_word(received, &[])?;
        for member in &self.members {
            let mut word = member.apply(field, received)?;
            let mut syndrome =
                encoder.check_set().iter().map(|&position| word[position]).collect_vec();
            for (row, &position) in self.negated.rows().zip(encoder.information_set()) {
                self.add_multiple(field, &mut syndrome, word[position], row);
            }
            if syndrome.iter().filter(|&&symbol| symbol != S::ZERO).count() <= self.radius {
                // Re-encoding changes each check symbol by just its syndrome symbol.
                for (&position, &excess) in encoder.check_set().iter().zip(&syndrome) {
                    word[position] = field.sub(word[position], excess);
                }
                return Ok(Some(member.inverse(field)?.apply(field, &word)?));
            }
        }
        Ok(None)
    }

    fn add_multiple(&self, field: &Field<S>, sums: &mut [S], factor: S, row: &[S]) {
        let order = field.order() as usize;
        let pairs = sums.iter_mut().zip(row);
        match self
            .products
            .as_ref()
            .map(|table| &table.as_slice()[factor.index() * order..][..order])
        {
            Some(times) if field.characteristic() == 2 => {
                pairs.for_each(|(sum, a)| {
                    *sum = S::from_index(sum.index() ^ times[a.index()].index());
                });
            }
            Some(times) => pairs.for_each(|(sum, a)| *sum = field.add(*sum, times[a.index()])),
            None => pairs.for_each(|(sum, &a)| *sum = field.add(*sum, field.mul(factor, a))),
        }
    }
}
