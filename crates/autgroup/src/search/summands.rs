//! Direct sums. The indecomposable summands of a code are unique, so every map permutes them. The
//! group is therefore a product of wreath products, one for each class of equivalent summands, and
//! two codes are equivalent just if their summands are in pairs.

use budget::Meter;
use groups::{Group, with_grace};
use linalg::{Matrix, Permutation, elimination_work};

use super::difference::{Difference, Match};
use super::mirror::compare;
use super::progress::Progress;
use super::rounds::Rounds;
use super::space::{Freedom, Side, Space};
use super::twins::{Assembly, Lists, moving, twins};
use crate::error::{Error, unless_halted};
use crate::maps::Maps;

/// The measured work of setting a summand up, beside its eliminations, and for each position.
const SUMMAND_WORK: u64 = 2000;
const POSITION_WORK: u64 = 500;

/// The work of comparing the shapes of two summands.
const SHAPE_WORK: u64 = 20;

/// If the chain of the whole group is past the budget, that of this many times fewer summands is
/// tried. Each try may overrun the budget a little, so there should be few.
const RETREAT: usize = 8;

/// A code as a direct sum.
pub(super) struct Summands<'a> {
    basis: Matrix<u16>,
    /// The shortest first, so that a hard one does not take the budget of the others.
    parts: Vec<Part<'a>>,
    /// A semilinear map conjugates all summands alike. So where there are several, they are searched
    /// for monomial maps, and this many powers of Frobenius are tried on the whole.
    conjugations: u32,
    progress: Progress<'a>,
}

/// An indecomposable summand.
struct Part<'a> {
    dimension: usize,
    /// The classes of twins, as positions of the whole code.
    classes: Lists,
    /// The sizes of those, in increasing order.
    sizes: Vec<u64>,
    /// The search on one column of each class, if there are several.
    rounds: Option<Box<Rounds<'a>>>,
    /// Whether that search is on the dual.
    is_dual: bool,
}

/// Equivalent summands: the index of the first, and the positions of each in matching order.
type Class = (usize, Lists);

impl<'a> Summands<'a> {
    /// The `known` automorphisms help if the code is indecomposable and has no twins.
    pub(super) fn new(
        basis: Matrix<u16>,
        maps: Maps,
        known: Option<&Group>,
        progress: Progress<'a>,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let (field, (rows, length)) = (basis.field(), basis.shape());
        meter.prepay(elimination_work(rows, length) + POSITION_WORK * length as u64)?;
        let mut summands = basis.echelon().matrix.summands()?;
        summands.sort_by_key(|(positions, _)| positions.len());
        let (maps, conjugations) = match summands.iter().filter(|(list, _)| list.len() > 1).count()
        {
            0 | 1 => (maps, 1),
            _ => (maps.min(Maps::Monomial), maps.frobenius_powers(field.degree())),
        };
        let mut parts = Vec::new();
        for (positions, matrix) in summands {
            parts.push(Part::new(matrix, &positions, maps, known, progress, meter)?);
        }
        Ok(Self { basis, parts, conjugations, progress })
    }

    /// A group of automorphisms, and whether it is proved whole.
    pub(super) fn group(mut self, meter: &mut Meter) -> Result<(Group, bool), Error> {
        let length = self.basis.shape().1;
        if let [Part { rounds: Some(rounds), sizes, .. }] = &mut self.parts[..]
            && sizes.len() == length
        {
            let is_complete = rounds.run(meter)?;
            return Ok((rounds.group().clone(), is_complete));
        }
        // A quarter is kept for the chain of the whole, which may be far longer than the summands'.
        let rest = meter.rest();
        let time = rest.time.map(|time| time / 4 * 3);
        let mut searching = rest.with_time(time).at_most(meter.left() / 4 * 3).start();
        let (classes, mut is_complete) = self.classify(&mut searching)?;
        let _ = meter.charge(searching.spent());
        let mut count = self.parts.len();
        let group = loop {
            let assembly = self.assemble(&classes, count)?;
            let (generators, order) = (&assembly.generators, assembly.order());
            match with_grace(meter, |meter| {
                Group::of_order_within(length, generators, &order, meter)
            })? {
                Some(group) => break group,
                None if count == 0 => break Group::trivial(length),
                None => (count, is_complete) = (count / RETREAT, false),
            }
        };
        if !is_complete {
            return Ok((group, false));
        }
        Ok(match unless_halted(self.with_frobenius(&group, meter))? {
            Some(whole) => (whole, true),
            None => (group, false),
        })
    }

    /// A map to `other`, which has the same shape.
    pub(super) fn map_to(&mut self, other: &mut Self, meter: &mut Meter) -> Result<Match, Error> {
        let mut outcome = self.map_parts_to(other, meter)?;
        for frobenius in 1..self.conjugations {
            if outcome.is_err() {
                outcome = self.map_parts_to(&mut other.conjugated(frobenius, meter)?, meter)?;
            }
        }
        Ok(outcome)
    }

    /// Sorts the summands into classes, and finds the group of the first of each. Also returns
    /// whether all those searches ended.
    fn classify(&mut self, meter: &mut Meter) -> Result<(Vec<Class>, bool), Error> {
        let (mut classes, mut is_complete) = (Vec::<Class>::new(), true);
        'parts: for index in 0..self.parts.len() {
            let (earlier, [part, ..]) = self.parts.split_at_mut(index) else { break };
            let is_as_long = |class: &&mut Class| class.1.0[0].len() == part.length();
            for (first, copies) in Vec::from_iter(classes.iter_mut().rev().take_while(is_as_long)) {
                match unless_halted(earlier[*first].map_to(part, meter))? {
                    Some(Ok(images)) => {
                        copies.0.push(images);
                        part.rounds = None;
                        continue 'parts;
                    }
                    Some(Err(_)) => {}
                    None => {
                        is_complete = false;
                        break;
                    }
                }
            }
            if let Some(rounds) = &mut part.rounds {
                is_complete &= rounds.run(meter)?;
            }
            classes.push((index, Lists(vec![part.classes.0.concat()])));
        }
        Ok((classes, is_complete))
    }

    /// The group of `count` of the summands, the longest first.
    fn assemble(&self, classes: &[Class], mut count: usize) -> Result<Assembly, Error> {
        let mut assembly = Assembly::new(self.basis.shape().1);
        for (first, copies) in classes.iter().rev() {
            let copies = Lists(copies.0.iter().take(count).cloned().collect());
            let Part { classes, rounds, .. } = &self.parts[*first];
            let quotient =
                rounds.as_ref().map_or_else(|| Group::trivial(1), |one| one.group().clone());
            if count > 0 {
                assembly.add_twins(classes, &quotient, copies.0.len())?;
                assembly.add_symmetric(&copies, 1)?;
            }
            count -= copies.0.len();
        }
        Ok(assembly)
    }

    /// The semilinear group, from the whole `monomial` one. The powers of Frobenius that occur form
    /// a cyclic group, so one map for the least of them is enough, and it normalises the rest.
    fn with_frobenius(&mut self, monomial: &Group, meter: &mut Meter) -> Result<Group, Error> {
        let degree = self.conjugations;
        for frobenius in (1..degree).filter(|&power| degree.is_multiple_of(power)) {
            let mut conjugate = self.conjugated(frobenius, meter)?;
            if let Ok(map) = self.conjugated(0, meter)?.map_parts_to(&mut conjugate, meter)? {
                let powers =
                    std::iter::successors(Some(map.clone()), |power| Some(power.then(&map)));
                let index = 1 + powers.take_while(|power| !monomial.contains(power)).count();
                let generators = [monomial.generators(), &[map]].concat();
                let order = monomial.order() * index;
                return Ok(Group::of_order_within(monomial.degree(), &generators, &order, meter)?);
            }
        }
        Ok(monomial.clone())
    }

    fn conjugated(&self, frobenius: u32, meter: &mut Meter) -> Result<Self, Error> {
        let basis = self.basis.clone().conjugated(frobenius);
        Self::new(basis, Maps::Monomial, None, self.progress, meter)
    }

    /// Equivalence is transitive, so each summand may take the first free one that it matches.
    fn map_parts_to(&mut self, other: &mut Self, meter: &mut Meter) -> Result<Match, Error> {
        if !self.parts.iter().map(Part::length).eq(other.parts.iter().map(Part::length)) {
            return Ok(Err(Difference::Summands));
        }
        let (is_single, mut pairs) = (self.parts.len() == 1, Vec::new());
        let mut free = Vec::from_iter(&mut other.parts);
        for part in self.parts.iter_mut().rev() {
            let mut outcome = Err(Difference::Summands);
            for index in (0..free.len()).rev() {
                outcome = part.map_to(free[index], meter)?;
                if outcome.is_ok() {
                    free.remove(index);
                    break;
                }
            }
            match outcome {
                Ok(images) => pairs.push((part.classes.0.concat(), images)),
                Err(difference) => {
                    return Ok(Err(if is_single { difference } else { Difference::Summands }));
                }
            }
        }
        moving(self.basis.shape().1, pairs.iter().map(|(from, to)| (from, to))).map(Ok)
    }
}

impl<'a> Part<'a> {
    fn new(
        mut basis: Matrix<u16>,
        positions: &[usize],
        maps: Maps,
        known: Option<&Group>,
        progress: Progress<'a>,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let (dimension, length) = basis.shape();
        meter.prepay(SUMMAND_WORK + 2 * elimination_work(dimension, length))?;
        let mut is_dual = 2 * dimension > length;
        if is_dual {
            basis = basis.kernel()?;
        }
        let Lists(twins) = twins(&basis, maps);
        let mut sizes = Vec::from_iter(twins.iter().map(|class| class.len() as u64));
        let mut rounds = None;
        if twins.len() > 1 {
            let merged =
                basis.select_columns(&Vec::from_iter(twins.iter().map(|class| class[0])))?;
            let freedom = Freedom::new(maps, basis.field());
            let (code, side) = Space::new(&merged, 1, freedom.roots)?;
            let known = known.filter(|known| known.degree() == twins.len());
            let known = known.cloned().unwrap_or_else(|| Group::trivial(twins.len()));
            is_dual ^= side == Side::Large;
            rounds = Some(Box::new(Rounds::new(code, freedom, sizes.clone(), known, progress)?));
        }
        sizes.sort_unstable();
        let placed = |class: &Vec<usize>| class.iter().map(|&column| positions[column]).collect();
        Ok(Self {
            dimension,
            classes: Lists(twins.iter().map(placed).collect()),
            sizes,
            rounds,
            is_dual,
        })
    }

    fn length(&self) -> usize {
        self.sizes.iter().sum::<u64>() as usize
    }

    /// The images in `other` of this summand's positions, class after class.
    fn map_to(
        &mut self,
        other: &mut Self,
        meter: &mut Meter,
    ) -> Result<Result<Vec<usize>, Difference>, Error> {
        meter.charge(SHAPE_WORK + self.sizes.len() as u64)?;
        if self.dimension != other.dimension {
            return Ok(Err(Difference::Summands));
        } else if self.sizes != other.sizes {
            return Ok(Err(Difference::RepeatedColumns));
        }
        let outcome = match (&mut self.rounds, &mut other.rounds) {
            (Some(first), Some(second)) => compare(first, second, meter)?,
            _ => Ok(Permutation::identity(1)),
        };
        Ok(match outcome {
            Ok(map) => {
                Ok(map.images().flat_map(|class| &other.classes.0[class]).copied().collect())
            }
            // Merging twins changes the weights.
            Err(Difference::LightWords { .. }) if self.sizes.len() < self.length() => {
                Err(Difference::DerivedCode)
            }
            Err(difference) => Err(if self.is_dual { difference.of_duals() } else { difference }),
        })
    }
}
