use budget::Meter;
use groups::{Group, with_grace};

use crate::error::Error;

/// The group that `found` and `known` generate, or `known` if its order cannot be proved in time.
pub(super) fn with_known(
    found: Group,
    is_complete: bool,
    known: Group,
    meter: &mut Meter,
) -> Result<Group, Error> {
    let mut generators = known.generators().to_vec();
    if generators.iter().all(|generator| found.contains(generator)) {
        return Ok(found);
    }
    if is_complete {
        return Err(Error::FailedProof { reason: "its group lacks a known automorphism" });
    }
    generators.extend(found.generators().iter().filter(|one| !known.contains(one)).cloned());
    if generators.len() == known.generators().len() {
        return Ok(known);
    }
    let joined =
        with_grace(meter, |meter| Group::generated_within(known.degree(), &generators, meter));
    Ok(joined?.unwrap_or(known))
}

#[cfg(test)]
mod tests {
    use budget::Budget;
    use linalg::Permutation;

    use super::*;

    #[test]
    fn a_whole_group_that_lacks_a_known_automorphism_is_a_failed_proof() -> Result<(), Error> {
        let group = |images: [usize; 3]| Group::generated_by(3, &[Permutation::new(images)?]);
        let (found, known) = (group([1, 2, 0])?, group([1, 0, 2])?);
        let meter = &mut Budget::default().start();
        let refusal = with_known(found.clone(), true, known.clone(), meter);
        assert!(matches!(refusal, Err(Error::FailedProof { .. })));
        assert_eq!(*with_known(found, false, known, meter)?.order(), 6_u8.into());
        Ok(())
    }
}
