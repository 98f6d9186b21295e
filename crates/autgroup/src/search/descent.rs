//! The descent to smaller codes with at least the same automorphisms. Duals, Schur products, and
//! sums with conjugates all commute with the group.

use budget::Meter;
use linalg::Matrix;
use rand::prelude::*;
use rand::rngs::ChaCha8Rng;

use super::agenda::{Agenda, Lineage, Operand, Task};
use super::gauge::Gauge;
use super::operation::{Operation, Sides};
use super::space::{Freedom, Side, Space};
use crate::error::{Error, unless_halted};

/// The most spaces, since each pair of them is a task. There are fewer if they could take more than
/// `MOST_SYMBOLS`, 256 MB, but always enough for a run of Euclid's algorithm.
const MOST_SPACES: usize = 256;
const MOST_SYMBOLS: usize = 1 << 27;
const FEWEST_SPACES: usize = 16;

/// The most steps in a row that may fail to give a smaller code. Each is a *detour*. Some are needed
/// to double a small divisor up to a useful one, and without a limit the descent would never end.
const MOST_DETOURS: usize = 8;

/// The factor by which a task is put off if neither of its codes separates the points. Its result
/// seldom does, and then has too large a group to help.
const UNSEPARATED_DELAY: usize = 8;

/// The indices of the code itself and of the constants.
pub(super) const CODE: usize = 0;
const CONSTANTS: usize = 1;

/// The codes derived so far.
pub(super) struct Descent {
    pub(super) freedom: Freedom,
    entries: Vec<Entry>,
    /// The index of each gauge that was applied, and the order of the roots that it left.
    gauges: Vec<(usize, u32)>,
    agenda: Agenda,
    rng: ChaCha8Rng,
}

struct Entry {
    space: Space,
    lineage: Lineage,
    /// The steps since the last that gave a smaller code.
    detours: usize,
    /// How it came about, and which of its sides is the result.
    step: Option<(Operation, [Operand; 2])>,
    side: Side,
    is_proved: bool,
}

impl Descent {
    pub(super) fn new(code: Space, freedom: Freedom) -> Result<Self, Error> {
        let (entries, agenda, rng) = (Vec::new(), Agenda::default(), ChaCha8Rng::seed_from_u64(0));
        let mut descent = Self { freedom, entries, gauges: Vec::new(), agenda, rng };
        for space in Self::first_spaces(code, freedom)? {
            let (lineage, side) = (Lineage::Products, Side::Small);
            descent.push(Entry { space, lineage, detours: 0, step: None, side, is_proved: true });
        }
        Ok(descent)
    }

    /// `code`, and the constants, which every map keeps at charge 0.
    pub(super) fn first_spaces(code: Space, freedom: Freedom) -> Result<[Space; 2], Error> {
        let ones = Matrix::from_fn(code.basis.field(), (1, code.length()), |_, _| 1)?;
        Ok([code, Space::new(&ones, 0, freedom.roots)?.0])
    }

    /// The step that gave the space at `index`, and the side that is its result.
    pub(super) fn step(&self, index: usize) -> Option<(Operation, [Operand; 2], Side)> {
        let Entry { step, side, .. } = self.entries[index];
        step.map(|(operation, operands)| (operation, operands, side))
    }

    pub(super) fn gauges(&self) -> &[(usize, u32)] {
        &self.gauges
    }

    pub(super) fn space(&self, index: usize) -> &Space {
        &self.entries[index].space
    }

    /// Whether the space tells nearly as many points apart as the code itself.
    pub(super) fn separates(&self, index: usize) -> bool {
        4 * self.space(index).directions > 3 * self.space(CODE).directions
    }

    /// The derived spaces: first those that separate, the smallest of each lineage in turn.
    pub(super) fn by_promise(&self) -> Vec<usize> {
        let mut indices = Vec::from_iter(CONSTANTS + 1..self.entries.len());
        indices.sort_by_key(|&index| (!self.separates(index), self.space(index).dimension()));
        let mut taken = [0; 2];
        let turn = |index: usize| {
            let (turn, space) =
                (&mut taken[self.entries[index].lineage as usize], self.space(index));
            *turn += 1;
            (!self.separates(index), *turn, space.dimension(), index)
        };
        let mut turns = Vec::from_iter(indices.into_iter().map(turn));
        turns.sort_unstable();
        turns.into_iter().map(|(.., index)| index).collect()
    }

    /// Derives one more code and gives its index, unless `meter` or the tasks run out.
    pub(super) fn advance(&mut self, meter: &mut Meter) -> Result<Option<usize>, Error> {
        let length = self.space(CODE).length();
        let most = (MOST_SYMBOLS / length / length).clamp(FEWEST_SPACES, MOST_SPACES);
        while self.entries.len() < most
            && let Some(task) = self.agenda.pop(|work| meter.spend(work))
        {
            let entry = self.derive(task)?;
            let is_known = |old: &Entry| entry.space.is_conjugate_to(&old.space);
            let is_gauge = || Gauge::from_line(&entry.space, self.freedom.roots).is_some();
            if entry.space.dimension() > 0 && (!self.entries.iter().any(is_known) || is_gauge()) {
                self.push(entry);
                return Ok(Some(self.entries.len() - 1));
            }
        }
        Ok(None)
    }

    /// Whether the space at `index` is proved to be all of its step's result, and so are those that
    /// it came from. Only then must the group keep it.
    pub(super) fn prove(&mut self, index: usize, meter: &mut Meter) -> Result<bool, Error> {
        let Entry { step: Some((operation, operands)), side, is_proved: false, .. } =
            self.entries[index]
        else {
            return Ok(true);
        };
        let is_proved = self.prove(operands[0].0, meter)?
            && self.prove(operands[1].0, meter)?
            && operation.proves(self.sides(operands), (self.space(index), side), meter)?;
        self.entries[index].is_proved = is_proved;
        Ok(is_proved)
    }

    /// Rescales every space, if the one at `index`, the newest, is a gauge. Returns whether it is.
    pub(super) fn apply_gauge(&mut self, index: usize, meter: &mut Meter) -> Result<bool, Error> {
        let Some(gauge) = Gauge::from_line(self.space(index), self.freedom.roots) else {
            return Ok(false);
        };
        if unless_halted(self.prove(index, meter))? != Some(true) {
            return Ok(false);
        }
        // A gauge is rare and worth much, so it may overdraw the descent's share.
        let _ = meter.charge(self.entries.iter().map(|entry| entry.space.elimination_work()).sum());
        for entry in &mut self.entries {
            entry.space = gauge.rescale(&entry.space)?;
        }
        self.freedom.roots = gauge.roots;
        self.gauges.push((index, gauge.roots));
        (0..self.entries.len()).for_each(|index| self.plan_sums(index));
        Ok(true)
    }

    fn push(&mut self, entry: Entry) {
        let (index, length) = (self.entries.len(), entry.space.length());
        self.entries.push(entry);
        self.plan_sums(index);
        for operands in (0..=index).flat_map(|other| side_pairs(index, other)) {
            // By Kneser's theorem a product has at least the two dimensions less one, unless it
            // decomposes.
            let [a, b] = operands.map(|one| self.dimension(one));
            if a.min(b) > 1 && a + b <= length {
                self.plan(Operation::Product, operands);
            }
        }
    }

    /// Sums with the space's own conjugates, the code, and the constants. They need equal charges.
    fn plan_sums(&mut self, index: usize) {
        let field = self.space(CODE).basis.field().clone();
        let conjugates = (0..field.degree()).map(|frobenius| (index, frobenius));
        let others = [(CODE, 0), (CONSTANTS, 0)].into_iter().filter(|&(other, _)| other < index);
        for (other, frobenius) in conjugates.chain(others) {
            for [a, b] in side_pairs(index, other) {
                let conjugate_charge = self.charge(b) * field.characteristic().pow(frobenius);
                if (a != b || frobenius > 0)
                    && self.charge(a) == conjugate_charge % self.freedom.roots
                {
                    self.plan(Operation::Sum(frobenius), [a, b]);
                }
            }
        }
    }

    fn plan(&mut self, operation: Operation, operands: [Operand; 2]) {
        let [a, b] = operands.map(|(index, _)| &self.entries[index]);
        let both = self.dimension(operands[0]) + self.dimension(operands[1]);
        let expected = match a.space.length().checked_sub(both) {
            Some(dual) => both.min(dual),
            None => a.space.dimension().min(b.space.dimension()),
        };
        let separates = operands.iter().any(|&(index, _)| self.separates(index));
        let detours = a.detours + b.detours;
        let priority =
            (expected + 2) * (detours + 2) * if separates { 1 } else { UNSEPARATED_DELAY };
        let lineage = match operation {
            Operation::Product => a.lineage.max(b.lineage),
            Operation::Sum(_) => Lineage::Mixed,
        };
        let work = operation.work(operands.map(|one| self.dimension(one)), a.space.length());
        if detours <= MOST_DETOURS {
            self.agenda.push(Task { priority, operation, operands, lineage, work });
        }
    }

    fn derive(&mut self, Task { operation, operands, lineage, .. }: Task) -> Result<Entry, Error> {
        let sides = operands.map(|(index, side)| (&self.entries[index].space, side));
        let (space, side) = operation.apply(sides, self.freedom, &mut self.rng)?;
        let parents = operands.map(|(index, _)| &self.entries[index]);
        let is_smaller = parents.iter().any(|parent| space.dimension() < parent.space.dimension());
        let detours = if is_smaller { 0 } else { 1 + parents[0].detours.max(parents[1].detours) };
        Ok(Entry {
            space,
            lineage,
            detours,
            step: Some((operation, operands)),
            side,
            is_proved: false,
        })
    }

    fn sides(&self, operands: [Operand; 2]) -> Sides<'_> {
        operands.map(|(index, side)| (self.space(index), side))
    }

    fn dimension(&self, (index, side): Operand) -> usize {
        self.space(index).side_dimension(side)
    }

    fn charge(&self, (index, side): Operand) -> u32 {
        self.space(index).side_charge(side, self.freedom.roots)
    }
}

/// Each side of one space with each of another. A space's two sides pair up only once.
fn side_pairs(first: usize, second: usize) -> impl Iterator<Item = [Operand; 2]> {
    let sides = [Side::Small, Side::Large];
    let pairs = sides.into_iter().flat_map(move |a| sides.map(|b| [(first, a), (second, b)]));
    pairs.filter(|[a, b]| a >= b)
}

#[cfg(test)]
mod tests {
    use budget::Budget;
    use gf::Field;

    use super::*;
    use crate::Maps;

    /// The square of the polynomials of degree below 3 has dimension 5.
    #[test]
    fn a_short_sample_is_not_proved_and_nor_is_what_comes_from_it() -> Result<(), Error> {
        let (field, meter) = (Field::new(13)?, &mut Budget::default().start());
        let space = |rows| -> Result<Space, Error> {
            let rows = Matrix::from_fn(&field, (rows, 13), |i, x| field.pow(x as u16, i as u64))?;
            Ok(Space::new(&rows, 0, 1)?.0)
        };
        let mut descent = Descent::new(space(3)?, Freedom::new(Maps::Permutation, &field))?;
        let mut add = |rows, operation, indices: [usize; 2]| -> Result<bool, Error> {
            let step = Some((operation, indices.map(|index| (index, Side::Small))));
            let (space, lineage, side) = (space(rows)?, Lineage::Products, Side::Small);
            descent.push(Entry { space, lineage, detours: 0, step, side, is_proved: false });
            descent.prove(descent.entries.len() - 1, meter)
        };
        let (whole, short) = (CONSTANTS + 1, CONSTANTS + 2);
        assert!(add(5, Operation::Product, [CODE, CODE])?);
        assert!(!add(4, Operation::Product, [CODE, CODE])?);
        assert!(add(5, Operation::Sum(0), [whole, CODE])?);
        assert!(!add(4, Operation::Sum(0), [short, CODE])?);
        assert!(!add(4, Operation::Sum(0), [CODE, short])?);
        Ok(())
    }
}
