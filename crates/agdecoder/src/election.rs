//! The second stage, which settles every word: from a word through the votes to a codeword.

use curves::lagrange::multiply_each;
use gf::Symbol;

use crate::algebra::Algebra;
use crate::error::Error;
use crate::function::Function;
use crate::transform::Tables;
use crate::voting::Voting;

/// Fewer dropped terms than this do not pay for three more transforms.
const LEAST_FLOOR: usize = 512;

#[derive(Debug, Default)]
pub(crate) struct Election<S> {
    voting: Voting<S>,
    tables: Tables<S>,
    function: Function<S>,
}

impl<S: Symbol> Election<S> {
    /// The sent word, if there are at most `radius` errors. Otherwise `None`, or any codeword.
    pub(crate) fn run(
        &mut self,
        algebra: &Algebra<S>,
        word: &[S],
        erasures: &[usize],
        radius: usize,
    ) -> Result<Option<Vec<S>>, Error> {
        let Self { voting, tables, function } = self;
        let Algebra { curve, indices, ring, ideal, .. } = algebra;
        let (word, infinity) = word.split_at(indices.len());
        algebra.interpolate(word, 0, tables, function)?;
        voting.start(ring, ideal, function.coefficients());
        let erased =
            Vec::from_iter(erasures.iter().filter_map(|&position| indices.get(position).copied()));
        voting.erase(curve.functions(), &erased);

        // By Riemann–Roch some locator has a pole order of at most radius + erasures + g, so the
        // votes end by this weight.
        let reach = 2 * radius + erasures.len() + curve.genus();
        let floor = ring
            .zeros
            .checked_sub(reach + 1)
            .filter(|&s| s >= LEAST_FLOOR && algebra.is_one_point)
            .unwrap_or(0);
        let mut sent = vec![S::ZERO; ring.code_end()];
        let at_infinity = infinity.first().copied().filter(|_| erased.len() == erasures.len());
        let Some(left) = voting.vote_down(algebra, at_infinity, radius, floor, &mut sent)? else {
            return Ok(None);
        };
        if floor > 0 {
            // At every point, B = A·(the terms found so far − the word).
            let mut values = algebra.evaluate(&sent, tables)?;
            ring.field.add_scaled(&mut values, ring.field.neg(S::ONE), word);
            multiply_each(&ring.field, &mut values, &algebra.evaluate(voting.locator(), tables)?);
            algebra.interpolate(&values, 0, tables, function)?;
            voting.restore(function.coefficients());
        }
        if !voting.divide(ring, left, &mut sent) {
            return Ok(None);
        }
        let mut codeword = algebra.evaluate(&sent, tables)?;
        let top = algebra.infinity.map(|order| sent.get(order).copied().unwrap_or(S::ZERO));
        codeword.extend(infinity.first().map(|&symbol| top.unwrap_or(symbol)));
        Ok(Some(codeword))
    }
}
