//! The tokens of a text as nested lists, with what stands between them.

use std::collections::HashMap;
use std::fmt;
use std::mem::take;
use std::rc::Rc;

use crate::fault::{Fault, Place, Result};
use crate::text::chars::Chars;
use crate::text::heading::is_usual_name;
use crate::text::lexer::{Lexer, Token};

/// Room for the largest matrix, with the brackets of its rows.
const MOST_ITEMS: usize = (1 << 26) + (1 << 21);

/// A cell, a key or a list. Equal cells share their content, so that an item takes 16 bytes.
pub(crate) struct Item {
    line: u32,
    column: u32,
    content: Rc<(Gap, Node)>,
}

pub(crate) enum Node {
    Cell(String),
    /// A name before `=` or `:=`.
    Key(String),
    List(List),
}

pub(crate) struct List {
    /// What is called, or nothing for a plain list.
    pub(crate) name: String,
    pub(crate) is_round: bool,
    pub(crate) items: Vec<Item>,
}

/// What stands before an item, besides blanks.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Gap {
    /// Commas, semicolons and bars.
    pub(crate) separators: u8,
    pub(crate) has_semicolon: bool,
    pub(crate) has_bar: bool,
    pub(crate) has_line_end: bool,
    /// `*`, or Magma's `!`, which make one term of two items.
    pub(crate) has_operator: bool,
}

impl Gap {
    /// A value begins where its key does, and never continues the item before that.
    fn after_key(self) -> Self {
        Self { separators: 1, has_operator: false, ..self }
    }
}

impl Item {
    pub(crate) fn place(&self) -> Place {
        Place { line: self.line.into(), column: self.column.into() }
    }

    pub(crate) fn gap(&self) -> Gap {
        self.content.0
    }

    pub(crate) fn node(&self) -> &Node {
        &self.content.1
    }

    pub(crate) fn cell(&self) -> Option<&str> {
        if let Node::Cell(text) = self.node() { Some(text) } else { None }
    }

    pub(crate) fn key(&self) -> Option<&str> {
        if let Node::Key(name) = self.node() { Some(name) } else { None }
    }

    pub(crate) fn list(&self) -> Option<&List> {
        if let Node::List(list) = self.node() { Some(list) } else { None }
    }

    /// The arguments, if this calls one of `names`.
    pub(crate) fn call_of(&self, names: &[&str]) -> Option<&[Item]> {
        self.list().filter(|list| names.contains(&list.name.as_str())).map(|list| &list.items[..])
    }

    pub(crate) fn number(&self) -> Option<usize> {
        self.cell()?.parse().ok()
    }

    /// A number from 1 to `size`, as an index from 0.
    pub(crate) fn index_from_one(&self, size: usize) -> Result<usize> {
        match self.number() {
            Some(number) if (1..=size).contains(&number) => Ok(number - 1),
            _ => self.unexpected(&format!("an index from 1 to {size}")),
        }
    }

    /// The item as a message names it.
    pub(crate) fn shown(&self) -> String {
        match self.node() {
            Node::Cell(text) => format!("{:?}", format!("{text:.40}")),
            Node::Key(name) => format!("{name:.40} ="),
            Node::List(list) if list.name.is_empty() => "a bracket".to_owned(),
            Node::List(list) => format!("{:.40}(…)", list.name),
        }
    }

    pub(crate) fn unexpected<T>(&self, expected: &str) -> Result<T> {
        Err(self.place().error(format!("expected {expected}, found {}", self.shown())))
    }
}

/// The item as it was written, but for its blanks and quotes.
impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = match self.node() {
            Node::Cell(text) => return f.pad(text),
            Node::Key(name) => return write!(f, "{name}="),
            Node::List(list) => list,
        };
        write!(f, "{}(", list.name)?;
        let mut comma = "";
        for item in &list.items {
            write!(f, "{}{item}", if item.gap().has_operator { "*" } else { comma })?;
            comma = if item.key().is_some() { "" } else { "," };
        }
        f.write_str(")")
    }
}

/// The items of a text that begins at `start`.
pub(crate) fn parse(text: &str, start: Place) -> Result<Vec<Item>> {
    let lexer = Lexer::new(Chars::of_bytes(text.as_bytes(), start));
    Builder { lexer, cells: HashMap::new(), count: 0 }.items()
}

/// The lines of some items.
pub(crate) fn lines(items: &[Item]) -> impl Iterator<Item = &[Item]> {
    items.chunk_by(|_, next| !next.gap().has_line_end)
}

/// The lists among some items, without their names. Outside all brackets, also the lines of cells.
pub(crate) fn pieces(items: &[Item], is_top: bool) -> Result<Vec<&[Item]>> {
    let pieces =
        items.chunk_by(|a, b| a.cell().is_some() && b.cell().is_some() && !b.gap().has_line_end);
    let pieces: Vec<&[Item]> = pieces.filter(|piece| !is_top || piece[0].key().is_none()).collect();
    for (index, piece) in pieces.iter().enumerate() {
        let is_line = |piece: &[Item]| piece[0].list().is_none();
        let shares_line = index > 0
            && !piece[0].gap().has_line_end
            && (is_line(piece) || is_line(pieces[index - 1]));
        if shares_line || (is_line(piece) && !is_top) {
            let stray = if is_line(piece) { piece } else { pieces[index - 1] };
            return stray[0].unexpected("a row of its own");
        }
    }
    Ok(pieces)
}

/// The items before numpy's `shape=` and `dtype=`.
pub(crate) fn without_settings(items: &[Item]) -> &[Item] {
    let is_setting = |pair: &[Item]| matches!(pair[0].key(), Some("dtype" | "shape"));
    &items[..items.len() - 2 * items.rchunks_exact(2).take_while(|pair| is_setting(pair)).count()]
}

/// The rows that `;` ends, if some cells are between spaces or commas too.
pub(crate) fn split_at_semicolons(cells: &[Item]) -> Vec<&[Item]> {
    let mut gaps = cells.iter().skip(1).map(Item::gap);
    if gaps.all(|gap| gap.has_semicolon || gap.has_bar) {
        return vec![cells];
    }
    cells.chunk_by(|_, next| !next.gap().has_semicolon).collect()
}

/// Refuses an empty cell between two others of a row.
pub(crate) fn check_separators(row: &[Item]) -> Result<()> {
    match row.iter().skip(1).find(|cell| cell.gap().separators > 1) {
        Some(cell) => Err(cell.place().error("the cell before this one is empty")),
        None => Ok(()),
    }
}

struct Builder {
    lexer: Lexer<'static>,
    cells: HashMap<String, Vec<Rc<(Gap, Node)>>>,
    count: usize,
}

impl Builder {
    /// The items up to the end of the bracket, or of the text.
    fn items(&mut self) -> Result<Vec<Item>> {
        let (mut items, mut gap) = (Vec::<Item>::new(), Gap::default());
        loop {
            let token = self.lexer.next()?;
            let place = self.lexer.place;
            gap.has_line_end |= self.lexer.follows_line_end;
            match token {
                Token::Close | Token::End if gap.has_operator => {
                    return Err(place.error("a factor is missing"));
                }
                Token::Close | Token::End => return Ok(items),
                Token::Newline => gap.has_line_end = true,
                Token::Separator(mark) => {
                    gap.separators = gap.separators.saturating_add(1);
                    gap.has_semicolon |= mark == ';';
                    gap.has_bar |= mark == '|';
                }
                Token::Coercion => gap.has_operator = true,
                // Magma marks a literal list as `\[`.
                Token::Cell if self.lexer.text == "\\" => {}
                Token::Cell => self.factor(&mut items, &mut gap, place)?,
                Token::Key => {
                    let key = Node::Key(self.lexer.text.clone());
                    items.push(self.item(place, Rc::new((gap, key)))?);
                    gap = gap.after_key();
                }
                // `F<w> :=` in Magma, and `F.<w> =` in SageMath.
                Token::Assignment => match items.pop() {
                    Some(last) if last.list().is_some_and(|list| !list.name.is_empty()) => {
                        let key = Node::Key(last.shown());
                        gap = last.gap().after_key();
                        items.push(Item { content: Rc::new((last.gap(), key)), ..last });
                    }
                    _ => return Err(place.error("expected a name before the =")),
                },
                Token::Open(bracket) => {
                    let list = self.list(&mut items, take(&mut gap), bracket)?;
                    items.push(list);
                }
            }
        }
    }

    /// Adds the cell that was just read. A `*` at either end of it joins it to a list.
    fn factor(&mut self, items: &mut Vec<Item>, gap: &mut Gap, place: Place) -> Result<()> {
        let text = take(&mut self.lexer.text);
        let after_star = text.strip_prefix('*');
        gap.has_operator |= after_star.is_some();
        let rest = after_star.unwrap_or(&text);
        let before_star = rest.strip_suffix('*');
        if !rest.is_empty() {
            let gap = std::mem::replace(
                gap,
                Gap { has_operator: before_star.is_some(), ..Gap::default() },
            );
            items.push(self.cell(place, gap, before_star.unwrap_or(rest))?);
        }
        self.lexer.text = text;
        Ok(())
    }

    /// Reads the list that just opened. If it is a call, its name leaves `before`.
    fn list(&mut self, before: &mut Vec<Item>, gap: Gap, bracket: char) -> Result<Item> {
        let (place, items) = (self.lexer.place, self.items()?);
        let is_callee = |name: &str| {
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.'))
                && (bracket == '<' || !is_usual_name(name))
        };
        let is_attached =
            gap.separators == 0 && !gap.has_operator && (bracket != '[' || !gap.has_line_end);
        let callee = before.pop_if(|last| is_attached && last.cell().is_some_and(is_callee));
        let name = callee.as_ref().and_then(Item::cell).unwrap_or_default().to_owned();
        if name.is_empty() && bracket == '<' {
            return Err(place.error("expected a symbol, found '<'"));
        }
        // Singular puts each cell that is more than a number in brackets.
        if let ("", '(', [only]) = (name.as_str(), bracket, &items[..])
            && let Some(text) = only.cell().filter(|text| text.contains(char::is_alphabetic))
        {
            return self.cell(place, gap, text);
        }
        let (place, gap) = callee.map_or((place, gap), |callee| (callee.place(), callee.gap()));
        self.item(place, Rc::new((gap, Node::List(List { name, is_round: bracket == '(', items }))))
    }

    fn cell(&mut self, place: Place, gap: Gap, text: &str) -> Result<Item> {
        let known = self.cells.get(text).and_then(|all| all.iter().find(|cell| cell.0 == gap));
        let content = known.cloned().unwrap_or_else(|| {
            let content = Rc::new((gap, Node::Cell(text.to_owned())));
            self.cells.entry(text.to_owned()).or_default().push(content.clone());
            content
        });
        self.item(place, content)
    }

    fn item(&mut self, place: Place, content: Rc<(Gap, Node)>) -> Result<Item> {
        self.count += 1;
        if self.count > MOST_ITEMS {
            return Err(place.error(Fault::limit("the file", MOST_ITEMS, "cells and brackets")));
        }
        Ok(Item { line: place.line as u32, column: place.column as u32, content })
    }
}
