//! Cyclic codes, among them the BCH and Reed–Solomon codes.

use gf::{Field, Symbol};
use linalg::{Matrix, Orbits, Permutation};
use num_integer::gcd;

use crate::construction::{Alternant, Construction, Distance, WholeOrders};
use crate::error::{Error, check_shape};
use crate::polynomial::{divide, trimmed};
use crate::zeros::SplittingField;

/// The multiples of a divisor g of xⁿ − 1, where position i holds the coefficient of xⁱ.
#[derive(Clone, Debug)]
pub struct Cyclic<S: Symbol = u8> {
    field: Field<S>,
    polynomial: Vec<S>,
    /// The check polynomial h = (xⁿ − 1)/g.
    check: Vec<S>,
    length: usize,
}

impl<S: Symbol> Cyclic<S> {
    /// `polynomial` has the coefficients of g, the constant term first.
    pub fn new(field: &Field<S>, polynomial: &[S], length: usize) -> Result<Self, Error> {
        field.check(polynomial)?;
        check_shape(0, length)?;
        let (polynomial, mut cycle) = (trimmed(polynomial).to_vec(), vec![S::ZERO; length + 1]);
        (cycle[0], cycle[length]) = (field.neg(S::ONE), S::ONE);
        let division = (!polynomial.is_empty()).then(|| divide(field, &cycle, &polynomial));
        let exact = division.filter(|(_, remainder)| remainder.is_empty());
        let (check, _) = exact.ok_or(Error::NotCyclic { length })?;
        Ok(Self { field: field.clone(), polynomial, check, length })
    }

    /// The narrow-sense BCH code, with the zeros β, β², …, β^(δ−1).
    pub(crate) fn bch(field: &Field<S>, length: usize, designed: usize) -> Result<Self, Error> {
        check_shape(0, length)?;
        let roots = SplittingField::new(field, length)?.ok_or(Error::SplittingField { length })?;
        Self::new(field, &roots.polynomial(|i| (1..designed).contains(&i)), length)
    }

    /// The rows g, xg, x²g, ….
    pub fn generator(&self) -> Result<Matrix<S>, Error> {
        shifts(&self.field, &self.polynomial, self.length)
    }

    /// The code with its shift and its multipliers. If its zeros are distinct and lie in a field
    /// within the limit, it and its dual also have their BCH bounds.
    pub fn build(&self) -> Result<Construction<S>, Error> {
        let (generator, length) = (self.generator()?, self.length);
        let (mut within, mut dual_within) = (None, None);
        if let Some(roots) = SplittingField::new(&self.field, length)? {
            let is_zero = roots.zeros(&self.polynomial);
            // The dual's zeros are the inverses of the code's non-zeros.
            let is_dual_zero = Vec::from_iter((0..length).map(|i| !is_zero[(length - i) % length]));
            (within, dual_within) = (roots.bch_bound(&is_zero), roots.bch_bound(&is_dual_zero));
        }
        let mut symmetries = twisted_symmetries(&self.field, length)?;
        for unit in self.multipliers() {
            symmetries.push(affine_map(unit, 0, length)?);
        }
        let (distance, dual_distance) = (Distance::within(within), Distance::within(dual_within));
        let whole_orders = WholeOrders::default();
        Ok(Construction { generator, distance, dual_distance, symmetries, whole_orders })
    }

    /// Generators of the group of units u for which i ↦ ui keeps the code.
    fn multipliers(&self) -> Vec<usize> {
        let (length, mut generators) = (self.length, Vec::new());
        // A unit is a multiplier just if its whole coset is, modulo the group found so far.
        let mut cosets = Orbits::of(length, []);
        for unit in (2..length).filter(|&unit| gcd(unit, length) == 1) {
            let is_new = cosets.root(unit) != cosets.root(1);
            if is_new && self.has_multiplier(unit) {
                (0..length).for_each(|i| cosets.join(i, i * unit % length));
                generators.push(unit);
            }
        }
        generators
    }

    /// Whether g with its positions multiplied by 1/u is a codeword, so that its product with h is
    /// 0 modulo xⁿ − 1. A unit that fails nearly always does so in the first few coefficients.
    fn has_multiplier(&self, unit: usize) -> bool {
        let (field, length) = (&self.field, self.length);
        let moved = |at: usize| self.polynomial.get(at % length * unit % length).copied();
        (0..length).all(|degree| {
            let terms = self.check.iter().enumerate().filter(|(_, term)| **term != S::ZERO);
            let products =
                terms.filter_map(|(i, &term)| Some(field.mul(term, moved(degree + length - i)?)));
            products.fold(S::ZERO, |sum, product| field.add(sum, product)) == S::ZERO
        })
    }
}

/// The multiples of degree below n of (x − ζ)(x − ζ²)…(x − ζ^(n−k)), for n below the field's order.
pub(crate) fn reed_solomon<S: Symbol>(
    field: &Field<S>,
    length: usize,
    dimension: usize,
) -> Result<Construction<S>, Error> {
    check_shape(dimension, length)?;
    let (power, checks) = (|i: usize| field.zeta_pow(i as u64), length - dimension);
    let generator = shifts(
        field,
        &field.polynomial_with_roots(&Vec::from_iter((1..=checks).map(power))),
        length,
    )?;
    let alternant = |checks: usize, multiplier: &dyn Fn(usize) -> S| Alternant {
        modulus: field.modulus().clone(),
        symbols: (0..field.order()).collect(),
        locators: (0..length).map(|i| power(i).into()).collect(),
        multipliers: (0..length).map(|i| multiplier(i).into()).collect(),
        designed_distance: checks + 1,
    };
    // The dual's multipliers are 1/(vᵢ·∏(aᵢ − aⱼ)) over j ≠ i. With vᵢ = aᵢ = ζⁱ, the product is
    // ζ^(i(n−1)) times the first i factors 1 − ζ⁻ᵐ and the first n − 1 − i factors 1 − ζᵐ.
    let products = |ratio: S| {
        let factors = (1..length).map(|m| field.sub(S::ONE, field.pow(ratio, m as u64)));
        let partial = factors.scan(S::ONE, |product, factor| {
            *product = field.mul(*product, factor);
            Some(*product)
        });
        Vec::from_iter([S::ONE].into_iter().chain(partial))
    };
    let inverse = |a| field.inv(a).unwrap_or(S::ONE);
    let (below, above) = (products(inverse(field.zeta())), products(field.zeta()));
    let dual =
        |i| inverse(field.mul(power(i * length), field.mul(below[i], above[length - 1 - i])));
    Ok(Construction {
        generator,
        distance: Distance::exactly(checks + 1, Some(alternant(checks, &power))),
        dual_distance: Distance::exactly(dimension + 1, Some(alternant(dimension, &dual))),
        symmetries: twisted_symmetries(field, length)?,
        whole_orders: WholeOrders::default(),
    })
}

/// The shift; the reversal, which may keep a code with multipliers; and i ↦ pi, which may with
/// Frobenius.
fn twisted_symmetries<S: Symbol>(
    field: &Field<S>,
    length: usize,
) -> Result<Vec<Permutation>, Error> {
    let maps = [(1, 1), (length - 1, length - 1), (field.characteristic() as usize, 0)];
    let bijective = maps.into_iter().filter(|&(unit, _)| gcd(unit, length) == 1);
    bijective.map(|(unit, shift)| affine_map(unit, shift, length)).collect()
}

fn affine_map(unit: usize, shift: usize, length: usize) -> Result<Permutation, Error> {
    Ok(Permutation::new((0..length).map(|i| (i * unit + shift) % length))?)
}

fn shifts<S: Symbol>(
    field: &Field<S>,
    polynomial: &[S],
    length: usize,
) -> Result<Matrix<S>, Error> {
    let dimension = length + 1 - polynomial.len();
    check_shape(dimension, length)?;
    let entry = |row: usize, column: usize| {
        column.checked_sub(row).and_then(|i| polynomial.get(i)).copied().unwrap_or(S::ZERO)
    };
    Ok(Matrix::from_fn(field, (dimension, length), entry)?)
}
