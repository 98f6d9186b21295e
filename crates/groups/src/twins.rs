//! Symmetric groups that need no chain.
//!
//! Two points are *twins* if the group is known to have their transposition. The symmetric groups
//! of the classes of twins form a normal subgroup. It has a complement: the elements that take each
//! class to its image in increasing order, called *monotone* here. Only those need a chain, so a
//! symmetric group of any degree takes linear space.

use linalg::{Orbits, Permutation};
use num_bigint::BigUint;

use crate::error::Error;

/// The classes of twins.
#[derive(Clone, Debug)]
pub(crate) struct Twins {
    /// Those of two points or more, each in increasing order.
    classes: Vec<Vec<usize>>,
    /// The index of each point's class. It is empty if there are no twins.
    indices: Vec<Option<u32>>,
    /// The number of permutations of twins.
    pub(crate) order: BigUint,
}

impl Default for Twins {
    fn default() -> Self {
        Self::new(0, Vec::new())
    }
}

impl Twins {
    /// The classes that the transpositions among the generators' powers give, with their conjugates.
    /// Transpositions generate the symmetric group of each component of their graph, so this is
    /// Atkinson's algorithm for the finest block system that joins their points.
    pub(crate) fn of(degree: usize, generators: &[Permutation]) -> Self {
        let mut waiting = Vec::from_iter(generators.iter().filter_map(transposition_among_powers));
        if waiting.is_empty() {
            return Self::default();
        }
        let mut classes = Orbits::of(degree, []);
        while let Some([a, b]) = waiting.pop() {
            if classes.root(a) != classes.root(b) {
                classes.join(a, b);
                waiting.extend(generators.iter().map(|by| [by.image(a), by.image(b)]));
            }
        }
        Self::new(degree, classes.to_lists())
    }

    fn new(degree: usize, mut classes: Vec<Vec<usize>>) -> Self {
        classes.retain(|class| class.len() > 1);
        let mut indices = vec![None; if classes.is_empty() { 0 } else { degree }];
        for (index, class) in (0..).zip(&classes) {
            class.iter().for_each(|&point| indices[point] = Some(index));
        }
        let order = product(&Vec::from_iter(classes.iter().flat_map(|class| 2..=class.len())));
        Self { classes, indices, order }
    }

    /// The finer classes of the twins that also have equal keys.
    pub(crate) fn split_by<K: Ord>(&self, key: impl Fn(usize) -> K) -> Self {
        let mut parts = Vec::new();
        for mut class in self.classes.iter().cloned() {
            class.sort_by_key(|&point| key(point));
            parts.extend(class.chunk_by(|&a, &b| key(a) == key(b)).map(<[_]>::to_vec));
        }
        Self::new(self.indices.len(), parts)
    }

    pub(crate) fn classes(&self) -> &[Vec<usize>] {
        &self.classes
    }

    /// The point and its twins.
    pub(crate) fn class<'a>(&'a self, point: &'a usize) -> &'a [usize] {
        match self.indices.get(*point) {
            Some(&Some(index)) => &self.classes[index as usize],
            _ => std::slice::from_ref(point),
        }
    }

    pub(crate) fn are_twins(&self, a: usize, b: usize) -> bool {
        self.class(&a)[0] == self.class(&b)[0]
    }

    /// The monotone permutation that moves the classes as `element` does, if that permutes them.
    pub(crate) fn monotone(&self, element: &Permutation) -> Option<Permutation> {
        if self.classes.is_empty() {
            return Some(element.clone());
        }
        let mut images = Vec::from_iter(element.images());
        for class in &self.classes {
            let first = element.image(class[0]);
            let target = Some(self.class(&first)).filter(|target| target.len() == class.len())?;
            for (&point, &image) in class.iter().zip(target) {
                images[point] = Some(image).filter(|_| self.are_twins(images[point], first))?;
            }
        }
        Permutation::new(images).ok()
    }

    /// The permutation of twins that Fisher and Yates's shuffle makes from the choices, each below
    /// the number that `choose` is given. Zeros give the identity. There is none without twins.
    pub(crate) fn element(&self, mut choose: impl FnMut(usize) -> usize) -> Option<Permutation> {
        self.classes.first()?;
        let mut images = Vec::from_iter(0..self.indices.len());
        for class in &self.classes {
            (1..class.len())
                .for_each(|last| images.swap(class[last], class[last - choose(last + 1)]));
        }
        Permutation::new(images).ok()
    }

    /// A transposition and a full cycle on one class of each orbit of `others`. Together with those,
    /// they generate all permutations of twins.
    pub(crate) fn generators(&self, others: &[Permutation]) -> Result<Vec<Permutation>, Error> {
        let degree = self.indices.len();
        let (orbits, mut is_done) = (Orbits::of(degree, others), vec![false; degree]);
        let mut generators = Vec::new();
        for class in &self.classes {
            if class.iter().any(|&point| is_done[orbits.root(point)]) {
                continue;
            }
            is_done[orbits.root(class[0])] = true;
            for size in (2..=class.len()).filter(|&size| size == 2 || size == class.len()) {
                let mut images = Vec::from_iter(0..degree);
                (0..size).for_each(|place| images[class[place]] = class[(place + 1) % size]);
                generators.push(Permutation::new(images)?);
            }
        }
        Ok(generators)
    }
}

/// An odd power of `element` is a transposition just if that is its only cycle of even length.
fn transposition_among_powers(element: &Permutation) -> Option<[usize; 2]> {
    let mut even = element.cycles().into_iter().filter(|cycle| cycle.len() % 2 == 0);
    even.next().filter(|_| even.next().is_none())?.try_into().ok()
}

/// By halves, so that a large factorial takes few multiplications of long numbers.
fn product(factors: &[usize]) -> BigUint {
    match factors.split_at(factors.len() / 2) {
        ([], rest) => rest.iter().product(),
        (first, second) => product(first) * product(second),
    }
}
