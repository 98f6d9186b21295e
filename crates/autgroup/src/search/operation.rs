//! The steps from two codes to a third, each of which commutes with every map.

use budget::Meter;
use linalg::{Matrix, elimination_work};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::product::{are_orthogonal, proving_work, sample, sampling_work};
use super::space::{Freedom, Side, Space, matrix_of};
use crate::error::Error;

/// Two codes, each as one side of a space.
pub(super) type Sides<'a> = [(&'a Space, Side); 2];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Operation {
    /// The Schur product.
    Product,
    /// The sum, with the second code under this power of Frobenius.
    Sum(u32),
}

impl Operation {
    /// The work of [`apply`](Self::apply) on codes of these dimensions.
    pub(super) fn work(self, [a, b]: [usize; 2], length: usize) -> u64 {
        match self {
            Self::Product => sampling_work([a, b], length),
            Self::Sum(_) => 2 * elimination_work(a + b, length),
        }
    }

    /// The result, and which side of its space it is. A product is sampled, and may fall short.
    pub(super) fn apply(
        self,
        codes: Sides<'_>,
        freedom: Freedom,
        rng: &mut ChaCha8Rng,
    ) -> Result<(Space, Side), Error> {
        let [a, b] = bases(codes)?;
        let charges = codes.map(|(space, side)| space.side_charge(side, freedom.roots));
        let (rows, charge) = match self {
            Self::Product => (sample(a, b, rng)?, charges[0] + charges[1]),
            Self::Sum(frobenius) => {
                let entries = [a.as_slice(), b.clone().conjugated(frobenius).as_slice()].concat();
                (matrix_of(a.field(), a.shape().1, entries)?, charges[0])
            }
        };
        Space::new(&rows, charge, freedom.roots)
    }

    /// Whether `result`, from [`apply`](Self::apply), is all of the result.
    pub(super) fn proves(
        self,
        codes: Sides<'_>,
        (result, side): (&Space, Side),
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        if self != Self::Product {
            return Ok(true);
        }
        let [a, b] = codes.map(|(space, side)| space.side_dimension(side));
        meter.prepay(proving_work([a, b, result.side_dimension(side.other())], result.length()))?;
        let [a, b] = bases(codes)?;
        are_orthogonal([a, b, result.side(side.other())?], meter)
    }

    /// [`apply`](Self::apply), until its result is proved.
    pub(super) fn exactly(
        self,
        codes: Sides<'_>,
        freedom: Freedom,
        meter: &mut Meter,
    ) -> Result<(Space, Side), Error> {
        let rng = &mut ChaCha8Rng::seed_from_u64(0);
        loop {
            let dimensions = codes.map(|(space, side)| space.side_dimension(side));
            meter.prepay(self.work(dimensions, codes[0].0.length()))?;
            let (space, side) = self.apply(codes, freedom, rng)?;
            if self.proves(codes, (&space, side), meter)? {
                return Ok((space, side));
            }
        }
    }
}

fn bases(codes: Sides<'_>) -> Result<[&Matrix<u16>; 2], Error> {
    let [a, b] = codes.map(|(space, side)| space.side(side));
    Ok([a?, b?])
}
