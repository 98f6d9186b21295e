use std::sync::{Arc, OnceLock};

use agcode::LinearCode;
use gf::Symbol;
use linalg::{Permutation, RowSpace};

use crate::automorphism::{Automorphism, reciprocal};
use crate::error::Error;
use crate::maps::Maps;

/// Completes permutations of the positions to automorphisms of a code.
#[derive(Clone, Debug)]
pub struct Lifter<S: Symbol = u8> {
    code: LinearCode<S>,
    maps: Maps,
    /// The code or its dual, whichever is smaller. It is built on first use.
    smaller: Arc<OnceLock<Result<RowSpace<S>, Error>>>,
}

impl<S: Symbol> Lifter<S> {
    /// Prepares to lift to `maps`. It computes nothing yet.
    pub fn new(code: &LinearCode<S>, maps: Maps) -> Self {
        Self { code: code.clone(), maps, smaller: Arc::default() }
    }

    /// An automorphism that moves the positions by `permutation`, if there is one. It is the
    /// curve's own where there is such a map, and otherwise plain if it can be.
    pub fn lift(&self, permutation: &Permutation) -> Result<Option<Automorphism<S>>, Error> {
        let (code, field) = (&self.code, self.code.field());
        Error::expect("images", code.length(), permutation.length())?;
        if self.maps == Maps::Permutation {
            return Ok(code.is_automorphism(permutation)?.then(|| permutation.clone().into()));
        }
        let powers = self.maps.frobenius_powers(field.degree());
        if let Some(frobenius) = (0..powers).find(|&f| code.is_induced(permutation, f)) {
            let ones = vec![S::ONE; code.length()];
            return Automorphism::new(field, permutation.clone(), ones, frobenius).map(Some);
        }
        self.map_of(permutation, self.smaller()?.lift(permutation, powers)?)
    }

    /// A map that moves the positions by `permutation` and takes the code to `other`, which has the
    /// same field and shape.
    pub(crate) fn lift_to(
        &self,
        other: &LinearCode<S>,
        permutation: &Permutation,
    ) -> Result<Option<Automorphism<S>>, Error> {
        let powers = self.maps.frobenius_powers(other.field().degree());
        self.map_of(
            permutation,
            self.smaller()?.lift_to(&other.smaller_basis()?, permutation, powers)?,
        )
    }

    /// The code's map that goes with a `lift` for the smaller of it and its dual, if that counts.
    fn map_of(
        &self,
        permutation: &Permutation,
        lift: Option<(Vec<S>, u32)>,
    ) -> Result<Option<Automorphism<S>>, Error> {
        let (field, Some((mut multipliers, frobenius))) = (self.code.field(), lift) else {
            return Ok(None);
        };
        if self.code.is_high_rate() {
            multipliers.iter_mut().for_each(|factor| *factor = reciprocal(field, *factor));
        }
        let map = Automorphism::new(field, permutation.clone(), multipliers, frobenius)?;
        Ok(Some(map).filter(|map| map.maps() <= self.maps))
    }

    fn smaller(&self) -> Result<&RowSpace<S>, Error> {
        let build = || Ok(RowSpace::new(&self.code.smaller_basis()?));
        self.smaller.get_or_init(build).as_ref().map_err(Error::clone)
    }
}
