use budget::Budget;
use gf::Symbol;
use weights::num_bigint::BigUint;

use super::WeightsError;
use crate::error::Error;
use crate::linear::LinearCode;

impl<S: Symbol> LinearCode<S> {
    /// The number of codewords of each weight from 0 to `up_to`, or to n if that is less or none is
    /// given. [`weights::Words::distribution`] says when it is refused.
    pub fn weight_distribution(
        &self,
        up_to: Option<usize>,
        budget: &Budget,
    ) -> Result<Vec<BigUint>, Error> {
        // Below the proved distance there is only the zero word.
        let empty_up_to = self.distance_at_least().saturating_sub(1).min(self.length());
        if let Some(up_to) = up_to.filter(|&up_to| up_to <= empty_up_to) {
            return Ok((0..=up_to).map(|weight| u8::from(weight == 0).into()).collect());
        }
        let meter = &mut budget.start();
        meter.charge(self.words_work()).map_err(WeightsError::from)?;
        self.with_words(|words| match words.distribution(up_to, meter) {
            Err(WeightsError::TooManyWords { up_to, within_reach }) => {
                let within_reach = within_reach.max(empty_up_to);
                Err(WeightsError::TooManyWords { up_to, within_reach })
            }
            result => result,
        })
    }
}
