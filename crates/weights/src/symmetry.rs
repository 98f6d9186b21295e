//! The permutations that keep a code, and the subcodes that they fix.

use budget::Meter;
use linalg::{Matrix, Orbits, Permutation, RowSpace};
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use crate::basis::Basis;
use crate::error::Error;

/// The work of comparing an entry with its image, for each power of Frobenius.
const ENTRY_WORK: u64 = 6;

/// A subcode is of no use if its basis would have this many times the rows of the code's own.
const MOST_GROWTH: usize = 4;

/// Those of `given` that there is work to check, and the cyclic shifts that keep the code.
pub(crate) fn checked_symmetries(
    basis: &Basis,
    given: &[Permutation],
    meter: &mut Meter,
) -> Result<Vec<Permutation>, Error> {
    let (length, degree) = (basis.length(), basis.matrix.field().degree());
    let entries = basis.matrix.as_slice().len() as u64;
    let check_work = basis.window_work() + ENTRY_WORK * u64::from(degree) * entries;
    let mut symmetries = Vec::new();
    if !meter.spend(basis.window_work()) {
        return Ok(symmetries);
    }
    let space = RowSpace::new(&basis.matrix);
    for (index, symmetry) in given.iter().enumerate() {
        if meter.spend(check_work) {
            space.lift(symmetry, degree)?.ok_or(Error::NotSymmetry { index })?;
            symmetries.push(symmetry.clone());
        }
    }
    // An extended cyclic code has its extra position first or last.
    for cycle in [0..length, 0..length - 1, 1..length] {
        let shift = Permutation::new((0..length).map(|position| match position {
            _ if !cycle.contains(&position) => position,
            _ if position + 1 == cycle.end => cycle.start,
            _ => position + 1,
        }))?;
        if Orbits::of(length, &symmetries).size(0) < length
            && meter.spend(check_work)
            && space.lift(&shift, degree)?.is_some()
        {
            symmetries.push(shift);
        }
    }
    Ok(symmetries)
}

/// The orbits of a random subgroup of the group that `element` generates.
pub(crate) fn random_subgroup_orbits(
    element: &Permutation,
    rng: &mut ChaCha8Rng,
) -> Vec<Vec<usize>> {
    let cycles = Orbits::of(element.length(), [element]);
    let cycle = cycles.size(rng.random_range(0..element.length()));
    let exponent = (1..cycle).filter(|&divisor| cycle.is_multiple_of(divisor)).choose(rng);
    Orbits::of(element.length(), [&element.pow(exponent.unwrap_or(1) as u64)]).to_lists()
}

/// The codewords that are constant on each of the orbits, unless they are none or too many.
pub(crate) fn fixed_subcode(basis: &Basis, orbits: &[Vec<usize>]) -> Result<Option<Basis>, Error> {
    let (field, (rows, length)) = (basis.matrix.field(), basis.matrix.shape());
    if orbits.len() == length || orbits.len() * basis.dimension() > MOST_GROWTH * rows * length {
        return Ok(None);
    }
    let mut orbit_of = vec![0; length];
    for (index, orbit) in orbits.iter().enumerate() {
        orbit.iter().for_each(|&position| orbit_of[position] = index);
    }
    let entry = |row: usize, position: usize| basis.matrix.array()[(row, position)];
    let matrix = if basis.is_dual {
        let sum = |row, orbit: usize| {
            orbits[orbit].iter().fold(0, |sum, &position| field.add(sum, entry(row, position)))
        };
        Matrix::from_fn(field, (rows, orbits.len()), sum)?.kernel()?.select_columns(&orbit_of)?
    } else {
        let difference = |position: usize, row| {
            field.sub(entry(row, position), entry(row, orbits[orbit_of[position]][0]))
        };
        Matrix::from_fn(field, (length, rows), difference)?.kernel()?.product(&basis.matrix)?
    };
    Ok((matrix.shape().0 > 0).then_some(Basis { matrix, is_dual: false }))
}
