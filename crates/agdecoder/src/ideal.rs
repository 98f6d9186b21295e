//! The functions that vanish at every point, by which others reduce to the footprint.

use curves::Footprint;
use gf::{Field, Symbol};

use crate::function::Function;

#[derive(Debug)]
pub(crate) struct Ideal<S: Symbol> {
    field: Field<S>,
    /// A monic Gröbner basis, indexed by pole order mod h.
    basis: Vec<Function<S>>,
    least_order: usize,
    /// The least distance between the two highest terms of a member.
    least_drop: usize,
}

impl<S: Symbol> Ideal<S> {
    pub(crate) fn new(field: &Field<S>, footprint: &Footprint<S>) -> Self {
        let member = |coefficients: Vec<S>| {
            let mut function = Function::default();
            function.assign(&coefficients);
            function
        };
        let basis = Vec::from_iter(footprint.vanishing().map(member));
        let drop = |member: &Function<S>| {
            member.coefficients().iter().rev().skip(1).take_while(|&&c| c == S::ZERO).count() + 1
        };
        let least_drop = basis.iter().map(drop).min().unwrap_or(1);
        let least_order =
            basis.iter().map(|member| member.coefficients().len() - 1).min().unwrap_or(0);
        Self { field: field.clone(), basis, least_order, least_drop }
    }

    /// The coefficients of the members of the Gröbner basis. The last of each is 1.
    pub(crate) fn basis(&self) -> impl Iterator<Item = &[S]> {
        self.basis.iter().map(Function::coefficients)
    }

    /// Reduces a function that is stored from `floor` up, until its coefficients in the footprint
    /// are final from the pole order `lowest` up. Terms that could not change those may stay.
    pub(crate) fn reduce(&self, function: &mut Function<S>, floor: usize, lowest: usize) {
        let first = self.least_order.max(lowest + self.least_drop);
        for order in (first..floor + function.coefficients().len()).rev() {
            self.cancel(function, floor, order);
        }
    }

    /// Cancels the term of this pole order, if a function of the ideal leads with it.
    #[inline]
    pub(crate) fn cancel(&self, function: &mut Function<S>, floor: usize, order: usize) {
        let top = function.coefficient(order - floor);
        if top != S::ZERO
            && let member = &self.basis[order % self.basis.len()]
            && let Some(shift) = (order + 1).checked_sub(member.coefficients().len())
        {
            function.add_above(&self.field, self.field.neg(top), member, shift, floor);
        }
    }
}
