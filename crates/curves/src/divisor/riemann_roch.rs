use gf::Symbol;

use super::Divisor;
use super::ideal::{Arithmetic, Section, degree};
use crate::error::Error;
use crate::footprint::Footprint;
use crate::lagrange::multiply_each;
use crate::pointed::PointedCurve;

/// The work for each bit of a multiplicity grows with the cube of the genus. Here it is seconds.
const MAX_GENUS: usize = 1 << 11;

/// The space L(G), and its words on D.
///
/// Times one fixed function, L(G) becomes the functions of an ideal of the curve's
/// [ring](crate::FunctionRing) whose pole order is at most some γ. The ideal lacks no more than g of
/// the ring's pole orders. Its *basis* has a monic function for each other pole order: the least one
/// of that class, times a power of t.
#[derive(Clone, Debug)]
pub struct RiemannRoch<S: Symbol = u8> {
    curve: PointedCurve<S>,
    points: Vec<usize>,
    has_infinity: bool,
    /// That of G.
    degree: i128,
    /// The least function of each class.
    basis: Vec<Section<S>>,
    footprint: Footprint<S>,
}

impl<S: Symbol> RiemannRoch<S> {
    /// The space of a divisor. The work grows with the logarithm of the multiplicities.
    pub fn new(divisor: &Divisor<S>) -> Result<Self, Error> {
        let Divisor { curve, affine, infinity } = divisor;
        let points = Vec::from_iter((0..affine.len()).filter(|&index| affine[index].is_none()));
        // In base −2 every integer has the digits 0 and 1, whatever its sign.
        let mut digits: Vec<Vec<usize>> = Vec::new();
        for (index, multiplicity) in affine.iter().enumerate() {
            let rests = std::iter::successors(multiplicity.map(i128::from), |m| Some(-(m >> 1)));
            for (place, rest) in rests.take_while(|&rest| rest != 0).enumerate() {
                digits.resize(digits.len().max(place + 1), Vec::new());
                digits[place].extend((rest & 1 == 1).then_some(index));
            }
        }
        let mut arithmetic = Arithmetic::new(curve.functions(), &points);
        let mut basis = arithmetic.whole_ring();
        // Horner's rule: each round takes the divisor A to −2A + (the points of this digit).
        for ones in digits.iter().rev() {
            check_genus(curve)?;
            let (ideal, ones) = (arithmetic.ideal(&basis), arithmetic.of_points(ones));
            let square = arithmetic.product(&ideal, &ideal);
            let product = arithmetic.product(&square, &ones);
            basis = arithmetic.inverse(&product);
        }
        Ok(Self::with_basis(curve, points, infinity.is_none(), divisor.degree(), basis))
    }

    /// The differentials Ω(G − D), as the space L(K + D − G), with their residues as words. By the
    /// residue theorem those make up the dual code.
    pub fn dual(&self) -> Result<Self, Error> {
        let Self { curve, points, has_infinity, .. } = self;
        check_genus(curve)?;
        let mut arithmetic = Arithmetic::new(curve.functions(), points);
        let (ideal, positions) = (arithmetic.ideal(&self.basis), arithmetic.of_positions());
        let product = arithmetic.product(&ideal, &positions);
        let degree = (2 * curve.genus() + self.length()) as i128 - 2 - self.degree;
        let basis = arithmetic.inverse(&product);
        Ok(Self::with_basis(curve, points.clone(), *has_infinity, degree, basis))
    }

    fn with_basis(
        curve: &PointedCurve<S>,
        points: Vec<usize>,
        has_infinity: bool,
        degree: i128,
        basis: Vec<Section<S>>,
    ) -> Self {
        let functions = basis.iter().map(|member| member.function.clone()).collect();
        let footprint =
            Footprint::of_ideal(curve.functions(), &points, functions, |class, places| {
                places.iter().map(|&place| basis[class].word[place]).collect()
            });
        Self { curve: curve.clone(), points, has_infinity, degree, basis, footprint }
    }

    /// The curve.
    pub fn curve(&self) -> &PointedCurve<S> {
        &self.curve
    }

    /// The number of points of D.
    pub fn length(&self) -> usize {
        self.points.len() + usize::from(self.has_infinity)
    }

    /// The indices of the affine points of D among the curve's, rising.
    pub fn points(&self) -> &[usize] {
        &self.points
    }

    /// γ, unless it is negative. It is capped where a larger one adds no word. If P∞ is in D, a
    /// function's symbol there is its coefficient of this pole order.
    pub fn gamma(&self) -> Option<usize> {
        let orders = self.basis.iter().map(|member| member.function.degree());
        let gamma = self.degree + degree(self.curve.functions(), orders) as i128;
        usize::try_from(gamma.min(self.footprint.end() as i128)).ok()
    }

    /// The pole orders at which the words on the affine points grow.
    pub fn footprint(&self) -> &Footprint<S> {
        &self.footprint
    }

    /// The least function of each class, as coefficients by pole order.
    pub fn least_functions(&self) -> impl Iterator<Item = &[S]> {
        self.basis.iter().map(|member| member.function.coefficients())
    }

    /// Those of the basis functions whose words are a basis of the code, rising.
    pub fn pole_orders(&self) -> Vec<usize> {
        let (gamma, top) = (self.gamma(), self.top());
        self.footprint.orders().filter(|&s| Some(s) <= gamma && Some(s) != top).chain(top).collect()
    }

    /// The order bound on the code's distance, which is at least n − deg G. For the zero code it is n.
    pub fn order_bound(&self) -> usize {
        let mut orders = self.pole_orders();
        let of_top = self.top().and_then(|_| self.footprint.order_bound(orders.pop().as_slice()));
        let bounds = [self.footprint.order_bound(&orders), of_top.map(|affine| affine + 1)];
        bounds.into_iter().flatten().min().unwrap_or(self.length())
    }

    /// The word of the basis function with this pole order, with P∞ last. It is zero if there is none.
    pub fn word(&self, pole_order: usize) -> Vec<S> {
        let Section { function, word } = &self.basis[pole_order % self.basis.len()];
        let Some(shift) = pole_order.checked_sub(function.degree()) else {
            return vec![S::ZERO; self.length()];
        };
        let mut product = self.curve.functions().values(shift, &self.points);
        multiply_each(self.curve.field(), &mut product, word);
        product.resize(self.length(), S::from(u8::from(Some(pole_order) == self.top())));
        product
    }

    /// If P∞ is in D, the pole order of the one basis function of L(G) that is not zero there.
    fn top(&self) -> Option<usize> {
        let is_order = |s: &usize| *s >= self.basis[s % self.basis.len()].function.degree();
        self.gamma().filter(|s| self.has_infinity && is_order(s))
    }
}

fn check_genus<S: Symbol>(curve: &PointedCurve<S>) -> Result<(), Error> {
    let genus = curve.genus();
    if genus <= MAX_GENUS { Ok(()) } else { Err(Error::GenusLimit { genus, limit: MAX_GENUS }) }
}
