//! Codes that a code's automorphisms also keep.
//!
//! If a map with the multipliers mᵢ keeps a code, then the one with 1/mᵢ keeps its dual, and the one
//! with mᵢ² its Schur square. The exponent that goes with a derived code is called its *charge*.

use std::cell::OnceCell;

use gf::Field;
use groups::search::mix;
use linalg::ndarray::Array2;
use linalg::{Matrix, Permutation, RowSpace, elimination_work};
use weights::Words;

use crate::error::Error;
use crate::maps::Maps;

/// What the maps may do to symbols.
#[derive(Clone, Copy, Debug)]
pub(super) struct Freedom {
    pub(super) may_scale: bool,
    /// The multipliers can be taken as roots of unity of this order, times one common factor.
    pub(super) roots: u32,
    pub(super) frobenius_powers: u32,
}

impl Freedom {
    pub(super) fn new(maps: Maps, field: &Field<u16>) -> Self {
        let may_scale = maps != Maps::Permutation;
        let roots = if may_scale { field.order() - 1 } else { 1 };
        Self { may_scale, roots, frobenius_powers: maps.frobenius_powers(field.degree()) }
    }

    /// Whether one of these maps moves the positions by `permutation`, and takes `rows` to `target`.
    pub(super) fn lifts(
        self,
        rows: &RowSpace<u16>,
        target: &Space,
        permutation: &Permutation,
    ) -> Result<bool, Error> {
        let lift = rows.lift_to(&target.basis, permutation, self.frobenius_powers)?;
        Ok(lift.is_some_and(|(multipliers, _)| {
            self.may_scale || multipliers.iter().all(|&one| one == 1)
        }))
    }

    /// A number that tells a symbol from all but its conjugates under the maps.
    pub(super) fn class(self, field: &Field<u16>, symbol: u16) -> u16 {
        let next = |&conjugate: &u16| Some(field.pow(conjugate, field.characteristic().into()));
        let conjugates = std::iter::successors(Some(symbol), next);
        conjugates.take(self.frobenius_powers as usize).min().unwrap_or(symbol)
    }
}

/// A code and its dual, which are its two *sides*. If a map with the multipliers mᵢ keeps the original
/// code, then the same map with the multipliers mᵢ^`charge` keeps the smaller side.
#[derive(Clone, Debug)]
pub(super) struct Space {
    /// In reduced echelon form, for the side of the smaller dimension.
    pub(super) basis: Matrix<u16>,
    /// Below the order of the roots. The dual has the opposite charge.
    pub(super) charge: u32,
    /// The number of classes of parallel columns.
    pub(super) directions: usize,
    dual: OnceCell<Matrix<u16>>,
}

/// One side of a [`Space`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Side {
    Small,
    Large,
}

impl Space {
    /// The span of `rows`, or its dual if that is smaller. Also tells which side the span is.
    pub(super) fn new(rows: &Matrix<u16>, charge: u32, roots: u32) -> Result<(Self, Side), Error> {
        let basis = rows.echelon().matrix;
        let (basis, charge, dual, side) = if 2 * basis.shape().0 <= basis.shape().1 {
            (basis, charge % roots, OnceCell::new(), Side::Small)
        } else {
            (basis.kernel()?.echelon().matrix, opposite(charge, roots), basis.into(), Side::Large)
        };
        let columns = basis.transposed();
        let directions = classes(columns.rows().map(|one| direction(basis.field(), one))).len();
        Ok((Self { basis, charge, directions, dual }, side))
    }

    /// Whether it is the other space, or a conjugate of it.
    pub(super) fn is_conjugate_to(&self, other: &Self) -> bool {
        let conjugate = |frobenius| other.basis.clone().conjugated(frobenius);
        (self.dimension(), self.directions) == (other.dimension(), other.directions)
            && (0..self.basis.field().degree()).any(|frobenius| conjugate(frobenius) == self.basis)
    }

    pub(super) fn dimension(&self) -> usize {
        self.basis.shape().0
    }

    pub(super) fn length(&self) -> usize {
        self.basis.shape().1
    }

    pub(super) fn elimination_work(&self) -> u64 {
        elimination_work(self.dimension(), self.length())
    }

    pub(super) fn is_self_dual(&self) -> Result<bool, Error> {
        Ok(2 * self.dimension() == self.length()
            && is_zero(self.basis.product(&self.basis.transposed())?.as_slice()))
    }

    pub(super) fn side_dimension(&self, side: Side) -> usize {
        if side == Side::Small { self.dimension() } else { self.length() - self.dimension() }
    }

    pub(super) fn side_charge(&self, side: Side, roots: u32) -> u32 {
        if side == Side::Small { self.charge } else { opposite(self.charge, roots) }
    }

    /// Some basis of one side.
    pub(super) fn side(&self, side: Side) -> Result<&Matrix<u16>, Error> {
        match (side, self.dual.get()) {
            (Side::Small, _) => Ok(&self.basis),
            (Side::Large, Some(dual)) => Ok(dual),
            (Side::Large, None) => {
                Ok(self.basis.kernel().map(|dual| self.dual.get_or_init(|| dual))?)
            }
        }
    }
}

impl Side {
    /// This side of the space that has `basis`.
    pub(super) fn words(self, basis: &Matrix<u16>) -> Words<'_> {
        if self == Self::Small { Words::SpannedBy(basis) } else { Words::CheckedBy(basis) }
    }

    pub(super) fn other(self) -> Self {
        if self == Self::Small { Self::Large } else { Self::Small }
    }
}

fn opposite(charge: u32, roots: u32) -> u32 {
    (roots - charge % roots) % roots
}

/// A matrix from its entries, row after row.
pub(super) fn matrix_of(
    field: &Field<u16>,
    length: usize,
    entries: Vec<u16>,
) -> Result<Matrix<u16>, Error> {
    let (shape, found) = ((entries.len() / length.max(1), length), entries.len());
    let refusal = |_| Error::Length { what: "entries", expected: shape.0 * length, found };
    Ok(Matrix::new(field, Array2::from_shape_vec(shape, entries).map_err(refusal)?)?)
}

/// The vector scaled to start with 1, which names its direction.
pub(super) fn direction(field: &Field<u16>, vector: &[u16]) -> Vec<u16> {
    let first = vector.iter().find(|&&symbol| symbol != 0);
    let factor = first.and_then(|&first| field.inv(first)).unwrap_or(0);
    vector.iter().map(|&symbol| field.mul(factor, symbol)).collect()
}

/// The indices of equal items, class by class, in the order of the items.
pub(super) fn classes<T: Ord>(items: impl Iterator<Item = T>) -> Vec<Vec<usize>> {
    let mut sorted: Vec<(T, usize)> = items.zip(0..).collect();
    sorted.sort_unstable();
    let indices = |class: &[(T, usize)]| class.iter().map(|item| item.1).collect();
    sorted.chunk_by(|a, b| a.0 == b.0).map(indices).collect()
}

/// For each vector, a hash of the cells of those that are parallel to it.
pub(super) fn parallel_keys<'a>(
    field: &Field<u16>,
    vectors: impl Iterator<Item = &'a [u16]>,
    cells: &[usize],
) -> Vec<u64> {
    let mut keys = vec![0; cells.len()];
    for class in classes(vectors.map(|vector| direction(field, vector))) {
        let key = class.iter().map(|&point| mix(2, cells[point] as u64)).fold(0, u64::wrapping_add);
        class.iter().for_each(|&point| keys[point] = key);
    }
    keys
}

pub(super) fn weight(word: &[u16]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

pub(super) fn is_zero(vector: &[u16]) -> bool {
    vector.iter().all(|&symbol| symbol == 0)
}
