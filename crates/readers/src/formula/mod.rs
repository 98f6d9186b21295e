//! Formulas on one line: the generator of a cyclic code, the equation of a curve, and a divisor.

mod divisor;
mod equation;
mod polynomial;
mod terms;

use gf::formula::{self, Factor};

pub use self::divisor::parse_divisor;
pub use self::equation::{Equation, parse_equation};
pub use self::polynomial::parse_polynomial;
pub(crate) use self::polynomial::{modular_polynomial, spelled, with_carets};
pub(crate) use self::terms::{identifier_length, names};
use crate::fault::{Fault, Place, Result};

/// A formula, with the place of its first character.
#[derive(Clone, Copy)]
struct Source<'a> {
    text: &'a str,
    start: Place,
}

impl<'a> Source<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, start: Place::START }
    }

    fn place(self, offset: usize) -> Place {
        self.start.after(&self.text[..offset])
    }

    fn part(self, start: usize, end: usize) -> Self {
        Self { text: &self.text[start..end], start: self.place(start) }
    }

    fn factors(self, name_length: fn(&str) -> usize) -> Result<Vec<Factor<'a>>> {
        formula::parse(self.text, name_length).map_err(|error| match error {
            formula::Error::Syntax { offset, reason } => self.place(offset).error(reason),
            formula::Error::TooDeep { offset } => {
                self.place(offset).error(Fault::limit("the nesting", formula::DEEPEST, "brackets"))
            }
        })
    }
}

/// The offsets of the commas directly inside the round bracket that opens a text, and its length.
pub(crate) fn bracket(text: &str) -> Option<(Vec<usize>, usize)> {
    let (mut commas, mut depth) = (Vec::new(), 1);
    for (byte, offset) in text.strip_prefix('(')?.bytes().zip(1..) {
        match byte {
            b'(' => depth += 1,
            b')' if depth == 1 => return Some((commas, offset + 1)),
            b')' => depth -= 1,
            b',' if depth == 1 => commas.push(offset),
            _ => {}
        }
    }
    None
}
