//! Light words, listed up to a group that is already known, and then closed under it.
//!
//! On average over the group, a word meets an information set in its fair share of each orbit. So
//! one set does the work of all its images, as in Chen's method for cyclic codes. A group that is
//! more than transitive gives more: some image of every word has a few chosen positions, the *pins*,
//! in its support, and is that much lighter in the code punctured there.

use std::collections::HashSet;

use budget::Meter;
use gf::Field;
use groups::Group;
use linalg::{Orbits, Permutation, RowSpace, complement};
use weights::LightWords;

use super::space::{Side, Space, direction, matrix_of, weight};
use crate::automorphism::{Automorphism, reciprocal};
use crate::error::Error;

/// No group but the symmetric and alternating ones is more than 5-transitive.
const MOST_PINS: usize = 4;

/// The measured work of moving a word and looking it up, and of each of its symbols.
const IMAGE_WORK: u64 = 150;
const SYMBOL_WORK: u64 = 3;

pub(super) type Layer = Vec<Vec<u16>>;

/// What the listing needs to know of a group.
pub(super) struct Symmetry {
    /// A few that generate it.
    generators: Vec<Permutation>,
    /// The pins are the first positions. There is one fewer than the group is transitive, so that
    /// their stabiliser is still transitive on the others.
    pins: usize,
}

/// The minimal words of one side of a space, weight by weight.
pub(super) struct Listing {
    /// The generators, as maps of these words.
    maps: Vec<Automorphism<u16>>,
    all: LightWords,
    /// The number of pins, and the words of the code punctured there. They give the first layer.
    pinned: Option<(usize, LightWords)>,
    /// The weight of the last layer that was given.
    listed: usize,
    /// At least one word of each orbit of the next layer, if they are listed.
    waiting: Option<Layer>,
    field: Field<u16>,
}

impl Symmetry {
    pub(super) fn of(group: &Group, meter: &mut Meter) -> Result<Self, Error> {
        // The stabiliser of the empty set is the group, on few generators.
        let (fewer, is_whole) = group.set_stabiliser(&[], meter)?;
        let is_better = is_whole && fewer.generators().len() < group.generators().len();
        let generators = if is_better { &fewer } else { group }.generators().to_vec();
        Ok(Self { generators, pins: group.transitivity().saturating_sub(1).min(MOST_PINS) })
    }
}

impl Listing {
    pub(super) fn new(
        space: &Space,
        side: Side,
        symmetry: &Symmetry,
        meter: &mut Meter,
    ) -> Result<Self, Error> {
        let Symmetry { generators, pins } = symmetry;
        let (field, length) = (space.basis.field(), space.length());
        let eliminations = 2 + generators.len() + if *pins > 0 { 3 } else { 0 };
        meter.prepay(eliminations as u64 * space.elimination_work())?;
        let mut maps = Vec::new();
        let rows = (!generators.is_empty()).then(|| RowSpace::new(&space.basis));
        for (rows, generator) in
            rows.iter().flat_map(|rows| generators.iter().map(move |one| (rows, one)))
        {
            let failure = Error::FailedProof { reason: "an automorphism moves a derived code" };
            let (mut multipliers, frobenius) =
                rows.lift(generator, field.degree())?.ok_or(failure)?;
            if side == Side::Large {
                multipliers.iter_mut().for_each(|factor| *factor = reciprocal(field, *factor));
            }
            maps.push(Automorphism::new(field, generator.clone(), multipliers, frobenius)?);
        }
        let all =
            LightWords::up_to_symmetry(side.words(&space.basis), &Orbits::of(length, generators))?;
        // Only over GF(2) does a word's support tell its symbols at the pins.
        let pinned = match field.order() == 2 && *pins > 0 {
            true => punctured_words(space, side, *pins)?.map(|words| (*pins, words)),
            false => None,
        };
        Ok(Self { maps, all, pinned, listed: 0, waiting: None, field: field.clone() })
    }

    /// As [`LightWords::next_weight`], but in no fixed order.
    pub(super) fn next_weight(
        &mut self,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Option<Layer>, Error> {
        while self.waiting.is_none() {
            let layer = match &mut self.pinned {
                Some((pins, words)) => words.next_weight(most, meter)?.map(|layer| {
                    layer.into_iter().map(|rest| [vec![1; *pins], rest].concat()).collect()
                }),
                None => self.all.next_weight(most, meter)?,
            };
            let Some(layer): Option<Layer> = layer else { return Ok(None) };
            self.pinned = None;
            self.waiting = Some(layer)
                .filter(|layer| layer.first().is_none_or(|word| weight(word) > self.listed));
        }
        let layer = match &self.waiting {
            Some(waiting) if !self.maps.is_empty() => self.closure(waiting, most, meter)?,
            _ => self.waiting.take(),
        };
        if let Some(layer) = &layer {
            (self.listed, self.waiting) =
                (layer.first().map_or(self.listed, |word| weight(word)), None);
        }
        Ok(layer)
    }

    /// A proved lower bound on the weight of the next layer.
    pub(super) fn at_least(&self) -> usize {
        match (&self.waiting, &self.pinned) {
            (Some(waiting), _) => waiting.first().map_or(usize::MAX, |word| weight(word)),
            (None, Some((pins, words))) => words.at_least().saturating_add(*pins),
            (None, None) => self.all.at_least(),
        }
    }

    /// All images of `words`, unless they are more than `most` or `meter` runs out.
    fn closure(
        &self,
        words: &Layer,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Option<Layer>, Error> {
        let (field, length) = (&self.field, words.first().map_or(0, Vec::len));
        let work = self.maps.len() as u64 * (IMAGE_WORK + SYMBOL_WORK * length as u64);
        let (mut layer, mut seen) = (words.clone(), HashSet::<_>::from_iter(words.iter().cloned()));
        let mut done = 0;
        while done < layer.len() {
            if layer.len() > most || meter.charge(work).is_err() {
                return Ok(None);
            }
            for map in &self.maps {
                let image = match field.order() {
                    2 => map.permutation().apply(&layer[done])?,
                    _ => direction(field, &map.apply(field, &layer[done])?),
                };
                if !seen.contains(&image) {
                    seen.insert(image.clone());
                    layer.push(image);
                }
            }
            done += 1;
        }
        Ok(Some(layer))
    }
}

/// The words of one side without the first `pins` positions, up to a transitive group. There are
/// none if puncturing loses a word.
fn punctured_words(space: &Space, side: Side, pins: usize) -> Result<Option<LightWords>, Error> {
    let (basis, length) = (&space.basis, space.length());
    let pinned = Vec::from_iter(0..pins);
    let rest = basis.select_columns(&complement(length, &pinned)?)?;
    let matrix = match side {
        Side::Small => Some(rest).filter(|rest| rest.rank() == space.dimension()),
        // The checks of a punctured code are those that are zero on the pins. In reduced echelon
        // form, they are all but the first rows.
        Side::Large if basis.select_columns(&pinned)?.rank() == pins => {
            let entries = rest.as_slice()[pins * (length - pins)..].to_vec();
            Some(matrix_of(basis.field(), length - pins, entries)?)
        }
        Side::Large => None,
    };
    let mut one_orbit = Orbits::of(length - pins, []);
    (1..length - pins).for_each(|position| one_orbit.join(0, position));
    Ok(matrix
        .map(|matrix| LightWords::up_to_symmetry(side.words(&matrix), &one_orbit))
        .transpose()?)
}

#[cfg(test)]
mod tests {
    use budget::Budget;
    use linalg::Matrix;

    use super::*;

    /// RM(1, 5) and its dual, under the affine group, which is 3-transitive.
    #[test]
    fn pinned_words_and_their_images_are_all_the_words() -> Result<(), Error> {
        let (field, meter) = (Field::new(2)?, &mut Budget::default().start());
        let rows = Matrix::from_fn(&field, (6, 32), |bit, x| ((32 + x) >> bit & 1) as u16)?;
        let maps: [fn(usize) -> usize; 3] =
            [|x| x ^ 1, |x| x ^ (x >> 1 & 1), |x| 2 * x % 32 + x / 16];
        let generators = maps.iter().map(|map| Permutation::new((0..32).map(map)));
        let group = Group::generated_by(32, &generators.collect::<Result<Vec<_>, _>>()?)?;
        let (space, symmetry) = (Space::new(&rows, 0, 1)?.0, Symmetry::of(&group, meter)?);
        for (side, distance, count) in [(Side::Small, 16, 62), (Side::Large, 4, 1240)] {
            let mut listing = Listing::new(&space, side, &symmetry, meter)?;
            assert!(matches!(listing.pinned, Some((2, _))));
            assert!((3..=distance).contains(&listing.at_least()));
            assert_eq!(listing.next_weight(count - 1, meter)?, None);
            let layer = listing.next_weight(count, meter)?.unwrap_or_default();
            let plain = LightWords::new(side.words(&space.basis))?.next_weight(count, meter)?;
            assert_eq!(layer.len(), count);
            assert_eq!(HashSet::<_>::from_iter(layer), plain.into_iter().flatten().collect());
        }
        Ok(())
    }
}
