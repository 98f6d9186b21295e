//! A word as one member of a PD set sees it.

use std::sync::Arc;

use agcode::Encoder;
use autgroup::Automorphism;
use gf::{Field, Symbol};
use itertools::Itertools;
use linalg::Permutation;
use linalg::batch::{MASK_BITS, Selection, differences};

use super::findings::Correction;

/// The positions that a member moves to the information set and to the check set, in their order.
#[derive(Debug)]
pub(super) struct Pullback<S: Symbol> {
    information: Selection,
    checks: Selection,
    twist: Option<Twist<S>>,
}

impl<S: Symbol> Pullback<S> {
    pub(super) fn new(member: &Permutation, twist: Option<Twist<S>>, encoder: &Encoder<S>) -> Self {
        let inverse = member.inverse();
        let preimages = |targets: &[usize]| {
            Selection::new(&targets.iter().map(|&target| inverse.image(target)).collect_vec())
        };
        let (information, checks) = (encoder.information_set(), encoder.check_set());
        Self { information: preimages(information), checks: preimages(checks), twist }
    }

    /// Appends the information symbols of the word's image.
    pub(super) fn push_message(&self, word: &[S], messages: &mut Vec<S>) {
        self.gather(&self.information, word, messages);
    }

    /// Finds the changes to the word that give its image the check symbols `right`.
    pub(super) fn correct(
        &self,
        word: &[S],
        right: &[S],
        gathered: &mut Vec<S>,
        correction: &mut Correction<S>,
    ) {
        gathered.clear();
        self.gather(&self.checks, word, gathered);
        correction.clear();
        let parts = self.checks.positions().chunks(MASK_BITS).zip(right.chunks(MASK_BITS));
        for ((positions, right), gathered) in parts.zip(gathered.chunks(MASK_BITS)) {
            let mut left = differences(gathered, right);
            let (changed, symbols) = correction.grow(left.count_ones() as usize);
            for (position, symbol) in changed.iter_mut().zip(symbols) {
                let index = left.trailing_zeros() as usize;
                (*position, *symbol) = (positions[index], right[index]);
                left &= left - 1;
            }
        }
        if let Some(twist) = &self.twist {
            correction.map(|position, symbol| twist.undo(position, symbol));
        }
    }

    fn gather(&self, selection: &Selection, word: &[S], symbols: &mut Vec<S>) {
        match &self.twist {
            None => selection.gather(word, symbols),
            Some(twist) => {
                let positions = selection.positions().iter().map(|&position| position.into());
                symbols.extend(positions.map(|position| twist.apply(position, word[position])));
            }
        }
    }
}

/// The powers p^f of every element, for each f below the field's degree.
pub(super) fn frobenius_tables<S: Symbol>(field: &Field<S>) -> Vec<Arc<[S]>> {
    let exponents = (0..field.degree()).map(|f| field.characteristic().pow(f).into());
    exponents.map(|exponent| field.elements().map(|a| field.pow(a, exponent)).collect()).collect()
}

/// What a monomial or semilinear member does to the symbols, apart from moving them.
#[derive(Clone, Debug)]
pub(super) struct Twist<S: Symbol> {
    field: Field<S>,
    multipliers: Arc<[S]>,
    powers: Arc<[S]>,
    roots: Arc<[S]>,
}

impl<S: Symbol> Twist<S> {
    pub(super) fn new(field: &Field<S>, map: &Automorphism<S>, tables: &[Arc<[S]>]) -> Self {
        let (frobenius, degree) = (map.frobenius() as usize, tables.len());
        Self {
            field: field.clone(),
            multipliers: map.multipliers().collect(),
            powers: Arc::clone(&tables[frobenius]),
            roots: Arc::clone(&tables[(degree - frobenius) % degree]),
        }
    }

    /// The coefficient c with (c·y)^(p^f) = `coefficient` · m · y^(p^f). So a linear form of the
    /// word's image is zero just if one of the word itself is.
    pub(super) fn pull_back(&self, position: usize, coefficient: S) -> S {
        self.roots[self.field.mul(coefficient, self.multipliers[position]).index()]
    }

    fn apply(&self, position: usize, symbol: S) -> S {
        self.field.mul(self.multipliers[position], self.powers[symbol.index()])
    }

    fn undo(&self, position: usize, symbol: S) -> S {
        let power = self.field.div(symbol, self.multipliers[position]).unwrap_or(S::ZERO);
        self.roots[power.index()]
    }
}
