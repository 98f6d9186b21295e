//! What programs print in place of the entries, and what to type there instead.

use crate::fault::{Fault, Place, Result, TextError};

/// Singular's `print(M)` wraps long rows, which are read, but it also shortens long entries.
const SINGULAR: &str = "short=0; print(M); or, for long entries, print(M,\"%l\");";

struct Unreadable {
    /// Any one of these shows it.
    marks: &'static [&'static str],
    what: &'static str,
    instead: &'static str,
}

/// These are also the usual titles above the entries, so they count only in a file with no rows.
const TITLES: [Unreadable; 4] = [
    Unreadable {
        marks: &["a linear [", "a cyclic ["],
        what: "GUAVA's summary of a code",
        instead: "Display(GeneratorMat(C));",
    },
    Unreadable {
        marks: &["dense matrix over", "sparse matrix over"],
        what: "SageMath's summary of a matrix",
        instead: "print(M.str())",
    },
    Unreadable {
        marks: &["linear code over", "Code over GF", "code over GF"],
        what: "the summary of a code",
        instead: "print(C.generator_matrix()) in SageMath, or GeneratorMatrix(C); in Magma",
    },
    Unreadable {
        marks: &["as a permutation group", "acting on a set of cardinality"],
        what: "the summary of a group",
        instead: "print(G.gens()) in SageMath, or Generators(G); in Magma",
    },
];

const OTHERS: [Unreadable; 9] = [
    Unreadable {
        marks: &["GF2 vector of", "compressed matrix", "compressed vector", " matrix over GF2>"],
        what: "GAP's summary of a matrix",
        instead: "Display(M); or Print(M);",
    },
    Unreadable {
        marks: &["<permutation group", "<group of size", "<group with", "Sym( [", "Alt( ["],
        what: "GAP's summary of a group",
        instead: "Print(GeneratorsOfGroup(G));",
    },
    Unreadable {
        marks: &["stored elements"],
        what: "scipy's summary of a sparse matrix",
        instead: "scipy.io.mmwrite(path, M)",
    },
    Unreadable { marks: &["[1,1]="], what: "Singular's list of entries", instead: SINGULAR },
    Unreadable {
        marks: &["Columns 1 through"],
        what: "a matrix that MATLAB or Octave broke into groups of columns",
        instead: "mat2str(double(M)), or for a gf array mat2str(M.x) with M.prim_poly as --modulus,",
    },
    Unreadable {
        marks: &["\u{fffd}NUMPY"],
        what: "a binary file of numpy",
        instead: "numpy.savetxt(path, M, fmt=\"%d\")",
    },
    Unreadable {
        marks: &["MAT-file"],
        what: "a binary file of MATLAB",
        instead: "writematrix(M, path)",
    },
    Unreadable {
        marks: &["⋮", "⋱", "  …  "],
        what: "a matrix that Julia printed with its middle left out",
        instead: "show(M)",
    },
    Unreadable {
        marks: &[" ... ", " ..., ", " ...,\n", " ...\n"],
        what: "a list that was printed with its middle left out",
        instead: "print(M.tolist()) in numpy",
    },
];

/// Refuses a row in which Singular printed `M[1,5]` for an entry. It could pass for a title.
pub(crate) fn check_shortened(text: &str) -> Result<()> {
    let is_number = |text: &str| text.parse::<u32>().is_ok();
    let is_entry = |pair: &[&str]| {
        let (name, row) = pair[0].split_once('[').unwrap_or_default();
        let is_name = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !name.contains(['(', '=', ':']);
        is_name && is_number(row) && pair[1].strip_suffix(']').is_some_and(is_number)
    };
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| {
        line.contains('[') && line.contains(char::is_alphabetic) || line.contains("_[")
    }) {
        let cells: Vec<&str> = line.split(',').map(str::trim).collect();
        let is_row = cells.iter().all(|cell| !cell.contains([' ', '#', '%']))
            && (cells.len() > 2 || number > 1);
        if is_row && cells.windows(2).any(is_entry) {
            let (what, instead) =
                ("a matrix in which Singular shortened long entries", "print(M,\"%l\");");
            return Err(
                Place { line: number, column: 1 }.error(Fault::Unreadable { what, instead })
            );
        }
    }
    Ok(())
}

/// The refusal by name for a text that could not be read, if it is of a known kind.
pub(super) fn of_failure(text: &str) -> Option<TextError> {
    refusal(text, &OTHERS)
}

/// The same for a text with no rows.
pub(super) fn of_title(text: &str) -> Option<TextError> {
    refusal(text, &TITLES)
}

fn refusal(text: &str, kinds: &[Unreadable]) -> Option<TextError> {
    kinds.iter().find_map(|&Unreadable { marks, what, instead }| {
        let offset = marks.iter().find_map(|mark| text.find(mark))?;
        Some(Place::START.after(&text[..offset]).error(Fault::Unreadable { what, instead }))
    })
}
