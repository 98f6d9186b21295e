//! The one grammar of sums, products and powers, under elements, moduli and polynomials.
//!
//! It gives the factors as they are written. What a name is, and what it means, is the caller's
//! business.
//!
//! ```
//! use gf::formula::{self, Atom};
//!
//! let factors = formula::parse("2x^3 - 1", |rest| usize::from(rest.starts_with('x')))?;
//! let terms: Vec<_> = formula::terms(&factors).collect();
//! let (is_negative, first) = terms[0];
//! assert_eq!((is_negative, &first[1].atom, first[1].exponent), (false, &Atom::Name("x"), Some(3)));
//! assert_eq!(terms.len(), 2);
//! # Ok::<(), formula::Error>(())
//! ```

/// The most brackets that may be open at once.
pub const DEEPEST: usize = 32;

/// A power of a number, a name or a bracket.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor<'a> {
    /// The byte of the text at which it begins.
    pub offset: usize,
    /// What is raised to the power.
    pub atom: Atom<'a>,
    /// The exponent, if one is written.
    pub exponent: Option<u64>,
    /// If it begins a term, whether that is subtracted.
    sign: Option<bool>,
}

/// The base of a [`Factor`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Atom<'a> {
    /// Decimal digits.
    Number(u64),
    /// What the caller took for a name.
    Name(&'a str),
    /// A formula in round brackets.
    Bracket(Vec<Factor<'a>>),
}

/// Why a text is no formula. The `offset` is the byte at which that shows.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each message describes its variant")]
pub enum Error {
    #[error("{reason}")]
    Syntax { offset: usize, reason: String },
    #[error("the nesting is past the limit of {DEEPEST} brackets")]
    TooDeep { offset: usize },
}

/// Reads a formula such as `(x + 1)*2x**3 - x^{2}`. `name_length` gives the bytes of the name at
/// the start of a text, or zero if none is there.
pub fn parse(text: &str, name_length: impl Fn(&str) -> usize) -> Result<Vec<Factor<'_>>, Error> {
    let mut parser = Parser { text, rest: text.trim_start(), name_length: &name_length };
    let factors = parser.sum(0)?;
    if parser.rest.is_empty() { Ok(factors) } else { Err(parser.expected("+, -, * or ^")) }
}

/// The terms of a formula: whether each is subtracted, and its factors.
pub fn terms<'a, 'b>(factors: &'b [Factor<'a>]) -> impl Iterator<Item = (bool, &'b [Factor<'a>])> {
    factors.chunk_by(|_, next| next.sign.is_none()).map(|term| (term[0].sign == Some(true), term))
}

struct Parser<'a, 'b> {
    text: &'a str,
    /// It never begins with a blank.
    rest: &'a str,
    name_length: &'b dyn Fn(&str) -> usize,
}

impl<'a> Parser<'a, '_> {
    fn sum(&mut self, depth: usize) -> Result<Vec<Factor<'a>>, Error> {
        let (mut factors, mut sign) = (Vec::new(), self.sign().or(Some(false)));
        loop {
            let (offset, atom) = (self.offset(), self.atom(depth)?);
            factors.push(Factor { offset, atom, exponent: self.exponent()?, sign });
            sign = self.sign();
            // A number needs its `*` after another factor, since `x2` may mean a square.
            let goes_on = sign.is_some() || self.take("*") || self.rest.starts_with('(');
            if !goes_on && (self.name_length)(self.rest) == 0 {
                return Ok(factors);
            }
        }
    }

    /// Whether the sign that stands here is a minus. A script that joins terms writes it `+-`.
    fn sign(&mut self) -> Option<bool> {
        let (has_plus, has_minus) = (self.take("+"), self.take("-") || self.take("−"));
        (has_plus || has_minus).then_some(has_minus)
    }

    fn atom(&mut self, depth: usize) -> Result<Atom<'a>, Error> {
        match (self.name_length)(self.rest) {
            0 if !self.rest.starts_with('(') => {
                self.number("a number, a letter or a bracket").map(Atom::Number)
            }
            0 if depth == DEEPEST => Err(Error::TooDeep { offset: self.offset() }),
            0 => {
                self.advance(1);
                let inside = self.sum(depth + 1)?;
                if self.take(")") { Ok(Atom::Bracket(inside)) } else { Err(self.expected(")")) }
            }
            length => Ok(Atom::Name(self.advance(length))),
        }
    }

    fn exponent(&mut self) -> Result<Option<u64>, Error> {
        if !self.take("^") && !self.take("**") {
            return Ok(None);
        }
        let (is_braced, exponent) = (self.take("{"), self.number("an exponent")?);
        if is_braced && !self.take("}") { Err(self.expected("}")) } else { Ok(Some(exponent)) }
    }

    fn number(&mut self, what: &str) -> Result<u64, Error> {
        let offset = self.offset();
        match self.rest.bytes().take_while(u8::is_ascii_digit).count() {
            0 => Err(self.expected(what)),
            length => (self.advance(length).parse())
                .map_err(|_| Error::Syntax { offset, reason: "the number is too large".into() }),
        }
    }

    fn take(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn advance(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.ceil_char_boundary(length));
        self.rest = rest.trim_start();
        taken
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn expected(&self, what: &str) -> Error {
        let reason = match self.rest.chars().next() {
            Some(found) => format!("expected {what}, found {found:?}"),
            None => format!("expected {what} at the end"),
        };
        Error::Syntax { offset: self.offset(), reason }
    }
}
