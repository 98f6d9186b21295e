//! Long binary codes of several kinds, with generators of their groups.

use itertools::Itertools;
use pdsets::SymmetricCode;
use pdsets::agcode::gf::Field;
use pdsets::agcode::linalg::{Matrix, Permutation};
use pdsets::agcode::{LinearCode, OnePointCode, PointOrder, curves::Curve};

pub(crate) type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

pub(crate) struct Long {
    pub(crate) name: String,
    code: LinearCode,
    /// The first generates a cyclic group, and all a large one.
    generators: Vec<Permutation>,
}

impl Long {
    fn new(name: &str, code: LinearCode, maps: &[&dyn Fn(usize) -> usize]) -> Outcome<Self> {
        let name = format!("{name} [{}, {}]", code.length(), code.dimension());
        let generators = maps.iter().map(|map| Permutation::new((0..code.length()).map(map)));
        Ok(Self { name, generators: generators.try_collect()?, code })
    }

    fn of_distance(self, distance: usize) -> Self {
        Self { code: self.code.with_proved_distance(distance, true), ..self }
    }

    /// The code with its first so many generators.
    pub(crate) fn with_generators(&self, count: usize) -> Outcome<SymmetricCode> {
        Ok(SymmetricCode::new(&self.code, &self.generators[..count.min(self.generators.len())])?)
    }
}

pub(crate) fn hermitian(q: u32, gamma: u64) -> Outcome<SymmetricCode> {
    let code = OnePointCode::new(&Curve::new(q, 2)?, gamma, &PointOrder::Orbit)?;
    Ok(SymmetricCode::from_curve(&code)?)
}

fn span(shape: (usize, usize), entry: impl Fn(usize, usize) -> bool) -> Outcome<LinearCode> {
    let matrix = Matrix::from_fn(&Field::new(2)?, shape, |row, at| u8::from(entry(row, at)))?;
    Ok(LinearCode::new(&matrix)?)
}

/// Multiplication by a primitive element, on the bits of GF(2^m).
fn singer(m: usize) -> Outcome<impl Fn(usize) -> usize> {
    let field = Field::<u16>::new(1 << m)?;
    Ok(move |point: usize| usize::from(field.mul(point as u16, field.zeta_pow(1))))
}

fn transvection(point: usize) -> usize {
    point ^ (point >> 1 & 1)
}

fn swap(position: usize) -> usize {
    position ^ usize::from(position < 2)
}

pub(crate) fn hamming(m: usize) -> Outcome<Long> {
    let (simplex, singer) =
        (span((m, (1 << m) - 1), |bit, p| (p + 1) >> bit & 1 == 1)?, singer(m)?);
    let maps: [&dyn Fn(usize) -> usize; 2] = [&|p| singer(p + 1) - 1, &|p| transvection(p + 1) - 1];
    Ok(Long::new("Hamming", simplex.dual()?, &maps)?.of_distance(3))
}

pub(crate) fn repetition(length: usize) -> Outcome<Long> {
    let code = span((1, length), |_, _| true)?;
    Ok(Long::new("repetition", code, &[&|p| (p + 1) % length, &swap])?.of_distance(length))
}

pub(crate) fn even_weight(length: usize) -> Outcome<Long> {
    let code = span((1, length), |_, _| true)?.dual()?;
    Ok(Long::new("even-weight", code, &[&|p| (p + 1) % length, &swap])?.of_distance(2))
}

pub(crate) fn reed_muller(r: usize, m: usize) -> Outcome<Long> {
    let monomials = (0..1_usize << m).filter(|set| set.count_ones() as usize <= r).collect_vec();
    let code = span((monomials.len(), 1 << m), |row, p| monomials[row] & !p == 0)?;
    let code = Long::new("Reed–Muller", code, &[&singer(m)?, &transvection, &|p| p ^ 1])?;
    Ok(code.of_distance(1 << (m - r)))
}

/// Fan's array code, with three checks on each position.
pub(crate) fn ldpc(prime: usize) -> Outcome<Long> {
    let is_checked = |row: usize, p: usize| (p + row / prime * (p / prime)) % prime == row % prime;
    let shift = |p: usize| p - p % prime + (p + 1) % prime;
    let maps: [&dyn Fn(usize) -> usize; 3] = [&shift, &|p| (p + prime) % (prime * prime), &|p| {
        2 * (p / prime) % prime * prime + 2 * p % prime
    }];
    let checks = span((3 * prime, prime * prime), is_checked)?;
    Ok(Long::new("LDPC", checks.dual()?, &maps)?.of_distance(6))
}

/// The narrow-sense primitive code that is designed for `t` errors, and has that distance.
pub(crate) fn bch(m: usize, t: usize) -> Outcome<Long> {
    let (field, length) = (Field::<u16>::new(1 << m)?, (1 << m) - 1);
    let power = |row: usize, p: usize| field.zeta_pow(((2 * (row / m) + 1) * p) as u64);
    let checks = span((m * t, length), |row, p| power(row, p) >> (row % m) & 1 == 1)?;
    let code = Long::new("BCH", checks.dual()?, &[&|p| (p + 1) % length, &|p| 2 * p % length])?;
    Ok(code.of_distance(2 * t + 1))
}

/// A direct sum of copies of the Hamming code of length 7.
pub(crate) fn direct_sum(copies: usize) -> Outcome<Long> {
    let length = 7 * copies;
    let is_checked = |row: usize, p: usize| p / 7 == row / 3 && (p % 7 + 1) >> (row % 3) & 1 == 1;
    let in_first = |map: &dyn Fn(usize) -> usize, p| if p < 7 { map(p + 1) - 1 } else { p };
    let singer = singer(3)?;
    let maps: [&dyn Fn(usize) -> usize; 4] =
        [&|p| (p + 7) % length, &|p| 7 * swap(p / 7) + p % 7, &|p| in_first(&singer, p), &|p| {
            in_first(&transvection, p)
        }];
    Ok(Long::new("direct sum", span((3 * copies, length), is_checked)?.dual()?, &maps)?
        .of_distance(3))
}

/// The code of the lattice graph L₂(n): the span of its adjacency matrix, with the group Sₙ ≀ S₂.
pub(crate) fn lattice(n: usize) -> Outcome<Long> {
    let code = span((n * n, n * n), |a, b| (a / n == b / n) != (a % n == b % n))?;
    let maps: [&dyn Fn(usize) -> usize; 3] =
        [&|p| (p + n) % (n * n), &|p| p % n * n + p / n, &|p| n * swap(p / n) + p % n];
    Ok(Long::new("lattice", code, &maps)?.of_distance(2 * n - 2))
}
