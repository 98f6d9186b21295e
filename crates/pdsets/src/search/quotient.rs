//! The search on whole lines x = a, for codes too long to search by positions.
//!
//! Members that move any R lines off those that the information set touches are a PD set.

use budget::Meter;
use groups::Group;
use itertools::Itertools;
use linalg::Permutation;

use super::problem::{Cover, Problem};
use crate::families::supports::Supports;
use crate::proof::blocks::Places;
use crate::work::chain_work;

/// The same problem, with a position for each line.
pub(super) struct Quotient {
    group: Group,
    supports: Supports,
    touched: Vec<usize>,
    /// The group on the lines and then the positions together, which lifts members back.
    both: Group,
    /// Lines whose images determine the images of all lines.
    base: Vec<usize>,
    information_set: Vec<usize>,
}

impl Quotient {
    /// `None` unless the family is `weight:R` and the group takes lines to lines, and the meter allows it.
    pub(super) fn new(problem: &Problem<'_>, lines: &Places, meter: &mut Meter) -> Option<Self> {
        let (weight, count) = (problem.supports.plain_weight()?, lines.count());
        meter.prepay(chain_work(problem.group)).ok()?;
        let on_both = |generator: &Permutation| {
            let on_lines = lines.induced(|position| generator.image(position))?;
            let follows =
                |p: usize| lines.of(generator.image(p)) == lines.of(p).map(|l| on_lines.image(l));
            let images = on_lines.images().chain(generator.images().map(|image| count + image));
            let both =
                Permutation::new(images).ok().filter(|_| (0..problem.length()).all(follows))?;
            Some((on_lines, both))
        };
        let generators = problem.group.generators().iter().map(on_both);
        let (on_lines, on_both): (Vec<_>, Vec<_>) = generators.collect::<Option<_>>()?;
        let group = Group::generated_by(count, &on_lines).ok()?;
        let base = base_of(&group)?;
        let both =
            Group::of_order(count + problem.length(), &on_both, problem.group.order()).ok()?;
        Some(Self {
            supports: Supports::of_weight(count, weight),
            touched: lines.touched_by(problem.information_set),
            both: both.with_base(&base).ok()?,
            information_set: problem.information_set.to_vec(),
            group,
            base,
        })
    }

    pub(super) fn problem(&self) -> Problem<'_> {
        Problem::on(&self.group, &self.supports, &self.touched)
    }

    /// The cover of the positions that a cover of the lines stands for.
    pub(super) fn lift(&self, cover: &Cover) -> Option<Cover> {
        let count = self.supports.length;
        let lift = |member: &Permutation| {
            let both =
                self.both.mapping(&self.base.iter().map(|&l| member.image(l)).collect_vec())?;
            Permutation::new(both.images().skip(count).map(|image| image - count)).ok()
        };
        let members = cover.members.iter().map(lift).collect::<Option<_>>()?;
        Some(Cover { information_set: self.information_set.clone(), members })
    }
}

/// Points that only the identity fixes together.
fn base_of(group: &Group) -> Option<Vec<usize>> {
    let (mut base, mut rest) = (Vec::new(), group.clone());
    while let Some(orbit) = rest.orbits().into_iter().find(|orbit| orbit.len() > 1) {
        base.push(orbit[0]);
        rest = rest.stabiliser(&orbit[..1]).ok()?;
    }
    Some(base)
}
