//! The fields and moduli that free text names.

use gf::Modulus;
use itertools::Itertools;

use super::Claims;
use crate::formula::{modular_polynomial, spelled};
use crate::meaning::parse_order;
use crate::reading::Note;

/// The names under which a title states the order of a field.
const FIELD_MARKS: [&str; 7] = ["GF(", "GF (", "FiniteField(", "F_", "{F}_", "𝔽_", " of size "];
/// Words that may stand between "field" or "modulus" and its number.
const FILLERS: [&str; 6] = ["of", "order", "size", "with", "is", "q"];
/// A comment on every row should not become a note on every row.
const MOST_NOTES: usize = 4;
const LONGEST: usize = 1024;

impl Claims {
    /// Adds a note if the text names another field or modulus, and not the one in use.
    pub(crate) fn mention(&mut self, text: &str, line: u64) {
        let text = with_plain_exponents(&text[..text.floor_char_boundary(LONGEST)]);
        let is_new =
            self.notes.len() < MOST_NOTES && self.notes.iter().all(|note| note.line != Some(line));
        if !is_new || !text.contains(|c: char| c.is_ascii_digit()) {
            return;
        }
        let (field, lower) = (self.field.clone(), text.to_lowercase());
        let words = lower.split(|c: char| !c.is_alphanumeric() && c != '^');
        let words = words.filter(|word| !word.is_empty() && !FILLERS.contains(word)).collect_vec();
        let after = |is_key: fn(&str) -> bool| {
            words.windows(2).filter(move |pair| is_key(pair[0])).map(|pair| pair[1])
        };

        let loose = after(|word| matches!(word, "field" | "gf"))
            .chain(words.iter().filter_map(|word| word.strip_prefix("gf")));
        let loose = loose.filter_map(parse_order).filter(|&order| gf::prime_power(order).is_some());
        let primes = after(|word| matches!(word, "mod" | "modulo")).filter_map(parse_order);
        let primes = primes.filter(|&p| gf::prime_power(p) == Some((p, 1)) && field.degree() == 1);
        let orders = stated_orders(&text).chain(loose).chain(primes).collect_vec();

        let numbers = after(|word| word.starts_with("modul") || word.contains("poly"));
        let numbers = numbers
            .filter(|word| word.starts_with(|c: char| c.is_ascii_digit()))
            .map(str::to_owned);
        let polynomials =
            formulas(&text).into_iter().filter_map(|text| modular_polynomial(&text, &field));
        let spellings =
            polynomials.map(|found| spelled(&found)).chain(numbers).filter(|_| field.degree() > 1);
        let moduli =
            spellings.filter_map(|text| Modulus::parse(field.order(), &text).ok()).collect_vec();

        self.is_modulus_mentioned |= moduli.contains(field.modulus());
        let text = match (orders.first(), moduli.first()) {
            (Some(other), _) if !orders.contains(&field.order()) => {
                format!("this names GF({other}), but the symbols are read in {field}")
            }
            (_, Some(other)) if !moduli.contains(field.modulus()) => format!(
                "this names {other}, but the symbols are read modulo {}; if it is their modulus, give --modulus {other}",
                field.modulus()
            ),
            _ => return,
        };
        self.notes.push(Note { line: Some(line), text });
    }
}

/// The orders in `GF(2^2)`, `F_4` and `Finite Field in a of size 2^2`.
pub(crate) fn stated_orders(text: &str) -> impl Iterator<Item = u32> {
    let marks = FIELD_MARKS.iter().filter(|mark| !mark.contains("size") || text.contains("ield"));
    marks.flat_map(|mark| text.split(mark).skip(1)).filter_map(|rest| {
        let rest = rest.trim_start_matches(['{', ' ']);
        let end =
            rest.find(|c: char| !c.is_ascii_digit() && !"^*{".contains(c)).unwrap_or(rest.len());
        let degree = rest[end..]
            .strip_prefix(',')
            .and_then(|rest| rest.split_once(')')?.0.trim().parse().ok());
        let order = parse_order(&rest[..end].replace('{', ""))?.checked_pow(degree.unwrap_or(1))?;
        gf::prime_power(order).map(|_| order)
    })
}

/// The sums in a text. A relation such as `a^3 = a + 1` also gives the difference of its sides.
fn formulas(text: &str) -> Vec<String> {
    let mut text = text.split_whitespace().join(" ").replace('\\', "");
    for sign in ["+", "-", "=", "*", "^"] {
        text = text.split(sign).map(str::trim).join(sign);
    }
    let words = text.split(|c: char| !c.is_alphanumeric() && !"+-=*^{}_".contains(c));
    let of_word = |word: &str| {
        let difference =
            word.rsplit('=').next_tuple().map(|(right, left)| format!("{left}-({right})"));
        word.split('=').map(str::to_owned).chain(difference).collect_vec()
    };
    words.filter(|word| word.contains(['+', '-'])).flat_map(of_word).collect()
}

/// `x^12` for `x¹²`.
fn with_plain_exponents(text: &str) -> String {
    let digit = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| raised == c);
    let runs = text.chars().chunk_by(|&c| digit(c).is_some());
    let plain = runs.into_iter().map(|(is_raised, mut run)| match is_raised {
        true => format!("^{}", run.filter_map(digit).join("")),
        false => run.join(""),
    });
    plain.collect()
}
