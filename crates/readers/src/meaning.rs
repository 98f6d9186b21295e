//! What a cell means as an element of the field, given the cells around it.

use std::any::Any;
use std::borrow::Cow;

use gf::formula::{self, Atom, Factor};
use gf::{Field, Symbol};
use itertools::Itertools;

use crate::fault::{Fault, Place, Result};
use crate::formula::{identifier_length, names, with_carets};
use crate::text::heading::{is_missing, is_usual_name};

/// The same field with symbols of 16 bits, so that the readers are compiled only once.
pub(crate) fn widened<S: Symbol>(field: &Field<S>) -> std::result::Result<Field<u16>, gf::Error> {
    let same = (field as &dyn Any).downcast_ref::<Field<u16>>();
    same.map_or_else(|| Field::with_modulus(field.modulus()), |field| Ok(field.clone()))
}

/// `16`, `2^4` or `2**4`.
pub(crate) fn parse_order(text: &str) -> Option<u32> {
    let (base, degree) = text.split_once('^').or(text.split_once("**")).unwrap_or((text, "1"));
    base.parse::<u32>().ok()?.checked_pow(degree.parse().ok()?)
}

/// An element, or else what a name was declared as, which is why it cannot be read.
pub(crate) type Element = std::result::Result<u16, String>;

/// A name that the file gave to an element.
#[derive(Clone)]
pub(crate) struct Binding {
    pub(crate) name: String,
    pub(crate) element: Element,
    /// Whether it was given in GAP's notation, as `Display` does.
    pub(crate) is_gap: bool,
    pub(crate) place: Place,
}

/// The value of a formula whose names are all bound, with the one that it fails on, or else the first.
pub(crate) fn evaluate<'a>(
    text: &str,
    field: &Field<u16>,
    bindings: &'a [Binding],
) -> Option<(&'a Binding, Element)> {
    fn sum(factors: &[Factor], field: &Field<u16>, bindings: &[&Binding]) -> u16 {
        let power = |factor: &Factor| {
            let base = match &factor.atom {
                Atom::Number(number) => (number % u64::from(field.characteristic())) as u16,
                Atom::Name(name) => bindings
                    .iter()
                    .find(|b| b.name == *name)
                    .and_then(|b| b.element.clone().ok())
                    .unwrap_or(0),
                Atom::Bracket(inside) => sum(inside, field, bindings),
            };
            field.pow(base, factor.exponent.unwrap_or(1))
        };
        formula::terms(factors).fold(0, |sum, (is_negative, term)| {
            let product = term.iter().fold(1, |product, factor| field.mul(product, power(factor)));
            if is_negative { field.sub(sum, product) } else { field.add(sum, product) }
        })
    }
    bindings.first()?;
    let factors = formula::parse(text, identifier_length).ok()?;
    let bound = |name| bindings.iter().find(|binding| binding.name == name);
    let used: Vec<&Binding> = names(&factors).into_iter().map(bound).collect::<Option<_>>()?;
    let first = used.iter().min_by_key(|binding| binding.element.is_ok())?;
    Some((first, first.element.clone().map(|_| sum(&factors, field, &used))))
}

pub(crate) struct Meaning {
    field: Field<u16>,
    pub(crate) bindings: Vec<Binding>,
    /// Whether `a2` is a power, as in Singular and Macaulay2.
    has_short_powers: bool,
    naming: Naming,
}

/// How one word or matrix names the generator. A lone letter among integers is a slip.
#[derive(Default)]
struct Naming {
    name: Option<(String, Place)>,
    /// A name that was declared, other than in GAP's notation.
    bound: Option<String>,
    is_in_formula: bool,
    has_exponent: bool,
    has_large_integer: bool,
}

impl Meaning {
    pub(crate) fn new(field: &Field<u16>) -> Self {
        Self {
            field: field.clone(),
            bindings: Vec::new(),
            has_short_powers: false,
            naming: Naming::default(),
        }
    }

    pub(crate) fn field(&self) -> &Field<u16> {
        &self.field
    }

    /// Gives a name to an element in GAP's notation.
    pub(crate) fn declare(&mut self, name: &str, value: &str, place: Place) -> Result<()> {
        let element = self.field.parse(value).map_err(|cause| place.error(cause))?.symbol;
        self.bindings =
            vec![Binding { name: name.to_owned(), element: Ok(element), is_gap: true, place }];
        Ok(())
    }

    /// Takes `a2` for a power if the cells have no `^`, and `a` is declared or has another exponent too.
    pub(crate) fn find_short_powers<'a>(&mut self, cells: impl Iterator<Item = &'a str>) {
        let cells = cells.filter(|cell| !cell.bytes().all(|byte| byte.is_ascii_digit())).unique();
        let terms = cells.flat_map(|cell| cell.split(['+', '-']));
        let names =
            terms.map(|term| term.trim_start_matches(|c: char| c.is_ascii_digit() || c == '*'));
        let names = names.filter(|name| !name.is_empty()).unique().collect_vec();
        let Some(letter) = names.first().and_then(|name| name.get(..1)) else { return };
        let is_bound = self.bindings.iter().any(|binding| binding.name == letter);
        self.has_short_powers = (is_bound || (names.len() > 1 && letter != "z"))
            && names
                .iter()
                .all(|name| *name == letter || (name.starts_with(letter) && is_short_power(name)))
            && !self
                .bindings
                .iter()
                .any(|binding| is_short_power(&binding.name) && names.contains(&&*binding.name));
    }

    /// The element, where an integer is its number.
    #[inline]
    pub(crate) fn symbol(&mut self, text: &str, place: Place) -> Result<u16> {
        let Ok(number) = text.parse::<u64>() else { return self.expression(text, place) };
        self.naming.has_large_integer |= number >= self.field.characteristic().into();
        self.field.symbol(number).map_err(|cause| place.error(cause))
    }

    /// The element, where an integer is a multiple of 1.
    pub(crate) fn multiple(&mut self, text: &str, place: Place) -> Result<u16> {
        let (prime, field) = (i64::from(self.field.characteristic()), self.field.clone());
        let whole =
            text.parse::<f64>().ok().filter(|number| number.fract() == 0.0 && number.abs() < 1e15);
        match whole.map(|number| number as i64) {
            Some(number) if number.abs() >= prime && field.degree() > 1 => Err(place.error(format!(
                "where the field is named, {number} is a multiple of 1 and not the number of an element \
                 of {field}: write it with the generator, or give only the rows"
            ))),
            Some(number) => Ok(number.rem_euclid(prime) as u16),
            None => self.symbol(text, place),
        }
    }

    fn expression(&mut self, text: &str, place: Place) -> Result<u16> {
        match text {
            "." => return Ok(0),
            "?" => return Err(place.error("an erasure (?) cannot stand here")),
            "..." | "…" => {
                return Err(place.error("the list was printed with its middle left out"));
            }
            _ if is_missing(text) => {
                return Err(place.error(format!("{text:?} is not a symbol, but a missing value")));
            }
            _ if text.contains(['\0', '\u{fffd}']) => {
                return Err(
                    place.error("this is not text in UTF-8 or UTF-16; for bytes, use --format raw")
                );
            }
            _ => {}
        }
        if let Some(term) = text.strip_prefix('-').filter(|term| is_one_term(term)) {
            return self.symbol(term, place).map(|symbol| self.field.neg(symbol));
        }
        if let Some(number) =
            text.strip_prefix("0x").and_then(|hex| u64::from_str_radix(hex, 16).ok())
        {
            return self.symbol(&number.to_string(), place);
        }
        let text = &*if self.has_short_powers { with_carets(text).into() } else { Cow::from(text) };
        if let Some((binding, element)) = evaluate(text, &self.field, &self.bindings) {
            if !binding.is_gap && self.naming.bound.is_none() {
                self.naming.bound = Some(binding.name.clone());
            }
            let unread =
                |cause| Fault::Declaration(format!("{} is declared here {cause}", binding.name));
            return element.map_err(|cause| binding.place.error(unread(cause)));
        }
        let parsed = self.field.parse(text).map_err(|cause| place.error(cause))?;
        match (parsed.generator, &self.naming.name) {
            (None, _) => {
                self.naming.has_large_integer |=
                    !text.contains('Z') && u32::from(parsed.symbol) >= self.field.characteristic();
            }
            (Some(name), Some((first, _))) if name != first => {
                return Err(
                    place.error(Fault::TwoNames { first: first.clone(), second: name.to_owned() })
                );
            }
            (Some(name), _) => {
                self.naming.name.get_or_insert_with(|| (name.to_owned(), place));
                self.naming.is_in_formula |= text.contains(['^', '+', '*']);
                self.naming.has_exponent |= text.contains('^') || text.contains("**");
            }
        }
        Ok(parsed.symbol)
    }

    /// Whether `text` could be `length` symbols with nothing between them.
    pub(crate) fn is_unspaced(field: &Field<u16>, text: &str, length: usize) -> bool {
        field.order() <= 10
            && length > 1
            && text.len() == length
            && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'?')
    }

    /// Appends a symbol for each digit. Without a list for their indices, erasures are refused.
    pub(crate) fn push_digits(
        &mut self,
        digits: &str,
        start: Place,
        symbols: &mut Vec<u16>,
        mut erased: Option<&mut Vec<usize>>,
    ) -> Result<()> {
        for (digit, column) in digits.matches(|_| true).zip(start.column..) {
            self.push(digit, Place { column, ..start }, symbols, erased.as_deref_mut())?;
        }
        Ok(())
    }

    /// Appends a symbol, or zero for an erasure whose index goes to `erased`.
    #[inline]
    pub(crate) fn push(
        &mut self,
        text: &str,
        place: Place,
        symbols: &mut Vec<u16>,
        erased: Option<&mut Vec<usize>>,
    ) -> Result<()> {
        let erasure = erased.filter(|_| text == "?").map(|erased| erased.push(symbols.len()));
        symbols.push(if erasure.is_some() { 0 } else { self.symbol(text, place)? });
        Ok(())
    }

    /// Whether the cell is a symbol under the name that the generator has so far.
    pub(crate) fn could_be_symbol(&self, text: &str) -> bool {
        let mut trial = Self {
            bindings: self.bindings.clone(),
            has_short_powers: self.has_short_powers,
            ..Self::new(&self.field)
        };
        trial.naming.name.clone_from(&self.naming.name);
        trial.symbol(text, Place::START).is_ok()
            && (trial.naming.is_in_formula || trial.naming.name == self.naming.name)
    }

    /// Whether all cells beyond the prime field were in GAP's notation, which embeds a subfield.
    pub(crate) fn is_gap_only(&self) -> bool {
        !self.rests_on_modulus() && self.naming.bound.is_none()
    }

    /// Whether a cell beyond the prime field was a number, or had a name that nothing declares.
    pub(crate) fn rests_on_modulus(&self) -> bool {
        self.naming.name.is_some() || self.naming.has_large_integer
    }

    /// Checks the name of the generator in a word, and forgets it.
    pub(crate) fn end_word(&mut self) -> Result<()> {
        let Naming { name, is_in_formula, has_large_integer, .. } =
            std::mem::take(&mut self.naming);
        self.check_name(name.as_ref(), |name| {
            is_in_formula || (!has_large_integer && is_usual_name(name))
        })
    }

    /// Checks the one name of the generator in a matrix.
    pub(crate) fn check_matrix(&self) -> Result<()> {
        let Naming { name, is_in_formula, has_exponent, has_large_integer, bound } = &self.naming;
        if let (Some(first), Some((second, place))) = (bound.clone(), name.clone()) {
            return Err(place.error(Fault::TwoNames { first, second }));
        }
        let looks_like_digit = |name: &str| matches!(name, "O" | "l" | "I");
        self.check_name(name.as_ref(), |name| {
            *is_in_formula || (!has_large_integer && is_usual_name(name) && !looks_like_digit(name))
        })?;
        // SageMath's `z2` is the generator of a field of degree 2.
        match name.as_ref().filter(|(name, _)| !has_exponent && !name.starts_with('z') && is_short_power(name)) {
            Some((name, place)) => Err(place.error(format!(
                "{name} may be a name or, as in Singular and Macaulay2, a power: write it with ^, or set short=0; in Singular"
            ))),
            None => Ok(()),
        }
    }

    fn check_name(
        &self,
        name: Option<&(String, Place)>,
        is_generator: impl Fn(&str) -> bool,
    ) -> Result<()> {
        match name {
            Some((name, place)) if self.field.degree() == 1 && name != "z" => {
                Err(place
                    .error(format!("{name:?} is not a symbol of the prime field {}", self.field)))
            }
            Some((name, place)) if !is_generator(name) => Err(place.error(format!(
                "{name:?} is not a symbol; if it names the generator, write {name}^1"
            ))),
            _ => Ok(()),
        }
    }
}

/// Whether no sign joins two terms. That of a float's exponent does not.
fn is_one_term(text: &str) -> bool {
    !text.starts_with(['+', '-']) && (!text.contains(['+', '-']) || text.parse::<f64>().is_ok())
}

/// A letter and then a number from 2 on, as Singular writes a power.
fn is_short_power(name: &str) -> bool {
    name.strip_prefix(char::is_alphabetic)
        .is_some_and(|digits| digits.parse::<u32>().is_ok_and(|n| n > 1))
}
