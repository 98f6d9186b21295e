//! Multipliers that a derived code gives away. A *gauge* is a rescaling of the columns that uses this.
//!
//! If a single word v with no zeros spans a space of charge e, then mᵢ^e is a fixed ratio of v's
//! entries, up to a common factor. Dividing the code by an e-th root of v leaves only the e-th
//! roots of unity as multipliers. Often that makes a monomial group a permutation group.

use linalg::Matrix;

use super::space::Space;
use crate::error::Error;

/// Divisors for the columns, as logarithms, and the order of the roots that they leave.
pub(super) struct Gauge {
    logs: Vec<u64>,
    pub(super) roots: u32,
}

impl Gauge {
    /// The gauge that `line` gives, if it is a line and leaves fewer than `roots`.
    pub(super) fn from_line(line: &Space, roots: u32) -> Option<Self> {
        let (field, roots) = (line.basis.field(), u64::from(roots));
        let powers = Some(1..roots).filter(|_| line.dimension() == 1)?;
        // The least positive multiple of the charge is its gcd with the order of the roots.
        let charges = powers.map(|power| (power * u64::from(line.charge) % roots, power));
        let (order, power) = charges.filter(|&(charge, _)| charge > 0).min()?;
        let root = |&symbol: &u16| {
            let log = u64::from(field.log(symbol)?) * power % u64::from(field.order() - 1);
            log.is_multiple_of(order).then_some(log / order)
        };
        let logs = line.basis.as_slice().iter().map(root).collect::<Option<_>>()?;
        Some(Self { logs, roots: order as u32 })
    }

    /// An equivalent space, which the same permutations keep.
    pub(super) fn rescale(&self, space: &Space) -> Result<Space, Error> {
        let (field, charge) = (space.basis.field(), u64::from(space.charge));
        let units = u64::from(field.order() - 1);
        let factor = |log: &u64| field.zeta_pow(units - log * charge % units);
        let factors = Vec::from_iter(self.logs.iter().map(factor));
        let entry = |row, column| field.mul(space.basis.array()[(row, column)], factors[column]);
        let rows = Matrix::from_fn(field, space.basis.shape(), entry)?;
        Ok(Space::new(&rows, space.charge, self.roots)?.0)
    }
}

#[cfg(test)]
mod tests {
    use gf::Field;

    use super::*;

    /// The columns of a Reed–Solomon code are scaled by mᵢ, and the line is spanned by their powers.
    #[test]
    fn a_gauge_undoes_a_scaling_up_to_its_roots() -> Result<(), Error> {
        let field = Field::new(13)?;
        let scale = |x: usize| field.zeta_pow((x * x * x + x / 2) as u64);
        let space = |rows, charge: u32| -> Result<Space, Error> {
            let entry =
                |i, x| field.mul(field.pow(x as u16, i as u64), field.pow(scale(x), charge.into()));
            Ok(Space::new(&Matrix::from_fn(&field, (rows, 13), entry)?, charge, 12)?.0)
        };
        for (charge, roots) in [(1, 1), (5, 1), (10, 2), (9, 3), (8, 4), (6, 6)] {
            let gauge = Gauge::from_line(&space(1, charge)?, 12).expect("a line gives a gauge");
            assert_eq!(gauge.roots, roots);
            let left = gauge.rescale(&space(1, 1)?)?;
            assert!(left.basis.as_slice().iter().all(|&m| field.pow(m, roots.into()) == 1));
        }
        assert!(Gauge::from_line(&space(1, 0)?, 12).is_none());
        assert!(Gauge::from_line(&space(2, 1)?, 12).is_none());
        Ok(())
    }
}
