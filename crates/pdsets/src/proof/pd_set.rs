use std::sync::Arc;

use agcode::Encoder;
use autgroup::Automorphism;
use gf::Symbol;
use itertools::Itertools;
use linalg::Permutation;

use crate::families::supports::Supports;
use crate::proof::effort::Effort;
use crate::proof::escape::{escape, lines};
use crate::{Error, Family, Refutation, SymmetricCode};

/// Automorphisms that move every support of a family out of an information set
/// (Definitions 2.1 and 2.3). Every value of this type has been proved to be one.
#[derive(Clone, Debug)]
pub struct PdSet<S: Symbol = u8> {
    code: SymmetricCode<S>,
    family: Family,
    supports: Arc<Supports>,
    encoder: Encoder<S>,
    members: Arc<[Permutation]>,
    /// For each member that does more than move the symbols, its whole map.
    twisted: Arc<[Option<Automorphism<S>>]>,
}

/// The map of the member with this index, if it keeps the code.
type Lift<'a, S> = dyn Fn(&Permutation, usize) -> Result<Option<Automorphism<S>>, Error> + 'a;

/// The most images that the members of one set may hold together. The set of Theorem 3.5 fits on
/// every curve.
const MOST_IMAGES: usize = 1 << 27;

impl<S: Symbol> PdSet<S> {
    /// Proves that `members` are a PD set, exactly and not on a sample: the information set has full
    /// rank, each member keeps the code, and no support escapes. The members need not lie in the
    /// code's given group. Their multipliers and powers of Frobenius, where the code's
    /// [`maps`](SymmetricCode::maps) allow any, follow by linear algebra.
    ///
    /// A failed proof is an [`Error::Refuted`] with its witness.
    pub fn check(
        code: &SymmetricCode<S>,
        family: &Family,
        information_set: &[usize],
        members: Vec<Permutation>,
    ) -> Result<Self, Error> {
        Self::prove(code, family, information_set, members, &|member, _| code.lift(member))
    }

    /// The same proof for members whose multipliers and powers of Frobenius are given. These may be
    /// of any kind, whatever the code's [`maps`](SymmetricCode::maps).
    pub fn check_maps(
        code: &SymmetricCode<S>,
        family: &Family,
        information_set: &[usize],
        members: Vec<Automorphism<S>>,
    ) -> Result<Self, Error> {
        let permutations = members.iter().map(|map| map.permutation().clone()).collect();
        Self::prove(code, family, information_set, permutations, &move |_, index| {
            Ok(members[index].keeps(code)?.then(|| members[index].clone()))
        })
    }

    fn prove(
        code: &SymmetricCode<S>,
        family: &Family,
        information_set: &[usize],
        members: Vec<Permutation>,
        automorphism_of: &Lift<'_, S>,
    ) -> Result<Self, Error> {
        let supports = Supports::new(code, family)?;
        check_size(members.len(), code.length())?;
        let encoder = full_rank_encoder(code, information_set)?;
        let mut twisted = Vec::new();
        for (index, member) in members.iter().enumerate() {
            let map = automorphism_of(member, index)?;
            let map = map.ok_or(Refutation::NotAutomorphism { index })?;
            twisted.push(Some(map).filter(|map| !map.is_plain()));
        }
        let (lines, effort) = (lines(code, |point| point.x), &mut Effort::new(Effort::FULL));
        if let Some(support) = escape(&supports, lines.as_ref(), information_set, &members, effort)?
        {
            return Err(Refutation::Escapes { support }.into());
        }
        Ok(Self {
            code: code.clone(),
            family: family.clone(),
            supports: Arc::new(supports),
            encoder,
            members: members.into(),
            twisted: twisted.into(),
        })
    }

    /// The code.
    pub fn code(&self) -> &SymmetricCode<S> {
        &self.code
    }

    /// The family that the set covers.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// The family, spelled out for the code.
    pub fn supports(&self) -> &Supports {
        &self.supports
    }

    /// The systematic encoder on the set's information set.
    pub fn encoder(&self) -> &Encoder<S> {
        &self.encoder
    }

    /// The set's own information set, in rising order. It may differ from the code's.
    pub fn information_set(&self) -> &[usize] {
        self.encoder.information_set()
    }

    /// How the members move the positions.
    pub fn members(&self) -> &[Permutation] {
        &self.members
    }

    /// The members as maps of words, in the same order.
    pub fn automorphisms(&self) -> impl ExactSizeIterator<Item = Automorphism<S>> {
        let pairs = self.members.iter().zip(&*self.twisted);
        pairs.map(|(member, map)| map.clone().unwrap_or_else(|| member.clone().into()))
    }

    /// Whether every member only moves the symbols.
    pub fn is_plain(&self) -> bool {
        self.twisted.iter().all(Option::is_none)
    }

    /// A member's map, unless it only moves the symbols.
    pub fn twisted(&self, member: usize) -> Option<&Automorphism<S>> {
        self.twisted.get(member)?.as_ref()
    }
}

pub(crate) fn check_size(members: usize, length: usize) -> Result<(), Error> {
    if members.saturating_mul(length) > MOST_IMAGES {
        return Err(Error::Limit {
            what: format!("a PD set of {members} permutations of length {length}"),
        });
    }
    Ok(())
}

fn full_rank_encoder<S: Symbol>(
    code: &SymmetricCode<S>,
    positions: &[usize],
) -> Result<Encoder<S>, Error> {
    let (found, dimension) = (positions.iter().unique().count(), code.dimension());
    if found != dimension {
        return Err(Refutation::InformationSetSize { found, dimension }.into());
    }
    match code.encoder_on(positions) {
        Err(agcode::Error::Dependent) => {
            let independent = code.information_set_preferring(positions)?;
            let dependent =
                positions.iter().filter(|p| independent.binary_search(p).is_err()).collect_vec();
            let position = dependent.first().map_or(0, |&&position| position);
            Err(Refutation::Dependent { rank: dimension - dependent.len(), position }.into())
        }
        other => Ok(other?),
    }
}
