//! What a cell means as an element of the field, given the cells around it.

use std::any::Any;

use gf::{Field, Symbol};

use crate::fault::{Fault, Place, Result};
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

pub(crate) struct Meaning {
    field: Field<u16>,
    /// A name that the file gave to an element, as GAP's `Display` does.
    declared: Option<(String, u16)>,
    naming: Naming,
}

/// How one word or matrix names the generator. A lone letter among integers is a slip.
#[derive(Default)]
struct Naming {
    name: Option<(String, Place)>,
    is_in_formula: bool,
    has_exponent: bool,
    has_large_integer: bool,
}

impl Meaning {
    pub(crate) fn new(field: &Field<u16>) -> Self {
        Self { field: field.clone(), declared: None, naming: Naming::default() }
    }

    pub(crate) fn field(&self) -> &Field<u16> {
        &self.field
    }

    /// Gives a name to an element in GAP's notation.
    pub(crate) fn declare(&mut self, name: &str, value: &str, place: Place) -> Result<()> {
        let element = self.field.parse(value).map_err(|cause| place.error(cause))?.symbol;
        self.declared = Some((name.to_owned(), element));
        Ok(())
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
        if let Some((name, element)) = &self.declared
            && let Some((factor, power)) = text.split_once(name).filter(|_| !text.contains("Z("))
        {
            let exponent = if power.is_empty() {
                Some(1)
            } else {
                power.strip_prefix('^').and_then(|e| e.parse().ok())
            };
            return match (factor, exponent) {
                ("", Some(exponent)) => Ok(self.field.pow(*element, exponent)),
                ("0*", Some(_)) => Ok(0),
                _ => Err(place.error(format!("expected a power of {name}, found {text:?}"))),
            };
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
        let mut trial = Self { declared: self.declared.clone(), ..Self::new(&self.field) };
        trial.naming.name.clone_from(&self.naming.name);
        trial.symbol(text, Place::START).is_ok()
            && (trial.naming.is_in_formula || trial.naming.name == self.naming.name)
    }

    /// Whether all cells beyond the prime field were in GAP's notation, which embeds a subfield.
    pub(crate) fn is_gap_only(&self) -> bool {
        self.naming.name.is_none() && !self.naming.has_large_integer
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
        let Naming { name, is_in_formula, has_exponent, has_large_integer } = &self.naming;
        let looks_like_digit = |name: &str| matches!(name, "O" | "l" | "I");
        self.check_name(name.as_ref(), |name| {
            *is_in_formula || (!has_large_integer && is_usual_name(name) && !looks_like_digit(name))
        })?;
        // SageMath's `z2` is the generator of a field of degree 2.
        match name.as_ref().filter(|(name, _)| !has_exponent && !name.starts_with('z') && is_short_power(name)) {
            Some((name, place)) => Err(place.error(format!(
                "{name} may be a name or, as in Singular, a power: write it with ^, or set short=0; there"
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
