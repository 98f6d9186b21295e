//! A matrix as lines, as nested lists, or as one bracket with its rows ended by `;` or by lines.

use itertools::Itertools;

use super::constructor::{self, SPACES, is_constructor, is_field};
use super::entries::Entries;
use super::layout;
use crate::fault::{Place, Result};
use crate::meaning::Meaning;
use crate::object::tree::{self, Item};
use crate::stated::{Claims, Shape};

/// The fewest digits in a group such as `1000 011`. Fewer would take `1 0 10 11` for six symbols.
const SHORTEST_GROUP: usize = 3;

#[derive(Clone, Copy)]
struct Row<'a> {
    cells: &'a [Item],
    context: Context,
}

/// What the calls and factors around some entries say about them.
#[derive(Clone, Copy, Default)]
struct Context {
    factor: Option<u16>,
    /// Whether an integer is a multiple of 1, and not the number of an element.
    has_field: bool,
    shape: Option<Shape>,
    /// Whether nothing else in the file is a row, so that a line end may end one.
    is_alone: bool,
}

struct Parser<'a> {
    claims: &'a mut Claims,
    meaning: &'a mut Meaning,
    /// Magma and SageMath read one size in `Matrix` differently.
    is_magma: bool,
    is_braced: bool,
}

pub(super) fn read(
    items: &[Item],
    text: &str,
    claims: &mut Claims,
    entries: &mut Entries,
) -> Result<()> {
    let (is_magma, is_braced) =
        (text.contains(":=") || claims.has_colon_assignment, text.trim_start().starts_with('{'));
    let rows =
        Parser { claims, meaning: &mut entries.meaning, is_magma, is_braced }.statements(items)?;
    if let Some(first) =
        items.first().filter(|_| text.contains("]'") && text.matches('\'').count() % 2 == 1)
    {
        return Err(first.place().error("the matrix is transposed by a ', which is not read"));
    }
    claims.check_field()?;
    entries.meaning.bindings.clone_from(&claims.bindings);
    if let Some(rows) = unspaced(&rows, &entries.meaning) {
        return rows.iter().try_for_each(|row| read_row(row, true, entries));
    }
    let cells = rows.iter().flat_map(|row| row.cells).filter_map(Item::cell);
    entries.meaning.find_short_powers(cells);
    for (index, row) in rows.iter().enumerate() {
        read_row(row, false, entries)?;
        if index == 0 {
            let lengths = rows.iter().take(3).map(|row| row.cells.len()).collect_vec();
            layout::check_first_row(&lengths, text, row.cells[0].place())?;
        }
    }
    Ok(())
}

fn read_row(row: &Row, is_unspaced: bool, entries: &mut Entries) -> Result<()> {
    tree::check_separators(row.cells)?;
    let (Entries { meaning, symbols, .. }, first) = (&mut *entries, row.cells[0].place());
    let start = symbols.len();
    for item in row.cells {
        match item.cell() {
            Some(digits) if is_unspaced => {
                meaning.push_digits(digits, item.place(), symbols, None)?;
            }
            Some(text) if row.context.has_field => {
                symbols.push(meaning.multiple(text, item.place())?);
            }
            Some(text) => symbols.push(meaning.symbol(text, item.place())?),
            None => symbols.push(residue(item, meaning)?),
        }
    }
    if let Some(factor) = row.context.factor {
        symbols[start..]
            .iter_mut()
            .for_each(|symbol| *symbol = meaning.field().mul(*symbol, factor));
    }
    entries.end_row(first)
}

/// PARI's `Mod(1, 2)`.
fn residue(item: &Item, meaning: &mut Meaning) -> Result<u16> {
    let prime = meaning.field().characteristic() as usize;
    match item.call_of(&["Mod"]) {
        Some([value, modulus]) if modulus.number() == Some(prime) => value.cell().map_or_else(
            || value.unexpected("a number"),
            |text| meaning.multiple(text, value.place()),
        ),
        _ => item.unexpected(&format!("a symbol, or a residue modulo {prime}")),
    }
}

fn is_entry(item: &Item) -> bool {
    item.cell().is_some() || item.call_of(&["Mod"]).is_some()
}

/// Runs of entries on one line, and terms.
fn pieces(items: &[Item]) -> impl Iterator<Item = &[Item]> {
    items.chunk_by(|a, b| {
        b.gap().has_operator || (is_entry(a) && is_entry(b) && !b.gap().has_line_end)
    })
}

fn is_flat(items: &[Item]) -> bool {
    items.iter().all(|item| is_entry(item) && !item.gap().has_operator)
}

impl Parser<'_> {
    /// The rows of a whole file, which may each have a name.
    fn statements<'a>(&mut self, items: &'a [Item]) -> Result<Vec<Row<'a>>> {
        let (mut data, mut rest) = (Vec::<&[Item]>::new(), items);
        while let Some(piece) = pieces(rest).next() {
            rest = match rest {
                [key] if key.key().is_some() => return key.unexpected("a row"),
                [key, after @ ..] if key.key().is_some() => after,
                _ => {
                    let is_mixed = data.last().is_some_and(|last| is_flat(last) || is_flat(piece));
                    if is_mixed && !piece[0].gap().has_line_end {
                        return Err(piece[0]
                            .place()
                            .error("a symbol stands outside the brackets of its row"));
                    }
                    data.push(piece);
                    &rest[piece.len()..]
                }
            };
        }
        let context = Context { has_field: self.claims.has_multiples, ..Context::default() };
        let cells = &items[usize::from(items.first().is_some_and(|first| first.key().is_some()))..];
        if is_flat(cells)
            && let Some(rows) = layout::unwrapped(cells)?
        {
            return Ok(rows.into_iter().map(|cells| Row { cells, context }).collect());
        }
        // C lets one brace hold all the entries of an array whose sizes it declares.
        let is_braced = |_: &_| self.is_braced;
        let shape = self.claims.shapes.first().map(|(_, shape)| *shape).filter(is_braced);
        match data[..] {
            [line] if is_flat(line) => self.bracket(line, context),
            _ => self.stack(&data, Context { is_alone: true, shape, ..context }),
        }
    }

    /// One piece that holds the whole matrix, or several that hold a row each.
    fn stack<'a>(&mut self, pieces: &[&'a [Item]], context: Context) -> Result<Vec<Row<'a>>> {
        if let [only] = pieces {
            return self.term(only, context);
        }
        let (mut rows, context) = (Vec::new(), Context { is_alone: false, shape: None, ..context });
        for piece in pieces {
            match self.term(piece, context)?[..] {
                [] => {}
                [row] => rows.push(row),
                _ => {
                    return Err(piece[0]
                        .place()
                        .error("this is a matrix of its own, but the file holds more"));
                }
            }
        }
        Ok(rows)
    }

    /// A line of entries, or a list with its factors.
    fn term<'a>(&mut self, term: &'a [Item], mut context: Context) -> Result<Vec<Row<'a>>> {
        if is_flat(term) {
            return Ok(vec![Row { cells: term, context }]);
        }
        let mut data = None;
        for (index, item) in term.iter().enumerate() {
            match item.list() {
                _ if index > 0 && !item.gap().has_operator => return item.unexpected("*"),
                Some(space) if SPACES.contains(&space.name.as_str()) => {
                    let arguments =
                        constructor::arguments(item, space, self.is_magma, self.claims)?;
                    (context.has_field, context.shape) = (arguments.has_field, arguments.shape);
                }
                Some(one) if one.name == "One" => {
                    one.items.iter().try_for_each(|field| {
                        constructor::state_field(field, self.claims).map(drop)
                    })?;
                    context.has_field = true;
                }
                Some(list) if data.is_none() && !is_entry(item) => data = Some((item, list)),
                _ => self.multiply(item, &mut context)?,
            }
        }
        let Some((item, list)) = data else { return term[0].unexpected("a list") };
        if !list.name.is_empty() && (!is_constructor(list, self.claims) || is_field(item)) {
            return item.unexpected("a list of symbols");
        }
        if is_flat(&list.items) {
            return self.bracket(&list.items, context);
        }
        if list.name.is_empty() {
            let pieces = pieces(&list.items).collect_vec();
            if let Some(stray) =
                pieces.iter().find(|piece| is_flat(piece) || piece[0].key().is_some())
            {
                return Err(stray[0]
                    .place()
                    .error("a symbol stands outside the brackets of its row"));
            }
            layout::check_blocks(&pieces)?;
            return self.stack(&pieces, Context { is_alone: false, ..context });
        }
        let arguments = constructor::arguments(item, list, self.is_magma, self.claims)?;
        if arguments.data.is_empty() {
            return item.unexpected("a call with entries");
        }
        context.has_field |= arguments.has_field;
        self.stack(&arguments.data, Context { shape: arguments.shape.or(context.shape), ..context })
    }

    /// A factor such as `Z(4)` or `Mod(1, 2)`, which takes the integers into its field.
    fn multiply(&mut self, factor: &Item, context: &mut Context) -> Result<()> {
        let element = match factor.cell() {
            Some(text) if text.starts_with("Z(") || text.ends_with("^0") => {
                self.meaning.symbol(text, factor.place())?
            }
            None if is_entry(factor) => residue(factor, self.meaning)?,
            _ => return factor.unexpected("a factor such as Z(2)"),
        };
        context.factor = Some(self.meaning.field().mul(element, context.factor.unwrap_or(1)));
        context.has_field = true;
        Ok(())
    }

    /// The rows of a bracket that has no inner one.
    fn bracket<'a>(&self, cells: &'a [Item], context: Context) -> Result<Vec<Row<'a>>> {
        let Some(first) = cells.first() else { return Ok(Vec::new()) };
        let mut rows = tree::split_at_semicolons(cells);
        if let ([_], Some(shape)) = (&rows[..], context.shape) {
            rows = cells.chunks(flat_width(shape, cells.len(), first.place())?.max(1)).collect();
        } else if context.is_alone {
            let lines = rows.iter().flat_map(|row| tree::lines(row)).collect_vec();
            let is_wrapped = rows.len() > 1
                && lines
                    .iter()
                    .skip(1)
                    .any(|line| line[0].gap().separators > 0 && !line[0].gap().has_semicolon);
            let is_even = lines[0].len() > 1 && lines.iter().map(|line| line.len()).all_equal();
            if (is_even && !is_wrapped) || (rows.len() == 1 && has_one_odd_line(&lines)) {
                rows = lines;
            }
        }
        Ok(rows.into_iter().map(|cells| Row { cells, context }).collect())
    }
}

/// Whether lines without commas are rows with a slip in one, which their lengths will then refuse.
/// Of a row that was wrapped, only the last line is shorter than the others.
fn has_one_odd_line(lines: &[&[Item]]) -> bool {
    let lengths = lines.iter().map(|line| line.len()).collect_vec();
    let Some((_, others)) = lengths.split_last().filter(|_| lengths.len() > 2) else {
        return false;
    };
    lines.iter().copied().flatten().all(|cell| cell.gap().separators == 0)
        && lengths.iter().counts().values().any(|&count| count + 1 == lengths.len())
        && (!others.iter().all_equal() || lengths.is_sorted())
}

/// The length of a row, where a constructor has all its entries in one list.
fn flat_width(shape: Shape, count: usize, place: Place) -> Result<usize> {
    match shape {
        Shape::Both(_, columns) | Shape::Columns(columns) | Shape::Code(columns, _) => Ok(columns),
        Shape::Rows(rows) => Ok(count.div_ceil(rows.max(1))),
        Shape::Either(size) if size.checked_mul(size) == Some(count) => Ok(size),
        Shape::Either(size) => Err(place.error(format!(
            "{size} counts the rows in SageMath and the columns in Magma: give both sizes"
        ))),
    }
}

/// The rows, if their cells are strings of digits and some are no symbols. Either each cell is a
/// row, or all rows have their digits in the same groups.
fn unspaced<'a>(rows: &[Row<'a>], meaning: &Meaning) -> Option<Vec<Row<'a>>> {
    let length = |cell: &Item| cell.cell().map_or(0, str::len);
    let mut cells =
        rows.iter().flat_map(|row| row.cells).map(|cell| cell.cell().unwrap_or_default());
    let field = meaning.field();
    if !cells.clone().all(|text| Meaning::is_unspaced(field, text, text.len()))
        || cells.all(|text| meaning.could_be_symbol(text))
    {
        return None;
    }
    let is_grouped = |row: &Row| row.cells.iter().all(|cell| length(cell) >= SHORTEST_GROUP);
    match rows {
        _ if rows.iter().all(|row| row.cells.len() == 1) => Some(rows.to_vec()),
        [list] if is_grouped(list) => {
            let is_apart = |cell: &Item| {
                cell.gap().has_line_end || (cell.gap().separators > 0 && !cell.gap().has_bar)
            };
            let rows = list.cells.chunks(1).map(|cells| Row { cells, ..*list });
            list.cells[1..].iter().all(is_apart).then(|| rows.collect())
        }
        _ => {
            let is_alike =
                |row: &Row| row.cells.iter().map(length).eq(rows[0].cells.iter().map(length));
            rows.iter().all(|row| is_grouped(row) && is_alike(row)).then(|| rows.to_vec())
        }
    }
}
