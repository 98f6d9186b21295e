//! Rounds of listing, descending, backtracking and drawing, with a growing allowance of work.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use budget::Meter;
use groups::search::{Findings, automorphisms_within};
use groups::{BigUint, Group, Permutation, with_grace};

use super::agenda::Operand;
use super::descent::{CODE, Descent};
use super::form::form_keys;
use super::guide::{Guide, Tactics};
use super::known::with_known;
use super::progress::{Progress, Stage};
use super::shifts::Shifts;
use super::space::{Freedom, Side, Space};
use super::symmetry::Symmetry;
use super::words::Words;
use crate::error::{Error, unless_halted};

/// The first allowance, some 4 ms, settles most small codes in one round.
const FIRST_ALLOWANCE: u64 = 1 << 22;
/// What a round fails to finish is mostly lost. With this growth, all earlier rounds together take
/// half as much as the last, and the last allowance is at most three times what was needed.
const GROWTH: u64 = 3;

/// The allowances that a round takes at most: one for the code's own words, two for the descent, one
/// for the words of derived codes, and a half each for backtracking and for drawing.
const SHARES: u64 = 5;

/// At least this many lists of words get work in a round, if there are as many.
const LISTS: u64 = 3;

/// The shifts get this many tests in a round, which covers the multipliers of most lengths, or half
/// an allowance if that pays for more.
const SHIFT_TESTS: u64 = 16;

/// If the form alone tells some positions apart, the first backtrack search gets this many eliminations,
/// which pays for every form. Such a code seldom has structure, and the forms nearly always settle it.
const FORM_ELIMINATIONS: u64 = 1024;

/// Drawing starts with the fourth round. The words that earlier ones can list come no sooner by luck.
const FIRST_DRAWING: u64 = 1 << 26;

/// Drawing goes to its end if it is expected to take no more than this many allowances. Its outcome
/// is nearly sure, so it need not wait for its turn. The price is that a code which the next round would
/// have settled takes about twice as long.
const DRAWING_ALLOWANCES: u64 = 24;

/// Drawing keeps to one allowance until that is this many eliminations. By then the forms have had
/// their try, and they settle most codes that have no structure far more cheaply.
const ELIMINATIONS_BEFORE_HASTE: u64 = 512;

/// The most edges in a graph: half a gigabyte.
const MOST_EDGES: usize = 1 << 25;

/// The descent pauses at a code of this dimension whose columns differ. Its words are at hand.
const SMALL_DIMENSION: usize = 4;

/// The search on an indecomposable code whose columns have colours and are not repeated.
pub(super) struct Rounds<'a> {
    /// As it was given. The descent may rescale its own copy.
    pub(super) code: Space,
    pub(super) freedom: Freedom,
    pub(super) colours: Vec<u64>,
    pub(super) descent: Descent,
    pub(super) words: BTreeMap<Operand, Words>,
    pub(super) drawn: BTreeMap<Side, Words>,
    /// The sides whose words are listed. It is empty before the first round.
    sides: Vec<Side>,
    shifts: Shifts,
    /// That of the next round.
    pub(super) allowance: u64,
    /// The rounds that found nothing new although they had all the words that they asked for.
    setbacks: usize,
    /// Whether this is the first round on a code whose form tells some positions apart.
    favours_forms: bool,
    best: Group,
    /// That of the best group, once it is needed.
    symmetry: Option<Symmetry>,
    pub(super) is_complete: bool,
    pub(super) progress: Progress<'a>,
}

impl<'a> Rounds<'a> {
    pub(super) fn new(
        code: Space,
        freedom: Freedom,
        colours: Vec<u64>,
        known: Group,
        progress: Progress<'a>,
    ) -> Result<Self, Error> {
        Ok(Self {
            descent: Descent::new(code.clone(), freedom)?,
            words: BTreeMap::new(),
            drawn: BTreeMap::new(),
            sides: Vec::new(),
            shifts: Shifts::new(code.length()),
            allowance: FIRST_ALLOWANCE.max(code.elimination_work()),
            setbacks: 0,
            favours_forms: false,
            best: known,
            symmetry: None,
            is_complete: false,
            code,
            freedom,
            colours,
            progress,
        })
    }

    /// The automorphisms so far.
    pub(super) fn group(&self) -> &Group {
        &self.best
    }

    /// Runs rounds until the group is proved whole, and returns whether `meter` allowed that.
    pub(super) fn run(&mut self, meter: &mut Meter) -> Result<bool, Error> {
        while !self.is_complete && self.round(meter)? {}
        Ok(self.is_complete)
    }

    /// Runs a round, and returns whether `meter` allows another. Once the group is whole, a round
    /// only gathers more invariants.
    pub(super) fn round(&mut self, meter: &mut Meter) -> Result<bool, Error> {
        Ok(unless_halted(self.try_round(meter))? == Some(true) && !meter.is_interrupted())
    }

    fn try_round(&mut self, meter: &mut Meter) -> Result<bool, Error> {
        let (allowance, order) = (self.allowance, self.best.order().clone());
        self.allowance = allowance.saturating_mul(GROWTH);
        self.favours_forms = false;
        if self.is_complete {
            self.setbacks += usize::from(self.has_enough_words());
        } else {
            self.test_shifts(allowance, meter)?;
        }
        if self.sides.is_empty() {
            meter.prepay(3 * self.code.elimination_work())?;
            let (Space { basis, charge, .. }, one_cell) = (&self.code, vec![0; self.colours.len()]);
            let keys = form_keys(basis, *charge, self.freedom, 0, &one_cell)?.unwrap_or_default();
            self.favours_forms = keys.iter().any(|&key| key != keys[0]);
            self.sides.push(Side::Small);
            self.sides.extend((!self.code.is_self_dual()?).then_some(Side::Large));
        }
        // The last round must leave work for its backtracking, and gives it all that is left.
        let share = allowance.min(meter.left() / SHARES);
        let is_last = share == meter.left() / SHARES;
        let own = Vec::from_iter(self.sides.iter().map(|&side| (CODE, side)));
        meter.lend(share, |meter| self.list(&own, meter))?;
        if !self.has_enough_words() {
            unless_halted(meter.lend(2 * share, |meter| self.descend(meter)))?;
            let derived = self.descent.by_promise().into_iter();
            let derived = Vec::from_iter(derived.map(|index| (index, Side::Small)));
            meter.lend(share, |meter| self.list(&derived, meter))?;
        }
        if !self.is_complete {
            self.backtrack(
                self.tactics(if is_last { u64::MAX } else { allowance / 2 }, meter),
                meter,
            )?;
        }
        // While the group grows, the invariants at hand need only more work.
        if !self.is_complete && !is_last && *self.best.order() == order {
            if self.has_enough_words() {
                self.setbacks += 1;
            } else {
                self.draw(allowance, meter)?;
            }
        }
        Ok(!is_last)
    }

    fn test_shifts(&mut self, allowance: u64, meter: &mut Meter) -> Result<(), Error> {
        let (mut found, code) = (Vec::new(), (&self.code, self.freedom));
        let work =
            (allowance / 2).max(SHIFT_TESTS * self.code.elimination_work()).min(meter.left() / 2);
        unless_halted(
            meter.lend(work, |meter| self.shifts.test(code, &self.colours, &mut found, meter)),
        )?;
        self.admit(found, meter)
    }

    /// Lists words of these spaces in turn, until there are enough.
    fn list(&mut self, operands: &[Operand], meter: &mut Meter) -> Result<(), Error> {
        let share = meter.left() / LISTS.min(operands.len() as u64).max(1);
        for &operand in operands {
            (self.progress)(Stage::Listing, self.best.order());
            if !self.has_enough_words() {
                unless_halted(self.list_one(operand, share, meter))?;
            }
        }
        Ok(())
    }

    fn list_one(
        &mut self,
        (index, side): Operand,
        share: u64,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        // A proof is not repeated, so it may take more than a share.
        if !self.descent.prove(index, meter)? {
            return Ok(());
        }
        self.symmetry(meter)?;
        let words = match (self.words.entry((index, side)), &self.symmetry) {
            (Entry::Occupied(entry), _) => entry.into_mut(),
            (Entry::Vacant(entry), Some(symmetry)) => {
                entry.insert(Words::listed(self.descent.space(index), side, symmetry, meter)?)
            }
            (Entry::Vacant(_), None) => return Ok(()),
        };
        meter.lend(share, |meter| words.extend(self.setbacks, meter))
    }

    /// What the listing of words may use of the group so far.
    pub(super) fn symmetry(&mut self, meter: &mut Meter) -> Result<&Symmetry, Error> {
        Ok(match &mut self.symmetry {
            Some(symmetry) => symmetry,
            missing => missing.insert(Symmetry::of(&self.best, meter)?),
        })
    }

    /// Words that span a code with distinct columns usually suffice. Each setback asks for one more
    /// such code.
    fn has_enough_words(&self) -> bool {
        let counts = |&(&(index, _), words): &(&Operand, &Words)| {
            words.are_spanning() && self.descent.separates(index)
        };
        self.words.iter().filter(counts).count() > self.setbacks
    }

    fn descend(&mut self, meter: &mut Meter) -> Result<(), Error> {
        while let Some(index) = self.descent.advance(meter)? {
            (self.progress)(Stage::Descending, self.best.order());
            let space = self.descent.space(index);
            let is_small = space.dimension() <= SMALL_DIMENSION && self.descent.separates(index);
            if self.descent.apply_gauge(index, meter)? {
                self.words.clear();
            } else if is_small && self.setbacks == 0 {
                break;
            }
        }
        Ok(())
    }

    /// The lists of words that fit in a graph, and the spaces whose frames and forms are worth
    /// a try, the most promising first.
    pub(super) fn invariants(&self) -> (Vec<Operand>, Vec<usize>) {
        let (mut lists, mut edges) = (Vec::new(), 0);
        for (&operand, words) in &self.words {
            if edges + words.edges() <= MOST_EDGES {
                lists.push(operand);
                edges += words.edges();
            }
        }
        let is_listed = |index: &usize| self.words.contains_key(&(*index, Side::Small));
        let spaces = self.descent.by_promise().into_iter().filter(is_listed).chain([CODE]);
        let (mut spaces, wanted) = (Vec::from_iter(spaces), self.code.directions);
        spaces.sort_by_key(|&index| {
            let space = self.descent.space(index);
            (2 * space.directions < wanted, space.dimension())
        });
        (lists, spaces)
    }

    /// The guide that these lists and spaces of the descent make.
    pub(super) fn guide(&self, lists: &[Operand], spaces: &[usize]) -> Guide<'_> {
        Guide {
            code: self.descent.space(CODE),
            freedom: self.descent.freedom,
            colours: &self.colours,
            words: lists.iter().map(|operand| &self.words[operand]).collect(),
            spaces: spaces.iter().map(|&index| self.descent.space(index)).collect(),
        }
    }

    /// The guide that the drawn words of these sides make. A search that it guides proves nothing.
    pub(super) fn drawn_guide(&self, sides: &[Side]) -> Guide<'_> {
        let words = sides.iter().map(|side| &self.drawn[side]).collect();
        let Self { code, freedom, colours, .. } = self;
        Guide { code, freedom: *freedom, colours, words, spaces: vec![code] }
    }

    /// The dearer invariants are kept for when the words have failed.
    pub(super) fn tactics(&self, allowance: u64, meter: &Meter) -> Tactics {
        if self.favours_forms && !self.has_enough_words() {
            let wanted = FORM_ELIMINATIONS.saturating_mul(self.code.elimination_work());
            let allowance = allowance.max(wanted.min(meter.left() / 3));
            return Tactics { allowance, may_label: false, may_shorten: false };
        }
        let may_shorten = self.setbacks > 0 || !self.has_enough_words();
        Tactics { allowance, may_label: self.setbacks > 0, may_shorten }
    }

    fn backtrack(&mut self, tactics: Tactics, meter: &mut Meter) -> Result<(), Error> {
        let (lists, spaces) = self.invariants();
        let found = self.search(&self.guide(&lists, &spaces), tactics, &self.best, meter)?;
        let Findings { generators, order, is_complete, .. } = found;
        if generators.iter().all(|generator| self.best.contains(generator)) {
            self.is_complete = is_complete;
            return match is_complete && order != *self.best.order() {
                true => Err(Error::FailedProof { reason: "its group lacks a known automorphism" }),
                false => Ok(()),
            };
        }
        let build = |meter: &mut Meter| {
            Group::of_order_within(self.colours.len(), &generators, &order, meter)
        };
        if let Some(group) = with_grace(meter, build)? {
            let group = with_known(group, is_complete, self.best.clone(), meter)?;
            self.improve(group);
            self.is_complete = is_complete;
        }
        Ok(())
    }

    fn search(
        &self,
        guide: &Guide<'_>,
        tactics: Tactics,
        known: &Group,
        meter: &mut Meter,
    ) -> Result<Findings, Error> {
        let progress =
            |order: &BigUint| (self.progress)(Stage::Backtracking, order.max(self.best.order()));
        let graph = guide.graph(tactics, meter)?;
        meter.lend(tactics.work(&graph), |meter| {
            let mut structure = guide.structure(guide, tactics, meter, &progress);
            let found = automorphisms_within(&graph, &mut structure, known, meter)?;
            structure.check().map(|()| found)
        })
    }

    /// Draws light words of the code and its dual. If that gives a new layer, it backtracks on them.
    fn draw(&mut self, allowance: u64, meter: &mut Meter) -> Result<(), Error> {
        let edges = |drawn: &BTreeMap<Side, Words>| drawn.values().map(Words::edges).sum::<usize>();
        let (before, start) = (edges(&self.drawn), meter.spent());
        if allowance < FIRST_DRAWING || self.drawn.values().any(Words::are_spanning) {
            return Ok(());
        }
        (self.progress)(Stage::Drawing, self.best.order());
        // A first try shows how much work each side needs.
        for &side in &self.sides {
            let words = match self.drawn.entry(side) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => entry.insert(Words::drawn(&self.code, side, meter)?),
            };
            unless_halted(meter.lend(allowance / 4, |meter| words.extend(0, meter)))?;
        }
        let is_early = allowance / ELIMINATIONS_BEFORE_HASTE < self.code.elimination_work();
        let allowances = if is_early { 1 } else { DRAWING_ALLOWANCES };
        let mut spare = allowance.saturating_mul(allowances).min(meter.left() / 4 * 3);
        while !self.drawn.values().any(Words::are_spanning)
            && let Some((work, words)) = (self.drawn.values_mut())
                .filter_map(|words| Some((words.drawing_work()?, words)))
                .min_by_key(|&(work, _)| work)
            && let Some(left) = spare.checked_sub(work.max(allowance))
            && !meter.is_interrupted()
        {
            unless_halted(meter.lend(spare - left, |meter| words.extend(0, meter)))?;
            spare = left;
        }
        // The lists that are proved have no fewer words than this, so they have been tried.
        let proved = self.sides.iter().filter_map(|&side| self.words.get(&(CODE, side)));
        if edges(&self.drawn) <= before.max(proved.map(Words::edges).sum()) {
            return Ok(());
        }
        let guide = self.drawn_guide(&Vec::from_iter(self.drawn.keys().copied()));
        let tactics = Tactics { allowance, may_label: false, may_shorten: false };
        let found = self.search(&guide, tactics, &Group::trivial(self.colours.len()), meter)?;
        // The proof is likely to take as much as the drawing did.
        self.allowance = self.allowance.max((meter.spent() - start) / 2);
        self.admit(found.generators, meter)
    }

    /// Adds these automorphisms to the group, and proves its order.
    fn admit(&mut self, mut generators: Vec<Permutation>, meter: &mut Meter) -> Result<(), Error> {
        generators.retain(|generator| !self.best.contains(generator));
        if !generators.is_empty() {
            let generators = [self.best.generators(), &generators].concat();
            let build =
                |meter: &mut Meter| Group::generated_within(self.colours.len(), &generators, meter);
            // The backtrack search needs no such proof, so a long one must not hold it up.
            let group = meter
                .lend(self.allowance.saturating_mul(SHARES), |meter| with_grace(meter, build))?;
            group.into_iter().for_each(|group| self.improve(group));
        }
        Ok(())
    }

    /// Takes a larger group. Lists that have no words yet start again, up to its symmetry.
    fn improve(&mut self, group: Group) {
        let action = |group: &Group| (group.orbits().len(), group.transitivity());
        if action(&group) != action(&self.best) {
            self.symmetry = None;
            self.words.retain(|_, words| words.edges() > 0);
        }
        self.best = group;
    }
}
