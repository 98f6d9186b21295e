//! What a file says about how to read it.
//!
//! A program's own statement is a *claim*: it is honoured, or the file is refused with its line.
//! Free text may be about something else, and gets a note at most.

mod headers;
mod prose;
mod statements;
pub(crate) mod storage;
mod values;

use std::collections::HashMap;
use std::ops::Range;

use gf::{Field, Modulus};

pub(crate) use self::prose::stated_orders;
use self::storage::Storage;
use self::values::Variable;
pub(crate) use self::values::{FIELDS, RINGS};
use crate::fault::{Fault, Place, Result};
use crate::meaning::Binding;
use crate::reading::Note;
use crate::text::heading::without_comment;

#[derive(Clone)]
pub(crate) struct Claims {
    field: Field<u16>,
    variables: HashMap<String, Variable>,
    /// What the names in the entries stand for.
    pub(crate) bindings: Vec<Binding>,
    /// The fields that were given a name. Some may be steps towards the one of the entries.
    declared: Vec<(Place, u32)>,
    /// Of each list of orders, one must be right. A title may name a field and its subfield.
    pub(crate) fields: Vec<(Place, Vec<u32>)>,
    /// None for one that the program chose, and that the file does not spell out.
    moduli: Vec<(Place, Option<String>)>,
    /// Whether free text names the modulus in use.
    is_modulus_mentioned: bool,
    pub(crate) shapes: Vec<(Place, Shape)>,
    pub(crate) storage: Option<Storage>,
    /// Whether an integer is a multiple of 1, and not the number of an element.
    pub(crate) has_multiples: bool,
    /// Whether a statement has `:=`, which tells Magma from SageMath.
    pub(crate) has_colon_assignment: bool,
    /// Whether a ring was declared, as in Singular, and awaits its matrix.
    has_ring: bool,
    /// Whether the text has a list in a call, so that a lone number is no row.
    has_call: bool,
    pub(crate) notes: Vec<Note>,
    /// What to write over parts of the text, so that its parser sees only the entries.
    edits: Vec<(Range<usize>, String)>,
}

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Both(usize, usize),
    Rows(usize),
    Columns(usize),
    /// The rows in SageMath, and the columns in Magma.
    Either(usize),
    /// The matrix generates a code of this length and dimension, or checks it.
    Code(usize, usize),
}

impl Claims {
    pub(crate) fn new(field: &Field<u16>) -> Self {
        Self {
            field: field.clone(),
            variables: HashMap::new(),
            bindings: Vec::new(),
            declared: Vec::new(),
            fields: Vec::new(),
            moduli: Vec::new(),
            is_modulus_mentioned: false,
            shapes: Vec::new(),
            storage: None,
            has_multiples: false,
            has_ring: false,
            has_call: false,
            has_colon_assignment: false,
            notes: Vec::new(),
            edits: Vec::new(),
        }
    }

    /// The claims of a text, from which its declarations are blanked out. Places stay as they are.
    pub(crate) fn take_from(text: &mut String, field: &Field<u16>) -> Result<Self> {
        let mut claims = Self::new(field);
        claims.block_comments(text);
        overwrite(text, std::mem::take(&mut claims.edits));
        claims.storage_header(text)?;
        let is_call = |code: &str| code.split_once('(').is_some_and(|(_, rest)| rest.contains('['));
        claims.has_call =
            text.lines().map(without_comment).any(|code| code.contains('=') && is_call(code));
        let (mut start, mut read) = (0, 0);
        for (line, number) in text.split('\n').zip(1..) {
            let (place, code) = (Place { line: number, column: 1 }, without_comment(line));
            let range = start..start + code.len();
            start += line.len() + 1;
            if line.contains(char::is_alphabetic)
                && !claims.header(text, range.start, line, place)?
            {
                claims.mention(&line[code.len()..], number);
                read = claims.statements(text, read.max(range.start)..range.end, place)?;
                claims.singular_matrix(text, read..range.end, place);
                read = claims.residues(text, read..range.end, place);
            }
        }
        let used = claims.variables.values().filter_map(Variable::spent);
        claims.edits.extend(used.map(|range| (range, String::new())));
        overwrite(text, std::mem::take(&mut claims.edits));
        Ok(claims)
    }

    pub(crate) fn state_field(&mut self, order: u32, place: Place) {
        self.fields.push((place, vec![order]));
    }

    /// `modulus` is as [`Modulus::parse`] reads it.
    fn state_modulus(&mut self, modulus: Option<String>, place: Place) {
        if self.field.degree() > 1 && self.moduli.last().is_none_or(|(_, last)| *last != modulus) {
            self.moduli.push((place, modulus));
        }
    }

    /// Refuses a stated field that cannot be right whatever the entries are, and another modulus.
    pub(crate) fn check_field(&self) -> Result<()> {
        self.check_orders(|order| self.field.subfield(order).is_ok())?;
        for (place, text) in &self.moduli {
            let Some(text) = text else { continue };
            let stated = Modulus::parse(self.field.order(), text).map_err(|cause| {
                place.error(Fault::Declaration(format!(
                    "the file states the modulus {text}: {cause}"
                )))
            })?;
            if stated != *self.field.modulus() {
                return Err(place.error(other_modulus(&stated, &self.field)));
            }
        }
        Ok(())
    }

    /// The declared fields count only where nothing else names that of the entries.
    pub(crate) fn check_orders(&self, is_right: impl Fn(u32) -> bool) -> Result<()> {
        let orders = self.declared.iter().rev().map(|(_, order)| *order);
        let declared = self.declared.last().map(|(place, _)| (*place, orders.collect()));
        let is_ours = |(_, orders): &(_, Vec<u32>)| orders.contains(&self.field.order());
        let declared = declared.filter(|(_, orders): &(_, Vec<u32>)| {
            let has_subfields_only = orders.iter().all(|&order| self.field.subfield(order).is_ok());
            !(has_subfields_only && self.fields.iter().any(is_ours))
        });
        let mut lists = declared.iter().chain(&self.fields);
        match lists.find(|(_, orders)| !orders.iter().copied().any(&is_right)) {
            Some((place, orders)) => {
                Err(place.error(Fault::OtherField { stated: orders[0], order: self.field.order() }))
            }
            None => Ok(()),
        }
    }

    /// Where a program chose a modulus that the file does not spell out. GF(4) has only one.
    pub(crate) fn unspelled_modulus(&self) -> Option<Place> {
        let is_open = self.field.order() > 4 && self.moduli.iter().all(|(_, text)| text.is_none());
        self.moduli.first().filter(|_| is_open).map(|(place, _)| *place)
    }

    pub(crate) fn gives_modulus(&self) -> bool {
        self.is_modulus_mentioned || self.moduli.iter().any(|(_, text)| text.is_some())
    }

    fn block_comments(&mut self, text: &str) {
        let (mut read, mut place) = (0, Place::START);
        while let Some(start) = text[read..].find("/*").map(|offset| read + offset) {
            let before = text[read..start].rsplit('\n').next().unwrap_or_default();
            let is_in_comment = without_comment(before).len() < before.len();
            let closing = if is_in_comment { "\n" } else { "*/" };
            let Some(length) = text[start + 2..].find(closing) else { return };
            let end = start + 2 + length + closing.len();
            place = place.after(&text[read..start]);
            if !is_in_comment {
                (text[start..end].lines().zip(place.line..))
                    .for_each(|(line, number)| self.mention(line, number));
                self.edits.push((start..end, String::new()));
            }
            (read, place) = (end, place.after(&text[start..end]));
        }
    }
}

fn other_modulus(stated: &Modulus, field: &Field<u16>) -> Fault {
    Fault::OtherModulus { stated: stated.to_string(), modulus: field.modulus().to_string() }
}

/// Writes each text over the start of its range, and blanks over the rest.
pub(crate) fn overwrite(text: &mut String, mut edits: Vec<(Range<usize>, String)>) {
    if edits.is_empty() {
        return;
    }
    edits.sort_by_key(|(range, _)| range.start);
    let (mut edited, mut copied) = (String::with_capacity(text.len()), 0);
    for (range, new) in edits {
        let range = range.start.max(copied)..range.end.max(copied);
        edited.extend([&text[copied..range.start], &new]);
        let blanks =
            text[range.clone()].chars().enumerate().filter(|&(i, c)| i >= new.len() || c == '\n');
        edited.extend(blanks.map(|(_, c)| if c == '\n' { c } else { ' ' }));
        copied = range.end;
    }
    *text = edited + &text[copied..];
}
