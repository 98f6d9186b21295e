//! The generators of a group. One that does not keep the code is tried under other readings.

use std::io::Read;

use itertools::Itertools;
use linalg::Permutation;
use serde::Deserialize;

use super::numbers::{check_total, holds_row, numbers};
use super::written::{Collector, Kind, Written};
use crate::error::Error;
use crate::fault::{Fault, Place, Result};
use crate::object::frame::{Frame, Framed, is_factored_order};
use crate::object::tree::{self, Item};
use crate::reading::Reading;

/// How Magma begins a group, before its degree.
const MAGMA_TITLE: &str = "acting on a set of cardinality ";

/// Reads generators of a group on `length` positions, as lists of images from 0, as cycles from 1,
/// or in any form that GAP, SageMath or Magma print.
///
/// A generator that fails `keeps_code` is refused. If it would pass under another reading, such as
/// images from 1, the error says so.
///
/// ```
/// let text = "Group([ (1,2)(3,4), (1,2,3) ])";
/// let generators = readers::read_group(text.as_bytes(), 4, |_| true)?.value;
/// assert!(generators[1].images().eq([1, 2, 0, 3]));
/// # Ok::<(), readers::Error>(())
/// ```
pub fn read_group(
    source: impl Read + Send,
    length: usize,
    keeps_code: impl Fn(&Permutation) -> bool,
) -> std::result::Result<Reading<Vec<Permutation>>, Error> {
    let reader = Reader { length, keeps_code: &keeps_code };
    Frame { bound: u64::MAX, may_end_in_text: true, parse: &|framed| reader.parse(framed) }
        .read(source)
}

/// What `permdec group --json` prints.
#[derive(Deserialize)]
struct GroupObject {
    generators: Vec<Vec<usize>>,
}

struct Reader<'a> {
    length: usize,
    keeps_code: &'a dyn Fn(&Permutation) -> bool,
}

impl Reader<'_> {
    fn parse(&self, framed: &Framed) -> Result<Vec<Permutation>> {
        if let Ok(GroupObject { generators }) = serde_json::from_str(framed.body)
            && framed.body.trim_start().starts_with('{')
        {
            return self.parse(&Framed { body: &format!("{generators:?}"), ..*framed });
        }
        let stated = framed.remarks.iter().find_map(|remark| {
            Some((remark.place, remark.text.split_once(MAGMA_TITLE)?.1.trim().parse().ok()?))
        });
        let items = tree::parse(framed.body, framed.start)?;
        let Collector { generators, degrees, .. } = Collector::collect(&items, stated.is_some())?;
        if let Some(&(place, stated)) =
            degrees.iter().chain(&stated).find(|(_, degree)| *degree != self.length)
        {
            return Err(place.error(Fault::OtherDegree { stated, length: self.length }));
        }
        if let (Some(&(place, _)), []) = (degrees.first(), &generators[..])
            && items.iter().all(|item| item.call_of(&["Sym", "SymmetricGroup"]).is_some())
        {
            return Err(place.error(Fault::Unreadable {
                what: "the name of a group",
                instead: "its generators",
            }));
        }
        let mut group = Vec::new();
        for (index, written) in generators.iter().enumerate() {
            check_total(index * self.length, written.place)?;
            let generator = self.as_written(written).map_err(|error| {
                match self.hint(&generators[index..]) {
                    Some(hint) => error.place().error(format!("{}; {hint}", error.fault())),
                    None => error,
                }
            })?;
            group.push(generator);
        }
        if let Some(remark) = framed.remarks.iter().find(|remark| self.holds_generator(remark.text))
        {
            return Err(remark.place.error(Fault::SkippedRow));
        }
        self.automorphisms(group, &generators)
    }

    /// Checks each generator against the code. One that fails may go on in the next lines.
    fn automorphisms(
        &self,
        group: Vec<Permutation>,
        written: &[Written],
    ) -> Result<Vec<Permutation>> {
        let (mut kept, mut unread) = (Vec::new(), group.into_iter().enumerate());
        while let Some((index, generator)) = unread.next() {
            let written = &written[index..];
            if written[0].rows.iter().all(|row| row.is_empty()) {
                continue;
            } else if (self.keeps_code)(&generator) {
                kept.push(generator);
            } else if let Some((more_lines, generator)) = self.unwrapped(written) {
                unread.nth(more_lines - 1);
                kept.push(generator);
            } else {
                let fault = Fault::NotAutomorphism { number: index + 1, hint: self.hint(written) };
                return Err(written[0].place.error(fault));
            }
        }
        Ok(kept)
    }

    /// The first product of disjoint lines of cycles that keeps the code, and the lines that it adds.
    fn unwrapped(&self, lines: &[Written]) -> Option<(usize, Permutation)> {
        let mut cycles = lines[0].rows.clone();
        let next_lines = lines[1..].iter().take_while(|line| line.may_continue);
        let products = next_lines.map_while(|line| {
            cycles.extend(&line.rows);
            self.cycles(&cycles, 1).ok()
        });
        (1..).zip(products).find(|(_, product)| (self.keeps_code)(product))
    }

    fn as_written(&self, written: &Written) -> Result<Permutation> {
        match (written.kind, &written.rows[..]) {
            (Kind::ImagesInCall, [row]) if row.iter().all(|item| item.number() != Some(0)) => {
                self.images(row, 1)
            }
            (Kind::Images | Kind::ImagesInCall, [row]) => self.images(row, 0),
            (_, cycles) => self.cycles(cycles, 1),
        }
    }

    /// A reading under which the first of these generators would keep the code.
    fn hint(&self, generators: &[Written]) -> Option<&'static str> {
        let (first, rows) = (&generators[0], &generators[0].rows[..]);
        let keeps = |found: Result<Permutation>| {
            found.is_ok_and(|g| !g.is_identity() && (self.keeps_code)(&g))
        };
        let as_images = |origin| matches!(rows, [row] if keeps(self.images(row, origin)));
        // The cycles up to the first that meets an earlier one.
        let joined = generators
            .iter()
            .take_while(|next| next.kind == Kind::Cycles)
            .flat_map(|next| next.rows.iter().copied());
        let joined = joined.take(self.length).collect_vec();
        let mut seen = std::collections::HashSet::new();
        let disjoint = joined
            .iter()
            .take_while(|cycle| cycle.iter().all(|item| seen.insert(item.number())))
            .count();
        if as_images(1) {
            Some(
                "it would keep the code as images from 1: subtract 1 from each, and write them in square brackets",
            )
        } else if first.kind != Kind::Cycles {
            keeps(self.cycles(rows, 1))
                .then_some("it would keep the code as a cycle, in round brackets")
        } else if as_images(0) {
            Some("it would keep the code as images from 0, in square brackets")
        } else if keeps(self.cycles(rows, 0)) {
            Some("it would keep the code as cycles from 0: add 1 to each number")
        } else {
            (disjoint > rows.len() && keeps(self.cycles(&joined[..disjoint], 1)))
                .then_some("it would keep the code with the cycles after it: put them on one line, with no commas between")
        }
    }

    /// Whether a skipped text has a list of images, or ends in cycles that are surely a permutation.
    fn holds_generator(&self, text: &str) -> bool {
        let opens_cycle =
            |&(offset, _): &(usize, &str)| !text[..offset].ends_with(char::is_alphanumeric);
        let Some((start, _)) = text.match_indices('(').find(opens_cycle) else {
            return !is_factored_order(text) && holds_row(text, self.length);
        };
        let items = tree::parse(&text[start..], Place::START).unwrap_or_default();
        let cycles = items.iter().map_while(|item| Some(&item.list()?.items[..])).collect_vec();
        let is_generator = |g: Permutation| {
            !g.is_identity()
                && (cycles.len() > 1 || (cycles.len() == items.len() && (self.keeps_code)(&g)))
        };
        holds_row(text, self.length)
            || text.contains(")(")
            || self.cycles(&cycles, 1).is_ok_and(is_generator)
    }

    fn images(&self, row: &[Item], origin: usize) -> Result<Permutation> {
        let (length, images) = (self.length, numbers(row, self.length)?);
        let place = row.first().map_or(Place::START, Item::place);
        if images.len() != length {
            return Err(place
                .error(format!("wrong length: expected {length} images, found {}", images.len())));
        }
        if let Some((number, item)) =
            images.iter().zip(row).find(|(number, _)| !(origin..origin + length).contains(number))
        {
            let rule =
                ["images count from 0, and only cycles from 1", "here images count from 1"][origin];
            return Err(item
                .place()
                .error(format!("{number} is out of range for length {length}: {rule}")));
        }
        Permutation::new(images.iter().map(|image| image - origin))
            .map_err(|cause| place.error(format!("not a permutation: {cause}")))
    }

    fn cycles(&self, cycles: &[&[Item]], origin: usize) -> Result<Permutation> {
        let length = self.length;
        let mut images = vec![None; length];
        for cycle in cycles {
            let numbers = numbers(cycle, length)?;
            for ((&number, item), next) in
                numbers.iter().zip(*cycle).zip(numbers.iter().cycle().skip(1))
            {
                let image =
                    number.checked_sub(origin).and_then(|position| images.get_mut(position));
                let image = image.ok_or_else(|| {
                    item.place()
                        .error(format!("{number} is out of range: cycles count from 1 to {length}"))
                })?;
                if image.replace(next.wrapping_sub(origin)).is_some() {
                    return Err(item
                        .place()
                        .error(format!("{number} is repeated, but cycles must be disjoint")));
                }
            }
        }
        let images = images.iter().enumerate().map(|(position, image)| image.unwrap_or(position));
        Permutation::new(images).map_err(|cause| Place::START.error(cause.to_string()))
    }
}
