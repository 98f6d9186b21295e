use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::kernel::{Arithmetic, BoxedKernel};
use crate::{Engine, Error, Modulus, Symbol};

/// A finite field whose elements are symbols of type `S`. Clones share their tables.
///
/// Two fields are equal if they have the same modulus, whatever their engines.
#[derive(Clone)]
pub struct Field<S: Symbol = u8> {
    tables: Arc<Tables<S>>,
    engine: Engine,
    kernel: Arc<OnceLock<Option<BoxedKernel<S>>>>,
}

struct Tables<S> {
    modulus: Modulus,
    is_conway: bool,
    /// The order of the multiplicative group.
    units: usize,
    /// Logarithms below `units`. Zero has `2 * units`, so that any product with it leaves `powers`.
    logs: Vec<u32>,
    /// Two periods of the powers of ζ.
    powers: Vec<S>,
    /// Zech's logarithms: `logs` of 1 + ζ^i, for two periods. Empty in characteristic 2.
    zech: Vec<u32>,
}

impl<S: Symbol> Field<S> {
    /// The field of this order under its Conway polynomial.
    pub fn new(order: u32) -> Result<Self, Error> {
        Self::with_modulus(&Modulus::conway(order)?)
    }

    /// The field that `modulus` defines.
    pub fn with_modulus(modulus: &Modulus) -> Result<Self, Error> {
        let (order, bits) = (modulus.order(), 8 * size_of::<S>());
        if order > 1 << bits {
            return Err(Error::SymbolTooNarrow { order, bits });
        }
        let units = order as usize - 1;
        let zeta = (1..order).find(|&a| modulus.is_primitive(a)).expect("the group is cyclic");
        let period: Vec<u32> =
            std::iter::successors(Some(1), |&a| Some(modulus.mul(zeta, a))).take(units).collect();
        let mut logs = vec![2 * units as u32; order as usize];
        for (log, &power) in period.iter().enumerate() {
            logs[power as usize] = log as u32;
        }
        let two_periods = || period.iter().chain(&period);
        let zech = match modulus.prime() {
            2 => Vec::new(),
            _ => two_periods().map(|&power| logs[modulus.add(1, power) as usize]).collect(),
        };
        let powers = two_periods().map(|&power| S::from_index(power as usize)).collect();
        let is_conway = *modulus == Modulus::conway(order)?;
        let tables = Tables { modulus: modulus.clone(), is_conway, units, logs, powers, zech };
        Ok(Self { tables: Arc::new(tables), engine: Engine::best(), kernel: Arc::default() })
    }

    /// The same field on another engine. Results are the same on all engines.
    pub fn with_engine(&self, engine: Engine) -> Result<Self, Error> {
        if !Engine::available().contains(&engine) {
            return Err(Error::EngineUnavailable { engine });
        }
        Ok(Self { tables: Arc::clone(&self.tables), engine, kernel: Arc::default() })
    }

    /// The engine that runs this field's kernels.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// The number of elements, p^m.
    #[inline]
    pub fn order(&self) -> u32 {
        self.tables.units as u32 + 1
    }

    /// The prime p.
    #[inline]
    pub fn characteristic(&self) -> u32 {
        self.tables.modulus.prime()
    }

    /// The degree m over the prime field.
    pub fn degree(&self) -> u32 {
        self.tables.modulus.degree() as u32
    }

    /// The polynomial that defines the field.
    pub fn modulus(&self) -> &Modulus {
        &self.tables.modulus
    }

    /// Whether the modulus is the Conway polynomial.
    pub fn is_conway(&self) -> bool {
        self.tables.is_conway
    }

    /// All elements, in the order of their numbers.
    pub fn elements(&self) -> impl Iterator<Item = S> + Clone + use<S> {
        (0..self.order() as usize).map(S::from_index)
    }

    /// The element with this number.
    #[inline]
    pub fn symbol(&self, value: u64) -> Result<S, Error> {
        if value < self.order().into() {
            Ok(S::from_index(value as usize))
        } else {
            Err(Error::OutsideField { value, order: self.order() })
        }
    }

    /// Checks that every symbol is an element. The error names the largest one.
    pub fn check(&self, symbols: &[S]) -> Result<(), Error> {
        let largest = symbols.iter().fold(S::ZERO, |largest, &symbol| largest.max(symbol));
        self.symbol(largest.index() as u64).map(drop)
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: S, b: S) -> S {
        let Tables { units, zech, .. } = &*self.tables;
        if zech.is_empty() {
            return S::from_index(a.index() ^ b.index());
        }
        match (self.raw_log(a), self.raw_log(b)) {
            (log_a, _) if log_a >= *units => b,
            (_, log_b) if log_b >= *units => a,
            (log_a, log_b) => self.raw_power(log_a + zech[units + log_b - log_a] as usize),
        }
    }

    /// −a.
    #[inline]
    pub fn neg(&self, a: S) -> S {
        if self.tables.zech.is_empty() {
            a
        } else {
            self.raw_power(self.raw_log(a) + self.tables.units / 2)
        }
    }

    /// a − b.
    #[inline]
    pub fn sub(&self, a: S, b: S) -> S {
        self.add(a, self.neg(b))
    }

    /// a · b.
    #[inline]
    pub fn mul(&self, a: S, b: S) -> S {
        self.raw_power(self.raw_log(a) + self.raw_log(b))
    }

    /// 1 / a, unless a is zero.
    #[inline]
    pub fn inv(&self, a: S) -> Option<S> {
        self.div(S::ONE, a)
    }

    /// a / b, unless b is zero.
    #[inline]
    pub fn div(&self, a: S, b: S) -> Option<S> {
        let inverse_log = self.tables.units.checked_sub(self.raw_log(b))?;
        Some(self.raw_power(self.raw_log(a) + inverse_log))
    }

    /// a^exponent, with 0⁰ = 1.
    pub fn pow(&self, a: S, exponent: u64) -> S {
        match self.log(a) {
            Some(log) => self.zeta_pow(u64::from(log) * (exponent % self.tables.units as u64)),
            None => S::from(u8::from(exponent == 0)),
        }
    }

    /// ζ, the primitive element with the smallest number.
    pub fn zeta(&self) -> S {
        self.zeta_pow(1)
    }

    /// ζ^exponent.
    #[inline]
    pub fn zeta_pow(&self, exponent: u64) -> S {
        self.raw_power((exponent % self.tables.units as u64) as usize)
    }

    /// The logarithm to the base ζ, from 1 to the order less one, as in the paper. Zero has none.
    #[inline]
    pub fn log(&self, a: S) -> Option<u32> {
        match self.raw_log(a) {
            0 => Some(self.tables.units as u32),
            log => (log < self.tables.units).then_some(log as u32),
        }
    }

    /// The SIMD tables, built on first use. Some large odd extension fields have none.
    #[inline]
    pub(crate) fn kernel(&self) -> Option<&BoxedKernel<S>> {
        self.kernel.get_or_init(|| self.new_kernel()).as_ref()
    }

    fn new_kernel(&self) -> Option<BoxedKernel<S>> {
        let mul = &|a, b| self.mul(S::from_index(a), S::from_index(b)).index();
        S::kernel(
            self.engine,
            Arithmetic { prime: self.characteristic(), degree: self.degree(), mul },
        )
    }

    #[inline]
    fn raw_log(&self, a: S) -> usize {
        self.tables.logs.get(a.index()).map_or(2 * self.tables.units, |&log| log as usize)
    }

    #[inline]
    fn raw_power(&self, log: usize) -> S {
        self.tables.powers.get(log).copied().unwrap_or(S::ZERO)
    }
}

impl<S: Symbol> PartialEq for Field<S> {
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl<S: Symbol> Eq for Field<S> {}

impl<S: Symbol> fmt::Display for Field<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())
    }
}

impl<S: Symbol> fmt::Debug for Field<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} mod {}", self.modulus())
    }
}
