//! What is wrong with a text, and where.

use std::io;

/// A place in a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// The line, from 1.
    pub line: u64,
    /// The character in that line, from 1.
    pub column: u64,
}

/// A text was refused.
#[derive(Debug, thiserror::Error)]
#[error("line {}, column {}: {fault}", place.line, place.column)]
pub struct TextError {
    place: Place,
    fault: Box<Fault>,
}

/// Why a text was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Fault {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Symbol(#[from] gf::Error),
    #[error("{what} is past the limit of {limit} {unit}")]
    Limit { what: &'static str, limit: usize, unit: &'static str },
    #[error("wrong length: expected {expected} symbols, found {found}")]
    RowLength { expected: usize, found: usize },
    #[error("wrong length: expected {expected} symbols, found {} or more", expected + 1)]
    LongRow { expected: usize },
    #[error("the generator is named both {first} and {second}")]
    TwoNames { first: String, second: String },
    #[error("the list belongs to another field, GF({stated}), not GF({order})")]
    OtherField { stated: u32, order: u32 },
    #[error(
        "the file states the modulus {stated}, but the field has {modulus}: give --modulus {stated}"
    )]
    OtherModulus { stated: String, modulus: String },
    #[error("the file states {stated}, but the matrix is {rows} x {columns}")]
    OtherShape { stated: String, rows: usize, columns: usize },
    #[error("the group acts on {stated} positions, but the code has length {length}")]
    OtherDegree { stated: usize, length: usize },
    #[error("this looks like a row, but is not all symbols; if it is text, begin it with #")]
    SkippedRow,
    #[error("this is {what}; use {instead} instead")]
    Unreadable { what: &'static str, instead: &'static str },
    /// The `hint` names another reading, under which it would.
    #[error(
        "the group's generator {number} does not keep the code{}",
        hint.map(|hint| format!("; {hint}")).unwrap_or_default()
    )]
    NotAutomorphism { number: usize, hint: Option<&'static str> },
    /// The text breaks a rule of its form.
    #[error("{0}")]
    Syntax(String),
    /// What the text declares cannot be honoured.
    #[error("{0}")]
    Declaration(String),
}

pub(crate) type Result<T> = std::result::Result<T, TextError>;

impl Place {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// Where a text ends that begins here.
    pub(crate) fn after(self, text: &str) -> Self {
        text.chars().fold(self, |Self { line, column }, c| match c {
            '\n' => Self { line: line + 1, column: 1 },
            _ => Self { line, column: column + 1 },
        })
    }

    #[cold]
    pub(crate) fn error(self, fault: impl Into<Fault>) -> TextError {
        TextError { place: self, fault: Box::new(fault.into()) }
    }
}

impl TextError {
    /// Where the fault is.
    pub fn place(&self) -> Place {
        self.place
    }

    /// What the fault is.
    pub fn fault(&self) -> &Fault {
        &self.fault
    }

    /// Whether the text had the right form, so that no other way to read it should be tried.
    pub(crate) fn is_about_meaning(&self) -> bool {
        use Fault::{Limit, NotAutomorphism, OtherDegree, OtherField, OtherModulus, OtherShape};
        matches!(
            *self.fault,
            Limit { .. }
                | Fault::Declaration(_)
                | NotAutomorphism { .. }
                | OtherDegree { .. }
                | OtherField { .. }
                | OtherModulus { .. }
                | OtherShape { .. }
        )
    }
}

impl Fault {
    pub(crate) fn limit(what: &'static str, limit: usize, unit: &'static str) -> Self {
        Self::Limit { what, limit, unit }
    }
}

impl From<String> for Fault {
    fn from(rule: String) -> Self {
        Self::Syntax(rule)
    }
}

impl From<&str> for Fault {
    fn from(rule: &str) -> Self {
        Self::Syntax(rule.to_owned())
    }
}
