use agcode::LinearCode;
use gf::{Field, Symbol};
use linalg::Permutation;

use crate::error::Error;
use crate::maps::Maps;

/// A map of words: it raises the symbol at i to the power p^f, multiplies it by mᵢ ≠ 0, and moves
/// it to the i-th image. Whether it [`keeps`](Self::keeps) a code is a separate question.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Automorphism<S: Symbol = u8> {
    permutation: Permutation,
    /// Empty if all are 1.
    multipliers: Vec<S>,
    frobenius: u32,
}

impl<S: Symbol> From<Permutation> for Automorphism<S> {
    fn from(permutation: Permutation) -> Self {
        Self { permutation, multipliers: Vec::new(), frobenius: 0 }
    }
}

impl<S: Symbol> Automorphism<S> {
    /// Takes a multiplier for each position, and an f below the field's degree.
    pub fn new(
        field: &Field<S>,
        permutation: Permutation,
        mut multipliers: Vec<S>,
        frobenius: u32,
    ) -> Result<Self, Error> {
        Error::expect("multipliers", permutation.length(), multipliers.len())?;
        if let Some(position) = multipliers.iter().position(|&multiplier| multiplier == S::ZERO) {
            return Err(Error::ZeroMultiplier { position });
        }
        if multipliers.iter().all(|&multiplier| multiplier == S::ONE) {
            multipliers = Vec::new();
        }
        let map = Self { permutation, multipliers, frobenius };
        map.check_field(field)?;
        Ok(map)
    }

    /// Where the symbols move.
    pub fn permutation(&self) -> &Permutation {
        &self.permutation
    }

    /// mᵢ, which multiplies the symbol that leaves position i.
    #[inline]
    pub fn multiplier(&self, position: usize) -> S {
        self.multipliers.get(position).copied().unwrap_or(S::ONE)
    }

    /// All the mᵢ.
    pub fn multipliers(&self) -> impl ExactSizeIterator<Item = S> {
        (0..self.permutation.length()).map(|position| self.multiplier(position))
    }

    /// f.
    pub fn frobenius(&self) -> u32 {
        self.frobenius
    }

    /// The least kind of maps that includes this one.
    pub fn maps(&self) -> Maps {
        match (self.frobenius, self.multipliers.is_empty()) {
            (0, true) => Maps::Permutation,
            (0, false) => Maps::Monomial,
            _ => Maps::Semilinear,
        }
    }

    /// Whether the symbols only move.
    pub fn is_plain(&self) -> bool {
        self.maps() == Maps::Permutation
    }

    /// The image of `word`.
    pub fn apply(&self, field: &Field<S>, word: &[S]) -> Result<Vec<S>, Error> {
        self.check_field(field)?;
        field.check(word)?;
        let change = |(position, &symbol)| {
            field.mul(self.multiplier(position), conjugate(field, symbol, self.frobenius))
        };
        Ok(self.permutation.apply(&Vec::from_iter(word.iter().enumerate().map(change)))?)
    }

    /// The map that undoes this one.
    pub fn inverse(&self, field: &Field<S>) -> Result<Self, Error> {
        self.check_field(field)?;
        let frobenius = (field.degree() - self.frobenius) % field.degree();
        let undo = |multiplier| conjugate(field, reciprocal(field, multiplier), frobenius);
        let multipliers = self.permutation.apply(&Vec::from_iter(self.multipliers().map(undo)))?;
        Self::new(field, self.permutation.inverse(), multipliers, frobenius)
    }

    /// Whether it takes every codeword to a codeword.
    pub fn keeps(&self, code: &LinearCode<S>) -> Result<bool, Error> {
        self.check_field(code.field())?;
        if self.is_plain() {
            return Ok(code.is_automorphism(&self.permutation)?);
        }
        Error::expect("images", code.length(), self.permutation.length())?;
        if self.multipliers.is_empty() && code.is_induced(&self.permutation, self.frobenius) {
            return Ok(true);
        }
        self.takes(code, code)
    }

    /// Whether it takes every word of `code` to a word of `other`, which has the same field and length.
    pub(crate) fn takes(&self, code: &LinearCode<S>, other: &LinearCode<S>) -> Result<bool, Error> {
        let (mut messages, mut images) = (Vec::new(), Vec::new());
        for row in code.generator()?.rows() {
            let image = self.apply(code.field(), row)?;
            messages.extend(other.information_set().iter().map(|&position| image[position]));
            images.extend(image);
        }
        let mut codewords = vec![S::ZERO; images.len()];
        other.encoder()?.encode_batch(&messages, &mut codewords)?;
        Ok(codewords == images)
    }

    fn check_field(&self, field: &Field<S>) -> Result<(), Error> {
        if self.frobenius >= field.degree() {
            return Err(Error::Frobenius { degree: field.degree(), found: self.frobenius });
        }
        Ok(field.check(&self.multipliers)?)
    }
}

/// `symbol` to the power p^`frobenius`.
pub(crate) fn conjugate<S: Symbol>(field: &Field<S>, symbol: S, frobenius: u32) -> S {
    match frobenius {
        0 => symbol,
        _ => field.pow(symbol, field.characteristic().pow(frobenius).into()),
    }
}

/// 1 / `symbol`, or zero.
pub(crate) fn reciprocal<S: Symbol>(field: &Field<S>, symbol: S) -> S {
    field.inv(symbol).unwrap_or(S::ZERO)
}
