//! Repeated columns, or *twins*. Any permutation within a class of them is an automorphism, so the
//! search needs only one column of each class, coloured by the class's size.

use groups::{BigUint, Group};
use linalg::{Matrix, Permutation};

use super::space::{classes, direction};
use crate::error::Error;
use crate::maps::Maps;

/// Lists of positions. A permutation of lists of equal length moves their positions in order.
pub(super) struct Lists(pub(super) Vec<Vec<usize>>);

/// The classes of columns that are equal, or parallel if the maps may scale them, in the order of
/// their first positions.
pub(super) fn twins(basis: &Matrix<u16>, maps: Maps) -> Lists {
    if basis.shape().0 == 0 {
        return Lists(vec![Vec::from_iter(0..basis.shape().1)]);
    }
    let name = |column: &[u16]| match maps {
        Maps::Permutation => column.to_vec(),
        _ => direction(basis.field(), column),
    };
    let mut classes = classes(basis.transposed().rows().map(name));
    classes.sort_unstable();
    Lists(classes)
}

/// Generators of a group on all positions of a code, and its order.
pub(super) struct Assembly {
    pub(super) length: usize,
    pub(super) generators: Vec<Permutation>,
    /// Their product is the order.
    factors: Vec<BigUint>,
}

impl Assembly {
    pub(super) fn new(length: usize) -> Self {
        Self { length, generators: Vec::new(), factors: Vec::new() }
    }

    /// Adds the permutations that move the `classes` as `quotient` does, and shuffle each. The order
    /// counts them `copies` times, for the conjugates that later generators will give.
    pub(super) fn add_twins(
        &mut self,
        classes: &Lists,
        quotient: &Group,
        copies: usize,
    ) -> Result<(), Error> {
        for generator in quotient.generators() {
            self.add_move(classes.0.iter().zip(generator.images().map(|class| &classes.0[class])))?;
        }
        for orbit in quotient.orbits() {
            let singletons = Lists(classes.0[orbit[0]].iter().map(|&one| vec![one]).collect());
            self.add_symmetric(&singletons, orbit.len() * copies)?;
        }
        self.factors.push(quotient.order().pow(copies as u32));
        Ok(())
    }

    /// Adds the symmetric group of `lists`, which a transposition and a full cycle generate.
    pub(super) fn add_symmetric(&mut self, lists: &Lists, copies: usize) -> Result<(), Error> {
        let count = lists.0.len();
        for cycle in
            (2..=count).filter(|&size| size == 2 || size == count).map(|size| &lists.0[..size])
        {
            self.add_move(cycle.iter().zip(cycle.iter().cycle().skip(1)))?;
        }
        self.factors.extend((2..=count).map(|factor| BigUint::from(factor).pow(copies as u32)));
        Ok(())
    }

    /// By halves, so that a large factorial takes few multiplications of long numbers.
    pub(super) fn order(&self) -> BigUint {
        let mut factors = self.factors.clone();
        while factors.len() > 1 {
            factors = factors.chunks(2).map(|pair| pair.iter().product()).collect();
        }
        factors.iter().product()
    }

    fn add_move<'a>(
        &mut self,
        pairs: impl Iterator<Item = (&'a Vec<usize>, &'a Vec<usize>)>,
    ) -> Result<(), Error> {
        self.generators.push(moving(self.length, pairs)?);
        Ok(())
    }
}

/// The permutation that takes the first list of each pair to the second, and fixes all else.
pub(super) fn moving<'a>(
    length: usize,
    pairs: impl Iterator<Item = (&'a Vec<usize>, &'a Vec<usize>)>,
) -> Result<Permutation, Error> {
    let mut images = Vec::from_iter(0..length);
    pairs.flat_map(|(from, to)| from.iter().zip(to)).for_each(|(&from, &to)| images[from] = to);
    Ok(Permutation::new(images)?)
}
