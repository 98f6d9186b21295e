use std::fmt::Display;
use std::io::Read;

use gf::{Field, Modulus, Symbol};
use itertools::Itertools;
use linalg::Permutation;
use permdec::{Automorphism, Budget, Code, Family, Maps, PdSet, Source};
use readers::read_text;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::construction::Construction;
use super::description::{CurveEquation, Description, symbols};
use super::error::{FORMAT, PdSetFileError};

const LATEST_VERSION: u64 = 3;

/// Reads a PD-set file and proves it. `S` is `u8`, or `u16` for a field of order above 256.
pub fn load_pd_set<S: Symbol>(source: impl Read + Send) -> Result<PdSet<S>, PdSetFileError> {
    let file = PdSetFile::read(source)?;
    file.prove(&Field::with_modulus(file.modulus()).map_err(PdSetFileError::in_code)?)
}

/// A well-formed file that is not proved yet, for a caller who must see its field before choosing a
/// symbol type or an engine. Others call [`load_pd_set`].
#[derive(Debug)]
pub struct PdSetFile {
    modulus: Modulus,
    body: Body,
    additions: Additions,
    construction: Option<Construction>,
    /// Before version 3 a construction is only a hint, and one that fails is an unknown key.
    needs_construction: bool,
}

/// Read first, because another version may change all the rest.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
    construction: Option<serde_json::Value>,
}

#[derive(Debug, Deserialize)]
struct Body {
    code: Description,
    errors: String,
    /// The supports of the part `sets` of `errors`.
    #[serde(default)]
    supports: Vec<Vec<usize>>,
    information_set: Vec<usize>,
    permutations: Vec<Vec<u32>>,
}

/// The keys of version 2. In a file of version 1 they are unknown keys, and are ignored.
#[derive(Debug, Default, Deserialize)]
struct Additions {
    code: CurveKey,
    multipliers: Option<Vec<Vec<u32>>>,
    frobenius: Option<Vec<u32>>,
}

#[derive(Debug, Default, Deserialize)]
struct CurveKey {
    curve: Option<CurveEquation>,
}

impl PdSetFile {
    /// Reads a file of any version.
    pub fn read(source: impl Read + Send) -> Result<Self, PdSetFileError> {
        let text = read_text(source)?;
        let text = readers::unfenced(&text);
        let Header { format, version, construction } = parse(&text, None)?;
        if format != FORMAT {
            return Err(PdSetFileError::Format { found: format });
        }
        if !(1..=LATEST_VERSION).contains(&version) {
            return Err(PdSetFileError::Version { found: version, latest: LATEST_VERSION });
        }
        let mut body: Body = parse(&text, Some(version))?;
        let mut additions: Additions =
            if version > 1 { parse(&text, Some(version))? } else { Additions::default() };
        body.code.curve = additions.code.curve.take();
        let members = body.permutations.len();
        expect_length(
            "multipliers",
            members,
            additions.multipliers.as_ref().map_or(members, Vec::len),
        )?;
        expect_length(
            "frobenius",
            members,
            additions.frobenius.as_ref().map_or(members, Vec::len),
        )?;
        let needs_construction = version > 2;
        let construction = match construction.map(Construction::read) {
            Some(Err(error)) if needs_construction => return Err(error),
            construction => construction.and_then(Result::ok),
        };
        Ok(Self {
            modulus: body.code.modulus()?,
            body,
            additions,
            construction,
            needs_construction,
        })
    }

    /// The modulus of the code's field.
    pub fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    /// The order of the largest field on the way to the code. Past 256, load it with `u16` symbols.
    pub fn largest_field(&self) -> u32 {
        let first = self.construction.as_ref().and_then(|construction| construction.modulus().ok());
        first.map_or(0, |modulus| modulus.order()).max(self.modulus.order())
    }

    /// The number of members.
    pub fn size(&self) -> usize {
        self.body.permutations.len()
    }

    /// Whether the file states no modulus, so that the Conway polynomial is assumed.
    pub fn assumes_conway(&self) -> bool {
        self.body.code.modulus.is_none()
    }

    /// Builds the code over `field`, which must have the file's modulus, and proves the set.
    pub fn prove<S: Symbol>(&self, field: &Field<S>) -> Result<PdSet<S>, PdSetFileError> {
        Ok(self.load(field, &Budget::default())?.1)
    }

    /// The same on a budget, with the code and all that is known of it.
    pub fn load<S: Symbol>(
        &self,
        field: &Field<S>,
        budget: &Budget,
    ) -> Result<(Code<S>, PdSet<S>), PdSetFileError> {
        if *field.modulus() != self.modulus {
            let (expected, found) = (self.modulus.to_string(), field.modulus().to_string());
            return Err(PdSetFileError::OtherField { expected, found });
        }
        let (body, source, meter) = (&self.body, self.body.code.source(field)?, budget.start());
        let length = match &source {
            Source::Linear(code) => code.length(),
            other => other.curve().map_or(0, |(curve, _)| curve.pointed().points().len()),
        };
        let sets = |name: Option<&str>| Ok(name.is_none().then(|| body.supports.clone()));
        let family = Family::parse_with::<permdec::Error>(&body.errors, sets)?;
        let members = (0..self.size()).map(|index| self.member(index, field, length));
        let members: Vec<_> = members.try_collect()?;
        let maps = members.iter().map(Automorphism::maps).max().unwrap_or_default();
        let code = self.code(source, maps, &meter.rest())?;
        meter.progress("proving the PD set");
        let (known, positions) = (code.known(), &body.information_set);
        Ok((code, PdSet::check_maps_within(&known, &family, positions, members, &meter.rest())?))
    }

    fn code<S: Symbol>(
        &self,
        source: Source<S>,
        maps: Maps,
        budget: &Budget,
    ) -> Result<Code<S>, PdSetFileError> {
        let constructed = match (&self.construction, &source) {
            (Some(construction), Source::Linear(code)) => {
                Some(construction.build(code, maps, budget))
            }
            _ => None,
        };
        let code = match constructed {
            Some(result) if result.is_ok() || self.needs_construction => result?,
            _ => Code::new(source, maps, budget).map_err(|error| match error {
                permdec::Error::Code(cause) => PdSetFileError::Code(cause),
                other => other.into(),
            })?,
        };
        // A matrix has checked its distance already. On a curve, a release ignored the key.
        let distance = self.body.code.distance.filter(|_| code.known().distance().is_none());
        Ok(distance.and_then(|distance| code.with_distance(distance).ok()).unwrap_or(code))
    }

    fn member<S: Symbol>(
        &self,
        index: usize,
        field: &Field<S>,
        length: usize,
    ) -> Result<Automorphism<S>, PdSetFileError> {
        let images = &self.body.permutations[index];
        expect_length(format_args!("permutation {index}"), length, images.len())?;
        let permutation = Permutation::new(images.iter().map(|&image| image as usize))
            .map_err(|cause| PdSetFileError::NotPermutation { index, cause })?;
        let frobenius = self.additions.frobenius.as_ref().map_or(0, |powers| powers[index]);
        let map = || {
            let multipliers = match &self.additions.multipliers {
                Some(rows) => symbols(field, &rows[index])?,
                None => vec![S::ONE; length],
            };
            Automorphism::new(field, permutation, multipliers, frobenius)
        };
        map().map_err(|cause| PdSetFileError::NotMap { index, cause })
    }
}

fn expect_length(what: impl Display, expected: usize, found: usize) -> Result<(), PdSetFileError> {
    if found != expected {
        return Err(PdSetFileError::Length { what: what.to_string(), expected, found });
    }
    Ok(())
}

fn parse<T: DeserializeOwned>(text: &str, version: Option<u64>) -> Result<T, PdSetFileError> {
    serde_json::from_str(text).map_err(|error| {
        let (line, column, cause) = (error.line(), error.column(), error.to_string());
        PdSetFileError::Malformed { version, line, column, cause }
    })
}
