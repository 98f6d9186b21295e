//! How text and LaTeX differ. The LaTeX needs no package.

use gf::{Field, Notation, Symbol};
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Text,
    Latex,
}

impl Style {
    pub(super) fn math(self, formula: &str) -> String {
        if self == Self::Latex { format!("${formula}$") } else { formula.to_owned() }
    }

    /// In text it is a comment, so that cycles can be read back as a group.
    pub(super) fn remark(self, words: &str) -> String {
        if self == Self::Latex { words.to_owned() } else { format!("# {words}") }
    }

    /// Nothing for the exponent 0.
    pub(super) fn power(self, base: &str, exponent: u64) -> String {
        match (exponent, self) {
            (0, _) => String::new(),
            (1, _) => base.to_owned(),
            (_, Self::Text) => format!("{base}^{exponent}"),
            (_, Self::Latex) => format!("{base}^{{{exponent}}}"),
        }
    }

    pub(super) fn times(self) -> &'static str {
        if self == Self::Latex { "" } else { "*" }
    }

    /// Where a long formula may be broken.
    pub(super) fn line_break(self) -> &'static str {
        if self == Self::Latex { "\\allowbreak " } else { "" }
    }

    /// Lines that a page may break between, unlike those of an array.
    pub(super) fn paragraph(self, lines: &[String]) -> String {
        match self {
            Self::Text => lines.join("\n"),
            Self::Latex => {
                format!("\\begin{{flushleft}}\n{}\n\\end{{flushleft}}", lines.join(" \\\\\n"))
            }
        }
    }
}

/// The text of each symbol of a field.
pub(super) fn names<S: Symbol>(
    field: &Field<S>,
    notation: Notation,
    style: Style,
) -> Result<Vec<String>, gf::Error> {
    let braced = |(index, part): (usize, &str)| {
        let digits = part.bytes().take_while(u8::is_ascii_digit).count();
        if index == 0 {
            part.to_owned()
        } else {
            format!("{{{}}}{}", &part[..digits], &part[digits..])
        }
    };
    let styled = |name: String| match style {
        Style::Text => name,
        Style::Latex => name
            .replace("0*Z", "0\\cdot Z")
            .replace('*', "")
            .split('^')
            .enumerate()
            .map(braced)
            .join("^"),
    };
    field.elements().map(|symbol| field.format(symbol, notation).map(styled)).collect()
}
