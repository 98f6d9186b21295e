//! The numbers that each table holds.

use std::io;

use curves::Point;
use gf::Symbol;
use itertools::Itertools;
use linalg::{Matrix, Permutation};
use permdec::{Automorphism, PdSet, SymmetricCode};

/// One object to export.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Table {
    /// The generator matrix, in reduced echelon form.
    Generator,
    /// A parity-check matrix.
    Parity,
    /// The point at each position.
    Points,
    /// Generators of the group, as rows of images.
    Group,
    /// The members of the PD set, as rows of images.
    PdSet,
    /// A row of multipliers mᵢ for each member of the PD set, or with no set for each generator of
    /// the group.
    Multipliers,
    /// A row with the f of each of the same maps, which raises every symbol to the power p^f.
    Frobenius,
    /// The same maps as substitutions in x and y, or as cycles if they do not come from a curve.
    Maps,
    /// The information positions of the PD set, or else of the code, with their points on a curve.
    InformationSet,
}

/// Why nothing was exported.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum ExportError {
    #[error(transparent)]
    Write(#[from] io::Error),
    #[error(transparent)]
    Code(#[from] agcode::Error),
    #[error(transparent)]
    Notation(#[from] gf::Error),
    #[error(transparent)]
    Group(#[from] permdec::Error),
    #[error("a code that is not on a curve has no points")]
    NoPoints,
    #[error("there is no PD set to export")]
    NoPdSet,
    /// The table, the form and the notation do not go together.
    #[error("{0}")]
    Request(&'static str),
    #[error("a script has no {what}; write them as JSON, CSV, text or LaTeX")]
    NotInScript { what: &'static str },
}

pub(super) enum Cells<'a, S: Symbol> {
    Symbols(Matrix<S>),
    Images(&'a [Permutation]),
    Powers(Vec<u32>),
    /// None is P∞, whose row is empty.
    Points(&'a [Option<Point<S>>]),
}

impl<'a, S: Symbol> Cells<'a, S> {
    pub(super) fn new(
        table: Table,
        code: &'a SymmetricCode<S>,
        set: Option<&'a PdSet<S>>,
    ) -> Result<Self, ExportError> {
        Ok(match table {
            Table::Generator => Self::Symbols(code.generator()?),
            Table::Parity => Self::Symbols(code.parity_check()?),
            Table::Points => Self::Points(code.points().ok_or(ExportError::NoPoints)?),
            Table::Maps | Table::InformationSet => {
                return Err(ExportError::NotInScript { what: "substitutions" });
            }
            Table::Group => Self::Images(code.group_generators()),
            Table::PdSet => Self::Images(set.ok_or(ExportError::NoPdSet)?.members()),
            Table::Multipliers => {
                let maps = maps(code, set)?;
                let entry = |member: usize, position| maps[member].multiplier(position);
                let matrix = Matrix::from_fn(code.field(), (maps.len(), code.length()), entry);
                Self::Symbols(matrix.map_err(agcode::Error::from)?)
            }
            Table::Frobenius => {
                Self::Powers(maps(code, set)?.iter().map(Automorphism::frobenius).collect())
            }
        })
    }

    /// Each row with `between` its cells, where symbols have these `names` and positions count from `first`.
    pub(super) fn rows<'b>(
        &'b self,
        names: &'b [String],
        first: usize,
        between: &'b str,
    ) -> Box<dyn ExactSizeIterator<Item = String> + 'b> {
        let symbols = move |row: &[S]| row.iter().map(|a| &names[a.index()]).join(between);
        match self {
            Self::Symbols(matrix) => Box::new(matrix.rows().map(symbols)),
            Self::Points(points) => Box::new(
                points
                    .iter()
                    .map(move |point| point.map(|p| symbols(&[p.x, p.y])).unwrap_or_default()),
            ),
            Self::Powers(powers) => Box::new(powers.iter().map(u32::to_string)),
            Self::Images(list) => {
                Box::new(list.iter().map(move |g| g.images().map(|p| p + first).join(between)))
            }
        }
    }
}

pub(super) fn maps<S: Symbol>(
    code: &SymmetricCode<S>,
    set: Option<&PdSet<S>>,
) -> Result<Vec<Automorphism<S>>, permdec::Error> {
    let lift =
        |(index, generator)| code.lift(generator)?.ok_or(permdec::Error::BadGenerator { index });
    match set {
        Some(set) => Ok(set.automorphisms().collect()),
        None => code.group_generators().iter().enumerate().map(lift).collect(),
    }
}
