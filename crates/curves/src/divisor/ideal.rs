//! Products and inverses of ideals in the ring R of the functions with no pole but P∞.
//!
//! The functions whose affine poles are bounded by a divisor are I/w, for an ideal I of R and a
//! monic function w. We keep I, and for each of its functions f the *word* of f/w on D. So w is
//! never needed, and nor are the places of higher degree at which I may vanish.

use std::ops::Range;

use gf::{Field, Symbol};

use super::span::Span;
use crate::footprint::Footprint;
use crate::polynomial::Polynomial;
use crate::ring::{FunctionRing, Products};

/// A function of an ideal, with its word.
#[derive(Clone, Debug)]
pub(super) struct Section<S> {
    pub(super) function: Polynomial<S>,
    pub(super) word: Vec<S>,
}

pub(super) struct Ideal<'a, S: Symbol> {
    span: Span<'a, S>,
    /// A few that generate it over R. At each point of D, some word is therefore not zero.
    generators: Vec<Section<S>>,
    /// The dimension of R/I.
    degree: usize,
}

/// The ring, and the affine points of D.
pub(super) struct Arithmetic<'a, S: Symbol> {
    ring: &'a FunctionRing<S>,
    field: &'a Field<S>,
    points: &'a [usize],
    /// The values of t on the points, each with the neighbouring places that share it.
    runs: Vec<(S, Range<usize>)>,
    products: Products<'a, S>,
    /// The words of the least monomials of the classes.
    monomial_words: Vec<Vec<S>>,
}

/// The number of pole orders of R that the ideal with these least pole orders lacks.
pub(super) fn degree<S: Symbol>(
    ring: &FunctionRing<S>,
    orders: impl Iterator<Item = usize>,
) -> usize {
    orders.zip(ring.least_pole_orders()).map(|(order, least)| (order - least) / ring.rank()).sum()
}

impl<'a, S: Symbol> Arithmetic<'a, S> {
    pub(super) fn new(ring: &'a FunctionRing<S>, points: &'a [usize]) -> Self {
        let monomial_words =
            ring.least_pole_orders().iter().map(|&order| ring.values(order, points));
        let (field, products) = (ring.field(), ring.products());
        let mut runs: Vec<(S, Range<usize>)> = Vec::new();
        for run in ring.values(ring.rank(), points).chunk_by(S::eq) {
            let start = runs.last().map_or(0, |(_, places)| places.end);
            runs.push((run[0], start..start + run.len()));
        }
        Self { ring, field, points, runs, products, monomial_words: monomial_words.collect() }
    }

    /// The basis of R itself.
    pub(super) fn whole_ring(&self) -> Vec<Section<S>> {
        let sections = self.monomials().zip(self.monomial_words.clone());
        sections.map(|(function, word)| Section { function, word }).collect()
    }

    /// The ideal with this Gröbner basis.
    pub(super) fn ideal(&mut self, basis: &[Section<S>]) -> Ideal<'a, S> {
        let degree = degree(self.ring, basis.iter().map(|member| member.function.degree()));
        let mut members = basis.to_vec();
        members.sort_by_key(|member| member.function.degree());
        self.generated(degree, members, |_, member| member)
    }

    /// The ideal of these points, which lie outside D.
    pub(super) fn of_points(&mut self, points: &[usize]) -> Ideal<'a, S> {
        self.vanishing(points, |this, function| this.evaluate(function, &this.monomial_words))
    }

    /// The ideal of D. The word of f is that of df/ω, where ω is the differential of
    /// [`FunctionRing::slopes`]. So gω/f has the residue g/word at each simple zero of f in D.
    pub(super) fn of_positions(&mut self) -> Ideal<'a, S> {
        let (ring, field, h) = (self.ring, self.field, self.ring.rank());
        let mut orders = ring.least_pole_orders().to_vec();
        orders.push(h);
        let slopes = ring.slopes(&orders, self.points);
        self.vanishing(self.points, |this, function| {
            // The product rule, for each least monomial times its polynomial in t.
            let lowered = function.coefficients().iter().enumerate().skip(h).map(|(order, &c)| {
                let exponent = order.saturating_sub(orders[order % h]) / h;
                field.mul(S::from_index(exponent % field.characteristic() as usize), c)
            });
            let in_t = this.evaluate(&Polynomial::new(lowered.collect()), &this.monomial_words);
            let mut word = this.evaluate(function, &slopes[..h]);
            for ((sum, in_t), &slope) in word.iter_mut().zip(in_t).zip(&slopes[h]) {
                *sum = field.add(*sum, field.mul(in_t, slope));
            }
            word
        })
    }

    pub(super) fn product(&mut self, left: &Ideal<'_, S>, right: &Ideal<'_, S>) -> Ideal<'a, S> {
        let pairs =
            left.generators.iter().flat_map(|a| right.generators.iter().map(move |b| (a, b)));
        self.generated(left.degree + right.degree, pairs, |this, (a, b)| {
            let multiples = this.multiples(&b.function);
            let word = a.word.iter().zip(&b.word).map(|(&a, &b)| this.field.mul(a, b)).collect();
            Section { function: this.times(&a.function, &multiples), word }
        })
    }

    /// The Gröbner basis of uI⁻¹ = {f : fI ⊂ uR}, where u is the least function of I. By
    /// Riemann–Roch its degree is at most the genus, however large that of I is.
    pub(super) fn inverse(&mut self, ideal: &Ideal<'_, S>) -> Vec<Section<S>> {
        let (field, h) = (self.field, self.ring.rank());
        let least = ideal.span.basis().min_by_key(|member| member.degree());
        let of_least = self.multiples(&least.cloned().unwrap_or_default());
        let (mut principal, mut quotients) = (Span::empty(field, h), Span::empty(field, h));
        principal.extend(of_least.clone());
        for row in of_least.into_iter().zip(self.monomials()) {
            quotients.insert(row.into(), |companion| companion);
        }

        let multiples =
            Vec::from_iter(ideal.generators.iter().map(|g| self.multiples(&g.function)));
        let mut basis = Vec::from_iter(self.monomials());
        for of_generator in &multiples {
            // The kernel of f ↦ f · generator mod u.
            let (mut image, mut kernel) = (principal.clone(), principal.clone());
            for function in basis {
                let row = [self.times(&function, of_generator), function];
                kernel.extend([image.insert(row, |companion| kernel.remainder(companion))]);
            }
            basis = kernel.basis().cloned().collect();
        }

        // The words of f and of a generator multiply to the values of f · generator / u.
        let section = |function: Polynomial<S>| {
            let mut word = vec![S::ZERO; self.points.len()];
            for (generator, of_generator) in ideal.generators.iter().zip(&multiples) {
                let product = self.times(&function, of_generator);
                let [_, negated] = quotients.reduced([product, Polynomial::default()]);
                let values = self.evaluate(&negated, &self.monomial_words);
                for ((symbol, value), &known) in word.iter_mut().zip(values).zip(&generator.word) {
                    *symbol = field.div(field.neg(value), known).unwrap_or(*symbol);
                }
            }
            Section { function, word }
        };
        basis.into_iter().map(section).collect()
    }

    fn vanishing(
        &mut self,
        points: &[usize],
        word: impl Fn(&Self, &Polynomial<S>) -> Vec<S>,
    ) -> Ideal<'a, S> {
        let mut basis = Vec::from_iter(Footprint::on_points(self.ring, points).vanishing());
        basis.sort_by_key(Vec::len);
        self.generated(points.len(), basis, |this, coefficients| {
            let function = Polynomial::new(coefficients);
            Section { word: word(this, &function), function }
        })
    }

    /// The ideal of this degree that some functions generate. It builds only as many as it needs.
    fn generated<T>(
        &mut self,
        degree: usize,
        candidates: impl IntoIterator<Item = T>,
        build: impl Fn(&mut Self, T) -> Section<S>,
    ) -> Ideal<'a, S> {
        let (mut span, mut generators) = (Span::empty(self.field, self.ring.rank()), Vec::new());
        for candidate in candidates {
            let section = build(self, candidate);
            if !span.remainder(section.function.clone()).is_zero() {
                span.extend(self.multiples(&section.function));
                generators.push(section);
                if self::degree(self.ring, span.basis().map(Polynomial::degree)) == degree {
                    break;
                }
            }
        }
        Ideal { span, generators, degree }
    }

    fn monomials(&self) -> impl Iterator<Item = Polynomial<S>> {
        self.ring.least_pole_orders().iter().map(|&order| Polynomial::monomial(order))
    }

    /// The function times the least monomial of each class.
    fn multiples(&mut self, function: &Polynomial<S>) -> Vec<Polynomial<S>> {
        let (field, orders) = (self.field, self.ring.least_pole_orders());
        let multiple = |class: usize| {
            let mut sum = vec![S::ZERO; function.degree() + orders[class] + 1];
            for (other, &least) in orders.iter().enumerate() {
                let in_t = function.coefficients().iter().skip(least).step_by(orders.len());
                for &(order, factor) in self.products.of_classes(class, other) {
                    let totals = sum.iter_mut().skip(order).step_by(orders.len());
                    for (total, &coefficient) in totals.zip(in_t.clone()) {
                        *total = field.add(*total, field.mul(factor, coefficient));
                    }
                }
            }
            Polynomial::new(sum)
        };
        (0..orders.len()).map(multiple).collect()
    }

    /// The product with the function that has these [`multiples`](Self::multiples).
    fn times(&self, function: &Polynomial<S>, multiples: &[Polynomial<S>]) -> Polynomial<S> {
        let (orders, mut product) = (self.ring.least_pole_orders(), Polynomial::default());
        for (order, factor) in function.terms().rev() {
            let class = order % orders.len();
            product.add_shifted(self.field, factor, order - orders[class], &multiples[class]);
        }
        product
    }

    /// The word of a function, if the least monomials have these words.
    fn evaluate(&self, function: &Polynomial<S>, words: &[Vec<S>]) -> Vec<S> {
        let (field, mut sums) = (self.field, vec![S::ZERO; self.points.len()]);
        for (&least, word) in self.ring.least_pole_orders().iter().zip(words) {
            let in_t = function.coefficients().iter().skip(least).step_by(words.len());
            let in_t = Polynomial::new(in_t.copied().collect());
            let values = Vec::from_iter(field.elements().map(|t| in_t.at(field, t)));
            for (t, places) in &self.runs {
                field.add_scaled(
                    &mut sums[places.clone()],
                    values[t.index()],
                    &word[places.clone()],
                );
            }
        }
        sums
    }
}
