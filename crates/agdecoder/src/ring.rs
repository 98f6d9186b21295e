//! Multiplication by monomials.
//!
//! On a [`Function`], multiplying by the ring's first generator is a shift. Multiplying by another
//! monomial is a shift with some corrections, which come from the curve's multiplication table.

use std::collections::BTreeMap;

use curves::{FunctionRing, Products};
use gf::{Field, Symbol};
use linalg::batch::VECTOR;

use crate::error::Error;
use crate::function::Function;

/// The most lower terms in all corrections together.
const MAX_TERMS: usize = 1 << 20;

#[derive(Debug)]
pub(crate) struct Ring<S: Symbol> {
    pub(crate) field: Field<S>,
    pub(crate) rank: usize,
    pub(crate) least_pole_orders: Vec<usize>,
    /// The number of zeros of a function whose word is zero.
    pub(crate) zeros: usize,
    /// For each pole order up to the last of the code.
    terms: Vec<Term>,
    /// For each class, what a product with one of its monomials holds beside the shifted function.
    corrections: Vec<Vec<Correction<S>>>,
}

/// What the functions of the code have at some pole order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Term {
    Zero,
    Free,
    /// The higher terms decide it.
    Implied,
}

/// The terms that `mask` selects appear again, once for each drop in pole order and factor.
#[derive(Debug)]
struct Correction<S> {
    /// Several periods of the rank, with all bits set at the selected pole orders.
    mask: Vec<S>,
    copies: Vec<(usize, S)>,
}

/// A monomial, ready to multiply by.
#[derive(Clone, Copy)]
pub(crate) struct Monomial<'a, S: Symbol> {
    field: &'a Field<S>,
    pole_order: usize,
    corrections: &'a [Correction<S>],
}

impl<S: Symbol> Ring<S> {
    pub(crate) fn new(
        functions: &FunctionRing<S>,
        terms: Vec<Term>,
        zeros: usize,
    ) -> Result<Self, Error> {
        let (rank, mut products) = (functions.rank(), functions.products());
        let (mut corrections, mut size) = (Vec::with_capacity(rank), 0);
        for class in 0..rank {
            corrections.push(corrections_of(&mut products, class, rank));
            size += corrections[class].iter().map(|c| c.copies.len()).sum::<usize>();
            if size > MAX_TERMS {
                return Err(Error::ProductLimit { limit: MAX_TERMS });
            }
        }
        Ok(Self {
            field: functions.field().clone(),
            rank,
            least_pole_orders: functions.least_pole_orders().to_vec(),
            zeros,
            terms,
            corrections,
        })
    }

    pub(crate) fn term(&self, pole_order: usize) -> Term {
        self.terms.get(pole_order).copied().unwrap_or(Term::Zero)
    }

    /// The least pole order above the code's basis.
    pub(crate) fn code_end(&self) -> usize {
        self.terms.len()
    }

    pub(crate) fn monomial(&self, pole_order: usize) -> Monomial<'_, S> {
        let corrections = &self.corrections[pole_order % self.rank];
        Monomial { field: &self.field, pole_order, corrections }
    }
}

impl<S: Symbol> Monomial<'_, S> {
    /// `target += factor · self · source`, for the terms of `source` from `skip` on, which is a
    /// multiple of the rank. Terms that fall below a floor are dropped.
    #[inline]
    pub(crate) fn add_multiple(
        self,
        target: &mut Function<S>,
        factor: S,
        (source, skip): (&Function<S>, usize),
        selected: &mut Function<S>,
    ) {
        let Self { field, pole_order, corrections } = self;
        if factor == S::ZERO || source.coefficients().len() <= skip {
            return;
        }
        target.add_from(field, factor, source, skip, skip + pole_order);
        for Correction { mask, copies } in corrections {
            selected.select(source, skip, mask);
            for &(drop, weight) in copies {
                target.add_above(
                    field,
                    field.mul(factor, weight),
                    selected,
                    skip + pole_order,
                    drop,
                );
            }
        }
    }
}

fn corrections_of<S: Symbol>(
    products: &mut Products<'_, S>,
    class: usize,
    rank: usize,
) -> Vec<Correction<S>> {
    let mut classes_by_copy: BTreeMap<(usize, S), Vec<usize>> = BTreeMap::new();
    for other in 0..rank {
        let [(top, _), lower @ ..] = products.of_classes(class, other) else { continue };
        for &(order, factor) in lower {
            classes_by_copy.entry((top - order, factor)).or_default().push(other);
        }
    }
    let mut copies_by_classes: BTreeMap<Vec<usize>, Vec<(usize, S)>> = BTreeMap::new();
    for (copy, classes) in classes_by_copy {
        copies_by_classes.entry(classes).or_default().push(copy);
    }
    let correction = |(classes, copies): (Vec<usize>, _)| {
        let mut period = vec![S::ZERO; rank];
        for class in classes {
            period[class] = S::from_index(usize::MAX);
        }
        Correction { mask: period.repeat((4 * VECTOR).div_ceil(rank)), copies }
    };
    copies_by_classes.into_iter().map(correction).collect()
}
