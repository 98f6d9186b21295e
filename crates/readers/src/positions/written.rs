//! The generators of a group as they are written, before their numbers are given a meaning.

use crate::fault::{Place, Result};
use crate::object::tree::{self, Item, List};
use crate::text::rows::WRAPPERS;

/// The calls of GAP, SageMath and Magma, in which positions count from 1.
const GROUPS: [&str; 7] = [
    "Group",
    "GroupWithGenerators",
    "PermutationGroup",
    "PermutationGroupElement",
    "PermList",
    "Permutation",
    "sub",
];
/// Those that make one permutation, so that a list of cycles in them is a product.
const ELEMENTS: [&str; 2] = ["PermutationGroupElement", "Permutation"];
const SYMMETRIC: [&str; 2] = ["Sym", "SymmetricGroup"];

pub(super) struct Written<'a> {
    pub(super) place: Place,
    pub(super) kind: Kind,
    /// The cycles, or the one list of images.
    pub(super) rows: Vec<&'a [Item]>,
    /// Whether only a line end parts it from the cycles before it, as where GAP wraps one generator.
    pub(super) may_continue: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Cycles,
    Images,
    /// Inside a constructor of a program that counts from 1.
    ImagesInCall,
}

pub(super) struct Collector<'a> {
    pub(super) generators: Vec<Written<'a>>,
    /// The numbers of positions that the text states.
    pub(super) degrees: Vec<(Place, usize)>,
    /// Magma lists a generator on each line, and indents the rest of a long one.
    is_indented: bool,
}

/// Where some items stand.
#[derive(Clone, Copy, Default)]
struct Nesting {
    is_inside: bool,
    /// Whether a bracket around them is the list of generators, so that an inner one is a product.
    is_listed: bool,
    is_in_call: bool,
}

impl<'a> Collector<'a> {
    pub(super) fn collect(items: &'a [Item], is_indented: bool) -> Result<Self> {
        let mut collector = Self { generators: Vec::new(), degrees: Vec::new(), is_indented };
        collector.sequence(without_parent(items), Nesting::default())?;
        Ok(collector)
    }

    fn sequence(&mut self, items: &'a [Item], nesting: Nesting) -> Result<()> {
        let mut follows_cycle = false;
        for piece in tree::pieces(tree::without_settings(items), !nesting.is_inside)? {
            let (item, was_cycle) = (&piece[0], std::mem::take(&mut follows_cycle));
            match item.list() {
                None => self.push(item, Kind::Images, vec![piece]),
                Some(list) if is_cycle(list) => {
                    let gap = item.gap();
                    let may_continue = was_cycle && gap.separators == 0;
                    let last = self.generators.last_mut().filter(|last| {
                        let is_indented =
                            self.is_indented && item.place().column > last.place.column;
                        may_continue && (nesting.is_inside || !gap.has_line_end || is_indented)
                    });
                    match last {
                        Some(last) => last.rows.push(&list.items),
                        None => self.generators.push(Written {
                            place: item.place(),
                            kind: Kind::Cycles,
                            rows: vec![&list.items],
                            may_continue,
                        }),
                    }
                    follows_cycle = true;
                }
                Some(list) => self.list(item, list, nesting)?,
            }
        }
        Ok(())
    }

    fn list(&mut self, item: &Item, list: &'a List, nesting: Nesting) -> Result<()> {
        let (name, mut items) = (list.name.as_str(), tree::without_settings(&list.items));
        if let Some(degree) = degree_of(item) {
            self.degrees.push((item.place(), degree));
            return Ok(());
        } else if name == "Id" {
            return Ok(());
        } else if !name.is_empty() && !GROUPS.contains(&name) && !WRAPPERS.contains(&name) {
            return item.unexpected("a permutation or a list of them");
        }
        // Magma's `PermutationGroup<7 | … >`.
        if let ([first, rest @ ..], "PermutationGroup", false) = (items, name, list.is_round) {
            let degree = first.number().map_or_else(|| first.unexpected("the degree"), Ok)?;
            self.degrees.push((first.place(), degree));
            items = rest;
        }
        let is_in_call = nesting.is_in_call || GROUPS.contains(&name);
        let cycles = items
            .iter()
            .map(|item| item.list().filter(|list| is_cycle(list)).map(|list| &list.items[..]));
        if items.iter().all(|item| item.cell().is_some()) {
            // sympy's `Permutation(0, 1, 2)` is a cycle, which must not pass for a list of images.
            if let Some(number) = items.first().filter(|_| GROUPS.contains(&name)) {
                return number.unexpected("cycles, or images in square brackets");
            }
            let kind =
                if is_in_call && name.is_empty() { Kind::ImagesInCall } else { Kind::Images };
            for row in tree::split_at_semicolons(items).into_iter().filter(|row| !row.is_empty()) {
                self.push(&row[0], kind, vec![row]);
            }
        } else if let Some(cycles) =
            cycles.collect::<Option<Vec<_>>>().filter(|_| is_product(list, nesting))
        {
            self.push(item, Kind::Cycles, cycles);
        } else {
            let is_listed = nesting.is_listed || name.is_empty() || ELEMENTS.contains(&name);
            self.sequence(items, Nesting { is_inside: true, is_listed, is_in_call })?;
        }
        Ok(())
    }

    fn push(&mut self, first: &Item, kind: Kind, rows: Vec<&'a [Item]>) {
        self.generators.push(Written { place: first.place(), kind, rows, may_continue: false });
    }
}

fn is_cycle(list: &List) -> bool {
    list.name.is_empty() && list.is_round && list.items.iter().all(|item| item.cell().is_some())
}

/// Whether a list of cycles is one permutation, as SageMath's `cycle_tuples` gives it. If some
/// cycles in it are joined already, it is a list of permutations.
fn is_product(list: &List, nesting: Nesting) -> bool {
    nesting.is_listed && list.items.iter().skip(1).all(|cycle| cycle.gap().separators > 0)
}

/// The 7 of `Sym(7)`.
fn degree_of(item: &Item) -> Option<usize> {
    item.call_of(&SYMMETRIC).filter(|arguments| arguments.len() == 1)?[0].number()
}

/// SageMath ends a subgroup with `of (…)`.
fn without_parent(items: &[Item]) -> &[Item] {
    match items {
        [generators, parent] if parent.call_of(&["of"]).is_some() => {
            std::slice::from_ref(generators)
        }
        _ => items,
    }
}
