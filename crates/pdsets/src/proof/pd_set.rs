use std::sync::Arc;

use agcode::Encoder;
use autgroup::Automorphism;
use budget::{Budget, Meter};
use gf::Symbol;
use itertools::Itertools;
use linalg::Permutation;

use crate::families::supports::Supports;
use crate::proof::escape::{escape, lines};
use crate::work::{LONGEST_STEP, afford, elimination_work, matrix_work};
use crate::{Error, Family, GroupOrigin, Refutation, SymmetricCode};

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
        Self::check_on(code, family, information_set, members, &mut Budget::default().start())
    }

    pub(crate) fn check_on(
        code: &SymmetricCode<S>,
        family: &Family,
        information_set: &[usize],
        members: Vec<Permutation>,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        Self::prove(code, family, information_set, members, &|member, _| code.lift(member), meter)
    }

    /// The same proof for members whose multipliers and powers of Frobenius are given. These may be
    /// of any kind, whatever the code's [`maps`](SymmetricCode::maps).
    pub fn check_maps(
        code: &SymmetricCode<S>,
        family: &Family,
        information_set: &[usize],
        members: Vec<Automorphism<S>>,
    ) -> Result<Self, Error> {
        Self::check_maps_within(code, family, information_set, members, &Budget::default())
    }

    /// [`check_maps`](Self::check_maps) on a budget. A proof that is cut short proves nothing, and
    /// is an [`Error::Stopped`] or an [`Error::Limit`].
    pub fn check_maps_within(
        code: &SymmetricCode<S>,
        family: &Family,
        information_set: &[usize],
        members: Vec<Automorphism<S>>,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let permutations = members.iter().map(|map| map.permutation().clone()).collect();
        let given = move |_: &Permutation, index: usize| {
            Ok(members[index].keeps(code)?.then(|| members[index].clone()))
        };
        Self::prove(code, family, information_set, permutations, &given, &mut budget.start())
    }

    fn prove(
        code: &SymmetricCode<S>,
        family: &Family,
        information_set: &[usize],
        members: Vec<Permutation>,
        automorphism_of: &Lift<'_, S>,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let supports = Supports::new(code, family)?;
        check_size(members.len(), code.length())?;
        meter.progress(format_args!("proving a PD set of {} members", members.len()));
        let (encoder_work, member_work) = algebra_work(code);
        afford(meter, encoder_work as f64 + members.len() as f64 * member_work as f64)?;
        meter.prepay(if information_set == code.information_set() { 0 } else { encoder_work })?;
        let encoder = full_rank_encoder(code, information_set)?;
        let mut twisted = Vec::new();
        for (index, member) in members.iter().enumerate() {
            meter.prepay(member_work)?;
            let map = automorphism_of(member, index)?;
            let map = map.ok_or(Refutation::NotAutomorphism { index })?;
            twisted.push(Some(map).filter(|map| !map.is_plain()));
        }
        let lines = lines(code, |point| point.x);
        let search =
            |meter: &mut _| escape(&supports, lines.as_ref(), information_set, &members, meter);
        if let Some(support) = meter.lend(LONGEST_STEP, search)? {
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

/// What an encoder on another information set costs, and the test that one member keeps the code.
/// On a curve with its own group, neither needs a matrix as a rule.
fn algebra_work<S: Symbol>(code: &SymmetricCode<S>) -> (u64, u64) {
    let (field, rows, length) = (code.field(), code.dimension(), code.length());
    if code.group_origin() == GroupOrigin::Curve {
        return (0, 12 * length as u64);
    }
    let smaller = rows.min(length - rows);
    (elimination_work(field, rows, length), 2 * matrix_work(field, (smaller, length), smaller))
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
