use budget::{Budget, Meter};

use crate::error::Error;

/// Some 30 ms: too short to notice after a limit, and enough for the chain of any group with a short
/// base, or with a degree of a few hundred.
const GRACE: u64 = 1 << 25;

/// Runs the `task` that makes a group of what a search has found, so that little is lost when the
/// search was cut short. If `meter` runs out, the task gets some 30 ms of work past the limit. There
/// is no result if that is too little, or if the group is past the limits of a chain.
pub fn with_grace<T>(
    meter: &mut Meter,
    task: impl Fn(&mut Meter) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let mut outcome = task(meter);
    if let Err(Error::Halted(_)) = outcome {
        let mut grace = Budget::steps(GRACE).start();
        outcome = task(&mut grace);
        // The meter has run out already. This only keeps its count true.
        let _ = meter.charge(grace.spent().min(GRACE));
    }
    match outcome {
        Err(Error::Halted(_) | Error::ChainLimit { .. } | Error::ProofLimit { .. }) => Ok(None),
        outcome => outcome.map(Some),
    }
}
