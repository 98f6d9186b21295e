//! Invariants from the columns of the fixed points, which serve as a projective *frame*. A column in
//! their span has coordinates, and the others fall into classes that are parallel modulo that span.

use gf::Field;
use groups::search::mix;
use linalg::Matrix;

use super::space::{Freedom, is_zero, parallel_keys};
use crate::error::Error;

/// A key for each point. Unless the code `is_rigid`, its columns count only up to factors.
pub(super) fn frame_keys(
    basis: &Matrix<u16>,
    is_rigid: bool,
    freedom: Freedom,
    fixed: &[usize],
    cells: &[usize],
) -> Result<Vec<u64>, Error> {
    let (field, form) = (basis.field(), basis.echelon_preferring(fixed)?);
    let rank = form.pivots.iter().take_while(|pivot| fixed.contains(pivot)).count();
    let columns = form.matrix.transposed();
    let mut coordinates: Vec<Option<Vec<u16>>> =
        columns.rows().map(|one| is_zero(&one[rank..]).then(|| one[..rank].to_vec())).collect();
    if !is_rigid {
        let mut scales = Scales::new(field, rank);
        fixed.iter().flat_map(|&point| &coordinates[point]).for_each(|unit| scales.tie(unit));
        coordinates.iter_mut().flatten().for_each(|column| scales.normalise(column));
    }
    let mut keys = parallel_keys(field, columns.rows().map(|column| &column[rank..]), cells);
    for (key, hash) in keys.iter_mut().zip(hashes(field, freedom, coordinates, cells)) {
        *key = mix(*key, hash);
    }
    Ok(keys)
}

/// Hashes of the vectors, under the conjugations whose hashes come first as a whole.
fn hashes(
    field: &Field<u16>,
    freedom: Freedom,
    mut vectors: Vec<Option<Vec<u16>>>,
    cells: &[usize],
) -> Vec<u64> {
    let (mut least, mut sums) = (u64::MAX, vec![0_u64; cells.len()]);
    for frobenius in 0..freedom.frobenius_powers {
        if frobenius > 0 {
            let symbols = vectors.iter_mut().flatten().flatten();
            symbols.for_each(|symbol| *symbol = field.pow(*symbol, field.characteristic().into()));
        }
        let hash = |(vector, &cell): (&Option<Vec<u16>>, &usize)| {
            vector
                .iter()
                .flatten()
                .fold(mix(0, cell as u64), |hash, &symbol| mix(hash, symbol.into()))
        };
        let hashes: Vec<u64> = vectors.iter().zip(cells).map(hash).collect();
        let whole = hashes.iter().copied().fold(0, u64::wrapping_add);
        if whole < least {
            (least, sums) = (whole, hashes);
        } else if whole == least {
            sums.iter_mut().zip(hashes).for_each(|(sum, hash)| *sum = sum.wrapping_add(hash));
        }
    }
    sums
}

/// Factors for the coordinates. The fixed columns tie some of them together, as the unit point of
/// a frame does. Those that are fixed relative to each other form a *family*.
struct Scales<'a> {
    field: &'a Field<u16>,
    factors: Vec<u16>,
    families: Vec<usize>,
}

impl<'a> Scales<'a> {
    fn new(field: &'a Field<u16>, rank: usize) -> Self {
        Self { field, factors: vec![1; rank], families: (0..rank).collect() }
    }

    /// Joins the families that `unit` meets, so that its first entries in them become equal.
    fn tie(&mut self, unit: &[u16]) {
        let mut support = (0..unit.len()).filter(|&axis| unit[axis] != 0);
        let Some(first) = support.next() else { return };
        for axis in support {
            let (family, joined) = (self.families[first], self.families[axis]);
            if family != joined {
                let [wanted, found] =
                    [first, axis].map(|i| self.field.mul(self.factors[i], unit[i]));
                let ratio = self.field.div(wanted, found).unwrap_or(1);
                let members = self.families.iter_mut().zip(&mut self.factors);
                for (member, factor) in members.filter(|(member, _)| **member == joined) {
                    (*member, *factor) = (family, self.field.mul(*factor, ratio));
                }
            }
        }
    }

    /// Scales the coordinates, and then those of each family to start with 1.
    fn normalise(&self, column: &mut [u16]) {
        let mut firsts = vec![0; column.len()];
        for (axis, entry) in column.iter_mut().enumerate().filter(|(_, entry)| **entry != 0) {
            let (scaled, first) =
                (self.field.mul(self.factors[axis], *entry), &mut firsts[self.families[axis]]);
            if *first == 0 {
                *first = scaled;
            }
            *entry = self.field.div(scaled, *first).unwrap_or(0);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::Maps;

    /// Three points of a line are a frame, and the others have their cross-ratios. Those of GF(16)
    /// fall into 4 classes of conjugates, apart from 0 and 1.
    #[test]
    fn keys_are_the_cross_ratios_up_to_what_the_maps_may_do() -> Result<(), Error> {
        let (field, fixed) = (Field::new(16)?, [2, 7, 9]);
        let line = |scale: &dyn Fn(usize) -> u16| {
            let entry = |i, x| field.mul(scale(x), field.pow(x as u16, i as u64));
            Matrix::from_fn(&field, (2, 16), entry)
        };
        let (plain, scaled) = (line(&|_| 1)?, line(&|x| field.zeta_pow((x * x) as u64))?);
        let keys = |basis: &Matrix<u16>, maps| {
            frame_keys(basis, false, Freedom::new(maps, &field), &fixed, &[0; 16])
        };
        assert_eq!(keys(&plain, Maps::Monomial)?, keys(&scaled, Maps::Monomial)?);
        assert_eq!(BTreeSet::from_iter(keys(&plain, Maps::Monomial)?).len(), 16);
        for frobenius in 0..4 {
            let conjugate = scaled.clone().conjugated(frobenius);
            assert_eq!(keys(&plain, Maps::Semilinear)?, keys(&conjugate, Maps::Semilinear)?);
        }
        assert!(BTreeSet::from_iter(keys(&plain, Maps::Semilinear)?).len() >= 3 + 4);
        Ok(())
    }
}
