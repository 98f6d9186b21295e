//! Cyclic codes.

use constructions::Cyclic;
use gf::{Field, Symbol};

use crate::error::Error;
use crate::linear::LinearCode;

impl<S: Symbol> LinearCode<S> {
    /// The multiples of a divisor g of xⁿ − 1, where position i holds the coefficient of xⁱ.
    /// `generator` has the coefficients of g, the constant term first.
    ///
    /// ```
    /// use agcode::{LinearCode, gf::Field};
    ///
    /// let field = Field::<u8>::new(2)?;
    /// let hamming = LinearCode::cyclic(&field, &[1, 1, 0, 1], 7)?;
    /// assert!(hamming.dimension() == 4 && hamming.contains(&[1, 0, 0, 0, 1, 1, 0])?);
    /// assert!(LinearCode::cyclic(&field, &[1, 1, 0, 1], 8).is_err());
    /// # Ok::<(), agcode::Error>(())
    /// ```
    pub fn cyclic(field: &Field<S>, generator: &[S], length: usize) -> Result<Self, Error> {
        field.check(generator)?;
        if !(1..=curves::MAX_POINTS).contains(&length) {
            return Err(Error::LengthLimit { length, limit: curves::MAX_POINTS });
        }
        // With the symbols and the length in order, only the division can fail.
        let cyclic =
            Cyclic::new(field, generator, length).map_err(|_| Error::NotCyclic { length })?;
        let rows = length - generator.iter().rposition(|&c| c != S::ZERO).unwrap_or(0);
        Self::new(&cyclic.generator().map_err(|_| Error::too_dense(rows, length))?)
    }
}
