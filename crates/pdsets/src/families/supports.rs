//! A family, spelled out for one code.

use std::ops::Range;

use agcode::OnePointCode;
use curves::Point;
use fixedbitset::FixedBitSet;
use gf::Symbol;
use itertools::{Either, Itertools};
use linalg::Permutation;
use rand::prelude::*;

use super::paper_maps::y_burst_maps;
use crate::{Error, Family, SymmetricCode};

/// The supports of a [`Family`] on one code.
#[derive(Clone, Debug)]
pub struct Supports {
    pub(crate) length: usize,
    /// Each is sorted.
    pub(crate) sets: Vec<Vec<usize>>,
    /// The length of the runs of neighbours, or 0 if there are none.
    pub(crate) run: usize,
    pub(crate) weights: Vec<Weight>,
    /// For each position, the sets that hold it.
    sets_at: Vec<Vec<usize>>,
}

/// All choices of `size` positions: supports that are too many to list.
#[derive(Clone, Debug)]
pub(crate) struct Weight {
    pub(crate) size: usize,
    pub(crate) within: FixedBitSet,
}

/// A support that its family lists, as `weight:R` does not.
#[derive(Clone, Debug)]
pub enum Listed<'a> {
    /// These positions, in rising order.
    Set(&'a [usize]),
    /// Neighbouring positions.
    Run(Range<usize>),
}

impl Supports {
    /// Checks that the family fits the code.
    pub fn new<S: Symbol>(code: &SymmetricCode<S>, family: &Family) -> Result<Self, Error> {
        let length = code.length();
        let (mut sets, mut run, mut weights) = (Vec::new(), 0, Vec::new());
        for part in family.parts() {
            let needs_curve = || Error::NeedsCurve { family: part.to_string() };
            let on_curve = || code.points().ok_or_else(needs_curve);
            match part {
                Family::XBurst => sets.extend(lines(on_curve()?, |point| point.x)),
                Family::YBurst => sets.extend(lines(on_curve()?, |point| point.y)),
                Family::OrbitBurst => {
                    on_curve()?;
                    sets.extend(orbit_bursts(code.one_point().ok_or(Error::NeedsOrbits)?)?);
                }
                Family::Weight(size) | Family::Burst(size) if *size > length => {
                    return Err(Error::FamilyTooLarge { family: part.to_string(), length });
                }
                Family::Weight(size) => weights.push(Weight::new(*size, 0..length, length)?),
                Family::WeightWithin(size, set) => {
                    weights.push(Weight::new(*size, set.iter().copied(), length)?);
                }
                Family::Burst(0) => sets.push(Vec::new()),
                Family::Burst(size) => run = run.max(*size),
                Family::Sets(given) => sets.extend_from_slice(given),
                Family::Union(_) => {}
            }
        }
        if sets.is_empty() && run == 0 && weights.is_empty() {
            return Err(Error::EmptyFamily);
        }
        let mut sets_at = vec![Vec::new(); length];
        for (index, set) in sets.iter_mut().enumerate() {
            set.sort_unstable();
            set.dedup();
            for &position in &*set {
                in_range(position, length)?;
                sets_at[position].push(index);
            }
        }
        Ok(Self { length, sets, run, weights, sets_at })
    }

    /// Any `size` of `length` positions.
    pub(crate) fn of_weight(length: usize, size: usize) -> Self {
        let weights = vec![Weight { size: size.min(length), within: (0..length).collect() }];
        Self { length, sets: Vec::new(), run: 0, weights, sets_at: vec![Vec::new(); length] }
    }

    /// The sets, then the runs.
    pub fn listed(&self) -> impl Iterator<Item = Listed<'_>> {
        let starts = if self.run == 0 { 0 } else { self.length - self.run + 1 };
        let runs = (0..starts).map(|start| Listed::Run(start..start + self.run));
        self.sets.iter().map(|set| Listed::Set(set)).chain(runs)
    }

    /// Tells which of the listed supports `member` moves out of the information set.
    pub fn covered_by(
        &self,
        member: &Permutation,
        is_information: &[bool],
    ) -> impl Fn(&Listed<'_>) -> bool {
        let runs = if self.run > 0 { cleared_runs(member, is_information) } else { Vec::new() };
        move |support| match support {
            Listed::Set(set) => set.iter().all(|&position| !is_information[member.image(position)]),
            Listed::Run(run) => runs[run.start] as usize >= run.len(),
        }
    }

    /// The size of the largest support.
    pub fn largest(&self) -> usize {
        let sizes =
            self.sets.iter().map(Vec::len).chain(self.weights.iter().map(|weight| weight.size));
        sizes.fold(self.run, usize::max)
    }

    /// The largest R among the parts `weight:R`, whose supports are not [`listed`](Self::listed).
    pub fn largest_weight(&self) -> Option<usize> {
        self.weights.iter().map(|weight| weight.size).max()
    }

    /// A uniformly random support, for a family that is no union.
    pub fn draw(&self, rng: &mut impl Rng) -> Vec<usize> {
        if let Some(Weight { size, within }) = self.weights.first() {
            return within.ones().collect_vec().sample(rng, *size).copied().collect();
        }
        self.sets.choose(rng).cloned().unwrap_or_else(|| {
            let start = rng.random_range(0..=self.length - self.run);
            (start..start + self.run).collect()
        })
    }

    /// R, if the family is all choices of R positions. Every permutation keeps such a family.
    pub(crate) fn plain_weight(&self) -> Option<usize> {
        let largest = self.largest();
        self.weights.iter().any(|w| w.size == largest && w.within.is_full()).then_some(largest)
    }

    /// Whether these distinct positions lie within one support.
    pub fn hold(&self, positions: &[u16]) -> bool {
        let (low, high) =
            positions.iter().fold((u16::MAX, 0), |(low, high), &p| (p.min(low), p.max(high)));
        let all = || positions.iter().map(|&position| usize::from(position));
        let in_set = |set: &usize| all().all(|p| self.sets_at[p].binary_search(set).is_ok());
        let in_weight = |w: &Weight| positions.len() <= w.size && all().all(|p| w.within[p]);
        positions.is_empty()
            || usize::from(high - low) < self.run
            || self.weights.iter().any(in_weight)
            || self.sets_at[usize::from(low)].iter().any(in_set)
    }
}

impl Weight {
    fn new(
        size: usize,
        positions: impl Iterator<Item = usize>,
        length: usize,
    ) -> Result<Self, Error> {
        let mut within = FixedBitSet::with_capacity(length);
        for position in positions {
            within.insert(in_range(position, length)?);
        }
        Ok(Self { size: size.min(within.count_ones(..)), within })
    }
}

/// The positions on each line along which a coordinate is constant, apart from empty lines.
fn lines<S: Symbol>(
    points: &[Option<Point<S>>],
    coordinate: fn(&Point<S>) -> S,
) -> Vec<Vec<usize>> {
    let affine =
        points.iter().zip(0..).filter_map(|(point, at)| Some((coordinate(point.as_ref()?), at)));
    let lines = affine.sorted_unstable().chunk_by(|&(value, _)| value);
    lines.into_iter().map(|(_, line)| line.map(|(_, position)| position).collect()).collect()
}

fn orbit_bursts<S: Symbol>(code: &OnePointCode<S>) -> Result<Vec<Vec<usize>>, Error> {
    let orbit = code.curve().last_long_orbit();
    let translate = |map: &curves::Automorphism<S>| {
        code.positions_of(&orbit.iter().map(|&point| map.apply(point)).collect_vec())
    };
    Ok(y_burst_maps(code.curve())?.iter().map(translate).collect())
}

fn in_range(position: usize, length: usize) -> Result<usize, linalg::Error> {
    if position < length {
        Ok(position)
    } else {
        Err(linalg::Error::OutOfRange { position, length })
    }
}

impl Listed<'_> {
    /// In rising order.
    pub fn positions(&self) -> impl Iterator<Item = usize> {
        match self {
            Self::Set(set) => Either::Left(set.iter().copied()),
            Self::Run(run) => Either::Right(run.clone()),
        }
    }
}

/// For each position, how many in a row from there on `member` moves out of the information set.
pub(crate) fn cleared_runs(member: &Permutation, is_information: &[bool]) -> Vec<u32> {
    // The look-ups have a loop of their own, in which no step waits for the last.
    let mask = |position| u32::from(is_information[member.image(position)]).wrapping_sub(1);
    let (mut runs, mut run) = (Vec::from_iter((0..is_information.len()).map(mask)), 0);
    for slot in runs.iter_mut().rev() {
        run = (run + 1) & *slot;
        *slot = run;
    }
    runs
}
