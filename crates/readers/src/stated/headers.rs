//! The lines that programs print around a matrix, and the type of an array in C or Java.

use itertools::Itertools;

use super::{Claims, Shape, stated_orders};
use crate::fault::{Place, Result};
use crate::formula::bracket;
use crate::text::heading::without_comment;

impl Claims {
    /// Notes what the line at `start` of the text states. True if it holds nothing else.
    pub(super) fn header(
        &mut self,
        text: &str,
        start: usize,
        line: &str,
        place: Place,
    ) -> Result<bool> {
        let (key, value) =
            line.split_once(':').map_or(("", ""), |(key, value)| (key.trim(), value.trim()));
        let code = without_comment(line);
        match (key.strip_prefix("//").map(str::trim), key) {
            // How Singular prints a ring: `ZZ/7`, `ZZ/8[a]` or `ZZ/2[a]/(a3+a+1)`.
            (Some("coefficients"), _) if value.starts_with("ZZ/") => {
                let (ring, modulus) =
                    value["ZZ/".len()..].split_once('/').unwrap_or((&value["ZZ/".len()..], ""));
                let ring = ring.split(' ').next().unwrap_or_default().trim_end_matches(']');
                self.ring(&ring.split('[').collect_vec(), place)?;
                bracket(modulus)
                    .inspect(|(_, end)| self.minimal_polynomial(&modulus[..*end], place));
            }
            (Some("minpoly"), _) if value != "0" => self.minimal_polynomial(value, place),
            // galois's `properties`.
            (_, "irreducible_poly") => self.minimal_polynomial(value, place),
            (_, "primitive_element") => self.bind("α", self.galois_element(value), false, place),
            _ if key.starts_with('o')
                && key[1..].parse::<u32>().is_ok()
                && value.contains("Matrix") =>
            {
                self.macaulay2_type(text, start, line, place);
            }
            // MATLAB's and Octave's `GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)`.
            _ if line.contains(") array. Primitive ") => {
                stated_orders(line).for_each(|order| self.state_field(order, place));
                let modulus = line.rsplit('=').next().and_then(|rest| rest.split('(').next());
                self.minimal_polynomial(modulus.unwrap_or_default(), place);
            }
            _ => {
                self.array_type(text, start, code, place);
                // Such a call says the same wherever it stands, as in the name of a class of galois.
                let offset = code
                    .find("GF(")
                    .filter(|_| code.contains("modulus=") || code.contains("_poly="));
                if let Some(call) =
                    offset.and_then(|at| code.get(at..at + 2 + bracket(&code[at + 2..])?.1))
                {
                    self.value(&call[..call.floor_char_boundary(1024)], place)?;
                }
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `o3 : Matrix F <-- F` has the sizes as exponents on the line above, and a p of ZZ/p below.
    fn macaulay2_type(&mut self, text: &str, start: usize, line: &str, place: Place) {
        let end = start + line.len();
        let above = text[..start]
            .rsplit('\n')
            .nth(1)
            .filter(|above| line.contains("<-") && !above.contains('|'));
        let below = text[end..].split('\n').nth(1).filter(|_| line.contains("(--"));
        let numbers = |line: Option<&str>| {
            let words = line.unwrap_or_default().split_whitespace();
            words.filter_map(|word| word.parse::<u32>().ok()).collect_tuple()
        };
        if let Some((rows, columns)) = numbers(above) {
            self.shapes.push((place, Shape::Both(rows as usize, columns as usize)));
        }
        numbers(below).inspect(|(prime, _)| self.state_field(*prime, place));
        let length = |line: Option<&str>| {
            line.filter(|_| numbers(line).is_some()).map_or(0, |line| line.len() + 1)
        };
        self.edits.push((start - length(above)..end + length(below), String::new()));
    }

    /// `static const uint8_t G[4][7] =` or `int[][] G = new int[][]`, before a brace.
    fn array_type(&mut self, text: &str, start: usize, code: &str, place: Place) {
        let head = code.split('{').next().unwrap_or_default();
        let is_type = head.chars().all(|c| c.is_alphanumeric() || " \t_[]<>:,*&=".contains(c))
            && (head.contains("][") || head.contains("vector<") || head.contains("[,]"))
            && head.trim_start().starts_with(char::is_alphabetic)
            && head.split('=').nth(1).is_some_and(|value| {
                value.split_whitespace().next().is_none_or(|word| word == "new")
            });
        if !is_type || !text[start + head.len()..].trim_start().starts_with('{') {
            return;
        }
        let sizes = head.split('[').skip(1).map(|size| size.split(']').next()?.trim().parse().ok());
        let shape = match sizes.take(2).collect_vec()[..] {
            [Some(rows), Some(columns)] => Some(Shape::Both(rows, columns)),
            [_, Some(columns)] => Some(Shape::Columns(columns)),
            [Some(rows), _] => Some(Shape::Rows(rows)),
            _ => None,
        };
        self.shapes.extend(shape.map(|shape| (place, shape)));
        // The suffix of `1u` is no generator.
        ["u", "U", "L", "f"].iter().for_each(|suffix| self.bind_unread(suffix, place));
        self.edits.push((start..start + head.len(), String::new()));
    }
}
