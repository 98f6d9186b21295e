//! Codes on the points of a finite geometry: simplex, Hamming and Reed–Muller codes.

use gf::{Field, Modulus, Symbol};
use itertools::Itertools;
use linalg::{Matrix, Permutation};
use num_bigint::BigUint;

use crate::construction::{Alternant, Construction, Distance, WholeOrders};
use crate::error::{Error, MAX_LENGTH, check_shape};

/// The points of PG(r − 1, q), as the numbers whose leading digit in base q is 1, in rising order.
struct ProjectiveSpace<'a, S: Symbol> {
    field: &'a Field<S>,
    rank: usize,
    /// The coordinates of each point, the lowest digit first.
    points: Vec<Vec<S>>,
}

impl<'a, S: Symbol> ProjectiveSpace<'a, S> {
    fn new(field: &'a Field<S>, rank: usize) -> Result<Self, Error> {
        let order = u64::from(field.order());
        let leading = (0..rank).map(|digit| order.saturating_pow(digit as u32));
        let numbers = leading.flat_map(|power| power..power.saturating_mul(2));
        let numbers = numbers.take(MAX_LENGTH + 1).collect_vec();
        check_shape(rank, numbers.len())?;
        let digit =
            |number: u64, at| S::from_index((number / order.pow(at as u32) % order) as usize);
        let digits = |number| (0..rank).map(|at| digit(number, at)).collect();
        Ok(Self { field, rank, points: numbers.into_iter().map(digits).collect() })
    }

    /// How a bijection of the vectors moves the points.
    fn permutation(&self, map: impl Fn(&mut [S])) -> Result<Permutation, Error> {
        let image = |point: &Vec<S>| {
            let mut vector = point.clone();
            map(&mut vector);
            let leading = vector.iter().rev().find_map(|&digit| self.field.inv(digit));
            self.field.scale(&mut vector, leading.unwrap_or(S::ONE));
            self.points.partition_point(|other| other.iter().rev().lt(vector.iter().rev()))
        };
        Ok(Permutation::new(self.points.iter().map(image))?)
    }

    /// Generators of PΓL(r, q). The transvections keep each leading digit, so they need no
    /// multipliers, and all but the last map are linear.
    fn collineations(&self) -> Result<Vec<Permutation>, Error> {
        let (field, prime) = (self.field, self.field.characteristic() as usize);
        let basis = (0..field.degree()).map(|power| S::from_index(prime.pow(power)));
        // In the binary case the rotation gives the other transvections from the first.
        let digits = 1..if field.order() == 2 { 2 } else { self.rank };
        let transvections = digits.cartesian_product(basis).map(|(digit, factor)| {
            self.permutation(|v| {
                v[digit - 1] = field.add(v[digit - 1], field.mul(factor, v[digit]));
            })
        });
        let others = [
            self.permutation(|v| v.rotate_left(1)),
            self.permutation(|v| v[0] = field.mul(v[0], field.zeta())),
            self.permutation(|v| v.iter_mut().for_each(|a| *a = field.pow(*a, prime as u64))),
        ];
        transvections.chain(others).collect()
    }
}

/// The order of GL(r, q).
fn linear_maps(rank: usize, order: u32) -> BigUint {
    let power = |exponent: usize| BigUint::from(order).pow(exponent as u32);
    (0..rank).map(|i| power(rank) - power(i)).product()
}

/// Over GF(2) every map is a permutation.
fn binary_whole_orders(order: BigUint) -> WholeOrders {
    let order = Some(order);
    WholeOrders { permutation: order.clone(), monomial: order.clone(), semilinear: order }
}

/// The code with a column for each point of PG(r − 1, q), for r ≥ 2. By the fundamental theorem of
/// projective geometry its whole groups are PGL(r, q) and PΓL(r, q).
pub(crate) fn simplex<S: Symbol>(field: &Field<S>, rank: usize) -> Result<Construction<S>, Error> {
    let (space, order) = (ProjectiveSpace::new(field, rank)?, field.order());
    let (length, distance) = (space.points.len(), (order as usize).pow(rank as u32 - 1));
    let projective = linear_maps(rank, order) / (order - 1);
    let whole_orders = match order {
        2 => binary_whole_orders(projective),
        _ => WholeOrders {
            permutation: None,
            semilinear: Some(&projective * field.degree()),
            monomial: Some(projective),
        },
    };
    // The binary code is RM(1, r), shortened at the origin.
    let within = (order == 2).then(|| extended_bch(rank, 1, distance)).transpose()?;
    Ok(Construction {
        generator: Matrix::from_fn(field, (rank, length), |row, at| space.points[at][row])?,
        distance: Distance::exactly(distance, within),
        dual_distance: Distance::exactly(3, None),
        symmetries: space.collineations()?,
        whole_orders,
    })
}

pub(crate) fn hamming<S: Symbol>(field: &Field<S>, rank: usize) -> Result<Construction<S>, Error> {
    let simplex = simplex(field, rank)?;
    let length = simplex.generator.shape().1;
    check_shape(length - rank, length)?;
    let generator = simplex.generator.kernel()?;
    Ok(simplex.with_dual_generator(generator))
}

/// RM(r, m) over GF(2), for r ≤ m. Position i is the point with the bits of i.
pub(crate) fn reed_muller<S: Symbol>(
    field: &Field<S>,
    degree: usize,
    variables: usize,
) -> Result<Construction<S>, Error> {
    let length = 2_usize.saturating_pow(variables.min(64) as u32);
    check_shape(0, length)?;
    let monomials = (0..length).filter(|bits| bits.count_ones() as usize <= degree).collect_vec();
    check_shape(monomials.len(), length)?;
    let value = |row: usize, point: usize| u8::from(monomials[row] & !point == 0).into();
    let distance = |d: usize| -> Result<Distance, Error> {
        let within = (2..=length).contains(&d).then(|| extended_bch(variables, 0, d));
        Ok(Distance::exactly(d, within.transpose()?))
    };
    // A translation, a transvection and a rotation of the bits generate AGL(m, 2). That is the whole
    // group, but for the three codes that every permutation keeps.
    let maps: [&dyn Fn(usize) -> usize; 3] =
        [&|i| (i ^ 1) % length, &|i| i ^ (i >> 1 & 1), &|i| 2 * i % length + 2 * i / length];
    let affine = linear_maps(variables, 2) * length;
    let is_affine = degree >= 1 && degree + 2 <= variables;
    Ok(Construction {
        generator: Matrix::from_fn(field, (monomials.len(), length), value)?,
        distance: distance(length >> degree)?,
        dual_distance: distance(2 << degree)?,
        symmetries: maps.iter().map(|map| Permutation::new((0..length).map(map))).try_collect()?,
        whole_orders: if is_affine { binary_whole_orders(affine) } else { WholeOrders::default() },
    })
}

/// A Reed–Muller code lies within the extended BCH code of its own distance (Kasami, Lin and
/// Peterson), whose locators are the points as elements of GF(2ᵐ). These start at `first`.
fn extended_bch(variables: usize, first: u32, distance: usize) -> Result<Alternant, Error> {
    let locators = (first..1 << variables).collect_vec();
    Ok(Alternant {
        modulus: Modulus::conway(1 << variables)?,
        symbols: vec![0, 1],
        multipliers: vec![1; locators.len()],
        locators,
        designed_distance: distance,
    })
}
