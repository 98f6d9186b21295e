//! Multiplies a formula out, as a polynomial in one or two variables over a field.

use std::collections::BTreeMap;

use gf::formula::{self, Atom, Factor};
use gf::{Field, Symbol};

use super::{Source, bracket};
use crate::fault::{Fault, Place, Result};

const MOST_DEGREE: u32 = 1 << 16;
const MOST_MODULUS_DEGREE: u32 = 32;
const MOST_PRODUCTS: usize = 1 << 24;

/// The non-zero coefficients, by the degrees in the two variables.
pub(super) type Terms = BTreeMap<[u32; 2], u16>;

/// A name is one letter, so that `zx` is a product, or what a program prints: GAP's `x_1` and
/// `Z(4)`, SageMath's `z2`, Magma's `$.1`, and PARI's `Mod(1, 2)`.
pub(super) fn name_length(text: &str) -> usize {
    let call = ["Z", "Mod"]
        .iter()
        .find_map(|name| Some(name.len() + bracket(text.strip_prefix(name)?)?.1));
    let Some(letter) = text.chars().next().filter(|&c| c.is_alphabetic() || c == '$') else {
        return 0;
    };
    let rest = &text[letter.len_utf8()..];
    let mark = usize::from(rest.starts_with(['_', '.']));
    let digits = rest[mark..].bytes().take_while(u8::is_ascii_digit).count();
    let has_index = digits > 0 && (mark > 0 || letter == 'z');
    call.unwrap_or(letter.len_utf8() + if has_index { mark + digits } else { 0 })
}

/// A name as a program has it: a whole word, which may end in Magma's `.1`, or one of those calls.
pub(crate) fn identifier_length(text: &str) -> usize {
    let start = name_length(text);
    if start == 0 || text[..start].ends_with(')') {
        return start;
    }
    let rest = text[start..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    text.len() - rest.strip_prefix(".1").unwrap_or(rest).len()
}

/// Whether a name is an element wherever it stands. `z` is the root of the modulus.
pub(super) fn is_element(name: &str) -> bool {
    name.ends_with(')') || name.trim_end_matches(|c: char| c.is_ascii_digit()) == "z"
}

/// The names in a formula, in the order in which they are written.
pub(crate) fn names<'a>(factors: &[Factor<'a>]) -> Vec<&'a str> {
    let names_of = |factor: &Factor<'a>| match &factor.atom {
        Atom::Number(_) => Vec::new(),
        Atom::Name(name) => vec![*name],
        Atom::Bracket(inside) => names(inside),
    };
    factors.iter().flat_map(names_of).collect()
}

/// The coefficients of terms that come in rising degree.
pub(super) fn dense<S: Symbol>(terms: impl Iterator<Item = (u32, u16)>) -> Vec<S> {
    let mut coefficients = vec![S::ZERO];
    for (degree, coefficient) in terms {
        coefficients.resize(degree as usize + 1, S::ZERO);
        coefficients[degree as usize] = S::from_index(coefficient.into());
    }
    coefficients
}

fn constant(value: u16) -> Terms {
    (value != 0).then_some(([0, 0], value)).into_iter().collect()
}

pub(super) struct Expansion<'a> {
    source: Source<'a>,
    field: &'a Field<u16>,
    variables: [Option<&'a str>; 2],
    products: usize,
    /// Whether this is a modulus, which has a low degree and takes its integers modulo p.
    pub(super) is_modulus: bool,
}

impl<'a> Expansion<'a> {
    pub(super) fn new(
        source: Source<'a>,
        field: &'a Field<u16>,
        variables: [Option<&'a str>; 2],
    ) -> Self {
        Self { source, field, variables, products: 0, is_modulus: false }
    }

    pub(super) fn sum(&mut self, factors: &[Factor]) -> Result<Terms> {
        let mut sum = Terms::new();
        for (is_negative, term) in formula::terms(factors) {
            let mut product = self.power(&term[0])?;
            for factor in &term[1..] {
                let power = self.power(factor)?;
                product = self.multiply(&product, &power, factor)?;
            }
            add(self.field, &mut sum, &product, is_negative);
        }
        Ok(sum)
    }

    fn power(&mut self, factor: &Factor) -> Result<Terms> {
        let base = self.atom(factor)?;
        let Some(exponent) = factor.exponent else { return Ok(base) };
        let mut power = constant(1);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power, factor)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, &base, factor)?;
            }
        }
        Ok(power)
    }

    fn atom(&mut self, factor: &Factor) -> Result<Terms> {
        let element = match factor.atom {
            Atom::Bracket(ref inside) => return self.sum(inside),
            Atom::Number(number) if self.is_modulus => {
                Ok((number % u64::from(self.field.characteristic())) as u16)
            }
            Atom::Number(number) => self.field.symbol(number).map_err(Fault::from),
            Atom::Name(name) if self.variables.contains(&Some(name)) => {
                return Ok([(self.variables.map(|v| u32::from(v == Some(name))), 1)].into());
            }
            Atom::Name(name) => self.element(name),
        };
        element.map(constant).map_err(|fault| self.place(factor).error(fault))
    }

    fn element(&self, name: &str) -> std::result::Result<u16, Fault> {
        let prime = self.field.characteristic();
        if let Some(residue) = name.strip_prefix("Mod(").and_then(|rest| rest.strip_suffix(')')) {
            let numbers = residue.split(',').map(|number| number.trim().parse::<u32>().ok());
            return match numbers.collect::<Vec<_>>()[..] {
                [Some(value), Some(modulus)] if modulus == prime => Ok((value % prime) as u16),
                _ => Err(format!("expected a residue modulo {prime}").into()),
            };
        }
        if self.is_modulus {
            return Ok(Field::new(prime)?.parse(name)?.symbol);
        }
        // galois calls the root α.
        if is_element(name) || (name == "α" && self.field.is_conway()) {
            return Ok(self.field.parse(name)?.symbol);
        }
        let known: String = self.variables.iter().flatten().map(|v| format!("{v}, ")).collect();
        Err(format!("expected {known}or z for the root of the modulus, found {name}").into())
    }

    fn multiply(&mut self, left: &Terms, right: &Terms, at: &Factor) -> Result<Terms> {
        self.products = self.products.saturating_add(left.len().saturating_mul(right.len()));
        if self.products > MOST_PRODUCTS {
            return Err(self.place(at).error(Fault::limit(
                "multiplying out",
                MOST_PRODUCTS,
                "products",
            )));
        }
        let (mut product, most) =
            (Terms::new(), if self.is_modulus { MOST_MODULUS_DEGREE } else { MOST_DEGREE });
        for ((first, &a), (second, &b)) in itertools::iproduct!(left, right) {
            let degrees = [first[0] + second[0], first[1] + second[1]];
            if degrees.iter().any(|&degree| degree > most) {
                return Err(self.place(at).error(Fault::limit(
                    "a term",
                    most as usize,
                    "in degree",
                )));
            }
            add_term(self.field, &mut product, degrees, self.field.mul(a, b));
        }
        Ok(product)
    }

    fn place(&self, factor: &Factor) -> Place {
        self.source.place(factor.offset)
    }
}

pub(super) fn add(field: &Field<u16>, sum: &mut Terms, terms: &Terms, is_negative: bool) {
    for (&degrees, &term) in terms {
        add_term(field, sum, degrees, if is_negative { field.neg(term) } else { term });
    }
}

fn add_term(field: &Field<u16>, sum: &mut Terms, degrees: [u32; 2], term: u16) {
    let total = field.add(sum.remove(&degrees).unwrap_or(0), term);
    sum.extend((total != 0).then_some((degrees, total)));
}
