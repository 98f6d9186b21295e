//! What both stages of the decoder work with.
//!
//! The functions of a code C(D, G) lie in an ideal I of the curve's ring (see [`RiemannRoch`]), and
//! for a one-point code I is the whole ring. The decoder works in the ring all the same. The places
//! at which I vanishes then count as further positions, which are zero and never wrong.

use curves::{Footprint, PointedCurve, RiemannRoch};
use gf::Symbol;

use crate::error::Error;
use crate::function::Function;
use crate::ideal::Ideal;
use crate::ring::{Ring, Term};
use crate::transform::{Tables, Transform};

/// The functions on a code's affine positions, and the ways between them and words.
#[derive(Debug)]
pub(crate) struct Algebra<S: Symbol> {
    pub(crate) curve: PointedCurve<S>,
    /// The index among the curve's sorted points of each affine position.
    pub(crate) indices: Vec<usize>,
    pub(crate) footprint: Footprint<S>,
    /// If P∞ is a position and the others decide its symbol, the pole order with that coefficient.
    pub(crate) infinity: Option<usize>,
    /// Whether every function of the ring has a word.
    pub(crate) is_one_point: bool,
    pub(crate) ring: Ring<S>,
    pub(crate) ideal: Ideal<S>,
    /// The pole order and the lower terms of each least function of I that is no monomial.
    tails: Vec<Option<(usize, Function<S>)>>,
    transform: Transform<S>,
}

impl<S: Symbol> Algebra<S> {
    /// For the pole orders below `end`. With `only_syndromes` it can interpolate only the terms from
    /// there on, and cannot evaluate.
    pub(crate) fn one_point(
        curve: &PointedCurve<S>,
        indices: &[usize],
        end: usize,
        only_syndromes: bool,
    ) -> Result<Self, Error> {
        let functions = curve.functions();
        let footprint = curve.footprint();
        let term = |order| if footprint.contains(order) { Term::Free } else { Term::Zero };
        let orders = functions.least_pole_orders();
        let generators = functions.generators().iter().filter(|g| g.pole_order % orders.len() != 0);
        let transform = Transform::new(
            functions,
            indices,
            orders,
            &Vec::from_iter(generators.map(|generator| generator.values.as_slice())),
            |class, line| functions.values(orders[class], line),
            if only_syndromes { end } else { 0 },
        )?;
        Ok(Self {
            curve: curve.clone(),
            indices: indices.to_vec(),
            footprint: footprint.clone(),
            infinity: None,
            is_one_point: true,
            ring: Ring::new(functions, (0..end).map(term).collect(), indices.len())?,
            ideal: Ideal::new(functions.field(), footprint),
            tails: Vec::new(),
            transform,
        })
    }

    pub(crate) fn new(space: &RiemannRoch<S>, indices: &[usize]) -> Result<Self, Error> {
        let curve = space.curve();
        let (functions, footprint, gamma) = (curve.functions(), space.footprint(), space.gamma());
        let orders = Vec::from_iter(space.least_functions().map(|function| function.len() - 1));
        let (h, semigroup) = (orders.len(), functions.least_pole_orders());
        let tail = |(function, &order): (&[S], &usize)| {
            let mut tail = Function::default();
            tail.assign(&function[..=function[..order].iter().rposition(|&c| c != S::ZERO)?]);
            Some((order, tail))
        };
        let mut tails = Vec::from_iter(space.least_functions().zip(&orders).map(tail));
        if tails.iter().all(Option::is_none) {
            tails.clear();
        }

        let is_gap = |order: usize| (semigroup[order % h]..orders[order % h]).contains(&order);
        let term = |order: usize| match order {
            _ if footprint.contains(order) => Term::Free,
            _ if is_gap(order) && !tails.is_empty() => Term::Implied,
            _ => Term::Zero,
        };
        let end =
            footprint.orders().rfind(|&order| Some(order) <= gamma).map_or(0, |last| last + 1);
        let zeros = indices.len() + (0..orders.iter().sum()).filter(|&order| is_gap(order)).count();
        // A function that is zero on the affine positions leaves the symbol at P∞ free.
        let is_free = gamma.is_some_and(|s| s >= orders[s % h] && !footprint.contains(s));

        let word = |&order: &usize| {
            let mut word = vec![S::ZERO; curve.points().len()];
            for (&index, symbol) in space.points().iter().zip(space.word(order)) {
                word[index] = symbol;
            }
            word
        };
        let words = Vec::from_iter(orders.iter().map(word));
        let keys = Vec::from_iter(words.iter().map(Vec::as_slice));
        let values = |class: usize, line: &[usize]| line.iter().map(|&i| words[class][i]).collect();
        Ok(Self {
            curve: curve.clone(),
            indices: indices.to_vec(),
            footprint: footprint.clone(),
            infinity: (space.length() > indices.len() && !is_free).then_some(gamma.unwrap_or(0)),
            is_one_point: false,
            ring: Ring::new(functions, (0..end).map(term).collect(), zeros)?,
            ideal: Ideal::new(functions.field(), footprint),
            transform: Transform::new(functions, indices, &orders, &keys, values, 0)?,
            tails,
        })
    }

    /// The terms from `floor` up of the function of I with this word, reduced to the footprint.
    pub(crate) fn interpolate(
        &self,
        word: &[S],
        floor: usize,
        tables: &mut Tables<S>,
        function: &mut Function<S>,
    ) -> Result<(), Error> {
        self.transform.interpolate(word, floor, tables, function)?;
        self.expand(function, floor);
        Ok(())
    }

    /// The same for the word that is 1 at `position`, and 0 elsewhere.
    pub(crate) fn interpolate_unit(
        &self,
        position: usize,
        floor: usize,
        function: &mut Function<S>,
    ) {
        self.transform.interpolate_unit(position, floor, function);
        self.expand(function, floor);
    }

    /// The word of a reduced function of I.
    pub(crate) fn evaluate(&self, function: &[S], tables: &mut Tables<S>) -> Result<Vec<S>, Error> {
        if self.tails.is_empty() {
            return self.transform.evaluate(function, tables);
        }
        self.transform.evaluate(self.coordinates(function, 0).coefficients(), tables)
    }

    /// At a pole order that I lacks, the coefficient of the functions of I with these higher terms.
    pub(crate) fn implied(&self, function: &[S], pole_order: usize) -> S {
        self.ring.field.neg(self.coordinates(function, pole_order).coefficient(pole_order))
    }

    /// From coordinates in the basis of I to reduced coefficients of monomials.
    fn expand(&self, function: &mut Function<S>, floor: usize) {
        if !self.tails.is_empty() {
            for order in floor..floor + function.coefficients().len() {
                self.add_tail(function, floor, order, function.coefficient(order - floor));
            }
        }
        self.ideal.reduce(function, floor, floor);
    }

    /// The way back, down to the pole order `lowest`. The remainder stays at the orders that I lacks.
    fn coordinates(&self, coefficients: &[S], lowest: usize) -> Function<S> {
        let mut function = Function::default();
        function.assign(coefficients);
        for order in (lowest..coefficients.len()).rev() {
            self.ideal.cancel(&mut function, 0, order);
            let factor = self.ring.field.neg(function.coefficient(order));
            self.add_tail(&mut function, 0, order, factor);
        }
        function
    }

    /// Adds a multiple of the lower terms of the basis function with this pole order, if I has one.
    fn add_tail(&self, function: &mut Function<S>, floor: usize, order: usize, factor: S) {
        if let Some((least, tail)) = &self.tails[order % self.tails.len()]
            && let Some(shift) = order.checked_sub(*least)
        {
            function.add_above(&self.ring.field, factor, tail, shift, floor);
        }
    }
}
