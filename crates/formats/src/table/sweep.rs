//! The distinct codes of a sweep over γ, each with its row.

use std::ops::RangeInclusive;

use gf::{Field, Symbol};
use permdec::{Budget, Code, Error, Family, Search, SetReport, Source, SymmetricCode};

use super::row::TableRow;
use crate::naming::{Inputs, Naming, NamingError};

/// Reads values of γ such as `5..20` or `3,7,13`. A range includes both ends.
pub fn parse_gammas(text: &str) -> Result<Vec<RangeInclusive<u64>>, NamingError> {
    let range = |part: &str| {
        let (first, last) = part.split_once("..").unwrap_or((part, part));
        match (first.trim().parse(), last.trim().parse()) {
            (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
            _ => {
                let cause = format!("{part:?} is no number or rising range, such as 13 or 5..20");
                Err(NamingError::Value { flag: "--gamma".to_owned(), cause })
            }
        }
    };
    text.split(',').map(range).collect()
}

/// What a table is to hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tabulation {
    /// The code, but for its γ.
    pub naming: Naming,
    /// The values of γ. With none, the table has one row.
    pub gammas: Vec<RangeInclusive<u64>>,
    /// The seed and the rounds of the search in each cell.
    pub search: Search,
}

/// A finished row, with the sets that it counts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tabulated<S: Symbol = u8> {
    /// The row.
    pub row: TableRow,
    /// Its code.
    pub code: Code<S>,
    /// A report for each cell.
    pub reports: Vec<SetReport<S>>,
}

impl Tabulation {
    /// The rounds in each cell, where neither rounds nor a time is given.
    pub const DEFAULT_ROUNDS: usize = 8;

    /// `rounds` may be left to a budget's time.
    pub fn new(naming: Naming, gammas: Vec<RangeInclusive<u64>>, search: Search) -> Self {
        let gamma = gammas.first().map(|range| *range.start());
        Self { naming: Naming { gamma, ..naming }, gammas, search }
    }

    /// Hands each finished row to `take`, until that returns `false`. A γ that gives the code of an
    /// earlier row, or the zero code, has none. The budget's time is for each cell.
    ///
    /// Returns `false` if the budget's flag cut the table short.
    pub fn run<S: Symbol, I: Inputs<S>>(
        &self,
        (field, inputs): (&Field<S>, &I),
        families: impl Fn(&SymmetricCode<S>) -> Result<Vec<Family>, I::Error>,
        budget: &Budget,
        mut take: impl FnMut(Tabulated<S>) -> Result<bool, I::Error>,
    ) -> Result<bool, I::Error> {
        let unlimited = &budget.clone().without_limits();
        let mut source = self.naming.source(field, inputs, unlimited)?;
        let (mut gammas, mut last) = (self.values(&source).into_iter(), None::<SymmetricCode<S>>);
        let (mut generators, mut dimension) = (None, None);
        while let Some(value) = gammas.next().filter(|_| !budget.start().is_cancelled()) {
            if let (Source::OnePoint { gamma, .. }, Some(value)) = (&mut source, value) {
                *gamma = value;
            }
            let code = Code::new(source.clone(), self.naming.maps, unlimited)
                .map_err(NamingError::from)?;
            // The codes of one curve are nested, so the dimension tells them apart.
            if dimension.replace(code.dimension()) == Some(code.dimension()) {
                continue;
            }
            let code = match self.naming.after_steps(code, unlimited) {
                Err(NamingError::Code(Error::ZeroCode)) if value.is_some() => continue,
                code => code?,
            };
            match last.replace(code.known()) {
                Some(last) if last.has_same_words(&code.known()) == Ok(true) => continue,
                Some(_) => {}
                None => generators = inputs.group(&code.known())?,
            }
            let code = self.naming.with_claims(code, generators.as_deref(), unlimited)?;
            let (before, families) = (code.known(), families(&code.known())?);
            let reports = match code.search_each(&families, &self.search, budget) {
                Err(Error::Stopped) => break,
                reports => reports.map_err(NamingError::from)?,
            };
            let row = TableRow::new(value, (&before, &code.known()), &families, &reports);
            if !take(Tabulated { row, code, reports })? {
                break;
            }
        }
        Ok(!budget.start().is_cancelled())
    }

    /// In rising order. From γ = n + 2g − 1 on, the code is the whole space.
    fn values<S: Symbol>(&self, source: &Source<S>) -> Vec<Option<u64>> {
        let Source::OnePoint { curve, .. } = source else { return vec![None] };
        let full = (curve.pointed().points().len() + 2 * curve.pointed().genus()) as u64;
        let cut =
            |range: &RangeInclusive<u64>| *range.start()..=full.clamp(*range.start(), *range.end());
        let mut values = Vec::from_iter(self.gammas.iter().flat_map(cut).map(Some));
        values.sort_unstable();
        values
    }
}
