//! Tables whose rows begin with their names, as R and pandas write them.

use itertools::Itertools;

use super::lexer::is_blank;

/// What may stand above the names of the rows.
const CORNERS: [&str; 5] = ["", "id", "index", "row", "Unnamed: 0"];

/// The names of the columns, besides that of the names of the rows.
pub(crate) struct Header {
    /// None for blanks.
    delimiter: Option<char>,
    pub(crate) width: usize,
    /// Whether it could be a row or a title, so that the names of the rows must bear it out.
    is_doubtful: bool,
    /// The spaces before bare numbers, of which the rows must have fewer.
    indent: Option<usize>,
}

impl Header {
    /// `,0,1,2`, `"","V1","V2"` or `[,1] [,2]`.
    pub(crate) fn parse(line: &str) -> Option<Self> {
        let delimiter =
            [',', ';', '\t', '|'].into_iter().find(|&c| line.contains(c) && !line.contains("[,1]"));
        let mut names = fields(line, delimiter).map(|(name, _)| name).peekable();
        let corner = names.next_if(|name| CORNERS.contains(name));
        let (is_named, has_corner) =
            (corner.is_some_and(|name| !name.is_empty()), corner.is_some());
        let names = names.collect_vec();
        let is_bare = names.first()?.parse::<u32>().is_ok();
        let is_header = if has_corner && !is_named {
            counts(&names) || are_words(&names)
        } else {
            names.len() > 1 && counts(&names)
        };
        let indent = (is_bare && !has_corner).then(|| indent(line));
        is_header.then_some(Self {
            delimiter,
            width: names.len(),
            indent,
            is_doubtful: is_bare || is_named || !has_corner,
        })
    }

    /// The bytes that the name of each row takes, if all rows have one.
    pub(crate) fn row_names<'a>(&self, rows: &[&'a str]) -> Option<Vec<usize>> {
        let name = |&row: &&'a str| {
            let mut fields = fields(row, self.delimiter);
            // Columns that have a name may be empty at the end of every row.
            let is_padded = !self.is_doubtful
                && self.delimiter.is_some_and(|c| row.matches(c).count() == self.width);
            fields
                .next()
                .filter(|(name, _)| !name.is_empty() && (is_padded || fields.count() == self.width))
        };
        let (names, lengths): (Vec<&str>, _) = rows.iter().map(name).collect::<Option<_>>()?;
        let are_names =
            counts(&names) || are_words(&names) || (!self.is_doubtful && names.iter().all_unique());
        let first = indent(rows.first()?);
        (are_names && self.indent.is_none_or(|indent| first + 1 < indent)).then_some(lengths)
    }
}

/// The cells without their quotes, each with the offset after its delimiter.
fn fields(line: &str, delimiter: Option<char>) -> impl Iterator<Item = (&str, usize)> {
    let mut end = 0;
    let line = line.trim_end_matches(|c| is_blank(c) || Some(c) == delimiter);
    let cells = line.split_inclusive(delimiter.unwrap_or(' ')).map(move |cell| {
        end += cell.len();
        (cell.trim_matches(|c| is_blank(c) || Some(c) == delimiter), end)
    });
    let has_frame = delimiter == Some('|') && line.starts_with('|');
    cells.skip(has_frame.into()).filter(move |(cell, _)| delimiter.is_some() || !cell.is_empty())
}

/// Whether the names hold 0, 1, 2, … or 1, 2, 3, ….
fn counts(names: &[&str]) -> bool {
    let number = |name: &&str| {
        name.trim_matches(|c: char| c.is_alphabetic() || "[,]_. ".contains(c)).parse().ok()
    };
    (0..=1_usize).any(|first| names.iter().map(number).eq((first..first + names.len()).map(Some)))
}

fn are_words(names: &[&str]) -> bool {
    let is_word =
        |name: &&str| name.starts_with(char::is_alphabetic) && !name.contains(['^', '+', '(']);
    names.iter().all(is_word) && names.iter().all_unique()
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}
