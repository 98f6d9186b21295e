use std::fmt;
use std::str::FromStr;

use gf::{Field, Symbol, prime_power};
use itertools::Itertools;
use num_integer::gcd;

use crate::construction::Construction;
use crate::cyclic::{Cyclic, reed_solomon};
use crate::error::{Error, check_shape};
use crate::geometric::{hamming, reed_muller, simplex};
use crate::residue::{golay, quadratic_residue, squares};

/// A textbook code. It is written and parsed as `hamming:3` or `bch:127,21`.
///
/// Stored words rest on the order of the positions, so none ever changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Name {
    /// The dual of the simplex code.
    Hamming(usize),
    /// Of this dimension. Its columns are the base-q digits of the numbers whose leading digit is 1.
    Simplex(usize),
    /// Of length 23 or 11, cyclic; or of length 24 or 12, with a last symbol that makes the sum zero.
    Golay(usize),
    /// RM(r, m). Position i is the point with the bits of i.
    ReedMuller(usize, usize),
    /// Narrow-sense, of this length and designed distance, on Conway's root of unity.
    Bch(usize, usize),
    /// Of this length and dimension: the cyclic code with the zeros ζ, ζ², …, shortened at its end.
    ReedSolomon(usize, usize),
    /// Of this prime length p, and dimension (p + 1)/2.
    QuadraticResidue(usize),
}

impl Name {
    /// The order of the field that goes without saying.
    pub fn usual_field(self) -> u32 {
        if matches!(self, Self::Golay(11 | 12)) { 3 } else { 2 }
    }

    /// The code over `field`.
    pub fn build<S: Symbol>(self, field: &Field<S>) -> Result<Construction<S>, Error> {
        if let Some(reason) = self.obstacle(field)? {
            let (name, order, reason) = (self.to_string(), field.order(), reason.to_owned());
            return Err(Error::NoSuchCode { name, order, reason });
        }
        match self {
            Self::Hamming(rank) => hamming(field, rank),
            Self::Simplex(rank) => simplex(field, rank),
            Self::Golay(length) => golay(field, length.is_multiple_of(2)),
            Self::ReedMuller(degree, variables) => reed_muller(field, degree, variables),
            Self::Bch(length, designed) => Cyclic::bch(field, length, designed)?.build(),
            Self::ReedSolomon(length, dimension) => reed_solomon(field, length, dimension),
            Self::QuadraticResidue(prime) => quadratic_residue(field, prime),
        }
    }

    fn obstacle<S: Symbol>(self, field: &Field<S>) -> Result<Option<&'static str>, Error> {
        let order = field.order() as usize;
        if let Self::QuadraticResidue(length) | Self::Bch(length, _) = self {
            check_shape(0, length)?;
        }
        Ok(Some(match self {
            Self::Hamming(0 | 1) | Self::Simplex(0 | 1) => "R must be at least 2",
            Self::Golay(length) if ![11, 12, 23, 24].contains(&length) => {
                "the length must be 23, 24, 11 or 12"
            }
            Self::Golay(_) if field.characteristic() != self.usual_field() => {
                "the lengths 23 and 24 are binary, and 11 and 12 are ternary"
            }
            Self::ReedMuller(..) if order != 2 => "these Reed–Muller codes are binary",
            Self::ReedMuller(degree, variables) if degree > variables => "R must be at most M",
            Self::Bch(length, _) if gcd(order, length) != 1 => {
                "N must be coprime to the field's order"
            }
            Self::Bch(length, designed) if !(1..=length).contains(&designed) => {
                "DELTA must be from 1 to N"
            }
            Self::ReedSolomon(length, _) if length >= order => "N must be below the field's order",
            Self::ReedSolomon(length, dimension) if !(1..=length).contains(&dimension) => {
                "K must be from 1 to N"
            }
            Self::QuadraticResidue(p) if p == 2 || prime_power(p as u32) != Some((p as u32, 1)) => {
                "P must be an odd prime"
            }
            Self::QuadraticResidue(p) if !squares(p)[order % p] => {
                "the field's order must be a non-zero square modulo P"
            }
            _ => return Ok(None),
        }))
    }
}

impl FromStr for Name {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let unknown = || Error::UnknownName { text: text.to_owned() };
        let (family, numbers) = text.split_once(':').ok_or_else(unknown)?;
        let numbers = numbers.split(',').map(|number| number.trim().parse());
        let numbers: Vec<usize> = numbers.try_collect().map_err(|_| unknown())?;
        Ok(match (&*family.trim().to_ascii_lowercase(), &numbers[..]) {
            ("hamming", &[rank]) => Self::Hamming(rank),
            ("simplex", &[rank]) => Self::Simplex(rank),
            ("golay", &[length]) => Self::Golay(length),
            ("rm", &[degree, variables]) => Self::ReedMuller(degree, variables),
            ("bch", &[length, designed]) => Self::Bch(length, designed),
            ("rs", &[length, dimension]) => Self::ReedSolomon(length, dimension),
            ("qr", &[prime]) => Self::QuadraticResidue(prime),
            _ => return Err(unknown()),
        })
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Hamming(rank) => write!(f, "hamming:{rank}"),
            Self::Simplex(rank) => write!(f, "simplex:{rank}"),
            Self::Golay(length) => write!(f, "golay:{length}"),
            Self::ReedMuller(degree, variables) => write!(f, "rm:{degree},{variables}"),
            Self::Bch(length, designed) => write!(f, "bch:{length},{designed}"),
            Self::ReedSolomon(length, dimension) => write!(f, "rs:{length},{dimension}"),
            Self::QuadraticResidue(prime) => write!(f, "qr:{prime}"),
        }
    }
}
