//! A function with a pole only at infinity, as its coefficients indexed by pole order.
//!
//! Where only the terms from some *floor* up matter, the index counts from that floor. It is a
//! multiple of the ring's rank, so that each index stays in the class of its pole order.

use gf::{Field, Symbol};
use linalg::batch::VECTOR;

#[derive(Debug, Default)]
pub(crate) struct Function<S> {
    /// Zero from `length` on, and at least a vector longer unless `length` is zero.
    coefficients: Vec<S>,
    length: usize,
}

impl<S: Symbol> Function<S> {
    pub(crate) fn coefficient(&self, pole_order: usize) -> S {
        self.coefficients.get(pole_order).copied().unwrap_or(S::ZERO)
    }

    pub(crate) fn coefficients(&self) -> &[S] {
        &self.coefficients[..self.length]
    }

    /// The first coefficients, at most `length` of them.
    pub(crate) fn truncated(&self, length: usize) -> &[S] {
        &self.coefficients[..self.length.min(length)]
    }

    pub(crate) fn set_coefficient(&mut self, pole_order: usize, value: S) {
        self.lengthen(pole_order + 1);
        self.coefficients[pole_order] = value;
    }

    pub(crate) fn assign(&mut self, coefficients: &[S]) {
        self.zeroed(coefficients.len()).copy_from_slice(coefficients);
    }

    /// Becomes the terms of `other` from `skip` on, of which the first lands on `start`.
    pub(crate) fn assign_from(&mut self, other: &Self, skip: usize, start: usize) {
        let terms = other.coefficients().get(skip..).unwrap_or_default();
        self.zeroed(start + terms.len())[start..].copy_from_slice(terms);
    }

    /// Lends the coefficients from `start` on, at most `count` of them.
    pub(crate) fn part(&mut self, start: usize, count: usize) -> &mut [S] {
        &mut self.coefficients[start.min(self.length)..self.length.min(start + count)]
    }

    /// Drops the zeros at the top.
    pub(crate) fn trim(&mut self) {
        self.length =
            self.coefficients().iter().rposition(|&c| c != S::ZERO).map_or(0, |top| top + 1);
    }

    pub(crate) fn clear(&mut self) {
        self.coefficients[..self.length].fill(S::ZERO);
        self.length = 0;
    }

    /// Records that the pole order is below `length`.
    pub(crate) fn shorten(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    /// Adds `factor · other`, with every pole order raised by `shift`.
    pub(crate) fn add_shifted(&mut self, field: &Field<S>, factor: S, other: &Self, shift: usize) {
        self.add_from(field, factor, other, 0, shift);
    }

    /// The same where `self` is stored from `floor` up, and `other` is whole.
    #[inline]
    pub(crate) fn add_above(
        &mut self,
        field: &Field<S>,
        factor: S,
        other: &Self,
        shift: usize,
        floor: usize,
    ) {
        self.add_from(
            field,
            factor,
            other,
            floor.saturating_sub(shift),
            shift.saturating_sub(floor),
        );
    }

    /// The same for the terms of `other` from `skip` on, of which the first lands on `start`.
    #[inline]
    pub(crate) fn add_from(
        &mut self,
        field: &Field<S>,
        factor: S,
        other: &Self,
        skip: usize,
        start: usize,
    ) {
        if other.length > skip {
            self.lengthen(start + other.length - skip);
            let source = &other.coefficients[skip..][..(other.length - skip).max(VECTOR)];
            field.add_scaled(&mut self.coefficients[start..], factor, source);
        }
    }

    /// Becomes the terms of `source` from `skip` on at which `mask`, repeated, has its bits set.
    pub(crate) fn select(&mut self, source: &Self, skip: usize, mask: &[S]) {
        // Whole vectors, as both sides have one to spare and are zero past their lengths.
        self.lengthen(source.length - skip);
        let length = (source.length - skip).next_multiple_of(VECTOR);
        self.coefficients[length.min(self.length)..self.length].fill(S::ZERO);
        self.length = source.length - skip;
        let parts = source.coefficients[skip..][..length].chunks(mask.len());
        for (kept, part) in self.coefficients.chunks_mut(mask.len()).zip(parts) {
            for ((kept, term), bits) in kept.iter_mut().zip(part).zip(mask) {
                *kept = S::from_index(term.index() & bits.index());
            }
        }
    }

    /// Becomes zero, and lends its first `length` coefficients to be written.
    pub(crate) fn zeroed(&mut self, length: usize) -> &mut [S] {
        self.clear();
        self.lengthen(length);
        &mut self.coefficients[..length]
    }

    #[inline]
    fn lengthen(&mut self, length: usize) {
        self.length = self.length.max(length);
        if self.coefficients.len() < length + VECTOR {
            self.coefficients.resize(length + VECTOR, S::ZERO);
        }
    }
}
