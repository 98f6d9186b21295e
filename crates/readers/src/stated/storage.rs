//! Headers that say how the entries are stored: Matrix Market's, and that of Octave's `save`.

use gf::Modulus;
use itertools::Itertools;

use super::{Claims, Shape, stated_orders};
use crate::fault::{Fault, Place, Result};
use crate::text::lexer::is_blank;

const BANNER: &str = "%matrixmarket";

/// A matrix with an entry on each line.
#[derive(Clone, Copy)]
pub(crate) struct Storage {
    pub(crate) place: Place,
    /// Whether each entry comes with its row and column. Otherwise all come, a column at a time.
    pub(crate) is_sparse: bool,
    /// The numbers of rows, columns and entries, unless they are the first line of the data.
    pub(crate) sizes: Option<[usize; 3]>,
    pub(crate) symmetry: Symmetry,
    pub(crate) numbers: Numbers,
}

/// Unless a matrix is general, only its lower triangle is listed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Symmetry {
    General,
    Symmetric,
    Skew,
}

/// How an entry is written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Numbers {
    Symbols,
    /// It is a one, and is not written.
    Pattern,
    /// As an integer modulo p.
    Residues,
    /// As a symbol, or as a negative integer modulo p.
    SignedSymbols,
    /// As its logarithm to this base, with −1 for zero.
    Logarithms(u16),
}

/// A line of a header, with its place and the offset of its end.
type Line<'a> = (&'a str, Place, usize);

impl Claims {
    pub(super) fn storage_header(&mut self, text: &str) -> Result<()> {
        let mut end = 0;
        let lines = text.split_inclusive('\n').zip(1..).map(|(line, number)| {
            end += line.len();
            (
                line.trim_matches(|c| is_blank(c) || c == '\n'),
                Place { line: number, column: 1 },
                end,
            )
        });
        let is_data =
            |line: &str| line.starts_with(|c: char| c.is_ascii_digit() || "[({-".contains(c));
        let header = lines.take_while(|(line, ..)| !is_data(line));
        let header = header.filter(|(line, ..)| line.starts_with(['%', '#'])).collect_vec();
        match header.iter().find(|(line, ..)| line.to_lowercase().contains(BANNER)) {
            Some(&(banner, place, _)) => {
                let mut storage = market(&banner.to_lowercase(), place)?;
                for &(line, place, _) in &header {
                    let numbers = self
                        .field_line(line, place)?
                        .filter(|_| storage.numbers != Numbers::Pattern);
                    storage.numbers = numbers.unwrap_or(storage.numbers);
                }
                self.storage = Some(storage);
                Ok(())
            }
            None => self.octave(text, &header),
        }
    }

    /// `% Field: GF(8) PrimitiveP(x): x^3+x+1 Format: PowerInt`, as `QDistRnd`'s manual defines it.
    fn field_line(&mut self, line: &str, place: Place) -> Result<Option<Numbers>> {
        const KEYS: [&str; 3] = ["field:", "primitivep(x):", "format:"];
        let lower = line.to_lowercase();
        let [field, modulus, format] = KEYS.map(|key| {
            let (_, rest) = lower.split_once(key)?;
            KEYS.iter()
                .map(|next| rest.split(next).next().unwrap_or(rest).trim())
                .min_by_key(|text| text.len())
        });
        let is_record =
            KEYS.iter().any(|key| lower.trim_start_matches(['%', ' ', '\t']).starts_with(key));
        let order =
            field.and_then(|text| stated_orders(&text.to_uppercase()).next()).filter(|_| is_record);
        let format = format.and_then(|text| text.split_whitespace().next());
        let refuse = |rule: &str| Err(place.error(Fault::Declaration(rule.to_owned())));
        let Some(order) = order else {
            let is_stray = is_record
                && (modulus.is_some() || format.is_some_and(|text| text.ends_with("int")));
            return if is_stray {
                refuse("this belongs on one line after % Field: GF(q)")
            } else {
                Ok(None)
            };
        };
        let (is_prime, ours) = (order == self.field.characteristic(), self.field.order());
        if order != ours && !is_prime {
            return Err(place.error(Fault::OtherField { stated: order, order: ours }));
        }
        self.state_field(order, place);
        let numbers = match format {
            Some("additiveint") => return Ok(Some(Numbers::Residues)),
            None | Some("vectorint") if is_prime => return Ok(Some(Numbers::Residues)),
            None if modulus.is_none() && line.split_whitespace().nth(1) != Some("Field:") => {
                return refuse(
                    "the entries may be logarithms or symbols: add Format: PowerInt or Format: VectorInt",
                );
            }
            Some("powerint") if is_prime && (modulus.is_some() || order != ours) => {
                return refuse(
                    "logarithms in a prime field are read only to its least primitive root",
                );
            }
            Some("powerint") if is_prime => Numbers::Logarithms(self.field.zeta()),
            None | Some("powerint") => Numbers::Logarithms(self.field.characteristic() as u16),
            Some("vectorint") => Numbers::SignedSymbols,
            Some(_) => return refuse("expected the format AdditiveInt, PowerInt or VectorInt"),
        };
        match modulus {
            // Other records may follow it.
            Some(text) => {
                let words = text
                    .split_whitespace()
                    .take_while(|word| word.chars().all(|c| "x0123456789+-*^".contains(c)));
                self.minimal_polynomial(&words.collect::<String>(), place);
            }
            None => self
                .state_modulus(Modulus::conway(order).ok().map(|conway| conway.to_string()), place),
        }
        Ok(Some(numbers))
    }

    fn octave(&mut self, text: &str, header: &[Line]) -> Result<()> {
        let record = |key: &str| {
            header.iter().find_map(|&(line, place, end)| {
                let (name, value) = line[1..].split_once(':')?;
                (name.trim() == key).then_some((value.trim(), place, end))
            })
        };
        let number = |key: &str| record(key)?.0.parse::<usize>().ok();
        let is_octave = ["rows", "ndims"].iter().any(|key| number(key).is_some())
            || record("name").and(record("type")).is_some_and(|(kind, ..)| kind == "sparse matrix")
            || header.iter().any(|(line, ..)| line.contains("Created by Octave"));
        let Some((kind, place, end)) = record("type").filter(|_| is_octave) else { return Ok(()) };
        if let Some(offset) = ["# name:", "% name:"].iter().find_map(|mark| text[end..].find(mark))
        {
            let (what, instead) = ("a second variable", "save(path, \"M\") for the matrix alone");
            return Err(Place::START
                .after(&text[..end + offset])
                .error(Fault::Unreadable { what, instead }));
        }
        let storage = |is_sparse, sizes| Storage {
            place,
            is_sparse,
            sizes,
            symmetry: Symmetry::General,
            numbers: Numbers::Symbols,
        };
        let words = kind.split_whitespace().filter(|word| {
            !(["global", "bool", "float"].contains(word)
                || word.trim_start_matches('u').starts_with("int"))
        });
        match (
            &words.collect_vec()[..],
            number("rows").zip(number("columns")),
            number("nnz"),
            number("ndims"),
        ) {
            (["matrix"], Some((rows, columns)), ..) => {
                self.shapes.push((place, Shape::Both(rows, columns)));
            }
            (["matrix"], None, _, Some(2)) => self.storage = Some(storage(false, None)),
            (["sparse", "matrix"], Some((rows, columns)), Some(count), _) => {
                self.storage = Some(storage(true, Some([rows, columns, count])));
            }
            (["galois"], .., Some(2)) => {
                let degree = number("m").unwrap_or(1).min(31);
                self.state_field(1 << degree, record("m").map_or(place, |line| line.1));
                if let Some((modulus, place, _)) = record("prim").filter(|_| degree > 1) {
                    self.state_modulus(Some(modulus.to_owned()), place);
                }
                // The sizes come first, and then the rows.
                let start = header.last().map_or(end, |line| line.2);
                let line = text[start..].lines().next().unwrap_or_default();
                let sizes =
                    line.split_whitespace().filter_map(|size| size.parse().ok()).collect_tuple();
                let (rows, columns) =
                    sizes.ok_or_else(|| place.error("no sizes follow this header"))?;
                self.shapes.push((place, Shape::Both(rows, columns)));
                self.edits.push((start..start + line.len(), String::new()));
            }
            _ => {
                let (what, instead) = (
                    "a type of Octave that is not saved as its entries",
                    "csvwrite(path, full(M))",
                );
                return Err(place.error(Fault::Unreadable { what, instead }));
            }
        }
        Ok(())
    }
}

fn market(banner: &str, place: Place) -> Result<Storage> {
    let [_, "matrix", format @ ("coordinate" | "array"), kind, symmetry] =
        banner.split_whitespace().collect_vec()[..]
    else {
        return Err(place
            .error("expected a banner such as %%MatrixMarket matrix coordinate integer general"));
    };
    let is_sparse = format == "coordinate";
    let numbers = match kind {
        "integer" | "unsigned-integer" | "real" | "double" => Numbers::Symbols,
        "pattern" if is_sparse => Numbers::Pattern,
        _ => return Err(place.error(format!("{kind} entries of MatrixMarket are not symbols"))),
    };
    let symmetry = match symmetry {
        "general" => Symmetry::General,
        "symmetric" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        other => return Err(place.error(format!("a {other} matrix of MatrixMarket is not read"))),
    };
    Ok(Storage { place, is_sparse, sizes: None, symmetry, numbers })
}
