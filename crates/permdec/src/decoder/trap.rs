//! Error trapping on many words at once.
//!
//! In each pass every open word takes its next member that passes a filter. All those words are
//! mapped and re-encoded in one batch, and a candidate counts if its errors lie within a support.

use agcode::Outcome;
use gf::Symbol;
use itertools::Itertools;
use linalg::batch::Pool;
use linalg::indicator;
use pdsets::Supports;

use super::filters::{self, Bank};
use super::findings::{Correction, Findings};
use super::probes::ProbeValues;
use super::pullback::{Pullback, Twist, frobenius_tables};
use crate::{Error, Family, PdSet, Stage, Status};

#[derive(Debug)]
pub(super) struct Trap<S: Symbol> {
    set: PdSet<S>,
    banks: Vec<Bank<S>>,
    pullbacks: Vec<Pullback<S>>,
    is_information: Vec<bool>,
    accepted: Supports,
    takes_erasures: bool,
    /// A candidate with fewer errors and erasures than this is the only one: another would give a
    /// codeword of weight below d. A distance that was only given is not relied on.
    unique_below: usize,
    scratch: Pool<Scratch<S>>,
}

/// Words that lie end to end. `erasures` has a list for each, or is empty.
#[derive(Clone, Copy)]
struct Batch<'a, S> {
    words: &'a [S],
    length: usize,
    erasures: &'a [Vec<usize>],
}

impl<S> Batch<'_, S> {
    fn word(&self, index: usize) -> &[S] {
        &self.words[index * self.length..][..self.length]
    }
}

/// The erasures of one word, from lists that may be absent.
pub(super) fn erased(erasures: &[Vec<usize>], word: usize) -> &[usize] {
    erasures.get(word).map_or(&[], Vec::as_slice)
}

/// A word on its way through the filters of a bank.
#[derive(Debug)]
struct Attempt {
    word: usize,
    /// Its row in the values of the probes.
    row: usize,
    filter: usize,
}

#[derive(Debug, Default)]
struct Scratch<S> {
    /// One for each word, and maybe more.
    findings: Vec<Findings<S>>,
    /// The words that are not settled.
    waiting: Vec<usize>,
    probes: ProbeValues<S>,
    attempts: Vec<Attempt>,
    buffers: Buffers<S>,
}

/// Memory whose contents outlive no pass.
#[derive(Debug, Default)]
struct Buffers<S> {
    messages: Vec<S>,
    checks: Vec<S>,
    gathered: Vec<S>,
    correction: Correction<S>,
    damage: Vec<u16>,
}

impl<S: Symbol> Trap<S> {
    /// Finds the codewords whose errors and erasures lie within a support of the set's family.
    pub(super) fn for_family(set: &PdSet<S>) -> Result<Self, Error> {
        Self::new(set, set.supports().clone(), true)
    }

    /// Finds codewords within `radius` errors, which are all of them if the set covers that weight.
    /// It leaves words with erasures alone.
    pub(super) fn for_radius(set: &PdSet<S>, radius: usize) -> Result<Self, Error> {
        Self::new(set, Supports::new(set.code(), &Family::Weight(radius))?, false)
    }

    fn new(set: &PdSet<S>, accepted: Supports, takes_erasures: bool) -> Result<Self, Error> {
        let (code, field) = (set.code(), set.code().field());
        let tables = if set.is_plain() { Vec::new() } else { frobenius_tables(field) };
        let twist = |member| set.twisted(member).map(|map| Twist::new(field, map, &tables));
        let twists = (0..set.members().len()).map(twist).collect_vec();
        let banks = filters::banks(set, &twists)?;
        let pullback = |(member, twist)| Pullback::new(member, twist, set.encoder());
        Ok(Self {
            set: set.clone(),
            banks,
            pullbacks: set.members().iter().zip(twists).map(pullback).collect(),
            is_information: indicator(code.length(), set.information_set()),
            unique_below: code.distance_at_least().saturating_sub(accepted.largest()).max(1),
            accepted,
            takes_erasures,
            scratch: Pool::default(),
        })
    }

    pub(super) fn set(&self) -> &PdSet<S> {
        &self.set
    }

    /// The candidates for one word.
    pub(super) fn decode(&self, word: &[S], erasures: &[usize]) -> Result<Outcome<S>, Error> {
        let corrected = |correction: &Correction<S>| {
            let mut codeword = word.to_vec();
            correction.apply(&mut codeword);
            codeword
        };
        let batch = Batch { words: word, length: word.len(), erasures: &[erasures.to_vec()] };
        self.scratch.with(|scratch| {
            self.search(batch, scratch)?;
            Ok(match scratch.findings[0].candidates() {
                [] => Outcome::Uncorrectable,
                [only] => Outcome::Decoded(corrected(only)),
                several => Outcome::Ambiguous(several.iter().map(corrected).collect()),
            })
        })
    }

    /// Replaces each word that has exactly one candidate, and writes its status.
    pub(super) fn correct(
        &self,
        words: &mut [S],
        erasures: &[Vec<usize>],
        statuses: &mut [Status],
    ) -> Result<(), Error> {
        let length = self.set.code().length();
        self.scratch.with(|scratch| {
            self.search(Batch { words, length, erasures }, scratch)?;
            for (index, (word, status)) in words.chunks_mut(length).zip(statuses).enumerate() {
                *status = match scratch.findings[index].candidates() {
                    [] => Status::Uncorrectable,
                    [only] => {
                        only.apply(word);
                        let erased = erased(erasures, index);
                        let damaged = only.damage(erased, &mut scratch.buffers.damage).len();
                        let stage = if damaged == 0 { Stage::Clean } else { Stage::Permutation };
                        Status::decoded(stage, damaged - erased.len())
                    }
                    _ => Status::Ambiguous,
                };
            }
            Ok(())
        })
    }

    /// Takes the words through the banks, until each is settled or has met every member.
    fn search(&self, batch: Batch<'_, S>, scratch: &mut Scratch<S>) -> Result<(), Error> {
        let count = batch.words.len() / batch.length;
        scratch.findings.resize_with(count.max(scratch.findings.len()), Findings::default);
        scratch.findings[..count].iter_mut().for_each(Findings::reset);
        let is_taken =
            |&word: &usize| self.takes_erasures || erased(batch.erasures, word).is_empty();
        scratch.waiting.clear();
        scratch.waiting.extend((0..count).filter(is_taken));
        for bank in &self.banks {
            if scratch.waiting.is_empty() {
                break;
            }
            bank.probes.evaluate(batch.words, &scratch.waiting, &mut scratch.probes)?;
            self.try_members(bank, batch, scratch)?;
            scratch.waiting.retain(|&word| !scratch.findings[word].is_settled());
        }
        Ok(())
    }

    /// Re-encodes each waiting word under every member of the bank that passes its filter.
    fn try_members(
        &self,
        bank: &Bank<S>,
        batch: Batch<'_, S>,
        scratch: &mut Scratch<S>,
    ) -> Result<(), Error> {
        let Scratch { findings, waiting, probes, attempts, buffers } = scratch;
        attempts.clear();
        attempts.extend(waiting.iter().zip(0..).map(|(&word, row)| Attempt {
            word,
            row,
            filter: 0,
        }));
        loop {
            attempts.retain_mut(|attempt| {
                self.advance(attempt, bank, probes.row(attempt.row), &findings[attempt.word])
            });
            if attempts.is_empty() {
                return Ok(());
            }
            self.reencode(attempts, bank, batch, buffers)?;
            for (index, attempt) in attempts.iter_mut().enumerate() {
                self.compare(attempt, bank, batch, index, buffers);
                self.judge(
                    erased(batch.erasures, attempt.word),
                    buffers,
                    &mut findings[attempt.word],
                );
                attempt.filter += 1;
            }
        }
    }

    /// Moves an attempt on to the first member that could give a new candidate, if there is one.
    fn advance(
        &self,
        attempt: &mut Attempt,
        bank: &Bank<S>,
        probes: &[S],
        findings: &Findings<S>,
    ) -> bool {
        if findings.is_settled() {
            return false;
        }
        let skipped = bank.filters[attempt.filter..].iter().position(|filter| {
            filter.passes(probes)
                && !findings.candidates().iter().any(|known| self.finds_again(filter.member, known))
        });
        skipped.map(|skipped| attempt.filter += skipped).is_some()
    }

    /// Whether the member moves all of these errors out of the information set.
    fn finds_again(&self, member: usize, known: &Correction<S>) -> bool {
        let member = &self.set.members()[member];
        known
            .positions()
            .iter()
            .all(|&position| !self.is_information[member.image(position.into())])
    }

    fn pullback(&self, attempt: &Attempt, bank: &Bank<S>) -> &Pullback<S> {
        &self.pullbacks[bank.filters[attempt.filter].member]
    }

    /// For each attempt, a row of the check symbols that the image of its word should have.
    fn reencode(
        &self,
        attempts: &[Attempt],
        bank: &Bank<S>,
        batch: Batch<'_, S>,
        Buffers { messages, checks, .. }: &mut Buffers<S>,
    ) -> Result<(), Error> {
        messages.clear();
        for attempt in attempts {
            self.pullback(attempt, bank).push_message(batch.word(attempt.word), messages);
        }
        checks.resize(attempts.len() * self.set.encoder().check_set().len(), S::ZERO);
        Ok(self.set.encoder().check_symbols(attempts.len(), messages, checks)?)
    }

    /// The correction that takes the attempt's word to the codeword with this row of check symbols.
    fn compare(
        &self,
        attempt: &Attempt,
        bank: &Bank<S>,
        batch: Batch<'_, S>,
        row: usize,
        Buffers { checks, gathered, correction, .. }: &mut Buffers<S>,
    ) {
        let right = &checks[row * self.set.encoder().check_set().len()..];
        self.pullback(attempt, bank).correct(batch.word(attempt.word), right, gathered, correction);
    }

    /// Keeps the correction if it lies within one support together with the erasures.
    fn judge(&self, erased: &[usize], buffers: &mut Buffers<S>, findings: &mut Findings<S>) {
        let damage = buffers.correction.damage(erased, &mut buffers.damage);
        if self.accepted.hold(damage) {
            let is_the_only_one = damage.len() < self.unique_below;
            findings.take(&mut buffers.correction, is_the_only_one);
        }
    }
}
