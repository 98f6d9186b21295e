//! What an expression of Magma, SageMath, GAP, PARI, galois or MATLAB stands for.

use std::ops::Range;

use gf::Modulus;
use itertools::Itertools;

use super::statements::is_name;
use super::{Claims, other_modulus};
use crate::fault::{Fault, Place, Result};
use crate::formula::{modular_polynomial, spelled};
use crate::meaning::{Binding, Element, evaluate};
use crate::text::lexer::is_blank;

pub(crate) const FIELDS: [&str; 4] = ["GF", "FiniteField", "GaloisField", "galois.GF"];
/// The integers, or their residues.
pub(crate) const RINGS: [&str; 4] = ["Integers", "Zmod", "IntegerModRing", "IntegerRing"];
/// The moduli that `gf` takes by default in MATLAB and Octave, from degree 1, as their values at 2.
const MATLAB_MODULI: [u32; 16] =
    [3, 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643];
/// Past this many names, the oldest that no entry can be read with are forgotten.
const MOST_BINDINGS: usize = 64;
const UNREAD: &str =
    "in a way that is not read: declare it as the generator of the field, or as a power of that";

#[derive(Clone)]
pub(super) enum Value {
    Number(u32),
    /// Over the prime field, from the constant term up.
    Polynomial(Vec<u16>),
    /// A modulus that PARI chooses for a field of this order.
    Unspelled(u32),
    Field(Stated),
    Element(Element),
    /// What has no bearing on the entries, such as a ring of polynomials, with the order of its field.
    Aside(Option<u32>),
}

#[derive(Clone)]
pub(super) struct Stated {
    pub(super) order: u32,
    /// Whether no modulus was named, so that the program takes Conway's.
    is_conway: bool,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) value: Value,
    /// Where it was assigned, if that still stands in the text.
    pub(super) statement: Option<Range<usize>>,
    pub(super) is_used: bool,
}

impl Variable {
    pub(super) fn spent(&self) -> Option<Range<usize>> {
        self.statement.clone().filter(|_| self.is_used)
    }
}

impl Claims {
    /// Notes the field that a constructor is given, and says whether `text` is one.
    pub(crate) fn state_field_of_entries(&mut self, text: &str, place: Place) -> Result<bool> {
        let Some(Value::Field(field)) = self.value(text, place)? else { return Ok(false) };
        self.state_field(field.order, place);
        Ok(true)
    }

    /// A number, or a variable that holds one.
    pub(crate) fn number(&self, text: &str) -> Option<usize> {
        match self.variables.get(text) {
            Some(Variable { value: Value::Number(number), .. }) => Some(*number as usize),
            _ => text.parse().ok(),
        }
    }

    pub(crate) fn is_field_variable(&self, name: &str) -> bool {
        self.variables.get(name).is_some_and(|variable| matches!(variable.value, Value::Field(_)))
    }

    /// None for what is not understood.
    pub(super) fn value(&mut self, text: &str, place: Place) -> Result<Option<Value>> {
        let text = text.trim_matches(|c| is_blank(c) || c == '\n');
        if let Some(variable) = self.variables.get_mut(text) {
            variable.is_used = true;
            return Ok(Some(variable.value.clone()));
        } else if let Ok(number) = text.parse() {
            return Ok(Some(Value::Number(number)));
        } else if let Some(element) = evaluate(text, &self.field, &self.bindings) {
            return Ok(Some(Value::Element(element.1)));
        } else if text.starts_with("Z(")
            && let Ok(parsed) = self.field.parse(text)
        {
            return Ok(Some(Value::Element(Ok(parsed.symbol))));
        }
        let power = text.rsplit_once('^').or(text.rsplit_once("**"));
        let found = match (call(text), power, text.rsplit_once('.')) {
            (Some((callee, bracket, inside)), ..) => {
                self.call(callee, bracket, &arguments(inside), place)?
            }
            (.., Some((_, "0" | "1" | "primitive_element"))) => {
                self.call(text, '(', &[""], place)?
            }
            (_, Some((base, exponent)), _)
                if exponent.trim().chars().all(char::is_alphanumeric) =>
            {
                match (self.value(base, place)?, self.value(exponent, place)?) {
                    (Some(Value::Number(base)), Some(Value::Number(k))) => {
                        base.checked_pow(k).map(Value::Number)
                    }
                    (Some(Value::Element(base)), Some(Value::Number(k))) => {
                        Some(Value::Element(base.map(|base| self.field.pow(base, k.into()))))
                    }
                    _ => None,
                }
            }
            _ => None,
        };
        let polynomial = || modular_polynomial(text, &self.field).filter(|found| found.len() > 2);
        Ok(found.or_else(|| polynomial().map(Value::Polynomial)))
    }

    fn call(
        &mut self,
        callee: &str,
        bracket: char,
        given: &[&str],
        place: Place,
    ) -> Result<Option<Value>> {
        // A method's owner is its first argument.
        let (name, given) = match callee.rsplit_once('.') {
            Some((owner, name)) if owner != "galois" => (name, [&[owner], given].concat()),
            _ => (callee, given.to_vec()),
        };
        let is_field = FIELDS.contains(&name) && !self.variables.contains_key(name);
        Ok(match name {
            // SageMath's `GF(2)[]`.
            _ if bracket == '[' && given[0].chars().all(|c| is_blank(c) || c.is_alphabetic()) => {
                self.order_of(callee, place)?.map(|order| Value::Aside(Some(order)))
            }
            "ffgen" => match self.value(given[0], place)? {
                Some(Value::Polynomial(modulus)) => {
                    Some(self.extension(self.field.characteristic(), &modulus, place))
                }
                Some(Value::Number(order) | Value::Unspelled(order)) => {
                    Some(self.field_of(order, None, place))
                }
                _ => Some(self.field_of(self.field.order(), None, place)),
            }
            .map(|field| self.generator_of(&field, &given[1..], place)),
            _ if given[0].contains(['[', '{']) => None,
            _ if is_field => Some(Value::Field(self.field_call(name, &given, place)?)),
            _ if RINGS.contains(&name) => match self.value(given[0], place)? {
                Some(Value::Number(order)) if gf::prime_power(order) != Some((order, 1)) => {
                    return Err(place.error(Fault::Declaration(format!(
                        "expected a finite field, found {name}({order})"
                    ))));
                }
                Some(Value::Number(prime)) => Some(Value::Field(self.conway_field(prime))),
                _ => Some(Value::Aside(None)),
            },
            "gf" => self.matlab_field(&given[1..], place)?.map(Value::Field),
            "PolynomialRing" | "polygen" | "Indeterminate" | "X" | "var" => {
                Some(Value::Aside(self.order_of(given[0], place)?))
            }
            "ext" | "ExtensionField" | "extension" | "AlgebraicExtension" | "quo" | "quotient" => {
                let prime =
                    self.order_of(given[0], place)?.filter(|&p| gf::prime_power(p) == Some((p, 1)));
                let rest: Vec<_> =
                    given[1..].iter().map(|text| self.value(text, place)).try_collect()?;
                let field = rest.into_iter().flatten().find_map(|value| match value {
                    Value::Polynomial(modulus) => Some(self.extension(prime?, &modulus, place)),
                    Value::Number(degree) => Some(self.conway_field(prime?.checked_pow(degree)?)),
                    Value::Unspelled(order) => Some(self.field_of(order, None, place)),
                    _ => None,
                });
                let is_ours = prime == Some(self.field.characteristic());
                let unspelled = || is_ours.then(|| self.field_of(self.field.order(), None, place));
                field.or_else(unspelled).map(Value::Field)
            }
            "ffinit" => self.power_of(&given, place)?.map(Value::Unspelled),
            "ConwayPolynomial" | "conway_polynomial" | "galois.conway_poly" => {
                let conway =
                    self.power_of(&given, place)?.and_then(|order| Modulus::conway(order).ok());
                conway.map(|found| {
                    Value::Polynomial(found.coefficients().iter().map(|&c| c as u16).collect())
                })
            }
            "Mod" if given.len() == 2 => match self.value(given[1], place)? {
                Some(Value::Number(prime)) if prime == self.field.characteristic() => self
                    .value(given[0], place)?
                    .filter(|value| matches!(value, Value::Polynomial(_))),
                Some(Value::Polynomial(_) | Value::Unspelled(_))
                    if is_name(given[0].trim_matches('\'')) =>
                {
                    self.call("ffgen", '(', &given[1..], place)?
                }
                _ => None,
            },
            "0"
            | "1"
            | "gen"
            | "Generator"
            | "RootOfDefiningPolynomial"
            | "PrimitiveElement"
            | "PrimitiveRoot"
            | "primitive_element"
            | "multiplicative_generator" => {
                let is_root = name.len() < 4 || name.starts_with(['G', 'R']);
                match self.value(given[0], place)? {
                    Some(Value::Field(field)) if is_root => Some(Value::Element(self.root(&field))),
                    Some(Value::Field(field)) if field.is_conway => {
                        Some(Value::Element(self.conway_root(field.order)))
                    }
                    Some(Value::Aside(order)) => Some(Value::Aside(order)),
                    // The file does not say which field, so the name means what any name does.
                    None if is_name(given[0]) => Some(Value::Aside(None)),
                    _ => None,
                }
            }
            _ => None,
        })
    }

    /// `GF(16)`, `GF(2, 4)`, `GF(2^4, 'a', modulus=x^4+x+1)`, or the like in galois.
    fn field_call(&mut self, callee: &str, given: &[&str], place: Place) -> Result<Stated> {
        let mut order = self.order_of(given[0], place)?.unwrap_or(self.field.order());
        let is_prime = gf::prime_power(order) == Some((order, 1));
        let (mut modulus, mut names, mut is_galois) =
            (None, Vec::new(), callee.starts_with("galois"));
        let mut primitive = Ok(self.field.zeta());
        for argument in &given[1..] {
            let (key, text) = argument.split_once('=').unwrap_or(("", argument));
            let text = text.trim_matches(|c| is_blank(c) || c == '>');
            is_galois |= matches!(key.trim(), "irreducible_poly" | "primitive_element");
            match (key.trim(), self.value(text, place)?) {
                ("", Some(Value::Number(degree))) => order = order.saturating_pow(degree),
                ("" | "modulus" | "irreducible_poly", Some(Value::Polynomial(found))) => {
                    order = if is_prime {
                        order.max(self.extension(order, &found, place).order)
                    } else {
                        order
                    };
                    modulus = Some(Some(spelled(&found)));
                }
                (key @ ("modulus" | "irreducible_poly"), _) => {
                    modulus = Some(spelling(text, key, order));
                }
                ("primitive_element", _) => primitive = self.galois_element(text),
                ("repr", _) if text == "log" => {
                    return Err(place.error(Fault::Unreadable {
                        what: "a field that prints logarithms",
                        instead: "repr=\"poly\"",
                    }));
                }
                ("" | "name" | "names" | "Variable", _) if is_name(text) => names.push(text),
                _ => {}
            }
        }
        // The degree may be a variable that the file does not set.
        if is_prime
            && order == self.field.characteristic()
            && given.get(1).is_some_and(|text| is_name(text))
        {
            (order, names) = (self.field.order(), Vec::new());
        }
        let field = match modulus.or(is_galois.then(|| spelling("conway", "", order))) {
            Some(modulus) => self.field_of(order, modulus, place),
            None => self.conway_field(order),
        };
        names.iter().for_each(|name| self.bind(name, self.root(&field), false, place));
        if is_galois && order == self.field.order() {
            self.bind("α", primitive, false, place);
        }
        Ok(field)
    }

    /// galois writes an element as its number, or as a polynomial in x.
    pub(super) fn galois_element(&self, text: &str) -> Element {
        self.field.parse(text).map(|parsed| parsed.symbol).map_err(|_| UNREAD.to_owned())
    }

    /// The degree and the modulus after the entries in MATLAB's `gf`.
    fn matlab_field(&mut self, given: &[&str], place: Place) -> Result<Option<Stated>> {
        let degree = match self.value(given.first().unwrap_or(&"1"), place)? {
            Some(Value::Number(degree @ 1..=16)) => degree,
            None if self.field.characteristic() == 2 => self.field.degree(),
            _ => return Ok(None),
        };
        let modulus = match given.get(1).map(|text| self.value(text, place)).transpose()? {
            None => Some(MATLAB_MODULI[degree as usize - 1].to_string()),
            Some(Some(Value::Number(number))) => Some(number.to_string()),
            Some(Some(Value::Polynomial(found))) => Some(spelled(&found)),
            _ => None,
        };
        Ok(Some(self.field_of(1 << degree, modulus, place)))
    }

    /// PARI declares a field by its generator, and may give that a second name to print.
    fn generator_of(&mut self, field: &Stated, names: &[&str], place: Place) -> Value {
        self.declared.push((place, field.order));
        names.iter().for_each(|name| {
            self.bind(name.trim_matches(is_blank), self.root(field), false, place);
        });
        Value::Element(self.root(field))
    }

    fn order_of(&mut self, text: &str, place: Place) -> Result<Option<u32>> {
        Ok(match self.value(text, place)? {
            Some(Value::Number(order) | Value::Field(Stated { order, .. })) => Some(order),
            Some(Value::Aside(order)) => order,
            _ => None,
        })
    }

    fn power_of(&mut self, given: &[&str], place: Place) -> Result<Option<u32>> {
        let [prime, degree, ..] = given else { return Ok(None) };
        let numbers = self.order_of(prime, place)?.zip(self.order_of(degree, place)?);
        Ok(numbers.and_then(|(prime, degree)| prime.checked_pow(degree)))
    }

    fn extension(&mut self, prime: u32, modulus: &[u16], place: Place) -> Stated {
        self.field_of(prime.saturating_pow(modulus.len() as u32 - 1), Some(spelled(modulus)), place)
    }

    pub(super) fn field_of(&mut self, order: u32, modulus: Option<String>, place: Place) -> Stated {
        let is_conway = modulus
            .as_ref()
            .is_some_and(|text| Modulus::parse(order, text) == Modulus::conway(order));
        if order == self.field.order() {
            self.state_modulus(modulus, place);
        }
        Stated { order, is_conway }
    }

    pub(super) fn conway_field(&self, order: u32) -> Stated {
        Stated { order, is_conway: true }
    }

    /// The root of a stated field's modulus. Programs disagree on that of a prime field.
    pub(super) fn root(&self, field: &Stated) -> Element {
        match gf::prime_power(field.order) {
            Some((_, 2..)) if field.is_conway => self.conway_root(field.order),
            Some((prime, 2..)) if field.order == self.field.order() => Ok(prime as u16),
            _ => Err(UNREAD.to_owned()),
        }
    }

    /// Conway's polynomials fix where the root of a subfield lies.
    fn conway_root(&self, order: u32) -> Element {
        match Modulus::conway(self.field.order()) {
            Ok(conway) if conway != *self.field.modulus() => {
                Err(format!("by Conway's polynomial, so {}", other_modulus(&conway, &self.field)))
            }
            _ => (self.field.parse(&format!("Z({order})")).map(|parsed| parsed.symbol))
                .map_err(|_| format!("in another field, GF({order}), not {}", self.field)),
        }
    }

    pub(super) fn bind(&mut self, name: &str, element: Element, is_gap: bool, place: Place) {
        self.bindings.retain(|binding| binding.name != name);
        if self.bindings.len() >= MOST_BINDINGS {
            self.bindings
                .remove(self.bindings.iter().position(|old| old.element.is_err()).unwrap_or(0));
        }
        self.bindings.push(Binding { name: name.to_owned(), element, is_gap, place });
    }

    pub(super) fn bind_unread(&mut self, name: &str, place: Place) {
        self.bind(name, Err(UNREAD.to_owned()), false, place);
    }
}

/// A modulus that is not written as a polynomial. SageMath lists the constant term first, and galois last.
fn spelling(text: &str, key: &str, order: u32) -> Option<String> {
    match call(text) {
        Some(("", '[' | '(', list)) => {
            let mut list: Vec<u16> =
                arguments(list).iter().map(|c| c.parse().ok()).collect::<Option<_>>()?;
            if key == "irreducible_poly" {
                list.reverse();
            }
            Some(spelled(&list))
        }
        _ if text == "conway" => Modulus::conway(order).ok().map(|conway| conway.to_string()),
        _ => text.starts_with(|c: char| c.is_ascii_digit()).then(|| text.to_owned()),
    }
}

/// What stands before the bracket that ends a text, its opening, and its inside.
pub(super) fn call(text: &str) -> Option<(&str, char, &str)> {
    let closing = text.chars().next_back()?;
    let opening = ['(', '[', '<'][[')', ']', '>'].iter().position(|&c| c == closing)?];
    let mut depth = 0;
    let start = text.rfind(|c| {
        depth += i32::from(c == closing) - i32::from(c == opening);
        depth == 0
    })?;
    Some((text[..start].trim_end(), opening, &text[start + 1..text.len() - 1]))
}

/// The parts between commas and bars that lie in no bracket. There is always one.
pub(super) fn arguments(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_between = |c| {
        depth += i32::from(matches!(c, '(' | '[' | '{' | '<'));
        depth -= i32::from(depth > 0 && matches!(c, ')' | ']' | '}' | '>'));
        depth == 0 && matches!(c, ',' | '|')
    };
    text.split(is_between).map(str::trim).collect()
}
