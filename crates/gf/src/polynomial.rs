use crate::Error;
use crate::formula::{self, Atom, Factor};
use crate::syntax::syntax;

/// A polynomial over GF(p) as it was written.
pub(crate) struct Polynomial<'a> {
    pub(crate) name: Option<&'a str>,
    /// Pairs of a coefficient below p and an exponent.
    pub(crate) terms: Vec<(u32, u64)>,
}

impl<'a> Polynomial<'a> {
    /// Reads signed terms such as `2*a^3`, `2a`, `a**3` and `1`.
    pub(crate) fn parse(text: &'a str, prime: u32) -> Result<Self, Error> {
        let factors =
            formula::parse(text, name_length).map_err(|cause| syntax(text, cause.to_string()))?;
        let mut polynomial = Self { name: None, terms: Vec::new() };
        for (is_negative, term) in formula::terms(&factors) {
            let (coefficient, power) = match term {
                [Factor { atom: Atom::Number(number), exponent: None, .. }, power @ ..] => {
                    (*number, power)
                }
                _ => (1, term),
            };
            let exponent = match power {
                [] => 0,
                [Factor { atom: Atom::Name(name), exponent, .. }] => {
                    if let Some(first) = polynomial.name.replace(name).filter(|first| first != name)
                    {
                        return Err(syntax(
                            text,
                            format!("it has two letters, {first} and {name}"),
                        ));
                    }
                    exponent.unwrap_or(1)
                }
                _ => return Err(syntax(text, "expected terms such as 2*a^3")),
            };
            if coefficient >= prime.into() {
                return Err(Error::Coefficient { coefficient, characteristic: prime });
            }
            let coefficient = coefficient as u32;
            let signed = if is_negative { (prime - coefficient) % prime } else { coefficient };
            polynomial.terms.push((signed, exponent));
        }
        Ok(polynomial)
    }
}

/// An identifier, which may end in Magma's `.1`.
fn name_length(text: &str) -> usize {
    if !text.starts_with(|c: char| c.is_alphabetic() || c == '$') {
        return 0;
    }
    let rest =
        text.trim_start_matches(|c: char| c.is_alphabetic() || matches!(c, '0'..='9' | '_' | '$'));
    text.len() - rest.strip_prefix(".1").unwrap_or(rest).len()
}

/// Writes coefficients, given constant term first, from the highest degree down.
pub(crate) fn write_polynomial(coefficients: &[u32], name: &str) -> String {
    let terms: Vec<String> = (coefficients.iter().enumerate().rev())
        .filter(|&(_, &coefficient)| coefficient != 0)
        .map(|(exponent, coefficient)| match (coefficient, exponent) {
            (_, 0) => coefficient.to_string(),
            (1, 1) => name.to_owned(),
            (1, _) => format!("{name}^{exponent}"),
            (_, 1) => format!("{coefficient}*{name}"),
            _ => format!("{coefficient}*{name}^{exponent}"),
        })
        .collect();
    if terms.is_empty() { "0".to_owned() } else { terms.join("+") }
}
