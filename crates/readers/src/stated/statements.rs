//! Assignments in a program's own language, which declare a field, its modulus or a generator.

use std::ops::Range;

use itertools::Itertools;

use super::values::{Value, Variable, arguments, call};
use super::{Claims, Shape};
use crate::fault::{Place, Result};
use crate::formula::{bracket, identifier_length, modular_polynomial, spelled};

/// A longer statement holds entries.
const LONGEST: usize = 1024;
/// What Singular writes before the name that it declares.
const TYPES: [&str; 4] = ["ring", "poly", "number", "int"];

impl Claims {
    /// Reads the statements that begin in `line`, and gives the end of the last that was understood.
    pub(super) fn statements(
        &mut self,
        text: &str,
        line: Range<usize>,
        place: Place,
    ) -> Result<usize> {
        let (mut start, mut read) = (line.start, line.start);
        while start < line.end
            && let Some(end) = statement_length(&text[start..]).map(|length| start + length)
        {
            if self.statement(&text[start..end], start..end, place)? {
                self.edits.push((start..end, String::new()));
                read = end;
            }
            start = end;
        }
        Ok(read)
    }

    /// Whether this was a declaration, and holds nothing else to read.
    fn statement(&mut self, text: &str, range: Range<usize>, place: Place) -> Result<bool> {
        let (is_terminated, text) = (text.ends_with(';'), text.trim_end_matches(';'));
        let (target, text) = match text.split_once('=') {
            None if text.trim_start().starts_with("gf(") => ("ans", text),
            sides => sides.unwrap_or_default(),
        };
        self.has_colon_assignment |= target.ends_with(':');
        let target = target.trim_end_matches(':').trim_end();
        // `F<w>` in Magma, and `F.<w>` in SageMath.
        let (target, generator) = match call(target) {
            Some((field, '<', name)) => (field.trim_end_matches('.'), Some(name.trim())),
            _ => (target, None),
        };
        let (before, name) = target.split_at(target.trim_end_matches(is_in_name).len());
        let kind = before.rsplit(is_prompt_end).next().unwrap_or_default().trim();
        if !is_name(name) || !(kind.is_empty() || TYPES.contains(&kind)) {
            return Ok(false);
        } else if kind == "ring" {
            let coefficients = arguments(text)[0].trim_matches(['(', ')']);
            return self.ring(&arguments(coefficients), place);
        } else if name == "minpoly" {
            self.minimal_polynomial(text, place);
            return Ok(true);
        }
        let is_code = self.is_code(text);
        let value = self.value(text, place)?;
        match &value {
            Some(Value::Field(field)) => {
                self.declared.push((place, field.order));
                let (root, own) = (self.root(field), format!("{name}.1"));
                for name in generator.into_iter().chain([own.as_str()]) {
                    self.bind(name, root.clone(), false, place);
                }
            }
            Some(Value::Element(element)) => {
                self.bind(name, element.clone(), text.trim_start().starts_with("Z("), place);
            }
            Some(Value::Number(_) | Value::Aside(_)) => {}
            _ if is_code => self.bind_unread(generator.unwrap_or(name), place),
            _ => {}
        }
        let Some(value) = value else { return Ok(false) };
        // A number or a polynomial may be a row or a title, unless a declaration uses it,
        // or it is a whole statement of a program.
        let is_loose = matches!(value, Value::Number(_) | Value::Polynomial(_));
        let variable = Variable {
            value,
            statement: is_loose.then_some(range),
            is_used: is_terminated && (self.has_call || self.has_ring),
        };
        self.variables.insert(name.to_owned(), variable);
        Ok(!is_loose)
    }

    /// Whether a value is computed from what the file gives. Prose has words side by side.
    fn is_code(&self, text: &str) -> bool {
        let words: Vec<&str> = text.split_whitespace().collect();
        let is_prose = words.windows(2).any(|pair| {
            pair[0].ends_with(char::is_alphanumeric) && pair[1].starts_with(char::is_alphanumeric)
        });
        let is_known = |word: &str| {
            word.starts_with(|c: char| c.is_ascii_digit())
                || self.variables.contains_key(word)
                || self.bindings.iter().any(|binding| binding.name == word)
        };
        let is_list = arguments(text).len() > 1 || text.contains(['[', '{']);
        !is_prose && !is_list && text.split(|c| !is_in_name(c)).any(is_known)
    }

    /// Singular's coefficients: `7`, `(8, a)` by Conway's polynomial, or `(2, a)` with a `minpoly`.
    pub(super) fn ring(&mut self, coefficients: &[&str], place: Place) -> Result<bool> {
        let Some(Value::Number(order @ 2..)) = self.value(coefficients[0], place)? else {
            return Ok(false);
        };
        self.has_ring = true;
        let field = match coefficients {
            [_, _] if order == self.field.characteristic() => {
                self.field_of(self.field.order(), None, place)
            }
            _ => self.conway_field(order),
        };
        self.declared.push((place, field.order));
        coefficients[1..].iter().for_each(|name| self.bind(name, self.root(&field), false, place));
        Ok(true)
    }

    /// Notes a modulus that is written as a polynomial, or as its value at p.
    pub(crate) fn minimal_polynomial(&mut self, text: &str, place: Place) {
        let number = text.trim().parse::<u32>().ok().map(|number| number.to_string());
        let polynomial = || modular_polynomial(text, &self.field).map(|found| spelled(&found));
        self.state_modulus(number.or_else(polynomial), place);
    }

    /// Puts braces round the entries of Singular's `matrix M[2][3] = 1, 0, …;`, which follows its ring.
    pub(super) fn singular_matrix(
        &mut self,
        text: &str,
        line: Range<usize>,
        place: Place,
    ) -> Option<()> {
        let start =
            line.start + text.get(line.clone()).filter(|_| self.has_ring)?.find("matrix ")?;
        let head = text[start..line.end].split_once('=')?.0;
        let sizes = head.split(['[', ']']).filter_map(|size| self.number(size.trim()));
        let (rows, columns) = sizes.collect_tuple()?;
        let end = start + text[start..].find(';')?;
        self.edits
            .extend([(start..start + head.len() + 1, "{".into()), (end..end + 1, "}".into())]);
        self.shapes.push((place, Shape::Both(rows, columns)));
        (self.has_multiples, self.has_ring) = (true, false);
        Some(())
    }

    /// Lifts PARI's residues of polynomials, such as `Mod(Mod(1, 2)*x, x^3 + x + 1)`, that begin in
    /// `line`. Gives the end of the last.
    pub(super) fn residues(&mut self, text: &str, line: Range<usize>, place: Place) -> usize {
        let (mut read, mut last_modulus) = (line.start, "");
        for (offset, _) in text.get(line.clone()).unwrap_or_default().match_indices("Mod(") {
            let (start, open) = (line.start + offset, line.start + offset + "Mod".len());
            let call = &text[open..text.floor_char_boundary(open + LONGEST)];
            let Some((commas, length)) = bracket(call).filter(|_| start >= read) else { continue };
            let [comma] = commas[..] else { continue };
            let modulus = &call[comma + 1..length - 1];
            if modulus.contains('^')
                && let Some(lift) = modular_polynomial(&call[1..comma], &self.field)
            {
                if std::mem::replace(&mut last_modulus, modulus) != modulus {
                    self.minimal_polynomial(modulus, place);
                }
                (self.has_multiples, read) = (true, open + length);
                self.edits.push((start..read, spelled(&lift)));
            }
        }
        read
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn is_name(text: &str) -> bool {
    !text.is_empty() && identifier_length(text) == text.len()
}

/// As in `sage:`, `gap>` and PARI's `?`.
fn is_prompt_end(c: char) -> bool {
    matches!(c, ':' | '>' | '?')
}

/// The bytes up to a comment or the end of a line, or through a `;`, outside all brackets.
fn statement_length(text: &str) -> Option<usize> {
    let (mut depth, mut angles) = (0_u32, 0_u32);
    for (offset, c) in text.char_indices().take(LONGEST) {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.checked_sub(1)?,
            '<' if text[..offset].ends_with(char::is_alphabetic) => angles += 1,
            '>' => angles = angles.saturating_sub(1),
            _ if depth + angles > 0 => {}
            ';' => return Some(text.len() - text[offset..].trim_start_matches(';').len()),
            '\n' | '#' | '%' => return Some(offset),
            '/' if text[offset..].starts_with("//") => return Some(offset),
            _ => {}
        }
    }
    (text.len() < LONGEST).then_some(text.len())
}
