//! Sets whose blocks barely overlap.
//!
//! If no position lies in more than Δ blocks, R errors meet at most RΔ of them, so any RΔ + 1 such
//! members are a PD set. With Δ = 1 that is the least possible size.
//!
//! Choose the members first, so that the positions fall into *cells* that they do not leave: the
//! orbits of a subgroup, or stretches of the cycles of one element. The overlap then depends only
//! on how many information positions each cell holds. An information set within those quotas is a
//! common basis of two matroids, and is found whenever there is one.

use std::collections::VecDeque;

use budget::{Halt, Meter};
use itertools::Itertools;
use linalg::Permutation;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::columns::Tableau;
use super::problem::{Cover, Problem};
use super::sample::{GENERATORS, Sample};

/// The random choices of members in one round. Each is cheap, and few fit.
const TRIES: usize = 256;
/// A subgroup may have this many times the R + 1 elements that it needs.
const SPARE_ELEMENTS: usize = 4;

/// Positions, and how many of them an information set may hold.
struct Cell {
    positions: Vec<usize>,
    quota: usize,
}

/// The smallest such set with fewer than `to_beat` members that some random choices give.
pub(super) fn tile(
    problem: &Problem<'_>,
    sample: &Sample,
    mut to_beat: usize,
    rng: &mut ChaCha8Rng,
    meter: &mut Meter,
) -> Option<Cover> {
    let (weight, length) = (problem.supports.plain_weight()?, problem.length());
    if weight == 0 || weight.saturating_mul(problem.dimension()) >= length {
        return None;
    }
    meter.spend(problem.columns?.work()).then_some(())?;
    let mut basis = problem.information_set.to_vec();
    let (mut tableau, mut best) = (problem.columns?.tableau(&basis)?, None);
    let largest = SPARE_ELEMENTS * (weight + 1);
    for index in 0..TRIES {
        if to_beat <= weight + 1 || !meter.spend((8 * length) as u64) {
            break;
        }
        let mut fits = |cells: &[Cell], meter: &mut _| {
            meet_quotas(&mut basis, &mut *tableau, cells, length, meter) == Ok(true)
        };
        let placements = if index % 2 == 0 {
            let step = sample.any_cycle_type(rng);
            let powers =
                itertools::iterate(Permutation::identity(length), |power| power.then(&step));
            fits(&stretches(&step, weight + 1, rng), meter)
                .then(|| powers.take(weight + 1).collect_vec())
        } else {
            let generators = rng.random_range(1..=GENERATORS);
            let Ok(subgroup) = sample.subgroup(generators, largest, rng, meter) else { break };
            let mut sizes = (1..).map(|overlap| (overlap, weight * overlap + 1));
            let mut sizes =
                sizes.by_ref().take_while(|&(_, size)| size <= subgroup.len().min(to_beat - 1));
            let fitting = sizes.find(|&(overlap, _)| fits(&orbits(&subgroup, overlap), meter));
            fitting.map(|(_, size)| subgroup[..size].to_vec())
        };
        if let Some(placements) = placements {
            to_beat = placements.len();
            let members = placements.iter().map(Permutation::inverse).collect();
            best =
                Some(Cover { information_set: basis.iter().copied().sorted().collect(), members });
        }
    }
    best
}

/// Cuts each cycle into as many stretches of `count` positions or more as fit. A cell is the starts
/// from which `count` steps stay within one stretch.
fn stretches(step: &Permutation, count: usize, rng: &mut ChaCha8Rng) -> Vec<Cell> {
    let mut cells = Vec::new();
    for mut cycle in step.cycles().into_iter().filter(|cycle| cycle.len() >= count) {
        let (pieces, turn) = (cycle.len() / count, rng.random_range(0..cycle.len()));
        cycle.rotate_left(turn);
        let mut slack = vec![0; pieces];
        (0..cycle.len() % count).for_each(|_| slack[rng.random_range(0..pieces)] += 1);
        let mut rest = &cycle[..];
        for slack in slack {
            let starts = if pieces == 1 { rest } else { &rest[..=slack] };
            cells.push(Cell { positions: starts.to_vec(), quota: 1 });
            rest = &rest[count + slack..];
        }
    }
    cells
}

/// Each information position in an orbit O puts each position of O into |K|/|O| blocks.
fn orbits(subgroup: &[Permutation], overlap: usize) -> Vec<Cell> {
    let mut is_seen = vec![false; subgroup[0].length()];
    let cell = |start: usize| {
        let images = subgroup.iter().map(|element| element.image(start));
        let positions = images.filter(|&p| !std::mem::replace(&mut is_seen[p], true)).collect_vec();
        Cell { quota: overlap * positions.len() / subgroup.len(), positions }
    };
    (0..subgroup[0].length()).map(cell).filter(|cell| cell.quota > 0).collect()
}

/// Matroid intersection: moves the basis, by shortest chains of exchanges, until it lies in the
/// cells and within their quotas. False if no basis does.
fn meet_quotas(
    basis: &mut [usize],
    tableau: &mut dyn Tableau,
    cells: &[Cell],
    length: usize,
    meter: &mut Meter,
) -> Result<bool, Halt> {
    meter.charge(40 * length as u64)?;
    if cells.iter().map(|cell| cell.quota).sum::<usize>() < basis.len() {
        return Ok(false);
    }
    // The positions outside all cells form one more, with no room.
    let mut cell_of = vec![cells.len(); length];
    for (index, cell) in cells.iter().enumerate() {
        cell.positions.iter().for_each(|&position| cell_of[position] = index);
    }
    loop {
        let mut room = cells.iter().map(|cell| cell.quota as isize).chain([0]).collect_vec();
        basis.iter().for_each(|&position| room[cell_of[position]] -= 1);
        let is_surplus = |position: &usize| room[cell_of[*position]] < 0;
        let mut waiting: VecDeque<usize> = basis.iter().copied().filter(is_surplus).collect();
        if waiting.is_empty() {
            return Ok(true);
        }
        // For each cell that is reached, the exchange that puts one more position into it.
        let mut reached_by = vec![None; room.len()];
        let mut cell = 'search: loop {
            let Some(leaving) = waiting.pop_front() else { return Ok(false) };
            meter.charge(6 * length as u64)?;
            for entering in (0..length).filter(|&p| tableau.allows(leaving, p)) {
                let cell = cell_of[entering];
                if room[cell] >= 0 && reached_by[cell].is_none() {
                    reached_by[cell] = Some((leaving, entering));
                    if room[cell] > 0 {
                        break 'search cell;
                    }
                    waiting.extend(basis.iter().filter(|&&position| cell_of[position] == cell));
                }
            }
        };
        while let Some((leaving, entering)) = reached_by[cell] {
            meter.charge(tableau.work())?;
            tableau.exchange(leaving, entering);
            basis.iter_mut().filter(|position| **position == leaving).for_each(|p| *p = entering);
            cell = cell_of[leaving];
        }
    }
}
